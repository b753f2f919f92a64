!> The ladder of powers, and its effect on symmetry (Velleman and Hoaglin, sections 2.4 and 2.5).
module edapac_ladder
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_letter_values, only: average_letters, mid_and_spread, pick_letters
   use edapac_selection, only: median_of
   use edapac_status, only: negative_value, power_overflows, success, value_not_positive
   implicit none
   private
   public :: reexpress_checked, ladder_of_mids

contains

   !> Re-express y + start, in which NaN stays NaN. If the status is not success, `culprit` is the
   !> position of the first value that the power does not take, or that overflows.
   pure subroutine reexpress_checked(y, start, power, expressed, status, culprit)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: start, power
      real(wp), contiguous, intent(out) :: expressed(:)
      integer, intent(out) :: status, culprit
      integer, parameter :: block_length = 4096
      real(wp) :: least
      integer :: first, last

      ! Logarithms and negative powers need more than zero, and odd powers take any sign.
      least = merge(tiny(least)*epsilon(least), 0.0_wp, power <= 0)
      if (power > 0 .and. modulo(power, 2.0_wp) == 1) least = -huge(least)
      do first = 1, size(y), block_length
         call allow_interrupt(block_length)
         last = min(size(y), first + block_length - 1)
         associate (part => expressed(first:last))
            part = y(first:last) + start
            culprit = first_beyond(part, least)
            if (culprit == 0) then
               call reexpress(size(part), part, power)
               culprit = first_beyond(part, -huge(least))
            end if
            if (culprit == 0) cycle
            status = merge(value_not_positive, negative_value, power <= 0)
            if (abs(part(culprit)) > huge(least)) status = power_overflows
            culprit = first - 1 + culprit
            return
         end associate
      end do
      status = success
      culprit = 0
   end subroutine reexpress_checked

   !> The position of the first value that is below `least` or infinite, or 0.
   pure integer function first_beyond(y, least) result(position)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), value :: least

      position = 0
      ! Counting is done in vectors, and so is quicker than a search that finds nothing.
      if (count(y < least) + count(y > huge(least)) == 0) return
      position = findloc(y < least .or. y > huge(least), .true., dim=1)
   end function first_beyond

   !> Replace y by y**power; by its negative if power < 0, to keep the order; or by log10(y) at 0.
   pure subroutine reexpress(n, y, power)
      integer, intent(in) :: n
      real(wp), intent(inout) :: y(n)
      real(wp), intent(in) :: power
      integer :: i

      if (abs(power) == 0.5_wp) then
         y = sqrt(y)
      else if (abs(power) == 2) then
         y = y*y
      else if (abs(power) /= 1) then
         ! The vector forms of these functions are less exact, and could give ties unequal results.
         !GCC$ novector
         do i = 1, size(y)
            if (power == 0) then
               y(i) = log10(y(i))
            else
               y(i) = y(i)**power
            end if
         end do
         if (power < 0) y = -y
         return
      end if
      if (power < 0) y = -1/y
   end subroutine reexpress

   !> The mids of y + start at each power, as (row, power), and how far they drift. `rung` is the
   !> power with the least drift, and of equals the one nearest 1; or the power that failed.
   !>
   !> Powers keep the order, so only the values behind the letter values are re-expressed.
   pure subroutine ladder_of_mids(y, start, powers, mids, skewness, rung, status, culprit)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: start, powers(:)
      real(wp), intent(out) :: mids(:, :), skewness(:)
      integer, intent(out) :: rung, status, culprit
      real(wp), dimension(2, size(mids, 1), 2) :: picked, expressed
      real(wp) :: extremes(2)
      real(wp) :: letters(size(mids, 1), 2), spreads(size(mids, 1)), drift(size(powers))

      picked = pick_letters(y, size(mids, 1))
      do rung = 1, size(powers)
         call reexpress_checked([minval(picked), maxval(picked)], start, powers(rung), &
                                extremes, status, culprit)
         if (status /= success) then
            culprit = merge(minloc(y, dim=1), maxloc(y, dim=1), culprit == 1)
            return
         end if
         expressed = picked + start
         call reexpress(size(expressed), expressed, powers(rung))
         letters = average_letters(expressed, as_printed=.false.)
         call mid_and_spread(letters(:, 1), letters(:, 2), .false., mids(:, rung), spreads)
         skewness(rung) = typical_drift(letters(:, 1), letters(:, 2))
      end do
      drift = anint(abs(skewness)*1.0e12_wp)  ! Later digits are rounding error.
      rung = minloc(abs(powers - 1), dim=1, mask=drift == minval(drift))
   end subroutine ladder_of_mids

   !> The median of (mid - median)/spread over the letters with a spread, the extremes aside.
   pure real(wp) function typical_drift(lower, upper)
      real(wp), intent(in) :: lower(:), upper(:)
      real(wp), allocatable :: drifts(:)
      real(wp) :: below, above, shrink
      integer :: row

      ! Distances from the median keep the digits that a mid would round away.
      drifts = [real(wp) ::]
      do row = 2, size(lower) - 1
         shrink = merge(0.25_wp, 1.0_wp, max(-lower(row), upper(row)) > huge(1.0_wp)/4)
         below = shrink*lower(1) - shrink*lower(row)
         above = shrink*upper(row) - shrink*lower(1)
         if (above + below > 0) drifts = [drifts, (above - below)/(above + below)/2]
      end do
      typical_drift = 0
      if (size(drifts) > 0) typical_drift = median_of(drifts)
   end function typical_drift

end module edapac_ladder
