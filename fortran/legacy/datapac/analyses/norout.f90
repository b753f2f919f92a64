!> Grubbs's statistics for outliers in a normal sample.
module datapac_outliers
   use datapac_arithmetic, only: power, total
   use datapac_checks, only: verdict
   use datapac_normal, only: normal_cdf
   use datapac_ordering, only: order_of
   use datapac_probability_plot, only: plottable
   use datapac_sd_scale, only: put_line_plot
   use datapac_text, only: finish_report, fixed, new_page, put, scientific, skip, whole
   use edapac_kinds, only: wp
   use m_datapac, only: norplt
   implicit none
   private
   public :: analyse_outliers

   character(len=*), parameter :: suspect = "AS AN OUTLIER"  !< ends three column headings

   !> The sample without some of its lowest and highest values.
   type :: part
      real(wp) :: mean, squares, sd
   end type part

contains

   subroutine analyse_outliers(x)
      real(wp), intent(in) :: x(:)
      type(verdict) :: check
      type(part) :: parts(0:2, 0:2)
      real(wp), allocatable :: y(:)
      integer, allocatable :: order(:)
      integer :: low, high

      check = verdict("NOROUT")
      if (.not. plottable(check, x, fewest=4)) return
      order = order_of(x)
      y = x(order)
      do high = 0, 2
         parts(:, high) = [(without(y, low, high), low=0, 2)]
      end do
      call check%require_fit(parts(0, 0)%squares)
      if (check%failed) then
         call finish_report(check)
         return
      end if
      call put_statistics(y, parts)
      call put_parts(parts)
      call put_residuals(y, order, parts(0, 0))
      call skip(10)
      call put_line_plot(x, parts(0, 0)%mean, parts(0, 0)%sd)
      call finish_report(check)
      call norplt(y, size(y))
   end subroutine analyse_outliers

   !> The values that every part has are summed first, and then the others in order.
   pure type(part) function without(y, low, high)
      real(wp), intent(in) :: y(:)
      integer, intent(in) :: low, high
      integer :: n

      n = size(y)
      without%mean = total([total(y(3:n - 2)), y(low + 1:2), y(n - 1:n - high)])/(n - low - high)
      without%squares = total((y(low + 1:n - high) - without%mean)**2)
      without%sd = sqrt(without%squares/max(0, n - low - high - 1))
   end function without

   subroutine put_statistics(y, parts)
      real(wp), intent(in) :: y(:)
      type(part), intent(in) :: parts(0:, 0:)
      character(len=65), parameter :: forms(9) = [character(len=65) :: &
         "    NONE             X(1)              (XBAR - X(1))/S", &
         "    NONE             X(N)              (X(N) - XBAR)/S", &
         "    NONE         X(1) AND X(N)             RANGE/S", &
         "    X(1)             X(2)               SSQD(1,2)/SSQD", &
         "    X(N)            X(N-1)             SSQD(N-1,N)/SSQD", &
         "X(1) AND X(N)        X(2)          (XBAR(1,N) - X(2))/S(1,N)", &
         "X(1) AND X(N)       X(N-1)        (X(N-1) - XBAR(1,N))/S(1,N)", &
         "X(1) AND X(N)   X(2) AND X(N-1)       RANGE(1,N)/S(1,N)", &
         "X(1) AND X(N)   X(2) AND X(N-1)      SAMPLE KURTOSIS(1,N)"]
      integer, parameter :: pages(9) = [4, 4, 8, 11, 11, 4, 4, 8, 14]
      real(wp) :: values(9)
      integer :: n, i

      n = size(y)
      associate (full => parts(0, 0), inner => parts(1, 1))
         values(1:3) = [full%mean - y(1), y(n) - full%mean, y(n) - y(1)]/full%sd
         values(4:5) = [parts(2, 0)%squares, parts(0, 2)%squares]/full%squares
         values(6:8) = [inner%mean - y(2), y(n - 1) - inner%mean, y(n - 1) - y(2)]/inner%sd
         ! This lacks the term of y(n - 1), and has 3 too many (NOROUT-1).
         values(9) = (n - 2)*total(power(y(2:n - 2) - inner%mean, 4))/inner%squares**2 + 3
      end associate
      call new_page()
      call put("NORMAL OUTLIER ANALYSIS", 48)
      call skip(1)
      call put("(THE SAMPLE SIZE N = "//whole(n)//")", 46)
      call skip(1)
      call put("SEE GRUBBS (1969), TECHNOMETRICS, 1-21", 41)
      call skip(6)
      call put("OUTLIER STATISTICS", 49)
      call skip(2)
      call put("    OMIT             TEST                    FORM                  VALUE       "// &
               "PSEUDO-SAMPLE SIZE            TABLE")
      call put(suspect//"    "//suspect//"           OF STATISTIC           OF STATISTIC   "// &
               "FOR TABLE LOOK-UP           REFERENCE")
      call skip(1)
      do i = 1, size(values)
         call put(forms(i)//fixed(values(i), 8, 4)//"         "//merge("  N =", "N-2 =", i <= 5)// &
                  whole(merge(n, n - 2, i <= 5), 8)//"     GRUBBS, PAGE"//whole(pages(i), 3))
      end do
   end subroutine put_statistics

   subroutine put_parts(parts)
      type(part), intent(in) :: parts(0:, 0:)
      character(len=29), parameter :: omitted(9) = [character(len=29) :: &
         "            NONE", "            X(1)", "            X(N)", "       X(1) AND X(N)", &
         "       X(1) AND X(2)", "      X(N-1) AND X(N)", "    X(1), X(2), AND X(N)", &
         "   X(1), X(N-1), AND X(N)", "X(1), X(2), X(N-1), AND X(N)"]
      integer, parameter :: low(9) = [0, 1, 0, 1, 2, 0, 2, 1, 2]
      integer, parameter :: high(9) = [0, 0, 1, 1, 0, 2, 1, 2, 2]
      integer :: i

      call skip(10)
      call put("The mean and standard deviation without the outermost values", 30)
      call skip(2)
      call put("OMIT               PARTIAL SAMPLE      PARTIAL SAMPLE", 12)
      call put(suspect//"               MEAN         STANDARD DEVIATION", 8)
      call skip(1)
      do i = 1, size(omitted)
         call put(omitted(i)//scientific(parts(low(i), high(i))%mean, 8)//"     "// &
                  scientific(parts(low(i), high(i))%sd, 8))
      end do
   end subroutine put_parts

   !> List the 40 lowest and the 40 highest values.
   subroutine put_residuals(y, order, full)
      real(wp), intent(in) :: y(:)
      integer, intent(in) :: order(:)
      type(part), intent(in) :: full
      real(wp) :: residual
      integer :: row, i

      call new_page()
      call put("The sorted values, their residuals, and the normal probability below each")
      call skip(2)
      call put("INDEX       ORDERED        RESIDUALS        STANDARDIZED       "// &
               "NORMAL(0,1)        OBSERVATION", 2)
      call put("OBSERVATIONS     ABOUT THE         RESIDUALS      "// &
               "CDF VALUES OF THE       NUMBER", 12)
      call put("SAMPLE MEAN                         STANDARDIZED", 28)
      call put("RESIDUALS", 65)
      call skip(1)
      do row = 1, min(size(y), 80)
         i = row
         if (row > 40) i = row + max(0, size(y) - 80)
         residual = y(i) - full%mean
         call put(whole(i, 7)//"  "//scientific(y(i), 8)//" "//scientific(residual, 8)// &
                  fixed(residual/full%sd, 14, 2)//fixed(normal_cdf(residual/full%sd), 19, 5)// &
                  fixed(real(order(i), wp), 18, 0))
         if (mod(row, 10) == 0) call skip(1)
      end do
   end subroutine put_residuals
end module datapac_outliers

subroutine norout(x, n)
   use datapac_outliers, only: analyse_outliers
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_outliers(x)
end subroutine norout
