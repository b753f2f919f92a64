!> The equations that match a generalized lambda distribution to given statistics.
!>
!> Shapes with |lambda3| <= |lambda4|, of one sign, are charted by a point (reach, ratio):
!>
!>     lambda4 = c expm1(reach),   lambda3 = lambda4 expm1(ratio s)/expm1(s),   0 <= ratio <= 1.
!>
!> -c is the lambda at which the statistics cease to exist. s grows from the reach to twice the
!> reach, because beside a large lambda4 even a lambda3 of 1/lambda4 matters. The origin, a singular
!> point of the lambdas, becomes the line reach = 0, and the statistics pass smoothly through it
!> from the positive region to the negative. The other shapes are the mirror images of these.
module edapac_lambda_matching
   use edapac_kinds, only: wp
   use edapac_elementary, only: expm1
   use edapac_lambda, only: lambda_quantile
   use edapac_lambda_moments, only: lambda_moments
   use edapac_tail_means, only: lambda_q3_and_q4
   implicit none
   private
   public :: shape_at, statistics_at, statistics_of, misfit, mirrored
   public :: match_moments, match_quartiles

   !> The methods: by Q3 and Q4, or by skewness and kurtosis.
   integer, parameter, public :: by_q3_q4 = 1, by_moments = 2

   real(wp), parameter :: existence_limit(2) = [1.0_wp, 0.25_wp]
   !> No distribution lies at the origin. One this near it differs in the tenth digit.
   real(wp), parameter :: least_reach = 1.0e-10_wp
   !> Where a solver strays further than this, the shape stays as it is here.
   real(wp), parameter :: greatest_reach = 18

contains

   !> lambda3 and lambda4 at the nearest point of the chart that stands for a distribution.
   pure function shape_at(method, point) result(lambdas)
      integer, intent(in) :: method
      real(wp), intent(in) :: point(2)
      real(wp) :: lambdas(2)

      lambdas = unfolded(method, sign(max(least_reach, abs(point(1))), point(1)), &
                         max(0.0_wp, min(1.0_wp, point(2))))
   end function shape_at

   !> The two statistics at a point. They are continued smoothly beyond the edges of the ratio,
   !> so that a solver can converge on a root that lies on one.
   pure function statistics_at(method, point) result(statistics)
      integer, intent(in) :: method
      real(wp), intent(in) :: point(2)
      real(wp) :: statistics(2)
      real(wp) :: reach

      reach = sign(max(epsilon(reach), abs(point(1))), point(1))
      statistics = statistics_of(method, unfolded(method, reach, abs(point(2))))
      if (point(2) < 0) then
         statistics = 2*statistics_of(method, unfolded(method, reach, 0.0_wp)) - statistics
      end if
   end function statistics_at

   !> How far the statistics are from the wanted ones. Near a root these are relative errors;
   !> far from it they grow slowly, which keeps them nearly linear over the chart.
   pure function misfit(method, statistics, wanted)
      integer, intent(in) :: method
      real(wp), intent(in) :: statistics(2), wanted(2)
      real(wp) :: misfit(2)

      if (method == by_q3_q4) then
         misfit(1) = (statistics(1)/wanted(1) - 1)*(1 + wanted(1))/(1 + abs(statistics(1)))
      else
         misfit(1) = statistics(1)/sqrt(abs(statistics(2))) - wanted(1)/sqrt(wanted(2))
      end if
      misfit(2) = log(abs(statistics(2))/wanted(2))
   end function misfit

   !> The statistics of the mirror image.
   pure function mirrored(method, statistics)
      integer, intent(in) :: method
      real(wp), intent(in) :: statistics(2)
      real(wp) :: mirrored(2)

      mirrored = [merge(1/statistics(1), -statistics(1), method == by_q3_q4), statistics(2)]
   end function mirrored

   !> All four lambdas, from lambda3 and lambda4 (both above -1/2), a mean and a standard deviation.
   pure function match_moments(powers, mean, sd) result(lambdas)
      real(wp), intent(in) :: powers(2), mean, sd
      real(wp) :: lambdas(4)
      real(wp) :: centre, variance, skewness, kurtosis

      call lambda_moments(0.0_wp, direction(powers), powers(1), powers(2), &
                          centre, variance, skewness, kurtosis)
      lambdas = rescaled(powers, centre, sqrt(variance), mean, sd)
   end function match_moments

   !> All four lambdas, from lambda3 and lambda4, a median and an interquartile range.
   pure function match_quartiles(powers, median, iqr) result(lambdas)
      real(wp), intent(in) :: powers(2), median, iqr
      real(wp) :: lambdas(4)
      real(wp) :: quartiles(3)

      quartiles = lambda_quantile([0.25_wp, 0.5_wp, 0.75_wp], 0.0_wp, direction(powers), &
                                  powers(1), powers(2))
      lambdas = rescaled(powers, quartiles(2), quartiles(3) - quartiles(1), median, iqr)
   end function match_quartiles

   !> Move the distribution with lambda1 = 0 and |lambda2| = 1 from its own centre and spread.
   pure function rescaled(powers, own_centre, own_spread, centre, spread) result(lambdas)
      real(wp), intent(in) :: powers(2), own_centre, own_spread, centre, spread
      real(wp) :: lambdas(4)

      lambdas = [centre - spread*(own_centre/own_spread), direction(powers)*own_spread/spread, &
                 powers]
   end function rescaled

   !> The sign of lambda2 that makes the quantile function increase.
   pure real(wp) function direction(powers)
      real(wp), intent(in) :: powers(2)

      direction = merge(-1, 1, any(powers < 0))
   end function direction

   pure function unfolded(method, reach, ratio) result(powers)
      integer, intent(in) :: method
      real(wp), intent(in) :: reach, ratio
      real(wp) :: powers(2)
      real(wp) :: held, stretched

      held = max(-greatest_reach, min(greatest_reach, reach))
      stretched = held*(1 + 1/(1 + exp(-held)))
      powers(2) = existence_limit(method)*expm1(held)
      powers(1) = 0
      if (ratio > 0) powers(1) = powers(2)*(expm1(min(ratio, 1.1_wp)*stretched)/expm1(stretched))
   end function unfolded

   !> The two statistics for given lambda3 and lambda4.
   pure function statistics_of(method, powers) result(statistics)
      integer, intent(in) :: method
      real(wp), intent(in) :: powers(2)
      real(wp) :: statistics(2)
      real(wp) :: mean, variance

      if (method == by_q3_q4) then
         statistics = lambda_q3_and_q4(powers(1), powers(2))
      else
         call lambda_moments(0.0_wp, direction(powers), powers(1), powers(2), &
                             mean, variance, statistics(1), statistics(2))
      end if
   end function statistics_of
end module edapac_lambda_matching
