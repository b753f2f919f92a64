!> The fifteen scatter plots that are PLOT or PLOTT with options. Each has its own caption.

subroutine plotc(y, x, char, n)
   use datapac_printer_plot, only: published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n)

   call published_plot("PLOTC", y, x, char=char)
end subroutine plotc

subroutine plots(y, x, n, d, dmin, dmax)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), d(n), dmin, dmax

   call published_plot("PLOTS", y, x, d=d, subset=axis(dmin, dmax))
end subroutine plots

subroutine plotsc(y, x, char, n, d, dmin, dmax)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n), d(n), dmin, dmax

   call published_plot("PLOTSC", y, x, char=char, d=d, subset=axis(dmin, dmax))
end subroutine plotsc

subroutine plot6(y, x, n, ymin, ymax, xmin, xmax)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), ymin, ymax, xmin, xmax

   call published_plot("PLOT6", y, x, window=[axis(ymin, ymax), axis(xmin, xmax)])
end subroutine plot6

subroutine plot7(y, x, char, n, ymin, ymax, xmin, xmax)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n), ymin, ymax, xmin, xmax

   call published_plot("PLOT7", y, x, char=char, window=[axis(ymin, ymax), axis(xmin, xmax)])
end subroutine plot7

subroutine plot8(y, x, char, n, ymin, ymax, xmin, xmax, d, dmin, dmax)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n), ymin, ymax, xmin, xmax, d(n), dmin, dmax

   call published_plot("PLOT8", y, x, char=char, d=d, subset=axis(dmin, dmax), &
                       window=[axis(ymin, ymax), axis(xmin, xmax)])
end subroutine plot8

subroutine plot9(y, x, char, n, ymin, ymax, xmin, xmax, yaxid, xaxid, plchid)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n), ymin, ymax, xmin, xmax, yaxid, xaxid, plchid

   call published_plot("PLOT9", y, x, char=char, window=[axis(ymin, ymax), axis(xmin, xmax)], &
                       names=[yaxid, xaxid, plchid])
end subroutine plot9

subroutine plot10(y, x, char, n, ymin, ymax, xmin, xmax, d, dmin, dmax, yaxid, xaxid, plchid)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n), ymin, ymax, xmin, xmax, d(n), dmin, dmax
   real(wp), intent(in) :: yaxid, xaxid, plchid

   call published_plot("PLOT10", y, x, char=char, d=d, subset=axis(dmin, dmax), &
                       window=[axis(ymin, ymax), axis(xmin, xmax)], names=[yaxid, xaxid, plchid])
end subroutine plot10

subroutine plotct(y, x, char, n)
   use datapac_printer_plot, only: published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n)
   character(len=*), parameter :: caption = &
      "THE FOLLOWING IS A PLOT OF Y(I) VERSUS X(I)"

   call published_plot("PLOTCT", y, x, caption, char=char)
end subroutine plotct

subroutine plotst(y, x, n, d, dmin, dmax)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), d(n), dmin, dmax
   character(len=*), parameter :: caption = &
      "THE FOLLOWING IS A PLOT OF Y(I) (VERTICALLY) VERSUS X(I) (HORIZONTALLY)"

   call published_plot("PLOTST", y, x, caption, d=d, subset=axis(dmin, dmax))
end subroutine plotst

subroutine pltsct(y, x, char, n, d, dmin, dmax)
   use datapac_printer_plot, only: axis, published_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), x(n), char(n), d(n), dmin, dmax
   character(len=*), parameter :: caption = &
      "THE FOLLOWING IS A PLOT OF Y(I) VERSUS X(I)"

   call published_plot("PLTSCT", y, x, caption, char=char, d=d, subset=axis(dmin, dmax))
end subroutine pltsct

subroutine plotx(x, n)
   use datapac_printer_plot, only: by_position, sequence_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call sequence_plot("PLOTX", x, by_position, lagged=.false., narrow=.false.)
end subroutine plotx

subroutine plotxx(x, n)
   use datapac_printer_plot, only: sequence_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   character(len=*), parameter :: caption = &
      "THE FOLLOWING IS A PLOT OF X(I) (VERTICALLY) VERSUS X(I-1) (HORIZONTALLY)"

   call sequence_plot("PLOTXX", x, caption, lagged=.true., narrow=.false.)
end subroutine plotxx

subroutine plotxt(x, n)
   use datapac_printer_plot, only: sequence_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   character(len=*), parameter :: caption = &
      "The following is a plot of X(I) (vertically) versus I (horizontally)"

   call sequence_plot("PLOTXT", x, caption, lagged=.false., narrow=.true.)
end subroutine plotxt

!> The stray 21H is in the published caption (PLTXXT-1).
subroutine pltxxt(x, n)
   use datapac_printer_plot, only: sequence_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   character(len=*), parameter :: caption = &
      "THE FOLLOWING IS A PLOT OF X(I) (VERTICALLY) VS. ,  21HX(I-1) (HORIZONTALLY)"

   call sequence_plot("PLTXXT", x, caption, lagged=.true., narrow=.true.)
end subroutine pltxxt
