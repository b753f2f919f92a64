!> The book's routines for letter values (chapter 2).

!> The NLV depths D and pairs of letter values YLV, from the median out to the extremes.
subroutine lvals(y, n, d, ylv, nlv, sorty, err)
   use abcs_numbers, only: printed_sort
   use edapac_kinds, only: wp
   use edapac_letter_values, only: average_letters, letter_count, letter_depths, letter_ranks
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n)
   real(wp), intent(inout) :: d(15), ylv(15, 2), sorty(n)
   integer, intent(inout) :: nlv
   integer, intent(inout) :: err  !! 21 unless there are 4 to 24576 values
   real(wp) :: picked(2, 15, 2)
   integer :: ranks(2, 15, 2), row, side

   if (n < 4 .or. n > 24576) then  ! LVALS-1: the text allows 2.
      nlv = 0
      err = 21
      return
   end if
   sorty = y
   call printed_sort(sorty)
   if (err /= 0) return
   nlv = letter_count(n)
   d(:nlv) = letter_depths(n, nlv)
   ranks(:, :nlv, :) = letter_ranks(n, nlv)
   do concurrent(row=1:nlv, side=1:2)
      picked(:, row, side) = sorty(ranks(:, row, side))
   end do
   ylv(:nlv, :) = average_letters(picked(:, :nlv, :), as_printed=.true.)
end subroutine lvals

!> Print the letter-value display of what LVALS gave.
subroutine lvprnt(nlv, d, ylv, err)
   use abcs_numbers, only: saturated_floor
   use abcs_page, only: pmax, prepare_page, write_record
   use edapac_kinds, only: wp
   use edapac_letter_values, only: mid_and_spread
   implicit none
   integer, intent(in) :: nlv
   real(wp), intent(in) :: d(15), ylv(15, 2)
   integer, intent(inout) :: err  !! 22 unless NLV is 3 to 15, 23 if the page ends before column 64
   character(len=*), parameter :: tags = "MHEDCBAZYXWVUT"
   character(len=64) :: record
   real(wp) :: mid, spread
   integer :: row

   call prepare_page()
   if (nlv < 3 .or. nlv > 15) then
      err = 22
      return
   else if (pmax < 64) then  ! LVPRNT-1: the left margin plays no part.
      err = 23
      return
   end if

   call write_record("     DEPTH       LOWER        UPPER           MID        SPREAD")
   write (record, "(' N=', i5)") max(saturated_floor(aint(2*d(1))), -huge(0)) - 1
   call write_record(trim(record))
   write (record, "(' M ', f7.1, t19, f10.3, t42, f10.3)") d(1), ylv(1, 1), ylv(1, 1)
   call write_record(trim(record))
   do row = 2, nlv
      call mid_and_spread(ylv(row, 1), ylv(row, 2), .true., mid, spread)
      write (record, "(t14, f10.3, t27, f10.3, t42, f10.3, t55, f10.3)") ylv(row, :), mid, spread
      if (row < nlv) then
         write (record(2:10), "(a, 1x, f7.1)") tags(row:row), d(row)
      else
         record(8:8) = "1"
      end if
      call write_record(trim(record))
   end do
   call write_record("")
end subroutine lvprnt
