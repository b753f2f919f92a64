!> Median polish (Chapter 8): data = common + row effect + column effect + residual.
module edapac_median_polish
   use edapac_finite, only: all_finite, is_finite, not_a_number
   use edapac_interrupts, only: allow_interrupt
   use edapac_status, only: empty_table, table_not_finite
   use edapac_kinds, only: wp
   use edapac_polish_layouts, only: by_columns, by_rows, layout, margin
   use edapac_selection, only: select_median
   implicit none
   private
   public :: polish, comparison_value

   !> Polishing has converged when its adjustments fall to this part of the first corrections.
   real(wp), parameter :: tolerance = 1.0e-12_wp

   !> The effect by which the printed program marks an empty line.
   real(wp), parameter :: empty_mark = 987.654_wp

   type, public :: polish_options
      integer :: half_steps = 4
      logical :: to_convergence = .false.  !! stop early, once a half-step changes next to nothing
      !> Unless negative: stop early, once a pair of half-steps changes the sum of the absolute
      !> residuals by less than this part of it. That is the rule of R's medpolish.
      real(wp) :: eps = -1
      integer :: start = by_rows
      logical :: centre_last = .true.      !! whether to centre the effects that were swept last
      logical :: as_printed = .false.
   end type polish_options

   type, public :: polish_outcome
      integer :: status = 0                !! 0, or a number of edapac_status
      real(wp) :: common = 0
      integer :: half_steps = 0            !! how many were needed
      logical :: converged = .false.       !! also when `eps` stopped it
      real(wp) :: resolution = 0           !! a part of the fit within a few of these is zero
   end type polish_outcome

