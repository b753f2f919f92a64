!> Scales whose steps are easy to count (Velleman and Hoaglin, appendix A).
module edapac_nice_scale
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_decimal, only: decade, decimal_fuzz, in_units, integer_part, power_of_ten, whole_part
   use edapac_kinds, only: wp
   implicit none
   private
   public :: nice_scale, choose_scale, position_on, plot_mantissas
   public :: scale_found, scale_overflows, scale_has_no_room, scale_has_no_range

   !> Outcomes, numbered as the book's errors.
   integer, parameter :: scale_found = 0, scale_overflows = 3
   integer, parameter :: scale_has_no_room = 8, scale_has_no_range = 9

   !> The nice numbers of boxplots and condensed plots.
   real(wp), parameter :: plot_mantissas(9) = [10, 15, 20, 25, 30, 40, 50, 70, 100]/10.0_wp

   !> One position is width = mantissa * unit wide, and unit = 10**exponent.
   type :: nice_scale
      real(wp) :: mantissa = 0, unit = 0, width = 0
      integer :: exponent = 0
      !> How many positions the range needs.
      integer :: positions = 0
      integer :: status = scale_found
   end type nice_scale

contains

   !> The narrowest nice width at which low..high takes no more than max_positions positions.
   !>
   !> With minus_zero, a range that reaches zero from below takes one more, labelled -0.
   !> Giving epsi and maxint selects the printed arithmetic. Without them any finite low < high has
   !> a scale, never finer than the precision of the bounds; its unit and width may then underflow
   !> or overflow, but its mantissa, its exponent and position_on are always good.
   pure function choose_scale(low, high, mantissas, max_positions, minus_zero, epsi, maxint) &
      result(scale)
      real(wp), intent(in) :: low, high, mantissas(:)
      integer, intent(in) :: max_positions
      logical, intent(in) :: minus_zero
      real(wp), intent(in), optional :: epsi, maxint
      type(nice_scale) :: scale
      real(wp) :: needed, ends(2)
      integer(int64) :: cut(2), positions
      integer :: choice
      logical :: as_printed, extra

      as_printed = present(epsi) .and. present(maxint)
      if (max_positions < 1 .or. size(mantissas) < 1) then
         scale%status = scale_has_no_room
         return
      end if
      if (as_printed) then
         call printed_first_guess(low, high, max_positions, scale, needed)
         extra = high*low < 0 .or. high == 0
      else
         call first_guess(low, high, max_positions, scale, needed)
         extra = low < 0 .and. high >= 0
      end if
      if (scale%status /= scale_found) return
      ! NPOSW-1: a single position cannot be shared with -0.
      extra = extra .and. minus_zero .and. max_positions > 1

      choice = findloc(needed <= mantissas, .true., dim=1)
      do
         ! NPOSW-2: if no mantissa is large enough, the next power of ten is tried.
         if (choice < 1 .or. choice > size(mantissas)) then
            choice = 1
            scale%exponent = scale%exponent + 1
            scale%unit = merge(scale%unit*10, power_of_ten(scale%exponent), as_printed)
         end if
         scale%mantissa = mantissas(choice)
         scale%width = scale%mantissa*scale%unit
         if (as_printed) then
            ends = [low, high]/scale%width
            cut = integer_part(ends, epsi)
            where (.not. abs(ends) <= maxint) cut = integer_part(sign(maxint, ends), 0.0_wp)
            if (.not. all(abs(ends) <= maxint)) scale%status = scale_overflows
            cut = clipped(cut)
         else
            cut = position_on(scale, [low, high])
         end if
         positions = cut(2) - cut(1) + 1
         if (extra .and. scale%status == scale_found) positions = positions + 1
         scale%positions = int(clipped(positions))
         if (positions <= max_positions .or. scale%status /= scale_found) exit
         choice = choice + 1
      end do
   end function choose_scale

   !> How many whole widths x lies from zero, with its sign.
   elemental integer(int64) function position_on(scale, x)
      type(nice_scale), intent(in) :: scale
      real(wp), intent(in) :: x

      position_on = whole_part(in_units(x, scale%exponent)/scale%mantissa, decimal_fuzz)
   end function position_on

   !> The unit of the width that would just fit, and that width in units.
   pure subroutine first_guess(low, high, max_positions, scale, needed)
      real(wp), intent(in) :: low, high
      integer, intent(in) :: max_positions
      type(nice_scale), intent(inout) :: scale
      real(wp), intent(out) :: needed
      integer :: leading

      needed = 0
      if (.not. low < high) then
         scale%status = scale_has_no_range
      else if (max(-low, high) > huge(low)) then
         scale%status = scale_overflows
      else
         leading = decade(max(-low, high))
         needed = (in_units(high, leading) - in_units(low, leading))/real(max_positions, wp)
         needed = max(needed, power_of_ten(-precision(low)))
         scale%exponent = leading + decade(needed)
         scale%unit = power_of_ten(scale%exponent)
         ! A little less, so that rounding cannot rule out a width that fits.
         needed = (1 - 1000*epsilon(low))*in_units(needed, decade(needed))
      end if
   end subroutine first_guess

   pure subroutine printed_first_guess(low, high, max_positions, scale, needed)
      real(wp), intent(in) :: low, high
      integer, intent(in) :: max_positions
      type(nice_scale), intent(inout) :: scale
      real(wp), intent(out) :: needed

      needed = (high - low)/real(max_positions, wp)
      if (.not. needed > 0) then
         scale%status = scale_has_no_range
      else if (needed > huge(needed)) then
         scale%status = scale_overflows
      else
         scale%exponent = floor(log10(needed))
         scale%unit = 10.0_wp**scale%exponent
         if (scale%unit > 0) then
            needed = needed/scale%unit
         else
            scale%status = scale_overflows
         end if
      end if
   end subroutine printed_first_guess

   !> The nearest value that a default integer can hold.
   elemental integer(int64) function clipped(number)
      integer(int64), intent(in) :: number

      clipped = max(-int(huge(0), int64), min(int(huge(0), int64), number))
   end function clipped

end module edapac_nice_scale
