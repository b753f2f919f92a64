!> The chi-square distribution.
module datapac_chi_square
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_arithmetic, only: pi
   use datapac_checks, only: below_one, not_negative
   use datapac_evaluation, only: cdf, evaluation
   use datapac_gamma, only: gamma_ppf, next_gamma
   use datapac_normal, only: next_normal_pair, normal_cdf
   use datapac_stream, only: most_draws
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: chi_square, chi_square_cdf, next_chi_square

   !> From here on the chi-square, t and F distribution functions are approximations.
   integer, parameter, public :: many_degrees = 1000

contains

   subroutine chi_square(e)
      type(evaluation), intent(inout) :: e

      if (.not. e%accepts("NU", e%counts(1))) return
      if (e%wanted == cdf) then
         if (e%within(not_negative)) e%y = chi_square_cdf(e%x, e%counts(1))
      else
         if (e%within(below_one)) e%y = real(2*gamma_ppf(e%x, e%counts(1)/2.0_dp), wp)
      end if
   end subroutine chi_square

   pure real(wp) function chi_square_cdf(x, nu) result(p)
      real(wp), intent(in) :: x
      integer, intent(in) :: nu

      if (x <= 0) then
         p = 0
      else if (x > 1400 .and. x > 1.4_wp*nu) then
         p = 1
      else if (nu < many_degrees) then
         p = real(1 - upper_tail(real(x, dp), nu), wp)
      else
         p = normal_cdf(real(normal_deviate(real(x, dp), real(nu, dp)), wp))
      end if
   end function chi_square_cdf

   !> The finite series, which for odd nu rests on NORCDF.
   pure real(dp) function upper_tail(x, nu) result(tail)
      real(dp), intent(in) :: x
      integer, intent(in) :: nu
      real(dp) :: term
      logical :: odd
      integer :: i

      call allow_interrupt(nu)
      odd = mod(nu, 2) == 1
      term = merge(1/sqrt(x), 1.0_dp, odd)
      tail = merge(0, 1, odd)
      do i = merge(1, 2, odd), nu - 2, 2
         term = term*(x/i)
         tail = tail + term
      end do
      tail = tail*exp(-x/2)
      if (odd) tail = sqrt(2/real(pi, dp))*tail + 2*(1 - real(normal_cdf(real(sqrt(x), wp)), dp))
   end function upper_tail

   !> A cube root up to the mean, and an expansion in sqrt(2/nu) above it.
   pure real(dp) function normal_deviate(x, nu) result(z)
      real(dp), intent(in) :: x, nu
      real(dp) :: w
      real(wp) :: c

      if (x <= nu) then
         z = ((x/nu)**(1/3.0_dp) - 1 + 1/(4.5_dp*nu))*sqrt(4.5_dp*nu)
      else
         w = sqrt(max(0.0_dp, x - nu - nu*log(x/nu)))
         c = real(sqrt(2/nu), wp)
         z = w + c/3.0_dp - w*c**2/36 - (w**2 - 13)*c**3/1620 + 7*(6*w**3 + 17*w)*c**4/38880
      end if
   end function normal_deviate

   !> The sum of nu squared normal variates.
   real(wp) function next_chi_square(nu) result(x)
      integer, intent(in) :: nu
      real(wp) :: pair(2)
      integer :: i

      if (nu > most_draws) then
         x = 2*next_gamma(nu/2.0_wp, 1/3.0_wp)
         return
      end if
      x = 0
      do i = 1, nu, 2
         pair = next_normal_pair()
         x = x + pair(1)**2
         if (i < nu) x = x + pair(2)**2
      end do
   end function next_chi_square
end module datapac_chi_square

subroutine chscdf(x, nu, cdf)
   use datapac_chi_square, only: chi_square
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: nu
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("CHSCDF", chi_square, x, counts=[nu])
end subroutine chscdf

subroutine chsppf(p, nu, ppf)
   use datapac_chi_square, only: chi_square
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: nu
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("CHSPPF", chi_square, p, counts=[nu])
end subroutine chsppf

subroutine chsran(n, nu, iseed, x)
   use datapac_checks, only: verdict
   use datapac_chi_square, only: next_chi_square
   use datapac_stream, only: started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, nu
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("CHSRAN")
   call check%require("NU", nu)
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = next_chi_square(nu)
   end do
end subroutine chsran

subroutine chsplt(x, n, nu)
   use datapac_chi_square, only: chi_square
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_text, only: whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, nu
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("Chi-squared probability plot with degrees of freedom = "// &
                   whole(nu), 11, "The sample size", "Estimated")
   call probability_plot("CHSPLT", chi_square, x, words, counts=[nu])
end subroutine chsplt
