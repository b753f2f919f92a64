!> Pearson's comparison of observed and expected class counts.
module edapac_chi_square
   use edapac_kinds, only: wp
   implicit none
   private
   public :: pool_classes, compare_counts

contains

   !> Each class's expected count and its term of Pearson's statistic, and their sum.
   pure subroutine compare_counts(observed, below, above, expected, terms, statistic)
      real(wp), intent(in) :: observed(:), below(:), above(:)
      real(wp), intent(out) :: expected(:), terms(:), statistic

      expected = expected_counts(sum(observed), below, above)
      terms = contributions(observed, expected)
      statistic = sum(terms)
   end subroutine compare_counts

   !> The counts expected of n values, from the probabilities below and above each boundary.
   pure function expected_counts(n, below, above) result(expected)
      real(wp), intent(in) :: n, below(:), above(:)
      real(wp) :: expected(size(below) + 1)
      integer :: last

      last = size(below)
      expected(1) = below(1)
      expected(2:last) = merge(below(2:) - below(:last - 1), above(:last - 1) - above(2:), &
                               below(2:) < 0.5_wp)
      expected(last + 1) = above(last)
      expected = n*max(0.0_wp, expected)
   end function expected_counts

   !> Mark the boundaries to keep so that every class expects the least count. Classes are pooled
   !> from both ends towards the fullest, which takes in what is left over.
   pure subroutine pool_classes(n, below, above, least, kept)
      real(wp), intent(in) :: n, below(:), above(:), least
      logical, intent(out) :: kept(:)
      real(wp) :: expected(size(below) + 1), left, right
      integer :: fullest, last, before, after

      expected = expected_counts(n, below, above)
      last = size(expected)
      fullest = maxloc(expected, dim=1)
      call pool_forwards(expected(:fullest - 1), least, kept(:fullest - 1), left)
      call pool_forwards(expected(last:fullest + 1:-1), least, kept(last - 1:fullest:-1), right)
      if (left + expected(fullest) + right >= least) return
      before = findloc(kept(:fullest - 1), .true., dim=1, back=.true.)
      after = findloc(kept(fullest:), .true., dim=1)
      if (before > 0) then
         kept(before) = .false.
      else if (after > 0) then
         kept(fullest + after - 1) = .false.
      end if
   end subroutine pool_classes

   pure subroutine pool_forwards(expected, least, kept, left_over)
      real(wp), intent(in) :: expected(:), least
      logical, intent(out) :: kept(:)
      real(wp), intent(out) :: left_over
      integer :: k

      left_over = 0
      do k = 1, size(expected)
         left_over = left_over + expected(k)
         kept(k) = left_over >= least
         if (kept(k)) left_over = 0
      end do
   end subroutine pool_forwards

   !> A class's term of the statistic: infinite for a value where none is possible.
   elemental real(wp) function contributions(observed, expected)
      real(wp), intent(in) :: observed, expected

      contributions = expected
      if (observed > 0) contributions = (observed - expected)**2/expected
   end function contributions
end module edapac_chi_square
