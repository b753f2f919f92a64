!> Which values go on the stems, and at what scale (Velleman and Hoaglin, section 1.8).
!>
!> Lines and leaves are numbered outwards from the +0 stem: 0 is the first at or above zero, and
!> -1 is the first below it, which belongs to the -0 stem.
module edapac_stem_plan
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_decimal, only: cut_to_units, decade, decimal_fuzz, in_units
   use edapac_hinges, only: batch_summary, summarize
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: choose_scale, nice_scale
   implicit none
   private
   public :: stem_body, within_fences, within_bounds, finest_exponent, choose_exponent
   public :: choose_digits, line_range

   !> The least and greatest value on the stems, and the counts on the LO and HI lines.
   type :: stem_body
      real(wp) :: low, high
      integer :: below, above
   end type stem_body

   integer, parameter :: formats(3) = [2, 5, 10]  ! Leaf digits to a line.

contains

   !> The adjacent values; or the extremes, if those are equal and so give no scale.
   pure function within_fences(y) result(body)
      real(wp), contiguous, intent(in) :: y(:)
      type(stem_body) :: body
      type(batch_summary) :: summary

      summary = summarize(y)
      if (summary%lower_adjacent < summary%upper_adjacent) then
         body = stem_body(summary%lower_adjacent, summary%upper_adjacent, &
                          summary%first_adjacent - 1, size(y) - summary%last_adjacent)
      else
         body = stem_body(summary%minimum, summary%maximum, 0, 0)
      end if
   end function within_fences

   !> The values from bounds(1) to bounds(2).
   pure function within_bounds(y, bounds) result(body)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: bounds(2)
      type(stem_body) :: body

      body = stem_body(minval(y, mask=y >= bounds(1)), maxval(y, mask=y <= bounds(2)), &
                       count(y < bounds(1)), count(y > bounds(2)))
   end function within_bounds

   !> The power of ten of the last decimal place that the values on the stems really have.
   pure integer function finest_exponent(body)
      type(stem_body), intent(in) :: body
      real(wp) :: largest

      largest = max(-body%low, body%high)
      finest_exponent = decade(nearest(0.0_wp, 1.0_wp)) + 1
      if (largest == 0) return
      finest_exponent = max(finest_exponent, decade(largest) + 1 - precision(largest))
      if (exponent(largest) <= digits(largest)) finest_exponent = min(finest_exponent, 0)
   end function finest_exponent

   !> The power of ten of the leaf unit, for the given digits to a line, or for any if that is 0.
   pure integer function choose_exponent(body, n, digits_per_line) result(place)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: n, digits_per_line
      type(nice_scale) :: scale
      real(wp), allocatable :: widths(:)
      real(wp) :: units

      if (body%low < body%high) then
         widths = pack(real(formats, wp), formats == digits_per_line .or. digits_per_line == 0)
         scale = choose_scale(body%low, body%high, widths, most_lines(body, n), minus_zero=.true.)
         place = scale%exponent
      else if (body%low == 0) then
         place = 0
      else
         ! With no range to go by, show the one value's own digits: from two to six of them.
         do place = decade(body%low) - 1, decade(body%low) - 4, -1
            units = in_units(body%low, place)
            if (abs(units - anint(units)) <= decimal_fuzz*abs(units)) exit
         end do
      end if
      place = max(place, finest_exponent(body))
   end function choose_exponent

   !> The fewest digits to a line that keep the display short; 10 if every leaf is zero.
   pure integer function choose_digits(y, body, place) result(digits_per_line)
      real(wp), contiguous, intent(in) :: y(:)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: place
      integer(int64) :: ends(2)
      integer :: choice

      do choice = 1, size(formats)
         digits_per_line = formats(choice)
         ends = line_range(body, place, digits_per_line)
         if (body%high == 0) ends(2) = 0  ! The book's count always allows for the +0 line.
         if (ends(2) - ends(1) < most_lines(body, size(y))) exit
      end do
      if (body%low == body%high .or. all_leaves_zero(y, body, place)) digits_per_line = 10
   end function choose_digits

   !> The numbers of the first and the last line. Zeros stay on -0 if no stem value is above them.
   pure function line_range(body, place, digits_per_line) result(ends)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: place, digits_per_line
      integer(int64) :: ends(2)

      call cut_to_units([body%low, body%high], place, ends)
      ends = ends/digits_per_line
      if (body%low < 0) ends = ends - merge(1, 0, [body%low, body%high] <= 0)
   end function line_range

   pure integer function most_lines(body, n)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: n

      most_lines = max(1, int(10*log10(real(n - body%below - body%above, wp)) + 1.0e-12_wp))
   end function most_lines

   pure logical function all_leaves_zero(y, body, place)
      real(wp), contiguous, intent(in) :: y(:)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: place
      integer(int64) :: cut(256)
      integer :: start

      all_leaves_zero = .false.
      do start = 1, size(y), size(cut)
         associate (values => y(start:min(size(y), start + size(cut) - 1)))
            call cut_to_units(values, place, cut(:size(values)))
            if (any(mod(cut(:size(values)), 10_int64) /= 0 &
                    .and. values >= body%low .and. values <= body%high)) return
         end associate
      end do
      all_leaves_zero = .true.
   end function all_leaves_zero

end module edapac_stem_plan
