!> Fitting one of the three families to a batch, by maximum likelihood or by L-moments.
module edapac_distribution_fit
   use edapac_kinds, only: wp
   use edapac_climbers, only: climber
   use edapac_elementary, only: infinity, not_a_number
   use edapac_family, only: evaluate, family, want_log_pdf
   use edapac_l_moments, only: fit_l_moments
   use edapac_likelihood, only: likelihood, member_at
   use edapac_likelihood_search, only: search
   use edapac_members, only: construct
   use edapac_sorting, only: sort
   use edapac_standard_errors, only: find_standard_errors
   use edapac_status, only: collapsed_on_ties, fit_overflows, no_maximum, no_spread_to_fit, &
                            not_by_likelihood, success
   use edapac_ties, only: is_merely_rounded, untie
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

      type(distribution_fit) :: by_l_moments
      real(wp), allocatable :: sorted(:)

      sorted = values
      call sort(sorted)
      associate (range => sorted(size(sorted)) - sorted(1))
         if (range == 0) fit%status = no_spread_to_fit
         if (range == infinity) fit%status = fit_overflows
      end associate
      if (fit%status /= success) return
      call fit_l_moments(width, sorted, fit%parameters(:width), fit%remark)
      fit%log_likelihood = log_likelihood(fit%parameters(:width), sorted)
      if (by_likelihood) then
         by_l_moments = fit
         call fit_likelihood(width, sorted, fit)
         ! In a small sample, the only way up from the L-moments' member may lead to a spike.
         if (by_l_moments%log_likelihood > fit%log_likelihood + 1.0e-6_wp &
             .and. all(fit%errors_status /= [success, collapsed_on_ties])) then
            fit = distribution_fit(by_l_moments%parameters, remark=fit%remark, &
                                   log_likelihood=by_l_moments%log_likelihood, &
                                   errors_status=no_maximum)
         end if
      end if
      if (fit%log_likelihood /= fit%log_likelihood) fit = distribution_fit(status=fit_overflows)
   end subroutine fit_distribution

   subroutine fit_likelihood(width, sorted, fit)
      integer, intent(in) :: width
      real(wp), contiguous, intent(in) :: sorted(:)
      type(distribution_fit), intent(out) :: fit

      type(likelihood) :: hill
      type(climber) :: best
      real(wp), allocatable :: untied(:)

      call search(width, sorted, hill, best)
      if (best%arrived) then
         call find_standard_errors(hill, best%point, fit%errors(:width), fit%errors_status)
      else
         allocate (untied(size(sorted)))
         call untie(hill%x, hill%weights, untied, fit%tie, fit%remark)
         fit%errors_status = fit%remark
         if (is_merely_rounded(hill%weights)) fit%remark = success
         if (fit%errors_status == collapsed_on_ties) call search(width, untied, hill, best)
      end if
      call cover(width, best, [sorted(1), sorted(size(sorted))], fit%parameters(:width))
      fit%log_likelihood = log_likelihood(fit%parameters(:width), sorted)
   end subroutine fit_likelihood

   !> The climber's parameters, widened if their rounding leaves an extreme value outside.
   subroutine cover(width, best, extremes, parameters)
      integer, intent(in) :: width
      type(climber), intent(in) :: best
      real(wp), intent(in) :: extremes(2)
      real(wp), intent(out) :: parameters(width)

      real(wp) :: margin
      integer :: attempt

      margin = 0
      do attempt = 1, 20
         parameters = member_at(width, best%pins + [-margin, margin], best%point)
         if (log_likelihood(parameters, extremes) > -infinity) return
         margin = 2*margin + spacing(maxval(abs(best%pins)))
      end do
   end subroutine cover

   !> NaN if the parameters are not valid.
   real(wp) function log_likelihood(parameters, values)
      real(wp), intent(in) :: parameters(:)
      real(wp), contiguous, intent(in) :: values(:)

      class(family), allocatable :: member
      real(wp), allocatable :: terms(:)

      call construct(parameters, member)
      allocate (terms(size(values)))
      call evaluate(member, want_log_pdf, values, terms)
      log_likelihood = sum(terms)
   end function log_likelihood
end module edapac_distribution_fit
