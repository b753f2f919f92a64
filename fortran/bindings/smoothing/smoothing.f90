!> Smooth each of the sequences that lie end to end in y; `ends` gives their last positions.
subroutine smooth_sequences(n, y, count, ends, length, steps, twice, split_ends, &
                            smooth, rough, status)
   use edapac_compound_smoothers, only: smooth_sequence, smoothed, smoother
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, count, ends(count), length, steps(length)
   real(wp), intent(in) :: y(n)
   logical, intent(in) :: twice, split_ends
   real(wp), intent(out) :: smooth(n), rough(n)
   integer, intent(out) :: status
   type(smoother) :: method
   integer :: k, first

   method = smoother(steps, twice, split_ends)
   status = smoothed
   first = 1
   do k = 1, count
      call smooth_sequence(method, y(first:ends(k)), smooth(first:ends(k)), &
                           rough(first:ends(k)), status)
      if (status /= smoothed) return
      first = ends(k) + 1
   end do
end subroutine smooth_sequences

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
