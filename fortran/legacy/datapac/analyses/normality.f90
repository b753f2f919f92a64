!> TAIL's six statistics, each with its approximate mean and SD in normal samples.
module datapac_normality
   use datapac_arithmetic, only: pi, power, total
   use datapac_normal, only: normal_pdf, normal_ppf
   implicit none
   private
   public :: yardstick, normality_statistics

   type :: yardstick
      real :: value, mean, sd
   end type yardstick

contains

   !> Skewness, kurtosis, Geary's ratio, range/s, Wilk and Shapiro's W, and the correlation of the
   !> normal probability plot. x holds three or more values, and y the same in order.
   pure function normality_statistics(x, y, mean, squares, correlation) result(rows)
      real, intent(in) :: x(:), y(:), mean, squares, correlation
      type(yardstick) :: rows(6)
      real :: n, rms, bias

      n = real(size(x))
      rms = sqrt(squares/n)
      bias = sqrt(2/(n - 1))*gamma_ratio(size(x))
      rows(1) = yardstick(total(power(x - mean, 3))/n/power(rms, 3), 0.0, &
                          sqrt(6*(n - 2)/((n + 1)*(n + 3))))
      ! The SD given for the kurtosis is its variance (TAIL-1).
      rows(2) = yardstick(total(power(x - mean, 4))/n/power(rms, 4), 3 - 6/(n + 1), &
                          24*n*(n - 2)*(n - 3)/((n + 1)**2*(n + 3)*(n + 5)))
      rows(3) = geary(total(abs(x - mean))/n/rms, n, bias)
      rows(4) = studentized_range((y(size(y)) - y(1))/sqrt(squares/(n - 1)), n, bias)
      rows(5) = wilk_shapiro(y, n, rms)
      rows(6) = yardstick(correlation, 0.95492958, 0.04007697)
      if (n > 3) rows(6) = yardstick(correlation, &
                                     0.94947355 + (n - 4)/(196.815 - 2.9418*sqrt(n) + 19.7916*n), &
                                     0.039492 + (n - 4)/(-127 - 25.3*n))
   end function normality_statistics

   !> Gamma(n/2)/Gamma((n - 1)/2), which gives the expected value of s.
   pure real function gamma_ratio(n) result(ratio)
      integer, intent(in) :: n
      integer :: i

      if (n >= 100) then
         ratio = sqrt(n/2.0)*(1 - 1/(4.0*n) + 1/(32.0*n*n))
         return
      end if
      ratio = product([((i - 1.0)/i, i=3 - mod(n, 2), n - 1, 2)])*(n - 1)
      ratio = merge(ratio/sqrt(pi), ratio*(sqrt(pi)/2), mod(n, 2) == 0)
   end function gamma_ratio

   !> The SD is too large (TAIL-2).
   pure type(yardstick) function geary(value, n, bias)
      real, intent(in) :: value, n, bias
      real :: mean, sine, second_moment

      mean = sqrt(2/pi)/bias
      sine = 1/(n - 1)
      second_moment = (1/n)*(1 + (2/pi)*sqrt(n*(n - 2)) + atan(sine/sqrt(1 - sine**2)))
      geary = yardstick(value, mean, sqrt(second_moment - mean**2))
   end function geary

   !> From large-sample moments of the two extremes. The SD is too large (TAIL-2).
   pure type(yardstick) function studentized_range(value, n, bias)
      real, intent(in) :: value, n, bias
      ! Below 8 values that variance is negative. These are exact, from the moments of the range.
      real, parameter :: exact_sd(3:7) = [0.08015, 0.13858, 0.18379, 0.21945, 0.24825]
      real :: offset, p, q, high, low, high_sparsity, low_sparsity, high_square, cross, mean

      offset = 0.33000598 + (n - 2)**0.16/41.785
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
      real, intent(in) :: y(:), n, rms
      real, allocatable :: terms(:)
      real :: offset, m, outer
      integer :: i

      offset = 0.327511 + 0.058212*log10(n) - 0.009776*log10(n)*log10(n)
      m = merge(n, n + 1, n <= 20)
      outer = sqrt((1 + 1/(4*m))/sqrt(m))
      allocate (terms(size(y) - 1))
      terms(1) = outer*y(size(y)) - outer*y(1)
      do i = 2, size(terms)
         terms(i) = 2*normal_ppf((i - offset)/(n - 2*offset + 1))/sqrt(4.083*n - 2.722)*y(i)
      end do
      row%value = total(terms)**2/(n*rms*rms)
      if (n < 5) then
         row%mean = merge(0.9135, 0.9012, n == 3)
         row%sd = merge(0.0755, 0.0719, n == 3)
      else
         row%mean = 0.9026 + (n - 5)/(44.608 + 13.593*sqrt(n) + 10.267*n)
         row%sd = 0.0670 - (n - 5)/(42.368 + 5.026*sqrt(n) + 14.925*n)
      end if
   end function wilk_shapiro
end module datapac_normality
