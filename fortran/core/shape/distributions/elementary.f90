!> Exponentials and logarithms that keep their relative accuracy near zero.
module edapac_elementary
   use, intrinsic :: iso_c_binding, only: c_double
   use, intrinsic :: iso_fortran_env, only: int64
   use edapac_kinds, only: wp
   implicit none
   private
   public :: expm1, log1p, exprel, exponentials, exponentials_and_exprels, split_logits

   !> The number of values that the vectorised kernels take at a time.
   integer, parameter, public :: block_size = 256

   real(wp), parameter, public :: infinity = transfer(int(z"7FF0000000000000", int64), 1.0_wp)
   real(wp), parameter, public :: not_a_number = transfer(int(z"7FF8000000000000", int64), 1.0_wp)

   interface
      pure real(c_double) function c_expm1(x) bind(c, name="expm1")
         import :: c_double
         implicit none
         real(c_double), value, intent(in) :: x
      end function c_expm1

      pure real(c_double) function c_log1p(x) bind(c, name="log1p")
         import :: c_double
         implicit none
         real(c_double), value, intent(in) :: x
      end function c_log1p
   end interface

contains

   !> exp(x) - 1.
   elemental real(wp) function expm1(x)
      real(wp), intent(in) :: x

      expm1 = c_expm1(x)
   end function expm1

   !> log(1 + x).
   elemental real(wp) function log1p(x)
      real(wp), intent(in) :: x

      log1p = c_log1p(x)
   end function log1p

   !> (exp(x) - 1)/x, and its limit 1 at x = 0.
   elemental real(wp) function exprel(x)
      real(wp), intent(in) :: x

      if (x == 0) then
         exprel = 1
      else if (x > huge(x)) then
         exprel = x
      else
         exprel = c_expm1(x)/x
      end if
   end function exprel

   !> Replace each value by its exponential, in a loop simple enough to be vectorised.
   pure subroutine exponentials(n, x)
      integer, intent(in) :: n
      real(wp), intent(inout) :: x(n)

      x = exp(x)
   end subroutine exponentials

   !> exp and exprel together. The C library's expm1 has no portable vector form, so the Taylor
   !> series stands in where exp(x) - 1 would cancel.
   pure subroutine exponentials_and_exprels(n, x, powers, exprels)
      integer, intent(in) :: n
      real(wp), intent(in) :: x(n)
      real(wp), intent(out) :: powers(n), exprels(n)

      integer :: i, k
      real(wp), parameter :: c(14) = [(1/gamma(real(k + 1, wp)), k=1, 14)]
      real(wp) :: square, even, odd

      powers = exp(x)
      do i = 1, n
         square = x(i)*x(i)
         even = c(3) + square*(c(5) + square*(c(7) + square*(c(9) + square*(c(11) + square*c(13)))))
         odd = c(2) + square*(c(4) + square*(c(6) + square*(c(8) + square*(c(10) &
            + square*(c(12) + square*c(14))))))
         exprels(i) = merge(1 + (x(i)*odd + square*even), (powers(i) - 1)/x(i), square < 0.2_wp)
      end do
   end subroutine exponentials_and_exprels

   !> The probability p and its complement q whose logit is t, and their logarithms.
   pure subroutine split_logits(n, t, p, q, log_p, log_q)
      integer, intent(in) :: n
      real(wp), intent(in) :: t(n)
      real(wp), intent(out) :: p(n), q(n), log_p(n), log_q(n)

      integer :: i
      real(wp) :: odds, larger, smaller, log_larger

      p = exp(-abs(t))
      q = log(1 + p)
      do i = 1, n
         odds = p(i)
         larger = 1/(1 + odds)
         smaller = odds*larger
         ! The second term restores what the sum 1 + odds rounded away.
         log_larger = -(q(i) + (odds - ((1 + odds) - 1))*larger)
         p(i) = merge(smaller, larger, t(i) < 0)
         q(i) = merge(larger, smaller, t(i) < 0)
         log_p(i) = log_larger + merge(t(i), 0.0_wp, t(i) < 0)
         log_q(i) = log_larger - merge(0.0_wp, t(i), t(i) < 0)
      end do
   end subroutine split_logits
end module edapac_elementary
