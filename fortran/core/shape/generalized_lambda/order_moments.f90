!> Moments and covariances of the order statistics of a generalized lambda sample (Appendix B).
!>
!> With a = lambda3, b = lambda4 and U the uniform order statistics, the j-th of n is
!> lambda1 + (U(j)**a - (1 - U(j))**b)/lambda2. The paper's sums of beta functions cancel for
!> small lambdas or large n, and its equation (11) is wrong (erratum MR-1), so they are
!> rearranged here. For i <= j, U(i)/U(j) is independent of U(j), and so
!>
!>     Cov(U(i)**a, f(U(j))) = Cov(U(j)**a, f(U(j))) E[U(i)**a]/E[U(j)**a].
!>
!> That and its mirror image give three of the four terms of a covariance. The fourth is
!>
!>     Cov((1 - U(i))**b, U(j)**a) = E[(1 - U(i))**b] E[U(j)**a] (F/G - 1),
!>     F = 3F2(-a, -b, j - i; j, n + 1 - i; 1),   G = 2F1(-a, -b; n + 1; 1).
module edapac_order_moments
   use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_positive_inf, ieee_quiet_nan
   use edapac_kinds, only: wp
   use edapac_beta_rule, only: beta_rule, rule_for
   use edapac_elementary, only: expm1, log1p
   use edapac_interrupts, only: allow_interrupt
   use edapac_status, only: covariances_too_slow, success
   use edapac_tail_means, only: off_the_origin
   implicit none
   private
   public :: order_means_and_variances, order_covariances, order_moments

   integer, parameter :: most_terms = 3000
   !> Covariances by quadrature are slow, and are refused for a larger sample than this.
   integer, parameter :: most_by_quadrature = 100

   !> One power of the uniform order statistics: the log of its mean, and its variance.
   type :: power
      real(wp), allocatable :: log_mean(:), variance(:)
   end type power

   type :: sample
      integer :: n
      real(wp) :: scale, a, b
      type(power) :: left, right
      !> The terms of G after the first, over G. None where the series is too slow or cancels.
      real(wp), allocatable :: terms(:)
   end type sample

