!> Many order statistics of a batch at once, without sorting or changing it.
!>
!> One pass counts the values in ordered bins, and a second copies out the few bins that hold a
!> wanted rank. Those are searched in the same way, by bit pattern, so the time is linear for
!> every arrangement of the data.
module edapac_order_statistics
   use edapac_binning, only: assign_bins, binning, by_bits, by_sample
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_sorting, only: sort
   implicit none
   private
   public :: order_statistics

   !> Up to this many values, sorting is quicker than counting.
   integer, parameter :: few = 96
   !> Up to this many values are searched in arrays of fixed size.
   integer, parameter :: short = 512
   integer, parameter :: block_length = 1024

   !> A bin that holds the wanted ranks from..upto, after `below` lesser values.
   !>
   !> It has the room first..last among the copies. Repeats of its first value are not copied at
   !> first, so `filled` stays at `first` if it holds nothing else.
   type :: wanted_bin
      integer :: from, upto, below, first, last, filled
   end type wanted_bin

contains

   !> values(i) becomes the ranks(i)-th smallest of y. The ranks are valid and do not decrease.
   pure subroutine order_statistics(y, ranks, values)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: ranks(:)
      real(wp), intent(out) :: values(:)
      type(wanted_bin), allocatable :: wanted(:)
      real(wp), allocatable :: copies(:)

      if (size(y) <= short) then
         call search_short_batch(y, ranks, values)
      else
         call copy_wanted_bins(y, by_sample(y), ranks, wanted, copies)
         call search_bins(copies, wanted, ranks, values)
      end if
   end subroutine order_statistics

   !> As order_statistics, for a short batch: spread it over as many equal bins as it has values,
   !> and sort only the bins that hold a rank.
   pure subroutine search_short_batch(y, ranks, values)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: ranks(:)
      real(wp), intent(out) :: values(:)
      real(wp) :: binned(short), low, high, scale, place
      integer :: bin(short), bin_at(short), before(0:short), i, n, k, sorted_to

      n = size(y)
      if (n == 0) return
      call allow_interrupt(n)
      low = y(1)
      high = y(1)
      do i = 2, n
         low = min(low, y(i))
         high = max(high, y(i))
      end do
      scale = 0  ! One bin takes all, if the range is too small or too large to divide.
      if (high - low > n*tiny(low)) scale = n/(high - low)
      before(:n) = 0
      do i = 1, n
         place = (y(i) - low)*scale
         bin(i) = int(min(merge(place, 0.0_wp, place > 0), real(n - 1, wp)))
      end do
      do i = 1, n
         before(bin(i)) = before(bin(i)) + 1
      end do
      ! Each bin fills backwards from its end, which leaves the count of the values before it.
      do k = 1, n
         before(k) = before(k) + before(k - 1)
      end do
      do i = 1, n
         k = before(bin(i))
         binned(k) = y(i)
         bin_at(k) = bin(i)
         before(bin(i)) = k - 1
      end do
      sorted_to = 0
      do i = 1, size(ranks)
         if (ranks(i) > sorted_to) then
            k = bin_at(ranks(i))
            sorted_to = before(k + 1)
            if (sorted_to - before(k) > 1) call sort(binned(before(k) + 1:sorted_to))
         end if
         values(i) = binned(ranks(i))
      end do
   end subroutine search_short_batch

   !> As order_statistics, but overwriting y, so that the rounds do not pile up copies.
   pure recursive subroutine narrow(y, ranks, values)
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: ranks(:)
      real(wp), intent(out) :: values(:)
      type(wanted_bin), allocatable :: wanted(:)
      real(wp), allocatable :: copies(:)
      integer :: k

      if (size(y) <= few) then
         call sort(y)
         values = y(ranks)
         return
      end if
      call copy_wanted_bins(y, by_bits(y), ranks, wanted, copies)
      do k = 1, size(wanted)
         y(wanted(k)%first:wanted(k)%filled) = copies(wanted(k)%first:wanted(k)%filled)
      end do
      deallocate (copies)
      call search_bins(y, wanted, ranks, values)
   end subroutine narrow

   pure recursive subroutine search_bins(copies, wanted, ranks, values)
      real(wp), contiguous, intent(inout) :: copies(:)
      type(wanted_bin), intent(in) :: wanted(:)
      integer, intent(in) :: ranks(:)
      real(wp), intent(out) :: values(:)
      type(wanted_bin) :: bin
      integer :: k

      do k = 1, size(wanted)
         bin = wanted(k)
         if (bin%filled == bin%first) then
            values(bin%from:bin%upto) = copies(bin%first)
         else
            copies(bin%filled + 1:bin%last) = copies(bin%first)
            call narrow(copies(bin%first:bin%last), ranks(bin%from:bin%upto) - bin%below, &
                        values(bin%from:bin%upto))
         end if
      end do
   end subroutine search_bins

   pure subroutine copy_wanted_bins(y, bins, ranks, wanted, copies)
      real(wp), contiguous, intent(in) :: y(:)
      type(binning), intent(in) :: bins
      integer, intent(in) :: ranks(:)
      type(wanted_bin), allocatable, intent(out) :: wanted(:)
      real(wp), allocatable, intent(out) :: copies(:)
      integer :: tally(0:bins%last), which(0:bins%last), bin(block_length)
      integer :: start, length, i, k

      tally = 0
      do start = 0, size(y) - 1, block_length
         length = min(block_length, size(y) - start)
         call allow_interrupt(length)
         call assign_bins(bins, y(start + 1:start + length), bin(:length))
         !GCC$ unroll 8
         do i = 1, length
            tally(bin(i)) = tally(bin(i)) + 1
         end do
      end do

      call locate_ranks(tally, ranks, wanted, which)
      allocate (copies(sum(wanted%last - wanted%first + 1)))
      do start = 0, size(y) - 1, block_length
         length = min(block_length, size(y) - start)
         call allow_interrupt(length)
         call assign_bins(bins, y(start + 1:start + length), bin(:length))
         !GCC$ unroll 8
         do i = 1, length
            k = which(bin(i))
            if (k == 0) cycle
            if (wanted(k)%filled >= wanted(k)%first) then
               if (.not. differ(y(start + i), copies(wanted(k)%first))) cycle
            end if
            wanted(k)%filled = wanted(k)%filled + 1
            copies(wanted(k)%filled) = y(start + i)
         end do
      end do
   end subroutine copy_wanted_bins

   !> List the bins that hold the ranks. which(bin) is a bin's place in that list, or 0.
   pure subroutine locate_ranks(tally, ranks, wanted, which)
      integer, intent(in) :: tally(0:), ranks(:)
      type(wanted_bin), allocatable, intent(out) :: wanted(:)
      integer, intent(out) :: which(0:)
      integer :: i, bin, found, passed, room

      allocate (wanted(min(size(ranks), size(tally))))
      which = 0
      bin = 0
      found = 0
      passed = 0
      room = 0
      do i = 1, size(ranks)
         do while (passed + tally(bin) < ranks(i))
            passed = passed + tally(bin)
            bin = bin + 1
         end do
         if (which(bin) == 0) then
            found = found + 1
            which(bin) = found
            wanted(found) = wanted_bin(i, i, passed, room + 1, room + tally(bin), room)
            room = room + tally(bin)
         end if
         wanted(found)%upto = i
      end do
      wanted = wanted(:found)
   end subroutine locate_ranks

   !> Unlike /=, this is false for a NaN, which would otherwise be searched for ever.
   elemental logical function differ(a, b)
      real(wp), intent(in) :: a, b

      differ = a < b .or. a > b
   end function differ

end module edapac_order_statistics
