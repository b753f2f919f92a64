!> The published routines that keep, drop or replace the values in an interval.

subroutine delete(x, n, xmin, xmax, newn)
   use datapac_selection, only: condition_on, keep_in_place
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(out) :: newn
   real(wp), intent(in) :: xmin, xmax
   real(wp), intent(inout) :: x(n)

   call keep_in_place("DELETE", x, condition_on("X", x, xmin, xmax, inside=.false.), newn)
end subroutine delete

subroutine retain(x, n, xmin, xmax, newn)
   use datapac_selection, only: condition_on, keep_in_place
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(out) :: newn
   real(wp), intent(in) :: xmin, xmax
   real(wp), intent(inout) :: x(n)

   call keep_in_place("RETAIN", x, condition_on("X", x, xmin, xmax), newn)
end subroutine retain

subroutine subset(x, n, d, dmin, dmax, newn)
   use datapac_selection, only: condition_on, keep_in_place
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(out) :: newn
   real(wp), intent(in) :: d(n), dmin, dmax
   real(wp), intent(inout) :: x(n)

   call keep_in_place("SUBSET", x, condition_on("D", d, dmin, dmax), newn)
end subroutine subset

subroutine subse1(x, n, d, dmin, dmax, y, ny)
   use datapac_selection, only: condition_on, keep_into
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(out) :: ny
   real(wp), intent(in) :: x(n), d(n), dmin, dmax
   real(wp), intent(inout) :: y(*)

   call keep_into("SUBSE1", x, condition_on("D", d, dmin, dmax), y, ny)
end subroutine subse1

subroutine subse2(x, n, d1, d1min, d1max, d2, d2min, d2max, y, ny)
   use datapac_selection, only: condition_on, keep_into
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(out) :: ny
   real(wp), intent(in) :: x(n), d1(n), d1min, d1max, d2(n), d2min, d2max
   real(wp), intent(inout) :: y(*)

   call keep_into("SUBSE2", x, condition_on("D1", d1, d1min, d1max), y, ny, &
                  condition_on("D2", d2, d2min, d2max))
end subroutine subse2

subroutine replac(x, n, xmin, xmax, xnew)
   use datapac_selection, only: condition_on, replace_values
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: xmin, xmax, xnew
   real(wp), intent(inout) :: x(n)

   call replace_values(x, condition_on("X", x, xmin, xmax), xnew)
end subroutine replac
