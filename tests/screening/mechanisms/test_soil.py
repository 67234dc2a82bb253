"""The soil mechanism through Processing: published slopes, the DEM's benches, the road's load, and its probability."""

import math

import numpy as np
import pytest
from helpers import X0, Y0, Log, outline, process, rows_of, run, slope, to_face, wkt, write_dem
from scipy.stats import norm

pytestmark = pytest.mark.usefixtures("qgis")


def batter(horizontal):
    return math.degrees(math.atan(1 / horizontal))


def cut(height, face_angle, unit_wt, soil_c, soil_phi, **more):
    return {"kh": 0, **{name: value for name, value in locals().items() if name != "more"}, **more}


SOIL = {"unit_wt": 19, "soil_c": 8, "soil_phi": 30}
EMBANKMENT = {"height": 8, "face_angle": batter(1.5), **SOIL}
ROAD = {"surcharge": 20, "load_from": 1, "load_wid": 7}
FOOT, PSF = 0.3048, 0.3048 * 10 / 62.4  # a slope in feet and pounds, in units in which water weighs 10
FACTORS = ("fos_soil", "fos_so_eq", "fos_skin", "fos_sk_eq")
CASES = [
    (cut(10, batter(2), 20, 3, 19.6), "fos_soil", 0.985),
    (cut(20, batter(1.5), 18.82, 41.65, 15), "fos_soil", 1.404),
    (
        cut(50 * FOOT, batter(2), 1200 / 62.4, 300 * PSF, 30, wt_depth=10 * FOOT, firm_depth=25 * FOOT),
        "fos_soil",
        1.289,
    ),
    (cut(31, batter(4), 16, 12.5, 20, ru=0.35, firm_depth=7.75), "fos_soil", 1.335),
    (cut(10, batter(2), 20, 10, 20, firm_depth=0), "fos_soil", 1.378),
    (cut(100 * FOOT, batter(3), 20, 312 * PSF, 30, wt_depth=0, firm_depth=0), "fos_soil", 1.201),
    (cut(10, 30, 17, 10, 20), "fos_soil", 1.326),
    (cut(25, batter(3), 20, 25, 30, kh=0.432), "fos_so_eq", 0.991),
    (cut(10, 90, 20, 200, 0), "fos_soil", 3.831),
    (cut(10, 60, 20, 200, 0), "fos_soil", 5.247),
    (EMBANKMENT, "fos_soil", 1.573),
    ({**EMBANKMENT, "crest_ang": 15}, "fos_soil", 1.558),
    ({**EMBANKMENT, "wt_depth": 4}, "fos_soil", 1.389),
    ({**EMBANKMENT, **ROAD}, "fos_soil", 1.514),
    ({**EMBANKMENT, **ROAD, "wt_depth": 4, "kh": 0.1}, "fos_so_eq", 1.117),
    (cut(8, 65, 19, 20, 30, ru=0.3), "fos_soil", 1.105),
    (cut(50, 15, 17.8, 10, 20, skin_depth=6, skin_wet=1, water_wt=9.81), "fos_skin", 0.984),
    (cut(8, batter(1.5), 19, 4, 32, skin_wet=1), "fos_skin", 0.9001),
    (cut(8, batter(1.5), 19, 4, 32, skin_wet=0.5, kh=0.1), "fos_sk_eq", 0.9429),
]


@pytest.mark.parametrize("algorithm", ["soil", "screen"])
def test_reference_values(algorithm):
    """Their sources are in docs/methods/soil.md."""
    rows = run(algorithm, [inputs for inputs, _, _ in CASES])
    assert [row[name] for row, (_, name, _) in zip(rows, CASES)] == pytest.approx([c[2] for c in CASES], rel=0.001)
    assert [rows[k]["so_mode"] for k in (0, 2, 17)] == ["toe", "below-toe", "shallow"]
    assert [rows[k]["susc"] for k in (0, 2, 10, 17)] == ["high", "moderate", "low", "high"]
    assert rows[0]["why"] == "The soil slides (factor 0.99)"
    assert rows[17]["why"] == "The surface slips (factor 0.90)"
    assert all(row["fos_fail"] == min(row[name] for name in FACTORS) for row in rows)


