! The resistant line and median polish, with arguments that f2py can pass.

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

!> Polish a list of cells or, if there are no subscripts, a grid given row by row.
subroutine fits_polish(n, residuals, listed, rows, columns, work, tags, nr, nc, has_gaps, limit, &
                       to_convergence, start, centre_last, common, row_effects, column_effects, &
                       half_steps, converged, resolution, status)
   use edapac_decimal, only: decimal_fuzz
   use edapac_fit_basics, only: table_not_finite
   use edapac_fixed_point, only: decimal_scale, make_whole
   use edapac_kinds, only: wp
   use edapac_median_polish, only: polish, polish_options, polish_outcome
   use edapac_polish_grid, only: grid_layout
   use edapac_polish_layouts, only: by_columns, by_rows
   use edapac_polish_list, only: list_layout
   implicit none
   integer, intent(in) :: n, listed, nr, nc, limit, start
   real(wp), intent(inout), target :: residuals(n), work(listed)
   integer, intent(in), target :: rows(listed), columns(listed)
   integer, intent(inout), target :: tags(listed)
   logical, intent(in) :: has_gaps, to_convergence, centre_last
   real(wp), intent(out) :: common, row_effects(nr), column_effects(nc), resolution
   integer, intent(out) :: half_steps, status
   logical, intent(out) :: converged
   type(polish_options) :: options
   type(polish_outcome) :: outcome
   type(grid_layout) :: grid
   type(list_layout) :: list
   real(wp) :: scale

   scale = decimal_scale(residuals, decimal_fuzz)
   if (scale > 1) call make_whole(residuals, scale)
   options = polish_options(limit, to_convergence, start, centre_last)
   if (listed == 0) then
      grid%residuals(1:nc, 1:nr) => residuals
      grid%has_gaps = has_gaps
      call polish(grid, options, row_effects, column_effects, outcome)
   else
      list%residuals => residuals
      list%work => work
      list%tags => tags
      list%sides(by_rows)%subscripts => rows
      list%sides(by_columns)%subscripts => columns
      list%first_subscript = 0
      call polish(list, options, row_effects, column_effects, outcome)
   end if
   if (scale > 1) residuals = residuals/scale
   row_effects = row_effects/scale
   column_effects = column_effects/scale
   common = outcome%common/scale
   half_steps = outcome%half_steps
   converged = outcome%converged
   resolution = outcome%resolution/scale
   status = merge(table_not_finite, outcome%status, count(abs(residuals) > huge(common)) > 0)
end subroutine fits_polish

subroutine fits_comparison_values(n, row_effects, column_effects, common, values)
   use edapac_kinds, only: wp
   use edapac_median_polish, only: comparison_value
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: row_effects(n), column_effects(n), common
   real(wp), intent(out) :: values(n)

   values = comparison_value(row_effects, column_effects, common, as_printed=.false.)
end subroutine fits_comparison_values
