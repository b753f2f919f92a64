!> REAL*4 arithmetic whose order of operations shows in the printed digits.
module datapac_arithmetic
   use, intrinsic :: iso_fortran_env, only: real64
   implicit none
   private
   public :: power, total, is_finite, mean_of, squares_about, sd_of

   real, parameter, public :: pi = 3.14159265358979

contains

   !> x**n by repeated squaring. An optimiser may choose other products for the operator.
   elemental real function power(x, n)
      real, intent(in) :: x
      integer, intent(in) :: n
      real :: square
      integer :: bit

      power = merge(x, 1.0, btest(n, 0))
      square = x
      do bit = 1, bit_size(n) - leadz(n) - 1
         square = square*square
         if (btest(n, bit)) power = power*square
      end do
   end function power

   !> The sum from left to right, for routines that DATAPAC limits to 15,000 values or fewer.
   !> Longer sums have no published digits to match, and need REAL*8 to stay accurate.
   pure real function total(x)
      real, intent(in) :: x(:)

      if (size(x) <= 15000) then
         total = sum(x)
      else
         total = real(sum(real(x, real64)))
      end if
   end function total

   elemental logical function is_finite(x)
      real, intent(in) :: x

      is_finite = abs(x) <= huge(x)
   end function is_finite

   pure real function mean_of(x)
      real, intent(in) :: x(:)

      mean_of = sum(x)/size(x)
   end function mean_of

   pure real function squares_about(x, centre)
      real, intent(in) :: x(:), centre

      squares_about = sum((x - centre)**2)
   end function squares_about

   pure real function sd_of(x)
      real, intent(in) :: x(:)

      sd_of = sqrt(squares_about(x, mean_of(x))/(real(size(x)) - 1))
   end function sd_of
end module datapac_arithmetic
