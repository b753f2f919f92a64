!> Summarize each column, leaving out any NaN. Every column must keep two values.
subroutine summarize_batches(n, batches, y, has_missing, summaries)
   use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
   use edapac_kinds, only: wp
   use edapac_sample_summary, only: summarize, summary_size
   implicit none
   integer, intent(in) :: n, batches
   real(wp), intent(in) :: y(n, batches)
   logical, intent(in) :: has_missing
   real(wp), intent(out) :: summaries(summary_size, batches)
   integer :: batch

   do batch = 1, batches
      if (has_missing) then
         call summarize(pack(y(:, batch), .not. ieee_is_nan(y(:, batch))), summaries(:, batch))
      else
         call summarize(y(:, batch), summaries(:, batch))
      end if
   end do
end subroutine summarize_batches

subroutine distribution_tail_means(lambdas, means, q)
   use edapac_kinds, only: wp
   use edapac_tail_means, only: lambda_q3_and_q4, lambda_tail_means, off_the_origin
   implicit none
   real(wp), intent(in) :: lambdas(4)
   real(wp), intent(out) :: means(5), q(2)
   real(wp) :: moved(4)

   moved = off_the_origin(lambdas)
   means = lambda_tail_means(moved)
   q = lambda_q3_and_q4(moved(3), moved(4))
end subroutine distribution_tail_means

subroutine ratios_of_means(means, q)
   use edapac_kinds, only: wp
   use edapac_tail_means, only: q3_and_q4
   implicit none
   real(wp), intent(in) :: means(5)
   real(wp), intent(out) :: q(2)

   q = q3_and_q4(means)
end subroutine ratios_of_means

subroutine tabulate_chart(method, first_reach, nodes, table)
   use edapac_kinds, only: wp
   use edapac_lambda_search, only: nodes_across, tabulate
   implicit none
   integer, intent(in) :: method, nodes
   real(wp), intent(in) :: first_reach
   real(wp), intent(out) :: table(2, nodes_across, nodes)

   call tabulate(method, first_reach, table)
end subroutine tabulate_chart

subroutine search_chart(method, wanted, first_reach, nodes, table, room, starts, found)
   use edapac_kinds, only: wp
   use edapac_lambda_search, only: find_starts, nodes_across
   implicit none
   integer, intent(in) :: method, nodes, room
   real(wp), intent(in) :: wanted(2), first_reach, table(2, nodes_across, nodes)
   real(wp), intent(out) :: starts(4, room)
   integer, intent(out) :: found

   call find_starts(method, wanted, first_reach, table, starts, found)
end subroutine search_chart

!> The misfits at the point origin + steps*unit of the chart.
subroutine misfit_at(steps, origin, unit, method, wanted, misfits)
   use edapac_kinds, only: wp
   use edapac_lambda_matching, only: misfit, statistics_at
   implicit none
   real(wp), intent(in) :: steps(2), origin(2), unit(2), wanted(2)
   integer, intent(in) :: method
   real(wp), intent(out) :: misfits(2)

   misfits = misfit(method, statistics_at(method, origin + steps*unit), wanted)
end subroutine misfit_at

!> lambda3 and lambda4 at a point of the chart, and the sum of the sizes of the misfits there.
subroutine shape_of_point(method, wanted, point, powers, error)
   use edapac_kinds, only: wp
   use edapac_lambda_matching, only: misfit, shape_at, statistics_of
   implicit none
   integer, intent(in) :: method
   real(wp), intent(in) :: wanted(2), point(2)
   real(wp), intent(out) :: powers(2), error

   powers = shape_at(method, point)
   error = sum(abs(misfit(method, statistics_of(method, powers), wanted)))
end subroutine shape_of_point

subroutine mirror_statistics(method, statistics, image)
   use edapac_kinds, only: wp
   use edapac_lambda_matching, only: mirrored
   implicit none
   integer, intent(in) :: method
   real(wp), intent(in) :: statistics(2)
   real(wp), intent(out) :: image(2)

   image = mirrored(method, statistics)
end subroutine mirror_statistics

subroutine match_location_and_scale(powers, centre, spread, by_quartiles, lambdas)
   use edapac_kinds, only: wp
   use edapac_lambda_matching, only: match_moments, match_quartiles
   implicit none
   real(wp), intent(in) :: powers(2), centre, spread
   logical, intent(in) :: by_quartiles
   real(wp), intent(out) :: lambdas(4)

   if (by_quartiles) then
      lambdas = match_quartiles(powers, centre, spread)
   else
      lambdas = match_moments(powers, centre, spread)
   end if
end subroutine match_location_and_scale

subroutine order_means(lambdas, n, means, variances)
   use edapac_kinds, only: wp
   use edapac_order_moments, only: order_means_and_variances
   use edapac_tail_means, only: off_the_origin
   implicit none
   real(wp), intent(in) :: lambdas(4)
   integer, intent(in) :: n
   real(wp), intent(out) :: means(n), variances(n)

   call order_means_and_variances(off_the_origin(lambdas), means, variances)
end subroutine order_means

subroutine order_covariance_matrix(lambdas, n, slow_limit, matrix, refused)
   use edapac_kinds, only: wp
   use edapac_order_moments, only: order_covariances
   use edapac_tail_means, only: off_the_origin
   implicit none
   real(wp), intent(in) :: lambdas(4)
   integer, intent(in) :: n, slow_limit
   real(wp), intent(out) :: matrix(n, n)
   logical, intent(out) :: refused

   call order_covariances(off_the_origin(lambdas), slow_limit, matrix, refused)
end subroutine order_covariance_matrix

subroutine order_raw_moments(lambdas, n, k, moments)
   use edapac_kinds, only: wp
   use edapac_order_moments, only: order_moments
   use edapac_tail_means, only: off_the_origin
   implicit none
   real(wp), intent(in) :: lambdas(4)
   integer, intent(in) :: n, k
   real(wp), intent(out) :: moments(n)

   call order_moments(off_the_origin(lambdas), k, moments)
end subroutine order_raw_moments

subroutine boundaries_to_keep(total, m, below, above, least, kept)
   use edapac_kinds, only: wp
   use edapac_chi_square, only: expected_counts, pool_classes
   implicit none
   integer, intent(in) :: m
   real(wp), intent(in) :: total, below(m), above(m), least
   logical, intent(out) :: kept(m)

   call pool_classes(expected_counts(total, below, above), least, kept)
end subroutine boundaries_to_keep

subroutine pearson(m, below, above, observed, expected, terms, statistic)
   use edapac_kinds, only: wp
   use edapac_chi_square, only: contributions, expected_counts
   implicit none
   integer, intent(in) :: m
   real(wp), intent(in) :: below(m), above(m), observed(m + 1)
   real(wp), intent(out) :: expected(m + 1), terms(m + 1), statistic

   expected = expected_counts(sum(observed), below, above)
   terms = contributions(observed, expected)
   statistic = sum(terms)
end subroutine pearson
