!> Tukey's lambda distribution and Ramberg and Schmeiser's generalization of it.
!>
!> Both are Y = (p**a - q**b)/k, with q = 1 - p and the logit of p as the score. The divisor k has
!> the size of the larger exponent, so that Y has a limit as the exponents vanish.
module edapac_lambda
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, expm1, exponentials, exponentials_and_exprels, &
                                exprel, infinity, log1p, split_logits
   use edapac_family, only: anchor, anchor_at, evaluate, family, qp, want_ppf
   use edapac_lambda_validity, only: lambda_is_valid
   use edapac_roots, only: comparison
   implicit none
   private
   public :: generalized_lambda, tukey_lambda, lambda_quantile, tukey_lambda_quantile

   type, extends(family), public :: lambda_family
      real(wp) :: a = 0, b = 0, k = 0
      !> a/k, b/k and (a - b)/k.
      real(wp) :: a_share = 1, b_share = 1, imbalance = 0
      !> Where k Y is -1 for a > 0, and 1 for b > 0. Near such an end, x is measured from it.
      type(anchor) :: foot = anchor(-infinity, 0), top = anchor(infinity, 0)
   contains
      procedure :: compare, guess, densities, quantile, factored_values
      procedure, nopass :: probabilities
   end type lambda_family

contains

   pure type(lambda_family) function tukey_lambda(lam, location, scale) result(member)
      real(wp), intent(in) :: lam, location, scale

      if (.not. (all(abs([lam, location, scale]) < infinity) .and. scale > 0)) return
      member%a = lam
      member%b = lam
      member%k = lam
      member%unit = scale
      call place(member, real(location, qp), scale, lam)
   end function tukey_lambda

   pure type(lambda_family) function generalized_lambda(l1, l2, l3, l4, location, scale) &
      result(member)
      real(wp), intent(in) :: l1, l2, l3, l4, location, scale

      real(qp) :: origin

      if (.not. (all(abs([l1, location, scale]) < infinity) .and. scale > 0)) return
      if (.not. lambda_is_valid(l2, l3, l4)) return
      member%a = l3
      member%b = l4
      member%k = sign(max(abs(l3), abs(l4)), l2)
      member%a_share = l3/member%k
      member%b_share = l4/member%k
      member%imbalance = (l3 - l4)/member%k
      member%unit = real(real(scale, qp)*member%k/l2, wp)
      origin = location + real(scale, qp)*l1
      call place(member, origin, scale, l2)
      if (l3 == 0) member%lowest = member%origin%head
      if (l4 == 0) member%highest = member%origin%head
   end function generalized_lambda

   pure subroutine place(member, origin, scale, l2)
      type(lambda_family), intent(inout) :: member
      real(qp), intent(in) :: origin
      real(wp), intent(in) :: scale, l2

      member%origin = anchor_at(origin)
      if (member%a > 0) member%foot = anchor_at(origin - real(scale, qp)/l2)
      if (member%b > 0) member%top = anchor_at(origin + real(scale, qp)/l2)
      member%lowest = member%foot%head
      member%highest = member%top%head
      member%span = 16
      member%valid = member%unit > 0 .and. max(member%unit, abs(member%origin%head)) < infinity
   end subroutine place

   !> l1 + (p**l3 - (1-p)**l4)/l2, or NaN if that is no quantile function.
   elemental real(wp) function lambda_quantile(p, l1, l2, l3, l4) result(x)
      real(wp), intent(in) :: p, l1, l2, l3, l4

      real(wp) :: results(1)

      call evaluate(generalized_lambda(l1, l2, l3, l4, 0.0_wp, 1.0_wp), want_ppf, [p], results)
      x = results(1)
   end function lambda_quantile

   !> (p**lam - (1-p)**lam)/lam, and the logit of p at lam = 0.
   elemental real(wp) function tukey_lambda_quantile(p, lam) result(x)
      real(wp), intent(in) :: p, lam

      real(wp) :: results(1)

      call evaluate(tukey_lambda(lam, 0.0_wp, 1.0_wp), want_ppf, [p], results)
      x = results(1)
   end function tukey_lambda_quantile

   !> The upper tail is the mirror image of a lower tail with the exponents exchanged.
   pure real(wp) function quantile(self, tail, upper) result(x)
      class(lambda_family), intent(in) :: self
      real(wp), intent(in) :: tail
      logical, intent(in) :: upper

      real(wp) :: side, near, far, log_tail, log_rest, near_power, far_power, gap, y
      type(anchor) :: base, near_end, far_end

      side = merge(-1.0_wp, 1.0_wp, upper)
      near = merge(self%b, self%a, upper)
      far = merge(self%a, self%b, upper)
      log_rest = log1p(-tail)
      near_power = tail**near
      far_power = exp(far*log_rest)
      base = self%origin
      near_end = merge(self%top, self%foot, upper)
      far_end = merge(self%foot, self%top, upper)
      ! An end is infinite if its exponent is not positive, or if it lies beyond the reals.
      if (abs(near_end%head) < infinity .and. abs(near_power - far_power + 1) < 0.5_wp) then
         base = near_end
         y = (near_power - expm1(far*log_rest))/self%k
      else if (abs(far_end%head) < infinity .and. abs(near_power - far_power - 1) < 0.5_wp) then
         base = far_end
         y = (expm1(near*log(tail)) - far_power)/self%k
      else
         if (tail > 0.25_wp) then
            ! By way of the logit, so that a symmetric member is accurate near its median.
            gap = merge(self%b_share, self%a_share, upper)*log1p((2*tail - 1)/(1 - tail)) &
                  + side*self%imbalance*log_rest
         else
            log_tail = log(tail)
            gap = merge(self%b_share*log_tail - self%a_share*log_rest, &
                        self%a_share*log_tail - self%b_share*log_rest, upper)
         end if
         y = gap*exprel(-abs(self%k*gap))*max(near_power, far_power)
         if (y /= y) y = merge(0.0_wp, sign(infinity, gap), gap == 0)  ! a power has overflowed
      end if
      x = base%head + (base%rest + side*self%unit*y)
      if (abs(x) > huge(x)) x = 2*(base%head/2 + side*self%unit*(y/2))
   end function quantile

   !> Y as values exp(powers), from the logarithms of p and q, with no overflow or cancellation.
   !> `lesser` is the smaller of p**a and q**b over the larger.
   pure subroutine factored_values(self, n, log_p, log_q, values, powers, lesser)
      class(lambda_family), intent(in) :: self
      integer, intent(in) :: n
      real(wp), intent(in) :: log_p(n), log_q(n)
      real(wp), intent(out) :: values(n), powers(n), lesser(n)

      real(wp) :: gap(block_size), ratio(block_size)

      powers = max(self%a*log_p, self%b*log_q)
      values = self%a_share*log_p - self%b_share*log_q
      gap(:n) = -abs(self%k*values)
      call exponentials_and_exprels(n, gap, lesser, ratio)
      values = values*ratio(:n)
   end subroutine factored_values

   !> Near a finite end, the score at which one term alone would reach x. Elsewhere, the inverse
   !> of an exponential that has the tail's rate and leaves the median at the right slope.
   pure real(wp) function guess(self, x) result(t)
      class(lambda_family), intent(in) :: self
      real(wp), intent(in) :: x

      real(wp) :: above, below, p_power, q_power, y, rate

      above = abs(self%k)*(((x - self%foot%head) - self%foot%rest)/self%unit)
      below = abs(self%k)*(((self%top%head - x) + self%top%rest)/self%unit)
      if (above < 0.5_wp .and. self%b >= 0) then
         t = min(log(above)/self%a, log(above/self%b))
      else if (below < 0.5_wp .and. self%a >= 0) then
         t = -min(log(below)/self%b, log(below/self%a))
      else if (min(above, below) < 0.5_wp) then
         t = sign(log(min(above, below)/(-min(self%a, self%b))), above - below)
      else
         p_power = exp(-log(2.0_wp)*self%a)
         q_power = exp(-log(2.0_wp)*self%b)
         y = (x - self%origin%head)/self%unit
         if (self%imbalance /= 0) y = y - (p_power - q_power)/self%k
         t = 2*y/(self%a_share*p_power + self%b_share*q_power)
         rate = merge(self%a, -self%b, t < 0)
         if (rate*t > 1.0e-8_wp) then
            t = log1p(min(rate*t, huge(t)))/rate
         else if (abs(self%k*t) > 1) then
            t = sign(min(abs(t), 2 + abs(log(abs(self%k)))/min(1.0_wp, abs(self%k))), t)
         end if
      end if
   end function guess

   !> Near the foot the equation is (p**a + (1 - q**b))/k = (x - foot)/unit, and near the top its
   !> mirror image. Elsewhere both sides are divided by the larger of p**a and q**b. Each form takes
   !> one exponential (outer) and one exprel (inner), so that a block needs no branches.
   pure subroutine compare(self, n, x, t, sides)
      class(lambda_family), intent(in) :: self
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n), t(n)
      type(comparison), intent(out) :: sides

      real(wp), dimension(block_size) :: p, q, log_p, log_q, outer, inner, power, ratio
      real(wp) :: reach, per_k, per_unit, a_log, b_log, above, below, middle, a_term, b_term
      type(lambda_family) :: member
      integer :: i

      member = self  ! A local copy cannot alias `sides`, which would stop the vectoriser.
      per_k = 1/self%k
      per_unit = 1/self%unit
      reach = self%unit/(2*abs(self%k))
      if (abs(self%k) < tiny(reach)) reach = 0  ! The ends' forms would overflow.
      call split_logits(n, t, p, q, log_p, log_q)
      do i = 1, n
         above = x(i) - member%foot%head
         below = member%top%head - x(i)
         a_log = member%a*log_p(i)
         b_log = member%b*log_q(i)
         outer(i) = by_form(a_log, b_log, -max(a_log, b_log, -1400.0_wp)/2)
         inner(i) = by_form(b_log, a_log, -abs(a_log - b_log))
      end do
      call exponentials(n, outer)
      call exponentials_and_exprels(n, inner, power, ratio)
      do i = 1, n
         above = x(i) - member%foot%head
         below = member%top%head - x(i)
         middle = (x(i) - member%origin%head) - member%origin%rest
         a_log = member%a_share*log_p(i)
         b_log = member%b_share*log_q(i)
         sides%value(i) = by_form(-b_log, a_log, a_log - b_log)*ratio(i) &
                          + by_form(outer(i)*per_k, -outer(i)*per_k, 0.0_wp)
         sides%goal(i) = by_form((above - member%foot%rest)*per_unit, &
                                 -(below + member%top%rest)*per_unit, &
                                 ((middle*per_unit)*outer(i))*outer(i))
         a_term = pick(member%k*(a_log - b_log) > 0, 1.0_wp, power(i))
         b_term = pick(member%k*(a_log - b_log) > 0, power(i), 1.0_wp)
         a_term = member%a_share*by_form(outer(i), power(i), a_term)*q(i)
         b_term = member%b_share*by_form(power(i), outer(i), b_term)*p(i)
         sides%slope(i) = a_term + b_term
         sides%bend(i) = (abs(a_term)*(1 + abs(member%a)*q(i)) &
                          + abs(b_term)*(1 + abs(member%b)*p(i)))/abs(a_term + b_term)
      end do

   contains

      pure real(wp) function by_form(at_foot, at_top, elsewhere)
         real(wp), value, intent(in) :: at_foot, at_top, elsewhere

         by_form = pick(above < reach, at_foot, pick(below < reach, at_top, elsewhere))
      end function by_form
   end subroutine compare

   !> `merge`, with both values computed first, so that it becomes a select and not a branch.
   pure real(wp) function pick(condition, if_true, if_false)
      logical, value, intent(in) :: condition
      real(wp), value, intent(in) :: if_true, if_false

      pick = merge(if_true, if_false, condition)
   end function pick

   pure subroutine probabilities(n, t, logarithm, p)
      integer, intent(in) :: n
      real(wp), intent(in) :: t(n)
      logical, intent(in) :: logarithm
      real(wp), intent(out) :: p(n)

      p = exp(-abs(t))
      if (logarithm) then
         p = merge(t, 0.0_wp, t < 0) - log1p(p)
      else
         p = merge(p, 1.0_wp, t < 0)/(1 + p)
      end if
   end subroutine probabilities

   !> The density is 1/(a_share p**(a-1) + b_share q**(b-1)).
   pure subroutine densities(self, n, t, power, divisor)
      class(lambda_family), intent(in) :: self
      integer, intent(in) :: n
      real(wp), intent(in) :: t(n)
      real(wp), intent(out) :: power(n), divisor(n)

      real(wp), dimension(block_size) :: p, q, first, second

      call split_logits(n, t, p, q, first, second)
      call raise(first(:n), self%a, self%a_share)
      call raise(second(:n), self%b, self%b_share)
      power = -max(first(:n), second(:n))
      p(:n) = exp(-abs(first(:n) - second(:n)))
      divisor = merge(self%a_share + self%b_share*p(:n), self%a_share*p(:n) + self%b_share, &
                      first(:n) > second(:n))
      divisor = merge(max(divisor, 0.0_wp), 1.0_wp, abs(power) < infinity)
   end subroutine densities

   !> Turn log(p) into the logarithm of p**(exponent-1), or of 0 for a term that is absent.
   pure subroutine raise(logarithms, exponent, share)
      real(wp), intent(inout) :: logarithms(:)
      real(wp), intent(in) :: exponent, share

      if (share == 0) then
         logarithms = -infinity
      else if (exponent == 1) then
         logarithms = 0
      else
         logarithms = (exponent - 1)*logarithms
      end if
   end subroutine raise
end module edapac_lambda
