!> Order statistics in linear time. With a NaN among the values the answer means nothing,
!> but every procedure still returns and stays within its array.
module edapac_selection
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_quickselect, only: place_ranks, sample_position
   implicit none
   private
   public :: select_rank, select_median, select_middle, median_of, middle_of, find_ranks, midpoint

   integer, parameter :: group = 8
   integer, parameter :: least_to_guess = 32  !! a shorter one gains nothing from a guess
   integer, parameter :: least_to_sieve = 16384  !! from here one pass of a sieve is faster

contains

   !> Halfway between a and b, correctly rounded and without overflow.
   elemental real(wp) function midpoint(a, b)
      real(wp), intent(in) :: a, b

      midpoint = 0.5_wp*(a + b)
      if (abs(midpoint) > huge(a)) midpoint = 0.5_wp*a + 0.5_wp*b
   end function midpoint

   !> Rearrange y so that y(k) is its k-th smallest, with nothing greater before it
   !> and nothing smaller after it.
   pure subroutine select_rank(y, k)
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: k

      if (k >= 1 .and. k <= size(y)) call place_ranks(size(y), y, k, k)
   end subroutine select_rank

   !> The median of y, which must not be empty and is left in some other order.
   pure subroutine select_median(y, median)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), intent(out) :: median
      real(wp) :: middle(2)

      call select_middle(y, middle)
      median = midpoint(middle(1), middle(2))
   end subroutine select_median

   !> The lower and the upper middle value of y, which are one value when its size is odd.
   !> y must not be empty, and is left in some other order. A guess at two limits close
   !> around the middle saves time if it is right, and changes nothing else.
   pure subroutine select_middle(y, middle, guess)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), intent(out) :: middle(2)
      real(wp), intent(in), optional :: guess(2)
      integer :: low, high
      logical :: found

      low = (size(y) + 1)/2
      high = size(y)/2 + 1
      found = .false.
      if (size(y) >= least_to_sieve) then
         call sieve(y, low, high, sampled_limits(y, low), middle, found)
      else if (size(y) >= least_to_guess .and. present(guess)) then
         call sieve(y, low, high, guess, middle, found)
      end if
      if (found) return
      call place_ranks(size(y), y, low, high)
      middle = [y(low), y(high)]
   end subroutine select_middle

   !> The median of y, which must not be empty.
   pure real(wp) function median_of(y)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp) :: middle(2)

      middle = middle_of(y)
      median_of = midpoint(middle(1), middle(2))
   end function median_of

   !> The lower and the upper middle value of y, which must not be empty.
   pure function middle_of(y) result(middle)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp) :: middle(2)

      middle = find_ranks(y, (size(y) + 1)/2, size(y)/2 + 1)
   end function middle_of

   !> The low-th and the high-th smallest of y. high must be low or low + 1.
   pure function find_ranks(y, low, high) result(values)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: low, high
      real(wp) :: values(2)
      real(wp), allocatable :: copy(:)
      logical :: found

      if (size(y) >= least_to_sieve) then
         call sieve(y, low, high, sampled_limits(y, low), values, found)
         if (found) return
      end if
      copy = y
      call place_ranks(size(y), copy, low, high)
      values = [copy(low), copy(high)]
   end function find_ranks

   !> Floyd and Rivest's idea: two values from a sample all but surely enclose a rank.
   pure function sampled_limits(y, rank) result(limits)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: rank
      real(wp) :: limits(2)
      real(wp), allocatable :: sample(:)
      integer :: samples, margin, ranks(2), i

      samples = int(0.6*real(size(y))**(2.0/3.0))
      margin = int(1.75*sqrt(real(samples)))
      ranks = max(1, min(samples, int(int(rank, int64)*samples/size(y)) + [-margin, margin]))
      allocate (sample, source=[(y(sample_position(i, size(y)/samples)), i=1, samples)])
      do i = 1, 2
         call place_ranks(samples, sample, ranks(i), ranks(i))
         limits(i) = sample(ranks(i))
      end do
   end function sampled_limits

   !> Find two ranks in one pass, which keeps the few values between two limits and counts the
   !> rest. found is false if the limits miss the ranks, or are too far apart.
   pure subroutine sieve(y, low, high, limits, values, found)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: low, high
      real(wp), intent(in) :: limits(2)
      real(wp), intent(out) :: values(2)
      logical, intent(out) :: found
      integer, parameter :: block = 128*group
      real(wp), allocatable :: kept(:)
      real(wp) :: tail(group)
      integer :: n, room, inside, above_floor, before, first

      n = size(y)
      room = min(n, least_to_sieve) + n/8
      allocate (kept(room + block))
      found = .false.
      inside = 0
      above_floor = 0
      tail = limits(1)
      tail(:mod(n, group)) = y(n - mod(n, group) + 1:)
      call keep_between(1, tail, limits(1), limits(2), kept, inside, above_floor)
      do first = 1, n, block
         if (inside > room) return
         call allow_interrupt(min(block, n))
         call keep_between(min(block, n - first + 1)/group, y(first:), limits(1), limits(2), &
                           kept, inside, above_floor)
      end do

      ! Values tied with either limit were not kept, so any number of ties costs no room.
      before = n - above_floor
      if (low <= before) then
         if (count(y < limits(1)) >= low) return
      end if
      if (high > before + inside) then
         if (count(y <= limits(2)) < high) return
      end if
      call place_ranks(inside, kept, max(low - before, 1), min(high - before, inside))
      values = [value_at(low - before), value_at(high - before)]
      found = .true.

   contains

      pure real(wp) function value_at(rank)
         integer, intent(in) :: rank

         if (rank < 1) then
            value_at = limits(1)
         else if (rank > inside) then
            value_at = limits(2)
         else
            value_at = kept(rank)
         end if
      end function value_at
   end subroutine sieve

   !> Append the values strictly between two limits to kept, and count those above the lower.
   !> A whole group is read before any of it is stored, so that no load waits for a store.
   pure subroutine keep_between(groups, y, lower, upper, kept, inside, above_lower)
      integer, value :: groups
      real(wp), intent(in) :: y(group, groups)
      real(wp), value :: lower, upper
      real(wp), intent(inout) :: kept(*)
      integer, intent(inout) :: inside, above_lower
      real(wp) :: held(group)
      integer(int64) :: used, above, is_above
      integer :: i, j

      used = inside
      above = above_lower
      do j = 1, groups
         held = y(:, j)
         do i = 1, group
            kept(used + 1) = held(i)
            is_above = merge(1, 0, held(i) > lower)
            above = above + is_above
            used = used + iand(is_above, merge(1_int64, 0_int64, held(i) < upper))
         end do
      end do
      inside = int(used)
      above_lower = int(above)
   end subroutine keep_between
end module edapac_selection
