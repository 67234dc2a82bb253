"""Where values come from, and what becomes of wrong ones."""

import math

import pytest
from cases import BLOCK, ROCK_MASS, WUDANG
from helpers import Log, layer_of, outline, run, slope, wkt, write_dem
from qgis.core import QgsProcessingException, QgsProperty

from rockscreen.screening.inputs.values import read_value
from rockscreen.screening.mechanisms import INPUTS

pytestmark = pytest.mark.usefixtures("qgis")


def factors(row):
    return {name: value for name, value in row.items() if name.startswith("fos_") and name != "fos_note"}


@pytest.mark.parametrize(
    ("name", "cell", "value"),
    [
        ("height", " 12.5 ", 12.5),
        ("height", "12,5", 12.5),
        ("height", "12,500", 12.5),  # 12 500 m is no height
        ("height", "12.5 m", 12.5),
        ("height", "１２．５", 12.5),
        ("height", "1,25E1", 12.5),
        ("dip", "25°", 25),
        ("dip", "25,5 º", 25.5),
        ("crest_ang", "−5", -5),
        ("kh", "0,050", 0.05),
        ("sigma_c", "2 300", 2300),
        ("sigma_c", "2\u00a0300,5 kPa", 2300.5),
        ("sigma_c", "2'300", 2300),
        ("sigma_c", "2,300.5", 2300.5),
        ("sigma_c", "2.300,5", 2300.5),
        ("water", " Blocked", 0),
        ("free_sides", "Front; Right", 3),
        ("free_sides", '{"front","left"}', 9),
        ("mechanisms", "Hoek-Brown and rockfall", 17),
    ],
)
def test_values_as_people_type_them(name, cell, value):
    assert read_value(INPUTS[name], cell) == value


@pytest.mark.parametrize("cell", [None, "", "  ", "n/a", "N/A", "NULL", -9999, "-9999.0", "−9999", math.nan])
def test_empty_cells(cell):
    assert math.isnan(read_value(INPUTS["height"], cell))


@pytest.mark.parametrize(
    ("name", "cell", "says"),
    [
        ("sigma_c", "2,300", "could be 2.3 or 2300"),
        ("height", "1 5", "not a number"),
        ("height", "12 ft", "not a number"),
        ("height", "10-12", "not a number"),
        ("height", True, "not a number"),
        ("height", math.inf, "out of range"),
        ("height", 0, "out of range"),
        ("ucs", 30000, "looks like kPa"),
        ("water", "wet", "one of blocked"),
        ("water", "dry,crack", "one of blocked"),
        ("free_sides", "front,top", "any of front"),
    ],
)
def test_wrong_values_are_named(name, cell, says):
    with pytest.raises(ValueError, match=f"{name}.*{says}"):
        read_value(INPUTS[name], cell)


@pytest.mark.parametrize(
    "value", [2.5, "2.5", "2,5", "depth", '"DEPTH"', '"half" * 2', "10 / 4", QgsProperty.fromField("depth")]
)
def test_one_box_takes_a_constant_a_field_or_a_formula(value):
    (expected,) = run("rockfall", [BLOCK])
    (row,) = run("rockfall", [{**BLOCK, "cav_front": 0.1, "depth": 2.5, "half": 1.25}], CAV_FRONT=value)
    assert factors(row) == factors(expected)
    assert row["cav_front"] == 0.1


def test_a_point_may_part_thousands_only_among_decimal_commas():
    plain, doubtful = (
        run("rockfall", [{**BLOCK, "sigma_c": c} for c in ("2.300", other)])[0] for other in ("1800.5", "1.800,5")
    )
    assert factors(plain) == factors(run("rockfall", [BLOCK], SIGMA_C=2.3)[0])
    assert (doubtful["susc"], "could be 2.3 or 2300" in doubtful["fos_note"]) == ("unknown", True)


def test_choices_need_no_quotes():
    rows = [run("fissure", [WUDANG], WATER=value)[0] for value in ("crack", "'crack'")]
    assert factors(rows[0]) == factors(rows[1]) == factors(run("fissure", [{**WUDANG, "water": "crack"}])[0])
    assert run("rockfall", [BLOCK], FREE_SIDES="front,left")[0]["used_free"] == "front,right,left"


def test_columns_in_any_letter_case_and_as_text():
    typed = {name.upper(): str(value).replace(".", ",") for name, value in BLOCK.items()}
    assert factors(run("rockfall", [typed])[0]) == factors(run("rockfall", [BLOCK])[0])


@pytest.mark.parametrize(
    ("parameters", "says"),
    [
        ({"FRICTION": 120}, "FRICTION.*out of range"),
        ({"FRICTION": "100 + 20"}, "FRICTION.*out of range"),
        ({"HEIGHT": "-3"}, "HEIGHT.*out of range"),
        ({"CAV_FRONT": "cavty"}, "CAV_FRONT.*no field cavty"),
        ({"CAV_FRONT": '"cavty" / 100'}, "CAV_FRONT.*no field cavty"),
        ({"COHESION": "70 +"}, "COHESION.*neither"),
        ({"COHESION": "NULL"}, "COHESION.*no value"),
        ({"FREE_SIDES": "'top'"}, "FREE_SIDES.*any of front"),
        ({"DEM": "/no/such/dem.tif"}, "DEM"),
    ],
)
def test_a_wrong_parameter_stops_the_run_by_name(parameters, says):
    with pytest.raises(QgsProcessingException, match=says):
        run("rockfall", [BLOCK], **parameters)


