!> NaN, and tests of finiteness.
module edapac_finite
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   implicit none
   private
   public :: is_finite, all_finite

   real(wp), parameter, public :: not_a_number = transfer(-1_int64, 1.0_wp)

contains

   elemental logical function is_finite(value)
      real(wp), intent(in) :: value

      is_finite = abs(value) <= huge(value)
   end function is_finite

   pure logical function all_finite(values)
      real(wp), contiguous, intent(in) :: values(:)

      all_finite = count(is_finite(values)) == size(values)
   end function all_finite
end module edapac_finite
