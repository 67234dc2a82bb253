"""The corners of a face's profile."""

import numpy as np
import pytest

from rockscreen.terrain.measure.ground_shape import profile_corners

SHARE = np.linspace(0, 1, 256)


def corners(z, run=40.0, height=20.0, cell=1.0):
    (found,) = profile_corners(z[None], *np.array([[run], [height], [cell]]))
    return found[found[:, 0] < 1] * [run, height]


@pytest.mark.parametrize("rise", [4, 17, 19.5, 20, 23, 35])
def test_a_profile_that_rises_more_or_less_than_its_face_gets_no_step(rise):
    assert len(corners(500 + rise * SHARE)) == 0


@pytest.mark.parametrize("cell", [0.5, 1, 2])
def test_the_corners_of_a_bench_are_as_sharp_as_before_the_dem_rounded_them(cell):
    centres = np.arange(-4, 44, cell) + cell / 3
    z = np.interp(40 * SHARE, centres, np.interp(centres, [0, 12, 25, 40], [0, 11, 11, 20]))
    assert corners(z, cell=cell) == pytest.approx(np.array([[12, 11], [25, 11]]), abs=0.2)


def test_a_gap_is_bridged_and_a_profile_without_an_end_is_a_plane():
    z = np.interp(40 * SHARE, [0, 12, 25, 40], [0, 11, 11, 20])
    assert corners(np.where(abs(SHARE - 0.5) < 0.05, np.nan, z)) == pytest.approx(corners(z))
    assert len(corners(np.where(SHARE > 0.9, np.nan, z))) == 0
