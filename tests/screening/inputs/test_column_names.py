"""Columns under the names that people give them."""

import geopandas
import pandas
import pytest
from cases import BLOCK, ROCK_MASS, WUDANG
from helpers import CRS, Log, run, wkt
from qgis.core import QgsProcessingException

from rockscreen import api
from rockscreen.screening.inputs.column_names import is_name_of, match_columns, read_columns
from rockscreen.screening.inputs.errors import InputError
from rockscreen.screening.jobs.input_columns import STANDARD_NAMES
from rockscreen.screening.mechanisms import INPUTS, SPREADS

pytestmark = pytest.mark.usefixtures("qgis")
SPECS = [*INPUTS.values(), *SPREADS]


def without(cells, *names):
    return {name: value for name, value in cells.items() if name not in names}


@pytest.mark.parametrize(
    ("column", "cell", "name", "value"),
    [
        ("cav_front (m)", 3.9, "cav_front", 3.9),
        ("Cavity depth (m)", 3.9, "cav_front", 3.9),
        ("Cavity depth, left (cm)", "39,5", "cav_left", 0.395),
        ("cav_front_mm", 3900, "cav_front", 3.9),
        ("Undercut (in)", 10, "cav_front", 0.254),
        ("Height in ft", 100, "height", 30.48),
        ("cohesion [MPa]", "0.07 MPa", "cohesion", 70),
        ("CohesionMPa", 0.07, "cohesion", 70),
        ("UCS (kPa)", 30_000, "ucs", 30),
        ("Su, psf", 1000, "cu", 47.88026),
        ("Density (t/m³)", 2, "unit_wt", 19.6133),
        ("unit_wt_kg_m3", 2000, "unit_wt", 19.6133),
        ("γ (kN/m3)", 19, "unit_wt", 19),
        ("Dip (deg)", 35, "dip", 35),
        ("Dip (0-90)", 35, "dip", 35),
        ("dip_rad", 0.5, "dip", 28.64789),
        ("Dip Direction", 180, "dip_dir", 180),
        ("DipDir", 180, "dip_dir", 180),
        ("Disturbance", 1, "disturb", 1),
        ("GSI (-)", 40, "gsi", 40),
        ("crack_fill (%)", 100, "crack_fill", 1),
        ("kh (g)", 0.1, "kh", 0.1),
        ("黏聚力（MPa）", 0.07, "cohesion", 70),
        ("坡高/m", 12, "height", 12),
        ("内摩擦角(度)", 22, "friction", 22),
        ("Cohesion c (MPa)", 0.07, "cohesion", 70),
        ("黏聚力c/kPa", 12, "cohesion", 12),
        ("内摩擦角φ/(°)", 22, "friction", 22),
        ("重度γ/(kN·m-3)", 19, "unit_wt", 19),
        ("Height H (ft)", 100, "height", 30.48),
        ("DIP_DIRECT", 180, "dip_dir", 180),
        ("Cohesion SD (MPa)", 0.01, "cohesion_sd", 10),
        ("cav_front_", 0.2, "cav_front_sd", 0.2),
    ],
)
def test_a_name_with_a_unit_or_a_synonym_is_read_and_logged(column, cell, name, value):
    found = read_columns("INPUT", {column: [cell, -9999]}, SPECS)
    assert list(found.readings) == [name]
    assert found.readings[name].values[0] == pytest.approx(value)
    assert found.readings[name].empty.tolist() == [False, True]
    assert [column in line and name in line for line in found.info] == [True]
    assert found.warnings == []


@pytest.mark.parametrize(
    ("column", "name"),
    [
        ("phi", "friction"),
        ("φ' (°)", "friction"),
        ("c", "cohesion"),
        ("c (kPa)", "cohesion"),
        ("D", "disturb"),
        ("density", "unit_wt"),
        ("cohesoin", "cohesion"),
        ("cav_frnt", "cav_front"),
        ("Cohesion (peak)", "cohesion"),
        ("cohesion (m)", "cohesion"),
        ("cohesion_M", "cohesion"),
        ("Cavity_dep", "cav_front"),
        ("units_ucs", "ucs"),
        ("Slope (%)", "face_angle"),
        ("Slope_pct", "face_angle"),
        ("groundwater", "wt_depth"),
        ("strike", "dip_dir"),
        ("结构面黏聚力", "cohesion"),
        ("坡高".encode("gbk").decode("latin-1"), "encoding"),
    ],
)
def test_an_unread_column_that_looks_like_an_input_is_named(column, name):
    found = match_columns("INPUT", [column], INPUTS.values(), STANDARD_NAMES)
    assert found.columns == {}
    assert [column in line and name in line for line in found.warnings] == [True]


