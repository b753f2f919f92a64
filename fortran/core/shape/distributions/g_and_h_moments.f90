!> Moments of the g-and-h distributions. That of order n exists when h < 1/n.
module edapac_g_and_h_moments
   use edapac_g_and_h, only: g_and_h_family
   use edapac_moments, only: highest_order, moment_set, square_root, xp
   implicit none
   private
   public :: g_and_h_moment_set

contains

   pure type(moment_set) function g_and_h_moment_set(member, order, central) result(set)
      type(g_and_h_family), intent(in) :: member
      integer, intent(in) :: order
      logical, intent(in) :: central

      integer :: n, finite

      finite = count([(n*member%h < 1, n=1, order)])
      set%lower_order = finite
      set%upper_order = finite
      set%moments(0) = 1
      set%mean = 0
      if (finite == 0) return
      do n = 1, finite
         set%moments(n) = real(member%unit, xp)**n &
                          *standard_moment(real(member%g, xp), real(member%h, xp), n)
      end do
      set%mean = member%origin%head + set%moments(1)
      call shift_moments(set%moments(:finite), &
                         merge(-set%moments(1), real(member%origin%head, xp), central))
   end function g_and_h_moment_set

   !> Turn the moments of X into those of X + shift.
   pure subroutine shift_moments(moments, shift)
      real(xp), intent(inout) :: moments(0:)
      real(xp), value, intent(in) :: shift

      integer :: pass, n

      ! Pascal's triangle, a row to a pass. A moment that has overflowed dominates the lower ones.
      do pass = 1, ubound(moments, 1)
         do n = ubound(moments, 1), pass, -1
            if (abs(moments(n)) <= huge(shift)) moments(n) = moments(n) + shift*moments(n - 1)
         end do
      end do
   end subroutine shift_moments

   !> E(Y**n). The factor exp(n h z**2/2) only widens the Gaussian, by s = 1/sqrt(1 - n h), which
   !> leaves s**(n+1) times the moment for h = 0 and skewness s g. Its closed form cancels for
   !> small g, so it is summed as a series in g, whose terms all have one sign.
   pure real(xp) function standard_moment(g, h, n) result(total)
      real(xp), intent(in) :: g, h
      integer, intent(in) :: n

      ! At power m, terms(j) is the coefficient of z**m in ((exp(s g z) - 1)/(s g))**j,
      ! times the product of the odd numbers up to m, which for even m is E(z**m).
      real(xp) :: terms(0:highest_order), widening, skewness, divisor
      integer :: m, j

      widening = 1/square_root(1 - n*h)
      skewness = abs(g)*widening
      terms(0) = 1
      terms(1:n) = 0
      total = 0
      m = 0
      do while (total <= huge(total))
         m = m + 1
         divisor = merge(m, 1, mod(m, 2) == 0)
         do j = n, 1, -1
            terms(j) = j*(skewness*terms(j) + terms(j - 1))/divisor
         end do
         terms(0) = 0
         if (m < n .or. mod(m, 2) == 1) cycle
         total = total + terms(n)
         if (.not. terms(n) > epsilon(total)*total) exit
      end do
      total = total*widening**(n + 1)
      if (mod(n, 2) == 1 .and. g < 0) total = -total
   end function standard_moment
end module edapac_g_and_h_moments
