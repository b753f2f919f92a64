!> Moments of the lambda distributions. That of order n exists when both exponents exceed -1/n.
!>
!> The closed forms, alternating sums of beta functions, lose all their digits as the exponents
!> near zero. The trapezoidal rule in the score converges geometrically and cancels nothing.
module edapac_lambda_moments
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, expm1, exponentials, not_a_number, split_logits
   use edapac_lambda, only: generalized_lambda, lambda_family
   use edapac_moments, only: highest_order, moment_set, summary, xp
   implicit none
   private
   public :: lambda_moments, lambda_moment_set

   ! The integrand is analytic within pi/2 of the real axis, so the error is exp(-pi**2/spacing).
   real(wp), parameter :: spacing = 0.22_wp
   ! Above this exponent a power of p is a spike at one end, and nearly constant elsewhere.
   real(wp), parameter :: spike_exponent = 1.0e6_wp

contains

   !> The usual summaries of a generalized lambda distribution; the Gaussian's kurtosis is 3.
   pure subroutine lambda_moments(l1, l2, l3, l4, mean, variance, skewness, kurtosis)
      real(wp), intent(in) :: l1, l2, l3, l4
      real(wp), intent(out) :: mean, variance, skewness, kurtosis

      type(lambda_family) :: member
      real(wp) :: values(4)

      member = generalized_lambda(l1, l2, l3, l4, 0.0_wp, 1.0_wp)
      values = not_a_number
      if (member%valid) values = summary(lambda_moment_set(member, 4, central=.true.))
      mean = values(1)
      variance = values(2)
      skewness = values(3)
      kurtosis = values(4)
   end subroutine lambda_moments

   pure type(moment_set) function lambda_moment_set(member, order, central) result(set)
      type(lambda_family), intent(in) :: member
      integer, intent(in) :: order
      logical, intent(in) :: central

      real(wp) :: centre, magnifier, integrals(highest_order)
      integer :: n, finite

      set%lower_order = count([(n*member%a > -1, n=1, order)])
      set%upper_order = count([(n*member%b > -1, n=1, order)])
      finite = min(set%lower_order, set%upper_order)
      set%moments(0) = 1
      set%mean = 0
      if (finite == 0) return
      centre = mean_of(member)
      set%mean = member%origin%head + (member%origin%rest + real(member%unit, xp)*centre)
      set%moments(1) = merge(0.0_xp, set%mean, central)
      if (finite == 1) return
      if (.not. central) centre = -member%origin%head/member%unit
      ! This brings the bulk of the distribution to a size near 1, whose powers stay in range.
      magnifier = 1/max(abs(centre), 1/max(1.0_wp, abs(member%k)), tiny(centre))
      call integrate(member, central, centre, magnifier, integrals(:finite))
      do n = 2, finite
         set%moments(n) = (real(member%unit, xp)/magnifier)**n*integrals(n)
      end do
   end function lambda_moment_set

   !> The expected powers of magnifier (Y - centre), from the second up. The nodes are
   !> t = width sinh(s/width): even where the integrand has features, then ever sparser, since a
   !> moment that barely exists has very long tails.
   pure subroutine integrate(member, central, centre, magnifier, integrals)
      type(lambda_family), intent(in) :: member
      logical, intent(in) :: central
      real(wp), intent(in) :: centre, magnifier
      real(wp), intent(out) :: integrals(:)

      real(wp), dimension(block_size) :: t, p, q, log_p, log_q, weights
      real(wp) :: upper(highest_order), lower(highest_order), onset, width, slowest_decay
      integer :: order, nodes, first, n, i

      order = size(integrals)
      onset = log(real(order, wp)) + log(max(1.0_wp, abs(member%k)))
      width = 1 + 2*onset + order/4.0_wp
      slowest_decay = 1 + order*min(member%a, member%b, 0.0_wp)
      nodes = ceiling(width*asinh((onset + (42 + 4*order)/slowest_decay)/width)/spacing)
      integrals = 0
      do first = 1, nodes, block_size
         n = min(block_size, nodes - first + 1)
         do i = 1, n
            p(i) = (first + i - 1.5_wp)*(spacing/width)
         end do
         call exponentials(n, p)
         t(:n) = width*(p(:n) - 1/p(:n))/2
         weights(:n) = spacing*(p(:n) + 1/p(:n))/2
         call split_logits(n, t, p, q, log_p, log_q)
         call sum_nodes(log_p(:n), log_q(:n), upper)
         call sum_nodes(log_q(:n), log_p(:n), lower)
         integrals(2:) = integrals(2:) + (upper(2:order) + lower(2:order))
      end do

   contains

      !> Growth that could overflow is moved from Y into the weights, where it meets dp/dt = p q.
      pure subroutine sum_nodes(log_p, log_q, sums)
         real(wp), intent(in) :: log_p(n), log_q(n)
         real(wp), intent(out) :: sums(highest_order)

         real(wp), dimension(block_size) :: values, powers, factors, terms
         integer :: j

         call member%factored_values(n, log_p, log_q, values, powers, factors)
         factors(:n) = exp(-abs(powers(:n)))
         if (max(member%a, member%b) > spike_exponent) then
            ! The rounding of Y - centre in the bulk would outweigh the spike.
            factors(:n) = merge(factors(:n), 1.0_wp, powers(:n) > 0)
            values(:n) = magnifier/member%k*(centred_power(member%a, log_p, factors(:n)) &
                                             - centred_power(member%b, log_q, factors(:n)))
            if (.not. central) values(:n) = values(:n) + magnifier*factors(:n)* &
                                            (mean_of(member) - centre)
         else
            values(:n) = magnifier*merge(values(:n) - centre*factors(:n), &
                                         values(:n)*factors(:n) - centre, powers(:n) > 0)
         end if
         terms(:n) = weights(:n)*values(:n)
         do j = 2, order
            if (j == 2 .or. min(member%a, member%b) < 0) then
               factors(:n) = max((1 + j*min(member%a, 0.0_wp))*log_p + log_q, &
                                 log_p + (1 + j*min(member%b, 0.0_wp))*log_q)
               call exponentials(n, factors)
            end if
            terms(:n) = terms(:n)*values(:n)
            sums(j) = sum(terms(:n)*factors(:n))
         end do
      end subroutine sum_nodes
   end subroutine integrate

   !> The mean of Y.
   pure real(wp) function mean_of(member)
      type(lambda_family), intent(in) :: member

      mean_of = -member%imbalance/(1 + member%a)/(1 + member%b)
   end function mean_of

   !> p**a less its mean, times a factor, which must be p**(-a) if a is negative.
   elemental real(wp) function centred_power(a, log_p, factor)
      real(wp), intent(in) :: a, log_p, factor

      if (a > 1) then
         centred_power = (exp(a*log_p) - 1/(1 + a))*factor
      else if (a >= 0) then
         centred_power = (expm1(a*log_p) + a/(1 + a))*factor
      else
         centred_power = a/(1 + a)*factor - expm1(-a*log_p)
      end if
   end function centred_power
end module edapac_lambda_moments
