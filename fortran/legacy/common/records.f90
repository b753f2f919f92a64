!> Where printed records go: to a Fortran unit, or to Python while it is capturing them.
module edapac_records
   use, intrinsic :: iso_fortran_env, only: real32
   use edapac_interrupts, only: allow_interrupt
   implicit none
   private
   public :: emit

   abstract interface
      subroutine record_taker(record)
         implicit none
         character(len=*), intent(in) :: record
      end subroutine record_taker
   end interface

   !> While this is associated, it gets the records in place of their units.
   procedure(record_taker), pointer, public :: capture => null()

contains

   !> Write one record, with its carriage-control column and its trailing blanks.
   subroutine emit(unit, record)
      integer, intent(in) :: unit
      character(len=*), intent(in) :: record
      integer, parameter :: work_of_formatting = 1000

      call allow_interrupt(work_of_formatting)
      if (index(record, "Inf") > 0) then
         call deliver(unit, with_infinity_in_full(record))
      else
         call deliver(unit, record)
      end if
   end subroutine emit

   subroutine deliver(unit, record)
      integer, intent(in) :: unit
      character(len=*), intent(in) :: record

      if (associated(capture)) then
         call capture(record)
      else
         write (unit, "(a)") record
      end if
   end subroutine deliver

   !> The standard lets a compiler write Inf or Infinity. gfortran, which made the recorded
   !> displays, writes it in full where the field has room. This makes flang do the same.
   function with_infinity_in_full(record) result(spelt)
      character(len=*), intent(in) :: record
      character(len=:), allocatable :: spelt
      real(real32), parameter :: infinity = transfer(int(z"7F800000"), 1.0_real32)
      character(len=9) :: field
      integer :: i

      spelt = record
      write (field, "(f9.0)") infinity
      if (index(field, "Infinity") > 0) return
      do i = 1, len(spelt) - 8
         if (spelt(i:i + 8) == "     -Inf") spelt(i:i + 8) = "-Infinity"
         if (spelt(i + 1:i + 8) == "     Inf") spelt(i + 1:i + 8) = "Infinity"
      end do
   end function with_infinity_in_full
end module edapac_records
