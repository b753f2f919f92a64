subroutine reexpress_in_place(y, n, power)
   use edapac_kinds, only: wp
   use edapac_ladder, only: reexpress
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: y(n)
   real(wp), intent(in) :: power

   call reexpress(y, power)
end subroutine reexpress_in_place

subroutine mid_ladder(y, n, start, powers, rungs, rows, depths, mids, skewness)
   use edapac_kinds, only: wp
   use edapac_ladder, only: ladder_of_mids
   use edapac_letter_values, only: letter_depths
   implicit none
   integer, intent(in) :: n, rungs, rows
   real(wp), intent(in) :: y(n), start, powers(rungs)
   real(wp), intent(out) :: depths(rows), mids(rows, rungs), skewness(rungs)

   depths = letter_depths(n, rows)
   call ladder_of_mids(y, start, powers, mids, skewness)
end subroutine mid_ladder
