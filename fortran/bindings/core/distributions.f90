!> The distributions' entry points.
!>
!> A member of a family is a column of `parameters`: its shapes, then location and scale.
module edapac_distribution_flags
   use, intrinsic :: ieee_exceptions, only: ieee_set_flag, ieee_underflow, ieee_usual
   implicit none
   private
   public :: clear_flags

contains

   !> The kernels compute both sides of a choice, and so raise flags that mean nothing. Left set,
   !> they would become warnings in a caller such as numpy.vectorize.
   subroutine clear_flags()
      call ieee_set_flag([ieee_usual, ieee_underflow], .false.)
   end subroutine clear_flags
end module edapac_distribution_flags

!> One function at n points, for a single member or for one member a point.
subroutine distribution_values(wanted, n, x, width, members, parameters, results)
   use edapac_kinds, only: wp
   use edapac_distribution_flags, only: clear_flags
   use edapac_family, only: evaluate, family
   use edapac_members, only: construct
   implicit none
   integer, intent(in) :: wanted, n, width, members
   real(wp), intent(in) :: x(n), parameters(width, members)
   real(wp), intent(out) :: results(n)

   class(family), allocatable :: member
   integer :: first, last

   first = 1
   do while (first <= n)
      last = merge(n, first, members == 1)
      do while (last < n)
         if (any(parameters(:, last + 1) /= parameters(:, first))) exit
         last = last + 1
      end do
      call construct(parameters(:, first), member)
      call evaluate(member, wanted, x(first:last), results(first:last))
      first = last + 1
   end do
   call clear_flags()
end subroutine distribution_values

!> The mean, variance, skewness and kurtosis of each member.
subroutine distribution_summaries(width, members, parameters, results)
   use edapac_kinds, only: wp
   use edapac_distribution_flags, only: clear_flags
   use edapac_family, only: family
   use edapac_interrupts, only: allow_interrupt
   use edapac_members, only: construct, summary_of
   implicit none
   integer, intent(in) :: width, members
   real(wp), intent(in) :: parameters(width, members)
   real(wp), intent(out) :: results(4, members)

   class(family), allocatable :: member
   integer :: j

   do j = 1, members
      call construct(parameters(:, j), member)
      results(:, j) = summary_of(member)
      call allow_interrupt(1000)
   end do
   call clear_flags()
end subroutine distribution_summaries

!> One moment about zero of each member.
subroutine distribution_moments(order, width, members, parameters, results)
   use edapac_kinds, only: wp
   use edapac_distribution_flags, only: clear_flags
   use edapac_family, only: family
   use edapac_interrupts, only: allow_interrupt
   use edapac_members, only: construct, raw_moment
   implicit none
   integer, intent(in) :: order, width, members
   real(wp), intent(in) :: parameters(width, members)
   real(wp), intent(out) :: results(members)

   class(family), allocatable :: member
   integer :: j

   do j = 1, members
      call construct(parameters(:, j), member)
      results(j) = raw_moment(member, order)
      call allow_interrupt(1000*(1 + order))
   end do
   call clear_flags()
end subroutine distribution_moments

!> The g-and-h transformation, for a single (g, h) or for one a point.
subroutine transform_values(n, z, members, parameters, results)
   use edapac_kinds, only: wp
   use edapac_distribution_flags, only: clear_flags
   use edapac_g_and_h, only: g_and_h_transform
   use edapac_interrupts, only: allow_interrupt
   implicit none
   integer, intent(in) :: n, members
   real(wp), intent(in) :: z(n), parameters(2, members)
   real(wp), intent(out) :: results(n)

   integer :: i

   do i = 1, n
      associate (pair => parameters(:, min(i, members)))
         results(i) = g_and_h_transform(z(i), pair(1), pair(2))
      end associate
      if (mod(i, 1024) == 0) call allow_interrupt(4096)
   end do
   call clear_flags()
end subroutine transform_values

!> The goodness of one member's fit to sorted values.
subroutine measure_goodness(n, sorted, width, parameters, kolmogorov, anderson_darling, outside, &
                            tails)
   use edapac_kinds, only: wp
   use edapac_distribution_flags, only: clear_flags
   use edapac_family, only: family
   use edapac_goodness, only: measure_fit, table_rows
   use edapac_members, only: construct
   implicit none
   integer, intent(in) :: n, width
   real(wp), intent(in) :: sorted(n), parameters(width)
   real(wp), intent(out) :: kolmogorov, anderson_darling, tails(table_rows, 3)
   integer, intent(out) :: outside

   class(family), allocatable :: member

   call construct(parameters, member)
   call measure_fit(member, sorted, kolmogorov, anderson_darling, outside, tails)
   call clear_flags()
end subroutine measure_goodness

!> Whether each batch's member fits it poorly, and the three numbers that the status quotes.
subroutine judge_fits(n, values, batches, ends, width, parameters, factor, power, statuses, facts)
   use edapac_kinds, only: wp
   use edapac_distribution_flags, only: clear_flags
   use edapac_family, only: family
   use edapac_members, only: construct
   use edapac_poor_fit, only: judge_fit, sampling_error, verdict
   implicit none
   integer, intent(in) :: n, batches, ends(batches), width
   real(wp), intent(in) :: values(n), parameters(width, batches)
   real(wp), intent(in) :: factor, power
   integer, intent(out) :: statuses(batches)
   real(wp), intent(out) :: facts(3, batches)

   class(family), allocatable :: member
   type(verdict) :: found
   integer :: j, first

   first = 1
   do j = 1, batches
      call construct(parameters(:, j), member)
      found = judge_fit(member, values(first:ends(j)), sampling_error(factor, power))
      statuses(j) = found%status
      facts(:, j) = [found%x, found%fitted, found%observed]
      first = ends(j) + 1
   end do
   call clear_flags()
end subroutine judge_fits