def test_what_is_assumed_is_said():
    log, bare = Log(), {name: value for name, value in EMBANKMENT.items() if name != "unit_wt"}
    features = [EMBANKMENT, {**EMBANKMENT, "ru": 0}, {**EMBANKMENT, "wt_depth": 20}, bare, {**bare, "face_angle": 70}]
    rows = run("screen", features, log)
    assert [row["unchecked"] for row in rows[:3]] == ["water", None, None]
    assert ["taken as dry" in (row["fos_note"] or "") for row in rows[:3]] == [True, False, False]
    assert "rock's" in rows[3]["fos_note"]
    assert "tension crack" in rows[4]["fos_note"]
    assert len([text for text in log.warnings if "rock's" in text]) == 1


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"soil_c": None}, "soil_c missing"),
        ({"soil_phi": "firm"}, "soil_phi"),
        ({"ru": 35}, "ru"),
        ({"wt_depth": -1}, "wt_depth"),
        ({"height": None}, "height"),
        ({"soil_c": 0, "soil_phi": 0}, "both 0"),
        ({"crest_ang": 40}, "steeper than the face"),
    ],
)
def test_a_bad_value_makes_only_its_feature_unknown(change, reason):
    bad, good = run("screen", [{**EMBANKMENT, **change}, EMBANKMENT])
    assert (bad["susc"], bad["fos_soil"], good["susc"]) == ("unknown", None, "low")
    assert reason in bad["why"]


def test_a_layer_without_its_inputs_gets_none_of_its_columns():
    (row,) = run("screen", [{"height": 10, "face_angle": 45, "cu": 60, "ru": 0.2}])
    assert not {*FACTORS, "so_mode", "susc_soil"} & row.keys()
    assert "soil" in row["unchecked"]


def profile(points, azimuth=90.0):
    """Ground through (metres behind the toe, height), with its toe at the origin."""
    return lambda east, north: 500 + np.interp(-to_face(azimuth, east, north)[1], *np.transpose(points))


LIFT = 6 / math.tan(math.radians(55))
BENCHED = [(0, 0), (LIFT, 6), (LIFT + 6, 6), (2 * LIFT + 6, 12)]


@pytest.mark.parametrize("azimuth", [90, 217])
def test_each_lift_of_a_benched_slope_is_run(tmp_path, azimuth):
    """As one plane it has 1.202, and the lower lift 1.144."""
    dem, run_of = write_dem(tmp_path / "dem.tif", profile(BENCHED, azimuth), 0.25, 60), BENCHED[-1][0]
    whole = {**SOIL, "height": 12, "face_angle": batter(run_of / 12), "crest_ang": 0}
    ends = [(0, 0), (0, -run_of)]
    lines = [{**whole, "wkt": wkt("LINESTRING", own, azimuth)} for own in (ends, ends[::-1], [(0, 0), (30, 0)])]
    outputs = process("soil", INPUT=lines, DEM=dem, LINES="TEMPORARY_OUTPUT")
    rows = rows_of(outputs["OUTPUT"])
    assert [row["fos_soil"] for row in rows] == pytest.approx([1.144, 1.144, 1.202], rel=0.02)
    assert "a lift" in rows[0]["fos_note"]
    heights = [point.z() for point in rows_of(outputs["LINES"])[0]["geometry"].vertices()]
    assert [height - 500 for height in heights[:: len(heights) - 1]] in [
        pytest.approx([z, z + 6], abs=0.2) for z in (0, 6)
    ]

    (mapped,) = run("soil", [{**SOIL, "wkt": outline(azimuth, 30, run_of)}], DEM=dem)
    assert mapped["fos_soil"] == pytest.approx(1.144, rel=0.025)


def test_the_one_steep_lift_of_many_is_found(tmp_path):
    points = [(0.0, 0.0)]
    for angle in (35, 35, 35, 35, 35, 55, 35, 35):
        x, z = points[-1]
        points += [(x + 6 / math.tan(math.radians(angle)) + bench, z + 6) for bench in (0, 6)]
    dem, length = write_dem(tmp_path / "dem.tif", profile(points), 1, 130), points[-2][0]
    whole = {**SOIL, "height": 48, "face_angle": batter(length / 48), "crest_ang": 0}
    (row,) = run("soil", [{**whole, "wkt": wkt("LINESTRING", [(0, 0), (0, -length)], 90)}], DEM=dem)
    assert row["fos_soil"] == pytest.approx(1.144, rel=0.02)


def test_a_measured_plane_slope_gives_the_factors_of_its_table_row(tmp_path):
    rng, even = np.random.default_rng(0), slope(140, 8, batter(1.5))
    dem = write_dem(tmp_path / "dem.tif", lambda east, north: even(east, north) + rng.normal(0, 0.02, east.shape))
    (expected,) = run("soil", [EMBANKMENT])
    for shape in (wkt("POINT", [(0, 0)], 140), wkt("POINT", [(0, 6)], 140), outline(140, 20, 12, 12)):
        (row,) = run("soil", [{**SOIL, "wkt": shape}], DEM=dem)
        assert [row[name] for name in FACTORS] == pytest.approx([expected[name] for name in FACTORS], rel=0.03)


def test_the_shallow_slip_is_on_the_ground_under_the_feature(tmp_path):
    dem, wet = write_dem(tmp_path / "dem.tif", slope(90, 8, 35)), {**SOIL, "soil_c": 3, "skin_wet": 1}
    face, terrace = run("soil", [{**wet, "wkt": outline(90, 20, 8, out)} for out in (10, -2)], DEM=dem)
    assert (face["susc"], face["so_mode"]) == ("high", "shallow")
    assert terrace["fos_skin"] is None
    assert terrace["fos_soil"] == pytest.approx(face["fos_soil"], rel=0.02)


