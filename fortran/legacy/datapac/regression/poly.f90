!> POLY: the report of a polynomial fit, with a test for lack of fit where x has replicates.
module datapac_poly
   use datapac_arithmetic, only: is_finite, total
   use datapac_checks, only: real_type, sample_size, unset, verdict
   use datapac_evaluation, only: evaluated
   use datapac_fisher, only: fisher
   use datapac_least_squares, only: fit_polynomial, polynomial
   use datapac_ordering, only: order_of
   use datapac_text, only: edited, finish_report, fixed, put, scientific, skip, whole
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: regress

   !> POLY's mark for an output that it could not find. The plots take it as missing.
   real(wp), parameter :: not_found = 1.0e10_wp + 1000

   integer, parameter, public :: highest_degree = 49

contains

   subroutine regress(y, x, given_weights, degree, printing, b, sdb, s, df, predicted, residuals)
      real(wp), intent(in) :: y(:), x(:), given_weights(:)
      integer, intent(in) :: degree
      logical, intent(in) :: printing
      real(wp), intent(inout) :: b(:), sdb(:), predicted(:), residuals(:)
      real(wp), intent(out) :: s, df
      type(verdict) :: check
      type(polynomial) :: fit
      real(wp), allocatable :: w(:)
      real(wp) :: squares
      logical :: equal
      integer :: freedom

      check = verdict("POLY")
      b = not_found
      sdb = not_found
      s = not_found
      df = unset
      ! Weights that are all equal count as 1, even if they are 0.
      equal = all(given_weights(2:) == given_weights(:size(y) - 1))
      allocate (w, source=merge(1.0_wp, given_weights, equal))
      call require_data(check, y, x, given_weights, count(w > 0), degree, equal)
      call allow_interrupt(size(y))
      if (.not. check%failed) fit = checked_fit(check, y, x, w, degree + 1)
      if (check%failed) then
         residuals = not_found
         call finish_report(check)
         return
      end if

      b = fit%b
      freedom = count(w > 0) - size(b)
      df = real(freedom, wp)
      squares = total(fit%residuals**2*w)  ! for unequal weights too (POLY-2)
      if (freedom > 0) then
         if (any(fit%residuals /= 0 .and. w > 0)) call check%require_fit(squares)
         s = sqrt(squares/df)
         sdb = s*fit%unit_sd
      end if
      if (printing) call put_title(size(y), degree, equal)
      if (all(fit%residuals == 0)) call put("NOTE THAT AN EXACT FIT HAS BEEN OBTAINED", 10)
      if (printing) then
         call put_coefficients(b, sdb, s, freedom)
         call put_lack_of_fit(y, x, w, squares, freedom)
      end if
      predicted = y - fit%residuals
      residuals = fit%residuals
      call finish_report(check)
   end subroutine regress

   subroutine require_data(check, y, x, w, weighted, degree, equal)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: y(:), x(:), w(:)
      integer, intent(in) :: weighted, degree
      logical, intent(in) :: equal

      call check%require(sample_size, size(y))
      call check%require("IDEG", degree, fewest=0, most=highest_degree)
      if (.not. all(is_finite(y))) call check%complain("every element of Y must be finite")
      if (.not. all(is_finite(x))) call check%complain("every element of X must be finite")
      if (.not. all(is_finite(w) .and. (w >= 0 .or. equal))) then
         call check%complain("every element of W must be finite, and 0 or more")
      end if
      if (degree >= weighted) then
         call check%complain("IDEG must be below the number of observations that have weight")
      end if
   end subroutine require_data

   type(polynomial) function checked_fit(check, y, x, w, k) result(fit)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: y(:), x(:), w(:)
      integer, intent(in) :: k
      character(len=*), parameter :: advice = "; lower the degree, or centre X"

      fit = fit_polynomial(y, x, w, k)
      if (fit%rank < k) then
         call check%complain("in "//real_type//" the "//whole(k)//" powers of X have rank "// &
                             whole(fit%rank)//advice)
      else if (.not. fit%converged) then
         call check%complain("the refinement does not converge in "//real_type//advice)
      else if (.not. all(is_finite([fit%b, fit%unit_sd]) .and. [fit%unit_sd, fit%unit_sd] > 0)) then
         call check%complain("the coefficients do not fit "//real_type//"; rescale the data")
      end if
   end function checked_fit

   subroutine put_title(n, degree, equal)
      integer, intent(in) :: n, degree
      logical, intent(in) :: equal

      call skip(2)
      call put("LEAST SQUARES POLYNOMIAL FIT")
      call put("SAMPLE SIZE N = "//whole(n, 8), 10)
      call put("DEGREE = "//whole(degree, 8), 10)
      call put(trim(merge("EQUAL  ", "UNEQUAL", equal))//" WEIGHTS CASE", 10)
   end subroutine put_title

   !> The ratio of a coefficient to its SD is left out of an exact fit.
   subroutine put_coefficients(b, sdb, s, freedom)
      real(wp), intent(in) :: b(:), sdb(:), s
      integer, intent(in) :: freedom
      character(len=:), allocatable :: line
      integer :: j

      if (freedom == 0) then
         call put("THERE ARE AS MANY COEFFICIENTS AS OBSERVATIONS, SO THEY HAVE NO SD", 10)
         call put("J        B(J)", 8)
      else
         call put("RESIDUAL STANDARD DEVIATION = "//scientific(s, 8), 10)
         call put("RESIDUAL DEGREES OF FREEDOM = "//whole(freedom, 8), 10)
         call put("COEFFICIENTS:", 10)
         call put("J        B(J)      SD(B(J))        B(J)/SD(B(J))", 10)
      end if
      do j = 1, size(b)
         line = whole(j, 8)//scientific(b(j), 8)
         if (freedom > 0) line = line//scientific(sdb(j), 8)
         if (freedom > 0 .and. sdb(j) > 0) line = line//scientific(b(j)/sdb(j), 8)
         call put(line, 3)
      end do
   end subroutine put_coefficients

   !> The F ratio is over the variance within replicates, not that of the residuals (POLY-3).
   subroutine put_lack_of_fit(y, x, w, squares, freedom)
      real(wp), intent(in) :: y(:), x(:), w(:), squares
      integer, intent(in) :: freedom
      real(wp) :: within, ratio
      integer :: sets, degrees(2)

      call pool_replicates(y, x, w, sets, within)
      degrees(2) = count(w > 0) - sets
      degrees(1) = freedom - degrees(2)
      if (degrees(2) == 0) return
      call skip(1)
      call put("REPLICATION STANDARD DEVIATION  = "// &
               edited("d", sqrt(within/degrees(2)), 15, 7), 10)
      call put("REPLICATION DEGREES OF FREEDOM  = "//whole(degrees(2), 8), 10)
      call put("NUMBER OF DISTINCT SUBSETS      = "//whole(sets, 8), 10)
      if (degrees(1) < 1) then
         call put("LACK OF FIT CANNOT BE TESTED: THERE IS A COEFFICIENT FOR EACH SUBSET", 10)
      else if (within == 0) then
         call put("LACK OF FIT CANNOT BE TESTED: THE REPLICATES DO NOT VARY", 10)
      else
         ratio = (max(squares - within, 0.0_wp)/degrees(1))/(within/degrees(2))
         call put("LACK OF FIT F RATIO = "//fixed(ratio, 10, 4)//" = THE "// &
                  fixed(100*evaluated("FCDF", fisher, ratio, counts=degrees), 8, 4)// &
                  "% POINT OF THE", 10)
         call put("F DISTRIBUTION WITH "//whole(degrees(1), 6)//" AND "//whole(degrees(2), 6)// &
                  " DEGREES OF FREEDOM", 10)
      end if
   end subroutine put_lack_of_fit

   !> The number of distinct x that have weight, and the squares of y about its mean at each.
   !> Those are summed in the order in which the values of x first appear.
   pure subroutine pool_replicates(y, x, w, sets, within)
      real(wp), intent(in) :: y(:), x(:), w(:)
      integer, intent(out) :: sets
      real(wp), intent(out) :: within
      real(wp), allocatable :: squares(:)
      integer, allocatable :: order(:), members(:)
      real(wp) :: mean
      integer :: first, last

      allocate (order, source=order_of(x))
      allocate (squares(size(x)), source=0.0_wp)
      sets = 0
      first = 1
      do last = 1, size(x)
         call allow_interrupt(20)
         if (last < size(x)) then
            if (x(order(last + 1)) == x(order(last))) cycle
         end if
         members = order(first:last)
         first = last + 1
         if (all(w(members) == 0)) cycle
         sets = sets + 1
         mean = total(y(members)*w(members))/total(w(members))
         squares(members(1)) = total((y(members) - mean)**2*w(members))
      end do
      within = total(squares)
   end subroutine pool_replicates
end module datapac_poly

subroutine poly(y, x, w, n, ideg, iwrite, b, sdb, s, df, pred, res)
   use datapac_poly, only: highest_degree, regress
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, ideg, iwrite
   real(wp), intent(in) :: y(n), x(n), w(n)
   real(wp), intent(inout) :: b(*), sdb(*), pred(n), res(n)
   real(wp), intent(out) :: s, df
   integer :: k

   k = min(ideg, highest_degree) + 1
   call regress(y, x, w, ideg, iwrite /= 0, b(:k), sdb(:k), s, df, pred, res)
end subroutine poly
