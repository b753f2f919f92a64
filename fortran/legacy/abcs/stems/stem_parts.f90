!> The parts of the printed stem-and-leaf display. `gap` is the blank column after the stems.
module abcs_stem_parts
   use abcs_numbers, only: checked_integer_part
   use abcs_page, only: line_length, maxptr, number_width, outptr, pmax, print_line, put_number, &
                        put_text, write_record
   use edapac_kinds, only: wp
   use edapac_stem_lines, only: line_depth
   implicit none
   private
   public :: print_heading, print_strays, end_of_line, put_depth, put_stem, near_page

contains

   !> SLTITL.
   subroutine print_heading(unit, err)
      real(wp), intent(in) :: unit
      integer, intent(inout) :: err
      character(len=9) :: field
      integer :: exponent, whole_unit

      write (field, "(f9.4)") unit  ! SLTITL-1
      call write_record("   STEM-AND-LEAF DISPLAY")
      call write_record("   LEAF DIGIT UNIT ="//field)
      call put_text(0, "  1  2  REPRESENTS ")
      exponent = checked_integer_part(log10(unit), err)
      if (exponent < -1) then
         call put_text(0, "0."//repeat("0", min(-exponent - 2, line_length))//"12")
      else if (exponent == -1) then
         call put_text(0, "1.2")
      else
         whole_unit = checked_integer_part(unit, err)
         if (12*real(whole_unit, kind(1.0d0)) > huge(0)) err = 3  ! SLTITL-2
         if (err == 0) call put_number(0, 12*whole_unit, number_width(12*whole_unit), err)
         call put_text(0, ".")
      end if
      if (err /= 0) return
      call print_line()
      call write_record("")
      call write_record("")
   end subroutine print_heading

   !> OUTLYP: list the strays, in fields of the given width, a blank line away from the stems.
   subroutine print_strays(strays, width, high_end, gap, err)
      integer, intent(in) :: strays(:), width, gap
      logical, intent(in) :: high_end
      integer, intent(inout) :: err
      integer :: i

      if (high_end) call print_line()
      call put_text(gap - 3, merge("HI", "LO", high_end))
      call put_text(gap, " ")
      do i = 1, size(strays)
         if (err /= 0) return
         call put_number(0, strays(i), width, err)
         call put_text(0, ", ")
         if (outptr + width + 2 >= pmax) then  ! OUTLYP-1: even after the last value.
            call print_line()
            call put_text(gap, " ")
         end if
      end do
      if (err /= 0) return
      call put_text(maxptr - 1, " ")
      call print_line()
      if (.not. high_end) call print_line()
   end subroutine print_strays

   !> The subscript after the last value of the line that starts at first and is bounded by cut.
   !>
   !> A negative line includes its bound, and a positive line does not. The -0 line, whose bound
   !> is 0, takes half of the exact zeros, or all that is left if `highest` is not above zero.
   integer function end_of_line(sorted, scaled, first, last, cut, highest, err) result(next)
      real(wp), intent(in) :: sorted(:)
      integer, intent(in) :: scaled(:), first, last, cut, highest
      integer, intent(inout) :: err
      integer :: zeros

      next = first - 1 + findloc(scaled(first:last) >= merge(cut + 1, cut, cut < 0), .true., dim=1)
      if (next < first .or. (cut == 0 .and. highest <= 0)) then
         next = last + 1
      else if (cut == 0) then
         next = next + count(sorted(next:) < 0)
         zeros = count(sorted(next:) == 0)
         next = next + checked_integer_part(real(zeros, wp)/2, err)
         next = min(next, size(sorted) + 1)
      end if
   end function end_of_line

   !> Add a line of `leaves` values to rank, and put its depth on the page.
   subroutine put_depth(n, leaves, rank, past_median, gap, err)
      integer, intent(in) :: n, leaves, gap
      integer, intent(inout) :: rank, err
      logical, intent(inout) :: past_median
      integer :: depth, width
      logical :: holds_median

      rank = rank + leaves
      call line_depth(n, rank, leaves, past_median, depth, holds_median)
      width = number_width(depth)
      if (holds_median) then
         call put_text(gap - 7 - width, "(")
         call put_number(0, depth, width, err)
         call put_text(0, ")")
      else
         call put_number(gap - 6 - width, depth, width, err)
      end if
   end subroutine put_depth

   !> STEMP: label the line whose edge nearer zero is `edge`, in leaf units.
   subroutine put_stem(edge, digits_per_line, negative, gap, err)
      integer, intent(in) :: edge, digits_per_line, gap
      logical, intent(in) :: negative
      integer, intent(inout) :: err
      character(len=:), allocatable :: marks
      integer :: stem, width, last_column, part

      select case (digits_per_line)
      case (2)
         marks = "*TFS."
      case (5)
         marks = "*."
      case (10)
         marks = ""
      case default
         err = 12
         return
      end select
      stem = edge/10
      width = number_width(stem)
      last_column = gap - merge(3, 2, digits_per_line == 2)
      if (stem == 0 .and. (negative .or. len(marks) > 0)) then
         call put_text(last_column - 1, merge("-", "+", negative))
      end if
      call put_number(last_column - width + 1, stem, width, err)  ! STMNLF-5
      part = abs(mod(edge, 10))/digits_per_line + 1
      if (len(marks) > 0) call put_text(0, marks(part:part))
      call put_text(gap, " ")
   end subroutine put_stem

   !> A column that prints the same, and is small enough to do arithmetic on.
   elemental integer function near_page(column)
      integer, intent(in) :: column

      near_page = max(-2*line_length, min(2*line_length, column))
   end function near_page

end module abcs_stem_parts
