!> Tolerance limits: for a normal population, and free of any distribution.
module datapac_tolerance
   use datapac_arithmetic, only: mean_of, power, sd_of, sum_in_order
   use datapac_checks, only: finite, varied, verdict
   use datapac_ordering, only: sorted
   use datapac_text, only: finish_report, fixed, new_page, put, scientific, skip, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: analyse_tolerance

contains

   subroutine analyse_tolerance(x)
      real(wp), intent(in) :: x(:)
      type(verdict) :: check

      check = verdict("TOL")
      if (check%inspect("X", x, finite) == varied) call check%require_fit(sd_of(x)**2)
      if (.not. check%failed) then
         call put_normal_limits(size(x), mean_of(x), sd_of(x))
         call put_free_limits(sorted(x))
      end if
      call finish_report(check)
   end subroutine analyse_tolerance

   !> The half-width is the product of two approximate factors (TOL-1) and the SD.
   subroutine put_normal_limits(n, mean, sd)
      integer, intent(in) :: n
      real(wp), intent(in) :: mean, sd
      real(wp), parameter :: confidences(3) = [90, 95, 99]
      real(wp), parameter :: coverages(6) = [50.0_wp, 75.0_wp, 90.0_wp, 95.0_wp, 99.0_wp, 99.9_wp]
      real(wp) :: widths(6)
      integer :: level, j

      call new_page()
      call put("NORMAL TOLERANCE LIMITS FOR THE "//whole(n)//" OBSERVATIONS", 13)
      call skip(1)
      call put("SEE THE CRC HANDBOOK, 32-35; GARDINER AND HULL (1966), TECHNOMETRICS, 115-122", 13)
      call skip(1)
      call put("SAMPLE MEAN = "//scientific(mean, 8)//"         SAMPLE STANDARD DEVIATION = "// &
               scientific(sd, 8), 13)
      call skip(2)
      do level = 1, size(confidences)
         widths = coverage_factors(n)*confidence_factor(n, level)*sd
         do j = 1, size(coverages)
            call put(claim(confidences(level), coverages(j))//"XBAR-K*S = "// &
                     scientific(mean - widths(j), 5)//" TO XBAR+K*S = "// &
                     scientific(mean + widths(j), 5))
         end do
         call skip(1)
      end do
   end subroutine put_normal_limits

   pure character(len=60) function claim(confidence, coverage)
      real(wp), intent(in) :: confidence, coverage

      claim = "WITH CONFIDENCE "//fixed(confidence, 6, 2)//"%, "//fixed(coverage, 5, 2)// &
              "% OF THE POPULATION LIES FROM"
   end function claim

   pure function coverage_factors(n) result(factors)
      integer, intent(in) :: n
      real(wp) :: factors(6)
      real(wp), parameter :: small(6, 2:5) = reshape([ &
         0.8557_wp, 1.4333_wp, 2.0078_wp, 2.3624_wp, 3.0368_wp, 3.7983_wp, &
         0.7929_wp, 1.3412_wp, 1.8979_wp, 2.2457_wp, 2.9128_wp, 3.6708_wp, &
         0.7622_wp, 1.2940_wp, 1.8388_wp, 2.1815_wp, 2.8422_wp, 3.5965_wp, &
         0.7442_wp, 1.2654_wp, 1.8019_wp, 2.1408_wp, 2.7963_wp, 3.5472_wp], [6, 4])
      real(wp), parameter :: limits(6) = [ &
         0.6745_wp, 1.1504_wp, 1.6449_wp, 1.9600_wp, 2.5758_wp, 3.2905_wp]
      real(wp), parameter :: rates(6) = [ &
         0.33734_wp, 0.57335_wp, 0.82140_wp, 0.97910_wp, 1.2889_wp, 1.64038_wp]
      real(wp), parameter :: shifts(6) = [ &
         -0.15460_wp, -0.02991_wp, 0.22044_wp, 0.40675_wp, 0.85514_wp, 1.42601_wp]

      if (n <= 5) then
         factors = small(:, n)
      else
         factors = limits + rates/(shifts + n)
      end if
   end function coverage_factors

   !> sqrt(f/chi-square), from a table or from an expansion of the quantile in powers of f.
   pure real(wp) function confidence_factor(n, level) result(factor)
      integer, intent(in) :: n, level
      real(wp), parameter :: small(3, 2:6) = reshape([ &
         7.9579_wp, 15.9472_wp, 79.7863_wp, &  ! 2 values
         3.0808_wp, 4.4154_wp, 9.9749_wp, &  ! 3 values
         2.2658_wp, 2.9200_wp, 5.1113_wp, &  ! 4 values
         1.9393_wp, 2.3724_wp, 3.6692_wp, &  ! 5 values
         1.7621_wp, 2.0893_wp, 3.0034_wp], [3, 5])
      real(wp), parameter :: deviates(3) = [-1.28155157_wp, -1.64485363_wp, -2.32634787_wp]
      real(wp), parameter :: root2 = sqrt(2.0_wp)
      real(wp) :: z(7), f, terms(7)

      if (n <= 6) then
         factor = small(level, n)
         return
      end if
      z = power(deviates(level), [1, 2, 3, 4, 5, 6, 7])
      f = real(n - 1, wp)
      terms = [1 + z(1)*root2/sqrt(f), &
               2*(z(2) - 1)/(3*f), &
               (z(3) - 7*z(1))/(9*root2*f**1.5_wp), &
               -(6*z(4) + 14*z(2) - 32)/(405*f**2), &
               (9*z(5) + 256*z(3) - 433*z(1))/(4860*root2*f**2.5_wp), &
               (12*z(6) - 243*z(4) - 923*z(2) + 1472)/(25515*f**3.0_wp), &
               -(3753*z(7) + 4353*z(5) - 289517*z(3) - 289717*z(1))/ &
               (9185400*root2*f**3.5_wp)]
      factor = sqrt(1/sum_in_order(terms))
   end function confidence_factor

   subroutine put_free_limits(y)
      real(wp), intent(in) :: y(:)
      real(wp), parameter :: coverages(10) = [ &
         50.0_wp, 75.0_wp, 90.0_wp, 95.0_wp, 97.5_wp, 99.0_wp, 99.5_wp, 99.9_wp, 99.95_wp, &
         99.99_wp]
      character(len=4), parameter :: lower(3) = ["XMIN", "X2  ", "X3  "]
      character(len=6), parameter :: upper(3) = ["XMAX  ", "X(N-1)", "X(N-2)"]
      real(wp) :: confidence
      integer :: n, depth, j

      n = size(y)
      call new_page()
      call put("DISTRIBUTION-FREE TOLERANCE LIMITS FOR THE "//whole(n)//" OBSERVATIONS", 12)
      call skip(1)
      call put("SEE WILKS (1941), ANNALS, 92; MOOD AND GRAYBILL, 416-417", 12)
      call skip(1)
      do depth = min(3, n/2), 1, -1
         call skip(1)
         do j = 1, size(coverages)
            confidence = 100*confidence_between(depth, real(n, wp), coverages(j)/100)
            call put(claim(confidence, coverages(j))// &
                     lower(depth)//" = "//fixed(y(depth), 8, 3)//" TO "//upper(depth)//" = "// &
                     fixed(y(n + 1 - depth), 8, 3))
         end do
      end do
   end subroutine put_free_limits

   !> The chance that the values at a depth from each end enclose the fraction d of the population.
   pure real(wp) function confidence_between(depth, n, d) result(chance)
      integer, intent(in) :: depth
      real(wp), intent(in) :: n, d
      real(wp) :: t

      t = (1 - d)*n
      select case (depth)
      case (1)
         chance = 1 - d**(n - 1)*(1 + (n - 1)*(1 - d))
      case (2)
         chance = 1 - d**(n - 3)*polynomial([in_d([0, 0, 0, 6]), in_d([2, -7, 11]), &
                                             in_d([-3, 6]), in_d([1])], t)/6
      case default
         chance = 1 - d**(n - 5)*polynomial([in_d([0, 0, 0, 0, 0, 120]), &
                                             in_d([24, -126, 274, -326, 274]), &
                                             in_d([-50, 205, -320, 225]), in_d([35, -100, 85]), &
                                             in_d([-10, 15]), in_d([1])], t)/120
      end select

   contains

      pure real(wp) function in_d(coefficients)
         integer, intent(in) :: coefficients(:)

         in_d = polynomial(real(coefficients, wp), d)
      end function in_d
   end function confidence_between

   !> Term by term from the constant up, as DATAPAC rounds it.
   pure real(wp) function polynomial(coefficients, x)
      real(wp), intent(in) :: coefficients(:), x
      real(wp) :: terms(size(coefficients))
      integer :: i

      terms = coefficients
      do i = 2, size(terms)
         terms(i:) = terms(i:)*x
      end do
      polynomial = sum_in_order(terms)
   end function polynomial
end module datapac_tolerance

subroutine tol(x, n)
   use datapac_tolerance, only: analyse_tolerance
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)

   call analyse_tolerance(x)
end subroutine tol
