!> A coded table's codes, and the value that stands for a cell (Velleman and Hoaglin, chapter 7).
module edapac_table_codes
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_hinges, only: batch_summary, fence_zone
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: code_of, put_codes, supplants

   !> The book's values of CHOOSE.
   integer, parameter :: most_extreme = 1, greatest = 2, least = 3

contains

   !> The code of x in a batch. A value on a hinge or a fence belongs to the inner side.
   elemental character function code_of(summary, x)
      type(batch_summary), intent(in) :: summary
      real(wp), intent(in) :: x
      character, parameter :: codes(-3:3) = ["M", "=", "-", ".", "+", "#", "P"]
      integer :: side

      side = merge(1, 0, x > summary%upper_hinge + summary%slack) &
             - merge(1, 0, x < summary%lower_hinge - summary%slack)
      code_of = codes(side + fence_zone(summary, x))
   end function code_of

   !> The ASCII code of each value.
   pure subroutine put_codes(summary, values, codes)
      type(batch_summary), intent(in) :: summary
      real(wp), contiguous, intent(in) :: values(:)
      integer(int8), contiguous, intent(out) :: codes(:)
      integer :: i

      do i = 1, size(values)
         if (mod(i, 4096) == 0) call allow_interrupt(4096)
         codes(i) = iachar(code_of(summary, values(i)), int8)
      end do
   end subroutine put_codes

   !> Whether a later value of a cell replaces the one held. Under an unknown rule it always does.
   elemental logical function supplants(later, held, rule)
      real(wp), intent(in) :: later, held
      integer, intent(in) :: rule

      select case (rule)
      case (most_extreme)
         supplants = abs(later) > abs(held)
      case (greatest)
         supplants = later > held
      case (least)
         supplants = later < held
      case default
         supplants = .true.
      end select
   end function supplants

end module edapac_table_codes
