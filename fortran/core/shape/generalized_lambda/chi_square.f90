!> Pearson's comparison of observed and expected class counts.
module edapac_chi_square
   use edapac_comparison_curve, only: expected_counts
   use edapac_fitted_counts, only: pearson_term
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
      terms = pearson_term(observed, expected)
      statistic = sum(terms)
   end subroutine compare_counts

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
end module edapac_chi_square
