!> The shapes from which the search for the greatest likelihood starts.
module edapac_likelihood_starts
   use edapac_kinds, only: wp
   use edapac_elementary, only: exprel, infinity
   use edapac_gaussian, only: gaussian_quantile
   use edapac_goodness, only: sample_quantile
   use edapac_l_moments, only: match_ratios, sample_l_moments
   use edapac_members, only: g_and_h_width, tukey_width
   use edapac_search_shapes, only: lambda_shape
   implicit none
   private
   public :: starting_shapes

   !> The lambda distributions' likelihood has a hill for each way to form the tails, since large
   !> exponents imitate small ones. These are the feet of the hills that the estimators do not find.
   real(wp), parameter :: tukey_hills(*) = [0.3_wp, 0.8_wp, 1.5_wp, 2.5_wp, 6.0_wp]
   !> Pairs of exponents, each also used the other way round.
   real(wp), parameter :: generalized_hills(*) = [ &
      0.2_wp, 0.2_wp, 1.5_wp, 1.5_wp, 6.0_wp, 6.0_wp, 0.02_wp, 0.5_wp, 0.1_wp, 1.5_wp, &
      0.7_wp, 2.5_wp, &
      2.0_wp, 10.0_wp, 0.3_wp, 10.0_wp, 0.4_wp, 50.0_wp, -0.3_wp, 30.0_wp, -1.3_wp, 2.0_wp]

contains

   !> A column for each start: the estimates from letter values and L-moments, and some fixed ones.
   pure subroutine starting_shapes(width, sorted, shapes)
      integer, intent(in) :: width
      real(wp), intent(in) :: sorted(:)
      real(wp), allocatable, intent(out) :: shapes(:, :)

      real(wp) :: found(2, 2 + size(generalized_hills)), moments(4)
      logical :: matched
      integer :: n, j

      found = 0
      found(:, 1) = from_letter_values(width, sorted)
      moments = sample_l_moments(sorted)
      call match_ratios(width, moments(3:4)/moments(2), found(:, 2), matched)
      select case (width)
      case (tukey_width)
         n = 2 + size(tukey_hills)
         found(1, 3:n) = tukey_hills
      case (g_and_h_width)
         n = 4
         found(:, 3) = [0.0_wp, 0.2_wp]
         found(:, 4) = [found(1, 1), 0.0_wp]
      case default
         n = 2
         do j = 1, size(generalized_hills), 2
            associate (one => generalized_hills(j), other => generalized_hills(j + 1))
               found(:, n + 1) = lambda_shape(one, other)
               found(:, n + 2) = lambda_shape(other, one)
               n = n + merge(1, 2, one == other)
            end associate
         end do
      end select
      shapes = found(:, :n)
   end subroutine starting_shapes

   !> Hoaglin's g and h, or Pickands's exponent of each tail, from the letter values F, E and D.
   pure function from_letter_values(width, sorted) result(shape)
      integer, intent(in) :: width
      real(wp), intent(in) :: sorted(:)
      real(wp) :: shape(2)

      real(wp), parameter :: areas(3) = [0.25_wp, 0.125_wp, 0.0625_wp]
      real(wp) :: below(3), above(3), z(3), spreads(3), powers(2), median
      integer :: j

      median = sample_quantile(sorted, 0.5_wp)
      do j = 1, 3
         below(j) = median - sample_quantile(sorted, areas(j))
         above(j) = sample_quantile(sorted, 1 - areas(j)) - median
      end do
      if (width == g_and_h_width) then
         z = -gaussian_quantile(areas)
         shape(1) = within(log(above(2)/below(2))/z(2), -5.0_wp, 5.0_wp)
         spreads = (above + below)/(z*(exprel(shape(1)*z) + exprel(-shape(1)*z)))
         shape(2) = within(2*log(spreads(3)/spreads(1))/(z(3)**2 - z(1)**2), 0.02_wp, 5.0_wp)
      else
         powers = log([(below(2) - below(1))/(below(3) - below(2)), &
                       (above(2) - above(1))/(above(3) - above(2))])/log(2.0_wp)
         ! The fixed starts cover the bounded members.
         powers = within(powers, -5.0_wp, -0.05_wp)
         shape = [sum(powers)/2, 0.0_wp]
         if (width /= tukey_width) shape = lambda_shape(powers(1), powers(2))
      end if
   end function from_letter_values

   !> The nearest number in a range; for an estimate that ties have spoilt, the nearest to 0.
   elemental real(wp) function within(estimate, low, high)
      real(wp), intent(in) :: estimate, low, high

      within = min(max(merge(estimate, 0.0_wp, abs(estimate) < infinity), low), high)
   end function within
end module edapac_likelihood_starts
