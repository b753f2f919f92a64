!> The exponential and double exponential distributions.
module datapac_exponential
   use datapac_checks, only: below_one, not_negative, open_unit, unset
   use datapac_evaluation, only: cdf, evaluation, pdf, ppf
   use edapac_kinds, only: wp
   implicit none
   private
   public :: exponential, double_exponential

contains

   subroutine exponential(e)
      type(evaluation), intent(inout) :: e

      select case (e%wanted)
      case (cdf)
         if (e%within(not_negative)) e%y = 1 - exp(-e%x)
      case (pdf)
         if (e%within(not_negative)) e%y = exp(-e%x)
      case (ppf)
         if (e%within(below_one, unset)) e%y = -log(1 - e%x)
      case default  ! the sparsity
         if (e%within(below_one, unset)) e%y = 1/(1 - e%x)
      end select
   end subroutine exponential

   subroutine double_exponential(e)
      type(evaluation), intent(inout) :: e

      select case (e%wanted)
      case (cdf)
         e%y = exp(-abs(e%x))/2
         if (e%x > 0) e%y = 1 - e%y
      case (pdf)
         e%y = exp(-abs(e%x))/2
      case (ppf)
         if (e%within(open_unit, unset)) e%y = sign(log(2*min(e%x, 1 - e%x)), e%x - 0.5_wp)
      case default  ! the sparsity
         if (e%within(open_unit, unset)) e%y = 1/min(e%x, 1 - e%x)
      end select
   end subroutine double_exponential
end module datapac_exponential

subroutine expcdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("EXPCDF", exponential, x)
end subroutine expcdf

subroutine exppdf(x, pdf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: pdf

   pdf = evaluated("EXPPDF", exponential, x)
end subroutine exppdf

subroutine expppf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("EXPPPF", exponential, p)
end subroutine expppf

subroutine expsf(p, sf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: sf

   sf = evaluated("EXPSF", exponential, p)
end subroutine expsf

subroutine expran(n, iseed, x)
   use datapac_checks, only: verdict
   use datapac_stream, only: almost_zero, next_uniform, started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("EXPRAN")
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = -log(max(next_uniform(), almost_zero))
   end do
end subroutine expran

subroutine expplt(x, n)
   use datapac_exponential, only: exponential
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("EXPONENTIAL PROBABILITY PLOT", 51)
   call probability_plot("EXPPLT", exponential, x, words, tau=1.63473745_wp)
end subroutine expplt

subroutine dexcdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: double_exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("DEXCDF", double_exponential, x)
end subroutine dexcdf

subroutine dexpdf(x, pdf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: double_exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: pdf

   pdf = evaluated("DEXPDF", double_exponential, x)
end subroutine dexpdf

subroutine dexppf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: double_exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("DEXPPF", double_exponential, p)
end subroutine dexppf

subroutine dexsf(p, sf)
   use datapac_evaluation, only: evaluated
   use datapac_exponential, only: double_exponential
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: sf

   sf = evaluated("DEXSF", double_exponential, p)
end subroutine dexsf

subroutine dexran(n, istart, x)
   use datapac_exponential, only: double_exponential
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: istart
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("DEXRAN", double_exponential, x, istart)
end subroutine dexran

subroutine dexplt(x, n)
   use datapac_exponential, only: double_exponential
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("DOUBLE EXPONENTIAL PROBABILITY PLOT", 44)
   call probability_plot("DEXPLT", double_exponential, x, words, tau=1.76862179_wp, centre=0.0_wp)
end subroutine dexplt
