!> The steps of a compound smoother other than medians: hanning, the end-value rule and splitting.
!>
!> `as_printed` asks for the book's own arithmetic. Without it, sums are arranged so that equal
!> values stay exactly equal and reversed data give exactly the reversed result.
module edapac_smoothing_steps
   use edapac_kinds, only: wp
   implicit none
   private
   public :: printed_median, printed_median_moves, hanning, smooth_end_values, split_flats

contains

   !> Whether the book takes b for a peak or a valley. It goes by the sign of a product,
   !> which can underflow (erratum MEDOF3-1).
   elemental logical function printed_median_moves(a, b, c)
      real(wp), intent(in) :: a, b, c

      printed_median_moves = .not. (b - a)*(c - b) >= 0
   end function printed_median_moves

   !> The book's median of three (erratum MEDOF3-1).
   elemental real(wp) function printed_median(a, b, c)
      real(wp), intent(in) :: a, b, c

      printed_median = merge(merge(a, c, (c - a)*(c - b) > 0), b, printed_median_moves(a, b, c))
   end function printed_median

   !> Running averages with weights 1/4, 1/2, 1/4. The end values are copied.
   pure subroutine hanning(y, z, as_printed)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), contiguous, intent(out) :: z(:)
      logical, intent(in) :: as_printed
      integer :: n

      n = size(y)
      if (n == 0) return
      z(1) = y(1)
      if (as_printed) then
         z(2:n - 1) = (((y(:n - 2) + y(2:n - 1)) + y(2:n - 1)) + y(3:))/4
      else
         z(2:n - 1) = ((y(:n - 2) + y(3:)) + 2*y(2:n - 1))/4
      end if
      z(n) = y(n)
   end subroutine hanning

   !> The median of an end value, its neighbour, and the point one step past the end on the line
   !> through the neighbour and the next value.
   elemental real(wp) function end_value(last, neighbour, next, as_printed)
      real(wp), value :: last, neighbour, next
      logical, value :: as_printed
      real(wp) :: beyond

      if (as_printed) then
         end_value = printed_median(3*neighbour - 2*next, last, neighbour)
      else
         beyond = neighbour + 2*(neighbour - next)
         end_value = max(min(beyond, neighbour), min(max(beyond, neighbour), last))
      end if
   end function end_value

   !> Apply the end-value rule to both ends. Fewer than three values are left as they are.
   pure subroutine smooth_end_values(y, as_printed)
      real(wp), contiguous, intent(inout) :: y(:)
      logical, intent(in) :: as_printed
      integer :: n

      n = size(y)
      if (n < 3) return
      y(1) = end_value(y(1), y(2), y(3), as_printed)
      y(n) = end_value(y(n), y(n - 1), y(n - 2), as_printed)
   end subroutine smooth_end_values

   !> Split each peak or valley that is two points wide: either half becomes the end value of the
   !> sequence on its own side, if two values lie there. `at_ends` also splits a level pair at an
   !> end of y (erratum SPLIT-1).
   pure subroutine split_flats(y, z, at_ends, as_printed)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), contiguous, intent(out) :: z(:)
      logical, intent(in) :: at_ends, as_printed
      integer :: n

      n = size(y)
      if (n < 4) then
         z = y
         return
      end if
      z(:2) = y(:2)
      z(n - 1:) = y(n - 1:)
      if (as_printed) then
         z(3:n - 2) = split_value(y(:n - 4), y(2:n - 3), y(3:n - 2), y(4:n - 1), y(5:), .true.)
      else
         z(3:n - 2) = split_value(y(:n - 4), y(2:n - 3), y(3:n - 2), y(4:n - 1), y(5:), .false.)
      end if
      if (.not. at_ends) return
      if (y(1) == y(2) .and. turns(y(3), y(2), y(3), as_printed)) then
         z(2) = end_value(y(2), y(3), y(4), as_printed)
      end if
      if (y(n) == y(n - 1) .and. turns(y(n - 2), y(n - 1), y(n - 2), as_printed)) then
         z(n - 1) = end_value(y(n - 1), y(n - 2), y(n - 3), as_printed)
      end if
   end subroutine split_flats

   !> What splitting makes of c, the middle one of five consecutive values.
   elemental real(wp) function split_value(a, b, c, d, e, as_printed)
      real(wp), value :: a, b, c, d, e
      logical, value :: as_printed
      real(wp) :: neighbour, next, across, split
      logical :: first_half

      first_half = c == d
      neighbour = merge(b, d, first_half)
      next = merge(a, e, first_half)
      across = merge(e, merge(a, c, c == b), first_half)
      split = end_value(c, neighbour, next, as_printed)
      split_value = merge(split, c, turns(neighbour, c, across, as_printed))
   end function split_value

   !> Whether b is above both a and c, or below both.
   elemental logical function turns(a, b, c, as_printed)
      real(wp), value :: a, b, c
      logical, value :: as_printed

      if (as_printed) then
         turns = b /= c .and. printed_median_moves(a, b, c)
      else
         turns = max(min(a, c), min(max(a, c), b)) /= b
      end if
   end function turns
end module edapac_smoothing_steps
