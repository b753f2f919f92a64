!> Four estimates of location.
subroutine loc(x, n)
   use datapac_arithmetic, only: mean_of, sum_in_order
   use datapac_checks, only: finite, unusable, verdict
   use datapac_ordering, only: sorted
   use datapac_statistics, only: median_of_sorted
   use datapac_text, only: finish_report, put, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(verdict) :: check
   real(wp), allocatable :: y(:), middle(:)
   real(wp) :: midmean
   integer :: first, last

   check = verdict("LOC")
   if (check%inspect("X", x, finite) /= unusable) then
      y = sorted(x)
      first = n/4 + 1
      last = n - n/4
      ! Unlike MIDM's, this midmean counts its two end values only in part (MIDM-1).
      middle = [y([first, last])*(4 - mod(n, 4))/4, y(first + 1:last - 1)]
      midmean = sum_in_order(middle)/(n/2.0_wp)
      if (n == 1) midmean = y(1)
      call skip(5, bare=.true.)
      call put("Estimates of the LOCATION Parameter", 30)
      call skip(1, bare=.true.)
      call put("(The sample size N = "//whole(n)//")", 34)
      call skip(2, bare=.true.)
      call put("The sample midrange is                "//scientific((y(1) + y(n))/2, 8))
      call put("The sample mean is                    "//scientific(mean_of(y), 8))
      call put("The sample 25 Percent Trimmed Mean is "//scientific(midmean, 8))
      call put("The Sample Median is                  "//scientific(median_of_sorted(y), 8))
   end if
   call finish_report(check)
end subroutine loc

!> Four estimates of scale.
subroutine scale(x, n)
   use datapac_arithmetic, only: mean_of, squares_about
   use datapac_checks, only: finite, unusable, verdict
   use datapac_text, only: finish_report, put, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(verdict) :: check
   real(wp) :: variance

   check = verdict("SCALE")
   if (check%inspect("X", x, finite) /= unusable) then
      variance = squares_about(x, mean_of(x))/max(real(n, wp) - 1, 1.0_wp)
      call check%require_fit(variance)
      call skip(5)
      call put("ESTIMATES OF THE SCALE PARAMETER", 30)
      call skip(1)
      call put("(THE SAMPLE SIZE N = "//whole(n)//")", 34)
      call skip(2)
      call put_estimate("RANGE", maxval(x) - minval(x), "")
      call put_estimate("STANDARD DEVIATION", sqrt(variance), "")
      call put_estimate("VARIANCE", variance, "")
      call put_estimate("RELATIVE STANDARD DEVIATION", abs(100*sqrt(variance)/mean_of(x)), &
                        " PERCENT")
   end if
   call finish_report(check)

contains

   subroutine put_estimate(name, value, unit)
      character(len=*), intent(in) :: name, unit
      real(wp), intent(in) :: value
      character(len=42) :: words

      words = "THE SAMPLE "//name//" IS"
      call put(words//scientific(value, 8)//unit)
   end subroutine put_estimate
end subroutine scale

!> The frequency and cumulative frequency of each distinct value.
subroutine freq(x, n)
   use datapac_arithmetic, only: total
   use datapac_checks, only: finite, unusable, verdict
   use datapac_ordering, only: count_below, sorted
   use datapac_text, only: finish_report, fixed, new_page, put, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(verdict) :: check
   real(wp), allocatable :: y(:)
   real(wp) :: mean, variance
   integer :: row, done, through

   check = verdict("FREQ")
   if (check%inspect("X", x, finite) /= unusable .and. n > 1) then
      mean = total(x)/n
      variance = total((x - mean)**2)/(real(n, wp) - 1)
      call check%require_fit(variance)
      call new_page()
      call put("SAMPLE FREQUENCY AND SAMPLE CUMULATIVE FREQUENCY", 18)
      call skip(1)
      call put("THE SAMPLE SIZE N = "//whole(n), 27)
      call put("THE SAMPLE MEAN = "//scientific(mean, 8), 25)
      call put("THE SAMPLE STANDARD DEVIATION = "//scientific(sqrt(variance), 8), 20)
      call skip(2)
      call put("INDEX            VALUE       FREQUENCY    PERCENTAGE        "// &
               "CUMULATIVE    PERCENTAGE", 4)
      call put("FREQUENCY         FREQUENCY     CUMULATIVE", 46)
      call put("FREQUENCY ", 78)
      call skip(1)
      y = sorted(x)
      done = 0
      do row = 1, n
         through = count_below(y, y(done + 1), .true.)
         call put(whole(row, 8)//"    "//scientific(y(through), 10)// &
                  whole(through - done, 11)//fixed(100*real(through - done, wp)/n, 14, 4)// &
                  whole(through, 18)//fixed(100*real(through, wp)/n, 14, 4))
         if (mod(row, 10) == 0) call skip(1)
         done = through
         if (done == n) exit
      end do
   end if
   call finish_report(check)
end subroutine freq