contains

   !> Polish a table, which holds the data on entry and the residuals on exit.
   !> An empty line takes no part in any median, and gets the effect NaN, or 0 as printed.
   subroutine polish(table, options, row_effects, column_effects, outcome)
      class(layout), intent(inout) :: table
      type(polish_options), intent(in) :: options
      real(wp), contiguous, intent(out) :: row_effects(:), column_effects(:)
      type(polish_outcome), intent(out) :: outcome
      type(margin) :: margins(2)
      real(wp) :: negligible, sums(2)
      integer :: side, idle_sweeps
      logical :: lagging(2), steady

      call open_margin(margins(by_rows), row_effects)
      call open_margin(margins(by_columns), column_effects)
      side = options%start
      negligible = 0
      idle_sweeps = 0
      sums = 0
      do
         margins(side)%largest = 0
         call table%sweep(side, margins(side))
         call allow_interrupt(size(row_effects) + size(column_effects))
         margins(side)%swept = .true.
         if (.not. (options%as_printed .or. all_finite(margins(side)%medians))) then
            outcome%status = table_not_finite  ! The NaN that it leaves would pass for a gap.
            return
         end if
         if (side == by_rows) then
            call add_medians(margins(side), row_effects, options%as_printed)
         else
            call add_medians(margins(side), column_effects, options%as_printed)
         end if
         outcome%half_steps = outcome%half_steps + 1

         ! The first two sweeps take out the size of the data, and the third is a correction.
         associate (step => outcome%half_steps, medians => margins(side)%medians)
            if (step <= 2) then
               outcome%resolution = outcome%resolution + epsilon(tolerance)*typical_size(medians)
            else if (step == 3) then
               negligible = max(outcome%resolution, tolerance*typical_size(medians))
            end if
            outcome%converged = step > 1 .and. margins(side)%largest <= negligible
            idle_sweeps = merge(0, idle_sweeps + 1, any(medians /= 0))
         end associate
         steady = idle_sweeps >= 2 .or. (outcome%converged .and. options%to_convergence)
         if (options%eps >= 0) then
            if (mod(outcome%half_steps, 2) == 0) then
               sums = [table%sum_of_sizes(), sums(1)]
               steady = steady .or. sums(1) == 0 .or. abs(sums(1) - sums(2)) < options%eps*sums(1)
            else
               steady = .false.
            end if
         end if
         if (steady .or. outcome%half_steps >= options%half_steps) exit
         side = merge(by_columns, by_rows, side == by_rows)
      end do
      ! What was still to come out of a slow polish is about its last change times its length.
      if (outcome%converged) then
         outcome%resolution = max(outcome%resolution, outcome%half_steps*margins(side)%largest)
      end if
      outcome%converged = outcome%converged .or. steady

      lagging = [by_rows, by_columns] == side .and. .not. options%centre_last
      call centre(margins(by_rows), row_effects, lagging(by_rows), options, outcome)
      if (outcome%status /= 0) return
      call centre(margins(by_columns), column_effects, lagging(by_columns), options, outcome)
   end subroutine polish

   !> Row effect times column effect over the common value (Section 8.5).
   elemental real(wp) function comparison_value(row_effect, column_effect, common, as_printed)
      real(wp), intent(in) :: row_effect, column_effect, common
      logical, intent(in) :: as_printed
      real(wp) :: product

      product = row_effect*column_effect
      comparison_value = product/common
      if (as_printed .or. (is_finite(product) .and. abs(product) >= tiny(product))) return
      if (.not. (abs(row_effect) > 0 .and. abs(column_effect) > 0)) return
      comparison_value = scale(fraction(row_effect)*fraction(column_effect)/fraction(common), &
                               exponent(row_effect) + exponent(column_effect) - exponent(common))
   end function comparison_value

   pure subroutine open_margin(lines, effects)
      type(margin), intent(out) :: lines
      real(wp), intent(out) :: effects(:)

      effects = 0
      allocate (lines%medians(size(effects)), source=0.0_wp)
      allocate (lines%in_play(size(effects)))
      lines%in_play = .true.
   end subroutine open_margin

   pure subroutine add_medians(lines, effects, as_printed)
      type(margin), intent(inout) :: lines
      real(wp), contiguous, intent(inout) :: effects(:)
      logical, intent(in) :: as_printed

      effects = effects + lines%medians
      if (as_printed) then  ! MEDPOL-1: a true effect may be taken for the mark.
         where (effects == empty_mark) lines%in_play = .false.
         where (.not. lines%in_play) effects = empty_mark
      end if
   end subroutine add_medians

   !> Move the median effect into the common value. If lagging, move the median that the
   !> effects had before their last sweep, as the hand method of Exhibit 8-4 has by then.
   pure subroutine centre(lines, effects, lagging, options, outcome)
      type(margin), intent(inout) :: lines
      real(wp), contiguous, intent(inout) :: effects(:)
      logical, intent(in) :: lagging
      type(polish_options), intent(in) :: options
      type(polish_outcome), intent(inout) :: outcome
      real(wp) :: median
      integer :: filled, line

      filled = 0
      do line = 1, size(effects)
         if (.not. lines%in_play(line)) cycle
         filled = filled + 1
         lines%medians(filled) = effects(line) - merge(lines%medians(line), 0.0_wp, lagging)
      end do
      if (filled == 0) then
         outcome%status = empty_table
         return
      end if
      call select_median(lines%medians(:filled), median)
      outcome%common = outcome%common + median
      effects = merge(effects - median, 0.0_wp, lines%in_play)
      if (.not. (is_finite(outcome%common) .and. all_finite(effects))) then
         outcome%status = table_not_finite
      end if
      if (options%as_printed) then
         where (effects == empty_mark) effects = 0
      else
         where (.not. lines%in_play) effects = not_a_number
      end if
   end subroutine centre

   !> The median size of the values that are not zero, or of an even spread of them if many.
   pure real(wp) function typical_size(values)
      real(wp), contiguous, intent(in) :: values(:)
      integer, parameter :: most = 255
      real(wp) :: sizes(most)
      integer :: stride, found, kept, i

      stride = 1 + count(values /= 0)/most
      found = 0
      kept = 0
      do i = 1, size(values)
         if (values(i) == 0) cycle
         found = found + 1
         if (found < stride) cycle
         found = 0
         kept = kept + 1
         sizes(kept) = abs(values(i))
      end do
      typical_size = 0
      if (kept > 0) call select_median(sizes(:kept), typical_size)
   end function typical_size
end module edapac_median_polish
