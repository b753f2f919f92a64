!> A resistant line, with the arguments that the listing of SHPSMP passes. It prints nothing,
!> whatever TRACE says, and does not need WORK. FAILED is true when there is no line.
subroutine rline(x, y, n, nsteps, trace, level, slope, failed, work)
   use edapac_gandh_unlisted, only: fit_finite_points
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, nsteps
   real(wp), intent(in) :: x(n), y(n), work(*)
   logical, intent(in) :: trace
   real(wp), intent(out) :: level, slope
   logical, intent(out) :: failed

   call fit_finite_points(x, y, nsteps, level, slope)
   failed = slope /= slope
end subroutine rline
