!> Tukey's lambda distribution.
module datapac_lambda
   use datapac_checks, only: closed_unit, finite, interval, open_unit, unset
   use datapac_evaluation, only: cdf, evaluation, pdf, ppf
   use datapac_logistic, only: logistic_cdf, logit
   use edapac_kinds, only: wp
   implicit none
   private
   public :: tukey_lambda, is_logistic

contains

   subroutine tukey_lambda(e)
      type(evaluation), intent(inout) :: e

      e%y = unset
      if (.not. e%accepts("ALAMBA", e%shape, finite)) return
      if (e%wanted == cdf .or. e%wanted == pdf) then
         call at_value(e, e%x, e%shape)
      else if (e%within(merge(closed_unit, open_unit, e%shape > 0))) then
         if (e%wanted == ppf) then
            e%y = lambda_ppf(e%x, e%shape)
         else
            e%y = lambda_sparsity(e%x, e%shape)
         end if
      end if
   end subroutine tukey_lambda

   subroutine at_value(e, x, lambda)
      type(evaluation), intent(inout) :: e
      real(wp), value :: x, lambda
      type(interval) :: support

      if (lambda > 0) then
         ! Above the support even the density is 1 (LAMPDF-1).
         support = interval(-1/lambda, 1/lambda, "within 1/ALAMBA of 0")
         if (.not. e%within(support, 0.0_wp, 1.0_wp)) return
         if (abs(x) == 1/lambda) then
            e%y = merge(1, 0, x > 0)
            if (e%wanted == pdf) e%y = merge(0.5_wp, merge(1.0_wp, 0.0_wp, lambda > 1), lambda == 1)
            return
         end if
      end if
      e%y = lambda_cdf(x, lambda)
      if (e%wanted == pdf) e%y = 1/lambda_sparsity(e%y, lambda)
   end subroutine at_value

   !> Whether lambda is so near 0 that DATAPAC takes the limit.
   elemental logical function is_logistic(lambda)
      real(wp), intent(in) :: lambda

      is_logistic = abs(lambda) < 0.001_wp
   end function is_logistic

   elemental real(wp) function lambda_ppf(p, lambda) result(x)
      real(wp), intent(in) :: p, lambda

      if (is_logistic(lambda)) then
         x = logit(p)
      else
         x = (p**lambda - (1 - p)**lambda)/lambda
      end if
   end function lambda_ppf

   elemental real(wp) function lambda_sparsity(p, lambda)
      real(wp), intent(in) :: p, lambda

      lambda_sparsity = p**(lambda - 1) + (1 - p)**(lambda - 1)
   end function lambda_sparsity

   !> Bisection, until a step is below 1e-6 (LAMCDF-1).
   elemental real(wp) function lambda_cdf(x, lambda) result(p)
      real(wp), intent(in) :: x, lambda
      real(wp) :: step, quantile

      if (is_logistic(lambda)) then
         p = logistic_cdf(x)
         return
      end if
      p = 0.5_wp
      step = 0.5_wp
      do while (step >= 1.0e-6_wp)
         quantile = lambda_ppf(p, lambda)
         if (quantile /= quantile) p = unset
         if (quantile == x .or. p /= p) return
         step = step/2
         p = merge(p - step, p + step, quantile > x)
      end do
   end function lambda_cdf
end module datapac_lambda

subroutine lamcdf(x, alamba, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_lambda, only: tukey_lambda
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, alamba
   real(wp), intent(out) :: cdf

   cdf = evaluated("LAMCDF", tukey_lambda, x, alamba)
end subroutine lamcdf

subroutine lampdf(x, alamba, pdf)
   use datapac_evaluation, only: evaluated
   use datapac_lambda, only: tukey_lambda
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, alamba
   real(wp), intent(out) :: pdf

   pdf = evaluated("LAMPDF", tukey_lambda, x, alamba)
end subroutine lampdf

subroutine lamppf(p, alamba, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_lambda, only: tukey_lambda
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, alamba
   real(wp), intent(out) :: ppf

   ppf = evaluated("LAMPPF", tukey_lambda, p, alamba)
end subroutine lamppf

subroutine lamsf(p, alamba, sf)
   use datapac_evaluation, only: evaluated
   use datapac_lambda, only: tukey_lambda
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p, alamba
   real(wp), intent(out) :: sf

   sf = evaluated("LAMSF", tukey_lambda, p, alamba)
end subroutine lamsf

subroutine lamran(n, alamba, iseed, x)
   use datapac_lambda, only: tukey_lambda
   use datapac_stream, only: draw_by_inversion
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(in) :: alamba
   real(wp), intent(inout) :: x(n)

   call draw_by_inversion("LAMRAN", tukey_lambda, x, iseed, alamba)
end subroutine lamran

subroutine lamplt(x, n, alamba)
   use datapac_lambda, only: is_logistic, tukey_lambda
   use datapac_logistic, only: logistic_tau
   use datapac_probability_plot, only: caption, probability_plot
   use datapac_text, only: scientific
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), alamba
   type(caption) :: words

   words = caption("LAMBDA PROBABILITY PLOT WITH LAMBDA = "//scientific(alamba, 10), 24)
   if (is_logistic(alamba)) then
      call probability_plot("LAMPLT", tukey_lambda, x, words, alamba, tau=logistic_tau, &
                            centre=0.0_wp)
   else
      call probability_plot("LAMPLT", tukey_lambda, x, words, alamba, centre=0.0_wp)
   end if
end subroutine lamplt
