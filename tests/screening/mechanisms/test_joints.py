"""The joints through Processing and the api. Their mechanics are tested with the kernels."""

import geopandas
import numpy as np
import pandas
import pytest
from cases import BLOCK, CLAY, ROCK_MASS, WUDANG
from helpers import CRS, X0, Y0, Log, outline, process, rows_of, run, slope, to_face, wkt, write_dem
from qgis.core import QgsApplication, QgsProcessingException

from rockscreen import api
from rockscreen.kernels.joint_sets import scattered
from rockscreen.screening.mechanisms import MECHANISM_NAMES

pytestmark = pytest.mark.usefixtures("qgis")

CUT = {"height": 20, "face_angle": 65, "face_az": 185, "crest_ang": 10, "unit_wt": 26}
FACE = {"height": 20, "face_angle": 60, "face_az": 180, "unit_wt": 26}


def sets(*planes, **cells):
    return [{"dip": dip, "dip_dir": direction, **cells} for dip, direction in planes]


WEDGE = sets((45, 105), (70, 235), jt_phi=30, jt_c=25)


def values(row, *names):
    return [row[name] for name in names]


def test_a_wedge_with_water_an_earthquake_and_limits():
    cuts = [CUT, CUT | {"jt_fill": 1}, CUT | {"jt_fill": 1, "jt_persist": 10}, CUT | {"jt_fill": 1, "crack_x": 5}]
    rows = run("joints", [*cuts, CUT | {"crest_ang": 35, "jt_fill": 0}], JOINT_SETS=WEDGE, KH=0.1)
    assert [row["fos_jwedge"] for row in rows] == pytest.approx([2.1166, 1.4715, 4.3962, 1.1740, 1.9555], abs=5e-5)
    assert [row["jt_volume"] for row in rows] == pytest.approx([1681.9, 1681.9, 15.39, 1005.0, 6297.6], rel=3e-4)
    assert values(rows[0], "fos_jt_dry", "fos_jt_eq") == pytest.approx([2.2088, 1.8211], abs=5e-5)
    assert values(rows[0], "jt_mode", "jt_sets", "fos_mode", "susc") == ["wedge", "J1,J2", "joints eq", "low"]
    assert values(rows[0], "fos_jplane", "fos_jtopp", "jt_formed", "jt_fails") == [None] * 4
    assert values(rows[3], "susc_joint", "fos_mode") == ["moderate", "joints wedge"]
    assert rows[3]["why"] == "Too little margin against sliding of a wedge when wet (factor 1.17)"


