! The routines of chapter 9.

!> Derenzo's approximation to the standard Gaussian distribution function.
function gau(z)
   use edapac_comparison_curve, only: gaussian_cdf
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: z
   real(wp) :: gau

   gau = gaussian_cdf(z, approximate=.true.)
end function gau

!> Fit a Gaussian curve to the counts y, whose bins end at x(1) to x(l - 1). It has mean mu and
!> standard deviation sigma if sigma is positive, and otherwise the counts' hinges (RGCOMP-1).
!> Errors: 91, fewer than 3 bins; 92, a hinge in an open bin; 95, which the book lacks, boundaries
!> that decrease or a result that is NaN.
subroutine rgcomp(x, y, l, mu, sigma, yhat, drr, mhat, shat, err)
   use edapac_comparison_curve, only: double_root_residual, gaussian_counts, interpolate_hinges, &
                                      match_hinges
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: l
   real(wp), intent(in) :: x(l), y(l), mu, sigma
   real(wp), intent(inout) :: yhat(l), drr(l), mhat, shat
   integer, intent(inout) :: err
   real(wp) :: hinges(2)
   logical :: found

   if (l < 3) then
      err = 91
      return
   end if
   if (sigma > 0) then
      mhat = mu
      shat = sigma
   else
      call interpolate_hinges(x(:l - 1), y, hinges, found)
      if (.not. found) then
         err = 92
         return
      end if
      call match_hinges(hinges, mhat, shat)
   end if
   call gaussian_counts((x(:l - 1) - mhat)/shat, sum(y), approximate=.true., as_printed=.true., &
                        fitted=yhat)
   drr = double_root_residual(y, yhat)
   if (any(x(2:l - 1) < x(:l - 2)) .or. any(drr /= drr)) err = 95
end subroutine rgcomp

!> Print the counts, the residuals and the suspended rootogram. Only the right margin is looked at
!> (RGPRNT-1). Errors: 93, it is below 30; 94, it is below 65, and the bars are left out.
subroutine rgprnt(y, l, yhat, drr, err)
   use abcs_page, only: pmax, prepare_page, write_record
   use edapac_comparison_curve, only: bar_length, longest_bar
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: l
   real(wp), intent(in) :: y(l), yhat(l), drr(l)
   integer, intent(inout) :: err
   character(len=30) :: numbers
   logical :: with_bars
   integer :: bin

   call prepare_page()
   if (pmax < 30) then
      err = 93
      return
   end if
   with_bars = pmax >= 65
   if (with_bars) then
      call write_record(" BIN   COUNT   RAWRES    DRRES       SUSPENDED ROOTOGRAM")
   else
      call write_record(" BIN   COUNT   RAWRES   DRRES")
      err = 94
   end if
   call write_record("")
   do bin = 1, l
      write (numbers, "(1x, i3, 2x, f6.1, 4x, f5.1, 4x, f5.2)") &
         bin, y(bin), y(bin) - yhat(bin), drr(bin)
      if (with_bars) then
         call write_record(numbers//"   "//bar(bar_length(drr(bin))))
      else
         call write_record(numbers)
      end if
   end do
   if (.not. with_bars) return
   call write_record("")
   call write_record(" IN DISPLAY, VALUE OF ONE CHARACTER IS .2       OO")
   call write_record("")

contains

   !> Signs that run left or right from the middle, over guide dots just beyond -2 and 2.
   pure function bar(length) result(text)
      integer, intent(in) :: length
      character(len=:), allocatable :: text
      integer, parameter :: half = longest_bar + 1, guide = 11
      character(len=2*half) :: field

      field = ""
      field(half + 1 - guide:half + 1 - guide) = "."
      field(half + guide:half + guide) = "."
      if (length < 0) field(half + 1 + length:half) = repeat("-", -length)
      if (length > 0) field(half + 1:half + length) = repeat("+", length)
      if (length == -half) field(1:1) = "*"
      if (length == half) field(2*half:) = "*"
      text = field(:merge(2*half, half + guide, length >= guide))
   end function bar
end subroutine rgprnt
