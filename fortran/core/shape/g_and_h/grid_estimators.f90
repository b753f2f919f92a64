!> The arithmetic of Zhan's (2025) estimators of A, B, g and h. A grid is given by its negative
!> Gaussian quantiles z and by pairs(point, lower or upper) of sample quantiles.
module edapac_grid_estimators
   use edapac_g_and_h, only: g_and_h_transform
   use edapac_grid_quantiles, only: paired_quantiles
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: both_sides, log_adjusted_spread, lower_side, upper_side
   use edapac_shape_steps, only: skewness_at
   implicit none
   private
   public :: grid_skewness, standard_deviation, skewness_band, spread_line, origin_slopes, criterion

   !> What a search minimises: the standard deviation of the g_p, or the squared difference
   !> between the two halves in the g model's B, in ln B, or in h.
   integer, parameter, public :: g_p_scatter = 1, scale_gap = 2, intercept_gap = 3, slope_gap = 4

contains

   pure function grid_skewness(z, pairs, a) result(g_p)
      real(wp), intent(in) :: z(:), pairs(:, :), a
      real(wp) :: g_p(size(z))

      g_p = skewness_at(a - pairs(:, 1), pairs(:, 2) - a, z)
   end function grid_skewness

   pure real(wp) function standard_deviation(values)
      real(wp), intent(in) :: values(:)

      standard_deviation = sqrt(sum((values - sum(values)/size(values))**2)/(size(values) - 1))
   end function standard_deviation

   !> The 40th, 50th and 60th percentiles of the g_p.
   pure function skewness_band(g_p) result(band)
      real(wp), contiguous, intent(in) :: g_p(:)
      real(wp) :: band(3), median, unit, pairs(1, 2)

      call paired_quantiles(g_p, [0.4_wp], median, unit, pairs)
      band = median + unit*[pairs(1, 1), 0.0_wp, pairs(1, 2)]
   end function skewness_band

   !> ln B and h: the least-squares line of one side's log adjusted spreads against z**2/2.
   pure function spread_line(z, pairs, a, g, side) result(line)
      real(wp), intent(in) :: z(:), pairs(:, :), a, g
      integer, intent(in) :: side
      real(wp) :: line(2), x(size(z)), y(size(z)), mean_x, mean_y

      x = z**2/2
      y = log_adjusted_spread(a - pairs(:, 1), pairs(:, 2) - a, z, g, side)
      mean_x = sum(x)/size(z)
      mean_y = sum(y)/size(z)
      line(2) = sum((x - mean_x)*(y - mean_y))/sum((x - mean_x)**2)
      line(1) = mean_y - line(2)*mean_x
   end function spread_line

   !> B of the g model for each side: the slope through the origin of the quantiles, less A,
   !> against those of the standard g-distribution.
   pure function origin_slopes(z, pairs, a, g) result(slopes)
      real(wp), intent(in) :: z(:), pairs(:, :), a, g
      real(wp) :: slopes(lower_side:both_sides), standard(size(z), 2), products(2), squares(2)

      standard(:, 1) = g_and_h_transform(z, g, 0.0_wp)
      standard(:, 2) = g_and_h_transform(-z, g, 0.0_wp)
      products = sum(standard*(pairs - a), dim=1)
      squares = sum(standard**2, dim=1)
      slopes = [products/squares, sum(products)/sum(squares)]
   end function origin_slopes

   pure real(wp) function criterion(which, z, pairs, a, g)
      integer, intent(in) :: which
      real(wp), intent(in) :: z(:), pairs(:, :), a, g
      real(wp) :: slopes(3), gaps(2)

      select case (which)
      case (g_p_scatter)
         criterion = standard_deviation(grid_skewness(z, pairs, a))
      case (scale_gap)
         slopes = origin_slopes(z, pairs, a, g)
         criterion = (slopes(lower_side) - slopes(upper_side))**2
      case default
         gaps = spread_line(z, pairs, a, g, lower_side) - spread_line(z, pairs, a, g, upper_side)
         criterion = merge(gaps(1), gaps(2), which == intercept_gap)**2
      end select
   end function criterion
end module edapac_grid_estimators