@pytest.mark.parametrize(
    ("cut", "joints", "expected", "why"),
    [
        (
            {"height": 10, "face_angle": 70, "face_az": 160, "jt_fill": 0, "kh": 0},
            sets((45, 195), (70, 105), jt_phi=30),
            {"fos_jwedge": "0.7123", "jt_mode": "wedge"},
            "A wedge slides out (factor 0.71)",
        ),
        (
            {"height": 10, "face_angle": 70, "face_az": 180, "jt_fill": 0, "kh": 0.2365},
            sets((50, 119), (50, 241), jt_phi=35),
            {"fos_jwedge": "1.6325", "fos_jt_eq": "1.000"},
            "Too little margin against sliding of a wedge in an earthquake (factor 1.00)",
        ),
        (
            {"height": 10, "face_angle": 70, "face_az": 180, "jt_fill": 1},
            sets((65, 150), (65, 210), jt_phi=30, jt_c=10),
            {"fos_jt_dry": "1.3440", "fos_jwedge": "0.0000", "jt_mode": "lift-off"},
            "A wedge lifts off its joints when wet (factor 0.00)",
        ),
        (
            FACE | {"face_angle": 70, "crest_ang": 10, "kh": 0.1},
            sets((40, 195), jt_phi=30, jt_c=25),
            {"fos_jt_dry": "0.9049", "fos_jplane": "0.7484", "fos_jt_eq": "0.7570", "jt_sets": "J1"},
            "A slab slides on a joint when wet (factor 0.75)",
        ),
        (
            FACE | {"kh": 0.1, "jt_space": 2},
            sets((70, 0), (20, 180), jt_phi=35),
            {"fos_jtopp": "0.7483", "fos_jt_eq": "0.7240", "jt_mode": "block"},
            "Columns topple in an earthquake (factor 0.72)",
        ),
        (
            FACE | {"kh": 0},
            sets((70, 0), jt_phi=35, jt_space=2, jt_tens=5000),
            {"fos_jtopp": "1.9405", "jt_mode": "flexural"},
            "Holds against toppling of layers (factor 1.94)",
        ),
        (  # Alejano and Alonso: 0.76
            {"height": 9.85, "face_angle": 58.65, "face_az": 180, "kh": 0},
            sets((64, 0), (26, 180), jt_phi=31, jt_space=1.6),
            {"fos_jtopp": "0.765", "susc": "high"},
            "Columns topple (factor 0.77)",
        ),
        (  # Pritchard and Savigny: 0.76. The feature's own bedding is the only set.
            {"height": 30.5, "face_angle": 78, "face_az": 180, "dip": 60, "dip_dir": 0, "friction": 39}
            | {"jt_space": 5.08, "kh": 0},
            None,
            {"fos_jtopp": "0.772", "jt_sets": "bedding", "fos_mode": "joints toppling"},
            "Layers bend and topple (factor 0.77)",
        ),
    ],
)
def test_each_way_of_failing(cut, joints, expected, why):
    (row,) = run("joints", [cut], JOINT_SETS=joints)
    for name, text in expected.items():
        assert (f"{row[name]:.{len(text) - 2}f}" if text[0].isdigit() else row[name]) == text, name
    assert row["why"] == why


def test_scatter_makes_a_slope_moderate_whose_mean_planes_hold():
    cuts = [CUT | {"crest_ang": 0, "jt_scatter": scatter} for scatter in (10, 2, None)]
    rows = run("joints", cuts, JOINT_SETS=sets((45, 105), (70, 235)), JT_PHI=30, JT_FILL=0, KH=0)
    assert values(rows[0], "fos_jwedge", "jt_formed", "jt_fails") == pytest.approx([1.4353, 1, 0.115], abs=0.015)
    assert [(row["susc"], row["jt_fails"]) for row in rows[1:]] == [("low", 0), ("low", None)]
    assert rows[0]["susc"] == "moderate"
    assert "of the scattered joints form a wedge or slab that slides" in rows[0]["why"]


def test_scattered_joints_that_could_topple_are_noted():
    (row,) = run("joints", [FACE], JOINT_SETS=sets((70, 25), jt_phi=30, jt_scatter=12))
    assert row["fos_jtopp"] is None
    assert "lean enough to topple" in row["fos_note"]


def test_a_sets_own_value_comes_before_the_features_and_the_geologys():
    table = [{"dip": 40, "dip_dir": 180, "jt_phi": 40, "jt_domain": "a"}, {"dip": 40, "dip_dir": 180, "jt_domain": "b"}]
    cuts = [FACE | {"wkt": outline(), **cells} for cells in ({"jt_domain": "a"}, {"jt_phi": 30}, {})]
    units = [{"wkt": outline(length=500, width=500, out=250), "jt_phi": 20, "jt_domain": "B"}]
    rows = run("joints", cuts, JOINT_SETS=table, GEOLOGY=units)
    expected = np.tan(np.radians([40, 30, 20])) / np.tan(np.radians(40))
    assert [row["fos_jt_dry"] for row in rows] == pytest.approx(expected)
    assert "jt_phi not used: every set has its own" in rows[0]["fos_note"]


