!> Order statistics. The values must not be NaN.
module edapac_selection
   use edapac_kinds, only: wp
   use edapac_sorting, only: sort
   implicit none
   private
   public :: select_rank, select_median

contains

   !> Rearrange y so that y(k) is its k-th smallest, with nothing greater before it
   !> and nothing smaller after it.
   pure subroutine select_rank(y, k)
      real(wp), contiguous, intent(inout) :: y(:)
      integer, intent(in) :: k

      if (k >= 1 .and. k <= size(y)) call sort(y)
   end subroutine select_rank

   !> The median of y, which must not be empty and is left in some other order.
   pure subroutine select_median(y, median)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), intent(out) :: median

      call sort(y)
      median = 0.5_wp*y((size(y) + 1)/2) + 0.5_wp*y(size(y)/2 + 1)
   end subroutine select_median
end module edapac_selection
