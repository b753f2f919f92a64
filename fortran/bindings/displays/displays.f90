!> Boxplots, condensed plots and coded tables for Python.

!> An axis travels as five integers: tenths of the mantissa, exponent, first and last cell, rule.
module displays_axis_codes
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_axis, only: axis, fuzz_for
   use edapac_kinds, only: wp
   implicit none
   private
   public :: packed, unpacked

contains

   pure function packed(along)
      type(axis), intent(in) :: along
      integer(int64) :: packed(5)

      packed = [integer(int64) :: nint(10*along%mantissa), along%exponent, &
                along%first, along%last, along%rule]
   end function packed

   pure type(axis) function unpacked(codes, data_epsilon)
      integer(int64), intent(in) :: codes(5)
      real(wp), intent(in) :: data_epsilon

      unpacked = axis(real(codes(1), wp)/10, int(codes(2)), codes(3), codes(4), int(codes(5)), &
                      fuzz_for(data_epsilon))
   end function unpacked

end module displays_axis_codes

subroutine nice_axis(low, high, room, rule, data_epsilon, codes, upper_edge)
   use, intrinsic :: iso_fortran_env, only: int64
   use displays_axis_codes, only: packed
   use edapac_axis, only: axis, by_columns, ceiling_cell, fit_axis
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: low, high, data_epsilon
   integer, intent(in) :: room, rule
   integer(int64), intent(out) :: codes(5), upper_edge
   type(axis) :: fitted

   fitted = fit_axis(low, high, room, rule, data_epsilon)
   codes = packed(fitted)
   upper_edge = merge(ceiling_cell(fitted, high), fitted%last + 1, rule == by_columns)
end subroutine nice_axis

subroutine box_summaries(y, n, groups, grouped, boxes, data_epsilon, &
                         numbers, sizes, strays, positions, far)
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_box_groups, only: box_numbers, summarize_groups
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, grouped, boxes, groups(grouped)
   real(wp), intent(in) :: y(n), data_epsilon
   real(wp), intent(out) :: numbers(box_numbers, boxes)
   integer, intent(out) :: sizes(boxes), strays(boxes), positions(n)
   integer(int8), intent(out) :: far(n)

   call summarize_groups(y, groups, data_epsilon, numbers, sizes, strays, positions, far)
end subroutine box_summaries

subroutine box_lines(codes, data_epsilon, numbers, boxes, notched, strays, outside, n, far, &
                     columns, lines, hinges)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use displays_axis_codes, only: unpacked
   use edapac_box_groups, only: box_numbers, draw_boxes
   use edapac_kinds, only: wp
   implicit none
   integer(int64), intent(in) :: codes(5)
   integer, intent(in) :: boxes, strays(boxes), n, columns
   real(wp), intent(in) :: data_epsilon, numbers(box_numbers, boxes), outside(n)
   logical, intent(in) :: notched
   integer(int8), intent(in) :: far(n)
   integer(int8), intent(out) :: lines(columns, boxes)
   integer, intent(out) :: hinges(2, boxes)

   call draw_boxes(unpacked(codes, data_epsilon), numbers, notched, strays, outside, far, &
                   lines, hinges)
end subroutine box_lines

!> The minimum, the adjacent values and the maximum.
subroutine data_bounds(y, n, data_epsilon, bounds)
   use edapac_hinges, only: batch_summary, summarize
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), data_epsilon
   real(wp), intent(out) :: bounds(4)
   type(batch_summary) :: summary

   summary = summarize(y, data_epsilon)
   bounds = [summary%minimum, summary%lower_adjacent, summary%upper_adjacent, summary%maximum]
end subroutine data_bounds

subroutine plot_lines(x, y, n, across, up, epsilons, right_edge, x_limits, y_limits, &
                      characters, columns, lines, grid)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use displays_axis_codes, only: unpacked
   use edapac_condensed_plot, only: draw_points
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, characters, columns, lines
   real(wp), intent(in) :: x(n), y(n), epsilons(2), x_limits(2), y_limits(2)
   integer(int64), intent(in) :: across(5), up(5), right_edge
   integer(int8), intent(out) :: grid(columns, lines)

   call draw_points(x, y, unpacked(across, epsilons(1)), unpacked(up, epsilons(2)), right_edge, &
                    x_limits, y_limits, characters, grid)
end subroutine plot_lines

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
   use edapac_table_codes, only: code_of
   implicit none
   integer, intent(in) :: n, cells
   real(wp), intent(in) :: y(n), data_epsilon, chosen(cells)
   integer(int8), intent(out) :: codes(cells)
   real(wp), intent(out) :: limits(6)
   type(batch_summary) :: summary
   integer :: i

   summary = summarize(y, data_epsilon)
   limits = [summary%lower_hinge, summary%upper_hinge, summary%inner_fences, summary%outer_fences]
   do i = 1, cells
      codes(i) = iachar(code_of(summary, chosen(i)), int8)
   end do
end subroutine cell_codes
