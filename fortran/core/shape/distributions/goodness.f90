!> How near a distribution is to a sample.
module edapac_goodness
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, not_a_number
   use edapac_family, only: evaluate, family, quantile_at, want_score
   implicit none
   private
   public :: measure_fit, sample_quantile

   real(wp), parameter :: table_areas(4) = [0.001_wp, 0.01_wp, 0.05_wp, 0.25_wp]
   integer, parameter, public :: table_rows = 2*size(table_areas)

contains

   !> The Kolmogorov and Anderson-Darling distances, and the number of values outside the support.
   !> A row of `tails` is a probability, the sample's quantile and the member's. It is NaN if less
   !> than one value is expected beyond that quantile.
   pure subroutine measure_fit(member, sorted, kolmogorov, anderson_darling, outside, tails)
      class(family), intent(in) :: member
      real(wp), contiguous, intent(in) :: sorted(:)
      real(wp), intent(out) :: kolmogorov, anderson_darling, tails(table_rows, 3)
      integer, intent(out) :: outside

      real(wp) :: p
      integer :: row, level

      call measure_distances(member, sorted, kolmogorov, anderson_darling)
      outside = count(sorted < member%lowest .or. sorted > member%highest)
      tails = not_a_number
      do row = 1, table_rows
         level = min(row, table_rows + 1 - row)
         if (size(sorted)*table_areas(level) < 1) cycle
         p = merge(table_areas(level), 1 - table_areas(level), row == level)
         tails(row, :) = [p, sample_quantile(sorted, p), quantile_at(member, p, .false.)]
      end do
   end subroutine measure_fit

   pure subroutine measure_distances(member, sorted, kolmogorov, anderson_darling)
      class(family), intent(in) :: member
      real(wp), contiguous, intent(in) :: sorted(:)
      real(wp), intent(out) :: kolmogorov, anderson_darling

      real(wp), allocatable :: scores(:)
      real(wp) :: log_below(block_size), log_above(block_size), n, middle
      integer :: first, length, i

      allocate (scores(size(sorted)))
      call evaluate(member, want_score, sorted, scores)
      n = size(sorted)
      kolmogorov = 0
      anderson_darling = 0
      do first = 1, size(sorted), block_size
         length = min(block_size, size(sorted) - first + 1)
         associate (t => scores(first:first + length - 1))
            call member%probabilities(length, t, .true., log_below)
            call member%probabilities(length, -t, .true., log_above)
         end associate
         do i = 1, length
            middle = (first + i - 1.5_wp)/n  ! of the step that the sample's own cdf takes here
            kolmogorov = max(kolmogorov, abs(exp(log_below(i)) - middle) + 1/(2*n))
            anderson_darling = anderson_darling &
                               - (1 + 2*(middle*log_below(i) + (1 - middle)*log_above(i)))
         end do
      end do
   end subroutine measure_distances

   !> The quantile that numpy.quantile gives by default.
   pure real(wp) function sample_quantile(sorted, p)
      real(wp), intent(in) :: sorted(:), p

      real(wp) :: position, share
      integer :: below

      position = 1 + p*(size(sorted) - 1)
      below = int(position)
      share = position - below
      associate (low => sorted(below), high => sorted(min(below + 1, size(sorted))))
         sample_quantile = low + (share*high - share*low)
      end associate
   end function sample_quantile
end module edapac_goodness
