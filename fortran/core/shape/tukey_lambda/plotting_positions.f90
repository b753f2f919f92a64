!> The probabilities at which the values of a sorted sample are plotted. Each publication has its
!> own approximation to the medians of the uniform order statistics.
module edapac_plotting_positions
   use edapac_elementary, only: expm1
   use edapac_kinds, only: wp
   use edapac_shape_steps, only: tail_area
   implicit none
   private
   public :: plotting_position

   !> Tukey's is (i - 1/3)/(n + 1/3). Hoaglin and Peters's differs from it at the extremes.
   integer, parameter, public :: tukey = 1, hoaglin_and_peters = 2, filliben = 3

contains

   !> The position of the i-th smallest of n values.
   elemental real(wp) function plotting_position(i, n, rule) result(p)
      integer, intent(in) :: i, n, rule

      if (rule == tukey) then
         p = (3*real(i, wp) - 1)/(3*real(n, wp) + 1)
      else if (rule == hoaglin_and_peters) then
         p = tail_area(real(i, wp), n)
      else if (i == 1) then
         p = -expm1(-log(2.0_wp)/n)
      else if (i == n) then
         p = exp(-log(2.0_wp)/n)
      else
         p = (i - 0.3175_wp)/(n + 0.365_wp)
      end if
   end function plotting_position
end module edapac_plotting_positions
