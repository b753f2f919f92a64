!> The subprograms of Mykytka and Ramberg's Figure 8, with their published interfaces.

!> The blank COMMON block, and the moments that FN2 and MVCHCK both need.
module edapac_qpow_shared
   use edapac_kinds, only: wp
   implicit none
   private
   public :: q3, q3calc, q4, q4calc, mu, sigma2, ifun, unscaled_moments, gamma_quotient

   real(wp) :: q3, q3calc, q4, q4calc, mu, sigma2
   integer :: ifun
   common q3, q3calc, q4, q4calc, mu, sigma2, ifun

contains

   !> The mean and variance of p**a - (1 - p)**b. The variance cancels near the origin, and is a
   !> number even where none exists (errata FN2-2 and FN2-3).
   pure subroutine unscaled_moments(a, b, mean, variance)
      real(wp), intent(in) :: a, b
      real(wp), intent(out) :: mean, variance

      mean = 1/(1 + a) - 1/(1 + b)
      variance = ((1/(1 + 2*a) + 1/(1 + 2*b)) - 2*gamma_quotient(a + 1, b + 1)) - mean*mean
   end subroutine unscaled_moments

   !> The beta function, overflowing once x + y passes 171.6 (erratum BETA-1). It is NaN at a pole.
   pure real(wp) function gamma_quotient(x, y)
      use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
      real(wp), intent(in) :: x, y

      if (is_pole(x) .or. is_pole(y)) then
         gamma_quotient = ieee_value(x, ieee_quiet_nan)
      else if (is_pole(x + y)) then
         gamma_quotient = 0
      else
         gamma_quotient = (gamma(x)*gamma(y))/gamma(x + y)
      end if
   end function gamma_quotient

   pure logical function is_pole(x)
      real(wp), intent(in) :: x

      is_pole = x <= 0 .and. x == aint(x)
   end function is_pole
end module edapac_qpow_shared

!> The objective (9) at l = (lambda3, lambda4). N is not used.
subroutine calcfx(n, l, fx)
   use edapac_kinds, only: wp
   use edapac_qpow_shared, only: q3, q3calc, q4, q4calc, ifun
   use edapac_tail_means, only: plain_tail_means, q3_and_q4
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: l(2)
   real(wp), intent(out) :: fx
   real(wp), parameter :: penalty = 1000
   real(wp) :: q(2)

   if (ifun < huge(n)) ifun = ifun + 1
   ! The origin is no distribution, so it is penalized like opposite signs (erratum CALCFX-4).
   fx = penalty
   if (l(1)*l(2) < 0 .or. all(l == 0)) return
   q = q3_and_q4(plain_tail_means(l(1), l(2)))
   q3calc = q(1)
   q4calc = q(2)
   fx = (q3 - q3calc)**2 + (q4 - q4calc)**2
end subroutine calcfx

!> Fill in lambda(1) and lambda(2) to give the mean MU and the variance SIGMA2.
subroutine fn2(lambda)
   use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
   use edapac_kinds, only: wp
   use edapac_qpow_shared, only: mu, sigma2, unscaled_moments
   implicit none
   real(wp), intent(inout) :: lambda(4)
   real(wp) :: mean, variance

   if (all(lambda(3:4) == 0)) then
      lambda(1:2) = ieee_value(mu, ieee_quiet_nan)
      return
   end if
   call unscaled_moments(lambda(3), lambda(4), mean, variance)
   lambda(2) = sqrt(variance)/sqrt(sigma2)
   ! The sign of lambda(4) is not consulted (erratum FN2-1).
   if (lambda(3) < 0) lambda(2) = -lambda(2)
   lambda(1) = mu - mean/lambda(2)
end subroutine fn2

!> The mean and variance that four lambdas give.
subroutine mvchck(lambda, mean, var)
   use edapac_kinds, only: wp
   use edapac_qpow_shared, only: unscaled_moments
   implicit none
   real(wp), intent(in) :: lambda(4)
   real(wp), intent(out) :: mean, var

   call unscaled_moments(lambda(3), lambda(4), mean, var)
   mean = lambda(1) + mean/lambda(2)
   var = var/lambda(2)**2
end subroutine mvchck

!> The beta function.
function beta(x, y)
   use edapac_kinds, only: wp
   use edapac_qpow_shared, only: gamma_quotient
   implicit none
   real(wp), intent(in) :: x, y
   real(wp) :: beta

   beta = gamma_quotient(x, y)
end function beta
