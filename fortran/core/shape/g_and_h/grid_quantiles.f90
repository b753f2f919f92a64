!> Interpolated sample quantiles (type 7 of Hyndman and Fan), in pairs at p and 1 - p.
module edapac_grid_quantiles
   use edapac_hinges, only: midpoint
   use edapac_kinds, only: wp
   use edapac_order_statistics, only: order_statistics
   implicit none
   private
   public :: paired_quantiles

contains

   !> pairs(i, :) are the quantiles at p(i) and 1 - p(i), measured from the median in a unit that
   !> is a power of 2, so that no later step overflows. p increases and is at most 1/2.
   !> Both tails are counted from their own end, which keeps symmetric data exactly symmetric.
   pure subroutine paired_quantiles(y, p, median, unit, pairs)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: p(:)
      real(wp), intent(out) :: median, unit, pairs(:, :)
      real(wp), allocatable :: fractions(:), values(:)
      integer, allocatable :: depths(:), places(:)
      integer :: found, i

      call locate(size(y), p, depths, places, fractions)
      found = size(depths)
      allocate (values(2*found))
      call order_statistics(y, [depths, size(y) + 1 - depths(found:1:-1)], values)
      median = midpoint(values(found), values(found + 1))
      unit = scale(0.5_wp, exponent(max(abs(values(1)), abs(values(2*found)))))
      values = values/unit - median/unit
      do i = 1, size(p)
         associate (low => places(i), high => 2*found + 1 - places(i), part => fractions(i))
            pairs(i, 1) = min(values(low) + part*(values(low + 1) - values(low)), values(low + 1))
            pairs(i, 2) = max(values(high) - part*(values(high) - values(high - 1)), &
                              values(high - 1))
         end associate
      end do
   end subroutine paired_quantiles

   !> The increasing depths that are needed, ending at the median's. The quantile at p(i) lies
   !> fractions(i) of the way from the value at depths(places(i)) to the next value inwards.
   pure subroutine locate(n, p, depths, places, fractions)
      integer, intent(in) :: n
      real(wp), intent(in) :: p(:)
      integer, allocatable, intent(out) :: depths(:), places(:)
      real(wp), allocatable, intent(out) :: fractions(:)
      real(wp) :: offset
      integer :: i, depth, inner, found, deepest

      allocate (depths(2*size(p) + 1), places(size(p)), fractions(size(p)))
      deepest = 0
      found = 0
      do i = 1, size(p)
         offset = (n - 1)*p(i)
         ! A rounding error in p must not lift a quantile off a run of ties.
         if (abs(offset - anint(offset)) <= 4*epsilon(offset)*offset) offset = anint(offset)
         depth = 1 + int(offset)
         fractions(i) = offset - aint(offset)
         do inner = max(depth, deepest + 1), min(depth + 1, n - n/2)
            found = found + 1
            depths(found) = inner
            deepest = inner
         end do
         places(i) = found - (deepest - depth)
      end do
      if (deepest < n - n/2) then
         found = found + 1
         depths(found) = n - n/2
      end if
      depths = depths(:found)
   end subroutine locate
end module edapac_grid_quantiles
