"""Rockfall that could not be simulated never leaves a road looking safe. The ground is generated."""

import math

import geopandas
import numpy as np
import pytest
from helpers import CRS, X0, Y0, to_face, write_dem
from shapely import affinity
from shapely.geometry import LineString, Point

from rockscreen import api

pytestmark = pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")


def rise(y, toe, angle, height):
    return np.clip((y - toe) * math.tan(math.radians(angle)), 0, height)


def frame(shape):
    return geopandas.GeoDataFrame(geometry=[shape], crs=CRS)


def site(folder, ground, void, azimuth=0, cell=1.0):
    """A road along y = 0, and a DEM of `ground(y)` without the cells of `void(x, y)`; both turned by `azimuth`."""

    def heights(east, north):
        x, y = to_face(azimuth, east, north)
        return np.where(void(x, y), np.nan, 300 + ground(y))

    road = affinity.rotate(LineString([(X0 - 50, Y0), (X0 + 50, Y0)]), -azimuth)
    return frame(road), write_dem(folder / "dem.tif", heights, cell, half=110)


HIDDEN = {
    "cliff over talus": (lambda y: rise(y, 4, 30, 18) + rise(y, 36, 80, 60), lambda x, y: (y > 35) & (y < 48)),
    "sheer wall": (lambda y: rise(y, 5, 86, 30), lambda x, y: (y > 5) & (y < 7)),
    "wall in a wide gap": (lambda y: rise(y, 5, 80, 30), lambda x, y: (y > 5) & (y < 12)),
    "speckled wall": (
        lambda y: rise(y, 5, 80, 30),
        lambda x, y: (y > 5) & (y < 11) & (np.random.default_rng(1).random(x.shape) < 0.3),
    ),
    "wall at the edge": (lambda y: rise(y, 25, 65, 999), lambda x, y: y > 36),
}


@pytest.mark.parametrize(("azimuth", "given"), [(0, False), (0, True), (205, False)])
@pytest.mark.parametrize("case", HIDDEN)
def test_a_face_in_a_gap_leaves_the_road_unknown(tmp_path, case, azimuth, given):
    road, dem = site(tmp_path, *HIDDEN[case], azimuth)
    sources = {"sources": api.sources(dem, road)} if given else {"find_sources": True}
    segments, sites = api.corridor(road, None, dem, sites=True, **sources)
    assert set(segments.susc_fall) == {"unknown"} and "clear" not in set(segments.status)
    assert all("lacks part of a face" in why for why in segments.why) and len(sites)


@pytest.mark.parametrize(
    "void",
    [
        lambda x, y: (x > 20) & (x < 21) & (y > 8) & (y < 9),  # one cell of the face
        lambda x, y: abs(x) > 60,  # the face goes on past the road's ends
        lambda x, y: (y > 35) & (y < 60),  # a lake behind the crest
        lambda x, y: y > 35,
    ],
)
def test_gaps_that_hide_no_face_leave_the_class(tmp_path, void):
    road, dem = site(tmp_path, lambda y: rise(y, 7, 80, 30), void)
    assert set(api.corridor(road, None, dem, find_sources=True).susc_fall) == {"moderate"}


def test_what_is_seen_of_a_face_may_be_high_already(tmp_path):
    road, dem = site(tmp_path, lambda y: rise(y, 4, 70, 999), lambda x, y: y > 35)
    segments = api.corridor(road, None, dem, find_sources=True)
    assert set(segments.susc_fall) == {"high"} and all("more may fall" in note for note in segments.note)


@pytest.mark.parametrize("shape", [Point(X0 + 9000, Y0), None])
def test_sources_of_which_none_can_be_simulated_clear_nothing(tmp_path, shape):
    road, dem = site(tmp_path, lambda y: rise(y, 5, 80, 30), lambda x, y: x > 999)
    segments = api.corridor(road, None, dem, sources=frame(shape))
    assert set(segments.susc) == set(segments.status) == {"unknown"} and segments.arrive.isna().all()


def test_a_road_without_traffic_is_still_in_the_order_of_its_rockfall(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: 300 + rise(y, 5, 80, 45 + x / 4), half=110)
    road = frame(LineString([(X0 - 75, Y0), (X0 + 75, Y0)]))
    assert list(api.corridor(road, None, dem, find_sources=True, aadt=0)["rank"]) == [3, 2, 1]
