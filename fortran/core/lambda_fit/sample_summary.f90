!> The statistics of a sample to which a generalized lambda distribution is fitted.
module edapac_sample_summary
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_selection, only: select_rank
   use edapac_tail_means, only: q3_and_q4, slice_start, slice_end
   implicit none
   private
   public :: summarize

   !> A summary holds the count, the five tail means, Q3, Q4, the mean, the standard deviation,
   !> the skewness, the kurtosis, the median and the interquartile range.
   integer, parameter, public :: summary_size = 14

   !> The ends of the slices, in twentieths.
   integer, parameter :: cuts(7) = [0, 1, 5, 10, 15, 19, 20]
   integer, parameter :: block_size = 512

contains

   !> Summarize the finite values y, of which there must be one at least, and overwrite them.
   !> Moments have divisor n. Ratios are NaN where all the values are equal.
   pure subroutine summarize(y, summary)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), intent(out) :: summary(summary_size)
      real(wp) :: means(5), moments(4), quartiles(3), factor, centre, mean
      integer :: n, k

      n = size(y)
      call place_cuts(y)
      ! A power of two brings the largest magnitude near 1, so that no sum or power overflows.
      factor = scale(1.0_wp, -max(-1000, min(1000, exponent(largest_magnitude(y)))))
      centre = factor*y(n/2 + 1)
      y = factor*y - centre
      means = tail_means(y)
      mean = 0.5_wp*(means(2) + means(4))
      moments = power_sums(y, mean)/n
      quartiles = [(quartile(y, k), k=1, 3)]

      summary(1) = n
      summary(2:6) = (centre + means)/factor
      summary(7:8) = q3_and_q4(means)
      summary(9) = (centre + mean)/factor
      summary(10) = sqrt(moments(2))/factor
      summary(11) = moments(3)/(moments(2)*sqrt(moments(2)))
      summary(12) = moments(4)/moments(2)**2
      summary(13) = (centre + quartiles(2))/factor
      summary(14) = (quartiles(3) - quartiles(1))/factor
   end subroutine summarize

   !> Put in place the order statistics that bound the slices or make the quartiles.
   pure subroutine place_cuts(y)
      real(wp), contiguous, intent(inout) :: y(:)
      integer :: ranks(11), n, k

      n = size(y)
      ranks(1:5) = whole_part(n, cuts(2:6)) + 1
      ranks(6:8) = [(whole_part(n - 1, 5*k) + 1, k=1, 3)]
      ranks(9:11) = min(n, ranks(6:8) + 1)
      call place_ranks(y, ranks)
   end subroutine place_cuts

   !> Select each rank, starting with the one nearest the middle.
   pure recursive subroutine place_ranks(y, ranks)
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: ranks(:)
      integer :: k

      if (size(ranks) == 0) return
      k = ranks(minloc(abs(ranks - size(y)/2), dim=1))
      call select_rank(y, k)
      call place_ranks(y(:k - 1), pack(ranks, ranks < k))
      call place_ranks(y(k + 1:), pack(ranks, ranks > k) - k)
   end subroutine place_ranks

   !> After place_cuts, the largest magnitude lies in the outer twentieths.
   pure real(wp) function largest_magnitude(y)
      real(wp), contiguous, intent(in) :: y(:)

      largest_magnitude = max(-minval(y(:whole_part(size(y), 1) + 1)), &
                              maxval(y(whole_part(size(y), 19) + 1:)))
   end function largest_magnitude

   !> The mean of each slice. A value that a cut passes through counts by its fraction.
   pure function tail_means(y) result(means)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp) :: means(5)
      real(wp) :: totals(6), sums(4), share(7)
      integer :: below(7), n, k

      n = size(y)
      below = whole_part(n, cuts)
      share = fractional_part(n, cuts)
      do k = 1, 6
         if (below(k + 1) == below(k)) then
            totals(k) = (share(k + 1) - share(k))*y(below(k) + 1)
         else
            sums = power_sums(y(below(k) + 2:below(k + 1)), 0.0_wp)
            totals(k) = (1 - share(k))*y(below(k) + 1) + sums(1)
            if (share(k + 1) > 0) totals(k) = totals(k) + share(k + 1)*y(below(k + 1) + 1)
         end if
      end do
      do k = 1, 5
         means(k) = sum(totals, mask=cuts(:6) >= slice_start(k) .and. cuts(2:) <= slice_end(k)) &
                    /(real(n, wp)*(slice_end(k) - slice_start(k))/20)
      end do
   end function tail_means

   !> The k-th quartile, interpolated at position 1 + k (n - 1)/4.
   pure real(wp) function quartile(y, k)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: k
      integer :: rank

      rank = whole_part(size(y) - 1, 5*k) + 1
      quartile = y(rank) + fractional_part(size(y) - 1, 5*k)*(y(min(size(y), rank + 1)) - y(rank))
   end function quartile

   !> The sums of the first four powers of y - centre, added by halves to keep their digits.
   pure recursive function power_sums(y, centre) result(sums)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: centre
      real(wp) :: sums(4)
      real(wp) :: deviation, square
      integer :: i

      if (size(y) > block_size) then
         sums = power_sums(y(:size(y)/2), centre) + power_sums(y(size(y)/2 + 1:), centre)
         return
      end if
      sums = 0
      do i = 1, size(y)
         deviation = y(i) - centre
         square = deviation**2
         sums(1) = sums(1) + deviation
         sums(2) = sums(2) + square
         sums(3) = sums(3) + square*deviation
         sums(4) = sums(4) + square**2
      end do
   end function power_sums

   elemental integer function whole_part(n, twentieths)
      integer, intent(in) :: n, twentieths

      whole_part = int(int(n, int64)*twentieths/20)
   end function whole_part

   elemental real(wp) function fractional_part(n, twentieths)
      integer, intent(in) :: n, twentieths

      fractional_part = mod(mod(n, 20)*twentieths, 20)/20.0_wp
   end function fractional_part
end module edapac_sample_summary
