!> Running medians repeated until nothing changes. Done literally, that takes up to n/2 passes
!> over the sequence; these routines reach the same values without them.
module edapac_repeated_medians
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_running_medians, only: running_medians, some_running_medians
   implicit none
   private
   public :: repeat_medians_of_3, repeat_wide_medians, work_limit

contains

   !> How many medians a repeated step may take on n values before it gives up.
   pure integer(int64) function work_limit(n)
      integer, intent(in) :: n

      work_limit = 1000000000_int64 + 500_int64*n
   end function work_limit

   !> Put the smooth 3R of y in z, in linear time. y is overwritten.
   !>
   !> A value that lies between its neighbours never changes again. After a few literal passes
   !> only zigzags between such values remain, and each is settled on its own.
   pure subroutine repeat_medians_of_3(y, z)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), contiguous, intent(out) :: z(:)
      integer, allocatable :: queues(:)
      integer :: first, last, round, probed

      call running_medians(y, 3, z)
      probed = min(size(y), 96)
      do round = 1, 2  ! Passes are the cheaper way only while values keep changing.
         if (all(y(:probed) == z(:probed))) exit
         call running_medians(z, 3, y)
         call running_medians(y, 3, z)
      end do
      allocate (queues(size(y) + 2))
      last = 0
      do
         first = first_difference(y, z, last + 1)
         if (first > size(y)) exit
         last = first + 1
         do while (z(last) /= y(last))
            last = last + 1
         end do
         if (last - first <= 2) cycle  ! the last pass has settled so short a zigzag
         call settle_zigzag(last - first + 1, y(first - 1:last), z(first - 1:last), queues)
      end do
   end subroutine repeat_medians_of_3

   !> The first position from `start` on at which y and z differ, or one past their end.
   pure integer function first_difference(y, z, start) result(i)
      real(wp), contiguous, intent(in) :: y(:), z(:)
      integer, intent(in) :: start
      integer, parameter :: stride = 32
      real(wp) :: gap
      integer :: from

      do from = start, size(y), stride  ! a loop that vectorises
         gap = 0
         do i = from, min(from + stride - 1, size(y))
            gap = max(gap, abs(y(i) - z(i)))
         end do
         if (gap /= 0) exit
      end do
      do i = from, size(y)
         if (y(i) < z(i) .or. y(i) > z(i)) exit
      end do
   end function first_difference

   !> The smooth 3R of a sequence whose inner values are all peaks or valleys.
   !>
   !> Take the widest window centred on a point in which every peak is above every valley. The
   !> point settles at the window's lowest peak if the window ends in peaks, and otherwise at its
   !> highest valley. (Cut the data at any level: a point of the resulting sequence of bits takes
   !> the value of the nearest pair of equal bits.) Both edges of that window only move right,
   !> so a queue of candidates for each of the two extremes finds them all in one sweep.
   pure subroutine settle_zigzag(last, y, z, queues)
      integer, intent(in) :: last
      real(wp), intent(in) :: y(0:last)
      real(wp), intent(inout) :: z(0:last)
      integer, intent(out) :: queues(0:last/2, 0:1)
      real(wp) :: up(0:1)  ! by parity of position: 1 at valleys, -1 at peaks
      integer :: head(0:1), tail(0:1), left, right, side
      logical :: widens

      up = merge([1, -1], [-1, 1], y(0) < y(1))
      queues(0, :) = [0, 1]
      head = 0
      tail = 0
      left = 0
      right = 1
      do while (left + right < 2*last - 1)
         side = iand(right + 1, 1)
         widens = right < last
         if (widens) widens = up(side)*y(right + 1) < up(side)*y(queues(head(1 - side), 1 - side))
         if (widens) then
            right = right + 1
            do while (tail(side) >= head(side))
               if (up(side)*y(queues(tail(side), side)) > up(side)*y(right)) exit
               tail(side) = tail(side) - 1
            end do
            tail(side) = tail(side) + 1
            queues(tail(side), side) = right
         else
            side = iand(left, 1)
            if (queues(head(side), side) == left) head(side) = head(side) + 1
            left = left + 1
         end if
         side = iand(right, 1)
         if (iand(left, 1) == side) z((left + right)/2) = y(queues(head(side), side))
      end do
   end subroutine settle_zigzag

   !> Repeat medians of an odd span while that is cheap. z receives the last pass, and y is lost.
   !>
   !> The passes go from y to z and back, and each revisits only the stretches near a value that
   !> differs from its value two passes before. A pattern that merely flips costs nothing.
   pure subroutine repeat_wide_medians(y, span, z, settled)
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: span
      real(wp), contiguous, intent(out) :: z(:)
      logical, intent(out) :: settled
      integer(int64), parameter :: medians_per_value = 400
      integer, allocatable :: due(:, :), next(:, :)
      integer :: count
      integer(int64) :: work

      allocate (due(2, size(y)/span + 2), next(2, size(y)/span + 2))
      call running_medians(y, span, z)
      count = 1
      due(:, 1) = [1, size(y)]
      work = 0
      do while (count > 0 .and. work < medians_per_value*size(y))
         call revisit(z, span, y, due, next, count, work)
         call revisit(y, span, z, next, due, count, work)
      end do
      settled = count == 0 .and. all(y == z)
   end subroutine repeat_wide_medians

   !> Update z to the running medians of y on `count` stretches, and list those due next.
   pure subroutine revisit(y, span, z, due, next, count, work)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: span
      real(wp), contiguous, intent(inout) :: z(:)
      integer, contiguous, intent(in) :: due(:, :)
      integer, contiguous, intent(inout) :: next(:, :)
      integer, intent(inout) :: count
      integer(int64), intent(inout) :: work
      integer, parameter :: chunk = 256, cost_of_a_visit = 8
      real(wp) :: medians(chunk)
      integer :: reach, stretch, first, last, i, found, covered

      reach = span/2
      found = 0
      covered = -span
      do stretch = 1, count
         do first = due(1, stretch), due(2, stretch), chunk
            last = min(first + chunk - 1, due(2, stretch))
            call some_running_medians(y, span, reach, first, medians(:last - first + 1))
            work = work + last - first + cost_of_a_visit
            call allow_interrupt(last - first + 1)
            do i = first, last
               if (medians(i - first + 1) == z(i)) cycle
               z(i) = medians(i - first + 1)
               if (i - reach > covered + 1) then
                  found = found + 1
                  next(1, found) = max(1, i - reach)
               end if
               covered = min(size(y), i + reach)
               next(2, found) = covered
            end do
         end do
      end do
      count = found
   end subroutine revisit
end module edapac_repeated_medians
