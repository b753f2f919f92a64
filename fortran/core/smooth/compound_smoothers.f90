!> Compound smoothers: a list of steps, applied once or twice.
!>
!> A long sequence is smoothed in overlapping pieces that stay in the processor's cache. Each is
!> treated as a whole sequence, which spoils a margin at either cut; the overlap covers that.
module edapac_compound_smoothers
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_repeated_medians, only: repeat_medians_of_3, repeat_wide_medians
   use edapac_running_medians, only: running_medians
   use edapac_smoothing_steps, only: hanning, smooth_end_values, split_flats
   use edapac_status, only: smooth_not_finite, success, unsettled
   use edapac_whole_numbers, only: equal_steps, exact_decimals, make_whole, whole_scale
   use edapac_zigzags, only: repeated_step, settle, splitting
   implicit none
   private
   public :: smoother, smooth_sequence, trace_steps

   !> A step from 2 to 9 is a running median, and `repeated` plus an odd span repeats one.
   !> Even spans must come in pairs. `split` is not followed by 3R, but each round of
   !> `repeated_split` is.
   integer, parameter, public :: repeated = 10, hann = 20, end_rule = 21, split = 22, &
                                 repeated_split = 23

   type :: smoother
      integer, allocatable :: steps(:)
      logical :: twice = .false.
      logical :: split_ends = .false.
      real(wp) :: precision = epsilon(1.0_wp)  !! that in which the caller held the data
   end type smoother

   !> A sequence on its way through the steps.
   type :: workspace
      real(wp), allocatable :: values(:), spare(:)
      integer :: length = 0
      logical :: between_points = .false.  ! after an odd number of even spans
      type(whole_scale) :: whole  ! what makes the data whole numbers, if anything does
      real(wp) :: factor = 1  ! what the data were multiplied by: for that, or for headroom
      integer :: margins(2) = 0  ! how many values at either end a cut would have spoilt
      integer :: status = success
   end type workspace

   integer, parameter :: piece_length = 1024
   integer, parameter :: zigzag_allowance = 48
   real(wp), parameter :: headroom = 16  ! no intermediate value exceeds the data by this factor

