!> The one probability plot: sorted data against a family's quantiles, and the line through them.
module datapac_probability_plot
   use datapac_arithmetic, only: is_finite, total
   use datapac_checks, only: finite, real_type, sample_size, varied, verdict
   use datapac_evaluation, only: evaluate, evaluation, evaluation_of, family
   use datapac_ordering, only: sorted
   use datapac_printer_plot, only: scatter_plot
   use datapac_text, only: finish_report, fixed, put, report, scientific, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: caption, line_fit, probability_plot, plottable, draw, fit_line, uniform_medians
   public :: quantiles_of, tail_length

   !> The probabilities whose quantiles define the tail length, tau.
   real(wp), parameter, public :: tail_points(4) = [0.9975_wp, 0.0025_wp, 0.975_wp, 0.025_wp]

   !> The words under a plot. Each routine has its own spacing and letter case.
   type :: caption
      character(len=96) :: title
      integer :: gap  !< blanks before the sample size
      character(len=16) :: size_words = "THE SAMPLE SIZE"
      character(len=9) :: estimated = "ESTIMATED"  !< its case sets that of the last line
   end type caption

   type :: line_fit
      real(wp) :: correlation, intercept, slope
   end type line_fit

contains

   !> Filliben's approximation to the medians of the uniform order statistics.
   pure function uniform_medians(n) result(medians)
      integer, intent(in) :: n
      real(wp), allocatable :: medians(:)
      real(wp), parameter :: offset = 0.3175_wp
      integer :: i

      allocate (medians(n), source=0.5_wp)
      do i = 2, n/2
         medians(i) = (i - offset)/(n - 2*offset + 1)
         medians(n + 1 - i) = 1 - medians(i)
      end do
      if (n < 2) return
      medians(n) = 0.5_wp**(1/real(n, wp))
      medians(1) = 1 - medians(n)
   end function uniform_medians

   !> Whether data can go in a probability plot. If not, the diagnostic is printed.
   logical function plottable(check, x, fewest, most)
      class(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:)
      integer, intent(in), optional :: fewest, most
      ! With more, REAL*4 holds less than one digit of the outermost plotting positions.
      integer, parameter :: longest = 1000000

      if (check%inspect("X", x, finite) == varied) then
         if (check%accepts(sample_size, size(x), fewest, most)) then
            call check%require(sample_size, size(x), most=longest)
         end if
      end if
      plottable = .not. check%failed
      call report(check)
   end function plottable

   function quantiles_of(distribution, p, shape) result(quantiles)
      procedure(family) :: distribution
      real(wp), intent(in) :: p(:)
      real(wp), intent(in), optional :: shape
      real(wp), allocatable :: quantiles(:)
      type(evaluation) :: e

      e = evaluation_of("PPF", shape)
      quantiles = p
      call evaluate(distribution, e, quantiles)
   end function quantiles_of

   !> Tau, from the quantiles at `tail_points`.
   pure real(wp) function tail_length(quantiles)
      real(wp), intent(in) :: quantiles(4)

      tail_length = (quantiles(1) - quantiles(2))/(quantiles(3) - quantiles(4))
   end function tail_length

   !> Regress the sorted y on the quantiles w. Where w is symmetric its `centre` is known;
   !> where that is 0, DATAPAC does not centre y in the cross products.
   type(line_fit) function fit_line(check, y, w, centre) result(fit)
      class(verdict), intent(inout) :: check
      real(wp), intent(in) :: y(:), w(:)
      real(wp), intent(in), optional :: centre
      real(wp) :: y_mean, w_mean, y_origin, y_squares, w_squares, products

      y_mean = total(y)/size(y)
      y_origin = y_mean
      if (present(centre)) then
         w_mean = centre
         if (centre == 0) y_origin = 0
      else
         w_mean = total(w)/size(w)
      end if
      y_squares = total((y - y_mean)**2)
      w_squares = total((w - w_mean)**2)
      products = total((y - y_origin)*(w - w_mean))
      call check%require_fit(y_squares)
      if (.not. (w_squares*y_squares >= tiny(1.0_wp) .and. is_finite(w_squares*y_squares))) then
         call check%complain("the squares of the data and the quantiles do not fit "//real_type)
      end if
      fit%correlation = products/sqrt(w_squares*y_squares)
      fit%slope = products/w_squares
      fit%intercept = y_mean - fit%slope*w_mean
   end function fit_line

   !> Plot x against a family's quantiles. `tau` is given where DATAPAC has a constant for it.
   subroutine probability_plot(routine, distribution, x, words, shape, counts, tau, centre)
      character(len=*), intent(in) :: routine
      procedure(family) :: distribution
      real(wp), intent(in) :: x(:)
      type(caption), intent(in) :: words
      real(wp), intent(in), optional :: shape, tau, centre
      integer, intent(in), optional :: counts(:)
      type(evaluation) :: e
      real(wp), allocatable :: w(:)
      real(wp) :: tails(4), length

      e = evaluation_of(routine, shape, counts)
      tails = tail_points
      call evaluate(distribution, e, tails)
      if (.not. plottable(e, x)) return
      length = tail_length(tails)
      if (present(tau)) length = tau
      w = uniform_medians(size(x))
      call evaluate(distribution, e, w)
      call draw(e, x, w, words, length, centre)
   end subroutine probability_plot

   !> Print the plot of x against the quantiles w, its caption and its line.
   subroutine draw(check, x, w, words, tau, centre)
      class(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:), w(:)
      type(caption), intent(in) :: words
      real(wp), intent(in), optional :: tau, centre
      character(len=:), allocatable :: title
      real(wp), allocatable :: y(:)
      type(line_fit) :: fit
      logical :: capitals

      if (all(w == w(1))) call check%complain("all the quantiles are equal at this parameter")
      allocate (y, source=sorted(x))
      fit = fit_line(check, y, w, centre)
      if (.not. check%failed) call scatter_plot(check, y, w)
      if (.not. check%failed) then
         title = trim(words%title)
         if (present(tau)) title = title//" (TAU = "//scientific(tau, 8)//")"
         call put(title//repeat(" ", words%gap)//trim(words%size_words)//" N = "//whole(size(x)))
         capitals = words%estimated == "ESTIMATED"
         call put(merge("PROBABILITY PLOT CORRELATION COEFFICIENT = ", &
                        "Probability plot correlation coefficient = ", capitals)// &
                  fixed(fit%correlation, 8, 5)//"     "//words%estimated// &
                  merge(" INTERCEPT = ", " intercept = ", capitals)// &
                  scientific(fit%intercept, 8)//"   "//words%estimated// &
                  merge(" SLOPE = ", " slope = ", capitals)//scientific(fit%slope, 8))
      end if
      call finish_report(check)
   end subroutine draw
end module datapac_probability_plot
