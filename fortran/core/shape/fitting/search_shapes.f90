!> The two coordinates in which a family's shape is sought, and derivatives with respect to them.
!>
!> They are (g, h), or (lam, 0), or for the generalized lambda (k, angle) with l3 = k cos(angle) and
!> l4 = k sin(angle). Its standard member (p**l3 - q**l4)/k is smooth in k, so that a search passes
!> from bounded members to long-tailed ones through k = 0, where the lambdas themselves vanish.
!> A family is named by its `width`, as in edapac_members.
module edapac_search_shapes
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, exponentials_and_exprels, split_logits
   use edapac_family, only: evaluate, want_score
   use edapac_g_and_h, only: g_and_h
   use edapac_gaussian, only: gaussian_quantile, root_two_pi
   use edapac_lambda, only: generalized_lambda, tukey_lambda
   use edapac_members, only: g_and_h_width, generalized_width, tukey_width
   implicit none
   private
   public :: differentiate, exponents, lambda_shape, parameters_of, score_at, standard_scores

   real(wp), parameter, public :: right_angle = 2*atan(1.0_wp)

   !> The standard member at a block of scores t. Each array named `by_` is a partial derivative.
   type, public :: derivatives
      real(wp) :: y(block_size), y_by_t(block_size), y_by_shape(block_size, 2)
      real(wp) :: log_density(block_size), log_by_t(block_size), log_by_shape(block_size, 2)
   end type derivatives

