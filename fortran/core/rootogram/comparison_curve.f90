!> A Gaussian comparison curve for counts in bins, and double-root residuals
!> (Velleman and Hoaglin, sections 9.3 to 9.7).
!>
!> There is one more count than there are boundaries: the first and last bins are open.
module edapac_comparison_curve
   use edapac_kinds, only: wp
   implicit none
   private
   public :: hinge_depth, interpolate_hinges, match_hinges, gaussian_cdf, gaussian_counts
   public :: expected_counts, double_root_residual, bar_length, longest_bar

   !> The most signs in a bar of the display; a longer bar ends in a star.
   integer, parameter :: longest_bar = 15

contains

   elemental real(wp) function hinge_depth(total)
      real(wp), intent(in) :: total

      hinge_depth = (aint((total + 1)/2) + 1)/2
   end function hinge_depth

   !> The hinges, if each bin's values were spread evenly across it.
   !> `found` is false if a hinge falls in an open bin.
   pure subroutine interpolate_hinges(boundaries, counts, hinges, found)
      real(wp), intent(in) :: boundaries(:), counts(:)
      real(wp), intent(out) :: hinges(2)
      logical, intent(out) :: found
      real(wp) :: depth

      depth = hinge_depth(sum(counts))
      hinges = 0
      call value_at_depth(boundaries, counts, depth, hinges(1), found)
      if (.not. found) return
      call value_at_depth(boundaries(size(boundaries):1:-1), counts(size(counts):1:-1), depth, &
                          hinges(2), found)
   end subroutine interpolate_hinges

   pure subroutine value_at_depth(edges, counts, depth, place, found)
      real(wp), intent(in) :: edges(:), counts(:), depth
      real(wp), intent(inout) :: place
      logical, intent(out) :: found
      real(wp) :: passed
      integer :: bin

      found = .false.
      passed = counts(1)
      if (.not. depth > passed) return
      do bin = 2, size(edges)
         passed = passed + counts(bin)
         found = passed >= depth
         if (.not. found) cycle
         passed = passed - counts(bin)
         place = edges(bin - 1) + &
                 ((edges(bin) - edges(bin - 1))*((depth - passed) - 0.5_wp))/counts(bin)
         return
      end do
   end subroutine value_at_depth

   !> The Gaussian distribution that has these hinges.
   pure subroutine match_hinges(hinges, mean, sd)
      real(wp), intent(in) :: hinges(2)
      real(wp), intent(out) :: mean, sd
      real(wp), parameter :: gaussian_h_spread = 1.349_wp

      mean = (hinges(1) + hinges(2))/2
      sd = (hinges(2) - hinges(1))/gaussian_h_spread
   end subroutine match_hinges

   !> The standard Gaussian distribution function: exact, or by Derenzo's (1977) approximation.
   elemental real(wp) function gaussian_cdf(z, approximate) result(p)
      real(wp), intent(in) :: z
      logical, intent(in) :: approximate
      real(wp), parameter :: pi = acos(-1.0_wp)
      real(wp) :: v, both_tails

      v = abs(z)
      if (.not. approximate) then
         both_tails = erfc(v/sqrt(2.0_wp))
      else if (v > 5.5_wp) then
         both_tails = (sqrt(2/pi)*exp(-(v*v/2 + 0.94_wp/(v*v))))/v
      else
         both_tails = exp(-(((83*v + 351)*v + 562)*v)/(165*v + 703))
      end if
      p = merge(1 - both_tails/2, both_tails/2, z > 0)
   end function gaussian_cdf

   !> Share `total` among the bins whose boundaries have the standard scores z.
   !> `as_printed` subtracts probabilities near 1, as the book does; that loses the far upper tail.
   pure subroutine gaussian_counts(z, total, approximate, as_printed, fitted)
      real(wp), intent(in) :: z(:), total
      logical, intent(in) :: approximate, as_printed
      real(wp), intent(out) :: fitted(:)
      real(wp) :: below(size(z)), above(size(z))
      integer :: k

      ! A vector ERFC would give another last bit.
      !GCC$ novector
      do k = 1, size(z)
         below(k) = gaussian_cdf(z(k), approximate)
         above(k) = gaussian_cdf(-z(k), approximate)
      end do
      if (as_printed) then
         fitted = total*([below, 1.0_wp] - [0.0_wp, below])
      else
         fitted = expected_counts(total, below, above)
      end if
   end subroutine gaussian_counts

   !> Share `total` among bins, by the probabilities below and above each of their boundaries.
   !> The smaller of those are subtracted, so that both tails keep their digits.
   pure function expected_counts(total, below, above) result(expected)
      real(wp), intent(in) :: total, below(:), above(:)
      real(wp) :: expected(size(below) + 1)
      integer :: last

      last = size(below)
      expected(1) = below(1)
      expected(2:last) = merge(above(:last - 1) - above(2:), below(2:) - below(:last - 1), &
                               below(:last - 1) > 0.5_wp)
      expected(last + 1) = above(last)
      expected = total*max(0.0_wp, expected)
   end function expected_counts

   elemental real(wp) function double_root_residual(observed, fitted)
      real(wp), intent(in) :: observed, fitted

      double_root_residual = merge(1.0_wp, sqrt(4*observed + 2), observed == 0) - sqrt(4*fitted + 1)
   end function double_root_residual

   !> The signs in a residual's bar, one for each 0.2 or part of it, negative for a negative
   !> residual. A bar that is too long to show, or a NaN, gives one more than `longest_bar`.
   elemental integer function bar_length(residual)
      real(wp), intent(in) :: residual

      bar_length = longest_bar + 1
      if (5*abs(residual) <= longest_bar) bar_length = ceiling(5*abs(residual))
      if (.not. residual > 0) bar_length = -bar_length
   end function bar_length
end module edapac_comparison_curve
