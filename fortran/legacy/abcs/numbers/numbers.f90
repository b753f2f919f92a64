!> The core's arithmetic with the book's constants, tie order and error flag.
module abcs_numbers
   use, intrinsic :: iso_fortran_env, only: int64
   use abcs_page, only: epsi, maxint
   use edapac_decimal, only: integer_part
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: choose_scale, nice_scale, scale_found
   use edapac_sorting, only: sort, sort_pairs
   implicit none
   private
   public :: checked_integer_part, saturated_floor, printed_scale, printed_sort, printed_pair_sort

contains

   !> INTFN. Beyond MAXINT it gives that limit and sets err to 3.
   integer function checked_integer_part(x, err)
      real(wp), intent(in) :: x
      integer, intent(inout) :: err

      if (abs(x) <= maxint .and. abs(x) < 2.0_wp**digits(0)) then
         checked_integer_part = saturated(integer_part(x, epsi))
      else
         checked_integer_part = saturated(integer_part(sign(maxint, x), 0.0_wp))
         err = 3
      end if
   end function checked_integer_part

   !> FLOOR. Beyond the integers it gives the nearest of them (FLOOR-1).
   elemental integer function saturated_floor(x)
      real(wp), intent(in) :: x

      if (x <= -2.0_wp**digits(0)) then
         saturated_floor = ibset(0, digits(0))
      else if (x < 2.0_wp**digits(0)) then
         saturated_floor = floor(x)
      else
         saturated_floor = huge(0)
      end if
   end function saturated_floor

   !> NPOSW. It sets err to 3, 8 or 9, or leaves it alone.
   function printed_scale(low, high, mantissas, max_positions, minus_zero, err) result(scale)
      real(wp), intent(in) :: low, high, mantissas(:)
      integer, intent(in) :: max_positions
      logical, intent(in) :: minus_zero
      integer, intent(inout) :: err
      type(nice_scale) :: scale

      scale = choose_scale(low, high, mantissas, max_positions, minus_zero, epsi, maxint)
      if (scale%status /= scale_found) err = scale%status
   end function printed_scale

   !> SORT. The method shows only in where it leaves -0 among the zeros, and a NaN.
   pure subroutine printed_sort(y)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), allocatable :: unused(:)

      if (any(y /= y .or. (y == 0 .and. sign(1.0_wp, y) < 0))) then
         unused = y
         call printed_pair_sort(y, unused)
      else
         call sort(y)
      end if
   end subroutine printed_sort

   !> PSORT. Ties end where Shell's method with halving gaps leaves them: each of its passes is a
   !> stable sort of the values that lie a gap apart.
   pure subroutine printed_pair_sort(keys, carried)
      real(wp), intent(inout) :: keys(:), carried(:)
      integer :: halvings, gap, start

      do halvings = 1, digits(0)
         gap = shiftr(size(keys), halvings)
         do start = 1, gap
            call sort_pairs(keys(start::gap), carried(start::gap))
         end do
      end do
   end subroutine printed_pair_sort

   !> INTFN-2: a result that the integers cannot hold becomes the largest that they can.
   elemental integer function saturated(number)
      integer(int64), intent(in) :: number

      saturated = int(max(-int(huge(0), int64), min(int(huge(0), int64), number)))
   end function saturated

end module abcs_numbers
