!> Condensed plots, in one pass over the points (Velleman and Hoaglin, chapter 4).
module edapac_condensed_plot
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_axis, only: axis, ceiling_cell, cell_of, subdivision_of
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_plot_symbols, only: no_digit, plot_symbol
   implicit none
   private
   public :: draw_points

   !> Of two symbols in one place, the later in this list is shown.
   character(len=*), parameter :: precedence = " -0123456789LRMP*"

contains

   !> Fill grid(column, line) with ASCII codes, top line first. It has a line for each cell of
   !> `up`, and at least a column for each cell of `across`.
   !>
   !> A point is off the plot if it is beyond the limits, or beyond the edges: for x, the first edge
   !> of `across` and the edge numbered right_edge.
   pure subroutine draw_points(x, y, across, up, right_edge, x_limits, y_limits, characters, grid)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      type(axis), intent(in) :: across, up
      integer(int64), intent(in) :: right_edge
      real(wp), intent(in) :: x_limits(2), y_limits(2)
      integer, intent(in) :: characters
      integer(int8), contiguous, intent(out) :: grid(:, :)
      real(wp) :: x_kept(2), y_kept(2)
      integer :: standing(0:127), i, column, side, line, digit, code
      logical :: below

      standing = [(index(precedence, achar(code)), code=0, 127)]
      x_kept = x_limits + [-1, 1]*across%fuzz*abs(x_limits)
      y_kept = y_limits + [-1, 1]*up%fuzz*abs(y_limits)
      grid = iachar(" ", int8)
      if (characters > 1) call mark_zero(up, grid)
      do i = 1, size(x)
         if (mod(i, 4096) == 0) call allow_interrupt(4096)
         call place_across(across, right_edge, x_kept, x(i), column, side)
         if (side > 0) column = size(grid, 1)
         call place_up(up, characters, y_kept, y(i), line, digit, below)
         code = iachar(plot_symbol(digit, below, side))
         if (standing(code) > standing(grid(column, line))) grid(column, line) = int(code, int8)
      end do
   end subroutine draw_points

   pure subroutine place_across(across, right_edge, kept, x, column, side)
      type(axis), intent(in) :: across
      integer(int64), intent(in) :: right_edge
      real(wp), intent(in) :: kept(2), x
      integer, intent(out) :: column, side
      integer(int64) :: cell

      cell = cell_of(across, x)
      side = 0
      if (cell < across%first .or. x < kept(1)) then
         side = -1
         cell = across%first
      else if (x > kept(2)) then
         side = 1
      else if (cell >= right_edge) then
         if (ceiling_cell(across, x) > right_edge) side = 1
      end if
      column = 1 + int(min(cell, across%last) - across%first)
   end subroutine place_across

   pure subroutine place_up(up, characters, kept, y, line, digit, below)
      type(axis), intent(in) :: up
      integer, intent(in) :: characters
      real(wp), intent(in) :: kept(2), y
      integer, intent(out) :: line, digit
      logical, intent(out) :: below
      integer(int64) :: cell, shown, parts

      cell = cell_of(up, y)
      shown = max(up%first, min(up%last, cell))
      below = cell < up%first .or. y < kept(1)
      digit = no_digit
      if (cell /= shown) then
         ! Digits count away from zero, so the spare ones can only go on in that direction.
         if (below .eqv. shown < 0) then
            parts = max(subdivision_of(up, y, shown, characters), int(characters, int64))
            digit = int(min(parts, int(no_digit, int64)))
         end if
      else if (y < kept(1) .or. y > kept(2)) then
         shown = merge(up%first, up%last, below)
      else
         parts = subdivision_of(up, y, cell, characters)
         digit = int(max(0_int64, min(parts, characters - 1_int64)))
      end if
      line = 1 + int(up%last - shown)
   end subroutine place_up

   !> Mark both ends of the +00 and -00 lines, if each side of zero has three lines.
   pure subroutine mark_zero(up, grid)
      type(axis), intent(in) :: up
      integer(int8), intent(inout) :: grid(:, :)
      integer :: line, dashes

      if (up%last < 2 .or. up%first > -3) return
      line = 1 + int(up%last)
      dashes = min(5, size(grid, 1))
      grid(:dashes, line:line + 1) = iachar("-", int8)
      grid(size(grid, 1) - dashes + 1:, line:line + 1) = iachar("-", int8)
   end subroutine mark_zero

end module edapac_condensed_plot
