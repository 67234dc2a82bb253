import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rockscreen.kernels.joint_sets import MOST_SETS, STRAY, group, mean_plane, scattered
from rockscreen.kernels.planes import poles

THREE = [(88, 40, 10, 50), (55, 150, 12, 35), (12, 270, 8, 25)]  # dip, direction, scatter, readings


def readings(sets, seed=0):
    rng = np.random.default_rng(seed)
    return np.hstack([scattered(*np.array(own[:3], float), *rng.random((2, own[3]))) for own in sets])


def angle(one, other):
    return np.degrees(np.arccos(np.abs(poles(*one) @ poles(*other)).clip(max=1)))


@pytest.mark.parametrize("plane", [(0, 0), (40, 200), (90, 10)])
def test_samples_have_the_mean_and_scatter_that_they_were_drawn_with(plane):
    dip, dip_dir = readings([(*plane, 15, 20_000)])
    *mean, scatter = mean_plane(dip, dip_dir)
    assert angle(mean, plane) < 0.3
    assert scatter == pytest.approx(15, abs=0.2)
    assert (angle((dip, dip_dir), plane) < 15).mean() == pytest.approx(0.63, abs=0.01)


def test_readings_on_both_sides_of_the_vertical_are_one_steep_set():
    dip, dip_dir, scatter = mean_plane(np.array([85.0, 85]), np.array([100.0, 280]))
    assert_allclose([dip, dip_dir % 180, scatter], [90, 100, 81 * np.sqrt(2 - 2 * np.cos(np.radians(5)))])


@pytest.mark.parametrize("seed", range(10))
def test_three_sets_are_found_among_random_joints(seed):
    rng = np.random.default_rng(seed)
    noise = np.degrees(np.arccos(rng.random(12))), rng.uniform(0, 360, 12)
    dip, dip_dir = np.hstack([readings(THREE, seed), noise])
    found = group(dip, dip_dir)
    assert (found.sets.max(), found.too_many) == (2, False)
    for rank, own in enumerate(THREE):
        assert angle(mean_plane(dip[found.sets == rank], dip_dir[found.sets == rank])[:2], own[:2]) < 5


def test_two_tight_sets_thirty_degrees_apart_stay_two():
    assert_array_equal(np.bincount(group(*readings([(40, 100, 6, 40), (70, 100, 6, 30)])).sets), [40, 30])


def test_the_girdle_of_a_fold_is_covered():
    tilt = np.linspace(-80, 80, 200)
    found = group(np.abs(tilt), np.where(tilt < 0, 90.0, 270))
    assert found.sets.max() >= 2
    assert (found.sets == STRAY).mean() < 0.05


def test_grouping_does_not_depend_on_the_order_or_the_compass():
    dip, dip_dir = readings([*THREE, (60, 300, 25, 40)])
    before, order = group(dip, dip_dir).sets, np.random.default_rng(1).permutation(len(dip))
    assert_array_equal(group(dip[order], dip_dir[order]).sets, before[order])
    assert_array_equal(group(dip, (123 - dip_dir) % 360).sets, before)


def test_more_sets_than_the_limit_are_reported():
    planes = [(0, 0), *((45, 90 * turn) for turn in range(4)), *((90, 45 * turn) for turn in range(4))]
    found = group(*readings([(*plane, 3, 10) for plane in planes]))
    assert (found.sets.max() + 1, found.too_many, (found.sets == STRAY).sum()) == (MOST_SETS, True, 10)


def test_many_readings_and_identical_ones():
    assert group(*readings([(*own[:3], 200 * own[3]) for own in THREE])).sets.max() == 2
    assert_array_equal(group(np.full(12, 40.0), np.full(12, 100.0)).sets, 0)
    assert_allclose(mean_plane(np.full(12, 40.0), np.full(12, 100.0)), [40, 100, 0])
