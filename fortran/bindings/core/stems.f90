subroutine written_values(y, n, bits, written)
   use edapac_decimal, only: as_written
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, bits
   real(wp), intent(in) :: y(n)
   real(wp), intent(out) :: written(n)
   integer :: i

   do i = 1, n
      written(i) = as_written(y(i), bits)
   end do
end subroutine written_values

!> The body of a display, as its two ends and its two counts of strays, and its finest unit.
subroutine find_body(y, n, at_fences, bounds, ends, outside, finest)
   use edapac_kinds, only: wp
   use edapac_stem_plan, only: finest_exponent, stem_body, within_bounds, within_fences
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), bounds(2)
   logical, intent(in) :: at_fences
   real(wp), intent(out) :: ends(2)
   integer, intent(out) :: outside(2), finest
   type(stem_body) :: body

   if (at_fences) then
      body = within_fences(y)
   else
      body = within_bounds(y, bounds)
   end if
   ends = [body%low, body%high]
   outside = [body%below, body%above]
   finest = 0
   if (sum(outside) < n) finest = finest_exponent(body)
end subroutine find_body

!> Choose the unit's exponent unless it is given, and the digits to a line if they are 0.
subroutine plan_stems(y, n, ends, outside, place_given, place, digits_per_line, lines)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_stem_plan, only: choose_digits, choose_exponent, line_range, stem_body
   implicit none
   integer, intent(in) :: n, outside(2)
   real(wp), intent(in) :: y(n), ends(2)
   logical, intent(in) :: place_given
   integer, intent(inout) :: place, digits_per_line
   integer(int64), intent(out) :: lines(2)
   type(stem_body) :: body

   body = stem_body(ends(1), ends(2), outside(1), outside(2))
   if (.not. place_given) place = choose_exponent(body, n, digits_per_line)
   if (digits_per_line == 0) digits_per_line = choose_digits(y, body, place)
   lines = line_range(body, place, digits_per_line)
end subroutine plan_stems

!> The leaves come back as characters, and the strays both as values and in leaf units.
subroutine fill_stems(y, n, ends, below, above, place, digits_per_line, in_order, lines, &
                      counts, depths, median_line, leaves, strays, cut_strays)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_decimal, only: cut_to_units
   use edapac_kinds, only: wp
   use edapac_stem_leaves, only: deal_leaves, line_depths
   use edapac_stem_plan, only: stem_body
   implicit none
   integer, intent(in) :: n, below, above, place, digits_per_line, lines
   real(wp), intent(in) :: y(n), ends(2)
   logical, intent(in) :: in_order
   integer, intent(out) :: counts(lines), depths(lines), median_line
   integer(int8), intent(out) :: leaves(n - below - above)
   real(wp), intent(out) :: strays(below + above)
   integer(int64), intent(out) :: cut_strays(below + above)

   call deal_leaves(y, stem_body(ends(1), ends(2), below, above), place, digits_per_line, &
                    in_order, counts, leaves, strays)
   leaves = leaves + iachar("0", int8)
   call line_depths(n, below, counts, depths, median_line)
   call cut_to_units(strays, place, cut_strays)
end subroutine fill_stems
