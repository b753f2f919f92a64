!> The records that a family has printed since Python began to capture them.
module edapac_captured
   use, intrinsic :: iso_c_binding, only: c_int8_t
   use, intrinsic :: iso_fortran_env, only: int64
   implicit none
   private
   public :: append

   integer(c_int8_t), allocatable, public :: text(:)
   integer(int64), public :: used = 0

   interface
      !> Keep the guard from freeing a block that must outlive an abandoned call.
      subroutine let_go(block) bind(c, name="edapac_let_go")
         import :: c_int8_t
         implicit none
         integer(c_int8_t), intent(in) :: block(*)
      end subroutine let_go
   end interface

contains

   subroutine append(record)
      character(len=*), intent(in) :: record
      integer(c_int8_t), allocatable :: larger(:)
      integer(int64) :: needed, room
      integer :: i

      needed = used + len(record) + 1
      room = 0
      if (allocated(text)) room = size(text, kind=int64)
      if (needed > room) then
         allocate (larger(2*needed))
         if (used > 0) larger(:used) = text(:used)
         call move_alloc(larger, text)
         call let_go(text)
      end if
      do i = 1, len(record)
         text(used + i) = transfer(record(i:i), 0_c_int8_t)
      end do
      text(needed) = iachar(new_line("a"), c_int8_t)
      used = needed
   end subroutine append
end module edapac_captured

subroutine capture_start()
   use edapac_captured, only: append, used
   use edapac_records, only: capture
   implicit none

   capture => append
   used = 0
end subroutine capture_start

subroutine capture_length(length)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_captured, only: used
   implicit none
   integer(int64), intent(out) :: length

   length = used
end subroutine capture_length

!> Hand over the first `length` characters, and send later records to their units again.
subroutine capture_finish(length, bytes)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_captured, only: text, used
   use edapac_records, only: capture
   implicit none
   integer(int64), intent(in) :: length
   integer(int8), intent(out) :: bytes(length)

   nullify (capture)
   if (.not. allocated(text)) return
   bytes(:min(length, used)) = text(:min(length, used))
   deallocate (text)
   used = 0
end subroutine capture_finish
