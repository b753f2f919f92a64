!> The book's routines for stream output (appendix B). ERR is only ever set, except by CINIT.

!> Set the unit, the margins and the two machine constants. A refusal changes nothing.
subroutine cinit(iounit, ipmin, ipmax, iepsi, imaxin, err)
   use abcs_page, only: epsi, line_length, maxint, prepare_page, set_page
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: iounit, ipmin, ipmax, imaxin
   real(wp), intent(in) :: iepsi
   integer, intent(out) :: err  !! 6 for bad margins, 7 if 1 + IEPSI is not above 1

   call prepare_page()
   if (ipmin < 1 .or. ipmax <= ipmin .or. ipmax > line_length) then
      err = 6
   else if (.not. 1 + iepsi > 1) then
      err = 7
   else
      err = 0
      call set_page(iounit, ipmin, ipmax)
      epsi = iepsi
      maxint = real(imaxin, wp)
   end if
end subroutine cinit

!> Put the character whose code is CHAR in column POSN, or in the next column if that is 0.
subroutine putchr(posn, char, err)
   use abcs_page, only: prepare_page, put_code
   implicit none
   integer, intent(in) :: posn, char
   integer, intent(inout) :: err  !! 4 for a code outside 1 to 46

   call prepare_page()
   call put_code(posn, char, err)
end subroutine putchr

!> Put N at the right of the W columns that start at POSN.
subroutine putnum(posn, n, w, err)
   use abcs_page, only: prepare_page, put_number
   implicit none
   integer, intent(in) :: posn, n, w
   integer, intent(inout) :: err  !! 2 if it does not fit

   call prepare_page()
   call put_number(posn, n, w, err)
end subroutine putnum

!> Write the line and clear it.
subroutine print()
   use abcs_page, only: prepare_page, print_line
   implicit none

   call prepare_page()
   call print_line()
end subroutine print

!> The number of columns that I needs.
integer function wdthof(i)
   use abcs_page, only: number_width
   implicit none
   integer, intent(in) :: i

   wdthof = number_width(i)
end function wdthof
