!> Keeping, dropping or replacing the values that meet a condition.
module datapac_selection
   use datapac_checks, only: any_number, verdict
   use datapac_text, only: finish_report, put, report, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: condition_on, keep_in_place, keep_into, replace_values

   !> That a vector is inside a closed interval, or outside it. A NaN is outside every interval.
   type :: condition
      character(len=2) :: name
      real(wp) :: low, high
      logical :: inside, met_nan
      logical, allocatable :: met(:)
   end type condition

contains

   !> The ends of the interval may come in either order.
   pure type(condition) function condition_on(name, values, one_end, other_end, inside) result(c)
      character(len=*), intent(in) :: name
      real(wp), intent(in) :: values(:), one_end, other_end
      logical, intent(in), optional :: inside

      c%name = name
      c%low = merge(other_end, one_end, one_end > other_end)
      c%high = merge(one_end, other_end, one_end > other_end)
      c%inside = .true.
      if (present(inside)) c%inside = inside
      c%met_nan = any(values /= values)
      allocate (c%met(size(values)))
      c%met(:) = (c%low <= values .and. values <= c%high) .eqv. c%inside
   end function condition_on

   !> Whether there is work to do. Constant data and NaN get a diagnostic, but do not stop it.
   logical function workable(routine, x, first, second)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: x(:)
      type(condition), intent(in) :: first
      type(condition), intent(in), optional :: second
      type(verdict) :: check

      check = verdict(routine)
      call require_limits(first)
      if (present(second)) call require_limits(second)
      workable = size(x) > 0 .and. .not. check%failed
      call check%remark_on("X", x)
      call remark_on_nan(first)
      if (present(second)) call remark_on_nan(second)
      call report(check)

   contains

      subroutine require_limits(c)
         type(condition), intent(in) :: c

         call check%require(trim(c%name)//"MIN", c%low, any_number)
         call check%require(trim(c%name)//"MAX", c%high, any_number)
      end subroutine require_limits

      subroutine remark_on_nan(c)
         type(condition), intent(in) :: c

         if (c%met_nan) call check%complain(trim(c%name)//" has a NaN, which is in no interval")
      end subroutine remark_on_nan
   end function workable

   !> Move the values that are kept to the front of x, and fill the rest with zeros.
   subroutine keep_in_place(routine, x, wanted, kept)
      character(len=*), intent(in) :: routine
      real(wp), intent(inout) :: x(:)
      type(condition), intent(in) :: wanted
      integer, intent(out) :: kept
      real(wp), allocatable :: given(:)

      kept = size(x)
      if (.not. workable(routine, x, wanted)) return
      given = x
      call gather(given, wanted%met, x, kept)
      x(kept + 1:) = 0
      call put_outcome(routine, "kept", kept, wanted)
   end subroutine keep_in_place

   !> Put the values that meet one or two conditions at the front of y, and leave the rest alone.
   subroutine keep_into(routine, x, wanted, y, kept, also_wanted)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: x(:)
      type(condition), intent(in) :: wanted
      real(wp), intent(inout) :: y(*)
      integer, intent(out) :: kept
      type(condition), intent(in), optional :: also_wanted

      kept = 0
      if (.not. workable(routine, x, wanted, also_wanted)) return
      if (present(also_wanted)) then
         call gather(x, wanted%met .and. also_wanted%met, y, kept)
      else
         call gather(x, wanted%met, y, kept)
      end if
      call put_outcome(routine, "kept", kept, wanted)
      if (present(also_wanted)) call put("and where "//wording(also_wanted), 7)
   end subroutine keep_into

   subroutine replace_values(x, wanted, replacement)
      real(wp), intent(inout) :: x(:)
      type(condition), intent(in) :: wanted
      real(wp), intent(in) :: replacement
      type(verdict) :: check

      if (.not. workable("REPLAC", x, wanted)) return
      check = verdict("REPLAC")
      call check%require("XNEW", replacement, any_number)
      where (wanted%met) x = replacement
      call put_outcome("REPLAC", "replaced", count(wanted%met), wanted)
      call put("by "//scientific(replacement, 8), 7)
      call finish_report(check)
   end subroutine replace_values

   pure subroutine gather(x, wanted, y, kept)
      real(wp), intent(in) :: x(:)
      logical, intent(in) :: wanted(:)
      real(wp), intent(inout) :: y(*)
      integer, intent(out) :: kept
      integer :: i

      kept = 0
      do i = 1, size(x)
         if (.not. wanted(i)) cycle
         kept = kept + 1
         y(kept) = x(i)
      end do
   end subroutine gather

   subroutine put_outcome(routine, verb, affected, wanted)
      character(len=*), intent(in) :: routine, verb
      integer, intent(in) :: affected
      type(condition), intent(in) :: wanted

      call skip(1)
      call put(routine//" "//verb//" "//whole(affected)//" of "//whole(size(wanted%met))// &
               " observations,")
      call put("those where "//wording(wanted), 7)
   end subroutine put_outcome

   function wording(c)
      type(condition), intent(in) :: c
      character(len=:), allocatable :: wording

      wording = trim(c%name)//" is "//trim(merge("inside ", "outside", c%inside))// &
                " the closed interval from "//limit(c%low)//" to "//limit(c%high)
   end function wording

   pure character(len=15) function limit(value)
      real(wp), intent(in) :: value

      limit = scientific(value, 8)
      if (abs(value) > huge(value)) limit = merge("      +INFINITY", "      -INFINITY", value > 0)
   end function limit
end module datapac_selection