contains

   !> The shape that has the exponents l3 and l4. They must not both be 0.
   pure function lambda_shape(l3, l4) result(shape)
      real(wp), intent(in) :: l3, l4
      real(wp) :: shape(2)

      shape(1) = sign(hypot(l3, l4), min(l3, l4))
      shape(2) = atan2(l4/shape(1), l3/shape(1))
   end function lambda_shape

   !> The factors by which k gives the two exponents of a lambda distribution.
   pure function shares(width, shape)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(2)
      real(wp) :: shares(2)

      shares = 1
      if (width == generalized_width) shares = sin([right_angle - shape(2), shape(2)])
   end function shares

   !> The exponents of the lower and the upper tail of a lambda distribution.
   pure function exponents(width, shape)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(2)
      real(wp) :: exponents(2)

      exponents = shape(1)*shares(width, shape)
   end function exponents

   !> The parameters of location + scale Y, where Y is the standard member.
   pure function parameters_of(width, shape, location, scale) result(parameters)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(2), location, scale
      real(wp) :: parameters(width)

      real(wp) :: k

      select case (width)
      case (tukey_width)
         parameters = [shape(1), location, scale]
      case (g_and_h_width)
         parameters = [shape, location, scale]
      case default
         k = sign(max(abs(shape(1)), 1.0e-15_wp), shape(1))
         ! Adding 0 turns -0 into 0.
         parameters = [location, k/scale, k*shares(width, shape) + 0, 0.0_wp, 1.0_wp]
      end select
   end function parameters_of

   !> The score of each y under the standard member. On entry t holds estimates, or NaN.
   pure subroutine standard_scores(width, shape, y, t)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(2)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), contiguous, intent(inout) :: t(:)

      real(wp) :: p(generalized_width)
      real(wp), allocatable :: near(:)

      near = t
      p(:width) = parameters_of(width, shape, 0.0_wp, 1.0_wp)
      select case (width)
      case (tukey_width)
         call evaluate(tukey_lambda(p(1), p(2), p(3)), want_score, y, t, near)
      case (g_and_h_width)
         call evaluate(g_and_h(p(1), p(2), p(3), p(4)), want_score, y, t, near)
      case default
         call evaluate(generalized_lambda(p(1), p(2), p(3), p(4), p(5), p(6)), want_score, y, t, &
                       near)
      end select
   end subroutine standard_scores

   !> The score that has probability p below it.
   elemental real(wp) function score_at(width, p)
      integer, intent(in) :: width
      real(wp), intent(in) :: p

      score_at = merge(gaussian_quantile(p), log(p/(1 - p)), width == g_and_h_width)
   end function score_at

   pure subroutine differentiate(width, shape, n, t, at)
      integer, intent(in) :: width, n
      real(wp), intent(in) :: shape(2), t(n)
      type(derivatives), intent(out) :: at

      if (width == g_and_h_width) then
         call differentiate_g_and_h(shape(1), shape(2), n, t, at)
      else
         call differentiate_lambda(shape(1), shares(width, shape), n, t, at)
      end if
   end subroutine differentiate

   !> Y = skewed stretch, and its slope is stretch d.
   pure subroutine differentiate_g_and_h(g, h, n, z, at)
      real(wp), intent(in) :: g, h
      integer, intent(in) :: n
      real(wp), intent(in) :: z(n)
      type(derivatives), intent(out) :: at

      real(wp), dimension(block_size) :: power, skewed, skewed_by_g
      real(wp) :: stretch, d
      integer :: i

      call box_cox(n, g, z, power, skewed, skewed_by_g)
      do i = 1, n
         stretch = exp(h*z(i)**2/2)
         d = power(i) + h*z(i)*skewed(i)
         at%y(i) = stretch*skewed(i)
         at%y_by_t(i) = stretch*d
         at%y_by_shape(i, 1) = stretch*skewed_by_g(i)
         at%y_by_shape(i, 2) = at%y(i)*z(i)**2/2
         at%log_density(i) = -(1 + h)*z(i)**2/2 - log(root_two_pi*d)
         at%log_by_t(i) = -(1 + h)*z(i) - ((g + h*z(i))*power(i) + h*skewed(i))/d
         at%log_by_shape(i, 1) = -z(i)*(power(i) + h*skewed_by_g(i))/d
         at%log_by_shape(i, 2) = -z(i)*(z(i)/2 + skewed(i)/d)
      end do
   end subroutine differentiate_g_and_h

   !> Y = (p**a - q**b)/k with a = k c and b = k s. Its slope is c lower + s upper.
   pure subroutine differentiate_lambda(k, share, n, t, at)
      real(wp), intent(in) :: k, share(2)
      integer, intent(in) :: n
      real(wp), intent(in) :: t(n)
      type(derivatives), intent(out) :: at

      real(wp), dimension(block_size) :: p, q, log_p, log_q, p_power, q_power
      real(wp), dimension(block_size) :: p_term, q_term, p_term_by_a, q_term_by_b
      real(wp) :: a, b, c, s, lower, upper, slope
      integer :: i

      c = share(1)
      s = share(2)
      a = k*c
      b = k*s
      call split_logits(n, t, p, q, log_p, log_q)
      call box_cox(n, a, log_p, p_power, p_term, p_term_by_a)
      call box_cox(n, b, log_q, q_power, q_term, q_term_by_b)
      do i = 1, n
         lower = p_power(i)*q(i)
         upper = q_power(i)*p(i)
         slope = c*lower + s*upper
         at%y(i) = c*p_term(i) - s*q_term(i)
         at%y_by_t(i) = slope
         at%y_by_shape(i, 1) = c**2*p_term_by_a(i) - s**2*q_term_by_b(i)
         at%y_by_shape(i, 2) = -s*log_p(i)*p_power(i) - c*log_q(i)*q_power(i)
         at%log_density(i) = log_p(i) + log_q(i) - log(slope)
         at%log_by_t(i) = (c*lower*q(i)*(1 - a) - s*upper*p(i)*(1 - b))/slope
         at%log_by_shape(i, 1) = -(c**2*log_p(i)*lower + s**2*log_q(i)*upper)/slope
         at%log_by_shape(i, 2) = (s*lower*(1 + a*log_p(i)) - c*upper*(1 + b*log_q(i)))/slope
      end do
   end subroutine differentiate_lambda

   !> exp(a x), the term (exp(a x) - 1)/a, and the term's derivative with respect to a.
   pure subroutine box_cox(n, a, x, power, term, term_by_a)
      integer, intent(in) :: n
      real(wp), intent(in) :: a, x(n)
      real(wp), intent(out) :: power(n), term(n), term_by_a(n)

      real(wp) :: u(block_size), series
      integer :: i

      u(:n) = a*x
      call exponentials_and_exprels(n, u, power, term)
      do i = 1, n
         series = (420 + u(i)*(280 + u(i)*(105 + u(i)*(28 + u(i)*(35/6.0_wp + u(i))))))/840
         term_by_a(i) = x(i)**2*merge(series, (power(i) - term(i))/u(i), abs(u(i)) < 0.01_wp)
         term(i) = x(i)*term(i)
      end do
   end subroutine box_cox
end module edapac_search_shapes
