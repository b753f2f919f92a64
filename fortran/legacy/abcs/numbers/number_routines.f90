!> The book's routines for sorting, summaries and scales (appendix B).

!> Sort Y into increasing order.
subroutine sort(y, n, err)
   use abcs_numbers, only: printed_sort
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   integer, intent(inout) :: err  !! 1 if there are no values

   if (n < 1) err = 1
   call printed_sort(y)
end subroutine sort

!> Sort ON, and move WITH along with it.
subroutine psort(on, with, n, err)
   use abcs_numbers, only: printed_pair_sort
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: on(n), with(n)
   integer, intent(inout) :: err  !! 1 if there are no values (PSORT-1: the book's list gives 2)

   if (n < 1) err = 1
   call printed_pair_sort(on, with)
end subroutine psort

!> Sort Y, and give its median, hinges, adjacent values with their subscripts, and step.
subroutine yinfo(y, n, med, hl, hh, adjl, adjh, iadjl, iadjh, step, err)
   use abcs_numbers, only: printed_sort
   use edapac_hinges, only: batch_summary, summarize_sorted
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n), med, hl, hh, adjl, adjh, step
   integer, intent(inout) :: iadjl, iadjh
   integer, intent(inout) :: err  !! 1 if there are no values
   type(batch_summary) :: summary

   if (n < 1) err = 1
   call printed_sort(y)
   if (err /= 0) return
   summary = summarize_sorted(y, as_printed=.true.)
   med = summary%median
   hl = summary%lower_hinge
   hh = summary%upper_hinge
   step = summary%step
   adjl = summary%lower_adjacent
   adjh = summary%upper_adjacent
   iadjl = summary%first_adjacent
   iadjh = summary%last_adjacent
end subroutine yinfo

!> The narrowest width NPW = FRACT * UNIT at which LO to HI takes PTOTL <= MAXP positions.
subroutine nposw(hi, lo, nicnos, nn, maxp, mzero, ptotl, fract, unit, npw, err)
   use abcs_numbers, only: printed_scale
   use abcs_page, only: prepare_page
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: nice_scale, scale_has_no_range, scale_has_no_room
   implicit none
   integer, intent(in) :: nn, maxp
   real(wp), intent(in) :: hi, lo, nicnos(nn)
   logical, intent(in) :: mzero
   integer, intent(inout) :: ptotl
   real(wp), intent(inout) :: fract, unit, npw
   integer, intent(inout) :: err  !! 3 for too large a number, 8 for no room, 9 for no range
   type(nice_scale) :: scale

   call prepare_page()
   scale = printed_scale(lo, hi, nicnos, maxp, mzero, err)
   if (any(scale%status == [scale_has_no_range, scale_has_no_room])) return
   ptotl = scale%positions
   fract = scale%mantissa
   unit = scale%unit
   npw = scale%width
end subroutine nposw

!> The integer part of (1 + EPSI) * X.
integer function intfn(x, err)
   use abcs_numbers, only: checked_integer_part
   use abcs_page, only: prepare_page
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   integer, intent(inout) :: err  !! 3 if X is beyond MAXINT

   call prepare_page()
   intfn = checked_integer_part(x, err)
end function intfn

!> The largest integer that is not above Y.
integer function floor(y)
   use abcs_numbers, only: saturated_floor
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: y

   floor = saturated_floor(y)
end function floor

!> The median of Y, which is sorted; NaN if there are no values (MEDIAN-1).
function median(y, n)
   use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
   use edapac_hinges, only: middle_ranks, midpoint
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n)
   real(wp) :: median
   integer :: ranks(2)

   if (n < 1) then
      median = ieee_value(median, ieee_quiet_nan)
   else
      ranks = middle_ranks(n)
      median = midpoint(y(ranks(1)), y(ranks(2)), as_printed=.true.)
   end if
end function median
