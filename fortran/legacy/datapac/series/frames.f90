!> PLOTCO and PLOTSP: autocorrelations and spectra, in a box of 51 rows and 121 columns.
module datapac_frames
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_checks, only: finite, unusable, verdict
   use datapac_gamma, only: gamma_ppf
   use datapac_printer_plot, only: axis, axis_of, cell, drawable, label_of
   use datapac_text, only: finish_report, fixed, new_page, put, ruler, skip, whole
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: plot_correlations, plot_spectrum

   integer, parameter :: top = 50, right = 120

   !> The rows count from the bottom. The border is part of the box, and points overwrite it.
   type :: box
      character(len=right + 1) :: rows(0:top)
   end type box

contains

   pure type(box) function empty_box(between_ticks) result(b)
      integer, intent(in) :: between_ticks

      b%rows = "I"//repeat(" ", right - 1)//"I"
      b%rows(::5) = "-"//repeat(" ", right - 1)//"-"
      b%rows(::top) = ruler(right/between_ticks, between_ticks)
   end function empty_box

   !> A row beyond the box is taken as its border.
   pure subroutine mark(b, row, column, symbol)
      type(box), intent(inout) :: b
      integer, intent(in) :: row, column
      character(len=1), intent(in) :: symbol

      b%rows(min(max(row, 0), top))(column + 1:column + 1) = symbol
   end subroutine mark

   !> Every fifth row has a label, from the top down.
   subroutine put_box(b, labels)
      type(box), intent(in) :: b
      real(wp), intent(in) :: labels(0:10)
      integer :: row

      do row = top, 0, -1
         if (mod(row, 5) == 0) then
            call put(fixed(labels((top - row)/5), 9, 2)//b%rows(row))
         else
            call put(b%rows(row), 9)
         end if
      end do
   end subroutine put_box

   !> Bars for the lags from 1, with 120 to a page.
   subroutine plot_correlations(routine, r)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: r(:)
      ! The scale depends on the number of lags.
      integer, parameter :: most_lags(3) = [24, 40, 60]
      integer, parameter :: columns_of_a_lag(4) = [5, 3, 2, 1], between_ticks(4) = [5, 15, 10, 10]
      character(len=*), parameter :: plot_on = "THE PLOT ON "
      type(axis), parameter :: limits = axis(-1, 1)
      type(verdict) :: check
      type(box) :: b
      integer :: scale, page, before, lag, tip, row

      check = verdict(routine)
      if (check%inspect("Y", r, finite) /= unusable .and. size(r) > 1) then
         if (any(abs(r) >= 1.02_wp)) call check%complain("bars beyond -1 and 1 are cut short")
         scale = 1 + count(size(r) > most_lags)
         do page = 1, (size(r) - 1)/right + 1
            before = (page - 1)*right
            b = empty_box(between_ticks(scale))
            b%rows(top/2) = repeat("-", right + 1)
            do lag = 1, min(right, size(r) - before)
               tip = cell(limits, r(before + lag), top)
               do row = min(tip, top/2), max(tip, top/2)
                  call mark(b, row, lag*columns_of_a_lag(scale), "*")
               end do
            end do
            call new_page()
            if (page == 1) then  ! The letter case is the edition's (PLOTCO-1).
               call put("THE TOTAL NUMBER OF POINTS PLOTTED (ON ALL pages) IS "//whole(size(r)))
            else
               call put(plot_on//"THIS page IS A CONTINUATION OF "//plot_on//"THE PREVIOUS page")
            end if
            call skip(1)
            call put_lags()
            call put_box(b, [(real(row, wp)/5, row=5, -5, -1)])
            call put_lags()
         end do
      end if
      call finish_report(check)

   contains

      subroutine put_lags()
         character(len=right + 4) :: line
         integer :: column

         line = ""
         do column = 0, right, between_ticks(scale)
            line(column + 1:column + 4) = whole(before + column/columns_of_a_lag(scale), 4)
         end do
         call put(line, 6)
      end subroutine put_lags
   end subroutine plot_correlations

   !> Heights at equal steps from frequency 0 to 0.5, with a 95% band unless `degrees` is 0.
   subroutine plot_spectrum(routine, y, degrees)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: y(:)
      integer, intent(in) :: degrees
      type(verdict) :: check
      type(axis) :: limits
      type(box) :: b
      real(wp) :: quantiles(2), extremes(2), frequency
      integer :: i, side, column

      check = verdict(routine)
      if (.not. check%accepts("IDF", degrees, fewest=0)) then
         call finish_report(check)
         return
      end if
      if (check%inspect("Y", y, finite) == unusable .or. size(y) == 1) then
         call finish_report(check)
         return
      end if

      extremes = [minval(y), maxval(y)]
      limits = axis_of(extremes)
      if (degrees > 0) then
         quantiles = real([2*gamma_ppf(0.975_wp, degrees/2.0_dp), &
                           2*gamma_ppf(0.025_wp, degrees/2.0_dp)], wp)
         limits = axis(band(extremes(1), 1), band(extremes(2), 2))
         ! The band of a negative height is upside down, and may need more room (PLOTSP-2).
         if (limits%low >= limits%high .or. cell(limits, band(extremes(1), 2), top) < 0 .or. &
             cell(limits, band(extremes(2), 1), top) > top) then
            limits = axis_of([band(extremes, 1), band(extremes, 2)])
         end if
      end if
      if (limits%high - limits%low == 0) then
         limits = axis_of([0.0_wp, merge(1.0_wp, 2*y(1), y(1) == 0)])
      end if

      if (drawable(check, limits)) then
         b = empty_box(10)
         do i = 1, size(y)
            call allow_interrupt(5)
            frequency = (real(i, wp) - 1)/(2*(real(size(y), wp) - 1))
            column = int(2*right*frequency + 0.5_wp)
            do side = 1, merge(2, 0, degrees > 0)
               call mark(b, cell(limits, band(y(i), side), top), column, ".")
            end do
            call mark(b, cell(limits, y(i), top), column, "X")
         end do
         call new_page()
         call put_box(b, [(label_of(limits, i, 10), i=0, 10)])
         ! Six blanks are missing after .250 (PLOTSP-1).
         call put("FREQ   .000      .042      .083      .125      .167      .208      .250"// &
                  ".292      .333      .375      .417      .458      .500")
         call put("PERIOD INF       24.0      12.0      8.00      6.00      4.80      4.00"// &
                  "      3.43      3.00      2.67      2.40      2.18      2.00")
      end if
      call finish_report(check)

   contains

      !> The lower (1) or upper (2) confidence limit of a positive height.
      elemental real(wp) function band(height, which)
         real(wp), intent(in) :: height
         integer, intent(in) :: which

         band = degrees*height/quantiles(which)
      end function band
   end subroutine plot_spectrum
end module datapac_frames

subroutine plotco(y, n)
   use datapac_frames, only: plot_correlations
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n)

   call plot_correlations("PLOTCO", y)
end subroutine plotco

subroutine plotsp(y, n, idf)
   use datapac_frames, only: plot_spectrum
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, idf
   real(wp), intent(in) :: y(n)

   call plot_spectrum("PLOTSP", y, idf)
end subroutine plotsp
