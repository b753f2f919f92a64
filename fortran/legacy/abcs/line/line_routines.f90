! The routines of chapter 5.

!> Fit a resistant line. X and Y come back sorted on X, and RESID is in that order (RLINE-5).
subroutine rline(x, y, n, resid, work, nsteps, slope, level, lls, lus, trace, &
                 lhslop, rhslop, hsrtio, err)
   use abcs_numbers, only: printed_pair_sort
   use abcs_page, only: epsi, prepare_page, write_record
   use edapac_finite, only: all_finite
   use edapac_status, only: line_not_finite, no_steps, too_few_points, uneven_thirds
   use edapac_kinds, only: wp
   use edapac_resistant_line, only: fit_line_in, line_fit, line_options, tilt
   use edapac_thirds, only: half_slopes, middle
   implicit none
   integer, intent(in) :: n, nsteps
   real(wp), intent(inout) :: x(n), y(n), resid(n), work(n), slope, level, lhslop, rhslop, hsrtio
   real(wp), intent(out) :: lls, lus
   logical, intent(in) :: trace
   integer, intent(inout) :: err
   real(wp), parameter :: tolerance = 1.0e-4_wp
   real(wp), allocatable :: residuals(:), more_work(:)
   type(line_fit) :: fit

   call prepare_page()
   lls = 0
   lus = 0
   if (n < 6) then
      err = too_few_points
   else if (nsteps < 1) then
      err = no_steps
   else if (.not. (all_finite(x) .and. all_finite(y))) then
      err = line_not_finite
   else
      call printed_pair_sort(x, y)
   end if
   if (err /= 0) return

   allocate (residuals(n), more_work(n))
   call fit_line_in(x, y, line_options(nsteps, tolerance, .true., epsi), fit, residuals, &
                    work, more_work)
   err = fit%status
   if (n == 6 .and. all(fit%parts%sizes == 2)) err = uneven_thirds  ! RLINE-1
   if (err /= 0) return

   call check_straightness()
   if (trace) call report_slopes()
   slope = fit%slope  ! RLINE-7: set even when the steps run out.
   level = fit%intercept
   if (fit%converged) then
      resid = residuals
   else
      lls = fit%bounds(1)
      lus = fit%bounds(2)
      call tilt(x, y, fit%origin, fit%slopes(size(fit%slopes)), resid)
   end if

contains

   subroutine check_straightness()
      character(len=62) :: record
      real(wp) :: halves(3)

      halves = 0  ! RLINE-8: with no middle third there are none.
      if (fit%parts%sizes(middle) > 0) halves = half_slopes(fit%parts%x, fit%parts%y)
      lhslop = halves(1)
      rhslop = halves(2)
      hsrtio = merge(halves(3), 0.0_wp, abs(lhslop) > epsi)
      if (.not. (trace .and. abs(lhslop) > epsi)) return
      call write_record(" STRAIGHTNESS CHECK.")
      write (record, "(2(a, f12.6))") "  LEFT HALF-SLOPE =", lhslop, " RIGHT HALF-SLOPE =", rhslop
      call write_record(record)
      write (record, "(11x, a, f12.6)") "RATIO =", hsrtio
      call write_record(trim(record))
      call write_record("")
      call write_record("")
   end subroutine check_straightness

   subroutine report_slopes()
      character(len=24) :: record
      integer :: step

      do step = 1, size(fit%slopes)
         write (record, "(a, i3, a, f12.6)") " SLOPE ", step, ": ", fit%slopes(step)
         call write_record(record)
      end do
   end subroutine report_slopes
end subroutine rline

!> The median of Y(FROM) to Y(TO), which are left sorted at the front of WORK.
function rl3med(y, n, from, to, work, err) result(median)
   use abcs_numbers, only: printed_sort
   use edapac_finite, only: all_finite
   use edapac_status, only: line_not_finite
   use edapac_kinds, only: wp
   use edapac_selection, only: median_of
   implicit none
   integer, intent(in) :: n, from, to
   real(wp), intent(in) :: y(n)
   real(wp), intent(inout) :: work(n)
   integer, intent(inout) :: err
   real(wp) :: median
   integer, parameter :: nothing_to_sort = 1

   median = 0
   if (from < 1 .or. to < from .or. to > n) then
      err = nothing_to_sort
   else if (.not. all_finite(y(from:to))) then
      err = line_not_finite
   else
      work(:to - from + 1) = y(from:to)
      call printed_sort(work(:to - from + 1))
      median = median_of(work(:to - from + 1))
   end if
end function rl3med

!> The median residual of points R3RD to N, less that of points 1 to L3RD, for a trial slope.
function deltr(x, y, n, resid, l3rd, r3rd, slope, work, err) result(gap)
   use edapac_kinds, only: wp
   use edapac_resistant_line, only: tilt
   implicit none
   integer, intent(in) :: n, l3rd, r3rd
   real(wp), intent(in) :: x(n), y(n), slope
   real(wp), intent(out) :: resid(n)
   real(wp), intent(inout) :: work(n)
   integer, intent(inout) :: err
   real(wp) :: gap
   real(wp), external :: rl3med

   call tilt(x, y, [0.0_wp, 0.0_wp], slope, resid)
   gap = rl3med(resid, n, r3rd, n, work, err)
   gap = gap - rl3med(resid, n, 1, l3rd, work, err)
end function deltr
