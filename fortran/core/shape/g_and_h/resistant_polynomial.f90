!> Resistant polynomials of low degree: the median, the resistant line, and beyond those the curve
!> that leaves a median residual of zero in each of degree + 1 groups of neighbouring points.
!>
!> That curve is unique, because the difference of two would vanish within every group. For the
!> same reason, once the earlier groups are levelled, the last group's median residual falls
!> steadily as the leading coefficient rises. So a search for that coefficient cannot cycle, as
!> repeated fitting of residuals can.
module edapac_resistant_polynomial
   use edapac_finite, only: not_a_number
   use edapac_kinds, only: wp
   use edapac_resistant_line, only: fit_line, line_fit, line_options
   use edapac_selection, only: median_of
   implicit none
   private
   public :: polynomial, fit_polynomial

   integer, parameter :: most_trials = 60

contains

   pure real(wp) function polynomial(coefficients, x)
      real(wp), intent(in) :: coefficients(0:), x
      integer :: power

      polynomial = 0
      do power = size(coefficients) - 1, 0, -1
         polynomial = polynomial*x + coefficients(power)
      end do
   end function polynomial

   !> Fit finite points with increasing x, at least one for each coefficient. Failure gives NaN.
   pure subroutine fit_polynomial(x, y, coefficients)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      real(wp), intent(out) :: coefficients(0:)
      real(wp), allocatable :: residuals(:)
      type(line_fit) :: line
      integer :: groups, group

      groups = size(coefficients)
      if (groups == 2) then
         allocate (residuals(size(x)))
         call fit_line(x, y, line_options(tolerance=1.0e-13_wp), line, residuals)
         coefficients = merge([line%intercept, line%slope], not_a_number, line%status == 0)
      else
         call level_groups(x, y, [(nint(group*real(size(x), wp)/groups), group=0, groups)], &
                           coefficients)
      end if
   end subroutine fit_polynomial

   !> Group k holds the points from ends(k) + 1 to ends(k + 1).
   pure recursive subroutine level_groups(x, y, ends, coefficients)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      integer, intent(in) :: ends(0:)
      real(wp), intent(out) :: coefficients(0:)
      real(wp) :: centres(0:size(coefficients) - 1), leading, gap, older, older_gap, last, last_gap
      real(wp) :: step, negligible
      integer :: degree, group, trial
      logical :: bracketed

      degree = size(coefficients) - 1
      if (degree == 0) then
         coefficients(0) = median_of(y(:ends(1)))
         return
      end if
      centres = [(median_of(x(ends(group) + 1:ends(group + 1))), group=0, degree)]
      negligible = 4*epsilon(gap)*maxval(abs(y(:ends(degree + 1))))

      last = 0
      call try_leading(last, x, y, ends, coefficients, last_gap)
      if (abs(last_gap) <= negligible) return
      step = last_gap/product(centres(degree) - centres(:degree - 1))
      older = last
      older_gap = last_gap
      bracketed = .false.
      do trial = 1, most_trials
         ! Steps double until the gap changes sign; then comes the Illinois rule of false position.
         if (bracketed) step = (older - last)*(last_gap/(last_gap - older_gap))
         leading = last + step
         call try_leading(leading, x, y, ends, coefficients, gap)
         if (gap /= gap) exit
         if (abs(gap) <= negligible .or. abs(step) <= 16*epsilon(gap)*abs(leading)) return
         if (gap > 0 .neqv. last_gap > 0) then
            bracketed = .true.
            older = last
            older_gap = last_gap
         else
            step = 2*step
            older_gap = older_gap/2
         end if
         last = leading
         last_gap = gap
      end do
      if (.not. bracketed .or. gap /= gap) coefficients = not_a_number
   end subroutine level_groups

   !> Given the leading coefficient, level all groups but the last, whose median residual is gap.
   pure recursive subroutine try_leading(leading, x, y, ends, coefficients, gap)
      real(wp), intent(in) :: leading
      real(wp), contiguous, intent(in) :: x(:), y(:)
      integer, intent(in) :: ends(0:)
      real(wp), intent(out) :: coefficients(0:), gap
      real(wp), allocatable :: residuals(:)
      integer :: degree, i

      degree = size(coefficients) - 1
      gap = not_a_number
      coefficients = not_a_number
      if (.not. abs(leading) < sqrt(huge(leading))) return
      associate (earlier => ends(degree))
         allocate (residuals, source=y(:earlier) - leading*x(:earlier)**degree)
         call level_groups(x(:earlier), residuals, ends, coefficients(:degree - 1))
         coefficients(degree) = leading
         if (any(coefficients /= coefficients)) return
         residuals = [(y(i) - polynomial(coefficients, x(i)), i=earlier + 1, ends(degree + 1))]
         gap = median_of(residuals)
      end associate
   end subroutine try_leading
end module edapac_resistant_polynomial
