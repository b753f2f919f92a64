!> The search for the highest proper maximum of the likelihood.
!>
!> Every start climbs on a thinned sample, and only the best go on to the whole. The likelihood of
!> these families is unbounded, since a member can put a spike on one value, so a climb counts only
!> if it ends at a maximum without a spike.
module edapac_likelihood_search
   use edapac_kinds, only: wp
   use edapac_ascent, only: climb
   use edapac_elementary, only: infinity
   use edapac_family, only: family
   use edapac_goodness, only: sample_quantile
   use edapac_likelihood, only: likelihood, member_at, scores_of
   use edapac_likelihood_starts, only: starting_shapes
   use edapac_members, only: construct, g_and_h_width, tukey_width
   use edapac_search_shapes, only: exponents, right_angle, score_at
   use edapac_ties, only: count_ties, has_collapsed
   implicit none
   private
   public :: search

   !> A member, as in edapac_likelihood, and its height.
   type, public :: candidate
      real(wp) :: pins(2) = 0, point(4) = 0, value = -infinity
   end type candidate

   !> The places for pins: the least value, the quartiles, and the greatest value.
   type :: landmarks
      real(wp) :: x(4), p(4)
   end type landmarks

   !> The number of groups into which the body of the sample is thinned at each stage.
   integer, parameter :: stages(2) = [48, 2048]
   !> The scores of pins stop here, about 1e-11 from an end of a lambda distribution's support.
   real(wp), parameter :: farthest_score = 25

