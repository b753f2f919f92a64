!> Scatter plots in characters: PLOT for a line printer, and PLOTT for a terminal.
module datapac_printer_plot
   use datapac_arithmetic, only: is_finite
   use datapac_checks, only: any_number, varied, verdict
   use datapac_text, only: fixed, new_page, put, ruler, scientific, skip
   implicit none
   private
   public :: wide_plot, narrow_plot

   !> A point with a coordinate this large counts as missing.
   real, parameter :: cutoff = 1.0e10 - 1000

   !> The coordinates of the points to plot, along one axis.
   type :: axis
      real, allocatable :: values(:)
      real :: low, high, span
   end type axis

contains

   !> Choose the points and their limits, and say whether there is anything to plot.
   logical function framed(check, y, x, down, across)
      class(verdict), intent(inout) :: check
      real, intent(in) :: y(:), x(:)
      type(axis), intent(out) :: down, across

      framed = .false.
      if (check%inspect("the vertical variable", y, any_number) /= varied) return
      if (check%inspect("the horizontal variable", x, any_number) /= varied) return
      down = axis_of(pack(y, y < cutoff .and. x < cutoff))
      across = axis_of(pack(x, y < cutoff .and. x < cutoff))
      if (size(down%values) < 2 .or. down%span == 0 .or. across%span == 0) then
         call check%complain("too little is left once points at 1e10 or above are set aside")
      else if (all(is_finite([down%span, across%span, 100/down%span, 100/across%span]))) then
         framed = .true.
      else
         call check%complain("the range of an axis is infinite, or too small for REAL*4")
      end if
   end function framed

   pure type(axis) function axis_of(values)
      real, intent(in) :: values(:)

      axis_of = axis(values, minval(values), maxval(values), maxval(values) - minval(values))
   end function axis_of

   !> A new page with 41 rows of 101 columns.
   subroutine wide_plot(check, y, x)
      class(verdict), intent(inout) :: check
      real, intent(in) :: y(:), x(:)
      character(len=*), parameter :: edge = repeat("I------------I-----------", 4)//"I  "
      character(len=4), parameter :: names(0:8) = ["=MAX", "    ", "    ", "    ", "=MID", &
                                                   "    ", "    ", "    ", "=MIN"]
      character(len=101) :: rows(0:40)
      type(axis) :: down, across
      integer :: i, row, column

      if (.not. framed(check, y, x, down, across)) return
      rows = ""
      do i = 1, size(down%values)
         row = 40 - int((40/down%span)*(down%values(i) - down%low) + 0.5)
         column = 1 + int((100/across%span)*(across%values(i) - across%low) + 0.5)
         rows(row)(column:column) = "X"
      end do

      call new_page()
      call put(edge, 26)
      call put("", 129)
      do row = 0, 40
         if (mod(row, 5) == 0) then
            call put(fixed(down%high - (row/40.0)*down%span, 20, 7)//names(row/5)// &
                     "- "//rows(row)//" -")
         else
            call put("I "//rows(row)//" I", 24)
         end if
      end do
      call put("", 129)
      call put(edge, 26)
      associate (low => across%low, high => across%high)
         call put(fixed(low, 20, 7)//"     "//fixed(0.75*low + 0.25*high, 20, 7)//"     "// &
                  fixed((low + high)/2, 20, 7)//"     "//fixed(0.25*low + 0.75*high, 20, 7)// &
                  " "//fixed(high, 20, 7), 14)
      end associate
   end subroutine wide_plot

   !> 25 rows of 49 columns.
   subroutine narrow_plot(check, y, x)
      class(verdict), intent(inout) :: check
      real, intent(in) :: y(:), x(:)
      character(len=49) :: marks
      character(len=60) :: labels
      type(axis) :: down, across
      real :: height, top, bottom
      integer :: i, row, column

      if (.not. framed(check, y, x, down, across)) return
      call skip(1)
      call put("The following is a plot of Y(I) (vertically) versus X(I) (horizontally)")
      call put(ruler(4, 12), 18)
      call put("", 16)
      height = down%span/24
      do row = 0, 24
         top = down%high + (0.5 - row)*height
         bottom = down%high + (-0.5 - row)*height
         marks = ""
         do i = 1, size(down%values)
            if (down%values(i) < bottom .or. down%values(i) >= top) cycle
            column = int((across%values(i) - across%low)/(across%span/48) + 1.5)
            marks(column:column) = "X"
         end do
         call put(scientific(merge(down%low, down%high + real(-row)*height, row == 24), 7)// &
                  merge(" -  ", " I  ", mod(row, 6) == 0)//marks(:max(1, len_trim(marks))))
      end do
      call put("", 16)
      call put(ruler(4, 12), 18)
      do i = 0, 4
         labels(12*i + 1:12*i + 12) = " "//scientific(across%low + (i/4.0)*across%span, 4)
      end do
      call put(labels, 9)
   end subroutine narrow_plot
end module datapac_printer_plot
