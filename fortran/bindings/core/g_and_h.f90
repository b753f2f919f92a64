!> The paired quantiles of each batch, without its NaNs, at the increasing tail areas p.
subroutine grid_pairs(y, n, batches, p, points, z, sizes, medians, units, pairs)
   use edapac_gaussian, only: gaussian_quantile
   use edapac_grid_quantiles, only: paired_quantiles
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, batches, points
   real(wp), intent(in) :: y(n, batches), p(points)
   real(wp), intent(out) :: z(points), medians(batches), units(batches), pairs(points, 2, batches)
   integer, intent(out) :: sizes(batches)
   integer :: j

   z = gaussian_quantile(p)
   do j = 1, batches
      sizes(j) = count(y(:, j) == y(:, j))
      if (sizes(j) == n) then
         call paired_quantiles(y(:, j), p, medians(j), units(j), pairs(:, :, j))
      else
         call paired_quantiles(pack(y(:, j), y(:, j) == y(:, j)), p, medians(j), units(j), &
                               pairs(:, :, j))
      end if
   end do
end subroutine grid_pairs

!> What a search minimises, for one batch.
subroutine grid_criterion(which, z, pairs, points, kept, a, g, outcome)
   use edapac_grid_estimators, only: criterion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: which, points, kept
   real(wp), intent(in) :: z(points), pairs(points, 2), a, g
   real(wp), intent(out) :: outcome

   outcome = criterion(which, z(:kept), pairs(:kept, :), a, g)
end subroutine grid_criterion

!> The g_p, their standard deviation, and their 40th, 50th and 60th percentiles.
subroutine grid_g_p(z, pairs, points, batches, kept, a, g_p, scatter, bands)
   use edapac_grid_estimators, only: grid_skewness, skewness_band, standard_deviation
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: points, batches, kept(batches)
   real(wp), intent(in) :: z(points), pairs(points, 2, batches), a(batches)
   real(wp), intent(out) :: g_p(points, batches), scatter(batches), bands(3, batches)
   integer :: j

   do j = 1, batches
      g_p(:kept(j), j) = grid_skewness(z(:kept(j)), pairs(:kept(j), :, j), a(j))
      scatter(j) = standard_deviation(g_p(:kept(j), j))
      bands(:, j) = skewness_band(g_p(:kept(j), j))
   end do
end subroutine grid_g_p

!> B, in the data's own units, and h, from the lower half, the upper half and both.
subroutine grid_lines(has_h, z, pairs, points, batches, kept, units, a, g, b, h)
   use edapac_grid_estimators, only: origin_slopes, spread_line
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: both_sides, lower_side
   implicit none
   logical, intent(in) :: has_h
   integer, intent(in) :: points, batches, kept(batches)
   real(wp), intent(in) :: z(points), pairs(points, 2, batches)
   real(wp), intent(in) :: units(batches), a(batches), g(batches)
   real(wp), intent(out) :: b(3, batches), h(3, batches)
   real(wp) :: line(2)
   integer :: j, side

   h = 0
   do j = 1, batches
      if (has_h) then
         do side = lower_side, both_sides
            line = spread_line(z(:kept(j)), pairs(:kept(j), :, j), a(j), g(j), side)
            b(side, j) = units(j)*exp(line(1))
            h(side, j) = line(2)
         end do
      else
         b(:, j) = units(j)*origin_slopes(z(:kept(j)), pairs(:kept(j), :, j), a(j), g(j))
      end if
   end do
end subroutine grid_lines

!> The points behind grid_lines for one batch, in the data's own units, a column for each side.
!> The g model has no points of its own for both sides.
subroutine grid_points(has_h, z, pairs, points, unit, a, g, x, y)
   use edapac_g_and_h, only: g_and_h_transform
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: both_sides, log_adjusted_spread, lower_side
   implicit none
   logical, intent(in) :: has_h
   integer, intent(in) :: points
   real(wp), intent(in) :: z(points), pairs(points, 2), unit, a, g
   real(wp), intent(out) :: x(points, 3), y(points, 3)
   integer :: side

   if (has_h) then
      do side = lower_side, both_sides
         x(:, side) = z**2/2
         y(:, side) = log(unit) + log_adjusted_spread(a - pairs(:, 1), pairs(:, 2) - a, z, g, side)
      end do
   else
      x(:, 1) = g_and_h_transform(z, g, 0.0_wp)
      x(:, 2) = g_and_h_transform(-z, g, 0.0_wp)
      y(:, :2) = unit*(pairs - a)
   end if
end subroutine grid_points

!> The letter values of one batch; columns holds depths, tail areas, lower and upper values.
subroutine letter_pairs(y, n, nominal, median, rows, columns)
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: sample_pairs
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n)
   logical, intent(in) :: nominal
   real(wp), intent(out) :: median, columns(32, 4)
   integer, intent(out) :: rows
   real(wp), allocatable :: depths(:), p(:), pairs(:, :)

   call sample_pairs(y, nominal, median, depths, p, pairs)
   rows = size(p)
   columns(:rows, 1) = depths
   columns(:rows, 2) = p
   columns(:rows, 3:) = pairs
end subroutine letter_pairs

