!> The ladder of powers, and its effect on symmetry (Velleman and Hoaglin, sections 2.4 and 2.5).
module edapac_ladder
   use edapac_kinds, only: wp
   use edapac_letter_values, only: average_letters, mid_and_spread, pick_letters
   use edapac_selection, only: median_of
   implicit none
   private
   public :: reexpress, ladder_of_mids

contains

   !> Replace y by y**power; by its negative if power < 0, to keep the order; or by log10(y) at 0.
   pure subroutine reexpress(y, power)
      real(wp), contiguous, intent(inout) :: y(:)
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

   !> The mids of y + start at each power, as (row, power), and how far they drift.
   !>
   !> Powers keep the order, so only the values behind the letter values are re-expressed.
   pure subroutine ladder_of_mids(y, start, powers, mids, skewness)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: start, powers(:)
      real(wp), intent(out) :: mids(:, :), skewness(:)
      real(wp) :: picked(4*size(mids, 1)), expressed(size(picked))
      real(wp) :: letters(size(mids, 1), 2), spreads(size(mids, 1))
      integer :: rung, rows

      rows = size(mids, 1)
      picked = reshape(pick_letters(y, rows), shape(picked)) + start
      do rung = 1, size(powers)
         expressed = picked
         call reexpress(expressed, powers(rung))
         letters = average_letters(reshape(expressed, [2, rows, 2]), as_printed=.false.)
         call mid_and_spread(letters(:, 1), letters(:, 2), .false., mids(:, rung), spreads)
         skewness(rung) = typical_drift(letters(:, 1), letters(:, 2))
      end do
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
