"""An output remembers its inputs: a chain of steps gives what its last step gives alone."""

import geopandas
import numpy as np
import pytest
from cases import BLOCK, CLAY, DUMP, ROCK_MASS
from helpers import Log, field_data, layer_of, outline, process, rows_of, run, slope, wkt, write_dem
from qgis.core import (
    QgsGeometry,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterFeatureSource,
    QgsVectorLayer,
)

from rockscreen import api
from rockscreen.plugin.example.files import write
from rockscreen.screening.catalogue.record import VERSION

pytestmark = pytest.mark.usefixtures("qgis")

STRONG = {"COHESION": 300, "FRICTION": 35, "SIGMA_C": 9000, "KH": 0.02, "WATER": "crack"}
SETS = [{"dip": 55, "dip_dir": 50, "jt_phi": 30}, {"dip": 60, "dip_dir": 135, "jt_phi": 34, "name": "节理 2"}]
UNIT = {"wkt": outline(length=500, width=500, out=250)}
TOP = {"wkt": outline(), "cav_front": 1.0}


@pytest.fixture(scope="module")
def cliff(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("dem") / "cliff.tif", slope(angle=75, dip=8, dip_dir=100), half=60)


def step(name, layer, feedback=None, **parameters):
    return process(name, feedback, INPUT=layer, **parameters)["OUTPUT"]


def record(row):
    return "".join(row.get(f"rs_input{piece}") or "" for piece in range(1, 8))


def results(row):
    starts = ("fos_", "susc", "pf_", "fc_", "used_", "jt_mode", "jt_sets", "unchecked")
    return {key: value for key, value in row.items() if key.startswith(starts) and not key.endswith("_note")}


def assert_same(chained, alone):
    assert len(chained) == len(alone)
    for one, other in zip(chained, alone):
        assert results(other)["susc"]
        assert {key: one[key] for key in results(other)} == pytest.approx(results(other), rel=1e-5)


def edit(layer, **cells):
    (feature,) = layer.getFeatures()
    changes = {layer.fields().indexOf(name): value for name, value in cells.items()}
    assert layer.dataProvider().changeAttributeValues({feature.id(): changes})
    return layer


def test_the_record_names_each_value_its_source_the_version_and_the_settings(cliff):
    geology = [{**UNIT, "friction": 31}]
    (row,) = run("probability", [TOP], DEM=cliff, COHESION=42.5, GEOLOGY=geology, FRICTION_SD=2, SAMPLES=16)
    parts = dict(part.partition(": ")[::2] for part in record(row).split("; "))
    assert f"v{VERSION}" in parts
    assert (parts["parameter"], parts["column"]) == ("cohesion=42.5 friction_sd=2", "cav_front")
    assert (parts["GEOLOGY"], parts["outline"]) == ("friction=31", "block_len block_wid")
    assert {"height", "dip", "face_angle"} <= set(parts["DEM"].split())
    assert {"unit_wt=25", "sigma_c=2300", "water=drained"} <= set(parts["default"].split())
    assert {"weight_model=0", "probability.samples=16"} <= set(parts["with"].split())


@pytest.mark.parametrize(
    ("last", "own"),
    [
        *((name, {}) for name in ("screen", "rockfall", "fissure", "forecast", "joints", "hoekbrown")),
        ("probability", {"FRICTION_SD": 4, "SAMPLES": 16}),
    ],
)
@pytest.mark.parametrize("attitudes", [None, [{"wkt": wkt("POINT", [(0, 0)]), "dip": 12, "dip_dir": 80}]])
def test_a_later_step_needs_none_of_the_first_ones_inputs(cliff, last, own, attitudes):
    given = {"DEM": cliff, "GEOLOGY": [{**UNIT, "unit_wt": 23, "ucs": 30, "gsi": 40}], "ATTITUDES": attitudes, **STRONG}
    given |= {"JOINT_SETS": SETS, "MI": 9, "CAV_RIGHT": '"cav_front" / 2', "WEIGHT_MODEL": 1}
    first = step("screen", [TOP], **given)
    alone = run(last, [TOP], **given, **own)
    twice = step("screen", first)
    for layer in (first, twice):
        chained = run(last, layer, **own)
        if last not in ("screen", "probability"):  # the results of the other mechanisms still count
            mine = [
                key for key in results(alone[0]) if key not in ("susc", "unchecked", "fos_min", "fos_mode", "fos_fail")
            ]
            assert {key: chained[0][key] for key in mine if alone[0][key] is not None} == pytest.approx(
                {key: alone[0][key] for key in mine if alone[0][key] is not None}, rel=1e-5
            )
        else:
            assert_same(chained, alone)
    assert record(rows_of(twice)[0]) == record(rows_of(first)[0])


