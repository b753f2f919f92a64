!> Starting points for every root of the matching equations.
!>
!> The equations have several roots, and folds where two of them merge, so no one start will do.
!> The chart of edapac_lambda_matching is cut into cells, each known at 3 x 3 points. A cell is
!> dropped when some combination of the two misfits stays clear of zero by more than its
!> curvature, gives a start when the misfits are nearly linear on it, and is otherwise halved.
module edapac_lambda_search
   use edapac_kinds, only: wp
   use edapac_lambda_matching, only: misfit, statistics_at
   implicit none
   private
   public :: tabulate, find_starts

   !> The first cells are this wide in reach, and lie this many across the ratio.
   real(wp), parameter :: cell_reach = 0.5_wp
   integer, parameter :: cells_across = 4
   integer, parameter, public :: nodes_across = 2*cells_across + 1

   integer, parameter :: deepest = 44, most_splits = 3000
   !> A cell is nearly linear when its curvature moves a root by less than this many half-widths.
   real(wp), parameter :: linear_enough = 0.25_wp

   type :: cell
      real(wp) :: centre(2), half_width(2)
      real(wp) :: misfits(2, -1:1, -1:1)
   end type cell

   type :: search
      integer :: method, splits_left, found = 0
      real(wp) :: wanted(2)
   end type search