contains

   !> The mean and variance of each order statistic: infinite or NaN where there is none.
   pure subroutine order_means_and_variances(lambdas, means, variances)
      real(wp), intent(in) :: lambdas(4)
      real(wp), intent(out) :: means(:), variances(:)
      type(sample) :: s
      integer :: j

      s = sample_of(lambdas, size(means))
      do j = 1, s%n
         if (max(s%left%log_mean(j), s%right%log_mean(j)) > -1) then
            means(j) = expm1(s%left%log_mean(j)) - expm1(s%right%log_mean(j))
         else
            means(j) = exp(s%left%log_mean(j)) - exp(s%right%log_mean(j))
         end if
         means(j) = lambdas(1) + means(j)/s%scale
         variances(j) = s%left%variance(j) + s%right%variance(j)
         if (has_variance(s, j)) variances(j) = variances(j) - 2*crossed(s, j, j)
         call allow_interrupt(8 + size(s%terms))
      end do
      variances = variances/s%scale/s%scale
   end subroutine order_means_and_variances

   !> The covariance matrix: NaN beside an order statistic whose variance is infinite.
   pure subroutine order_covariances(lambdas, matrix, status)
      real(wp), intent(in) :: lambdas(4)
      real(wp), intent(out) :: matrix(:, :)
      integer, intent(out) :: status
      real(wp), allocatable :: own(:)
      type(sample) :: s
      real(wp) :: down, up
      integer :: i, j

      s = sample_of(lambdas, size(matrix, 1))
      allocate (own(s%n))
      matrix = ieee_value(down, ieee_quiet_nan)
      status = success
      if (size(s%terms) == 0 .and. s%n > most_by_quadrature) status = covariances_too_slow
      if (status /= success) return
      do j = 1, s%n
         matrix(j, j) = ieee_value(down, ieee_positive_inf)
         if (.not. has_variance(s, j)) cycle
         call allow_interrupt(j*size(s%terms))
         own(j) = crossed(s, j, j)
         matrix(j, j) = (s%left%variance(j) + s%right%variance(j) - 2*own(j))/s%scale/s%scale
         do i = 1, j - 1
            if (.not. has_variance(s, i)) cycle
            down = exp(s%left%log_mean(i) - s%left%log_mean(j))
            up = exp(s%right%log_mean(j) - s%right%log_mean(i))
            matrix(i, j) = (down*(s%left%variance(j) - own(j)) + up*s%right%variance(i) &
                            - crossed(s, i, j))/s%scale/s%scale
            matrix(j, i) = matrix(i, j)
         end do
      end do
   end subroutine order_covariances

   !> The k-th moment about zero of each order statistic, equation (10), by quadrature.
   pure subroutine order_moments(given, k, moments)
      real(wp), intent(in) :: given(4)
      integer, intent(in) :: k
      real(wp), intent(out) :: moments(:)
      type(beta_rule) :: rule
      real(wp) :: lambdas(4), p, q, infinity
      integer :: j

      lambdas = off_the_origin(given)
      infinity = ieee_value(p, ieee_positive_inf)
      do j = 1, size(moments)
         p = j
         q = size(moments) + 1 - j
         moments(j) = 0
         if (p + k*lambdas(3) <= 0) moments(j) = (-1)**k*infinity
         if (q + k*lambdas(4) <= 0) moments(j) = moments(j) + infinity
         if (moments(j) /= 0) cycle
         rule = rule_for(p, q, lambdas(3), lambdas(4), k)
         moments(j) = sum(shrunk(lambdas(3)*rule%log_u, lambdas(4)*rule%log_v, &
                                 rule%log_weight/k)**k)
         call allow_interrupt(16*size(rule%log_u))
      end do

   contains

      !> A quantile times exp(shrink), from the logs of its powers, which may be too large to form.
      elemental real(wp) function shrunk(left, right, shrink)
         real(wp), intent(in) :: left, right, shrink
         real(wp) :: difference

         difference = sign(exp(max(left, right) + shrink)*expm1(-abs(left - right)), left - right)
         shrunk = lambdas(1)*exp(shrink) + difference/lambdas(2)
      end function shrunk
   end subroutine order_moments

   pure type(sample) function sample_of(lambdas, n) result(s)
      real(wp), intent(in) :: lambdas(4)
      integer, intent(in) :: n
      real(wp) :: moved(4)

      moved = off_the_origin(lambdas)
      s%n = n
      s%scale = moved(2)
      s%a = moved(3)
      s%b = moved(4)
      allocate (s%left%log_mean(n), s%left%variance(n), s%right%log_mean(n), s%right%variance(n))
      call power_moments(s%a, s%left%log_mean, s%left%variance)
      call power_moments(s%b, s%right%log_mean(n:1:-1), s%right%variance(n:1:-1))
      allocate (s%terms, source=gauss_terms(s%a, s%b, n + 1.0_wp))
   end function sample_of

   !> E[U(j)**a] is the product of m/(m + a) for m from j to n.
   pure subroutine power_moments(a, log_mean, variance)
      real(wp), intent(in) :: a
      real(wp), intent(out) :: log_mean(:), variance(:)
      real(wp) :: total, excess
      integer :: m

      log_mean = ieee_value(a, ieee_positive_inf)
      variance = ieee_value(a, ieee_positive_inf)
      total = 0
      excess = 0
      do m = size(log_mean), 1, -1
         if (m + a <= 0) exit
         call allow_interrupt(8)
         total = total - log1p(a/m)
         log_mean(m) = total
         if (m + 2*a <= 0) cycle
         excess = excess + log1p((a/m)*(a/(m + 2*a)))
         variance(m) = -exp(2*total + excess)*expm1(-excess)
      end do
   end subroutine power_moments

   pure logical function has_variance(s, j)
      type(sample), intent(in) :: s
      integer, intent(in) :: j

      has_variance = j + 2*s%a > 0 .and. s%n + 1 - j + 2*s%b > 0
   end function has_variance

   pure function gauss_terms(a, b, c) result(terms)
      real(wp), intent(in) :: a, b, c
      real(wp), allocatable :: terms(:)
      real(wp) :: all_terms(0:most_terms), bulk
      integer :: k

      allocate (terms(0))
      all_terms(0) = 1
      bulk = 0
      do k = 1, most_terms
         all_terms(k) = all_terms(k - 1)*((k - 1 - a)/k)*((k - 1 - b)/(c + k - 1))
         bulk = bulk + abs(all_terms(k))
         if (.not. bulk < sqrt(huge(bulk))) return
         if (k*abs(all_terms(k)) <= epsilon(bulk)*bulk/8) exit
      end do
      if (k > most_terms) return
      if (bulk > 1.0e4_wp*min(abs(sum(all_terms(1:k))), sum(all_terms(:k)))) return
      terms = all_terms(1:k)/sum(all_terms(:k))
   end function gauss_terms

   !> Cov((1 - U(i))**b, U(j)**a) for i <= j.
   pure real(wp) function crossed(s, i, j)
      type(sample), intent(in) :: s
      integer, intent(in) :: i, j
      real(wp) :: shortfall
      integer :: k

      if (size(s%terms) == 0) then
         crossed = crossed_by_quadrature(s, i, j)
         return
      end if
      ! Each term of F falls short of that of G by a share that builds up without cancellation.
      crossed = 0
      shortfall = 0
      do k = 1, size(s%terms)
         shortfall = shortfall + (1 - shortfall)*(real(i, wp)*(s%n + 1 - j)) &
                     /(real(j + k - 1, wp)*(s%n - i + k))
         crossed = crossed - shortfall*s%terms(k)
      end do
      crossed = crossed*exp(s%right%log_mean(i) + s%left%log_mean(j))
   end function crossed

   !> The same, integrating over U(j) and the independent ratio U(i)/U(j).
   pure real(wp) function crossed_by_quadrature(s, i, j) result(total)
      type(sample), intent(in) :: s
      integer, intent(in) :: i, j
      type(beta_rule) :: outer, inner
      real(wp), allocatable :: weights(:), ratios(:), rests(:), logs(:)
      real(wp) :: u, v
      integer :: k

      outer = rule_for(real(j, wp), s%n + 1.0_wp - j, s%a, s%b, 1)
      if (i == j) then
         inner = beta_rule([0.0_wp], [-huge(u)], [0.0_wp])
      else
         inner = rule_for(real(i, wp), real(j - i, wp), 0.0_wp, max(0.0_wp, s%b), 1)
      end if
      allocate (weights, source=exp(inner%log_weight))
      allocate (ratios, source=exp(inner%log_u))
      allocate (rests, source=exp(inner%log_v))
      allocate (logs, mold=rests)
      total = 0
      do k = 1, size(outer%log_u)
         u = exp(outer%log_u(k))
         v = exp(outer%log_v(k))
         if (u < 0.5_wp) then
            logs = log1p(-u*ratios)
         else
            logs = log(max(tiny(v), v + u*rests))
         end if
         total = total + exp(outer%log_weight(k)) &
                 *deviation(s%a*outer%log_u(k), s%left%log_mean(j)) &
                 *sum(weights*deviation(s%b*logs, s%right%log_mean(i)))
         call allow_interrupt(8*size(logs))
      end do
   end function crossed_by_quadrature

   !> exp(x) - exp(centre).
   elemental real(wp) function deviation(x, centre)
      real(wp), intent(in) :: x, centre

      deviation = sign(exp(max(x, centre))*expm1(-abs(x - centre)), x - centre)
   end function deviation
end module edapac_order_moments
