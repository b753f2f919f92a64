!> `count` is 0 if the data vary too little to be put in bins.
subroutine default_boundaries(n, y, precision, right_closed, room, boundaries, count)
   use edapac_bins, only: choose_boundaries
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, room
   real(wp), intent(in) :: y(n), precision
   logical, intent(in) :: right_closed
   real(wp), intent(out) :: boundaries(room)
   integer, intent(out) :: count
   real(wp), allocatable :: chosen(:)

   call choose_boundaries(y, precision, right_closed, chosen)
   count = min(room, size(chosen))
   boundaries(:count) = chosen(:count)
end subroutine default_boundaries

subroutine bin_counts(n, y, precision, k, boundaries, right_closed, counts)
   use edapac_bins, only: count_in_bins
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   real(wp), intent(in) :: y(n), precision, boundaries(k)
   logical, intent(in) :: right_closed
   real(wp), intent(out) :: counts(k + 1)

   call count_in_bins(y, precision, boundaries, right_closed, counts)
end subroutine bin_counts

!> Fit by the hinges of y or, if y is empty, by those interpolated from the counts.
subroutine fit_by_hinges(n, y, k, boundaries, counts, depth, hinges, mean, sd, found)
   use edapac_comparison_curve, only: hinge_depth, interpolate_hinges, match_hinges
   use edapac_hinges, only: batch_summary, summarize
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   real(wp), intent(in) :: y(n), boundaries(k), counts(k + 1)
   real(wp), intent(out) :: depth, hinges(2), mean, sd
   logical, intent(out) :: found
   real(wp), parameter :: headroom = 2.0_wp**80  ! for a width times a count
   type(batch_summary) :: summary
   real(wp) :: shrink

   depth = hinge_depth(sum(counts))
   if (n > 0) then
      summary = summarize(y)
      hinges = [summary%lower_hinge, summary%upper_hinge]
      found = .true.
   else
      shrink = shrinkage(boundaries)
      call interpolate_hinges(boundaries/shrink, counts, hinges, found)
      hinges = hinges*shrink
   end if
   shrink = shrinkage(hinges)
   call match_hinges(hinges/shrink, mean, sd)
   mean = mean*shrink
   sd = sd*shrink

contains

   pure real(wp) function shrinkage(values)
      real(wp), intent(in) :: values(:)

      shrinkage = merge(headroom, 1.0_wp, maxval(abs(values)) > huge(values)/headroom)
   end function shrinkage
end subroutine fit_by_hinges

subroutine gaussian_fit(k, boundaries, total, mean, sd, approximate, fitted)
   use edapac_comparison_curve, only: gaussian_counts
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: k
   real(wp), intent(in) :: boundaries(k), total, mean, sd
   logical, intent(in) :: approximate
   real(wp), intent(out) :: fitted(k + 1)
   real(wp), allocatable :: z(:)

   allocate (z(k))
   z = (boundaries - mean)/sd
   where (abs(boundaries - mean) > huge(z)) z = (boundaries/2 - mean/2)/sd*2
   call gaussian_counts(z, total, approximate, .false., fitted)
end subroutine gaussian_fit

!> Compare counts with a fit. `sums` holds the sum of squared double-root residuals, Pearson's
!> chi-square, and Tukey's allowance for small fitted counts, over bins `first` to `last`.
subroutine compare_counts(bins, counts, fitted, first, last, residuals, bars, sums)
   use edapac_comparison_curve, only: bar_length, double_root_residual
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: bins, first, last
   real(wp), intent(in) :: counts(bins), fitted(bins)
   real(wp), intent(out) :: residuals(bins), sums(3)
   integer, intent(out) :: bars(bins)

   residuals = double_root_residual(counts, fitted)
   bars = bar_length(residuals)
   associate (observed => counts(first:last), expected => fitted(first:last))
      sums(1) = sum(residuals(first:last)**2)
      sums(2) = sum((observed - expected)*((observed - expected)/expected), observed /= expected)
      sums(3) = sum((1 - expected)**2, expected < 1)
   end associate
end subroutine compare_counts
