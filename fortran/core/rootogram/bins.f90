!> Choosing bins for a batch, and counting the batch into them.
!>
!> `precision` is the relative precision in which the caller held the data.
module edapac_bins
   use edapac_decimal, only: in_units
   use edapac_hinges, only: batch_summary, summarize
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: choose_scale, nice_scale
   use edapac_status, only: nothing_to_bin, success
   implicit none
   private
   public :: choose_boundaries, count_in_bins

contains

   !> Equal bins, about as many and as wide as the lines of a stem-and-leaf display, that cover the
   !> data within the outer fences.
   !>
   !> If the data were rounded to a grid that is coarse beside the bins, each bin takes a whole
   !> number of grid points, with its boundaries half way between two.
   pure subroutine choose_boundaries(y, precision, right_closed, boundaries, status)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: precision
      logical, intent(in) :: right_closed
      real(wp), allocatable, intent(out) :: boundaries(:)
      integer, intent(out) :: status
      type(batch_summary) :: summary
      type(nice_scale) :: scale
      real(wp), allocatable :: edges(:), counts(:)
      real(wp) :: ends(2), scaled_ends(2), width, grid, first
      integer :: lines, exponent, k, count, distinct

      allocate (boundaries(0))
      status = nothing_to_bin
      summary = summarize(y)
      ends = [summary%minimum, summary%maximum]
      if (ends(1) == ends(2)) return
      if (summary%step > 0) then
         ends = [max(ends(1), summary%outer_fences(1)), min(ends(2), summary%outer_fences(2))]
      end if
      lines = int(10*log10(real(size(y), wp)))
      scale = choose_scale(ends(1), ends(2), real([1, 2, 5, 10], wp), lines, minus_zero=.false.)

      ! In units of 10**exponent the boundaries are exact, so each is rounded only once.
      exponent = scale%exponent - 1
      width = 10*scale%mantissa
      scaled_ends = in_units(ends, exponent)
      grid = coarsest_grid(y, precision, exponent, width/5, scaled_ends(2) - scaled_ends(1))
      if (grid > 0) width = grid*ceiling(width/grid)
      first = anint(scaled_ends(1)/width) - 2
      count = nint(scaled_ends(2)/width - first) + 3
      edges = in_units([((first + k)*width - grid/2, k=0, count - 1)], -exponent)
      edges = max(-huge(y), min(huge(y), edges))
      distinct = 1
      do k = 2, count
         if (edges(k) > edges(distinct)) distinct = distinct + 1
         edges(distinct) = edges(k)
      end do
      if (distinct < 2) return
      edges = edges(:distinct)

      allocate (counts(size(edges) + 1))
      call count_in_bins(ends, precision, edges, right_closed, counts)
      boundaries = edges(max(1, findloc(counts > 0, .true., dim=1) - 1): &
                         min(size(edges), findloc(counts > 0, .true., dim=1, back=.true.)))
      if (size(boundaries) >= 2) status = success
   end subroutine choose_boundaries

   !> The largest round step from `finest` to `coarsest` of which all the data are multiples, or 0.
   !> The steps are in units of 10**exponent.
   pure real(wp) function coarsest_grid(y, precision, exponent, finest, coarsest) result(grid)
      real(wp), intent(in) :: y(:), precision, finest, coarsest
      integer, intent(in) :: exponent
      real(wp), parameter :: mantissas(4) = [5.0_wp, 2.5_wp, 2.0_wp, 1.0_wp]
      real(wp) :: steps
      integer :: power, k, i

      do power = 4, 0, -1
         do k = 1, size(mantissas)
            grid = mantissas(k)*10**power
            if (grid < finest .or. grid > 1.001_wp*coarsest) cycle
            do i = 1, size(y)
               steps = in_units(y(i), exponent)/grid
               if (abs(steps - anint(steps)) > 1.0e-9_wp + 2*precision*abs(steps)) exit
            end do
            if (i > size(y)) return
            call allow_interrupt(i)
         end do
      end do
      grid = 0
   end function coarsest_grid

   !> Count y into the bins that increasing boundaries make, open end bins included.
   !> A value that misses a boundary by no more than a rounding error is taken to be on it.
   pure subroutine count_in_bins(y, precision, boundaries, right_closed, counts)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: precision, boundaries(:)
      logical, intent(in) :: right_closed
      real(wp), intent(out) :: counts(:)
      integer, parameter :: block = 256
      real(wp), allocatable :: starts(:)  ! the least value that belongs to each bin
      real(wp) :: per_unit, place
      integer :: bins(block), done, m, k
      logical :: guessed

      allocate (starts(size(counts) + 1))
      starts(1) = -huge(y)
      do k = 1, size(boundaries)
         if (right_closed) then
            starts(k + 1) = nearest(boundaries(k) + slack(boundaries, k, precision), 1.0_wp)
         else
            starts(k + 1) = boundaries(k) - slack(boundaries, k, precision)
         end if
      end do
      starts(size(starts)) = huge(y)

      ! Each value is first tried in the bin that it would have if the bins were equal.
      per_unit = (size(boundaries) - 1)/(starts(size(counts)) - starts(2))
      counts = 0
      do done = 0, size(y) - 1, block
         call allow_interrupt(block)
         m = min(block, size(y) - done)
         guessed = .true.
         do k = 1, m
            place = (y(done + k) - starts(2))*per_unit + 2
            bins(k) = int(min(merge(place, 1.0_wp, place > 1), real(size(counts), wp)))
            guessed = y(done + k) >= starts(bins(k)) .and. y(done + k) < starts(bins(k) + 1)
            if (.not. guessed) exit
         end do
         if (.not. guessed) call search(starts(:size(counts)), y(done + 1:done + m), bins(:m))
         do k = 1, m
            counts(bins(k)) = counts(bins(k)) + 1
         end do
      end do
   end subroutine count_in_bins

   !> The bin of each value. Branch-free binary searches run side by side, to hide their latency.
   pure subroutine search(starts, y, bins)
      real(wp), contiguous, intent(in) :: starts(:), y(:)
      integer, contiguous, intent(out) :: bins(:)
      integer :: remaining, half, k

      bins = 1
      remaining = size(starts)
      do while (remaining > 1)
         half = remaining/2
         do k = 1, size(y)
            bins(k) = bins(k) + half*merge(1, 0, y(k) >= starts(bins(k) + half))
         end do
         remaining = remaining - half
      end do
   end subroutine search

   !> The error that boundary k may have gathered in being computed, or a value in being stored.
   pure real(wp) function slack(boundaries, k, precision)
      real(wp), intent(in) :: boundaries(:), precision
      integer, intent(in) :: k
      real(wp) :: width, magnitude

      magnitude = abs(boundaries(k))
      width = merge(huge(width), magnitude, size(boundaries) > 1)
      if (k > 1) width = min(width, boundaries(k) - boundaries(k - 1))
      if (k < size(boundaries)) width = min(width, boundaries(k + 1) - boundaries(k))
      slack = max(min(1.0e-12_wp*max(magnitude, width), 1.0e-9_wp*width), &
                  min(precision/2*magnitude, width/100))
   end function slack
end module edapac_bins