@pytest.mark.parametrize("given", [{"SOIL_C": 8, "SOIL_PHI": 30, "UNIT_WT": 19, "RU": 0.2}, {"CU": 60, "UNIT_WT": 19}])
def test_soil_and_clay_keep_their_measured_ground(tmp_path, given):
    def benched(east, north):
        return np.interp(east, [-12, -7, -3, 6], [512, 506, 506, 500])

    dem, line = write_dem(tmp_path / "cut.tif", benched, half=50), [{"wkt": wkt("LINESTRING", [(-12, 0), (6, 0)])}]
    first = step("screen", line, DEM=dem, **given)
    assert rows_of(first)[0]["fos_min"] > 0
    assert_same(run("screen", first), rows_of(first))


@pytest.mark.parametrize("ending", ["gpkg", "shp", "csv", "geojson", "xlsx"])
def test_it_survives_saving(cliff, tmp_path, ending):
    feature = {**TOP, "laboratory cohesion": 55, "phi": 29}
    given = {"DEM": cliff, "COHESION": "laboratory cohesion", "FRICTION": "phi", "JOINT_SETS": SETS, "SIGMA_C": 5000}
    given["GEOLOGY"] = [{**UNIT, "unit_wt": 23}]
    saved = step("screen", [feature], OUTPUT=str(tmp_path / f"saved.{ending}"), **given)
    assert rows_of(saved)[0]["rs_input2"]
    spread = {"FRICTION_SD": 4, "SAMPLES": 16}
    assert_same(run("probability", saved, **spread), run("probability", [feature], **given, **spread))


def test_an_outline_is_measured_again_and_a_table_keeps_what_it_gave(tmp_path):
    block = {**BLOCK, **TOP, "face_az": 90, "block_len": None, "block_wid": None}
    (row,) = run("rockfall", step("rockfall", [block], OUTPUT=str(tmp_path / "blocks.csv")))
    assert_same([row], run("rockfall", [block]))
    first = step("rockfall", [block])
    first.dataProvider().changeGeometryValues({1: QgsGeometry.fromWkt(outline(width=4))})
    assert_same(run("rockfall", first), run("rockfall", [{**block, "wkt": outline(width=4)}]))


def test_it_survives_writing_back_and_passes_between_qgis_and_the_api(tmp_path):
    path = process("native:savefeatures", INPUT=[{**BLOCK, **TOP}], OUTPUT=str(tmp_path / "blocks.shp"))["OUTPUT"]
    layer = QgsVectorLayer(path)
    process("screen", INPUT=layer, WRITE_BACK=True, OUTPUT=None, **STRONG)
    frame = api.forecast(geopandas.read_file(path), unit_wt=np.array([21.0]))
    frame.to_file(tmp_path / "frame.gpkg")
    (alone,) = run("forecast", [{**BLOCK, **TOP}], **STRONG, UNIT_WT=21)
    (row,) = run("forecast", str(tmp_path / "frame.gpkg"))
    assert (row["fos_to_eq"], row["fc_yr_high"]) == pytest.approx((alone["fos_to_eq"], alone["fc_yr_high"]))


def test_it_survives_the_steps_of_a_model(cliff):
    model = QgsProcessingModelAlgorithm("chain")
    model.addModelParameter(QgsProcessingParameterFeatureSource("INPUT"), QgsProcessingModelParameter("INPUT"))
    source = QgsProcessingModelChildParameterSource.fromModelParameter("INPUT")
    steps = {"rockscreen:screen": {"DEM": cliff, **STRONG}, "native:promotetomulti": {}, "rockscreen:forecast": {}}
    for name, given in steps.items():
        child = QgsProcessingModelChildAlgorithm(name)
        child.setChildId(name)
        child.addParameterSources("INPUT", [source])
        for key, value in given.items():
            child.addParameterSources(key, [QgsProcessingModelChildParameterSource.fromStaticValue(value)])
        if name == "rockscreen:forecast":
            output = QgsProcessingModelOutput("out")
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({"out": output})
        model.addChildAlgorithm(child)
        source = QgsProcessingModelChildParameterSource.fromChildOutput(name, "OUTPUT")
    model.updateDestinationParameters()
    import processing

    (key,) = (own.name() for own in model.destinationParameterDefinitions())
    (row,) = rows_of(processing.run(model, {"INPUT": layer_of([TOP]), key: "TEMPORARY_OUTPUT"}, feedback=Log())[key])
    (alone,) = run("forecast", [TOP], DEM=cliff, **STRONG)
    assert (row["fos_sl_eq"], row["fc_yr_high"]) == pytest.approx((alone["fos_sl_eq"], alone["fc_yr_high"]))


