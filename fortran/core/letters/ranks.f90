!> The values at given ranks of a batch, which may be tabulated.
!>
!> Wherever `frequencies` goes with values, it is either empty, so that each value occurs once, or
!> says how often each occurs. So counts and ranks are 64-bit, and nothing is ever repeated.
module edapac_ranks
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_order_statistics, only: order_statistics
   use edapac_sorting, only: sort, sort_pairs
   implicit none
   private
   public :: each_once, batch_size, values_at_ranks

   !> The frequencies of a batch that is not tabulated.
   integer(int64), parameter :: each_once(0) = 0

   !> Up to this many values are searched in arrays of fixed size.
   integer, parameter :: few = 512

contains

   pure integer(int64) function batch_size(y, frequencies)
      real(wp), intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:)

      batch_size = size(y)
      if (size(frequencies) > 0) batch_size = sum(frequencies)
   end function batch_size

   !> values(i) becomes the ranks(i)-th smallest. The ranks are valid and do not decrease.
   pure subroutine values_at_ranks(y, frequencies, ranks, values)
      real(wp), contiguous, intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:), ranks(:)
      real(wp), intent(out) :: values(:)
      real(wp), allocatable :: sorted(:), places(:)
      integer(int64) :: passed
      integer :: i, last

      if (size(frequencies) == 0) then
         if (size(y) <= few) then
            call among_few(y, int(ranks), values)
         else
            call order_statistics(y, int(ranks), values)
         end if
         return
      end if
      sorted = y
      allocate (places(size(y)))
      do i = 1, size(y)
         places(i) = real(i, wp)
      end do
      call sort_pairs(sorted, places)
      last = 0
      passed = 0
      do i = 1, size(ranks)
         do while (passed < ranks(i))
            last = last + 1
            passed = passed + frequencies(int(places(last)))
         end do
         values(i) = sorted(last)
      end do
   end subroutine values_at_ranks

   !> As order_statistics, for a short batch: spread it over as many equal bins as it has values,
   !> and sort only the bins that hold a rank.
   pure subroutine among_few(y, ranks, values)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: ranks(:)
      real(wp), intent(out) :: values(:)
      real(wp) :: binned(few), low, high, scale, place
      integer :: bin(few), bin_at(few), before(0:few), i, n, k, sorted_to

      n = size(y)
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
   end subroutine among_few

end module edapac_ranks
