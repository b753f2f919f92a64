!> Interfaces of the published smoothers, for their calls to one another.
module abcs_smoother_interfaces
   use edapac_kinds, only: wp
   implicit none
   private
   public :: endpts, hann, runmed, s2, s3, s3r, s3rssh, s4, s4253h, s5, split

   abstract interface
      subroutine plain_smoother(y, n)
         import :: wp
         implicit none
         integer, intent(in) :: n
         real(wp), intent(inout) :: y(n)
      end subroutine plain_smoother

      subroutine tracking_smoother(y, n, change)
         import :: wp
         implicit none
         integer, intent(in) :: n
         real(wp), intent(inout) :: y(n)
         logical, intent(inout) :: change
      end subroutine tracking_smoother

      subroutine compound_smoother(y, n, err)
         import :: wp
         implicit none
         integer, intent(in) :: n
         real(wp), intent(inout) :: y(n)
         integer, intent(inout) :: err
      end subroutine compound_smoother
   end interface

   procedure(plain_smoother) :: endpts, hann, s3r
   procedure(tracking_smoother) :: s3, split
   procedure(compound_smoother) :: s3rssh, s4253h

   interface
      subroutine runmed(y, n, len, work, save, nw, err)
         import :: wp
         implicit none
         integer, intent(in) :: n, len, nw
         real(wp), intent(inout) :: y(n), work(nw), save(nw)
         integer, intent(inout) :: err
      end subroutine runmed

      subroutine s2(y, n, endsav)
         import :: wp
         implicit none
         integer, intent(in) :: n
         real(wp), intent(inout) :: y(n)
         real(wp), intent(in) :: endsav
      end subroutine s2

      subroutine s4(y, n, endsav, work, save, nw, err)
         import :: wp
         implicit none
         integer, intent(in) :: n, nw
         real(wp), intent(inout) :: y(n), endsav, work(nw), save(nw)
         integer, intent(inout) :: err
      end subroutine s4

      subroutine s5(y, n, work, save, nw, err)
         import :: wp
         implicit none
         integer, intent(in) :: n, nw
         real(wp), intent(inout) :: y(n), work(nw), save(nw)
         integer, intent(inout) :: err
      end subroutine s5
   end interface
end module abcs_smoother_interfaces
