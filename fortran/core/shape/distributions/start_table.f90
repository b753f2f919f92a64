!> Piecewise cubic inverse interpolation in a table of an increasing function x(t).
!> It starts Newton's method so near the root that one step finishes.
module edapac_start_table
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, not_a_number
   implicit none
   private
   public :: table_nodes, tabulate, interpolate

   integer, parameter, public :: table_size = 4096
   integer, parameter :: bins = 2*table_size

   type, public :: start_table
      real(wp) :: spacing = 0
      real(wp), allocatable :: x(:)
      !> For the interval that begins at x(k), the coefficients of t in powers of x - x(k).
      real(wp), allocatable :: cubic(:, :)
      !> An index to x, which spares most of the search: the last node before each bin, or else
      !> the first node. Half the bins lie within `spread` of `centre`.
      integer, allocatable :: node_before(:)
      real(wp) :: centre = 0, spread = 0
   end type start_table

contains

   !> Equally spaced values of t from -span, with zero among them.
   pure function table_nodes(span) result(t)
      real(wp), intent(in) :: span
      real(wp), allocatable :: t(:)

      integer :: k

      allocate (t(table_size))
      do k = 1, table_size
         t(k) = (k - 1 - table_size/2)*(2*span/table_size)
      end do
   end function table_nodes

   pure subroutine tabulate(t, x, table)
      real(wp), intent(in) :: t(table_size), x(table_size)
      type(start_table), intent(out) :: table

      real(wp) :: before, here, after, second, third
      integer :: k

      table%spacing = t(2) - t(1)
      table%x = x
      call index_nodes(table)
      allocate (table%cubic(0:3, table_size), source=not_a_number)
      do k = 2, table_size - 2
         ! Divided differences through the nodes k - 1 to k + 2.
         before = table%spacing/(x(k) - x(k - 1))
         here = table%spacing/(x(k + 1) - x(k))
         after = table%spacing/(x(k + 2) - x(k + 1))
         second = (here - before)/(x(k + 1) - x(k - 1))
         third = ((after - here)/(x(k + 2) - x(k)) - second)/(x(k + 2) - x(k - 1))
         associate (ahead => x(k + 1) - x(k), behind => x(k) - x(k - 1))
            table%cubic(:, k) = [t(k), here - ahead*(second + third*behind), &
                                 second + third*(behind - ahead), third]
         end associate
      end do
   end subroutine tabulate

   pure subroutine index_nodes(table)
      type(start_table), intent(inout) :: table

      integer, parameter :: middle = table_size/2 + 1, near = table_size/16
      integer :: k, bin

      table%centre = table%x(middle)
      table%spread = table%x(middle + near) - table%x(middle - near)
      allocate (table%node_before(0:bins + 1), source=1)
      do k = 1, table_size
         table%node_before(bin_of(table%x(k), table%centre, table%spread) + 1) = k
      end do
      do bin = 1, bins + 1
         table%node_before(bin) = max(table%node_before(bin), table%node_before(bin - 1))
      end do
   end subroutine index_nodes

   !> From 0 to `bins`, whatever the arguments. The bins widen towards the tails.
   elemental integer function bin_of(x, centre, spread)
      real(wp), value :: x, centre, spread

      real(wp) :: place

      place = sign(1 - spread/(abs(x - centre) + spread), x - centre)*(bins/2) + bins/2
      bin_of = int(min(merge(place, 0.0_wp, place > 0), real(bins, wp)))
   end function bin_of

   !> Estimate t for up to `block_size` values. It is NaN where the table cannot say.
   pure subroutine interpolate(table, n, x, t)
      type(start_table), intent(in) :: table
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n)
      real(wp), intent(out) :: t(n)

      integer :: node(block_size), i, k, last, middle
      real(wp) :: offset, advance

      node(:n) = bin_of(x, table%centre, table%spread)
      do i = 1, n
         k = table%node_before(node(i))
         last = table%node_before(node(i) + 1)
         do while (last - k > 1)  ! Only far out does a bin hold several nodes.
            middle = (k + last)/2
            if (table%x(middle) <= x(i)) then
               k = middle
            else
               last = middle - 1
            end if
         end do
         node(i) = k + (last - k)*merge(1, 0, table%x(last) <= x(i))
      end do
      do i = 1, n
         k = node(i)
         offset = x(i) - table%x(k)
         advance = offset*(table%cubic(1, k) &
                           + offset*(table%cubic(2, k) + offset*table%cubic(3, k)))
         t(i) = table%cubic(0, k) + advance
         ! Very near zero the estimate has no relative accuracy.
         if (abs(advance) > 2*table%spacing .or. abs(t(i)) < 1.0e-6_wp) t(i) = not_a_number
      end do
   end subroutine interpolate
end module edapac_start_table
