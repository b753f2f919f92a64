!> How a family of distributions is asked for one of its functions.
!>
!> A family is one procedure. It checks its parameters, and computes the function wanted.
!> The published functions, the generators and the probability plots all go through it.
module datapac_evaluation
   use datapac_checks, only: any_number, interval, real_type, unset, verdict
   use datapac_text, only: report
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: evaluation, family, evaluation_of, evaluated, evaluate

   integer, parameter, public :: cdf = 1, pdf = 2, ppf = 3, sparsity = 4

   type, extends(verdict) :: evaluation
      integer :: wanted = ppf
      real(wp) :: shape = 0  !< the real parameter, if the family has one
      integer :: counts(2) = 1  !< its integer parameters
      real(wp) :: x = 0  !< the argument: a value, or a probability
      real(wp) :: y = 0  !< the result, which is 0 unless the family sets it
   contains
      procedure :: within
   end type evaluation

   abstract interface
      subroutine family(e)
         import :: evaluation
         implicit none
         type(evaluation), intent(inout) :: e
      end subroutine family
   end interface

contains

   !> The end of the routine's name says what is wanted. Plots and generators want quantiles.
   pure type(evaluation) function evaluation_of(routine, shape, counts) result(e)
      character(len=*), intent(in) :: routine
      real(wp), intent(in), optional :: shape
      integer, intent(in), optional :: counts(:)

      e%routine = routine
      if (routine(len(routine) - 2:) == "CDF") e%wanted = cdf
      if (routine(len(routine) - 2:) == "PDF") e%wanted = pdf
      if (routine(len(routine) - 1:) == "SF") e%wanted = sparsity
      if (present(shape)) e%shape = shape
      if (present(counts)) e%counts(:size(counts)) = counts
   end function evaluation_of

   !> Whether the argument is allowed. If not, the result is `outside`, or `above` on that side.
   logical function within(e, allowed, outside, above)
      class(evaluation), intent(inout) :: e
      type(interval), intent(in) :: allowed
      real(wp), intent(in), optional :: outside, above

      within = allowed%low <= e%x .and. e%x <= allowed%high
      if (within) return
      within = e%accepts(merge("X", "P", e%wanted == cdf .or. e%wanted == pdf), e%x, allowed)
      if (present(outside)) e%y = outside
      if (present(above) .and. e%x > allowed%high) e%y = above
   end function within

   !> Replace each argument by its result. This prints nothing: `e` keeps the first complaint.
   subroutine evaluate(distribution, e, values)
      procedure(family) :: distribution
      type(evaluation), intent(inout) :: e
      real(wp), intent(inout) :: values(:)
      integer :: i

      do i = 1, size(values)
         if (mod(i, 16) == 0) call allow_interrupt(100)
         e%x = values(i)
         e%y = 0
         if (e%within(any_number, unset)) call distribution(e)
         if (e%shape /= e%shape) e%y = unset
         if (e%y /= e%y) call e%complain("the result cannot be computed in "//real_type)
         values(i) = e%y
      end do
   end subroutine evaluate

   !> One result, with its diagnostic printed.
   real(wp) function evaluated(routine, distribution, x, shape, counts)
      character(len=*), intent(in) :: routine
      procedure(family) :: distribution
      real(wp), intent(in) :: x
      real(wp), intent(in), optional :: shape
      integer, intent(in), optional :: counts(:)
      type(evaluation) :: e
      real(wp) :: values(1)

      e = evaluation_of(routine, shape, counts)
      values = x
      call evaluate(distribution, e, values)
      call report(e)
      evaluated = values(1)
   end function evaluated
end module datapac_evaluation
