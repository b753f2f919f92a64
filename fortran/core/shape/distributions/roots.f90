!> Newton's method, safeguarded by bisection, on a block of equations at a time.
module edapac_roots
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size
   implicit none
   private
   public :: find_roots

   !> Both sides of a block of equations value(t) = goal, at trial values of t.
   !> Each equation's value, goal and slope may share any positive factor.
   type, public :: comparison
      real(wp) :: value(block_size), goal(block_size), slope(block_size)
      !> The reciprocal of a distance in t over which the slope changes little. The error left
      !> in a root is about a rounding error in that distance.
      real(wp) :: bend(block_size)
   end type comparison

   !> An equation in t for each x, whose value rises through its goal once.
   type, abstract, public :: equation
   contains
      procedure(compare_sides), deferred :: compare
   end type equation

   abstract interface
      pure subroutine compare_sides(self, n, x, t, sides)
         import :: comparison, equation, wp
         implicit none
         class(equation), intent(in) :: self
         integer, intent(in) :: n
         real(wp), intent(in) :: x(n), t(n)
         type(comparison), intent(out) :: sides
      end subroutine compare_sides
   end interface

   ! A step this small, times the bend, leaves an error of the order of its square.
   real(wp), parameter :: last_step = 1.0e-8_wp
   ! After the free steps every other one is a bisection, and 65 of those close any bracket.
   integer, parameter :: free_steps = 16, most_steps = free_steps + 2*65

contains

   !> Improve up to `block_size` starting values t to roots between `lowest` and `highest`.
   pure subroutine find_roots(problem, n, x, t, lowest, highest)
      class(equation), intent(in) :: problem
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n), lowest, highest
      real(wp), intent(inout) :: t(n)

      type(comparison) :: sides
      real(wp), dimension(block_size) :: open_x, trial, low, high, step
      integer :: place(block_size), i, unsolved, kept, iteration
      real(wp) :: next

      do i = 1, n
         place(i) = i
         open_x(i) = x(i)
         trial(i) = t(i)
         low(i) = lowest
         high(i) = highest
      end do
      unsolved = n
      do iteration = 1, most_steps
         if (unsolved == 0) exit
         call problem%compare(unsolved, open_x, trial, sides)
         step(:unsolved) = (sides%goal(:unsolved) - sides%value(:unsolved))/sides%slope(:unsolved)
         if (iteration == 1) then  ! From good starts one step finishes all, with no bookkeeping.
            t = trial(:n) + step(:n)
            if (count(is_last(step(:n), sides%slope(:n), sides%bend(:n))) == n) return
         end if
         kept = 0
         do i = 1, unsolved
            if (is_last(step(i), sides%slope(i), sides%bend(i))) then
               t(place(i)) = trial(i) + step(i)
               cycle
            end if
            call narrow(sides%value(i), sides%goal(i), sides%slope(i), trial(i), low(i), high(i), &
                        iteration > free_steps .and. mod(iteration, 2) == 0, next)
            t(place(i)) = next
            if (next <= low(i) .or. next >= high(i)) cycle
            kept = kept + 1
            place(kept) = place(i)
            open_x(kept) = open_x(i)
            trial(kept) = next
            low(kept) = low(i)
            high(kept) = high(i)
         end do
         unsolved = kept
      end do
   end subroutine find_roots

   elemental logical function is_last(step, slope, bend)
      real(wp), value :: step, slope, bend

      is_last = abs(step)*bend <= last_step .and. slope <= huge(slope)
   end function is_last

   !> Move one end of the bracket to t, and choose the next trial inside it.
   !> A trial at an end of the bracket is the root.
   pure subroutine narrow(value, goal, slope, t, low, high, must_bisect, next)
      real(wp), intent(in) :: value, goal, slope, t
      real(wp), intent(inout) :: low, high
      logical, intent(in) :: must_bisect
      real(wp), intent(out) :: next

      real(wp) :: step

      ! Sides that cannot be compared have overflowed or underflowed, so t is too far out.
      if (value > goal .or. (.not. value < goal .and. t > 0)) then
         high = t
      else
         low = t
      end if
      step = (goal - value)/slope
      if (abs(goal - value) < last_step*abs(goal) .and. abs(step) <= 4*epsilon(t)*abs(t)) then
         ! The root is as near as the spacing of the numbers allows.
         next = t + step
         low = next
      else if (must_bisect) then
         next = median_number(low, high)
      else
         ! Tails are nearly exponential in t, so the step is taken on the logarithms of the sides.
         if (goal/value > 0) step = log(goal/value)*(value/slope)
         next = t + step
         if (.not. (low < next .and. next < high)) next = between(low, high)
      end if
   end subroutine narrow

   !> A likely point of a bracket: the middle of a short one, or a stride into an open one.
   pure real(wp) function between(low, high)
      real(wp), intent(in) :: low, high

      if (high - low <= max(2.0_wp, min(abs(low), abs(high)))) then
         between = low + (high - low)/2
      else if (high == huge(high) .and. low < sqrt(high)) then
         between = low + max(1.0_wp, abs(low)*max(1.0_wp, low))
      else if (low == -huge(low) .and. -high < sqrt(-low)) then
         between = high - max(1.0_wp, abs(high)*max(1.0_wp, -high))
      else
         between = sinh((asinh(low) + asinh(high))/2)
      end if
   end function between

   !> The point with as many floating-point numbers of the bracket below it as above.
   pure real(wp) function median_number(low, high)
      real(wp), intent(in) :: low, high

      integer(int64) :: first, last

      median_number = 0
      if (low < 0 .and. high > 0) return
      first = transfer(abs(low), first)
      last = transfer(abs(high), last)
      median_number = sign(transfer(first + (last - first)/2, low), low + high)
   end function median_number
end module edapac_roots
