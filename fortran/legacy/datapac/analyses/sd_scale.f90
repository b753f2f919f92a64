!> The scale of six standard deviations on each side of the mean, which three reports share.
module datapac_sd_scale
   use datapac_text, only: fixed, put, ruler, skip, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: sd_labels, sd_numbers, put_line_plot, put_left_out

contains

   !> The value at each whole number of standard deviations.
   pure function sd_labels(mean, sd) result(labels)
      real(wp), intent(in) :: mean, sd
      real(wp) :: labels(13)
      integer :: i

      labels = [(mean + i*sd, i=-6, 6)]
   end function sd_labels

   !> The numbers -6 to 6, ten columns apart.
   character(len=122) function sd_numbers()
      integer :: i

      write (sd_numbers, "(i2, 12i10)") [(i, i=-6, 6)]
   end function sd_numbers

   subroutine put_line_plot(x, mean, sd)
      real(wp), intent(in) :: x(:), mean, sd
      character(len=124) :: marks
      integer :: i, column, beyond

      marks = ""
      beyond = 0
      do i = 1, size(x)
         column = 1 + int(10*((x(i) - mean)/sd + 6) + 0.5_wp)
         if (column < 1 .or. column > 121) then
            beyond = beyond + 1
         else
            marks(column:column) = "X"
         end if
      end do
      call put("THE OBSERVATIONS, ON A SCALE OF STANDARD DEVIATIONS FROM THEIR MEAN")
      call skip(2)
      call put(marks, 6)
      call put(ruler(12, 10)//"   ", 6)
      call put(sd_numbers(), 5)
      call put(fixed(sd_labels(mean, sd), 10, 4))
      call skip(1)
      call put_left_out(beyond, 10)
   end subroutine put_line_plot

   subroutine put_left_out(beyond, indent)
      integer, intent(in) :: beyond, indent

      call put("NOT SHOWN, BEING OVER 6 STANDARD DEVIATIONS FROM THE MEAN: "//whole(beyond), indent)
   end subroutine put_left_out
end module datapac_sd_scale
