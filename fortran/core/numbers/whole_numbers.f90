!> Data that were recorded in equal steps, as whole numbers. Sums, differences and halves of those
!> are exact, so a method that works on them keeps every tie, and its results have the digits of
!> work by hand.
module edapac_whole_numbers
   use edapac_kinds, only: wp
   implicit none
   private
   public :: exact_decimals, equal_steps, make_whole

   !> If `applies`, the data less `origin`, times `factor`, are whole numbers.
   type, public :: whole_scale
      logical :: applies = .false.
      real(wp) :: origin = 0, factor = 1
   end type whole_scale

   !> Whole numbers up to this size leave 13 bits for halving.
   real(wp), parameter :: largest_whole = 2.0_wp**(digits(1.0_wp) - 13)
   real(wp), parameter :: largest_factor = 1.0e22_wp  ! the last power of ten that real64 holds
   !> How many times its relative precision a value may be off, by being stored and rescaled.
   real(wp), parameter :: roundings = 2.5_wp
   !> Steps that are not decimal are sought up to this many on either side of the midrange.
   real(wp), parameter :: step_limit = 2.0_wp**15
   integer, parameter :: block_length = 256, probed = 8

contains

   !> The scale of data that are exactly short decimals. It changes no value.
   pure type(whole_scale) function exact_decimals(y) result(scale)
      real(wp), contiguous, intent(in) :: y(:)

      scale = decimals(y, 0.0_wp)
      if (scale%factor == 1) scale%applies = .false.
   end function exact_decimals

   !> The scale of data that lie within rounding error of equal steps, decimal or not.
   !> `precision` is the relative precision in which the caller held them. NaN is passed over.
   pure type(whole_scale) function equal_steps(y, precision) result(scale)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: precision
      real(wp) :: probe(probed + 1)
      integer :: i

      scale = decimals(y, roundings*epsilon(y))
      if (.not. scale%applies .and. precision > epsilon(y)) scale = decimals(y, roundings*precision)
      if (scale%applies) return
      if (size(y) > probed) then  ! A few values, from the first to the last, rule out most data.
         probe = y(1 + [(i, i=0, probed)]*((size(y) - 1)/probed))
         probe(probed + 1) = y(size(y))
         if (ruled_out(probe, precision)) return
      end if
      scale = other_steps(y, precision)
      if (.not. scale%applies) return
      if (.not. is_faithful(y, scale)) scale = whole_scale()
   end function equal_steps

   pure subroutine make_whole(y, scale)
      real(wp), contiguous, intent(inout) :: y(:)
      type(whole_scale), value :: scale

      y = nearest_whole((y - scale%origin)*scale%factor)
   end subroutine make_whole

   !> Unlike ANINT, this vectorises.
   elemental real(wp) function nearest_whole(x)
      real(wp), value :: x
      real(wp), parameter :: shift = 1.5_wp*2.0_wp**(digits(1.0_wp) - 1)

      nearest_whole = (x + shift) - shift
   end function nearest_whole

   !> The least power of ten that makes every value a whole number, within the relative `fuzz`.
   pure type(whole_scale) function decimals(y, fuzz) result(scale)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), value :: fuzz
      real(wp) :: trial, misfits, largest, limit
      integer :: first, last, i

      limit = largest_whole
      if (fuzz > 0) limit = min(limit, 1/(16*fuzz))  ! Beyond that, any value might fit.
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
                  if (trial >= largest_factor .or. abs(y(i))*trial > limit) return
                  trial = 10*trial
               end do
            end do
         end if
         first = last + 1
      end do
      if (largest <= limit/trial) scale = whole_scale(.true., factor=trial)
   end function decimals

   elemental logical function is_misfit(x, factor, fuzz)
      real(wp), value :: x, factor, fuzz

      is_misfit = abs(nearest_whole(x*factor)/factor - x) > fuzz*abs(x)
   end function is_misfit

   pure logical function ruled_out(y, precision)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: precision
      type(whole_scale) :: scale

      ! Only values that are far apart can show that they share no step.
      scale = other_steps(y, precision)
      ruled_out = .not. scale%applies .and. maxval(y) - minval(y) > maxval(abs(y))/8
   end function ruled_out

   !> The fewest equal steps from the midrange to either extreme that pass through every value.
   pure type(whole_scale) function other_steps(y, precision) result(scale)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: precision
      real(wp) :: low, high, largest, middle, half_range, error, most_steps, steps, place
      integer :: i

      low = minval(y, y == y)
      high = maxval(y, y == y)
      largest = max(abs(low), abs(high))
      middle = low/2 + high/2
      half_range = high/2 - low/2
      if (.not. (half_range > tiny(y)*largest_whole .and. largest < huge(y)/largest_whole)) return
      error = roundings*precision*largest/half_range
      ! Up to here, no two fractions are within that error of each other.
      most_steps = min(sqrt(1/(4*error)), step_limit)
      steps = 1
      do i = 1, size(y)
         place = abs(y(i) - middle)/half_range*steps
         if (abs(place - nearest_whole(place)) > error*steps) then
            steps = steps*least_denominator(place, error*steps, most_steps/steps)
         end if
         if (steps > most_steps) return
      end do
      scale = whole_scale(.true., middle, steps/half_range)
   end function other_steps

   !> Beside one wild value, all the others are within its rounding error of one step. So steps are
   !> trusted only if they keep distinct values apart, and if many are taken or no value is tiny.
   pure logical function is_faithful(y, scale)
      real(wp), contiguous, intent(in) :: y(:)
      type(whole_scale), intent(in) :: scale
      integer, parameter :: many = 4
      integer, allocatable :: first_on_step(:)
      real(wp) :: largest
      integer :: steps, step, i

      is_faithful = .false.
      steps = nint((maxval(y, y == y) - scale%origin)*scale%factor)
      allocate (first_on_step(-steps:steps), source=0)
      do i = 1, size(y)
         if (y(i) /= y(i)) cycle
         step = int(nearest_whole((y(i) - scale%origin)*scale%factor))
         if (first_on_step(step) == 0) first_on_step(step) = i
         if (y(first_on_step(step)) /= y(i)) return
      end do
      largest = maxval(abs(y), y == y)
      is_faithful = count(first_on_step > 0) >= many
      if (.not. is_faithful) is_faithful = .not. any(abs(y) > 0 .and. abs(y) < largest/step_limit)
   end function is_faithful

   !> The first denominator of the continued fraction of x that comes within `error` of x,
   !> or the first that is above `limit`.
   pure real(wp) function least_denominator(x, error, limit) result(denominator)
      real(wp), intent(in) :: x, error, limit
      real(wp) :: previous, next, remainder, term

      previous = 0
      denominator = 1
      remainder = x - aint(x)
      do while (denominator <= limit)
         if (abs(x*denominator - nearest_whole(x*denominator)) <= error*denominator) exit
         term = aint(1/remainder)
         remainder = 1/remainder - term
         next = term*denominator + previous
         previous = denominator
         denominator = next
      end do
   end function least_denominator
end module edapac_whole_numbers