contains

   !> The statistics at the nodes of the first cells, from first_reach on. They do not depend
   !> on what is wanted, so one table serves all searches.
   pure subroutine tabulate(method, first_reach, table)
      integer, intent(in) :: method
      real(wp), intent(in) :: first_reach
      real(wp), intent(out) :: table(:, 0:, 0:)
      integer :: i, j

      do j = 0, ubound(table, 3)
         do i = 0, nodes_across - 1
            table(:, i, j) = statistics_at(method, node(first_reach, i, j))
         end do
      end do
   end subroutine tabulate

   !> Search the cells of a table. Each start is a point and the half-widths of its cell.
   pure subroutine find_starts(method, wanted, first_reach, table, starts, found)
      integer, intent(in) :: method
      real(wp), intent(in) :: wanted(2), first_reach, table(:, 0:, 0:)
      real(wp), intent(out) :: starts(:, :)
      integer, intent(out) :: found
      real(wp) :: misfits(2, 0:ubound(table, 3), 0:nodes_across - 1)
      type(search) :: state
      type(cell) :: first
      integer :: i, j

      do j = 0, ubound(table, 3)
         do i = 0, nodes_across - 1
            misfits(:, j, i) = misfit(method, table(:, i, j), wanted)
         end do
      end do
      starts = 0
      state = search(method=method, splits_left=most_splits, wanted=wanted)
      do j = 1, ubound(table, 3) - 1, 2
         do i = nodes_across - 2, 1, -2
            ! Not a structure constructor: flang 19 misplaces a component whose bounds start at -1.
            first%centre = node(first_reach, i, j)
            first%half_width = node(0.0_wp, 1, 1)
            first%misfits = misfits(:, j - 1:j + 1, i - 1:i + 1)
            call examine(first, 0, state, starts)
         end do
      end do
      found = state%found
   end subroutine find_starts

   pure function node(first_reach, across, along)
      real(wp), intent(in) :: first_reach
      integer, intent(in) :: across, along
      real(wp) :: node(2)

      node = [first_reach + along*cell_reach/2, real(across, wp)/(nodes_across - 1)]
   end function node

   pure recursive subroutine examine(this, depth, state, starts)
      type(cell), intent(in) :: this
      integer, intent(in) :: depth
      type(search), intent(inout) :: state
      real(wp), intent(inout) :: starts(:, :)
      real(wp) :: slopes(2, 2), turned(-1:1, -1:1, 2), determinant, bends(2), step(2)
      integer :: axis, side

      if (state%found == size(starts, 2)) return
      if (clear_of_zero(this%misfits(1, :, :)) .or. clear_of_zero(this%misfits(2, :, :))) return

      ! Combine the misfits so that, to first order, each varies along one axis alone.
      slopes(:, 1) = (this%misfits(:, 1, 0) - this%misfits(:, -1, 0))/2
      slopes(:, 2) = (this%misfits(:, 0, 1) - this%misfits(:, 0, -1))/2
      turned(:, :, 1) = slopes(2, 2)*this%misfits(1, :, :) - slopes(1, 2)*this%misfits(2, :, :)
      turned(:, :, 2) = slopes(1, 1)*this%misfits(2, :, :) - slopes(2, 1)*this%misfits(1, :, :)
      if (clear_of_zero(turned(:, :, 1)) .or. clear_of_zero(turned(:, :, 2))) return
      determinant = slopes(1, 1)*slopes(2, 2) - slopes(1, 2)*slopes(2, 1)

      ! The curvature that halving along each axis would cure.
      bends(1) = max(bend(turned(:, :, 1)), bend(turned(:, :, 2)), twist(turned(:, :, 2)))
      bends(2) = max(bend(transpose(turned(:, :, 1))), bend(transpose(turned(:, :, 2))), &
                     twist(turned(:, :, 1)))
      if (all(bends < linear_enough*abs(determinant))) then
         step = max(-1.0_wp, min(1.0_wp, -turned(0, 0, :)/determinant))
      else if (depth == deepest .or. state%splits_left == 0) then
         step = minloc(sum(abs(this%misfits), dim=1)) - 2
      else
         state%splits_left = state%splits_left - 1
         axis = merge(1, 2, bends(1) > bends(2))
         do side = -1, 1, 2
            call examine(half(this, axis, side, state), depth + 1, state, starts)
         end do
         return
      end if
      state%found = state%found + 1
      starts(:, state%found) = [this%centre + step*this%half_width, this%half_width]
   end subroutine examine

   !> The half of a cell on one side of its centre.
   pure type(cell) function half(whole, axis, side, state)
      type(cell), intent(in) :: whole
      integer, intent(in) :: axis, side
      type(search), intent(in) :: state
      real(wp) :: point(2), fresh(2)
      integer :: k

      half = whole
      half%half_width(axis) = whole%half_width(axis)/2
      half%centre(axis) = whole%centre(axis) + side*half%half_width(axis)
      do k = -1, 1
         point = half%centre
         point(3 - axis) = point(3 - axis) + k*half%half_width(3 - axis)
         fresh = misfit(state%method, statistics_at(state%method, point), state%wanted)
         if (axis == 1) then
            half%misfits(:, -side, k) = whole%misfits(:, 0, k)
            half%misfits(:, 0, k) = fresh
         else
            half%misfits(:, k, -side) = whole%misfits(:, k, 0)
            half%misfits(:, k, 0) = fresh
         end if
      end do
   end function half

   !> Whether a function known at the nodes can be taken to have no zero between them.
   pure logical function clear_of_zero(values)
      real(wp), intent(in) :: values(3, 3)
      real(wp) :: margin

      clear_of_zero = .false.
      margin = max(minval(values), -maxval(values))
      ! A quadratic would stray from its nodes by an eighth of the second difference at most.
      if (margin > 0) then
         clear_of_zero = margin > (bend(values) + bend(transpose(values)))/2 &
                         + 1.0e-6_wp*(maxval(values) - minval(values))
      end if
   end function clear_of_zero

   !> The largest second difference along the first axis.
   pure real(wp) function bend(values)
      real(wp), intent(in) :: values(:, :)

      bend = maxval(abs(values(1, :) - 2*values(2, :) + values(3, :)))
   end function bend

   pure real(wp) function twist(values)
      real(wp), intent(in) :: values(3, 3)

      twist = abs(values(1, 1) - values(1, 3) - values(3, 1) + values(3, 3))/4
   end function twist
end module edapac_lambda_search
