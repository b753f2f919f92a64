!> What median polish needs of a table, whether that is held as a grid or as a list of cells.
!> A line is a row or a column, according to the side.
module edapac_polish_layouts
   use, intrinsic :: iso_c_binding, only: c_bool
   use edapac_kinds, only: wp
   use edapac_selection, only: midpoint, select_middle
   implicit none
   private
   public :: take_median, record_median

   integer, parameter, public :: by_rows = 1, by_columns = 2

   !> The rows or the columns.
   type, public :: margin
      real(wp), allocatable :: medians(:)         !! of the latest sweep; 0 for a line out of play
      logical(c_bool), allocatable :: in_play(:)  !! false once a line is found to be empty
      real(wp) :: largest = 0                     !! the largest median that is not mere rounding
      logical :: swept = .false.                  !! once so, its medians stay close to 0
      real(wp) :: reach = 0                       !! how close, going by the last few lines
   end type margin

   type, abstract, public :: layout
   contains
      procedure(sweep_lines), deferred :: sweep
      procedure(sum_of_table), deferred :: sum_of_sizes
   end type layout

   abstract interface
      !> Find the median of each line of one side, and subtract it from the line.
      subroutine sweep_lines(table, side, lines)
         import :: layout, margin
         implicit none
         class(layout), intent(inout) :: table
         integer, intent(in) :: side
         type(margin), intent(inout) :: lines
      end subroutine sweep_lines

      !> The sum of the absolute residuals.
      pure real(wp) function sum_of_table(table)
         import :: layout, wp
         implicit none
         class(layout), intent(in) :: table
      end function sum_of_table
   end interface

contains

   !> Find the median of one line, whose values are left in some other order.
   pure subroutine take_median(lines, line, values)
      type(margin), intent(inout) :: lines
      integer, intent(in) :: line
      real(wp), contiguous, intent(inout) :: values(:)
      real(wp) :: middle(2)

      if (size(values) == 0) lines%in_play(line) = .false.
      lines%medians(line) = 0
      if (.not. lines%in_play(line)) return
      if (lines%swept) then
         call select_middle(values, middle, guess=[-lines%reach, lines%reach])
         lines%reach = max(0.9_wp*lines%reach, 2*max(-middle(1), middle(2)))
         if (lines%reach < tiny(middle)) lines%reach = 0  ! Subnormal arithmetic is slow.
      else
         call select_middle(values, middle)
      end if
      call record_median(lines, line, middle)
   end subroutine take_median

   !> Record the median of one line, from its two middle values.
   pure subroutine record_median(lines, line, middle)
      type(margin), intent(inout) :: lines
      integer, intent(in) :: line
      real(wp), intent(in) :: middle(2)
      real(wp) :: median

      median = midpoint(middle(1), middle(2))
      lines%medians(line) = median
      if (abs(median) > max(lines%largest, 2*epsilon(median)*abs(middle(2)))) then
         lines%largest = abs(median)
      end if
   end subroutine record_median
end module edapac_polish_layouts
