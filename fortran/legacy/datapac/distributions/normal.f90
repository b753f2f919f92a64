!> The normal, half-normal and lognormal distributions.
module datapac_normal
   use datapac_arithmetic, only: pi
   use datapac_checks, only: below_one, not_negative, open_unit, positive, unset, verdict
   use datapac_evaluation, only: cdf, evaluation, pdf, ppf
   use datapac_stream, only: almost_zero, next_uniform, started
   use edapac_kinds, only: wp
   implicit none
   private
   public :: normal, half_normal, lognormal, normal_cdf, normal_pdf, normal_ppf
   public :: next_normal_pair, fill_normal, drew_normal

contains

   subroutine normal(e)
      type(evaluation), intent(inout) :: e

      select case (e%wanted)
      case (cdf)
         e%y = normal_cdf(e%x)
      case (pdf)
         e%y = normal_pdf(e%x)
      case (ppf)
         if (e%within(open_unit, unset)) e%y = normal_ppf(e%x)
      case default  ! the sparsity
         if (e%within(open_unit, unset)) e%y = 1/normal_pdf(normal_ppf(e%x))
      end select
   end subroutine normal

   subroutine half_normal(e)
      type(evaluation), intent(inout) :: e

      if (e%wanted == cdf) then
         if (e%within(not_negative)) e%y = 2*normal_cdf(e%x) - 1
      else if (e%within(below_one)) then
         e%y = normal_ppf((1 + e%x)/2)
         if (e%y < 0) e%y = 0
      end if
   end subroutine half_normal

   subroutine lognormal(e)
      type(evaluation), intent(inout) :: e

      if (e%wanted == cdf) then
         if (e%within(positive)) e%y = normal_cdf(log(e%x))
      else
         if (e%within(open_unit)) e%y = exp(normal_ppf(e%x))
      end if
   end subroutine lognormal

   elemental real(wp) function normal_pdf(x)
      real(wp), intent(in) :: x

      normal_pdf = 0.3989422804_wp*exp(-x**2/2)
   end function normal_pdf

   !> A polynomial in 1/(1 + cx) times the density, good to about 2.5e-7.
   elemental real(wp) function normal_cdf(x) result(p)
      real(wp), intent(in) :: x
      real(wp), parameter :: weights(5) = [ &
         0.319381530_wp, -0.356563782_wp, 1.781477937_wp, -1.821255978_wp, 1.330274429_wp]
      real(wp) :: t, density

      t = 1/(1 + 0.2316419_wp*abs(x))
      density = 0.39894228040143_wp*exp(-x**2/2)  ! with more digits than NORPDF has
      p = 1 - density*(weights(1)*t + weights(2)*t**2 + weights(3)*(t*t**2) + &
                       weights(4)*(t**2)**2 + weights(5)*(t*(t**2)**2))
      if (x < 0) p = 1 - p
   end function normal_cdf

   !> A rational function of sqrt(-2 log p).
   elemental real(wp) function normal_ppf(p) result(z)
      real(wp), intent(in) :: p
      real(wp), parameter :: upper(5) = [ &
         -0.453642210148e-4_wp, -0.204231210245e-1_wp, -0.342242088547_wp, -1.0_wp, &
         -0.322232431088_wp]
      real(wp), parameter :: lower(5) = [ &
         0.38560700634e-2_wp, 0.103537752850_wp, 0.531103462366_wp, 0.588581570495_wp, &
         0.993484626060e-1_wp]
      real(wp) :: t, numerator, denominator
      integer :: i

      z = 0
      if (p == 0.5_wp) return
      t = sqrt(-2*log(min(p, 1 - p)))
      numerator = upper(1)
      denominator = lower(1)
      do i = 2, 5
         numerator = numerator*t + upper(i)
         denominator = denominator*t + lower(i)
      end do
      z = t + numerator/denominator
      if (p < 0.5_wp) z = -z
   end function normal_ppf

   !> Two normal variates from two uniform ones, by the method of Box and Muller.
   pure function box_muller(first, second) result(pair)
      real(wp), intent(in) :: first, second
      real(wp) :: pair(2)

      pair = sqrt(-2*log(max(first, almost_zero)))*[cos(2*pi*second), sin(2*pi*second)]
   end function box_muller

   function next_normal_pair() result(pair)
      real(wp) :: pair(2), first

      first = next_uniform()
      pair = box_muller(first, next_uniform())
   end function next_normal_pair

   !> DATAPAC always takes two more numbers from the stream. An odd last value uses the second.
   subroutine fill_normal(x)
      real(wp), intent(out) :: x(:)
      real(wp) :: last(3), pair(2)
      integer :: i, n

      n = size(x)
      do i = 2, n, 2
         x(i - 1:i) = next_normal_pair()
      end do
      do i = 2 - mod(n, 2), 3
         last(i) = next_uniform()
      end do
      if (mod(n, 2) == 0) return
      pair = box_muller(last(1), last(3))
      x(n) = pair(1)
   end subroutine fill_normal

   !> Whether the call is good, and x now holds normal variates.
   logical function drew_normal(routine, x, seed) result(drew)
      character(len=*), intent(in) :: routine
      real(wp), intent(inout) :: x(:)
      integer, intent(inout) :: seed
      type(verdict) :: check

      check = verdict(routine)
      drew = started(check, size(x), seed)
      if (drew) call fill_normal(x)
   end function drew_normal
