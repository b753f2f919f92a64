!> Where printed records go: to a Fortran unit, or to Python while it is capturing them.
module edapac_records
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
      if (associated(capture)) then
         call capture(record)
      else
         write (unit, "(a)") record
      end if
   end subroutine emit
end module edapac_records
