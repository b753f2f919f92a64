!> Calls by name of the routines that print, or that draw from the stream.
!> The caller holds the family's lock.

subroutine datapac_generate(routine, n, shapes, counts, seed, length, x, err)
   use datapac_checks, only: unset
   use datapac_text, only: diagnosed, start_afresh
   use m_datapac, only: betran, binran, cauran, chsran, dexran, ev1ran, &
                        ev2ran, expran, fran, gamran, georan, hfnran, lamran, lgnran, logran, &
                        nbran, norran, parran, poiran, ranper, tran, uniran, weiran
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n, counts(2), length
   integer, intent(inout) :: seed
   integer, intent(out) :: err
   real, intent(in) :: shapes(2)
   real, intent(out) :: x(length)

   call start_afresh()
   x = unset
   select case (routine)
   case ("CAURAN")
      call cauran(n, seed, x)
   case ("DEXRAN")
      call dexran(n, seed, x)
   case ("EV1RAN")
      call ev1ran(n, seed, x)
   case ("EXPRAN")
      call expran(n, seed, x)
   case ("HFNRAN")
      call hfnran(n, seed, x)
   case ("LGNRAN")
      call lgnran(n, seed, x)
   case ("LOGRAN")
      call logran(n, seed, x)
   case ("NORRAN")
      call norran(n, seed, x)
   case ("UNIRAN")
      call uniran(n, seed, x)
   case ("RANPER")
      call ranper(n, seed, x)
   case ("EV2RAN")
      call ev2ran(n, shapes(1), seed, x)
   case ("GAMRAN")
      call gamran(n, shapes(1), seed, x)
   case ("GEORAN")
      call georan(n, shapes(1), seed, x)
   case ("LAMRAN")
      call lamran(n, shapes(1), seed, x)
   case ("PARRAN")
      call parran(n, shapes(1), seed, x)
   case ("POIRAN")
      call poiran(n, shapes(1), seed, x)
   case ("WEIRAN")
      call weiran(n, shapes(1), seed, x)
   case ("BETRAN")
      call betran(n, shapes(1), shapes(2), seed, x)
   case ("CHSRAN")
      call chsran(n, counts(1), seed, x)
   case ("TRAN")
      call tran(n, counts(1), seed, x)
   case ("FRAN")
      call fran(n, counts(1), counts(2), seed, x)
   case ("BINRAN")
      call binran(n, shapes(1), counts(1), seed, x)
   case ("NBRAN")
      call nbran(n, shapes(1), counts(1), seed, x)
   case default
      diagnosed = .true.
   end select
   err = merge(1, 0, diagnosed)
end subroutine datapac_generate

!> The plots and analyses of one vector.
subroutine datapac_print(routine, n, x, shape, nu, err)
   use datapac_text, only: diagnosed, start_afresh
   use m_datapac, only: cauplt, chsplt, demod, dexplt, ev1plt, ev2plt, expplt, extrem, fourie, &
                        freq, gamplt, geoplt, hfnplt, hist, lamplt, lgnplt, loc, logplt, norout, &
                        norplt, parplt, plotco, plotsp, plotu, plotx, plotxt, plotxx, pltxxt, &
                        poiplt, runs, scale, tail, time, tol, tplt, uniplt, weib, weiplt
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n, nu
   integer, intent(out) :: err
   real, intent(in) :: x(n), shape

   call start_afresh()
   select case (routine)
   case ("CAUPLT")
      call cauplt(x, n)
   case ("DEXPLT")
      call dexplt(x, n)
   case ("EV1PLT")
      call ev1plt(x, n)
   case ("EXPPLT")
      call expplt(x, n)
   case ("HFNPLT")
      call hfnplt(x, n)
   case ("LGNPLT")
      call lgnplt(x, n)
   case ("LOGPLT")
      call logplt(x, n)
   case ("NORPLT")
      call norplt(x, n)
   case ("UNIPLT")
      call uniplt(x, n)
   case ("EXTREM")
      call extrem(x, n)
   case ("FREQ")
      call freq(x, n)
   case ("HIST")
      call hist(x, n)
   case ("LOC")
      call loc(x, n)
   case ("NOROUT")
      call norout(x, n)
   case ("RUNS")
      call runs(x, n)
   case ("SCALE")
      call scale(x, n)
   case ("TAIL")
      call tail(x, n)
   case ("TOL")
      call tol(x, n)
   case ("WEIB")
      call weib(x, n)
   case ("EV2PLT")
      call ev2plt(x, n, shape)
   case ("GAMPLT")
      call gamplt(x, n, shape)
   case ("GEOPLT")
      call geoplt(x, n, shape)
   case ("LAMPLT")
      call lamplt(x, n, shape)
   case ("PARPLT")
      call parplt(x, n, shape)
   case ("POIPLT")
      call poiplt(x, n, shape)
   case ("WEIPLT")
      call weiplt(x, n, shape)
   case ("CHSPLT")
      call chsplt(x, n, nu)
   case ("TPLT")
      call tplt(x, n, nu)
   case ("PLOTCO")
      call plotco(x, n)
   case ("PLOTU")
      call plotu(x, n)
   case ("PLOTX")
      call plotx(x, n)
   case ("PLOTXT")
      call plotxt(x, n)
   case ("PLOTXX")
      call plotxx(x, n)
   case ("PLTXXT")
      call pltxxt(x, n)
   case ("TIME")
      call time(x, n)
   case ("FOURIE")
      call fourie(x, n)
   case ("PLOTSP")
      call plotsp(x, n, nu)
   case ("DEMOD")
      call demod(x, n, shape)
   case default
      diagnosed = .true.
   end select
   err = merge(1, 0, diagnosed)