def test_an_even_hillside_can_fail_but_is_never_low(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda east, north: 500 + east * math.tan(math.radians(7)))
    layer = {"wkt": outline(), "unit_wt": 18, "soil_c": 0, "skin_wet": 1, "kh": 0}
    weak, strong = run("soil", [{**layer, "soil_phi": 12}, {**layer, "soil_phi": 35}], DEM=dem)
    assert weak["fos_skin"] == pytest.approx(8 / 18 * math.tan(math.radians(12)) / math.tan(math.radians(7)), rel=0.01)
    assert (weak["susc"], strong["susc"]) == ("high", "unknown")


def test_the_road_loads_the_sections_below_it(tmp_path):
    ground = profile([(-16.5, -8), (-4.5, 0), (4.5, 0), (16.5, 8)])
    dem, road = write_dem(tmp_path / "dem.tif", ground, 0.5), [{"wkt": f"LINESTRING ({X0} {Y0 - 5}, {X0} {Y0 + 5})"}]
    sections = process("sections", ROAD=road, DEM=dem, DISTANCE=40)["OUTPUT"]

    def factors(**given):
        rows = run("screen", sections, DEM=dem, **{name.upper(): value for name, value in SOIL.items()}, **given)
        return {row["position"]: row["fos_soil"] for row in rows}

    (traffic,) = run("soil", [{**EMBANKMENT, **ROAD, "surcharge": 12}])
    assert factors() == pytest.approx({"above": 1.573, "below": traffic["fos_soil"]}, rel=0.005)
    assert factors(SURCHARGE=20) == pytest.approx({"above": 1.573, "below": 1.514}, rel=0.005)
    assert factors(SURCHARGE=0) == pytest.approx({"above": 1.573, "below": 1.573}, rel=0.005)
    assert factors(SURCHARGE=20, LOAD_FROM=1, LOAD_WID=7) == pytest.approx({"above": 1.514, "below": 1.514}, rel=0.005)


def test_strengths_and_water_come_from_the_geology():
    unit = {"wkt": outline(0, 100, 100, 50), **SOIL, "wt_depth": 4}
    (row,) = run("screen", [{"wkt": wkt("POINT", [(0, 0)]), "height": 8, "face_angle": batter(1.5)}], GEOLOGY=[unit])
    assert row["fos_soil"] == pytest.approx(1.389, rel=0.001)


def test_the_probability_is_that_of_the_cohesion_at_which_it_fails():
    """ACADS 1(a) has a factor of 1 at 3.241 kPa. Its water counts in every scenario but the dry one."""
    acads = cut(10, batter(2), 20, 4, 19.6, soil_c_sd=1, skin_depth=0.1)
    zeta = math.sqrt(math.log(1 + 1 / 16))
    expected = norm.cdf(math.log(3.241 / 4) / zeta + zeta / 2)
    features = [acads, {**acads, "ru": 0.3}]
    found = [[row["pf_soil"] for row in run("probability", features, SCENARIO=each)] for each in range(4)]
    assert np.transpose(found) == pytest.approx(np.array([[expected] * 4, [1, expected, 1, 1]]), abs=0.005)


def test_the_probability_counts_the_lifts_and_the_shallow_slip(tmp_path):
    dem, length = write_dem(tmp_path / "dem.tif", profile(BENCHED), 0.25, 60), BENCHED[-1][0]
    whole = {**SOIL, "soil_c_sd": 2, "kh": 0, "height": 12, "face_angle": batter(length / 12), "skin_depth": 0.1}
    whole |= {"crest_ang": 0, "wkt": wkt("LINESTRING", [(0, 0), (0, -length)], 90)}
    (benched,), (plane,) = run("probability", [whole], DEM=dem), run("probability", [whole])
    cohesions = np.linspace(4, 8, 41)
    factors = [row["fos_soil"] for row in run("soil", [{**whole, "soil_c": c} for c in cohesions], DEM=dem)]
    zeta = math.sqrt(math.log(1 + 1 / 16))
    expected = norm.cdf(math.log(np.interp(1, factors, cohesions) / 8) / zeta + zeta / 2)
    assert benched["pf_soil"] == pytest.approx(expected, abs=0.005)
    assert plane["pf_soil"] < expected / 2

    # Saturated, the shallow slip has 0.9001 with 4 kPa, and 1 with 4.876.
    (row,) = run("probability", [cut(3, batter(1.5), 19, 4, 32, skin_wet=1, soil_c_sd=1)])
    assert row["pf_soil"] == pytest.approx(norm.cdf(math.log(4.876 / 4) / zeta + zeta / 2), abs=0.005)
