!> The Pareto distribution.
module datapac_pareto
   use datapac_checks, only: below_one, finite_positive, infinity, interval
   use datapac_evaluation, only: cdf, evaluation
   use edapac_kinds, only: wp
   implicit none
   private
   public :: pareto

contains

   subroutine pareto(e)
      type(evaluation), intent(inout) :: e

      if (.not. e%accepts("GAMMA", e%shape, finite_positive)) return
      if (e%wanted == cdf) then
         if (e%within(interval(1.0_wp, infinity, "1 or more"))) e%y = 1 - e%x**(-e%shape)
      else
         if (e%within(below_one)) e%y = (1 - e%x)**(-1/e%shape)
      end if
   end subroutine pareto
end module datapac_pareto

subroutine parcdf(x, gamma, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_pareto, only: pareto
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, gamma
   real(wp), intent(out) :: cdf

   cdf = evaluated("PARCDF", pareto, x, gamma)
end subroutine parcdf

subroutine parppf(p, gamma, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_pareto, only: pareto
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, gamma
   real(wp), intent(out) :: ppf

   ppf = evaluated("PARPPF", pareto, p, gamma)
end subroutine parppf

subroutine parran(n, gamma, iseed, x)
   use datapac_pareto, only: pareto
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: gamma
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("PARRAN", pareto, x, iseed, gamma)
end subroutine parran

subroutine parplt(x, n, gamma)
   use datapac_pareto, only: pareto
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_text, only: scientific
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), gamma
   type(caption) :: words

   words = caption("PARETO PROBABILITY PLOT WITH EXPONENT PARAMETER = "//scientific(gamma, 10), 11)
   call probability_plot("PARPLT", pareto, x, words, gamma)
end subroutine parplt
