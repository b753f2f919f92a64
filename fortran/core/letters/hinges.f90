!> Median, hinges, fences and adjacent values (Velleman and Hoaglin, sections 2.1 and 3.3).
module edapac_hinges
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_ranks, only: batch_size, each_once, values_at_ranks
   use edapac_selection, only: safe_midpoint => midpoint
   implicit none
   private
   public :: batch_summary, summarize, summarize_sorted, fence_zone, midpoint, middle_ranks

   type :: batch_summary
      real(wp) :: median, lower_hinge, upper_hinge
      !> 1.5 times the H-spread.
      real(wp) :: step
      !> Lower and upper fence. One that lies beyond the range of the reals is infinite.
      real(wp) :: inner_fences(2), outer_fences(2)
      !> A value this near a fence is on it: the rounding error that the fence may carry.
      real(wp) :: slack
      real(wp) :: lower_adjacent, upper_adjacent
      !> Ranks of the adjacent values in the sorted batch, or among the rows of a tabulated one.
      integer :: first_adjacent, last_adjacent
      real(wp) :: minimum, maximum
   end type batch_summary

   interface middle_ranks
      module procedure middle_ranks_64, middle_ranks_default
   end interface middle_ranks

contains

   !> Summarize one or more finite values, in any order, in linear time.
   !> data_epsilon is the relative precision of the data, if that is coarser than the reals'.
   pure function summarize(y, data_epsilon, frequencies) result(summary)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in), optional :: data_epsilon
      integer(int64), intent(in), optional :: frequencies(:)
      type(batch_summary) :: summary
      real(wp) :: picked(8), low, high, least, greatest
      integer :: i, under, over

      if (present(frequencies)) then
         call values_at_ranks(y, frequencies, summary_ranks(batch_size(y, frequencies)), picked)
      else
         call values_at_ranks(y, each_once, summary_ranks(size(y, kind=int64)), picked)
      end if
      summary = from_order_statistics(picked, .false., data_epsilon)
      low = summary%inner_fences(1) - summary%slack
      high = summary%inner_fences(2) + summary%slack
      least = summary%maximum
      greatest = summary%minimum
      under = 0
      over = 0
      do i = 1, size(y)
         least = min(least, merge(huge(low), y(i), y(i) < low))
         greatest = max(greatest, merge(-huge(low), y(i), y(i) > high))
         under = under + merge(1, 0, y(i) < low)
         over = over + merge(1, 0, y(i) > high)
      end do
      ! Adding 0 turns -0 into 0. MIN and MAX choose between the two as the processor likes.
      summary%lower_adjacent = least + 0
      summary%upper_adjacent = greatest + 0
      summary%first_adjacent = under + 1
      summary%last_adjacent = size(y) - over
   end function summarize

   !> Summarize one or more values that are in increasing order.
   pure function summarize_sorted(sorted, as_printed) result(summary)
      real(wp), intent(in) :: sorted(:)
      logical, intent(in) :: as_printed
      type(batch_summary) :: summary
      real(wp) :: picked(8)
      integer :: first, last, n

      n = size(sorted)
      picked = sorted(summary_ranks(int(n, int64)))
      summary = from_order_statistics(picked, as_printed)
      first = 0
      last = 0
      if (as_printed) then
         ! YINFO-1, YINFO-2: a value on a fence is not adjacent.
         first = findloc(sorted <= summary%inner_fences(1), .false., dim=1)
         last = findloc(sorted >= summary%inner_fences(2), .false., dim=1, back=.true.)
      end if
      ! YINFO-3: where the printed search finds no value, the text's rule applies.
      if (first == 0 .or. last == 0) then
         first = min(n, 1 + count(fence_zone(summary, sorted) < 0))
         last = max(1, n - count(fence_zone(summary, sorted) > 0))
      end if
      summary%first_adjacent = first
      summary%last_adjacent = last
      summary%lower_adjacent = sorted(first)
      summary%upper_adjacent = sorted(last)
   end function summarize_sorted

   !> 0 on or within the inner fences, 1 outside, 2 far outside; negative at the low end.
   elemental integer function fence_zone(summary, x)
      type(batch_summary), intent(in) :: summary
      real(wp), intent(in) :: x

      fence_zone = count(x > [summary%inner_fences(2), summary%outer_fences(2)] + summary%slack) &
                   - count(x < [summary%inner_fences(1), summary%outer_fences(1)] - summary%slack)
   end function fence_zone

   !> The average of a and b. It cannot overflow, unless as_printed is present and true.
   elemental real(wp) function midpoint(a, b, as_printed)
      real(wp), intent(in) :: a, b
      logical, intent(in), optional :: as_printed

      midpoint = safe_midpoint(a, b)
      if (present(as_printed)) then
         if (as_printed) midpoint = (a + b)/2
      end if
   end function midpoint

   !> The two ranks, equal if n is odd, whose values average to the median of n values.
   pure function middle_ranks_64(n) result(ranks)
      integer(int64), intent(in) :: n
      integer(int64) :: ranks(2)

      ranks = [n - n/2, n/2 + 1]
   end function middle_ranks_64

   pure function middle_ranks_default(n) result(ranks)
      integer, intent(in) :: n
      integer :: ranks(2)

      ranks = int(middle_ranks_64(int(n, int64)))
   end function middle_ranks_default

   !> The ranks behind the minimum, lower hinge, median, upper hinge and maximum.
   pure function summary_ranks(n) result(ranks)
      integer(int64), intent(in) :: n
      integer(int64) :: ranks(8), hinge(2)

      hinge = middle_ranks(n - n/2)
      ranks = [1_int64, hinge, middle_ranks(n), n - hinge(2) + 1, n - hinge(1) + 1, n]
   end function summary_ranks

   !> Everything but the adjacent values, from the values at summary_ranks.
   pure function from_order_statistics(picked, as_printed, data_epsilon) result(summary)
      real(wp), intent(in) :: picked(8)
      logical, intent(in) :: as_printed
      real(wp), intent(in), optional :: data_epsilon
      type(batch_summary) :: summary
      real(wp), parameter :: outward(2) = [-1, 1]
      real(wp) :: hinges(2), shrink, step, rounding

      hinges = midpoint(picked([2, 6]), picked([3, 7]), as_printed)
      summary%minimum = picked(1)
      summary%lower_hinge = hinges(1)
      summary%median = midpoint(picked(4), picked(5), as_printed)
      summary%upper_hinge = hinges(2)
      summary%maximum = picked(8)

      ! A step can overflow though the fence that it leads to does not.
      shrink = 1
      if (.not. as_printed .and. maxval(abs(hinges)) > huge(step)/8) shrink = 8
      hinges = hinges/shrink
      step = (hinges(2) - hinges(1))*1.5_wp
      summary%step = step*shrink
      summary%inner_fences = (hinges + outward*step)*shrink
      summary%outer_fences = (hinges + outward*(2*step))*shrink
      summary%slack = 0
      if (as_printed) return
      ! Residuals carry more error than their own size suggests, hence the part in 1e12.
      rounding = epsilon(step)
      if (present(data_epsilon)) rounding = max(rounding, data_epsilon)
      rounding = 7*rounding*maxval(abs(hinges))
      summary%slack = min(max(rounding, 1.0e-12_wp*step), 1.0e-3_wp*step)*shrink
   end function from_order_statistics

end module edapac_hinges
