"""A feature that covers several faces or units is judged by the weakest, and doubt never comes out as low."""

import numpy as np
import pytest
from cases import CLAY, DUMP
from helpers import outline, run, slope, to_face, wkt, write_dem

pytestmark = pytest.mark.usefixtures("qgis")

BEDDED = {"dip": 25, "dip_dir": 90, "cohesion": 70, "friction": 25}


def profile(tmp_path, east, z, **options):
    return write_dem(tmp_path / "dem.tif", lambda e, n: 500 + np.interp(e, east, z), **options)


@pytest.mark.parametrize(
    ("east", "z", "height"),
    [
        ([0, 50, 53], [0, -24, -30], 30),  # a steep cut at the toe
        (np.cumsum([0, 8, 5, 8, 5, 8, 5, 8]), [0, -5, -5, -10, -10, -15, -15, -20], 20),  # lifts with wide berms
    ],
)
def test_an_outline_around_a_whole_slope_is_not_judged_by_a_part(tmp_path, east, z, height):
    (row,) = run(
        "undrained", [{"wkt": outline(90, 80, 75, 65), "cu": 50, "unit_wt": 19}], DEM=profile(tmp_path, east, z)
    )
    assert (row["used_h"], row["susc"]) == (pytest.approx(height, rel=0.03), "high")
    assert "weakest of several faces" in row["fos_note"]


def test_the_steep_part_governs_where_it_is_the_weaker(tmp_path):
    dem = profile(tmp_path, [0, 60, 62], [0, -22, -42])
    (row,) = run("hoekbrown", [{"wkt": outline(90, 80, 85, 72), "ucs": 10, "gsi": 25, "mi": 8}], DEM=dem)
    assert (row["used_h"], row["used_face"]) == (pytest.approx(20, rel=0.05), pytest.approx(84, abs=3))


def test_a_step_does_not_hide_the_wall_below_it(tmp_path):
    dem = profile(tmp_path, [0, 0.5, 5, 9], [0, -2, -2, -42], cell=0.5)
    (row,) = run("fissure", [{"wkt": outline(90, 12, 10), **BEDDED}], DEM=dem)
    assert (row["used_h"], row["susc"]) == (pytest.approx(41, abs=1.5), "high")


def test_a_long_outline_is_judged_where_its_cliff_is_highest(tmp_path):
    def ground(east, north):
        return np.where(north > 30, slope(90, 40, 75)(east, north), slope(90, 5, 75)(east, north))

    (row,) = run("fissure", [{"wkt": outline(90, 160, 20), **BEDDED}], DEM=write_dem(tmp_path / "dem.tif", ground))
    assert (row["used_h"], row["susc"]) == (pytest.approx(40, rel=0.02), "high")


@pytest.mark.parametrize(("length", "width"), [(20, 15), (15, 20)])
def test_beds_may_slide_out_of_either_face_of_a_corner(tmp_path, length, width):
    dem = write_dem(tmp_path / "dem.tif", lambda east, north: 500 - 20.0 * ((east > 0) | (north < 0)))
    feature = {"wkt": outline(180, length, width, right=length / 2), **BEDDED, "dip": 35, "dip_dir": 80}
    (row,) = run("fissure", [feature], DEM=dem)
    assert (row["used_az"], row["susc"]) == (pytest.approx(90, abs=1), "high")


def test_a_cliff_that_a_coarse_dem_flattens_is_not_low(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(90, 20, 80), 20.0, 400)
    point = {"wkt": wkt("POINT", [(0, 0)])}
    for row in run("screen", [{**point, **BEDDED, "dip": 50}, {**point, "ucs": 50, "gsi": 50, "mi": 10}], DEM=dem):
        assert (row["susc"], "DEM" in row["fos_note"]) == ("unknown", True)


def test_noise_on_a_level_top_does_not_decide_the_class(tmp_path):
    noise = np.random.default_rng(0).normal(0, 0.03, (200, 200))
    dem = write_dem(tmp_path / "dem.tif", lambda east, north: slope(90, 20, 80)(east, north) + noise)
    features = [{"wkt": outline(90, 10, 10, right=right), "cohesion": 30} for right in range(-70, 71, 20)]
    (level,) = run("fissure", features[:1], DEM=dem, DIP=0)
    assert [row["fos_fiss"] for row in run("fissure", features, DEM=dem)] == pytest.approx(
        [level["fos_fiss"]] * 8, rel=0.03
    )


