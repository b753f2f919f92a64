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
      integer :: numbers, i

      numbers = 0
      do i = 1, size(x)
         if (x(i) /= x(i)) cycle
         numbers = numbers + 1
         x(numbers) = x(i)
      end do
      x(numbers + 1:) = not_a_number
      call sort(x(:numbers))
   end subroutine sort_nan_last

   !> The iteration of the 1981 RLINE on the finite points, of which two are enough. When the
   !> steps run out it keeps the best slope so far. Without a line, both results are NaN.
   pure subroutine fit_finite_points(x, y, steps, level, slope)
      real(wp), intent(in) :: x(:), y(:)
      integer, intent(in) :: steps
      real(wp), intent(out) :: level, slope
      real(wp), dimension(size(x)) :: finite_x, finite_y, residuals
      type(line_fit) :: fit
      integer :: points, i

      points = 0
      do i = 1, size(x)
         if (.not. (is_finite(x(i)) .and. is_finite(y(i)))) cycle
         points = points + 1
         finite_x(points) = x(i)
         finite_y(points) = y(i)
      end do
      call fit_line(finite_x(:points), finite_y(:points), &
                    line_options(max_steps=steps, tolerance=1.0e-4_wp, as_printed=.true., &
                                 epsi=1.0e-6_wp), fit, residuals(:points))
      level = merge(fit%intercept, not_a_number, fit%status == 0)
      slope = merge(fit%slope, not_a_number, fit%status == 0)
   end subroutine fit_finite_points
end module edapac_gandh_unlisted
