!> The last row of each batch, in a table that has their rows end to end. With `alike`, each has as
!> many as the largest.
subroutine letter_rows(sizes, batches, alike, row_ends)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_letter_values, only: letter_count
   implicit none
   integer, intent(in) :: batches
   integer(int64), intent(in) :: sizes(batches)
   logical, intent(in) :: alike
   integer(int64), intent(out) :: row_ends(batches)
   integer(int64) :: largest, last
   integer :: batch

   largest = maxval(sizes)
   last = 0
   do batch = 1, batches
      last = last + letter_count(merge(largest, sizes(batch), alike))
      row_ends(batch) = last
   end do
end subroutine letter_rows

!> The depths, lower values, upper values, mids and spreads, and each batch's outermost values.
subroutine letter_table(y, n, frequencies, tabulated, ends, batches, row_ends, rows, table, tails)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_letter_tables, only: tabulate_letters
   use edapac_letter_values, only: tail_length
   implicit none
   integer, intent(in) :: n, tabulated, batches, ends(batches)
   real(wp), intent(in) :: y(n)
   integer(int64), intent(in) :: frequencies(tabulated), row_ends(batches), rows
   real(wp), intent(out) :: table(rows, 5), tails(tail_length, 2, batches)
   integer(int64) :: first_row
   integer :: batch, first

   first = 1
   first_row = 1
   do batch = 1, batches
      call tabulate_letters(y(first:ends(batch)), frequencies(first:min(ends(batch), tabulated)), &
                            table(first_row:row_ends(batch), :), tails(:, :, batch))
      first = ends(batch) + 1
      first_row = row_ends(batch) + 1
   end do
end subroutine letter_table

!> The spreads of each batch's letters, and the standard deviations that they imply.
subroutine spreads_and_sigmas(lower, upper, letters, batches, gaussian, spreads, sigmas)
   use edapac_kinds, only: wp
   use edapac_letter_tables, only: compare_spread
   implicit none
   integer, intent(in) :: letters, batches
   real(wp), intent(in) :: lower(letters, batches), upper(letters, batches), gaussian(letters)
   real(wp), intent(out) :: spreads(letters, batches), sigmas(letters, batches)
   integer :: k

   do k = 1, batches
      call compare_spread(lower(:, k), upper(:, k), gaussian, spreads(:, k), sigmas(:, k))
   end do
end subroutine spreads_and_sigmas
