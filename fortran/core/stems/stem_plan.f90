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
   use edapac_status, only: nothing_within_bounds, success, too_many_lines, unit_too_fine
   implicit none
   private
   public :: stem_body, stem_scale, find_body, choose_stems

   !> The values of a batch that go on the stems: the least, the greatest, and how many they are.
   !> The other elements, the strays, go on the LO and HI lines.
   type :: stem_body
      real(wp) :: low, high
      integer(int64) :: n
      integer :: strays
   end type stem_body

   !> A leaf counts 10**place. `finest` is the least place that the values allow.
   type :: stem_scale
      integer :: place, digits_per_line, finest = 0
      integer(int64) :: first_line = 0, last_line = 0
   end type stem_scale

   integer, parameter :: formats(3) = [2, 5, 10]  ! Leaf digits to a line.

contains

   !> The values within the inner fences, or else within the bounds. If those within the fences are
   !> all equal they give no scale, and nothing is set aside.
   pure function find_body(y, frequencies, at_fences, bounds) result(body)
      real(wp), contiguous, intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:)
      logical, intent(in) :: at_fences
      real(wp), intent(in) :: bounds(2)
      type(stem_body) :: body
      type(batch_summary) :: summary

      if (at_fences) then
         summary = summarize(y, frequencies=frequencies)
         body = stem_body(summary%minimum, summary%maximum, 0, 0)
         if (summary%lower_adjacent < summary%upper_adjacent) then
            body = stem_body(summary%lower_adjacent, summary%upper_adjacent, 0, &
                             summary%first_adjacent - 1 + size(y) - summary%last_adjacent)
         end if
      else
         body = stem_body(minval(y, mask=y >= bounds(1)), maxval(y, mask=y <= bounds(2)), 0, &
                          count(y < bounds(1) .or. y > bounds(2)))
      end if
      body%n = size(y) - body%strays
      if (size(frequencies) > 0) body%n = sum(frequencies, mask=y >= body%low .and. y <= body%high)
   end function find_body

   !> One scale and one set of lines for all the batches, as if their bodies were pooled.
   !> The place is chosen unless it is given, and the digits to a line if they are 0.
   pure subroutine choose_stems(y, ends, bodies, place_given, line_limit, scale, status)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: ends(:), line_limit
      type(stem_body), intent(in) :: bodies(:)
      logical, intent(in) :: place_given
      type(stem_scale), intent(inout) :: scale
      integer, intent(out) :: status
      type(stem_body) :: pooled
      integer(int64) :: lines(2)

      status = nothing_within_bounds
      if (all(bodies%n == 0)) return
      pooled = stem_body(minval(bodies%low, mask=bodies%n > 0), &
                         maxval(bodies%high, mask=bodies%n > 0), sum(bodies%n), 0)
      scale%finest = finest_exponent(pooled)
      if (.not. place_given) scale%place = choose_exponent(pooled, scale%digits_per_line)
      status = unit_too_fine
      if (scale%place < scale%finest) return
      if (scale%digits_per_line == 0) then
         scale%digits_per_line = choose_digits(pooled, scale%place)
         if (all_leaves_zero(y, ends, bodies, scale%place)) scale%digits_per_line = 10
      end if
      lines = line_range(pooled, scale%place, scale%digits_per_line)
      ! A batch of nothing but zeros has them on +0, whatever the others hold.
      if (any(bodies%low == 0 .and. bodies%n > 0)) lines(2) = max(lines(2), 0_int64)
      scale%first_line = lines(1)
      scale%last_line = lines(2)
      status = merge(success, too_many_lines, lines(2) - lines(1) < line_limit)
   end subroutine choose_stems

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
   pure integer function choose_exponent(body, digits_per_line) result(place)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: digits_per_line
      type(nice_scale) :: scale
      real(wp), allocatable :: widths(:)
      real(wp) :: units

      if (body%low < body%high) then
         widths = real(formats, wp)
         if (digits_per_line > 0) widths = [real(digits_per_line, wp)]
         scale = choose_scale(body%low, body%high, widths, most_lines(body), minus_zero=.true.)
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

   !> The fewest digits to a line that keep the display short; 10 for a single value.
   pure integer function choose_digits(body, place) result(digits_per_line)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: place
      integer(int64) :: ends(2)
      integer :: choice

      do choice = 1, size(formats)
         digits_per_line = formats(choice)
         ends = line_range(body, place, digits_per_line)
         if (body%high == 0) ends(2) = 0  ! The book's count always allows for the +0 line.
         if (ends(2) - ends(1) < most_lines(body)) exit
      end do
      if (body%low == body%high) digits_per_line = 10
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

   pure integer function most_lines(body)
      type(stem_body), intent(in) :: body

      most_lines = max(1, int(10*log10(real(body%n, wp)) + 1.0e-12_wp))
   end function most_lines

   pure logical function all_leaves_zero(y, ends, bodies, place)
      real(wp), contiguous, intent(in) :: y(:)
      integer, intent(in) :: ends(:), place
      type(stem_body), intent(in) :: bodies(:)
      integer(int64) :: cut(256)
      integer :: batch, start, last

      all_leaves_zero = .false.
      last = 0
      do batch = 1, size(ends)
         do start = last + 1, ends(batch), size(cut)
            last = min(ends(batch), start + size(cut) - 1)
            associate (values => y(start:last), body => bodies(batch))
               call cut_to_units(values, place, cut(:size(values)))
               if (any(mod(cut(:size(values)), 10_int64) /= 0 &
                       .and. values >= body%low .and. values <= body%high)) return
            end associate
         end do
      end do
      all_leaves_zero = .true.
   end function all_leaves_zero

end module edapac_stem_plan
