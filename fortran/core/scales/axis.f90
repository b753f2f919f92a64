!> An axis of a printer plot: cells of a nice width, counted from zero (appendix A).
module edapac_axis
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_decimal, only: decimal_fuzz, in_units
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: choose_scale, nice_scale, plot_mantissas
   implicit none
   private
   public :: axis, fit_axis, fuzz_for, cell_of, subdivision_of, ceiling_cell, closing_edge
   public :: by_columns, zero_above, zero_below

   !> A column holds its left edge. A line holds its edge nearer zero, and zero itself is on the
   !> line above it (+00) or on the line below (-00).
   integer, parameter :: by_columns = 0, zero_above = 1, zero_below = 2

   !> Cell k runs from k to k + 1 times mantissa * 10**exponent.
   type :: axis
      real(wp) :: mantissa = 1
      integer :: exponent = 0
      integer(int64) :: first = 0, last = 0
      integer :: rule = by_columns
      !> A value that misses an edge by this part of itself is on the edge.
      real(wp) :: fuzz = decimal_fuzz
   end type axis

contains

   !> The finest axis that holds low..high in no more than `room` cells, of which there are two or
   !> more. The data have a relative precision of data_epsilon.
   pure function fit_axis(low, high, room, rule, data_epsilon) result(fitted)
      real(wp), intent(in) :: low, high, data_epsilon
      integer, intent(in) :: room, rule
      type(axis) :: fitted
      type(nice_scale) :: finest

      fitted%rule = rule
      fitted%fuzz = fuzz_for(data_epsilon)
      if (low < high) then
         finest = choose_scale(low, high, plot_mantissas, room, minus_zero=.false.)
         fitted%mantissa = finest%mantissa
         fitted%exponent = finest%exponent
      end if
      do
         if (fitted%mantissa == 10) then
            fitted%mantissa = 1
            fitted%exponent = fitted%exponent + 1
         end if
         fitted%first = cell_of(fitted, low)
         fitted%last = cell_of(fitted, high)
         if (fitted%last - fitted%first < max(room, 2)) exit
         fitted%mantissa = minval(plot_mantissas, mask=plot_mantissas > fitted%mantissa)
      end do
   end function fit_axis

   !> The number of the edge at which an axis that was fitted up to `high` ends.
   pure integer(int64) function closing_edge(along, high)
      type(axis), intent(in) :: along
      real(wp), intent(in) :: high

      closing_edge = merge(ceiling_cell(along, high), along%last + 1, along%rule == by_columns)
   end function closing_edge

   pure real(wp) function fuzz_for(data_epsilon)
      real(wp), intent(in) :: data_epsilon

      fuzz_for = decimal_fuzz + data_epsilon/2
   end function fuzz_for

   !> The cell that holds x.
   elemental integer(int64) function cell_of(along, x)
      type(axis), intent(in) :: along
      real(wp), intent(in) :: x
      real(wp) :: signed

      if (along%rule == by_columns) then
         cell_of = whole_below(along, in_cells(along, x))
      else
         signed = x
         if (x == 0) signed = merge(-1, 1, along%rule == zero_below)
         ! Line k mirrors line -1 - k, its complement. A branch on the sign is often mispredicted.
         cell_of = ieor(whole_below(along, in_cells(along, abs(x))), &
                        -merge(1_int64, 0_int64, signed < 0))
      end if
   end function cell_of

   !> The first edge that x does not exceed.
   elemental integer(int64) function ceiling_cell(along, x)
      type(axis), intent(in) :: along
      real(wp), intent(in) :: x

      ceiling_cell = -whole_below(along, in_cells(along, -x))
   end function ceiling_cell

   !> How many whole parts of a line lie between x and the inner edge of the given line, which is on
   !> x's side of zero and no further out. Beyond the line the count goes on.
   elemental integer(int64) function subdivision_of(along, x, line, parts)
      type(axis), intent(in) :: along
      real(wp), intent(in) :: x
      integer(int64), intent(in) :: line
      integer, intent(in) :: parts

      subdivision_of = whole_below(along, in_cells(along, abs(x))*parts) &
                       - max(line, -1 - line)*parts
   end function subdivision_of

   elemental real(wp) function in_cells(along, x)
      type(axis), intent(in) :: along
      real(wp), intent(in) :: x

      in_cells = in_units(x, along%exponent)/along%mantissa
   end function in_cells

   !> The floor of a count of cells that rounding may have left just short of a whole number.
   elemental integer(int64) function whole_below(along, cells)
      type(axis), intent(in) :: along
      real(wp), intent(in) :: cells
      real(wp), parameter :: bound = 2.0_wp**60
      real(wp) :: held

      held = max(-bound, min(bound, cells))
      held = held + min(along%fuzz*abs(held), 0.125_wp)
      whole_below = int(held, int64)
      whole_below = whole_below - merge(1, 0, real(whole_below, wp) > held)
   end function whole_below

end module edapac_axis
