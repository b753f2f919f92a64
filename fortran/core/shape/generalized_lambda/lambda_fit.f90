!> The generalized lambda distributions that have four given statistics (Mykytka and Ramberg, 1979).
!>
!> The statistics are a centre, a spread and two measures of shape. The first two are the mean and
!> standard deviation, or by_quartiles the median and interquartile range.
module edapac_lambda_fit
   use edapac_finite, only: all_finite, not_a_number
   use edapac_kinds, only: wp
   use edapac_lambda_matching, only: by_q3_q4, match_moments, match_quartiles
   use edapac_lambda_roots, only: add_roots, root_list, stretches
   use edapac_sample_summary, only: sample_summary, summary_of
   use edapac_status, only: constant_batch, fit_out_of_range, kurtosis_impossible, &
                            kurtosis_too_small, no_iqr, no_variance, q3_too_far, q4_too_great, &
                            q4_too_small, skewness_too_great, success
   implicit none
   private
   public :: statistics_to_match, find_solutions

   !> The least that any member of the family has.
   real(wp), parameter :: least_q4 = 1.8525_wp, least_kurtosis = 1.7526_wp
   !> Q4 nears 10 at the edges of the family, where it fixes no shape.
   real(wp), parameter :: greatest_q4 = 10 - 1.0e-7_wp

contains

   !> The statistics of y, except for those that are given, which are not NaN.
   !> Constant values have no shape, whatever is given.
   pure function statistics_to_match(y, method, by_quartiles, given) result(statistics)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: method
      logical, intent(in) :: by_quartiles
      real(wp), intent(in) :: given(4)
      real(wp) :: statistics(4)
      type(sample_summary) :: sample

      sample = summary_of(y)
      statistics(:2) = merge([sample%median, sample%iqr], [sample%mean, sample%sd], by_quartiles)
      statistics(3:) = merge(sample%q, [sample%skewness, sample%kurtosis], method == by_q3_q4)
      if (statistics(4) == statistics(4)) statistics = merge(given, statistics, given == given)
   end function statistics_to_match

   !> As many solutions(lambda, solution) as there is room for, the preferred one first; then NaN.
   !> passed_over says that a root before the first solution had no variance to match.
   pure subroutine find_solutions(statistics, method, by_quartiles, chart, solutions, &
                                  passed_over, status)
      real(wp), intent(in) :: statistics(4), chart(:, :, :)
      integer, intent(in) :: method
      logical, intent(in) :: by_quartiles
      real(wp), intent(out) :: solutions(:, :)
      logical, intent(out) :: passed_over
      integer, intent(out) :: status
      type(root_list) :: roots
      real(wp) :: lambdas(4)
      integer :: stretch, seen, found

      solutions = not_a_number
      passed_over = .false.
      status = why_no_root(method, statistics(3:))
      if (by_quartiles .and. statistics(2) == 0) status = no_iqr
      if (statistics(4) /= statistics(4)) status = constant_batch
      if (status == no_iqr .or. .not. is_possible(method, statistics(3:))) return

      seen = 0
      found = 0
      do stretch = 1, stretches
         call add_roots(method, statistics(3:), chart, stretch, roots)
         do while (seen < roots%count)
            seen = seen + 1
            if (by_quartiles) then
               lambdas = match_quartiles(roots%powers(:, seen), statistics(1), statistics(2))
            else if (minval(roots%powers(:, seen)) > -0.5_wp) then
               lambdas = match_moments(roots%powers(:, seen), statistics(1), statistics(2))
            else
               if (found == 0) passed_over = .true.
               if (found == 0) status = no_variance
               cycle
            end if
            if (all_finite(lambdas) .and. abs(lambdas(2)) >= tiny(lambdas)) then
               found = found + 1
               solutions(:, found) = lambdas
               status = success
               if (found == size(solutions, 2)) return
            else if (found == 0) then
               status = fit_out_of_range
               return
            end if
         end do
      end do
   end subroutine find_solutions

   !> Whether any distribution with more than two values has these measures of shape.
   pure logical function is_possible(method, wanted)
      integer, intent(in) :: method
      real(wp), intent(in) :: wanted(2)

      if (method == by_q3_q4) then
         is_possible = wanted(1) > 0 .and. wanted(2) > 1 .and. wanted(2) < greatest_q4
      else
         is_possible = wanted(2) > 1 + wanted(1)**2
      end if
      is_possible = is_possible .and. all_finite([wanted(1), wanted(2)])
   end function is_possible

   !> The status to report if these measures of shape turn out to have no root.
   pure integer function why_no_root(method, wanted) result(status)
      integer, intent(in) :: method
      real(wp), intent(in) :: wanted(2)

      if (method == by_q3_q4) then
         status = q3_too_far
         if (wanted(2) < least_q4) status = q4_too_small
         if (wanted(2) >= greatest_q4) status = q4_too_great
      else
         status = skewness_too_great
         if (wanted(2) < least_kurtosis) status = kurtosis_too_small
         if (wanted(2) < (1 + wanted(1)**2)*(1 - 1.0e-12_wp)) status = kurtosis_impossible
      end if
   end function why_no_root
end module edapac_lambda_fit
