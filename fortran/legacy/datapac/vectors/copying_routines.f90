!> The published routines that copy, fill and multiply vectors.

subroutine copy(x, n, y)
   use datapac_copying, only: move_values
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: y(n)

   call move_values("COPY", x, n, 1, 1, y)
end subroutine copy

!> Through M_datapac, COPY knows the sizes of its arrays, and refuses to pass their ends.
subroutine copy_in_module(x, n, y)
   use datapac_copying, only: move_values
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(:)
   real(wp), intent(inout) :: y(:)

   call move_values("COPY", x, n, 1, 1, y)
end subroutine copy_in_module

subroutine move(x, m, ix1, iy1, y)
   use datapac_copying, only: last_of, move_values
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: m, ix1, iy1
   real(wp), intent(in) :: x(*)
   real(wp), intent(inout) :: y(*)

   call move_values("MOVE", x(:last_of(ix1, m)), m, ix1, iy1, y(:last_of(iy1, m)))
end subroutine move

subroutine move_in_module(x, m, ix1, iy1, y)
   use datapac_copying, only: move_values
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: m, ix1, iy1
   real(wp), intent(in) :: x(:)
   real(wp), intent(inout) :: y(:)

   call move_values("MOVE", x, m, ix1, iy1, y)
end subroutine move_in_module

subroutine dot(a, b, imin, imax, parpro, dotpro)
   use datapac_copying, only: dot_values
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: imin, imax
   real(wp), intent(in) :: a(imax), b(imax), parpro
   real(wp), intent(out) :: dotpro

   dotpro = dot_values(a, b, imin, imax, parpro)
end subroutine dot

subroutine dot_in_module(a, b, imin, imax, parpro, dotpro)
   use datapac_copying, only: dot_values
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: imin, imax
   real(wp), intent(in) :: a(:), b(:), parpro
   real(wp), intent(out) :: dotpro

   dotpro = dot_values(a, b, imin, imax, parpro)
end subroutine dot_in_module

subroutine define(x, n, xnew)
   use datapac_checks, only: any_number, sample_size, verdict
   use datapac_text, only: finish_report, put, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: xnew
   real(wp), intent(inout) :: x(n)
   type(verdict) :: check

   check = verdict("DEFINE")
   if (check%accepts(sample_size, n)) then
      call check%require("XNEW", xnew, any_number)
      if (n == 1) call check%complain("N is only 1")
      x = xnew
      call skip(1)
      call put("DEFINE set "//whole(n)//" observations to "//scientific(xnew, 8))
   end if
   call finish_report(check)
end subroutine define
