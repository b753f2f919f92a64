!> The banner with which the manual's example programs begin.
subroutine label(string)
   use, intrinsic :: iso_fortran_env, only: output_unit
   use edapac_records, only: emit
   implicit none
   character(len=*), intent(in) :: string
   integer :: spare

   spare = max(0, 78 - len_trim(string))
   call emit(output_unit, " "//repeat("=", 79))
   call emit(output_unit, " "//repeat("=", spare/2)//" "//trim(string)//" "// &
             repeat("=", max(0, spare - spare/2 - 1)))
   call emit(output_unit, " "//repeat("=", 79))
end subroutine label
