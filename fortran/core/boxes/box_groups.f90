!> Boxplots of many groups: their numbers, and their lines on one scale.
module edapac_box_groups
   use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_axis, only: axis, cell_of
   use edapac_boxes, only: box_marks, marked_values, notch_of, paint_box
   use edapac_hinges, only: batch_summary, fence_zone, summarize
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_ranks, only: batch_size
   implicit none
   private
   public :: box_numbers, summarize_box, draw_boxes

   !> A box's numbers are its marks, then its extremes, inner fences and outer fences.
   integer, parameter :: box_numbers = box_marks + 6

contains

   !> The numbers of one box, which are NaN if it is empty, and its strays: the elements of y that
   !> are outside. Their positions count from `origin`, and `far` is 1 for those far outside.
   !> `counts` are of the values outside and far outside, frequencies included.
   pure subroutine summarize_box(y, frequencies, data_epsilon, origin, numbers, counts, strays, &
                                 positions, far)
      real(wp), contiguous, intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:)
      real(wp), intent(in) :: data_epsilon
      integer, intent(in) :: origin
      real(wp), intent(out) :: numbers(box_numbers)
      integer(int64), intent(out) :: counts(2)
      integer, intent(out) :: strays
      integer, contiguous, intent(inout) :: positions(:)
      integer(int8), contiguous, intent(inout) :: far(:)
      type(batch_summary) :: summary
      integer(int64) :: frequency
      integer :: i

      strays = 0
      counts = 0
      if (size(y) == 0) then
         numbers = ieee_value(1.0_wp, ieee_quiet_nan)
         return
      end if
      summary = summarize(y, data_epsilon, frequencies)
      numbers = [marked_values(summary, notch_of(summary, batch_size(y, frequencies), .false.)), &
                 summary%minimum, summary%maximum, summary%inner_fences, summary%outer_fences]
      if (summary%first_adjacent == 1 .and. summary%last_adjacent == size(y)) return
      frequency = 1
      !GCC$ unroll 8
      do i = 1, size(y)
         if (y(i) >= summary%lower_adjacent .and. y(i) <= summary%upper_adjacent) cycle
         strays = strays + 1
         positions(strays) = origin + i - 1
         far(strays) = merge(1_int8, 0_int8, abs(fence_zone(summary, y(i))) == 2)
         if (size(frequencies) > 0) frequency = frequencies(i)
         counts = counts + [frequency, frequency*far(strays)]
      end do
   end subroutine summarize_box

   !> Draw each box as a line of ASCII codes, and give the columns of its hinges, counted from 1.
   !> An empty group has a blank line, and hinges in column 0.
   pure subroutine draw_boxes(along, numbers, notched, strays, outside, far, lines, hinges)
      type(axis), intent(in) :: along
      real(wp), intent(in) :: numbers(:, :), outside(:)
      logical, intent(in) :: notched
      integer, intent(in) :: strays(:)
      integer(int8), intent(in) :: far(:)
      integer(int8), intent(out) :: lines(:, :)
      integer, intent(out) :: hinges(:, :)
      character :: line(size(lines, 1))
      integer :: marks(box_marks), g, first, last

      last = 0
      do g = 1, size(strays)
         first = last + 1
         last = last + strays(g)
         line = " "
         marks = 0
         if (numbers(1, g) == numbers(1, g)) then
            marks = column(numbers(:box_marks, g))
            call paint_box(marks, notched, column(outside(first:last)), far(first:last) /= 0, &
                           .false., line)
         end if
         call allow_interrupt(size(line) + strays(g))
         lines(:, g) = int(iachar(line), int8)
         hinges(:, g) = marks(3:4)
      end do

   contains

      elemental integer function column(x)
         real(wp), intent(in) :: x

         column = 1 + int(max(0_int64, min(cell_of(along, x) - along%first, size(line) - 1_int64)))
      end function column

   end subroutine draw_boxes

end module edapac_box_groups
