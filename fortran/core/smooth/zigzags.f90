!> Many passes of 5, 7, 9 or S over a long zigzag at once, with the literal passes' result.
!>
!> A zigzag wears away from its ends by a few places in each pass. If its height varies, every
!> value in it changes in every pass meanwhile, so the literal work is quadratic. But most
!> windows hold just one more high value than low, or one more low than high, so the median is the
!> least high or the greatest low. Many passes then give the least high, or the greatest low, of a
!> wide range, which doubling finds. Only the ends of the zigzag need the passes one by one.
module edapac_zigzags
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_repeated_medians, only: repeat_medians_of_3, work_limit
   use edapac_running_medians, only: running_medians
   use edapac_smoothing_steps, only: split_flats
   implicit none
   private
   public :: settle

   !> Running medians of an odd span; or, if `span` is `splitting`, S and then 3R.
   type, public :: repeated_step
      integer :: span
      logical :: split_ends = .false.
   end type repeated_step

   integer, parameter, public :: splitting = 0

   !> Once 3R has been applied, S reaches 2 places and leaves at most 4 peaks and valleys in a row,
   !> so the 3R after it reaches only 2 more.
   integer, parameter :: reach_of_splitting = 4
   integer(int64), parameter :: few = 16  ! so many passes are quickest one by one

