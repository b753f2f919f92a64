!> Sums and products to about 32 digits, held as the sum of two REAL*8 numbers (Dekker, 1971).
!> Not every platform has a real type that wide.
module datapac_double_double
   use, intrinsic :: iso_fortran_env, only: dp => real64
   implicit none
   private
   public :: wide, operator(+), operator(*)

   type :: wide
      real(dp) :: head = 0, tail = 0
   end type wide

   interface operator(+)
      module procedure wide_sum
   end interface operator(+)

   interface operator(*)
      module procedure wide_product
   end interface operator(*)

contains

   !> a + b, and the error of rounding it.
   elemental type(wide) function exact_sum(a, b) result(s)
      real(dp), intent(in) :: a, b
      real(dp) :: part_of_b

      s%head = a + b
      part_of_b = s%head - a
      s%tail = (a - (s%head - part_of_b)) + (b - part_of_b)
   end function exact_sum

   !> Two numbers of 26 bits each, whose products are exact.
   elemental type(wide) function halves(a)
      real(dp), intent(in) :: a
      real(dp) :: shifted

      shifted = (2.0_dp**27 + 1)*a
      halves%head = shifted - (shifted - a)
      halves%tail = a - halves%head
   end function halves

   elemental type(wide) function wide_sum(a, b) result(s)
      type(wide), intent(in) :: a, b

      s = exact_sum(a%head, b%head)
      s = exact_sum(s%head, s%tail + (a%tail + b%tail))
   end function wide_sum

   elemental type(wide) function wide_product(a, b) result(p)
      type(wide), intent(in) :: a
      real(dp), intent(in) :: b
      type(wide) :: u, v
      real(dp) :: rounded, error

      u = halves(a%head)
      v = halves(b)
      rounded = a%head*b
      error = (((u%head*v%head - rounded) + u%head*v%tail) + u%tail*v%head) + u%tail*v%tail
      p = exact_sum(rounded, error + a%tail*b)
   end function wide_product
end module datapac_double_double
