!> Hoaglin and Peters's analysis: resistant fits of g(z), then of ln B and h(z), to pairs of
!> quantiles. The pairs run outwards from the median, which is not among them.
module edapac_shape_analysis
   use edapac_fit_basics, only: all_finite, is_finite, not_a_number
   use edapac_g_and_h, only: g_and_h_transform
   use edapac_kinds, only: wp
   use edapac_letter_values, only: average_letters, letter_count, letter_depths, pick_letters
   use edapac_resistant_polynomial, only: fit_polynomial, polynomial
   use edapac_shape_steps, only: log_ratio, skewness_at, tail_area
   implicit none
   private
   public :: sample_pairs, fit_shape, log_adjusted_spread

   !> Which spread measures the elongation.
   integer, parameter, public :: lower_side = 1, upper_side = 2, both_sides = 3

   !> Why a fit failed.
   integer, parameter, public :: too_few_for_g = 1, too_few_for_h = 2, out_of_range = 3

   type, public :: shape_options
      integer :: side = upper_side
      logical :: g_is_given = .false., h_is_given = .false.
   end type shape_options

contains

   !> The letter values of y, as (pair, lower or upper). Nominal tail areas are 1/4, 1/8, ...
   pure subroutine sample_pairs(y, nominal, median, depths, p, pairs)
      real(wp), contiguous, intent(in) :: y(:)
      logical, intent(in) :: nominal
      real(wp), intent(out) :: median
      real(wp), allocatable, intent(out) :: depths(:), p(:), pairs(:, :)
      real(wp) :: letters(letter_count(size(y)), 2), all_depths(size(letters, 1))
      integer :: rows, row

      rows = size(letters, 1)
      letters = average_letters(pick_letters(y, rows), as_printed=.false.)
      all_depths = letter_depths(size(y), rows)
      median = letters(1, 1)
      pairs = letters(2:, :)
      depths = all_depths(2:)
      if (nominal) then
         p = [(0.5_wp**row, row=2, rows)]
      else
         p = tail_area(depths, size(y))
      end if
   end subroutine sample_pairs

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

   !> g and h are coefficients of powers of z**2; their sizes set the degrees. Where a tie with
   !> the median leaves g_p or log_spreads undefined, it is NaN and takes no part in the fit.
   pure subroutine fit_shape(median, pairs, z, options, b, g, h, g_p, log_spreads, status)
      real(wp), intent(in) :: median, pairs(:, :), z(:)
      type(shape_options), intent(in) :: options
      real(wp), intent(out) :: b, g_p(:), log_spreads(:)
      real(wp), intent(inout) :: g(0:), h(0:)
      integer, intent(out) :: status
      real(wp), allocatable :: below(:), above(:), squares(:), heights(:)
      real(wp) :: unit, curve(0:size(h))
      logical, allocatable :: usable(:)
      integer :: i

      unit = merge(4, 1, maxval(abs(pairs)) > huge(unit)/4)
      allocate (below, source=median/unit - pairs(:, 1)/unit)
      allocate (above, source=pairs(:, 2)/unit - median/unit)
      b = not_a_number
      log_spreads = not_a_number

      allocate (usable, source=below > 0 .and. above > 0)
      g_p = merge(skewness_at(below, above, z), not_a_number, usable)
      if (.not. options%g_is_given) then
         status = too_few_for_g
         if (count(usable) < size(g)) return
         call fit_polynomial(pack(z**2, usable), pack(g_p, usable), g)
      end if

      usable = (below > 0 .and. options%side /= upper_side) .or. &
               (above > 0 .and. options%side /= lower_side)
      do i = 1, size(z)
         if (usable(i)) log_spreads(i) = log(unit) + &
            log_adjusted_spread(below(i), above(i), z(i), polynomial(g, z(i)**2), options%side)
      end do
      squares = pack(z**2, usable)
      heights = pack(log_spreads, usable)
      status = too_few_for_h
      if (size(heights) < merge(1, size(curve), options%h_is_given)) return
      if (options%h_is_given) then
         heights = heights - [(polynomial(h, squares(i))*squares(i)/2, i=1, size(squares))]
      end if
      status = out_of_range
      if (.not. all_finite(heights)) return
      if (options%h_is_given) then
         call fit_polynomial(squares, heights, curve(:0))
      else
         call fit_polynomial(squares, heights, curve)
         h = 2*curve(1:)
      end if
      b = exp(curve(0))
      if (b > 0 .and. is_finite(b) .and. all(is_finite(h))) status = 0
   end subroutine fit_shape
end module edapac_shape_analysis
