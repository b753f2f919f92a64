!> Standard errors from the observed information, where that is valid.
module edapac_standard_errors
   use edapac_kinds, only: wp
   use edapac_ascent, only: find_curvature, solve_positive
   use edapac_elementary, only: infinity, not_a_number
   use edapac_likelihood, only: likelihood, member_at
   use edapac_members, only: g_and_h_width, generalized_width, tukey_width
   use edapac_search_shapes, only: exponents
   use edapac_status, only: flat_likelihood, shape_at_limit, success, support_at_data
   implicit none
   private
   public :: find_standard_errors

contains

   !> The information is found in the variables of the search, and carried over to the parameters.
   pure subroutine find_standard_errors(hill, summit, errors, status)
      type(likelihood), intent(inout) :: hill
      real(wp), intent(in) :: summit(4)
      real(wp), intent(out) :: errors(hill%width)
      integer, intent(out) :: status

      real(wp), parameter :: step = 1.0e-6_wp, unit_pins(2) = [0, 1], no_bounds(4) = infinity
      real(wp) :: information(4, 4), slopes(4, hill%width), gradient(4), move(4), solved(4), value
      logical :: free(4), positive
      integer :: j

      errors = not_a_number
      status = regularity(hill%width, summit(1:2))
      if (status /= success) return
      free = [.true., hill%width /= tukey_width, .true., .true.]
      call hill%height(summit, value, gradient)
      call find_curvature(hill, summit, gradient, no_bounds, free, information)
      do j = 1, 4
         move = 0
         if (free(j)) move(j) = step
         slopes(j, :) = (member_at(hill%width, unit_pins, summit + move) &
                         - member_at(hill%width, unit_pins, summit - move))/(2*step)
      end do
      do j = 1, hill%width
         call solve_positive(information, slopes(:, j), solved, positive)
         if (.not. positive) then
            status = flat_likelihood
            return
         end if
         errors(j) = sqrt(dot_product(slopes(:, j), solved))
      end do
      associate (unit => hill%pins(2) - hill%pins(1))
         if (hill%width == generalized_width) then
            errors(1:2) = [errors(1)*unit, errors(2)/unit]
         else
            errors(hill%width - 1:) = errors(hill%width - 1:)*unit
         end if
      end associate
   end subroutine find_standard_errors

   !> The usual theory needs a shape inside its range, and a density that falls to zero faster than
   !> linearly at a finite end. A lambda distribution's does so if the exponent is below 1/2.
   pure integer function regularity(width, shape) result(status)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(2)

      status = success
      if (width == g_and_h_width) then
         if (shape(2) == 0) status = shape_at_limit
      else if (any(exponents(width, shape) >= 0.5_wp)) then
         status = support_at_data
      else if (width == generalized_width .and. any(exponents(width, shape) == 0)) then
         status = shape_at_limit
      end if
   end function regularity
end module edapac_standard_errors
