!> WEIB and EXTREM: the shape parameter whose probability plot is straightest.
module datapac_extremes
   use datapac_arithmetic, only: total
   use datapac_checks, only: verdict
   use datapac_evaluation, only: family
   use datapac_extreme_value, only: frechet, gumbel, weibull
   use datapac_ordering, only: sorted
   use datapac_printer_plot, only: wide_plot
   use datapac_probability_plot, only: fit_line, line_fit, plottable, quantiles_of, uniform_medians
   use datapac_text, only: finish_report, fixed, new_page, put, skip, whole
   use m_datapac, only: ev1plt, ev2plt, weiplt
   implicit none
   private
   public :: analyse_weibull, analyse_extremes

   !> The last row stands for an infinite shape. In both reports it is the Gumbel (WEIB-1).
   integer, parameter :: rows = 43
   real, parameter :: shapes(rows - 1) = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, &
                                          17, 18, 19, 20, 21, 22, 23, 24, 25, 30, 35, 40, 45, 50, &
                                          60, 70, 80, 90, 100, 150, 200, 250, 350, 500, 750, 1000]

   ! The tail lengths as DATAPAC tables them, three wrong entries included (WEIB-1, EXTREM-1).
   real, parameter :: weibull_tau(rows) = [ &
      1.63474, 1.36116, 1.34278, 1.35854, 1.37836, 1.39657, 1.41225, 1.42557, 1.43690, 1.44660, &
      1.45496, 1.46223, 1.46860, 1.47422, 1.47921, 1.48368, 1.48769, 1.49132, 1.49461, 1.49761, &
      1.50036, 1.50288, 1.50521, 1.50736, 1.50935, 1.51748, 1.52344, 1.52798, 1.53157, 1.53447, &
      1.53888, 1.54206, 1.54447, 1.54636, 1.54788, 1.55248, 1.55480, 1.55620, 1.55781, 1.55902, &
      1.55997, 1.56044, 1.62391]
   real, parameter :: frechet_tau(rows) = [ &
      10.18011, 3.39672, 2.47043, 2.14609, 1.98712, 1.89429, 1.83394, 1.79175, 1.76069, 1.73691, &
      1.71814, 1.70297, 1.69045, 1.67996, 1.67103, 1.66335, 1.65667, 1.65082, 1.64564, 1.64102, &
      1.63689, 1.63316, 1.62979, 1.62672, 1.62391, 1.61287, 1.60516, 1.59947, 1.59510, 1.59164, &
      1.58651, 1.58289, 1.58019, 1.57811, 1.57645, 1.57152, 1.56908, 1.56763, 1.56666, 1.56546, &
      1.56377, 1.56330, 1.56187]

contains

   subroutine analyse_weibull(x)
      real, intent(in) :: x(:)
      type(line_fit) :: fits(rows)
      integer :: best

      best = compare_shapes("WEIB", weibull, x, "WEIBULL", &
                            ["       WEIBULL      ", "     TAIL LENGTH    "], weibull_tau, fits)
      if (best == 0) return
      if (best < rows) call weiplt(x, size(x), shapes(best))
      call ev1plt(x, size(x))
   end subroutine analyse_weibull

   subroutine analyse_extremes(x)
      real, intent(in) :: x(:)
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
      real, intent(in) :: x(:), tau(rows)
      type(line_fit), intent(out) :: fits(rows)
      type(verdict) :: check
      real, allocatable :: y(:), medians(:)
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
         call wide_plot(check, fits%correlation, [(real(row), row=1, rows)])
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
      real, intent(in) :: y(:)
      real :: mean, sd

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
      real, intent(in) :: tau(rows)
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
      real :: periods(41), rate
      integer :: i, decade

      periods = sorted(real([(i, i=2, 9), ((i*10**decade, i=1, 9), decade=1, 3), &
                             10000, 50000, 100000, 500000, 1000000, n]))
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
      real, intent(in) :: quantile

      predicted = fixed(fit%intercept + fit%slope*quantile, 10, 2)
   end function predicted
end module datapac_extremes

subroutine weib(x, n)
   use datapac_extremes, only: analyse_weibull
   implicit none
   integer, intent(in) :: n
   real, intent(in) :: x(n)

   call analyse_weibull(x)
end subroutine weib

subroutine extrem(x, n)
   use datapac_extremes, only: analyse_extremes
   implicit none
   integer, intent(in) :: n
   real, intent(in) :: x(n)

   call analyse_extremes(x)
end subroutine extrem
