!> For each batch: its five tail means, Q3 and Q4; and its mean, variance, skewness and kurtosis.
subroutine summarize_batches(y, n, ends, batches, tails, moments)
   use edapac_kinds, only: wp
   use edapac_sample_summary, only: sample_summary, summary_of
   implicit none
   integer, intent(in) :: n, batches, ends(batches)
   real(wp), intent(in) :: y(n)
   real(wp), intent(out) :: tails(7, batches), moments(4, batches)
   type(sample_summary) :: summary
   integer :: j, first

   first = 1
   do j = 1, batches
      summary = summary_of(y(first:ends(j)))
      first = ends(j) + 1
      tails(:, j) = [summary%means, summary%q]
      moments(:, j) = [summary%mean, summary%variance, summary%skewness, summary%kurtosis]
   end do
end subroutine summarize_batches

subroutine distribution_tail_means(lambdas, means, q)
   use edapac_kinds, only: wp
   use edapac_tail_means, only: lambda_tail_means
   implicit none
   real(wp), intent(in) :: lambdas(4)
   real(wp), intent(out) :: means(5), q(2)

   call lambda_tail_means(lambdas, means, q)
end subroutine distribution_tail_means

subroutine ratios_of_means(means, q)
   use edapac_kinds, only: wp
   use edapac_tail_means, only: q3_and_q4
   implicit none
   real(wp), intent(in) :: means(5)
   real(wp), intent(out) :: q(2)

   q = q3_and_q4(means)
end subroutine ratios_of_means

subroutine lambda_chart(method, chart)
   use edapac_kinds, only: wp
   use edapac_lambda_roots, only: chart_nodes, tabulate_chart
   use edapac_lambda_search, only: nodes_across
   implicit none
   integer, intent(in) :: method
   real(wp), intent(out) :: chart(2, nodes_across, chart_nodes)

   call tabulate_chart(method, chart)
end subroutine lambda_chart

!> The statistics of each batch, and the preferred lambdas that match them.
subroutine fit_lambda_batches(y, n, ends, batches, given, method, by_quartiles, chart, &
                              statistics, lambdas, passed_over, status)
   use edapac_kinds, only: wp
   use edapac_lambda_fit, only: find_solutions, statistics_to_match
   use edapac_lambda_roots, only: chart_nodes
   use edapac_lambda_search, only: nodes_across
   implicit none
   integer, intent(in) :: n, batches, ends(batches), method
   logical, intent(in) :: by_quartiles
   real(wp), intent(in) :: y(n), given(4), chart(2, nodes_across, chart_nodes)
   real(wp), intent(out) :: statistics(4, batches), lambdas(4, batches)
   logical, intent(out) :: passed_over(batches)
   integer, intent(out) :: status(batches)
   integer :: j, first

   first = 1
   do j = 1, batches
      statistics(:, j) = statistics_to_match(y(first:ends(j)), method, by_quartiles, given)
      first = ends(j) + 1
      call find_solutions(statistics(:, j), method, by_quartiles, chart, lambdas(:, j:j), &
                          passed_over(j), status(j))
   end do
end subroutine fit_lambda_batches

subroutine lambda_solutions(statistics, room, method, by_quartiles, chart, solutions, &
                            passed_over, status)
   use edapac_kinds, only: wp
   use edapac_lambda_fit, only: find_solutions
   use edapac_lambda_roots, only: chart_nodes
   use edapac_lambda_search, only: nodes_across
   implicit none
   integer, intent(in) :: room, method
   logical, intent(in) :: by_quartiles
   real(wp), intent(in) :: statistics(4), chart(2, nodes_across, chart_nodes)
   real(wp), intent(out) :: solutions(4, room)
   logical, intent(out) :: passed_over
   integer, intent(out) :: status

   call find_solutions(statistics, method, by_quartiles, chart, solutions, passed_over, status)
end subroutine lambda_solutions

subroutine order_means(lambdas, n, means, variances)
   use edapac_kinds, only: wp
   use edapac_order_moments, only: order_means_and_variances
   implicit none
   real(wp), intent(in) :: lambdas(4)
   integer, intent(in) :: n
   real(wp), intent(out) :: means(n), variances(n)

   call order_means_and_variances(lambdas, means, variances)
end subroutine order_means

subroutine order_covariance_matrix(lambdas, n, matrix, status)
   use edapac_kinds, only: wp
   use edapac_order_moments, only: order_covariances
   implicit none
   real(wp), intent(in) :: lambdas(4)
   integer, intent(in) :: n
   real(wp), intent(out) :: matrix(n, n)
   integer, intent(out) :: status

   call order_covariances(lambdas, matrix, status)
end subroutine order_covariance_matrix

subroutine order_raw_moments(lambdas, n, k, moments)
   use edapac_kinds, only: wp
   use edapac_order_moments, only: order_moments
   implicit none
   real(wp), intent(in) :: lambdas(4)
   integer, intent(in) :: n, k
   real(wp), intent(out) :: moments(n)

   call order_moments(lambdas, k, moments)
end subroutine order_raw_moments

subroutine boundaries_to_keep(total, m, below, above, least, kept)
   use edapac_kinds, only: wp
   use edapac_chi_square, only: pool_classes
   implicit none
   integer, intent(in) :: m
   real(wp), intent(in) :: total, below(m), above(m), least
   logical, intent(out) :: kept(m)

   call pool_classes(total, below, above, least, kept)
end subroutine boundaries_to_keep

subroutine pearson(m, below, above, observed, expected, terms, statistic)
   use edapac_kinds, only: wp
   use edapac_chi_square, only: compare_counts
   implicit none
   integer, intent(in) :: m
   real(wp), intent(in) :: below(m), above(m), observed(m + 1)
   real(wp), intent(out) :: expected(m + 1), terms(m + 1), statistic

   call compare_counts(observed, below, above, expected, terms, statistic)
end subroutine pearson
