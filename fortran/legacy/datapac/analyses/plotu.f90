!> PLOTU: four small plots of one batch, and a summary.
module datapac_four_plots
   use datapac_arithmetic, only: total
   use datapac_checks, only: verdict
   use datapac_normal, only: normal_ppf
   use datapac_ordering, only: sorted
   use datapac_printer_plot, only: axis, axis_of, cell, five_marks, label_of
   use datapac_probability_plot, only: plottable, uniform_medians
   use datapac_statistics, only: autocorrelation, median_of_sorted
   use datapac_text, only: finish_report, fixed, new_page, put, ruler, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: plot_four

   integer, parameter :: top = 14, right = 40, classes = 41
   real(wp), parameter :: class_width = 0.3_wp  !< in standard deviations

   !> The rows count from the bottom.
   type :: panel
      type(axis) :: down, across
      character(len=right + 1) :: rows(0:top) = ""
   end type panel

contains

   subroutine plot_four(x)
      real(wp), intent(in) :: x(:)
      type(verdict) :: check
      real(wp), allocatable :: y(:)
      real(wp) :: mean, sd
      integer :: counts(classes), n, i

      check = verdict("PLOTU")
      if (.not. plottable(check, x)) return
      n = size(x)
      mean = total(x)/n
      sd = sqrt(total((x - mean)**2)/(real(n, wp) - 1))
      call check%require_fit(sd**2)
      if (.not. check%failed) then
         y = sorted(x)
         counts = tally(x, mean, sd)
         call new_page()
         call put("PLOT OF X(I) VERSUS I"//repeat(" ", 41)//"PLOT OF X(I) VERSUS X(I-1)", 32)
         call put_pair(scatter(x, [(real(i, wp), i=1, n)]), scatter(x(2:), x(:n - 1)))
         call skip(2)
         call put("HISTOGRAM"//repeat(" ", 49)//"NORMAL PROBABILITY PLOT", 38)
         call put_pair(histogram(counts, mean, sd), scatter(y, normal_ppf(uniform_medians(n))))
         call put("-6        -3         0         3         6", 21)
         call put_summary(y, mean, sd, n - sum(counts))
         call put("AUTOCORR. ="//fixed(100*autocorrelation(check, x, n*mean), 10, 2)//"%", 85)
      end if
      call finish_report(check)
   end subroutine plot_four

   pure type(panel) function scatter(y, x) result(p)
      real(wp), intent(in) :: y(:), x(:)
      integer :: i, column

      p = panel(axis_of(y), axis_of(x))
      do i = 1, size(y)
         column = 1 + min(cell(p%across, x(i), right), right)
         p%rows(min(cell(p%down, y(i), top), top))(column:column) = "X"
      end do
   end function scatter

   !> The classes cover six standard deviations on each side of the mean.
   pure function tally(x, mean, sd) result(counts)
      real(wp), intent(in) :: x(:), mean, sd
      integer :: counts(classes), i, j
      real(wp) :: z

      counts = 0
      do i = 1, size(x)
         z = (x(i) - mean)/sd
         if (abs(z) > 6) cycle
         j = int((z + 6)/class_width + 1.5_wp)
         counts(j) = counts(j) + 1
      end do
   end function tally

   pure type(panel) function histogram(counts, mean, sd) result(p)
      integer, intent(in) :: counts(classes)
      real(wp), intent(in) :: mean, sd
      real(wp) :: midpoints(classes)
      integer :: j, column

      midpoints = [(mean + ((j - 21)*class_width)*sd, j=1, classes)]
      p = panel(axis(1, real(maxval(counts), wp)), axis_of(midpoints))
      do j = 1, classes
         if (counts(j) == 0) cycle
         column = 1 + cell(p%across, midpoints(j), right)
         p%rows(:cell(p%down, real(counts(j), wp), top))(column:column) = "X"
      end do
   end function histogram

   subroutine put_pair(first, second)
      type(panel), intent(in) :: first, second
      real(wp) :: marks(5)
      integer :: row

      call put(repeat(repeat(" ", 22)//ruler(4, 10)//"  ", 2))
      call put("", 130)
      do row = 0, top
         call put(line_of(first, row)//line_of(second, row))
      end do
      call put("", 130)
      call put(repeat(repeat(" ", 22)//ruler(4, 10)//"  ", 2))
      marks = five_marks(second%across)
      call put(fixed(five_marks(first%across), 10, 4)//repeat(" ", 15)//fixed(marks(:4), 10, 4)// &
               fixed(marks(5), 9, 3), 17)
   end subroutine put_pair

   !> One row with its label and its sides, counting from the top.
   pure character(len=65) function line_of(p, row)
      type(panel), intent(in) :: p
      integer, intent(in) :: row
      character(len=4), parameter :: names(0:2) = ["=MAX", "=MID", "=MIN"]
      logical :: named

      named = mod(row, 7) == 0
      line_of = fixed(label_of(p%down, row, top), 16, 7)//merge(names(row/7), "    ", named)// &
                merge("- ", "I ", named)//p%rows(top - row)//merge(" -", " I", named)
   end function line_of

   !> y is sorted. The median is the true one, for odd sizes too (PLOTU-1).
   subroutine put_summary(y, mean, sd, left_out)
      real(wp), intent(in) :: y(:), mean, sd
      integer, intent(in) :: left_out
      integer :: n

      n = size(y)
      call put("NUMBER OF CLASSES = "//whole(classes)//repeat(" ", 42)//"SAMPLE SIZE ="// &
               whole(n)//" DISTINCT POINTS ="//whole(1 + count(y(2:) /= y(:n - 1))), 20)
      call put("CLASS WIDTH = "//scientific(class_width*sd, 7)//" = "//fixed(class_width, 3, 1)// &
               " STANDARD DEVIATIONS"//repeat(" ", 11)//"MINIMUM ="//extreme(y(1)), 20)
      call put(whole(left_out)//" OBSERVATIONS WERE IN EXCESS OF 6 STANDARD DEVIATIONS"// &
               repeat(" ", 11)//"MEDIAN ="//fixed(median_of_sorted(y), 14, 6), 16)
      call put("ABOUT THE SAMPLE MEAN AND SO WERE NOT PRINTED IN HISTOGRAM       MEAN ="// &
               fixed(mean, 16, 6), 20)
      call put("MAXIMUM ="//extreme(y(n)), 85)
      call put("ST. DEV. ="//fixed(sd, 12, 6)//" RANGE ="//fixed(y(n) - y(1), 16, 6), 85)
      call put("MAX DEV. BELOW MEAN ="//deviation(mean - y(1)), 85)
      call put("MAX DEV. ABOVE MEAN ="//deviation(y(n) - mean), 85)

   contains

      function extreme(value) result(words)
         real(wp), intent(in) :: value
         character(len=:), allocatable :: words

         words = fixed(value, 13, 6)//" COUNT ="//whole(count(y == value))//" ("// &
                 fixed(100*real(count(y == value), wp)/n, 7, 2)//"%)"
      end function extreme

      pure character(len=25) function deviation(distance)
         real(wp), intent(in) :: distance
         real(wp) :: percentage

         percentage = 0
         if (mean /= 0) percentage = abs(100*distance/mean)
         deviation = fixed(distance, 14, 6)//" ("//fixed(percentage, 7, 2)//"%)"
      end function deviation
   end subroutine put_summary
end module datapac_four_plots

subroutine plotu(x, n)
   use datapac_four_plots, only: plot_four
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call plot_four(x)
end subroutine plotu
