!> The book's routine for coded tables (chapter 7).

!> Print the coded table of Y, whose values lie in rows RSUB and columns CSUB.
!>
!> CHOOSE picks from a cell its most extreme value (1), its greatest (2) or its least (3).
!> SORTY becomes the table, row by row, with a value above all the data in each empty cell.
subroutine ctbl(y, rsub, csub, n, nn, nr, nc, sorty, choose, err)
   use, intrinsic :: iso_fortran_env, only: int64
   use abcs_numbers, only: printed_sort
   use abcs_page, only: pmax, pmin, prepare_page, print_line, put_text
   use edapac_hinges, only: batch_summary, summarize_sorted
   use edapac_kinds, only: wp
   use edapac_table_codes, only: code_of, supplants
   implicit none
   integer, intent(in) :: n, nn, nr, nc, rsub(n), csub(n), choose
   real(wp), intent(in) :: y(n)
   real(wp), intent(inout) :: sorty(nn)
   !> 71 for no rows or columns or a cell beyond SORTY, 72 for too many columns, 73 for too short
   !> a SORTY, 1 for no values, 3 for a value that is not finite
   integer, intent(inout) :: err
   type(batch_summary) :: summary
   real(wp) :: empty

   call prepare_page()
   if (2*int(nc, int64) > pmax - pmin) then
      err = 72
   else if (n > nn .or. int(nr, int64)*nc > nn) then
      err = 73
   else if (nr < 1 .or. nc < 1) then
      err = 71
   else if (n < 1) then
      err = 1
   else if (any(cell_number(rsub, csub) < 1 .or. cell_number(rsub, csub) > nn)) then
      err = 71
   else if (.not. all(abs(y) <= huge(y))) then
      err = 3
   end if
   if (err /= 0) return

   sorty(:n) = y
   call printed_sort(sorty(:n))
   summary = summarize_sorted(sorty(:n), as_printed=.true.)
   empty = abs(sorty(n))*1.1_wp + 1
   call fill_cells()
   call print_rows()

contains

   !> CTBL-2: a column beyond NC runs on into the next row.
   elemental integer(int64) function cell_number(row, column)
      integer, intent(in) :: row, column

      cell_number = nc*(row - 1_int64) + column
   end function cell_number

   subroutine fill_cells()
      integer :: i

      sorty(:max(n, nr*nc)) = empty
      do i = 1, n
         associate (held => sorty(cell_number(rsub(i), csub(i))))
            if (held == empty .or. supplants(y(i), held, choose)) held = y(i)
         end associate
      end do
   end subroutine fill_cells

   subroutine print_rows()
      character :: code
      integer :: cell

      do cell = 1, nr*nc
         code = merge(" ", code_of(summary, sorty(cell)), sorty(cell) == empty)
         ! CTBL-1: the book's character set has no #.
         call put_text(0, merge("X", code, code == "#")//" ")
         if (mod(cell, nc) == 0) call print_line()
      end do
      call print_line()
   end subroutine print_rows

end subroutine ctbl
