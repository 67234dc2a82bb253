"""Slopes and blocks that fail although a simpler reading of their method would class them low."""

import math

import numpy as np
import pytest
from cases import ROCK_MASS, table
from helpers import outline, process, run, slope, to_face, wkt, write_dem

from rockscreen.kernels import fissure, wedge
from rockscreen.kernels.wedge_runs import Runs

pytestmark = pytest.mark.usefixtures("qgis")

CUT = {"face_az": 120, "dip_dir": 120, "height": 20, "face_angle": 70, "cohesion": 60, "friction": 30}
BLOCK = {"block_len": 5, "face_az": 0, "dip_dir": 0, "dip": 0, "free_sides": "front"}
OVERHANGING = {**BLOCK, "height": 2, "block_wid": 3, "cav_front": 1.6}
SLIDING = {**BLOCK, "height": 10, "block_wid": 5, "dip": 28, "cav_front": 2.2, "cohesion": 0, "water_fill": 0}
FILL = {"fill_c": 1, "fill_phi": 26, "cohesion": 20, "friction": 30, "dip": 0, "unit_wt": 20}


@pytest.mark.parametrize(
    ("cut", "nearest", "factor"),
    [
        ({**CUT, "dip": 55}, 2.82, 0.937),
        ({**CUT, "height": 30, "face_angle": 60, "dip": 45, "cohesion": 70, "friction": 25}, 5.47, 0.966),
    ],
)
def test_the_search_starts_near_enough_on_steep_beds(cut, nearest, factor):
    shape = {"height": cut["height"], "face_angle": cut["face_angle"], "crest_ang": 0, "bedding_dip": cut["dip"]}
    assert fissure.nearest_fissure(**shape) == pytest.approx(nearest, abs=0.005)
    (row,) = run("fissure", [cut])
    assert (row["fos_fiss"], row["susc"]) == (pytest.approx(factor, abs=0.0005), "high")


def test_water_pushes_a_block_up_bedding_that_dips_into_the_slope():
    cut = {**CUT, "face_angle": 80, "cohesion": 10, "friction": 15, "dip_dir": 300}
    rows = run("fissure", [{**cut, "dip": 0}, {**cut, "dip": 0.1}])
    assert [row["fos_fiss"] for row in rows] == pytest.approx([0.67, 0.68], abs=0.005)
    assert [row["susc"] for row in rows] == ["high", "high"]


def test_beds_near_the_angle_of_the_face_are_unknown_unless_they_fail():
    cuts = [{**CUT, "cohesion": 300, "dip": dip} for dip in (64, 67, 70, 75, 76)] + [{**CUT, "dip": 67, "cohesion": 1}]
    rows = run("fissure", cuts)
    assert [row["susc"] for row in rows] == ["low", "unknown", "unknown", "unknown", "low", "high"]
    assert all("slab can slide or buckle" in row["why"] for row in rows[1:4])


def test_beds_that_can_topple_are_unknown():
    # Layers slip on each other under a face steeper than 90° − dip + friction.
    beds = [(55, 300), (45, 300), (80, 315), (80, 325), (90, 120)]
    rows = run("fissure", [{**CUT, "dip": dip, "dip_dir": towards} for dip, towards in beds])
    assert [row["susc"] for row in rows] == ["unknown", "low", "unknown", "low", "unknown"]
    assert "can topple" in rows[0]["why"]
    cut, sets = {**CUT, "dip": 80, "dip_dir": 300}, [{"dip": 5, "dip_dir": 300, "jt_phi": 40}]
    (checked,) = run("screen", [cut], JOINT_SETS=sets)
    assert (checked["susc_fiss"], checked["susc"], checked["fos_jtopp"] < 1) == ("low", "high", True)
    del cut["friction"]
    assert run("screen", [cut], JOINT_SETS=sets)[0]["susc"] == "unknown"


def test_oblique_beds_also_slide_along_their_dip():
    cut = {**CUT, "dip": 40, "cohesion": 0, "water": "dry"}
    within, beyond = run("fissure", [{**cut, "dip_dir": 148}, {**cut, "dip_dir": 152}])
    along_dip = math.tan(math.radians(30)) / math.tan(math.radians(40))
    assert within["fos_fiss"] == pytest.approx(along_dip)
    assert beyond["fos_fiss"] == pytest.approx(along_dip / math.cos(math.radians(32)))
    assert "oblique" in beyond["fos_note"]
    slab = {**CUT, "dip": 40, "dip_dir": 135, "cohesion": 25, "crest_ang": 10, "unit_wt": 26}
    assert run("fissure", [slab])[0]["fos_fi_dry"] == pytest.approx(0.9049, abs=0.0005)  # computed independently


