!> Zhan's fit of each batch. rules are those for A and for g, and intervals where they were sought.
subroutine fit_g_and_h_batches(y, n, ends, batches, has_g, has_h, rules, rtol, g_grid, g_points, &
                               h_grid, h_points, a, g, b, h, intervals, g_p_sd, used, coarse, &
                               status)
   use edapac_g_and_h_fit, only: fit_g_and_h, fit_plan, g_and_h_fit, plan_for
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, batches, ends(batches), rules(2), g_points, h_points
   logical, intent(in) :: has_g, has_h
   real(wp), intent(in) :: y(n), rtol, g_grid(g_points), h_grid(h_points)
   real(wp), intent(out) :: a(batches), g(batches), b(3, batches), h(3, batches)
   real(wp), intent(out) :: intervals(2, 2, batches), g_p_sd(batches)
   integer, intent(out) :: used(2, batches), status(batches)
   logical, intent(out) :: coarse(batches)
   type(fit_plan) :: plan
   type(g_and_h_fit) :: fit
   integer :: j, first

   plan = plan_for(has_g, has_h, rules(1), rules(2), rtol, g_grid, h_grid)
   first = 1
   do j = 1, batches
      call fit_g_and_h(y(first:ends(j)), plan, fit)
      first = ends(j) + 1
      a(j) = fit%a
      g(j) = fit%g
      b(:, j) = fit%b
      h(:, j) = fit%h
      intervals(:, 1, j) = fit%a_interval
      intervals(:, 2, j) = fit%g_interval
      g_p_sd(j) = fit%g_p_sd
      used(:, j) = fit%used
      coarse(j) = fit%coarse
      status(j) = fit%status
   end do
end subroutine fit_g_and_h_batches

!> The points behind the fit of one batch, which is known to have one.
subroutine g_and_h_points(values, n, has_g, has_h, rules, rtol, g_grid, g_points, h_grid, &
                          h_points, g_p, x, y)
   use edapac_g_and_h_fit, only: fit_g_and_h, fit_plan, fitted_points, g_and_h_fit, plan_for
   use edapac_kinds, only: wp
   implicit none
   integer, intent(in) :: n, rules(2), g_points, h_points
   logical, intent(in) :: has_g, has_h
   real(wp), intent(in) :: values(n), rtol, g_grid(g_points), h_grid(h_points)
   real(wp), intent(out) :: g_p(g_points), x(g_points + h_points, 3), y(g_points + h_points, 3)
   type(fit_plan) :: plan
   type(g_and_h_fit) :: fit

   plan = plan_for(has_g, has_h, rules(1), rules(2), rtol, g_grid, h_grid)
   call fit_g_and_h(values, plan, fit)
   if (fit%status == 0) call fitted_points(plan, fit, g_p, x, y)
end subroutine g_and_h_points

!> The shape of each batch, with as many rows of its table as there is room for.
subroutine explore_batches(y, n, ends, batches, nominal, room, side, given, g, g_terms, h, &
                           h_terms, a, b, fitted_g, fitted_h, limits, tail_areas, left_out, &
                           rows, columns, status)
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: fit_shape, quantile_pairs, sample_pairs, shape_fit, &
                                    shape_options
   use edapac_shape_table, only: column_count, tabulate_shape
   use edapac_varying_g_and_h, only: tail_areas_beyond
   implicit none
   integer, intent(in) :: n, batches, ends(batches), room, side, given(2), g_terms, h_terms
   logical, intent(in) :: nominal
   real(wp), intent(in) :: y(n), g(g_terms), h(h_terms)
   real(wp), intent(out) :: a(batches), b(batches), limits(2, batches), tail_areas(2, batches)
   real(wp), intent(out) :: fitted_g(g_terms, batches), fitted_h(h_terms, batches)
   real(wp), intent(out) :: columns(room, column_count, batches)
   integer, intent(out) :: left_out(batches), rows(batches), status(batches)
   type(shape_options) :: options
   type(quantile_pairs) :: table
   type(shape_fit) :: fit
   integer :: j, first

   options = shape_options(side, given(1) /= 0, given(2) /= 0, g, h)
   first = 1
   do j = 1, batches
      call sample_pairs(y(first:ends(j)), nominal, table)
      first = ends(j) + 1
      call fit_shape(table, options, fit)
      call tabulate_shape(table, fit, columns(:, :, j))
      a(j) = table%median
      b(j) = fit%b
      fitted_g(:, j) = fit%g
      fitted_h(:, j) = fit%h
      limits(:, j) = fit%limits
      tail_areas(:, j) = tail_areas_beyond(fit%limits)
      left_out(j) = fit%left_out
      rows(j) = size(table%p)
      status(j) = fit%status
   end do
end subroutine explore_batches

!> The shape of one table of quantiles, with the outputs that explore_batches has for one batch.
subroutine explore_table(median, p, pairs, room, side, given, g, g_terms, h, h_terms, a, b, &
                         fitted_g, fitted_h, limits, tail_areas, left_out, rows, columns, status)
   use edapac_kinds, only: wp
   use edapac_shape_analysis, only: fit_shape, given_pairs, quantile_pairs, shape_fit, &
                                    shape_options
   use edapac_shape_table, only: column_count, tabulate_shape
   use edapac_varying_g_and_h, only: tail_areas_beyond
   implicit none
   integer, intent(in) :: room, side, given(2), g_terms, h_terms
   real(wp), intent(in) :: median, p(room), pairs(room, 2), g(g_terms), h(h_terms)
   real(wp), intent(out) :: a(1), b(1), fitted_g(g_terms), fitted_h(h_terms)
   real(wp), intent(out) :: limits(2), tail_areas(2), columns(room, column_count)
   integer, intent(out) :: left_out(1), rows(1), status(1)
   type(quantile_pairs) :: table
   type(shape_fit) :: fit

   table = given_pairs(median, pairs, p)
   call fit_shape(table, shape_options(side, given(1) /= 0, given(2) /= 0, g, h), fit)
   call tabulate_shape(table, fit, columns)
   a = median
   b = fit%b
   fitted_g = fit%g
   fitted_h = fit%h
   limits = fit%limits
   tail_areas = tail_areas_beyond(fit%limits)
   left_out = fit%left_out
   rows = room
   status = fit%status
end subroutine explore_table

subroutine shape_quantiles(p, n, a, b, g, g_terms, h, h_terms, z, quantiles)
   use edapac_kinds, only: wp
   use edapac_varying_g_and_h, only: fitted_quantiles
   implicit none
   integer, intent(in) :: n, g_terms, h_terms
   real(wp), intent(in) :: p(n), a, b, g(g_terms), h(h_terms)
   real(wp), intent(out) :: z(n), quantiles(n)

   call fitted_quantiles(p, a, b, g, h, z, quantiles)
end subroutine shape_quantiles
