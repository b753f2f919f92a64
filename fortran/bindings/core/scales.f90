!> An axis travels as five integers: tenths of the mantissa, exponent, first and last cell, rule.
module edapac_axis_codes
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_axis, only: axis, fuzz_for
   use edapac_kinds, only: wp
   implicit none
   private
   public :: packed, unpacked

contains

   pure function packed(along)
      type(axis), intent(in) :: along
      integer(int64) :: packed(5)

      packed = [integer(int64) :: nint(10*along%mantissa), along%exponent, &
                along%first, along%last, along%rule]
   end function packed

   pure type(axis) function unpacked(codes, data_epsilon)
      integer(int64), intent(in) :: codes(5)
      real(wp), intent(in) :: data_epsilon

      unpacked = axis(real(codes(1), wp)/10, int(codes(2)), codes(3), codes(4), int(codes(5)), &
                      fuzz_for(data_epsilon))
   end function unpacked

end module edapac_axis_codes

subroutine nice_axis(low, high, room, rule, data_epsilon, codes, upper_edge)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_axis_codes, only: packed
   use edapac_axis, only: axis, closing_edge, fit_axis
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: low, high, data_epsilon
   integer, intent(in) :: room, rule
   integer(int64), intent(out) :: codes(5), upper_edge
   type(axis) :: fitted

   fitted = fit_axis(low, high, room, rule, data_epsilon)
   codes = packed(fitted)
   upper_edge = closing_edge(fitted, high)
end subroutine nice_axis
