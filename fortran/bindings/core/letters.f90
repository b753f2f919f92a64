subroutine letter_rows(n, rows)
   use edapac_letter_values, only: letter_count
   implicit none
   integer, intent(in) :: n
   integer, intent(out) :: rows

   rows = letter_count(n)
end subroutine letter_rows

!> For each batch: the depths, lower values, upper values, mids and spreads.
subroutine letter_table(y, n, batches, rows, has_missing, table)
   use edapac_kinds, only: wp
   use edapac_letter_values, only: average_letters, letter_depths, mid_and_spread, pick_letters
   implicit none
   integer, intent(in) :: n, batches, rows
   real(wp), intent(in) :: y(n, batches)
   logical, intent(in) :: has_missing
   real(wp), intent(out) :: table(rows, 5, batches)
   integer :: batch

   do batch = 1, batches
      if (has_missing) then
         call tabulate(pack(y(:, batch), y(:, batch) == y(:, batch)), table(:, :, batch))
      else
         call tabulate(y(:, batch), table(:, :, batch))
      end if
   end do

contains

   pure subroutine tabulate(values, columns)
      real(wp), contiguous, intent(in) :: values(:)
      real(wp), intent(out) :: columns(rows, 5)

      columns(:, 1) = letter_depths(size(values), rows)
      columns(:, 2:3) = average_letters(pick_letters(values, rows), as_printed=.false.)
      call mid_and_spread(columns(:, 2), columns(:, 3), .false., columns(:, 4), columns(:, 5))
   end subroutine tabulate

end subroutine letter_table
