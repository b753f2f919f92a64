!> Smooth each sequence. The columns of `parts` receive the data, the smooth and the rough.
subroutine smooth_sequences(n, y, batches, ends, precision, length, steps, twice, split_ends, &
                            room, parts, statuses)
   use edapac_compound_smoothers, only: smooth_sequence, smoother
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, batches, ends(batches), length, steps(length), room
   real(wp), intent(in) :: y(n), precision
   logical, intent(in) :: twice, split_ends
   real(wp), intent(out) :: parts(room, 3)
   integer, intent(out) :: statuses(batches)
   type(smoother) :: method
   integer :: k, first, last

   method = smoother(steps, twice, split_ends, precision)
   last = 0
   do k = 1, batches
      first = last + 1
      last = ends(k)
      call smooth_sequence(method, y(first:last), parts(first:last, 1), parts(first:last, 2), &
                           parts(first:last, 3), statuses(k))
   end do
end subroutine smooth_sequences

subroutine smoothing_stages(n, y, precision, length, steps, twice, split_ends, count, stages, &
                            lengths, status)
   use edapac_compound_smoothers, only: smoother, trace_steps
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, length, steps(length), count
   real(wp), intent(in) :: y(n), precision
   logical, intent(in) :: twice, split_ends
   real(wp), intent(out) :: stages(n + 1, count)
   integer, intent(out) :: lengths(count), status
   type(smoother) :: method

   method = smoother(steps, twice, split_ends, precision)
   call trace_steps(method, y, stages, lengths, status)
end subroutine smoothing_stages
