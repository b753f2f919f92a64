!> Tukey's g-and-h distributions: Y = (exp(g z) - 1)/g exp(h z**2/2) for a Gaussian score z.
module edapac_g_and_h
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, expm1, exponentials, exponentials_and_exprels, &
                                exprel, infinity, log1p, not_a_number
   use edapac_family, only: anchor, anchor_at, family, qp
   use edapac_gaussian, only: gaussian_cdfs, gaussian_log_cdf, gaussian_quantile, root_two_pi
   use edapac_roots, only: comparison
   implicit none
   private
   public :: g_and_h, g_and_h_transform

   type, extends(family), public :: g_and_h_family
      real(wp) :: g = 0, h = 0
      !> Where Y = -1/g: the end of the support if h = 0, and a shelf in the short tail if h is
      !> small. Near it, x is measured from it. It is infinitely far when there is no shelf.
      type(anchor) :: shelf = anchor(infinity, 0)
   contains
      procedure :: compare, guess, densities, quantile
      procedure, nopass :: probabilities
   end type g_and_h_family

contains

   pure type(g_and_h_family) function g_and_h(g, h, location, scale) result(member)
      real(wp), intent(in) :: g, h, location, scale

      member%valid = all(abs([g, h, location, scale]) < infinity) .and. h >= 0 .and. scale > 0
      if (.not. member%valid) return
      member%g = g
      member%h = h
      member%origin = anchor(location, 0)
      member%unit = scale
      member%span = 8
      if (g /= 0 .and. h <= g*g) member%shelf = anchor_at(location - real(scale, qp)/g)
      if (h == 0 .and. g > 0) member%lowest = member%shelf%head
      if (h == 0 .and. g < 0) member%highest = member%shelf%head
   end function g_and_h

   !> Y for any g and h, negative h included, with its limits at infinite z.
   elemental real(wp) function g_and_h_transform(z, g, h) result(y)
      real(wp), intent(in) :: z, g, h

      real(wp) :: root

      if (abs(z) < infinity .and. abs(g*z) < infinity) then
         ! One exponent, applied in two halves, overflows only if Y does.
         root = exp(z*(merge(g, 0.0_wp, g*z > 0) + h*z/2)/2)
         y = z*exprel(-abs(g*z))*root*root
      else if (z /= z .or. g /= g .or. h /= h) then
         y = not_a_number
      else if (h < 0) then
         y = sign(0.0_wp, z)
      else if (h == 0 .and. g*z < 0) then
         y = -1/g
      else
         y = sign(infinity, z)
      end if
   end function g_and_h_transform

   pure real(wp) function quantile(self, tail, upper) result(x)
      class(g_and_h_family), intent(in) :: self
      real(wp), intent(in) :: tail
      logical, intent(in) :: upper

      real(wp) :: z, stretch

      z = gaussian_quantile(tail)
      if (upper) z = -z
      stretch = self%h*z*z/2
      if (self%g*z < -1 .and. stretch < 0.5_wp .and. abs(self%shelf%head) < infinity) then
         x = (exp(self%g*z + stretch) - expm1(stretch))/self%g
         x = self%shelf%head + (self%shelf%rest + self%unit*x)
      else
         x = self%origin%head + self%unit*g_and_h_transform(z, self%g, self%h)
      end if
   end function quantile

   !> The nearer to zero of the exact inverse for h = 0 and a bound on the inverse for g = 0.
   pure real(wp) function guess(self, x) result(z)
      class(g_and_h_family), intent(in) :: self
      real(wp), intent(in) :: x

      real(wp) :: y, gap, spread

      y = (x - self%origin%head)/self%unit
      gap = self%g*(((x - self%shelf%head) - self%shelf%rest)/self%unit)
      if (gap > 0 .and. gap < 0.5_wp) then
         z = log(gap)/self%g
      else if (self%g*y > 1.0e20_wp) then
         z = (log(abs(self%g)) + log(abs(y)))/self%g
      else if (self%g*y > -1 .and. abs(self%g*y) > epsilon(y)) then
         z = log1p(self%g*y)/self%g
      else
         z = merge(y, sign(infinity, y), self%g*y > -1)
      end if
      if (self%h == 0) return
      if (self%g*y < -1) then
         ! Beyond the shelf, once exp(g z) has died away, h alone accounts for y.
         spread = sqrt(2*(log(abs(self%g)) + log(abs(y)))/self%h)
         z = sign(spread, y)
         if (self%g*z < -2) return
         z = infinity
      end if
      spread = sqrt(self%h)*abs(y)
      if (spread > 1.0e8_wp) then
         spread = sqrt((log(self%h) + 2*log(abs(y)))/self%h)
      else if (spread > 1.0e-8_wp) then
         spread = sqrt(log1p(spread**2)/self%h)
      else
         spread = abs(y)
      end if
      if (self%g*y < -0.5_wp) spread = 2*spread
      z = sign(min(abs(z), spread), y)
   end function guess

   !> Both sides are divided by the exponential that dominates Y, so that neither overflows.
   pure subroutine compare(self, n, x, t, sides)
      class(g_and_h_family), intent(in) :: self
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n), t(n)
      type(comparison), intent(out) :: sides

      real(wp), dimension(block_size) :: skew, damping, ratio, root
      real(wp) :: g, h, y, stretch
      integer :: i

      g = self%g
      h = self%h
      do i = 1, n
         skew(i) = -abs(g*t(i))
         root(i) = -(merge(g*t(i), 0.0_wp, g*t(i) > 0) + (h*t(i))*t(i)/2)/2
      end do
      call exponentials(n, root)
      call exponentials_and_exprels(n, skew, damping, ratio)
      do i = 1, n
         sides%value(i) = t(i)*ratio(i)
         sides%goal(i) = (((x(i) - self%origin%head)/self%unit)*root(i))*root(i)
         sides%slope(i) = merge(1.0_wp, damping(i), g*t(i) > 0) + (h*t(i))*sides%value(i)
         sides%bend(i) = abs(g) + 3*h*abs(t(i)) + 1/(abs(t(i)) + tiny(g))
      end do
      if (.not. abs(self%shelf%head) < infinity) return
      do i = 1, n
         if (g*t(i) > -2) cycle
         y = ((x(i) - self%shelf%head) - self%shelf%rest)/self%unit
         if (abs(g*y) > 0.5_wp) cycle
         stretch = (h*t(i))*t(i)/2
         sides%value(i) = (damping(i) + expm1(-stretch))/g
         sides%goal(i) = y*root(i)**2
      end do
   end subroutine compare

   pure subroutine probabilities(n, t, logarithm, p)
      integer, intent(in) :: n
      real(wp), intent(in) :: t(n)
      logical, intent(in) :: logarithm
      real(wp), intent(out) :: p(n)

      if (logarithm) then
         p = gaussian_log_cdf(t)
      else
         call gaussian_cdfs(n, t, p)
      end if
   end subroutine probabilities

   pure subroutine densities(self, n, t, power, divisor)
      class(g_and_h_family), intent(in) :: self
      integer, intent(in) :: n
      real(wp), intent(in) :: t(n)
      real(wp), intent(out) :: power(n), divisor(n)

      real(wp), dimension(block_size) :: skew, damping, ratio
      integer :: i

      skew(:n) = -abs(self%g*t)
      call exponentials_and_exprels(n, skew, damping, ratio)
      do i = 1, n
         power(i) = -(1 + self%h)*(t(i)/2)*t(i)
         divisor(i) = root_two_pi
         if (power(i) == -infinity) cycle
         if (self%h == 0 .or. self%g*t(i) > 0) then
            power(i) = power(i) - self%g*t(i)
            damping(i) = 1
         end if
         divisor(i) = root_two_pi*max(damping(i) + (self%h*t(i))*(t(i)*ratio(i)), tiny(t))
      end do
   end subroutine densities
end module edapac_g_and_h
