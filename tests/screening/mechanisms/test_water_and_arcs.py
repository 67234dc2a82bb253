"""Pore pressure in a rock mass and in a dump, and a dump's circles, through Processing."""

import math

import numpy as np
import pytest
from helpers import outline, process, rows_of, run, slope, to_face, wkt, write_dem
from scipy.stats import norm

pytestmark = pytest.mark.usefixtures("qgis")

ROCK = {"height": 40, "unit_wt": 26, "ucs": 25, "gsi": 35, "mi": 10, "disturb": 0.7, "kh": 0.05}
FOOT, PCF = 0.3048, 0.157087
# Duncan and Wright's two fills on soft clay, in metres.
ON_CLAY = {"fill_c": 0, "cohesion": 300 * FOOT * PCF, "friction": 0, "dip": 0, "kh": 0}
FILLS = [
    {
        **ON_CLAY,
        "height": 20 * FOOT,
        "face_angle": 21.801,
        "unit_wt": 125 * PCF,
        "fill_phi": 35,
        "firm_depth": 20 * FOOT,
    },
    {
        **ON_CLAY,
        "height": 10 * FOOT,
        "face_angle": 26.565,
        "unit_wt": 123 * PCF,
        "fill_phi": 36,
        "firm_depth": 30 * FOOT,
    },
]
EMBANKMENT = {"height": 8, "face_angle": 33.69, "unit_wt": 19, "kh": 0.1}
UNIFORM = {**EMBANKMENT, "fill_c": 8, "fill_phi": 30, "cohesion": 8, "friction": 30, "dip": 0}


def share_under(value, mean, sd):
    zeta = math.sqrt(math.log(1 + (sd / mean) ** 2))
    return norm.cdf(math.log(value / mean) / zeta + zeta / 2)


def test_ru_adds_a_wet_case_to_a_rock_mass():
    """Computed apart from the kernel."""
    features = [{**ROCK, "face_angle": angle, "ru": ru} for angle in (45, 70) for ru in (None, 0.2, 0.4, 1e-6)]
    rows = run("hoekbrown", features)
    assert [rows[k]["fos_hb_wet"] for k in (1, 2, 5, 6)] == pytest.approx([1.389, 0.860, 0.780, 0.415], rel=0.001)
    assert [row["susc"] for row in rows[:3]] == ["low", "low", "high"]
    assert rows[2]["why"] == "Slides through the rock mass when wet (factor 0.86)"
    assert [(row["fos_hb"], row["fos_hb_eq"]) for row in rows[:4]] == [(rows[0]["fos_hb"], rows[0]["fos_hb_eq"])] * 4
    assert rows[0]["fos_hb_wet"] is None
    assert all(0.98 * row["fos_hb"] < row["fos_hb_wet"] <= row["fos_hb"] for row in rows[3::4])
    assert ["taken as dry" in (row["fos_note"] or "") for row in rows[:2]] == [True, False]


def test_the_wet_rock_mass_counts_only_in_its_own_scenario():
    feature = {**ROCK, "face_angle": 45, "ru": 0.4, "ucs_sd": 8}
    strengths = np.linspace(25, 50, 11)
    factors = [row["fos_hb_wet"] for row in run("hoekbrown", [{**feature, "ucs": ucs} for ucs in strengths])]
    expected = share_under(np.interp(1, factors, strengths), 25, 8)
    found = [run("probability", [feature], SCENARIO=each)[0]["pf_hb"] for each in range(4)]
    assert found == pytest.approx([expected, 0, expected, 0], abs=0.005)


