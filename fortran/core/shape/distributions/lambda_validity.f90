!> Which generalized lambda parameters give an increasing quantile function.
module edapac_lambda_validity
   use edapac_kinds, only: wp
   use edapac_elementary, only: infinity
   use edapac_family, only: qp
   implicit none
   private
   public :: lambda_is_valid

contains

   !> Whether (l3 p**(l3-1) + l4 (1-p)**(l4-1))/l2 is positive on (0, 1), but for one point at most.
   !> The regions are numbered as in Karian and Dudewicz, Fitting Statistical Distributions.
   elemental logical function lambda_is_valid(l2, l3, l4) result(valid)
      real(wp), intent(in) :: l2, l3, l4

      real(wp) :: low, high

      valid = .false.
      if (.not. all(abs([l2, l3, l4]) < infinity) .or. (l3 == 0 .and. l4 == 0)) return
      low = min(l3, l4)
      high = max(l3, l4)
      if (low >= 0) then  ! region 3
         valid = l2 > 0
      else if (l2 >= 0) then
         valid = .false.
      else if (high <= 0 .or. (low <= -1 .and. high >= 1)) then  ! regions 4, 1 and 2
         valid = .true.
      else if (high > 1) then  ! regions 5 and 6
         valid = negative_term_dominates(real(low, qp), real(high, qp))
      end if
   end function lambda_is_valid

   !> For -1 < a < 0 and b > 1, whether the maximum of p**(1-a) (1-p)**(b-1), which is at
   !> p = (1-a)/(b-a), is at most -a/b. Quadruple precision tells neighbouring doubles apart.
   pure logical function negative_term_dominates(a, b)
      real(qp), intent(in) :: a, b

      negative_term_dominates = (1 - a)*log_one_plus((b - 1)/(1 - a)) &
                                + (b - 1)*log_one_plus((1 - a)/(b - 1)) >= log_one_plus(-(a + b)/a)
   end function negative_term_dominates

   !> log(1 + x) for x >= 0, by the series for atanh: the intrinsic would need libquadmath.
   pure real(qp) function log_one_plus(x) result(total)
      real(qp), intent(in) :: x

      real(qp), parameter :: log_two = 0.693147180559945309417232121458176568_qp
      real(qp) :: reduced, ratio, power
      integer :: halvings, k

      reduced = 1 + x
      halvings = 0
      do while (reduced > 1.4_qp)
         reduced = reduced/2
         halvings = halvings + 1
      end do
      ratio = merge(x, reduced - 1, halvings == 0)/(reduced + 1)
      power = 2*ratio
      total = power
      do k = 3, 47, 2
         power = power*ratio**2
         total = total + power/k
      end do
      total = total + halvings*log_two
   end function log_one_plus
end module edapac_lambda_validity
