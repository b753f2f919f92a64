!> The two printed displays. Column 1 of each record is carriage control.

!> What the displays have in common.
module edapac_gandh_layout
   implicit none
   private
   public :: tag, record_length

   !> Room for the longest record.
   integer, parameter :: record_length = 80

contains

   !> The letter of a row; a blank beyond the last one that was published.
   pure character(len=1) function tag(row)
      integer, intent(in) :: row
      character(len=*), parameter :: letters = "MFEDCBAZYXWVUTS"

      tag = " "
      if (row <= len(letters)) tag = letters(row:row)
   end function tag
end module edapac_gandh_layout

!> Print a letter-value display, and return its mids and spreads. Wide numbers overflow their
!> fields (LVLDSP-1).
subroutine lvldsp(depths, vlpair, nlv, mid, spread, iounit)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: max_letters
   use edapac_gandh_layout, only: record_length, tag
   use edapac_letter_values, only: mid_and_spread
   use edapac_records, only: emit
   implicit none
   integer, intent(in) :: nlv, iounit
   real(wp), intent(in) :: depths(max_letters), vlpair(max_letters, 2)
   real(wp), intent(inout) :: mid(max_letters), spread(max_letters)
   character(len=record_length) :: record
   integer :: row

   if (nlv < 2 .or. nlv > max_letters) return
   call mid_and_spread(vlpair(:nlv, 1), vlpair(:nlv, 2), .true., mid(:nlv), spread(:nlv))

   call emit(iounit, "0"//repeat(" ", 20)//"LETTER-VALUE DISPLAY")
   call emit(iounit, "")
   call emit(iounit, "   DEPTH     LOW          HIGH           MID         SPREAD  ")
   call emit(iounit, "")
   write (record, "(1x, a, 1x, f5.1, 8x, f10.5, 12x, f10.5, 3x, f10.5)") &
      tag(1), depths(1), vlpair(1, 1), mid(1), spread(1)
   call emit(iounit, trim(record))
   do row = 2, nlv
      write (record, "(1x, a, 1x, f5.1, 2x, f10.5, 3x, f10.5, 5x, f10.5, 3x, f10.5)") &
         tag(row), depths(row), vlpair(row, :), mid(row), spread(row)
      call emit(iounit, trim(record))
   end do
   call emit(iounit, "0")
end subroutine lvldsp

!> Print the steps by which LVQ2GP reached g_p.
subroutine gpdspy(nlv, lss, uss, lnrat, zp, gp, iounit)
   use edapac_kinds, only: wp
   use edapac_gandh_layout, only: record_length, tag
   use edapac_records, only: emit
   implicit none
   integer, intent(in) :: nlv, iounit
   real(wp), intent(in) :: lss(nlv), uss(nlv), lnrat(nlv), zp(nlv), gp(nlv)
   character(len=record_length) :: record
   integer :: row

   if (nlv < 2) return
   call emit(iounit, "0"//repeat(" ", 27)//"CALCULATION OF GP")
   call emit(iounit, "")
   call emit(iounit, "         SEMI-SPREADS           LN RATIO          ZP             GP    ")
   call emit(iounit, "")
   do row = 2, nlv
      write (record, "(1x, a, 1x, f10.5, 3x, f10.5, 3(5x, f10.5))") &
         tag(row), lss(row), uss(row), lnrat(row), zp(row), gp(row)
      call emit(iounit, trim(record))
   end do
   call emit(iounit, "0")
end subroutine gpdspy
