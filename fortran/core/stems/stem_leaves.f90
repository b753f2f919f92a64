!> Deals a batch onto the lines of a stem-and-leaf display by counting, with no sort.
!>
!> A slot is one leaf digit of one stem. Slots are numbered like the lines of edapac_stem_plan.
!> Leaves are given in runs, each a digit and how often it repeats, so that counts cost nothing.
module edapac_stem_leaves
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_decimal, only: cut_to_units
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_ranks, only: batch_size
   use edapac_stem_lines, only: line_depth
   use edapac_stem_plan, only: stem_scale
   implicit none
   private
   public :: most_runs, deal_leaves, line_depths

contains

   !> The runs that deal_leaves may need, for so many elements in so many batches.
   pure integer function most_runs(elements, batches, tabulated, scale, in_order)
      integer, intent(in) :: elements, batches
      logical, intent(in) :: tabulated, in_order
      type(stem_scale), intent(in) :: scale
      integer(int64) :: slots

      ! Tabulated zeros can make two runs, one on each zero stem.
      most_runs = merge(2*elements, elements, tabulated)
      slots = (scale%last_line - scale%first_line + 1)*scale%digits_per_line*batches
      if (in_order) most_runs = int(min(slots, int(most_runs, int64)))
   end function most_runs

   !> Give the count of leaves and of runs on each line, and the runs, line after line. They are in
   !> increasing order if `in_order`, or else in the order of y. `body` is the least and the
   !> greatest value on the stems; `strays` are the positions of the others, counted from 0.
   pure subroutine deal_leaves(y, frequencies, body, scale, in_order, counts, runs, digits, &
                               repeats, strays)
      real(wp), contiguous, intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:)
      real(wp), intent(in) :: body(2)
      type(stem_scale), intent(in) :: scale
      logical, intent(in) :: in_order
      integer(int64), intent(out) :: counts(0:)
      integer, intent(out) :: runs(0:), strays(:)
      integer(int8), intent(inout) :: digits(:)
      integer(int64), intent(inout) :: repeats(:)
      integer(int64), allocatable :: held(:)
      integer, allocatable :: slots(:), filled(:)
      integer(int64) :: origin
      integer :: i, line, room

      origin = scale%first_line*scale%digits_per_line
      room = merge(size(counts)*scale%digits_per_line, size(y) + size(frequencies), in_order)
      allocate (held(0:room - 1), slots(0:room - 1), filled(0:size(counts) - 1))
      call fill_slots(y, frequencies, body, scale%place, origin, in_order, slots, held, strays)

      counts = 0
      runs = 0
      do i = 0, room - 1
         if (held(i) == 0) cycle
         line = slots(i)/scale%digits_per_line
         counts(line) = counts(line) + held(i)
         runs(line) = runs(line) + 1
      end do
      filled(0) = 0
      do line = 1, size(counts) - 1
         filled(line) = filled(line - 1) + runs(line - 1)
      end do
      do i = 0, room - 1
         if (mod(i, 4096) == 0) call allow_interrupt(min(room, 4096))
         if (held(i) == 0) cycle
         line = slots(i)/scale%digits_per_line
         filled(line) = filled(line) + 1
         digits(filled(line)) = leaf_digit(origin + slots(i))
         repeats(filled(line)) = held(i)
      end do
   end subroutine deal_leaves

   !> List slots, counted from origin, with the values that each holds: every slot once if
   !> `in_order`, or else the slot of each value in turn. If the body needs both zero stems, they
   !> take exact zeros in turn, +0 first.
   pure subroutine fill_slots(y, frequencies, body, place, origin, in_order, slots, held, strays)
      real(wp), contiguous, intent(in) :: y(:)
      integer(int64), intent(in) :: frequencies(:)
      real(wp), intent(in) :: body(2)
      integer, intent(in) :: place
      integer(int64), value :: origin
      logical, value :: in_order
      integer, contiguous, intent(out) :: slots(0:)
      integer(int64), contiguous, intent(out) :: held(0:)
      integer, intent(out) :: strays(:)
      integer(int64) :: cut(512), frequency, halves
      integer :: start, length, i, slot, listed, set_aside, is_zero, zero_side, zero_turn, turn
      real(wp) :: x, low, high

      held = 0
      do i = 0, size(slots) - 1
         slots(i) = i
      end do
      low = body(1)
      high = body(2)
      listed = 0
      set_aside = 0
      frequency = 1
      zero_side = merge(1, 0, low < 0 .and. high <= 0)
      zero_turn = merge(1, 0, low < 0 .and. high > 0)
      do start = 0, size(y) - 1, size(cut)
         length = min(size(cut), size(y) - start)
         call cut_to_units(y(start + 1:start + length), place, cut(:length))
         do i = 1, length
            x = y(start + i)
            if (x < low .or. x > high) then
               set_aside = set_aside + 1
               strays(set_aside) = start + i - 1
               cycle
            end if
            ! Signs and zeros come in no order, so they are counted rather than branched on.
            is_zero = merge(1, 0, x == 0)
            slot = int(cut(i) - origin) - merge(1, 0, x < 0)
            turn = iand(is_zero, zero_turn)
            if (size(frequencies) > 0) then
               ! The zero stem whose turn it is not gets the smaller half.
               halves = turn*(frequencies(start + i)/2)
               if (halves > 0) call put(slot - 1 + zero_side, halves, in_order, slots, held, listed)
               frequency = frequencies(start + i) - halves
               if (frequency == halves) turn = 0
            end if
            call put(slot - iand(is_zero, zero_side), frequency, in_order, slots, held, listed)
            zero_side = ieor(zero_side, turn)
         end do
      end do
   end subroutine fill_slots

   pure subroutine put(slot, values, in_order, slots, held, listed)
      integer, value :: slot
      integer(int64), value :: values
      logical, value :: in_order
      integer, intent(inout) :: slots(0:*), listed
      integer(int64), intent(inout) :: held(0:*)

      if (in_order) then
         held(slot) = held(slot) + values
      else
         slots(listed) = slot
         held(listed) = values
         listed = listed + 1
      end if
   end subroutine put

   !> The ASCII code of a slot's leaf.
   elemental integer(int8) function leaf_digit(slot)
      integer(int64), intent(in) :: slot

      leaf_digit = int(iachar("0") + mod(max(slot, -1 - slot), 10_int64), int8)
   end function leaf_digit

   !> The depth of each line, and the line that holds the median, or 0 if none does.
   pure subroutine line_depths(y, frequencies, body, strays, counts, depths, median_line)
      real(wp), intent(in) :: y(0:), body(2)
      integer(int64), intent(in) :: frequencies(0:), counts(:)
      integer, intent(in) :: strays(:)
      integer(int64), intent(out) :: depths(:)
      integer, intent(out) :: median_line
      integer(int64) :: n, rank
      integer :: line
      logical :: past_median, holds_median

      n = batch_size(y, frequencies)
      rank = count(y(strays) < body(1))
      if (size(frequencies) > 0) rank = sum(frequencies(strays), mask=y(strays) < body(1))
      past_median = rank >= n - rank
      median_line = 0
      do line = 1, size(counts)
         rank = rank + counts(line)
         call line_depth(n, rank, counts(line), past_median, depths(line), holds_median)
         if (holds_median) median_line = line
      end do
   end subroutine line_depths

end module edapac_stem_leaves