end module datapac_normal

subroutine norcdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: normal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("NORCDF", normal, x)
end subroutine norcdf

subroutine norpdf(x, pdf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: normal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: pdf

   pdf = evaluated("NORPDF", normal, x)
end subroutine norpdf

subroutine norppf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: normal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("NORPPF", normal, p)
end subroutine norppf

subroutine norsf(p, sf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: normal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: sf

   sf = evaluated("NORSF", normal, p)
end subroutine norsf

subroutine norplt(x, n)
   use datapac_normal, only: normal
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("NORMAL PROBABILITY PLOT", 56)
   call probability_plot("NORPLT", normal, x, words, tau=1.43218641_wp, centre=0.0_wp)
end subroutine norplt

subroutine norran(n, iseed, x)
   use datapac_normal, only: drew_normal
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)

   if (drew_normal("NORRAN", x, iseed)) return
end subroutine norran

subroutine hfncdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: half_normal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("HFNCDF", half_normal, x)
end subroutine hfncdf

subroutine hfnppf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: half_normal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("HFNPPF", half_normal, p)
end subroutine hfnppf

subroutine hfnplt(x, n)
   use datapac_normal, only: half_normal
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("HALFNORMAL PROBABILITY PLOT", 52)
   call probability_plot("HFNPLT", half_normal, x, words, tau=1.41223913_wp)
end subroutine hfnplt

subroutine hfnran(n, iseed, x)
   use datapac_normal, only: drew_normal
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)

   if (drew_normal("HFNRAN", x, iseed)) x = abs(x)
end subroutine hfnran

subroutine lgncdf(x, cdf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: lognormal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: x
   real(wp), intent(out) :: cdf

   cdf = evaluated("LGNCDF", lognormal, x)
end subroutine lgncdf

subroutine lgnppf(p, ppf)
   use datapac_evaluation, only: evaluated
   use datapac_normal, only: lognormal
   use edapac_kinds, only: wp
   implicit none
   real(wp), intent(in) :: p
   real(wp), intent(out) :: ppf

   ppf = evaluated("LGNPPF", lognormal, p)
end subroutine lgnppf

subroutine lgnplt(x, n)
   use datapac_normal, only: lognormal
   use datapac_probability_plot, only: caption, probability_plot
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n)
   type(caption) :: words

   words = caption("LOGNORMAL PROBABILITY PLOT", 53)
   call probability_plot("LGNPLT", lognormal, x, words, tau=2.37134890_wp)
end subroutine lgnplt

subroutine lgnran(n, iseed, x)
   use datapac_normal, only: drew_normal
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   integer, intent(inout) :: iseed
   real(wp), intent(inout) :: x(n)

   if (drew_normal("LGNRAN", x, iseed)) x = exp(x)
end subroutine lgnran
