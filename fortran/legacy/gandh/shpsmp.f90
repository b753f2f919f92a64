!> Sort the batch X, print its letter values and its g_p, and summarise its shape by a location A,
!> a scale B, a skewness G0 and an elongation H0. What cannot be found is NaN: all four when X
!> holds a NaN or LVALS refuses it. The plots, which need the GR-Z package, are not drawn.
subroutine shpsmp(x, n, iounit, a, b, g0, h0)
   use edapac_finite, only: not_a_number
   use edapac_gandh_formulas, only: max_letters
   use edapac_gandh_unlisted, only: fit_finite_points, sort_nan_last
   use edapac_hinges, only: middle_ranks
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, iounit
   real(wp), intent(inout) :: x(n)
   real(wp), intent(out) :: a, b, g0, h0
   integer, parameter :: line_steps = 4
   real(wp), dimension(max_letters) :: depths, mids, spreads, p, z, below, above, log_ratios, g_p
   real(wp), dimension(max_letters) :: fitted_g, log_spreads
   real(wp) :: letters(max_letters, 2), log_b, half_h
   integer :: rows, defined

   a = not_a_number
   b = not_a_number
   g0 = not_a_number
   h0 = not_a_number
   call sort_nan_last(x)
   call lvals(x, n, depths, letters, rows)
   if (rows == 0 .or. any(x /= x)) return
   a = letters(1, 1)
   call lvldsp(depths, letters, rows, mids, spreads, iounit)

   call dtop(depths, rows, n, p)
   call ptoz(p, rows, z)
   call lvq2gp(letters, rows, z, below, above, log_ratios, g_p)
   call gpdspy(rows, below, above, log_ratios, z, g_p, iounit)
   defined = count(g_p(2:rows) == g_p(2:rows))
   if (defined == 0) return
   call sort_nan_last(g_p(2:rows))
   g0 = sum(g_p(1 + middle_ranks(defined)))/2

   fitted_g = g0
   call qtohag(rows, above, z, fitted_g, log_spreads, .true.)
   call fit_finite_points(z(2:rows)**2, log_spreads(2:rows), line_steps, log_b, half_h)
   b = exp(log_b)
   h0 = 2*half_h
end subroutine shpsmp
