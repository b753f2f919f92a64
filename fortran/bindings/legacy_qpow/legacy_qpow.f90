!> Entry points that carry QPOW's blank COMMON block as arguments, and reach its cards and report.

subroutine call_calcfx(l, wanted, calculated, count, fx)
   use edapac_kinds, only: wp
   use edapac_qpow_shared, only: q3, q3calc, q4, q4calc, ifun
   implicit none
   real(wp), intent(in) :: l(2), wanted(2)
   real(wp), intent(inout) :: calculated(2)
   integer, intent(inout) :: count
   real(wp), intent(out) :: fx

   q3 = wanted(1)
   q4 = wanted(2)
   q3calc = calculated(1)
   q4calc = calculated(2)
   ifun = count
   call calcfx(2, l, fx)
   calculated = [q3calc, q4calc]
   count = ifun
end subroutine call_calcfx

subroutine call_fn2(lambdas, mean, variance)
   use edapac_kinds, only: wp
   use edapac_qpow_shared, only: mu, sigma2
   implicit none
   real(wp), intent(inout) :: lambdas(4)
   real(wp), intent(in) :: mean, variance

   mu = mean
   sigma2 = variance
   call fn2(lambdas)
end subroutine call_fn2

subroutine card_values(length, bytes, whole_first, fields, values, bad_columns)
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_kinds, only: wp
   use edapac_qpow_cards, only: read_card
   implicit none
   integer, intent(in) :: length, fields
   integer(int8), intent(in) :: bytes(length)
   logical, intent(in) :: whole_first
   real(wp), intent(out) :: values(fields)
   integer, intent(out) :: bad_columns(2)

   call read_card(transfer(bytes, repeat(" ", length)), whole_first, values, bad_columns)
end subroutine card_values

subroutine print_controls(maxit, escale, e)
   use edapac_kinds, only: wp
   use edapac_qpow_report, only: report_controls
   implicit none
   integer, intent(in) :: maxit
   real(wp), intent(in) :: escale, e(2)

   call report_controls(maxit, escale, e)
end subroutine print_controls

subroutine print_problem(lambdas, desired, calculated, minimum, start, evaluations)
   use edapac_kinds, only: wp
   use edapac_qpow_report, only: report_problem
   implicit none
   real(wp), intent(in) :: lambdas(4), desired(4), calculated(4), minimum, start(2)
   integer, intent(in) :: evaluations

   call report_problem(lambdas, desired, calculated, minimum, start, evaluations)
end subroutine print_problem
