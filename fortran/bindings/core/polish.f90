!> Polish a list of cells or, if there are no subscripts, a grid given row by row.
subroutine fits_polish(n, residuals, listed, rows, columns, work, tags, nr, nc, has_gaps, limit, &
                       to_convergence, start, centre_last, common, row_effects, column_effects, &
                       half_steps, converged, resolution, status)
   use edapac_decimal, only: decimal_fuzz
   use edapac_status, only: table_not_finite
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