@pytest.mark.parametrize("name", ["fissure", "screen"])
def test_a_cut_that_stands_by_the_default_cohesion_is_unknown_but_a_block_is_not(name):
    cut = {"height": 6, "face_angle": 70, "dip": 35, "dip_dir": 0, "face_az": 0, "friction": 25}
    block = {**cut, "cav_front": 0, "block_len": 5, "block_wid": 5}
    steady = {**cut, "dip": 5, "friction": 40, "face_angle": 45}
    rows = run(name, [cut, steady, block, {**cut, "height": 90}])
    assert [row["susc_fiss"] for row in rows] == ["unknown", "low", "low", "high"]
    assert "give cohesion" in rows[0]["fos_note"]
    assert run(name, [cut], COHESION=70)[0]["susc_fiss"] == "low"


@pytest.mark.parametrize(
    ("block", "column", "bonded", "loose_dry", "loose", "says"),
    [
        (OVERHANGING, "fos_to_dry", 1.96, 0.766, 0.685, "Topples in an earthquake"),
        ({**SLIDING, "sigma_t": 0}, "fos_sl_dry", 1.05, 0.877, 0.780, "Slides off its base in an earthquake"),
    ],
)
def test_a_parted_base_holds_nothing(block, column, bonded, loose_dry, loose, says):
    row, dry = run("rockfall", [{"water_fill": 1 / 3, **block, "kh": 0.05}, {**block, "kh": 0, "water_fill": 0}])
    assert row[column] == pytest.approx(bonded, abs=0.005)
    assert (dry["fos_loose"], row["fos_loose"]) == pytest.approx((loose_dry, loose), abs=0.0006)
    assert (row["susc_dry"], row["fos_fail"], row["why"][: len(says)]) == ("high", row["fos_loose"], says)
    assert run("rockfall", [block], WEIGHT_MODEL=1)[0]["fos_loose"] is None
    assert run("forecast", [block], SCENARIO=1)[0]["fc_yr_high"] == 0
    assert run("probability", [block], SCENARIO=1, HEIGHT_SD=1e-3, SAMPLES=16)[0]["pf_rock"] == 1
    later = process("rockfall", INPUT=[{**block, **ROCK_MASS, **block}])["OUTPUT"]
    assert run("hoekbrown", later)[0]["why"] == row["why"]


def test_tension_that_the_base_still_holds_does_not_stop_a_sliding_block():
    rows = run("rockfall", [{**SLIDING, "cav_front": depth, "sigma_t": 5000} for depth in (0, 2.2)], SIGMA_C=1e5)
    assert rows[0]["fos_sl_dry"] < 1 < min(rows[1]["fos_sl_dry"], rows[1]["fos_te_dry"])
    assert [row["susc_dry"] for row in rows] == ["high", "high"]


def test_a_slender_column_on_a_dipping_base_is_at_least_moderate():
    column = {**BLOCK, "height": 8, "block_wid": 2, "dip": 20, "cav_front": 0, "cohesion": 200}
    leaning, inwards, squat = run("rockfall", [column, {**column, "dip_dir": 180}, {**column, "block_wid": 3}])
    assert [row["susc"] for row in (leaning, inwards, squat)] == ["moderate", "low", "low"]
    assert leaning["why"].startswith("Slender column, which topples")
    assert run("rockfall", [column], WEIGHT_MODEL=1)[0]["susc"] == "low"
    assert run("forecast", [column], YEARS=0)[0]["fc_class"] == "moderate"
    later = process("rockfall", INPUT=[column])["OUTPUT"]
    assert run("fissure", later, CRACK_FILL=0)[0]["why"] == leaning["why"]


def test_why_blames_the_fall_and_not_the_damage():
    rows = {row["block"]: row for row in run("rockfall", table("rockfall_published.csv"))}
    toppling, damaged = rows["W20"], rows["W11"]
    assert (toppling["fos_mode"], toppling["fos_to_eq"]) == ("rockfall tension eq", pytest.approx(0.96, abs=0.005))
    assert toppling["why"].startswith("Topples in an earthquake (factor 0.9")
    assert damaged["fos_min"] < 0.1 < damaged["fos_fail"]


