!> The table of a shape analysis: each pair of quantiles beside its fit.
module edapac_shape_table
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_resistant_polynomial, only: polynomial
   use edapac_shape_analysis, only: quantile_pairs, shape_fit
   use edapac_varying_g_and_h, only: fitted_quantile
   implicit none
   private
   public :: tabulate_shape

   integer, parameter, public :: column_count = 13

contains

   !> The columns are: the depth, which is 0 unless the pairs are a sample's; p and z; the lower and
   !> upper quantiles, and their semi-spreads; g_p and its fit; the log adjusted spread and its fit;
   !> and the fitted lower and upper quantiles. Rows beyond the last pair are left as they are.
   pure subroutine tabulate_shape(table, fit, columns)
      type(quantile_pairs), intent(in) :: table
      type(shape_fit), intent(in) :: fit
      real(wp), intent(inout) :: columns(:, :)
      real(wp) :: depth
      integer :: i

      depth = 0
      do i = 1, min(size(table%z), size(columns, 1))
         if (table%n > 0) depth = table%depths(i)
         associate (z => table%z(i), a => table%median, pair => table%pairs(i, :))
            columns(i, :) = [depth, table%p(i), z, pair(1), pair(2), a - pair(1), pair(2) - a, &
                             fit%g_p(i), polynomial(fit%g, z**2), &
                             fit%log_spreads(i), log(fit%b) + polynomial(fit%h, z**2)*z**2/2, &
                             fitted_quantile(z, a, fit%b, fit%g, fit%h), &
                             fitted_quantile(-z, a, fit%b, fit%g, fit%h)]
         end associate
         call allow_interrupt(16)
      end do
   end subroutine tabulate_shape
end module edapac_shape_table
