"""What is measured from outlines and DEMs, on terrain whose shape is known."""

import math

import numpy as np
import pytest
from helpers import field_data, outline, run, slope, to_face, wkt, write_dem

pytestmark = pytest.mark.usefixtures("qgis")

GRID_SCALE = 1e-5  # the test grid is on the Bessel ellipsoid, 5e-6 off ground metres on WGS 84


def turn(a, b):
    return abs((a - b + 180) % 360 - 180)


def blocks(dem, *shapes, **parameters):
    return run("rockfall", [{"wkt": shape, "cav_front": 0.5} for shape in shapes], DEM=dem, **parameters)


def slopes(dem, shape, **parameters):
    return run("hoekbrown", [{"wkt": shape}], DEM=dem, UCS=30, GSI=40, MI=10, **parameters)[0]


@pytest.mark.parametrize("seed", range(24))
def test_a_clean_cliff_at_any_azimuth(tmp_path, seed):
    rng = np.random.default_rng(seed)
    azimuth, dip_dir = (45.0 * seed if seed < 4 else rng.uniform(0, 360)), rng.uniform(0, 360)
    height, dip, cell = rng.uniform(10, 45), rng.uniform(0, 20), rng.choice([0.25, 0.5, 1.0])
    angle, talus = rng.choice([65, 80, 90]), rng.choice([0, 30, 36])
    dem = write_dem(
        tmp_path / "dem.tif", slope(azimuth, height, angle, below=talus, dip=dip, dip_dir=dip_dir), cell, 70
    )
    for row in blocks(dem, *(outline(azimuth, 10, 7, out=cells * cell) for cells in (-2, -1, 0, 1, 2))):
        assert row["used_h"] == pytest.approx(height, rel=0.1)
        assert turn(row["used_az"], azimuth) < 3
        assert row["used_dip"] == pytest.approx(dip, abs=0.3)
        assert dip < 2 or turn(row["used_ddir"], dip_dir) < 3
        assert (row["used_len"], row["used_wid"]) == pytest.approx((10, 7), rel=GRID_SCALE)
        assert row["used_free"] == "front"


@pytest.mark.parametrize("azimuth", [0, 33, 140, 260])
@pytest.mark.parametrize(("length", "width"), [(6, 14), (30, 5), (8, 8)])
def test_the_front_is_the_cliff_side_whatever_the_proportions(tmp_path, azimuth, length, width):
    dem = write_dem(tmp_path / "dem.tif", slope(azimuth, 14, below=33, dip=14, dip_dir=azimuth + 90), 1.0, 60)
    for row in blocks(dem, *(outline(azimuth, length, width, out) for out in (-2, 0, 2))):
        assert turn(row["used_az"], azimuth) < 3
        assert (row["used_len"], row["used_wid"]) == pytest.approx((length, width), rel=GRID_SCALE)
        assert row["used_free"] == "front"
        assert row["used_dip"] == pytest.approx(14, abs=0.3)


@pytest.mark.parametrize("azimuth", [0, 27, 200])
@pytest.mark.parametrize("free", ["front,right", "front,left", "front,right,left", "front,right,back,left"])
def test_free_sides(tmp_path, azimuth, free):
    def ground(east, north):
        right, out = to_face(azimuth, east, north)
        beyond = {"front": out > 0, "right": right > 6, "left": right < -6, "back": out < -7}
        return 500 - 15.0 * np.any([beyond[side] for side in free.split(",")], axis=0)

    dem = write_dem(tmp_path / "dem.tif", ground, 0.5, 40)
    (row,) = blocks(dem, outline(azimuth, 12, 7), **({"FACE_AZ": azimuth} if "back" in free else {}))
    assert (row["used_free"], row["used_h"], row["used_dip"]) == (free, pytest.approx(15, rel=0.01), 0)
    assert turn(row["used_az"], azimuth) < 0.1


def test_the_face_ends_at_a_bench_and_does_not_take_in_the_wall_behind(tmp_path):
    def ground(east, north):
        return 500 + np.interp(east, [-30, -20, 0, 3, 13, 20, 100], [60, 0, 0, -18, -18, -70, -120])

    (row,) = blocks(write_dem(tmp_path / "dem.tif", ground), outline(90))
    assert row["used_h"] == pytest.approx(18, rel=0.03)


