!> The three portions of x-y data, and their summary points (Sections 5.2 and 5.12).
module edapac_thirds
   use edapac_finite, only: not_a_number
   use edapac_status, only: constant_x, too_few_points, uneven_thirds
   use edapac_kinds, only: wp
   use edapac_selection, only: find_ranks, median_of, middle_of, midpoint
   implicit none
   private
   public :: split_into_thirds, half_slopes, half_slopes_between

   integer, parameter, public :: left = 1, middle = 2, right = 3

   !> The middle third may be empty; its summary point is then NaN.
   type, public :: thirds
      integer :: sizes(3) = 0
      real(wp) :: x(3) = not_a_number, y(3) = not_a_number  !! the summary points
      !> The two middle values that each coordinate of a summary point lies halfway between.
      real(wp) :: x_middles(2, 3) = not_a_number, y_middles(2, 3) = not_a_number
      real(wp) :: left_edge = 0   !! the greatest x of the left third
      real(wp) :: right_edge = 0  !! the least x of the right third
   end type thirds

contains

   !> Copy the points into grouped_x and grouped_y, third by third, without sorting them.
   pure subroutine split_into_thirds(x, y, grouped_x, grouped_y, parts, status)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      real(wp), contiguous, intent(out) :: grouped_x(:), grouped_y(:)
      type(thirds), intent(out) :: parts
      integer, intent(out) :: status
      integer :: part, first, last

      call choose_edges(x, parts, status)
      if (status /= 0) return
      call distribute(size(x), x, y, parts, grouped_x, grouped_y)
      last = 0
      do part = left, right
         if (parts%sizes(part) == 0) cycle
         first = last + 1
         last = last + parts%sizes(part)
         parts%x_middles(:, part) = middle_of(grouped_x(first:last))
         parts%y_middles(:, part) = middle_of(grouped_y(first:last))
      end do
      parts%x = midpoint(parts%x_middles(1, :), parts%x_middles(2, :))
      parts%y = midpoint(parts%y_middles(1, :), parts%y_middles(2, :))
   end subroutine split_into_thirds

   !> The left and the right half-slope of three summary points, and their ratio (Section 5.8).
   pure function half_slopes(x, y) result(slopes)
      real(wp), intent(in) :: x(3), y(3)
      real(wp) :: slopes(3)

      slopes(1:2) = (y(2:3) - y(1:2))/(x(2:3) - x(1:2))
      slopes(3) = not_a_number
      if (abs(slopes(1)) > 0) slopes(3) = slopes(2)/slopes(1)
   end function half_slopes

   !> The same from the middle values of the thirds. A half that rises by no more than the rounding
   !> error of y, which the caller held in this relative `precision`, is level.
   pure function half_slopes_between(x_middles, y_middles, precision) result(slopes)
      real(wp), intent(in) :: x_middles(2, 3), y_middles(2, 3), precision
      real(wp) :: slopes(3), x(3), y(3)
      integer :: side

      x = midpoint(x_middles(1, :), x_middles(2, :))
      y = midpoint(y_middles(1, :), y_middles(2, :))
      do side = left, right, right - left
         associate (largest => max(maxval(abs(y_middles(:, side))), &
                                   maxval(abs(y_middles(:, middle)))))
            if (abs(y(side) - y(middle)) <= (precision + 3*epsilon(y))*largest) y(side) = y(middle)
         end associate
      end do
      slopes = half_slopes(x, y)
   end function half_slopes_between

   !> Tied values stay together. They go to an outer third unless they are tied with the median.
   pure subroutine choose_edges(x, parts, status)
      real(wp), contiguous, intent(in) :: x(:)
      type(thirds), intent(inout) :: parts
      integer, intent(out) :: status
      real(wp) :: low(2), high(2), median
      integer :: n, share, on_left, on_right

      n = size(x)
      status = too_few_points
      if (n < 2) return
      share = (n + 1)/3
      low = find_ranks(x, share, share)
      high = find_ranks(x, n - share + 1, n - share + 1)
      median = median_of(x)
      parts%left_edge = low(1)
      parts%right_edge = high(1)
      if (low(1) >= median) parts%left_edge = maxval(x, x < median)
      if (high(1) <= median) parts%right_edge = minval(x, x > median)
      on_left = count(x <= parts%left_edge .and. x < median)
      on_right = count(x >= parts%right_edge .and. x > median)

      status = constant_x
      if (on_left == 0 .and. on_right == 0) return
      ! With nothing on one side of the median, the values tied with it are that side's third.
      if (on_left == 0) then
         on_left = count(x <= median)
         parts%left_edge = median
      else if (on_right == 0) then
         on_right = count(x >= median)
         parts%right_edge = median
      end if

      ! An outer third of under three points is not resistant: it takes in the middle.
      if (max(on_left, on_right) < 3) then
         status = uneven_thirds
         if (min(on_left, on_right) < share) return
      else if (on_left < 3) then
         on_left = n - on_right
         parts%left_edge = maxval(x, x < parts%right_edge)
      else if (on_right < 3) then
         on_right = n - on_left
         parts%right_edge = minval(x, x > parts%left_edge)
      end if
      parts%sizes = [on_left, n - on_left - on_right, on_right]
      status = 0
   end subroutine choose_edges

   pure subroutine distribute(n, x, y, parts, grouped_x, grouped_y)
      integer, value :: n
      real(wp), intent(in) :: x(n), y(n)
      type(thirds), value :: parts
      real(wp), intent(out) :: grouped_x(n), grouped_y(n)
      integer, parameter :: block = 256
      integer :: places(block), next_left, next_middle, next_right, is_left, is_right, start, i

      next_left = 1
      next_middle = 1 + parts%sizes(left)
      next_right = next_middle + parts%sizes(middle)
      do start = 0, n - 1, block
         do i = 1, min(block, n - start)
            is_left = merge(1, 0, x(start + i) <= parts%left_edge)
            is_right = merge(1, 0, x(start + i) >= parts%right_edge)
            places(i) = next_middle + is_left*(next_left - next_middle) &
                        + is_right*(next_right - next_middle)
            next_left = next_left + is_left
            next_right = next_right + is_right
            next_middle = next_middle + (1 - is_left - is_right)
         end do
         do i = 1, min(block, n - start)
            grouped_x(places(i)) = x(start + i)
            grouped_y(places(i)) = y(start + i)
         end do
      end do
   end subroutine distribute
end module edapac_thirds
