"""Stem-and-leaf displays of values with frequencies."""

import json
import tracemalloc

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda

rows = st.tuples(st.integers(-300, 300) | st.integers(-2, 2), st.integers(0, 9), st.integers(0, 1))


@given(st.lists(rows, max_size=20), st.booleans(), st.booleans(), st.booleans())
def test_frequencies_give_the_display_of_the_expanded_data(table, trim, sort_leaves, grouped):
    values, counts, groups = np.array([(0, 3, 0), *table, (1, 1, 1)]).T
    options = {"trim": trim, "sort_leaves": sort_leaves}
    by, long_by = (groups, groups.repeat(counts)) if grouped else (None, None)
    tabulated = eda.stem_and_leaf(values / 10, by=by, frequencies=counts, **options)
    expanded = eda.stem_and_leaf(values.repeat(counts) / 10, by=long_by, **options)
    assert (tabulated.text, tabulated.to_dict()) == (expanded.text, expanded.to_dict())
    assert tabulated.to_frame().equals(expanded.to_frame())


def test_huge_counts_are_exact_and_take_no_room():
    trillion = 10**12
    counts = [trillion, 6 * trillion + 1, 2 * trillion, 5, trillion // 2]
    tracemalloc.start()
    display = eda.stem_and_leaf([-12, 0, 13, 14, 500], frequencies=counts, unit=1, lines_per_stem=1)
    text, plain = display.text, json.dumps(display.to_dict())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1e6 and len(plain) < 10_000
    assert display.n == sum(counts)
    assert display.counts.tolist() == [trillion, 3 * trillion, 3 * trillion + 1, 2 * trillion + 5]
    assert display.leaves[3] == "3" * 999 + "*"
    assert (display.high.tolist(), display.high_frequencies.tolist()) == ([500], [trillion // 2])
    assert text.endswith("HI  500(x500000000000)")


def test_a_very_long_line_of_strays_gives_counts_however_the_data_came():
    values, counts = np.array([1, 2, 3, 90, 90.5, 95]), [30_000] * 3 + [6000, 6000, 1]
    tabulated = eda.stem_and_leaf(values, frequencies=counts, unit=1)
    assert tabulated.text == eda.stem_and_leaf(values.repeat(counts), unit=1).text
    assert tabulated.text.split()[-3:] == ["HI", "90(x12000),", "95"]
    assert tabulated.high.tolist() == values[3:].repeat(counts[3:]).tolist()
