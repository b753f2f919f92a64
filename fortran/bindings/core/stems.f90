subroutine written_values(y, n, data_epsilon, written)
   use edapac_decimal, only: restore_decimals
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: y(n), data_epsilon
   real(wp), intent(out) :: written(n)

   call restore_decimals(y, data_epsilon, written)
end subroutine written_values

!> The scale travels as five integers: the place, the digits to a line, the finest place, and the
!> first and last line. Each body travels as its two ends and its count of strays.
subroutine plan_stems(y, n, frequencies, tabulated, ends, batches, at_fences, bounds, &
                      place_given, place, digits_per_line, line_limit, in_order, &
                      codes, body_ends, strays, runs, status)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   use edapac_stem_leaves, only: most_runs
   use edapac_stem_plan, only: choose_stems, find_body, stem_body, stem_scale
   implicit none
   integer, intent(in) :: n, tabulated, batches, ends(batches), place, digits_per_line, line_limit
   real(wp), intent(in) :: y(n), bounds(2)
   integer(int64), intent(in) :: frequencies(tabulated)
   logical, intent(in) :: at_fences, place_given, in_order
   integer(int64), intent(out) :: codes(5)
   real(wp), intent(out) :: body_ends(2, batches)
   integer, intent(out) :: strays(0:batches), runs, status
   type(stem_body), allocatable :: bodies(:)
   type(stem_scale) :: scale
   integer :: batch, first

   allocate (bodies(batches))
   first = 1
   strays(0) = 0
   do batch = 1, batches
      bodies(batch) = find_body(y(first:ends(batch)), &
                                frequencies(first:min(ends(batch), tabulated)), at_fences, bounds)
      body_ends(:, batch) = [bodies(batch)%low, bodies(batch)%high]
      strays(batch) = strays(batch - 1) + bodies(batch)%strays
      first = ends(batch) + 1
   end do
   scale = stem_scale(place, digits_per_line)
   call choose_stems(y, ends, bodies, place_given, line_limit, scale, status)
   codes = [integer(int64) :: scale%place, scale%digits_per_line, scale%finest, &
            scale%first_line, scale%last_line]
   runs = 0
   if (status == 0) runs = most_runs(n, batches, tabulated > 0, scale, in_order)
end subroutine plan_stems

!> The runs of leaves and the strays of all batches lie end to end. A stray comes back as its
!> position in its batch, and in leaf units.
subroutine fill_stems(y, n, frequencies, tabulated, ends, batches, codes, body_ends, stray_ends, &
                      room, in_order, lines, counts, depths, median_lines, runs, run_ends, &
                      digits, repeats, strays, cut_strays)
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_decimal, only: cut_to_units
   use edapac_kinds, only: wp
   use edapac_stem_leaves, only: deal_leaves, line_depths
   use edapac_stem_plan, only: stem_scale
   implicit none
   integer, intent(in) :: n, tabulated, batches, ends(batches), stray_ends(0:batches), room, lines
   real(wp), intent(in) :: y(n), body_ends(2, batches)
   integer(int64), intent(in) :: frequencies(tabulated), codes(5)
   logical, intent(in) :: in_order
   integer(int64), intent(out) :: counts(lines, batches), depths(lines, batches), repeats(room)
   integer, intent(out) :: median_lines(batches), runs(lines, batches), run_ends(0:batches)
   integer(int8), intent(out) :: digits(room)
   integer, intent(out) :: strays(stray_ends(batches))
   integer(int64), intent(out) :: cut_strays(stray_ends(batches))
   type(stem_scale) :: scale
   integer :: batch, first

   scale = stem_scale(int(codes(1)), int(codes(2)), int(codes(3)), codes(4), codes(5))
   first = 1
   run_ends(0) = 0
   do batch = 1, batches
      associate (values => y(first:ends(batch)), body => body_ends(:, batch), &
                 times => frequencies(first:min(ends(batch), tabulated)), &
                 own => strays(stray_ends(batch - 1) + 1:stray_ends(batch)), &
                 done => run_ends(batch - 1))
         call deal_leaves(values, times, body, scale, in_order, counts(:, batch), runs(:, batch), &
                          digits(done + 1:), repeats(done + 1:), own)
         call line_depths(values, times, body, own, counts(:, batch), depths(:, batch), &
                          median_lines(batch))
         call cut_to_units(y(first + own), scale%place, &
                           cut_strays(stray_ends(batch - 1) + 1:stray_ends(batch)))
         run_ends(batch) = done + sum(runs(:, batch))
      end associate
      first = ends(batch) + 1
   end do
end subroutine fill_stems