def test_a_base_that_leaves_no_fill_is_a_wrong_input():
    assert run("wedge", [{**DUMP, "dip": 25}])[0]["susc"] == "unknown"


def test_a_rising_crest_that_could_change_a_clay_slopes_class_makes_it_unknown():
    rows = run(
        "undrained", [{**CLAY, "cu": cu, "crest_ang": crest} for cu, crest in ((42, 0), (42, 35), (90, 35), (20, 35))]
    )
    assert [row["susc"] for row in rows] == ["low", "unknown", "low", "high"]


@pytest.mark.parametrize("weak", [{"ucs": 5, "gsi": 20, "mi": 8}, {"cu": 60}])
def test_a_section_across_two_units_takes_the_weaker(weak):
    units = [
        {"wkt": outline(90, 200, 100, 108), **weak},
        {"wkt": outline(90, 200, 100, 8), "ucs": 80, "gsi": 70, "mi": 15},
    ]
    shape = {"height": 30, "face_angle": 70}
    lines = [{"wkt": wkt("LINESTRING", [(0, out), (0, out - 11)], 90), **shape} for out in (11, 0)]
    across, within = run("screen", lines, GEOLOGY=units)
    assert across["fos_min"] == run("screen", [{**shape, **weak}])[0]["fos_min"] < 1
    assert ("geological units" in across["fos_note"], within["susc"]) == (True, "low")


def test_mechanisms_that_were_asked_for_are_run_or_noted():
    block = {"block_len": 5, "block_wid": 5, "cav_front": 3.5, "dip": 0}
    both, clay = run(
        "screen", [{**CLAY, **block, "mechanisms": "rockfall,undrained"}, {**CLAY, "mechanisms": "undrained,wedge"}]
    )
    assert both["susc_rock"] == "high"
    assert "wedge not run, for lack of fill_c" in clay["fos_note"]


@pytest.mark.parametrize("azimuth", [20, 245])
@pytest.mark.parametrize("lowest", [30, 8])
def test_a_short_steep_part_of_a_long_cut_decides_though_it_is_not_the_highest(tmp_path, azimuth, lowest):
    def ground(east, north):
        right, out = to_face(azimuth, east, north)
        away = np.abs(right - 47)
        gradient = np.interp(away, [15, 25], np.tan(np.radians([70, 35])))
        return 500 + np.clip(-out * gradient, 0, np.interp(away, [25, 100], [lowest, 30]))

    close, wide = outline(azimuth, 340, 47), outline(azimuth, 340, 190, 70)
    features = [{"wkt": close}, {"wkt": wide}, {"wkt": close, "face_az": azimuth}]
    dem, sets = write_dem(tmp_path / "dem.tif", ground, half=230), [{"dip": 45, "dip_dir": azimuth}]
    for row in run("joints", features, DEM=dem, JOINT_SETS=sets, JT_PHI=35):
        assert (row["susc"], row["used_face"]) == ("high", pytest.approx(70, abs=5))


def test_a_low_bank_does_not_hide_the_failing_hillside_that_it_is_a_step_of(tmp_path):
    dem = profile(tmp_path, [-55, 0, 3.6, 55], [20, 0, -3.8, -22.5])
    soil = {"soil_c": 15, "soil_phi": 24, "unit_wt": 19, "ru": 0.35, "kh": 0}
    (row,) = run("soil", [{"wkt": wkt("POINT", [(0, 1)], 90), **soil}], DEM=dem)
    assert (row["used_h"], row["susc"]) == (pytest.approx(42.5, abs=1), "high")


def test_nor_does_a_soil_cut_that_stands_on_its_own(tmp_path):
    dem = profile(tmp_path, [-55, 0, 8, 55], [20, 0, -6, -23])
    soil = {"wkt": wkt("POINT", [(0, 1)], 90), "soil_c": 15, "soil_phi": 24, "unit_wt": 19, "ru": 0.35, "kh": 0}
    (cut,) = run("soil", [{**soil, "height": 6, "face_angle": 37, "crest_ang": 0}])
    (whole,) = run("soil", [soil], DEM=dem)
    assert cut["susc"] == "low"
    assert (whole["used_h"], whole["susc"]) == (pytest.approx(43, abs=1), "high")
