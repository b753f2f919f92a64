!> DISCR2, DISCR3 and DISCRE: put each value in a class, and print the classes' counts.
module datapac_classes
   use datapac_arithmetic, only: is_finite
   use datapac_checks, only: any_number, finite, finite_positive, flat, interval, real_type, &
                             unset, unusable, verdict
   use datapac_text, only: finish_report, fixed, put, skip, whole
   use edapac_kinds, only: wp
   implicit none
   private
   public :: classify_equally, classify_by_width

   integer, parameter :: most_classes = 1000

   character(len=*), parameter :: heading = &
      "CLASS     MINIMUM       MIDPOINT      MAXIMUM      COUNT"

contains

   !> Whether the call ends here, with its diagnostic printed and y set as DATAPAC sets it.
   !> The check arrives with any complaint about the parameters.
   logical function settled(check, x, allowed, y, takes_constant)
      type(verdict), intent(inout) :: check
      real(wp), intent(in) :: x(:)
      type(interval), intent(in) :: allowed
      real(wp), intent(inout) :: y(:)
      logical, intent(in) :: takes_constant
      logical :: refused
      integer :: state

      refused = check%failed
      state = check%inspect("X", x, allowed)
      settled = .true.
      if (state == unusable) then
         y = unset
      else if (refused .and. size(x) > 1) then
         y = 0
      else if (size(x) == 1 .or. (state == flat .and. .not. takes_constant)) then
         y = x  ! even where class numbers are wanted (DISCR3-1)
      else
         settled = .false.
      end if
      if (settled) call finish_report(check)
   end function settled

   !> Classes that divide the range equally. y gets their midpoints, or if `numbered` their numbers.
   subroutine classify_equally(routine, x, classes, numbered, y)
      character(len=*), intent(in) :: routine
      real(wp), intent(in) :: x(:)
      integer, intent(in) :: classes
      logical, intent(in) :: numbered
      real(wp), intent(inout) :: y(:)
      type(verdict) :: check
      real(wp) :: low, high, width
      integer :: counts(most_classes), i, j

      check = verdict(routine)
      call check%require("NUMCLA", classes, most=most_classes)
      low = minval(x)
      high = maxval(x)
      if (size(x) > 0 .and. all(is_finite(x)) .and. .not. is_finite(high - low)) then
         call check%complain("the range of X is too large for "//real_type)
      end if
      if (settled(check, x, finite, y, takes_constant=classes == 1)) return
      if (classes == 1) call check%complain("NUMCLA is only 1")

      width = (high - low)/classes
      counts = 0
      do i = 1, size(x)
         j = 1
         if (classes > 1) j = min(int((x(i) - low)/(high - low)*classes + 1), classes)
         counts(j) = counts(j) + 1
         y(i) = merge(real(j, wp), low + (j - 0.5_wp)*width, numbered)
      end do

      call put_title(routine, size(x))
      call put("SPECIFIED NUMBER OF LEVELS        = "//whole(classes), 7)
      call put_limits("COMPUTED ", low, width, high)
      if (numbered) then
         call put_heading("LEVEL     MINIMUM       MAXIMUM      COUNT")
      else
         call put_heading(heading)
      end if
      do j = 1, classes
         if (numbered) then
            call put_class(j, low + [j - 1, j]*width, counts(j))
         else
            call put_class(j, low + [j - 1.0_wp, j - 0.5_wp, real(j, wp)]*width, counts(j))
         end if
      end do
      call finish_report(check)
   end subroutine classify_equally

   !> Classes of a given width between two limits, in either order (DISCRE-2), and an open class
   !> on each side. y gets the midpoints.
   subroutine classify_by_width(x, limits, width, y)
      real(wp), intent(in) :: x(:), limits(2), width
      real(wp), intent(inout) :: y(:)
      type(verdict) :: check
      real(wp) :: low, high, needed, edges(0:most_classes), midpoints(0:most_classes + 1)
      integer :: counts(0:most_classes + 1), classes, i, j

      check = verdict("DISCRE")
      call check%require("XDEL", width, finite_positive)
      call check%require("XMIN", limits(1), finite)
      call check%require("XMAX", limits(2), finite)
      low = minval(limits)
      high = maxval(limits)
      if (low == high) call check%complain("XMIN and XMAX must differ")
      needed = (high - low)/width + 0.999_wp
      if (needed >= most_classes + 1) then
         call check%complain("XDEL gives more than "//whole(most_classes)//" classes; widen it")
      end if
      if (settled(check, x, any_number, y, takes_constant=.false.)) return

      classes = max(1, int(needed))
      edges(:classes) = [(low + j*width, j=0, classes)]
      midpoints(0) = low - width/2
      midpoints(1:classes) = (edges(:classes - 1) + [edges(1:classes - 1), high])/2
      midpoints(classes + 1) = high + width/2
      counts = 0
      do i = 1, size(x)
         if (x(i) < low .or. x(i) > high) then
            j = merge(0, classes + 1, x(i) < low)
         else
            j = min(1 + int((x(i) - low)/width), classes)
         end if
         counts(j) = counts(j) + 1
         y(i) = midpoints(j)
      end do

      call put_title("DISCRE", size(x))
      call put_limits("SPECIFIED", low, width, high)
      call put("COMPUTED  NUMBER OF LEVELS        = "//whole(classes), 7)
      call put_heading(heading)
      if (counts(0) > 0) then
         call put("BELOW     -INFINITY"//fixed([midpoints(0), low], 14, 7)//whole(counts(0), 8), 7)
      end if
      do j = 1, classes
         call put_class(j, [edges(j - 1), midpoints(j), min(edges(j), high)], counts(j))
      end do
      if (counts(classes + 1) > 0) then  ! whose count touches the word before it (DISCRE-1)
         call put("ABOVE"//fixed([high, midpoints(classes + 1)], 14, 7)//"     +INFINITY"// &
                  whole(counts(classes + 1)), 7)
      end if
      call finish_report(check)
   end subroutine classify_by_width

   subroutine put_title(routine, n)
      character(len=*), intent(in) :: routine
      integer, intent(in) :: n

      call skip(1)
      call put("OUTPUT FROM THE "//routine//" SUBROUTINE--")
      call skip(1)
      call put("NUMBER OF OBSERVATIONS            = "//whole(n), 7)
   end subroutine put_title

   subroutine put_limits(origin, low, width, high)
      character(len=*), intent(in) :: origin
      real(wp), intent(in) :: low, width, high

      call put(origin//" LOWER BOUND OF INTERVAL = "//fixed(low, 15, 7), 7)
      call put(origin//" CLASS WIDTH             = "//fixed(width, 15, 7), 7)
      call put(origin//" UPPER BOUND OF INTERVAL = "//fixed(high, 15, 7), 7)
   end subroutine put_limits

   subroutine put_heading(words)
      character(len=*), intent(in) :: words

      call skip(1)
      call put(words, 7)
      call put(repeat("-", len(words)), 7)
   end subroutine put_heading

   subroutine put_class(number, values, members)
      integer, intent(in) :: number, members
      real(wp), intent(in) :: values(:)

      call put(whole(number, 6)//"  "//fixed(values, 14, 7)//whole(members, 8), 4)
   end subroutine put_class
end module datapac_classes

subroutine discr2(x, n, numcla, y)
   use datapac_classes, only: classify_equally
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, numcla
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: y(n)

   call classify_equally("DISCR2", x, numcla, .false., y)
end subroutine discr2

subroutine discr3(x, n, numcla, y)
   use datapac_classes, only: classify_equally
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, numcla
   real(wp), intent(in) :: x(n)
   real(wp), intent(inout) :: y(n)

   call classify_equally("DISCR3", x, numcla, .true., y)
end subroutine discr3

subroutine discre(x, n, xmin, xdel, xmax, y)
   use datapac_classes, only: classify_by_width
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n
   real(wp), intent(in) :: x(n), xmin, xdel, xmax
   real(wp), intent(inout) :: y(n)

   call classify_by_width(x, [xmin, xmax], xdel, y)
end subroutine discre
