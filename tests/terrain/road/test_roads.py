"""Chaining road pieces into routes, and finding places by chainage."""

import numpy as np
import pyproj
import pytest
from shapely.geometry import LineString, MultiLineString, Point

from rockscreen.terrain.geometry.frames import Crs
from rockscreen.terrain.geometry.wkb import read_wkb
from rockscreen.terrain.road.network import build_routes


def routes_of(*features, ids=None, crs=None):
    """A feature is a list of points, a shapely geometry or None."""
    shapes = [LineString(each) if isinstance(each, list) else each for each in features]
    return build_routes(read_wkb([b"" if each is None else each.wkb for each in shapes]), crs or Crs(), ids)


def spans_of(routes):
    return [(name, round(a, 2), round(b, 2)) for name, a, b in zip(routes.road_id, routes.ch_from, routes.ch_to)]


def place(routes, route, chainage):
    return pytest.approx(tuple(value[0] for value in routes.point(np.array([route]), np.array([chainage]))))


@pytest.mark.parametrize("form", ["multipart", "features", "ids"])
@pytest.mark.parametrize("seed", range(4))
def test_shuffled_and_reversed_pieces_give_the_whole_line(form, seed):
    rng = np.random.default_rng(seed)
    points = np.cumsum(rng.uniform([1, -9], [9, 9], (121, 2)), axis=0)
    pieces = [points[at : at + 4][:: -1 if at % 9 == 0 else 1].tolist() for at in rng.permutation(40) * 3]
    features = [MultiLineString(pieces)] if form == "multipart" else pieces
    routes = routes_of(*features, ids=["A"] * 40 if form == "ids" else None)
    assert len(routes) == 1
    assert np.column_stack([routes.x, routes.y]) == pytest.approx(points)
    assert routes.ch_to[0] == pytest.approx(LineString(points).length)


def test_a_gap_counts_as_its_straight_length():
    routes = routes_of([(400, 0), (300, 0)], [(0, 0), (100, 0)], [(130, 0), (250, 0)], ids=[7.0, 7, " 7"])
    assert spans_of(routes) == [("7", 0, 100), ("7", 130, 250), ("7", 300, 400)]
    assert place(routes, 2, 310) == (310, 0)


def test_ends_that_nearly_meet_are_joined_and_tiny_pieces_stay_in_order():
    assert spans_of(routes_of([(0, 0), (50, 0)], [(50.3, 0), (90, 0)])) == [("1", 0, 90)]
    assert spans_of(routes_of(*([(k / 5, 0), ((k + 1) / 5, 0)] for k in range(50)))) == [("1", 0, 10)]


def test_a_branch_follows_the_straight_main_line_from_its_junction():
    pieces = [(100, 80), (100, 0)], [(0, 0), (100, 0)], [(100, 0), (230, 0)]
    routes = routes_of(*pieces, ids="AAA")
    assert spans_of(routes) == [("A", 0, 230), ("A", 400, 480)]
    assert place(routes, 1, 400) == (100, 0)
    assert spans_of(routes_of(*pieces)) == [("1", 0, 80), ("2", 0, 100), ("3", 0, 130)]


def test_a_ring_starts_at_its_first_piece():
    routes = routes_of([(10, 0), (10, 10), (0, 10)], [(0, 10), (0, 0), (10, 0)])
    assert spans_of(routes) == [("1", 0, 40)]
    assert place(routes, 0, 0) == (10, 0)


def test_roads_without_an_id_never_take_another_roads():
    routes = routes_of([(0, 0), (5, 0)], [(5, 0), (9, 0)], [(0, 9), (5, 9)], ids=["#1", None, float("nan")])
    assert list(routes.road_id) == ["#1", "#2", "#3"]


def test_unusable_features_are_counted():
    routes = routes_of(None, Point(1, 1), [(3, 3), (3, 3)], [(0, 0), (0, 0), (8, 0), (8, 0)])
    assert (routes.findings.skipped, spans_of(routes), len(routes.x)) == (3, [("1", 0, 8)], 2)
    assert len(routes_of(None)) == len(routes_of()) == 0


def test_points_headings_cuts_and_stations():
    routes = routes_of([(0, 0), (30, 0), (30, 40)], [(0, 90), (0, 95)], [(0, 101), (0, 109)], ids="ABB")
    first = np.zeros(3, int)
    assert routes.heading(first, np.array([0, 31, 70])) == pytest.approx([90, 0, 0])
    assert routes.heading(first[:1], np.array([30]), over=10) == pytest.approx([45])
    cut = routes.cut(first, np.array([10, 30, 0]), np.array([50, 70, 30]))
    assert cut.path_size.tolist() == [3, 2, 2]
    assert list(zip(cut.x, cut.y)) == [(10, 0), (30, 0), (30, 20), (30, 0), (30, 40), (0, 0), (30, 0)]
    route, chainage = routes.stations(20)
    assert list(zip(route, chainage)) == [(0, 0), (0, 20), (0, 40), (0, 60), (1, 0), (2, 15)]


@pytest.mark.parametrize("code", [4326, 3857, 2056, 32631])
def test_chainage_and_heading_are_those_on_the_ellipsoid(code):
    there, back = (pyproj.Transformer.from_crs(*pair, always_xy=True) for pair in ((4326, code), (code, 4326)))
    lon, lat = [9.0, 9.05], [47.0, 47.04]
    crs = Crs(str(code), lambda x, y: np.array(back.transform(x.tolist(), y.tolist())), code == 4326)
    routes = routes_of(list(zip(*there.transform(lon, lat))), crs=crs)
    azimuth, _, length = pyproj.Geod(ellps="WGS84").inv(lon[0], lat[0], lon[1], lat[1])
    assert routes.ch_to[0] == pytest.approx(length, rel=2e-5)
    assert routes.heading(np.array([0]), np.array([0.0]))[0] == pytest.approx(azimuth, abs=0.05)
