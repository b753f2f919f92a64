!> The statistics that are one number. Each is known by the name of its published routine.
module datapac_statistics
   use datapac_arithmetic, only: is_finite, mean_of, power, sd_of, squares_about, sum_in_order, &
                                 total
   use datapac_checks, only: any_number, below_one, flat, message_length, real_type, unset, &
                             unusable, varied, verdict
   use datapac_ordering, only: ranks_of, sorted
   use datapac_text, only: put, report, skip
   use edapac_kinds, only: wp
   implicit none
   private
   public :: statistic, reported, sentence, median_of_sorted, autocorrelation

contains

   !> Compute a statistic, and print its diagnostic and, if `iwrite` is not 0, its value.
   real(wp) function reported(routine, x, iwrite, y, options) result(value)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: x(:)
      integer, intent(in) :: iwrite
      real(wp), intent(in), optional :: y(:), options(:)
      type(verdict) :: check

      check = verdict(routine)
      value = statistic(check, x, y, options)
      call report(check)
      if (iwrite == 0 .or. value /= value) return
      call skip(1)
      call put(trim(sentence(routine, size(x), value)))
   end function reported

   pure character(len=message_length) function sentence(routine, n, value)
      character(len=*), intent(in) :: routine
      integer, intent(in) :: n
      real(wp), intent(in) :: value
      character(len=*), parameter :: field = merge("e15.8 ", "e24.17", real_type == "REAL*4")

      write (sentence, "(2a, i0, a, "//field//")") trim(routine), " of ", n, &
         " observations: ", value
   end function sentence

   !> The statistic that the check names. The correlations need y, and some others `options`.
   real(wp) function statistic(check, x, y, options) result(value)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:)
      real(wp), intent(in), optional :: y(:), options(:)
      integer :: state

      state = check%inspect("X", x, any_number)
      if (check%routine == "CORR" .or. check%routine == "SPCORR") then
         state = min(state, check%inspect("Y", y, any_number))
         if (size(x) == 0) state = flat  ! DATAPAC sets these two to 0 before it checks
      end if
      value = unset
      if (state == unusable) return
      if (check%routine == "SAMPP") then
         value = percent_point(check, x, options(1))
      else if (state == varied) then
         value = of_varied(check, x, y, options)
      else
         select case (check%routine)
         case ("MAX", "MEAN", "MEDIAN", "MIDM", "MIDR", "MIN", "TRIM", "WIND")
            value = x(1)
         case default
            value = 0  ! even for COUNT and PROPOR (COUNT-1)
         end select
      end if
      if (is_finite(value) .or. any(x == value)) return
      call check%complain("the result is undefined for these data, or too large for "//real_type)
   end function statistic

   real(wp) function of_varied(check, x, y, options) result(value)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:)
      real(wp), intent(in), optional :: y(:), options(:)
      real(wp) :: n

      n = real(size(x), wp)
      select case (check%routine)
      case ("MIN")
         value = minval(x)
      case ("MAX")
         value = maxval(x)
      case ("RANGE")
         value = maxval(x) - minval(x)
      case ("MIDR")
         value = (minval(x) + maxval(x))/2
      case ("MEAN")
         value = mean_of(x)
      case ("MEDIAN")
         value = median_of_sorted(sorted(x))
      case ("MIDM")
         value = middle_mean(check, x, [0.25_wp, 0.25_wp])
      case ("TRIM", "WIND")
         value = middle_mean(check, x, options)
      case ("COUNT")
         value = count_between(check, x, options)
      case ("PROPOR")
         value = count_between(check, x, options)/n
      case ("CORR")
         value = correlation(check, x, y)
      case ("SPCORR")  ! with no correction for ties (SPCORR-1)
         value = 1 - 6*total((ranks_of(x) - ranks_of(y))**2)/((n - 1)*n*(n + 1))
      case ("AUTOCO")
         value = autocorrelation(check, x, sum_in_order(x))
      case default
         value = from_moments(check, x)
      end select
   end function of_varied

   real(wp) function from_moments(check, x) result(value)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:)
      real(wp) :: n, mean, squares

      n = real(size(x), wp)
      mean = mean_of(x)
      squares = squares_about(x, mean)
      call check%require_fit(squares)
      select case (check%routine)
      case ("VAR")
         value = squares/(n - 1)
      case ("SD")
         value = sd_of(x)
      case ("RELSD")  ! a signed percentage (RELSD-1)
         value = 100*sd_of(x)/mean
      case ("STMOM3")
         call check%require_fit((squares/n)**1.5_wp)
         value = sum_in_order(power(x - mean, 3))/n/(squares/n)**1.5_wp
      case default
         call check%require_fit((squares/n)**2)
         value = sum_in_order(power(x - mean, 4))/n/(squares/n)**2
      end select
   end function from_moments

   pure real(wp) function median_of_sorted(y) result(median)
      real(wp), intent(in) :: y(:)

      median = y(size(y)/2 + 1)
      if (mod(size(y), 2) == 0) median = (y(size(y)/2) + median)/2
   end function median_of_sorted

   !> The mean once the given fractions of the sorted data (TRIM-1) are dropped from the two ends,
   !> or for WIND moved in to the nearest value kept.
   real(wp) function middle_mean(check, x, fractions) result(mean)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:), fractions(:)
      real(wp), allocatable :: kept(:)
      integer :: cut(2)

      mean = 0
      call check%require("P1", fractions(1), below_one)
      call check%require("P2", fractions(2), below_one)
      call check%require("P1 + P2", fractions(1) + fractions(2), below_one)
      if (check%failed) return
      cut = int(fractions(:2)*size(x) + 0.0001_wp)
      if (.not. check%accepts("the number of values kept", size(x) - sum(cut))) return
      kept = sorted(x)
      kept = kept(cut(1) + 1:size(x) - cut(2))
      select case (check%routine)
      case ("MIDM")
         mean = mean_of(kept)
      case ("TRIM")
         mean = total(kept)/size(kept)
      case default
         mean = (total(kept) + cut(1)*kept(1) + cut(2)*kept(size(kept)))/size(x)
      end select
   end function middle_mean

   real(wp) function count_between(check, x, limits) result(found)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:), limits(:)

      call check%require("XMIN", limits(1), any_number)
      call check%require("XMAX", limits(2), any_number)
      if (limits(1) == limits(2)) call check%complain("XMIN and XMAX must differ")
      found = merge(0, count(limits(1) <= x .and. x <= limits(2)), check%failed)
   end function count_between

   !> Interpolate at position p(n + 1) in the sorted data. Beyond them it is -1e9 or 1e9 (SAMPP-1).
   real(wp) function percent_point(check, x, p) result(point)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:), p
      real(wp), allocatable :: y(:)
      real(wp) :: position, weight

      position = p*(size(x) + 1)
      if (.not. check%accepts("P", p, any_number)) then
         point = unset
      else if (size(x) == 1) then
         point = x(1)
      else if (position < 1 .or. position >= size(x)) then
         call check%complain("P must be at least 1/(N+1), and below N/(N+1)")
         point = merge(-1.0e9_wp, 1.0e9_wp, position < 1)
      else
         y = sorted(x)
         weight = 1 - (position - aint(position))
         point = weight*y(int(position)) + (1 - weight)*y(int(position) + 1)
      end if
   end function percent_point

   real(wp) function correlation(check, x, y)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:), y(:)
      real(wp) :: means(2), squares(2)

      means = [mean_of(x), mean_of(y)]
      squares = [squares_about(x, means(1)), squares_about(y, means(2))]
      call check%require_fit(squares(1))
      call check%require_fit(squares(2))
      correlation = sum_in_order((x - means(1))*(y - means(2)))/ &
                    (sqrt(squares(1))*sqrt(squares(2)))
   end function correlation

   real(wp) function autocorrelation(check, x, x_sum)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:)
      real(wp), intent(in) :: x_sum  !< which AUTOCO and PLOTU round differently
      real(wp) :: means(2), squares

      associate (earlier => x(:size(x) - 1), later => x(2:))
         autocorrelation = unset
         if (all(earlier == x(1)) .or. all(later == x(2))) then
            call check%complain("X must vary without its first element, and without its last")
            return
         end if
         means = (x_sum - [x(size(x)), x(1)])/(real(size(x), wp) - 1)
         squares = squares_about(earlier, means(1))*squares_about(later, means(2))
         call check%require_fit(squares)
         autocorrelation = sum_in_order((earlier - means(1))*(later - means(2)))/sqrt(squares)
      end associate
   end function autocorrelation
end module datapac_statistics