def test_what_is_typed_or_edited_now_wins():
    def factor(layer, **parameters):
        return run("probability", layer, CU_SD=1, SAMPLES=8, **parameters)[0]["fos_undr"] / per_kpa

    per_kpa = run("undrained", [CLAY])[0]["fos_undr"] / CLAY["cu"]
    first = step("undrained", [CLAY], CU=80)
    assert [factor(first), factor(first, CU=20), factor(first, FORGET=True)] == pytest.approx([80, 20, 40], rel=1e-3)
    # Screening again takes what the layer has, as the dialog says of an empty box.
    assert run("screen", first)[0]["fos_undr"] / per_kpa == pytest.approx(40, rel=1e-3)
    assert factor(edit(first, cu=30)) == pytest.approx(30, rel=1e-3)
    named = step("undrained", [{**CLAY, "vane": 50}], CU="vane")
    assert [factor(named), factor(edit(named, vane=25))] == pytest.approx([50, 25], rel=1e-3)

    bare, units = {**CLAY, **UNIT, "cu": None}, [[{**UNIT, "cu": cu}] for cu in (60, 70)]
    assert factor(step("undrained", [bare], GEOLOGY=units[0]), GEOLOGY=units[1]) == pytest.approx(70, rel=1e-3)
    typed = step("undrained", [bare], CU=80, GEOLOGY=units[0])
    assert [factor(typed, GEOLOGY=own) for own in units] == pytest.approx([80, 70], rel=1e-3)
    assert factor(edit(step("undrained", [bare], GEOLOGY=units[0]), cu=15)) == pytest.approx(15, rel=1e-3)


def test_follow_ups_keep_each_others_results_while_the_screening_holds(tmp_path):
    def own(row, *starts):
        return {key: value for key, value in row.items() if key.startswith(starts)}

    fixed = step("remedies", [{**BLOCK, "cav_front": 1.5}], MECHANISMS="rockfall")
    likely = step("probability", fixed, FRICTION_SD=2, SAMPLES=8, OUTPUT=str(tmp_path / "likely.gpkg"))
    last = step("remedies", step("forecast", likely))
    (first,), (second,), (row,) = map(rows_of, (fixed, likely, last))
    assert first["fix_text"] and own(second, "fix_") == own(first, "fix_")
    assert row["fc_class"] and row["pf_rock"] is not None and own(row, "pf_") == own(second, "pf_")
    assert not own(run("forecast", last, REQ_FOS=2)[0], "fix_", "pf_")
    (row,) = run("forecast", edit(last, cav_front=1.6))
    assert set(own(row, "fix_", "pf_").values()) == {None}


def test_attitudes_that_are_new_replace_a_typed_dip():
    block = {key: value for key, value in {**BLOCK, **TOP}.items() if not key.startswith("dip")}
    first = step("rockfall", [block], DIP=3, DIP_DIR=10)
    attitudes = [{"wkt": wkt("POINT", [(0, 0)]), "dip": 12, "dip_dir": 80}]
    assert run("rockfall", first, ATTITUDES=attitudes)[0]["used_dip"] == pytest.approx(12)


def test_each_mechanism_keeps_what_it_was_given():
    both = step("fissure", step("rockfall", [{**BLOCK, "dip_dir": 335}], COHESION=200), COHESION=5, CRACK_X=3)
    assert_same(run("screen", step("screen", both)), rows_of(both))
    assert_same(run("screen", both, COHESION=50), run("screen", [{**BLOCK, "dip_dir": 335}], COHESION=50, CRACK_X=3))


def test_a_choice_of_mechanisms_holds_until_another_is_asked_for():
    first = step("screen", [BLOCK], MECHANISMS="rockfall")
    assert "susc_fiss" not in run("probability", first, FRICTION_SD=2, SAMPLES=8)[0]
    assert run("screen", first, UCS=30, GSI=40, MI=9)[0]["susc_hb"]
    assert run("screen", step("fissure", first))[0]["susc_fiss"]


def test_a_remembered_default_stays_a_default_and_a_gap_a_gap():
    log = Log()
    (row,) = run("rockfall", step("rockfall", [BLOCK], FRICTION=30), log)
    assert "default cohesion, sigma_c" in row["fos_note"]
    assert any("cohesion = 70" in text and "friction" not in text for text in log.warnings)
    assert any("friction: parameter, remembered (1)" in text for text in log.info)
    elsewhere = [{"wkt": outline(right=900), "cohesion": 10}]
    (row,) = run("rockfall", step("rockfall", [{**BLOCK, **TOP}], GEOLOGY=elsewhere))
    assert (row["susc"], "cohesion missing" in row["fos_note"]) == ("unknown", True)


