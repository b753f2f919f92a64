!> Two histograms, with classes of a tenth and of a fifth of the standard deviation.
subroutine hist(x, n)
   use datapac_arithmetic, only: mean_of, sd_of
   use datapac_checks, only: finite, varied, verdict
   use datapac_sd_scale, only: put_left_out, sd_labels, sd_numbers
   use datapac_text, only: finish_report, fixed, new_page, put, ruler, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   integer, parameter :: columns = 121, rows = 20
   type(verdict) :: check
   real(wp) :: mean, sd
   integer :: counts(columns), pair

   check = verdict("HIST")
   if (check%inspect("X", x, finite) == varied) then
      mean = mean_of(x)
      sd = sd_of(x)
      call check%require_fit(sd**2)
   end if
   if (.not. check%failed) then
      call tally()
      call new_page()
      call put_histogram(counts, 1)
      call skip(1)
      call put_histogram([0, (counts(pair) + counts(pair + 1)*[1, 1], pair=2, columns, 2)], 2)
   end if
   call finish_report(check)

contains

   !> Each bar stands one column right of its place (HIST-1), which leaves none for 6 itself.
   subroutine tally()
      real(wp) :: z
      integer :: i, column

      counts = 0
      do i = 1, n
         z = (x(i) - mean)/sd
         column = min(int(10*(z + 6) + 2.5_wp), columns)
         if (column >= 2 .and. z <= 6) counts(column) = counts(column) + 1
      end do
   end subroutine tally

   subroutine put_histogram(frequencies, tenths)
      integer, intent(in) :: frequencies(columns), tenths
      character(len=1) :: side
      character(len=columns) :: bars
      real(wp) :: labels(13)
      integer :: heights(columns), top, row

      top = max(maxval(frequencies), rows)
      heights = frequencies
      if (top > rows) heights = int(real(frequencies, wp)/top*rows + 0.999_wp)
      heights = max(heights, min(frequencies, 1))
      call put(ruler(12, 10)//" ", 7)
      do row = rows, 1, -1
         side = merge("-", "I", mod(row, 5) == 0)
         bars = transfer(merge("X", " ", heights >= row), bars)
         call put(whole(int(real(row, wp)/rows*top + 0.5_wp), 5)//" "//side//bars//side)
      end do
      call put(ruler(12, 10)//" ", 7)
      labels = sd_labels(mean, sd)
      call put(fixed(labels(:12), 10, 4)//fixed(labels(13), 9, 4), 1)
      call put(sd_numbers(), 6)
      call put_left_out(n - sum(counts), 0)
      call put("HISTOGRAM OF "//whole(120/tenths + 1)//" CLASSES, EACH OF WIDTH "// &
               scientific((tenths*0.1_wp)*sd, 8)//", OR"//fixed(tenths*0.1_wp, 4, 1)// &
               " STANDARD DEVIATIONS")
      call put("THE SAMPLE SIZE N = "//whole(n))
   end subroutine put_histogram
end subroutine hist
