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
   use edapac_axis_codes, only: unpacked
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
