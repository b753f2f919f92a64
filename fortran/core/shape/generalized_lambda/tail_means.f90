!> Tail means, and the measures of skewness (Q3) and tail weight (Q4) that are made of them.
module edapac_tail_means
   use edapac_kinds, only: wp
   use edapac_elementary, only: expm1, exprel
   implicit none
   private
   public :: q3_and_q4, lambda_q3_and_q4, lambda_tail_means, plain_tail_means, off_the_origin

   !> The five slices of probability. Reflection takes slice k to slice 6 - k.
   integer, parameter :: lower_5 = 1, lower_50 = 2, middle_50 = 3, upper_50 = 4, upper_5 = 5
   !> Where each slice starts and ends, in twentieths.
   integer, parameter :: slice_start(5) = [0, 0, 5, 10, 19]
   integer, parameter :: slice_end(5) = [1, 10, 15, 20, 20]

   real(wp), parameter :: low(5) = slice_start/20.0_wp, high(5) = slice_end/20.0_wp
   real(wp), parameter :: per_width(5) = 20.0_wp/(slice_end - slice_start)
   real(wp), parameter :: log_high(5) = log(high)
   real(wp), parameter :: log_low(5) = log(max(low, tiny(1.0_wp)))

contains

   !> Q3 and Q4 from five tail means: equations (5) and (6).
   pure function q3_and_q4(means) result(q)
      real(wp), intent(in) :: means(5)
      real(wp) :: q(2)

      q = ratios(gaps(means))
   end function q3_and_q4

   !> Q3 and Q4 of a generalized lambda distribution. Both lambdas must exceed -1.
   pure function lambda_q3_and_q4(lambda3, lambda4) result(q)
      real(wp), intent(in) :: lambda3, lambda4
      real(wp) :: q(2)
      real(wp) :: left(5), right(5), unused

      call power_means(lambda3, left, unused)
      call power_means(lambda4, right, unused)
      ! Taken for each power apart, a narrow gap keeps its digits beside a wide one.
      q = ratios(gaps(left) - gaps(right(5:1:-1)))
   end function lambda_q3_and_q4

   !> The tail means of a generalized lambda distribution, with Q3 and Q4. Both shapes must
   !> exceed -1.
   pure subroutine lambda_tail_means(lambdas, means, q)
      real(wp), intent(in) :: lambdas(4)
      real(wp), intent(out) :: means(5), q(2)
      real(wp) :: moved(4), left(5), right(5), left_offset, right_offset

      moved = off_the_origin(lambdas)
      call power_means(moved(3), left, left_offset)
      call power_means(moved(4), right, right_offset)
      means = moved(1) + ((left - right(5:1:-1)) + (left_offset - right_offset))/moved(2)
      q = lambda_q3_and_q4(moved(3), moved(4))
   end subroutine lambda_tail_means

   !> The tail means of p**lambda3 - (1 - p)**lambda4 by the paper's own formulas, which lose
   !> digits as the lambdas near zero (erratum CALCFX-3).
   pure function plain_tail_means(lambda3, lambda4) result(means)
      real(wp), intent(in) :: lambda3, lambda4
      real(wp) :: means(5)
      integer :: k

      do k = 1, 5
         means(k) = per_width(k)*(power_integral(lambda3, k) - power_integral(lambda4, 6 - k))
      end do
   end function plain_tail_means

   !> The same distribution, to all its digits, with shapes whose squares do not underflow.
   !> So near the origin, only the ratios of the last three lambdas matter.
   pure function off_the_origin(lambdas) result(moved)
      real(wp), intent(in) :: lambdas(4)
      real(wp) :: moved(4)

      moved = [lambdas(1), lambdas(2:4)*max(1.0_wp, 1.0e-50_wp/maxval(abs(lambdas(3:4))))]
   end function off_the_origin

   !> The integral of p**lambda over a slice.
   pure real(wp) function power_integral(lambda, slice)
      real(wp), intent(in) :: lambda
      integer, intent(in) :: slice

      power_integral = high(slice)**(lambda + 1)
      if (slice_start(slice) > 0) power_integral = power_integral - low(slice)**(lambda + 1)
      power_integral = power_integral/(lambda + 1)
   end function power_integral

   !> The mean of p**lambda over each slice, less an offset. That is 1 for a lambda near zero,
   !> where all five means are near 1, and otherwise 0.
   pure subroutine power_means(lambda, means, offset)
      real(wp), intent(in) :: lambda
      real(wp), intent(out) :: means(5), offset
      real(wp) :: span
      integer :: k

      offset = merge(1, 0, abs(lambda) < 0.5_wp)
      do k = 1, 5
         if (offset > 0) then
            means(k) = high(k)*expm1(lambda*log_high(k))
            if (slice_start(k) > 0) means(k) = means(k) - low(k)*expm1(lambda*log_low(k))
            means(k) = (per_width(k)*means(k) - lambda)/(lambda + 1)
         else if (lambda < 0 .and. slice_start(k) > 0) then
            ! The plain difference of powers cancels as lambda nears -1.
            span = log_high(k) - log_low(k)
            means(k) = per_width(k)*low(k)**(lambda + 1)*span*exprel((lambda + 1)*span)
         else
            means(k) = per_width(k)*power_integral(lambda, k)
         end if
      end do
   end subroutine power_means

   pure function gaps(means)
      real(wp), intent(in) :: means(5)
      real(wp) :: gaps(4)

      gaps = means([upper_5, middle_50, upper_5, upper_50]) &
             - means([middle_50, lower_5, lower_5, lower_50])
   end function gaps

   pure function ratios(gap)
      real(wp), intent(in) :: gap(4)
      real(wp) :: ratios(2)

      ratios = gap([1, 3])/gap([2, 4])
   end function ratios
end module edapac_tail_means
