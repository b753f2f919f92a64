!> The Cauchy distribution.
module datapac_cauchy
   use datapac_arithmetic, only: pi
   use datapac_checks, only: open_unit, unset
   use datapac_evaluation, only: cdf, evaluation, pdf, ppf
   use edapac_kinds, only: wp
   implicit none
   private
   public :: cauchy

contains

   subroutine cauchy(e)
      type(evaluation), intent(inout) :: e

      select case (e%wanted)
      case (cdf)
         e%y = 0.5_wp + (1/pi)*atan(e%x)
      case (pdf)
         e%y = 0.31830988618379_wp*(1/(1 + e%x**2))
      case (ppf)
         if (e%within(open_unit, unset)) e%y = -cos(pi*e%x)/sin(pi*e%x)
      case default  ! the sparsity
         if (e%within(open_unit, unset)) e%y = pi/sin(pi*e%x)**2
      end select
   end subroutine cauchy
end module datapac_cauchy

subroutine caucdf(x, cdf)
   use datapac_cauchy, only: cauchy
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("CAUCDF", cauchy, x)
end subroutine caucdf

subroutine caupdf(x, pdf)
   use datapac_cauchy, only: cauchy
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: pdf

   pdf = evaluated("CAUPDF", cauchy, x)
end subroutine caupdf

subroutine cauppf(p, ppf)
   use datapac_cauchy, only: cauchy
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("CAUPPF", cauchy, p)
end subroutine cauppf

subroutine causf(p, sf)
   use datapac_cauchy, only: cauchy
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: sf

   sf = evaluated("CAUSF", cauchy, p)
end subroutine causf

subroutine cauran(n, iseed, x)
   use datapac_cauchy, only: cauchy
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("CAURAN", cauchy, x, iseed)
end subroutine cauran

subroutine cauplt(x, n)
   use datapac_cauchy, only: cauchy
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("CAUCHY PROBABILITY PLOT", 56)
   call probability_plot("CAUPLT", cauchy, x, words, tau=10.02040649_wp, centre=0.0_wp)
end subroutine cauplt
