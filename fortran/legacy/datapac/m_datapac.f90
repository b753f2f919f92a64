!> Interfaces of the published routines, for programs that say `use M_datapac`.
!> They are for REAL*4 arguments, given by position.
module m_datapac
   implicit none
   private

   abstract interface
      subroutine plain_function(x, y)
         implicit none
         real, intent(in) :: x
         real, intent(out) :: y
      end subroutine plain_function

      subroutine shaped_function(x, shape, y)
         implicit none
         real, intent(in) :: x, shape
         real, intent(out) :: y
      end subroutine shaped_function

      subroutine function_of_degrees(x, nu, y)
         implicit none
         integer, intent(in) :: nu
         real, intent(in) :: x
         real, intent(out) :: y
      end subroutine function_of_degrees

      subroutine function_of_two_degrees(x, nu1, nu2, y)
         implicit none
         integer, intent(in) :: nu1, nu2
         real, intent(in) :: x
         real, intent(out) :: y
      end subroutine function_of_two_degrees

      subroutine function_of_trials(x, p, n, y)
         implicit none
         integer, intent(in) :: n
         real, intent(in) :: x, p
         real, intent(out) :: y
      end subroutine function_of_trials

      subroutine plain_generator(n, seed, x)
         implicit none
         integer, intent(in) :: n
         integer, intent(inout) :: seed
         real, intent(out) :: x(n)
      end subroutine plain_generator

      subroutine shaped_generator(n, shape, seed, x)
         implicit none
         integer, intent(in) :: n
         integer, intent(inout) :: seed
         real, intent(in) :: shape
         real, intent(out) :: x(n)
      end subroutine shaped_generator

      subroutine generator_of_two_shapes(n, alpha, beta, seed, x)
         implicit none
         integer, intent(in) :: n
         integer, intent(inout) :: seed
         real, intent(in) :: alpha, beta
         real, intent(out) :: x(n)
      end subroutine generator_of_two_shapes

      subroutine generator_of_degrees(n, nu, seed, x)
         implicit none
         integer, intent(in) :: n, nu
         integer, intent(inout) :: seed
         real, intent(out) :: x(n)
      end subroutine generator_of_degrees

      subroutine generator_of_two_degrees(n, nu1, nu2, seed, x)
         implicit none
         integer, intent(in) :: n, nu1, nu2
         integer, intent(inout) :: seed
         real, intent(out) :: x(n)
      end subroutine generator_of_two_degrees

      subroutine generator_of_trials(n, p, npar, seed, x)
         implicit none
         integer, intent(in) :: n, npar
         integer, intent(inout) :: seed
         real, intent(in) :: p
         real, intent(out) :: x(n)
      end subroutine generator_of_trials

      subroutine medians(n, x)
         implicit none
         integer, intent(in) :: n
         real, intent(out) :: x(n)
      end subroutine medians

      subroutine plain_report(x, n)
         implicit none
         integer, intent(in) :: n
         real, intent(in) :: x(n)
      end subroutine plain_report

      subroutine shaped_plot(x, n, shape)
         implicit none
         integer, intent(in) :: n
         real, intent(in) :: x(n), shape
      end subroutine shaped_plot

      subroutine plot_of_degrees(x, n, nu)
         implicit none
         integer, intent(in) :: n, nu
         real, intent(in) :: x(n)
      end subroutine plot_of_degrees

      subroutine scatter_plot(y, x, n)
         implicit none
         integer, intent(in) :: n
         real, intent(in) :: y(n), x(n)
      end subroutine scatter_plot

      subroutine plain_statistic(x, n, iwrite, value)
         implicit none
         integer, intent(in) :: n, iwrite
         real, intent(in) :: x(n)
         real, intent(out) :: value
      end subroutine plain_statistic

      subroutine statistic_of_pairs(x, y, n, iwrite, value)
         implicit none
         integer, intent(in) :: n, iwrite
         real, intent(in) :: x(n), y(n)
         real, intent(out) :: value
      end subroutine statistic_of_pairs

      subroutine statistic_with_option(x, n, p, iwrite, value)
         implicit none
         integer, intent(in) :: n, iwrite
         real, intent(in) :: x(n), p
         real, intent(out) :: value
      end subroutine statistic_with_option

      subroutine statistic_with_limits(x, n, low, high, iwrite, value)
         implicit none
         integer, intent(in) :: n, iwrite
         real, intent(in) :: x(n), low, high
         real, intent(out) :: value
      end subroutine statistic_with_limits

      subroutine recoding(x, n, y)
         implicit none
         integer, intent(in) :: n
         real, intent(in) :: x(n)
         real, intent(out) :: y(n)
      end subroutine recoding

      subroutine sort_with_positions(x, n, y, xpos)
         implicit none
         integer, intent(in) :: n
         real, intent(in) :: x(n)
         real, intent(out) :: y(n), xpos(n)
      end subroutine sort_with_positions

      subroutine sort_of_pairs(x, y, n, xs, yc)
         implicit none
         integer, intent(in) :: n
         real, intent(in) :: x(n), y(n)
         real, intent(out) :: xs(n), yc(n)
      end subroutine sort_of_pairs

      subroutine banner(string)
         implicit none
         character(len=*), intent(in) :: string
      end subroutine banner
   end interface

   procedure(plain_function), public :: caucdf, caupdf, cauppf, causf, dexcdf, dexpdf, &
      dexppf, dexsf, expcdf, exppdf, expppf, expsf, logcdf, logpdf, logppf, logsf, norcdf, norpdf, &
      norppf, norsf, unicdf, unipdf, unippf, unisf, ev1cdf, ev1ppf, hfncdf, hfnppf, lgncdf, lgnppf
   procedure(shaped_function), public :: lamcdf, lampdf, lamppf, lamsf, ev2cdf, ev2ppf, &
      gamcdf, gamppf, geocdf, geoppf, parcdf, parppf, poicdf, poippf, weicdf, weippf
   procedure(function_of_degrees), public :: chscdf, chsppf, tcdf, tppf
   procedure(function_of_two_degrees), public :: fcdf
   procedure(function_of_trials), public :: bincdf, binppf, nbcdf, nbppf
   procedure(plain_generator), public :: cauran, dexran, ev1ran, expran, hfnran, lgnran, &
      logran, norran, uniran, ranper
   procedure(shaped_generator), public :: ev2ran, gamran, georan, lamran, parran, poiran, &
      weiran
   procedure(generator_of_two_shapes), public :: betran
   procedure(generator_of_degrees), public :: chsran, tran
   procedure(generator_of_two_degrees), public :: fran
   procedure(generator_of_trials), public :: binran, nbran
   procedure(medians), public :: unimed
   procedure(plain_report), public :: cauplt, dexplt, ev1plt, expplt, hfnplt, lgnplt, &
      logplt, norplt, uniplt, extrem, freq, hist, loc, norout, runs, scale, tail, tol, weib
   procedure(shaped_plot), public :: ev2plt, gamplt, geoplt, lamplt, parplt, poiplt, weiplt
   procedure(plot_of_degrees), public :: chsplt, tplt
   procedure(scatter_plot), public :: plot, plott
   procedure(plain_statistic), public :: autoco, max, mean, median, midm, midr, min, range, &
      relsd, sd, stmom3, stmom4, var
   procedure(statistic_of_pairs), public :: corr, spcorr
   procedure(statistic_with_option), public :: sampp
   procedure(statistic_with_limits), public :: count, propor, trim, wind
   procedure(recoding), public :: code, rank, sort
   procedure(sort_with_positions), public :: sortp
   procedure(sort_of_pairs), public :: sortc
   procedure(banner), public :: label
end module m_datapac
