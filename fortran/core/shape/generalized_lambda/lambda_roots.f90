!> The lambda3 and lambda4, of one sign, that have two given statistics.
!>
!> edapac_lambda_search finds a start near each root, and Powell's dog-leg steps refine it. The
!> chart is searched in two stretches, so that distant roots cost nothing unless they are wanted.
module edapac_lambda_roots
   use edapac_interrupts, only: allow_interrupt
   use edapac_kinds, only: wp
   use edapac_lambda_matching, only: mirrored, misfit, shape_at, statistics_at, statistics_of
   use edapac_lambda_search, only: find_starts, tabulate
   implicit none
   private
   public :: tabulate_chart, add_roots

   integer, parameter, public :: stretches = 2, chart_nodes = 120
   integer, parameter :: most_starts = 24
   integer, parameter, public :: most_roots = 2*stretches*most_starts

   !> Each (stretch, method) has a first reach, and the nodes first_node to last_node of the chart.
   !> The first stretch takes in the negative lambdas and the positive ones to beyond 2; the second
   !> goes on to beyond 1e6.
   real(wp), parameter :: first_reach(2, 2) = reshape([-14.0_wp, 1.5_wp, -14.0_wp, 2.5_wp], [2, 2])
   integer, parameter :: first_node(2, 2) = reshape([1, 64, 1, 68], [2, 2])
   integer, parameter :: last_node(2, 2) = reshape([63, 114, 67, chart_nodes], [2, 2])

   !> The most by which the misfits of a root may add up.
   real(wp), parameter :: tolerance = 2.0e-9_wp
   integer, parameter :: most_steps = 60

   !> The roots found so far, as powers(lambda3 or lambda4, root), the preferred one first.
   type, public :: root_list
      integer :: count = 0
      real(wp) :: powers(2, most_roots)
   end type root_list

