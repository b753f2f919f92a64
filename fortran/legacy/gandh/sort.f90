!> Sort X into increasing order, with any NaN at the end.
subroutine sort(x, n)
   use edapac_gandh_unlisted, only: sort_nan_last
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: x(n)

   call sort_nan_last(x)
end subroutine sort
