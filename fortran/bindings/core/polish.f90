!> Polish each table. It is a list of values with their rows and columns or, if none are `listed`,
!> a grid given row by row. The effects lie end to end, as the values do.
subroutine polish_tables(n, values, tables, ends, shapes, listed, rows, columns, has_gaps, &
                         precision, limit, to_convergence, eps, start, centre_last, own_values, &
                         residuals, row_effects, column_effects, commons, half_steps, converged, &
                         resolutions, parts, statuses)
   use edapac_kinds, only: wp
   use edapac_median_polish, only: polish_options, polish_outcome
   use edapac_polish_tables, only: count_parts, polish_table
   implicit none
   integer, intent(in) :: n, tables, ends(tables), shapes(2, tables), listed, limit, start
   real(wp), intent(in) :: values(n), precision, eps
   integer, intent(in) :: rows(listed), columns(listed)
   logical, intent(in) :: has_gaps, to_convergence, centre_last
   real(wp), intent(out) :: own_values(n), residuals(n), commons(tables), resolutions(tables)
   real(wp), intent(inout) :: row_effects(*), column_effects(*)
   integer, intent(out) :: half_steps(tables), parts(tables), statuses(tables)
   logical, intent(out) :: converged(tables)
   type(polish_options) :: options
   type(polish_outcome) :: outcome
   integer :: k, first, last, coded, from(2), to(2)

   options = polish_options(limit, to_convergence, eps, start, centre_last)
   last = 0
   to = 0
   parts = 1
   do k = 1, tables
      first = last + 1
      last = ends(k)
      coded = min(last, listed)
      from = to + 1
      to = to + shapes(:, k)
      own_values(first:last) = values(first:last)
      residuals(first:last) = values(first:last)
      call polish_table(residuals(first:last), rows(first:coded), columns(first:coded), has_gaps, &
                        precision, options, row_effects(from(1):to(1)), &
                        column_effects(from(2):to(2)), outcome)
      commons(k) = outcome%common
      half_steps(k) = outcome%half_steps
      converged(k) = outcome%converged
      resolutions(k) = outcome%resolution
      statuses(k) = outcome%status
      if (outcome%status /= 0 .or. .not. (has_gaps .or. listed > 0)) cycle
      parts(k) = count_parts(residuals(first:last), rows(first:coded), columns(first:coded), &
                             row_effects(from(1):to(1)), column_effects(from(2):to(2)))
   end do
end subroutine polish_tables

subroutine comparison_values(n, row_effects, column_effects, commons, values)
   use edapac_kinds, only: wp
   use edapac_median_polish, only: comparison_value
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: row_effects(n), column_effects(n), commons(n)
   real(wp), intent(out) :: values(n)

   values = comparison_value(row_effects, column_effects, commons, as_printed=.false.)
end subroutine comparison_values
