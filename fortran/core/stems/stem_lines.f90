!> The depth column of a stem-and-leaf display (Velleman and Hoaglin, section 1.1).
module edapac_stem_lines
   use, intrinsic :: iso_fortran_env, only: int64
   implicit none
   private
   public :: line_depth

   interface line_depth
      module procedure depth_64, depth_default
   end interface line_depth

contains

   !> The depth of a line of `leaves` values, the last of which has the given rank among n.
   !>
   !> The line that holds the median shows its count instead. past_median says whether the
   !> earlier lines hold half of the batch, and is brought up to date for the next line.
   pure subroutine depth_64(n, rank, leaves, past_median, depth, holds_median)
      integer(int64), intent(in) :: n, rank, leaves
      logical, intent(inout) :: past_median
      integer(int64), intent(out) :: depth
      logical, intent(out) :: holds_median

      holds_median = .not. past_median .and. rank > n - rank
      if (past_median) then
         depth = n - rank + leaves
      else
         depth = merge(leaves, rank, holds_median)
         past_median = rank >= n - rank
      end if
   end subroutine depth_64

   pure subroutine depth_default(n, rank, leaves, past_median, depth, holds_median)
      integer, intent(in) :: n, rank, leaves
      logical, intent(inout) :: past_median
      integer, intent(out) :: depth
      logical, intent(out) :: holds_median
      integer(int64) :: wide

      call depth_64(int(n, int64), int(rank, int64), int(leaves, int64), past_median, wide, &
                    holds_median)
      depth = int(wide)
   end subroutine depth_default

end module edapac_stem_lines
