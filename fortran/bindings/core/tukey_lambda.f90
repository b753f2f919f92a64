!> Each column of `sorted` is a batch, with any missing values (NaN) at its end.
!> A column of `best` is lambda, the correlation, and the line's intercept and slope.
subroutine lambda_correlations(n, batches, sorted, m, lambdas, correlations, best)
   use edapac_kinds, only: wp
   use edapac_lambda_correlation, only: correlate_lambdas
   implicit none
   integer, intent(in) :: n, batches, m
   real(wp), intent(in) :: sorted(n, batches), lambdas(m)
   real(wp), intent(out) :: correlations(m, batches), best(4, batches)

   integer :: j

   do j = 1, batches
      call correlate_lambdas(sorted(:count(sorted(:, j) == sorted(:, j)), j), lambdas, &
                             correlations(:, j), best(1, j), best(2, j), best(3, j), best(4, j))
   end do
end subroutine lambda_correlations

subroutine plotting_positions(n, positions)
   use edapac_kinds, only: wp
   use edapac_lambda_correlation, only: order_statistic_median
   implicit none
   integer, intent(in) :: n
   real(wp), intent(out) :: positions(n)

   integer :: i

   do i = 1, n
      positions(i) = order_statistic_median(i, n)
   end do
end subroutine plotting_positions