def test_without_any_cavity_rockfall_stops():
    with pytest.raises(QgsProcessingException, match=r"cav_front.*CAV_FRONT"):
        run("rockfall", [{name: value for name, value in BLOCK.items() if not name.startswith("cav_")}])


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"cav_front": None}, "cav_front missing"),
        ({"cav_front": -9999}, "cav_front missing"),
        ({"cav_front": "not assessed"}, "'not assessed'"),
        ({"cav_front": -1}, "cav_front -1 is out of range"),
        ({"cav_front": 6}, "as deep as the block"),
        ({"cav_left": 7.5}, "as deep as the block"),
        ({"cav_left": "?"}, "cav_left is not a number"),
        ({"cohesion": None}, "cohesion missing"),
        ({"sigma_c": None}, "sigma_c missing"),
        ({"dip": 95}, "dip 95 is out of range"),
        ({"dip_dir": None}, "dip_dir not given"),
        ({"height": None}, "height not given"),
        ({"free_sides": "top"}, "free_sides 'top'"),
    ],
)
def test_a_bad_feature_keeps_its_row_and_says_why(change, says):
    good = {**BLOCK, "cohesion": 70, "sigma_c": 2300}
    before, bad, after = run("rockfall", [good, {**good, **change}, good])
    assert [bad[name] for name in ("susc", "susc_rock", "susc_dry", "susc_wet", "susc_eq")] == ["unknown"] * 5
    assert set(factors(bad).values()) == {None}
    assert says in bad["fos_note"]
    assert factors(before) == factors(after) == factors(run("rockfall", [BLOCK])[0])


def test_a_formula_that_fails_on_a_feature_marks_only_that_one():
    good, bad, empty = run("rockfall", [{**BLOCK, "c": text} for text in ("35", "soft", None)], COHESION='"c" * 2')
    assert (good["susc"], bad["susc"], empty["susc"]) == ("moderate", "unknown", "unknown")
    assert "cohesion" in bad["fos_note"]


def test_other_empty_cells_take_their_defaults():
    _, row = run("rockfall", [{**BLOCK, "kh": 0.2, "unit_wt": 22, "cav_left": 1}, BLOCK])
    assert factors(row) == factors(run("rockfall", [BLOCK])[0])


def test_a_level_base_needs_no_directions():
    (row,) = run("rockfall", [{"height": 10, "block_len": 4, "block_wid": 5, "cav_front": 1, "dip": 0}])
    assert row["fos_to_dry"] == pytest.approx(16)


def test_the_order_of_sources_and_the_log(tmp_path):
    dem, log = write_dem(tmp_path / "dem.tif", slope()), Log()
    features = [{"wkt": outline(), "cav_front": 1, "Height": height} for height in (12, None)]
    assert [row["used_h"] for row in run("rockfall", features, log, DEM=dem, FRICTION=30)] == [12, 20]
    assert [row["used_h"] for row in run("rockfall", features, DEM=dem, HEIGHT=7)] == [7, 7]
    text = "\n".join(log.info)
    assert "height: column Height (1), DEM (1)" in text
    assert "friction: parameter (2)" in text
    assert "2 features: high 0, moderate" in text
    assert [("cohesion = 70" in line, "friction" in line) for line in log.warnings] == [(True, False)]
    quiet = Log()
    run("rockfall", features, quiet, DEM=dem, FRICTION=30, COHESION=50, SIGMA_C=3000)
    assert quiet.warnings == []


def test_a_dip_is_fitted_only_to_polygons(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(dip=15, dip_dir=90))
    (row,) = run("fissure", [{"wkt": wkt("POINT", [(0, -3)], 90)}], DEM=dem)
    assert (row["susc"], row["used_dip"]) == ("unknown", None)


def test_geology_gives_what_a_feature_lacks():
    def unit(west, east, **cells):
        return {"wkt": wkt("POLYGON", [(west, -50), (east, -50), (east, 50), (west, 50)]), **cells}

    units = layer_of(
        [unit(0, 200, UCS="25", gsi=35), unit(100, 120, UCS="50,0", gsi=35), unit(200, 300, UCS="hard", gsi=35)]
    )
    import processing

    in_degrees = {"INPUT": units, "TARGET_CRS": "EPSG:4326", "OUTPUT": "TEMPORARY_OUTPUT"}
    units = processing.run("native:reprojectlayer", in_degrees)["OUTPUT"]
    places = [(50, None), (110, None), (50, 50), (250, None), (900, None)]
    features = [{**ROCK_MASS, "gsi": None, "ucs": ucs, "wkt": wkt("POINT", [(x, 0)])} for x, ucs in places]
    plain, inlier, own, wrong, outside = run("hoekbrown", features, GEOLOGY=units)
    assert plain["fos_hb"] == run("hoekbrown", [ROCK_MASS])[0]["fos_hb"] < inlier["fos_hb"] == own["fos_hb"]
    assert (wrong["susc"], outside["susc"]) == ("unknown", "unknown")
    assert "'hard' in GEOLOGY" in wrong["fos_note"]
    with pytest.raises(QgsProcessingException, match="GEOLOGY has no column"):
        run("hoekbrown", features, GEOLOGY=[unit(0, 10, rock="granite")])
