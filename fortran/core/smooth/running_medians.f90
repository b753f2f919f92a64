!> Running medians. Spans up to 9 are networks of min and max, which the compiler vectorises.
module edapac_running_medians
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_sorting, only: sort
   implicit none
   private
   public :: window_medians, running_medians, some_running_medians

contains

   !> z(i) is the median of y(i:i + span - 1). The values must not be NaN.
   pure subroutine window_medians(count, span, y, z)
      integer, intent(in) :: count, span
      real(wp), intent(in) :: y(count + span - 1)
      real(wp), intent(out) :: z(count)
      real(wp) :: low, high
      integer :: i

      ! An odd window's median is its last value, held between the middle two of the others.
      select case (span)
      case (1)
         z = y
      case (2)
         z = (y(:count) + y(2:))/2
      case (3)
         do i = 1, count
            z(i) = max(min(y(i), y(i + 1)), min(max(y(i), y(i + 1)), y(i + 2)))
         end do
      case (4)
         do i = 1, count
            call middle_of_4(y(i), y(i + 1), y(i + 2), y(i + 3), low, high)
            z(i) = (low + high)/2
         end do
      case (5)
         do i = 1, count
            call middle_of_4(y(i), y(i + 1), y(i + 2), y(i + 3), low, high)
            call order(low, high)
            z(i) = max(low, min(high, y(i + 4)))
         end do
      case (6:9)
         call wide_window_medians(count, span, y, z)
      case default
         call sliding_medians(count, span, y, z)
      end select
   end subroutine window_medians

   !> Smooth y by medians of `span`, which shrinks towards the ends; the end values are copied.
   !> For an even span z lies between the points of y, and is one longer or one shorter than y.
   pure subroutine running_medians(y, span, z)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: span
      real(wp), contiguous, intent(out) :: z(:)
      integer :: back

      back = span/2
      if (size(z) < size(y)) back = back - 1
      z(1) = y(1)
      call some_running_medians(y, span, back, 2, z(2:size(z) - 1))
      z(size(z)) = y(size(y))
   end subroutine running_medians

   !> The running medians from number `first` on, when window j starts at y(j - back).
   !> A window that overhangs an end loses as many values at its other end.
   pure subroutine some_running_medians(y, span, back, first, z)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: span, back, first
      real(wp), contiguous, intent(out) :: z(:)
      integer :: done, start, overhang, count

      done = 0
      do while (done < size(z))
         start = first + done - back
         overhang = max(0, 1 - start, start + span - 1 - size(y))
         count = 1
         if (overhang == 0) count = min(size(z) - done, size(y) - span + 2 - start)
         call window_medians(count, span - 2*overhang, y(start + overhang:), z(done + 1:))
         done = done + count
      end do
   end subroutine some_running_medians

   elemental subroutine order(low, high)
      real(wp), intent(inout) :: low, high
      real(wp) :: least

      least = min(low, high)
      high = max(low, high)
      low = least
   end subroutine order

   !> The middle two of four values, in either order.
   elemental subroutine middle_of_4(a, b, c, d, one, other)
      real(wp), intent(in) :: a, b, c, d
      real(wp), intent(out) :: one, other

      one = max(min(a, b), min(c, d))
      other = min(max(a, b), max(c, d))
   end subroutine middle_of_4

   !> Spans 6 to 9. Once each half of an even window is sorted, pairing the halves in opposite
   !> orders separates the window's lower values from its upper ones.
   pure subroutine wide_window_medians(count, span, y, z)
      integer, intent(in) :: count, span
      real(wp), intent(in) :: y(count + span - 1)
      real(wp), intent(out) :: z(count)
      integer, parameter :: chunk = 128
      real(wp) :: ranked(chunk + 4, 4), low(chunk), high(chunk)
      integer :: half, done, m, runs, k

      half = span/2
      do done = 0, count - 1, chunk
         m = min(chunk, count - done)
         runs = m + half
         do k = 1, half
            ranked(:runs, k) = y(done + k:done + k + runs - 1)
         end do
         call order(ranked(:runs, 1), ranked(:runs, 2))
         if (half == 4) call order(ranked(:runs, 3), ranked(:runs, 4))
         call order(ranked(:runs, 1), ranked(:runs, 3))
         if (half == 4) call order(ranked(:runs, 2), ranked(:runs, 4))
         call order(ranked(:runs, 2), ranked(:runs, 3))

         low(:m) = min(ranked(:m, 1), ranked(half + 1:runs, half))
         high(:m) = max(ranked(:m, 1), ranked(half + 1:runs, half))
         do k = 2, half
            low(:m) = max(low(:m), min(ranked(:m, k), ranked(half + 1:runs, half + 1 - k)))
            high(:m) = min(high(:m), max(ranked(:m, k), ranked(half + 1:runs, half + 1 - k)))
         end do
         if (span == 2*half) then
            z(done + 1:done + m) = (low(:m) + high(:m))/2
         else
            z(done + 1:done + m) = max(low(:m), min(high(:m), y(done + span:done + span + m - 1)))
         end if
      end do
   end subroutine wide_window_medians

   !> Any span: the window is kept sorted as it slides.
   pure subroutine sliding_medians(count, span, y, z)
      integer, intent(in) :: count, span
      real(wp), intent(in) :: y(count + span - 1)
      real(wp), intent(out) :: z(count)
      real(wp), allocatable :: window(:)
      integer :: i, leaving, entering

      allocate (window, source=y(:span))
      call sort(window)
      do i = 1, count
         z(i) = window(span/2 + 1)
         if (mod(span, 2) == 0) z(i) = (z(i) + window(span/2))/2
         if (i == count) exit
         call allow_interrupt(1 + span/16)
         leaving = count_below(window, y(i)) + 1
         entering = count_below(window, y(i + span)) + 1
         if (entering > leaving) then
            entering = entering - 1
            window(leaving:entering - 1) = window(leaving + 1:entering)
         else
            window(entering + 1:leaving) = window(entering:leaving - 1)
         end if
         window(entering) = y(i + span)
      end do
   end subroutine sliding_medians

   pure integer function count_below(sorted, limit) result(below)
      real(wp), intent(in) :: sorted(:), limit
      integer :: most, middle

      below = 0
      most = size(sorted)
      do while (below < most)
         middle = below + (most - below + 1)/2
         if (sorted(middle) < limit) then
            below = middle
         else
            most = middle - 1
         end if
      end do
   end function count_below
end module edapac_running_medians
