!> One value for each occupied cell of a table, in time and space that ignore the empty cells.
module edapac_table_cells
   use edapac_buckets, only: fill_buckets
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_table_codes, only: supplants
   implicit none
   private
   public :: choose_in_cells

contains

   !> List the occupied cells row by row: counts(r) of them for row r, each with its chosen value
   !> and its column. Rows and columns count from 0, and the columns are all below `width`.
   pure subroutine choose_in_cells(y, rows, columns, width, rule, counts, chosen, chosen_columns)
      real(wp), contiguous, intent(in) :: y(:)
      integer, contiguous, intent(in) :: rows(:), columns(:)
      integer, intent(in) :: width, rule
      integer, contiguous, intent(out) :: counts(:), chosen_columns(:)
      real(wp), contiguous, intent(out) :: chosen(:)
      !> Where each column was last listed.
      integer, allocatable :: listed_at(:), ends(:)
      integer :: row, i, column, listed, before_row

      allocate (ends(0:size(counts)))
      allocate (listed_at(0:width - 1), source=0)
      call fill_buckets(y, rows, ends, chosen, columns, chosen_columns)
      listed = 0
      do row = 1, size(counts)
         call allow_interrupt(ends(row) - ends(row - 1))
         before_row = listed
         do i = ends(row - 1) + 1, ends(row)
            column = chosen_columns(i)
            if (listed_at(column) <= before_row) then
               listed = listed + 1
               listed_at(column) = listed
               chosen(listed) = chosen(i)
               chosen_columns(listed) = column
            else if (supplants(chosen(i), chosen(listed_at(column)), rule)) then
               chosen(listed_at(column)) = chosen(i)
            end if
         end do
         counts(row) = listed - before_row
      end do
   end subroutine choose_in_cells

end module edapac_table_cells
