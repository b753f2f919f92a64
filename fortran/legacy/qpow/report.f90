!> The printed report of the program QPOW. The first column of a record is carriage control.
module edapac_qpow_report
   use edapac_kinds, only: wp
   use edapac_records, only: emit
   implicit none
   private
   public :: report_controls, report_problem

   integer, parameter :: printer = 6
   !> A minimum this large draws a warning.
   real(wp), parameter :: tolerance = 5.0e-4_wp

contains

   subroutine report_controls(maxit, escale, e)
      integer, intent(in) :: maxit
      real(wp), intent(in) :: escale, e(2)
      character(len=80) :: line

      call put("1PARAMETERS FOR POWELL'S ALGORITHM:", 0)
      write (line, "(5x, a, i4, a, f5.0, 2(a, d10.3))") &
         " MAXIT = ", maxit, "   ESCALE = ", escale, "   E(1) = ", e(1), "   E(2) = ", e(2)
      call put(line, 5)
   end subroutine report_controls

   !> desired and calculated hold the mean, the variance, Q3 and Q4.
   subroutine report_problem(lambda, desired, calculated, minimum, start, evaluations)
      real(wp), intent(in) :: lambda(4), desired(4), calculated(4), minimum, start(2)
      integer, intent(in) :: evaluations
      character(len=80) :: line
      integer :: row, j

      call put("", 2)
      do row = 1, 2
         write (line, "(8x, 2(a, i1, a, d14.7, 4x))") &
            ("LAMBDA(", j, "): ", lambda(j), j=2*row - 1, 2*row)
         call put(line, row - 1)
      end do
      call put(repeat(" ", 16)//"MEAN    VARIANCE     Q3        Q4", 1)
      write (line, "(a14, 4(f8.4, 2x))") " DESIRED:     ", desired
      call put(line, 0)
      write (line, "(a14, 4(f8.4, 2x))") " CALCULATED:  ", calculated
      call put(line, 2)
      write (line, "(a, d15.7)") " MINIMUM VALUE OF FUNCTION IS ", minimum
      call put(line, 2)
      write (line, "(10x, a, d14.7)") "STARTING VALUES USED -- START(1): ", start(1)
      call put(line, 0)
      write (line, "(34x, a, d14.7)") "START(2): ", start(2)
      call put(line, 1)
      write (line, "(a, i5, a)") &
         " POWELL'S ALGORITHM REQUIRED", evaluations, " FUNCTION EVALUATIONS"
      call put(line, 2)
      if (minimum < tolerance) return
      call put(" *** THIS VALUE OF OBJECTIVE FUNCTION MAY BE TOO LARGE", 0)
      call put(repeat(" ", 10)//"--- SUGGEST USE OF DIFFERENT STARTING VALUES ***", 2)
   end subroutine report_problem

   !> Print a line, and then some empty ones.
   subroutine put(line, empty)
      character(len=*), intent(in) :: line
      integer, intent(in) :: empty
      integer :: k

      call emit(printer, trim(line))
      do k = 1, empty
         call emit(printer, "")
      end do
   end subroutine put
end module edapac_qpow_report