contains

   !> Separate y, which holds at least four finite values, into smooth and rough.
   !> `copy` receives y, which costs least while each piece of it is in the cache.
   pure subroutine smooth_sequence(method, y, copy, smooth, rough, status)
      type(smoother), intent(in) :: method
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), contiguous, intent(out) :: copy(:), smooth(:), rough(:)
      integer, intent(out) :: status
      type(workspace) :: work
      logical :: done

      call allow_interrupt(min(size(y), piece_length)*size(method%steps))
      work%whole = scale_of(method, y)
      call smooth_in_pieces(method, y, work%whole, copy, smooth, rough, status, done)
      if (done) return
      allocate (work%values(size(y) + 1), work%spare(size(y) + 1))
      call smooth_piece(method, y, smooth, work)
      deallocate (work%spare)
      status = work%status
      call separate(size(y), y, work%values, work, smooth, rough, status)
      deallocate (work%values)
      copy = y
   end subroutine smooth_sequence

   !> The sequence after each step: a column of `stages` each, `lengths` long. For `twice`, the
   !> rough comes next, and then the same steps on that.
   pure subroutine trace_steps(method, y, stages, lengths, status)
      type(smoother), intent(in) :: method
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(out) :: stages(:, :)
      integer, intent(out) :: lengths(:), status
      type(workspace) :: work
      real(wp), allocatable :: loaded(:)
      real(wp) :: origin
      integer :: k, step

      allocate (work%values(size(y) + 1), work%spare(size(y) + 1))
      work%whole = scale_of(method, y)
      call load(size(y), y, work)
      loaded = work%values(:size(y))
      origin = work%whole%origin
      do k = 1, size(lengths)
         step = mod(k, size(method%steps) + 1)
         if (step == 0) then
            work%values(:size(y)) = loaded - work%values(:size(y))
            origin = 0
         else
            call apply_step(method%steps(step), method%split_ends, work)
         end if
         lengths(k) = work%length
         stages(:work%length, k) = work%values(:work%length)/work%factor + origin + 0
      end do
      status = work%status
   end subroutine trace_steps

   !> Splitting turns on exact ties, so for its sake values that are within rounding error of equal
   !> steps lie on them. Other steps need no such favour, and their medians stay the data's values.
   pure type(whole_scale) function scale_of(method, y)
      type(smoother), intent(in) :: method
      real(wp), contiguous, intent(in) :: y(:)

      if (any(method%steps >= split)) then
         scale_of = equal_steps(y, method%precision)
      else
         scale_of = exact_decimals(y)
      end if
   end function scale_of

   !> `done` is false if the sequence is short, or if a step reaches further than the overlap.
   pure subroutine smooth_in_pieces(method, y, whole, copy, smooth, rough, status, done)
      type(smoother), intent(in) :: method
      real(wp), contiguous, intent(in) :: y(:)
      type(whole_scale), intent(in) :: whole
      real(wp), contiguous, intent(out) :: copy(:), smooth(:), rough(:)
      integer, intent(out) :: status
      logical, intent(out) :: done
      type(workspace) :: work
      real(wp), allocatable :: first_smooth(:)
      integer :: overlap, room, first, last, from, to

      done = .false.
      status = success
      overlap = sum(reach(method%steps))*merge(2, 1, method%twice)
      if (any(method%steps == repeated + 3)) overlap = overlap + zigzag_allowance
      if (size(y) <= 2*piece_length .or. overlap >= piece_length) return
      work%whole = whole
      room = piece_length + 2*overlap + 1
      allocate (work%values(room), work%spare(room), first_smooth(room))
      do first = 1, size(y), piece_length
         last = min(size(y), first + piece_length - 1)
         from = max(1, min(first, size(y) - piece_length + 1) - overlap)
         to = min(size(y), last + overlap)
         call smooth_piece(method, y(from:to), first_smooth, work)
         if (from > 1 .and. work%margins(1) > first - from) return
         if (to < size(y) .and. work%margins(2) > to - last) return
         call separate(last - first + 1, y(first:), work%values(first - from + 1:), work, &
                       smooth(first:), rough(first:), status)
         copy(first:last) = y(first:last)
      end do
      done = .true.
   end subroutine smooth_in_pieces

   !> How far a step carries a value's influence, zigzags apart; a whole piece if unbounded.
   elemental integer function reach(step)
      integer, intent(in) :: step

      select case (step)
      case (2:9)
         reach = step/2
      case (hann, end_rule, repeated + 3)
         reach = 1
      case (split)
         reach = 2
      case default
         reach = piece_length
      end select
   end function reach

   !> Leave the smooth of y, scaled, in the workspace.
   pure subroutine smooth_piece(method, y, first_smooth, work)
      type(smoother), intent(in) :: method
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(out) :: first_smooth(size(y))
      type(workspace), intent(inout) :: work

      call load(size(y), y, work)
      call apply_steps(method, work)
      if (.not. method%twice) return
      first_smooth = work%values(:size(y))
      if (work%whole%applies) then
         work%values(:size(y)) = y
         call make_whole(work%values(:size(y)), work%whole)
         work%values(:size(y)) = work%values(:size(y)) - first_smooth
      else
         work%values(:size(y)) = y*work%factor - first_smooth
      end if
      call apply_steps(method, work)
      work%values(:size(y)) = first_smooth + work%values(:size(y))
   end subroutine smooth_piece

   pure subroutine load(n, y, work)
      integer, intent(in) :: n
      real(wp), intent(in) :: y(n)
      type(workspace), intent(inout) :: work
      real(wp) :: largest
      integer :: i

      largest = 0
      do i = 1, n
         work%values(i) = y(i)
         largest = max(largest, abs(y(i)))
      end do
      work%factor = work%whole%factor
      if (work%whole%applies) then
         call make_whole(work%values(:n), work%whole)
      else if (largest > huge(y)/headroom) then
         work%factor = 1/headroom
         work%values(:n) = y*work%factor
      end if
      work%length = n
      work%margins = 0
   end subroutine load

   !> Adding 0 turns -0 into 0. MIN and MAX choose between the two as the processor likes.
   pure subroutine separate(n, y, scaled_smooth, work, smooth, rough, status)
      integer, intent(in) :: n
      real(wp), intent(in) :: y(n), scaled_smooth(n)
      type(workspace), intent(in) :: work
      real(wp), intent(out) :: smooth(n), rough(n)
      integer, intent(inout) :: status
      real(wp) :: inverse
      integer :: i

      if (work%whole%applies) then
         smooth = scaled_smooth/work%factor + work%whole%origin + 0
         rough = y
         call make_whole(rough, work%whole)
         rough = (rough - scaled_smooth)/work%factor + 0
         return
      end if
      inverse = 1/work%factor
      do i = 1, n
         smooth(i) = scaled_smooth(i)*inverse + 0
         rough(i) = y(i) - smooth(i)
      end do
      if (work%factor == 1) return
      if (any(abs(rough) > huge(y))) status = smooth_not_finite
   end subroutine separate

   pure subroutine apply_steps(method, work)
      type(smoother), intent(in) :: method
      type(workspace), intent(inout) :: work
      integer :: k

      do k = 1, size(method%steps)
         if (work%status /= success) return
         if (needs_two_passes(method%steps(:k))) then
            call apply_step(3, method%split_ends, work)
            call apply_step(3, method%split_ends, work)
         else
            call apply_step(method%steps(k), method%split_ends, work)
         end if
      end do
   end subroutine apply_steps

   !> Whether the steps end in 3R, S and 3R, with or without the end-value rule before S. After 3R,
   !> S leaves at most four peaks and valleys in a row, and two passes of 3 remove those.
   pure logical function needs_two_passes(steps)
      integer, intent(in) :: steps(:)
      integer :: k

      k = size(steps)
      needs_two_passes = .false.
      if (k < 3) return
      if (steps(k) /= repeated + 3 .or. steps(k - 1) /= split) return
      if (steps(k - 2) == end_rule .and. k > 3) k = k - 1
      needs_two_passes = steps(k - 2) == repeated + 3
   end function needs_two_passes

   pure subroutine apply_step(step, split_ends, work)
      integer, intent(in) :: step
      logical, intent(in) :: split_ends
      type(workspace), intent(inout) :: work
      real(wp), allocatable :: held(:)
      integer :: n
      logical :: settled

      n = work%length
      if (n >= piece_length) call allow_interrupt(n)  ! A short sequence has one call in all.
      if (step == repeated + 3) call widen_margins(work%values(:n), work%margins)
      work%margins = min(n, work%margins + reach(step))
      select case (step)
      case (2:9)
         if (mod(step, 2) == 0) then
            work%between_points = .not. work%between_points
            work%length = n + merge(1, -1, work%between_points)
         end if
         call running_medians(work%values(:n), step, work%spare(:work%length))
      case (hann)
         call hanning(work%values(:n), work%spare(:n), as_printed=.false.)
      case (split)
         call split_flats(work%values(:n), work%spare(:n), split_ends, as_printed=.false.)
      case (repeated + 3)
         call repeat_medians_of_3(work%values(:n), work%spare(:n))
      case (repeated + 5, repeated + 7, repeated + 9)
         call repeat_wide_medians(work%values(:n), step - repeated, work%spare(:n), settled)
         if (.not. settled) then
            call settle(repeated_step(step - repeated), work%spare(:n), work%values(:n), settled)
         end if
         if (.not. settled) work%status = unsettled
      case (end_rule)
         call smooth_end_values(work%values(:n), as_printed=.false.)
         return
      case default
         call settle(repeated_step(splitting, split_ends), work%values(:n), work%spare(:n), settled)
         if (.not. settled) work%status = unsettled
         return
      end select
      call move_alloc(work%values, held)
      call move_alloc(work%spare, work%values)
      call move_alloc(held, work%spare)
   end subroutine apply_step

   !> Under 3R, influence runs along a zigzag as far as the first value between its neighbours.
   pure subroutine widen_margins(y, margins)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(inout) :: margins(2)
      integer :: side, i

      do side = 1, 2
         do while (margins(side) < min(piece_length, size(y) - 2))
            i = merge(margins(1) + 2, size(y) - margins(2) - 1, side == 1)
            if (y(i) >= min(y(i - 1), y(i + 1)) .and. y(i) <= max(y(i - 1), y(i + 1))) exit
            margins(side) = margins(side) + 1
         end do
      end do
   end subroutine widen_margins
end module edapac_compound_smoothers