contains

   !> The statistics at the nodes of both stretches. One chart serves every fit by a method.
   pure subroutine tabulate_chart(method, chart)
      integer, intent(in) :: method
      real(wp), intent(out) :: chart(:, :, :)
      integer :: k

      chart = 0
      do k = 1, stretches
         call tabulate(method, first_reach(k, method), &
                       chart(:, :, first_node(k, method):last_node(k, method)))
      end do
   end subroutine tabulate_chart

   !> Append the new roots of one stretch, in order of preference.
   pure subroutine add_roots(method, wanted, chart, stretch, roots)
      integer, intent(in) :: method, stretch
      real(wp), intent(in) :: wanted(2), chart(:, :, :)
      type(root_list), intent(inout) :: roots
      real(wp) :: found(2, 2*most_starts)
      logical :: taken(2*most_starts)
      integer :: direct, images, i, next

      call roots_in(method, wanted, chart, stretch, found, direct)
      call roots_in(method, mirrored(method, wanted), chart, stretch, &
                    found(2:1:-1, direct + 1:), images)
      taken = .false.
      do while (.not. all(taken(:direct + images)))
         next = 0
         do i = 1, direct + images
            if (taken(i)) cycle
            if (next == 0) next = i
            if (is_preferred(found(:, i), found(:, next))) next = i
         end do
         taken(next) = .true.
         if (any([(is_same(found(:, next), roots%powers(:, i)), i=1, roots%count)])) cycle
         roots%count = roots%count + 1
         roots%powers(:, roots%count) = found(:, next)
      end do
   end subroutine add_roots

   !> Nearest the origin first; but a symmetric root up to (1, 1) goes before its lopsided kin.
   pure logical function is_preferred(root, other)
      real(wp), intent(in) :: root(2), other(2)

      if (is_near_and_symmetric(root) .neqv. is_near_and_symmetric(other)) then
         is_preferred = is_near_and_symmetric(root)
      else
         is_preferred = abs(sum(root)) < (1 - 1.0e-7_wp)*abs(sum(other))
      end if
   end function is_preferred

   pure logical function is_near_and_symmetric(root)
      real(wp), intent(in) :: root(2)

      is_near_and_symmetric = root(1) == root(2) .and. root(1) < 1 + 1.0e-6_wp
   end function is_near_and_symmetric

   pure logical function is_same(root, other)
      real(wp), intent(in) :: root(2), other(2)

      is_same = all(abs(root - other) <= 1.0e-5_wp*min(maxval(abs(root)), 1 + abs(root)))
   end function is_same

   !> The roots in one stretch that have the larger lambda on the right.
   pure subroutine roots_in(method, wanted, chart, stretch, powers, found)
      integer, intent(in) :: method, stretch
      real(wp), intent(in) :: wanted(2), chart(:, :, :)
      real(wp), intent(inout) :: powers(:, :)
      integer, intent(out) :: found
      real(wp) :: starts(4, most_starts), points(2, most_starts), error
      integer :: start_count, i, k

      call find_starts(method, wanted, first_reach(stretch, method), &
                       chart(:, :, first_node(stretch, method):last_node(stretch, method)), &
                       starts, start_count)
      call allow_interrupt(5000)
      found = 0
      do k = 1, start_count
         associate (start => starts(:2, k), cell => starts(3:, k))
            if (any([(all(abs(start - points(:, i)) < cell/2), i=1, found)])) cycle
            points(:, found + 1) = refined(method, wanted, start, cell)
         end associate
         call settle(method, wanted, points(:, found + 1), powers(:, found + 1), error)
         if (error <= tolerance) found = found + 1
      end do
   end subroutine roots_in

   !> The point near a start at which the misfits are least. Steps count half-widths of its cell.
   pure function refined(method, wanted, start, cell) result(point)
      integer, intent(in) :: method
      real(wp), intent(in) :: wanted(2), start(2), cell(2)
      real(wp) :: point(2)
      real(wp) :: misfits(2), slopes(2, 2), step(2), tried(2), longest
      integer :: steps

      point = start
      misfits = misfits_at(point)
      slopes = slopes_at(point, misfits)
      longest = 2
      do steps = 1, most_steps
         step = dog_leg(misfits, slopes, longest)
         if (.not. norm2(step) > 1.0e-15_wp) exit
         tried = misfits_at(point + step*cell)
         if (norm2(tried) < norm2(misfits)) then
            point = point + step*cell
            misfits = tried
            if (norm2(step) < 1.0e-11_wp) exit
            slopes = slopes_at(point, misfits)
            longest = max(longest, 2*norm2(step))
         else
            if (norm2(step) < 1.0e-11_wp) exit
            longest = norm2(step)/4
         end if
      end do

   contains

      pure function misfits_at(place)
         real(wp), intent(in) :: place(2)
         real(wp) :: misfits_at(2)

         misfits_at = misfit(method, statistics_at(method, place), wanted)
      end function misfits_at

      !> Forward differences, as (misfit, axis).
      pure function slopes_at(place, here)
         real(wp), intent(in) :: place(2), here(2)
         real(wp) :: slopes_at(2, 2)
         real(wp) :: moved(2)
         integer :: axis

         do axis = 1, 2
            moved = place
            moved(axis) = place(axis) + max(1.0e-6_wp*cell(axis), 16*spacing(place(axis)))
            slopes_at(:, axis) = (misfits_at(moved) - here)*(cell(axis)/(moved(axis) - place(axis)))
         end do
      end function slopes_at
   end function refined

   !> Newton's step if it is short enough. Otherwise the point at the longest distance allowed
   !> on a path that goes down the steepest slope, and from there towards Newton's point.
   pure function dog_leg(misfits, slopes, longest) result(step)
      real(wp), intent(in) :: misfits(2), slopes(2, 2), longest
      real(wp) :: step(2)
      real(wp) :: downhill(2), onwards(2), along

      step = [slopes(1, 2)*misfits(2) - slopes(2, 2)*misfits(1), &
              slopes(2, 1)*misfits(1) - slopes(1, 1)*misfits(2)] &
             /(slopes(1, 1)*slopes(2, 2) - slopes(1, 2)*slopes(2, 1))
      if (norm2(step) <= longest) return
      downhill = -(misfits(1)*slopes(1, :) + misfits(2)*slopes(2, :))
      downhill = downhill*sum(downhill**2) &
                 /sum((downhill(1)*slopes(:, 1) + downhill(2)*slopes(:, 2))**2)
      if (norm2(downhill) >= longest .or. .not. norm2(step) <= huge(longest)) then
         step = downhill*min(1.0_wp, longest/norm2(downhill))
         return
      end if
      onwards = (step - downhill)/norm2(step - downhill)
      along = dot_product(downhill, onwards)
      step = downhill + (sqrt(along**2 + longest**2 - sum(downhill**2)) - along)*onwards
   end function dog_leg

   !> The shape at a point and the size of its misfits. It is made exactly symmetric or one-sided
   !> if that fits as well.
   pure subroutine settle(method, wanted, point, powers, error)
      integer, intent(in) :: method
      real(wp), intent(in) :: wanted(2), point(2)
      real(wp), intent(out) :: powers(2), error
      real(wp) :: edge, on_edge(2)

      powers = shape_at(method, point)
      error = error_of(powers)
      edge = merge(0, 1, point(2) < 0.5_wp)
      if (abs(point(2) - edge) >= 1.0e-3_wp) return
      on_edge = shape_at(method, [point(1), edge])
      if (error_of(on_edge) <= max(2*error, 1.0e-12_wp)) then
         powers = on_edge
         error = error_of(on_edge)
      end if

   contains

      pure real(wp) function error_of(shapes)
         real(wp), intent(in) :: shapes(2)

         error_of = sum(abs(misfit(method, statistics_of(method, shapes), wanted)))
      end function error_of
   end subroutine settle
end module edapac_lambda_roots
