!> Selection in place, by partitions whose time depends on neither the order of the data nor ties.
module edapac_quickselect
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: place_ranks, sample_position

   integer, parameter :: most_to_sort = 12  !! a stretch this short is sorted outright
   integer, parameter :: least_to_sample = 100  !! a shorter one pivots on a median of three

contains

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

      call allow_interrupt(n)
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
            call allow_interrupt(length)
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
end module edapac_quickselect
