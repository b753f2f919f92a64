!> Order, ranks and codes, all found from the core's sort. Tied values keep their order.
module datapac_ordering
   use datapac_checks, only: any_number, unset, unusable, verdict
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_sorting, only: sort
   implicit none
   private
   public :: sorted, order_of, ranks_of, count_below, distinct_values, rearrange

contains

   pure function sorted(x) result(y)
      real(wp), intent(in) :: x(:)
      real(wp), allocatable :: y(:)

      y = x
      call sort(y)
   end function sorted

   !> How many of the sorted y are below a value, or equal to it as well.
   pure integer function count_below(y, value, or_equal) result(below)
      real(wp), intent(in) :: y(:), value
      logical, intent(in) :: or_equal
      integer :: remaining, half

      call allow_interrupt(50)
      below = 0
      remaining = size(y)
      do while (remaining > 0)
         half = remaining - remaining/2
         associate (probe => y(below + half))
            below = below + merge(half, 0, merge(probe <= value, probe < value, or_equal))
         end associate
         remaining = remaining - half
      end do
   end function count_below

   !> The positions in x of its smallest value, its next smallest, and so on.
   pure function order_of(x) result(order)
      real(wp), intent(in) :: x(:)
      integer, allocatable :: order(:), placed(:)
      real(wp), allocatable :: y(:)
      integer :: i, below

      allocate (y, source=sorted(x))
      allocate (order(size(x)), placed(0:size(x)), source=0)
      do i = 1, size(x)
         below = count_below(y, x(i), .false.)
         placed(below) = placed(below) + 1
         order(below + placed(below)) = i
      end do
   end function order_of

   !> Tied values share the mean of their ranks.
   pure function ranks_of(x) result(ranks)
      real(wp), intent(in) :: x(:)
      real(wp), allocatable :: ranks(:), y(:)
      integer :: i

      allocate (y, source=sorted(x))
      allocate (ranks(size(x)))
      do i = 1, size(x)
         ranks(i) = real(count_below(y, x(i), .false.) + 1 + count_below(y, x(i), .true.), wp)/2
      end do
   end function ranks_of

   pure function distinct_values(x) result(y)
      real(wp), intent(in) :: x(:)
      real(wp), allocatable :: y(:)
      integer :: i, found

      y = sorted(x)
      found = 1
      do i = 2, size(y)
         if (y(i) == y(found)) cycle
         found = found + 1
         y(found) = y(i)
      end do
      y = y(:found)
   end function distinct_values

   !> Do the work of SORT, SORTC, SORTP or RANK, whichever the check names, in place.
   subroutine rearrange(check, x, carried)
      type(verdict), intent(inout) :: check
      real(wp), contiguous, intent(inout) :: x(:), carried(:)

      if (check%inspect("X", x, any_number) == unusable) then
         x = unset
         carried = unset
         return
      end if
      if (check%routine == "SORTC") carried = carried(order_of(x))
      if (check%routine == "SORTP") carried = real(order_of(x), wp)
      if (check%routine == "RANK") then
         x = ranks_of(x)
      else
         call sort(x)
      end if
   end subroutine rearrange
end module datapac_ordering
