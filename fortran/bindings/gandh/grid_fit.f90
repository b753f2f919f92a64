!> Entry points of fit_g_and_h. pairs(point, lower or upper, batch) are quantiles measured from
!> the batch's median in its unit, and so is A. Only the first `kept` points of a grid are used.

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
