!> The letter-value display of one batch, as numbers.
module edapac_letter_tables
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_letter_values, only: average_letters, letter_depths, mid_and_spread, &
                                   pick_with_tails, tail_length
   use edapac_ranks, only: batch_size
   implicit none
   private
   public :: tabulate_letters, compare_spread

contains

   !> Fill the columns of table with the depths, lower values, upper values, mids and spreads.
   !> In rows that the batch is too small for, the depths go on halving to 1.
   pure subroutine tabulate_letters(y, frequencies, table, tails)
      real(wp), contiguous, intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:)
      real(wp), intent(out) :: table(:, :), tails(tail_length, 2)
      real(wp) :: picked(2, size(table, 1), 2)

      call pick_with_tails(y, frequencies, picked, tails)
      table(:, 1) = letter_depths(batch_size(y, frequencies), size(table, 1))
      table(:, 2:3) = average_letters(picked, as_printed=.false.)
      call mid_and_spread(table(:, 2), table(:, 3), .false., table(:, 4), table(:, 5))
   end subroutine tabulate_letters

   !> The spread of a letter, and the standard deviation of a Gaussian that has that spread.
   elemental subroutine compare_spread(lower, upper, gaussian_spread, spread, sigma)
      real(wp), intent(in) :: lower, upper
      real(wp), intent(in) :: gaussian_spread  !! that of the standard Gaussian
      real(wp), intent(out) :: spread, sigma

      spread = upper - lower
      sigma = spread/gaussian_spread
      ! Where the spread overflows, the quotient may still fit.
      if (spread > huge(spread)) sigma = upper/gaussian_spread - lower/gaussian_spread
   end subroutine compare_spread

end module edapac_letter_tables
