!> L-moments of samples and of the three families, and the fit that matches them.
module edapac_l_moments
   use edapac_kinds, only: wp
   use edapac_ascent, only: climb, objective
   use edapac_elementary, only: exprel, infinity, not_a_number
   use edapac_gaussian, only: gaussian_cdf, root_two_pi
   use edapac_members, only: g_and_h_width, tukey_width
   use edapac_search_shapes, only: exponents, lambda_shape, parameters_of, right_angle
   use edapac_status, only: l_moments_unmatched, success
   implicit none
   private
   public :: fit_l_moments, match_ratios, sample_l_moments, standard_l_moments

   !> How near a shape's L-skewness and L-kurtosis are to the wanted ones.
   type, extends(objective) :: agreement
      integer :: width
      real(wp) :: wanted(2), weights(2)
   contains
      procedure :: height
   end type agreement

   !> A weight at which a search ends with the ratios right to rounding error.
   real(wp), parameter :: weight = 1.0e10_wp
   !> Tukey's lambda has its least L-kurtosis here, and larger shapes repeat the smaller ones'.
   real(wp), parameter :: flattest = sqrt(6.0_wp) - 1

contains

   !> The member with the sample's first four L-moments; for Tukey's lambda, all but the third.
   pure subroutine fit_l_moments(width, sorted, parameters, status)
      integer, intent(in) :: width
      real(wp), intent(in) :: sorted(:)
      real(wp), intent(out) :: parameters(width)
      integer, intent(out) :: status

      real(wp) :: sample(4), standard(4), shape(2), scale
      logical :: matched

      sample = sample_l_moments(sorted)
      call match_ratios(width, sample(3:4)/sample(2), shape, matched)
      standard = standard_l_moments(width, shape)
      scale = sample(2)/standard(2)
      parameters = parameters_of(width, shape, sample(1) - scale*standard(1), scale)
      status = merge(success, l_moments_unmatched, matched)
   end subroutine fit_l_moments

   !> Hosking's unbiased estimates. Their weights are the discrete Legendre polynomials.
   pure function sample_l_moments(sorted) result(moments)
      real(wp), intent(in) :: sorted(:)
      real(wp) :: moments(4)

      real(wp) :: n, centre, first, second, third
      integer :: i

      n = size(sorted)
      centre = sorted((size(sorted) + 1)/2)
      moments = 0
      do i = 1, size(sorted)
         first = (2*real(i, wp) - n - 1)/(n - 1)
         second = (3*(n - 1)*first**2 - (n + 1))/(2*(n - 2))
         third = first*(5*(n - 1)*second - 2*(n + 2))/(3*(n - 3))
         moments = moments + (sorted(i) - centre)/n*[1.0_wp, first, second, third]
      end do
      moments(1) = moments(1) + centre
   end function sample_l_moments

   !> The shape with the given L-skewness and L-kurtosis, or the nearest. Of several generalized
   !> lambda shapes, it is the one nearest the origin.
   pure subroutine match_ratios(width, ratios, shape, matched)
      integer, intent(in) :: width
      real(wp), intent(in) :: ratios(2)
      real(wp), intent(out) :: shape(2)
      logical, intent(out) :: matched

      ! The bounds on (g, h), and the starts for the generalized lambda.
      real(wp), parameter :: lower(2) = [-9, 0], upper(2) = [9, 1]
      real(wp), parameter :: l3(8) = [1, 1, 6, 10, 10, 40, 3, 90]/10.0_wp
      real(wp), parameter :: l4(8) = [1, 6, 1, 10, 40, 10, 90, 3]/10.0_wp
      type(agreement) :: hill
      real(wp) :: other(2), value, other_value
      logical :: converged
      integer :: j

      hill = agreement(width, ratios, weight)
      shape = 0
      select case (width)
      case (tukey_width)
         hill%weights(1) = 0
         call climb(hill, [-1.0_wp, 0.0_wp], [flattest, 0.0_wp], 100, shape, value, converged)
      case (g_and_h_width)
         call climb(hill, lower, upper, 100, shape, value, converged)
         if (shape(2) == 0) then
            ! A sample with tails shorter than the lognormal's keeps its skewness.
            hill%weights(2) = 0
            call climb(hill, lower, [upper(1), 0.0_wp], 100, shape, other_value, converged)
         end if
      case default
         value = -infinity
         do j = 1, size(l3)
            other = lambda_shape(l3(j), l4(j))
            call climb(hill, [-2.0_wp, 0.0_wp], [100.0_wp, right_angle], 100, other, other_value, &
                       converged)
            if (is_match(value) .and. abs(other(1)) > abs(shape(1)) - 1.0e-6_wp) cycle
            if (.not. (is_match(other_value) .or. other_value > value)) cycle
            shape = other
            value = other_value
         end do
      end select
      matched = is_match(value)
   end subroutine match_ratios

   pure logical function is_match(value)
      real(wp), intent(in) :: value

      is_match = value > -1.0e-6_wp
   end function is_match

   pure subroutine height(self, point, value, gradient)
      class(agreement), intent(inout) :: self
      real(wp), intent(in) :: point(:)
      real(wp), intent(out) :: value, gradient(:)

      real(wp), parameter :: step = 1.0e-5_wp
      real(wp) :: errors(2), move(2)
      integer :: j

      errors = ratios_at(point) - self%wanted
      value = -sum(self%weights*errors**2)/2
      do j = 1, 2
         move = 0
         move(j) = step
         gradient(j) = -sum(self%weights*errors*(ratios_at(point + move) &
                                                 - ratios_at(point - move)))/(2*step)
      end do
      if (.not. abs(value) + sum(abs(gradient)) < infinity) value = -infinity

   contains

      pure function ratios_at(shape) result(ratios)
         real(wp), intent(in) :: shape(:)
         real(wp) :: ratios(2), moments(4)

         moments = standard_l_moments(self%width, [shape(1), shape(2)])
         ratios = moments(3:4)/moments(2)
      end function ratios_at
   end subroutine height

   !> The first four L-moments of the standard member; NaN if it has no mean.
   pure function standard_l_moments(width, shape) result(moments)
      integer, intent(in) :: width
      real(wp), intent(in) :: shape(2)
      real(wp) :: moments(4)

      real(wp) :: share(2), powers(2)

      moments = not_a_number
      if (width == g_and_h_width) then
         if (shape(2) < 1) moments = g_and_h_l_moments(shape(1), shape(2))
      else
         share = exponents(width, [1.0_wp, shape(2)])
         powers = shape(1)*share
         if (all(powers > -1)) moments = share(1)*tail_l_moments(powers(1)) &
                                         + share(2)*tail_l_moments(powers(2))*[-1, 1, -1, 1]
      end if
   end function standard_l_moments

   !> Those of (p**a - 1)/a.
   pure function tail_l_moments(a) result(moments)
      real(wp), intent(in) :: a
      real(wp) :: moments(4)

      moments(1) = -1/(a + 1)
      moments(2) = -moments(1)/(a + 2)
      moments(3) = moments(2)*(a - 1)/(a + 3)
      moments(4) = moments(3)*(a - 2)/(a + 4)
   end function tail_l_moments

   !> The first two have closed forms. The others differ from them by integrals that carry a factor
   !> p q, which dies away so fast that the trapezoidal rule is exact to rounding error.
   pure function g_and_h_l_moments(g, h) result(moments)
      real(wp), intent(in) :: g, h
      real(wp) :: moments(4)

      real(wp), parameter :: spacing = 0.25_wp
      real(wp) :: growth, x, z, q, mass, up, down
      integer :: i

      growth = g**2/(2*(1 - h))
      x = sign(max(abs(g), 1.0e-100_wp), g)/sqrt(2*(1 - h)*(2 - h))
      moments(1) = g*exprel(growth)/(2*sqrt(1 - h)**3)
      moments(2) = exp(growth)*(erf(x)/x)/((1 - h)*sqrt(2*(2 - h)))
      moments(3:4) = moments(1:2)
      do i = 1, ceiling((9 + abs(g))/spacing)
         z = i*spacing
         q = gaussian_cdf(-z)
         mass = spacing*q*(1 - q)*exp((h - 1)*z**2/2)/root_two_pi
         up = z*exprel(g*z)
         down = -up*exp(-g*z)
         moments(3:4) = moments(3:4) - mass*[6*(up + down), 10*(1 - 2*q)*(up - down)]
      end do
   end function g_and_h_l_moments
end module edapac_l_moments
