"""A feature's factor is never better than that of the whole face that it stands on or just behind."""

import math

import numpy as np
import pytest
from helpers import field_data, outline, run, slope, to_face, wkt, write_dem
from scipy.ndimage import gaussian_filter
from whole_faces import ROCK, SITES, TOO_GOOD, Site

from rockscreen.kernels.hoekbrown_search import ESTIMATE_MARGIN, estimate, search

pytestmark = pytest.mark.usefixtures("qgis")

STRENGTH = {name.upper(): value for name, value in ROCK.items()}
WEAK = {"UCS": 10, "GSI": 25, "MI": 8, "DISTURB": 0.7}


def tan(angle):
    return math.tan(math.radians(angle))


def turn(a, b):
    return abs((a - b + 180) % 360 - 180)


def points(azimuth, *outs):
    return [{"wkt": wkt("POINT", [(0, out)], azimuth)} for out in outs]


def dem_across(tmp_path, profile, azimuth, **options):
    """Ground whose height depends only on the distance out of a face."""
    return write_dem(tmp_path / "dem.tif", lambda *place: 500 + profile(to_face(azimuth, *place)[1]), **options)


@pytest.mark.parametrize("azimuth", [180, 33, 281])
def test_a_mound_does_not_hide_the_cliff_behind_it(tmp_path, azimuth):
    def profile(out):
        return np.clip(-out * tan(48), -60, 0) + np.maximum(2 - 0.7 * np.abs(out + 5), 0)

    dem = dem_across(tmp_path, profile, azimuth, half=150)
    outlines = [{"wkt": outline(azimuth, 6, 5, out)} for out in (-4, -5, -9)]
    for features in (points(azimuth, -6, -7, -9, -22), outlines):
        for row in run("hoekbrown", features, DEM=dem, **STRENGTH):
            assert (row["used_h"], row["used_face"]) == (pytest.approx(60, abs=2.5), pytest.approx(48, abs=2))
            assert turn(row["used_az"], azimuth) < 3


def rough_cliff(rng, kind, azimuth, height, angle):
    """A cliff whose crest would be at the origin, but for one kind of roughness."""
    size = rng.uniform(2, 6)

    def ground(east, north):
        right, out = to_face(azimuth, east, north)
        if kind == "gullied":
            out = out + size * np.sin(right / 5 + size)
        z = np.clip(-out * tan(angle), -height, 0)
        if kind == "rounded":
            z = np.minimum(z, -(np.clip(out + 2 * size, 0, 2 * size) ** 2) / (6 * size))
        elif kind == "ledged":
            z = z + np.clip(-(out + 2 * size) * tan(70), 0, size)
        elif kind == "banked":
            z = z + np.maximum(size - np.abs(out + size), 0)
        elif kind == "hummocky":
            bumps = gaussian_filter(rng.normal(size=z.shape), 2.5)
            z = z + 0.7 * bumps / bumps.std()
        return 500 + z + rng.normal(0, 0.05, z.shape)

    return ground


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", ["rounded", "ledged", "banked", "gullied", "hummocky"])
def test_no_rough_crest_makes_a_cliff_look_safer(tmp_path, kind, seed):
    rng = np.random.default_rng([seed, len(kind), ord(kind[0])])
    azimuth, height, angle = rng.uniform([0, 25, 40], [360, 70, 75])
    dem = write_dem(tmp_path / "dem.tif", rough_cliff(rng, kind, azimuth, height, angle), half=130)
    (whole,) = search(height=height, face_angle=angle, crest_ang=0, **ROCK).fos
    outs = (5, 0, -3, -7, -12, -16)
    outlines = [{"wkt": outline(azimuth, 6, 5, out, rng.uniform(-20, 20))} for out in outs]
    rows = [row for own in (points(azimuth, *outs), outlines) for row in run("hoekbrown", own, DEM=dem, **STRENGTH)]
    ratios = np.array([row["fos_hb"] for row in rows]) / whole
    assert ratios.max() < 1.2
    assert ratios.min() > 0.7


@pytest.mark.parametrize("out", [-4, -10])
def test_the_back_of_a_ridge_does_not_hide_the_wall_on_its_other_side(tmp_path, out):
    dem = dem_across(tmp_path, lambda out: np.interp(out, [-40, 0, 30], [-35, 0, -80]), 70)
    (row,) = run("hoekbrown", points(70, out), DEM=dem, **STRENGTH)
    assert (row["used_h"], row["used_az"]) == (pytest.approx(80, rel=0.03), pytest.approx(70, abs=3))


def test_a_step_does_not_hide_the_gentle_slope_that_it_is_on(tmp_path):
    dem = dem_across(tmp_path, lambda out: np.interp(out, [-40, 0, 1.5, 40], [11, 0, -2, -12]), 200)
    for row in run("undrained", points(200, -1, 1, -15), DEM=dem, CU=60):
        assert row["used_h"] == pytest.approx(23, rel=0.03)


