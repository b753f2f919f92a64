!> The gamma distribution, and the beta variates that are made from it.
module datapac_gamma
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_arithmetic, only: is_finite, power
   use datapac_checks, only: finite_positive, open_unit, positive
   use datapac_evaluation, only: cdf, evaluation
   use datapac_incomplete, only: gamma_below
   use datapac_normal, only: fill_normal
   use datapac_stream, only: next_uniform
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: gamma_family, gamma_ppf, plotted_quantiles, next_gamma, next_beta

contains

   subroutine gamma_family(e)
      type(evaluation), intent(inout) :: e

      if (.not. e%accepts("GAMMA", e%shape, finite_positive)) return
      if (e%wanted == cdf) then
         if (e%within(positive)) e%y = real(gamma_below(real(e%shape, dp), real(e%x, dp)), wp)
      else
         if (e%within(open_unit)) e%y = real(gamma_ppf(e%x, real(e%shape, dp)), wp)
      end if
   end subroutine gamma_family

   pure real(dp) function gamma_ppf(p, shape)
      real(wp), intent(in) :: p
      real(dp), intent(in) :: shape

      gamma_ppf = root(p, shape, exp((log(real(p, dp)) + log_gamma(shape + 1))/shape), .false.)
   end function gamma_ppf

   !> GAMPLT's quantiles. It searches in the working precision, and if `chained` it bounds each
   !> by the next. Where that search would overflow (GAMPLT-1), these are GAMPPF's.
   pure function plotted_quantiles(p, shape, chained) result(x)
      real(wp), intent(in) :: p(:), shape
      logical, intent(in) :: chained
      real(wp), allocatable :: x(:)
      real(dp) :: a, floor
      logical :: single
      integer :: i

      a = shape
      single = 0.001_wp <= shape .and. shape < 25
      if (single) single = is_finite(real(gamma_ppf(maxval(p), a), wp)**shape)
      allocate (x(size(p)))
      do i = size(p), 1, -1
         floor = (p(i)*shape*real(gamma(a), wp))**(1/shape)
         if (.not. single) then
            x(i) = real(gamma_ppf(p(i), a), wp)
         else if (chained .and. i < size(p)) then
            x(i) = real(root(p(i), a, floor, single, real(x(i + 1), dp)), wp)
         else
            x(i) = real(root(p(i), a, floor, single), wp)
         end if
      end do
   end function plotted_quantiles

   !> Bisect for a quantile, up to `ceiling` or else between two multiples of `floor`.
   pure real(dp) function root(p, shape, floor, single, ceiling) result(middle)
      real(wp), intent(in) :: p
      real(dp), intent(in) :: shape, floor
      logical, intent(in) :: single  !< round every step to the working precision
      real(dp), intent(in), optional :: ceiling
      real(dp) :: low, high, found
      integer :: step

      low = floor
      if (present(ceiling)) then
         high = ceiling
      else
         do step = 1, merge(30000, 1, floor > 0)
            high = rounded(step*floor)
            if (probability(high) >= p) exit
            low = high
         end do
      end if
      middle = rounded((low + high)/2)
      do step = 0, 100
         found = probability(middle)
         if (found == p) exit
         if (found > p) then
            high = middle
         else
            low = middle
         end if
         middle = rounded((low + high)/2)
         if (abs(middle - low) < merge(real(1.0e-7_wp, dp), 1.0e-10_dp, single)) exit
         if (middle == high .and. found < p) exit
      end do

   contains

      pure real(dp) function rounded(x)
         real(dp), intent(in) :: x

         rounded = x
         if (single) rounded = real(x, wp)
      end function rounded

      pure real(dp) function probability(x)
         real(dp), intent(in) :: x

         if (single) then
            probability = single_cdf(real(shape, wp), real(x, wp))
         else
            probability = gamma_below(shape, x)
         end if
      end function probability
   end function root

   !> The distribution function in the working precision, whose rounding GAMPLT prints.
   pure real(wp) function single_cdf(a, x) result(p)
      real(wp), intent(in) :: a, x
      real(wp) :: term, series
      integer :: j

      call allow_interrupt(50)
      term = 1/a
      series = term
      do j = 1, 1000
         term = x*term/(a + j)
         series = series + term
         if (j > x - a + x*1.0e7_wp*term/series) exit
      end do
      p = x**a*exp(-x)*series/real(gamma(real(a, dp)), wp)
   end function single_cdf

   !> A variate for a shape above 1/3: the cube of a normal one, with rejection.
   real(wp) function next_gamma(shape, third) result(x)
      real(wp), intent(in) :: shape
      real(wp), intent(in) :: third  !< 1/3, which GAMRAN and BETRAN round differently
      real(wp) :: z(1), z_best, x_best, chance

      z_best = sqrt(1/(9*shape)) - 1.73205081_wp
      x_best = cubed(z_best)
      do
         call fill_normal(z)
         x = cubed(z(1))
         if (x < 0) cycle
         if (shape <= 300 .and. x_best > 0) then
            chance = (x/x_best)**(shape - third)*exp(z(1)**2/2 - x - z_best**2/2 + x_best)
         else
            chance = chance_by_logarithms(real(shape, dp), real(z(1), dp))
         end if
         if (next_uniform() <= chance) return
      end do

   contains

      pure real(wp) function cubed(deviate)
         real(wp), intent(in) :: deviate

         cubed = shape*power(1 - 1/(9*shape) + sqrt(1/(9*shape))*deviate, 3)
      end function cubed
   end function next_gamma

   !> The chance of keeping a variate, where its two factors overflow REAL*4 (GAMRAN-1).
   pure real(wp) function chance_by_logarithms(shape, z) result(chance)
      real(dp), intent(in) :: shape, z
      real(dp) :: deviates(2), x(2), heights(2)

      chance = 1
      if (shape > 1.0e6_dp) return  ! the cube is then exact to REAL*4
      deviates = [z, sqrt(1/(9*shape)) - sqrt(3.0_dp)]
      x = shape*(1 - 1/(9*shape) + deviates/sqrt(9*shape))**3
      heights = (shape - 1/3.0_dp)*log(x) - x + deviates**2/2
      chance = real(exp(heights(1) - heights(2)), wp)
   end function chance_by_logarithms

   real(wp) function next_beta(alpha, beta)
      real(wp), intent(in) :: alpha, beta
      real(wp) :: first

      first = next_gamma(alpha, 1/3.0_wp)/2  ! halved, so that the sum cannot overflow
      next_beta = first/(first + next_gamma(beta, 1/3.0_wp)/2)
   end function next_beta
