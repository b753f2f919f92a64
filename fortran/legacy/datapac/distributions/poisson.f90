!> The Poisson distribution.
module datapac_poisson
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_checks, only: below_one, finite_positive, not_negative
   use datapac_chi_square, only: chi_square_cdf
   use datapac_discrete, only: count_ppf, whole_argument
   use datapac_evaluation, only: cdf, evaluation
   use datapac_incomplete, only: gamma_above
   use datapac_normal, only: normal_ppf
   use datapac_ordering, only: count_below
   use datapac_stream, only: most_draws, next_inner, next_uniform
   use edapac_kinds, only: wp
   implicit none
   private
   public :: poisson, plotted_counts, next_poisson

contains

   subroutine poisson(e)
      type(evaluation), intent(inout) :: e
      real(dp) :: k

      if (.not. e%accepts("ALAMBA", e%shape, finite_positive)) return
      if (e%wanted /= cdf) then
         if (e%within(below_one)) e%y = poisson_ppf(e%x, e%shape)
      else if (e%within(not_negative)) then
         k = whole_argument(e)
         e%y = real(poisson_cdf(k, e%shape, 1), wp)
      end if
   end subroutine poisson

   !> The probability of k or fewer events in n periods.
   pure real(dp) function poisson_cdf(k, mean, n)
      real(dp), intent(in) :: k
      real(wp), intent(in) :: mean
      integer, intent(in) :: n

      poisson_cdf = gamma_above(k + 1, n*real(mean, dp))
   end function poisson_cdf

   elemental real(wp) function poisson_ppf(p, mean)
      real(wp), intent(in) :: p, mean

      if (mean > 1.0e9_wp .and. p > 0) then  ! the skewness is now a few counts in 1e9
         poisson_ppf = anint(mean + normal_ppf(p)*sqrt(min(mean, huge(mean))))
      else
         poisson_ppf = count_ppf(poisson_cdf, p, mean, 1, real(mean, dp), real(mean, dp))
      end if
   end function poisson_ppf

   !> POIPLT's quantiles. Working out from the mean, each count claims the last position that
   !> its probability covers. Below the mean that leaves some quantiles too high (POIPLT-1).
   pure function plotted_counts(p, mean) result(counts)
      real(wp), intent(in) :: p(:), mean
      real(wp), allocatable :: counts(:)
      real(wp), parameter :: unclaimed = -1
      integer :: centre, reach, k, i, n

      if (mean > 500) then
         counts = mean + normal_ppf(p)*sqrt(mean)
         return
      end if
      n = size(p)
      allocate (counts(n), source=unclaimed)
      centre = int(mean + 0.5_wp)
      reach = int(6*sqrt(mean))
      do k = centre, max(0, centre - reach), -1
         i = covered(k)
         if (i == 0) exit
         if (counts(i) == unclaimed) counts(i) = real(k, wp)
      end do
      do k = centre + 1, centre + reach
         i = max(1, covered(k))
         if (counts(i) == unclaimed .or. i == n) counts(i) = real(k, wp)
         if (i == n) exit
      end do
      ! Positions that no count reached have no value in DATAPAC.
      i = findloc(counts /= unclaimed, .true., dim=1, back=.true.)
      counts(i + 1:) = poisson_ppf(p(i + 1:), mean)
      do i = n - 1, 1, -1
         if (counts(i) == unclaimed) counts(i) = counts(i + 1)
      end do

   contains

      pure integer function covered(events)
         integer, intent(in) :: events

         covered = count_below(p, 1 - chi_square_cdf(2*mean, 2*(events + 1)), .true.)
      end function covered
   end function plotted_counts

   !> Count the exponential waiting times that fit in the mean.
   real(wp) function next_poisson(mean) result(events)
      real(wp), intent(in) :: mean
      real(wp) :: elapsed

      if (mean > most_draws) then
         events = poisson_ppf(next_inner(), mean)
         return
      end if
      events = -1
      elapsed = 0
      do while (elapsed <= mean)
         elapsed = elapsed - log(1 - next_uniform())
         events = events + 1
      end do
   end function next_poisson
end module datapac_poisson

subroutine poicdf(x, alamba, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_poisson, only: poisson
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, alamba
   real(wp), intent(out) :: cdf

   cdf = evaluated("POICDF", poisson, x, alamba)
end subroutine poicdf

subroutine poippf(p, alamba, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_poisson, only: poisson
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, alamba
   real(wp), intent(out) :: ppf

   ppf = evaluated("POIPPF", poisson, p, alamba)
end subroutine poippf

subroutine poiran(n, alamba, iseed, x)
   use datapac_checks, only: finite_positive, verdict
   use datapac_poisson, only: next_poisson
   use datapac_stream, only: started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: alamba
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("POIRAN")
   call check%require("ALAMBA", alamba, finite_positive)
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = next_poisson(alamba)
   end do
end subroutine poiran

subroutine poiplt(x, n, alamba)
   use datapac_checks, only: finite_positive, verdict
   use datapac_poisson, only: plotted_counts
   use datapac_probability_plot, only: caption, draw, plottable, uniform_medians
   use datapac_text, only: scientific
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), alamba
   type(verdict) :: check
   type(caption) :: words

   check = verdict("POIPLT")
   call check%require("ALAMBA", alamba, finite_positive)
   if (.not. plottable(check, x)) return
   words = caption("POISSON PROBABILITY PLOT WITH PARAMETER =          "// &
                   scientific(alamba, 10), 20)
   call draw(check, x, plotted_counts(uniform_medians(n), alamba), words)
end subroutine poiplt
