!> Sweeps of a table that is held as a grid.
module edapac_polish_grid
   use edapac_kinds, only: wp
   use edapac_polish_layouts, only: by_rows, layout, margin, take_median
   implicit none
   private

   !> residuals(column, row), with NaN for an empty cell.
   type, extends(layout), public :: grid_layout
      real(wp), pointer, contiguous :: residuals(:, :) => null()
      logical :: has_gaps = .true.
   contains
      procedure :: sweep => sweep_grid
   end type grid_layout

contains

   subroutine sweep_grid(table, side, lines)
      class(grid_layout), intent(inout) :: table
      integer, intent(in) :: side
      type(margin), intent(inout) :: lines

      if (side == by_rows) then
         call sweep_grid_rows(table%residuals, table%has_gaps, lines)
      else
         call sweep_grid_columns(table%residuals, table%has_gaps, lines)
      end if
   end subroutine sweep_grid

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
