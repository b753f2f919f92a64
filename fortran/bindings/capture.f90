!> Entry points through which Python collects a family's printed records.

subroutine capture_start()
   use edapac_records, only: start_capture
   implicit none

   call start_capture()
end subroutine capture_start

subroutine capture_length(length)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_records, only: captured_length
   implicit none
   integer(int64), intent(out) :: length

   length = captured_length()
end subroutine capture_length

subroutine capture_finish(length, bytes)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_records, only: finish_capture
   implicit none
   integer(int64), intent(in) :: length
   integer(int8), intent(out) :: bytes(length)

   call finish_capture(bytes)
end subroutine capture_finish
