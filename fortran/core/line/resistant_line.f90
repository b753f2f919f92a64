!> The resistant line (Chapter 5). Its slope leaves the left and the right third of the points
!> with equal median residuals, and its intercept is the median of all residuals, or on request
!> that of the hand method.
module edapac_resistant_line
   use edapac_finite, only: all_finite, is_finite
   use edapac_status, only: line_not_finite, no_steps
   use edapac_kinds, only: wp
   use edapac_selection, only: median_of, midpoint, select_median, select_middle
   use edapac_thirds, only: left, middle, right, split_into_thirds, thirds
   implicit none
   private
   public :: fit_line, fit_line_in, tilt

   !> No search takes more steps, whatever limit it is given.
   integer, parameter, public :: most_steps = 1000

   type, public :: line_options
      integer :: max_steps = 100
      real(wp) :: tolerance = 1.0e-10_wp  !! on the slope: relative, but absolute as printed
      logical :: as_printed = .false.
      real(wp) :: epsi = 0                !! the book's EPSI; used only as printed
      logical :: level_by_thirds = .false.
   end type line_options

   type, public :: line_fit
      integer :: status = 0               !! 0, or a number of edapac_status
      real(wp) :: slope = 0, intercept = 0
      logical :: converged = .false.
      real(wp) :: bounds(2) = 0           !! on the slope
      real(wp), allocatable :: slopes(:)  !! one for each step
      type(thirds) :: parts
      real(wp) :: origin(2) = 0           !! x and y are measured from here, to save their digits
      real(wp) :: level = 0               !! the height of the line above the origin
   end type line_fit

   !> A slope, and the right third's median residual less the left third's. The gap falls as the
   !> slope rises, at least as fast as the distance between the inner edges of the thirds.
   type :: trial
      real(wp) :: slope, gap
      real(wp) :: height  !! the size of the middle residuals, which sets the gap's rounding error
   end type trial

