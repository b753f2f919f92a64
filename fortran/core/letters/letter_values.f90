!> Letter values, their mids and their spreads (Velleman and Hoaglin, chapter 2).
module edapac_letter_values
   use edapac_hinges, only: middle_ranks, midpoint
   use edapac_kinds, only: wp
   use edapac_order_statistics, only: order_statistics
   implicit none
   private
   public :: letter_count, letter_depths, letter_ranks, pick_letters, average_letters
   public :: mid_and_spread

contains

   !> The number of rows for n values: the median, the hinges, the letters down to a depth of 2
   !> or 1.5, and the extremes.
   pure integer function letter_count(n)
      integer, intent(in) :: n
      integer :: part

      letter_count = 3
      part = n - n/2
      do while (part > 3)
         part = part - part/2
         letter_count = letter_count + 1
      end do
   end function letter_count

   !> The ranks whose values average to each letter value: (pair, row, lower or upper).
   pure function letter_ranks(n, rows) result(ranks)
      integer, intent(in) :: n, rows
      integer :: ranks(2, rows, 2)
      integer :: row, part

      part = n
      do row = 1, rows - 1
         ranks(:, row, 1) = middle_ranks(part)
         part = part - part/2
      end do
      ranks(:, rows, 1) = 1
      ranks(:, :, 2) = n - ranks(2:1:-1, :, 1) + 1
   end function letter_ranks

   pure function letter_depths(n, rows) result(depths)
      integer, intent(in) :: n, rows
      real(wp) :: depths(rows)
      integer :: ranks(2, rows, 2)

      ranks = letter_ranks(n, rows)
      depths = midpoint(real(ranks(1, :, 1), wp), real(ranks(2, :, 1), wp))
   end function letter_depths

   !> The values of y, which is in any order, at letter_ranks.
   pure function pick_letters(y, rows) result(picked)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: rows
      real(wp) :: picked(2, rows, 2)
      integer :: ranks(2, rows, 2), increasing(2, 1 - rows:rows - 1)
      real(wp) :: values(size(increasing))

      ranks = letter_ranks(size(y), rows)
      increasing(:, :0) = ranks(:, rows:1:-1, 1)
      increasing(:, 0:) = ranks(:, :, 2)
      call order_statistics(y, reshape(increasing, shape(values)), values)
      picked(1, :, 1) = values(2*rows - 1:1:-2)
      picked(2, :, 1) = values(2*rows:2:-2)
      picked(1, :, 2) = values(2*rows - 1::2)
      picked(2, :, 2) = values(2*rows::2)
   end function pick_letters

   !> The letter values, as (row, lower or upper), from the values at letter_ranks.
   pure function average_letters(picked, as_printed) result(letters)
      real(wp), intent(in) :: picked(:, :, :)
      logical, intent(in) :: as_printed
      real(wp) :: letters(size(picked, 2), 2)

      letters = midpoint(picked(1, :, :), picked(2, :, :), as_printed)
      letters(size(picked, 2), :) = picked(1, size(picked, 2), :)
   end function average_letters

   elemental subroutine mid_and_spread(lower, upper, as_printed, mid, spread)
      real(wp), intent(in) :: lower, upper
      logical, intent(in) :: as_printed
      real(wp), intent(out) :: mid, spread

      mid = midpoint(lower, upper, as_printed)
      spread = upper - lower
   end subroutine mid_and_spread

end module edapac_letter_values
