!> Smooth each of the sequences that lie end to end in y; `ends` gives their last positions.
!> The columns of `parts` receive the data, the smooth and the rough.
subroutine smooth_sequences(n, y, count, ends, length, steps, twice, split_ends, &
                            room, parts, status)
   use edapac_compound_smoothers, only: smooth_sequence, smoothed, smoother
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, count, ends(count), length, steps(length), room
   real(wp), intent(in) :: y(n)
   logical, intent(in) :: twice, split_ends
   real(wp), intent(out) :: parts(room, 3)
   integer, intent(out) :: status
   type(smoother) :: method
   integer :: k, first, last

   method = smoother(steps, twice, split_ends)
   status = smoothed
   first = 1
   do k = 1, count
      last = ends(k)
      call smooth_sequence(method, y(first:last), parts(first:last, 1), parts(first:last, 2), &
                           parts(first:last, 3), status)
      if (status /= smoothed) return
      first = last + 1
   end do
end subroutine smooth_sequences

!> Move the leading values of each column to the places that are `kept`, and put NaN in the rest.
subroutine reopen_gaps(room, kept, parts)
   use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: room
   integer(int8), intent(in) :: kept(room)
   real(wp), intent(inout) :: parts(room, 3)
   real(wp) :: missing
   integer :: from, to

   missing = ieee_value(missing, ieee_quiet_nan)
   from = count(kept /= 0)
   do to = room, 1, -1
      if (kept(to) == 0) then
         parts(to, :) = missing
      else
         parts(to, :) = parts(from, :)
         from = from - 1
      end if
   end do
end subroutine reopen_gaps

subroutine smoothing_stages(n, y, length, steps, split_ends, stages, lengths, status)
   use edapac_compound_smoothers, only: smoother, trace_steps
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, length, steps(length)
   real(wp), intent(in) :: y(n)
   logical, intent(in) :: split_ends
   real(wp), intent(out) :: stages(n + 1, length)
   integer, intent(out) :: lengths(length), status
   type(smoother) :: method

   method = smoother(steps, .false., split_ends)
   call trace_steps(method, y, stages, lengths, status)
end subroutine smoothing_stages
