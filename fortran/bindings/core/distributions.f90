!> Entry points of edapac._fortran.distributions.
!>
!> A member of a family is a column of `parameters`: its shapes, then location and scale.
module edapac_distribution_members
   use, intrinsic :: ieee_exceptions, only: ieee_set_flag, ieee_underflow, ieee_usual
   use edapac_kinds, only: wp
   use edapac_family, only: family
   use edapac_g_and_h, only: g_and_h, g_and_h_family
   use edapac_g_and_h_moments, only: g_and_h_moment_set
   use edapac_lambda, only: generalized_lambda, lambda_family, tukey_lambda
   use edapac_lambda_moments, only: lambda_moment_set
   use edapac_moments, only: moment_set
   implicit none
   private
   public :: clear_flags, construct, moments_of

contains

   !> The kernels compute both sides of a choice, and so raise flags that mean nothing. Left set,
   !> they would become warnings in a caller such as numpy.vectorize.
   subroutine clear_flags()
      call ieee_set_flag([ieee_usual, ieee_underflow], .false.)
   end subroutine clear_flags

   !> The number of parameters tells the families apart.
   subroutine construct(parameters, member)
      real(wp), intent(in) :: parameters(:)
      class(family), allocatable, intent(out) :: member

      associate (p => parameters)
         select case (size(p))
         case (3)
            allocate (member, source=tukey_lambda(p(1), p(2), p(3)))
         case (4)
            allocate (member, source=g_and_h(p(1), p(2), p(3), p(4)))
         case default
            allocate (member, source=generalized_lambda(p(1), p(2), p(3), p(4), p(5), p(6)))
         end select
      end associate
   end subroutine construct

   type(moment_set) function moments_of(member, order, central) result(set)
      class(family), intent(in) :: member
      integer, intent(in) :: order
      logical, intent(in) :: central

      select type (member)
      type is (lambda_family)
         set = lambda_moment_set(member, order, central)
      type is (g_and_h_family)
         set = g_and_h_moment_set(member, order, central)
      end select
   end function moments_of
end module edapac_distribution_members

!> One function at n points, for a single member or for one member a point.
subroutine distribution_values(wanted, n, x, width, members, parameters, results)
   use edapac_kinds, only: wp
   use edapac_distribution_members, only: clear_flags, construct
   use edapac_family, only: evaluate, family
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
   use edapac_distribution_members, only: clear_flags, construct, moments_of
   use edapac_elementary, only: not_a_number
   use edapac_family, only: family
   use edapac_moments, only: summary
   implicit none
   integer, intent(in) :: width, members
   real(wp), intent(in) :: parameters(width, members)
   real(wp), intent(out) :: results(4, members)

   class(family), allocatable :: member
   integer :: j

   results = not_a_number
   do j = 1, members
      call construct(parameters(:, j), member)
      if (member%valid) results(:, j) = summary(moments_of(member, 4, central=.true.))
   end do
   call clear_flags()
end subroutine distribution_summaries

!> One moment about zero of each member.
subroutine distribution_moments(order, width, members, parameters, results)
   use edapac_kinds, only: wp
   use edapac_distribution_members, only: clear_flags, construct, moments_of
   use edapac_elementary, only: not_a_number
   use edapac_family, only: family
   use edapac_moments, only: moment
   implicit none
   integer, intent(in) :: order, width, members
   real(wp), intent(in) :: parameters(width, members)
   real(wp), intent(out) :: results(members)

   class(family), allocatable :: member
   integer :: j

   results = not_a_number
   do j = 1, members
      call construct(parameters(:, j), member)
      if (member%valid) results(j) = moment(moments_of(member, order, central=.false.), order)
   end do
   call clear_flags()
end subroutine distribution_moments

!> The g-and-h transformation, for a single (g, h) or for one a point.
subroutine transform_values(n, z, members, parameters, results)
   use edapac_kinds, only: wp
   use edapac_distribution_members, only: clear_flags
   use edapac_g_and_h, only: g_and_h_transform
   implicit none
   integer, intent(in) :: n, members
   real(wp), intent(in) :: z(n), parameters(2, members)
   real(wp), intent(out) :: results(n)

   integer :: i

   do i = 1, n
      associate (pair => parameters(:, min(i, members)))
         results(i) = g_and_h_transform(z(i), pair(1), pair(2))
      end associate
   end do
   call clear_flags()
end subroutine transform_values
