!> Ties, on which a continuous distribution can gather to make its likelihood as large as it likes.
module edapac_ties
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity, not_a_number
   use edapac_family, only: evaluate, family, want_log_pdf_of_score
   use edapac_status, only: collapsed_on_ties, no_maximum
   implicit none
   private
   public :: count_ties, ends_on_ties, has_collapsed, is_merely_rounded, untie

contains

   !> The distinct values, and how often each occurs.
   pure subroutine count_ties(sorted, distinct, counts)
      real(wp), intent(in) :: sorted(:)
      real(wp), allocatable, intent(out) :: distinct(:), counts(:)

      integer :: i, j

      allocate (distinct(1 + count(sorted(2:) /= sorted(:size(sorted) - 1))))
      allocate (counts(size(distinct)), source=0.0_wp)
      j = 1
      distinct(1) = sorted(1)
      do i = 1, size(sorted)
         if (sorted(i) /= distinct(j)) j = j + 1
         distinct(j) = sorted(i)
         counts(j) = counts(j) + 1
      end do
   end subroutine count_ties

   !> Whether a member has a spike on one value, narrower than the data could show. The density
   !> there is then at least twice its mean on the way to either neighbour, and the excess
   !> multiplies the likelihood by more than 20. The values' scores show a spike even if it is
   !> narrower than the spacing of the numbers.
   pure logical function has_collapsed(member, distinct, counts, scores)
      class(family), intent(in) :: member
      real(wp), contiguous, intent(in) :: distinct(:), counts(:), scores(:)

      real(wp), allocatable :: below(:), log_density(:)
      real(wp) :: before, after, excess
      integer :: i, n

      n = size(distinct)
      allocate (below(n), log_density(n))
      call member%probabilities(n, scores, .false., below)
      call evaluate(member, want_log_pdf_of_score, scores, log_density)
      has_collapsed = .not. member%valid
      after = 0
      do i = 1, n
         before = after
         after = 0
         if (i < n) after = (below(i + 1) - below(i))/(distinct(i + 1) - distinct(i))
         if (max(before, after) <= 0) cycle  ! neighbours too close for the cdf to tell apart
         excess = log_density(i) - log(max(before, after))
         if (excess > log(2.0_wp) .and. counts(i)*excess > log(20.0_wp)) has_collapsed = .true.
      end do
   end function has_collapsed

   !> Whether the support ends on one of very coarse values. The density likelihood favours that,
   !> since it does not charge for the half of the value's rounding interval that is left out.
   pure logical function ends_on_ties(counts, scores)
      real(wp), intent(in) :: counts(:), scores(:)

      ends_on_ties = maxval(counts) >= max(5.0_wp, 0.15_wp*sum(counts)) &
                     .and. max(-scores(1), scores(size(scores))) > 15 + log(sum(counts))/2
   end function ends_on_ties

   !> Whether the ties are those of ordinary rounding: most values have them, and none dominates.
   !> A fit to the untied values then needs no warning.
   pure logical function is_merely_rounded(counts)
      real(wp), intent(in) :: counts(:)

      is_merely_rounded = 4*size(counts) <= sum(counts) .and. maxval(counts) < 0.3_wp*sum(counts)
   end function is_merely_rounded

   !> The remedy for a fit that has collapsed: the values in order, with each set of ties spread
   !> evenly over the interval that rounds to it, half way on both sides to the nearest other value.
   !> `tie` is the commonest value; if there are no ties it is NaN, and the status says so.
   pure subroutine untie(distinct, counts, sorted, tie, status)
      real(wp), intent(in) :: distinct(:), counts(:)
      real(wp), intent(out) :: sorted(:), tie
      integer, intent(out) :: status

      real(wp) :: before, after
      integer :: i, j, filled

      status = merge(collapsed_on_ties, no_maximum, any(counts > 1))
      tie = merge(distinct(maxloc(counts, 1)), not_a_number, status == collapsed_on_ties)
      filled = 0
      after = infinity
      do i = 1, size(distinct)
         before = after
         after = infinity
         if (i < size(distinct)) after = distinct(i + 1) - distinct(i)
         do j = 1, nint(counts(i))
            sorted(filled + j) = distinct(i) + min(before, after)*((j - 0.5_wp)/counts(i) - 0.5_wp)
         end do
         filled = filled + nint(counts(i))
      end do
   end subroutine untie
end module edapac_ties
