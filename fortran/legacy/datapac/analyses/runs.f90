!> Runs up and down, against what is expected of a random sequence.
module datapac_runs
   use datapac_checks, only: finite, unusable, verdict
   use datapac_text, only: deviation_heading, finish_report, fixed, new_page, put, skip, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: analyse_runs

   integer, parameter :: tabled = 15, up = 1, down = 2

   ! The variance of the number of runs of either kind is n*slope + intercept: first for each
   ! exact length, and then for that length or more.
   real(wp), parameter :: slopes(tabled, 2) = reshape([ &
      0.4236111111_wp, 0.1126675485_wp, 0.4191688713e-1_wp, &  ! exactly 1 to 3
      0.1076912487e-1_wp, 0.2003959238e-2_wp, 0.3023235799e-3_wp, &  ! exactly 4 to 6
      0.3911555473e-4_wp, 0.4459038843e-5_wp, 0.4551105210e-6_wp, &  ! exactly 7 to 9
      0.4207466837e-7_wp, 0.3555930927e-8_wp, 0.2768273257e-9_wp, &  ! exactly 10 to 12
      0.1997821524e-10_wp, 0.1343876568e-11_wp, 0.8465610177e-13_wp, &  ! exactly 13 to 15
      0.1777777778_wp, 0.7916666667e-1_wp, 0.4738977072e-1_wp, &  ! at least 1 to 3
      0.1274801587e-1_wp, 0.2338606059e-2_wp, 0.3461358734e-3_wp, &  ! at least 4 to 6
      0.4407121770e-4_wp, 0.4960020603e-5_wp, 0.5010387575e-6_wp, &  ! at least 7 to 9
      0.4592883352e-7_wp, 0.3854170274e-8_wp, 0.2982393839e-9_wp, &  ! at least 10 to 12
      0.2141205844e-10_wp, 0.1433843200e-11_wp, 0.8996663214e-13_wp &  ! at least 13 to 15
      ], [tabled, 2])
   real(wp), parameter :: intercepts(tabled, 2) = -reshape([ &
      0.4819444444_wp, 0.1628284832_wp, 0.9690696649e-1_wp, &  ! exactly 1 to 3
      0.3778106786e-1_wp, 0.9289228716e-2_wp, 0.1724429252e-2_wp, &  ! exactly 4 to 6
      0.2638557888e-3_wp, 0.3466965096e-4_wp, 0.4004129153e-5_wp, &  ! exactly 7 to 9
      0.4130382587e-6_wp, 0.3851876069e-7_wp, 0.3279103786e-8_wp, &  ! exactly 10 to 12
      0.2568491117e-9_wp, 0.1863433868e-10_wp, 0.1259220466e-11_wp, &  ! exactly 13 to 15
      0.3222222222_wp, 0.5972222222e-1_wp, 0.1130268959_wp, &  ! at least 1 to 3
      0.4696428571e-1_wp, 0.1123273065e-1_wp, 0.2025170849e-2_wp, &  ! at least 4 to 6
      0.3029410411e-3_wp, 0.3912824548e-4_wp, 0.4459234519e-5_wp, &  ! at least 7 to 9
      0.4551128785e-6_wp, 0.4207469124e-7_wp, 0.3555931110e-8_wp, &  ! at least 10 to 12
      0.2768273269e-9_wp, 0.1997821525e-10_wp, 0.1343876568e-11_wp &  ! at least 13 to 15
      ], [tabled, 2])

