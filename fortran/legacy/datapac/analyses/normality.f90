!> TAIL's six statistics, each with its approximate mean and SD in normal samples.
module datapac_normality
   use datapac_arithmetic, only: pi, power, total
   use datapac_normal, only: normal_pdf, normal_ppf
   use edapac_kinds, only: wp
   implicit none
   private
   public :: yardstick, normality_statistics

   type :: yardstick
      real(wp) :: value, mean, sd
   end type yardstick

contains

   !> Skewness, kurtosis, Geary's ratio, range/s, Wilk and Shapiro's W, and the correlation of the
   !> normal probability plot. x holds three or more values, and y the same in order.
   pure function normality_statistics(x, y, mean, squares, correlation) result(rows)
      real(wp), intent(in) :: x(:), y(:), mean, squares, correlation
      type(yardstick) :: rows(6)
      real(wp) :: n, rms, bias

      n = real(size(x), wp)
      rms = sqrt(squares/n)
      bias = sqrt(2/(n - 1))*gamma_ratio(size(x))
      rows(1) = yardstick(total(power(x - mean, 3))/n/power(rms, 3), 0.0_wp, &
                          sqrt(6*(n - 2)/((n + 1)*(n + 3))))
      ! The SD given for the kurtosis is its variance (TAIL-1).
      rows(2) = yardstick(total(power(x - mean, 4))/n/power(rms, 4), 3 - 6/(n + 1), &
                          24*n*(n - 2)*(n - 3)/((n + 1)**2*(n + 3)*(n + 5)))
      rows(3) = geary(total(abs(x - mean))/n/rms, n, bias)
      rows(4) = studentized_range((y(size(y)) - y(1))/sqrt(squares/(n - 1)), n, bias)
      rows(5) = wilk_shapiro(y, n, rms)
      rows(6) = yardstick(correlation, 0.95492958_wp, 0.04007697_wp)
      if (n == 3) return
      rows(6)%mean = 0.94947355_wp + (n - 4)/(196.815_wp - 2.9418_wp*sqrt(n) + 19.7916_wp*n)
      rows(6)%sd = 0.039492_wp + (n - 4)/(-127 - 25.3_wp*n)
   end function normality_statistics

   !> Gamma(n/2)/Gamma((n - 1)/2), which gives the expected value of s.
   pure real(wp) function gamma_ratio(n) result(ratio)
      integer, intent(in) :: n
      integer :: i

      if (n >= 100) then
         ratio = sqrt(n/2.0_wp)*(1 - 1/(4.0_wp*n) + 1/(32.0_wp*n*n))
         return
      end if
      ratio = 1
      do i = 3 - mod(n, 2), n - 1, 2
         ratio = ratio*((i - 1.0_wp)/i)
      end do
      ratio = ratio*(n - 1)
      ratio = merge(ratio/sqrt(pi), ratio*(sqrt(pi)/2), mod(n, 2) == 0)
   end function gamma_ratio

   !> The SD is too large (TAIL-2).
   pure type(yardstick) function geary(value, n, bias)
      real(wp), intent(in) :: value, n, bias
      real(wp) :: mean, sine, second_moment

      mean = sqrt(2/pi)/bias
      sine = 1/(n - 1)
      second_moment = (1/n)*(1 + (2/pi)*sqrt(n*(n - 2)) + atan(sine/sqrt(1 - sine**2)))
      geary = yardstick(value, mean, sqrt(second_moment - mean**2))
   end function geary

   !> From large-sample moments of the two extremes. The SD is too large (TAIL-2).
   pure type(yardstick) function studentized_range(value, n, bias)
      real(wp), intent(in) :: value, n, bias
      ! Below 8 values that variance is negative. These are exact, from the moments of the range.
      real(wp), parameter :: exact_sd(3:7) = [ &
         0.08015_wp, 0.13858_wp, 0.18379_wp, 0.21945_wp, 0.24825_wp]
      real(wp) :: offset, p, q, high, low, high_sparsity, low_sparsity, high_square, cross, mean

      offset = 0.33000598_wp + (n - 2)**0.16_wp/41.785_wp
      p = (n - offset)/(n - 2*offset + 1)
      q = 1 - p
      high = normal_ppf(p)
      low = normal_ppf(q)
      high_sparsity = 1/normal_pdf(high)
      low_sparsity = 1/normal_pdf(low)
      high_square = p*q*high_sparsity*high_sparsity/(n + 2) + high**2
      cross = q**2*low_sparsity*high_sparsity/(n + 2) + low*high
      mean = (high - low)/bias
      studentized_range = yardstick(value, mean, sqrt(2*(high_square - cross) - mean**2))
      if (n < 8) studentized_range%sd = exact_sd(nint(n))
   end function studentized_range

   !> The weights are approximate and not normalised, so the value can exceed 1 (TAIL-3).
   pure type(yardstick) function wilk_shapiro(y, n, rms) result(row)
      real(wp), intent(in) :: y(:), n, rms
      real(wp), allocatable :: terms(:)
      real(wp) :: offset, m, outer
      integer :: i

      offset = 0.327511_wp + 0.058212_wp*log10(n) - 0.009776_wp*log10(n)*log10(n)
      m = merge(n, n + 1, n <= 20)
      outer = sqrt((1 + 1/(4*m))/sqrt(m))
      allocate (terms(size(y) - 1))
      terms(1) = outer*y(size(y)) - outer*y(1)
      do i = 2, size(terms)
         terms(i) = 2*normal_ppf((i - offset)/(n - 2*offset + 1))/sqrt(4.083_wp*n - 2.722_wp)*y(i)
      end do
      row%value = total(terms)**2/(n*rms*rms)
      if (n < 5) then
         row%mean = merge(0.9135_wp, 0.9012_wp, n == 3)
         row%sd = merge(0.0755_wp, 0.0719_wp, n == 3)
      else
         row%mean = 0.9026_wp + (n - 5)/(44.608_wp + 13.593_wp*sqrt(n) + 10.267_wp*n)
         row%sd = 0.0670_wp - (n - 5)/(42.368_wp + 5.026_wp*sqrt(n) + 14.925_wp*n)
      end if
   end function wilk_shapiro
end module datapac_normality
