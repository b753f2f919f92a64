!> Arithmetic whose order of operations shows in the printed digits.
module datapac_arithmetic
   use, intrinsic :: iso_fortran_env, only: real64
   use edapac_kinds, only: wp
   implicit none
   private
   public :: power, sum_in_order, total, inner_product, is_finite, mean_of, squares_about, sd_of
   public :: sine, cosine, arctangent

   real(wp), parameter, public :: pi = 3.14159265358979_wp

contains

   !> x**n by repeated squaring. An optimiser may choose other products for the operator.
   elemental real(wp) function power(x, n)
      real(wp), intent(in) :: x
      integer, intent(in) :: n
      real(wp) :: square
      integer :: bit

      power = merge(x, 1.0_wp, btest(n, 0))
      square = x
      do bit = 1, bit_size(n) - leadz(n) - 1
         square = square*square
         if (btest(n, bit)) power = power*square
      end do
   end function power

   !> The sum from left to right. The intrinsic SUM may take any order, or carry more digits.
   pure real(wp) function sum_in_order(x) result(running)
      real(wp), intent(in) :: x(:)
      integer :: i

      running = 0
      do i = 1, size(x)
         running = running + x(i)
      end do
   end function sum_in_order

   !> The sum from left to right, for routines that DATAPAC limits to 15,000 values or fewer.
   !> Longer sums have no published digits to match, and need REAL*8 to stay accurate.
   pure real(wp) function total(x)
      real(wp), intent(in) :: x(:)

      if (size(x) <= 15000) then
         total = sum_in_order(x)
      else
         total = real(sum(real(x, real64)), wp)
      end if
   end function total

   !> The products are rounded to the working precision (DOT-1), and summed in REAL*8.
   pure real(wp) function inner_product(a, b, start)
      real(wp), intent(in) :: a(:), b(:)
      real(wp), intent(in) :: start  !< is added last
      real(real64) :: running
      integer :: i

      running = 0
      do i = 1, size(a)
         running = running + real(a(i)*b(i), real64)
      end do
      inner_product = real(running + start, wp)
   end function inner_product

   !> These three are taken in REAL*8, so that their REAL*4 values are the same in every library.
   elemental real(wp) function sine(x)
      real(wp), intent(in) :: x

      sine = real(sin(real(x, real64)), wp)
   end function sine

   elemental real(wp) function cosine(x)
      real(wp), intent(in) :: x

      cosine = real(cos(real(x, real64)), wp)
   end function cosine

   elemental real(wp) function arctangent(x)
      real(wp), intent(in) :: x

      arctangent = real(atan(real(x, real64)), wp)
   end function arctangent

   elemental logical function is_finite(x)
      real(wp), intent(in) :: x

      is_finite = abs(x) <= huge(x)
   end function is_finite

   pure real(wp) function mean_of(x)
      real(wp), intent(in) :: x(:)

      mean_of = sum_in_order(x)/size(x)
   end function mean_of

   pure real(wp) function squares_about(x, centre)
      real(wp), intent(in) :: x(:), centre
      integer :: i

      squares_about = 0
      do i = 1, size(x)
         squares_about = squares_about + (x(i) - centre)**2
      end do
   end function squares_about

   pure real(wp) function sd_of(x)
      real(wp), intent(in) :: x(:)

      sd_of = sqrt(squares_about(x, mean_of(x))/(real(size(x), wp) - 1))
   end function sd_of
end module datapac_arithmetic
