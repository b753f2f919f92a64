subroutine reexpressed(y, n, start, power, expressed, status, culprit)
   use edapac_kinds, only: wp
   use edapac_ladder, only: reexpress_checked
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), start, power
   real(wp), intent(out) :: expressed(n)
   integer, intent(out) :: status, culprit

   call reexpress_checked(y, start, power, expressed, status, culprit)
end subroutine reexpressed

subroutine mid_ladder(y, n, start, powers, rungs, rows, depths, mids, skewness, rung, status, &
                      culprit)
   use edapac_kinds, only: wp
   use edapac_ladder, only: ladder_of_mids
   use edapac_letter_values, only: letter_depths
   implicit none
   integer, intent(in) :: n, rungs, rows
   real(wp), intent(in) :: y(n), start, powers(rungs)
   real(wp), intent(out) :: depths(rows), mids(rows, rungs), skewness(rungs)
   integer, intent(out) :: rung, status, culprit

   depths = letter_depths(n, rows)
   call ladder_of_mids(y, start, powers, mids, skewness, rung, status, culprit)
end subroutine mid_ladder
