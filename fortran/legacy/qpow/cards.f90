!> The input cards of the program QPOW, whose fields are ten columns wide.
module edapac_qpow_cards
   use edapac_kinds, only: wp
   implicit none
   private
   public :: read_card

   integer, parameter :: field_width = 10

contains

   !> Read the first fields of a card as Fortran reads them from a file: blanks are ignored, an
   !> empty field is zero, and a comma ends a field early. With whole_first, the first field is an
   !> integer. bad_columns bounds the first field that cannot be read, and is zero if there is none.
   pure subroutine read_card(card, whole_first, values, bad_columns)
      character(len=*), intent(in) :: card
      logical, intent(in) :: whole_first
      real(wp), intent(out) :: values(:)
      integer, intent(out) :: bad_columns(2)
      character(len=field_width) :: field
      integer :: k, start, comma, whole, status

      values = 0
      bad_columns = 0
      start = 1
      do k = 1, size(values)
         field = card(min(start, len(card) + 1):)
         comma = index(field, ",")
         if (comma > 0) field(comma:) = ""
         if (whole_first .and. k == 1) then
            read (field, "(i10)", iostat=status) whole
            if (status == 0) values(k) = whole
         else
            read (field, "(d10.0)", iostat=status) values(k)
         end if
         if (status /= 0) then
            bad_columns = [start, start + merge(comma, field_width, comma > 0) - 1]
            return
         end if
         start = start + merge(comma, field_width, comma > 0)
      end do
   end subroutine read_card
end module edapac_qpow_cards
