# Written by scripts/write_stubs.py.

import numpy as np
from numpy.typing import ArrayLike, NDArray

def label_codes(labels: ArrayLike, codes: NDArray[np.int32], firsts: NDArray[np.int32]) -> int: ...
def renumber_codes(codes: NDArray[np.int32], numbers: ArrayLike) -> None: ...
def gathered_groups(
    codes: ArrayLike,
    values: ArrayLike,
    groups: int,
    order: NDArray[np.int32],
    gathered: NDArray[np.float64],
) -> NDArray[np.int32]: ...
def padded_texts(bytes: ArrayLike, columns: NDArray[np.int8]) -> int: ...
def close_up_codes(codes: NDArray[np.int32], span: int) -> NDArray[np.int32]: ...
def integer_codes(
    labels: ArrayLike, codes: NDArray[np.int32], levels: NDArray[np.int64]
) -> int: ...
def gaps_among(values: ArrayLike) -> int: ...
def marked_values(
    marks: ArrayLike, values: ArrayLike, kept: NDArray[np.float64], positions: NDArray[np.int32]
) -> int: ...
def reopen_gaps(positions: ArrayLike, values: NDArray[np.float64]) -> None: ...
def nice_axis(
    low: float, high: float, room: int, rule: int, data_epsilon: float
) -> tuple[NDArray[np.int64], int]: ...
def written_values(y: ArrayLike, data_epsilon: float) -> NDArray[np.float64]: ...
def plan_stems(
    y: ArrayLike,
    frequencies: ArrayLike,
    ends: ArrayLike,
    at_fences: int,
    bounds: ArrayLike,
    place_given: int,
    place: int,
    digits_per_line: int,
    line_limit: int,
    in_order: int,
) -> tuple[NDArray[np.int64], NDArray[np.float64], NDArray[np.int32], int, int]: ...
def fill_stems(
    y: ArrayLike,
    frequencies: ArrayLike,
    ends: ArrayLike,
    codes: ArrayLike,
    body_ends: ArrayLike,
    stray_ends: ArrayLike,
    room: int,
    in_order: int,
) -> tuple[
    NDArray[np.int64],
    NDArray[np.int64],
    NDArray[np.int32],
    NDArray[np.int32],
    NDArray[np.int32],
    NDArray[np.int8],
    NDArray[np.int64],
    NDArray[np.int32],
    NDArray[np.int64],
]: ...
def letter_rows(sizes: ArrayLike, alike: int) -> NDArray[np.int64]: ...
def letter_table(
    y: ArrayLike, frequencies: ArrayLike, ends: ArrayLike, row_ends: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
def spreads_and_sigmas(
    lower: ArrayLike, upper: ArrayLike, gaussian: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
def reexpressed(
    y: ArrayLike, start: float, power: float, expressed: NDArray[np.float64]
) -> tuple[int, int]: ...
def mid_ladder(
    y: ArrayLike, start: float, powers: ArrayLike, rows: int
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64], int, int, int]: ...
def box_summaries(
    y: ArrayLike,
    frequencies: ArrayLike,
    ends: ArrayLike,
    data_epsilon: float,
    positions: NDArray[np.int32],
    far: NDArray[np.int8],
) -> tuple[NDArray[np.float64], NDArray[np.int64], NDArray[np.int32], int]: ...
def box_lines(
    codes: ArrayLike,
    data_epsilon: float,
    numbers: ArrayLike,
    notched: int,
    strays: ArrayLike,
    outside: ArrayLike,
    far: ArrayLike,
    columns: int,
) -> tuple[NDArray[np.int8], NDArray[np.int32]]: ...
def data_bounds(y: ArrayLike, data_epsilon: float) -> NDArray[np.float64]: ...
def plot_lines(
    x: ArrayLike,
    y: ArrayLike,
    across: ArrayLike,
    up: ArrayLike,
    epsilons: ArrayLike,
    right_edge: int,
    x_limits: ArrayLike,
    y_limits: ArrayLike,
    characters: int,
    columns: int,
    lines: int,
) -> NDArray[np.int8]: ...
def resistant_lines(
    x: ArrayLike,
    y: ArrayLike,
    ends: ArrayLike,
    precision: float,
    max_steps: int,
    tolerance: float,
    by_thirds: int,
    residuals: NDArray[np.float64],
    own_x: NDArray[np.float64],
    own_y: NDArray[np.float64],
    slopes: NDArray[np.float64],
) -> tuple[
    NDArray[np.int32],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.int32],
    NDArray[np.int32],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.int32],
]: ...
def middles_of_thirds(
    x: ArrayLike, y: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64], int]: ...
