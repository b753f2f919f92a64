!> Letter values, their mids and their spreads (Velleman and Hoaglin, chapter 2).
module edapac_letter_values
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_hinges, only: middle_ranks, midpoint
   use edapac_kinds, only: wp
   use edapac_ranks, only: batch_size, each_once, values_at_ranks
   implicit none
   private
   public :: letter_count, letter_depths, letter_ranks, pick_letters, pick_with_tails
   public :: average_letters, mid_and_spread, tail_length

   !> The outermost values that are kept at each end, for a plot that stops short of the extremes.
   integer, parameter :: tail_length = 8

   ! Each of these takes n as a default integer or, for a tabulated batch, in 64 bits.
   interface letter_count
      module procedure count_64, count_default
   end interface letter_count
   interface letter_ranks
      module procedure ranks_64, ranks_default
   end interface letter_ranks
   interface letter_depths
      module procedure depths_64, depths_default
   end interface letter_depths

contains

   !> The number of rows for n values: the median, the hinges, the letters down to a depth of 2
   !> or 1.5, and the extremes.
   pure integer function count_64(n) result(rows)
      integer(int64), intent(in) :: n
      integer(int64) :: part

      rows = 3
      part = n - n/2
      do while (part > 3)
         part = part - part/2
         rows = rows + 1
      end do
   end function count_64

   !> The ranks whose values average to each letter value: (pair, row, lower or upper).
   pure function ranks_64(n, rows) result(ranks)
      integer(int64), intent(in) :: n
      integer, intent(in) :: rows
      integer(int64) :: ranks(2, rows, 2), part
      integer :: row

      part = n
      do row = 1, rows
         if (row == rows) part = 1
         ranks(:, row, 1) = middle_ranks(part)
         ranks(:, row, 2) = n + 1 - [ranks(2, row, 1), ranks(1, row, 1)]
         part = part - part/2
      end do
   end function ranks_64

   pure function depths_64(n, rows) result(depths)
      integer(int64), intent(in) :: n
      integer, intent(in) :: rows
      real(wp) :: depths(rows)
      integer(int64) :: ranks(2, rows, 2)

      ranks = ranks_64(n, rows)
      depths = midpoint(real(ranks(1, :, 1), wp), real(ranks(2, :, 1), wp))
   end function depths_64

   !> The values of y, which is in any order, at letter_ranks.
   pure function pick_letters(y, rows) result(picked)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: rows
      real(wp) :: picked(2, rows, 2), tails(tail_length, 2)

      call pick_with_tails(y, each_once, picked, tails)
   end function pick_letters

   !> The values at letter_ranks, and those at depths 1, 2, 3 and on, which stop at the median's.
   pure subroutine pick_with_tails(y, frequencies, picked, tails)
      real(wp), contiguous, intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:)
      real(wp), intent(out) :: picked(:, :, :), tails(tail_length, 2)
      integer(int64) :: n, deepest, ranks(2, size(picked, 2), 2)
      !> From the low end: the tail, then the letters' ranks that lie deeper. Then their mirror.
      integer(int64) :: wanted(2*(tail_length + size(ranks)/2 - 1))
      real(wp) :: values(size(wanted))
      integer :: half, row, k, at

      n = batch_size(y, frequencies)
      ranks = ranks_64(n, size(picked, 2))
      deepest = min(int(tail_length, int64), ranks(1, 1, 1))
      half = size(wanted)/2
      do k = 1, tail_length
         wanted(k) = min(int(k, int64), deepest)
      end do
      wanted(half) = ranks(1, 1, 1)
      do row = 2, size(picked, 2)
         at = half - 2*(row - 1)
         wanted(at:at + 1) = max(ranks(:, row, 1), deepest)
      end do
      wanted(half + 1:) = n + 1 - wanted(half:1:-1)
      call values_at_ranks(y, frequencies, wanted, values)

      tails(:, 1) = values(:tail_length)
      tails(:, 2) = values(2*half:2*half + 1 - tail_length:-1)
      do row = 1, size(picked, 2)
         do k = 1, 2
            at = half - 2*(row - 1) + k - 1
            if (ranks(k, row, 1) < deepest) at = int(ranks(k, row, 1))
            picked(k, row, 1) = values(at)
            picked(3 - k, row, 2) = values(2*half + 1 - at)
         end do
      end do
   end subroutine pick_with_tails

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

   pure integer function count_default(n)
      integer, intent(in) :: n

      count_default = count_64(int(n, int64))
   end function count_default

   pure function ranks_default(n, rows) result(ranks)
      integer, intent(in) :: n, rows
      integer :: ranks(2, rows, 2)

      ranks = int(ranks_64(int(n, int64), rows))
   end function ranks_default

   pure function depths_default(n, rows) result(depths)
      integer, intent(in) :: n, rows
      real(wp) :: depths(rows)

      depths = depths_64(int(n, int64), rows)
   end function depths_default

end module edapac_letter_values
