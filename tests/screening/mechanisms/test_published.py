"""Published and independently computed values, through the Processing algorithms."""

import math
from collections import Counter

import pytest
from cases import CLAY, DUMP, ROCK_MASS, WUDANG, table
from helpers import run

pytestmark = pytest.mark.usefixtures("qgis")

SCENARIOS = ("dry", "wet", "eq")


def test_rockfall_as_published():
    rows = run("rockfall", table("rockfall_published.csv"), WEIGHT_MODEL=1)
    cells = [f"{mode}_{scenario}" for mode in ("te", "co") for scenario in SCENARIOS] + ["sl_dry", "sl_eq"]

    def agree(ours, theirs):
        return ours == theirs if None in (ours, theirs) else abs(ours - theirs) <= 0.01 + 0.02 * theirs

    off = [(row["block"], cell) for row in rows for cell in cells if not agree(row[f"fos_{cell}"], row[f"pub_{cell}"])]
    assert len(off) == 7
    assert [each for each in off if each[0] != "W20"] == [("W06", "sl_eq"), ("W14", "te_wet")]
    for row in rows:
        for scenario in SCENARIOS:
            assert row[f"fos_to_{scenario}"] == pytest.approx(row[f"pub_to_{scenario}"], rel=0.1)


def test_rockfall_with_the_whole_block():
    rows = {row["block"]: row for row in run("rockfall", table("rockfall_published.csv"))}
    for expected in table("rockfall_whole_block.csv"):
        assert {name: rows[expected["block"]][name] for name in expected} == pytest.approx(expected, rel=0.005)
    assert (rows["W09"]["rf_retreat"], rows["W09"]["rf_volume"]) == pytest.approx((2.5 / 6, 18 * 8.4 * 6))
    assert (rows["W03"]["susc"], rows["W03"]["fos_mode"]) == ("high", "rockfall tension eq")
    assert rows["W03"]["fos_min"] == rows["W03"]["fos_te_eq"]


@pytest.mark.parametrize(
    ("model", "counts"), [(0, [(8, 14, 0), (5, 16, 1), (0, 18, 4)]), (1, [(13, 9, 0), (8, 10, 4), (3, 16, 3)])]
)
def test_rockfall_class_counts(model, counts):
    rows = run("rockfall", table("rockfall_published.csv"), WEIGHT_MODEL=model)
    found = [Counter(row[f"susc_{scenario}"] for row in rows) for scenario in SCENARIOS]
    assert [(count["low"], count["moderate"], count["high"]) for count in found] == counts


def test_fissure_table():
    rows = run("fissure", table("fissure_published.csv"), CREST_ANG=10, DIP=30, DIP_DIR=0, FACE_AZ=0, CRACK_MIN=0)
    inside = [row for row in rows if row["pub_fos"] > 0.12]
    assert len(inside) == 92
    assert [row["fis_force"] for row in inside] == pytest.approx([row["pub_force"] for row in inside], abs=1)
    assert [row["fis_fos"] for row in inside] == pytest.approx([row["pub_fos"] for row in inside], abs=0.011)


def test_fissure_at_wudang():
    slopes = [{**WUDANG, "water": water} for water in ("drained", "crack", "dry")]
    searched, mapped = run("fissure", slopes), run("fissure", slopes, CRACK_X=50.95, REQ_FOS=1)
    assert [row["fis_x"] for row in searched] == pytest.approx([51.61, 49.49, 57.86], abs=0.01)
    assert (searched[2]["fis_fos"], searched[2]["fos_fiss"]) == pytest.approx((1.06, 0.91), abs=0.005)
    assert [row["fos_fiss"] for row in mapped] == pytest.approx([0.93, 0.99, 1.03], abs=0.005)
    assert [row["fis_force"] for row in mapped] == pytest.approx([132.71, 16.32, -60.94], abs=0.02)
    assert [row["fis_press"] for row in mapped] == pytest.approx([133.79, 16.45, -61.44], abs=0.02)


def test_fissure_of_priest():
    behind = 15 / math.tan(math.radians(30)) - 30 / math.tan(math.radians(60))
    slope = {"height": 30, "face_angle": 60, "dip": 30, "dip_dir": 9, "face_az": 9, "cohesion": 20, "friction": 30}
    (row,) = run("fissure", [slope], CRACK_X=behind, CRACK_FILL="3.75 / 15", WATER_WT=9.81)
    assert row["fos_fiss"] == pytest.approx(1.049, abs=0.0005)
    assert (row["susc"], row["fos_min"]) == ("moderate", min(row["fos_fiss"], row["fos_fi_eq"]))


def test_wedge():
    rows = run("wedge", [DUMP, {**DUMP, "face_angle": 30, "dip": 8}])
    assert [row["fos_wedge"] for row in rows] == pytest.approx([1.020, 0.792], abs=0.001)
    assert all(row["fos_wd_eq"] < row["fos_wedge"] == row["fos_wd_2d"] and row["wd_volume"] is None for row in rows)


def test_undrained():
    cases = [(30, 1, 10.792, "below-toe"), (45, 3, 6.795, "below-toe"), (60, 1, 7.821, "toe"), (60, 3, 6.022, "toe")]
    rows = run("undrained", [{**CLAY, "face_angle": angle, "slide_wid": 10 * width} for angle, width, *_ in cases])
    assert [row["fos_undr"] * 20 * 10 / 40 for row in rows] == pytest.approx([case[2] for case in cases], rel=0.005)
    assert [row["ud_ns"] for row in rows] == pytest.approx([case[2] for case in cases], rel=0.005)
    assert [row["ud_mode"] for row in rows] == [case[3] for case in cases]

    rising = [{"height": 10, "face_angle": 45, "cu": 0}, {"height": 10, "face_angle": 30, "cu": 10, "slide_wid": 5}]
    plane, narrow = run("undrained", rising, CU_GRAD=4, UNIT_WT=20, KH=0.3)
    assert (plane["ud_ns"], narrow["ud_ns"], narrow["fos_ud_eq"] * 5) == pytest.approx((4.106, 12.94, 7.73), rel=0.005)
    assert (narrow["ud_mode"], "plane strain" in plane["fos_note"]) == ("face", True)


def test_hoekbrown():
    hammah = {"height": 10, "face_angle": 45, "ucs": 30, "gsi": 5, "mi": 2}
    soft, cut, constants = run("hoekbrown", [hammah, ROCK_MASS, {**hammah, "gsi": 50, "mi": 10}], KH=0.15)
    assert (soft["fos_hb"], cut["fos_hb"], cut["fos_hb_eq"]) == pytest.approx((1.140, 1.060, 0.842), rel=0.015)
    assert (cut["susc_hb"], cut["fos_mode"]) == ("high", "hoekbrown eq")
    assert [constants[name] for name in ("hb_mb", "hb_s", "hb_a")] == pytest.approx(
        [1.676772, 0.00386592, 0.505734], rel=1e-6
    )
