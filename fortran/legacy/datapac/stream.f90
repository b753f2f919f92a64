!> The stream of uniform numbers that all generators share: a lagged Fibonacci sequence.
module datapac_stream
   use, intrinsic :: iso_fortran_env, only: int64, real64
   use datapac_checks, only: almost_one, verdict
   use datapac_evaluation, only: evaluate, evaluation, evaluation_of, family
   use datapac_text, only: report
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   implicit none
   private
   public :: started, next_uniform, next_inner, next_position, draw_by_inversion

   !> DATAPAC builds some variates from a number of draws that grows with a parameter.
   !> Beyond this many for one variate, a method of bounded cost takes over.
   integer, parameter, public :: most_draws = 100000

   !> Less than any number of the stream but 0, for which it stands where 0 has no logarithm.
   real(wp), parameter, public :: almost_zero = 0.5_wp**32

   integer, parameter :: long_lag = 17, short_lag = 5, multiplier = 9069

   ! Until its first seed the stream works in 16-bit words.
   integer :: modulus = 32767
   integer :: words(long_lag) = [30788, 23052, 2053, 19346, 10646, 19427, 23975, 19049, 10949, &
                                 19693, 29746, 26748, 2796, 23890, 29168, 31924, 16499]
   integer :: oldest = long_lag

contains

   !> Finish checking a generator's call. If all is well, use its seed and set that to -1.
   !> A seed of 0 continues the stream, unless `zero_restarts`.
   logical function started(check, n, seed, zero_restarts)
      class(verdict), intent(inout) :: check
      integer, intent(in) :: n
      integer, intent(inout) :: seed
      logical, intent(in), optional :: zero_restarts

      started = .not. check%failed
      if (started) started = check%accepts("N", n)
      call report(check)
      if (.not. started) return
      if (seed > 0) call restart(seed)
      if (seed == 0 .and. present(zero_restarts)) then
         if (zero_restarts) call restart(1)
      end if
      if (seed /= -1) seed = -1
   end function started

   subroutine restart(seed)
      integer, intent(in) :: seed
      integer(int64) :: word
      integer :: i

      word = seed - 1 + mod(seed, 2)  ! an even seed acts as the odd one below it
      do i = 1, long_lag
         word = mod(word*multiplier, 2_int64**31)
         words(i) = int(word)
      end do
      modulus = huge(modulus)
      oldest = long_lag
   end subroutine restart

   integer function next_word() result(word)
      integer :: recent

      if (oldest == 1) call allow_interrupt(3*long_lag)
      recent = oldest + short_lag
      if (recent > long_lag) recent = recent - long_lag
      word = words(recent) - words(oldest)
      if (word < 0) word = word + modulus
      words(oldest) = word
      oldest = merge(long_lag, oldest - 1, oldest == 1)
   end function next_word

   !> The next number, from 0 to 1 inclusive.
   real(wp) function next_uniform()
      next_uniform = real(next_word(), wp)/real(modulus, wp)
   end function next_uniform

   !> The next number, moved off 0 and 1, where most quantiles are infinite.
   real(wp) function next_inner()
      next_inner = inner(next_uniform())
   end function next_inner

   pure real(wp) function inner(u)
      real(wp), intent(in) :: u

      inner = min(max(u, almost_zero), almost_one)
   end function inner

   !> One of 1, ..., n, chosen with all the bits of the next word.
   integer function next_position(n)
      integer, intent(in) :: n

      next_position = min(n, 1 + int(n*(real(next_word(), real64)/modulus)))
   end function next_position

   !> Fill x with a family's quantiles at the next numbers of the stream.
   subroutine draw_by_inversion(routine, distribution, x, seed, shape)
      character(len=*), intent(in) :: routine
      procedure(family) :: distribution
      real(wp), intent(inout) :: x(:)
      integer, intent(inout) :: seed
      real(wp), intent(in), optional :: shape
      type(evaluation) :: e, at_end
      real(wp) :: median(1), u
      integer :: i

      e = evaluation_of(routine, shape)
      median = 0.5_wp
      call evaluate(distribution, e, median)  ! which checks the parameter
      if (.not. started(e, size(x), seed)) return
      do i = 1, size(x)
         u = next_uniform()
         x(i) = u
         if (0 < u .and. u < 1) cycle
         at_end = e
         call evaluate(distribution, at_end, x(i:i))
         x(i) = merge(inner(u), u, at_end%failed)  ! where that end has no quantile (UNIRAN-1)
      end do
      call evaluate(distribution, e, x)
      call report(e)
   end subroutine draw_by_inversion
end module datapac_stream
