!> Calls the legacy routines that under_wine.py asks for, on standard input.
!>
!> A request is a line with a routine's name and its number of arguments, and then two lines for
!> each argument: its size in bytes, and those bytes in hexadecimal. The answer is whatever the
!> routine prints, a line "@", and a line of hexadecimal for each argument.
program caller
   use, intrinsic :: iso_fortran_env, only: int8, output_unit
   implicit none
   type :: argument
      integer(int8), allocatable :: bytes(:)
      character(len=:), allocatable :: text  !! the same bytes, for a character argument
   end type argument
   character(len=*), parameter :: hexadecimal = "(*(z2.2))"
   type(argument), allocatable :: a(:)
   character(len=63) :: routine
   integer :: arguments, length, status, i

   do
      read (*, *, iostat=status) routine, arguments
      if (status /= 0) exit
      allocate (a(arguments))
      do i = 1, arguments
         read (*, *) length
         allocate (a(i)%bytes(length))
         read (*, hexadecimal) a(i)%bytes
         a(i)%text = transfer(a(i)%bytes, repeat(" ", length))
      end do
      include "calls.inc"  ! a `select case` on the routine, which under_wine.py writes
      write (*, "(a)") "@"
      do i = 1, arguments
         write (*, hexadecimal) a(i)%bytes
      end do
      flush (output_unit)
      deallocate (a)
   end do
end program caller
