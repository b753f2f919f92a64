!> Fitting one of the three families to a batch, by maximum likelihood or by L-moments.
module edapac_distribution_fit
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity, not_a_number
   use edapac_family, only: evaluate, family, want_log_pdf
   use edapac_l_moments, only: fit_l_moments
   use edapac_likelihood, only: likelihood, member_at
   use edapac_likelihood_search, only: candidate, search
   use edapac_members, only: construct
   use edapac_sorting, only: sort
   use edapac_standard_errors, only: find_standard_errors
   use edapac_status, only: collapsed_on_ties, fit_overflows, no_maximum, no_spread_to_fit, &
                            not_by_likelihood, success
   use edapac_ties, only: spread_ties
   implicit none
   private
   public :: fit_distribution

   type, public :: distribution_fit
      !> In SciPy's order, as in edapac_members.
      real(wp) :: parameters(6) = not_a_number, errors(6) = not_a_number
      real(wp) :: log_likelihood = not_a_number
      !> The commonest value, which `collapsed_on_ties` quotes.
      real(wp) :: tie = not_a_number
      !> Why there is no fit; what a user of the fit should know; why there are no standard errors.
      integer :: status = success, remark = success, errors_status = not_by_likelihood
   end type distribution_fit

contains

   subroutine fit_distribution(width, by_likelihood, values, fit)
      integer, intent(in) :: width
      logical, intent(in) :: by_likelihood
      real(wp), contiguous, intent(in) :: values(:)
      type(distribution_fit), intent(out) :: fit

      class(family), allocatable :: member
      real(wp), allocatable :: sorted(:)

      sorted = values
      call sort(sorted)
      associate (range => sorted(size(sorted)) - sorted(1))
         if (range == 0) fit%status = no_spread_to_fit
         if (range == infinity) fit%status = fit_overflows
      end associate
      if (fit%status /= success) return
      if (by_likelihood) then
         call fit_likelihood(width, sorted, fit)
      else
         call fit_l_moments(width, sorted, fit%parameters(:width), fit%remark)
      end if
      call construct(fit%parameters(:width), member)
      if (member%valid) then
         fit%log_likelihood = log_likelihood(member, sorted)
      else
         fit = distribution_fit(status=fit_overflows)
      end if
   end subroutine fit_distribution

   subroutine fit_likelihood(width, sorted, fit)
      integer, intent(in) :: width
      real(wp), contiguous, intent(in) :: sorted(:)
      type(distribution_fit), intent(inout) :: fit

      type(likelihood) :: hill
      type(candidate) :: best
      real(wp), allocatable :: spread_out(:)
      logical :: found

      call search(width, sorted, hill, best, found)
      if (found) then
         call find_standard_errors(hill, best%point, fit%errors(:width), fit%errors_status)
      else if (size(hill%x) < size(sorted)) then
         fit%remark = collapsed_on_ties
         fit%tie = hill%x(maxloc(hill%weights, 1))
         allocate (spread_out(size(sorted)))
         call spread_ties(hill%x, hill%weights, spread_out)
         call search(width, spread_out, hill, best, found)
      else
         fit%remark = no_maximum
      end if
      if (fit%remark /= success) fit%errors_status = fit%remark
      call cover(width, best, [sorted(1), sorted(size(sorted))], fit%parameters(:width))
   end subroutine fit_likelihood

   !> The candidate's parameters, widened if their rounding leaves an extreme value outside.
   subroutine cover(width, best, extremes, parameters)
      integer, intent(in) :: width
      type(candidate), intent(in) :: best
      real(wp), intent(in) :: extremes(2)
      real(wp), intent(out) :: parameters(width)

      class(family), allocatable :: member
      real(wp) :: margin
      integer :: attempt

      margin = 0
      do attempt = 1, 20
         parameters = member_at(width, best%pins + [-margin, margin], best%point)
         call construct(parameters, member)
         if (log_likelihood(member, extremes) > -infinity) return
         margin = 2*margin + spacing(maxval(abs(best%pins)))
      end do
   end subroutine cover

   pure real(wp) function log_likelihood(member, values)
      class(family), intent(in) :: member
      real(wp), contiguous, intent(in) :: values(:)

      real(wp), allocatable :: terms(:)

      allocate (terms(size(values)))
      call evaluate(member, want_log_pdf, values, terms)
      log_likelihood = sum(terms)
   end function log_likelihood
end module edapac_distribution_fit
