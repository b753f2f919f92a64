!> Whether a fitted distribution is too far from its sample to be used without a warning.
!>
!> A fault must be both large and beyond chance. What chance can do depends on the estimator;
!> benchmarks/fit_study.py measures how often the limits are passed.
module edapac_poor_fit
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity
   use edapac_family, only: evaluate, family, quantile_at, want_cdf, want_sf
   use edapac_gaussian, only: gaussian_quantile
   use edapac_goodness, only: sample_quantile
   use edapac_interrupts, only: allow_interrupt
   use edapac_quickselect, only: sample_position
   use edapac_selection, only: find_ranks
   use edapac_sorting, only: sort
   use edapac_status, only: fit_leaves_out, fit_misses_body, fit_misses_tail, fit_misses_ties, &
                            success
   implicit none
   private
   public :: judge_fit

   !> How far an estimator strays by chance in a sample of n: factor/n**power.
   type, public :: sampling_error
      real(wp) :: factor, power
   end type sampling_error

   !> A status, and the three numbers that its message quotes.
   type, public :: verdict
      integer :: status = success
      real(wp) :: x = 0, fitted = 0, observed = 0
      real(wp) :: counted(2) = 0  !! the ends of the range whose share of the values is `observed`
   end type verdict

   real(wp), parameter :: tail_areas(2) = [0.001_wp, 0.01_wp]
   !> The most values in which a fault is sought, and in the first look at the body.
   integer, parameter :: largest_sample = 32768, body_sample = 4096
   integer, parameter :: most_cuts = 127

   type :: limits
      !> The Kolmogorov distance, and the share of the values beyond one end of the support.
      real(wp) :: distance, outside
      !> The share of the values in one set of ties, less the member's probability for them.
      real(wp) :: ties
      !> By which each tail quantile's distance from the median may differ from the data's.
      real(wp) :: factors(size(tail_areas))
   end type limits

