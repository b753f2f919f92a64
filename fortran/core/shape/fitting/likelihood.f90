!> The logarithm of the likelihood, and its gradient.
!>
!> A member is placed by two pins: values, whose scores are the variables of the search in place of
!> location and scale. So the search is the same in any units. With a pin at the extreme value, no
!> step can leave that value outside the support, and the end of the support meets it as the score
!> grows without limit.
module edapac_likelihood
   use edapac_kinds, only: wp
   use edapac_ascent, only: objective
   use edapac_elementary, only: block_size, infinity, not_a_number
   use edapac_search_shapes, only: derivatives, differentiate, parameters_of, standard_scores
   implicit none
   private
   public :: member_at, scores_of

   !> The likelihood of increasing values x with the given weights, in units of their range.
   !> A point is the two coordinates of the shape, then the scores of the two pins.
   type, extends(objective), public :: likelihood
      integer :: width = 0
      real(wp), allocatable :: x(:), weights(:)
      real(wp) :: pins(2) = 0
      !> The scores at the last point, from which those at the next are found in a step or two.
      real(wp), allocatable :: scores(:)
   contains
      procedure :: height
   end type likelihood

contains

   !> The parameters of the member that a point stands for.
   pure function member_at(width, pins, point) result(parameters)
      integer, intent(in) :: width
      real(wp), intent(in) :: pins(2), point(4)
      real(wp) :: parameters(width)

      type(derivatives) :: pinned
      real(wp) :: scale

      call differentiate(width, point(1:2), 2, point(3:4), pinned)
      scale = (pins(2) - pins(1))/(pinned%y(2) - pinned%y(1))
      parameters = parameters_of(width, point(1:2), pins(1) - scale*pinned%y(1), scale)
   end function member_at

   !> The score of each x under that member: infinite outside its support, and NaN if it is invalid.
   !> On entry t holds estimates, or NaN.
   pure subroutine scores_of(width, pins, point, x, t)
      integer, intent(in) :: width
      real(wp), intent(in) :: pins(2), point(4), x(:)
      real(wp), contiguous, intent(inout) :: t(:)

      type(derivatives) :: pinned
      real(wp), allocatable :: y(:)

      call differentiate(width, point(1:2), 2, point(3:4), pinned)
      y = pinned%y(1) + (pinned%y(2) - pinned%y(1))*((x - pins(1))/(pins(2) - pins(1)))
      call standard_scores(width, point(1:2), y, t)
      where (x == pins(1) .and. t == t) t = point(3)
      where (x == pins(2) .and. t == t) t = point(4)
   end subroutine scores_of

   !> A value's Y lies a fixed part of the way from one pin's Y to the other's. So the gradient has
   !> a term for each value at its Y, and a term for each pin, on which all the values pull.
   pure subroutine height(self, point, value, gradient)
      class(likelihood), intent(inout) :: self
      real(wp), intent(in) :: point(:)
      real(wp), intent(out) :: value, gradient(:)

      type(derivatives) :: at
      real(wp) :: here(4), pull(2), log_by_y, part, span
      integer :: first, n, i

      here = point
      if (.not. allocated(self%scores)) allocate (self%scores(size(self%x)), source=not_a_number)
      call scores_of(self%width, self%pins, here, self%x, self%scores)
      value = 0
      gradient = 0
      pull = 0
      do first = 1, size(self%x), block_size
         n = min(block_size, size(self%x) - first + 1)
         call differentiate(self%width, here(1:2), n, self%scores(first:), at)
         do i = 1, n
            associate (x => self%x(first + i - 1), weight => self%weights(first + i - 1))
               log_by_y = 0
               if (x == self%pins(1)) then
                  gradient(3) = gradient(3) + weight*at%log_by_t(i)
               else if (x == self%pins(2)) then
                  gradient(4) = gradient(4) + weight*at%log_by_t(i)
               else
                  log_by_y = at%log_by_t(i)/at%y_by_t(i)
               end if
               part = (x - self%pins(1))/(self%pins(2) - self%pins(1))
               value = value + weight*at%log_density(i)
               gradient(1:2) = gradient(1:2) &
                               + weight*(at%log_by_shape(i, :) - log_by_y*at%y_by_shape(i, :))
               pull = pull + weight*log_by_y*[1 - part, part]
            end associate
         end do
      end do
      call differentiate(self%width, here(1:2), 2, here(3:4), at)
      span = at%y(2) - at%y(1)
      associate (total => sum(self%weights), range => self%x(size(self%x)) - self%x(1))
         value = value + total*log(span*(range/(self%pins(2) - self%pins(1))))
         pull = pull + [-total, total]/span
      end associate
      gradient(1:2) = gradient(1:2) + pull(1)*at%y_by_shape(1, :) + pull(2)*at%y_by_shape(2, :)
      gradient(3:4) = gradient(3:4) + pull*at%y_by_t(1:2)
      if (.not. abs(value) + sum(abs(gradient)) < infinity) value = -infinity
   end subroutine height
end module edapac_likelihood
