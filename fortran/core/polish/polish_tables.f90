!> Median polish of a table as a user holds it: in any unit, and perhaps in parts that do not meet.
module edapac_polish_tables
   use, intrinsic :: iso_fortran_env, only: int8
   use edapac_finite, only: is_finite, not_a_number
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_median_polish, only: polish, polish_options, polish_outcome
   use edapac_polish_grid, only: grid_layout
   use edapac_polish_layouts, only: by_columns, by_rows
   use edapac_polish_list, only: list_layout
   use edapac_status, only: success, table_not_finite
   use edapac_whole_numbers, only: equal_steps, make_whole, whole_scale
   implicit none
   private
   public :: polish_table, count_parts

contains

   !> Polish a list of values with their rows and columns, counted from 0; or, if those are empty,
   !> a grid given row by row. The values become the residuals.
   subroutine polish_table(values, rows, columns, has_gaps, precision, options, &
                           row_effects, column_effects, outcome)
      real(wp), contiguous, intent(inout), target :: values(:)
      integer, contiguous, intent(in), target :: rows(:), columns(:)
      logical, intent(in) :: has_gaps
      real(wp), intent(in) :: precision
      type(polish_options), intent(in) :: options
      real(wp), contiguous, intent(out) :: row_effects(:), column_effects(:)
      type(polish_outcome), intent(out) :: outcome
      real(wp), allocatable, target :: work(:)
      integer, allocatable, target :: tags(:)
      type(grid_layout) :: grid
      type(list_layout) :: list
      type(whole_scale) :: scale

      scale = equal_steps(values, precision)
      if (scale%applies) call make_whole(values, scale)
      if (size(rows) == 0) then
         grid%residuals(1:size(column_effects), 1:size(row_effects)) => values
         grid%has_gaps = has_gaps
         call polish(grid, options, row_effects, column_effects, outcome)
      else
         allocate (work(size(values)), tags(size(values)))
         list%residuals => values
         list%work => work
         list%tags => tags
         list%sides(by_rows)%subscripts => rows
         list%sides(by_columns)%subscripts => columns
         list%first_subscript = 0
         call polish(list, options, row_effects, column_effects, outcome)
      end if
      if (outcome%half_steps == 1) then
         call blank_empty_lines(values, rows, columns, row_effects, column_effects)
      end if
      if (scale%applies) then
         values = values/scale%factor
         row_effects = row_effects/scale%factor
         column_effects = column_effects/scale%factor
         outcome%common = outcome%common/scale%factor + scale%origin
         outcome%resolution = outcome%resolution/scale%factor + epsilon(values)*abs(scale%origin)
      else if (outcome%status == success) then
         if (count(abs(values) > huge(values)) > 0) outcome%status = table_not_finite
      end if
   end subroutine polish_table

   !> Give the effect NaN to the lines with no value, even on a side that no sweep has visited.
   pure subroutine blank_empty_lines(values, rows, columns, row_effects, column_effects)
      real(wp), contiguous, intent(in) :: values(:)
      integer, contiguous, intent(in) :: rows(:), columns(:)
      real(wp), contiguous, intent(inout) :: row_effects(:), column_effects(:)
      logical, allocatable :: filled(:)
      integer :: k

      allocate (filled(size(row_effects) + size(column_effects)), source=.false.)
      do k = 1, size(values)
         if (values(k) /= values(k)) cycle
         filled(lines_of(k, rows, columns, size(row_effects), size(column_effects))) = .true.
      end do
      where (.not. filled(:size(row_effects))) row_effects = not_a_number
      where (.not. filled(size(row_effects) + 1:)) column_effects = not_a_number
   end subroutine blank_empty_lines

   !> The row and the column of value k, when the columns are numbered on from the rows.
   pure function lines_of(k, rows, columns, height, width) result(lines)
      integer, value :: k, height, width
      integer, contiguous, intent(in) :: rows(:), columns(:)
      integer :: lines(2)

      if (size(rows) > 0) then
         lines = 1 + [rows(k), height + columns(k)]
      else
         lines = 1 + [(k - 1)/width, height + mod(k - 1, width)]
      end if
   end function lines_of

   !> Into how many parts that share no row or column the same table falls, going by its residuals
   !> and its effects, which are NaN where there is no value.
   pure integer function count_parts(values, rows, columns, row_effects, column_effects) &
      result(parts)
      real(wp), contiguous, intent(in) :: values(:), row_effects(:), column_effects(:)
      integer, contiguous, intent(in) :: rows(:), columns(:)
      integer(int8), allocatable :: reached(:)  ! 1 for a line known to be in the first row's part
      integer, allocatable :: leaders(:)  ! following these ends at one line for each part
      integer :: lines(2), marks(2), first, pass, k

      parts = count(is_finite(row_effects)) + count(is_finite(column_effects))
      do first = 1, size(row_effects) - 1
         if (is_finite(row_effects(first))) exit
      end do

      ! Nearly all the lines are usually in one part. Two passes spread through most of that, with
      ! marks that fit in the cache. They leave little to be joined.
      allocate (reached(size(row_effects) + size(column_effects)), source=0_int8)
      reached(first) = 1
      do pass = 1, 2
         do k = 1, size(values)
            if (parts == 1) return
            if (mod(k, 1024) == 0) call allow_interrupt(1024)
            lines = lines_of(k, rows, columns, size(row_effects), size(column_effects))
            marks = [reached(lines(1)), reached(lines(2))]
            if (iand(marks(1), marks(2)) == 1) cycle
            if (values(k) /= values(k)) cycle
            parts = parts - ieor(marks(1), marks(2))
            reached(lines(1)) = int(ior(marks(1), marks(2)), int8)
            reached(lines(2)) = reached(lines(1))
         end do
      end do

      allocate (leaders(size(reached)))
      do k = 1, size(leaders)
         leaders(k) = merge(first, k, reached(k) == 1)
      end do
      do k = 1, size(values)
         if (parts == 1) return
         if (mod(k, 1024) == 0) call allow_interrupt(4096)
         lines = lines_of(k, rows, columns, size(row_effects), size(column_effects))
         if (iand(reached(lines(1)), reached(lines(2))) == 1) cycle
         if (values(k) == values(k)) call join(lines, leaders, parts)
      end do
   end function count_parts

   !> Give two lines one leader. That makes one part fewer, unless they had one already.
   pure subroutine join(lines, leaders, parts)
      integer, intent(inout) :: lines(2), parts
      integer, contiguous, intent(inout) :: leaders(:)
      integer :: side

      do side = 1, 2
         do while (leaders(lines(side)) /= lines(side))
            leaders(lines(side)) = leaders(leaders(lines(side)))
            lines(side) = leaders(lines(side))
         end do
      end do
      if (lines(1) == lines(2)) return
      leaders(maxval(lines)) = minval(lines)
      parts = parts - 1
   end subroutine join
end module edapac_polish_tables
