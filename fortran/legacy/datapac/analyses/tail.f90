!> The tail length analysis: tests of normality, and correlations with 44 symmetric distributions.
module datapac_tail
   use datapac_arithmetic, only: total
   use datapac_cauchy, only: cauchy
   use datapac_checks, only: verdict
   use datapac_exponential, only: double_exponential
   use datapac_lambda, only: tukey_lambda
   use datapac_logistic, only: logistic
   use datapac_normal, only: normal
   use datapac_normality, only: normality_statistics, yardstick
   use datapac_ordering, only: sorted
   use datapac_printer_plot, only: scatter_plot
   use datapac_probability_plot, only: plottable, quantiles_of, uniform_medians
   use datapac_sd_scale, only: put_line_plot
   use datapac_text, only: deviation_heading, finish_report, fixed, new_page, put, scientific, &
                           skip, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: analyse_tails

   ! The rows run from lambda = 2 down to -2 in tenths, with four named distributions among them.
   integer, parameter :: rows = 44
   integer, parameter :: uniform_row = 11, normal_row = 20, logistic_row = 22, laplace_row = 23, &
                         minus_half_row = 28, cauchy_row = 33

contains

   subroutine analyse_tails(x)
      real(wp), intent(in) :: x(:)
      type(verdict) :: check
      real(wp), allocatable :: y(:), p(:)
      real(wp) :: mean, squares, sd, correlations(rows)
      integer :: n

      check = verdict("TAIL")
      ! DATAPAC's limit stays: well beyond it, the fitted means and SDs become absurd.
      if (.not. plottable(check, x, fewest=3, most=3000)) return
      n = size(x)
      mean = total(x)/n
      squares = total((x - mean)**2)
      sd = sqrt(squares/(n - 1))
      call check%require_fit((squares/n)**2)
      if (.not. check%failed) then
         y = sorted(x)
         p = uniform_medians(n)
         correlations = correlate(y, p, sd*sqrt(n - 1.0_wp))
         call put_summary(n, mean, sd)
         call put_statistics(normality_statistics(x, y, mean, squares, correlations(normal_row)))
         call skip(8)
         call put_line_plot(x, mean, sd)
         call put_plot("UNIFORM", p, uniform_row)
         call put_plot("NORMAL", mirrored(quantiles_of(normal, p)), normal_row)
         call put_plot("LAMBDA = -0.5", mirrored(quantiles_of(tukey_lambda, p, -0.5_wp)), &
                       minus_half_row)
         call put_plot("CAUCHY", mirrored(quantiles_of(cauchy, p)), cauchy_row)
         call put_correlations(n, correlations)
      end if
      call finish_report(check)

   contains

      subroutine put_plot(name, quantiles, row)
         character(len=*), intent(in) :: name
         real(wp), intent(in) :: quantiles(:)
         integer, intent(in) :: row

         call scatter_plot(check, y, quantiles)
         call put(name//" PROBABILITY PLOT  (THE SAMPLE SIZE N = "//whole(n)//")", 35)
         call put("(PROBABILITY PLOT CORRELATION COEFFICIENT = "//fixed(correlations(row), 8, 5)// &
                  ")", 34)
      end subroutine put_plot
   end subroutine analyse_tails

   !> The plots reflect the lower quantiles, except that the innermost pair is from the upper one.
   pure function mirrored(quantiles) result(w)
      real(wp), intent(in) :: quantiles(:)
      real(wp), allocatable :: w(:)
      integer :: i

      w = quantiles
      do i = 1, size(w)/2 + 1
         w(i) = quantiles(i)
         w(size(w) + 1 - i) = -quantiles(i)
      end do
   end function mirrored

   pure real(wp) function lambda_in(row)
      integer, intent(in) :: row

      lambda_in = 2.1_wp - 0.1_wp*(row - count(row > [normal_row, laplace_row, cauchy_row]))
   end function lambda_in

   !> The correlation for each row. The data are not centred (TAIL-5).
   function correlate(y, p, root_squares) result(correlations)
      real(wp), intent(in) :: y(:), p(:), root_squares
      real(wp) :: correlations(rows)
      real(wp), allocatable :: tenth_roots(:), powers(:), lower(:), upper(:), w(:)
      integer :: row, n, half

      n = size(y)
      half = n/2
      allocate (tenth_roots, source=p**0.1_wp)
      allocate (powers(n), w(n), lower(half), upper(half), source=0.0_wp)
      do row = 1, rows
         select case (row)
         case (normal_row)
            lower(:) = quantiles_of(normal, p(:half))
         case (logistic_row)
            lower(:) = quantiles_of(logistic, p(:half))
         case (laplace_row)
            lower(:) = quantiles_of(double_exponential, p(:half))
         case (cauchy_row)
            lower(:) = quantiles_of(cauchy, p(:half))
         case default
            upper(:) = powers(n:n - half + 1:-1)
            call advance(powers, row, p, tenth_roots)
            ! For lambda = -1, all but the innermost upper power is the last row's (TAIL-4).
            associate (fresh => merge(half, 1, row == cauchy_row + 1))
               upper(fresh:) = powers(n + 1 - fresh:n - half + 1:-1)
            end associate
            lower(:) = (powers(:half) - upper)/lambda_in(row)
         end select
         w(:half) = lower
         w(n:n - half + 1:-1) = -lower
         correlations(row) = total(y*w)/(sqrt(total(w**2))*root_squares)
      end do
   end function correlate

   !> Make the powers p**lambda: afresh in five rows, and in the others from the row before.
   pure subroutine advance(powers, row, p, tenth_roots)
      real(wp), intent(inout) :: powers(:)
      integer, intent(in) :: row
      real(wp), intent(in) :: p(:), tenth_roots(:)

      select case (nint(10*lambda_in(row)))
      case (20)
         powers = p**2
      case (10)
         powers = p
      case (-1)
         powers = p**(-0.1_wp)
      case (-10)
         powers = 1/p
      case (-20)
         powers = 1/p**2
      case default
         powers = powers/tenth_roots
      end select
   end subroutine advance

   subroutine put_summary(n, mean, sd)
      integer, intent(in) :: n
      real(wp), intent(in) :: mean, sd

      call new_page()
      call put("TAIL LENGTH ANALYSIS", 48)
      call skip(1)
      call put("(THE SAMPLE SIZE N = "//whole(n)//")", 46)
      call put("(THE SAMPLE MEAN = "//scientific(mean, 8)//")", 40)
      call put("(THE SAMPLE STANDARD DEVIATION = "//scientific(sd, 8)//")", 35)
      call skip(1)
      call put("SEE SHAPIRO, WILK AND CHEN (1968), JASA, 1343-1372; CRAMER, 386-387;", 30)
      call put("GEARY (1947) AND SHAPIRO AND WILK (1965), BIOMETRIKA, 209-242 AND 591-611", 30)
      call skip(6)
   end subroutine put_summary

   subroutine put_statistics(statistics)
      type(yardstick), intent(in) :: statistics(6)
      character(len=41), parameter :: names(6) = [character(len=41) :: &
         "STANDARDIZED THIRD CENTRAL MOMENT", "STANDARDIZED FOURTH CENTRAL MOMENT", &
         "GEARY STATISTIC (MEAN DEVIATION/S)", "RANGE/S", &
         "WILK-SHAPIRO STATISTIC (BLUE FOR SCALE/S)", "PROBABILITY PLOT CORRELATION COEFFICIENT"]
      character(len=17), parameter :: sources(2, 6) = reshape([character(len=17) :: &
         "BIOMETRIKA TABLES", "VOL. 1, page 207", "BIOMETRIKA TABLES", "VOL. 1, page 208", &
         "BIOMETRIKA TABLES", "VOL. 1, page 207", "BIOMETRIKA TABLES", "VOL. 1, page 200", &
         "BIOMETRIKA (1965)", "page 605", "UNPUBLISHED JJF", "MANUSCRIPT"], [2, 6])
      integer :: i

      call put("TAIL LENGTH STATISTICS", 49)
      call put("EXP AND SD BELOW DESCRIBE SAMPLES FROM A NORMAL POPULATION", 31)
      call skip(2)
      call put("FORM OF STATISTIC               VALUE OF STAT    EXP(STAT)    SD(STAT)    "// &
               deviation_heading//"    TABLE REFERENCE", 10)
      call skip(1)
      do i = 1, size(statistics)
         associate (row => statistics(i))
            call put(names(i)//fixed(row%value, 10, 5)//fixed(row%mean, 16, 5)// &
                     fixed(row%sd, 12, 5)//repeat(" ", 9)// &
                     fixed((row%value - row%mean)/row%sd, 10, 5)//repeat(" ", 13)// &
                     trim(sources(1, i)))
         end associate
         call put(trim(sources(2, i)), 111)
      end do
   end subroutine put_statistics

   subroutine put_correlations(n, correlations)
      integer, intent(in) :: n
      real(wp), intent(in) :: correlations(rows)
      character(len=18) :: names(rows)
      integer :: row

      names = [character(len=18) :: ("LAMBDA = "//fixed(lambda_in(row), 4, 1), row=1, rows)]
      names([normal_row, logistic_row, laplace_row, cauchy_row]) = &
         [character(len=18) :: "NORMAL", "LOGISTIC", "DOUBLE EXPONENTIAL", "CAUCHY"]
      call new_page()
      call put("HOW WELL THE "//whole(n)//" SORTED VALUES FOLLOW EACH DISTRIBUTION'S "// &
               "ORDER STATISTIC MEDIANS")
      call skip(1)
      call put("DISTRIBUTION        CORRELATION")
      do row = 1, rows
         call put(names(row)//fixed(correlations(row), 13, 5)// &
                  trim(merge(" MAX", "    ", row == maxloc(correlations, 1))))
      end do
   end subroutine put_correlations
end module datapac_tail

subroutine tail(x, n)
   use datapac_tail, only: analyse_tails
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_tails(x)
end subroutine tail
