subroutine label_codes(labels, width, n, codes, firsts, distinct)
   use, intrinsic :: iso_fortran_env, only: int32
   use edapac_groups, only: number_labels
   implicit none
   integer, intent(in) :: width, n
   integer(int32), intent(in) :: labels(width, n)
   integer, intent(out) :: codes(n), firsts(n), distinct

   call number_labels(labels, codes, firsts, distinct)
end subroutine label_codes

subroutine renumber_codes(codes, n, numbers, distinct)
   use edapac_groups, only: renumber
   implicit none
   integer, intent(in) :: n, distinct, numbers(distinct)
   integer, intent(inout) :: codes(n)

   call renumber(codes, numbers)
end subroutine renumber_codes

subroutine gathered_groups(codes, values, n, groups, ends, order, gathered)
   use edapac_groups, only: gather_groups
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, groups, codes(n)
   real(wp), intent(in) :: values(n)
   integer, intent(out) :: ends(groups)
   integer, intent(inout) :: order(n)
   real(wp), intent(inout) :: gathered(n)

   call gather_groups(codes, values, ends, order, gathered)
end subroutine gathered_groups

subroutine padded_texts(bytes, total, columns, width, n, fit)
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_groups, only: pad_texts
   implicit none
   integer, intent(in) :: total, width, n
   integer(int8), intent(in) :: bytes(total)
   integer(int8), intent(inout) :: columns(width, n)
   logical, intent(out) :: fit

   call pad_texts(bytes, columns, fit)
end subroutine padded_texts

subroutine close_up_codes(codes, n, span, numbers)
   use edapac_groups, only: close_up
   implicit none
   integer, intent(in) :: n, span
   integer, intent(inout) :: codes(n)
   integer, intent(out) :: numbers(span)

   call close_up(codes, numbers)
end subroutine close_up_codes

subroutine integer_codes(labels, n, codes, levels, distinct)
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_groups, only: number_integers
   implicit none
   integer, intent(in) :: n
   integer(int64), intent(in) :: labels(n)
   integer, intent(out) :: codes(n), distinct
   integer(int64), intent(out) :: levels(n)

   call number_integers(labels, codes, levels, distinct)
end subroutine integer_codes

subroutine gaps_among(values, n, gaps)
   use edapac_gaps, only: count_gaps
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: values(n)
   integer, intent(out) :: gaps

   gaps = count_gaps(values)
end subroutine gaps_among

subroutine marked_values(marks, values, n, kept, positions, total)
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_gaps, only: keep_marked
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer(int8), intent(in) :: marks(n)
   real(wp), intent(in) :: values(n)
   real(wp), intent(out) :: kept(n)
   integer, intent(out) :: positions(n), total

   call keep_marked(marks, values, kept, positions, total)
end subroutine marked_values

subroutine reopen_gaps(positions, n, values, elements)
   use edapac_gaps, only: move_to_positions
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, elements, positions(n)
   real(wp), intent(inout) :: values(elements)

   call move_to_positions(positions, values)
end subroutine reopen_gaps
