!> Fits to a frequency distribution, and how far its counts lie from them.
module edapac_fitted_counts
   use edapac_comparison_curve, only: gaussian_counts, interpolate_hinges, match_hinges
   use edapac_finite, only: is_finite, not_a_number
   use edapac_hinges, only: batch_summary, summarize
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_status, only: curve_not_finite, equal_hinges, hinge_in_open_bin, not_overdispersed, &
                            success
   implicit none
   private
   public :: fit_by_hinges, gaussian_fit, mean_count, fit_negative_binomial
   public :: sum_of_squares, pearson_term, pearson_chi_square, likelihood_ratio
   public :: small_count_allowance, measure_bins

contains

   !> The Gaussian curve with the hinges of y or, if y is empty, those interpolated from the counts.
   pure subroutine fit_by_hinges(y, boundaries, counts, needs_sd, hinges, mean, sd, status)
      real(wp), contiguous, intent(in) :: y(:), boundaries(:), counts(:)
      logical, intent(in) :: needs_sd
      real(wp), intent(out) :: hinges(2), mean, sd
      integer, intent(out) :: status
      type(batch_summary) :: summary
      real(wp) :: shrink
      logical :: found

      found = .true.
      if (size(y) > 0) then
         summary = summarize(y)
         hinges = [summary%lower_hinge, summary%upper_hinge]
      else
         shrink = shrinkage(boundaries)
         call interpolate_hinges(boundaries/shrink, counts, hinges, found)
         hinges = hinges*shrink
      end if
      shrink = shrinkage(hinges)
      call match_hinges(hinges/shrink, mean, sd)
      mean = mean*shrink
      sd = sd*shrink

      status = success
      if (.not. found) then
         status = hinge_in_open_bin
      else if (needs_sd .and. .not. sd > 0) then
         status = equal_hinges
      else if (.not. is_finite(mean) .or. (needs_sd .and. .not. is_finite(sd))) then
         status = curve_not_finite
      end if
   end subroutine fit_by_hinges

   !> What to divide huge values by, so that their difference times a count does not overflow.
   pure real(wp) function shrinkage(values)
      real(wp), intent(in) :: values(:)
      real(wp), parameter :: headroom = 2.0_wp**80

      shrinkage = merge(headroom, 1.0_wp, maxval(abs(values)) > huge(values)/headroom)
   end function shrinkage

   pure subroutine gaussian_fit(boundaries, total, mean, sd, approximate, fitted)
      real(wp), intent(in) :: boundaries(:), total, mean, sd
      logical, intent(in) :: approximate
      real(wp), intent(out) :: fitted(:)
      real(wp), allocatable :: z(:)

      allocate (z(size(boundaries)))
      z = (boundaries - mean)/sd
      where (abs(boundaries - mean) > huge(z)) z = (boundaries/2 - mean/2)/sd*2
      call gaussian_counts(z, total, approximate, .false., fitted)
   end subroutine gaussian_fit

   !> The mean of values that occur so often. It is the likeliest mean of a Poisson distribution,
   !> and of a negative binomial.
   pure real(wp) function mean_count(values, counts)
      real(wp), intent(in) :: values(:), counts(:)

      mean_count = sum(counts*values)/sum(counts)
   end function mean_count

   !> The likeliest negative binomial. There is one just if the variance exceeds the mean, and the
   !> likelihood then has a single peak, which is found by halving the logarithm of `successes`.
   pure subroutine fit_negative_binomial(values, counts, successes, probability, status)
      real(wp), intent(in) :: values(:), counts(:)
      real(wp), intent(out) :: successes, probability
      integer, intent(out) :: status
      real(wp), parameter :: least_excess = 1.0e-9_wp  ! of the variance, relative to the mean
      real(wp) :: mean, variance, low, high

      mean = mean_count(values, counts)
      variance = sum(counts*(values - mean)**2)/sum(counts)
      successes = 0
      probability = 0
      status = not_overdispersed
      if (.not. variance > mean*(1 + least_excess)) return
      status = success
      low = 1.0e-30_wp
      high = 1.0e6_wp*mean*(mean/(variance - mean)) + 1
      do while (high - low > 1.0e-14_wp*high)
         successes = sqrt(low)*sqrt(high)
         call allow_interrupt(size(values))
         if (sum(counts*score(values, mean, successes), counts > 0) > 0) then
            low = successes
         else
            high = successes
         end if
      end do
      probability = successes/(successes + mean)
   end subroutine fit_negative_binomial

   !> A value's share of the slope of the log-likelihood in r, the number of successes. That is
   !> digamma(r + value) - digamma(r) - log(1 + mean/r), less a term t that sums to 0 over the data
   !> and would swamp the rest when r is large.
   elemental real(wp) function score(value, mean, r)
      real(wp), intent(in) :: value, mean, r
      real(wp) :: t
      integer :: power

      t = (value - mean)/(r + mean)
      if (abs(t) > 0.01_wp) then
         score = log((r + value)/(r + mean)) - t
      else
         score = 0
         do power = 9, 2, -1
            score = -t*(score + 1.0_wp/power)
         end do
         score = t*score
      end if
      score = score + (log_less_digamma(r) - log_less_digamma(r + value))
   end function score

   !> By the recurrence up to 20, and from there by Stirling's series.
   elemental real(wp) function log_less_digamma(x) result(gap)
      real(wp), intent(in) :: x
      real(wp) :: z, w

      gap = 0
      z = x
      do while (z < 20)
         gap = gap + 1/z
         z = z + 1
      end do
      w = 1/z**2
      gap = gap + log(x/z) + 0.5_wp/z &
            + w*(1/12.0_wp - w*(1/120.0_wp - w*(1/252.0_wp - w*(1/240.0_wp - w/132))))
   end function log_less_digamma

   pure real(wp) function sum_of_squares(residuals)
      real(wp), intent(in) :: residuals(:)

      sum_of_squares = sum(residuals**2)
   end function sum_of_squares

   pure real(wp) function pearson_chi_square(observed, fitted)
      real(wp), intent(in) :: observed(:), fitted(:)

      pearson_chi_square = sum(pearson_term(observed, fitted))
   end function pearson_chi_square

   !> A bin's term of Pearson's chi-square: infinite for a count where none is possible.
   elemental real(wp) function pearson_term(observed, fitted)
      real(wp), intent(in) :: observed, fitted

      pearson_term = 0
      if (observed /= fitted) pearson_term = (observed - fitted)*((observed - fitted)/fitted)
   end function pearson_term

   !> Twice the logarithm of the ratio of the counts' likelihood under themselves and under the fit.
   pure real(wp) function likelihood_ratio(observed, fitted)
      real(wp), intent(in) :: observed(:), fitted(:)

      likelihood_ratio = 2*sum(observed*log(observed/fitted), observed > 0)
   end function likelihood_ratio

   !> Tukey's reduction of the degrees of freedom, for fitted counts below 1.
   pure real(wp) function small_count_allowance(fitted)
      real(wp), intent(in) :: fitted(:)

      small_count_allowance = sum((1 - fitted)**2, fitted < 1)
   end function small_count_allowance

   !> Each bin's raw residual, width, count per unit of width, and residual in roots of that.
   !> The two open bins have no width, and get NaN for the last three.
   pure subroutine measure_bins(boundaries, counts, fitted, raw_residuals, widths, densities, &
                                rootogram_residuals)
      real(wp), intent(in) :: boundaries(:), counts(:), fitted(:)
      real(wp), intent(out) :: raw_residuals(:), widths(:), densities(:), rootogram_residuals(:)
      integer :: last

      last = size(boundaries)
      raw_residuals = counts - fitted
      widths = not_a_number
      widths(2:last) = boundaries(2:) - boundaries(:last - 1)
      densities = counts/widths
      rootogram_residuals = (sqrt(counts) - sqrt(fitted))/sqrt(widths)
   end subroutine measure_bins
end module edapac_fitted_counts
