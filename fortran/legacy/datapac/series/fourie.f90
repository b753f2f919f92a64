!> FOURIE: the Fourier coefficients at each frequency, and the periodogram.
module datapac_fourier
   use datapac_arithmetic, only: arctangent, cosine, mean_of, pi, sine, squares_about
   use datapac_checks, only: finite, sample_size, varied, verdict
   use datapac_frames, only: plot_spectrum
   use datapac_text, only: finish_report, fixed, new_page, put, scientific, skip, whole
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: analyse_frequencies

   !> One frequency. Below 0.5, a, b and the amplitude are half the usual ones (FOURIE-2).
   type :: harmonic
      real(wp) :: frequency, a, b, amplitude, variance
   end type harmonic

contains

   subroutine analyse_frequencies(x)
      real(wp), intent(in) :: x(:)
      integer, parameter :: most_rows = 400
      type(verdict) :: check
      type(harmonic) :: found
      real(wp), allocatable :: percentages(:)
      real(wp) :: variance
      integer :: i

      check = verdict("FOURIE")
      ! DATAPAC's limit stays: the work grows as the square of the length.
      call check%require(sample_size, size(x), fewest=3, most=15000)
      if (check%inspect("X", x, finite) == varied) then
         variance = squares_about(x, mean_of(x))/size(x)
         call check%require_fit(variance)
      end if
      if (.not. check%failed) then
         call put_summary(size(x), mean_of(x), variance)
         allocate (percentages(size(x)/2))
         do i = 1, size(percentages)
            found = harmonic_of(x, i)
            percentages(i) = 100*(found%variance/variance)  ! beyond the table too (FOURIE-4)
            if (i > most_rows) cycle
            if (mod(i, 50) == 1) call put_heading()
            call put_row(i, found, percentages(i))
            if (mod(i, 10) == 0 .and. i < size(percentages)) call skip(1)
         end do
         if (size(percentages) == 1) call check%complain("a periodogram needs 4 observations")
      end if
      call finish_report(check)
      if (size(x) < 4 .or. .not. allocated(percentages)) return
      ! The first frequency stands at the mark for 0 (FOURIE-3).
      call plot_spectrum("FOURIE", percentages, 0)
      call put("PERIODOGRAM = FOURIER LINE SPECTRUM OF THE ORIGINAL DATA", 40)
   end subroutine analyse_frequencies

   !> The wave that makes a whole number of cycles in x. Time counts from the middle.
   pure type(harmonic) function harmonic_of(x, cycles) result(h)
      real(wp), intent(in) :: x(:)
      integer, intent(in) :: cycles
      real(wp) :: sums(2), angle
      integer :: n, t

      n = size(x)
      call allow_interrupt(5*n)
      h%frequency = real(cycles, wp)/n
      sums = 0
      do t = 1, n
         angle = (2*pi*h%frequency)*(t - (n/2 + 1))
         sums = sums + x(t)*[cosine(angle), sine(angle)]
      end do
      h%a = sums(1)/n
      h%b = sums(2)/n
      h%amplitude = sqrt(h%a**2 + h%b**2)
      h%variance = merge(1, 2, 2*cycles == n)*h%amplitude**2
   end function harmonic_of

   !> The divisor of the variance is in fact n (FOURIE-1).
   subroutine put_summary(n, mean, variance)
      integer, intent(in) :: n
      real(wp), intent(in) :: mean, variance

      call new_page()
      call put("FOURIER ANALYSIS", 44)
      call skip(2)
      call put("THE SAMPLE SIZE N                      = "//whole(n), 40)
      call put("THE SAMPLE MEAN                        = "//fixed(mean, 20, 8), 40)
      call put("THE SAMPLE VARIANCE (WITH DIVISOR N-1) = "//fixed(variance, 20, 8), 40)
      call skip(1)
   end subroutine put_summary

   subroutine put_heading()
      call new_page()
      call put("I   FOURIER   PERIOD      FOURIER        FOURIER       AMPLITUDE       "// &
               "PHASE          PHASE         VARIANCE     RELATIVE", 5)
      call put("FREQUENCY            COEFFICIENT    COEFFICIENT                    RADIANS"// &
               "        DEGREES        COMPONENT    VARIANCE", 8)
      call put("(CYCLES/POINT)             A(I)           B(I)"//repeat(" ", 65)// &
               "COMPONENT (%)", 5)
   end subroutine put_heading

   subroutine put_row(cycles, h, percentage)
      integer, intent(in) :: cycles
      type(harmonic), intent(in) :: h
      real(wp), intent(in) :: percentage
      real(wp) :: phase, values(6)
      character(len=90) :: fields
      integer :: i

      phase = arctangent(-h%b/h%a)
      values = [h%a, h%b, h%amplitude, phase, phase*360/(2*pi), h%variance]
      do i = 1, size(values)
         fields(15*i - 14:15*i) = " "//scientific(values(i), 7)
      end do
      call put(whole(cycles)//"  "//fixed(h%frequency, 8, 6)//" "//fixed(1/h%frequency, 8, 2)// &
               fields//"  "//fixed(percentage, 6, 2)//"%")
   end subroutine put_row
end module datapac_fourier

subroutine fourie(x, n)
   use datapac_fourier, only: analyse_frequencies
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_frequencies(x)
end subroutine fourie
