!> A polynomial by weighted least squares, with iterative refinement of its coefficients and
!> residuals together (Bjorck, 1967).
module datapac_least_squares
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_arithmetic, only: inner_product, is_finite, power, squares_about
   use datapac_decomposition, only: decompose, inverse_from
   use datapac_double_double, only: wide, operator(+), operator(*)
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: polynomial, fit_polynomial

   real(wp), parameter :: eta = epsilon(1.0_wp)/2, zero = 0

   type :: polynomial
      integer :: rank = 0
      logical :: converged = .false.
      real(wp), allocatable :: b(:)  !< the coefficients, from the constant up
      real(wp), allocatable :: unit_sd(:)  !< their SDs, for a residual SD of 1
      real(wp), allocatable :: residuals(:)
   end type polynomial

   !> What `decompose` leaves.
   type :: factors
      real(wp), allocatable :: q(:, :), r(:, :), d(:)
      integer, allocatable :: pivots(:)
   end type factors

contains

   !> Fit k coefficients. The weights are 0 or more.
   !>
   !> The first try is in Filliben's arithmetic, which is published for REAL*4 and equal weights.
   !> It often gives up on sound data (POLY-1). The second brings the data near 1 by powers of
   !> two, and finds what each step leaves over to about 32 digits.
   pure type(polynomial) function fit_polynomial(y, x, w, k) result(fit)
      real(wp), intent(in) :: y(:), x(:), w(:)
      integer, intent(in) :: k
      integer :: x_power, y_power, j

      if (wp /= dp .and. all(w == 1)) then
         fit = refined_fit(y, x, w, k, as_printed=.true.)
         if (fit%converged) return
      end if
      call allow_interrupt(size(x))
      x_power = exponent(maxval(abs(x), mask=w > 0))
      y_power = exponent(maxval(abs(y), mask=w > 0))
      fit = refined_fit(scale(y, -y_power), scale(x, -x_power), w, k, as_printed=.false.)
      if (.not. fit%converged) return
      fit%b = scale(fit%b, [(y_power - j*x_power, j=0, k - 1)])
      fit%unit_sd = scale(fit%unit_sd, [(-j*x_power, j=0, k - 1)])
      fit%residuals = scale(fit%residuals, y_power)
   end function fit_polynomial

   pure type(polynomial) function refined_fit(y, x, w, k, as_printed) result(fit)
      real(wp), intent(in) :: y(:), x(:), w(:)
      integer, intent(in) :: k
      logical, intent(in) :: as_printed
      type(factors) :: design
      real(wp), allocatable :: roots(:), f(:), g(:)
      real(wp), dimension(2) :: first, previous, latest  ! squared steps of b and the residuals
      integer :: step

      call allow_interrupt(size(x))
      allocate (roots, source=sqrt(w))
      call factorise(x, roots, k, design, fit%rank)
      if (fit%rank < k) return
      allocate (fit%b(k), g(k), fit%residuals(size(y)), source=zero)
      call allow_interrupt(size(x))
      f = y*roots
      call solve(design, f, g)
      first = [squares_about(g, zero), squares_about(f, zero)]
      latest = first
      do step = 1, 100
         fit%b(design%pivots) = fit%b(design%pivots) + g
         where (w > 0) fit%residuals = fit%residuals + f/roots
         if (as_printed) then
            call leftovers_as_printed(y, x, fit, f, g)
         else
            call leftovers(y, x, w, fit, f, g)
         end if
         f = f*roots
         g = g(design%pivots)
         call solve(design, f, g)
         previous = latest
         latest = [squares_about(g, zero), squares_about(f, zero)]
         ! Go on while a step is shrinking, and is not yet negligible.
         if (as_printed) then
            if (.not. any(64*latest < previous .and. latest > eta**2*first)) exit
         else
            if (.not. any(2*latest < previous .and. latest > eta**4*first)) exit
         end if
      end do
      if (as_printed) then
         fit%converged = any(latest <= 4*eta**2*first)
      else
         fit%converged = latest(1) <= 16*eta**2*sum(first)
         call finish_residuals(y, x, w, fit)
      end if
      fit%unit_sd = unit_sds(design)
      fit%converged = fit%converged .and. all(is_finite([first, latest, fit%unit_sd]))
   end function refined_fit

   pure subroutine factorise(x, roots, k, design, rank)
      real(wp), intent(in) :: x(:), roots(:)
      integer, intent(in) :: k
      type(factors), intent(out) :: design
      integer, intent(out) :: rank
      integer :: j

      allocate (design%q(size(x), k), design%r(k, k), design%d(k), design%pivots(k))
      design%q(:, 1) = roots
      do j = 2, k
         call allow_interrupt(size(x))
         design%q(:, j) = design%q(:, j - 1)*x
      end do
      call decompose(design%q, eta, k*eta, design%r, design%d, design%pivots, rank)
   end subroutine factorise

   !> Turn f and g, which are left over in the equations for the data and in the normal equations,
   !> into steps for the residuals and the coefficients. g is in the order of the pivots.
   pure subroutine solve(design, f, g)
      type(factors), intent(in) :: design
      real(wp), intent(inout) :: f(:), g(:)
      real(wp), allocatable :: h(:)
      integer :: j

      allocate (h(size(g)))
      do j = 1, size(g)
         call allow_interrupt(size(f))
         associate (column => design%q(:, design%pivots(j)))
            h(j) = -inner_product(design%r(:j - 1, j), h(:j - 1), -g(j))
            g(j) = inner_product(column, f, -h(j))/design%d(j)
            f = f - g(j)*column
         end associate
      end do
      do j = size(g), 1, -1
         g(j) = -inner_product(design%r(j, j + 1:), g(j + 1:), -g(j))
      end do
   end subroutine solve

   !> f is y less the fit and the residual. g is minus the residuals' products with each power.
   pure subroutine leftovers(y, x, w, fit, f, g)
      real(wp), intent(in) :: y(:), x(:), w(:)
      type(polynomial), intent(in) :: fit
      real(wp), intent(out) :: f(:), g(:)
      type(wide), allocatable :: sums(:)
      type(wide) :: term
      integer :: i, j

      allocate (sums(size(g)))
      f = 0
      do i = 1, size(y)
         if (w(i) == 0) cycle
         call allow_interrupt(5*size(g))
         f(i) = unexplained(y(i), x(i), fit%b, fit%residuals(i))
         term = wide(-fit%residuals(i))*real(w(i), dp)
         do j = 1, size(g)
            sums(j) = sums(j) + term
            term = term*real(x(i), dp)
         end do
      end do
      g = real(sums%head, wp)
   end subroutine leftovers

   !> The same for equal weights, with each product rounded to the working precision (DOT-1).
   pure subroutine leftovers_as_printed(y, x, fit, f, g)
      real(wp), intent(in) :: y(:), x(:)
      type(polynomial), intent(in) :: fit
      real(wp), intent(out) :: f(:), g(:)
      real(wp), allocatable :: row(:), b(:)
      integer :: i, j

      allocate (b, source=[fit%b, -1.0_wp])
      allocate (row(size(b)))
      do i = 1, size(y)
         call allow_interrupt(size(b))
         do j = 1, size(g)
            row(j) = power(x(i), j - 1)
         end do
         row(size(b)) = y(i)
         f(i) = -inner_product(row, b, fit%residuals(i))
      end do
      do j = 1, size(g)
         call allow_interrupt(size(x))
         g(j) = -inner_product(power(x, j - 1), fit%residuals, zero)
      end do
   end subroutine leftovers_as_printed

   !> y less the polynomial at x, and less a residual.
   pure real(wp) function unexplained(y, x, b, residual)
      real(wp), intent(in) :: y, x, b(:), residual
      type(wide) :: excess
      integer :: j

      excess = wide()
      do j = size(b), 1, -1
         excess = excess*real(x, dp) + wide(b(j))
      end do
      excess = (excess + wide(-y)) + wide(residual)
      unexplained = real(-excess%head, wp)
   end function unexplained

   !> A point of no weight took no part in the refinement. An exact fit has no residuals at all.
   pure subroutine finish_residuals(y, x, w, fit)
      real(wp), intent(in) :: y(:), x(:), w(:)
      type(polynomial), intent(inout) :: fit
      real(wp), allocatable :: direct(:)
      integer :: i

      allocate (direct(size(y)))
      do i = 1, size(y)
         call allow_interrupt(size(fit%b))
         direct(i) = unexplained(y(i), x(i), fit%b, zero)
      end do
      if (all(direct == 0 .or. w == 0)) fit%residuals = 0
      where (w == 0) fit%residuals = direct
   end subroutine finish_residuals

   pure function unit_sds(design) result(sds)
      type(factors), intent(in) :: design
      real(wp), allocatable :: sds(:), u(:, :)
      integer :: j

      allocate (u, source=design%r)
      do j = 1, size(design%d)
         u(j, j) = 1
         u(j, :) = u(j, :)*sqrt(design%d(j))
      end do
      u = inverse_from(u, design%pivots)
      sds = [(sqrt(u(j, j)), j=1, size(design%d))]
   end function unit_sds
end module datapac_least_squares
