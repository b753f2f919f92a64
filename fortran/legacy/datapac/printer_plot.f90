!> The one scatter plot in characters: wide for a line printer, or narrow for a terminal.
module datapac_printer_plot
   use datapac_arithmetic, only: is_finite
   use datapac_checks, only: any_number, finite, real_type, unusable, varied, verdict
   use datapac_text, only: finish_report, fixed, new_page, put, put_verbatim, report, ruler, &
                           scientific, skip, whole
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: axis, axis_of, cell, label_of, five_marks, drawable
   public :: scatter_plot, sequence_plot, published_plot

   !> A value this large counts as missing.
   real(wp), parameter, public :: cutoff = 1.0e10_wp - 1000

   character(len=*), parameter, public :: by_position = &
      "THE FOLLOWING IS A PLOT OF X(I) (VERTICALLY) VERSUS I (HORIZONTALLY)"

   !> The limits of an axis, or of the values of D that select points.
   type :: axis
      real(wp) :: low, high
   end type axis

   character(len=1), parameter :: hidden = " "  !< the symbol of a point that is not drawn

contains

   pure type(axis) function axis_of(values, among)
      real(wp), intent(in) :: values(:)
      logical, intent(in), optional :: among(:)

      if (present(among)) then
         axis_of = axis(minval(values, mask=among), maxval(values, mask=among))
      else
         axis_of = axis(minval(values), maxval(values))
      end if
   end function axis_of

   elemental logical function covers(limits, value)
      type(axis), intent(in) :: limits
      real(wp), intent(in) :: value

      covers = limits%low <= value .and. value <= limits%high
   end function covers

   !> The nearest of the places 0 to `last` that divide an axis equally. Far outside it is -1 or
   !> `last` + 1, and on an axis of no length it is 0.
   elemental integer function cell(limits, value, last)
      type(axis), intent(in) :: limits
      real(wp), intent(in) :: value
      integer, intent(in) :: last
      real(wp) :: place

      place = (last/(limits%high - limits%low))*(value - limits%low)
      if (place /= place .or. limits%high == limits%low) place = 0
      cell = int(min(max(place + 0.5_wp, -1.0_wp), last + 1.0_wp))
   end function cell

   !> The value at one of the rows 0 to `last`, counted from the top.
   pure real(wp) function label_of(limits, row, last)
      type(axis), intent(in) :: limits
      integer, intent(in) :: row, last

      label_of = limits%high - (real(row, wp)/last)*(limits%high - limits%low)
   end function label_of

   !> The values at the ends and the quarters of an axis.
   pure function five_marks(limits) result(marks)
      type(axis), intent(in) :: limits
      real(wp) :: marks(5)

      associate (low => limits%low, high => limits%high)
         marks = [low, 0.75_wp*low + 0.25_wp*high, (low + high)/2, 0.25_wp*low + 0.75_wp*high, high]
      end associate
   end function five_marks

   !> Whether an axis has a length that can be divided into cells.
   logical function drawable(check, limits)
      class(verdict), intent(inout) :: check
      type(axis), intent(in) :: limits

      drawable = is_finite(limits%high - limits%low) .and. is_finite(100/(limits%high - limits%low))
      if (drawable) return
      if (limits%high - limits%low == 0) then
         call check%complain("the points that are drawn must vary along both axes")
      else
         call check%complain("the range of an axis is infinite, or too small for "//real_type)
      end if
   end function drawable

   !> All that a published plot of y against x does. It has the options of `scatter_plot`.
   subroutine published_plot(routine, y, x, terminal_caption, char, d, subset, window, names)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: y(:), x(:)
      character(len=*), intent(in), optional :: terminal_caption
      real(wp), intent(in), optional :: char(:), d(:), names(3)
      type(axis), intent(in), optional :: subset, window(2)
      type(verdict) :: check

      check = verdict(routine)
      call scatter_plot(check, y, x, terminal_caption, char, d, subset, window, names)
      call finish_report(check)
   end subroutine published_plot

   subroutine scatter_plot(check, y, x, terminal_caption, char, d, subset, window, names)
      class(verdict), intent(inout) :: check
      real(wp), intent(in) :: y(:), x(:)
      character(len=*), intent(in), optional :: terminal_caption  !< makes the plot narrow
      real(wp), intent(in), optional :: char(:)  !< chooses each point's symbol
      real(wp), intent(in), optional :: d(:)  !< selects the points at which it is in the `subset`
      type(axis), intent(in), optional :: subset
      type(axis), intent(in), optional :: window(2)  !< fixes the limits of y and of x
      real(wp), intent(in), optional :: names(3)  !< hold the characters that name y, x and char
      character(len=1), allocatable :: symbols(:)
      type(axis) :: axes(2)

      if (check%inspect("the vertical variable", y, any_number) /= varied) return
      if (check%inspect("the horizontal variable", x, any_number) /= varied) return
      allocate (symbols(size(y)))
      symbols(:) = merge("X", hidden, y < cutoff .and. x < cutoff)
      if (present(char)) then
         if (.not. usable(check, "CHAR", char)) return
         where (symbols /= hidden) symbols = symbol_for(char, present(terminal_caption))
      end if
      if (present(d)) then
         if (.not. usable(check, "D", d)) return
         if (.not. check%accepts("DMIN", subset%low, any_number)) return
         if (.not. check%accepts("DMAX", subset%high, any_number)) return
         where (.not. covers(subset, d)) symbols = hidden  ! the limits count too (PLOTS-1)
      end if
      if (count(symbols /= hidden) < 2) then
         call check%complain("fewer than two points are selected, and below 1e10 in all variables")
         return
      end if

      if (present(window)) then
         if (.not. in_order(check, "Y", window(1))) return
         if (.not. in_order(check, "X", window(2))) return
         axes = window
         where (.not. (covers(window(1), y) .and. covers(window(2), x))) symbols = hidden
      else
         axes = [axis_of(y, symbols /= hidden), axis_of(x, symbols /= hidden)]
      end if
      if (.not. drawable(check, axes(1))) return
      if (.not. drawable(check, axes(2))) return
      if (present(terminal_caption)) then
         call put_narrow(terminal_caption, y, x, symbols, axes(1), axes(2))
      else
         call new_page()
         call put_wide(y, x, symbols, axes(1), axes(2))
      end if
      if (present(names)) call put_names(names, count(symbols /= hidden))
   end subroutine scatter_plot

   !> A published plot of each value against its position, or if `lagged` against the one before.
   subroutine sequence_plot(routine, x, caption, lagged, narrow)
      character(len=*), intent(in) :: routine, caption
      real(wp), intent(in) :: x(:)
      logical, intent(in) :: lagged, narrow
      type(verdict) :: check
      type(axis) :: values
      integer :: i

      check = verdict(routine)
      if (check%inspect("X", x, any_number) == varied) then
         values = axis_of(x, x < cutoff)  ! never a missing value (PLOTXT-1)
         if (values%low >= values%high) then
            call check%complain("too little is left once values of 1e10 or above are set aside")
         else if (drawable(check, values)) then
            if (lagged) then
               call put_points(x(2:), x(:size(x) - 1), values)
            else
               call put_points(x, [(real(i, wp), i=1, size(x))], axis(1, real(size(x), wp)))
            end if
         end if
      end if
      call finish_report(check)

   contains

      subroutine put_points(up, along, across)
         real(wp), intent(in) :: up(:), along(:)
         type(axis), intent(in) :: across
         character(len=1), allocatable :: symbols(:)

         allocate (symbols(size(up)))
         symbols(:) = merge("X", hidden, up < cutoff .and. along < cutoff)
         if (narrow) then
            call put_narrow(caption, up, along, symbols, values, across)
         else
            call new_page()
            call put(caption)
            call put_wide(up, along, symbols, values, across)
         end if
      end subroutine put_points
   end subroutine sequence_plot

   !> Whether a plot can go on with this vector. A constant one gets its diagnostic at once.
   logical function usable(check, name, values)
      class(verdict), intent(inout) :: check
      character(len=*), intent(in) :: name
      real(wp), intent(in) :: values(:)
      type(verdict) :: warning

      warning = verdict(check%routine)
      usable = warning%inspect(name, values, any_number) /= unusable
      call report(warning)
   end function usable

   !> Whether the caller's limits for an axis are finite and increasing (PLOT6-1).
   logical function in_order(check, name, limits)
      class(verdict), intent(inout) :: check
      character(len=1), intent(in) :: name
      type(axis), intent(in) :: limits

      call check%require(name//"MIN", limits%low, finite)
      call check%require(name//"MAX", limits%high, finite)
      if (limits%low >= limits%high) call check%complain(name//"MIN must be below "//name//"MAX")
      in_order = .not. check%failed
   end function in_order

   !> The two frames differ only over a code of exactly 0.5.
   elemental character(len=1) function symbol_for(code, narrow) result(symbol)
      real(wp), intent(in) :: code
      logical, intent(in) :: narrow
      character(len=*), parameter :: symbols = "X1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZX"
      integer :: place

      place = 1 + int(min(max(code + 0.5_wp, 0.0_wp), 37.0_wp))
      if (code <= 0.5_wp .and. .not. narrow) place = 1
      symbol = merge(symbols(place:place), hidden, code < cutoff)
   end function symbol_for

   !> 41 rows of 101 columns.
   subroutine put_wide(y, x, symbols, down, across)
      real(wp), intent(in) :: y(:), x(:)
      character(len=1), intent(in) :: symbols(:)
      type(axis), intent(in) :: down, across
      character(len=*), parameter :: edge = repeat("I------------I-----------", 4)//"I  "
      character(len=4), parameter :: names(0:8) = ["=MAX", "    ", "    ", "    ", "=MID", &
                                                   "    ", "    ", "    ", "=MIN"]
      character(len=101) :: rows(0:40)
      real(wp) :: marks(5)
      integer :: i, row, column

      rows = ""
      do i = 1, size(y)
         if (symbols(i) == hidden) cycle
         call allow_interrupt(2)
         column = 1 + cell(across, x(i), 100)
         rows(40 - cell(down, y(i), 40))(column:column) = symbols(i)
      end do

      call put(edge, 26)
      call put("", 129)
      do row = 0, 40
         if (mod(row, 5) == 0) then
            call put(fixed(label_of(down, row, 40), 20, 7)//names(row/5)//"- "//rows(row)//" -")
         else
            call put("I "//rows(row)//" I", 24)
         end if
      end do
      call put("", 129)
      call put(edge, 26)
      marks = five_marks(across)
      call put(fixed(marks(1), 20, 7)//"     "//fixed(marks(2), 20, 7)//"     "// &
               fixed(marks(3), 20, 7)//"     "//fixed(marks(4), 20, 7)//" "// &
               fixed(marks(5), 20, 7), 14)
   end subroutine put_wide

   !> 25 rows of 49 columns.
   subroutine put_narrow(caption, y, x, symbols, down, across)
      character(len=*), intent(in) :: caption
      real(wp), intent(in) :: y(:), x(:)
      character(len=1), intent(in) :: symbols(:)
      type(axis), intent(in) :: down, across
      character(len=49) :: marks
      character(len=60) :: labels
      real(wp) :: height, span, top, bottom
      integer :: i, row, column

      call skip(1)
      call put(caption)
      call put(ruler(4, 12), 18)
      call put("", 16)
      height = (down%high - down%low)/24
      span = across%high - across%low
      do row = 0, 24
         top = down%high + (0.5_wp - row)*height
         bottom = down%high + (-0.5_wp - row)*height
         marks = ""
         do i = 1, size(y)
            if (y(i) < bottom .or. y(i) >= top .or. symbols(i) == hidden) cycle
            column = int((x(i) - across%low)/(span/48) + 1.5_wp)
            marks(column:column) = symbols(i)
         end do
         call allow_interrupt(size(y))
         call put(scientific(merge(down%low, down%high + real(-row, wp)*height, row == 24), 7)// &
                  merge(" -  ", " I  ", mod(row, 6) == 0)//marks(:max(1, len_trim(marks))))
      end do
      call put("", 16)
      call put(ruler(4, 12), 18)
      do i = 0, 4
         labels(12*i + 1:12*i + 12) = " "//scientific(across%low + (i/4.0_wp)*span, 4)
      end do
      call put(labels, 9)
   end subroutine put_narrow

   !> Each variable gets its own name, and the count is of the points drawn (PLOT9-1).
   subroutine put_names(names, drawn)
      real(wp), intent(in) :: names(3)
      integer, intent(in) :: drawn
      character(len=storage_size(names)/8) :: words(3)

      words = transfer(names, words)
      call put_verbatim("VERTICAL: "//words(1)//"     HORIZONTAL: "//words(2)// &
                        "     SYMBOLS: "//words(3), 26)
      call put("POINTS DRAWN: "//whole(drawn), 26)
   end subroutine put_names
end module datapac_printer_plot
