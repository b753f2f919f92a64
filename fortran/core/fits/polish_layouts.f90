!> The two ways in which a table under polish is held: as a grid, or as a list of cells.
!> A line is a row or a column, according to the side.
module edapac_polish_layouts
   use, intrinsic :: iso_c_binding, only: c_bool
   use edapac_kinds, only: wp
   use edapac_selection, only: midpoint, select_middle
   implicit none
   private

   integer, parameter, public :: by_rows = 1, by_columns = 2

   !> The rows or the columns.
   type, public :: margin
      real(wp), allocatable :: medians(:)         !! of the latest sweep; 0 for a line out of play
      logical(c_bool), allocatable :: in_play(:)  !! false once a line is found to be empty
      real(wp) :: largest = 0                     !! the largest median that is not mere rounding
      logical :: swept = .false.                  !! once so, its medians stay close to 0
      real(wp) :: reach = 0                       !! how close, going by the last few lines
   end type margin

   type, abstract, public :: layout
   contains
      procedure(sweep_lines), deferred :: sweep
   end type layout

   abstract interface
      !> Find the median of each line of one side, and subtract it from the line.
      subroutine sweep_lines(table, side, lines)
         import :: layout, margin
         implicit none
         class(layout), intent(inout) :: table
         integer, intent(in) :: side
         type(margin), intent(inout) :: lines
      end subroutine sweep_lines
   end interface

   !> residuals(column, row), with NaN for an empty cell.
   type, extends(layout), public :: grid_layout
      real(wp), pointer, contiguous :: residuals(:, :) => null()
      logical :: has_gaps = .true.
   contains
      procedure :: sweep => sweep_grid
   end type grid_layout

   type :: cell_index
      integer, pointer, contiguous :: subscripts(:) => null()
      integer, allocatable :: starts(:)  !! how many values precede each line, once grouped
   end type cell_index

   !> Any number of values to a cell. One whose subscript is out of range is in no line.
   type, extends(layout), public :: list_layout
      real(wp), pointer, contiguous :: residuals(:) => null()
      real(wp), pointer, contiguous :: work(:) => null()  !! as long as the residuals
      type(cell_index) :: sides(2)
      integer :: first_subscript = 1
   contains
      procedure :: sweep => sweep_list
   end type list_layout

contains

   !> Record the median of one line, whose values are left in some other order.
   pure subroutine take_median(lines, line, values)
      type(margin), intent(inout) :: lines
      integer, intent(in) :: line
      real(wp), contiguous, intent(inout) :: values(:)
      real(wp) :: middle(2), median

      if (size(values) == 0) lines%in_play(line) = .false.
      lines%medians(line) = 0
      if (.not. lines%in_play(line)) return
      if (lines%swept) then
         call select_middle(values, middle, guess=[-lines%reach, lines%reach])
         lines%reach = max(0.9_wp*lines%reach, 2*max(-middle(1), middle(2)))
         if (lines%reach < tiny(median)) lines%reach = 0  ! Subnormal arithmetic is slow.
      else
         call select_middle(values, middle)
      end if
      median = midpoint(middle(1), middle(2))
      lines%medians(line) = median
      if (abs(median) > max(lines%largest, 2*epsilon(median)*abs(middle(2)))) then
         lines%largest = abs(median)
      end if
   end subroutine take_median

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

   !> Columns are copied out several at a time, so that each cache line is fetched once.
   pure subroutine sweep_grid_columns(residuals, has_gaps, columns)
      real(wp), contiguous, intent(inout) :: residuals(:, :)
      logical, intent(in) :: has_gaps
      type(margin), intent(inout) :: columns
      integer, parameter :: cache_line = 8, tile = 32
      real(wp), allocatable :: copies(:, :)
      integer :: band, before, taken, top, bottom, row, i

      band = min(tile, (size(residuals, 1) + 3)/4)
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

   subroutine sweep_list(table, side, lines)
      class(list_layout), intent(inout) :: table
      integer, intent(in) :: side
      type(margin), intent(inout) :: lines

      call sweep_cells(table%residuals, table%sides(side)%subscripts, table%first_subscript, &
                       table%sides(side)%starts, table%work, lines)
   end subroutine sweep_list

   !> One pass of a counting sort brings the values of each line together.
   pure subroutine sweep_cells(residuals, subscripts, first, starts, grouped, lines)
      real(wp), contiguous, intent(inout) :: residuals(:)
      integer, contiguous, intent(in) :: subscripts(:)
      integer, value :: first
      integer, allocatable, intent(inout) :: starts(:)
      real(wp), contiguous, intent(out) :: grouped(:)
      type(margin), intent(inout) :: lines
      integer, parameter :: block = 512
      integer, allocatable :: ends(:)
      integer :: places(block), last, before, line, k

      last = first + size(lines%medians) - 1
      if (.not. allocated(starts)) call count_lines(subscripts, first, last, starts)
      allocate (ends, source=starts)
      do before = 0, size(residuals) - 1, block
         do k = 1, min(block, size(residuals) - before)
            line = line_of(subscripts(before + k), first, last)
            ends(line) = ends(line) + 1
            places(k) = ends(line)
         end do
         do k = 1, min(block, size(residuals) - before)
            grouped(places(k)) = residuals(before + k)
         end do
      end do
      do line = 1, size(lines%medians)
         call take_median(lines, line, grouped(starts(line) + 1:ends(line)))
      end do
      do k = 1, size(residuals)
         line = line_of(subscripts(k), first, last)
         if (line > 0) residuals(k) = residuals(k) - lines%medians(line)
      end do
   end subroutine sweep_cells

   pure subroutine count_lines(subscripts, first, last, starts)
      integer, contiguous, intent(in) :: subscripts(:)
      integer, value :: first, last
      integer, allocatable, intent(out) :: starts(:)
      integer :: total, members, line, k

      allocate (starts(0:last - first + 1), source=0)
      do k = 1, size(subscripts)
         line = line_of(subscripts(k), first, last)
         starts(line) = starts(line) + 1
      end do
      total = 0
      do line = 0, last - first + 1
         members = starts(line)
         starts(line) = total
         total = total + members
      end do
   end subroutine count_lines

   !> The line with a subscript, counted from 1; 0 if there is none.
   pure integer function line_of(subscript, first, last)
      integer, value :: subscript, first, last

      line_of = 0
      if (subscript >= first .and. subscript <= last) line_of = subscript - first + 1
   end function line_of
end module edapac_polish_layouts