def test_domains():
    table = [*sets((20, 180), jt_domain=None), *sets((50, 180), jt_domain=1), *sets((70, 0), jt_domain=2)]
    cuts = [FACE | {"jt_domain": domain, "zone": "2"} for domain in ("1", " 2.0", "3", None)]
    given = {"JOINT_SETS": table, "JT_PHI": 35, "JT_FILL": 0}
    rows = run("joints", cuts, **given)
    assert [values(row, "jt_mode", "jt_sets", "susc") for row in rows] == [
        ["plane", "J2", "high"],
        ["block", "J2", "high"],
        ["plane", "J1", "low"],
        ["plane", "J1", "unknown"],
    ]
    assert "does not name this jt_domain" in rows[2]["fos_note"]
    assert "no jt_domain" in rows[3]["why"]
    for domain in ("zone", '"zone"', "2", 2, "'2'", "to_int(zone)"):
        assert run("joints", cuts[:1], JT_DOMAIN=domain, **given)[0]["jt_mode"] == "block", domain
    assert run("joints", cuts[:1], JT_DOMAIN="zoen", **given)[0]["susc"] == "unknown"
    frame = pandas.DataFrame(cuts)
    for domain in ("zone", 2, [2.0] * 4):
        found = api.joints(frame, joint_sets=pandas.DataFrame(table), jt_phi=35, jt_domain=domain)
        assert set(found["jt_mode"]) == {"block"}


def test_a_missing_or_impossible_value_makes_only_its_feature_unknown():
    table = [*sets((45, 105), (70, 235), jt_domain="good"), *sets((45, 105), jt_domain="bad", jt_c="high")]
    good = CUT | {"jt_domain": "good", "jt_phi": 40}
    wrong = {
        "jt_phi missing or empty, for the set J1": {"jt_phi": None},
        "jt_fill 50 is out of range": {"jt_fill": 50},
        "face_az not given": {"face_az": None},
        "crest_ang is as steep as the face": {"crest_ang": 70},
        "jt_c is not a number: 'high' in row 3 of JOINT_SETS": {"jt_domain": "bad"},
        "JOINT_SETS has no set for this jt_domain": {"jt_domain": "other"},
        "jt_domain missing or empty": {"jt_domain": None},
    }
    first, *rows = run("joints", [good, *(good | cells for cells in wrong.values())], JOINT_SETS=table)
    assert first["susc"] == "low"
    for row, reason in zip(rows, wrong):
        assert values(row, "susc", "fos_jwedge", "jt_sets") == ["unknown", None, None]
        assert reason in row["why"]
    with pytest.raises(QgsProcessingException, match="Give JOINT_SETS"):
        run("joints", [good])


def test_an_unreadable_set_leaves_only_high_certain():
    table = sets((45, 105), (70, 235), (120, 180), jt_phi=40)
    rows = run("joints", [CUT, CUT | {"face_az": 105}], JOINT_SETS=table)
    assert [row["susc"] for row in rows] == ["unknown", "high"]
    assert "row 3 of JOINT_SETS could not be read" in rows[0]["why"]


def test_screen_runs_the_joints_on_rock_and_only_when_asked():
    features = [ROCK_MASS | {"face_az": 185}, CLAY, WUDANG, BLOCK]
    before = run("screen", features)
    assert [name for name in before[0] if "jt_" in name or "joint" in name or "fos_j" in name] == []
    assert "susc_joint" not in api.screen(pandas.DataFrame(features), all_columns=True, sigma_c=2300)
    assert "joints" in before[0]["unchecked"]
    rows = run("screen", features, JOINT_SETS=WEDGE)
    assert [row["susc_joint"] is not None for row in rows] == [True, False, True, True]
    assert "joints" not in rows[0]["unchecked"]
    assert "the bedding is not one of the sets" in rows[3]["fos_note"]


def test_beds_that_may_topple_are_not_lost_between_the_bedding_slide_and_the_joints():
    beds = FACE | {"face_az": 185, "dip": 70, "dip_dir": 5}
    for given, susc in (({}, "unknown"), ({"FRICTION": 30}, "high")):
        assert run("screen", [beds], JOINT_SETS=WEDGE, **given)[0]["susc"] == susc


