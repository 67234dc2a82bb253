"""Geometry without QGIS's help: well-known binary, rectangles, local frames and DEM windows."""

import numpy as np
import pyproj
import pytest
from osgeo import ogr
from shapely import affinity
from shapely.geometry import MultiPoint, Point, Polygon, box

from rockscreen.terrain.geometry.footprints import footprints
from rockscreen.terrain.geometry.frames import Crs, Frames, azimuth_of
from rockscreen.terrain.geometry.shapes import LINE, NOTHING, POINT, POLYGON
from rockscreen.terrain.geometry.wkb import read_wkb
from rockscreen.terrain.grid.dem import Dem, Terrain


def blob(text, order=ogr.wkbNDR, iso=True):
    geometry = ogr.CreateGeometryFromWkt(text)
    return bytes(geometry.ExportToIsoWkb(order) if iso else geometry.ExportToWkb(order))


@pytest.mark.parametrize("order", [ogr.wkbNDR, ogr.wkbXDR])
@pytest.mark.parametrize(
    ("text", "kind", "x", "z"),
    [
        ("POINT (1 2)", POINT, [1], None),
        ("POINT ZM (1 2 3 4)", POINT, [1], [3]),
        ("LINESTRING M (1 2 9, 3 4 9)", LINE, [1, 3], None),
        ("MULTILINESTRING Z ((1 2 5, 3 4 6), (7 7 7, 8 8 8))", LINE, [1, 3, 7, 8], [5, 6, 7, 8]),
        ("MULTIPOLYGON (((0 0, 4 0, 4 4, 0 0)))", POLYGON, [0, 4, 4, 0], None),
        ("POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 6 1, 6 2, 5 1))", POLYGON, [0, 9, 9, 0, 5, 6, 6, 5], None),
        ("GEOMETRYCOLLECTION (POINT (7 7), MULTILINESTRING ((1 2, 3 4)))", LINE, [1, 3], None),
        ("POLYGON EMPTY", NOTHING, [], None),
        ("POINT EMPTY", NOTHING, [], None),
    ],
)
def test_wkb_between_other_features(text, kind, x, z, order):
    shapes = read_wkb([blob("POINT (50 60)"), blob(text, order), b"", blob(text)[:-3], blob("LINESTRING (70 0, 71 0)")])
    assert shapes.kind.tolist() == [POINT, kind, NOTHING, NOTHING, LINE]
    assert shapes.x.tolist() == [50, *x, 70, 71]
    np.testing.assert_array_equal(shapes.take(np.array([1])).z, z or [np.nan] * len(x))


def test_wkb_with_the_older_z_flag():
    assert read_wkb([blob("LINESTRING Z (1 2 5, 3 4 6)", iso=False)]).z.tolist() == [5, 6]


@pytest.mark.parametrize("vertices", [3, 4, 7, 15, 40, 100, 900])
def test_the_rectangle_is_the_smallest_one(vertices):
    rng = np.random.default_rng(vertices)
    outlines = []
    for _ in range(25):
        angle, radius = np.sort(rng.uniform(0, 2 * np.pi, vertices)), rng.uniform(2, 5, vertices)
        star = Polygon(np.column_stack([2 * radius * np.cos(angle), radius * np.sin(angle)]))
        outlines.append(affinity.rotate(star, rng.uniform(0, 360)))
    found = footprints(read_wkb([outline.wkb for outline in outlines])).box

    def smallest(outline):
        hull = np.array(outline.convex_hull.exterior.coords) @ [1, 1j]
        turned = hull[:, None] * np.exp(-1j * np.angle(np.diff(hull)))
        return (np.ptp(turned.real, axis=0) * np.ptp(turned.imag, axis=0)).min()

    assert 4 * found.half_right * found.half_ahead == pytest.approx([smallest(o) for o in outlines], rel=1e-5)


def test_sides_follow_the_face_and_keep_the_area():
    notched = box(-5, -2, 5, 2).difference(box(-1, 1, 1, 2))
    prints = footprints(read_wkb([affinity.rotate(shape, -30).wkb for shape in (box(-5, -2, 5, 2), notched)] * 2))
    length, width, skew = prints.sides(np.array([30.0, 210, 125, 120]))
    assert (length[0], width[0], length[2], width[2]) == pytest.approx((10, 4, 4, 10))
    assert (length[1] * width[1], length[1] / width[1], skew[2]) == pytest.approx((38, 2.5, 5))


def test_points_in_polygons():
    ring = Point(0, 0).buffer(5).difference(box(-1, -3, 2, 1))
    x, y = np.random.default_rng(0).uniform(-6, 6, (2, 300, 1))
    expected = [ring.contains(point) for point in MultiPoint(np.hstack([x, y])).geoms]
    assert read_wkb([ring.wkb]).contains(x, y)[:, 0].tolist() == expected


@pytest.mark.parametrize("name", ["EPSG:4326", "EPSG:3857", "EPSG:32632", "EPSG:2927", "EPSG:3413"])
def test_frames_are_ground_metres_from_true_north(name):
    lon, lat = (-121.8, 46.5) if name == "EPSG:2927" else (11.9, 61.0)
    crs = pyproj.CRS(name)
    forward, back = (pyproj.Transformer.from_crs(*pair, always_xy=True) for pair in ((4326, crs), (crs, 4326)))
    x, y = forward.transform(lon, lat)
    frames = Frames.at(Crs(name, back.transform, crs.is_geographic), np.array([x]), np.array([y]))
    east, north = frames.to_ground(*forward.transform(*pyproj.Geod(ellps="WGS84").fwd(lon, lat, 57.0, 80.0)[:2]))
    assert np.hypot(east, north) == pytest.approx(80, rel=1e-4)
    assert azimuth_of(east, north) == pytest.approx(57, abs=0.01)


class Ramp(Dem):
    """A vast tilted plane that keeps count of what is read."""

    width = height = 40_000
    geotransform = (0, 1, 0, 40_000, 0, -1)
    crs = Crs()

    def __init__(self):
        self.reads = []

    def read_raw(self, column, row, width, height):
        self.reads.append(width * height)
        x, y = column + 0.5 + np.arange(width), 40_000 - row - 0.5 - np.arange(height)[:, None]
        return (0.02 * x + 0.01 * y).astype(np.float32)


def test_scattered_features_read_only_their_own_windows():
    x, y = np.random.default_rng(1).uniform(100, 39_900, (2, 500))
    dem, east = Ramp(), np.full((1, 500), 7.0)
    heights = Terrain(dem).sites(Frames.at(Crs(), x, y)).heights(np.arange(500), east, -east)
    assert heights[0] == pytest.approx(0.02 * (x + 7) + 0.01 * (y - 7), abs=1e-3)
    assert sum(dem.reads) < 500 * 2000


def test_a_wide_window_is_thinned_and_one_past_the_limit_is_not_read():
    dem = Ramp()
    sites = Terrain(dem).sites(Frames.at(Crs(), np.full(2, 20_000.0), np.full(2, 20_000.0)))
    heights = sites.heights(np.arange(2), np.array([[2500.0, 19_000]]), np.zeros((1, 2)))
    assert heights[0, 0] == pytest.approx(650, abs=1e-2)
    assert np.isnan(heights[0, 1])
    assert max(dem.reads) <= 8_000_000
