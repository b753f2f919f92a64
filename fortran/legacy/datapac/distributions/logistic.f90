!> The logistic distribution.
module datapac_logistic
   use datapac_checks, only: open_unit, unset
   use datapac_evaluation, only: cdf, evaluation, pdf, ppf
   use edapac_kinds, only: wp
   implicit none
   private
   public :: logistic, logistic_cdf, logit

   real(wp), parameter, public :: logistic_tau = 1.63473745_wp

contains

   subroutine logistic(e)
      type(evaluation), intent(inout) :: e
      real(wp) :: odds

      select case (e%wanted)
      case (cdf)
         e%y = logistic_cdf(e%x)
      case (pdf)
         odds = exp(merge(-e%x, e%x, e%x > 44))  ! where the square would overflow
         e%y = odds/(1 + odds)**2
      case (ppf)
         if (e%within(open_unit, unset)) e%y = logit(e%x)
      case default  ! the sparsity
         if (e%within(open_unit, unset)) e%y = 1/(e%x - e%x**2)
      end select
   end subroutine logistic

   elemental real(wp) function logistic_cdf(x)
      real(wp), intent(in) :: x
      real(wp) :: odds

      odds = exp(-abs(x))
      logistic_cdf = merge(1.0_wp, odds, x >= 0)/(1 + odds)
   end function logistic_cdf

   elemental real(wp) function logit(p)
      real(wp), intent(in) :: p

      logit = log(p/(1 - p))
   end function logit
end module datapac_logistic

subroutine logcdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_logistic, only: logistic
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("LOGCDF", logistic, x)
end subroutine logcdf

subroutine logpdf(x, pdf)
   use datapac_evaluation, only: evaluated
   use datapac_logistic, only: logistic
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: pdf

   pdf = evaluated("LOGPDF", logistic, x)
end subroutine logpdf

subroutine logppf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_logistic, only: logistic
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("LOGPPF", logistic, p)
end subroutine logppf

subroutine logsf(p, sf)
   use datapac_evaluation, only: evaluated
   use datapac_logistic, only: logistic
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: sf

   sf = evaluated("LOGSF", logistic, p)
end subroutine logsf

subroutine logran(n, iseed, x)
   use datapac_logistic, only: logistic
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("LOGRAN", logistic, x, iseed)
end subroutine logran

subroutine logplt(x, n)
   use datapac_logistic, only: logistic, logistic_tau
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("LOGISTIC PROBABILITY PLOT", 54)
   call probability_plot("LOGPLT", logistic, x, words, tau=logistic_tau, centre=0.0_wp)
end subroutine logplt
