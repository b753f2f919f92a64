!> Distributions defined by a quantile function.
!>
!> Each is x = origin + unit Y(t), where Y increases and the score t has a symmetric reference
!> distribution, logistic or Gaussian. Solving for the score treats both tails alike, and reaches
!> probabilities too small to represent.
module edapac_family
   use edapac_kinds, only: wp
   use edapac_elementary, only: block_size, infinity, not_a_number
   use edapac_interrupts, only: allow_interrupt
   use edapac_roots, only: equation, find_roots
   use edapac_start_table, only: interpolate, start_table, table_nodes, table_size, tabulate
   implicit none
   private
   public :: anchor_at, evaluate, quantile_at

   !> Quadruple precision, for the few operations that place an anchor.
   integer, parameter, public :: qp = selected_real_kind(30)

   !> What `evaluate` can compute. Those before `want_ppf` solve for the score.
   integer, parameter, public :: want_score = 0, want_cdf = 1, want_sf = 2, want_log_cdf = 3, &
                                 want_log_sf = 4, want_pdf = 5, want_log_pdf = 6, want_ppf = 7, &
                                 want_isf = 8, want_log_pdf_of_score = 9

   !> A point held to twice the working precision, so that distances from it lose no digits.
   type, public :: anchor
      real(wp) :: head = 0, rest = 0
   end type anchor

   type, abstract, extends(equation), public :: family
      logical :: valid = .false.
      type(anchor) :: origin
      real(wp) :: unit = 1
      !> The ends of the support.
      real(wp) :: lowest = -infinity, highest = infinity
      !> A score beyond which lies less than a millionth of the probability.
      real(wp) :: span = 0
   contains
      procedure(guess_score), deferred :: guess
      procedure(reference_cdf), deferred, nopass :: probabilities
      procedure(density_parts), deferred :: densities
      procedure(tail_quantile), deferred :: quantile
   end type family

   abstract interface
      !> A rough score for an x inside the support.
      pure real(wp) function guess_score(self, x)
         import :: family, wp
         implicit none
         class(family), intent(in) :: self
         real(wp), intent(in) :: x
      end function guess_score

      !> The probability below each score, or its logarithm.
      pure subroutine reference_cdf(n, t, logarithm, p)
         import :: wp
         implicit none
         integer, intent(in) :: n
         real(wp), intent(in) :: t(n)
         logical, intent(in) :: logarithm
         real(wp), intent(out) :: p(n)
      end subroutine reference_cdf

      !> The density of Y at each score, infinite ones included, as exp(power)/divisor.
      pure subroutine density_parts(self, n, t, power, divisor)
         import :: family, wp
         implicit none
         class(family), intent(in) :: self
         integer, intent(in) :: n
         real(wp), intent(in) :: t(n)
         real(wp), intent(out) :: power(n), divisor(n)
      end subroutine density_parts

      !> The x with probability 0 < tail <= 1/2 below it, or above it if `upper`.
      pure real(wp) function tail_quantile(self, tail, upper)
         import :: family, wp
         implicit none
         class(family), intent(in) :: self
         real(wp), intent(in) :: tail
         logical, intent(in) :: upper
      end function tail_quantile
   end interface

