!> WEIB and EXTREM: the shape parameter whose probability plot is straightest.
module datapac_extremes
   use datapac_arithmetic, only: total
   use datapac_checks, only: verdict
   use datapac_evaluation, only: family
   use datapac_extreme_value, only: frechet, gumbel, weibull
   use datapac_ordering, only: sorted
   use datapac_printer_plot, only: scatter_plot
   use datapac_probability_plot, only: fit_line, line_fit, plottable, quantiles_of, uniform_medians
   use datapac_text, only: finish_report, fixed, new_page, put, skip, whole
   use edapac_kinds, only: wp
   use m_datapac, only: ev1plt, ev2plt, weiplt
   implicit none
   private
   public :: analyse_weibull, analyse_extremes

   !> The last row stands for an infinite shape. In both reports it is the Gumbel (WEIB-1).
   integer, parameter :: rows = 43
   real(wp), parameter :: shapes(rows - 1) = [ &
      1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, &
      30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 150, 200, 250, 350, 500, 750, 1000]

   ! The tail lengths as DATAPAC tables them, three wrong entries included (WEIB-1, EXTREM-1).
   real(wp), parameter :: weibull_tau(rows) = [ &
      1.63474_wp, 1.36116_wp, 1.34278_wp, 1.35854_wp, 1.37836_wp, 1.39657_wp, 1.41225_wp, &
      1.42557_wp, 1.43690_wp, 1.44660_wp, 1.45496_wp, 1.46223_wp, 1.46860_wp, 1.47422_wp, &
      1.47921_wp, 1.48368_wp, 1.48769_wp, 1.49132_wp, 1.49461_wp, 1.49761_wp, 1.50036_wp, &
      1.50288_wp, 1.50521_wp, 1.50736_wp, 1.50935_wp, 1.51748_wp, 1.52344_wp, 1.52798_wp, &
      1.53157_wp, 1.53447_wp, 1.53888_wp, 1.54206_wp, 1.54447_wp, 1.54636_wp, 1.54788_wp, &
      1.55248_wp, 1.55480_wp, 1.55620_wp, 1.55781_wp, 1.55902_wp, 1.55997_wp, 1.56044_wp, &
      1.62391_wp]
   real(wp), parameter :: frechet_tau(rows) = [ &
      10.18011_wp, 3.39672_wp, 2.47043_wp, 2.14609_wp, 1.98712_wp, 1.89429_wp, 1.83394_wp, &
      1.79175_wp, 1.76069_wp, 1.73691_wp, 1.71814_wp, 1.70297_wp, 1.69045_wp, 1.67996_wp, &
      1.67103_wp, 1.66335_wp, 1.65667_wp, 1.65082_wp, 1.64564_wp, 1.64102_wp, 1.63689_wp, &
      1.63316_wp, 1.62979_wp, 1.62672_wp, 1.62391_wp, 1.61287_wp, 1.60516_wp, 1.59947_wp, &
      1.59510_wp, 1.59164_wp, 1.58651_wp, 1.58289_wp, 1.58019_wp, 1.57811_wp, 1.57645_wp, &
      1.57152_wp, 1.56908_wp, 1.56763_wp, 1.56666_wp, 1.56546_wp, 1.56377_wp, 1.56330_wp, &
      1.56187_wp]

