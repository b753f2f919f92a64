!> Data with few decimals, as whole numbers. Sums, differences and halves of those are exact, so a
!> method that works on them keeps every tie, and its results have the digits of work by hand.
module edapac_whole_numbers
   use edapac_kinds, only: wp
   implicit none
   private
   public :: decimal_scale, make_whole

   !> Whole numbers up to this size leave 13 bits for halving.
   real(wp), parameter :: largest_whole = 2.0_wp**(digits(1.0_wp) - 13)
   real(wp), parameter :: largest_scale = 1.0e22_wp  ! the last power of ten that real64 holds
   integer, parameter :: block_length = 256

contains

   !> Multiply y by its decimal scale, and drop the rounding error.
   pure subroutine make_whole(y, scale)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), value :: scale

      y = to_whole(y, scale)
   end subroutine make_whole

   !> x times scale, to the nearest whole number. Unlike ANINT, this vectorises.
   elemental real(wp) function to_whole(x, scale)
      real(wp), value :: x, scale
      real(wp), parameter :: shift = 1.5_wp*2.0_wp**(digits(1.0_wp) - 1)

      to_whole = (x*scale + shift) - shift
   end function to_whole

   !> The least power of ten that makes every value a whole number, within the relative `fuzz`,
   !> or 1 if there is none. NaN is passed over.
   pure real(wp) function decimal_scale(y, fuzz) result(scale)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), value :: fuzz
      real(wp) :: trial, misfits, largest
      integer :: first, last, i

      scale = 1
      trial = 1
      largest = 0
      first = 1
      do while (first <= size(y))
         last = min(size(y), first + min(first, block_length) - 1)
         misfits = 0
         do i = first, last
            misfits = max(misfits, merge(1.0_wp, 0.0_wp, is_misfit(y(i), trial, fuzz)))
            largest = max(largest, merge(abs(y(i)), 0.0_wp, abs(y(i)) > 0))
         end do
         if (misfits > 0) then
            do i = first, last
               do while (is_misfit(y(i), trial, fuzz))
                  if (trial >= largest_scale .or. abs(y(i))*trial > largest_whole) return
                  trial = 10*trial
               end do
            end do
         end if
         first = last + 1
      end do
      if (largest <= largest_whole/trial) scale = trial
   end function decimal_scale

   elemental logical function is_misfit(x, scale, fuzz)
      real(wp), value :: x, scale, fuzz

      is_misfit = abs(to_whole(x, scale)/scale - x) > fuzz*abs(x)
   end function is_misfit
end module edapac_whole_numbers
