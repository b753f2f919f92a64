!> Copies and inner products of stretches of vectors, which never leave the vectors' bounds.
module datapac_copying
   use, intrinsic :: iso_fortran_env, only: int64
   use datapac_arithmetic, only: inner_product
   use datapac_checks, only: unset, verdict
   use datapac_text, only: report, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: move_values, dot_values, last_of

contains

   !> The last position of a stretch, or the largest integer if that is less.
   pure integer function last_of(first, length)
      integer, intent(in) :: first, length

      last_of = int(max(0_int64, min(int(first, int64) + length - 1, int(huge(1), int64))))
   end function last_of

   subroutine require_stretch(check, name, values, first, length)
      type(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      real(wp), intent(in) :: values(:)
      integer, intent(in) :: first, length

      if (.not. check%accepts("the first position in "//name, first)) return
      if (length <= size(values) - (first - 1)) return
      call check%complain("a stretch of "//whole(length)//" from position "//whole(first)// &
                          " passes the end of "//name//", which has "//whole(size(values)))
   end subroutine require_stretch

   !> The values go one at a time from the first, which shows if x and y are the same array.
   subroutine move_values(routine, x, length, from, to, y)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: x(:)
      integer, intent(in) :: length, from, to
      real(wp), intent(inout) :: y(:)
      type(verdict) :: check
      integer :: i

      check = verdict(routine)
      call check%require("the number of values", length)
      call require_stretch(check, "X", x, from, length)
      call require_stretch(check, "Y", y, to, length)
      if (.not. check%failed) then
         call check%remark_on("X", x(from:last_of(from, length)))
         do i = 0, length - 1
            y(to + i) = x(from + i)
         end do
      end if
      call report(check)
   end subroutine move_values

   !> `start` plus the inner product over the positions from `first` to `last`, if there are any.
   real(wp) function dot_values(a, b, first, last, start) result(dot)
      real(wp), intent(in) :: a(:), b(:), start
      integer, intent(in) :: first, last
      type(verdict) :: check

      check = verdict("DOT")
      if (first <= last) then
         call check%require("IMIN", first)
         call check%require("IMAX", last, most=min(size(a), size(b)))
      end if
      dot = unset
      if (.not. check%failed) dot = inner_product(a(first:last), b(first:last), start)
      if (dot /= dot) call check%complain("a term is NaN, or infinite terms cancel")
      call report(check)
   end function dot_values
end module datapac_copying
