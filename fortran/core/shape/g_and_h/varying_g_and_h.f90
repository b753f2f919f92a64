!> The g-and-h quantile function whose g and h are polynomials in z**2.
module edapac_varying_g_and_h
   use, intrinsic :: ieee_arithmetic, only: ieee_positive_inf, ieee_value
   use edapac_elementary, only: exprel
   use edapac_g_and_h, only: g_and_h_transform
   use edapac_gaussian, only: gaussian_cdf, gaussian_quantile
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_resistant_polynomial, only: polynomial
   implicit none
   private
   public :: fitted_quantile, fitted_quantiles, increasing_between, tail_areas_beyond

contains

   pure real(wp) function fitted_quantile(z, a, b, g, h)
      real(wp), intent(in) :: z, a, b, g(0:), h(0:)
      real(wp) :: standard

      standard = g_and_h_transform(z, polynomial(g, z**2), polynomial(h, z**2))
      fitted_quantile = a + b*standard
      if (abs(fitted_quantile) > huge(a)) fitted_quantile = 2*(a/2 + b*(standard/2))
   end function fitted_quantile

   !> The fitted quantiles at the probabilities p, and the Gaussian quantiles z of those.
   pure subroutine fitted_quantiles(p, a, b, g, h, z, quantiles)
      real(wp), intent(in) :: p(:), a, b, g(0:), h(0:)
      real(wp), intent(out) :: z(:), quantiles(:)
      integer :: i

      do i = 1, size(p)
         z(i) = gaussian_quantile(p(i))
         quantiles(i) = fitted_quantile(z(i), a, b, g, h)
         call allow_interrupt(8)
      end do
   end subroutine fitted_quantiles

   !> The Gaussian probabilities below and above the limits that increasing_between gives.
   pure function tail_areas_beyond(limits) result(areas)
      real(wp), intent(in) :: limits(2)
      real(wp) :: areas(2)

      areas = gaussian_cdf(-abs(limits))
   end function tail_areas_beyond

   !> The z below 0, and the z above, at which the quantiles first stop increasing; else infinity.
   pure function increasing_between(g, h) result(limits)
      real(wp), intent(in) :: g(0:), h(0:)
      real(wp) :: limits(2)

      ! The lower side of g is the mirror image of the upper side of -g.
      limits = [-first_peak(-g, h), first_peak(g, h)]
   end function increasing_between

   pure real(wp) function first_peak(g, h) result(peak)
      real(wp), intent(in) :: g(0:), h(0:)
      real(wp), parameter :: fine_step = 0.0625_wp, fine_until = 8, farthest = 1.0e9_wp
      real(wp) :: rising, falling
      logical :: one_peak

      peak = ieee_value(peak, ieee_positive_inf)
      if (all(g(1:) == 0) .and. all(h >= 0)) return
      one_peak = size(g) == 1 .and. size(h) == 1  ! The elasticity over z**2 then only falls.
      falling = 0
      do
         rising = falling
         falling = merge(rising + fine_step, 1.125_wp*rising, rising < fine_until)
         if (one_peak) falling = max(1.0_wp, 2*rising)
         if (elasticity(falling, g, h) < 0) exit
         if (falling > farthest) return
      end do
      do
         peak = (rising + falling)/2
         if (peak == rising .or. peak == falling) exit
         if (elasticity(peak, g, h) < 0) then
            falling = peak
         else
            rising = peak
         end if
      end do
   end function first_peak

   !> d ln Q / d ln z, which has the sign of the slope of the standard quantile function Q.
   pure real(wp) function elasticity(z, g, h)
      real(wp), intent(in) :: z, g(0:), h(0:)
      real(wp) :: u, skewing, log_slope, g_change, h_change
      integer :: power

      u = z*polynomial(g, z**2)
      skewing = 1/exprel(-u)
      log_slope = 0.5_wp + u/12  ! of exprel, at u
      if (abs(u) > 1.0e-4_wp) log_slope = (skewing - 1)/u
      g_change = 0
      do power = size(g) - 1, 1, -1
         g_change = (g_change + 2*power*g(power))*z**2
      end do
      h_change = 0
      do power = size(h) - 1, 0, -1
         h_change = (h_change + (power + 1)*h(power))*z**2
      end do
      elasticity = skewing + z*g_change*log_slope + h_change
   end function elasticity
end module edapac_varying_g_and_h
