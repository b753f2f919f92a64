!> Brent's (1973) search for a minimum, by golden sections and parabolas. It takes the same steps
!> as R's optimize, on which the published digits of Zhan's estimators depend.
!>
!> The caller evaluates the function, so the search needs no procedure argument:
!>
!>     search = search_between(low, high, tolerance)
!>     do while (.not. search%done)
!>        call search%advance(f(search%trial))
!>     end do
module edapac_brent_search
   use edapac_kinds, only: wp
   implicit none
   private
   public :: search_between

   !> Trials are never closer than this fraction of their distance from zero. It is that of SciPy's
   !> bounded search, on which stored results depend. R's is 0.5% more, which moves an answer by
   !> about 1e-10 of its distance from zero.
   real(wp), parameter, public :: relative_precision = sqrt(2.2e-16_wp)

   real(wp), parameter :: golden_section = (3 - sqrt(5.0_wp))/2
   integer, parameter :: most_trials = 500

   type :: point
      real(wp) :: x = 0, value = 0
   end type point

   type, public :: brent_search
      !> Where the function is wanted next; once done, the answer.
      real(wp) :: trial
      logical :: done = .false.
      real(wp), private :: low, high, tolerance, step = 0, earlier_step = 0
      type(point), private :: best, second, third
      integer, private :: trials = 0
   contains
      procedure :: advance
   end type brent_search

contains

   !> A new search. It never tries the ends of its interval.
   pure type(brent_search) function search_between(low, high, tolerance) result(search)
      real(wp), intent(in) :: low, high, tolerance

      search%low = low
      search%high = high
      search%tolerance = tolerance
      search%trial = low + golden_section*(high - low)
   end function search_between

   !> Take the function's value at the trial, and choose the next.
   pure subroutine advance(search, value)
      class(brent_search), intent(inout) :: search
      real(wp), intent(in) :: value
      real(wp) :: middle, least_step

      call record(search, point(search%trial, value))
      middle = (search%low + search%high)/2
      least_step = relative_precision*abs(search%best%x) + search%tolerance/3
      search%trial = search%best%x
      search%done = abs(search%best%x - middle) <= 2*least_step - (search%high - search%low)/2 &
                    .or. search%trials == most_trials
      if (search%done) return
      call choose_step(search, middle, least_step)
      search%trial = search%best%x + merge(1, -1, search%step > 0)*max(abs(search%step), least_step)
   end subroutine advance

   !> Narrow the interval, and keep the three best points.
   pure subroutine record(search, new)
      type(brent_search), intent(inout) :: search
      type(point), intent(in) :: new

      search%trials = search%trials + 1
      associate (best => search%best, second => search%second, third => search%third)
         if (search%trials == 1) then
            best = new
            second = new
            third = new
         else if (new%value <= best%value) then
            if (new%x < best%x) search%high = best%x
            if (new%x >= best%x) search%low = best%x
            third = second
            second = best
            best = new
         else
            if (new%x < best%x) search%low = new%x
            if (new%x >= best%x) search%high = new%x
            if (new%value <= second%value .or. second%x == best%x) then
               third = second
               second = new
            else if (new%value <= third%value .or. third%x == best%x .or. third%x == second%x) then
               third = new
            end if
         end if
      end associate
   end subroutine record

   !> Go to the vertex of the parabola if that is safe, and otherwise into the larger side.
   pure subroutine choose_step(search, middle, least_step)
      type(brent_search), intent(inout) :: search
      real(wp), intent(in) :: middle, least_step
      real(wp) :: to_vertex, room

      associate (x => search%best%x)
         to_vertex = step_to_vertex(search%best, search%second, search%third)
         room = min(x + to_vertex - search%low, search%high - (x + to_vertex))
         if (abs(search%earlier_step) > max(least_step, 2*abs(to_vertex)) .and. room > 0 &
             .and. abs(to_vertex) <= huge(room)) then
            search%earlier_step = search%step
            search%step = to_vertex
            if (room < 2*least_step) search%step = merge(least_step, -least_step, x < middle)
         else
            search%earlier_step = merge(search%high, search%low, x < middle) - x
            search%step = golden_section*search%earlier_step
         end if
      end associate
   end subroutine choose_step

   !> From the first point to the vertex of the parabola through all three; not finite if none.
   pure real(wp) function step_to_vertex(first, second, third)
      type(point), intent(in) :: first, second, third
      real(wp) :: one, other

      one = (first%x - second%x)*(first%value - third%value)
      other = (first%x - third%x)*(first%value - second%value)
      step_to_vertex = ((first%x - third%x)*other - (first%x - second%x)*one)/(2*(one - other))
   end function step_to_vertex
end module edapac_brent_search
