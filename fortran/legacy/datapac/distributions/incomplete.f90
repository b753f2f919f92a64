!> The regularised incomplete gamma and beta functions, in REAL*8.
!>
!> At moderate parameters these are DATAPAC's series, whose truncation and rounding reach the
!> printed digits. Other methods take over where those series would overflow or be slow.
module datapac_incomplete
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use edapac_interrupts, only: allow_interrupt
   implicit none
   private
   public :: gamma_below, gamma_above, beta_below

   real(dp), parameter :: large_shape = 2000
   real(dp), parameter :: tiny_shape = 1.0e-100_dp  !< below which all the mass is next to 0

contains

   !> P(a, x), to about 1e-10.
   pure real(dp) function gamma_below(a, x) result(p)
      real(dp), intent(in) :: a, x
      real(dp) :: term, series
      integer :: j

      if (x <= 0 .or. x > a + 12*sqrt(a) + 40 .or. a < tiny_shape) then
         p = merge(0, 1, x <= 0)
      else if (a > large_shape) then
         p = gamma_expansion(a, x, -1.0_dp)
      else
         term = 1/a
         series = term
         j = 0
         do
            j = j + 1
            term = x*term/(a + j)
            series = series + term
            if (j > x - a + x*1.0e10_dp*term/series) exit
         end do
         p = exp(a*log(x) - x - log_gamma(a))*series
      end if
      call allow_interrupt(200)
   end function gamma_below

   !> 1 - P(a, x) for a whole a, with relative accuracy where it is small.
   pure real(dp) function gamma_above(a, x) result(q)
      real(dp), intent(in) :: a, x
      real(dp) :: term
      integer :: j

      call allow_interrupt(200)
      if (a > large_shape) then
         q = gamma_expansion(a, x, 1.0_dp)
      else if (x < a) then
         q = 1 - gamma_below(a, x)
      else
         term = exp((a - 1)*log(x) - x - log_gamma(a))
         q = term
         do j = nint(a) - 1, 1, -1
            term = term*j/x
            q = q + term
            if (term <= epsilon(q)*q) exit
         end do
      end if
   end function gamma_above

   !> The leading terms of Temme's uniform expansion, for the lower (side -1) or upper (1) tail.
   pure real(dp) function gamma_expansion(a, x, side) result(tail)
      real(dp), intent(in) :: a, x, side
      real(dp) :: excess, eta, correction

      excess = (x - a)/a
      if (abs(excess) < 1.0e-3_dp) then
         eta = excess*(1 - excess/3 + 7*excess**2/36)
         correction = -1/3.0_dp + eta/12
      else
         eta = sign(sqrt(2*(excess - log(x/a))), excess)
         correction = 1/excess - 1/eta
      end if
      tail = erfc(side*eta*sqrt(a/2))/2 + side*correction*exp(-a*eta**2/2)/sqrt(2*acos(-1.0_dp)*a)
   end function gamma_expansion

   !> I(z; a, b) for a whole b.
   pure real(dp) function beta_below(z, a, b) result(p)
      real(dp), intent(in) :: z, a, b
      real(dp) :: term, series, factor
      integer :: i

      call allow_interrupt(500)
      if (z <= 0 .or. z >= 1) then
         p = merge(0, 1, z <= 0)
      else if (b <= 1000 .and. z**a > 1.0e-290_dp) then
         term = 1
         series = 0
         do i = 1, nint(b) - 1
            term = term*((a + (i - 1))/i)*(1 - z)
            series = series + term
         end do
         p = z**a*(series + 1)
      else
         factor = exp(a*log(z) + b*log(1 - z) + log_gamma(a + b) - log_gamma(a) - log_gamma(b))
         if (z < (a + 1)/(a + b + 2)) then
            p = factor/(a*beta_fraction(z, a, b))
         else
            p = 1 - factor/(b*beta_fraction(1 - z, b, a))
         end if
      end if
   end function beta_below

   !> The continued fraction 1 + d1/(1 + d2/(1 + ...)) of the incomplete beta, by Lentz's method.
   pure real(dp) function beta_fraction(z, a, b) result(fraction)
      real(dp), intent(in) :: z, a, b
      real(dp) :: d, numerators, denominators
      integer :: j, m

      fraction = 1
      numerators = 1
      denominators = 0
      do j = 1, 1000000
         call allow_interrupt(2)
         m = j/2
         d = merge(m*(b - m), -(a + m)*(a + b + m), mod(j, 2) == 0)*z/((a + j - 1)*(a + j))
         denominators = 1/off_zero(1 + d*denominators)
         numerators = off_zero(1 + d/numerators)
         fraction = fraction*numerators*denominators
         if (mod(j, 2) == 1 .and. abs(numerators*denominators - 1) < 1.0e-13_dp) exit
      end do
   end function beta_fraction

   pure real(dp) function off_zero(x)
      real(dp), intent(in) :: x

      off_zero = merge(1.0e-100_dp, x, x == 0)
   end function off_zero
end module datapac_incomplete