def test_a_class_that_rests_on_thin_layers_says_so():
    gentle = [FACE | {"face_angle": 26, "crest_ang": 20, "jt_space": spacing} for spacing in (None, 2)]
    thin, thick = run("joints", gentle, JOINT_SETS=sets((88, 0), (10, 180), jt_phi=35))
    assert (thin["susc"], "give jt_space" in thin["fos_note"]) == ("high", True)
    assert (thick["susc"], "give jt_space" in thick["fos_note"]) == ("low", False)


def test_a_vast_wedge_is_drawn_only_where_it_gives_concern():
    cuts = [FACE | {"wkt": wkt("POINT", [(0, 0)]), "jt_phi": friction} for friction in (35, 10)]
    outputs = process("joints", INPUT=cuts, JOINT_SETS=sets((20, 140), (20, 220)), LINES="TEMPORARY_OUTPUT")
    assert [row["susc"] for row in rows_of(outputs["OUTPUT"])] == ["low", "high"]
    assert [line["susc"] for line in rows_of(outputs["LINES"])] == ["high"]


def test_a_later_step_keeps_the_reason():
    first = process("joints", INPUT=[FACE | {"ucs": 90, "gsi": 70, "mi": 20}], JOINT_SETS=sets((70, 0), jt_phi=35))
    assert run("hoekbrown", first["OUTPUT"])[0]["why"] == rows_of(first["OUTPUT"])[0]["why"]


def test_readings_are_grouped_and_the_api_agrees(tmp_path):
    rng = np.random.default_rng(0)
    planes = [
        scattered(*np.array([*plane, 8.0]), *rng.random((2, n))) for plane, n in (((45, 105), 40), ((70, 235), 30))
    ]
    path, log = tmp_path / "readings.txt", Log()
    path.write_text("".join(f"{direction:.0f}\t{dip:.0f}\n" for dip, direction in np.hstack(planes).T))
    (row,) = run("joints", [CUT], log, JOINT_SETS=str(path), CONVENTION=1, JT_PHI=30, JT_C=25)
    assert "JOINT_SETS: sets found (2)" in "\n".join(log.info)
    assert values(row, "fos_jt_dry", "jt_formed") == pytest.approx([2.2088, 1], rel=0.1)
    found = api.screen(pandas.DataFrame([CUT]), joint_sets=path, convention="dipdir_dip", jt_phi=30, jt_c=25).iloc[0]
    names = "fos_jwedge", "fos_jt_eq", "jt_sets", "jt_fails", "why"
    assert values(found, *names) == values(row, *names)
    with pytest.raises(api.InputError, match="no input called joint_sets"):
        api.hoekbrown(pandas.DataFrame([ROCK_MASS]), joint_sets=path)


def test_a_slope_from_the_dem_and_one_too_narrow_for_it(tmp_path):
    feature = [{"wkt": wkt("LINESTRING", [(0, -15), (0, 25)], 185)}]
    dem = write_dem(tmp_path / "dem.tif", slope(185, 20, 65, crest=10), cell=0.5, half=80)
    (row,) = run("joints", feature, DEM=dem, JOINT_SETS=WEDGE, UNIT_WT=26)
    assert row["fos_jt_dry"] == pytest.approx(2.2088, rel=0.03)

    dem = write_dem(tmp_path / "coarse.tif", slope(185, 8, 85), cell=4)
    (row,) = run("joints", feature, DEM=dem, JOINT_SETS=sets((78, 185), jt_phi=35))
    assert row["used_face"] < 78
    assert (row["susc"], "give face_angle" in row["why"]) == ("unknown", True)


