! The routines of chapter 8.

!> Median polish of Y, whose K-th value is in row RSUB(K) and column CSUB(K).
!> SUBSAV is not needed, so a cell may hold any number of values (MEDPOL-2).
subroutine medpol(y, rsub, csub, n, nr, nc, g, re, ce, resid, hsteps, start, sorty, subsav, ns, err)
   use edapac_finite, only: all_finite
   use edapac_status, only: bad_start, no_dimension, no_half_steps, table_not_finite
   use edapac_kinds, only: wp
   use edapac_median_polish, only: polish, polish_options, polish_outcome
   use edapac_polish_layouts, only: by_columns, by_rows
   use edapac_polish_list, only: list_layout
   implicit none
   integer, intent(in) :: n, nr, nc, hsteps, start, ns
   real(wp), intent(in) :: y(n)
   integer, intent(in), target :: rsub(n), csub(n)
   real(wp), intent(inout) :: g, re(nr), ce(nc)
   real(wp), intent(inout), target :: resid(n), sorty(n)
   integer, intent(in) :: subsav(ns)
   integer, intent(inout) :: err
   integer, parameter :: most_half_steps = 100000
   integer, allocatable, target :: tags(:)
   type(list_layout) :: table
   type(polish_outcome) :: outcome

   if (nr < 1 .or. nc < 1) then
      err = no_dimension
   else if (hsteps < 1) then
      err = no_half_steps
   else if (start /= by_rows .and. start /= by_columns) then
      err = bad_start
   else if (.not. all_finite(y)) then
      err = table_not_finite
   end if
   if (err /= 0) return

   resid = y
   allocate (tags(n))
   table%tags => tags
   table%residuals => resid
   table%work => sorty
   table%sides(by_rows)%subscripts => rsub
   table%sides(by_columns)%subscripts => csub
   call polish(table, polish_options(half_steps=min(hsteps, most_half_steps + 1), start=start, &
                                     as_printed=.true.), re, ce, outcome)
   g = outcome%common
   err = outcome%status
   if (.not. all_finite(resid)) err = table_not_finite
   if (outcome%half_steps > most_half_steps) err = no_half_steps  ! Rounding keeps it moving.
end subroutine medpol

!> The comparison value of each cell.
subroutine twcvs(resid, rsub, csub, n, re, nr, ce, nc, g, cvals, err)
   use edapac_status, only: bad_subscript, no_dimension, zero_common
   use edapac_kinds, only: wp
   use edapac_median_polish, only: comparison_value
   implicit none
   integer, intent(in) :: n, nr, nc
   real(wp), intent(in) :: resid(n), re(nr), ce(nc), g
   integer, intent(in) :: rsub(n), csub(n)
   real(wp), intent(inout) :: cvals(n)
   integer, intent(inout) :: err

   if (nr < 1 .or. nc < 1) then
      err = no_dimension
   else if (g == 0) then
      err = zero_common
   else if (any(rsub < 1 .or. rsub > nr .or. csub < 1 .or. csub > nc)) then
      err = bad_subscript  ! TWCVS-1
   else
      cvals = comparison_value(re(rsub), ce(csub), g, as_printed=.true.)
   end if
end subroutine twcvs
