!> A member of any of the three families, from its parameters in SciPy's order: the shapes, then
!> location and scale. Their number tells the families apart.
module edapac_members
   use edapac_kinds, only: wp
   use edapac_elementary, only: not_a_number
   use edapac_family, only: family
   use edapac_g_and_h, only: g_and_h, g_and_h_family
   use edapac_g_and_h_moments, only: g_and_h_moment_set
   use edapac_lambda, only: generalized_lambda, lambda_family, tukey_lambda
   use edapac_lambda_moments, only: lambda_moment_set
   use edapac_moments, only: moment, moment_set, summary
   implicit none
   private
   public :: construct, raw_moment, summary_of

   !> The number of parameters of each family.
   integer, parameter, public :: tukey_width = 3, g_and_h_width = 4, generalized_width = 6

contains

   subroutine construct(parameters, member)
      real(wp), intent(in) :: parameters(:)
      class(family), allocatable, intent(out) :: member

      associate (p => parameters)
         select case (size(p))
         case (tukey_width)
            allocate (member, source=tukey_lambda(p(1), p(2), p(3)))
         case (g_and_h_width)
            allocate (member, source=g_and_h(p(1), p(2), p(3), p(4)))
         case default
            allocate (member, source=generalized_lambda(p(1), p(2), p(3), p(4), p(5), p(6)))
         end select
      end associate
   end subroutine construct

   !> The mean, variance, skewness and kurtosis; NaN for an invalid member.
   pure function summary_of(member) result(values)
      class(family), intent(in) :: member
      real(wp) :: values(4)

      values = not_a_number
      if (member%valid) values = summary(moments_of(member, 4, central=.true.))
   end function summary_of

   !> A moment about zero; NaN for an invalid member.
   pure real(wp) function raw_moment(member, order)
      class(family), intent(in) :: member
      integer, intent(in) :: order

      raw_moment = not_a_number
      if (member%valid) raw_moment = moment(moments_of(member, order, central=.false.), order)
   end function raw_moment

   pure type(moment_set) function moments_of(member, order, central) result(set)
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
end module edapac_members
