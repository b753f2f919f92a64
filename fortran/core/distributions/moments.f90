!> Moments of a distribution, and what is reported for those that do not exist.
!>
!> A moment that diverges in one direction is infinite. One that diverges in both, or that is
!> built on another that does not exist, is NaN.
module edapac_moments
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity, not_a_number
   implicit none
   private
   public :: raw_moment, shift_moments, summary

   !> Extended precision, mainly for its range: a kurtosis may fit where a fourth moment does not.
   integer, parameter, public :: xp = selected_real_kind(18, 4000)
   integer, parameter, public :: highest_order = 100

   type, public :: moment_set
      !> The highest orders, up to the one asked for, at which each tail's integral converges.
      integer :: lower_order, upper_order
      real(xp) :: mean
      !> Set up to the lesser of the two orders.
      real(xp) :: central(0:highest_order)
   end type moment_set

contains

   !> Turn the moments of X into those of X + shift.
   pure subroutine shift_moments(moments, shift)
      real(xp), intent(inout) :: moments(0:)
      real(xp), intent(in) :: shift

      integer :: pass, n

      ! Pascal's triangle, a row to a pass. A moment that has overflowed dominates the lower ones.
      do pass = 1, ubound(moments, 1)
         do n = ubound(moments, 1), pass, -1
            if (abs(moments(n)) <= huge(shift)) moments(n) = moments(n) + shift*moments(n - 1)
         end do
      end do
   end subroutine shift_moments

   !> The moment of order n about zero.
   pure real(wp) function raw_moment(set, n)
      type(moment_set), intent(in) :: set
      integer, intent(in) :: n

      real(xp) :: moments(0:highest_order)

      if (n > min(set%lower_order, set%upper_order)) then
         raw_moment = divergent(set, n)
      else
         moments(:n) = set%central(:n)
         call shift_moments(moments(:n), set%mean)
         raw_moment = real(moments(n), wp)
      end if
   end function raw_moment

   !> Mean, variance, skewness and kurtosis (3 for a Gaussian), from a set of order 4.
   pure function summary(set)
      type(moment_set), intent(in) :: set
      real(wp) :: summary(4)

      integer :: order

      order = min(set%lower_order, set%upper_order)
      summary = not_a_number
      summary(1) = raw_moment(set, 1)
      if (order == 1) summary(2) = infinity
      if (order < 2) return
      summary(2:) = [real(set%central(2), wp), divergent(set, 3), infinity]
      if (order >= 3) summary(3) = standardized(set, 3)
      if (order >= 4) summary(4) = standardized(set, 4)
   end function summary

   pure real(wp) function standardized(set, n)
      type(moment_set), intent(in) :: set
      integer, intent(in) :: n

      if (abs(set%central(n)) > huge(set%mean)) then
         standardized = real(set%central(n), wp)
      else
         standardized = real(set%central(n)/sqrt(set%central(2))**n, wp)
      end if
   end function standardized

   pure real(wp) function divergent(set, n)
      type(moment_set), intent(in) :: set
      integer, intent(in) :: n

      if (mod(n, 2) == 0 .or. n <= set%lower_order) then
         divergent = infinity
      else
         divergent = merge(-infinity, not_a_number, n <= set%upper_order)
      end if
   end function divergent
end module edapac_moments
