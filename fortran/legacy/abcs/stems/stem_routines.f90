!> The book's routines for the stem-and-leaf display (chapter 1).
!> SLBRK is the blank column between stems and leaves.

!> Display Y. With XTREMS there are no LO and HI lines. SORTY and IW are work arrays.
subroutine stmnlf(y, n, sorty, iw, xtrems, err)
   use abcs_numbers, only: printed_sort
   use abcs_page, only: discard_line, pmax, pmin, prepare_page
   use abcs_stem_display, only: print_display
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n)
   real(wp), intent(inout) :: sorty(n)
   integer, intent(inout) :: iw(n)
   logical, intent(in) :: xtrems
   integer, intent(inout) :: err  !! 11 for too few values, 13 for too narrow a page; 2, 3, 9, 12

   call prepare_page()
   if (n < 2) then
      err = 11
   else if (pmax - pmin < 19) then  ! STMNLF-4: room for 5 leaves is not enough.
      err = 13
   else
      sorty = y
      call printed_sort(sorty)
      if (err /= 0) return
      call print_display(y, sorty, iw, xtrems, pmin + 11, err)
      if (err /= 0) call discard_line()  ! STMNLF-8
   end if
end subroutine stmnlf

!> Print the heading for leaves of the given UNIT.
subroutine sltitl(unit, err)
   use abcs_page, only: discard_line, prepare_page
   use abcs_stem_parts, only: print_heading
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: unit
   integer, intent(inout) :: err  !! 3 if the example is too large for an integer

   call prepare_page()
   call print_heading(unit, err)
   if (err /= 0) call discard_line()
end subroutine sltitl

!> Print IW(FROM) to IW(TO) on the HI line if HIEND, or else on the LO line.
subroutine outlyp(iw, n, from, to, hiend, slbrk, err)
   use abcs_page, only: discard_line, number_width, prepare_page
   use abcs_stem_parts, only: near_page, print_strays
   implicit none
   integer, intent(in) :: n, iw(n), from, to, slbrk
   logical, intent(in) :: hiend
   integer, intent(inout) :: err  !! 2 for a value wider than both ends, 12 for a bad subscript

   call prepare_page()
   if (min(from, to) < 1 .or. max(from, to) > n) then
      err = 12
      return
   end if
   call print_strays(iw(from:to), max(number_width(iw(from)), number_width(iw(to))), hiend, &
                     near_page(slbrk), err)
   if (err /= 0) call discard_line()
end subroutine outlyp

!> Move PT1 past the line that CUT bounds, add its PT1 - PT2 values to RANK, and put its depth.
subroutine depthp(w, iw, n, pt1, pt2, cut, iadjh, hi, rank, medyet, slbrk, err)
   use abcs_page, only: prepare_page
   use abcs_stem_parts, only: end_of_line, near_page, put_depth
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iw(n), pt2, cut, iadjh, hi, slbrk
   real(wp), intent(in) :: w(n)
   integer, intent(inout) :: pt1, rank
   logical, intent(inout) :: medyet
   integer, intent(inout) :: err  !! 12 for a bad subscript or rank

   call prepare_page()
   if (min(pt1, pt2, iadjh) < 1 .or. rank < 0 .or. max(iadjh, rank, max(pt1, pt2, 1) - 1) > n) then
      err = 12
      return
   end if
   pt1 = end_of_line(w, iw, pt1, iadjh, cut, hi, err)
   call put_depth(n, pt1 - pt2, rank, medyet, near_page(slbrk), err)
end subroutine depthp

!> Put the label of the line whose edge nearer zero is STEM, and which spans LINWID leaf digits.
subroutine stemp(stem, linwid, negnow, slbrk, err)
   use abcs_page, only: prepare_page
   use abcs_stem_parts, only: near_page, put_stem
   implicit none
   integer, intent(in) :: stem, linwid, slbrk
   logical, intent(in) :: negnow
   integer, intent(inout) :: err  !! 12 unless LINWID is 2, 5 or 10

   call prepare_page()
   call put_stem(stem, linwid, negnow, near_page(slbrk), err)
end subroutine stemp
