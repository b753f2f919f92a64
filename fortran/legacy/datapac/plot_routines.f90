!> The two plain scatter plots, which take the vertical variable first.

subroutine plot(y, x, n)
   use datapac_printer_plot, only: published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n)

   call published_plot("PLOT", y, x)
end subroutine plot

subroutine plott(y, x, n)
   use datapac_printer_plot, only: published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n)
   character(len=*), parameter :: caption = &
      "The following is a plot of Y(I) (vertically) versus X(I) (horizontally)"

   call published_plot("PLOTT", y, x, caption)
end subroutine plott