!> The analysis of one table. The columns are z, the two semi-spreads, g_p and its fit, the log
!> adjusted spreads and their fit, and the fitted lower and upper quantiles.
subroutine explore_table(median, pairs, p, rows, side, given, g, g_terms, h, h_terms, &
                         b, limits, tail_areas, columns, status)
   use edapac_gaussian, only: gaussian_cdf, gaussian_quantile
   use edapac_kinds, only: wp
   use edapac_resistant_polynomial, only: polynomial
   use edapac_shape_analysis, only: fit_shape, shape_options
   use edapac_varying_g_and_h, only: fitted_quantile, increasing_between
   implicit none
   integer, intent(in) :: rows, side, given(2), g_terms, h_terms
   real(wp), intent(in) :: median, pairs(rows, 2), p(rows)
   real(wp), intent(inout) :: g(g_terms), h(h_terms)
   real(wp), intent(out) :: b, limits(2), tail_areas(2), columns(rows, 9)
   integer, intent(out) :: status
   integer :: i

   columns(:, 1) = gaussian_quantile(p)
   columns(:, 2) = median - pairs(:, 1)
   columns(:, 3) = pairs(:, 2) - median
   call fit_shape(median, pairs, columns(:, 1), shape_options(side, given(1) /= 0, given(2) /= 0), &
                  b, g, h, columns(:, 4), columns(:, 6), status)
   if (status /= 0) return
   do i = 1, rows
      associate (z => columns(i, 1))
         columns(i, 5) = polynomial(g, z**2)
         columns(i, 7) = log(b) + polynomial(h, z**2)*z**2/2
         columns(i, 8) = fitted_quantile(z, median, b, g, h)
         columns(i, 9) = fitted_quantile(-z, median, b, g, h)
      end associate
   end do
   limits = increasing_between(g, h)
   tail_areas = gaussian_cdf(-abs(limits))
end subroutine explore_table

!> The constants of each of many batches, whose NaNs are left out. ties counts the pairs that
!> have no g_p.
subroutine explore_batches(y, n, batches, nominal, side, given, g, g_terms, h, h_terms, &
                           sizes, a, b, fitted_g, fitted_h, limits, ties, status)
   use edapac_gaussian, only: gaussian_quantile
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: fit_shape, sample_pairs, shape_options
   use edapac_varying_g_and_h, only: increasing_between
   implicit none
   integer, intent(in) :: n, batches, side, given(2), g_terms, h_terms
   real(wp), intent(in) :: y(n, batches), g(g_terms), h(h_terms)
   logical, intent(in) :: nominal
   integer, intent(out) :: sizes(batches), ties(batches), status(batches)
   real(wp), intent(out) :: a(batches), b(batches), limits(2, batches)
   real(wp), intent(out) :: fitted_g(g_terms, batches), fitted_h(h_terms, batches)
   real(wp), allocatable :: depths(:), p(:), pairs(:, :)
   real(wp) :: z(32), g_p(32), log_spreads(32)
   integer :: j, rows, previous_size

   previous_size = 0
   do j = 1, batches
      sizes(j) = count(y(:, j) == y(:, j))
      if (sizes(j) == n) then
         call sample_pairs(y(:, j), nominal, a(j), depths, p, pairs)
      else
         call sample_pairs(pack(y(:, j), y(:, j) == y(:, j)), nominal, a(j), depths, p, pairs)
      end if
      rows = size(p)
      if (sizes(j) /= previous_size) z(:rows) = gaussian_quantile(p)
      previous_size = sizes(j)
      fitted_g(:, j) = g
      fitted_h(:, j) = h
      call fit_shape(a(j), pairs, z(:rows), shape_options(side, given(1) /= 0, given(2) /= 0), &
                     b(j), fitted_g(:, j), fitted_h(:, j), g_p(:rows), log_spreads(:rows), &
                     status(j))
      ties(j) = count(g_p(:rows) /= g_p(:rows))
      if (status(j) == 0) limits(:, j) = increasing_between(fitted_g(:, j), fitted_h(:, j))
   end do
end subroutine explore_batches

!> Fitted quantiles at the probabilities p, and the Gaussian quantiles of those.
subroutine shape_quantiles(p, n, a, b, g, g_terms, h, h_terms, z, quantiles)
   use edapac_gaussian, only: gaussian_quantile
   use edapac_kinds, only: wp
   use edapac_varying_g_and_h, only: fitted_quantile
   implicit none
   integer, intent(in) :: n, g_terms, h_terms
   real(wp), intent(in) :: p(n), a, b, g(g_terms), h(h_terms)
   real(wp), intent(out) :: z(n), quantiles(n)
   integer :: i

   do i = 1, n
      z(i) = gaussian_quantile(p(i))
      quantiles(i) = fitted_quantile(z(i), a, b, g, h)
   end do
end subroutine shape_quantiles

!> The plotting positions of a sorted sample of n.
subroutine shape_positions(n, p)
   use edapac_kinds, only: wp
   use edapac_shape_steps, only: tail_area
   implicit none
   integer, intent(in) :: n
   real(wp), intent(out) :: p(n)
   integer :: i

   do i = 1, n
      p(i) = tail_area(real(i, wp), n)
   end do
end subroutine shape_positions
