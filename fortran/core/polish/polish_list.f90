!> Sweeps of a table that is held as a list of values, each with its row and its column.
!>
!> A counting sort brings the values of each line together. When the lines are too many for the
!> cache, it first sorts into bands of neighbouring lines, and then sorts each band.
module edapac_polish_list
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_polish_layouts, only: layout, margin, take_median
   implicit none
   private

   integer, parameter :: most_unbanded = 2**15, band_bits = 7
   integer, parameter :: block = 512

   !> Lines count from 1. Line 0 takes the values whose subscript is out of range.
   type :: side_index
      integer, pointer, contiguous :: subscripts(:) => null()
      integer, allocatable :: starts(:)  !! how many values precede each line, once sorted
   end type side_index

   !> Any number of values to a cell.
   type, extends(layout), public :: list_layout
      real(wp), pointer, contiguous :: residuals(:) => null()
      real(wp), pointer, contiguous :: work(:) => null()  !! as long as the residuals
      integer, pointer, contiguous :: tags(:) => null()   !! more work space, just as long
      type(side_index) :: sides(2)
      integer :: first_subscript = 1
   contains
      procedure :: sweep => sweep_list
      procedure :: sum_of_sizes => sum_list
   end type list_layout

contains

   subroutine sweep_list(table, side, lines)
      class(list_layout), intent(inout) :: table
      integer, intent(in) :: side
      type(margin), intent(inout) :: lines
      integer :: span(2)

      span = table%first_subscript + [0, size(lines%medians) - 1]
      associate (cells => table%sides(side))
         if (.not. allocated(cells%starts)) call count_lines(cells%subscripts, span, cells%starts)
         if (size(lines%medians) <= most_unbanded) then
            call sweep_band(table%residuals, cells%subscripts, span, 0, cells%starts, &
                            table%work, lines)
         else
            call sweep_in_bands(table%residuals, cells%subscripts, span, cells%starts, &
                                table%work, table%tags, lines)
         end if
         call subtract(table%residuals, cells%subscripts, span, lines%medians)
      end associate
   end subroutine sweep_list

   pure real(wp) function sum_list(table)
      class(list_layout), intent(in) :: table

      sum_list = sum(abs(table%residuals))
   end function sum_list

   pure subroutine sweep_in_bands(values, subscripts, span, starts, banded, tags, lines)
      real(wp), contiguous, intent(in) :: values(:)
      integer, contiguous, intent(in) :: subscripts(:), starts(0:)
      integer, intent(in) :: span(2)
      real(wp), contiguous, intent(out) :: banded(:)
      integer, contiguous, intent(out) :: tags(:)
      type(margin), intent(inout) :: lines
      real(wp), allocatable :: sorted(:)
      integer, allocatable :: ends(:), band_starts(:)
      integer :: total, shift, low, high

      total = size(lines%medians)
      shift = bit_size(total) - leadz(total) - band_bits
      allocate (ends, source=[starts(:total:2**shift)])
      call distribute(values, subscripts, span, shift, ends, banded, tags)
      allocate (sorted(maxval(ends - starts(:total:2**shift))))
      do low = 0, total, 2**shift
         high = min(low + 2**shift - 1, total)
         band_starts = starts(low:high + 1) - starts(low)
         associate (first => starts(low) + 1, last => starts(high + 1))
            call sweep_band(banded(first:last), tags(first:last), [low + 1, high], low, &
                            band_starts, sorted, lines)
         end associate
      end do
   end subroutine sweep_in_bands

   !> Sort values into lines low, low + 1 and so on, and take the median of each.
   pure subroutine sweep_band(values, subscripts, span, low, starts, sorted, lines)
      real(wp), contiguous, intent(in) :: values(:)
      integer, contiguous, intent(in) :: subscripts(:), starts(0:)
      integer, intent(in) :: span(2), low
      real(wp), contiguous, intent(out) :: sorted(:)
      type(margin), intent(inout) :: lines
      integer, allocatable :: ends(:)
      integer :: i

      allocate (ends, source=starts)
      call distribute(values, subscripts, span, 0, ends, sorted)
      do i = merge(1, 0, low == 0), size(starts) - 2
         call take_median(lines, low + i, sorted(starts(i) + 1:starts(i + 1)))
      end do
   end subroutine sweep_band

   !> Put each value after the last in its bucket, which is its line shifted right.
   !> The places of a block are found before its values move, so that no load waits for a store.
   pure subroutine distribute(values, subscripts, span, shift, ends, sorted, tags)
      real(wp), contiguous, intent(in) :: values(:)
      integer, contiguous, intent(in) :: subscripts(:)
      integer, intent(in) :: span(2), shift
      integer, contiguous, intent(inout) :: ends(0:)
      real(wp), contiguous, intent(out) :: sorted(:)
      integer, contiguous, intent(out), optional :: tags(:)  !! the line of each sorted value
      integer :: lines(block), places(block), before, taken, bucket, k

      do before = 0, size(values) - 1, block
         taken = min(block, size(values) - before)
         call allow_interrupt(taken)
         lines(:taken) = line_of(subscripts(before + 1:before + taken), span(1), span(2))
         do k = 1, taken
            bucket = shiftr(lines(k), shift)
            ends(bucket) = ends(bucket) + 1
            places(k) = ends(bucket)
         end do
         sorted(places(:taken)) = values(before + 1:before + taken)
         if (present(tags)) tags(places(:taken)) = lines(:taken)
      end do
   end subroutine distribute

   pure subroutine subtract(values, subscripts, span, medians)
      real(wp), contiguous, intent(inout) :: values(:)
      integer, contiguous, intent(in) :: subscripts(:)
      integer, intent(in) :: span(2)
      real(wp), contiguous, intent(in) :: medians(:)
      integer :: line, k

      do k = 1, size(values)
         line = line_of(subscripts(k), span(1), span(2))
         if (line > 0) values(k) = values(k) - medians(line)
      end do
   end subroutine subtract

   pure subroutine count_lines(subscripts, span, starts)
      integer, contiguous, intent(in) :: subscripts(:)
      integer, intent(in) :: span(2)
      integer, allocatable, intent(out) :: starts(:)
      integer :: line, k

      allocate (starts(0:span(2) - span(1) + 2), source=0)
      do k = 1, size(subscripts)
         line = line_of(subscripts(k), span(1), span(2))
         starts(line + 1) = starts(line + 1) + 1
      end do
      do line = 1, ubound(starts, 1)
         starts(line) = starts(line) + starts(line - 1)
      end do
   end subroutine count_lines

   !> The place of a subscript from first to last, counted from 1; 0 for any other.
   elemental integer function line_of(subscript, first, last)
      integer, value :: subscript, first, last

      line_of = merge(subscript, first - 1, subscript >= first .and. subscript <= last) - first + 1
   end function line_of
end module edapac_polish_list
