!> The published sorts, ranks and codes. An output may be the same array as its input.

subroutine sort(x, n, y)
   use datapac_checks, only: verdict
   use datapac_ordering, only: rearrange
   use datapac_text, only: report
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: y(n)
   type(verdict) :: check
   real(wp) :: nothing(0)

   check = verdict("SORT")
   y = x
   call rearrange(check, y, nothing)
   call report(check)
end subroutine sort

subroutine sortc(x, y, n, xs, yc)
   use datapac_checks, only: verdict
   use datapac_ordering, only: rearrange
   use datapac_text, only: report
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), y(n)
   real(wp), intent(inout) :: xs(n), yc(n)
   type(verdict) :: check

   check = verdict("SORTC")
   xs = x
   yc = y
   call rearrange(check, xs, yc)
   call report(check)
end subroutine sortc

subroutine sortp(x, n, y, xpos)
   use datapac_checks, only: verdict
   use datapac_ordering, only: rearrange
   use datapac_text, only: report
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: y(n), xpos(n)
   type(verdict) :: check

   check = verdict("SORTP")
   y = x
   call rearrange(check, y, xpos)
   call report(check)
end subroutine sortp

subroutine rank(x, n, xr)
   use datapac_checks, only: verdict
   use datapac_ordering, only: rearrange
   use datapac_text, only: report
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: xr(n)
   type(verdict) :: check
   real(wp) :: nothing(0)

   check = verdict("RANK")
   xr = x
   call rearrange(check, xr, nothing)
   call report(check)
end subroutine rank

!> Tied values share a code, as the manual says (CODE-1).
subroutine code(x, n, y)
   use datapac_checks, only: any_number, unset, unusable, verdict
   use datapac_ordering, only: count_below, distinct_values
   use datapac_text, only: finish_report, fixed, put, skip, whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: y(n)
   type(verdict) :: check
   real(wp), allocatable :: levels(:)
   integer :: i

   check = verdict("CODE")
   if (check%inspect("X", x, any_number) == unusable) then
      y = unset
   else
      levels = distinct_values(x)
      do i = 1, n
         y(i) = real(count_below(levels, x(i), .true.), wp)
      end do
   end if
   if (.not. check%failed) then
      call skip(1)
      call put("Output from the CODE subroutine")
      call put("Number of distinct code values = "//whole(size(levels)))
      call skip(1)
      call put("Value     Coded value", 8)
      do i = 1, size(levels)
         call put(fixed(levels(i), 15, 7)//fixed(real(i, wp), 12, 0))
      end do
   end if
   call finish_report(check)
end subroutine code
