!> Zhan's (2025) fit of a g-and-h distribution to a sample: it settles A, then g, then B and h.
module edapac_g_and_h_fit
   use edapac_brent_search, only: brent_search, relative_precision, search_between
   use edapac_finite, only: is_finite, not_a_number
   use edapac_g_and_h, only: g_and_h_transform
   use edapac_gaussian, only: gaussian_quantile
   use edapac_grid_estimators, only: criterion, grid_skewness, origin_slopes, skewness_band, &
                                     spread_line, standard_deviation
   use edapac_grid_quantiles, only: paired_quantiles
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: both_sides, log_adjusted_spread, lower_side, upper_side
   use edapac_sorting, only: sort
   use edapac_status, only: constant_batch, fit_out_of_range, success, tied_grid
   implicit none
   private
   public :: plan_for, fit_g_and_h, fitted_points

   !> The rule that takes the median and makes no search. The other rules are the criteria of
   !> edapac_grid_estimators.
   integer, parameter, public :: by_median = 0

   !> The absolute tolerance of R's optimize, on which the published digits depend.
   real(wp), parameter :: r_tolerance = 2.0_wp**(-13)
   !> A point of a grid is used only if it lies beyond the quantiles at the shoulder.
   !> A is sought between those at a_band.
   real(wp), parameter :: shoulder = 0.4_wp, a_band = 0.45_wp

   !> The points of a grid: their places among a plan's tail areas, and their Gaussian quantiles.
   type :: grid
      integer, allocatable :: places(:)
      real(wp), allocatable :: z(:)
   end type grid

   !> What is the same for every batch. An rtol of 0 asks for R's tolerance.
   type, public :: fit_plan
      logical :: has_g, has_h
      integer :: a_rule, g_rule
      real(wp) :: rtol
      real(wp), allocatable :: p(:)
      type(grid) :: for_g, for_h
   end type fit_plan

   !> The points of a grid that one batch can use, and its pairs(point, lower or upper) there.
   type :: used_grid
      real(wp), allocatable :: z(:), pairs(:, :)
   end type used_grid

   !> b and h are from the lower half, the upper half and both. h is not clipped at 0.
   type, public :: g_and_h_fit
      integer :: status = success
      real(wp) :: a = not_a_number, g = not_a_number, b(3) = not_a_number, h(3) = not_a_number
      real(wp) :: a_interval(2) = not_a_number, g_interval(2) = not_a_number
      real(wp) :: g_p_sd = not_a_number
      !> How many points of the grids for g and for h were used.
      integer :: used(2) = 0
      !> Whether R's tolerance was too wide for the search for A.
      logical :: coarse = .false.
      !> The grids' quantiles, and A as `shift`, are measured from the median in this unit.
      real(wp), private :: median, unit, shift
      type(used_grid), private :: for_g, for_lines
   end type g_and_h_fit