contains

   !> Fit a line to two or more points in any order. The residuals are in that order.
   pure subroutine fit_line(x, y, options, fit, residuals)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      type(line_options), intent(in) :: options
      type(line_fit), intent(out) :: fit
      real(wp), contiguous, intent(out) :: residuals(:)
      real(wp), allocatable :: work_x(:), work_y(:)

      allocate (work_x(size(x)), work_y(size(x)))
      fit%slopes = [real(wp) ::]
      fit%status = line_not_finite
      if (.not. (all_finite(x) .and. all_finite(y))) return
      call fit_line_in(x, y, options, fit, residuals, work_x, work_y)
   end subroutine fit_line

   !> The same, for points known to be finite, in the caller's work arrays of their size.
   pure subroutine fit_line_in(x, y, options, fit, residuals, work_x, work_y)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      type(line_options), intent(in) :: options
      type(line_fit), intent(out) :: fit
      real(wp), contiguous, intent(out) :: residuals(:), work_x(:), work_y(:)

      fit%slopes = [real(wp) ::]
      fit%status = no_steps
      if (options%max_steps < 1) return
      call split_into_thirds(x, y, work_x, work_y, fit%parts, fit%status)
      if (fit%status /= 0) return
      if (.not. options%as_printed) then
         fit%origin(1) = midpoint(fit%parts%left_edge, fit%parts%right_edge)
         fit%origin(2) = midpoint(fit%parts%y(left), fit%parts%y(right))
      end if

      call find_slope(work_x, work_y, options, fit, residuals)
      if (fit%status /= 0) return
      call tilt(x, y, fit%origin, fit%slope, residuals)
      if (options%level_by_thirds) then
         fit%level = level_by_thirds(work_x, work_y, fit, options%max_steps == 1)
      else
         fit%level = median_of(residuals)
      end if
      residuals = residuals - fit%level
      fit%intercept = fit%level
      if (.not. options%as_printed) then
         fit%intercept = (fit%origin(2) - fit%slope*fit%origin(1)) + fit%level
      end if
      if (.not. (is_finite(fit%intercept) .and. all_finite(residuals))) fit%status = line_not_finite
   end subroutine fit_line_in

   !> The hand method's level: the mean height of the summary points of the residuals (Section 5.6)
   !> or, for the initial line, of the data's summary points above that line (Section 5.3).
   !> The points are grouped into thirds.
   pure real(wp) function level_by_thirds(x, y, fit, initial) result(level)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      type(line_fit), intent(in) :: fit
      logical, intent(in) :: initial
      real(wp), allocatable :: residuals(:)
      real(wp) :: heights(3)
      integer :: part, last

      call tilt(fit%parts%x, fit%parts%y, fit%origin, fit%slope, heights)
      if (.not. initial) then
         allocate (residuals(size(x)))
         call tilt(x, y, fit%origin, fit%slope, residuals)
         do part = left, right
            if (fit%parts%sizes(part) == 0) cycle
            last = sum(fit%parts%sizes(:part))
            call select_median(residuals(last - fit%parts%sizes(part) + 1:last), heights(part))
         end do
      end if
      level = midpoint(heights(left), heights(right))
      if (fit%parts%sizes(middle) > 0) level = level + (heights(middle)/3 - level/3)
   end function level_by_thirds

   !> The residuals from a line through the origin given.
   pure subroutine tilt(x, y, origin, slope, residuals)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      real(wp), intent(in) :: origin(2), slope
      real(wp), contiguous, intent(out) :: residuals(:)

      residuals = (y - origin(2)) - slope*(x - origin(1))
   end subroutine tilt

   !> Try a slope on points that are grouped into thirds.
   pure subroutine try(slope, x, y, fit, work, tried)
      real(wp), value :: slope
      real(wp), contiguous, intent(in) :: x(:), y(:)
      type(line_fit), intent(inout) :: fit
      real(wp), contiguous, intent(out) :: work(:)
      type(trial), intent(out) :: tried
      real(wp) :: on_left(2), on_right(2)

      associate (n => size(x), lefts => fit%parts%sizes(left), rights => fit%parts%sizes(right))
         call tilt(x(:lefts), y(:lefts), fit%origin, slope, work(:lefts))
         call select_middle(work(:lefts), on_left)
         call tilt(x(n - rights + 1:), y(n - rights + 1:), fit%origin, slope, work(:rights))
         call select_middle(work(:rights), on_right)
      end associate
      tried%slope = slope
      tried%gap = midpoint(on_right(1), on_right(2)) - midpoint(on_left(1), on_left(2))
      tried%height = maxval(abs([on_left, on_right]))
      if (.not. (is_finite(slope) .and. is_finite(tried%gap))) fit%status = line_not_finite
   end subroutine try

   !> Start from the outer summary points, and correct that slope by the slope of its residuals,
   !> doubled until they tilt the other way (Sections 5.5 and 5.6). Then close in.
   pure subroutine find_slope(x, y, options, fit, work)
      real(wp), contiguous, intent(in) :: x(:), y(:)
      type(line_options), intent(in) :: options
      type(line_fit), intent(inout) :: fit
      real(wp), contiguous, intent(out) :: work(:)
      type(trial) :: first, near, far
      real(wp) :: span, correction

      span = fit%parts%x(right) - fit%parts%x(left)
      if (options%as_printed) span = max(span, options%epsi)
      if (.not. is_finite(span)) fit%status = line_not_finite
      call try((fit%parts%y(right) - fit%parts%y(left))/span, x, y, fit, work, first)
      if (fit%status /= 0) return
      fit%slopes = [first%slope]
      correction = first%gap/span
      ! Level summary points make 0 the exact answer, though rounding may leave a gap.
      if (correction == 0 .or. is_root(first, options, fit%parts) .or. &
          (first%slope == 0 .and. .not. options%as_printed)) then
         call finish(first, first, .true., options, fit)
         return
      end if

      near = first
      do
         call try(first%slope + correction, x, y, fit, work, far)
         if (fit%status /= 0) return
         if (is_root(far, options, fit%parts) .or. (far%gap > 0 .neqv. first%gap > 0)) exit
         near = far
         correction = 2*correction
      end do
      if (options%as_printed .and. far%gap == 0) then
         call finish(far, far, .true., options, fit)
      else if (options%max_steps == 1 .and. .not. options%as_printed) then  ! RLINE-2
         call finish(first, far, .false., options, fit)
      else
         fit%slopes = [fit%slopes, far%slope]
         call close_in(near, far, x, y, options, fit, work)
      end if
   end subroutine find_slope

   !> Dekker and Brent's search: interpolate while that shrinks the bracket fast, else halve it.
   pure subroutine close_in(previous, best, x, y, options, fit, work)
      type(trial), intent(inout) :: previous, best  !! on entry, on either side of the root
      real(wp), contiguous, intent(in) :: x(:), y(:)
      type(line_options), intent(in) :: options
      type(line_fit), intent(inout) :: fit
      real(wp), contiguous, intent(out) :: work(:)
      integer, parameter :: patience = 10
      type(trial) :: opposite
      real(wp) :: moves(2), least_move, half_width, move, next
      logical :: crossed, close_enough

      crossed = .true.
      do
         if (crossed) then
            opposite = previous
            moves = best%slope - previous%slope
         end if
         if (abs(opposite%gap) < abs(best%gap)) then
            previous = best
            best = opposite
            opposite = previous
         end if
         half_width = 0.5_wp*(opposite%slope - best%slope)
         if (options%as_printed) then  ! RLINE-4
            least_move = 2*options%epsi*abs(best%slope) + 0.5_wp*options%tolerance
         else
            least_move = max(max(0.5_wp*options%tolerance, 2*epsilon(move))*abs(best%slope), &
                             epsilon(move)*tiny(move))
         end if
         close_enough = abs(half_width) <= least_move .or. is_root(best, options, fit%parts)
         if (size(fit%slopes) >= min(options%max_steps, most_steps)) then
            if (options%as_printed) then  ! RLINE-3
               call finish(best, opposite, .false., options, fit)
               fit%bounds = [min(previous%slope, opposite%slope), &
                             max(previous%slope, opposite%slope)]
               return
            end if
            exit
         end if
         if (close_enough) exit

         call choose_move(previous, best, half_width, least_move, options%as_printed, moves)
         move = moves(1)
         if (abs(move) <= least_move) move = sign(least_move, half_width)
         next = best%slope + move
         if (size(fit%slopes) >= patience .and. .not. options%as_printed) then
            call halve_magnitudes(best%slope, opposite%slope, next)
         end if
         previous = best
         call try(next, x, y, fit, work, best)
         if (fit%status /= 0) return
         fit%slopes = [fit%slopes, best%slope]
         crossed = best%gap*sign(1.0_wp, opposite%gap) > 0
      end do
      call finish(best, opposite, close_enough, options, fit)
   end subroutine close_in

   !> Replace the last two moves, of which the first is the later, by the next and the last.
   pure subroutine choose_move(previous, best, half_width, least_move, as_printed, moves)
      type(trial), intent(in) :: previous, best
      real(wp), intent(in) :: half_width, least_move
      logical, intent(in) :: as_printed
      real(wp), intent(inout) :: moves(2)
      real(wp) :: base, shrinkage, top, bottom

      ! The printed secant spans the bracket even when its gaps are from one side (RLINE-6).
      base = merge(2*half_width, previous%slope - best%slope, as_printed)
      shrinkage = best%gap/previous%gap
      top = base*shrinkage
      bottom = merge(shrinkage - 1, 1 - shrinkage, top > 0)
      top = abs(top)
      if (2*top < 3*half_width*bottom - abs(least_move*bottom) .and. &
          top < abs(0.5_wp*moves(2)*bottom)) then
         moves = [top/bottom, moves(1)]
      else
         moves = half_width
      end if
   end subroutine choose_move

   !> Wild values of x can put the root hundreds of powers of two below an end of the bracket.
   !> While the ends differ in sign or much in size, replace the next slope by one that finds it.
   pure subroutine halve_magnitudes(one_end, other_end, next)
      real(wp), intent(in) :: one_end, other_end
      real(wp), intent(inout) :: next
      real(wp) :: small, large

      small = max(min(abs(one_end), abs(other_end)), tiny(small))
      large = max(abs(one_end), abs(other_end))
      if (min(one_end, other_end) < 0 .and. max(one_end, other_end) > 0) then
         next = 0
      else if (large/4 > small) then
         next = sign(sqrt(small)*sqrt(large), one_end + other_end)
      end if
   end subroutine halve_magnitudes

   !> Whether the gap alone shows the slope to be within the tolerance.
   pure logical function is_root(tried, options, parts)
      type(trial), intent(in) :: tried
      type(line_options), intent(in) :: options
      type(thirds), intent(in) :: parts

      is_root = tried%gap == 0
      if (is_root .or. options%as_printed) return
      is_root = abs(tried%gap)/inner_span(parts) <= options%tolerance*abs(tried%slope)
   end function is_root

   pure real(wp) function inner_span(parts)
      type(thirds), intent(in) :: parts

      inner_span = min(parts%right_edge - parts%left_edge, huge(inner_span))
   end function inner_span

   !> Take the best slope. The root lies between it and a slope whose gap has the other sign,
   !> and no further from it than its gap allows. The bounds also allow for rounding.
   pure subroutine finish(best, other, converged, options, fit)
      type(trial), intent(in) :: best, other
      logical, intent(in) :: converged
      type(line_options), intent(in) :: options
      type(line_fit), intent(inout) :: fit
      real(wp) :: reach, slack

      fit%slope = best%slope
      fit%converged = converged
      if (options%as_printed) return
      reach = best%gap/inner_span(fit%parts)
      if (best%gap > 0 .neqv. other%gap > 0) then
         reach = sign(min(abs(reach), abs(other%slope - best%slope)), reach)
      end if
      slack = 8*epsilon(slack)*(abs(best%slope) + abs(reach) + best%height/inner_span(fit%parts))
      fit%bounds = best%slope + [min(reach, 0.0_wp) - slack, max(reach, 0.0_wp) + slack]
   end subroutine finish
end module edapac_resistant_line