def half_slope_ratios(
    x_middles: ArrayLike, y_middles: ArrayLike, precision: float
) -> NDArray[np.float64]: ...
def smooth_sequences(
    y: ArrayLike,
    ends: ArrayLike,
    precision: float,
    steps: ArrayLike,
    twice: int,
    split_ends: int,
    parts: NDArray[np.float64],
) -> NDArray[np.int32]: ...
def smoothing_stages(
    y: ArrayLike, precision: float, steps: ArrayLike, twice: int, split_ends: int
) -> tuple[NDArray[np.float64], NDArray[np.int32], int]: ...
def cell_values(
    y: ArrayLike, rows: ArrayLike, columns: ArrayLike, height: int, width: int, rule: int
) -> tuple[NDArray[np.int32], NDArray[np.float64], NDArray[np.int32]]: ...
def cell_codes(
    y: ArrayLike, data_epsilon: float, chosen: ArrayLike
) -> tuple[NDArray[np.int8], NDArray[np.float64]]: ...
def polish_tables(
    values: ArrayLike,
    ends: ArrayLike,
    shapes: ArrayLike,
    rows: ArrayLike,
    columns: ArrayLike,
    has_gaps: int,
    precision: float,
    limit: int,
    to_convergence: int,
    eps: float,
    start: int,
    centre_last: int,
    own_values: NDArray[np.float64],
    residuals: NDArray[np.float64],
    row_effects: NDArray[np.float64],
    column_effects: NDArray[np.float64],
) -> tuple[
    NDArray[np.float64],
    NDArray[np.int32],
    NDArray[np.int32],
    NDArray[np.float64],
    NDArray[np.int32],
    NDArray[np.int32],
]: ...
def comparison_values(
    row_effects: ArrayLike, column_effects: ArrayLike, commons: ArrayLike
) -> NDArray[np.float64]: ...
def default_boundaries(
    y: ArrayLike, precision: float, right_closed: int
) -> tuple[NDArray[np.float64], int, int]: ...
def bin_counts(
    y: ArrayLike, precision: float, boundaries: ArrayLike, right_closed: int
) -> NDArray[np.float64]: ...
def curve_by_hinges(
    y: ArrayLike, boundaries: ArrayLike, counts: ArrayLike, total: float, needs_sd: int
) -> tuple[float, NDArray[np.float64], float, float, int]: ...
def counts_under_curve(
    boundaries: ArrayLike, total: float, mean: float, sd: float, approximate: int
) -> NDArray[np.float64]: ...
def counts_by_probabilities(
    total: float, below: ArrayLike, above: ArrayLike
) -> NDArray[np.float64]: ...
def likeliest_poisson(values: ArrayLike, counts: ArrayLike) -> float: ...
def likeliest_negative_binomial(
    values: ArrayLike, counts: ArrayLike
) -> tuple[float, float, int]: ...
def compare_counts(
    counts: ArrayLike, fitted: ArrayLike, exact: ArrayLike, first: int, last: int
) -> tuple[NDArray[np.float64], NDArray[np.int32], float, float, float, float]: ...
def bin_measures(
    boundaries: ArrayLike, counts: ArrayLike, fitted: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]: ...
