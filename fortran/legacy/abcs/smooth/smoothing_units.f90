! The elementary smoothers of chapter 6. Each smooths y in place. One that has no error argument
! leaves a sequence that is too short for it unchanged. `change` is set, and never cleared.

!> The median of three values; `change` is set if it is not x2.
subroutine medof3(x1, x2, x3, xmed, change)
   use edapac_kinds, only: wp
   use edapac_smoothing_steps, only: printed_median, printed_median_moves
   implicit none
   real(wp), intent(in) :: x1, x2, x3
   real(wp), intent(out) :: xmed
   logical, intent(inout) :: change

   change = change .or. printed_median_moves(x1, x2, x3)
   xmed = printed_median(x1, x2, x3)
end subroutine medof3

!> Running medians of `len`, with the ends untouched; those of an even length are stored half a
!> step late. Of the work space only its size matters.
!> Errors: 1, len below 1; 61, len above n; 62, len above nw; 63, a value is NaN.
subroutine runmed(y, n, len, work, save, nw, err)
   use edapac_kinds, only: wp
   use edapac_running_medians, only: window_medians
   implicit none
   integer, intent(in) :: n, len, nw
   real(wp), intent(inout) :: y(n), work(nw), save(nw)
   integer, intent(inout) :: err
   real(wp), allocatable :: medians(:)

   if (len > min(size(work), size(save))) then
      err = 62
   else if (len < 1) then
      err = 1
   else if (len > n) then
      err = 61
   else if (any(y /= y)) then
      err = 63
   end if
   if (err /= 0) return
   allocate (medians(n - len + 1))
   call window_medians(size(medians), len, y, medians)
   ! The book averages the middle value of an odd window with itself, which can overflow.
   if (mod(len, 2) == 1) medians = (medians + medians)/2
   y(len/2 + 1:len/2 + size(medians)) = medians
end subroutine runmed

!> Recentre the result of S4 by means of 2. `endsav` becomes the last value.
subroutine s2(y, n, endsav)
   use edapac_kinds, only: wp
   use edapac_running_medians, only: running_medians
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   real(wp), intent(in) :: endsav

   if (n > 0) call running_medians([y, endsav], 2, y)
end subroutine s2

!> Running medians of 3.
subroutine s3(y, n, change)
   use edapac_kinds, only: wp
   use edapac_smoothing_steps, only: printed_median, printed_median_moves
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   logical, intent(inout) :: change

   if (n < 3) return
   change = change .or. any(printed_median_moves(y(:n - 2), y(2:n - 1), y(3:)))
   y(2:n - 1) = printed_median(y(:n - 2), y(2:n - 1), y(3:))
end subroutine s3

!> Running medians of 4. There are n + 1 of them, and the last goes to `endsav`.
!> Errors: 61, fewer than 4 values; those of RUNMED.
subroutine s4(y, n, endsav, work, save, nw, err)
   use abcs_smoother_interfaces, only: runmed
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, nw
   real(wp), intent(inout) :: y(n), endsav, work(nw), save(nw)
   integer, intent(inout) :: err
   real(wp) :: pair_means(2)

   if (n < 4) then
      err = 61
      return
   end if
   endsav = y(n)
   pair_means = (y([1, n - 1]) + y([2, n]))/2
   call runmed(y, n, 4, work, save, nw, err)
   y([2, n]) = pair_means
end subroutine s4

!> Running medians of 5, with medians of 3 next to the ends.
!> Errors: 61, fewer than 5 values; those of RUNMED.
subroutine s5(y, n, work, save, nw, err)
   use abcs_smoother_interfaces, only: runmed
   use edapac_kinds, only: wp
   use edapac_smoothing_steps, only: printed_median
   implicit none
   integer, intent(in) :: n, nw
   real(wp), intent(inout) :: y(n), work(nw), save(nw)
   integer, intent(inout) :: err
   real(wp) :: next_to_ends(2)

   if (n < 5) then
      err = 61
      return
   end if
   next_to_ends = printed_median(y([1, n]), y([2, n - 1]), y([3, n - 2]))
   call runmed(y, n, 5, work, save, nw, err)
   y([2, n - 1]) = next_to_ends
end subroutine s5

!> Running medians of 3 until nothing changes, and then the end-value rule.
subroutine s3r(y, n)
   use, intrinsic :: iso_fortran_env, only: int64
   use abcs_smoother_interfaces, only: endpts, s3
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_repeated_medians, only: repeat_medians_of_3, work_limit
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   ! Between these sizes, no product of differences underflows and no difference overflows.
   real(wp), parameter :: least_safe = 2.0_wp**(-50), most_safe = huge(1.0_wp)/2
   real(wp), allocatable :: unsettled(:)
   integer(int64) :: pass
   logical :: changing

   if (n < 3) return
   changing = .true.
   if (.not. all(y == 0 .or. (abs(y) >= least_safe .and. abs(y) <= most_safe))) then
      ! Erratum MEDOF3-1 may bite, so the passes are made one by one. They need not end.
      do pass = 1, min(2_int64*n + 100, work_limit(n)/n/8)
         call allow_interrupt(n)
         changing = .false.
         call s3(y, n, changing)
         if (.not. changing) exit
      end do
   end if
   if (changing .and. all(y == y)) then
      unsettled = y
      call repeat_medians_of_3(unsettled, y)
   end if
   call endpts(y, n)
end subroutine s3r

!> Hanning.
subroutine hann(y, n)
   use edapac_kinds, only: wp
   use edapac_smoothing_steps, only: hanning
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   real(wp), allocatable :: before(:)

   allocate (before, source=y)
   call hanning(before, y, as_printed=.true.)
end subroutine hann

!> The end-value rule, at both ends.
subroutine endpts(y, n)
   use edapac_kinds, only: wp
   use edapac_smoothing_steps, only: smooth_end_values
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)

   call smooth_end_values(y, as_printed=.true.)
end subroutine endpts

!> Split the peaks and valleys that are two points wide, and a level pair at either end
!> (erratum SPLIT-1).
subroutine split(y, n, change)
   use edapac_kinds, only: wp
   use edapac_smoothing_steps, only: split_flats
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   logical, intent(inout) :: change
   real(wp), allocatable :: before(:)

   allocate (before, source=y)
   call split_flats(before, y, at_ends=.true., as_printed=.true.)
   change = change .or. any(y /= before .and. before == before)
end subroutine split
