!> Student's t distribution.
module datapac_student
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_checks, only: open_unit, unset, vast
   use datapac_chi_square, only: many_degrees, next_chi_square
   use datapac_evaluation, only: cdf, evaluation
   use datapac_normal, only: next_normal_pair, normal_cdf, normal_ppf
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: student, central_probability, next_student

   !> DATAPAC's fifteen digits, which show in the far tails.
   real(dp), parameter, public :: short_pi = 3.14159265358979_dp

contains

   subroutine student(e)
      type(evaluation), intent(inout) :: e

      if (.not. e%accepts("NU", e%counts(1))) return
      if (e%wanted == cdf) then
         e%y = student_cdf(e%x, e%counts(1))
      else
         if (e%within(open_unit, unset)) e%y = real(student_ppf(e%x, e%counts(1)), wp)
      end if
   end subroutine student

   !> The probability between -t and t, where t = sqrt(nu) tan(angle). It is odd in the angle.
   pure real(dp) function central_probability(angle, sine, cosine, nu) result(p)
      real(dp), intent(in) :: angle, sine, cosine
      integer, intent(in) :: nu
      real(dp) :: term
      logical :: odd
      integer :: i

      call allow_interrupt(nu)
      odd = mod(nu, 2) == 1
      term = merge(cosine, 1.0_dp, odd)
      p = merge(0.0_dp, term, nu == 1)
      do i = merge(3, 2, odd), nu - 2, 2
         term = term*((i - 1.0_dp)/i)*cosine**2
         p = p + term
      end do
      p = p*sine
      if (odd) p = (2/short_pi)*(angle + p)
   end function central_probability

   pure real(wp) function student_cdf(x, nu) result(p)
      real(wp), intent(in) :: x
      integer, intent(in) :: nu
      real(dp) :: t, s, radius, terms(3)
      real(wp) :: reach

      reach = vast
      if (nu > 2) reach = merge(3000, 150, nu < 10)*sqrt(nu/(nu - 2.0_wp))
      t = x
      s = t**2
      if (abs(x) > reach) then
         p = merge(1, 0, x > 0)
      else if (nu < many_degrees) then
         radius = sqrt(s + nu)
         p = real((1 + central_probability(atan(t/sqrt(real(nu, dp))), t/radius, &
                                           sqrt(nu/(s + nu)), nu))/2, wp)
      else
         terms = [(s + 1)/4, (((3*s - 7)*s - 5)*s - 3)/96, &
                  (((((s - 11)*s + 14)*s + 6)*s - 3)*s - 15)/384]
         p = real(normal_cdf(x) - &
                  0.3989422804_dp*exp(-s/2)*t*sum(terms/real(nu, dp)**[1, 2, 3]), wp)
      end if
   end function student_cdf

   !> Closed forms for 1 and 2 degrees of freedom. Otherwise an expansion about the normal
   !> quantile, which four Newton steps improve up to 6 degrees of freedom.
   pure real(dp) function student_ppf(probability, nu) result(t)
      real(wp), intent(in) :: probability
      integer, intent(in) :: nu
      real(dp), parameter :: slopes(3:6) = [4/short_pi, 1.5_dp, 16/(3*short_pi), 1.875_dp]
      real(dp) :: p, z, s, terms(4), angle
      integer :: step

      p = probability
      if (nu == 1) then
         t = -cos(short_pi*p)/sin(short_pi*p)
      else if (nu == 2) then
         t = (1.414213562_dp/2)*(2*p - 1)/sqrt(p*(1 - p))
      else
         z = normal_ppf(probability)
         s = z**2
         terms = [(s + 1)/4, ((5*s + 16)*s + 3)/96, (((3*s + 19)*s + 17)*s - 15)/384, &
                  ((((79*s + 776)*s + 1482)*s - 1920)*s - 945)*0.00001085069444_dp]
         t = z*(1 + sum(terms/real(nu, dp)**[1, 2, 3, 4]))
         if (nu > 6) return
         angle = atan(t/sqrt(real(nu, dp)))
         do step = 1, 4
            angle = angle - (central_probability(angle, sin(angle), cos(angle), nu) - (2*p - 1))/ &
                    (slopes(nu)*cos(angle)**(nu - 1))
         end do
         t = sqrt(real(nu, dp))*tan(angle)
      end if
   end function student_ppf

   real(wp) function next_student(nu)
      integer, intent(in) :: nu
      real(wp) :: pair(2)

      pair = next_normal_pair()
      next_student = pair(1)/sqrt(next_chi_square(nu)/nu)
   end function next_student
end module datapac_student

subroutine tcdf(x, nu, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_student, only: student
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: nu
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("TCDF", student, x, counts=[nu])
end subroutine tcdf

subroutine tppf(p, nu, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_student, only: student
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: nu
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("TPPF", student, p, counts=[nu])
end subroutine tppf

subroutine tran(n, nu, iseed, x)
   use datapac_checks, only: verdict
   use datapac_stream, only: started
   use datapac_student, only: next_student
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, nu
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("TRAN")
   call check%require("NU", nu)
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = next_student(nu)
   end do
end subroutine tran

subroutine tplt(x, n, nu)
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_student, only: student
   use datapac_text, only: whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, nu
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("STUDENT'S T PROBABILITY PLOT WITH DEGREES OF FREEDOM = "//whole(nu), 11)
   call probability_plot("TPLT", student, x, words, counts=[nu])
end subroutine tplt
