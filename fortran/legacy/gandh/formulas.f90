!> The formulas of Hoaglin and Peters's routines, with the slips that the core does not have.
module edapac_gandh_formulas
   use edapac_kinds, only: wp
   implicit none
   private
   public :: max_letters, rough_gaussian_quantile, skewed, transformed, adjusted_log_spread

   !> The rows of the published letter-value arrays.
   integer, parameter :: max_letters = 15

contains

   !> Formula 26.2.23 of Abramowitz and Stegun, with .189629 for their .189269 (IGAU-1).
   elemental real(wp) function rough_gaussian_quantile(p) result(z)
      real(wp), intent(in) :: p
      real(wp) :: t, numerator, denominator

      t = sqrt(-2*log(merge(1 - p, p, p > 0.5_wp)))
      numerator = 2.515517_wp + (0.802853_wp + 0.010328_wp*t)*t
      denominator = 1 + (1.432788_wp + (0.189629_wp + 0.001308_wp*t)*t)*t
      z = t - numerator/denominator
      if (p <= 0.5_wp) z = -z
   end function rough_gaussian_quantile

   !> (exp(g z) - 1)/g, which loses its digits as g nears 0 (QG-1).
   elemental real(wp) function skewed(z, g)
      real(wp), intent(in) :: z, g

      skewed = z
      if (g /= 0) skewed = (exp(g*z) - 1)/g
   end function skewed

   !> The skewed z times exp(rate z**2). Equation 2.1 has rate = h/2.
   elemental real(wp) function transformed(z, g, rate)
      real(wp), intent(in) :: z, g, rate

      transformed = skewed(z, g)*exp((rate*z)*z)
   end function transformed

   !> The logarithm of a semi-spread over that of the standard g-distribution, for z < 0.
   elemental real(wp) function adjusted_log_spread(semi_spread, z, g, is_upper)
      real(wp), intent(in) :: semi_spread, z, g
      logical, intent(in) :: is_upper

      if (is_upper .or. g == 0) then
         adjusted_log_spread = log(semi_spread/skewed(-z, g))
      else
         adjusted_log_spread = log(semi_spread/((1 - exp(g*z))/g))
      end if
   end function adjusted_log_spread
end module edapac_gandh_formulas
