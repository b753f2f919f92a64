!> Sorting into increasing order. The values must not be NaN.
module edapac_sorting
   use edapac_kinds, only: wp
   implicit none
   private
   public :: sort

contains

   !> Sort y in place.
   pure subroutine sort(y)
      real(wp), contiguous, intent(inout) :: y(:)
      integer :: i

      do i = size(y)/2, 1, -1
         call sift_down(y, i)
      end do
      do i = size(y), 2, -1
         y([1, i]) = y([i, 1])
         call sift_down(y(:i - 1), 1)
      end do
   end subroutine sort

   pure subroutine sift_down(heap, root)
      real(wp), contiguous, intent(inout) :: heap(:)
      integer, intent(in) :: root
      real(wp) :: held
      integer :: parent, child

      parent = root
      held = heap(root)
      do while (parent <= size(heap)/2)
         child = 2*parent
         if (child < size(heap)) then
            if (heap(child + 1) > heap(child)) child = child + 1
         end if
         if (heap(child) <= held) exit
         heap(parent) = heap(child)
         parent = child
      end do
      heap(parent) = held
   end subroutine sift_down
end module edapac_sorting
