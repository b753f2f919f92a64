!> DEMOD: how the amplitude and the phase at one frequency change over time.
module datapac_demodulation
   use datapac_arithmetic, only: arctangent, cosine, is_finite, sine, sum_in_order
   use datapac_checks, only: finite, interval, sample_size, varied, verdict
   use datapac_printer_plot, only: axis, axis_of, by_position, cutoff, sequence_plot
   use datapac_text, only: edited, finish_report, fixed, put, scientific
   use edapac_kinds, only: wp
   implicit none
   private
   public :: demodulate

   !> This routine has its own digits for both.
   real(wp), parameter :: half_turn = 3.141592653_wp, turn = 6.2831853_wp

contains

   subroutine demodulate(x, f)
      real(wp), intent(in) :: x(:), f
      real(wp), parameter :: highest = nearest(0.5_wp, -1.0_wp)
      type(verdict) :: check
      real(wp) :: lowest
      real(wp), allocatable :: angles(:), c(:), s(:), amplitudes(:), phases(:)
      type(axis) :: extent
      integer :: t, period

      check = verdict("DEMOD")
      ! DATAPAC's limit stays: the angles lose their digits as they grow.
      if (check%accepts(sample_size, size(x), fewest=3, most=5000)) then
         lowest = nearest(2/(real(size(x), wp) - 2), 1.0_wp)
         call check%require("F", f, interval(lowest, highest, "above 2/(N-2) and below 0.5"))
      end if
      if (check%inspect("X", x, finite) == varied) call check%require_fit(maxval(abs(x))**2)
      if (.not. check%failed) then
         period = int(1/f)
         angles = [(turn*f*t, t=1, size(x))]
         c = moving_mean(moving_mean(x*cosine(angles), period), period)
         s = moving_mean(moving_mean(x*sine(angles), period), period)
         amplitudes = 2*sqrt(c**2 + s**2)
         call put_plot("AMPLITUDE", amplitudes, f, 30)
         extent = axis_of(amplitudes)
         call put("MINIMUM AMPLITUDE = "//scientific(extent%low, 8)//"     MAXIMUM AMPLITUDE = "// &
                  scientific(extent%high, 8)//"     RANGE OF AMPLITUDES = "// &
                  scientific(extent%high - extent%low, 8), 9)
         phases = arctangent(c/s)  ! which is NaN, and is left out, where the amplitude is 0
         call put_plot("PHASE", merge(phases, cutoff, is_finite(phases)), f, 32)
         call put_drift(axis_of(unwrapped(phases), is_finite(phases)), size(phases), f)
      end if
      call finish_report(check)
   end subroutine demodulate

   !> Means of `period` + 1 neighbours, of which the two outer ones count half.
   pure function moving_mean(y, period) result(means)
      real(wp), intent(in) :: y(:)
      integer, intent(in) :: period
      real(wp), allocatable :: means(:)
      integer :: i

      allocate (means(size(y) - period))
      do i = 1, size(means)
         means(i) = ((sum_in_order(y(i + 1:i + period - 1)) + y(i)/2) + y(i + period)/2)/period
      end do
   end function moving_mean

   !> Undo the jumps by which an arctangent stays within a half turn.
   pure function unwrapped(phases)
      real(wp), intent(in) :: phases(:)
      real(wp), allocatable :: unwrapped(:)
      real(wp) :: step
      integer :: i, jumps

      unwrapped = phases
      jumps = 0
      do i = 2, size(phases)
         step = phases(i) - phases(i - 1)
         if (abs(step) > 2.5_wp) jumps = jumps + merge(-1, 1, step > 0)
         unwrapped(i) = phases(i) + jumps*half_turn
      end do
   end function unwrapped

   subroutine put_plot(name, values, f, indent)
      character(len=*), intent(in) :: name
      real(wp), intent(in) :: values(:), f
      integer, intent(in) :: indent

      call sequence_plot("DEMOD", values, by_position, lagged=.false., narrow=.false.)
      call put(name//" PLOT FOR THE DEMODULATION FREQUENCY = "//fixed(f, 8, 6)// &
               " CYCLES PER UNIT TIME", indent)
   end subroutine put_plot

   !> The slope comes from a range, so the new frequency is never below f (DEMOD-1).
   subroutine put_drift(phase, steps, f)
      type(axis), intent(in) :: phase
      integer, intent(in) :: steps
      real(wp), intent(in) :: f
      real(wp) :: slope, cycles

      slope = (phase%high - phase%low)/steps
      cycles = slope/(2*half_turn)
      call put("MINIMUM PHASE = "//scientific(phase%low, 8)//" RADIANS   MAXIMUM PHASE = "// &
               scientific(phase%high, 8)//" RADIANS   RANGE OF PHASES = "// &
               scientific(phase%high - phase%low, 8)//" RADIANS", 3)
      call put("SLOPE = "//edited("e", slope, 14, 8)//" RADIANS = "//edited("e", cycles, 14, 6)// &
               " CYCLES PER UNIT TIME    EST. OF NEW DEMOD. FREQ. = "// &
               scientific(f + cycles, 8)//" CYC./UNIT TIME")
   end subroutine put_drift
end module datapac_demodulation

subroutine demod(x, n, f)
   use datapac_demodulation, only: demodulate
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), f

   call demodulate(x, f)
end subroutine demod
