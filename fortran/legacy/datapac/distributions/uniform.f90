!> The uniform distribution on [0, 1], its order statistics, and random permutations.
module datapac_uniform
   use datapac_checks, only: closed_unit, unset, verdict
   use datapac_evaluation, only: cdf, evaluation, pdf, ppf
   use datapac_probability_plot, only: uniform_medians
   use edapac_kinds, only: wp
   implicit none
   private
   public :: uniform, fill_medians

contains

   subroutine uniform(e)
      type(evaluation), intent(inout) :: e

      select case (e%wanted)
      case (cdf)
         if (e%within(closed_unit, above=1.0_wp)) e%y = e%x
      case (pdf)
         if (e%within(closed_unit)) e%y = 1
      case (ppf)
         if (e%within(closed_unit, unset)) e%y = e%x
      case default  ! the sparsity
         if (e%within(closed_unit, unset)) e%y = 1
      end select
   end subroutine uniform

   !> The work of UNIMED.
   subroutine fill_medians(check, n, x)
      type(verdict), intent(out) :: check
      integer, intent(in) :: n
      real(wp), intent(inout) :: x(n)

      check = verdict("UNIMED")
      if (check%accepts("N", n)) x = uniform_medians(n)
      if (n == 1) call check%complain("N is only 1")
   end subroutine fill_medians
end module datapac_uniform

subroutine unimed(n, x)
   use datapac_checks, only: verdict
   use datapac_text, only: report
   use datapac_uniform, only: fill_medians
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check

   call fill_medians(check, n, x)
   call report(check)
end subroutine unimed

subroutine unicdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_uniform, only: uniform
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("UNICDF", uniform, x)
end subroutine unicdf

subroutine unipdf(x, pdf)
   use datapac_evaluation, only: evaluated
   use datapac_uniform, only: uniform
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: pdf

   pdf = evaluated("UNIPDF", uniform, x)
end subroutine unipdf

subroutine unippf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_uniform, only: uniform
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("UNIPPF", uniform, p)
end subroutine unippf

subroutine unisf(p, sf)
   use datapac_evaluation, only: evaluated
   use datapac_uniform, only: uniform
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: sf

   sf = evaluated("UNISF", uniform, p)
end subroutine unisf

subroutine uniran(n, iseed, x)
   use datapac_checks, only: verdict
   use datapac_stream, only: next_uniform, started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("UNIRAN")
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = next_uniform()
   end do
end subroutine uniran

subroutine uniplt(x, n)
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_uniform, only: uniform
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("Uniform probability plot", 55, "The sample size", "Estimated")
   call probability_plot("UNIPLT", uniform, x, words, tau=1.04736842_wp, centre=0.5_wp)
end subroutine uniplt

!> A shuffle that makes all permutations equally likely (RANPER-1).
subroutine ranper(n, istart, x)
   use datapac_checks, only: verdict
   use datapac_stream, only: next_position, started
   use datapac_text, only: report
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: istart
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i, j

   check = verdict("RANPER")
   call check%require("N", n, most=2**min(digits(1.0_wp), 30))
   if (.not. started(check, n, istart, zero_restarts=.true.)) return
   do i = 1, n
      j = next_position(i)
      if (j < i) x(i) = x(j)
      x(j) = real(i, wp)
   end do
   if (n == 1) call check%complain("N is only 1")
   call report(check)
end subroutine ranper