contains

   !> The grids are increasing tail areas below 1/2.
   pure type(fit_plan) function plan_for(has_g, has_h, a_rule, g_rule, rtol, g_grid, h_grid) &
      result(plan)
      logical, intent(in) :: has_g, has_h
      integer, intent(in) :: a_rule, g_rule
      real(wp), intent(in) :: rtol, g_grid(:), h_grid(:)

      plan%has_g = has_g
      plan%has_h = has_h
      plan%a_rule = a_rule
      plan%g_rule = g_rule
      plan%rtol = rtol
      allocate (plan%p, source=[g_grid, h_grid, shoulder, a_band])
      call sort(plan%p)
      plan%for_g = grid(place_of(g_grid), gaussian_quantile(g_grid))
      plan%for_h = grid(place_of(h_grid), gaussian_quantile(h_grid))

   contains

      elemental integer function place_of(p)
         real(wp), intent(in) :: p

         place_of = count(plan%p <= p)
      end function place_of
   end function plan_for

   !> Fit four or more finite values.
   pure subroutine fit_g_and_h(y, plan, fit)
      real(wp), contiguous, intent(in) :: y(:)
      type(fit_plan), intent(in) :: plan
      type(g_and_h_fit), intent(out) :: fit
      real(wp) :: pairs(size(plan%p), 2), shoulders(2), band(2)

      call paired_quantiles(y, plan%p, fit%median, fit%unit, pairs)
      shoulders = pairs(count(plan%p <= shoulder), :)
      band = pairs(count(plan%p <= a_band), :)
      call keep_beyond(shoulders, plan%for_g, pairs, fit%for_g)
      call keep_beyond(shoulders, plan%for_h, pairs, fit%for_lines)
      fit%used = [size(fit%for_g%z), size(fit%for_lines%z)]
      if ((plan%has_g .and. fit%used(1) < merge(1, 2, plan%a_rule == by_median)) &
          .or. (plan%has_h .and. fit%used(2) < 2)) then
         fit%status = merge(constant_batch, tied_grid, all(y == y(1)))
         return
      end if
      if (.not. plan%has_h) fit%for_lines = fit%for_g

      call choose_a(plan, band, fit)
      fit%g = 0
      if (plan%has_g) call choose_g(plan, fit)
      call fit_lines(plan, fit)
      if (.not. (fit%b(both_sides) > 0 .and. is_finite(fit%b(both_sides)) &
                 .and. is_finite(fit%h(both_sides)))) fit%status = fit_out_of_range
   end subroutine fit_g_and_h

   !> Ties can only remove the innermost points of a grid, which are its last.
   pure subroutine keep_beyond(shoulders, whole, pairs, used)
      real(wp), intent(in) :: shoulders(2), pairs(:, :)
      type(grid), intent(in) :: whole
      type(used_grid), intent(out) :: used
      integer :: kept

      kept = count(pairs(whole%places, 1) < shoulders(1) &
                   .and. pairs(whole%places, 2) > shoulders(2))
      used%z = whole%z(:kept)
      used%pairs = pairs(whole%places(:kept), :)
   end subroutine keep_beyond

   pure subroutine choose_a(plan, band, fit)
      type(fit_plan), intent(in) :: plan
      real(wp), intent(in) :: band(2)
      type(g_and_h_fit), intent(inout) :: fit
      real(wp) :: origin, tolerance, resolution

      fit%shift = 0
      if (plan%a_rule /= by_median) then
         origin = fit%median/fit%unit
         ! The band is under 4 units wide, so a wider tolerance would change nothing.
         tolerance = r_tolerance/max(fit%unit, r_tolerance/16)
         if (plan%has_g) then
            fit%shift = minimiser(plan%a_rule, fit%for_g, band, origin, tolerance, plan%rtol)
         else
            fit%shift = minimiser(plan%a_rule, fit%for_lines, band, origin, tolerance, plan%rtol)
         end if
         resolution = tolerance + 3*relative_precision*abs(origin)
         fit%coarse = plan%rtol == 0 .and. band(1) < band(2) &
                      .and. 32*resolution > band(2) - band(1)
      end if
      fit%a = fit%median + fit%unit*fit%shift
      fit%a_interval = fit%median + fit%unit*band
   end subroutine choose_a

   pure subroutine choose_g(plan, fit)
      type(fit_plan), intent(in) :: plan
      type(g_and_h_fit), intent(inout) :: fit
      real(wp) :: g_p(size(fit%for_g%z)), band(3)

      g_p = grid_skewness(fit%for_g%z, fit%for_g%pairs, fit%shift)
      fit%g_p_sd = standard_deviation(g_p)
      band = skewness_band(g_p)
      fit%g_interval = band([1, 3])
      fit%g = band(2)
      if (plan%g_rule /= by_median) then
         fit%g = minimiser(plan%g_rule, fit%for_lines, fit%g_interval, 0.0_wp, r_tolerance, &
                           plan%rtol, a=fit%shift)
      end if
      if (fit%g == 0) fit%g = 0  ! and not -0
   end subroutine choose_g

   pure subroutine fit_lines(plan, fit)
      type(fit_plan), intent(in) :: plan
      type(g_and_h_fit), intent(inout) :: fit
      real(wp) :: line(2)
      integer :: side

      if (.not. plan%has_h) then
         fit%b = fit%unit*origin_slopes(fit%for_lines%z, fit%for_lines%pairs, fit%shift, fit%g)
         fit%h = 0
         return
      end if
      do side = lower_side, both_sides
         line = spread_line(fit%for_lines%z, fit%for_lines%pairs, fit%shift, fit%g, side)
         fit%b(side) = fit%unit*exp(line(1))
         fit%h(side) = line(2)
      end do
   end subroutine fit_lines

   !> The A in a band that minimises a criterion, with g = 0; or, given A, the g that does.
   !> R's search depends on where zero lies, so it runs on the band moved to `origin`.
   !> With an rtol it runs on the fractions of the band instead, which are free of units.
   pure real(wp) function minimiser(rule, points, band, origin, tolerance, rtol, a) result(found)
      integer, intent(in) :: rule
      type(used_grid), intent(in) :: points
      real(wp), intent(in) :: band(2), origin, tolerance, rtol
      real(wp), intent(in), optional :: a
      type(brent_search) :: search
      real(wp) :: start, stretch

      found = band(1)
      if (band(1) == band(2)) return
      if (rtol == 0) then
         start = -origin
         stretch = 1
         search = search_between(origin + band(1), origin + band(2), tolerance)
      else
         start = (band(1) + band(2))/2
         stretch = band(2) - band(1)
         search = search_between(-0.5_wp, 0.5_wp, rtol)
      end if
      do
         found = min(max(start + stretch*search%trial, band(1)), band(2))
         if (search%done) exit
         if (present(a)) then
            call search%advance(criterion(rule, points%z, points%pairs, a, found))
         else
            call search%advance(criterion(rule, points%z, points%pairs, found, 0.0_wp))
         end if
         call allow_interrupt(4*size(points%z))
      end do
   end function minimiser

   !> What a fit was made from, in the data's units: the g_p, and the points of the lines that give
   !> B and h, with a column for each side. Only the first rows, as many as were used, are set.
   !> The g model has no points of its own for both sides.
   pure subroutine fitted_points(plan, fit, g_p, x, y)
      type(fit_plan), intent(in) :: plan
      type(g_and_h_fit), intent(in) :: fit
      real(wp), intent(inout) :: g_p(:), x(:, :), y(:, :)
      integer :: side

      g_p(:fit%used(1)) = grid_skewness(fit%for_g%z, fit%for_g%pairs, fit%shift)
      associate (z => fit%for_lines%z, pairs => fit%for_lines%pairs, last => size(fit%for_lines%z))
         if (plan%has_h) then
            do side = lower_side, both_sides
               x(:last, side) = z**2/2
               y(:last, side) = log(fit%unit) + log_adjusted_spread( &
                                fit%shift - pairs(:, 1), pairs(:, 2) - fit%shift, z, fit%g, side)
            end do
         else
            x(:last, lower_side) = g_and_h_transform(z, fit%g, 0.0_wp)
            x(:last, upper_side) = g_and_h_transform(-z, fit%g, 0.0_wp)
            y(:last, :upper_side) = fit%unit*(pairs - fit%shift)
         end if
      end associate
   end subroutine fitted_points
end module edapac_g_and_h_fit
