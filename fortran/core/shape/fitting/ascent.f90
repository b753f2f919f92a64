!> Newton's method for the maximum of a smooth function of a few variables, inside a box.
module edapac_ascent
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity
   implicit none
   private
   public :: climb, find_curvature, solve_positive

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
         class(objective), intent(inout) :: self
         real(wp), intent(in) :: point(:)
         real(wp), intent(out) :: value, gradient(:)
      end subroutine value_and_gradient
   end interface

   real(wp), parameter :: last_gain = 1.0e-7_wp
   integer, parameter :: most_cuts = 15

contains

   !> Climb from `point` for at most `steps` steps. A variable whose two bounds are equal is fixed.
   !> The curvature is measured now and then, and always for the last step. In between, it is
   !> updated by the rule of Broyden, Fletcher, Goldfarb and Shanno.
   pure subroutine climb(hill, lower, upper, steps, point, value, converged)
      class(objective), intent(inout) :: hill
      real(wp), intent(in) :: lower(:), upper(:)
      integer, intent(in) :: steps
      real(wp), intent(inout) :: point(:)
      real(wp), intent(out) :: value
      logical, intent(out) :: converged

      real(wp), dimension(size(point)) :: gradient, step, last_point, last_gradient
      real(wp) :: curvature(size(point), size(point)), gain
      logical, dimension(size(point)) :: free, was_free
      logical :: measure, concave
      integer :: iteration, cuts

      converged = .false.
      call hill%height(point, value, gradient)
      if (value == -infinity) return
      measure = .true.
      was_free = .false.
      do iteration = 1, steps
         free = (point > lower .or. gradient > 0) .and. (point < upper .or. gradient < 0) &
                .and. lower < upper
         measure = measure .or. any(free .neqv. was_free)
         was_free = free
         last_point = point
         last_gradient = merge(gradient, 0.0_wp, free)
         if (measure) call find_curvature(hill, point, gradient, upper, free, curvature)
         call find_step(curvature, last_gradient, step, concave)
         gain = dot_product(last_gradient, step)/2
         call take_step(hill, lower, upper, step, point, value, gradient, cuts)
         converged = measure .and. gain < last_gain
         if (converged .or. (measure .and. cuts > most_cuts)) return
         measure = gain < last_gain .or. cuts > 1 .or. .not. concave
         call update(curvature, point - last_point, last_gradient - merge(gradient, 0.0_wp, free))
      end do
   end subroutine climb

   !> Move by the step, cut short as often as is needed not to lose height.
   pure subroutine take_step(hill, lower, upper, step, point, value, gradient, cuts)
      class(objective), intent(inout) :: hill
      real(wp), intent(in) :: lower(:), upper(:)
      real(wp), intent(inout) :: step(:), point(:), value, gradient(:)
      integer, intent(out) :: cuts

      real(wp) :: room(size(point)), trial(size(point)), trial_gradient(size(point)), trial_value

      ! The step ends at the first bound, or rather just past it, lest rounding leave it short.
      room = merge(upper - point, point - lower, step > 0)*(1 + 1.0e-9_wp)
      where (room == 0) step = 0
      room = min(room, max(1.0_wp, abs(point))/2)
      step = step*min(1.0_wp, minval(room/abs(step), mask=step /= 0))
      do cuts = 0, most_cuts
         trial = min(max(point + step, lower), upper)
         call hill%height(trial, trial_value, trial_gradient)
         if (trial_value > value - last_gain/10) then
            point = trial
            value = trial_value
            gradient = trial_gradient
            return
         end if
         step = step/3
      end do
   end subroutine take_step

   !> Make the curvature agree with the fall in the gradient over the last move.
   pure subroutine update(curvature, move, fall)
      real(wp), intent(inout) :: curvature(:, :)
      real(wp), intent(in) :: move(:), fall(:)

      real(wp) :: expected(size(move))
      integer :: j

      do j = 1, size(move)
         expected(j) = dot_product(curvature(:, j), move)
      end do
      if (.not. min(dot_product(fall, move), dot_product(expected, move)) > 0) return
      do j = 1, size(move)
         curvature(:, j) = curvature(:, j) + fall*(fall(j)/dot_product(fall, move)) &
                           - expected*(expected(j)/dot_product(expected, move))
      end do
   end subroutine update

   !> Minus the matrix of second derivatives, from differences of the gradient. The rows and columns
   !> of variables that are not free are those of the identity.
   pure subroutine find_curvature(hill, point, gradient, upper, free, matrix)
      class(objective), intent(inout) :: hill
      real(wp), intent(in) :: point(:), gradient(:), upper(:)
      logical, intent(in) :: free(:)
      real(wp), intent(out) :: matrix(:, :)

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
   end subroutine find_curvature

   !> Where the function is not concave, the diagonal is raised until the step leads uphill.
   pure subroutine find_step(matrix, gradient, step, concave)
      real(wp), intent(in) :: matrix(:, :), gradient(:)
      real(wp), intent(out) :: step(:)
      logical, intent(out) :: concave

      real(wp) :: damped(size(gradient), size(gradient)), damping
      logical :: positive
      integer :: j

      call solve_positive(matrix, gradient, step, concave)
      if (concave) return
      damped = matrix
      damping = 1.0e-6_wp
      do while (damping < 1.0e12_wp)
         do j = 1, size(gradient)
            damped(j, j) = matrix(j, j) + damping*(abs(matrix(j, j)) + last_gain)
         end do
         call solve_positive(damped, gradient, step, positive)
         if (positive) return
         damping = 4*damping
      end do
      step = gradient
   end subroutine find_step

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
