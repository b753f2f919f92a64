!> Missing values: counting them, leaving them out, and putting them back among results.
module edapac_gaps
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_finite, only: not_a_number
   use edapac_kinds, only: wp
   implicit none
   private
   public :: count_gaps, keep_marked, move_to_positions

contains

   !> How many values are NaN; or -1 if any is infinite.
   pure integer function count_gaps(values) result(gaps)
      real(wp), contiguous, intent(in) :: values(:)
      integer(int64) :: missing, finite  ! as wide as a value, so that the loop is vectorized well
      integer :: k

      missing = 0
      finite = 0
      do k = 1, size(values)
         if (values(k) /= values(k)) missing = missing + 1
         if (abs(values(k)) <= huge(values)) finite = finite + 1
      end do
      gaps = merge(int(missing), -1, missing + finite == size(values))
   end function count_gaps

   !> Copy the values whose mark is not 0, and note their positions, counted from 0.
   pure subroutine keep_marked(marks, values, kept, positions, total)
      integer(int8), contiguous, intent(in) :: marks(:)
      real(wp), contiguous, intent(in) :: values(:)
      real(wp), contiguous, intent(out) :: kept(:)
      integer, contiguous, intent(out) :: positions(:)
      integer, intent(out) :: total
      integer :: k, next

      next = 1
      do k = 1, size(values)
         kept(next) = values(k)
         positions(next) = k - 1
         next = next + merge(1, 0, marks(k) /= 0)
      end do
      total = next - 1
   end subroutine keep_marked

   !> Move the leading values to their positions, and put NaN everywhere else.
   pure subroutine move_to_positions(positions, values)
      integer, contiguous, intent(in) :: positions(:)  !! increasing, and counted from 0
      real(wp), contiguous, intent(inout) :: values(:)
      real(wp) :: value
      integer :: k

      values(size(positions) + 1:) = not_a_number
      do k = size(positions), 1, -1
         value = values(k)
         values(k) = not_a_number
         values(positions(k) + 1) = value
      end do
   end subroutine move_to_positions
end module edapac_gaps
