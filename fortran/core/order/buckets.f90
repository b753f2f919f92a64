!> Values gathered by group in two passes, each group in its original order.
module edapac_buckets
   use edapac_kinds, only: wp
   implicit none
   private
   public :: fill_buckets

contains

   !> Put the values of group g, counted from 0, in bucketed(ends(g) + 1:ends(g + 1)).
   !>
   !> A value whose group is not from 0 to size(ends) - 2 is left out. Tags move with their values.
   pure subroutine fill_buckets(y, groups, ends, bucketed, tags, bucketed_tags)
      real(wp), contiguous, intent(in) :: y(:)
      integer, contiguous, intent(in) :: groups(:)
      integer, contiguous, intent(out) :: ends(0:)
      real(wp), contiguous, intent(inout) :: bucketed(:)
      integer, contiguous, intent(in), optional :: tags(:)
      integer, contiguous, intent(inout), optional :: bucketed_tags(:)
      integer :: i, bucket, buckets, filled, held

      buckets = size(ends) - 1
      ends = 0
      do i = 1, size(y)
         if (groups(i) < 0 .or. groups(i) >= buckets) cycle
         ends(groups(i) + 1) = ends(groups(i) + 1) + 1
      end do

      ! Each end starts where its bucket does, and advances as the bucket fills.
      filled = 0
      do bucket = 1, buckets
         held = ends(bucket)
         ends(bucket) = filled
         filled = filled + held
      end do
      do i = 1, size(y)
         if (groups(i) < 0 .or. groups(i) >= buckets) cycle
         filled = ends(groups(i) + 1) + 1
         ends(groups(i) + 1) = filled
         bucketed(filled) = y(i)
         if (present(tags)) bucketed_tags(filled) = tags(i)
      end do
   end subroutine fill_buckets

end module edapac_buckets
