!> Hoaglin and Peters's analysis: resistant fits of g(z), then of ln B and h(z), to pairs of
!> quantiles. The pairs run outwards from the median, which is not among them.
module edapac_shape_analysis
   use edapac_finite, only: all_finite, is_finite, not_a_number
   use edapac_g_and_h, only: g_and_h_transform
   use edapac_gaussian, only: gaussian_quantile
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_letter_values, only: average_letters, letter_count, letter_depths, pick_letters
   use edapac_resistant_polynomial, only: fit_polynomial, polynomial
   use edapac_shape_steps, only: log_ratio, skewness_at, tail_area
   use edapac_status, only: constant_batch, fit_out_of_range, success, too_few_pairs, &
                            too_many_tied_pairs
   use edapac_varying_g_and_h, only: increasing_between
   implicit none
   private
   public :: sample_pairs, given_pairs, fit_shape, log_adjusted_spread

   !> Which spread measures the elongation.
   integer, parameter, public :: lower_side = 1, upper_side = 2, both_sides = 3

   !> g and h are coefficients of powers of z**2. If they are not given, they only set the degrees.
   type, public :: shape_options
      integer :: side
      logical :: g_is_given, h_is_given
      real(wp), allocatable :: g(:), h(:)
   end type shape_options

   !> The median, and the quantiles as (pair, lower or upper) at the tail areas p, whose Gaussian
   !> quantiles are z. Those of a sample also have its size n, and their depths.
   type, public :: quantile_pairs
      real(wp) :: median
      real(wp), allocatable :: pairs(:, :), p(:), z(:), depths(:)
      integer :: n = 0
   end type quantile_pairs

   !> Where a tie with the median leaves a g_p or a log spread undefined, it is NaN and takes no
   !> part in the fit. If the fit of g fails, g is NaN.
   type, public :: shape_fit
      integer :: status = success
      real(wp), allocatable :: g(:), h(:), g_p(:), log_spreads(:)
      real(wp) :: b = not_a_number
      !> The range of z in which the fitted quantiles increase.
      real(wp) :: limits(2) = not_a_number
      !> How many pairs such a tie kept out of the fit of g, or of B and h.
      integer :: left_out = 0
   end type shape_fit

