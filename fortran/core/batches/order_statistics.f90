!> Many order statistics of a batch at once, without sorting or changing it.
!>
!> The bit patterns of floating-point numbers can be read as integers that are in the same order.
!> One pass counts the values in equal ranges of those integers, and a second copies out the few
!> ranges that hold a wanted rank. Each round settles at least 8 of the 64 bits, so the time is
!> linear for every arrangement of the data.
module edapac_order_statistics
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use edapac_kinds, only: wp
   use edapac_sorting, only: sort
   implicit none
   private
   public :: order_statistics

   !> Up to this many values, sorting a copy is quicker than counting.
   integer, parameter :: few = 256
   integer, parameter :: most_bits = 15

contains

   !> values(i) becomes the ranks(i)-th smallest of y. The ranks are valid and do not decrease.
   pure recursive subroutine order_statistics(y, ranks, values)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: ranks(:)
      real(wp), intent(out) :: values(:)
      real(wp), allocatable :: kept(:)
      integer :: first(size(ranks)), last(size(ranks)), below(size(ranks))
      logical :: constant

      if (size(y) <= few) then
         kept = y
         call sort(kept)
         values = kept(ranks)
         return
      end if
      call keep_wanted_ranges(y, ranks, kept, first, last, below, constant)
      if (constant) then
         values = y(1)
      else
         call search_ranges(kept, ranks - below, first, last, values)
      end if
   end subroutine order_statistics

   !> Find ranks(i) within kept(first(i):last(i)), visiting each range once.
   pure recursive subroutine search_ranges(kept, ranks, first, last, values)
      real(wp), contiguous, intent(inout) :: kept(:)
      integer, intent(in) :: ranks(:), first(:), last(:)
      real(wp), intent(out) :: values(:)
      integer :: from, upto

      from = 1
      do while (from <= size(ranks))
         upto = from + count(first(from + 1:) == first(from))
         call narrow(kept(first(from):last(from)), ranks(from:upto), values(from:upto))
         from = upto + 1
      end do
   end subroutine search_ranges

   !> As order_statistics, but overwriting y, so that the rounds do not pile up copies.
   pure recursive subroutine narrow(y, ranks, values)
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: ranks(:)
      real(wp), intent(out) :: values(:)
      real(wp), allocatable :: kept(:)
      integer :: first(size(ranks)), last(size(ranks)), below(size(ranks))
      logical :: constant

      if (size(y) <= few) then
         call sort(y)
         values = y(ranks)
         return
      end if
      call keep_wanted_ranges(y, ranks, kept, first, last, below, constant)
      if (constant) then
         values = y(1)
      else
         y(:size(kept)) = kept
         deallocate (kept)
         call search_ranges(y, ranks - below, first, last, values)
      end if
   end subroutine narrow

   !> One round. ranks(i) lies in kept(first(i):last(i)), a range that below(i) values precede.
   pure subroutine keep_wanted_ranges(y, ranks, kept, first, last, below, constant)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: ranks(:)
      real(wp), allocatable, intent(out) :: kept(:)
      integer, intent(out) :: first(:), last(:), below(:)
      logical, intent(out) :: constant
      integer, allocatable :: tally(:), next(:)
      integer(int64) :: lowest, highest, origin
      integer :: i, bin, bins, shift, passed, filled

      lowest = huge(lowest)
      highest = -huge(highest)
      do i = 1, size(y)
         lowest = min(lowest, ordinal(y(i)))
         highest = max(highest, ordinal(y(i)))
      end do
      constant = lowest == highest
      if (constant) return

      ! The span is halved before it is measured, because it may not fit in 63 bits.
      shift = 65 - leadz(shifta(highest, 1) - shifta(lowest, 1))
      shift = max(0, shift - max(8, min(most_bits, 29 - leadz(size(y)))))
      origin = shifta(lowest, shift)
      bins = int(shifta(highest, shift) - origin)
      allocate (tally(0:bins), next(0:bins), source=0)
      do i = 1, size(y)
         bin = int(shifta(ordinal(y(i)), iand(shift, 63)) - origin)
         tally(bin) = tally(bin) + 1
      end do

      bin = 0
      passed = 0
      filled = 0
      do i = 1, size(ranks)
         do while (passed + tally(bin) < ranks(i))
            passed = passed + tally(bin)
            bin = bin + 1
         end do
         if (next(bin) == 0) then
            next(bin) = filled + 1
            filled = filled + tally(bin)
         end if
         first(i) = next(bin)
         last(i) = filled
         below(i) = passed
      end do

      allocate (kept(filled))
      do i = 1, size(y)
         bin = int(shifta(ordinal(y(i)), iand(shift, 63)) - origin)
         if (next(bin) == 0) cycle
         kept(next(bin)) = y(i)
         next(bin) = next(bin) + 1
      end do
   end subroutine keep_wanted_ranges

   !> An integer that increases with x.
   elemental integer(int64) function ordinal(x)
      real(wp), intent(in) :: x
      integer(int64) :: bits

      bits = transfer(real(x, real64), bits)
      ordinal = ieor(bits, shiftr(shifta(bits, 63), 1))
   end function ordinal

end module edapac_order_statistics