contains

   subroutine analyse_runs(x)
      real(wp), intent(in) :: x(:)
      type(verdict) :: check
      real(wp) :: expected(tabled, 2), sd(tabled, 2)
      integer :: counts(tabled + 1, 2), longest(2), n

      n = size(x)
      check = verdict("RUNS")
      if (check%inspect("X", x, finite) /= unusable .and. n > 1) then
         call count_runs(x, counts, longest)
         expected = expected_runs(real(n, wp))
         sd = sqrt(slopes*n + intercepts)
         ! For one direction DATAPAC just halves the variance (RUNS-1).
         call put_page("RUNS UP", 48, "UP   ", counts(:, up), expected, sqrt(0.5_wp)*sd)
         call put_page("RUNS DOWN", 48, "DOWN ", counts(:, down), expected, sqrt(0.5_wp)*sd)
         call put_page("RUNS TOTAL = RUNS UP + RUNS DOWN", 40, "TOTAL", &
                       counts(:, up) + counts(:, down), 2*expected, sd)
         call new_page()
         call put("LONGEST RUN UP         = "//whole(longest(up)))
         call put("LONGEST RUN DOWN       = "//whole(longest(down)))
         call put("LONGEST RUN UP OR DOWN = "//whole(maxval(longest)))
         call skip(1)
         call put("POSITIVE DIFFERENCES = "//whole(count(x(2:) > x(:n - 1))))
         call put("NEGATIVE DIFFERENCES = "//whole(count(x(2:) < x(:n - 1))))
         call put("ZERO     DIFFERENCES = "//whole(count(x(2:) == x(:n - 1))))
      end if
      call finish_report(check)
   end subroutine analyse_runs

   !> A tie continues the current run, or at the start begins a run up.
   !> The last row of the counts holds all runs too long for the table.
   pure subroutine count_runs(x, counts, longest)
      real(wp), intent(in) :: x(:)
      integer, intent(out) :: counts(tabled + 1, 2), longest(2)
      integer :: first, last, direction, row

      counts = 0
      longest = 0
      first = 1
      do while (first < size(x))
         direction = merge(down, up, x(first + 1) < x(first))
         do last = first + 1, size(x) - 1
            if (merge(x(last + 1) < x(last), x(last + 1) > x(last), direction == up)) exit
         end do
         row = min(last - first, tabled + 1)
         counts(row, direction) = counts(row, direction) + 1
         longest(direction) = max(longest(direction), last - first)
         first = last
      end do
   end subroutine count_runs

   !> The expected number of runs in one direction: of each length, and of that length or more.
   pure function expected_runs(n) result(expected)
      real(wp), intent(in) :: n
      real(wp) :: expected(tabled, 2), factorials(2)
      integer :: i

      factorials = [6, 2]
      do i = 1, tabled
         factorials = factorials*[i + 3, i + 2]
         expected(i, :) = [n*(i**2 + 3*i + 1) - (i**3 + 3*i**2 - i - 4), &
                           n*(i + 1) - (i**2 + i - 1)]/factorials
      end do
   end function expected_runs

   subroutine put_page(title, indent, kind, counts, expected, sd)
      character(len=*), intent(in) :: title, kind
      integer, intent(in) :: indent, counts(:)
      real(wp), intent(in) :: expected(:, :), sd(:, :)
      character(len=9), parameter :: lengths(2) = ["EXACTLY I", "I OR MORE"]
      real(wp) :: found
      integer :: table, i

      call new_page()
      call put(title, indent)
      do table = 1, 2
         call skip(5)
         call put("STATISTIC = NUMBER OF RUNS "//kind//" OF LENGTH "//lengths(table), 27)
         call skip(2)
         call put("I = LENGTH OF RUN         VALUE OF STAT        EXP(STAT)            "// &
                  "SD(STAT)    "//deviation_heading)
         call skip(1)
         do i = 1, tabled
            found = real(merge(counts(i), sum(counts(i:)), table == 1), wp)
            call put(whole(i, 8)//fixed(found, 26, 1)//fixed(expected(i, table), 21, 4)// &
                     fixed(sd(i, table), 20, 4)//repeat(" ", 11)// &
                     fixed((found - expected(i, table))/sd(i, table), 8, 2))
         end do
      end do
   end subroutine put_page
end module datapac_runs

subroutine runs(x, n)
   use datapac_runs, only: analyse_runs
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_runs(x)
end subroutine runs
