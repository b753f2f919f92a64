!> The printed stem-and-leaf display: its choice of scale, and its lines.
module abcs_stem_display
   use, intrinsic :: iso_fortran_env, only: int64
   use abcs_numbers, only: checked_integer_part, printed_scale, saturated_floor
   use abcs_page, only: epsi, number_width, pmax, print_line, put_number, put_text, write_record
   use abcs_stem_parts, only: end_of_line, print_heading, print_strays, put_depth, put_stem
   use edapac_hinges, only: batch_summary, summarize_sorted
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: nice_scale
   implicit none
   private
   public :: print_display

   !> Only an absurd EPSI reaches this limit, which keeps the output short.
   integer, parameter :: line_limit = 10000

   !> The ranks of the first and last value on the stems, and the values that set the scale.
   type :: stem_range
      integer :: first, last
      real(wp) :: low, high
   end type stem_range

contains

   !> Display y, given its values in order. scaled receives them in leaf units.
   subroutine print_display(y, sorted, scaled, to_extremes, gap, err)
      real(wp), intent(in) :: y(:), sorted(:)
      integer, intent(inout) :: scaled(:), err
      logical, intent(in) :: to_extremes
      integer, intent(in) :: gap
      type(stem_range) :: body
      type(nice_scale) :: scale
      integer :: i, digits_per_line, next

      body = range_of_stems(y, sorted, to_extremes)
      scale = scale_of_stems(body, err)
      if (err /= 0) return
      do i = 1, size(y)
         scaled(i) = checked_integer_part(sorted(i)/scale%unit, err)
      end do
      if (err /= 0) return
      if (scale%mantissa /= 10 .and. all(mod(scaled(body%first:body%last), 10) == 0)) then
         call widen_to_whole_stems(scale, body, err)
      end if
      digits_per_line = checked_integer_part(scale%mantissa, err)

      call print_heading(scale%unit, err)
      if (err == 0 .and. body%first > 1) call list(scaled(:body%first - 1), high_end=.false.)
      if (err /= 0) return
      call print_stems(sorted, scaled, body, scale%positions, digits_per_line, gap, next, err)
      if (next == 0) return
      if (next <= size(y)) call list(scaled(next:), high_end=.true.)
      call write_record("")

   contains

      subroutine list(strays, high_end)
         integer, intent(in) :: strays(:)
         logical, intent(in) :: high_end
         integer :: width

         width = max(number_width(strays(1)), number_width(strays(size(strays))))
         call print_strays(strays, width, high_end, gap, err)
      end subroutine list

   end subroutine print_display

   !> The adjacent values; or all the data, if that is asked for or those give no range.
   function range_of_stems(y, sorted, to_extremes) result(body)
      real(wp), intent(in) :: y(:), sorted(:)
      logical, intent(in) :: to_extremes
      type(stem_range) :: body
      type(batch_summary) :: summary
      logical :: search_overruns, scaling_hangs
      integer :: n

      n = size(y)
      summary = summarize_sorted(sorted, as_printed=.true.)
      body = stem_range(summary%first_adjacent, summary%last_adjacent, &
                        summary%lower_adjacent, summary%upper_adjacent)
      if (body%high > body%low .and. .not. to_extremes) return

      ! STMNLF-1: the ends of the unsorted data stand in for the extremes. Where the printed
      ! program is undefined (YINFO-3, STMNLF-7), the true extremes are used.
      search_overruns = summary%inner_fences(1) >= sorted(n) &
                        .or. summary%inner_fences(2) <= sorted(1)
      scaling_hangs = y(n) <= y(1) .and. y(1) >= -1 .and. y(1) < 0
      if (search_overruns .or. scaling_hangs) then
         body = stem_range(1, n, sorted(1), sorted(n))
      else
         body = stem_range(1, n, y(1), y(n))
      end if
   end function range_of_stems

   !> At most 10 log10(n) lines. A range that is empty becomes one line, of length 1.
   function scale_of_stems(body, err) result(scale)
      type(stem_range), intent(inout) :: body
      integer, intent(inout) :: err
      type(nice_scale) :: scale
      integer :: most_lines

      most_lines = checked_integer_part(10*log10(real(body%last - body%first + 1, wp)), err)
      if (.not. body%high > body%low) then
         body%high = body%low + 1
         most_lines = 1
      end if
      most_lines = min(most_lines, line_limit)
      scale = printed_scale(body%low, body%high, real([1, 2, 5, 10], wp), most_lines, .true., err)
   end function scale_of_stems

   !> One line to a stem, for leaves that are all zero.
   subroutine widen_to_whole_stems(scale, body, err)
      type(nice_scale), intent(inout) :: scale
      type(stem_range), intent(in) :: body
      integer, intent(inout) :: err
      integer(int64) :: lines

      scale%mantissa = 10
      scale%width = 10*scale%unit
      lines = checked_integer_part(body%high/scale%width, err)
      lines = lines - checked_integer_part(body%low/scale%width, err) &
              + merge(2, 1, body%high*body%low < 0 .or. body%high == 0)
      scale%positions = int(max(0_int64, min(lines, int(line_limit, int64))))
   end subroutine widen_to_whole_stems

   !> Print the lines. next is the first value that none of them took, or 0 after a failure.
   subroutine print_stems(sorted, scaled, body, lines, digits_per_line, gap, next, err)
      real(wp), intent(in) :: sorted(:)
      integer, intent(in) :: scaled(:), lines, digits_per_line, gap
      type(stem_range), intent(in) :: body
      integer, intent(out) :: next
      integer, intent(inout) :: err
      integer :: line, first_line, cut, edge, rank, first, after
      logical :: past_median, finished

      next = 0
      ! Lines are numbered from +0, which is line 0; line -1 is -0.
      first_line = saturated_floor((1 + epsi)*real(scaled(body%first), wp)/digits_per_line)
      if ((abs(int(first_line, int64)) + abs(lines) + 1)*digits_per_line > huge(0)) err = 3
      if (err /= 0) return
      rank = body%first - 1
      after = body%first
      past_median = .false.
      do line = first_line, first_line + lines - 1  ! STMNLF-2: there may be one too many.
         cut = (line + 1)*digits_per_line
         edge = merge(cut, cut - digits_per_line, line < 0)
         first = after
         after = end_of_line(sorted, scaled, first, body%last, cut, scaled(body%last), err)
         call put_depth(size(sorted), after - first, rank, past_median, gap, err)
         if (err == 0) call put_stem(edge, digits_per_line, line < 0, gap, err)
         if (err /= 0) return
         call put_leaves(scaled(first:after - 1), edge/10*10, pmax - gap - 2, finished, err)
         if (.not. finished) return
         call print_line()
      end do
      next = after
   end subroutine print_stems

   !> Put as many leaves as there is room for. A leaf that is no digit sets err (STMNLF-6).
   subroutine put_leaves(values, stem_value, room, finished, err)
      integer, intent(in) :: values(:), stem_value, room
      logical, intent(out) :: finished
      integer, intent(inout) :: err
      integer :: i

      do i = 1, min(size(values), room)
         call put_number(0, int(min(abs(int(values(i), int64) - stem_value), 10_int64)), 1, err)
      end do
      if (size(values) >= room) call put_text(0, "*")  ! STMNLF-3: even if none is left out.
      finished = size(values) < room .or. err == 0
   end subroutine put_leaves

end module abcs_stem_display
