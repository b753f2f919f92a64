!> The extreme value distributions: type 1 (Gumbel), type 2 (Frechet) and Weibull.
module datapac_extreme_value
   use datapac_checks, only: below_one, finite_positive, not_negative, open_unit, positive
   use datapac_evaluation, only: cdf, evaluation
   implicit none
   private
   public :: gumbel, frechet, weibull

contains

   subroutine gumbel(e)
      type(evaluation), intent(inout) :: e

      if (e%wanted == cdf) then
         e%y = exp(-exp(-e%x))  ! M_datapac has the complement (EV1CDF-1)
      else
         if (e%within(open_unit)) e%y = -log(log(1/e%x))
      end if
   end subroutine gumbel

   subroutine frechet(e)
      type(evaluation), intent(inout) :: e

      if (.not. e%accepts("GAMMA", e%shape, finite_positive)) return
      if (e%wanted == cdf) then
         if (e%within(not_negative)) e%y = exp(-abs(e%x)**(-e%shape))
      else
         if (e%within(open_unit)) e%y = (-log(e%x))**(-1/e%shape)
      end if
   end subroutine frechet

   subroutine weibull(e)
      type(evaluation), intent(inout) :: e

      if (.not. e%accepts("GAMMA", e%shape, finite_positive)) return
      if (e%wanted == cdf) then
         if (e%within(positive)) e%y = 1 - exp(-e%x**e%shape)
      else
         if (e%within(below_one)) e%y = (-log(1 - e%x))**(1/e%shape)
      end if
   end subroutine weibull
end module datapac_extreme_value

subroutine ev1cdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_extreme_value, only: gumbel
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("EV1CDF", gumbel, x)
end subroutine ev1cdf

subroutine ev1ppf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_extreme_value, only: gumbel
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("EV1PPF", gumbel, p)
end subroutine ev1ppf

subroutine ev1ran(n, iseed, x)
   use datapac_extreme_value, only: gumbel
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("EV1RAN", gumbel, x, iseed)
end subroutine ev1ran

subroutine ev1plt(x, n)
   use datapac_extreme_value, only: gumbel
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("EXTREME VALUE TYPE 1 (EXPONENTIAL TYPE) PROBABILITY PLOT", 23)
   call probability_plot("EV1PLT", gumbel, x, words, tau=1.56186687_wp)
end subroutine ev1plt

subroutine ev2cdf(x, gamma, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_extreme_value, only: frechet
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, gamma
   real(wp), intent(out) :: cdf

   cdf = evaluated("EV2CDF", frechet, x, gamma)
end subroutine ev2cdf

subroutine ev2ppf(p, gamma, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_extreme_value, only: frechet
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, gamma
   real(wp), intent(out) :: ppf

   ppf = evaluated("EV2PPF", frechet, p, gamma)
end subroutine ev2ppf

subroutine ev2ran(n, gamma, iseed, x)
   use datapac_extreme_value, only: frechet
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: gamma
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("EV2RAN", frechet, x, iseed, gamma)
end subroutine ev2ran

subroutine ev2plt(x, n, gamma)
   use datapac_extreme_value, only: frechet
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_text, only: scientific
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), gamma
   type(caption) :: words

   words = caption("EXTREME VALUE TYPE 2 (CAUCHY TYPE) PROB. PLOT WITH EXP. PAR. = "// &
                   scientific(gamma, 10), 1, "SAMPLE SIZE")
   call probability_plot("EV2PLT", frechet, x, words, gamma)
end subroutine ev2plt

subroutine weicdf(x, gamma, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_extreme_value, only: weibull
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, gamma
   real(wp), intent(out) :: cdf

   cdf = evaluated("WEICDF", weibull, x, gamma)
end subroutine weicdf

subroutine weippf(p, gamma, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_extreme_value, only: weibull
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, gamma
   real(wp), intent(out) :: ppf

   ppf = evaluated("WEIPPF", weibull, p, gamma)
end subroutine weippf

subroutine weiran(n, gamma, iseed, x)
   use datapac_extreme_value, only: weibull
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: gamma
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("WEIRAN", weibull, x, iseed, gamma)
end subroutine weiran

subroutine weiplt(x, n, gamma)
   use datapac_extreme_value, only: weibull
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_text, only: scientific
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), gamma
   type(caption) :: words

   words = caption("WEIBULL PROBABILITY PLOT WITH EXPONENT PARAMETER = "//scientific(gamma, 10), 11)
   call probability_plot("WEIPLT", weibull, x, words, gamma)
end subroutine weiplt