contains

   !> Fill a table with the letter values of y. Nominal tail areas are 1/4, 1/8, ...
   !> If the table comes from a sample of the same size, its tail areas are kept, to save time.
   pure subroutine sample_pairs(y, nominal, table)
      real(wp), contiguous, intent(in) :: y(:)
      logical, intent(in) :: nominal
      type(quantile_pairs), intent(inout) :: table
      real(wp) :: letters(letter_count(size(y)), 2), depths(size(letters, 1))
      integer :: rows, row

      rows = size(letters, 1)
      letters = average_letters(pick_letters(y, rows), as_printed=.false.)
      table%median = letters(1, 1)
      table%pairs = letters(2:, :)
      if (table%n == size(y)) return
      table%n = size(y)
      depths = letter_depths(size(y), rows)
      table%depths = depths(2:)
      table%p = tail_area(table%depths, size(y))
      if (nominal) table%p = [(0.5_wp**row, row=2, rows)]
      table%z = gaussian_quantile(table%p)
   end subroutine sample_pairs

   pure type(quantile_pairs) function given_pairs(median, pairs, p) result(table)
      real(wp), intent(in) :: median, pairs(:, :), p(:)

      table = quantile_pairs(median, pairs, p, gaussian_quantile(p))
   end function given_pairs

   !> ln(spread / the same spread of the standard g-distribution), which equation 2.7 makes
   !> ln B + h z**2/2. below and above are the semi-spreads, and z is negative.
   elemental real(wp) function log_adjusted_spread(below, above, z, g, side)
      real(wp), intent(in) :: below, above, z, g
      integer, intent(in) :: side

      select case (side)
      case (lower_side)
         log_adjusted_spread = log_ratio(below, -g_and_h_transform(z, g, 0.0_wp))
      case (upper_side)
         log_adjusted_spread = log_ratio(above, g_and_h_transform(-z, g, 0.0_wp))
      case default
         log_adjusted_spread = log_ratio(below + above, g_and_h_transform(-z, g, 0.0_wp) &
                                         - g_and_h_transform(z, g, 0.0_wp))
      end select
   end function log_adjusted_spread

   pure subroutine fit_shape(table, options, fit)
      type(quantile_pairs), intent(in) :: table
      type(shape_options), intent(in) :: options
      type(shape_fit), intent(out) :: fit
      real(wp) :: below(size(table%z)), above(size(table%z)), unit
      integer :: i

      unit = merge(4, 1, maxval(abs(table%pairs)) > huge(unit)/4)
      below = table%median/unit - table%pairs(:, 1)/unit
      above = table%pairs(:, 2)/unit - table%median/unit
      fit%g = options%g
      fit%h = options%h
      allocate (fit%g_p(size(below)), fit%log_spreads(size(below)), source=not_a_number)
      if (all(below == 0 .and. above == 0)) then
         fit%status = constant_batch
         return
      end if

      where (below > 0 .and. above > 0) fit%g_p = skewness_at(below, above, table%z)
      if (.not. options%g_is_given) then
         call fit_against_squares(table%z, fit%g_p, below > 0 .and. above > 0, fit%g, &
                                  fit%left_out, fit%status)
         if (fit%status /= success) return
      end if

      associate (usable => (below > 0 .and. options%side /= upper_side) .or. &
                 (above > 0 .and. options%side /= lower_side))
         do i = 1, size(below)
            if (usable(i)) fit%log_spreads(i) = log(unit) + log_adjusted_spread( &
               below(i), above(i), table%z(i), polynomial(fit%g, table%z(i)**2), options%side)
            call allow_interrupt(8)
         end do
         call fit_elongation(table%z, usable, options%h_is_given, fit)
      end associate
      if (fit%status == success) fit%limits = increasing_between(fit%g, fit%h)
   end subroutine fit_shape

   !> B, and h unless it is given, from the log spreads.
   pure subroutine fit_elongation(z, usable, h_is_given, fit)
      real(wp), intent(in) :: z(:)
      logical, intent(in) :: usable(:), h_is_given
      type(shape_fit), intent(inout) :: fit
      real(wp) :: curve(0:size(fit%h))
      integer :: i

      if (h_is_given) then
         call fit_against_squares( &
            z, [(fit%log_spreads(i) - polynomial(fit%h, z(i)**2)*z(i)**2/2, i=1, size(z))], &
            usable, curve(:0), fit%left_out, fit%status)
      else
         call fit_against_squares(z, fit%log_spreads, usable, curve, fit%left_out, fit%status)
         fit%h = 2*curve(1:)
      end if
      if (fit%status /= success) return
      fit%b = exp(curve(0))
      if (.not. (fit%b > 0 .and. is_finite(fit%b) .and. all_finite(fit%h))) then
         fit%status = fit_out_of_range
      end if
   end subroutine fit_elongation

   !> A resistant polynomial in z**2 through the usable heights; NaN if there is none.
   !> left_out rises to the number of the other heights.
   pure subroutine fit_against_squares(z, heights, usable, coefficients, left_out, status)
      real(wp), intent(in) :: z(:), heights(:)
      logical, intent(in) :: usable(:)
      real(wp), intent(out) :: coefficients(:)
      integer, intent(inout) :: left_out
      integer, intent(out) :: status
      real(wp) :: x(size(z)), y(size(z))
      integer :: i, kept

      kept = 0
      do i = 1, size(z)
         if (.not. usable(i)) cycle
         kept = kept + 1
         x(kept) = z(i)**2
         y(kept) = heights(i)
      end do
      left_out = max(left_out, size(z) - kept)
      coefficients = not_a_number
      if (kept < size(coefficients)) then
         status = merge(too_few_pairs, too_many_tied_pairs, size(z) < size(coefficients))
      else if (.not. all_finite(y(:kept))) then
         status = fit_out_of_range
      else
         status = success
         call fit_polynomial(x(:kept), y(:kept), coefficients)
      end if
   end subroutine fit_against_squares
end module edapac_shape_analysis