def test_a_high_wall_is_followed_to_its_foot(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(70, 220, 65, below=34), 1.0, 200)
    (row,) = blocks(dem, outline(70))
    assert row["used_h"] == pytest.approx(220, rel=0.01)
    assert "whole wall" in row["fos_note"]


@pytest.mark.parametrize("skew", [25, 45])
def test_an_outline_askew_to_its_cliff_takes_the_cliffs_azimuth(tmp_path, skew):
    dem = write_dem(tmp_path / "dem.tif", slope(110, 20, 80, below=30), 0.5, 60)
    corners = [complex(x, y) * np.exp(1j * math.radians(skew)) for x, y in ((-5, -4), (5, -4), (5, 4), (-5, 4))]
    front = max(corner.imag for corner in corners)
    (row,) = blocks(dem, wkt("POLYGON", [(float(c.real), float(c.imag - front)) for c in corners], 110))
    assert turn(row["used_az"], 110) < 3
    assert row["used_h"] == pytest.approx(20, rel=0.05)
    assert "askew" in row["fos_note"]


def test_an_irregular_outline_is_noted_and_keeps_its_area(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(0, dip=10, dip_dir=30), 0.5, 50)
    (row,) = blocks(dem, wkt("POLYGON", [(-6, 0), (6, 0), (6, -3), (-3, -3), (-3, -9), (-6, -9)]))
    assert row["used_len"] * row["used_wid"] == pytest.approx(54, rel=2 * GRID_SCALE)
    assert row["used_dip"] == pytest.approx(10, abs=0.1)
    assert "far from rectangular" in row["fos_note"]


def test_a_boulder_and_noise_do_not_tilt_the_top_but_an_uneven_top_is_noted(tmp_path):
    plane, rng = slope(90, dip=12, dip_dir=60), np.random.default_rng(3)

    def boulder(east, north):
        return plane(east, north) + 3 * (np.hypot(east + 8, north - 4) < 2.5) + rng.normal(0, 0.03, east.shape)

    (row,) = blocks(write_dem(tmp_path / "a.tif", boulder, 0.5, 50), outline(90, 12, 10))
    assert row["used_dip"] == pytest.approx(12, abs=0.5)
    assert "poor" not in row["fos_note"]
    rough = write_dem(tmp_path / "b.tif", lambda e, n: plane(e, n) + np.sin(e) * np.cos(n * 0.9) * 0.8, 0.5, 50)
    assert "poor plane fit" in blocks(rough, outline(90, 12, 10))[0]["fos_note"]


def test_few_cells_are_noted(tmp_path):
    (row,) = blocks(write_dem(tmp_path / "dem.tif", slope(90, dip=8), 2.0), outline(90, 4, 4))
    assert "too few cells" in row["fos_note"]
    assert row["used_dip"] == pytest.approx(8, abs=0.1)


GIVEN = {"HEIGHT": 20, "FACE_AZ": 90, "DIP": 5, "DIP_DIR": 90}


@pytest.mark.parametrize(
    ("ground", "cell", "shape", "why"),
    [
        (slope(), 10.0, outline(), "too coarse"),
        (slope(), 1.0, outline(out=5000), "outside the DEM"),
        (lambda e, n: np.where((e > 0) & (e < 9), np.nan, slope()(e, n)), 1.0, outline(), "nodata"),
        (lambda e, n: np.where(e > 6, np.nan, slope(angle=60)(e, n)), 1.0, outline(), "nodata"),
        (lambda e, n: 500 - 0.5 * e, 1.0, outline(), "no steep face"),
    ],
)
def test_what_cannot_be_measured_is_unknown_unless_it_is_given(tmp_path, ground, cell, shape, why):
    dem = write_dem(tmp_path / "dem.tif", ground, cell)
    (row,) = blocks(dem, shape)
    assert (row["susc"], row["fos_min"]) == ("unknown", None)
    assert why in row["fos_note"]
    assert blocks(dem, shape, **GIVEN)[0]["fos_min"] > 0


def test_a_block_is_measured_alike_alone_and_among_others():
    from qgis.core import QgsFeatureRequest, QgsVectorLayer

    layer, dem = QgsVectorLayer(field_data("saentis", "blocks.gpkg")), field_data("saentis", "dem.tif")
    together = run("screen", layer, DEM=dem)
    for index in range(0, 386, 40):
        (alone,) = run("screen", layer.materialize(QgsFeatureRequest(index + 1)), DEM=dem)
        for name in ("used_h", "used_az", "used_dip", "used_face", "used_crest", "fos_min", "fos_note"):
            assert alone[name] == pytest.approx(together[index][name], rel=1e-9)