@pytest.mark.parametrize("persistence", [None, 12])
def test_lines_lie_on_the_joints_and_end_on_the_ground(persistence):
    planes = {"wedge": [(45, 105), (70, 235)], "plane": [(40, 200)], "flexural": [(70, 5)]}
    table = [row for mode, own in planes.items() for row in sets(*own, jt_domain=mode, jt_phi=30, jt_c=25)]
    cuts = [CUT | {"wkt": wkt("POINT", [(0, 0)]), "jt_domain": mode, "jt_persist": persistence} for mode in planes]
    outputs = process("screen", INPUT=cuts, JOINT_SETS=table, LINES="TEMPORARY_OUTPUT")
    lines, rows = rows_of(outputs["LINES"]), rows_of(outputs["OUTPUT"])
    assert [line["jt_mode"] for line in lines] == list(planes)
    assert [line["fos"] for line in lines] == [rows[0]["fos_jwedge"], rows[1]["fos_jplane"], rows[2]["fos_jtopp"]]
    for line, on_joints in zip(lines, ([(0, 1, 2, 3), (3, 4, 5, 6, 7)], [(0, 1)], [(1, 2)])):
        east, north, z = np.array([[own.x() - X0, own.y() - Y0, own.z()] for own in line["geometry"].vertices()]).T
        for (dip, direction), points in zip(planes[line["jt_mode"]], on_joints):
            level = z + np.tan(np.radians(dip)) * to_face(direction, east, north)[1]
            assert np.ptp(level[list(points)]) < 0.01
        out = to_face(185, east, north)[1]
        ground = 20 - out * np.tan(np.radians(np.where(out > 0, 65, 10)))
        assert (z - ground)[[0, 2]] == pytest.approx([0, 0], abs=0.01)


def test_probability_samples_the_scatter_and_each_sets_own_strength():
    table = sets((35, 180), jt_phi=40)
    given = {"JT_FILL": 0, "SCENARIO": 1, "SAMPLES": 2048}
    (row,) = run("probability", [FACE], JOINT_SETS=[table[0] | {"jt_scatter": 10}], **given)
    assert values(row, "pf_joint", "pf_mode") == [pytest.approx(0.245, abs=0.01), "joints"]
    assert row["pf_note"] is None
    rows = run("probability", [FACE | {"jt_phi_sd": sd} for sd in (5, 2.5)], JOINT_SETS=table, **given)
    assert [row["pf_joint"] for row in rows] == pytest.approx([0.16, 0.022], abs=0.005)  # one and two SD down
    assert rows[0]["pf_input"] == "jt_phi"
    bedded = FACE | {"dip": 35, "dip_dir": 180, "friction": 40, "friction_sd": 5, "mechanisms": "joints", "jt_space": 1}
    assert run("probability", [bedded], **given)[0]["pf_joint"] == pytest.approx(0.16, abs=0.005)


def test_no_features():
    frame = geopandas.GeoDataFrame(pandas.DataFrame([CUT]).iloc[:0], geometry=[], crs=CRS)
    found, lines = api.joints(frame, joint_sets=pandas.DataFrame(WEDGE), lines=True)
    assert (len(found), len(lines), "jt_fails" in found) == (0, 0, True)


def test_the_survey_form_asks_only_for_the_joints_own_inputs():
    layer = process("template", CRS=CRS, MECHANISMS="joints")["OUTPUT"]
    names = layer.fields().names()
    assert {"jt_domain", "jt_phi", "jt_fill", "face_az"} <= set(names)
    assert not {"dip", "slide_wid", "lateral_limit"} & set(names)
    domain = layer.fields().field("jt_domain")
    assert (domain.isNumeric(), domain.constraints().constraintExpression()) == (False, "")


@pytest.mark.parametrize("name", ["screen", "probability"])
def test_advanced_parameters_are_grouped_by_mechanism(name):
    parameters = QgsApplication.processingRegistry().algorithmById(f"rockscreen:{name}").parameterDefinitions()
    groups = {own.name(): own.description().split(":")[0] for own in parameters}
    listed = [group for group in groups.values() if group in MECHANISM_NAMES]
    assert listed == sorted(listed, key=MECHANISM_NAMES.index)
    assert values(groups, "JOINT_SETS", "JT_PHI", "CRACK_X", "GSI") == ["joints", "joints", "fissure", "hoekbrown"]
    assert groups["HEIGHT"] not in MECHANISM_NAMES
