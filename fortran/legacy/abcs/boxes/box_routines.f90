!> The book's routines for boxplots (chapter 3).

!> Print a boxplot for each of NG groups on one scale; of all the values if NG is below 2.
subroutine boxes(y, n, gsub, ng, line3, notch, sorty, err)
   use abcs_box_display, only: print_box
   use abcs_numbers, only: printed_scale
   use abcs_page, only: discard_line, number_width, pmax, pmin, prepare_page, put_number, put_text
   use edapac_buckets, only: fill_buckets
   use edapac_kinds, only: wp
   use edapac_nice_scale, only: nice_scale, plot_mantissas
   implicit none
   integer, intent(in) :: n, ng
   real(wp), intent(in) :: y(n)
   integer, intent(in) :: gsub(*)  !! N group numbers, read only if NG is above 1
   logical, intent(in) :: line3, notch
   real(wp), intent(inout) :: sorty(n)
   integer, intent(inout) :: err  !! 31 for N < 2, 1 at an empty group, or NPOSW's 3, 8 and 9
   integer, parameter :: label_columns = 7
   type(nice_scale) :: scale
   real(wp) :: low

   call prepare_page()
   if (n < 2) then
      err = 31
      return
   end if
   low = minval(y)
   scale = printed_scale(low, maxval(y), plot_mantissas, pmax - pmin + 1 - label_columns, &
                         .false., err)
   if (err /= 0) return
   if (ng > 1) then
      call print_groups()
   else
      sorty = y
      call print_box(sorty, line3, notch, low, scale%width, err)
   end if

contains

   subroutine print_groups()
      real(wp), allocatable :: bucketed(:)
      integer, allocatable :: buckets(:), ends(:)
      integer :: margin, group, members

      ! The display stops at an empty group, and one of the first N + 1 is empty.
      allocate (bucketed(n), ends(0:min(ng - 1, n) + 1))
      allocate (buckets, source=max(gsub(:n), 0) - 1)
      call fill_buckets(y, buckets, ends, bucketed)
      margin = pmin
      do group = 1, size(ends) - 1
         members = ends(group) - ends(group - 1)
         sorty(:members) = bucketed(ends(group - 1) + 1:ends(group))
         call put_number(margin + 5 - number_width(group), group, number_width(group), err)
         call put_text(margin + 6, ")")
         pmin = margin + label_columns
         call print_box(sorty(:members), line3, notch, low, scale%width, err)
         ! BOXES-3: the next line starts at the caller's margin.
         pmin = margin
         call discard_line()
         if (err /= 0) exit
      end do
   end subroutine print_groups

end subroutine boxes

!> Sort SORTY and print its boxplot, with LO at the left margin and NPW to a column.
subroutine boxp(sorty, n, line3, notch, lo, hi, npw, err)
   use abcs_box_display, only: print_box
   use abcs_page, only: prepare_page
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(inout) :: sorty(n)
   logical, intent(in) :: line3, notch
   real(wp), intent(in) :: lo, hi, npw  !! HI is not used, here or below
   integer, intent(inout) :: err  !! 1 if there are no values, 3 for a column beyond MAXINT

   call prepare_page()
   call print_box(sorty, line3, notch, lo, npw, err)
end subroutine boxp

!> Print the top or the bottom of a box whose hinges are HL and HH.
subroutine boxtop(lo, hi, hl, hh, npw, err)
   use abcs_box_display, only: print_box_edge
   use abcs_page, only: prepare_page
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: lo, hi, hl, hh, npw
   integer, intent(inout) :: err  !! 3 for a column beyond MAXINT

   call prepare_page()
   call print_box_edge([hl, hh], lo, npw, err)
end subroutine boxtop

!> The column of X, held within the margins.
integer function pltpos(x, lo, hi, npw, err)
   use abcs_box_display, only: page_column
   use abcs_page, only: prepare_page
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x, lo, hi, npw
   integer, intent(inout) :: err  !! 3 for a column beyond MAXINT

   call prepare_page()
   pltpos = page_column(x, lo, npw, err)
end function pltpos
