!> The symbols of a condensed plot (Velleman and Hoaglin, sections 4.4 and 4.6).
module edapac_plot_symbols
   implicit none
   private
   public :: plot_symbol, no_digit

   integer, parameter :: no_digit = 10

contains

   !> The symbol of a point. Its digit is no_digit if it is off the plot, at the bottom if `below`
   !> and otherwise at the top. Its side is -1 or 1 if it is off to the left or the right.
   elemental character function plot_symbol(digit, below, side)
      integer, intent(in) :: digit, side
      logical, intent(in) :: below

      if (side /= 0) then
         plot_symbol = merge("*", merge("L", "R", side < 0), digit >= no_digit)
      else if (digit >= no_digit) then
         plot_symbol = merge("M", "P", below)
      else
         plot_symbol = achar(iachar("0") + digit)
      end if
   end function plot_symbol

end module edapac_plot_symbols