contains

   subroutine analyse_weibull(x)
      real(wp), intent(in) :: x(:)
      type(line_fit) :: fits(rows)
      integer :: best

      best = compare_shapes("WEIB", weibull, x, "WEIBULL", &
                            ["       WEIBULL      ", "     TAIL LENGTH    "], weibull_tau, fits)
      if (best == 0) return
      if (best < rows) call weiplt(x, size(x), shapes(best))
      call ev1plt(x, size(x))
   end subroutine analyse_weibull

   subroutine analyse_extremes(x)
      real(wp), intent(in) :: x(:)
      type(line_fit) :: fits(rows)
      integer :: best

      best = compare_shapes("EXTREM", frechet, x, "EXTREME VALUE", &
                            ["     EXTREME VALUE  ", "  TYPE 2 TAIL LENGTH"], frechet_tau, fits)
      if (best == 0) return
      if (best < rows) call ev2plt(x, size(x), shapes(best))
      call ev1plt(x, size(x))
      call put_return_periods(size(x), fits, best)
   end subroutine analyse_extremes

   !> Fit every shape, and print the table and its plot. Return the best row, or 0 on failure.
   integer function compare_shapes(routine, distribution, x, name, headings, tau, fits) result(best)
      character(len=*), intent(in) :: routine, name, headings(2)
      procedure(family) :: distribution
      real(wp), intent(in) :: x(:), tau(rows)
      type(line_fit), intent(out) :: fits(rows)
      type(verdict) :: check
      real(wp), allocatable :: y(:), medians(:)
      integer :: row

      best = 0
      check = verdict(routine)
      if (.not. plottable(check, x)) return
      y = sorted(x)
      medians = uniform_medians(size(y))
      do row = 1, rows - 1
         fits(row) = fit_line(check, y, quantiles_of(distribution, medians, shapes(row)))
      end do
      fits(rows) = fit_line(check, y, quantiles_of(gumbel, medians))
      if (.not. check%failed) then
         best = maxloc(fits%correlation, 1)
         call put_summary(name, y)
         call put_table(headings, fits, tau, best)
         call scatter_plot(check, fits%correlation, [(real(row, wp), row=1, rows)])
      end if
      if (.not. check%failed) then
         call put("GAMMA ="//fixed(shapes(1), 14, 7)//fixed(shapes([12, 23, 34]), 25, 7)// &
                  repeat(" ", 15)//"INFINITY", 12)
         call skip(1)
         call put("THE PLOT SHOWS THE CORRELATION FOR EACH OF THE "//whole(rows)//" "//name// &
                  " DISTRIBUTIONS IN THE TABLE")
      end if
      call finish_report(check)
   end function compare_shapes

   subroutine put_summary(name, y)
      character(len=*), intent(in) :: name
      real(wp), intent(in) :: y(:)
      real(wp) :: mean, sd

      mean = total(y)/size(y)
      sd = sqrt(total((y - mean)**2)/(size(y) - 1))
      call new_page()
      call put(name//" ANALYSIS", 40)
      call skip(1)
      call put("THE SAMPLE SIZE N = "//whole(size(y)), 37)
      call put("THE SAMPLE MEAN = "//fixed(mean, 14, 7), 34)
      call put("THE SAMPLE STANDARD DEVIATION = "//fixed(sd, 14, 7), 28)
      call put("THE SAMPLE MINIMUM = "//fixed(y(1), 14, 7), 32)
      call put("THE SAMPLE MAXIMUM = "//fixed(y(size(y)), 14, 7), 32)
      call skip(1)
   end subroutine put_summary

   subroutine put_table(headings, fits, tau, best)
      character(len=*), intent(in) :: headings(2)
      type(line_fit), intent(in) :: fits(rows)
      real(wp), intent(in) :: tau(rows)
      integer, intent(in) :: best
      character(len=13) :: labels(rows)
      integer :: row

      call put(headings(1)//"    PROBABILITY PLOT     LOCATION         SCALE       TAIL LENGTH")
      call put(headings(2)//"      CORRELATION        ESTIMATE        ESTIMATE       MEASURE")
      call put("   PARAMETER (GAMMA)      COEFFICIENT")
      call skip(1)
      write (labels, "(f13.2)") shapes
      labels(rows) = "     INFINITY"
      do row = 1, rows
         call put(labels(row)//fixed(fits(row)%correlation, 21, 5)// &
                  merge(" MAX  ", "      ", row == best)//fixed(fits(row)%intercept, 14, 7)// &
                  "  "//fixed(fits(row)%slope, 14, 7)//fixed(tau(row), 13, 5))
      end do
   end subroutine put_table

   !> The value exceeded once in each period, under the best type 2 fit and under type 1.
   subroutine put_return_periods(n, fits, best)
      integer, intent(in) :: n, best
      type(line_fit), intent(in) :: fits(rows)
      character(len=*), parameter :: gap = repeat(" ", 17)
      character(len=:), allocatable :: line
      real(wp) :: periods(41), rate
      integer :: i, decade

      periods = sorted(real([(i, i=2, 9), ((i*10**decade, i=1, 9), decade=1, 3), &
                             10000, 50000, 100000, 500000, 1000000, n], wp))
      call new_page()
      if (best < rows) then
         call put("RETURN PERIOD     PREDICTED EXTREME WIND     PREDICTED EXTREME WIND", 3)
         call put("(IN YEARS)          BASED ON OPTIMAL               BASED ON", 4)
         call put("EXTREME VALUE TYPE 2       EXTREME VALUE TYPE 1", 22)
         call put("DISTRIBUTION               DISTRIBUTION", 26)
         call put("(GAMMA = "//fixed(shapes(best), 12, 5)//")", 21)
      else
         call put("RETURN PERIOD     PREDICTED EXTREME WIND", 3)
         call put("(IN YEARS)              BASED ON", 4)
         call put("EXTREME VALUE TYPE 1", 22)
         call put("DISTRIBUTION", 26)
      end if
      call skip(1)
      do i = 1, size(periods)
         rate = -log(1 - 1/periods(i))
         line = fixed(periods(i), 11, 1)//gap(:13)
         if (best < rows) line = line//predicted(fits(best), rate**(-1/shapes(best)))//gap
         call put(line//predicted(fits(rows), -log(rate)))
         if (mod(i, 5) == 0) call skip(1)
      end do
   end subroutine put_return_periods

   pure character(len=10) function predicted(fit, quantile)
      type(line_fit), intent(in) :: fit
      real(wp), intent(in) :: quantile

      predicted = fixed(fit%intercept + fit%slope*quantile, 10, 2)
   end function predicted
end module datapac_extremes

subroutine weib(x, n)
   use datapac_extremes, only: analyse_weibull
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_weibull(x)
end subroutine weib

subroutine extrem(x, n)
   use datapac_extremes, only: analyse_extremes
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_extremes(x)
end subroutine extrem