end module datapac_gamma

subroutine gamcdf(x, gamma, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_gamma, only: gamma_family
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, gamma
   real(wp), intent(out) :: cdf

   cdf = evaluated("GAMCDF", gamma_family, x, gamma)
end subroutine gamcdf

subroutine gamppf(p, gamma, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_gamma, only: gamma_family
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, gamma
   real(wp), intent(out) :: ppf

   ppf = evaluated("GAMPPF", gamma_family, p, gamma)
end subroutine gamppf

subroutine gamran(n, gamma, iseed, x)
   use datapac_checks, only: interval, verdict
   use datapac_gamma, only: next_gamma
   use datapac_stream, only: started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: gamma
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("GAMRAN")
   call check%require("GAMMA", gamma, interval(nearest(1/3.0_wp, 1.0_wp), huge(1.0_wp), &
                                               "above 1/3, and finite"))
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = next_gamma(gamma, 0.3333333_wp)
   end do
end subroutine gamran

subroutine betran(n, alpha, beta, iseed, x)
   use datapac_checks, only: interval, verdict
   use datapac_gamma, only: next_beta
   use datapac_stream, only: started
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: alpha, beta
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check
   integer :: i

   check = verdict("BETRAN")
   call check%require("ALPHA", alpha, interval(1.0_wp, huge(1.0_wp), "1 or more, and finite"))
   call check%require("BETA", beta, interval(1.0_wp, huge(1.0_wp), "1 or more, and finite"))
   if (.not. started(check, n, iseed)) return
   do i = 1, n
      x(i) = next_beta(alpha, beta)
   end do
end subroutine betran

subroutine gamplt(x, n, gamma)
   use datapac_checks, only: finite_positive, verdict
   use datapac_gamma, only: plotted_quantiles
   use datapac_probability_plot, only: caption, draw, plottable, tail_length, tail_points, &
                                       uniform_medians
   use datapac_text, only: scientific
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), gamma
   type(verdict) :: check
   type(caption) :: words

   check = verdict("GAMPLT")
   call check%require("GAMMA", gamma, finite_positive)
   if (.not. plottable(check, x)) return
   words = caption("Gamma probability plot with shape parameter = "//scientific(gamma, 10), 16, &
                   "sample size", "estimated")
   call draw(check, x, plotted_quantiles(uniform_medians(n), gamma, chained=.true.), words, &
             tail_length(plotted_quantiles(tail_points, gamma, chained=.false.)))
end subroutine gamplt