def test_fills_on_soft_clay():
    outputs = process(
        "wedge",
        INPUT=[{**fill, "wkt": wkt("POINT", [(0, 0)]), "face_az": 0} for fill in FILLS],
        LINES="TEMPORARY_OUTPUT",
    )
    rows = rows_of(outputs["OUTPUT"])
    assert [row["fos_wd_arc"] for row in rows] == pytest.approx([0.75, 1.31], rel=0.02)
    assert [row["fos_wedge"] for row in rows] == pytest.approx([1.54, 1.45], abs=0.005)
    assert [row["susc"] for row in rows] == ["high", "moderate"]
    assert rows[0]["why"] == "The fill slides on a circle (factor 0.76)"
    arc = next(line for line in rows_of(outputs["LINES"]) if line["fos"] == rows[0]["fos_wd_arc"])
    assert np.ptp([point.z() for point in arc["geometry"].vertices()]) == pytest.approx(40 * FOOT, rel=0.01)


def test_without_firm_depth_only_a_soft_base_is_deep():
    fill = {**FILLS[0], "firm_depth": None}
    changes = [{}, {"firm_depth": 40 * FOOT}, {"friction": 5}, {"friction": 5, "firm_depth": 0}]
    soft, deep, firm, shallow = run("wedge", [{**fill, **change} for change in changes])
    assert soft["fos_wd_arc"] == pytest.approx(deep["fos_wd_arc"])
    assert "taken as 12 m deep" in soft["fos_note"]
    assert firm["fos_wd_arc"] == shallow["fos_wd_arc"] == pytest.approx(2.5 * math.tan(math.radians(35)), rel=0.002)


def test_a_uniform_fill_has_the_circles_of_a_soil():
    dumps = run("wedge", [{**UNIFORM, "firm_depth": 16, "ru": ru} for ru in (None, 0.3)])
    soils = run("soil", [{**EMBANKMENT, "soil_c": 8, "soil_phi": 30, "ru": ru} for ru in (None, 0.3)])
    for dump, soil in zip(dumps, soils):
        assert (dump["fos_wd_arc"], dump["fos_wa_eq"]) == pytest.approx(
            (soil["fos_soil"], soil["fos_so_eq"]), rel=0.001
        )
        assert 1.03 < dump["fos_wedge"] / dump["fos_wd_arc"] < 1.15
    assert ["water" in dump["unchecked"] for dump in dumps] == [True, False]


@pytest.mark.parametrize("azimuth", [90, 203])
def test_a_long_fill_on_the_dem_has_the_circle_of_its_highest_part(tmp_path, azimuth):
    fill = {name: value for name, value in FILLS[0].items() if name not in ("height", "face_angle")}
    low, high = (slope(azimuth, height, 21.801, top=500 + height) for height in (3, 20 * FOOT))

    def ground(east, north):
        return np.where(abs(to_face(azimuth, east, north)[0]) < 8, high(east, north), low(east, north))

    feature = {**fill, "face_az": azimuth, "wkt": outline(azimuth, 80, 50, 16)}
    (row,) = run("wedge", [feature], DEM=write_dem(tmp_path / "dem.tif", ground, 0.5))
    assert row["fos_wd_arc"] == pytest.approx(0.756, rel=0.02)


@pytest.mark.parametrize("on_dem", [False, True])
def test_the_probability_of_a_fill_counts_its_circles(tmp_path, on_dem):
    feature = {**FILLS[0], "cohesion": 22, "cohesion_sd": 4}
    cohesions = np.linspace(16, 22, 7)
    factors = [row["fos_wd_arc"] for row in run("wedge", [{**feature, "cohesion": c} for c in cohesions])]
    more = {}
    if on_dem:
        feature |= {"height": None, "face_angle": None, "face_az": 90, "wkt": outline(90, 5, 50, 16)}
        more = {"DEM": write_dem(tmp_path / "dem.tif", slope(90, 20 * FOOT, 21.801))}
    (row,) = run("probability", [feature], **more)
    assert row["pf_wedge"] == pytest.approx(share_under(np.interp(1, factors, cohesions), 22, 4), abs=0.02)


def test_a_dump_is_dry_only_in_the_dry_scenario():
    feature = {**UNIFORM, "ru": 0.6, "kh": 0.01, "fill_c_sd": 0.1}
    assert [run("probability", [feature], SCENARIO=each)[0]["pf_wedge"] for each in range(4)] == [1, 0, 1, 1]
