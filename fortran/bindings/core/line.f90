subroutine fits_line(n, x, y, residuals, work_x, work_y, max_steps, tolerance, coefficients, &
                     frame, bounds, slopes, steps, converged, status, sizes, points, halves)
   use edapac_kinds, only: wp
   use edapac_resistant_line, only: fit_line_in, line_fit, line_options
   use edapac_thirds, only: half_slopes
   implicit none
   integer, intent(in) :: n, max_steps
   real(wp), intent(in) :: x(n), y(n), tolerance
   real(wp), intent(out) :: residuals(n), work_x(n), work_y(n), coefficients(2), frame(3), bounds(2)
   real(wp), intent(out) :: slopes(max_steps), points(3, 2), halves(3)
   integer, intent(out) :: steps, status, sizes(3)
   logical, intent(out) :: converged
   type(line_fit) :: fit

   call fit_line_in(x, y, line_options(max_steps, tolerance), fit, residuals, work_x, work_y)
   coefficients = [fit%slope, fit%intercept]
   frame = [fit%origin, fit%level]
   bounds = fit%bounds
   steps = size(fit%slopes)
   slopes(:steps) = fit%slopes
   converged = fit%converged
   status = fit%status
   sizes = fit%parts%sizes
   points(:, 1) = fit%parts%x
   points(:, 2) = fit%parts%y
   halves = half_slopes(fit%parts%x, fit%parts%y)
end subroutine fits_line

subroutine fits_thirds(n, x, y, work_x, work_y, sizes, x_middles, y_middles, status)
   use edapac_kinds, only: wp
   use edapac_thirds, only: split_into_thirds, thirds
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), y(n)
   real(wp), intent(out) :: work_x(n), work_y(n), x_middles(2, 3), y_middles(2, 3)
   integer, intent(out) :: sizes(3), status
   type(thirds) :: parts

   call split_into_thirds(x, y, work_x, work_y, parts, status)
   sizes = parts%sizes
   x_middles = parts%x_middles
   y_middles = parts%y_middles
end subroutine fits_thirds

subroutine fits_half_slope_ratios(nx, ny, x_middles, y_middles, ratios)
   use edapac_kinds, only: wp
   use edapac_selection, only: midpoint
   use edapac_thirds, only: half_slopes
   implicit none
   integer, intent(in) :: nx, ny
   real(wp), intent(in) :: x_middles(2, 3, nx), y_middles(2, 3, ny)
   real(wp), intent(out) :: ratios(nx, ny)
   real(wp) :: halves(3)
   integer :: i, j

   do j = 1, ny
      do i = 1, nx
         halves = half_slopes(midpoint(x_middles(1, :, i), x_middles(2, :, i)), &
                              midpoint(y_middles(1, :, j), y_middles(2, :, j)))
         ratios(i, j) = halves(3)
      end do
   end do
end subroutine fits_half_slope_ratios