@pytest.mark.parametrize("layer", ["DEM", "GEOLOGY"])
def test_what_belongs_to_a_place_is_not_used_once_the_feature_has_moved(cliff, layer):
    given = {"DEM": cliff, **STRONG} if layer == "DEM" else {"GEOLOGY": [{**UNIT, "cohesion": 300}]}
    first = step("rockfall", [TOP if layer == "DEM" else {**BLOCK, **TOP}], **given)
    (feature,) = first.getFeatures()
    first.dataProvider().changeGeometryValues({feature.id(): QgsGeometry.fromWkt(outline(right=3))})
    later = step("rockfall", step("rockfall", first))
    (row,) = rows_of(later)
    assert (row["susc"], f"give {layer} again" in row["fos_note"]) == ("unknown", True)
    assert run("rockfall", later, **given)[0]["susc"] != "unknown"


def test_a_formula_whose_column_was_edited_is_asked_for_again():
    first = step("undrained", [{**CLAY, "cu": None, "vane": 500}], CU='"vane" * 0.8')
    assert run("undrained", first)[0]["susc"] == "low"
    (row,) = run("undrained", edit(first, vane=5))
    assert (row["susc"], "formula" in row["why"]) == ("unknown", True)


def test_a_dump_on_the_dem_says_that_it_needs_the_dem(tmp_path):
    dem = write_dem(tmp_path / "dump.tif", slope(height=10, angle=20), half=60)
    dump = {**DUMP, "wkt": outline(length=10, width=45, out=28), "face_az": 90, "dip": 0, "cohesion": 200, "height": 10}
    for feature in (dump, {**dump, "height": None}):
        first = step("wedge", [feature], DEM=dem)
        (row,) = run("wedge", step("wedge", first))
        assert (rows_of(first)[0]["susc"], row["susc"], "DEM" in row["why"]) == ("low", "unknown", True)


def test_a_slope_measured_for_one_mechanism_serves_another(cliff):
    rock = {name.upper(): ROCK_MASS[name] for name in ("ucs", "gsi", "mi")}
    (row,) = run("hoekbrown", step("fissure", [TOP], DEM=cliff), **rock)
    assert row["fos_hb"] == pytest.approx(run("hoekbrown", [TOP], DEM=cliff, **rock)[0]["fos_hb"])


def test_a_record_that_is_cut_short_is_not_taken_for_a_whole_one():
    first = step("undrained", [{**CLAY, "cu": 400}], CU=20)
    cut = edit(first, rs_input1=rows_of(first)[0]["rs_input1"][:20])
    (row,) = run("undrained", step("undrained", cut))
    assert (row["susc"], "FORGET" in row["why"]) == ("unknown", True)
    assert run("undrained", step("undrained", cut, FORGET=True))[0]["susc"] == "low"


def test_the_log_warns_of_no_record_another_dem_and_another_setting(cliff):
    def warnings(layer, **parameters):
        log = Log()
        step("rockfall", layer, log, **parameters)
        return " ".join(log.warnings)

    assert "version 0.1" in warnings(layer_of([{**BLOCK, "susc": "low", "fos_mode": "x"}]))
    first = step("rockfall", [TOP], DEM=cliff, Z_UNIT=2, WEIGHT_MODEL=1, **STRONG)
    assert "now comes from its column" in warnings(step("rockfall", [BLOCK], CAV_FRONT=1))
    assert "Z_UNIT" in warnings(first, DEM=cliff)
    assert "WEIGHT_MODEL is 0" in warnings(first, WEIGHT_MODEL=0)
    assert not any(word in warnings(first, DEM=cliff, Z_UNIT=2) for word in ("0.1", "other heights", "WEIGHT_MODEL"))


def test_saentis_keeps_its_typed_strengths():
    first = api.screen(geopandas.read_file(field_data("saentis", "blocks.gpkg")), field_data("saentis", "dem.tif"),
                       cohesion=300, friction=35, sigma_c=20000)  # fmt: skip
    later = api.probability(first, friction_sd=3, samples=8)
    assert list(later["susc"]) == list(first["susc"])
    classed = first["susc"] != "unknown"
    np.testing.assert_allclose(later["fos_min"][classed], first["fos_min"][classed], rtol=1e-7)
    assert list(api.forecast(first)["susc_rock"]) == list(first["susc_rock"])


def test_the_examples_screened_layer_gets_the_probabilities_of_its_input(tmp_path):
    files = write(tmp_path)
    given, spread = {"DEM": files.dem, "JOINT_SETS": files.joints}, {"FRICTION_SD": 3, "SAMPLES": 8}
    first, alone = step("screen", files.features, **given), run("probability", files.features, **given, **spread)
    assert_same(run("probability", first, DEM=files.dem, **spread), alone)
    for row, other in zip(run("probability", first, **spread), alone):
        if other["susc_wedge"]:
            assert (row["susc"], "DEM" in row["why"]) == ("unknown", True)
        else:
            assert_same([row], [other])