@pytest.mark.parametrize(("azimuth", "steep_length"), [(90, 40), (217, 16)])
def test_a_failing_part_of_a_long_fill_decides_its_class(tmp_path, azimuth, steep_length):
    def ground(east, north):
        right, out = to_face(azimuth, east, north)
        angle = np.radians(np.where(np.abs(right - 31) < steep_length / 2, 38, 20))
        return 500 + np.clip(-out * np.tan(angle), 0, 12)

    dem = write_dem(tmp_path / "dem.tif", ground, half=200)
    fill = [{**FILL, "wkt": outline(azimuth, 280, 60, 2)}]
    row, on_weak_base = run("screen", [*fill, {**fill[0], "fill_phi": 42, "cohesion": 0, "friction": 13}], DEM=dem)
    assert row["fos_wd_arc"] < row["fos_wd_run"] < 1 < 1.35 < row["fos_wedge"]
    assert (row["susc"], row["fos_fail"]) == ("high", row["fos_wa_eq"])
    assert (on_weak_base["susc"], on_weak_base["fos_fail"]) == ("high", on_weak_base["fos_wr_eq"])
    assert on_weak_base["why"].startswith("Part of the fill slides")
    if steep_length == 40:
        assert run("probability", fill, DEM=dem, FILL_PHI_SD=0.2, SAMPLES=16)[0]["pf_wedge"] == 1


def test_the_weakest_run_against_every_run():
    rng, count = np.random.default_rng(0), 300
    group, number = np.sort(rng.integers(0, 12, count)), np.cumsum(rng.choice([1, 2], count, p=[0.9, 0.1]))
    width, height = rng.uniform(1, 8, 12)[group], rng.uniform(2, 20, count)
    fos, force, stretch = rng.uniform(0.5, 3, count), rng.uniform(1, 900, count), rng.uniform(1, 1.1, count)
    expected = np.full(12, np.nan)
    for first in range(count):
        for last in range(first, count):
            run_ = slice(first, last + 1)
            if group[last] != group[first] or number[last] - number[first] != last - first:
                break
            if width[run_].sum() >= height[run_].max():
                own = wedge.quasi_3d(fos[run_], force[run_], width[run_], stretch[run_], group[run_] * 0, 1)
                expected[group[first]] = np.fmin(expected[group[first]], own[0])
    found = Runs.of(group, number, width, height).lowest(fos[:, None], force[:, None], stretch[:, None], 12)
    np.testing.assert_allclose(found[:, 0], expected)


def test_assumptions_on_the_unsafe_side_are_named():
    undisturbed = {name: value for name, value in ROCK_MASS.items() if name != "disturb"}
    (assumed,), (given,) = run("hoekbrown", [undisturbed]), run("hoekbrown", [ROCK_MASS])
    assert ["disturb" in row["fos_note"] for row in (assumed, given)] == [True, False]
    assert "taken as dry" in given["fos_note"]
    assert "taken as dry" in run("wedge", [{**FILL, "height": 5, "face_angle": 20}])[0]["fos_note"]


@pytest.mark.parametrize(
    "material", [{"cu": 40}, {"fill_c": 8, "fill_phi": 35, "cohesion": 10, "friction": 30, "dip": 0}]
)
def test_a_load_that_a_mechanism_leaves_out_is_named_and_may_leave_the_class_unknown(material):
    bank = {"height": 5, "face_angle": 25, "unit_wt": 19, **material}
    bare, light, heavy = run("screen", [{**bank, "surcharge": load} for load in (0, 5, 200)])
    assert [row["susc"] for row in (bare, light, heavy)] == ["low", "low", "unknown"]
    assert "surcharge" not in bare["fos_note"] and "surcharge" in light["fos_note"] and "surcharge" in heavy["why"]


def test_a_joint_set_just_steeper_than_a_measured_face_is_not_low(tmp_path):
    dem, point = write_dem(tmp_path / "dem.tif", slope(90, 20, 60), half=60), wkt("POINT", [(0, -1)], 90)
    features = [{"wkt": point}, {"wkt": point, "face_angle": 60}]
    measured, given = run("joints", features, DEM=dem, JOINT_SETS=[{"dip": 62, "dip_dir": 95}], JT_PHI=30)
    assert (measured["susc"], given["susc"]) == ("unknown", "low")
    assert "give face_angle" in measured["why"] and "about as steep" in given["fos_note"]
