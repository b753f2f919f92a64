!> Sweeps of a table that is held as a grid.
module edapac_polish_grid
   use edapac_kinds, only: wp
   use edapac_polish_layouts, only: by_rows, layout, margin, record_median, take_median
   implicit none
   private

   !> Lines of up to this length have their medians found several at a time.
   integer, parameter :: short = 32, lanes = 6

   !> residuals(column, row), with NaN for an empty cell.
   type, extends(layout), public :: grid_layout
      real(wp), pointer, contiguous :: residuals(:, :) => null()
      logical :: has_gaps = .true.
   contains
      procedure :: sweep => sweep_grid
      procedure :: sum_of_sizes => sum_grid
   end type grid_layout

contains

   subroutine sweep_grid(table, side, lines)
      class(grid_layout), intent(inout) :: table
      integer, intent(in) :: side
      type(margin), intent(inout) :: lines

      if (size(table%residuals, side) <= short .and. .not. table%has_gaps) then
         call sweep_short_lines(size(table%residuals, 1), size(table%residuals, 2), &
                                table%residuals, side, lines)
      else if (side == by_rows) then
         call sweep_grid_rows(table%residuals, table%has_gaps, lines)
      else
         call sweep_grid_columns(table%residuals, table%has_gaps, lines)
      end if
   end subroutine sweep_grid

   pure real(wp) function sum_grid(table)
      class(grid_layout), intent(in) :: table
      integer :: row

      sum_grid = 0
      do row = 1, size(table%residuals, 2)
         associate (values => table%residuals(:, row))
            sum_grid = sum_grid + sum(merge(abs(values), 0.0_wp, values == values))
         end associate
      end do
   end function sum_grid

   !> Each lane sorts one line by insertion, as far as its middle. No branch depends on the data,
   !> so the lanes go side by side in vectors.
   pure subroutine sweep_short_lines(columns, rows, residuals, side, lines)
      integer, value :: columns, rows, side
      real(wp), intent(inout) :: residuals(columns, rows)
      type(margin), intent(inout) :: lines
      real(wp) :: sorted(lanes, 0:short/2 + 1), next(lanes)
      integer :: length, low, high, before, chosen(lanes), lane, i, j

      length = merge(columns, rows, side == by_rows)
      low = (length + 1)/2
      high = length/2 + 1
      sorted(:, 0) = -huge(next)
      do before = 0, size(lines%medians) - 1, lanes
         chosen = [(min(before + lane, size(lines%medians)), lane=1, lanes)]
         sorted(:, 1:high) = huge(next)
         do i = 1, length
            if (side == by_rows) then
               next = residuals(i, chosen)
            else
               next = residuals(chosen, i)
            end if
            ! A rank far below the middle can no longer reach it.
            do j = min(i, high), max(1, low - (length - i)), -1
               sorted(:, j) = max(sorted(:, j - 1), min(sorted(:, j), next))
            end do
         end do
         do lane = 1, min(lanes, size(lines%medians) - before)
            call record_median(lines, before + lane, [sorted(lane, low), sorted(lane, high)])
         end do
      end do
      do i = 1, rows
         if (side == by_rows) then
            residuals(:, i) = residuals(:, i) - lines%medians(i)
         else
            residuals(:, i) = residuals(:, i) - lines%medians
         end if
      end do
   end subroutine sweep_short_lines

   pure subroutine sweep_grid_rows(residuals, has_gaps, rows)
      real(wp), contiguous, intent(inout) :: residuals(:, :)
      logical, intent(in) :: has_gaps
      type(margin), intent(inout) :: rows
      real(wp), allocatable :: copy(:)
      integer :: row

      allocate (copy(size(residuals, 1)))
      do row = 1, size(residuals, 2)
         copy(:) = residuals(:, row)
         call take_grid_median(rows, row, copy, has_gaps)
         residuals(:, row) = residuals(:, row) - rows%medians(row)
      end do
   end subroutine sweep_grid_rows

   !> Columns are copied out a band at a time, so that memory is read in long runs.
   pure subroutine sweep_grid_columns(residuals, has_gaps, columns)
      real(wp), contiguous, intent(inout) :: residuals(:, :)
      logical, intent(in) :: has_gaps
      type(margin), intent(inout) :: columns
      integer, parameter :: cache_line = 8, widest = 128, tile = 8
      real(wp), allocatable :: copies(:, :)
      integer :: band, before, taken, top, bottom, row, i

      band = min(widest, (size(residuals, 1) + 3)/4)
      ! The padding keeps the copies from sharing cache sets when the rows number a power of two.
      allocate (copies(ior(size(residuals, 2), cache_line), band))
      do before = 0, size(residuals, 1) - 1, band
         taken = min(band, size(residuals, 1) - before)
         do top = 1, size(residuals, 2), tile
            bottom = min(top + tile - 1, size(residuals, 2))
            do i = 1, taken
               copies(top:bottom, i) = residuals(before + i, top:bottom)
            end do
         end do
         do i = 1, taken
            call take_grid_median(columns, before + i, copies(:size(residuals, 2), i), has_gaps)
         end do
      end do
      do row = 1, size(residuals, 2)
         residuals(:, row) = residuals(:, row) - columns%medians
      end do
   end subroutine sweep_grid_columns

   pure subroutine take_grid_median(lines, line, values, has_gaps)
      type(margin), intent(inout) :: lines
      integer, intent(in) :: line
      real(wp), contiguous, intent(inout) :: values(:)
      logical, intent(in) :: has_gaps
      real(wp) :: value
      integer :: filled, i

      filled = size(values)
      if (has_gaps) then
         filled = 0
         do i = 1, size(values)
            value = values(i)
            values(filled + 1) = value
            filled = filled + merge(1, 0, value == value)
         end do
      end if
      call take_median(lines, line, values(:filled))
   end subroutine take_grid_median
end module edapac_polish_grid
