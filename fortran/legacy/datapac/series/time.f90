!> TIME: autocorrelations, a check for white noise, and spectra.
module datapac_time
   use datapac_arithmetic, only: cosine, pi, sum_in_order, total
   use datapac_checks, only: finite, sample_size, varied, verdict
   use datapac_frames, only: plot_correlations, plot_spectrum
   use datapac_text, only: finish_report, fixed, put, scientific, skip, whole
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: analyse_series

   integer, parameter :: steps = 120  !< from frequency 0 to 0.5

contains

   subroutine analyse_series(x)
      real(wp), intent(in) :: x(:)
      type(verdict) :: check
      real(wp), allocatable :: r(:)
      real(wp) :: n, mean, squares

      check = verdict("TIME")
      call check%require(sample_size, size(x), fewest=3)
      n = real(size(x), wp)
      mean = total(x)/n
      squares = total((x - mean)**2)
      if (check%inspect("X", x, finite) == varied) call check%require_fit(squares)
      if (.not. check%failed) then
         r = lagged_products(x - mean)/squares
         call plot_correlations("TIME", r)
         call put_white_noise_check(r, size(x))
         call skip(5)
         call put("THE SAMPLE SIZE = "//whole(size(x)))
         call put("THE SAMPLE MEAN = "//scientific(mean, 8))
         call put("THE SAMPLE VARIANCE = "//scientific(squares/(n - 1), 8))
         call put("THE SAMPLE STANDARD DEVIATION = "//scientific(sqrt(squares/(n - 1)), 8))
         call put("THE BIASED SAMPLE VARIANCE = "//scientific(squares/n, 8))
         call plot_spectrum("TIME", pilot_spectrum(x)/(squares/n), 0)
         call skip(1)
         call put("PILOT SPECTRUM", 50)
         call put_smoothed_spectra(r, n)
      end if
      call finish_report(check)
   end subroutine analyse_series

   !> The sums of products at each lag, for as many lags as the length deserves.
   pure function lagged_products(z) result(sums)
      real(wp), intent(in) :: z(:)
      real(wp), allocatable :: sums(:)
      integer :: n, lag

      n = size(z)
      allocate (sums(merge(n, merge(n/2, min(n/4, 500), n <= 32), n <= 16)))
      do lag = 1, size(sums)
         call allow_interrupt(n)
         sums(lag) = total(z(:n - lag)*z(lag + 1:))
      end do
   end function lagged_products

   subroutine put_white_noise_check(r, n)
      real(wp), intent(in) :: r(:)
      integer, intent(in) :: n
      real(wp) :: bound
      integer :: beyond

      bound = min(1.96_wp*(1/sqrt(real(n, wp))), 1.0_wp)
      beyond = count(abs(r) > bound)
      call put("AUTOCORRELATIONS OF "//whole(n)//" OBSERVATIONS AT LAGS 1 TO "//whole(size(r)), 30)
      call skip(1)
      ! A bound of -1 needs one column more than the others.
      call put("FOR NORMAL WHITE NOISE, ABOUT 95 PERCENT OF THEM WOULD LIE IN ("// &
               fixed(-bound, merge(7, 6, bound == 1), 4)//","//fixed(bound, 6, 4)//")")
      call put(whole(beyond)//" OF THE "//whole(size(r))//" LIE OUTSIDE, WHICH IS "// &
               fixed(100*(real(beyond, wp)/size(r)), 5, 1)//" PERCENT")
   end subroutine put_white_noise_check

   !> One height for each octave, from the differences between the halves of blocks of 2, 4, 8 ...
   !> values. It uses the longest start of x that is a power of two, up to 128 (TIME-1).
   pure function pilot_spectrum(x) result(heights)
      real(wp), intent(in) :: x(:)
      real(wp) :: heights(steps), squares
      integer :: used, half, middle

      used = 128
      do while (used > size(x))
         used = used/2
      end do
      half = 1
      do while (half < used)
         squares = 0
         do middle = half, used, 2*half
            squares = squares + (sum_in_order(x(middle + 1:middle + half)) - &
                                 sum_in_order(x(middle - half + 1:middle)))**2
         end do
         heights(:steps/half) = 4*half*(squares/(2*half)/used)
         half = 2*half
      end do
   end function pilot_spectrum

   !> Up to four spectra, with ever shorter windows of lags.
   subroutine put_smoothed_spectra(r, n)
      real(wp), intent(in) :: r(:), n
      integer :: windows(4), reach, degrees, i

      reach = last_large_lag(r)
      windows = [3*reach/2, reach/[2, 4, 8]]
      if (windows(1) <= 32) windows = 32/[1, 2, 4, 8]
      if (windows(1) >= size(r)) windows = size(r)/[1, 2, 4, 8]
      do i = 1, count(windows >= 3)
         degrees = int(min((8/3.0_wp)*n/windows(i) + 0.5_wp, 2.0e9_wp))
         call plot_spectrum("TIME", smoothed_spectrum(r, windows(i)), degrees)
         call skip(1)
         call put("NUMBER OF LAGS = "//whole(windows(i), 5)//repeat(" ", 10)//"BANDWIDTH ="// &
                  fixed((4/3.0_wp)/windows(i), 10, 3)//repeat(" ", 10)//"DEGREES OF FREEDOM = "// &
                  fixed(real(degrees, wp), 10, 3))
      end do
   end subroutine put_smoothed_spectra

   !> The last lag whose correlation reaches the highest of five levels that any does.
   pure integer function last_large_lag(r) result(lag)
      real(wp), intent(in) :: r(:)
      real(wp), parameter :: levels(5) = [0.2_wp, 0.1_wp, 0.05_wp, 0.025_wp, 0.01_wp]
      real(wp) :: level

      level = maxval(abs(r))
      if (level >= minval(levels)) level = maxval(levels, mask=levels <= level)
      do lag = size(r), 2, -1
         if (abs(r(lag)) >= level) exit
      end do
   end function last_large_lag

   !> The cosine transform of the autocorrelations under Tukey's window.
   pure function smoothed_spectrum(r, window) result(heights)
      real(wp), intent(in) :: r(:)
      integer, intent(in) :: window
      real(wp) :: heights(0:steps), angle, weighted
      integer :: lag, step

      heights = 0
      do lag = 1, window - 1
         angle = pi*lag
         weighted = r(lag)*((1 + cosine(angle/window))/2)
         heights = heights + [(weighted*cosine(angle*step/steps), step=0, steps)]
      end do
      heights = 2 + 4*heights
   end function smoothed_spectrum
end module datapac_time

subroutine time(x, n)
   use datapac_time, only: analyse_series
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_series(x)
end subroutine time