end subroutine datapac_print

!> The scatter plots. w is the window of y and x, and s the limits of the subset.
subroutine datapac_plot(routine, n, y, x, char, d, w, s, names, err)
   use datapac_text, only: diagnosed, start_afresh
   use m_datapac, only: plot, plot10, plot6, plot7, plot8, plot9, plotc, plotct, plots, plotsc, &
                        plotst, plott, pltsct
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n
   integer, intent(out) :: err
   real, intent(in) :: y(n), x(n), char(n), d(n), w(4), s(2), names(3)

   call start_afresh()
   select case (routine)
   case ("PLOT")
      call plot(y, x, n)
   case ("PLOTT")
      call plott(y, x, n)
   case ("PLOTC")
      call plotc(y, x, char, n)
   case ("PLOTCT")
      call plotct(y, x, char, n)
   case ("PLOTS")
      call plots(y, x, n, d, s(1), s(2))
   case ("PLOTST")
      call plotst(y, x, n, d, s(1), s(2))
   case ("PLOTSC")
      call plotsc(y, x, char, n, d, s(1), s(2))
   case ("PLTSCT")
      call pltsct(y, x, char, n, d, s(1), s(2))
   case ("PLOT6")
      call plot6(y, x, n, w(1), w(2), w(3), w(4))
   case ("PLOT7")
      call plot7(y, x, char, n, w(1), w(2), w(3), w(4))
   case ("PLOT8")
      call plot8(y, x, char, n, w(1), w(2), w(3), w(4), d, s(1), s(2))
   case ("PLOT9")
      call plot9(y, x, char, n, w(1), w(2), w(3), w(4), names(1), names(2), names(3))
   case ("PLOT10")
      call plot10(y, x, char, n, w(1), w(2), w(3), w(4), d, s(1), s(2), &
                  names(1), names(2), names(3))
   case default
      diagnosed = .true.
   end select
   err = merge(1, 0, diagnosed)
end subroutine datapac_plot

!> The routines that change x, or make y from it. a holds their real arguments, in order.
subroutine datapac_transform(routine, n, x, d1, d2, a, numcla, y, kept, err)
   use datapac_text, only: diagnosed, start_afresh
   use m_datapac, only: code, copy, define, delete, discr2, discr3, discre, replac, retain, &
                        subse1, subse2, subset
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n, numcla
   integer, intent(out) :: kept, err
   real, intent(in) :: d1(n), d2(n), a(4)
   real, intent(inout) :: x(n)
   real, intent(out) :: y(n)

   call start_afresh()
   kept = n
   select case (routine)
   case ("CODE")
      call code(x, n, y)
   case ("COPY")
      call copy(x, n, y)
   case ("DEFINE")
      call define(x, n, a(1))
   case ("DELETE")
      call delete(x, n, a(1), a(2), kept)
   case ("RETAIN")
      call retain(x, n, a(1), a(2), kept)
   case ("REPLAC")
      call replac(x, n, a(1), a(2), a(3))
   case ("SUBSET")
      call subset(x, n, d1, a(1), a(2), kept)
   case ("SUBSE1")
      call subse1(x, n, d1, a(1), a(2), y, kept)
   case ("SUBSE2")
      call subse2(x, n, d1, a(1), a(2), d2, a(3), a(4), y, kept)
   case ("DISCR2")
      call discr2(x, n, numcla, y)
   case ("DISCR3")
      call discr3(x, n, numcla, y)
   case ("DISCRE")
      call discre(x, n, a(1), a(2), a(3), y)
   case default
      diagnosed = .true.
   end select
   err = merge(1, 0, diagnosed)
end subroutine datapac_transform
