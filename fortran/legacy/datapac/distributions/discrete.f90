!> What the distributions of counts share: whole arguments, and the search for a quantile.
module datapac_discrete
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use datapac_checks, only: unset
   use datapac_evaluation, only: evaluation
   use datapac_normal, only: normal_ppf
   use edapac_kinds, only: wp
   implicit none
   private
   public :: whole_argument, count_ppf

   real(dp), parameter, public :: largest_count = huge(1)

   abstract interface
      !> The probability of k or fewer, for a real and an integer parameter.
      pure real(dp) function count_cdf(k, shape, n)
         import :: dp, wp
         implicit none
         real(dp), intent(in) :: k
         real(wp), intent(in) :: shape
         integer, intent(in) :: n
      end function count_cdf
   end interface

contains

   !> The whole part of the argument, with a complaint if the rest is more than rounding error.
   real(dp) function whole_argument(e) result(k)
      type(evaluation), intent(inout) :: e
      real(dp), parameter :: beyond_any_mean = 1.0e60_dp  ! stands for an infinite count

      k = beyond_any_mean
      if (e%x > huge(e%x)) return
      k = aint(e%x + 0.0001_wp)
      if (e%x - k > 0.001_wp) call e%complain("X is not a whole number; its whole part was used")
   end function whole_argument

   !> The least count whose probability reaches p, for p below 1; NaN if that count is too large.
   pure real(wp) function count_ppf(probability, p, shape, n, mean, variance) result(quantile)
      procedure(count_cdf) :: probability
      real(wp), intent(in) :: p, shape
      integer, intent(in) :: n
      real(dp), intent(in) :: mean, variance
      real(dp) :: short, enough, trial, stride, below

      quantile = 0
      if (p == 0) return
      ! Stride out from the normal approximation until the answer is enclosed, then bisect.
      short = -1
      enough = largest_count + 1
      trial = aint(min(max(mean + normal_ppf(p)*sqrt(variance), 0.0_dp), largest_count))
      stride = 1
      do while (enough - short > 1)
         if (probability(trial, shape, n) >= p) then
            enough = trial
            trial = trial - stride
         else
            short = trial
            trial = trial + stride
         end if
         stride = 2*stride
         if (trial <= short .or. trial >= enough) trial = aint((short + enough)/2)
      end do
      quantile = merge(unset, real(enough, wp), enough > largest_count)
      if (short < 0) return
      ! A p that is the rounded probability of a count means that count, if it means only one.
      below = probability(short, shape, n)
      if (real(below, wp) /= p) return
      if (real(probability(enough, shape, n), wp) /= p) quantile = real(short, wp)
   end function count_ppf
end module datapac_discrete
