!> The published calculations of g, h and fitted quantiles. Row 1 of a letter-value vector
!> belongs to the median, and the routines for g and h leave it alone.

!> Gaussian quantiles of the fractions in PVAL. A single one is not converted (PTOZ-1).
subroutine ptoz(pval, nlv, zp)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: rough_gaussian_quantile
   implicit none
   integer, intent(in) :: nlv
   real(wp), intent(in) :: pval(nlv)
   real(wp), intent(inout) :: zp(nlv)

   if (nlv >= 2) zp = rough_gaussian_quantile(pval)
end subroutine ptoz

!> Semi-spreads, the logarithms of their ratios, and g_p. Ties give infinity or NaN (LVQ2GP-1).
subroutine lvq2gp(vlpair, nlv, zp, lss, uss, lnrat, gp)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: max_letters
   implicit none
   integer, intent(in) :: nlv
   real(wp), intent(in) :: vlpair(max_letters, 2), zp(nlv)
   real(wp), intent(inout) :: lss(nlv), uss(nlv), lnrat(nlv), gp(nlv)

   if (nlv < 2 .or. nlv > max_letters) return
   associate (median => vlpair(1, 1))
      lss(2:) = median - vlpair(2:nlv, 1)
      uss(2:) = vlpair(2:nlv, 2) - median
   end associate
   lnrat(2:) = log(uss(2:)/lss(2:))
   gp(2:) = -lnrat(2:)/zp(2:)
end subroutine lvq2gp

!> Log pseudosigmas, from the upper quantiles of a distribution that is symmetric about 0.
subroutine qtoh(nlv, uprqnt, zp, lpsgma)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: adjusted_log_spread
   implicit none
   integer, intent(in) :: nlv
   real(wp), intent(in) :: uprqnt(nlv), zp(nlv)
   real(wp), intent(inout) :: lpsgma(nlv)

   lpsgma(2:) = adjusted_log_spread(uprqnt(2:), zp(2:), 0.0_wp, is_upper=.true.)
end subroutine qtoh

!> Log semi-spreads, upper if UPSPRD and otherwise lower, adjusted for the skewness FITGP.
subroutine qtohag(nlv, semisp, zp, fitgp, hp, upsprd)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: adjusted_log_spread
   implicit none
   integer, intent(in) :: nlv
   real(wp), intent(in) :: semisp(nlv), zp(nlv), fitgp(nlv)
   real(wp), intent(inout) :: hp(nlv)
   logical, intent(in) :: upsprd

   hp(2:) = adjusted_log_spread(semisp(2:), zp(2:), fitgp(2:), upsprd)
end subroutine qtohag

!> Standard g-and-h quantiles for constant g and h.
subroutine z2qghc(z, n, g, h, stdghq)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: transformed
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: z(n), g, h
   real(wp), intent(out) :: stdghq(n)

   stdghq = transformed(z, g, h/2)
end subroutine z2qghc

!> Standard g-and-h quantiles, with a g and an h for each z.
subroutine z2qghp(zp, n, gp, hp, stdghq)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: transformed
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: zp(n), gp(n), hp(n)
   real(wp), intent(out) :: stdghq(n)

   stdghq = transformed(zp, gp, hp/2)
end subroutine z2qghp

!> The Gaussian quantile of U, to about three decimals.
function igau(u)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: rough_gaussian_quantile
   implicit none
   real(wp), intent(in) :: u
   real(wp) :: igau

   igau = rough_gaussian_quantile(u)
end function igau

!> The quantile of the standard g-distribution that corresponds to Z.
function qg(z, g0)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: skewed
   implicit none
   real(wp), intent(in) :: z, g0
   real(wp) :: qg

   qg = skewed(z, g0)
end function qg

!> The quantile of a standard h-distribution. H0 is not halved (QH-1).
function qh(z, h0)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: transformed
   implicit none
   real(wp), intent(in) :: z, h0
   real(wp) :: qh

   qh = transformed(z, 0.0_wp, h0)
end function qh

!> The quantile of a standard g-and-h distribution. H0 is not halved (QH-1).
function qgh(z, g0, h0)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: transformed
   implicit none
   real(wp), intent(in) :: z, g0, h0
   real(wp) :: qgh

   qgh = transformed(z, g0, h0)
end function qgh
