!> The steps from paired quantiles to skewness and elongation (Hoaglin and Peters, 1979).
!> Throughout, z is the Gaussian quantile of the lower tail area, and so is negative.
module edapac_shape_steps
   use edapac_kinds, only: wp
   implicit none
   private
   public :: tail_area, log_ratio, skewness_at

contains

   !> The fraction of a distribution that lies beyond a depth in a sample of n. It is close to
   !> the median of the uniform order statistic; the extremes have a formula of their own.
   elemental real(wp) function tail_area(depth, n)
      real(wp), intent(in) :: depth
      integer, intent(in) :: n

      if (depth == 1 .or. depth == real(n, wp)) then
         tail_area = (depth - 0.305_wp)/(real(n, wp) + 0.39_wp)
      else
         tail_area = (3*depth - 1)/(3*real(n, wp) + 1)
      end if
   end function tail_area

   !> ln(a/b), for positive a and b whose quotient may lie outside the range of the reals.
   elemental real(wp) function log_ratio(a, b)
      real(wp), intent(in) :: a, b
      real(wp) :: ratio

      ratio = a/b
      if (ratio >= tiny(ratio) .and. ratio <= huge(ratio)) then
         log_ratio = log(ratio)
      else
         log_ratio = log(a) - log(b)
      end if
   end function log_ratio

   !> g_p: the g that fits one pair of positive semi-spreads exactly (equation 2.4).
   elemental real(wp) function skewness_at(lower, upper, z)
      real(wp), intent(in) :: lower, upper, z

      skewness_at = log_ratio(upper, lower)/(-z)
   end function skewness_at
end module edapac_shape_steps
