!> What a routine of the core can report. Numbers below 100 are also the legacy routines' ERR.
!> The status table, python/edapac/_base/status.py, has the message for each.
module edapac_status
   implicit none
   private

   integer, parameter, public :: success = 0

   ! The resistant line.
   integer, parameter, public :: too_few_points = 51, no_steps = 52, constant_x = 53
   integer, parameter, public :: uneven_thirds = 54, line_not_finite = 55

   ! Median polish.
   integer, parameter, public :: no_dimension = 81, no_half_steps = 82, bad_start = 83
   integer, parameter, public :: empty_table = 85, table_not_finite = 86
   integer, parameter, public :: zero_common = 88, bad_subscript = 89

   ! The published estimators of shape.
   integer, parameter, public :: constant_batch = 160
   integer, parameter, public :: too_few_pairs = 161
   integer, parameter, public :: too_many_tied_pairs = 162
   integer, parameter, public :: fit_out_of_range = 163
   integer, parameter, public :: tied_grid = 164
   integer, parameter, public :: no_iqr = 165
   integer, parameter, public :: no_variance = 166
   integer, parameter, public :: q4_too_small = 167
   integer, parameter, public :: q4_too_great = 168
   integer, parameter, public :: q3_too_far = 169
   integer, parameter, public :: kurtosis_impossible = 170
   integer, parameter, public :: kurtosis_too_small = 171
   integer, parameter, public :: skewness_too_great = 172
   integer, parameter, public :: covariances_too_slow = 173

   ! Goodness, and fits by likelihood or L-moments.
   integer, parameter, public :: fit_misses_body = 190
   integer, parameter, public :: fit_misses_ties = 191
   integer, parameter, public :: fit_misses_tail = 192
   integer, parameter, public :: fit_leaves_out = 193
   integer, parameter, public :: no_spread_to_fit = 194
   integer, parameter, public :: fit_overflows = 195
   integer, parameter, public :: collapsed_on_ties = 196
   integer, parameter, public :: no_maximum = 197
   integer, parameter, public :: shape_at_limit = 198
   integer, parameter, public :: support_at_data = 199
   integer, parameter, public :: flat_likelihood = 200
   integer, parameter, public :: not_by_likelihood = 201
   integer, parameter, public :: l_moments_unmatched = 202

   ! Re-expression, and stem-and-leaf displays.
   integer, parameter, public :: negative_value = 110
   integer, parameter, public :: value_not_positive = 111
   integer, parameter, public :: power_overflows = 112
   integer, parameter, public :: nothing_within_bounds = 113
   integer, parameter, public :: unit_too_fine = 114
   integer, parameter, public :: too_many_lines = 115

   ! Smoothing, rootograms, and what follows from a line or a polish.
   integer, parameter, public :: unsettled = 130
   integer, parameter, public :: smooth_not_finite = 131
   integer, parameter, public :: nothing_to_bin = 132
   integer, parameter, public :: equal_hinges = 133
   integer, parameter, public :: curve_not_finite = 134
   integer, parameter, public :: not_overdispersed = 135
   integer, parameter, public :: no_middle_third = 136
   integer, parameter, public :: comparison_not_finite = 137
   integer, parameter, public :: hinge_in_open_bin = 92
end module edapac_status
