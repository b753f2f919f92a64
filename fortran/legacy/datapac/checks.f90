!> The one check of arguments. It only records a complaint, so threads may use it freely.
module datapac_checks
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use edapac_kinds, only: wp
   implicit none
   private
   public :: interval, verdict

   character(len=*), parameter, public :: real_type = merge("REAL*4", "REAL*8", digits(1.0_wp) < 53)

   ! Bit patterns, because IEEE_VALUE may not appear in a constant.
   integer, parameter :: word = selected_int_kind(precision(1.0_wp) + 2)
   integer(word), parameter :: top_exponent = 2*maxexponent(1.0_wp) - 1
   integer(word), parameter :: infinite_bits = shiftl(top_exponent, digits(1.0_wp) - 1)
   real(wp), parameter, public :: infinity = transfer(infinite_bits, 1.0_wp)
   !> NaN, for an output that DATAPAC leaves unset.
   real(wp), parameter, public :: unset = transfer(ibset(infinite_bits, digits(1.0_wp) - 2), 1.0_wp)
   !> Beyond this, a value's square might overflow REAL*8.
   real(wp), parameter, public :: vast = real(min(real(huge(1.0_wp), dp), 1.0e150_dp), wp)

   integer, parameter, public :: message_length = 132
   character(len=*), parameter, public :: sample_size = "the number of observations"

   !> What `inspect` finds. A flat sample has one value, or only equal ones.
   integer, parameter, public :: unusable = 0, flat = 1, varied = 2

   !> The values from low to high inclusive, and how a message describes them.
   type :: interval
      real(wp) :: low, high
      character(len=40) :: wording
   end type interval

   real(wp), parameter :: least = tiny(1.0_wp)*epsilon(1.0_wp)
   real(wp), parameter, public :: almost_one = nearest(1.0_wp, -1.0_wp)

   type(interval), parameter, public :: &
      any_number = interval(-infinity, infinity, "a number"), &
      finite = interval(-huge(1.0_wp), huge(1.0_wp), "finite"), &
      positive = interval(least, infinity, "positive"), &
      finite_positive = interval(least, huge(1.0_wp), "positive and finite"), &
      not_negative = interval(0.0_wp, infinity, "0 or more"), &
      open_unit = interval(least, almost_one, "above 0 and below 1"), &
      closed_unit = interval(0.0_wp, 1.0_wp, "from 0 to 1"), &
      below_one = interval(0.0_wp, almost_one, "0 or more, and below 1")

   !> The first complaint about a call, as a record ready to print.
   type :: verdict
      character(len=6) :: routine = ""
      logical :: failed = .false.
      character(len=message_length) :: message = ""
   contains
      procedure :: complain, inspect, remark_on, require_fit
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
      real(wp), intent(in) :: value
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
      real(wp), intent(in) :: value
      type(interval), intent(in) :: allowed

      if (check%accepts(name, value, allowed)) return
   end subroutine require_real

   subroutine require_count(check, name, value, fewest, most)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      integer, intent(in) :: value
      integer, intent(in), optional :: fewest, most

      if (check%accepts(name, value, fewest, most)) return
   end subroutine require_count

   !> Classify a sample, and complain unless it is varied.
   integer function inspect(check, name, x, allowed) result(state)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      real(wp), intent(in) :: x(:)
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

   !> The same complaints, for a routine that does its work whatever the sample.
   subroutine remark_on(check, name, x)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      real(wp), intent(in) :: x(:)

      if (check%inspect(name, x, any_number) == varied) return
   end subroutine remark_on

   !> Complain if a sum of even powers of varied data has overflowed or underflowed.
   pure subroutine require_fit(check, powers)
      class(verdict), intent(inout) :: check
      real(wp), intent(in) :: powers

      if (tiny(powers) <= powers .and. powers <= huge(powers)) return
      call check%complain("powers of the data are beyond the range of "//real_type// &
                          "; rescale the data")
   end subroutine require_fit
end module datapac_checks
