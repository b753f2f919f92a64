!> Calls by name of the routines that print, or that draw from the stream.
!> The caller holds the family's lock.

subroutine datapac_generate(routine, n, shapes, counts, seed, length, x, err)
   use datapac_checks, only: unset
   use datapac_text, only: diagnosed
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

   diagnosed = .false.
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

!> The second vector is the vertical variable of a scatter plot, or receives CODE's result.
subroutine datapac_print(routine, n, x, y, shape, nu, err)
   use datapac_text, only: diagnosed
   use m_datapac, only: cauplt, chsplt, code, dexplt, ev1plt, ev2plt, &
                        expplt, extrem, freq, gamplt, geoplt, hfnplt, hist, lamplt, lgnplt, loc, &
                        logplt, norout, norplt, parplt, plot, plott, poiplt, runs, scale, tail, &
                        tol, tplt, uniplt, weib, weiplt
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n, nu
   integer, intent(out) :: err
   real, intent(in) :: x(n), shape
   real, intent(inout) :: y(n)

   diagnosed = .false.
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
   case ("PLOT")
      call plot(y, x, n)
   case ("PLOTT")
      call plott(y, x, n)
   case ("CODE")
      call code(x, n, y)
   case default
      diagnosed = .true.
   end select
   err = merge(1, 0, diagnosed)
end subroutine datapac_print
