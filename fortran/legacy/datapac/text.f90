!> Printed records, the fields that they are made of, and diagnostics.
module datapac_text
   use, intrinsic :: iso_fortran_env, only: output_unit
   use datapac_arithmetic, only: is_finite
   use datapac_checks, only: verdict
   use edapac_records, only: emit
   implicit none
   private
   public :: put, skip, new_page, report, finish_report, fixed, scientific, whole, ruler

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
      integer :: blanks

      blanks = 1
      if (present(indent)) blanks = 1 + indent
      if (index(line, undefined) > 0) printed_undefined = .true.
      call emit(output_unit, repeat(" ", blanks)//line)
   end subroutine put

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

   pure function edited(letter, x, width, places) result(field)
      character(len=1), intent(in) :: letter
      real, intent(in) :: x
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
      real, intent(in) :: x
      integer, intent(in) :: width, places
      character(len=width) :: field

      field = edited("f", x, width, places)
   end function fixed_one

   pure function fixed_row(x, width, places) result(fields)
      real, intent(in) :: x(:)
      integer, intent(in) :: width, places
      character(len=width*size(x)) :: fields
      integer :: i

      do i = 1, size(x)
         fields((i - 1)*width + 1:i*width) = edited("f", x(i), width, places)
      end do
   end function fixed_row

   !> Fortran's Ew.d, at the least width that holds a sign and a leading zero.
   pure function scientific(x, places) result(field)
      real, intent(in) :: x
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
