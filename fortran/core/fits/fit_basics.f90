!> What the resistant line and median polish share: their error numbers, and tests of finiteness.
module edapac_fit_basics
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   implicit none
   private
   public :: is_finite, all_finite

   ! The book's error numbers.
   integer, parameter, public :: too_few_points = 51, no_steps = 52, constant_x = 53
   integer, parameter, public :: uneven_thirds = 54
   integer, parameter, public :: no_dimension = 81, no_half_steps = 82, bad_start = 83
   integer, parameter, public :: empty_table = 85, zero_common = 88

   ! Numbers that the book leaves free, for what its programs leave undefined.
   integer, parameter, public :: line_not_finite = 55, table_not_finite = 86, bad_subscript = 89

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
end module edapac_fit_basics
