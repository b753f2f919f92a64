!> The standard Gaussian distribution, to full precision in both tails.
module edapac_gaussian
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity, log1p, not_a_number
   implicit none
   private
   public :: gaussian_cdf, gaussian_cdfs, gaussian_log_cdf, gaussian_quantile

   real(wp), parameter, public :: root_two_pi = sqrt(8*atan(1.0_wp))

   ! Wichura's rational approximations (Applied Statistics 37, 1988, AS 241), constant term first.
   real(wp), parameter :: centre_top(8) = [ &
      3.3871328727963666080_wp, 1.3314166789178437745e2_wp, 1.9715909503065514427e3_wp, &
      1.3731693765509461125e4_wp, 4.5921953931549871457e4_wp, 6.7265770927008700853e4_wp, &
      3.3430575583588128105e4_wp, 2.5090809287301226727e3_wp]
   real(wp), parameter :: centre_bottom(8) = [ &
      1.0_wp, 4.2313330701600911252e1_wp, 6.8718700749205790830e2_wp, &
      5.3941960214247511077e3_wp, 2.1213794301586595867e4_wp, 3.9307895800092710610e4_wp, &
      2.8729085735721942674e4_wp, 5.2264952788528545610e3_wp]
   real(wp), parameter :: tail_top(8) = [ &
      1.42343711074968357734_wp, 4.63033784615654529590_wp, 5.76949722146069140550_wp, &
      3.64784832476320460504_wp, 1.27045825245236838258_wp, 2.41780725177450611770e-1_wp, &
      2.27238449892691845833e-2_wp, 7.74545014278341407640e-4_wp]
   real(wp), parameter :: tail_bottom(8) = [ &
      1.0_wp, 2.05319162663775882187_wp, 1.67638483018380384940_wp, &
      6.89767334985100004550e-1_wp, 1.48103976427480074590e-1_wp, 1.51986665636164571966e-2_wp, &
      5.47593808499534494600e-4_wp, 1.05075007164441684324e-9_wp]
   real(wp), parameter :: far_top(8) = [ &
      6.65790464350110377720_wp, 5.46378491116411436990_wp, 1.78482653991729133580_wp, &
      2.96560571828504891230e-1_wp, 2.65321895265761230930e-2_wp, 1.24266094738807843860e-3_wp, &
      2.71155556874348757815e-5_wp, 2.01033439929228813265e-7_wp]
   real(wp), parameter :: far_bottom(8) = [ &
      1.0_wp, 5.99832206555887937690e-1_wp, 1.36929880922735805310e-1_wp, &
      1.48753612908506148525e-2_wp, 7.86869131145613259100e-4_wp, 1.84631831751005468180e-5_wp, &
      1.42151175831644588870e-7_wp, 2.04426310338993978564e-15_wp]

   ! The area beyond z is exp(-z**2/2) (1/2 + s P(2 s - 1))/(1 + 3 z/4), where s = z/(z + 5). This
   ! is P, constant term first: mpmath's chebyfit for z from 0 to 40, with an error of 2e-17.
   real(wp), parameter :: area_terms(22) = [ &
      -2.6926660273744019e-1_wp, 6.0209402354420904e-2_wp, 4.4370556227522541e-2_wp, &
      -6.9808966281773299e-2_wp, 5.4135077974570851e-2_wp, -2.9036583351812237e-2_wp, &
      1.0776645520313226e-2_wp, -2.1830667143687469e-3_wp, -2.2126640932372565e-4_wp, &
      ! From the ninth power on:
      3.0009237975035547e-4_wp, -5.6804993953096465e-5_wp, -2.3126526417289695e-5_wp, &
      1.1604642564730482e-5_wp, 1.3526707151159268e-6_wp, -1.7949064026269919e-6_wp, &
      -4.9865369818357029e-8_wp, 2.7695314757646710e-7_wp, 4.0876097954247867e-9_wp, &
      -4.3229108213238180e-8_wp, -3.8463707687113657e-9_wp, 5.1218543648425709e-9_wp, &
      1.2645248250955733e-9_wp]

contains

   elemental real(wp) function gaussian_cdf(z)
      real(wp), intent(in) :: z

      gaussian_cdf = erfc(-z*sqrt(0.5_wp))/2
   end function gaussian_cdf

   !> gaussian_cdf of many values, in a form that vectorises, as erfc does not.
   pure subroutine gaussian_cdfs(n, z, p)
      integer, intent(in) :: n
      real(wp), intent(in) :: z(n)
      real(wp), intent(out) :: p(n)

      real(wp) :: far, s, w, even, odd, area
      integer :: i, k

      p = exp(-(z/2)*z)
      do i = 1, n
         far = merge(40.0_wp, abs(z(i)), abs(z(i)) > 40)
         s = far/(far + 5)
         w = 2*s - 1
         even = area_terms(21)
         odd = area_terms(22)
         do k = 19, 1, -2
            even = even*(w*w) + area_terms(k)
            odd = odd*(w*w) + area_terms(k + 1)
         end do
         area = p(i)*((0.5_wp + s*(even + w*odd))/(1 + 0.75_wp*far))
         p(i) = merge(area, 1 - area, z(i) < 0)
      end do
   end subroutine gaussian_cdfs

   elemental real(wp) function gaussian_log_cdf(z) result(log_p)
      real(wp), intent(in) :: z

      ! The asymptotic series of Mills's ratio takes over before erfc underflows.
      real(wp), parameter :: mills(8) = [1, -1, 3, -15, 105, -945, 10395, -135135]

      if (z > 0) then
         log_p = log1p(-gaussian_cdf(-z))
      else if (z > -35) then
         log_p = log(gaussian_cdf(z))
      else
         log_p = log(polynomial(mills, 1/z**2)/root_two_pi) - log(-z) - (z/2)*z
      end if
   end function gaussian_log_cdf

   !> The p-quantile: infinite at 0 and 1, and NaN beyond them.
   elemental real(wp) function gaussian_quantile(p) result(z)
      real(wp), intent(in) :: p

      real(wp) :: r

      if (abs(p - 0.5_wp) <= 0.425_wp) then
         r = 0.180625_wp - (p - 0.5_wp)**2
         z = (p - 0.5_wp)*polynomial(centre_top, r)/polynomial(centre_bottom, r)
      else if (p > 0 .and. p < 1) then
         r = sqrt(-log(min(p, 1 - p)))
         if (r <= 5) then
            z = polynomial(tail_top, r - 1.6_wp)/polynomial(tail_bottom, r - 1.6_wp)
         else
            z = polynomial(far_top, r - 5)/polynomial(far_bottom, r - 5)
         end if
         z = sign(z, p - 0.5_wp)
      else if (p == 0 .or. p == 1) then
         z = sign(infinity, p - 0.5_wp)
      else
         z = not_a_number
      end if
   end function gaussian_quantile

   pure real(wp) function polynomial(coefficients, x) result(total)
      real(wp), intent(in) :: coefficients(8), x

      integer :: k

      total = coefficients(8)
      do k = 7, 1, -1
         total = total*x + coefficients(k)
      end do
   end function polynomial
end module edapac_gaussian
