!> Fit the family that has `width` parameters to each batch. A column of `statuses` is a fit's
!> status, its remark, and the status of its standard errors.
subroutine fit_members(n, values, batches, ends, width, by_likelihood, parameters, errors, &
                       log_likelihoods, ties, statuses)
   use edapac_kinds, only: wp
   use edapac_distribution_fit, only: distribution_fit, fit_distribution
   use edapac_distribution_flags, only: clear_flags
   implicit none
   integer, intent(in) :: n, batches, ends(batches), width
   logical, intent(in) :: by_likelihood
   real(wp), intent(in) :: values(n)
   real(wp), intent(out) :: parameters(width, batches), errors(width, batches)
   real(wp), intent(out) :: log_likelihoods(batches), ties(batches)
   integer, intent(out) :: statuses(3, batches)

   type(distribution_fit) :: fit
   integer :: j, first

   first = 1
   do j = 1, batches
      call fit_distribution(width, by_likelihood, values(first:ends(j)), fit)
      parameters(:, j) = fit%parameters(:width)
      errors(:, j) = fit%errors(:width)
      log_likelihoods(j) = fit%log_likelihood
      ties(j) = fit%tie
      statuses(:, j) = [fit%status, fit%remark, fit%errors_status]
      first = ends(j) + 1
   end do
   call clear_flags()
end subroutine fit_members

!> Whether a member that was fitted elsewhere has collapsed, and if so the values to fit instead.
subroutine check_collapse(n, sorted, width, parameters, status, tie, untied)
   use edapac_kinds, only: wp
   use edapac_distribution_flags, only: clear_flags
   use edapac_family, only: evaluate, family, want_score
   use edapac_members, only: construct
   use edapac_status, only: success
   use edapac_ties, only: count_ties, has_collapsed, untie
   implicit none
   integer, intent(in) :: n, width
   real(wp), intent(in) :: sorted(n), parameters(width)
   integer, intent(out) :: status
   real(wp), intent(out) :: tie, untied(n)

   class(family), allocatable :: member
   real(wp), allocatable :: distinct(:), counts(:), scores(:)

   call construct(parameters, member)
   call count_ties(sorted, distinct, counts)
   call untie(distinct, counts, untied, tie, status)
   allocate (scores, mold=distinct)
   call evaluate(member, want_score, distinct, scores)
   if (.not. has_collapsed(member, distinct, counts, scores)) status = success
   call clear_flags()
end subroutine check_collapse
