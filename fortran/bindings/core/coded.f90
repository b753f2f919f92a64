subroutine cell_values(y, n, rows, columns, height, width, rule, counts, chosen, chosen_columns)
   use edapac_kinds, only: wp
   use edapac_table_cells, only: choose_in_cells
   implicit none
   integer, intent(in) :: n, rows(n), columns(n), height, width, rule
   real(wp), intent(in) :: y(n)
   integer, intent(out) :: counts(height), chosen_columns(n)
   real(wp), intent(out) :: chosen(n)

   call choose_in_cells(y, rows, columns, width, rule, counts, chosen, chosen_columns)
end subroutine cell_values

!> The ASCII codes of the chosen values, and the hinges, inner fences and outer fences of y.
subroutine cell_codes(y, n, data_epsilon, chosen, cells, codes, limits)
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_hinges, only: batch_summary, summarize
   use edapac_kinds, only: wp
   use edapac_table_codes, only: put_codes
   implicit none
   integer, intent(in) :: n, cells
   real(wp), intent(in) :: y(n), data_epsilon, chosen(cells)
   integer(int8), intent(out) :: codes(cells)
   real(wp), intent(out) :: limits(6)
   type(batch_summary) :: summary

   summary = summarize(y, data_epsilon)
   limits = [summary%lower_hinge, summary%upper_hinge, summary%inner_fences, summary%outer_fences]
   call put_codes(summary, chosen, codes)
end subroutine cell_codes
