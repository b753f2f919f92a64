!> Boxplots of many groups: their numbers, and their lines on one scale.
module edapac_box_groups
   use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_axis, only: axis, cell_of
   use edapac_boxes, only: box_marks, marked_values, notch_of, paint_box
   use edapac_buckets, only: fill_buckets
   use edapac_hinges, only: batch_summary, fence_zone, summarize
   use edapac_kinds, only: wp
   implicit none
   private
   public :: box_numbers, summarize_groups, draw_boxes

   !> A box's numbers are its marks, then its extremes, inner fences and outer fences.
   integer, parameter :: box_numbers = box_marks + 6

contains

   !> Summarize each group, and list its outside values.
   !>
   !> Groups count from 0, and a value in none of them is left out. With no groups given, all values
   !> make one. An empty group's numbers are NaN. The first sum(strays) elements of `positions` say,
   !> group by group and counting from 0, where the outside values are; `far` is 1 for the far ones.
   pure subroutine summarize_groups(y, groups, data_epsilon, numbers, sizes, strays, positions, far)
      real(wp), contiguous, intent(in) :: y(:)
      integer, contiguous, intent(in) :: groups(:)
      real(wp), intent(in) :: data_epsilon
      real(wp), contiguous, intent(out) :: numbers(:, :)
      integer, contiguous, intent(out) :: sizes(:), strays(:), positions(:)
      integer(int8), contiguous, intent(out) :: far(:)
      real(wp), allocatable :: bucketed(:)
      integer, allocatable :: ends(:)
      integer :: g, first, last, listed

      if (size(groups) == 0) then
         sizes = size(y)
         call summarize_box(y, data_epsilon, numbers(:, 1), strays(1), positions, far)
         return
      end if
      allocate (bucketed(size(y)), ends(0:size(sizes)))
      call fill_buckets(y, groups, ends, bucketed)
      sizes = ends(1:) - ends(:size(sizes) - 1)
      listed = 0
      do g = 1, size(sizes)
         first = ends(g - 1) + 1
         last = ends(g)
         call summarize_box(bucketed(first:last), data_epsilon, numbers(:, g), strays(g), &
                            positions(listed + 1:), far(listed + 1:))
         listed = listed + strays(g)
      end do
      deallocate (bucketed)
      if (listed > 0) call locate_in_whole(groups, strays, positions)
   end subroutine summarize_groups

   pure subroutine summarize_box(y, data_epsilon, numbers, strays, positions, far)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: data_epsilon
      real(wp), intent(out) :: numbers(box_numbers)
      integer, intent(out) :: strays
      integer, contiguous, intent(inout) :: positions(:)
      integer(int8), contiguous, intent(inout) :: far(:)
      type(batch_summary) :: summary
      integer :: i

      strays = 0
      if (size(y) == 0) then
         numbers = ieee_value(1.0_wp, ieee_quiet_nan)
         return
      end if
      summary = summarize(y, data_epsilon)
      do i = 1, size(y)
         if (y(i) >= summary%lower_adjacent .and. y(i) <= summary%upper_adjacent) cycle
         strays = strays + 1
         positions(strays) = i - 1
         far(strays) = merge(1_int8, 0_int8, abs(fence_zone(summary, y(i))) == 2)
      end do
      numbers = [marked_values(summary, notch_of(summary, size(y), as_printed=.false.)), &
                 summary%minimum, summary%maximum, summary%inner_fences, summary%outer_fences]
   end subroutine summarize_box

   !> Turn increasing positions within each group into positions among all the values.
   pure subroutine locate_in_whole(groups, strays, positions)
      integer, contiguous, intent(in) :: groups(:), strays(:)
      integer, contiguous, intent(inout) :: positions(:)
      !> For each group: values to pass before its next stray, or -1; that stray; its last stray.
      integer, allocatable :: to_pass(:), next(:), last(:)
      integer :: i, g, listed, within

      allocate (to_pass(size(strays)), next(size(strays)), last(size(strays)))
      listed = 0
      to_pass = -1
      do g = 1, size(strays)
         next(g) = listed + 1
         listed = listed + strays(g)
         last(g) = listed
         if (strays(g) > 0) to_pass(g) = positions(next(g))
      end do
      do i = 1, size(groups)
         if (groups(i) < 0 .or. groups(i) >= size(strays)) cycle
         g = groups(i) + 1
         to_pass(g) = to_pass(g) - 1
         if (to_pass(g) /= -1) cycle
         within = positions(next(g))
         positions(next(g)) = i - 1
         next(g) = next(g) + 1
         if (next(g) <= last(g)) to_pass(g) = positions(next(g)) - within - 1
      end do
   end subroutine locate_in_whole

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
