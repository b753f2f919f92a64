! The two compound smoothers of chapter 6, assembled from the published units.

!> Separate y into smooth and rough: versn 1 is 3RSSH,twice and 2 is 4253H,twice.
!> Any other version copies y (erratum RSM-1). Error 61: fewer than 7 values.
subroutine rsm(y, n, smooth, rough, versn, err)
   use abcs_smoother_interfaces, only: s3rssh, s4253h
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, versn
   real(wp), intent(in) :: y(n)
   real(wp), intent(inout) :: smooth(n), rough(n)
   integer, intent(inout) :: err

   if (n < 7) then
      err = 61
      return
   end if
   smooth = y
   call smooth_once(smooth)
   if (err /= 0) return
   rough = y - smooth
   call smooth_once(rough)
   if (err /= 0) return
   smooth = smooth + rough
   rough = y - smooth

contains

   subroutine smooth_once(values)
      real(wp), intent(inout) :: values(n)

      select case (versn)
      case (1)
         call s3rssh(values, n, err)
      case (2)
         call s4253h(values, n, err)
      case default
      end select
   end subroutine smooth_once
end subroutine rsm

!> Smooth y once by 3RSSH. Error 61: fewer than 4 values.
subroutine s3rssh(y, n, err)
   use abcs_smoother_interfaces, only: hann, s3r, split
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   integer, intent(inout) :: err
   integer :: round
   logical :: changed

   if (n < 4) then
      err = 61
      return
   end if
   call s3r(y, n)
   do round = 1, 2
      changed = .false.
      call split(y, n, changed)
      if (.not. changed) exit
      call s3r(y, n)
   end do
   call hann(y, n)
end subroutine s3rssh

!> Smooth y once by 4253H, with the end-value rule before hanning. Error 61: fewer than 5 values.
subroutine s4253h(y, n, err)
   use abcs_smoother_interfaces, only: endpts, hann, s2, s3, s4, s5
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   integer, intent(inout) :: err
   integer, parameter :: room = 5
   real(wp) :: last_value, work(room), window(room)
   logical :: changed

   if (n < 5) then
      err = 61
      return
   end if
   call s4(y, n, last_value, work, window, room, err)
   if (err /= 0) return
   call s2(y, n, last_value)
   call s5(y, n, work, window, room, err)
   if (err /= 0) return
   changed = .false.
   call s3(y, n, changed)
   call endpts(y, n)
   call hann(y, n)
end subroutine s4253h
