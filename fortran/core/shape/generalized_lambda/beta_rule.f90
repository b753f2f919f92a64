!> Quadrature against a beta density, which is that of a uniform order statistic U.
!>
!> The rule is the trapezoidal one in the logit of U. There the density and all powers of U and
!> 1 - U are smooth and fall exponentially, so the error falls exponentially with the step.
module edapac_beta_rule
   use edapac_kinds, only: wp
   use edapac_elementary, only: log1p
   implicit none
   private
   public :: beta_rule, rule_for

   !> log U, log (1 - U) and the log of the weight, at each node. The weights sum to 1.
   type :: beta_rule
      real(wp), allocatable :: log_u(:), log_v(:), log_weight(:)
   end type beta_rule

   real(wp), parameter :: negligible = -42
   !> Beyond this logit the steps lengthen, to follow an integral that only just converges.
   real(wp), parameter :: stretch_from = 45

contains

   !> The rule for Beta(p, q), fit for polynomials of the given degree in U**a and (1 - U)**b.
   !> p + degree a and q + degree b must be positive.
   pure type(beta_rule) function rule_for(p, q, a, b, degree) result(rule)
      real(wp), intent(in) :: p, q, a, b
      integer, intent(in) :: degree
      real(wp) :: mode, width, step, peak(2), logs(2), t
      integer :: first, last, k

      mode = log(p/q)
      peak = logs_at(mode)
      width = sqrt(min(1/(p + degree*max(a, 0.0_wp)) + 1/q, 1/p + 1/(q + degree*max(b, 0.0_wp))))
      step = 1/(4 + 1.5_wp/width)
      first = -steps_to_edge(-1)
      last = steps_to_edge(1)
      allocate (rule%log_u(last - first + 1), rule%log_v(last - first + 1), &
                rule%log_weight(last - first + 1))
      do k = 1, size(rule%log_u)
         t = mode + (first + k - 1)*step
         logs = logs_at(t)
         rule%log_u(k) = logs(1)
         rule%log_v(k) = logs(2)
         rule%log_weight(k) = sum([p, q]*(logs - peak)) + log1p(exp(abs(t) - stretch_from))
      end do
      rule%log_weight = rule%log_weight - log(sum(exp(rule%log_weight)))

   contains

      !> The number of steps from the mode after which the integrand cannot matter.
      pure integer function steps_to_edge(side) result(steps)
         integer, intent(in) :: side
         real(wp) :: fall(2), growth

         steps = 0
         do
            steps = steps + 4
            fall = logs_at(mode + side*steps*step) - peak
            growth = max(0.0_wp, maxval([a, b]*fall)) + log1p(maxval(abs(fall))/width)
            if (.not. sum([p, q]*fall) + degree*growth > negligible) exit
         end do
      end function steps_to_edge
   end function rule_for

   !> log U and log (1 - U) at a node.
   pure function logs_at(t) result(logs)
      real(wp), intent(in) :: t
      real(wp) :: logs(2)
      real(wp) :: logit

      logit = t + sign(exp(abs(t) - stretch_from), t)
      logs = min(0.0_wp, [logit, -logit]) - log1p(exp(-abs(logit)))
   end function logs_at
end module edapac_beta_rule
