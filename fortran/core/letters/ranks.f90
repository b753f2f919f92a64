!> The values at given ranks of a batch, which may be tabulated.
!>
!> Wherever `frequencies` goes with values, it is either empty, so that each value occurs once, or
!> says how often each occurs. So counts and ranks are 64-bit, and nothing is ever repeated.
module edapac_ranks
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_order_statistics, only: order_statistics
   use edapac_sorting, only: sort_pairs
   implicit none
   private
   public :: each_once, batch_size, values_at_ranks

   !> The frequencies of a batch that is not tabulated.
   integer(int64), parameter :: each_once(0) = 0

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
         call order_statistics(y, int(ranks), values)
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

end module edapac_ranks
