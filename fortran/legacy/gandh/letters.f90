!> The published routines that find and rearrange letter values.

!> Depths and letter values of X, which is taken to be sorted. NLV is 0 unless N is 4 to 24576.
subroutine lvals(x, n, d, xlv, nlv)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: max_letters
   use edapac_letter_values, only: average_letters, letter_count, letter_depths, letter_ranks
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: d(max_letters), xlv(max_letters, 2)
   integer, intent(out) :: nlv
   real(wp) :: picked(2, max_letters, 2)
   integer :: ranks(2, max_letters, 2), row, side

   nlv = 0
   if (n < 4 .or. n > 24576) return
   nlv = letter_count(n)
   d(:nlv) = letter_depths(n, nlv)
   ranks(:, :nlv, :) = letter_ranks(n, nlv)
   do concurrent(row=1:nlv, side=1:2)
      picked(:, row, side) = x(ranks(:, row, side))
   end do
   xlv(:nlv, :) = average_letters(picked(:, :nlv, :), as_printed=.true.)
end subroutine lvals

!> The tail areas of DEPTHS in a sample of N.
subroutine dtop(depths, nlv, n, pval)
   use edapac_kinds, only: wp
   use edapac_shape_steps, only: tail_area
   implicit none
   integer, intent(in) :: nlv, n
   real(wp), intent(in) :: depths(nlv)
   real(wp), intent(out) :: pval(nlv)

   pval = tail_area(depths, n)
end subroutine dtop

!> The 2 NLV - 1 letter values in one vector, from the lowest to the highest.
subroutine lvtoq(vlpair, nlv, q)
   use edapac_kinds, only: wp
   use edapac_gandh_formulas, only: max_letters
   implicit none
   integer, intent(in) :: nlv
   real(wp), intent(in) :: vlpair(max_letters, 2)
   real(wp), intent(inout) :: q(2*max_letters - 1)

   if (nlv > max_letters) then  ! Only the median is stored, and only if it has a place.
      if (nlv <= size(q)) q(nlv) = vlpair(1, 1)
   else if (nlv >= 1) then
      q(:2*nlv - 1) = [vlpair(nlv:1:-1, 1), vlpair(2:nlv, 2)]
   end if
end subroutine lvtoq
