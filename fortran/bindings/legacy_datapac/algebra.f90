!> The routines whose arrays differ in length. The caller holds the family's lock.

subroutine datapac_move(nx, x, m, ix1, iy1, ny, y, err)
   use datapac_text, only: diagnosed, start_afresh
   use m_datapac, only: move
   implicit none
   integer, intent(in) :: nx, m, ix1, iy1, ny
   real, intent(in) :: x(nx)
   real, intent(inout) :: y(ny)
   integer, intent(out) :: err

   call start_afresh()
   call move(x, m, ix1, iy1, y)
   err = merge(1, 0, diagnosed)
end subroutine datapac_move

subroutine datapac_dot(na, a, nb, b, imin, imax, parpro, dotpro, err)
   use datapac_text, only: diagnosed, start_afresh
   use m_datapac, only: dot
   implicit none
   integer, intent(in) :: na, nb, imin, imax
   real, intent(in) :: a(na), b(nb), parpro
   real, intent(out) :: dotpro
   integer, intent(out) :: err

   call start_afresh()
   call dot(a, b, imin, imax, parpro, dotpro)
   err = merge(1, 0, diagnosed)
end subroutine datapac_dot

subroutine datapac_decomp(n, k, q, eta, tol, r, d, ipivot, irank, insing, err)
   use datapac_decomposition, only: checked_decompose
   use datapac_text, only: diagnosed, start_afresh
   implicit none
   integer, intent(in) :: n, k
   real, intent(inout) :: q(n, k)
   real, intent(in) :: eta, tol
   real, intent(out) :: r(k, k), d(k)
   integer, intent(out) :: ipivot(k), irank, insing
   integer, intent(out) :: err

   call start_afresh()
   call checked_decompose(q, eta, tol, r, d, ipivot, irank, insing)
   err = merge(1, 0, diagnosed)
end subroutine datapac_decomp

subroutine datapac_invxwx(k, r, ipivot, err)
   use datapac_decomposition, only: checked_invert
   use datapac_text, only: diagnosed, start_afresh
   implicit none
   integer, intent(in) :: k, ipivot(k)
   real, intent(inout) :: r(k, k)
   integer, intent(out) :: err

   call start_afresh()
   call checked_invert(r, ipivot)
   err = merge(1, 0, diagnosed)
end subroutine datapac_invxwx

subroutine datapac_poly(n, y, x, w, ideg, iwrite, k, b, sdb, s, df, pred, res, err)
   use datapac_checks, only: unset
   use datapac_text, only: diagnosed, start_afresh
   use m_datapac, only: poly
   implicit none
   integer, intent(in) :: n, ideg, iwrite, k
   real, intent(in) :: y(n), x(n), w(n)
   real, intent(out) :: b(k), sdb(k), s, df, pred(n), res(n)
   integer, intent(out) :: err

   call start_afresh()
   pred = unset
   call poly(y, x, w, n, ideg, iwrite, b, sdb, s, df, pred, res)
   err = merge(1, 0, diagnosed)
end subroutine datapac_poly
