!> Fit a line to each batch of points. `own_x` and `own_y` receive the points, after serving as
!> work space. The slopes tried lie end to end in `slopes`, and `slope_ends` says where.
subroutine resistant_lines(n, x, y, batches, ends, precision, max_steps, tolerance, by_thirds, &
                           residuals, own_x, own_y, slopes, slope_ends, coefficients, anchors, &
                           bounds, converged, sizes, points, halves, statuses)
   use edapac_kinds, only: wp
   use edapac_resistant_line, only: fit_line_in, line_fit, line_options
   use edapac_thirds, only: half_slopes_between
   implicit none
   integer, intent(in) :: n, batches, ends(batches), max_steps
   real(wp), intent(in) :: x(n), y(n), precision, tolerance
   logical, intent(in) :: by_thirds
   real(wp), intent(out) :: residuals(n), own_x(n), own_y(n)
   real(wp), intent(inout) :: slopes(*)
   real(wp), intent(out) :: coefficients(2, batches), anchors(3, batches), bounds(2, batches)
   real(wp), intent(out) :: points(3, 2, batches), halves(3, batches)
   integer, intent(out) :: slope_ends(0:batches), sizes(3, batches), statuses(batches)
   logical, intent(out) :: converged(batches)
   type(line_options) :: options
   type(line_fit) :: fit
   integer :: k, first, last

   options = line_options(max_steps, tolerance, level_by_thirds=by_thirds)
   slope_ends(0) = 0
   last = 0
   do k = 1, batches
      first = last + 1
      last = ends(k)
      call fit_line_in(x(first:last), y(first:last), options, fit, residuals(first:last), &
                       own_x(first:last), own_y(first:last))
      own_x(first:last) = x(first:last)
      own_y(first:last) = y(first:last)
      slope_ends(k) = slope_ends(k - 1) + size(fit%slopes)
      slopes(slope_ends(k - 1) + 1:slope_ends(k)) = fit%slopes
      coefficients(:, k) = [fit%slope, fit%intercept]
      anchors(:, k) = [fit%origin, fit%level]
      bounds(:, k) = fit%bounds
      converged(k) = fit%converged
      sizes(:, k) = fit%parts%sizes
      points(:, 1, k) = fit%parts%x
      points(:, 2, k) = fit%parts%y
      halves(:, k) = half_slopes_between(fit%parts%x_middles, fit%parts%y_middles, precision)
      statuses(k) = fit%status
   end do
end subroutine resistant_lines

subroutine middles_of_thirds(n, x, y, work_x, work_y, x_middles, y_middles, status)
   use edapac_kinds, only: wp
   use edapac_status, only: no_middle_third, success
   use edapac_thirds, only: middle, split_into_thirds, thirds
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), y(n)
   real(wp), intent(out) :: work_x(n), work_y(n), x_middles(2, 3), y_middles(2, 3)
   integer, intent(out) :: status
   type(thirds) :: parts

   call split_into_thirds(x, y, work_x, work_y, parts, status)
   if (status == success .and. parts%sizes(middle) == 0) status = no_middle_third
   x_middles = parts%x_middles
   y_middles = parts%y_middles
end subroutine middles_of_thirds

subroutine half_slope_ratios(nx, ny, x_middles, y_middles, precision, ratios)
   use edapac_kinds, only: wp
   use edapac_thirds, only: half_slopes_between
   implicit none
   integer, intent(in) :: nx, ny
   real(wp), intent(in) :: x_middles(2, 3, nx), y_middles(2, 3, ny), precision
   real(wp), intent(out) :: ratios(ny, nx)
   real(wp) :: halves(3)
   integer :: i, j

   do i = 1, nx
      do j = 1, ny
         halves = half_slopes_between(x_middles(:, :, i), y_middles(:, :, j), precision)
         ratios(j, i) = halves(3)
      end do
   end do
end subroutine half_slope_ratios
