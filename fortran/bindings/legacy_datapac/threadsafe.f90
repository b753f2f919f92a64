!> Calls by name of the routines that share no state. They hand back their diagnostic
!> instead of printing it, so they need no lock.

!> Replace each element of x by a distribution's cdf, pdf, ppf or sf.
subroutine datapac_evaluate(routine, n, x, shape, counts, message)
   use datapac_bernoulli, only: binomial, geometric, negative_binomial
   use datapac_cauchy, only: cauchy
   use datapac_checks, only: message_length
   use datapac_chi_square, only: chi_square
   use datapac_evaluation, only: evaluate, evaluation, evaluation_of, family
   use datapac_exponential, only: double_exponential, exponential
   use datapac_extreme_value, only: frechet, gumbel, weibull
   use datapac_fisher, only: fisher
   use datapac_gamma, only: gamma_family
   use datapac_lambda, only: tukey_lambda
   use datapac_logistic, only: logistic
   use datapac_normal, only: half_normal, lognormal, normal
   use datapac_pareto, only: pareto
   use datapac_poisson, only: poisson
   use datapac_student, only: student
   use datapac_uniform, only: uniform
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n, counts(2)
   real, intent(inout) :: x(n)
   real, intent(in) :: shape
   character(len=message_length), intent(out) :: message
   procedure(family), pointer :: distribution
   type(evaluation) :: e

   select case (routine(:3))
   case ("BIN")
      distribution => binomial
   case ("CAU")
      distribution => cauchy
   case ("CHS")
      distribution => chi_square
   case ("DEX")
      distribution => double_exponential
   case ("EV1")
      distribution => gumbel
   case ("EV2")
      distribution => frechet
   case ("EXP")
      distribution => exponential
   case ("FCD")
      distribution => fisher
   case ("GAM")
      distribution => gamma_family
   case ("GEO")
      distribution => geometric
   case ("HFN")
      distribution => half_normal
   case ("LAM")
      distribution => tukey_lambda
   case ("LGN")
      distribution => lognormal
   case ("LOG")
      distribution => logistic
   case ("NBC", "NBP")
      distribution => negative_binomial
   case ("NOR")
      distribution => normal
   case ("PAR")
      distribution => pareto
   case ("POI")
      distribution => poisson
   case ("TCD", "TPP")
      distribution => student
   case ("WEI")
      distribution => weibull
   case default
      distribution => uniform
   end select
   e = evaluation_of(trim(routine), shape, counts)
   call evaluate(distribution, e, x)
   message = e%message
end subroutine datapac_evaluate

subroutine datapac_statistic(routine, n, x, y, options, iwrite, value, message, line)
   use datapac_checks, only: message_length, verdict
   use datapac_statistics, only: sentence, statistic
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n, iwrite
   real, intent(in) :: x(n), y(n), options(2)
   real, intent(out) :: value
   character(len=message_length), intent(out) :: message, line
   type(verdict) :: check

   check = verdict(routine)
   value = statistic(check, x, y, options)
   message = check%message
   line = ""
   if (iwrite /= 0 .and. value == value) line = sentence(routine, n, value)
end subroutine datapac_statistic

subroutine datapac_rearrange(routine, n, x, m, carried, message)
   use datapac_checks, only: message_length, verdict
   use datapac_ordering, only: rearrange
   implicit none
   character(len=6), intent(in) :: routine
   integer, intent(in) :: n, m
   real, intent(inout) :: x(n), carried(m)
   character(len=message_length), intent(out) :: message
   type(verdict) :: check

   check = verdict(routine)
   call rearrange(check, x, carried)
   message = check%message
end subroutine datapac_rearrange

subroutine datapac_medians(n, length, x, message)
   use datapac_checks, only: message_length, verdict
   use datapac_uniform, only: fill_medians
   implicit none
   integer, intent(in) :: n, length
   real, intent(out) :: x(length)
   character(len=message_length), intent(out) :: message
   type(verdict) :: check

   call fill_medians(check, n, x)
   message = check%message
end subroutine datapac_medians
