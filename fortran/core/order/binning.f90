!> Ways to spread values over bins so that a greater value is never in an earlier bin.
module edapac_binning
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use edapac_kinds, only: wp
   use edapac_sorting, only: sort
   implicit none
   private
   public :: binning, by_sample, by_bits, assign_bins

   !> The bins are 0 to last: equal ranges of value if scale > 0, or else of bit pattern.
   type :: binning
      integer :: last = 0
      real(wp) :: low = 0, scale = 0
      integer(int64) :: origin = 0
      integer :: shift = 0
   end type binning

contains

   !> Equal bins over the bulk of a sample of y, and one for each tail. This suits most data and
   !> costs no pass over them, but promises nothing.
   pure function by_sample(y) result(bins)
      real(wp), contiguous, intent(in) :: y(:)
      type(binning) :: bins
      integer(int64), parameter :: golden = 2654435769_int64  ! 2**32 over the golden ratio
      real(wp) :: sample(min(512, 8 + size(y)/64)), span
      integer :: i, tail

      do i = 1, size(sample)
         sample(i) = y(1 + shiftr(ibits(i*golden, 0, 32)*size(y), 32))
      end do
      call sort(sample)
      tail = size(sample)/128
      bins%low = sample(1 + tail)
      span = sample(size(sample) - tail) - bins%low
      bins%last = 2**bits_for(size(y))
      if (span > bins%last*tiny(span) .and. span <= huge(span)) then
         bins%scale = (bins%last - 1.5_wp)/span
      else
         bins = by_bits(y)
      end if
   end function by_sample

   !> Equal ranges of the bit patterns from the least of y to the greatest. The patterns in one
   !> bin differ in at least 6 fewer bits, so a few such rounds separate any values.
   pure function by_bits(y) result(bins)
      real(wp), contiguous, intent(in) :: y(:)
      type(binning) :: bins
      integer(int64) :: lowest, highest
      integer :: i

      lowest = huge(lowest)
      highest = -huge(highest)
      do i = 1, size(y)
         lowest = min(lowest, ordinal(y(i)))
         highest = max(highest, ordinal(y(i)))
      end do
      ! The span is halved before it is measured, because it may not fit in 63 bits.
      bins%shift = max(0, 65 - leadz(shifta(highest, 1) - shifta(lowest, 1)) - bits_for(size(y)))
      bins%origin = shifta(lowest, bins%shift)
      bins%last = int(shifta(highest, bins%shift) - bins%origin)
   end function by_bits

   pure subroutine assign_bins(bins, y, bin)
      type(binning), value :: bins
      real(wp), contiguous, intent(in) :: y(:)
      integer, contiguous, intent(out) :: bin(:)
      real(wp) :: place
      integer :: i

      if (bins%scale > 0) then
         do i = 1, size(y)
            place = (y(i) - bins%low)*bins%scale + 1
            bin(i) = int(min(merge(place, 0.0_wp, place > 0), real(bins%last, wp)))
         end do
      else
         bin = int(shifta(ordinal(y), iand(bins%shift, 63)) - bins%origin)
      end if
   end subroutine assign_bins

   !> The base-2 logarithm of the number of bins: few enough for their counts to stay in the cache.
   pure integer function bits_for(n)
      integer, intent(in) :: n

      bits_for = max(7, min(12, 29 - leadz(n)))
   end function bits_for

   !> An integer that increases with x.
   elemental integer(int64) function ordinal(x)
      real(wp), intent(in) :: x
      integer(int64) :: bits

      bits = transfer(real(x, real64), 0_int64)
      ordinal = ieor(bits, shiftr(shifta(bits, 63), 1))
   end function ordinal

end module edapac_binning
