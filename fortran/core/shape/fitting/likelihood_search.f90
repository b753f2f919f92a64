!> The search for the highest maximum of the likelihood.
!>
!> Every start climbs on a thinned sample, and only the best go on to the whole. The likelihood of
!> these families is unbounded, since a member can put a spike on one value, so a climb that ends
!> with a spike does not count.
module edapac_likelihood_search
   use edapac_kinds, only: wp
   use edapac_climbers, only: advance, back_off, climber, landmarks, landmarks_of, place
   use edapac_elementary, only: infinity
   use edapac_family, only: family
   use edapac_likelihood, only: likelihood, member_at, scores_of
   use edapac_likelihood_starts, only: starting_shapes
   use edapac_members, only: construct, generalized_width
   use edapac_search_shapes, only: score_at
   use edapac_ties, only: count_ties, ends_on_ties, has_collapsed
   implicit none
   private
   public :: search

   !> The number of groups into which the body of the sample is thinned at each stage.
   integer, parameter :: stages(2) = [48, 2048]
   !> By how much a climber that has not arrived must be higher than one that has, to be preferred.
   !> Such a one is usually on its way to a spike.
   real(wp), parameter :: handicap = 15

contains

   !> `whole` is the likelihood of all the values. `best%arrived` says whether there is a maximum.
   subroutine search(width, sorted, whole, best)
      integer, intent(in) :: width
      real(wp), contiguous, intent(in) :: sorted(:)
      type(likelihood), intent(out) :: whole
      type(climber), intent(out) :: best

      type(likelihood) :: thinned
      type(landmarks) :: marks
      type(climber), allocatable :: starts(:), climbers(:)
      real(wp), allocatable :: shapes(:, :)
      integer :: stage, j

      whole%width = width
      call count_ties(sorted, whole%x, whole%weights)
      marks = landmarks_of(sorted)
      call starting_shapes(width, sorted, shapes)
      call thin(whole, stages(1), thinned)
      allocate (starts(size(shapes, 2)))
      do j = 1, size(starts)
         call place(thinned, shapes(:, j), marks, starts(j))
      end do
      climbers = starts
      do stage = 1, size(stages)
         if (size(whole%x) < 2*stages(stage)) exit
         call thin(whole, stages(stage), thinned)
         call climb_all(thinned, marks, .false., climbers)
         call keep_best(5 + size(sorted)/(4.0_wp*stages(stage)), climbers)
      end do
      call climb_all(whole, marks, .true., climbers)
      if (all(climbers%lost)) then
         ! A spike needs an extreme value far out in its tail, so climb again with that forbidden.
         climbers = starts
         climbers%reach = -score_at(width, 0.001_wp/size(sorted))
         call climb_all(whole, marks, .true., climbers)
         if (all(climbers%lost)) climbers = starts
         climbers%arrived = .false.
      end if
      best = climbers(maxloc(standing(climbers), 1))
      whole%pins = best%pins
   end subroutine search

   elemental real(wp) function standing(one)
      type(climber), intent(in) :: one

      standing = merge(-infinity, one%value - merge(0.0_wp, handicap, one%arrived), one%lost)
   end function standing

   !> The weights of the whole sample count ties, and those of a thinned one do not.
   subroutine climb_all(hill, marks, is_whole, climbers)
      type(likelihood), intent(inout) :: hill
      type(landmarks), intent(in) :: marks
      logical, intent(in) :: is_whole
      type(climber), intent(inout) :: climbers(:)

      type(climber) :: start
      real(wp), allocatable :: ties(:)
      real(wp) :: rival
      integer :: j

      ties = merge(hill%weights, 1.0_wp, is_whole)
      rival = -infinity
      do j = 1, size(climbers)
         start = climbers(j)
         call climb_one(hill, marks, ties, rival, climbers(j))
         if (climbers(j)%lost .and. hill%width == generalized_width .and. all(ties == 1)) then
            call back_off(start, climbers(j))
            if (.not. climbers(j)%lost) call climb_one(hill, marks, ties, rival, climbers(j))
         end if
         rival = max(rival, standing(climbers(j)))
      end do
   end subroutine climb_all

   subroutine climb_one(hill, marks, ties, rival, one)
      type(likelihood), intent(inout) :: hill
      type(landmarks), intent(in) :: marks
      real(wp), contiguous, intent(in) :: ties(:)
      real(wp), intent(in) :: rival
      type(climber), intent(inout) :: one

      class(family), allocatable :: member

      call advance(hill, marks, rival, one)
      if (one%lost) return
      call construct(member_at(hill%width, hill%pins, one%point), member)
      call scores_of(hill%width, hill%pins, one%point, hill%x, hill%scores)
      one%lost = has_collapsed(member, hill%x, ties, hill%scores) &
                 .or. ends_on_ties(ties, hill%scores)
   end subroutine climb_one

   !> Keep the distinct climbers that are within `margin` of the highest.
   pure subroutine keep_best(margin, climbers)
      real(wp), intent(in) :: margin
      type(climber), allocatable, intent(inout) :: climbers(:)

      real(wp) :: lowest
      integer :: j, kept

      lowest = maxval(standing(climbers)) - margin
      kept = 0
      do j = 1, size(climbers)
         if (climbers(j)%lost .or. climbers(j)%value < lowest) cycle
         if (any(abs(climbers(:kept)%value - climbers(j)%value) < 1.0e-4_wp)) cycle
         kept = kept + 1
         climbers(kept) = climbers(j)
      end do
      climbers = climbers(:kept)
   end subroutine keep_best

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
end module edapac_likelihood_search
