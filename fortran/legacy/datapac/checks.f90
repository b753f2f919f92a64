!> The one check of arguments. It only records a complaint, so threads may use it freely.
module datapac_checks
   implicit none
   private
   public :: interval, verdict

   ! Bit patterns, because IEEE_VALUE may not appear in a constant.
   real, parameter, public :: infinity = transfer(2139095040, 1.0)
   !> NaN, for an output that DATAPAC leaves unset.
   real, parameter, public :: unset = transfer(2143289344, 1.0)

   integer, parameter, public :: message_length = 132
   character(len=*), parameter, public :: sample_size = "the number of observations"

   !> What `inspect` finds. A flat sample has one value, or only equal ones.
   integer, parameter, public :: unusable = 0, flat = 1, varied = 2

   !> The values from low to high inclusive, and how a message describes them.
   type :: interval
      real :: low, high
      character(len=40) :: wording
   end type interval

   real, parameter :: least = tiny(1.0)*epsilon(1.0)
   real, parameter, public :: almost_one = nearest(1.0, -1.0)

   type(interval), parameter, public :: &
      any_number = interval(-infinity, infinity, "a number"), &
      finite = interval(-huge(1.0), huge(1.0), "finite"), &
      positive = interval(least, infinity, "positive"), &
      finite_positive = interval(least, huge(1.0), "positive and finite"), &
      not_negative = interval(0.0, infinity, "0 or more"), &
      open_unit = interval(least, almost_one, "above 0 and below 1"), &
      closed_unit = interval(0.0, 1.0, "from 0 to 1"), &
      below_one = interval(0.0, almost_one, "0 or more, and below 1")

   !> The first complaint about a call, as a record ready to print.
   type :: verdict
      character(len=6) :: routine = ""
      logical :: failed = .false.
      character(len=message_length) :: message = ""
   contains
      procedure :: complain, inspect, require_fit
      procedure, private :: require_real, require_count
      generic :: require => require_real, require_count
      procedure, private :: accepts_real, accepts_count
      generic :: accepts => accepts_real, accepts_count
   end type verdict

contains

   pure subroutine complain(check, cause)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: cause

      if (check%failed) return
      check%failed = .true.
      check%message = " ***** "//trim(check%routine)//": "//cause
   end subroutine complain

   logical function accepts_real(check, name, value, allowed) result(accepted)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      real, intent(in) :: value
      type(interval), intent(in) :: allowed
      character(len=message_length) :: cause

      accepted = allowed%low <= value .and. value <= allowed%high
      if (accepted .or. check%failed) return
      write (cause, "(4a, 1pg0.7)") name, " must be ", trim(allowed%wording), ", but is ", value
      call check%complain(cause)
   end function accepts_real

   !> Whether a count is at least `fewest` (default 1) and at most `most`.
   logical function accepts_count(check, name, value, fewest, most) result(accepted)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      integer, intent(in) :: value
      integer, intent(in), optional :: fewest, most
      character(len=message_length) :: cause
      integer :: nearest_allowed

      nearest_allowed = max(value, 1)
      if (present(fewest)) nearest_allowed = max(value, fewest)
      if (present(most)) nearest_allowed = min(nearest_allowed, most)
      accepted = value == nearest_allowed
      if (accepted .or. check%failed) return
      write (cause, "(3a, 1x, i0, a, i0)") name, " must be at ", &
         trim(merge("least", "most ", value < nearest_allowed)), nearest_allowed, ", but is ", value
      call check%complain(cause)
   end function accepts_count

   subroutine require_real(check, name, value, allowed)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      real, intent(in) :: value
      type(interval), intent(in) :: allowed

      if (check%accepts(name, value, allowed)) return
   end subroutine require_real

   subroutine require_count(check, name, value, most)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      integer, intent(in) :: value
      integer, intent(in), optional :: most

      if (check%accepts(name, value, most=most)) return
   end subroutine require_count

   !> Classify a sample, and complain unless it is varied.
   integer function inspect(check, name, x, allowed) result(state)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      real, intent(in) :: x(:)
      type(interval), intent(in) :: allowed

      state = unusable
      if (.not. check%accepts(sample_size, size(x))) return
      if (.not. all(allowed%low <= x .and. x <= allowed%high)) then
         call check%complain("every element of "//name//" must be "//trim(allowed%wording)// &
                             ", but one is "//merge("NaN     ", "infinite", any(x /= x)))
         return
      end if
      state = merge(varied, flat, any(x /= x(1)))
      if (size(x) == 1) call check%complain("there is only one observation")
      if (state == flat) call check%complain("all elements of "//name//" are equal")
   end function inspect

   !> Complain if a sum of even powers of varied data has overflowed or underflowed.
   pure subroutine require_fit(check, powers)
      class(verdict), intent(inout) :: check
      real, intent(in) :: powers

      if (tiny(powers) <= powers .and. powers <= huge(powers)) return
      call check%complain("powers of the data are beyond the range of REAL*4; rescale the data")
   end subroutine require_fit
end module datapac_checks
