!> Orthogonal columns by the modified Gram-Schmidt method with pivoting, and the inverse of X'WX.
module datapac_decomposition
   use datapac_arithmetic, only: inner_product, is_finite
   use datapac_checks, only: any_number, real_type, unset, verdict
   use datapac_text, only: report
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: decompose, inverse_from, checked_decompose, checked_invert

   real(wp), parameter :: zero = 0

contains

   !> Make the columns of q orthogonal where they stand, the longest first. Column pivots(j) of the
   !> input is then the sum over i of q(:, pivots(i))*r(i, j), if r is given a unit diagonal.
   pure subroutine decompose(q, eta, tolerance, r, d, pivots, rank)
      real(wp), intent(inout) :: q(:, :)
      real(wp), intent(in) :: eta  !< lengths that have shrunk by this factor are computed afresh
      real(wp), intent(in) :: tolerance  !< a column this much shorter than the first counts as 0
      real(wp), intent(out) :: r(:, :)
      real(wp), intent(out) :: d(:)  !< the squared lengths, in the order of the pivots
      integer, intent(out) :: pivots(:), rank
      real(wp) :: longest_computed
      integer :: k, step, j, best

      k = size(q, 2)
      r = 0
      d = 0
      pivots = [(j, j=1, k)]
      longest_computed = 0
      do step = 1, k
         rank = step - 1
         if (step == 1 .or. max(maxval(d(step:)), zero) < eta*longest_computed) then
            d(step:) = [(squared_length(pivots(j)), j=step, k)]
            longest_computed = maxval(d(step:))
         end if
         best = step
         do j = step + 1, k
            if (d(j) > max(d(best), zero)) best = j
         end do
         pivots([step, best]) = pivots([best, step])
         r(:rank, [step, best]) = r(:rank, [best, step])
         d(best) = d(step)
         d(step) = squared_length(pivots(step))
         if (.not. d(step) > tolerance**2*d(1)) return
         do j = step + 1, k
            call allow_interrupt(size(q, 1))
            associate (pivot => q(:, pivots(step)), later => q(:, pivots(j)))
               r(step, j) = inner_product(pivot, later, zero)/d(step)
               later = later - r(step, j)*pivot
            end associate
            d(j) = d(j) - d(step)*r(step, j)*r(step, j)
         end do
      end do
      rank = k

   contains

      pure real(wp) function squared_length(column)
         integer, intent(in) :: column

         call allow_interrupt(size(q, 1))
         squared_length = inner_product(q(:, column), q(:, column), zero)
      end function squared_length
   end subroutine decompose

   !> The inverse of u'u for an upper triangular u, in the order of the columns before pivoting.
   pure function inverse_from(u, pivots) result(inverse)
      real(wp), intent(in) :: u(:, :)
      integer, intent(in) :: pivots(:)
      real(wp), allocatable :: inverse(:, :), c(:, :)
      integer :: k, i, j

      k = size(pivots)
      allocate (c(k, k), inverse(k, k))
      ! The product uc is lower triangular, and its diagonal is the reciprocal of u's.
      do j = k, 1, -1
         do i = j, 1, -1
            call allow_interrupt(k)
            c(i, j) = -inner_product(u(i, i + 1:), c(i + 1:, j), -merge(1/u(i, i), zero, i == j))/ &
                      u(i, i)
            c(j, i) = c(i, j)
         end do
      end do
      inverse(pivots, pivots) = c
   end function inverse_from

   !> The work of DECOMP. `full` is 1 for full rank, and otherwise 0.
   subroutine checked_decompose(q, eta, tolerance, r, d, pivots, rank, full)
      real(wp), intent(inout) :: q(:, :)
      real(wp), intent(in) :: eta, tolerance
      real(wp), intent(out) :: r(:, :), d(:)
      integer, intent(out) :: pivots(:), rank, full
      type(verdict) :: check

      check = verdict("DECOMP")
      call check%require("the number of rows", size(q, 1))
      call check%require("the number of columns", size(q, 2))
      call check%require("ETA", eta, any_number)
      call check%require("TOL", tolerance, any_number)
      if (.not. all(is_finite(q))) call check%complain("every element of Q must be finite")
      call decompose(q, eta, tolerance, r, d, pivots, rank)
      if (.not. (all(is_finite(d)) .and. all(is_finite(r)))) then
         call check%complain("the squares of Q are too large for "//real_type//"; rescale it")
      end if
      if (check%failed) rank = 0
      full = merge(1, 0, rank == size(q, 2) .and. .not. check%failed)
      call report(check)
   end subroutine checked_decompose

   !> The work of INVXWX: replace a triangular factor by the inverse.
   subroutine checked_invert(r, pivots)
      real(wp), intent(inout) :: r(:, :)
      integer, intent(in) :: pivots(:)
      type(verdict) :: check
      integer :: j

      check = verdict("INVXWX")
      call check%require("the number of columns", size(pivots))
      do j = 1, size(pivots)
         call allow_interrupt(size(pivots))
         if (all(pivots /= j)) call check%complain("IPIVOT must hold each of 1 to K once")
         if (r(j, j) == 0) call check%complain("the diagonal of R must hold the square roots of D")
      end do
      if (.not. check%failed) r = inverse_from(r, pivots)
      if (.not. all(is_finite(r))) call check%complain("R or its inverse is not finite")
      if (check%failed) r = unset
      call report(check)
   end subroutine checked_invert
end module datapac_decomposition