def test_other_columns_pass_in_silence():
    own = ["fid", "id", "name", "remarks", "x", "y", "date", "Shape_Leng", "Shape_Area", "road_id", "side", "编号"]
    results = ["used_dip", "used_h", "susc", "fos_min", "hb_mb", "rf_retreat", "cohesion_sd", "water_fill", "fit_n"]
    specs = [spec for spec in INPUTS.values() if spec.name != "water_fill"]
    found = match_columns("INPUT", [*own, *results], specs, STANDARD_NAMES)
    assert (found.columns, found.info, found.warnings) == ({}, [], [])


def test_no_name_belongs_to_two_inputs():
    for spec in INPUTS.values():
        for name in (spec.name, *spec.synonyms):
            assert [other.name for other in INPUTS.values() if is_name_of(other, name)] == [spec.name]


def test_the_standard_name_wins_and_equals_stop_the_run():
    found = match_columns("INPUT", ["Cavity depth", "cav_front"], SPECS)
    assert found.columns == {"cav_front": "cav_front"}
    assert ["'Cavity depth' is not read" in line for line in found.warnings] == [True]
    with pytest.raises(InputError, match="'Cavity depth', 'Undercut depth' could each be cav_front"):
        match_columns("INPUT", ["Cavity depth", "Undercut depth"], SPECS)


def test_qgis_and_api_convert_alike():
    (expected,) = run("rockfall", [{**BLOCK, "cohesion": 40}])
    typed = {**without(BLOCK, "cav_front"), "Cavity depth (cm)": BLOCK["cav_front"] * 100, "c [MPa]": 0.04, "phi": 9}
    log = Log()
    (row,) = run("rockfall", [typed], log, COHESION='"c [MPa]"')
    with pytest.warns(api.RockScreenWarning) as warned:
        frame = api.rockfall(pandas.DataFrame([typed]), cohesion="c [MPa]")
    for name in ("fos_sl_eq", "fos_to_eq"):
        assert [row[name], frame[name][0]] == pytest.approx([expected[name]] * 2)
    assert [str(each.message) for each in warned] == log.warnings
    assert "'phi' is not read" in log.warnings[0]
    assert any("taking 1 MPa as 1000 kPa" in line for line in log.info)


def test_a_formula_is_not_converted_and_its_columns_count_as_read():
    log = Log()
    (row,) = run("rockfall", [{**BLOCK, "c (MPa)": 0.04}], log, COHESION='"c (MPa)" * 1000', FRICTION=25, SIGMA_C=2300)
    assert row["fos_sl_eq"] == pytest.approx(run("rockfall", [BLOCK], COHESION=40)[0]["fos_sl_eq"])
    assert log.warnings == []


def test_geology_is_matched_in_the_same_way():
    square = wkt("POLYGON", [(-50, -50), (50, -50), (50, 50), (-50, 50)])
    unit = {"UCS (kPa)": ROCK_MASS["ucs"] * 1000, "Disturbance": 1}
    feature = {**without(ROCK_MASS, "ucs", "disturb"), "wkt": wkt("POINT", [(0, 0)])}
    expected = run("hoekbrown", [{**ROCK_MASS, "disturb": 1}])[0]["fos_hb"]
    assert run("hoekbrown", [feature], GEOLOGY=[{"wkt": square, **unit}])[0]["fos_hb"] == pytest.approx(expected)
    slopes, units = (
        geopandas.GeoDataFrame([without(cells, "wkt")], geometry=geopandas.GeoSeries.from_wkt([shape]), crs=CRS)
        for cells, shape in ((feature, feature["wkt"]), (unit, square))
    )
    assert api.hoekbrown(slopes, geology=units)["fos_hb"][0] == pytest.approx(expected)


def test_a_unit_weight_that_is_a_density_is_unknown():
    clay = {"height": 10, "face_angle": 45, "cu": 25}
    right, wrong = run("undrained", [{**clay, "unit_wt": 19}, {**clay, "unit_wt": 1.9}])
    assert (right["susc"], wrong["susc"]) == ("high", "unknown")
    assert "looks like t/m³" in wrong["fos_note"]


@pytest.mark.parametrize("parameters", [{"DIP": "35/120"}, {"FACE_ANGLE": "1 / 1.5"}, {"DIP_DIR": "120-35"}])
def test_an_attitude_is_not_worked_out_as_a_formula(parameters):
    with pytest.raises(QgsProcessingException, match="looks like a dip with its direction"):
        run("fissure", [WUDANG], **parameters)
