!> The book's COMMON blocks, and the line that its displays are built in (appendix C).
module abcs_page
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_records, only: emit
   implicit none
   private
   public :: p, pmax, pmin, outptr, maxptr, ounit, epsi, maxint
   public :: line_length, prepare_page, set_page, put_code, put_text, put_number, number_width
   public :: print_line, discard_line, write_record

   integer, parameter :: line_length = 130
   character(len=*), parameter :: alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 =+-*/(),."
   integer, parameter :: blank = transfer("    ", 0)

   !> The line, a character to a word; its margins; the next and the last column used; the unit.
   integer :: p(line_length), pmax, pmin, outptr, maxptr, ounit
   common /chrbuf/ p, pmax, pmin, outptr, maxptr, ounit

   !> The relative fuzz of INTFN, and the largest integer that it gives.
   real(wp) :: epsi, maxint
   common /numbrs/ epsi, maxint

   !> The character set, its size, and the codes that the book names CHA to CHPT.
   integer :: chars(len(alphabet)), cmax, codes(len(alphabet))
   common /chario/ chars, cmax, codes

contains

   !> Give whatever CINIT has not set its default. Every routine that uses the blocks starts here.
   !>
   !> It also does the work of the book's BLOCK DATA, which a linker would leave in the archive.
   subroutine prepare_page()
      integer :: code

      if (cmax < 1 .or. cmax > len(alphabet)) then
         cmax = len(alphabet)
         codes = [(code, code=1, len(alphabet))]
         chars = [(transfer(alphabet(code:code)//"   ", 0), code=1, len(alphabet))]
      end if
      if (pmin < 1 .or. pmax <= pmin .or. pmax > line_length) call set_page(6, 1, 72)
      if (epsi == 0 .and. maxint == 0) then
         epsi = 1.0e-6_wp
         maxint = 2.0e9_wp
      end if
      outptr = max(1, min(outptr, line_length + 1))
      maxptr = max(0, min(maxptr, line_length))
   end subroutine prepare_page

   subroutine set_page(unit, left, right)
      integer, intent(in) :: unit, left, right

      ounit = unit
      pmin = left
      pmax = right
      call discard_line()
   end subroutine set_page

   !> PUTCHR. Position 0 is the next column, and a position beyond a margin is that margin.
   subroutine put_code(position, code, err)
      integer, intent(in) :: position, code
      integer, intent(inout) :: err

      if (code < 1 .or. code > cmax) then
         err = 4
      else
         call put_word(position, chars(code))
      end if
   end subroutine put_code

   !> PUTCHR for each character of text, all of which are in the book's set, from position on.
   subroutine put_text(position, text)
      integer, intent(in) :: position
      character(len=*), intent(in) :: text
      integer :: i

      do i = 1, len(text)
         call put_word(merge(position, 0, i == 1), chars(index(alphabet, text(i:i))))
      end do
   end subroutine put_text

   subroutine put_word(position, word)
      integer, intent(in) :: position, word
      integer :: column

      column = min(pmax, merge(outptr, max(pmin, position), position == 0))
      p(column) = word
      maxptr = max(maxptr, column)
      outptr = column + 1
   end subroutine put_word

   !> PUTNUM: a number at the right of the field that starts at position.
   subroutine put_number(position, number, width, err)
      integer, intent(in) :: position, number, width
      integer, intent(inout) :: err
      character(len=11) :: numeral
      integer(int64) :: column
      integer :: i

      if (number_width(number) > width) then
         err = 2  ! PUTNUM-1: the book's list gives 5.
         return
      end if
      write (numeral, "(i0)") number
      column = int(merge(outptr, position, position == 0), int64) + width - len_trim(numeral)
      do i = 1, len_trim(numeral)
         call put_text(int(min(column + i - 1, int(line_length, int64))), numeral(i:i))
      end do
   end subroutine put_number

   !> WDTHOF: the characters in a number, with its minus sign.
   pure integer function number_width(number)
      integer, intent(in) :: number
      integer :: power

      number_width = merge(2, 1, number < 0) + count([(number/10**power /= 0, power=1, 9)])
   end function number_width

   !> PRINT: write the line after a carriage-control blank, and start the next.
   subroutine print_line()
      character(len=line_length + 1) :: record
      integer :: column

      record(1:1) = " "
      do column = 1, maxptr
         record(column + 1:column + 1) = transfer(p(column), " ")
      end do
      call write_record(record(:maxptr + 1))
      p(:maxptr) = blank
      outptr = pmin
      maxptr = pmin
   end subroutine print_line

   !> Drop an unfinished line, so that the next display starts clean.
   subroutine discard_line()
      p = blank
      outptr = pmin
      maxptr = pmin
   end subroutine discard_line

   !> Write a whole record on the page's unit, as a formatted WRITE would.
   subroutine write_record(record)
      character(len=*), intent(in) :: record

      call emit(ounit, record)
   end subroutine write_record

end module abcs_page
