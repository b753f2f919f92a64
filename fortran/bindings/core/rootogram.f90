subroutine default_boundaries(n, y, precision, right_closed, room, boundaries, count, status)
   use edapac_bins, only: choose_boundaries
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, room
   real(wp), intent(in) :: y(n), precision
   logical, intent(in) :: right_closed
   real(wp), intent(out) :: boundaries(room)
   integer, intent(out) :: count, status
   real(wp), allocatable :: chosen(:)

   call choose_boundaries(y, precision, right_closed, chosen, status)
   count = min(room, size(chosen))
   boundaries(:count) = chosen(:count)
end subroutine default_boundaries

subroutine bin_counts(n, y, precision, k, boundaries, right_closed, counts)
   use edapac_bins, only: count_in_bins
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   real(wp), intent(in) :: y(n), precision, boundaries(k)
   logical, intent(in) :: right_closed
   real(wp), intent(out) :: counts(k + 1)

   call count_in_bins(y, precision, boundaries, right_closed, counts)
end subroutine bin_counts

subroutine curve_by_hinges(n, y, k, boundaries, counts, total, needs_sd, depth, hinges, mean, sd, &
                           status)
   use edapac_comparison_curve, only: hinge_depth
   use edapac_fitted_counts, only: fit_by_hinges
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, k
   real(wp), intent(in) :: y(n), boundaries(k), counts(k + 1), total
   logical, intent(in) :: needs_sd
   real(wp), intent(out) :: depth, hinges(2), mean, sd
   integer, intent(out) :: status

   depth = hinge_depth(total)
   call fit_by_hinges(y, boundaries, counts, needs_sd, hinges, mean, sd, status)
end subroutine curve_by_hinges

subroutine counts_under_curve(k, boundaries, total, mean, sd, approximate, fitted)
   use edapac_fitted_counts, only: gaussian_fit
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: k
   real(wp), intent(in) :: boundaries(k), total, mean, sd
   logical, intent(in) :: approximate
   real(wp), intent(out) :: fitted(k + 1)

   call gaussian_fit(boundaries, total, mean, sd, approximate, fitted)
end subroutine counts_under_curve

subroutine counts_by_probabilities(k, total, below, above, fitted)
   use edapac_comparison_curve, only: expected_counts
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: k
   real(wp), intent(in) :: total, below(k), above(k)
   real(wp), intent(out) :: fitted(k + 1)

   fitted = expected_counts(total, below, above)
end subroutine counts_by_probabilities

subroutine likeliest_poisson(n, values, counts, mean)
   use edapac_fitted_counts, only: mean_count
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: values(n), counts(n)
   real(wp), intent(out) :: mean

   mean = mean_count(values, counts)
end subroutine likeliest_poisson

subroutine likeliest_negative_binomial(n, values, counts, successes, probability, status)
   use edapac_fitted_counts, only: fit_negative_binomial
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: values(n), counts(n)
   real(wp), intent(out) :: successes, probability
   integer, intent(out) :: status

   call fit_negative_binomial(values, counts, successes, probability, status)
end subroutine likeliest_negative_binomial

!> Compare counts with a fit. The statistics are over bins `first` to `last`, and the likelihood
!> ratio takes its fitted counts from `exact`.
subroutine compare_counts(bins, counts, fitted, exact, first, last, residuals, bars, squares, &
                          chi_square, ratio, allowance)
   use edapac_comparison_curve, only: bar_length, double_root_residual
   use edapac_fitted_counts, only: likelihood_ratio, pearson_chi_square, small_count_allowance, &
                                   sum_of_squares
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: bins, first, last
   real(wp), intent(in) :: counts(bins), fitted(bins), exact(bins)
   real(wp), intent(out) :: residuals(bins), squares, chi_square, ratio, allowance
   integer, intent(out) :: bars(bins)

   residuals = double_root_residual(counts, fitted)
   bars = bar_length(residuals)
   squares = sum_of_squares(residuals(first:last))
   chi_square = pearson_chi_square(counts(first:last), fitted(first:last))
   ratio = likelihood_ratio(counts(first:last), exact(first:last))
   allowance = small_count_allowance(fitted(first:last))
end subroutine compare_counts

subroutine bin_measures(k, boundaries, counts, fitted, raw_residuals, widths, densities, &
                        rootogram_residuals)
   use edapac_fitted_counts, only: measure_bins
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: k
   real(wp), intent(in) :: boundaries(k), counts(k + 1), fitted(k + 1)
   real(wp), intent(out) :: raw_residuals(k + 1), widths(k + 1), densities(k + 1)
   real(wp), intent(out) :: rootogram_residuals(k + 1)

   call measure_bins(boundaries, counts, fitted, raw_residuals, widths, densities, &
                     rootogram_residuals)
end subroutine bin_measures