contains

   !> Repeat a step until nothing changes. `settled` is false if the work limit came first.
   pure subroutine settle(step, y, spare, settled)
      type(repeated_step), intent(in) :: step
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), contiguous, intent(out) :: spare(:)
      logical, intent(out) :: settled
      real(wp), allocatable :: before(:)
      integer(int64) :: round, passes, work_left

      work_left = 4*work_limit(size(y))
      passes = few
      round = 0
      do while (work_left > 0 .and. passes <= 64*(size(y) + 1000_int64))
         before = y
         call pass(step, before, spare)
         settled = all(spare == y)
         y = spare
         if (settled) return
         round = round + 1
         if (round < few) cycle
         call advance(step, y, passes, [.false., .false.], work_left)
         passes = 8*passes
      end do
   end subroutine settle

   !> z receives y after one pass, and y is lost.
   pure subroutine pass(step, y, z)
      type(repeated_step), intent(in) :: step
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), intent(out) :: z(size(y))

      call allow_interrupt(size(y))
      if (step%span == splitting) then
         call split_flats(y, z, step%split_ends, as_printed=.false.)
         y = z
         call repeat_medians_of_3(y, z)
      else
         call running_medians(y, step%span, z)
      end if
   end subroutine pass

   !> Apply an even number of passes to y, one by one.
   pure subroutine make_passes(step, y, passes, spare)
      type(repeated_step), intent(in) :: step
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: passes
      real(wp), intent(out) :: spare(size(y))
      integer :: k

      do k = 1, passes/2
         call pass(step, y, spare)
         call pass(step, spare, y)
      end do
   end subroutine make_passes

   !> How far so many passes can carry a value's influence in y.
   pure integer function reach(step, passes, y)
      type(repeated_step), intent(in) :: step
      integer(int64), intent(in) :: passes
      real(wp), intent(in) :: y(:)

      reach = int(min(passes*merge(reach_of_splitting, step%span/2, step%span == splitting), &
                      size(y, kind=int64)))
   end function reach

   !> Apply passes, a power of two of them, to y. Where y was `cut` from a longer sequence, the
   !> values within their reach of that end are left wrong.
   !>
   !> Each block of that width leaps if it can. The others take half the passes, twice.
   pure recursive subroutine advance(step, y, passes, cut, work_left)
      type(repeated_step), intent(in) :: step
      real(wp), contiguous, intent(inout) :: y(:)
      integer(int64), intent(in) :: passes
      logical, intent(in) :: cut(2)
      integer(int64), intent(inout) :: work_left
      real(wp), allocatable :: before(:), part(:)
      integer :: width, first, last, final, waiting, from, to, spoilt(2)
      logical :: part_cut(2), leapt

      if (work_left <= 0) return
      before = y
      if (passes <= few) then
         call make_passes(step, y, int(passes), before)
         work_left = work_left - passes*size(y)
         return
      end if

      width = reach(step, passes, y)
      waiting = merge(width + 1, 1, cut(1))  ! the first place that is not yet done
      final = size(y) - merge(width, 0, cut(2))
      last = waiting - 1
      do while (last < final)
         first = last + 1
         last = last + min(width, final - last)
         call surround(first, last, part, from, to, part_cut)
         call leap(step, part, passes, part_cut, leapt)
         if (leapt) y(first:last) = part(first - from + 1:last - from + 1)
         if (.not. leapt .and. last < final) cycle

         associate (until => merge(first - 1, last, leapt))
            if (waiting <= until) then
               call surround(waiting, until, part, from, to, part_cut)
               spoilt = merge(width/2, 0, part_cut)
               call advance(step, part, passes/2, part_cut, work_left)
               call advance(step, part(1 + spoilt(1):size(part) - spoilt(2)), passes/2, part_cut, &
                            work_left)
               y(waiting:until) = part(waiting - from + 1:until - from + 1)
            end if
         end associate
         waiting = last + 1
      end do

   contains

      !> Copy the values, `from` to `to`, on which places `first` to `last` depend.
      pure subroutine surround(first, last, part, from, to, part_cut)
         integer, intent(in) :: first, last
         real(wp), allocatable, intent(out) :: part(:)
         integer, intent(out) :: from, to
         logical, intent(out) :: part_cut(2)

         from = max(1, first - width)
         to = last + min(width, size(before) - last)
         part = before(from:to)
         part_cut = cut .or. [from > 1, to < size(before)]
      end subroutine surround
   end subroutine advance

   !> As `advance`, in one leap, if y is a single zigzag or two passes leave it as it is.
   pure subroutine leap(step, y, passes, cut, leapt)
      type(repeated_step), intent(in) :: step
      real(wp), contiguous, intent(inout) :: y(:)
      integer(int64), intent(in) :: passes
      logical, intent(in) :: cut(2)
      logical, intent(out) :: leapt

      leapt = .false.
      if (all(cut) .and. step%span == splitting) then
         call flatten_pairs(y, passes, leapt)
      else if (all(cut)) then
         call flatten(y, step%span, passes, leapt)
      end if
      if (.not. leapt) leapt = is_still(step, y, cut)
   end subroutine leap

   !> Whether two passes change nothing beyond their reach of a cut. It goes piece by piece, so as
   !> to stop at the first change.
   pure logical function is_still(step, y, cut)
      type(repeated_step), intent(in) :: step
      real(wp), contiguous, intent(in) :: y(:)
      logical, intent(in) :: cut(2)
      integer, parameter :: piece = 128, margin = 8  ! the reach of two passes of any step
      real(wp) :: after(piece + 2*margin), spare(piece + 2*margin)
      integer :: first, last, final, from, length

      is_still = .true.
      final = size(y) - merge(reach(step, 2_int64, y), 0, cut(2))
      do first = 1 + merge(reach(step, 2_int64, y), 0, cut(1)), final, piece
         last = min(first + piece - 1, final)
         from = max(1, first - margin)
         length = min(size(y), last + margin) - from + 1
         after(:length) = y(from:from + length - 1)
         call make_passes(step, after(:length), 2, spare)
         is_still = all(after(first - from + 1:last - from + 1) == y(first:last))
         if (.not. is_still) return
      end do
   end function is_still

   !> On a zigzag of level pairs, S and 3R do to the pairs what 3 does to single values.
   pure subroutine flatten_pairs(y, passes, done)
      real(wp), contiguous, intent(inout) :: y(:)
      integer(int64), intent(in) :: passes
      logical, intent(out) :: done
      real(wp), allocatable :: pairs(:)
      integer :: first, last

      first = merge(1, 2, y(1) == y(2))
      last = size(y) - mod(size(y) - first + 1, 2)
      done = all(y(first:last:2) == y(first + 1:last:2))
      if (.not. done) return
      pairs = y(first:last:2)
      call flatten(pairs, 3, passes, done)
      y(first:last:2) = pairs
      y(first + 1:last:2) = pairs
   end subroutine flatten_pairs

   !> Apply passes of medians to y, if it is one zigzag. Both its ends are left wrong.
   !>
   !> A window with a larger majority than one takes its second least high. That matters only while
   !> a small value has yet to spread, and just as two meet. So the first and last passes are made
   !> one by one.
   pure subroutine flatten(y, span, passes, done)
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: span
      integer(int64), intent(in) :: passes
      logical, intent(out) :: done
      integer, parameter :: first_passes = 6, last_passes = 2
      real(wp), allocatable :: sides(:), spare(:)
      integer, allocatable :: lefts(:), rights(:), further(:)
      integer(int64) :: stride

      call find_sides(y, span, sides, done)
      if (.not. done) return
      allocate (spare(size(y)))
      call make_passes(repeated_step(span), y, first_passes, spare)
      lefts = range_ends(sides, span, leftwards=.true.)
      rights = range_ends(sides, span, leftwards=.false.)
      y = sides*y  ! The greatest low is now a least value too.
      stride = 2  ! the passes that bring a value from the ends of its range
      do while (stride < passes)
         call allow_interrupt(size(y))
         if (stride >= first_passes + last_passes) then
            spare = min(y(lefts), y, y(rights))
            y = spare
         end if
         further = lefts(lefts)
         lefts = further
         further = rights(rights)
         rights = further
         stride = 2*stride
      end do
      y = sides*y
      call make_passes(repeated_step(span), y, last_passes, spare)
   end subroutine flatten

   !> Mark the highs of y by 1 and the lows by -1. y is one zigzag if no run of either fills half a
   !> window, and two passes bring the marks back.
   pure subroutine find_sides(y, span, sides, is_zigzag)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: span
      real(wp), allocatable, intent(out) :: sides(:)
      logical, intent(out) :: is_zigzag
      real(wp) :: top_of_lows, bottom_of_highs
      integer :: half, i

      is_zigzag = .false.
      half = span/2
      top_of_lows = -huge(y)
      bottom_of_highs = huge(y)
      do i = 1, size(y) - half
         top_of_lows = max(top_of_lows, minval(y(i:i + half)))
         bottom_of_highs = min(bottom_of_highs, maxval(y(i:i + half)))
         if (top_of_lows >= bottom_of_highs) return
      end do
      sides = merge(1.0_wp, -1.0_wp, y - top_of_lows > bottom_of_highs - y)
      is_zigzag = is_still(repeated_step(span), sides, cut=[.true., .true.])
   end subroutine find_sides

   !> For each place, the furthest on one side whose value two passes can bring to it. The passes
   !> themselves show that, on a zigzag that is narrowest at that end.
   pure function range_ends(sides, span, leftwards) result(ends)
      real(wp), contiguous, intent(in) :: sides(:)
      integer, intent(in) :: span
      logical, intent(in) :: leftwards
      integer, allocatable :: ends(:)
      real(wp), allocatable :: heights(:), spare(:)
      integer :: n, i

      n = size(sides)
      allocate (heights(n), spare(n))
      do i = 1, n
         heights(i) = sides(i)*merge(i, n + 1 - i, leftwards)
      end do
      call make_passes(repeated_step(span), heights, 2, spare)
      ends = int(abs(heights))
      if (.not. leftwards) ends = n + 1 - ends
   end function range_ends
end module edapac_zigzags
