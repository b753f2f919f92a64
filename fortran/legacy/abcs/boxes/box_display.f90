!> One boxplot on the book's page.
module abcs_box_display
   use abcs_numbers, only: checked_integer_part, printed_sort
   use abcs_page, only: discard_line, line_length, pmax, pmin, print_line, put_text
   use edapac_boxes, only: box_marks, marked_values, notch_of, paint_box
   use edapac_hinges, only: batch_summary, fence_zone, summarize_sorted
   use edapac_kinds, only: wp
   implicit none
   private
   public :: page_column, print_box, print_box_edge

contains

   !> PLTPOS: the column of x, held within the margins, when `origin` is at the left one.
   integer function page_column(x, origin, step, err)
      real(wp), intent(in) :: x, origin, step
      integer, intent(inout) :: err

      page_column = pmin + max(0, min(pmax - pmin, checked_integer_part((x - origin)/step, err)))
   end function page_column

   !> BOXTOP: the line above or below a box.
   subroutine print_box_edge(hinges, origin, step, err)
      real(wp), intent(in) :: hinges(2), origin, step
      integer, intent(inout) :: err
      integer :: left, right

      left = page_column(hinges(1), origin, step, err)
      right = page_column(hinges(2), origin, step, err)
      call put_text(left, repeat("-", max(0, right - left + 1)))
      call finish_line(err)
   end subroutine print_box_edge

   !> BOXP: sort y, and print its box.
   subroutine print_box(y, three_lines, notched, origin, step, err)
      real(wp), contiguous, intent(inout) :: y(:)
      logical, intent(in) :: three_lines, notched
      real(wp), intent(in) :: origin, step
      integer, intent(inout) :: err
      type(batch_summary) :: summary
      real(wp) :: hinges(2)

      if (size(y) == 0) err = 1
      call printed_sort(y)
      if (err /= 0) then
         call discard_line()
         return
      end if
      summary = summarize_sorted(y, as_printed=.true.)
      hinges = [summary%lower_hinge, summary%upper_hinge]
      if (three_lines) call print_box_edge(hinges, origin, step, err)
      if (err == 0) call put_middle(y, summary, notched, origin, step, err)
      call finish_line(err)
      if (three_lines .and. err == 0) call print_box_edge(hinges, origin, step, err)
   end subroutine print_box

   subroutine put_middle(sorted, summary, notched, origin, step, err)
      real(wp), intent(in) :: sorted(:), origin, step
      type(batch_summary), intent(in) :: summary
      logical, intent(in) :: notched
      integer, intent(inout) :: err
      character :: line(line_length)
      integer, allocatable :: outside(:)
      logical, allocatable :: far(:)
      integer :: marks(box_marks), i

      ! Each end has its own test, which shows when the adjacent values cross (YINFO-2).
      associate (low => sorted(:summary%first_adjacent - 1), &
                 high => sorted(summary%last_adjacent + 1:))
         allocate (outside, source=columns([low, high]))
         allocate (far, source=[fence_zone(summary, low) == -2, fence_zone(summary, high) == 2])
      end associate
      marks = columns(marked_values(summary, notch_of(summary, size(sorted), as_printed=.true.)))
      call paint_box(marks, notched, outside, far, .true., line)
      do i = pmin, pmax
         if (line(i) /= " ") call put_text(i, line(i))
      end do

   contains

      function columns(values)
         real(wp), intent(in) :: values(:)
         integer, allocatable :: columns(:)
         integer :: k

         allocate (columns(size(values)))
         do k = 1, size(values)
            columns(k) = page_column(values(k), origin, step, err)
         end do
      end function columns

   end subroutine put_middle

   !> BOXES-4: a line that an error cut short does not pass to the next display.
   subroutine finish_line(err)
      integer, intent(in) :: err

      if (err == 0) then
         call print_line()
      else
         call discard_line()
      end if
   end subroutine finish_line

end module abcs_box_display
