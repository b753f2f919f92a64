!> Printed records, the fields that they are made of, and diagnostics.
module datapac_text
   use, intrinsic :: iso_fortran_env, only: output_unit
   use datapac_arithmetic, only: is_finite
   use datapac_checks, only: verdict
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_records, only: emit
   implicit none
   private
   public :: put, put_verbatim, skip, new_page, start_afresh, report, finish_report
   public :: fixed, scientific, edited, whole, ruler

   !> Set by every diagnostic. The published routines have no error argument.
   logical, public :: diagnosed = .false.

   character(len=*), parameter, public :: deviation_heading = "(STAT-EXP(STAT))/SD(STAT)"

   character(len=*), parameter :: undefined = "n/a"
   logical :: printed_undefined = .false.

   !> Fortran's Fw.d, for one value or for a row of them.
   interface fixed
      module procedure fixed_one, fixed_row
   end interface fixed

   !> Fortran's I0 or Iw.
   interface whole
      module procedure whole_trimmed, whole_padded
   end interface whole

contains

   !> Print a line after a blank carriage control and `indent` more blanks.
   subroutine put(line, indent)
      character(len=*), intent(in) :: line
      integer, intent(in), optional :: indent

      if (index(line, undefined) > 0) printed_undefined = .true.
      call put_verbatim(line, indent)
   end subroutine put

   !> The same for a line that holds the caller's words, in which "n/a" is no undefined entry.
   subroutine put_verbatim(line, indent)
      character(len=*), intent(in) :: line
      integer, intent(in), optional :: indent
      integer :: blanks

      call allow_interrupt(500)
      blanks = 1
      if (present(indent)) blanks = 1 + indent
      call emit(output_unit, repeat(" ", blanks)//line)
   end subroutine put_verbatim

   !> Print blank lines. If `bare`, they lack even the carriage control.
   subroutine skip(lines, bare)
      integer, intent(in) :: lines
      logical, intent(in), optional :: bare
      integer :: i, blanks

      blanks = 1
      if (present(bare)) blanks = merge(0, 1, bare)
      do i = 1, lines
         call emit(output_unit, repeat(" ", blanks))
      end do
   end subroutine skip

   subroutine new_page()
      call emit(output_unit, "1")
   end subroutine new_page

   !> Forget the diagnostics of earlier calls, of which the last may have been interrupted.
   subroutine start_afresh()
      diagnosed = .false.
      printed_undefined = .false.
   end subroutine start_afresh

   !> Print the complaint, if there is one.
   subroutine report(check)
      class(verdict), intent(in) :: check

      if (.not. check%failed) return
      diagnosed = .true.
      call emit(output_unit, trim(check%message))
   end subroutine report

   !> End a report with its complaint, which may be that some of its entries had no value.
   subroutine finish_report(check)
      class(verdict), intent(inout) :: check

      if (printed_undefined) call check%complain( &
         "entries marked "//undefined//" have no finite value; the data are too few, "// &
         "too tied or too extreme")
      printed_undefined = .false.
      call report(check)
   end subroutine finish_report

   !> A value under the edit descriptor of this letter.
   pure function edited(letter, x, width, places) result(field)
      character(len=1), intent(in) :: letter
      real(wp), intent(in) :: x
      integer, intent(in) :: width, places
      character(len=width) :: field

      if (is_finite(x)) then
         write (field, "("//letter//two_digits(width)//"."//two_digits(places)//")") x
      else
         field = repeat(" ", width - len(undefined))//undefined
      end if
   end function edited

   pure character(len=2) function two_digits(number)
      integer, intent(in) :: number

      two_digits = achar(iachar("0") + number/10)//achar(iachar("0") + mod(number, 10))
   end function two_digits

   pure function fixed_one(x, width, places) result(field)
      real(wp), intent(in) :: x
      integer, intent(in) :: width, places
      character(len=width) :: field

      field = edited("f", x, width, places)
   end function fixed_one

   pure function fixed_row(x, width, places) result(fields)
      real(wp), intent(in) :: x(:)
      integer, intent(in) :: width, places
      character(len=width*size(x)) :: fields
      integer :: i

      do i = 1, size(x)
         fields((i - 1)*width + 1:i*width) = edited("f", x(i), width, places)
      end do
   end function fixed_row

   !> Fortran's Ew.d, at the least width that holds a sign and a leading zero.
   pure function scientific(x, places) result(field)
      real(wp), intent(in) :: x
      integer, intent(in) :: places
      character(len=places + 7) :: field

      field = edited("e", x, len(field), places)
   end function scientific

   pure function whole_padded(number, width) result(field)
      integer, intent(in) :: number, width
      character(len=width) :: field

      write (field, "(i"//two_digits(width)//")") number
   end function whole_padded

   function whole_trimmed(number) result(field)
      integer, intent(in) :: number
      character(len=:), allocatable :: field

      field = trim(adjustl(whole_padded(number, 11)))
   end function whole_trimmed

   !> A horizontal axis of equal divisions, with a tick at the ends of each.
   pure function ruler(divisions, columns)
      integer, intent(in) :: divisions, columns
      character(len=divisions*columns + 1) :: ruler

      ruler = "I"//repeat(repeat("-", columns - 1)//"I", divisions)
   end function ruler
end module datapac_text
