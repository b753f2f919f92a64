!> Newton's method for the maximum of a smooth function of a few variables, inside a box.
module edapac_ascent
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity
   implicit none
   private
   public :: climb, curvature, solve_positive

   !> A function in units in which a gain of `last_gain` is of no account.
   type, abstract, public :: objective
   contains
      procedure(value_and_gradient), deferred :: height
   end type objective

   abstract interface
      !> The value is minus infinity where the function is not defined.
      pure subroutine value_and_gradient(self, point, value, gradient)
         import :: objective, wp
         implicit none
         class(objective), intent(in) :: self
         real(wp), intent(in) :: point(:)
         real(wp), intent(out) :: value, gradient(:)
      end subroutine value_and_gradient
   end interface

   real(wp), parameter :: last_gain = 1.0e-7_wp

contains

   !> Climb from `point` for at most `steps` steps. A variable whose two bounds are equal is fixed.
   pure subroutine climb(hill, lower, upper, steps, point, value, converged)
      class(objective), intent(in) :: hill
      real(wp), intent(in) :: lower(:), upper(:)
      integer, intent(in) :: steps
      real(wp), intent(inout) :: point(:)
      real(wp), intent(out) :: value
      logical, intent(out) :: converged

      real(wp), dimension(size(point)) :: gradient, step, trial, trial_gradient
      real(wp) :: trial_value, gain
      logical :: free(size(point))
      integer :: iteration, cut

      converged = .false.
      call hill%height(point, value, gradient)
      if (value == -infinity) return
      do iteration = 1, steps
         free = (point > lower .or. gradient > 0) .and. (point < upper .or. gradient < 0) &
                .and. lower < upper
         gradient = merge(gradient, 0.0_wp, free)
         step = newton_step(curvature(hill, point, gradient, upper, free), gradient)
         gain = dot_product(gradient, step)/2
         converged = gain < last_gain
         call shorten(point, lower, upper, step)
         do cut = 1, merge(1, 20, converged)
            trial = min(max(point + step, lower), upper)
            call hill%height(trial, trial_value, trial_gradient)
            if (trial_value > value - last_gain/10) exit
            step = step/3
         end do
         if (.not. trial_value > value - last_gain/10) return
         point = trial
         value = trial_value
         gradient = trial_gradient
         if (converged) return
      end do
   end subroutine climb

   !> Minus the matrix of second derivatives, from differences of the gradient. The rows and columns
   !> of variables that are not free are those of the identity.
   pure function curvature(hill, point, gradient, upper, free) result(matrix)
      class(objective), intent(in) :: hill
      real(wp), intent(in) :: point(:), gradient(:), upper(:)
      logical, intent(in) :: free(:)
      real(wp) :: matrix(size(point), size(point))

      real(wp) :: near(size(point)), near_gradient(size(point)), near_value, step
      integer :: j

      matrix = 0
      do j = 1, size(point)
         matrix(j, j) = 1
         if (.not. free(j)) cycle
         step = 1.0e-7_wp*max(1.0_wp, abs(point(j)))
         if (point(j) + step > upper(j)) step = -step
         near = point
         near(j) = point(j) + step
         call hill%height(near, near_value, near_gradient)
         where (free) matrix(:, j) = (gradient - near_gradient)/step
      end do
      matrix = (matrix + transpose(matrix))/2
   end function curvature

   !> Where the function is not concave, the diagonal is raised until the step leads uphill.
   pure function newton_step(matrix, gradient) result(step)
      real(wp), intent(in) :: matrix(:, :), gradient(:)
      real(wp) :: step(size(gradient))

      real(wp) :: damped(size(gradient), size(gradient)), damping
      logical :: positive
      integer :: j

      damped = matrix
      damping = 1.0e-8_wp
      do while (damping < 1.0e12_wp)
         call solve_positive(damped, gradient, step, positive)
         if (positive) return
         damping = 4*damping
         do j = 1, size(gradient)
            damped(j, j) = matrix(j, j) + damping*(abs(matrix(j, j)) + last_gain)
         end do
      end do
      step = gradient
   end function newton_step

   !> Keep a step's direction, but stop it at the first bound, or where a variable has moved far.
   pure subroutine shorten(point, lower, upper, step)
      real(wp), intent(in) :: point(:), lower(:), upper(:)
      real(wp), intent(inout) :: step(:)

      real(wp) :: room(size(point))

      ! The factor carries the step past a bound, so that rounding cannot leave it just short.
      room = merge(upper - point, point - lower, step > 0)*(1 + 1.0e-9_wp)
      where (room == 0) step = 0
      room = min(room, max(1.0_wp, abs(point))/2)
      step = step*min(1.0_wp, minval(room/abs(step), mask=step /= 0))
   end subroutine shorten

   !> Solve a symmetric system by elimination, if its matrix is positive definite.
   pure subroutine solve_positive(matrix, right_side, solution, positive)
      real(wp), intent(in) :: matrix(:, :), right_side(:)
      real(wp), intent(out) :: solution(:)
      logical, intent(out) :: positive

      real(wp) :: reduced(size(solution), size(solution)), factor
      integer :: i, j

      reduced = matrix
      solution = right_side
      do j = 1, size(solution)
         positive = reduced(j, j) > 1.0e-12_wp*abs(matrix(j, j))
         if (.not. positive) return
         do i = j + 1, size(solution)
            factor = reduced(i, j)/reduced(j, j)
            reduced(i, j:) = reduced(i, j:) - factor*reduced(j, j:)
            solution(i) = solution(i) - factor*solution(j)
         end do
      end do
      do j = size(solution), 1, -1
         solution(j) = (solution(j) - sum(reduced(j, j + 1:)*solution(j + 1:)))/reduced(j, j)
      end do
   end subroutine solve_positive
end module edapac_ascent
