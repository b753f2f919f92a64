!> Numbering labels, and bringing the values of each group together.
!> A code is the number of a label, counted from 0. The code -1 is in no group.
module edapac_groups
   use, intrinsic :: iso_fortran_env, only: int8, int32, int64
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: pad_texts, number_labels, number_integers, close_up, renumber, gather_groups

   integer, parameter :: vacant = -1, first_table_size = 256, block = 4096

contains

   !> Put texts that each end in a zero byte into columns of one length, filled out with zeros.
   !> They `fit` if none is too long, and there is one for each column.
   pure subroutine pad_texts(bytes, columns, fit)
      integer(int8), contiguous, intent(in) :: bytes(:)
      integer(int8), contiguous, intent(inout) :: columns(:, :)  !! all zero on entry
      logical, intent(out) :: fit
      integer :: i, text, length

      fit = .false.
      text = 1
      length = 0
      do i = 1, size(bytes)
         if (bytes(i) == 0) then
            text = text + 1
            length = 0
         else
            length = length + 1
            if (length > size(columns, 1) .or. text > size(columns, 2)) return
            columns(length, text) = bytes(i)
         end if
      end do
      fit = text == size(columns, 2) + 1
   end subroutine pad_texts

   !> Number the distinct labels in order of first appearance. A label is a column of words.
   pure subroutine number_labels(labels, codes, firsts, distinct)
      integer(int32), contiguous, intent(in) :: labels(:, :)
      integer, contiguous, intent(out) :: codes(:)
      integer, contiguous, intent(out) :: firsts(0:)  !! where each code first appears, from 0
      integer, intent(out) :: distinct
      integer, allocatable :: table(:)  ! open addressing, at most a quarter full
      integer(int32), allocatable :: seen(:, :)  ! the distinct labels, close together for the cache
      integer(int64) :: slot, last_slot
      integer :: i, code

      distinct = 0
      last_slot = first_table_size - 1
      allocate (table(0:last_slot), source=vacant)
      allocate (seen(size(labels, 1), 0:last_slot/4))
      do i = 1, size(codes)
         if (mod(i, block) == 0) call allow_interrupt(4*block)
         slot = iand(hash(labels(:, i)), last_slot)
         do
            code = table(slot)
            if (code == vacant) exit
            if (all(seen(:, code) == labels(:, i))) exit
            slot = iand(slot + 1, last_slot)
         end do
         if (code == vacant) then
            code = distinct
            distinct = distinct + 1
            table(slot) = code
            firsts(code) = i - 1
            seen(:, code) = labels(:, i)
            if (distinct > last_slot/4) call enlarge(table, seen, last_slot)
         end if
         codes(i) = code
      end do
   end subroutine number_labels

   !> Double a table whose list of labels is full.
   pure subroutine enlarge(table, seen, last_slot)
      integer, allocatable, intent(inout) :: table(:)
      integer(int32), allocatable, intent(inout) :: seen(:, :)
      integer(int64), intent(inout) :: last_slot
      integer(int32), allocatable :: longer(:, :)
      integer(int64) :: slot
      integer :: code

      last_slot = 2*last_slot + 1
      deallocate (table)
      allocate (table(0:last_slot), source=vacant)
      allocate (longer(size(seen, 1), 0:last_slot/4))
      do code = 0, ubound(seen, 2)
         if (mod(code, block) == 0) call allow_interrupt(4*block)
         longer(:, code) = seen(:, code)
         slot = iand(hash(seen(:, code)), last_slot)
         do while (table(slot) /= vacant)
            slot = iand(slot + 1, last_slot)
         end do
         table(slot) = code
      end do
      call move_alloc(longer, seen)
   end subroutine enlarge

   !> A number below 2**32 that depends on every word. No product overflows.
   pure integer(int64) function hash(words)
      integer(int32), contiguous, intent(in) :: words(:)
      integer(int64), parameter :: low_half = 2_int64**32 - 1, multiplier = 1540483477_int64
      integer :: j

      hash = 0
      do j = 1, size(words)
         hash = multiplier*iand(ieor(hash, int(words(j), int64)), low_half)
         hash = ieor(hash, shiftr(hash, 31))
      end do
      hash = iand(shiftr(multiplier*iand(hash, low_half), 24), low_half)
   end function hash

   !> Number the distinct integers in increasing order, if their range is less than their count.
   !> Otherwise `distinct` is 0.
   pure subroutine number_integers(labels, codes, levels, distinct)
      integer(int64), contiguous, intent(in) :: labels(:)
      integer, contiguous, intent(out) :: codes(:)
      integer(int64), contiguous, intent(out) :: levels(0:)  !! the label of each code
      integer, intent(out) :: distinct
      integer, allocatable :: numbers(:)
      integer(int64) :: low, high
      integer :: i

      distinct = 0
      low = huge(low)
      high = -huge(high)
      do i = 1, size(labels)
         low = min(low, labels(i))
         high = max(high, labels(i))
      end do
      if (low > high .or. high/2 - low/2 > size(labels)) return  ! The range itself may overflow.
      if (high - low >= size(labels)) return
      codes = int(labels - low)
      allocate (numbers(0:high - low))
      call close_up(codes, numbers)
      do i = 0, ubound(numbers, 1)
         if (numbers(i) == vacant) cycle
         levels(distinct) = low + i
         distinct = distinct + 1
      end do
   end subroutine number_integers

   !> Renumber the codes so that no number is unused. `numbers` gives the new for each old, or -1.
   pure subroutine close_up(codes, numbers)
      integer, contiguous, intent(inout) :: codes(:)
      integer, contiguous, intent(out) :: numbers(0:)
      integer :: i, used

      numbers = vacant
      do i = 1, size(codes)
         if (codes(i) >= 0) numbers(codes(i)) = 0
      end do
      used = 0
      do i = 0, size(numbers) - 1
         if (numbers(i) == vacant) cycle
         numbers(i) = used
         used = used + 1
      end do
      if (used < size(numbers)) call renumber(codes, numbers)
   end subroutine close_up

   !> Give each code its new number.
   pure subroutine renumber(codes, numbers)
      integer, contiguous, intent(inout) :: codes(:)
      integer, contiguous, intent(in) :: numbers(0:)
      integer :: i

      do i = 1, size(codes)
         if (codes(i) >= 0) codes(i) = numbers(codes(i))
      end do
   end subroutine renumber

   !> Put the groups end to end, each in its original order.
   pure subroutine gather_groups(codes, values, ends, order, gathered)
      integer, contiguous, intent(in) :: codes(:)
      real(wp), contiguous, intent(in) :: values(:)
      integer, contiguous, intent(out) :: ends(0:)  !! the last position of each group
      integer, contiguous, intent(out) :: order(:)  !! where each gathered value was, from 0
      real(wp), contiguous, intent(out) :: gathered(:)
      integer :: i, code, before, members

      ends = 0
      do i = 1, size(codes)
         if (codes(i) >= 0) ends(codes(i)) = ends(codes(i)) + 1
      end do
      before = 0
      do code = 0, size(ends) - 1
         members = ends(code)
         ends(code) = before
         before = before + members
      end do
      do i = 1, size(codes)
         if (mod(i, block) == 0) call allow_interrupt(block)
         code = codes(i)
         if (code < 0) cycle
         ends(code) = ends(code) + 1
         order(ends(code)) = i - 1
      end do
      ! Scattered reads cost less than scattered writes, so the values have their own loop.
      do i = 1, before
         if (mod(i, block) == 0) call allow_interrupt(block)
         gathered(i) = values(order(i) + 1)
      end do
   end subroutine gather_groups

end module edapac_groups
