!> One climb of the likelihood: where it starts, its bounds, and whether it ends at a maximum.
module edapac_climbers
   use edapac_kinds, only: wp
   use edapac_ascent, only: climb
   use edapac_elementary, only: infinity, not_a_number
   use edapac_goodness, only: sample_quantile
   use edapac_likelihood, only: likelihood, scores_of
   use edapac_members, only: g_and_h_width, tukey_width
   use edapac_search_shapes, only: exponents, right_angle, score_at
   implicit none
   private
   public :: advance, back_off, landmarks_of, place

   !> A member, described as in edapac_likelihood, and its height.
   type, public :: climber
      real(wp) :: pins(2) = 0, point(4) = 0, value = -infinity
      !> Whether it is at a maximum; and whether it has run off to a shape that is only a spike.
      logical :: arrived = .false., lost = .false.
      !> The largest score of a pin. A lambda distribution's support then ends about 1e-11 away.
      real(wp) :: reach = 25
      !> How near the generalized lambda's angle may come to making either exponent 0.
      real(wp) :: least_angle = 0
   end type climber

   !> The places for pins, with their probabilities: the extremes, the quartiles and the median.
   type, public :: landmarks
      real(wp) :: x(5), p(5)
   end type landmarks

contains

   pure type(landmarks) function landmarks_of(sorted) result(marks)
      real(wp), intent(in) :: sorted(:)

      integer :: j

      do j = 1, 5
         marks%p(j) = (j - 1)/4.0_wp
         marks%x(j) = sample_quantile(sorted, marks%p(j))
      end do
      marks%p([1, 5]) = [0.5_wp, size(sorted) - 0.5_wp]/size(sorted)
   end function landmarks_of

   !> A start with the given shape: the best of those that pass through two of the landmarks.
   pure subroutine place(hill, shape, marks, best)
      type(likelihood), intent(inout) :: hill
      real(wp), intent(in) :: shape(:)
      type(landmarks), intent(in) :: marks
      type(climber), intent(out) :: best

      integer, parameter :: pairs(2, 4) = reshape([1, 5, 1, 3, 3, 5, 2, 4], [2, 4])
      type(climber) :: trial
      real(wp) :: gradient(4)
      integer :: j

      do j = 1, size(pairs, 2)
         trial%pins = marks%x(pairs(:, j))
         if (trial%pins(1) == trial%pins(2)) cycle
         trial%point = [shape, score_at(hill%width, marks%p(pairs(:, j)))]
         call choose_pins(hill%width, marks, trial)
         hill%pins = trial%pins
         call hill%height(trial%point, trial%value, gradient)
         ! A score at its limit is far out on a plateau, where the slope would not show the way.
         if (j > 1 .and. any(abs(trial%point(3:4)) == trial%reach)) cycle
         if (j == 1 .or. trial%value > best%value) best = trial
      end do
   end subroutine place

   !> Describe the same member by the pins that suit it. A side is pinned at its extreme if the
   !> member or the sample ends nearby, and otherwise at its quartile, whose score is better known.
   pure subroutine choose_pins(width, marks, one)
      integer, intent(in) :: width
      type(landmarks), intent(in) :: marks
      type(climber), intent(inout) :: one

      real(wp) :: pins(2), scores(2)
      logical :: short(2)

      if (width == g_and_h_width) then
         short = one%point(2) == 0 .and. [one%point(1) > 0, one%point(1) < 0]
      else
         short = exponents(width, one%point(1:2)) >= 0
      end if
      associate (x => marks%x)
         short = short .or. x([2, 5]) - x([1, 4]) < x(4) - x(2) .or. x(4) == x(2)
         pins = merge(x([1, 5]), x([2, 4]), short)
      end associate
      scores = not_a_number
      call scores_of(width, one%pins, one%point, pins, scores)
      one%pins = pins
      one%point(3:4) = min(max(scores, -one%reach), one%reach)
   end subroutine choose_pins

   !> Climb in stretches, until a maximum, or until there is no hope of passing `rival`.
   pure subroutine advance(hill, marks, rival, one)
      type(likelihood), intent(inout) :: hill
      type(landmarks), intent(in) :: marks
      real(wp), intent(in) :: rival
      type(climber), intent(inout) :: one

      real(wp), parameter :: largest_h = 25
      real(wp) :: lower(4), upper(4), before
      integer :: stretch

      lower = [-25.0_wp, 0.0_wp, -one%reach, -one%reach]
      upper = [25.0_wp, largest_h, one%reach, one%reach]
      if (hill%width == tukey_width) then
         upper(1:2) = [100, 0]
      else if (hill%width /= g_and_h_width) then
         lower(2) = one%least_angle
         upper(1:2) = [1000.0_wp, right_angle - one%least_angle]
         if (one%point(2) < 0 .or. one%point(2) > right_angle) then  ! exponents of opposite signs
            lower(1:2) = [-1000.0_wp, sign(right_angle, one%point(2))]
            upper(1:2) = [-1.0_wp, lower(2) + right_angle]
         end if
      end if
      one%value = -infinity
      do stretch = 1, 12
         before = one%value
         call choose_pins(hill%width, marks, one)
         hill%pins = one%pins
         call climb(hill, lower, upper, 15, one%point, one%value, one%arrived)
         one%lost = one%point(1) == lower(1) .or. one%point(1) == upper(1) &
                    .or. one%point(2) == largest_h .or. one%value == -infinity
         if (one%arrived .or. one%lost .or. one%value - before < 1.0e-3_wp) exit
         if (rival - one%value > 10 + 5*(one%value - before)) exit
      end do
   end subroutine advance

   !> A generalized lambda with one exponent above 1 gains a spike, at an end of its support, as the
   !> other falls to 0. Bring a lost climber back to its `start`, if that is near, and bar the way.
   pure subroutine back_off(start, one)
      type(climber), intent(in) :: start
      type(climber), intent(inout) :: one

      real(wp), parameter :: least_angle = 0.05_wp

      associate (k => start%point(1), angle => start%point(2))
         if (k <= 1 .or. k > 3 .or. min(angle, right_angle - angle) < least_angle) return
      end associate
      one = start
      one%least_angle = least_angle
   end subroutine back_off
end module edapac_climbers
