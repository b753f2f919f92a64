!> Deals a batch onto the lines of a stem-and-leaf display by counting, with no sort.
!>
!> A slot is one leaf digit of one stem. Slots are numbered like the lines of edapac_stem_plan.
module edapac_stem_leaves
   use, intrinsic :: iso_fortran_env, only: int8, int64
   use edapac_decimal, only: cut_to_units
   use edapac_kinds, only: wp
   use edapac_sorting, only: sort
   use edapac_stem_lines, only: line_depth
   use edapac_stem_plan, only: line_range, stem_body
   implicit none
   private
   public :: deal_leaves, line_depths

contains

   !> The count on each line; the leaves, line after line; and the LO values, then the HI values.
   !> Leaves and strays are in increasing order if `in_order`, or else in the order of y.
   pure subroutine deal_leaves(y, body, place, digits_per_line, in_order, counts, leaves, strays)
      real(wp), contiguous, intent(in) :: y(:)
      type(stem_body), intent(in) :: body
      integer, intent(in) :: place, digits_per_line
      logical, intent(in) :: in_order
      integer, intent(out) :: counts(0:)
      integer(int8), contiguous, intent(out) :: leaves(:)
      real(wp), contiguous, intent(out) :: strays(:)
      integer, allocatable :: tally(:), slots(:), filled(:)
      integer(int64) :: ends(2), origin
      integer :: i, line, slot, done

      ends = line_range(body, place, digits_per_line)
      origin = ends(1)*digits_per_line
      allocate (tally(0:size(counts)*digits_per_line - 1), slots(merge(0, size(leaves), in_order)))
      call fill_slots(y, body, place, origin, tally, slots, strays)
      counts = sum(reshape(tally, [digits_per_line, size(counts)]), dim=1)

      if (in_order) then
         done = 0
         do slot = 0, size(tally) - 1
            leaves(done + 1:done + tally(slot)) = leaf_digit(origin + slot)
            done = done + tally(slot)
         end do
         call sort(strays(:body%below))
         call sort(strays(body%below + 1:))
      else
         allocate (filled(0:size(counts) - 1), source=0)
         do line = 1, size(counts) - 1
            filled(line) = filled(line - 1) + counts(line - 1)
         end do
         do i = 1, size(slots)
            line = slots(i)/digits_per_line
            filled(line) = filled(line) + 1
            leaves(filled(line)) = leaf_digit(origin + slots(i))
         end do
      end if
   end subroutine deal_leaves

   !> Count the values in each slot from origin on, and set the strays aside. Unless slots is
   !> empty, it receives the slot of each value. If both zero stems are there, they take exact
   !> zeros in turn, +0 first.
   pure subroutine fill_slots(y, body, place, origin, tally, slots, strays)
      real(wp), contiguous, intent(in) :: y(:)
      type(stem_body), value :: body
      integer, intent(in) :: place
      integer(int64), value :: origin
      integer, contiguous, intent(out) :: tally(0:), slots(:)
      real(wp), contiguous, intent(out) :: strays(:)
      integer(int64) :: cut(512)
      integer :: start, length, i, slot, placed, next_stray(2), side, zero_side, zero_turn
      real(wp) :: x

      tally = 0
      placed = 0
      next_stray = [1, body%below + 1]
      zero_side = merge(1, 0, body%low < 0 .and. body%high <= 0)
      zero_turn = merge(1, 0, body%low < 0 .and. body%high > 0)
      do start = 0, size(y) - 1, size(cut)
         length = min(size(cut), size(y) - start)
         call cut_to_units(y(start + 1:start + length), place, cut(:length))
         do i = 1, length
            x = y(start + i)
            if (x < body%low .or. x > body%high) then
               side = merge(1, 2, x < body%low)
               strays(next_stray(side)) = x
               next_stray(side) = next_stray(side) + 1
               cycle
            end if
            side = merge(1, 0, x == 0)
            slot = int(cut(i) - origin) - merge(1, 0, x < 0) - iand(side, zero_side)
            zero_side = ieor(zero_side, iand(side, zero_turn))
            tally(slot) = tally(slot) + 1
            placed = placed + 1
            if (size(slots) > 0) slots(placed) = slot
         end do
      end do
   end subroutine fill_slots

   elemental integer(int8) function leaf_digit(slot)
      integer(int64), intent(in) :: slot

      leaf_digit = int(mod(max(slot, -1 - slot), 10_int64), int8)
   end function leaf_digit

   !> The depth of each line among n values, and the line that holds the median, or 0 if none does.
   pure subroutine line_depths(n, below, counts, depths, median_line)
      integer, intent(in) :: n, below, counts(:)
      integer, intent(out) :: depths(:), median_line
      integer :: line, rank
      logical :: past_median, holds_median

      rank = below
      past_median = below >= n - below
      median_line = 0
      do line = 1, size(counts)
         rank = rank + counts(line)
         call line_depth(n, rank, counts(line), past_median, depths(line), holds_median)
         if (holds_median) median_line = line
      end do
   end subroutine line_depths

end module edapac_stem_leaves
