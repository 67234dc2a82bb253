"""Slopes that are cut off by the DEM or hidden by a bank, from their sections to the road that they reach."""

import math

import numpy as np
import pytest
from helpers import process, rows_of, to_face, wkt, write_dem

pytestmark = pytest.mark.usefixtures("qgis")

SOUND, WEAK = {"UCS": 50, "GSI": 50, "MI": 10}, {"UCS": 10, "GSI": 25, "MI": 8, "DISTURB": 0.7}


def tan(angle):
    return math.tan(math.radians(angle))


class Roadside:
    """A straight road through the origin, and ground that depends only on the distance to its left."""

    def __init__(self, tmp_path, profile, azimuth=0.0):
        self.azimuth = azimuth
        self.dem = write_dem(tmp_path / "dem.tif", lambda *place: 300 + profile(to_face(azimuth, *place)[1]), half=200)
        self.road = [{"wkt": wkt("LINESTRING", [(-30, 0), (30, 0)], azimuth)}]

    def reach(self, features):
        outputs = process("corridor", ROAD=self.road, INPUT=features, DEM=self.dem, FEATURES="TEMPORARY_OUTPUT")
        return rows_of(outputs["FEATURES"])

    def sections(self, position, rock):
        lines = process("sections", ROAD=self.road, DEM=self.dem)["OUTPUT"]
        rows = self.reach(process("hoekbrown", INPUT=lines, DEM=self.dem, **rock)["OUTPUT"])
        return [row for row in rows if row["position"] == position]


@pytest.mark.parametrize(("rock", "grade"), [(WEAK, "high"), ({"UCS": 100, "GSI": 70, "MI": 15}, "unknown")])
def test_what_shows_of_a_wall_is_computed_and_only_high_stands(tmp_path, rock, grade):
    site = Roadside(tmp_path, lambda y: np.where(y > 32, np.nan, np.maximum((y - 5) * tan(70), 0)))
    rows = site.sections("above", rock)
    assert len(rows) == 4
    for row in rows:
        assert (row["height"], row["used_h"]) == (None, pytest.approx(71, abs=2))
        assert (row["susc"], row["reach"], "runs off the DEM" in row["fos_note"]) == (grade, "yes", True)
        assert grade != "high" or row["fos_min"] == pytest.approx(0.44, abs=0.02)


@pytest.mark.parametrize("azimuth", [0, 124])
@pytest.mark.parametrize(("bank", "edge"), [(0, 18), (5, 18), (7, 17), (11, 26)])
def test_a_bank_does_not_hide_the_cliff_that_would_take_the_road(tmp_path, bank, edge, azimuth):
    def profile(y):
        return np.clip((y + edge) * tan(65), -60, 0) + np.maximum(bank - np.abs(y + max(10, bank + 3)), 0)

    rows = Roadside(tmp_path, profile, azimuth).sections("below", WEAK)
    cliffs = [row for row in rows if 58 < row["height"] < 62 + bank]
    assert [(row["susc"], row["reach"], row["reach_how"]) for row in cliffs] == [("high", "yes", "carries")] * 4


def wall_over_slope(y):
    return np.where(y < -60, np.nan, np.clip((y - 3) * tan(60), 0, 100) + np.minimum((y + 3) * tan(25), 0))


@pytest.mark.parametrize("azimuth", [0, 238])
def test_the_slope_below_a_road_does_not_borrow_the_wall_above_it(tmp_path, azimuth):
    site = Roadside(tmp_path, wall_over_slope, azimuth)
    assert [(row["reach_how"], row["reach_head"]) for row in site.sections("below", SOUND)] == [("carries", None)] * 4
    # The same slope drawn by hand, with no height.
    (drawn,) = site.reach([{"wkt": wkt("LINESTRING", [(0, -50), (0, -2)], azimuth), "susc": "unknown"}])
    assert (drawn["reach_how"], drawn["reach_head"]) == ("carries", None)


def test_a_point_at_the_toe_of_a_wall_whose_top_is_unseen_may_reach_farther_than_what_shows(tmp_path):
    site = Roadside(tmp_path, lambda y: np.where(y > 70, np.nan, np.maximum((y - 60) * tan(70), 0)))
    screened = process("hoekbrown", INPUT=[{"wkt": wkt("POINT", [(0, 59)])}], DEM=site.dem, **WEAK)["OUTPUT"]
    (row,) = site.reach(screened)
    assert row["used_h"] < 30  # whose energy line lands 20 m short of the road
    assert row["reach"] == "unknown"
