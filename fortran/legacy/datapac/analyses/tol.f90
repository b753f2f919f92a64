!> Tolerance limits: for a normal population, and free of any distribution.
module datapac_tolerance
   use datapac_arithmetic, only: mean_of, power, sd_of
   use datapac_checks, only: finite, varied, verdict
   use datapac_ordering, only: sorted
   use datapac_text, only: finish_report, fixed, new_page, put, scientific, skip, whole
   implicit none
   private
   public :: analyse_tolerance

contains

   subroutine analyse_tolerance(x)
      real, intent(in) :: x(:)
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
      real, intent(in) :: mean, sd
      real, parameter :: confidences(3) = [90, 95, 99]
      real, parameter :: coverages(6) = [50.0, 75.0, 90.0, 95.0, 99.0, 99.9]
      real :: widths(6)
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
      real, intent(in) :: confidence, coverage

      claim = "WITH CONFIDENCE "//fixed(confidence, 6, 2)//"%, "//fixed(coverage, 5, 2)// &
              "% OF THE POPULATION LIES FROM"
   end function claim

   pure function coverage_factors(n) result(factors)
      integer, intent(in) :: n
      real :: factors(6)
      real, parameter :: small(6, 2:5) = reshape([0.8557, 1.4333, 2.0078, 2.3624, 3.0368, 3.7983, &
                                                  0.7929, 1.3412, 1.8979, 2.2457, 2.9128, 3.6708, &
                                                  0.7622, 1.2940, 1.8388, 2.1815, 2.8422, 3.5965, &
                                                  0.7442, 1.2654, 1.8019, 2.1408, 2.7963, 3.5472], &
                                                 [6, 4])
      real, parameter :: limits(6) = [0.6745, 1.1504, 1.6449, 1.9600, 2.5758, 3.2905]
      real, parameter :: rates(6) = [0.33734, 0.57335, 0.82140, 0.97910, 1.2889, 1.64038]
      real, parameter :: shifts(6) = [-0.15460, -0.02991, 0.22044, 0.40675, 0.85514, 1.42601]

      if (n <= 5) then
         factors = small(:, n)
      else
         factors = limits + rates/(shifts + n)
      end if
   end function coverage_factors

   !> sqrt(f/chi-square), from a table or from an expansion of the quantile in powers of f.
   pure real function confidence_factor(n, level) result(factor)
      integer, intent(in) :: n, level
      real, parameter :: small(3, 2:6) = reshape([ &
         7.9579, 15.9472, 79.7863, 3.0808, 4.4154, 9.9749, 2.2658, 2.9200, 5.1113, &
         1.9393, 2.3724, 3.6692, 1.7621, 2.0893, 3.0034], [3, 5])
      real, parameter :: deviates(3) = [-1.28155157, -1.64485363, -2.32634787]
      real, parameter :: root2 = sqrt(2.0)
      real :: z(7), f

      if (n <= 6) then
         factor = small(level, n)
         return
      end if
      z = power(deviates(level), [1, 2, 3, 4, 5, 6, 7])
      f = real(n - 1)
      factor = sqrt(1/sum([1 + z(1)*root2/sqrt(f), &
                           2*(z(2) - 1)/(3*f), &
                           (z(3) - 7*z(1))/(9*root2*f**1.5), &
                           -(6*z(4) + 14*z(2) - 32)/(405*f**2), &
                           (9*z(5) + 256*z(3) - 433*z(1))/(4860*root2*f**2.5), &
                           (12*z(6) - 243*z(4) - 923*z(2) + 1472)/(25515*f**3.0), &
                           -(3753*z(7) + 4353*z(5) - 289517*z(3) - 289717*z(1))/ &
                           (9185400*root2*f**3.5)]))
   end function confidence_factor

   subroutine put_free_limits(y)
      real, intent(in) :: y(:)
      real, parameter :: coverages(10) = [50.0, 75.0, 90.0, 95.0, 97.5, 99.0, 99.5, 99.9, 99.95, &
                                          99.99]
      character(len=4), parameter :: lower(3) = ["XMIN", "X2  ", "X3  "]
      character(len=6), parameter :: upper(3) = ["XMAX  ", "X(N-1)", "X(N-2)"]
      real :: confidence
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
            confidence = 100*confidence_between(depth, real(n), coverages(j)/100)
            call put(claim(confidence, coverages(j))// &
                     lower(depth)//" = "//fixed(y(depth), 8, 3)//" TO "//upper(depth)//" = "// &
                     fixed(y(n + 1 - depth), 8, 3))
         end do
      end do
   end subroutine put_free_limits

   !> The chance that the values at a depth from each end enclose the fraction d of the population.
   pure real function confidence_between(depth, n, d) result(chance)
      integer, intent(in) :: depth
      real, intent(in) :: n, d
      real :: t

      t = (1 - d)*n
      select case (depth)
      case (1)
         chance = 1 - d**(n - 1)*(1 + (n - 1)*(1 - d))
      case (2)
         chance = 1 - d**(n - 3)*polynomial([polynomial([0.0, 0.0, 0.0, 6.0], d), &
                                             polynomial([2.0, -7.0, 11.0], d), &
                                             -3 + 6*d, 1.0], t)/6
      case default
         chance = 1 - d**(n - 5)*polynomial([polynomial([0.0, 0.0, 0.0, 0.0, 0.0, 120.0], d), &
                                             polynomial([24.0, -126.0, 274.0, -326.0, 274.0], d), &
                                             polynomial([-50.0, 205.0, -320.0, 225.0], d), &
                                             polynomial([35.0, -100.0, 85.0], d), &
                                             -10 + 15*d, 1.0], t)/120
      end select
   end function confidence_between

   !> Term by term from the constant up, as DATAPAC rounds it.
   pure real function polynomial(coefficients, x)
      real, intent(in) :: coefficients(:), x
      real :: terms(size(coefficients))
      integer :: i

      terms = coefficients
      do i = 2, size(terms)
         terms(i:) = terms(i:)*x
      end do
      polynomial = sum(terms)
   end function polynomial
end module datapac_tolerance

subroutine tol(x, n)
   use datapac_tolerance, only: analyse_tolerance
   implicit none
   integer, intent(in) :: n
   real, intent(in) :: x(n)

   call analyse_tolerance(x)
end subroutine tol