def test_saentis_keeps_every_block_and_asks_for_what_it_lacks():
    layer, dem = field_data("saentis", "blocks.gpkg"), field_data("saentis", "dem.tif")
    rows = run("rockfall", layer, DEM=dem)
    assert len(rows) == 386
    assert sum(row["used_h"] is not None for row in rows) >= 0.9 * 386
    assert all("give" in row["fos_note"] for row in rows if row["susc"] == "unknown")
    assert all(row["susc"] != "unknown" for row in run("rockfall", layer, DEM=dem, HEIGHT=8, DIP=0) if row["used_az"])


@pytest.mark.parametrize("seed", range(20))
def test_a_slope_from_any_kind_of_feature(tmp_path, seed):
    rng = np.random.default_rng(100 + seed)
    azimuth, height, angle = rng.uniform(0, 360), rng.uniform(10, 40), rng.uniform(18, 75)
    crest, below, cell = rng.uniform(0, 0.35 * angle), rng.uniform(0, 0.3 * angle), rng.choice([0.5, 1.0])
    dem = write_dem(tmp_path / "dem.tif", slope(azimuth, height, angle, crest, below), cell, 220)
    toe = height / math.tan(math.radians(angle))
    for shape in (
        wkt("POINT", [(0, toe / 2)], azimuth),
        wkt("POINT", [(0, -4)], azimuth),
        wkt("POINT", [(0, toe + 3)], azimuth),
        wkt("LINESTRING", [(-8, toe + 10), (8, -15)], azimuth),
        wkt("LINESTRING", [(-20, 0), (20, 0)], azimuth),
        outline(azimuth, 30, 20),
        outline(azimuth, 50, toe + 15, out=toe + 5),
        wkt("POLYGON", [(-9, toe / 2), (0, toe / 2 + 6), (9, toe / 2), (0, toe / 2 - 6)], azimuth),
    ):
        row = slopes(dem, shape)
        assert row["used_h"] == pytest.approx(height, rel=0.05), shape
        assert row["used_face"] == pytest.approx(angle, abs=3), shape
        assert row["used_crest"] == pytest.approx(crest, abs=1.5), shape
        assert turn(row["used_az"], azimuth) < 3, shape


def test_a_rough_benched_dump_is_one_slope(tmp_path):
    rng = np.random.default_rng(5)

    def ground(east, north):
        return (
            500
            + np.interp(east, [0, 28, 34, 62, 68, 96], [0, -20, -20, -40, -40, -60])
            + rng.normal(0, 0.1, east.shape)
        )

    row = slopes(write_dem(tmp_path / "dem.tif", ground, 1.0, 200), outline(90, 80, 130, out=100))
    assert (row["used_h"], row["used_face"]) == (pytest.approx(60, rel=0.05), pytest.approx(32, abs=2))


def test_a_cut_is_not_lost_in_the_hillside_above_it(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(90, 12, 65, crest=28), 1.0, 200)
    # Beds at 40° come out of the cut, but not of the slope as a whole.
    (row,) = run("fissure", [{"wkt": wkt("LINESTRING", [(0, 12), (0, -120)], 90)}], DEM=dem, DIP=40, DIP_DIR=90)
    assert (row["used_h"], row["used_face"]) == (pytest.approx(12, rel=0.05), pytest.approx(65, abs=3))


@pytest.mark.parametrize(
    ("ground", "why"), [(lambda e, n: 500 + 0 * e, "no slope"), (lambda e, n: 500 - 0.6 * e, "runs off the DEM")]
)
def test_no_slope_and_one_without_ends_are_unknown(tmp_path, ground, why):
    row = slopes(write_dem(tmp_path / "dem.tif", ground), wkt("POINT", [(0, 0)]))
    assert row["susc"] == "unknown"
    assert why in row["fos_note"]


def test_the_face_is_never_taken_for_bedding(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(90, 30, 40))
    (row,) = run("fissure", [{"wkt": outline(90, 20, 20, out=28)}], DEM=dem)
    assert row["susc"] == "unknown"
    assert "face itself" in row["fos_note"]
