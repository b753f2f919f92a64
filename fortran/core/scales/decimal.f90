!> Decimal digits of binary numbers (Velleman and Hoaglin, appendix C, "Epsilonics").
module edapac_decimal
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: integer_part, whole_part, in_units, decade, power_of_ten, decimal_fuzz
   public :: cut_to_units, restore_decimals

   !> Covers the rounding of a decimal number and of its scaling, yet is below a unit in the
   !> last of the decimal digits that the precision guarantees.
   real(wp), parameter :: decimal_fuzz = 2.5_wp*epsilon(1.0_wp)

   integer, parameter :: reach = range(1.0_wp)
   integer :: k  ! Only gives a type to the index of the constructor below.
   real(wp), parameter :: powers(0:reach) = [(10.0_wp**k, k=0, reach)]

contains

   !> The book's INTFN: x, enlarged by the relative fuzz, cut towards zero and held within 2**62.
   elemental integer(int64) function integer_part(x, fuzz)
      real(wp), intent(in) :: x, fuzz
      real(wp), parameter :: bound = 2.0_wp**62
      real(wp) :: enlarged

      enlarged = (1 + fuzz)*x
      if (.not. abs(enlarged) <= bound) enlarged = merge(sign(bound, x), 0.0_wp, abs(x) > 0)
      integer_part = int(enlarged, int64)
   end function integer_part

   !> As integer_part, but the fuzz only ever reaches the nearest integer, so an integer is itself.
   elemental integer(int64) function whole_part(x, fuzz)
      real(wp), intent(in) :: x, fuzz

      whole_part = integer_part(x + sign(min(fuzz*abs(x), 0.25_wp), x), 0.0_wp)
   end function whole_part

   !> x / 10**exponent, even where that power of ten is beyond the range of the reals.
   elemental real(wp) function in_units(x, exponent)
      real(wp), intent(in) :: x
      integer, intent(in) :: exponent

      if (exponent > reach) then
         in_units = x/powers(reach)/powers(min(exponent - reach, reach))
      else if (exponent >= 0) then
         in_units = x/powers(exponent)
      else if (exponent >= -reach) then
         in_units = x*powers(-exponent)
      else
         in_units = x*powers(reach)*powers(min(-exponent - reach, reach))
      end if
   end function in_units

   !> The digits of each x down to the place of 10**exponent, as an integer with the sign of x.
   pure subroutine cut_to_units(x, exponent, cut)
      real(wp), contiguous, intent(in) :: x(:)
      integer, value :: exponent
      integer(int64), contiguous, intent(out) :: cut(:)
      integer :: i

      call allow_interrupt(size(x))
      if (exponent < -reach) then
         cut = whole_part(in_units(x, exponent), fuzz_of(x))
         return
      end if
      do i = 1, size(x)
         cut(i) = whole_part(in_units(x(i), exponent), decimal_fuzz)
      end do
   end subroutine cut_to_units

   !> The relative fuzz of x. A subnormal number has lost more of the decimal that it stands for.
   elemental real(wp) function fuzz_of(x)
      real(wp), intent(in) :: x
      real(wp), parameter :: least = tiny(x)*epsilon(x)

      fuzz_of = decimal_fuzz + least/max(abs(x), least)/2
   end function fuzz_of

   !> The decimal numbers that x stands for, if it was held with the coarser precision data_epsilon.
   pure subroutine restore_decimals(x, data_epsilon, written)
      real(wp), intent(in) :: x(:), data_epsilon
      real(wp), intent(out) :: written(:)
      integer :: i, bits

      bits = 2 - exponent(data_epsilon)
      do i = 1, size(x)
         if (mod(i, 4096) == 0) call allow_interrupt(4096)
         written(i) = as_written(x(i), bits)
      end do
   end subroutine restore_decimals

   !> The short decimal number that became x when it was rounded to at most 24 bits, or x if there
   !> is none. So the 0.7 of a float32 array, which is 0.699999988, is 0.7 again.
   elemental real(wp) function as_written(x, bits)
      real(wp), intent(in) :: x
      integer, intent(in) :: bits
      integer(int64) :: pattern, biased
      integer :: leading, sure_place, place
      real(wp) :: half_spacing

      as_written = x
      if (x == 0) return
      ! The binary exponent is read from the bits, because the intrinsics are library calls.
      pattern = transfer(real(x, real64), 0_int64)
      biased = ibits(pattern, 52, 11)
      ! One ulp more if the last bit of x is even, because a tie then rounds to x.
      half_spacing = real(transfer(shiftl(biased - bits, 52) + 1 - ibits(pattern, 53 - bits, 1), &
                                   0.0_real64), wp)
      leading = floor(real(biased - 1023, wp)*log10(2.0_wp))
      if (abs(in_units(x, leading)) >= 10) leading = leading + 1
      sure_place = leading + 1 - int((bits - 1)*log10(2.0_wp))
      do place = sure_place, sure_place - 2, -1
         as_written = in_units(real(int(in_units(x, place) + sign(0.5_wp, x)), wp), -place)
         if (abs(as_written - x) < half_spacing) return
      end do
      as_written = x
   end function as_written

   !> 10**exponent: zero or infinite beyond the range of the reals.
   elemental real(wp) function power_of_ten(exponent)
      integer, intent(in) :: exponent

      power_of_ten = in_units(1.0_wp, -exponent)
   end function power_of_ten

   !> The power of ten of the leading digit of x, which is finite and not zero.
   elemental integer function decade(x)
      real(wp), intent(in) :: x

      decade = nint(log10(abs(x)))
      if (whole_part(in_units(x, decade), decimal_fuzz) == 0) decade = decade - 1
   end function decade

end module edapac_decimal