contains

   !> `whole` is the likelihood of all the values. If there is no maximum, `best` is the best start.
   subroutine search(width, sorted, whole, best, found)
      integer, intent(in) :: width
      real(wp), contiguous, intent(in) :: sorted(:)
      type(likelihood), intent(out) :: whole
      type(candidate), intent(out) :: best
      logical, intent(out) :: found

      type(likelihood) :: thinned
      type(landmarks) :: marks
      type(candidate), allocatable :: starts(:), climbers(:)
      real(wp), allocatable :: shapes(:, :)
      integer :: stage, j

      whole%width = width
      call count_ties(sorted, whole%x, whole%weights)
      marks = landmarks_of(sorted)
      call starting_shapes(width, sorted, shapes)
      starts = [(start_at(width, shapes(:, j), marks), j=1, size(shapes, 2))]
      climbers = starts
      do stage = 1, size(stages)
         if (size(whole%x) < 2*stages(stage)) exit
         call thin(whole, stages(stage), thinned)
         call climb_all(thinned, marks, .false., climbers)
         call keep_best(4 + size(sorted)/(4.0_wp*stages(stage)), climbers)
      end do
      call climb_all(whole, marks, .true., climbers)
      found = any(climbers%value > -infinity)
      if (.not. found) then
         climbers = starts
         do j = 1, size(climbers)
            call climb_one(whole, 0, climbers(j), found)
         end do
      end if
      best = climbers(maxloc(climbers%value, 1))
      whole%pins = best%pins
   end subroutine search

   pure type(landmarks) function landmarks_of(sorted) result(marks)
      real(wp), intent(in) :: sorted(:)

      integer :: n

      n = size(sorted)
      marks%p = [0.5_wp/n, 0.25_wp, 0.75_wp, 1 - 0.5_wp/n]
      marks%x = [sorted(1), sample_quantile(sorted, 0.25_wp), sample_quantile(sorted, 0.75_wp), &
                 sorted(n)]
      if (marks%x(2) < marks%x(3)) return
      marks%x(2:3) = marks%x([1, 4])
      marks%p(2:3) = marks%p([1, 4])
   end function landmarks_of

   !> A side is pinned at its extreme value if the member or the sample ends nearby. A long tail is
   !> pinned at its quartile, whose score the data fix much better.
   pure function pinned_marks(width, shape, marks) result(which)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(2)
      type(landmarks), intent(in) :: marks
      integer :: which(2)

      logical :: short(2)

      if (width == g_and_h_width) then
         short = shape(2) == 0 .and. [shape(1) > 0, shape(1) < 0]
      else
         short = exponents(width, shape) >= 0
      end if
      short = short .or. marks%x([2, 4]) - marks%x([1, 3]) < marks%x(3) - marks%x(2)
      which = merge([1, 4], [2, 3], short)
   end function pinned_marks

   pure type(candidate) function start_at(width, shape, marks) result(start)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(:)
      type(landmarks), intent(in) :: marks

      integer :: which(2)

      start%point(1:2) = shape
      which = pinned_marks(width, start%point(1:2), marks)
      start%pins = marks%x(which)
      start%point(3:4) = score_at(width, marks%p(which))
   end function start_at

   !> Describe the same member by other pins.
   pure subroutine move_pins(width, pins, climber)
      integer, intent(in) :: width
      real(wp), intent(in) :: pins(2)
      type(candidate), intent(inout) :: climber

      real(wp) :: scores(2)

      call scores_of(width, climber%pins, climber%point, pins, scores)
      climber%pins = pins
      climber%point(3:4) = min(max(scores, -farthest_score), farthest_score)
   end subroutine move_pins

   !> Join neighbouring values into groups, which shrink to single values towards both ends.
   pure subroutine thin(whole, groups, thinned)
      type(likelihood), intent(in) :: whole
      integer, intent(in) :: groups
      type(likelihood), intent(out) :: thinned

      real(wp), allocatable :: x(:), weights(:)
      real(wp) :: total, passed
      integer :: first, last, kept

      allocate (x(size(whole%x)), weights(size(whole%x)))
      total = sum(whole%weights)
      passed = 0
      kept = 0
      first = 1
      do last = 1, size(whole%x)
         if (first == last) kept = kept + 1
         weights(kept) = merge(0.0_wp, weights(kept), first == last) + whole%weights(last)
         passed = passed + whole%weights(last)
         if (last > 1 .and. last < size(whole%x) - 1) then
            if (groups*weights(kept) < min(total, 10*passed, 10*(total - passed))) cycle
         end if
         x(kept) = whole%x(first) + sum(whole%weights(first:last)/weights(kept) &
                                        *(whole%x(first:last) - whole%x(first)))
         first = last + 1
      end do
      thinned = likelihood(whole%width, x(:kept), weights(:kept))
   end subroutine thin

   !> A climber that reaches no proper maximum gets a value of minus infinity.
   subroutine climb_all(hill, marks, is_whole, climbers)
      type(likelihood), intent(inout) :: hill
      type(landmarks), intent(in) :: marks
      logical, intent(in) :: is_whole
      type(candidate), intent(inout) :: climbers(:)

      class(family), allocatable :: member
      logical :: proper
      integer :: j, attempt

      do j = 1, size(climbers)
         associate (one => climbers(j))
            do attempt = 1, 4
               call climb_one(hill, 15, one, proper)
               if (proper .or. one%value == -infinity) exit
               call move_pins(hill%width, &
                              marks%x(pinned_marks(hill%width, one%point(1:2), marks)), one)
            end do
            if (proper .and. is_whole) then
               call construct(member_at(hill%width, one%pins, one%point), member)
               proper = .not. has_collapsed(member, hill%x, hill%weights)
            end if
            if (.not. proper) one%value = -infinity
         end associate
      end do
   end subroutine climb_all

   !> Shapes beyond the outer bounds are spikes. The other bounds are those of the family.
   pure subroutine climb_one(hill, steps, one, proper)
      type(likelihood), intent(inout) :: hill
      integer, intent(in) :: steps
      type(candidate), intent(inout) :: one
      logical, intent(out) :: proper

      real(wp) :: lower(4), upper(4)

      lower = -farthest_score
      upper = farthest_score
      if (hill%width == g_and_h_width) then
         lower(2) = 0
      else if (hill%width == tukey_width) then
         lower(2) = 0
         upper(1:2) = [100, 0]
      else if (one%point(2) >= 0 .and. one%point(2) <= right_angle) then
         lower(2) = 0
         upper(1:2) = [1000.0_wp, right_angle]
      else  ! exponents of opposite signs
         lower(1:2) = [-1000.0_wp, merge(-right_angle, right_angle, one%point(2) < 0)]
         upper(1:2) = [-1.0_wp, lower(2) + right_angle]
      end if
      hill%pins = one%pins
      call climb(hill, lower, upper, steps, one%point, one%value, proper)
      proper = proper .and. one%point(1) > lower(1) .and. one%point(1) < upper(1) &
               .and. one%point(2) < farthest_score
   end subroutine climb_one

   !> Keep the distinct maxima that are within `margin` of the highest.
   pure subroutine keep_best(margin, climbers)
      real(wp), intent(in) :: margin
      type(candidate), allocatable, intent(inout) :: climbers(:)

      real(wp) :: lowest
      integer :: j, kept

      lowest = maxval(climbers%value) - margin
      kept = 0
      do j = 1, size(climbers)
         if (.not. climbers(j)%value > lowest) cycle
         if (any(abs(climbers(:kept)%value - climbers(j)%value) < 1.0e-5_wp)) cycle
         kept = kept + 1
         climbers(kept) = climbers(j)
      end do
      climbers = climbers(:kept)
   end subroutine keep_best
end module edapac_likelihood_search
