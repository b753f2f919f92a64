!> The statistics of a sample to which a generalized lambda distribution is fitted.
!>
!> Nothing is sorted. If v is the innermost value of the lowest share s of n values, their mean is
!> v + sum(min(y - v, 0))/(s n), with v counted by its fraction; and likewise for the other slices.
module edapac_sample_summary
   use edapac_kinds, only: wp
   use edapac_order_statistics, only: order_statistics
   use edapac_selection, only: midpoint
   use edapac_tail_means, only: q3_and_q4
   implicit none
   private
   public :: summary_of

   !> Moments have divisor n. Ratios are NaN where all the values are equal. The variance may
   !> overflow or underflow where the standard deviation does not.
   type, public :: sample_summary
      !> The five tail means, from the lowest up; and Q3 and Q4.
      real(wp) :: means(5), q(2)
      real(wp) :: mean, sd, variance, skewness, kurtosis, median, iqr
   end type sample_summary

   !> Longer runs are added by halves, which keeps the digits of their sums.
   integer, parameter :: block_size = 256

contains

   !> Summarize the finite values y, of which there must be two at least.
   pure type(sample_summary) function summary_of(y) result(summary)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp) :: lower(2), middle(2), upper(2), anchors(5), offsets(5), centred(5), moments(3)
      real(wp) :: ranked(10), factor, top, share, mean
      integer :: ranks(size(ranked)), n, outer, quarter

      n = size(y)
      outer = (n + 19)/20
      quarter = (n - 1)/4 + 1
      ranks = [1, outer, quarter, quarter + 1, (n + 1)/2, n/2 + 1, n - quarter, n - quarter + 1, &
               n + 1 - outer, n]
      if (n > 2) then
         call order_statistics(y, ranks, ranked)
      else  ! Those ranks are then out of order.
         ranked = merge(minval(y), maxval(y), ranks == 1)
      end if
      summary%median = midpoint(ranked(5), ranked(6))
      ! A power of two brings the largest magnitude near 1, so that no sum or power overflows.
      factor = scale(1.0_wp, -max(-1000, min(1000, exponent(maxval(abs(ranked))))))
      ranked = factor*ranked
      lower = ranked(3:4)
      middle = ranked(5:6)
      upper = ranked(7:8)
      share = mod(n - 1, 4)/4.0_wp
      summary%iqr = ((1 - share)*(upper(2) - lower(1)) + share*(upper(1) - lower(2)))/factor

      anchors = [ranked(2), middle(1), lower(n/4 + 2 - quarter), middle(2), ranked(9)]
      top = upper(quarter + 1 - n/4)
      offsets = [20, 2, 2, 2, 20]*slice_sums(y, factor, anchors, top)/n
      offsets(3) = offsets(3) - (top - anchors(3))/2
      centred = (anchors - middle(1)) + offsets
      mean = (centred(2) + centred(4))/2
      moments = power_sums(y, factor, middle(1), mean)/n

      summary%means = (anchors + offsets)/factor
      summary%q = q3_and_q4(centred)
      summary%mean = (middle(1) + mean)/factor
      summary%sd = sqrt(moments(1))/factor
      summary%variance = summary%sd**2
      summary%skewness = moments(2)/(moments(1)*sqrt(moments(1)))
      summary%kurtosis = moments(3)/moments(1)**2
   end function summary_of

   !> For each slice, the total by which the scaled values pass its anchor. The middle slice
   !> runs from its anchor up to the top.
   pure recursive function slice_sums(y, factor, anchors, top) result(sums)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: factor, anchors(5), top
      real(wp) :: sums(5)
      real(wp) :: value
      integer :: i

      if (size(y) > block_size) then
         sums = slice_sums(y(:size(y)/2), factor, anchors, top) &
                + slice_sums(y(size(y)/2 + 1:), factor, anchors, top)
         return
      end if
      sums = 0
      do i = 1, size(y)
         value = factor*y(i)
         sums(1:2) = sums(1:2) + (min(value, anchors(1:2)) - anchors(1:2))
         sums(3) = sums(3) + (max(min(value, top), anchors(3)) - anchors(3))
         sums(4:5) = sums(4:5) + (max(value, anchors(4:5)) - anchors(4:5))
      end do
   end function slice_sums

   !> The sums of the second to fourth powers of the scaled values about centre + offset.
   pure recursive function power_sums(y, factor, centre, offset) result(sums)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: factor, centre, offset
      real(wp) :: sums(3)
      real(wp) :: deviation
      integer :: i

      if (size(y) > block_size) then
         sums = power_sums(y(:size(y)/2), factor, centre, offset) &
                + power_sums(y(size(y)/2 + 1:), factor, centre, offset)
         return
      end if
      sums = 0
      do i = 1, size(y)
         deviation = (factor*y(i) - centre) - offset
         sums = sums + deviation**2*[1.0_wp, deviation, deviation**2]
      end do
   end function power_sums
end module edapac_sample_summary
