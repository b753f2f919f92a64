"""The letter-value plot's stopping rule, the symmetry plot, and the Q-Q plot of two batches."""

import numpy as np
import pytest

import edapac as eda
from edapac.plot import kinds, new_figure


def marks(result, **options):
    """The points of each named line of a picture."""
    found = {}
    for line in result.plot(new_figure().add_subplot(), **options).lines:
        found.setdefault(line.get_label().lstrip("_"), []).extend(line.get_xydata().tolist())
    return {name: np.reshape(points, (-1, 2)) for name, points in found.items()}


@pytest.mark.parametrize(
    ("n", "last"), [(2, "M"), (5, "H"), (31, "H"), (32, "E"), (1023, "A"), (1024, "Z"), (2047, "Z")]
)
def test_the_boxes_stop_by_tukeys_rule_and_every_value_beyond_is_drawn(n, last):
    y = np.random.default_rng(n).standard_normal(n)
    letters = eda.letter_values(y)
    drawn, row = marks(letters), letters.tags.index(last)
    assert [tag for tag in letters.tags if tag in drawn] == list(letters.tags[1 : row + 1])
    beyond = y[(y < letters.lower[row]) | (y > letters.upper[row])]
    assert sorted(drawn["beyond"][:, 1]) == sorted(beyond)


def test_the_boxes_can_go_on_to_the_extremes():
    letters = eda.letter_values(range(100))
    drawn = marks(letters, stop="extremes")
    assert set(letters.tags[1:-1]) < set(drawn)
    assert drawn["beyond"][:, 1].tolist() == [0, 99]


def test_each_group_stops_by_its_own_size():
    drawn = marks(eda.letter_values([*range(16), *range(64)], by=[0] * 16 + [1] * 64))
    points = {place: sorted(y for x, y in drawn["beyond"] if x == place) for place in (0, 1)}
    assert points == {0: [0, 1, 2, 3, 12, 13, 14, 15], 1: [0, 1, 2, 3, 60, 61, 62, 63]}


def test_the_symmetry_plot_pairs_the_distances_from_the_median():
    drawn = marks(eda.letter_values([1, 2, 3, 4, 5, 6, 10, 14]), kind="symmetry")
    assert drawn["curve"].tolist() == [[0, 0], [2, 3.5], [3, 7.5], [3.5, 9.5]]
    assert (drawn["symmetry"][:, 0] == drawn["symmetry"][:, 1]).all()


def test_two_batches_are_paired_letter_for_letter():
    y = np.array([1, 2, 3, 4, 5, 6, 10, 14])
    alike = eda.letter_values(np.column_stack([y, 3 * y + 1]), axis=0)
    first, second = marks(alike, kind="two-batch")["letter values"].T
    assert first.tolist() == [1, 1.5, 2.5, 4.5, 8, 12, 14]
    assert second.tolist() == (3 * first + 1).tolist()
    unlike = eda.letter_values([*y, *range(1, 18)], by=[0] * 8 + [1] * 17)
    first, second = marks(unlike, kind="two-batch")["letter values"].T
    assert (first.tolist(), second.tolist()) == ([1.5, 2.5, 4.5, 8, 12], [3, 5, 9, 13, 15])
    assert "two-batch" not in kinds(eda.letter_values(y, by=y % 3))
