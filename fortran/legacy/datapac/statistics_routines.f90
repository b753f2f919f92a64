!> The published statistics. Each prints its value as well, unless IWRITE is 0.

subroutine autoco(x, n, iwrite, xautoc)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xautoc

   xautoc = reported("AUTOCO", x, iwrite)
end subroutine autoco

subroutine max(x, n, iwrite, xmax)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xmax

   xmax = reported("MAX", x, iwrite)
end subroutine max

subroutine mean(x, n, iwrite, xmean)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xmean

   xmean = reported("MEAN", x, iwrite)
end subroutine mean

subroutine median(x, n, iwrite, xmed)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xmed

   xmed = reported("MEDIAN", x, iwrite)
end subroutine median

subroutine midm(x, n, iwrite, xmidm)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xmidm

   xmidm = reported("MIDM", x, iwrite)
end subroutine midm

subroutine midr(x, n, iwrite, xmidr)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xmidr

   xmidr = reported("MIDR", x, iwrite)
end subroutine midr

subroutine min(x, n, iwrite, xmin)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xmin

   xmin = reported("MIN", x, iwrite)
end subroutine min

subroutine range(x, n, iwrite, xrange)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xrange

   xrange = reported("RANGE", x, iwrite)
end subroutine range

subroutine relsd(x, n, iwrite, xrelsd)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xrelsd

   xrelsd = reported("RELSD", x, iwrite)
end subroutine relsd

subroutine sd(x, n, iwrite, xsd)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xsd

   xsd = reported("SD", x, iwrite)
end subroutine sd

subroutine stmom3(x, n, iwrite, xsmom3)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xsmom3

   xsmom3 = reported("STMOM3", x, iwrite)
end subroutine stmom3

subroutine stmom4(x, n, iwrite, xsmom4)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xsmom4

   xsmom4 = reported("STMOM4", x, iwrite)
end subroutine stmom4

subroutine var(x, n, iwrite, xvar)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n)
   real(wp), intent(out) :: xvar

   xvar = reported("VAR", x, iwrite)
end subroutine var

subroutine corr(x, y, n, iwrite, c)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n), y(n)
   real(wp), intent(out) :: c

   c = reported("CORR", x, iwrite, y)
end subroutine corr

subroutine spcorr(x, y, n, iwrite, spc)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n), y(n)
   real(wp), intent(out) :: spc

   spc = reported("SPCORR", x, iwrite, y)
end subroutine spcorr

subroutine count(x, n, xmin, xmax, iwrite, xcount)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n), xmin, xmax
   real(wp), intent(out) :: xcount

   xcount = reported("COUNT", x, iwrite, options=[xmin, xmax])
end subroutine count

subroutine propor(x, n, xmin, xmax, iwrite, xprop)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n), xmin, xmax
   real(wp), intent(out) :: xprop

   xprop = reported("PROPOR", x, iwrite, options=[xmin, xmax])
end subroutine propor

subroutine sampp(x, n, p, iwrite, pp)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n), p
   real(wp), intent(out) :: pp

   pp = reported("SAMPP", x, iwrite, options=[p])
end subroutine sampp

subroutine trim(x, n, p1, p2, iwrite, xtrim)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n), p1, p2
   real(wp), intent(out) :: xtrim

   xtrim = reported("TRIM", x, iwrite, options=[p1, p2])
end subroutine trim

subroutine wind(x, n, p1, p2, iwrite, xwind)
   use datapac_statistics, only: reported
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iwrite
   real(wp), intent(in) :: x(n), p1, p2
   real(wp), intent(out) :: xwind

   xwind = reported("WIND", x, iwrite, options=[p1, p2])
end subroutine wind
