!> The notch and the printed line of one boxplot (Velleman and Hoaglin, sections 3.7 and 3.9).
module edapac_boxes
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_hinges, only: batch_summary
   use edapac_kinds, only: wp
   implicit none
   private
   public :: box_marks, notch_of, marked_values, paint_box

   !> A box has seven marks: the adjacent values, the hinges, the notch, and the median.
   integer, parameter :: box_marks = 7

   interface notch_of
      module procedure notch_64, notch_default
   end interface notch_of

contains

   !> The ends of the notch for a batch of n values.
   pure function notch_64(summary, n, as_printed) result(notch)
      type(batch_summary), intent(in) :: summary
      integer(int64), intent(in) :: n
      logical, intent(in) :: as_printed
      real(wp) :: notch(2)
      real(wp), parameter :: outward(2) = [-1, 1]
      real(wp) :: spread, root

      spread = summary%upper_hinge - summary%lower_hinge
      root = sqrt(real(n, wp))
      if (as_printed) then
         ! BOXP-1: these factors come to 1.574.
         notch = summary%median + outward*(1.7_wp*(1.25_wp*spread/(1.35_wp*root)))
      else if (spread <= huge(spread)/4) then
         notch = summary%median + outward*(1.58_wp*spread/root)
      else
         spread = summary%upper_hinge/4 - summary%lower_hinge/4
         notch = 4*(summary%median/4 + outward*(1.58_wp*spread/root))
      end if
   end function notch_64

   pure function notch_default(summary, n, as_printed) result(notch)
      type(batch_summary), intent(in) :: summary
      integer, intent(in) :: n
      logical, intent(in) :: as_printed
      real(wp) :: notch(2)

      notch = notch_64(summary, int(n, int64), as_printed)
   end function notch_default

   !> The values at which the marks stand.
   pure function marked_values(summary, notch) result(values)
      type(batch_summary), intent(in) :: summary
      real(wp), intent(in) :: notch(2)
      real(wp) :: values(box_marks)

      values = [summary%lower_adjacent, summary%upper_adjacent, &
                summary%lower_hinge, summary%upper_hinge, notch, summary%median]
   end function marked_values

   !> Draw a box from the columns of its marks and of its outside values, all within the line.
   !> Where two symbols meet, the one that says more is left.
   pure subroutine paint_box(marks, notched, outside, far, as_printed, line)
      integer, intent(in) :: marks(box_marks), outside(:)
      logical, intent(in) :: notched, far(:), as_printed
      character, intent(out) :: line(:)
      integer :: i

      line = " "
      line(marks(1):marks(3)) = "-"
      line(marks(4):marks(2)) = "-"
      do i = 1, size(outside)
         ! BOXP-2: in the printed program the later value wins, so * can hide O.
         if (as_printed .or. line(outside(i)) /= "O") line(outside(i)) = merge("O", "*", far(i))
      end do
      line(marks(3)) = "I"
      line(marks(4)) = "I"
      if (notched) then
         line(marks(5)) = "("
         line(marks(6)) = ")"
      end if
      line(marks(7)) = "+"
   end subroutine paint_box

end module edapac_boxes
