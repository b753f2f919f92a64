!> The F distribution.
module datapac_fisher
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_checks, only: not_negative, vast
   use datapac_chi_square, only: chi_square_cdf, many_degrees, next_chi_square
   use datapac_evaluation, only: evaluation
   use datapac_incomplete, only: beta_below
   use datapac_normal, only: normal_cdf
   use datapac_student, only: central_probability, short_pi
   use edapac_kinds, only: wp
   implicit none
   private
   public :: fisher, next_fisher

contains

   subroutine fisher(e)
      type(evaluation), intent(inout) :: e

      if (.not. e%accepts("NU1", e%counts(1))) return
      if (.not. e%accepts("NU2", e%counts(2))) return
      if (.not. e%within(not_negative)) return
      if (e%x > vast) then
         e%y = 1
      else if (e%x > 0 .and. all(e%counts < many_degrees)) then
         e%y = real(by_series(real(e%x, dp), e%counts(1), e%counts(2)), wp)
      else if (e%x > 0) then
         e%y = approximately(real(e%x, dp), real(e%counts(1), dp), real(e%counts(2), dp))
      end if
   end subroutine fisher

   pure real(dp) function by_series(x, m, n) result(p)
      real(dp), intent(in) :: x
      integer, intent(in) :: m, n
      real(dp) :: z, tangent, sine, cosine, term, series
      integer :: i

      z = n/(n + m*x)
      if (mod(m, 2) == 0) then
         p = 1 - beta_below(z, n/2.0_dp, m/2.0_dp)
      else if (mod(n, 2) == 0) then
         p = beta_below(1 - z, m/2.0_dp, n/2.0_dp)
      else
         tangent = sqrt((real(m, dp)/n)*x)
         sine = tangent/sqrt(1 + tangent**2)
         cosine = 1/sqrt(1 + tangent**2)
         term = (2/short_pi)*n*product([((i - 1.0_dp)/i, i=3, n, 2)])*sine*cosine**n
         series = 0
         do i = 1, m - 2, 2
            series = series + term
            term = term*((n + i)/(i + 2.0_dp))*sine**2
         end do
         p = central_probability(atan(tangent), sine, cosine, n) - series
      end if
   end function by_series

   !> By a chi-square if one of the degrees of freedom is below 100, and otherwise by a normal.
   pure real(wp) function approximately(x, m, n) result(p)
      real(dp), intent(in) :: x, m, n
      real(dp) :: root, a, b

      if (m < 100) then
         p = chi_square_cdf(real((m + (m/n)*(m/2 - 1))/(1/x + (m/n)/2), wp), nint(m))
      else if (n < 100) then
         p = 1 - chi_square_cdf(real((n + (n/m)*(n/2 - 1))/(x + (n/m)/2), wp), nint(n))
      else
         root = x**(1/3.0_dp)
         a = 1/(4.5_dp*m)
         b = 1/(4.5_dp*n)
         p = normal_cdf(real(((1 - b)*root - (1 - a))/sqrt(b*root**2 + a), wp))
      end if
   end function approximately

   real(wp) function next_fisher(nu1, nu2)
      integer, intent(in) :: nu1, nu2
      real(wp) :: numerator

      numerator = next_chi_square(nu1)/nu1
      next_fisher = numerator/(next_chi_square(nu2)/nu2)
   end function next_fisher
end module datapac_fisher

subroutine fcdf(x, nu1, nu2, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_fisher, only: fisher
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: nu1, nu2
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("FCDF", fisher, x, counts=[nu1, nu2])
end subroutine fcdf

subroutine fran(n, nu1, nu2, istart, x)
   use datapac_checks, only: verdict
   use datapac_fisher, only: next_fisher
   use datapac_stream, only: started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, nu1, nu2
   integer, intent(inout) :: istart
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("FRAN")
   call check%require("NU1", nu1)
   call check%require("NU2", nu2)
   if (.not. started(check, n, istart, zero_restarts=.true.)) return
   do i = 1, n
      x(i) = next_fisher(nu1, nu2)
   end do
end subroutine fran
