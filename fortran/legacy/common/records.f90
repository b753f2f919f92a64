!> Where printed records go: to a Fortran unit, or to memory while Python is capturing them.
module edapac_records
   use, intrinsic :: iso_fortran_env, only: int8, int64
   implicit none
   private
   public :: emit, start_capture, captured_length, finish_capture

   logical :: capturing = .false.
   character(len=:), allocatable :: buffer
   integer(int64) :: used = 0

contains

   !> Write one record, with its carriage-control column and its trailing blanks.
   subroutine emit(unit, record)
      integer, intent(in) :: unit
      character(len=*), intent(in) :: record
      integer(int64) :: needed

      if (.not. capturing) then
         write (unit, "(a)") record
         return
      end if
      needed = used + len(record) + 1
      if (needed > len(buffer, int64)) buffer = buffer//repeat(" ", needed)
      buffer(used + 1:needed) = record//new_line("a")
      used = needed
   end subroutine emit

   subroutine start_capture()
      capturing = .true.
      buffer = ""
      used = 0
   end subroutine start_capture

   integer(int64) function captured_length()
      captured_length = used
   end function captured_length

   !> Hand over the captured characters, and send later records to their units again.
   subroutine finish_capture(bytes)
      integer(int8), intent(out) :: bytes(:)
      integer(int64) :: i

      do i = 1, min(used, size(bytes, kind=int64))
         bytes(i) = transfer(buffer(i:i), 0_int8)
      end do
      capturing = .false.
      buffer = ""
      used = 0
   end subroutine finish_capture
end module edapac_records
