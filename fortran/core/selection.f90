!> Order statistics in linear time. With a NaN among the values the answer means nothing,
!> but every procedure still returns and stays within its array.
module edapac_selection
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   implicit none
   private
   public :: select_rank, select_median, select_middle, median_of, middle_of, find_ranks, midpoint

   integer, parameter :: group = 8
   integer, parameter :: most_to_sort = 12  !! a stretch this short is sorted outright
   integer, parameter :: least_to_guess = 32  !! a shorter one gains nothing from a guess
   integer, parameter :: least_to_sample = 100  !! a shorter one pivots on a median of three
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

   !> A scrambled position within the i-th run of stride values, so that no period in the data
   !> lines up with the sample.
   pure integer function sample_position(i, stride)
      integer, intent(in) :: i, stride
      integer(int64) :: bits

      bits = iand(i*2654435761_int64, 2_int64**32 - 1)
      bits = iand(ieor(bits, shiftr(bits, 15))*739982445_int64, 2_int64**32 - 1)
      sample_position = (i - 1)*stride + 1 + int(shiftr(bits*stride, 32))
   end function sample_position

   !> Put ranks low to high, of which there are at most two, in their sorted places.
   pure recursive subroutine place_ranks(n, y, low, high)
      integer, value :: n, low, high
      real(wp), intent(inout) :: y(n)
      integer(int64) :: patience
      real(wp) :: limit
      integer :: first, last, length, below, place
      logical :: tied

      first = 1
      last = n
      patience = 5_int64*n  ! when sampled pivots have cost this much, sure ones take over
      do while (low <= high)
         length = last - first + 1
         if (length <= most_to_sort) then
            call sort_few(length, y(first:last))
            return
         else if (patience < 0) then
            call lead_with_median_of_medians(length, y(first:last))
         else if (length < least_to_sample) then
            call lead_with_median_of_three(length, y(first:last))
         else
            call lead_with_sample_rank(length, y(first:last), low - first + 1)
         end if
         patience = patience - length

         ! A pivot equal to the one before this stretch is its least value: set aside all such.
         limit = y(first)
         tied = .false.
         if (first > 1) tied = y(first - 1) >= limit
         if (tied) then
            if (limit > huge(limit)) return
            limit = nearest(limit, 1.0_wp)
         end if
         call split_below(length - 1, y(first + 1:last), limit, below)
         place = first + below
         call swap(y, first, place)
         if (tied .or. place <= low) then
            first = place + 1
            low = max(low, first)
         else
            last = place - 1
            high = min(high, last)
         end if
      end do
   end subroutine place_ranks

   !> Move the values below limit to the front, and count them. No branch depends on the data.
   pure subroutine split_below(n, y, limit, below)
      integer, value :: n
      real(wp), intent(inout) :: y(n)
      real(wp), value :: limit
      integer, intent(out) :: below
      real(wp) :: value
      integer(int64) :: i, next

      next = 1
      !GCC$ unroll 4
      do i = 1, n
         value = y(i)
         y(i) = y(next)
         y(next) = value
         next = next + merge(1, 0, value < limit)
      end do
      below = int(next) - 1
   end subroutine split_below

   pure subroutine lead_with_median_of_three(n, y)
      integer, value :: n
      real(wp), intent(inout) :: y(n)
      integer :: quarter

      quarter = n/4
      call order(y(quarter + 1), y(n - quarter))
      call order(y(quarter + 1), y(n/2 + 1))
      call order(y(n/2 + 1), y(n - quarter))
      call swap(y, 1, n/2 + 1)
   end subroutine lead_with_median_of_three

   !> Bring to the front a pivot that should fall just on the inner side of the rank,
   !> so that most of y is ruled out.
   pure recursive subroutine lead_with_sample_rank(n, y, rank)
      integer, value :: n, rank
      real(wp), intent(inout) :: y(n)
      real :: fraction, margin
      integer :: samples, stride, chosen, i

      samples = int(0.75*sqrt(real(n)))
      stride = n/samples
      do i = 1, samples
         call swap(y, i, sample_position(i, stride))
      end do
      fraction = real(rank)/real(n)
      margin = min(1.5*sqrt(fraction*(1 - fraction)/samples), abs(0.5 - fraction))
      chosen = min(samples, 1 + int(samples*(fraction + sign(margin, 0.5 - fraction))))
      call place_ranks(samples, y, chosen, chosen)
      call swap(y, 1, chosen)
   end subroutine lead_with_sample_rank

   !> Bring to the front a pivot with about three tenths of y on each side, whatever its order.
   pure recursive subroutine lead_with_median_of_medians(n, y)
      integer, value :: n
      real(wp), intent(inout) :: y(n)
      integer :: groups, i

      groups = n/5
      do i = 1, groups
         call sort_few(5, y(5*i - 4:5*i))
         call swap(y, i, 5*i - 2)
      end do
      call place_ranks(groups, y, groups/2 + 1, groups/2 + 1)
      call swap(y, 1, groups/2 + 1)
   end subroutine lead_with_median_of_medians

   !> Insertion by minima and maxima, in which no branch depends on the data.
   pure subroutine sort_few(n, y)
      integer, value :: n
      real(wp), intent(inout) :: y(n)
      real(wp) :: value
      integer :: i, j

      do i = 2, n
         value = y(i)
         do j = i, 2, -1
            y(j) = max(y(j - 1), value)
            value = min(y(j - 1), value)
         end do
         y(1) = value
      end do
   end subroutine sort_few

   pure subroutine order(a, b)
      real(wp), intent(inout) :: a, b
      real(wp) :: least

      least = min(a, b)
      b = max(a, b)
      a = least
   end subroutine order

   pure subroutine swap(y, i, j)
      real(wp), intent(inout) :: y(*)
      integer, value :: i, j
      real(wp) :: held

      held = y(i)
      y(i) = y(j)
      y(j) = held
   end subroutine swap
end module edapac_selection