contains

   !> Each limit is a size that matters, or what chance can reach in a sample of n if that is more.
   !> Chance makes no ties, so a noisy estimator is allowed no more of them.
   pure type(limits) function limits_for(n, chance) result(limit)
      integer, intent(in) :: n
      type(sampling_error), intent(in) :: chance

      real(wp) :: noise

      noise = chance%factor/real(n, wp)**chance%power
      limit%distance = max(0.05_wp, 2.2_wp*noise)
      limit%ties = min(limit%distance, max(0.05_wp, 2.2_wp/sqrt(real(n, wp))))
      limit%factors = max(1.5_wp, exp(3.4_wp*noise*gaussian_quantile(tail_areas)**2))
      limit%outside = max(0.01_wp, 1.5_wp*noise)
   end function limits_for

   !> A sample of a large batch shows a fault that matters, so the time is no more than a pass or
   !> two over the values. The numbers in the verdict are those of the whole batch.
   pure type(verdict) function judge_fit(member, values, chance) result(found)
      class(family), intent(in) :: member
      real(wp), contiguous, intent(in) :: values(:)
      type(sampling_error), intent(in) :: chance

      real(wp), allocatable :: sample(:), low(:), high(:)
      integer, allocatable :: places(:)
      type(limits) :: limit
      integer :: step, i
      logical :: body_right, tails_right

      if (.not. member%valid .or. size(values) == 0) return
      step = 1 + (size(values) - 1)/largest_sample
      allocate (places(size(values)/step))
      call allow_interrupt(size(places) + 100)
      do i = 1, size(places)
         places(i) = sample_position(i, step)
      end do
      sample = values(places)  ! apart from that loop, so that many reads are under way at once
      limit = limits_for(size(values), chance)

      ! Most fits pass a first look, which only counts. The sample is sorted only for the others.
      body_right = body_looks_right(member, limit, sample, body_sample)
      if (.not. body_right .and. size(sample) > body_sample) then
         body_right = body_looks_right(member, limit, sample, size(sample))
      end if
      tails_right = tails_look_right(member, limit, sample)
      if (body_right .and. tails_right) return
      call sort(sample)
      call undo_rounding(sample, low, high)
      found = judge_body(member, limit, sample, low, high)
      if (found%status == success) found = judge_support(member, limit, sample, low, high)
      if (found%status /= success) then
         found%observed = count(values >= found%counted(1) .and. values <= found%counted(2)) &
                          /real(size(values), wp)
      else if (.not. tails_right) then
         found = judge_tails(member, limit, values, high - sample)
      end if
   end function judge_fit

   !> Counts between equally likely cuts bound the Kolmogorov distance, and the ties.
   pure logical function body_looks_right(member, limit, values, most) result(right)
      class(family), intent(in) :: member
      type(limits), intent(in) :: limit
      real(wp), contiguous, intent(in) :: values(:)
      integer, intent(in) :: most  ! values to count

      real(wp) :: cuts(most_cuts), below
      integer :: tally(0:most_cuts), levels, classes, taken, i, k, level

      levels = max(1, exponent(3/limit%distance))
      classes = 2**levels
      do k = 1, classes - 1
         cuts(k) = quantile_at(member, real(k, wp)/classes, .false.)
      end do
      tally(:classes - 1) = 0
      do i = 1, size(values), 1 + (size(values) - 1)/most
         k = 0
         do level = levels - 1, 0, -1
            k = k + 2**level*merge(1, 0, cuts(k + 2**level) <= values(i))
         end do
         tally(k) = tally(k) + 1
      end do
      taken = sum(tally(:classes - 1))
      right = maxval(tally(:classes - 1)) <= taken*limit%ties
      below = 0
      do k = 0, classes - 1
         if (real(k + 1, wp)/classes - below > limit%distance) right = .false.
         below = below + real(tally(k), wp)/taken
         if (below - real(k, wp)/classes > limit%distance) right = .false.
      end do
   end function body_looks_right

   !> Each of the sample's tail quantiles must lie between an inner and an outer bound, and few
   !> values beyond the support. The upper tail is turned over, to be treated as a lower one.
   pure logical function tails_look_right(member, limit, values) result(right)
      class(family), intent(in) :: member
      type(limits), intent(in) :: limit
      real(wp), contiguous, intent(in) :: values(:)

      real(wp) :: median, reach, side, support_end
      integer :: n, level, tail, rank

      n = size(values)
      median = quantile_at(member, 0.5_wp, .false.)
      right = .true.
      do tail = 1, 2
         side = merge(1.0_wp, -1.0_wp, tail == 1)
         support_end = merge(member%lowest, -member%highest, tail == 1)
         if (support_end > -infinity) then
            if (beyond(support_end) > n*limit%outside) right = .false.
         end if
         do level = 1, size(tail_areas)
            associate (area => tail_areas(level))
               if (n*area < 1) cycle
               reach = abs(quantile_at(member, area, tail == 2) - median)
               rank = nint(1 + (n - 1)*area)
               if (beyond(side*median - reach/limit%factors(level)) < rank) right = .false.
               if (beyond(side*median - reach*limit%factors(level)) >= rank) right = .false.
            end associate
         end do
      end do

   contains

      pure integer function beyond(bound)
         real(wp), intent(in) :: bound

         beyond = count(side*values < bound)
      end function beyond
   end function tails_look_right

   !> The range in which each value may have lain. A tied value may have been rounded or cut, so it
   !> reaches as far, on both sides, as its nearest neighbour.
   pure subroutine undo_rounding(sorted, low, high)
      real(wp), intent(in) :: sorted(:)
      real(wp), allocatable, intent(out) :: low(:), high(:)

      real(wp) :: gap
      integer :: first, last, n

      n = size(sorted)
      low = sorted
      high = sorted
      first = 1
      do last = 1, n
         if (last < n) then
            if (sorted(last + 1) == sorted(last)) cycle
         end if
         gap = infinity
         if (first > 1) gap = sorted(first) - sorted(first - 1)
         if (last < n) gap = min(gap, sorted(last + 1) - sorted(last))
         if (last > first .and. gap < infinity) then
            low(first:last) = sorted(last) - gap
            high(first:last) = sorted(last) + gap
         end if
         first = last + 1
      end do
   end subroutine undo_rounding

   pure type(verdict) function judge_body(member, limit, sorted, low, high) result(found)
      class(family), intent(in) :: member
      type(limits), intent(in) :: limit
      real(wp), contiguous, intent(in) :: sorted(:), low(:), high(:)

      real(wp), allocatable :: least(:), most(:)
      real(wp) :: distance
      integer :: n, i, ties

      n = size(sorted)
      allocate (least(n), most(n))
      call evaluate(member, want_cdf, low, least)
      most = least
      if (any(high /= low)) call evaluate(member, want_cdf, high, most)
      distance = limit%distance
      do i = 1, n
         if (least(i) - (i - 1.0_wp)/n > distance) then
            found = verdict(fit_misses_body, low(i), least(i), (i - 1.0_wp)/n, &
                            [-infinity, nearest(sorted(i), -1.0_wp)])
         else if (real(i, wp)/n - most(i) > distance) then
            found = verdict(fit_misses_body, high(i), most(i), real(i, wp)/n, &
                            [-infinity, sorted(i)])
         end if
         distance = max(distance, abs(found%fitted - found%observed))
      end do
      ! Ties are the cause if the member has far too little probability for one of them.
      distance = limit%ties
      ties = 0
      do i = 2, n
         ties = merge(max(ties, 1) + 1, 0, sorted(i) == sorted(i - 1))
         if (real(ties, wp)/n - (most(i) - least(i)) <= distance) cycle
         found = verdict(fit_misses_ties, sorted(i), most(i) - least(i), real(ties, wp)/n, &
                         sorted(i))
         distance = found%observed - found%fitted
      end do
   end function judge_body

   pure type(verdict) function judge_support(member, limit, sorted, low, high) result(found)
      class(family), intent(in) :: member
      type(limits), intent(in) :: limit
      real(wp), intent(in) :: sorted(:), low(:), high(:)

      integer :: below, above

      below = count(high < member%lowest)
      above = count(low > member%highest)
      if (real(max(below, above), wp)/size(sorted) <= limit%outside) return
      if (below > above) then
         found = verdict(fit_leaves_out, member%lowest, counted=[-infinity, sorted(below)])
      else
         found = verdict(fit_leaves_out, member%highest, &
                         counted=[sorted(size(sorted) + 1 - above), infinity])
      end if
   end function judge_support

   !> A tail quantile is wrong if it is too near or too far, and the count that the member expects
   !> beyond the sample's quantile has a large double-root residual, as in a rootogram.
   pure type(verdict) function judge_tails(member, limit, values, roundings) result(found)
      class(family), intent(in) :: member
      type(limits), intent(in) :: limit
      real(wp), contiguous, intent(in) :: values(:)
      real(wp), intent(in) :: roundings(:)  ! how far each value of the sorted sample may be out

      real(wp), parameter :: residual_limit = 4
      real(wp) :: median, fitted, pair(2), rounding, nearest, ratio, share(1), p, position
      integer :: n, level, tail, rank

      n = size(values)
      median = quantile_at(member, 0.5_wp, .false.)
      do level = 1, size(tail_areas)
         if (n*tail_areas(level) < 1) cycle
         rank = nint(1 + (n - 1)*tail_areas(level))
         do tail = 1, 2
            p = merge(tail_areas(level), 1 - tail_areas(level), tail == 1)
            position = 1 + (n - 1)*p
            pair = find_ranks(values, int(position), int(position) + 1)
            rounding = roundings(nint(1 + (size(roundings) - 1)*p))
            fitted = quantile_at(member, p, .false.)
            associate (observed => pair(1 + nint(position) - int(position)))
               nearest = min(max(fitted, observed - rounding), observed + rounding)
            end associate
            ratio = (nearest - median)/(fitted - median)
            if (ratio > 0 .and. max(ratio, 1/ratio) <= limit%factors(level)) cycle
            call evaluate(member, merge(want_cdf, want_sf, tail == 1), [nearest], share)
            if (abs(sqrt(2.0_wp + 4*rank) - sqrt(1 + 4*(n*share(1)))) <= residual_limit) cycle
            found = verdict(fit_misses_tail, p, fitted, &
                            sample_quantile(pair, position - int(position)))
            return
         end do
      end do
   end function judge_tails
end module edapac_poor_fit