def distribution_values(
    wanted: int, x: ArrayLike, parameters: ArrayLike
) -> NDArray[np.float64]: ...
def distribution_summaries(parameters: ArrayLike) -> NDArray[np.float64]: ...
def distribution_moments(order: int, parameters: ArrayLike) -> NDArray[np.float64]: ...
def transform_values(z: ArrayLike, parameters: ArrayLike) -> NDArray[np.float64]: ...
def measure_goodness(
    sorted: ArrayLike, parameters: ArrayLike
) -> tuple[float, float, int, NDArray[np.float64]]: ...
def judge_fits(
    values: ArrayLike, ends: ArrayLike, parameters: ArrayLike, factor: float, power: float
) -> tuple[NDArray[np.int32], NDArray[np.float64]]: ...
def fit_members(
    values: ArrayLike, ends: ArrayLike, width: int, by_likelihood: int
) -> tuple[
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.int32],
]: ...
def check_collapse(
    sorted: ArrayLike, parameters: ArrayLike
) -> tuple[int, float, NDArray[np.float64]]: ...
def fit_g_and_h_batches(
    y: ArrayLike,
    ends: ArrayLike,
    has_g: int,
    has_h: int,
    rules: ArrayLike,
    rtol: float,
    g_grid: ArrayLike,
    h_grid: ArrayLike,
) -> tuple[
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.int32],
    NDArray[np.int32],
    NDArray[np.int32],
]: ...
def g_and_h_points(
    values: ArrayLike,
    has_g: int,
    has_h: int,
    rules: ArrayLike,
    rtol: float,
    g_grid: ArrayLike,
    h_grid: ArrayLike,
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]: ...
def explore_batches(
    y: ArrayLike,
    ends: ArrayLike,
    nominal: int,
    room: int,
    side: int,
    given: ArrayLike,
    g: ArrayLike,
    h: ArrayLike,
) -> tuple[
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.int32],
    NDArray[np.int32],
    NDArray[np.float64],
    NDArray[np.int32],
]: ...
def explore_table(
    median: float,
    p: ArrayLike,
    pairs: ArrayLike,
    side: int,
    given: ArrayLike,
    g: ArrayLike,
    h: ArrayLike,
) -> tuple[
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.float64],
    NDArray[np.int32],
    NDArray[np.int32],
    NDArray[np.float64],
    NDArray[np.int32],
]: ...
def shape_quantiles(
    p: ArrayLike, a: float, b: float, g: ArrayLike, h: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
def summarize_batches(
    y: ArrayLike, ends: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
def distribution_tail_means(
    lambdas: ArrayLike,
) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
def ratios_of_means(means: ArrayLike) -> NDArray[np.float64]: ...
def lambda_chart(method: int) -> NDArray[np.float64]: ...
def fit_lambda_batches(
    y: ArrayLike,
    ends: ArrayLike,
    given: ArrayLike,
    method: int,
    by_quartiles: int,
    chart: ArrayLike,
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.int32], NDArray[np.int32]]: ...
def lambda_solutions(
    statistics: ArrayLike, room: int, method: int, by_quartiles: int, chart: ArrayLike
) -> tuple[NDArray[np.float64], int, int]: ...
def order_means(lambdas: ArrayLike, n: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
def order_covariance_matrix(lambdas: ArrayLike, n: int) -> tuple[NDArray[np.float64], int]: ...
def order_raw_moments(lambdas: ArrayLike, n: int, k: int) -> NDArray[np.float64]: ...
def boundaries_to_keep(
    total: float, below: ArrayLike, above: ArrayLike, least: float
) -> NDArray[np.int32]: ...
def pearson(
    below: ArrayLike, above: ArrayLike, observed: ArrayLike
) -> tuple[NDArray[np.float64], NDArray[np.float64], float]: ...
def lambda_correlations(
    y: ArrayLike, ends: ArrayLike, lambdas: ArrayLike, overwrite_y: int = ...
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64], NDArray[np.int32]]: ...
def plotting_positions(n: int, rule: int) -> NDArray[np.float64]: ...
