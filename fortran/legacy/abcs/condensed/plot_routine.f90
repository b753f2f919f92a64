!> The book's routine for condensed plots (chapter 4).

!> Plot Y against X in at most LINSET lines of CHRSET digits; 10 of each if either is 0.
!>
!> PLOT-1: the bounds are only compared. A minimum below its maximum scales that dimension to the
!> adjacent values, and any other pair to the extremes.
subroutine plot(y, x, n, wy, wx, linset, chrset, xmin, xmax, ymin, ymax, err)
   use abcs_numbers, only: printed_pair_sort, printed_scale, printed_sort
   use abcs_page, only: pmax, pmin, prepare_page
   use abcs_plot_display, only: label_columns, plot_side, plot_side_of, print_legend, print_lines
   use edapac_hinges, only: batch_summary, summarize_sorted
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: nice_scale, plot_mantissas, scale_overflows
   implicit none
   integer, intent(in) :: n, linset, chrset
   real(wp), intent(in) :: y(n), x(n), xmin, xmax, ymin, ymax
   real(wp), intent(inout) :: wy(n), wx(n)  !! become the pairs, sorted on Y
   !> 41 for N < 5, 42 for bad LINSET or CHRSET, 44 and 45 for no range in X and in Y,
   !> or NPOSW's 3, 8 and 9
   integer, intent(inout) :: err
   type(nice_scale) :: x_scale, y_scale
   type(plot_side) :: across, up
   real(wp) :: x_bounds(2), y_bounds(2)
   integer :: lines, characters

   call prepare_page()
   call check_size()
   if (err == 0) call scale_x()
   if (err /= 0) return
   call scale_y()
   if (err /= 0) return
   across = plot_side_of(x_bounds, x_scale, err)
   up = plot_side_of(y_bounds, y_scale, err)
   if (err /= 0) return
   call print_legend(across, up, characters)
   call print_lines(wx, wy, across, up, characters, err)

contains

   subroutine check_size()
      lines = 10
      characters = 10
      if (n < 5) then
         err = 41
      else if (linset /= 0 .and. chrset /= 0) then
         lines = linset
         characters = chrset
         err = merge(42, 0, lines < 5 .or. lines > 40 .or. characters < 1 .or. characters > 10)
      else if (xmin >= xmax) then
         err = 0
      end if
   end subroutine check_size

   !> An error of the scale itself waits in x_scale%status.
   subroutine scale_x()
      integer :: deferred

      ! PLOT-2: for the extremes, the ends of the unsorted X are taken.
      wx = x
      x_bounds = 0
      if (.not. xmin >= xmax) then
         call printed_sort(wx)
         x_bounds = adjacent_values(wx)
      end if
      if (.not. x_bounds(1) < x_bounds(2)) x_bounds = wx([1, n])
      if (x_bounds(1) >= x_bounds(2)) err = 44
      deferred = 0
      x_scale = printed_scale(x_bounds(1), x_bounds(2), plot_mantissas, &
                              pmax - pmin + 1 - label_columns, .false., deferred)
   end subroutine scale_x

   subroutine scale_y()
      wx = x
      wy = y
      call printed_pair_sort(wy, wx)
      err = x_scale%status
      if (ymin >= ymax) then
         y_bounds = wy([1, n])
         ! PLOT-10: the printed program forgets any error of the X scale here. It can only go on
         ! after error 3, which leaves it a step.
         if (err == scale_overflows .or. wy(1) >= wy(n)) err = 0
      else
         y_bounds = adjacent_values(wy)
      end if
      if (err == 0 .and. wy(1) >= wy(n)) err = 45
      if (err /= 0) return
      y_scale = printed_scale(y_bounds(1), y_bounds(2), plot_mantissas, lines, .true., err)
   end subroutine scale_y

   function adjacent_values(sorted)
      real(wp), intent(in) :: sorted(:)
      real(wp) :: adjacent_values(2)
      type(batch_summary) :: summary

      summary = summarize_sorted(sorted, as_printed=.true.)
      adjacent_values = [summary%lower_adjacent, summary%upper_adjacent]
   end function adjacent_values

end subroutine plot
