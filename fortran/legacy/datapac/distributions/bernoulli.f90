!> Counts in Bernoulli trials: the binomial, negative binomial and geometric distributions.
module datapac_bernoulli
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_checks, only: below_one, closed_unit, interval, not_negative, open_unit
   use datapac_discrete, only: count_ppf, largest_count, whole_argument
   use datapac_evaluation, only: cdf, evaluation
   use datapac_gamma, only: next_gamma
   use datapac_incomplete, only: beta_below
   use datapac_poisson, only: next_poisson
   use datapac_stream, only: most_draws, next_inner, next_uniform
   use edapac_kinds, only: wp
   implicit none
   private
   public :: binomial, negative_binomial, geometric, next_binomial, next_negative_binomial

   character(len=*), parameter :: success = "the probability of success"

   !> Below this, 1 - p in REAL*4 keeps too few digits of p.
   real(wp), parameter :: rare = 1.0e-4_wp

contains

   subroutine binomial(e)
      type(evaluation), intent(inout) :: e
      real(dp) :: k

      if (.not. e%accepts(success, e%shape, merge(closed_unit, open_unit, e%wanted == cdf))) return
      if (.not. e%accepts("N", e%counts(1))) return
      if (e%wanted /= cdf) then
         if (e%within(closed_unit)) e%y = binomial_ppf(e%x, e%shape, e%counts(1))
      else if (e%within(interval(0.0_wp, real(e%counts(1), wp), "from 0 to N"), above=1.0_wp)) then
         k = whole_argument(e)
         e%y = real(binomial_cdf(k, e%shape, e%counts(1)), wp)
      end if
   end subroutine binomial

   subroutine negative_binomial(e)
      type(evaluation), intent(inout) :: e
      real(dp) :: k, mean

      if (.not. e%accepts(success, e%shape, open_unit)) return
      if (.not. e%accepts("N", e%counts(1))) return
      if (e%wanted == cdf) then
         if (.not. e%within(not_negative)) return
         k = whole_argument(e)
         e%y = real(failures_cdf(min(k, largest_count), e%shape, e%counts(1)), wp)
         if (k > largest_count .and. e%y < 1) call e%complain("X must be at most 2147483647")
      else if (e%x == 0.5_wp .and. e%shape == 0.5_wp) then
         e%y = real(e%counts(1) - 1, wp)
      else if (e%within(below_one)) then
         mean = e%counts(1)*(1.0_dp - e%shape)/e%shape
         e%y = count_ppf(failures_tail, e%x, e%shape, e%counts(1), mean, mean/e%shape)
         if (e%y /= e%y) call e%complain("the quantile is above the limit of 2147483647")
      end if
   end subroutine negative_binomial

   subroutine geometric(e)
      type(evaluation), intent(inout) :: e
      real(dp) :: k

      if (.not. e%accepts(success, e%shape, open_unit)) return
      if (e%wanted /= cdf) then
         if (e%within(below_one)) e%y = geometric_ppf(e%x, e%shape)
      else if (e%within(not_negative)) then
         k = whole_argument(e)
         if (e%shape < rare) then
            e%y = real(1 - exp((k + 1)*log_complement(e%shape)), wp)
         else
            e%y = 1 - (1 - e%shape)**(real(k, wp) + 1)
         end if
      end if
   end subroutine geometric

   !> The probability of k or fewer successes in n trials, as the tail of an F ratio.
   pure real(dp) function at_most(k, n, p)
      real(dp), intent(in) :: k, n
      real(wp), intent(in) :: p
      real(dp) :: ratio, z

      if (k >= n .or. p == 1) then
         at_most = merge(1, 0, k >= n)
         return
      end if
      z = 1.0_dp - p
      if (min(k, n - k) < 1000) then  ! with more, this ratio's rounding would matter
         ratio = (p/(1 - p))*(real(n - k, wp)/real(k + 1, wp))
         z = (n - k)/((n - k) + (k + 1)*ratio)
      end if
      at_most = beta_below(z, n - k, k + 1)
   end function at_most

   pure real(dp) function binomial_cdf(k, p, n)
      real(dp), intent(in) :: k
      real(wp), intent(in) :: p
      integer, intent(in) :: n

      binomial_cdf = at_most(k, real(n, dp), p)
   end function binomial_cdf

   !> The probability of k or fewer failures before the n-th success.
   pure real(dp) function failures_cdf(k, p, n)
      real(dp), intent(in) :: k
      real(wp), intent(in) :: p
      integer, intent(in) :: n

      failures_cdf = 1 - at_most(n - 1.0_dp, n + k, p)
   end function failures_cdf

   !> The same with relative accuracy near 0, where a search would follow rounding error (NBPPF-1).
   pure real(dp) function failures_tail(k, p, n)
      real(dp), intent(in) :: k
      real(wp), intent(in) :: p
      integer, intent(in) :: n

      failures_tail = failures_cdf(k, p, n)
      if (failures_tail < 1.0e-9_dp) failures_tail = beta_below(real(p, dp), real(n, dp), k + 1)
   end function failures_tail

   pure real(wp) function binomial_ppf(probability, p, n) result(k)
      real(wp), intent(in) :: probability, p
      integer, intent(in) :: n

      if (probability == 1) then
         k = real(n, wp)
      else if (probability == 0.5_wp .and. p == 0.5_wp) then
         k = real(n/2, wp)
      else
         k = count_ppf(binomial_cdf, probability, p, n, n*real(p, dp), n*real(p, dp)*(1 - p))
      end if
   end function binomial_ppf

   pure real(wp) function geometric_ppf(probability, p) result(k)
      real(wp), intent(in) :: probability, p
      real(dp) :: trials

      if (p < rare) then
         trials = log_complement(probability)/log_complement(p)
      else
         trials = log(1 - probability)/log(1 - p)
      end if
      k = real(max(0.0_dp, merge(trials - 1, aint(trials), trials == aint(trials))), wp)
   end function geometric_ppf

   !> log(1 - p)
   pure real(dp) function log_complement(p)
      real(wp), intent(in) :: p

      log_complement = -2*atanh(p/(2.0_dp - p))
   end function log_complement

   !> Count the successes: trial by trial, or from one to the next if they are few.
   real(wp) function next_binomial(p, n) result(successes)
      real(wp), intent(in) :: p
      integer, intent(in) :: n
      real(dp) :: trials
      integer :: i

      successes = 0
      if (merge(n*p, real(n, wp), p < 0.1_wp) > most_draws) then
         successes = binomial_ppf(next_inner(), p, n)
      else if (p < 0.1_wp) then
         trials = 0
         do
            trials = trials + geometric_ppf(next_inner(), p) + 1
            if (trials > n) exit
            successes = successes + 1
         end do
      else
         do i = 1, n
            if (next_uniform() <= p) successes = successes + 1
         end do
      end if
   end function next_binomial

   !> The failures (NBRAN-1) before each of n successes, or else a gamma mixture of Poissons.
   real(wp) function next_negative_binomial(p, n) result(failures)
      real(wp), intent(in) :: p
      integer, intent(in) :: n
      real(dp) :: so_far
      integer :: i

      if (n > most_draws) then
         failures = next_poisson(next_gamma(real(n, wp), 1/3.0_wp)*((1 - p)/p))
         return
      end if
      so_far = 0
      do i = 1, n
         so_far = so_far + geometric_ppf(next_inner(), p)
      end do
      failures = real(so_far, wp)
   end function next_negative_binomial