contains

   pure type(anchor) function anchor_at(point)
      real(qp), intent(in) :: point

      anchor_at%head = real(point, wp)
      anchor_at%rest = 0
      if (abs(anchor_at%head) < infinity) anchor_at%rest = real(point - anchor_at%head, wp)
   end function anchor_at

   !> One function of the distribution at each x. Invalid parameters, and NaN, give NaN.
   !> `near` may hold estimates of the scores, such as those of a neighbouring member.
   pure subroutine evaluate(member, wanted, x, results, near)
      class(family), intent(in) :: member
      integer, intent(in) :: wanted
      real(wp), contiguous, intent(in) :: x(:)
      real(wp), contiguous, intent(out) :: results(:)
      real(wp), intent(in), optional :: near(:)

      type(start_table) :: table
      real(wp), dimension(block_size) :: points, t, found
      integer :: first, last, n, i

      if (.not. member%valid) then
         results = not_a_number
         return
      end if
      if (size(x) >= table_size .and. wanted < want_ppf) call build_table(member, table)
      do first = 1, size(x), block_size
         n = min(block_size, size(x) - first + 1)
         last = first + n - 1
         call allow_interrupt(10*n)
         points(:n) = x(first:last)
         if (wanted < want_ppf) then
            if (allocated(table%x)) then
               call interpolate(table, n, points, t)
            else if (present(near)) then
               t(:n) = near(first:last)
            else
               t(:n) = not_a_number
            end if
            call find_scores(member, n, points, t)
         end if
         select case (wanted)
         case (want_score)
            found(:n) = t(:n)
         case (want_cdf, want_log_cdf)
            call member%probabilities(n, t, wanted == want_log_cdf, found)
         case (want_sf, want_log_sf)
            t(:n) = -t(:n)
            call member%probabilities(n, t, wanted == want_log_sf, found)
         case (want_pdf, want_log_pdf)
            call find_densities(member, n, points, t, wanted == want_log_pdf, found)
         case (want_ppf, want_isf)
            do i = 1, n
               found(i) = quantile_at(member, points(i), wanted == want_isf)
            end do
         case default
            call member%densities(n, points, found, t)
            found(:n) = found(:n) - log(t(:n)) - log(member%unit)
         end select
         results(first:last) = found(:n)
      end do
   end subroutine evaluate

   !> The x with probability p below it, or above it if `from_above`.
   elemental real(wp) function quantile_at(member, p, from_above) result(x)
      class(family), intent(in) :: member
      real(wp), intent(in) :: p
      logical, intent(in) :: from_above

      logical :: upper

      upper = (p > 0.5_wp) .neqv. from_above
      if (p > 0 .and. p < 1) then
         x = member%quantile(min(p, 1 - p), upper)
         if (x < member%lowest) x = member%lowest
         if (x > member%highest) x = member%highest
      else if (p == 0 .or. p == 1) then
         x = merge(member%highest, member%lowest, upper)
      else
         x = not_a_number
      end if
   end function quantile_at

   pure subroutine build_table(member, table)
      class(family), intent(in) :: member
      type(start_table), intent(out) :: table

      real(wp), allocatable :: t(:), lower_scores(:), tails(:), x(:)

      allocate (t, source=table_nodes(member%span))
      allocate (lower_scores, source=-abs(t))
      allocate (tails(table_size))
      call member%probabilities(table_size, lower_scores, .false., tails)
      allocate (x, source=quantile_at(member, tails, t > 0))
      call tabulate(t, x, table)
   end subroutine build_table

   !> The score of each x: infinite at the ends of the support and beyond them.
   !> On entry t holds an estimate of each, or NaN.
   pure subroutine find_scores(member, n, x, t)
      class(family), intent(in) :: member
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n)
      real(wp), intent(inout) :: t(n)

      real(wp) :: inside(block_size), roots(block_size)
      integer :: place(block_size), i, m

      ! Mostly every x is inside and has an estimate, and then none need be moved.
      if (count(x > member%lowest .and. x < member%highest) + count(abs(t) < infinity) == 2*n) then
         call find_roots(member, n, x, t, -huge(x), huge(x))
         return
      end if
      m = 0
      do i = 1, n
         if (x(i) > member%lowest .and. x(i) < member%highest) then
            m = m + 1
            place(m) = i
            inside(m) = x(i)
            roots(m) = t(i)
         else if (x(i) >= member%highest) then
            t(i) = infinity
         else
            t(i) = merge(-infinity, not_a_number, x(i) <= member%lowest)
         end if
      end do
      do i = 1, m
         if (abs(roots(i)) < infinity) cycle
         roots(i) = member%guess(inside(i))
         if (.not. abs(roots(i)) < infinity) roots(i) = 0
      end do
      call find_roots(member, m, inside, roots, -huge(x), huge(x))
      t(place(:m)) = roots(:m)
   end subroutine find_scores

   pure subroutine find_densities(member, n, x, t, logarithm, results)
      class(family), intent(in) :: member
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n), t(n)
      logical, intent(in) :: logarithm
      real(wp), intent(out) :: results(n)

      real(wp) :: power(block_size), divisor(block_size)
      integer :: i

      call member%densities(n, t, power, divisor)
      do i = 1, n
         if (x(i) < member%lowest .or. x(i) > member%highest .or. abs(x(i)) == infinity) then
            power(i) = -infinity
            divisor(i) = 1
         else if (x(i) /= x(i)) then
            power(i) = not_a_number
         end if
      end do
      if (logarithm) then
         results = power(:n) - log(divisor(:n)) - log(member%unit)
      else
         ! Two half powers, so that nothing underflows before the density itself does.
         results = exp(power(:n)/2)
         results = (results/divisor(:n))*(results/member%unit)
      end if
   end subroutine find_densities
end module edapac_family
