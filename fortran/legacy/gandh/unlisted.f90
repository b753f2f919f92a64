!> The sort and the resistant line that SHPSMP relies on, which the paper does not list.
module edapac_gandh_unlisted
   use edapac_finite, only: is_finite, not_a_number
   use edapac_kinds, only: wp
   use edapac_resistant_line, only: fit_line, line_fit, line_options
   use edapac_sorting, only: sort
   implicit none
   private
   public :: sort_nan_last, fit_finite_points

contains

   pure subroutine sort_nan_last(x)
      real(wp), contiguous, intent(inout) :: x(:)
      integer :: numbers

      numbers = count(x == x)
      if (numbers < size(x)) x = [pack(x, x == x), pack(x, x /= x)]
      call sort(x(:numbers))
   end subroutine sort_nan_last

   !> The iteration of the 1981 RLINE on the finite points, of which two are enough. When the
   !> steps run out it keeps the best slope so far. Without a line, both results are NaN.
   pure subroutine fit_finite_points(x, y, steps, level, slope)
      real(wp), intent(in) :: x(:), y(:)
      integer, intent(in) :: steps
      real(wp), intent(out) :: level, slope
      real(wp), allocatable :: residuals(:)
      logical, allocatable :: usable(:)
      type(line_fit) :: fit

      allocate (usable, source=is_finite(x) .and. is_finite(y))
      allocate (residuals(count(usable)))
      call fit_line(pack(x, usable), pack(y, usable), &
                    line_options(max_steps=steps, tolerance=1.0e-4_wp, as_printed=.true., &
                                 epsi=1.0e-6_wp), fit, residuals)
      level = merge(fit%intercept, not_a_number, fit%status == 0)
      slope = merge(fit%slope, not_a_number, fit%status == 0)
   end subroutine fit_finite_points
end module edapac_gandh_unlisted