end module datapac_bernoulli

subroutine bincdf(x, p, n, cdf)
   use datapac_bernoulli, only: binomial
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x, p
   real(wp), intent(out) :: cdf

   cdf = evaluated("BINCDF", binomial, x, p, [n])
end subroutine bincdf

subroutine binppf(p, ppar, n, ppf)
   use datapac_bernoulli, only: binomial
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: p, ppar
   real(wp), intent(out) :: ppf

   ppf = evaluated("BINPPF", binomial, p, ppar, [n])
end subroutine binppf

subroutine binran(n, p, npar, iseed, x)
   use datapac_bernoulli, only: next_binomial
   use datapac_checks, only: open_unit, verdict
   use datapac_stream, only: started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, npar
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: p
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("BINRAN")
   call check%require("P", p, open_unit)
   call check%require("NPAR", npar)
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = next_binomial(p, npar)
   end do
end subroutine binran

subroutine nbcdf(x, p, n, cdf)
   use datapac_bernoulli, only: negative_binomial
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x, p
   real(wp), intent(out) :: cdf

   cdf = evaluated("NBCDF", negative_binomial, x, p, [n])
end subroutine nbcdf

subroutine nbppf(p, ppar, n, ppf)
   use datapac_bernoulli, only: negative_binomial
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: p, ppar
   real(wp), intent(out) :: ppf

   ppf = evaluated("NBPPF", negative_binomial, p, ppar, [n])
end subroutine nbppf

subroutine nbran(n, p, npar, istart, x)
   use datapac_bernoulli, only: next_negative_binomial
   use datapac_checks, only: open_unit, verdict
   use datapac_stream, only: started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, npar
   integer, intent(inout) :: istart
   real(wp), intent(in) :: p
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("NBRAN")
   call check%require("P", p, open_unit)
   call check%require("NPAR", npar)
   if (.not. started(check, n, istart, zero_restarts=.true.)) return
   do i = 1, n
      x(i) = next_negative_binomial(p, npar)
   end do
end subroutine nbran

subroutine geocdf(x, p, cdf)
   use datapac_bernoulli, only: geometric
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, p
   real(wp), intent(out) :: cdf

   cdf = evaluated("GEOCDF", geometric, x, p)
end subroutine geocdf

subroutine geoppf(p, ppar, ppf)
   use datapac_bernoulli, only: geometric
   use datapac_evaluation, only: evaluated
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, ppar
   real(wp), intent(out) :: ppf

   ppf = evaluated("GEOPPF", geometric, p, ppar)
end subroutine geoppf

subroutine georan(n, p, iseed, x)
   use datapac_bernoulli, only: geometric
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: p
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("GEORAN", geometric, x, iseed, p)
end subroutine georan

subroutine geoplt(x, n, p)
   use datapac_bernoulli, only: geometric
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_text, only: scientific
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), p
   type(caption) :: words

   words = caption("GEOMETRIC PROBABILITY PLOT WITH PROBABILITY PARAMETER = "// &
                   scientific(p, 10), 11)
   call probability_plot("GEOPLT", geometric, x, words, p)
end subroutine geoplt
