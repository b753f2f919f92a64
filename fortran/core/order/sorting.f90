!> Sorting into increasing order, in n log n time whatever the arrangement.
!> A NaN leaves the order undefined, but does no other harm.
module edapac_sorting
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: sort, sort_pairs

   !> Stretches up to this long are sorted by insertion.
   integer, parameter :: short = 16
   !> Shorter stretches than this are done too soon to be worth interrupting.
   integer, parameter :: long = 1024

contains

   !> Sort y in place.
   pure subroutine sort(y)
      real(wp), contiguous, intent(inout) :: y(:)
      integer :: i, n

      n = size(y)
      call allow_interrupt(n)
      if (all(y(:n - 1) <= y(2:))) return
      if (all(y(:n - 1) >= y(2:))) then
         do i = 1, n/2
            call swap(y(i), y(n + 1 - i))
         end do
      else
         call quicksort(y, 1, n, 2*(bit_size(n) - leadz(n)))
      end if
   end subroutine sort

   !> Sort keys, and move carried with them. Equal keys keep their order.
   pure recursive subroutine sort_pairs(keys, carried)
      real(wp), intent(inout) :: keys(:), carried(:)
      integer :: half, i, j

      if (size(keys) > short) then
         half = size(keys)/2
         call sort_pairs(keys(:half), carried(:half))
         call sort_pairs(keys(half + 1:), carried(half + 1:))
         if (keys(half) > keys(half + 1)) call merge_halves(keys, carried, half)
         return
      end if
      call allow_interrupt(size(keys))
      do i = 2, size(keys)
         do j = i, 2, -1
            if (keys(j - 1) <= keys(j)) exit
            call swap(keys(j - 1), keys(j))
            call swap(carried(j - 1), carried(j))
         end do
      end do
   end subroutine sort_pairs

   pure subroutine merge_halves(keys, carried, half)
      real(wp), intent(inout) :: keys(:), carried(:)
      integer, intent(in) :: half
      real(wp), allocatable :: left_keys(:), left_carried(:)
      integer :: left, right, slot

      call allow_interrupt(size(keys))
      allocate (left_keys, source=keys(:half))
      allocate (left_carried, source=carried(:half))
      right = half + 1
      slot = 1
      do left = 1, half
         do while (right <= size(keys))
            if (left_keys(left) <= keys(right)) exit
            keys(slot) = keys(right)
            carried(slot) = carried(right)
            right = right + 1
            slot = slot + 1
         end do
         keys(slot) = left_keys(left)
         carried(slot) = left_carried(left)
         slot = slot + 1
      end do
   end subroutine merge_halves

   !> Sort y(from:upto), which nothing before it exceeds. Heapsort follows `splits` levels.
   pure recursive subroutine quicksort(y, from, upto, splits)
      real(wp), intent(inout) :: y(*)
      integer, value :: from, upto, splits
      integer :: split
      logical :: repeated

      do while (upto - from >= short)
         if (splits == 0) then
            call heapsort(y(from:upto))
            return
         end if
         splits = splits - 1
         if (upto - from > long) call allow_interrupt(upto - from)
         call swap(y(from), y(pivot_position(y, from, upto - from + 1)))
         ! A pivot equal to the value before the stretch is its minimum: its ties are set aside.
         repeated = .false.
         if (from > 1) repeated = y(from - 1) == y(from)
         if (repeated) then
            call partition(y, from, upto, nearest(y(from), 1.0_wp), split)
         else
            call partition(y, from, upto, y(from), split)
            call quicksort(y, from, split - 1, splits)
         end if
         from = split + 1
      end do
      call insertion_sort(y(from:upto))
   end subroutine quicksort

   !> Move y(from) to split, with the values below bound before it. The loop has no branch.
   pure subroutine partition(y, from, upto, bound, split)
      real(wp), intent(inout) :: y(*)
      integer, intent(in) :: from, upto
      real(wp), value :: bound
      integer, intent(out) :: split
      real(wp) :: held
      integer :: i, next

      next = from + 1
      do i = from + 1, upto
         held = y(i)
         y(i) = y(next)
         y(next) = held
         next = next + merge(1, 0, held < bound)
      end do
      split = next - 1
      call swap(y(from), y(split))
   end subroutine partition

   !> A median of medians of three, from places that no simple pattern favours.
   pure recursive integer function pivot_position(y, from, length) result(position)
      real(wp), intent(in) :: y(*)
      integer, intent(in) :: from, length
      integer :: places(3), eighth, i

      eighth = length/8
      places = from + [0, 4, 7]*eighth
      if (eighth >= 8) places = [(pivot_position(y, places(i), eighth), i=1, 3)]
      if ((y(places(1)) < y(places(2))) .neqv. (y(places(1)) < y(places(3)))) then
         position = places(1)
      else if ((y(places(1)) < y(places(2))) .eqv. (y(places(2)) < y(places(3)))) then
         position = places(2)
      else
         position = places(3)
      end if
   end function pivot_position

   pure subroutine insertion_sort(y)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp) :: held
      integer :: i, j

      do i = 2, size(y)
         held = y(i)
         do j = i, 2, -1
            if (y(j - 1) <= held) exit
            y(j) = y(j - 1)
         end do
         y(j) = held
      end do
   end subroutine insertion_sort

   pure subroutine heapsort(y)
      real(wp), contiguous, intent(inout) :: y(:)
      integer :: i

      do i = size(y)/2, 1, -1
         call sift_down(y, i)
      end do
      do i = size(y), 2, -1
         call allow_interrupt(bit_size(i))
         call swap(y(1), y(i))
         call sift_down(y(:i - 1), 1)
      end do
   end subroutine heapsort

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

   pure subroutine swap(a, b)
      real(wp), intent(inout) :: a, b
      real(wp) :: held

      held = a
      a = b
      b = held
   end subroutine swap
end module edapac_sorting
