subroutine box_summaries(y, n, groups, grouped, boxes, data_epsilon, &
                         numbers, sizes, strays, positions, far)
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_box_groups, only: box_numbers, summarize_groups
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, grouped, boxes, groups(grouped)
   real(wp), intent(in) :: y(n), data_epsilon
   real(wp), intent(out) :: numbers(box_numbers, boxes)
   integer, intent(out) :: sizes(boxes), strays(boxes), positions(n)
   integer(int8), intent(out) :: far(n)

   call summarize_groups(y, groups, data_epsilon, numbers, sizes, strays, positions, far)
end subroutine box_summaries

subroutine box_lines(codes, data_epsilon, numbers, boxes, notched, strays, outside, n, far, &
                     columns, lines, hinges)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use displays_axis_codes, only: unpacked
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
