!> A condensed plot on the book's page, with the slips of the printed program.
module abcs_plot_display
   use abcs_numbers, only: checked_integer_part, saturated_floor
   use abcs_page, only: discard_line, number_width, pmax, pmin, print_line, put_number, put_text, &
                        write_record
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: nice_scale
   use edapac_plot_symbols, only: no_digit, plot_symbol
   implicit none
   private
   public :: plot_side, plot_side_of, label_columns, print_legend, print_lines

   integer, parameter :: label_columns = 6

   !> One dimension of the plot. Its upper edge is `steps` steps from zero.
   type :: plot_side
      type(nice_scale) :: scale
      real(wp) :: lower, upper
      integer :: steps
   end type plot_side

   !> The line being printed.
   type :: plot_line
      integer :: number = 0
      !> Its lower edge, and the edge that its digits count from, in steps.
      integer :: floor, origin
      !> A tenth of its label, found by repeated subtraction.
      real(wp) :: level
      logical :: negative
      !> PLOT-9: each plot decides anew whether to mark its zero lines.
      logical :: marks_zero = .false.
   end type plot_line

contains

   !> Round the data bounds outwards. If the steps cannot be counted in integers, err becomes 3.
   function plot_side_of(bounds, scale, err) result(side)
      real(wp), intent(in) :: bounds(2)
      type(nice_scale), intent(in) :: scale
      integer, intent(inout) :: err
      type(plot_side) :: side

      side = plot_side(scale, 0, 0, 0)
      if (.not. all(abs(bounds/scale%width) < 2.0_wp**digits(0))) then
         err = 3
         return
      end if
      side%steps = -saturated_floor(-bounds(2)/scale%width)
      side%upper = real(side%steps, wp)*scale%width
      side%lower = real(saturated_floor(bounds(1)/scale%width), wp)*scale%width
   end function plot_side_of

   subroutine print_legend(across, up, characters)
      type(plot_side), intent(in) :: across, up
      integer, intent(in) :: characters
      character(len=*), parameter :: extent = &
                                     "(16x, a, ' FROM ', f12.6, ' TO ', f12.6, '  STEP ', f12.6)"
      character(len=80) :: record

      write (record, "(15x, i3, ' LINE, ', i3, ' CHARACTER PLOT')") up%scale%positions, characters
      call write_record(trim(record))
      write (record, extent) "Y", up%lower, up%upper, up%scale%width
      call write_record(trim(record))
      write (record, extent) "X", across%lower, across%upper, across%scale%width
      call write_record(trim(record))
      call write_record("")
      call write_record("")
   end subroutine print_legend

   !> Print the points, which are sorted on y, from the top down. The lines end with the last point.
   !>
   !> PLOT-5: each point overwrites what is in its place.
   subroutine print_lines(x, y, across, up, characters, err)
      real(wp), intent(in) :: x(:), y(:)
      type(plot_side), intent(in) :: across, up
      integer, intent(in) :: characters
      integer, intent(inout) :: err
      type(plot_line) :: line
      real(wp) :: height
      integer :: i, whole

      line = above_top(up)
      call start_line(line, up, characters, err)
      do i = size(y), 1, -1
         height = y(i)/up%scale%width
         whole = checked_integer_part(height, err)
         do while (err == 0 .and. line%number < up%scale%positions)
            if (whole > line%floor .or. (whole == line%floor .and. height >= 0)) exit
            call print_line()
            call start_line(line, up, characters, err)
         end do
         if (err /= 0) exit
         call put_point(x(i), abs(height - real(line%origin, wp))*real(characters, wp), &
                        line%number == up%scale%positions, across, err)
      end do
      if (err == 0) then
         call print_line()
      else
         call discard_line()
      end if
   end subroutine print_lines

   !> The line above the first.
   type(plot_line) function above_top(up) result(line)
      type(plot_side), intent(in) :: up

      line%negative = .not. up%upper > 0
      line%floor = up%steps
      ! PLOT-3: below zero the origin is moved up a line, but the label is not.
      line%origin = up%steps + merge(1, 0, line%negative)
      line%level = real(up%steps, wp)*label_step(up)
   end function above_top

   pure real(wp) function label_step(up)
      type(plot_side), intent(in) :: up

      label_step = merge(1.0_wp, up%scale%mantissa, up%scale%mantissa == 10)
   end function label_step

   !> Move down a line and put its label on the page.
   subroutine start_line(line, up, characters, err)
      type(plot_line), intent(inout) :: line
      type(plot_side), intent(in) :: up
      integer, intent(in) :: characters
      integer, intent(inout) :: err
      integer :: label

      line%number = line%number + 1
      line%floor = line%floor - 1
      if (line%origin > 0 .or. line%negative) then
         line%origin = line%origin - 1
         line%level = line%level - label_step(up)
      else
         line%negative = .true.
      end if

      call put_text(pmin, merge("-", "+", line%negative))
      if (line%level /= 0) then
         ! PLOT-7: a long label runs over the sign.
         label = checked_integer_part(10*abs(line%level), err)
         call put_number(pmin + 5 - number_width(label), label, number_width(label), err)
         return
      end if
      call put_text(pmin + 3, "00)")
      if (characters > 1 .and. up%scale%positions - line%number >= 3) line%marks_zero = .true.
      ! PLOT-6: the dashes meant for the right end follow those at the left.
      if (line%marks_zero) call put_text(0, repeat("-", 11))
   end subroutine start_line

   !> Put a point that is `parts` subdivisions from its line's origin.
   subroutine put_point(x, parts, on_last_line, across, err)
      real(wp), intent(in) :: x, parts
      logical, intent(in) :: on_last_line
      type(plot_side), intent(in) :: across
      integer, intent(inout) :: err
      integer :: offset, side, digit

      digit = no_digit
      if (parts < no_digit) digit = int(parts)
      offset = checked_integer_part((x - across%lower)/across%scale%width, err)
      side = merge(1, 0, x > across%upper) - merge(1, 0, x < across%lower)
      offset = merge(pmax, max(0, min(offset, pmax)), side > 0)
      call put_text(pmin + label_columns + offset, plot_symbol(digit, on_last_line, side))
   end subroutine put_point

end module abcs_plot_display
