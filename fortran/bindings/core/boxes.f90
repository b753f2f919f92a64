!> The first `listed` of `positions` and `far` are the strays of all the boxes, end to end.
subroutine box_summaries(y, n, frequencies, tabulated, ends, boxes, data_epsilon, &
                         numbers, counts, strays, listed, positions, far)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_box_groups, only: box_numbers, summarize_box
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, tabulated, boxes, ends(boxes)
   real(wp), intent(in) :: y(n), data_epsilon
   integer(int64), intent(in) :: frequencies(tabulated)
   real(wp), intent(out) :: numbers(box_numbers, boxes)
   integer(int64), intent(out) :: counts(2, boxes)
   integer, intent(out) :: strays(boxes), listed, positions(n)
   integer(int8), intent(out) :: far(n)
   integer :: box, before

   before = 0
   listed = 0
   do box = 1, boxes
      call summarize_box(y(before + 1:ends(box)), &
                         frequencies(before + 1:min(ends(box), tabulated)), data_epsilon, before, &
                         numbers(:, box), counts(:, box), strays(box), &
                         positions(listed + 1:), far(listed + 1:))
      before = ends(box)
      listed = listed + strays(box)
   end do
end subroutine box_summaries

subroutine box_lines(codes, data_epsilon, numbers, boxes, notched, strays, outside, n, far, &
                     columns, lines, hinges)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_axis_codes, only: unpacked
   use edapac_box_groups, only: box_numbers, draw_boxes
   use edapac_kinds, only: wp
   implicit none
   integer(int64), intent(in) :: codes(5)
   integer, intent(in) :: boxes, strays(boxes), n, columns
   real(wp), intent(in) :: data_epsilon, numbers(box_numbers, boxes), outside(n)
   logical, intent(in) :: notched
   integer(int8), intent(in) :: far(n)
   integer(int8), intent(out) :: lines(columns, boxes)
   integer, intent(out) :: hinges(2, boxes)

   call draw_boxes(unpacked(codes, data_epsilon), numbers, notched, strays, outside, far, &
                   lines, hinges)
end subroutine box_lines