def test_a_cut_is_not_judged_by_the_gentle_hillside_around_it(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(130, 7, 40, crest=4, below=8))
    for row in run("undrained", points(130, -3, 4, 10), DEM=dem, CU=60):
        assert (row["used_h"], row["susc"]) == (pytest.approx(7, rel=0.05), "low")


def test_a_cliff_well_away_from_a_feature_is_not_its_face(tmp_path):
    dem = dem_across(tmp_path, lambda out: np.interp(out, [-40, -25, 0, 8, 55, 70], [60, 0, 0, -8, -8, -70]), 310)
    (row,) = run("hoekbrown", points(310, 2), DEM=dem, **STRENGTH)
    assert row["used_h"] == pytest.approx(8, rel=0.05)


@pytest.mark.parametrize(("rock", "grade"), [(WEAK, "high"), ({"UCS": 100, "GSI": 70, "MI": 15}, "unknown")])
def test_what_shows_of_a_face_is_computed_and_only_high_stands(tmp_path, rock, grade):
    dem = dem_across(tmp_path, lambda out: np.where(out > 25, np.nan, np.minimum(-out * tan(70), 0)), 0)
    for features in (points(0, -3, 10), [{"wkt": outline(0)}]):
        for row in run("hoekbrown", features, DEM=dem, **rock):
            assert (row["used_h"], row["used_face"]) == (pytest.approx(66, abs=3), pytest.approx(70, abs=1))
            assert (row["susc"], row["fos_hb"] > 0, "runs off the DEM" in row["fos_note"]) == (grade, True, True)


def test_a_wall_that_barely_shows_below_a_sound_face_keeps_it_from_low(tmp_path):
    def profile(out):
        return np.where(out > 26, np.nan, np.interp(out, [0, 5, 23, 40], [0, -25, -25, -100]))

    (row,) = run("hoekbrown", points(0, 3), DEM=dem_across(tmp_path, profile, 0), UCS=100, GSI=70, MI=15)
    assert (row["used_h"], row["susc"]) == (pytest.approx(25, rel=0.05), "low")  # 20 m from a wall of which 11 m show
    (row,) = run("hoekbrown", points(0, 15), DEM=dem_across(tmp_path, profile, 0), UCS=100, GSI=70, MI=15)
    assert (row["susc"], "off the DEM" in row["fos_note"]) == ("unknown", True)


def test_the_estimate_that_chooses_among_faces_is_close_to_the_search():
    rng, count = np.random.default_rng(1), 100
    low, high = [5, 20, -10, 5, 20, 5], [300, 85, 15, 100, 75, 25]
    slopes = dict(zip(("height", "face_angle", "crest_ang", "ucs", "gsi", "mi"), rng.uniform(low, high, (count, 6)).T))
    slopes.update(unit_wt=25, disturb=0, kh=0.05)
    ratio = estimate(**slopes) / search(**slopes).fos
    assert ratio.min() > 0.999
    assert ratio.max() < ESTIMATE_MARGIN


@pytest.mark.parametrize("name", SITES)
def test_real_cliff_tops(name):
    """A sample of what benchmarks/cliff_tops.py tries in full."""
    path, crs = SITES[name]
    site = Site(field_data(name, path), crs)
    tops = site.cliff_tops(40, seed=1)
    factors = [site.screened(tops, kind).fos_hb.to_numpy(float) for kind in ("points", "outlines")]
    ratios = np.array(factors) / [top.factor for top in tops]
    assert ratios.shape == (2, 40)
    assert np.mean(ratios > TOO_GOOD) <= 0.05
    assert np.mean(np.isnan(ratios)) <= 0.1


@pytest.mark.parametrize(("seed", "cell"), enumerate([0.25, 1, 5, 25]))
def test_any_feature_on_any_ground_gets_a_face_or_a_reason_whatever_is_screened_with_it(tmp_path, seed, cell):
    rng = np.random.default_rng(seed)

    def ground(east, north):
        hills, holes = (gaussian_filter(rng.normal(size=east.shape), size) for size in (6, 3))
        return np.where(holes > 1.8 * holes.std(), np.nan, 2000 + 9 * cell * hills / hills.std())

    dem = write_dem(tmp_path / "dem.tif", ground, cell, 80 * cell)
    for kind, vertices in (("POINT", 1), ("LINESTRING", 3), ("POLYGON", 3)):
        shapes = rng.uniform(-95, 95, (30, 1, 2)) + rng.normal(size=(30, vertices, 2)) * 10 ** rng.uniform(
            -1, 2, (30, 1, 1)
        )
        features = [{"wkt": wkt(kind, (shape * cell).tolist()), "dip": 20, "dip_dir": 90} for shape in shapes]
        rows = run("fissure", features, DEM=dem)
        assert sum(row["used_h"] is not None for row in rows) >= 10
        for row in rows:
            assert row["susc"] != "unknown" or row["fos_note"]
            assert row["used_h"] is None or (row["used_h"] >= 1 and 5 <= row["used_face"] <= 90)
        for row, again in zip(rows[::7], run("fissure", features[::7], DEM=dem)):
            assert (again["used_h"], again["susc"]) == (pytest.approx(row["used_h"]), row["susc"])
