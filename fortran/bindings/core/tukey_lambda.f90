!> Each batch of y is left sorted. A column of `best` is lambda, the correlation, and the line's
!> intercept and slope.
subroutine lambda_correlations(y, n, ends, batches, lambdas, m, correlations, best, status)
   use edapac_kinds, only: wp
   use edapac_lambda_correlation, only: correlate_lambdas
   implicit none
   integer, intent(in) :: n, batches, ends(batches), m
   real(wp), intent(inout) :: y(n)
   real(wp), intent(in) :: lambdas(m)
   real(wp), intent(out) :: correlations(m, batches), best(4, batches)
   integer, intent(out) :: status(batches)
   integer :: j, first

   first = 1
   do j = 1, batches
      call correlate_lambdas(y(first:ends(j)), lambdas, correlations(:, j), best(1, j), &
                             best(2, j), best(3, j), best(4, j), status(j))
      first = ends(j) + 1
   end do
end subroutine lambda_correlations

subroutine plotting_positions(n, rule, positions)
   use edapac_kinds, only: wp
   use edapac_plotting_positions, only: plotting_position
   implicit none
   integer, intent(in) :: n, rule
   real(wp), intent(out) :: positions(n)
   integer :: i

   do i = 1, n
      positions(i) = plotting_position(i, n, rule)
   end do
end subroutine plotting_positions
