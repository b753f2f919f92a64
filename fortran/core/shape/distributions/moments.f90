!> Moments of a distribution, and what is reported for those that do not exist.
!>
!> A moment that diverges in one direction is infinite. One that diverges in both, or that is
!> built on another that does not exist, is NaN.
module edapac_moments
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity, not_a_number
   implicit none
   private
   public :: moment, square_root, summary

   !> Extended precision, mainly for its range: a kurtosis may fit where a fourth moment does not.
   integer, parameter, public :: xp = selected_real_kind(18, 4000)
   integer, parameter, public :: highest_order = 100

   type, public :: moment_set
      !> The highest orders, up to the one asked for, at which each tail's integral converges.
      integer :: lower_order, upper_order
      real(xp) :: mean
      !> About the mean or about zero, as was asked; set up to the lesser of the two orders.
      real(xp) :: moments(0:highest_order)
   end type moment_set

contains

   !> SQRT in extended precision, which flang lacks: that of real64, and one step of Newton's.
   elemental real(xp) function square_root(x) result(root)
      real(xp), intent(in) :: x
      real(xp) :: reduced
      integer :: half

      root = sqrt(real(x, wp))
      if (.not. (x > 0 .and. x <= huge(x))) return
      half = exponent(x)/2
      reduced = scale(x, -2*half)
      root = sqrt(real(reduced, wp))
      root = scale((root + reduced/root)/2, half)
   end function square_root

   pure real(wp) function moment(set, n)
      type(moment_set), intent(in) :: set
      integer, intent(in) :: n

      if (n <= min(set%lower_order, set%upper_order)) then
         moment = real(set%moments(n), wp)
      else if (mod(n, 2) == 0 .or. n <= set%lower_order) then
         moment = infinity
      else
         moment = merge(-infinity, not_a_number, n <= set%upper_order)
      end if
   end function moment

   !> Mean, variance, skewness and kurtosis (3 for a Gaussian), from a central set of order 4.
   pure function summary(set)
      type(moment_set), intent(in) :: set
      real(wp) :: summary(4)

      integer :: order, n

      order = min(set%lower_order, set%upper_order)
      summary = [(moment(set, n), n=1, 4)]
      if (order >= 1) summary(1) = real(set%mean, wp)
      if (order < 1) summary(2) = not_a_number
      if (order < 2) summary(3:) = not_a_number
      do n = 3, order
         if (abs(set%moments(n)) > huge(set%mean)) cycle
         summary(n) = real(set%moments(n)/square_root(set%moments(2))**n, wp)
      end do
   end function summary
end module edapac_moments
