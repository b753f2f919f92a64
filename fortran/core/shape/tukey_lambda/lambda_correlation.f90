!> Filliben's probability-plot correlation between a batch and Tukey's lambda distributions.
module edapac_lambda_correlation
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, exponentials, log1p
   use edapac_finite, only: is_finite, not_a_number
   use edapac_interrupts, only: allow_interrupt
   use edapac_lambda, only: lambda_family, tukey_lambda
   use edapac_plotting_positions, only: filliben, plotting_position
   use edapac_roots, only: comparison, equation, find_roots
   use edapac_sorting, only: sort
   use edapac_status, only: constant_batch, fit_out_of_range, success
   implicit none
   private
   public :: correlate_lambdas

   !> A sorted batch, folded about its middle, as the symmetry of the distributions allows.
   !> As an equation, it asks where the correlation stops rising with lambda.
   type, extends(equation) :: folded_batch
      !> Lower minus upper order statistic, and the logarithms of the lower one's p and 1 - p.
      real(wp), allocatable :: differences(:), log_p(:), log_q(:)
      !> The mean and the root of the sum of squares about it.
      real(wp) :: mean, norm
      !> All of these are in units of 2**magnitude, so that no square overflows or underflows.
      integer :: magnitude
   contains
      procedure :: compare
   end type folded_batch

contains

   !> Sort y, and find its correlation at each of the increasing `lambdas`, and the maximum near
   !> the best of them, with the intercept and slope of its least-squares line.
   pure subroutine correlate_lambdas(y, lambdas, correlations, best, correlation, intercept, &
                                     slope, status)
      real(wp), contiguous, intent(inout) :: y(:)
      real(wp), intent(in) :: lambdas(:)
      real(wp), intent(out) :: correlations(:), best, correlation, intercept, slope
      integer, intent(out) :: status

      type(folded_batch) :: batch
      real(wp) :: root(1), low, high
      integer :: j

      correlations = not_a_number
      best = not_a_number
      correlation = not_a_number
      intercept = not_a_number
      slope = not_a_number
      call sort(y)
      status = constant_batch
      if (y(1) == y(size(y))) return
      call fold(y, batch)
      do j = 1, size(lambdas)
         call fit_line(batch, lambdas(j), correlations(j), slope)
      end do
      j = max(1, maxloc(correlations, 1))
      low = lambdas(max(j - 1, 1))
      high = lambdas(min(j + 1, size(lambdas)))
      root = lambdas(j)
      call find_roots(batch, 1, [0.0_wp], root, low, high)
      best = min(max(root(1), low), high)
      call fit_line(batch, best, correlation, slope)
      if (.not. correlation >= correlations(j)) then
         best = lambdas(j)
         call fit_line(batch, best, correlation, slope)
      end if
      intercept = scale(batch%mean, batch%magnitude)
      status = success
      if (.not. (is_finite(intercept) .and. is_finite(slope)) .or. slope == 0) then
         status = fit_out_of_range
      end if
   end subroutine correlate_lambdas

   pure subroutine fold(sorted, batch)
      real(wp), intent(in) :: sorted(:)
      type(folded_batch), intent(out) :: batch

      real(wp) :: factor, middle, offset, p
      integer :: n, i

      n = size(sorted)
      batch%magnitude = max(exponent(max(abs(sorted(1)), abs(sorted(n)))), minexponent(p))
      factor = scale(1.0_wp, -batch%magnitude)
      middle = factor*sorted(n/2 + 1)
      offset = sum(factor*sorted - middle)/n
      batch%mean = middle + offset
      batch%norm = sqrt(sum(((factor*sorted - middle) - offset)**2))
      allocate (batch%differences(n/2), batch%log_p(n/2), batch%log_q(n/2))
      do i = 1, n/2
         batch%differences(i) = factor*sorted(i) - factor*sorted(n + 1 - i)
         p = plotting_position(i, n, filliben)
         batch%log_p(i) = log(p)
         batch%log_q(i) = log1p(-p)
         call allow_interrupt(4)
      end do
   end subroutine fold

   pure subroutine fit_line(batch, lam, correlation, slope)
      type(folded_batch), intent(in) :: batch
      real(wp), intent(in) :: lam
      real(wp), intent(out) :: correlation, slope

      type(lambda_family) :: member
      real(wp), dimension(block_size) :: values, powers, unused
      real(wp) :: largest_power, products, squares
      integer :: first, last, n

      member = tukey_lambda(lam, 0.0_wp, 1.0_wp)
      largest_power = max(lam*batch%log_p(1), lam*batch%log_q(1))
      products = 0
      squares = 0
      do first = 1, size(batch%differences), block_size
         n = min(block_size, size(batch%differences) - first + 1)
         last = first + n - 1
         call member%factored_values(n, batch%log_p(first:last), batch%log_q(first:last), &
                                     values, powers, unused)
         powers(:n) = powers(:n) - largest_power
         call exponentials(n, powers)
         values(:n) = values(:n)*powers(:n)
         products = products + sum(values(:n)*batch%differences(first:last))
         squares = squares + 2*sum(values(:n)**2)
         call allow_interrupt(2*n)
      end do
      correlation = min(products/(sqrt(squares)*batch%norm), 1.0_wp)
      slope = scale(products/squares*exp(-largest_power), batch%magnitude)
   end subroutine fit_line

   !> Central differences give the derivatives; they place the maximum to about 1e-8.
   pure subroutine compare(self, n, x, t, sides)
      class(folded_batch), intent(in) :: self
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n), t(n)
      type(comparison), intent(out) :: sides

      real(wp), parameter :: step = 2.0_wp**(-14)
      real(wp) :: r(-1:1), unused
      integer :: i, j

      do i = 1, n
         do j = -1, 1
            call fit_line(self, t(i) + j*step, r(j), unused)
         end do
         sides%value(i) = (r(-1) - r(1))/(2*step)
         sides%goal(i) = x(i)
         sides%slope(i) = (2*r(0) - r(-1) - r(1))/step**2
         sides%bend(i) = 0.01_wp
      end do
   end subroutine compare
end module edapac_lambda_correlation
