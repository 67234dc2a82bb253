"""What users stored with the first release still opens whole and runs: see tests/data/README.md.

Classes, notes and measured values may be corrected later, and columns added. So only the factors of features whose
inputs are all given are compared.
"""

import json
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from helpers import DATA, Log, process, rows_of
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsProcessingModelAlgorithm,
    QgsRenderContext,
    QgsSettings,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtXml import QDomDocument

from rockscreen.processing_provider import compat

pytestmark = pytest.mark.usefixtures("qgis")

RELEASED = DATA / "format1"
CLASSES = {"low", "moderate", "high", "unknown"}
TABS = ["Survey (* needed)", "Optional", "Remarks"]
# The number of features, the column that is drawn, and the number of styles inside the file.
RESULTS = {
    "screened.gpkg": (13, "susc", 19),
    "screened.shp": (13, "susc", 0),
    "forecast.gpkg": (13, "fc_class", 9),
    "probability.gpkg": (13, "pf_max", 26),
    "ranked_road.gpkg": (6, "susc", 1),
}
BLOCK_FACTORS = [f"fos_{mode}_{load}" for mode in ("te", "co", "sl", "to") for load in ("dry", "wet", "eq")]
STEADY = {
    **dict.fromkeys(("block 1", "block 2", "block 3"), BLOCK_FACTORS),
    **dict.fromkeys(("beds 1", "beds 2"), ("fos_fiss", "fos_fi_dry", "fos_fi_eq")),
    **dict.fromkeys(("clay 1", "clay 2"), ("fos_undr", "fos_ud_eq")),
    **dict.fromkeys(("rock 1", "rock 2"), ("fos_hb", "fos_hb_eq")),
}
SEARCH = 1e-3  # of a factor: searches end a little apart on other versions of numpy


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    shutil.unpack_archive(RELEASED / "stored_work.tar.xz", tmp_path)
    monkeypatch.chdir(tmp_path)


def file(name):
    """A whole path, since QGIS keeps files open by their names."""
    return str(Path(name).resolve())


def by_name(layer):
    return {row["name"]: row for row in rows_of(layer)}


def stored_styles(name):
    if not name.endswith(".gpkg"):
        return {}
    with closing(sqlite3.connect(name)) as database:
        return dict(database.execute("SELECT styleName, styleQML FROM layer_styles"))


def scope_of(layer):
    return QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))


def undrawn(layer):
    """The ids of the features that the layer's style leaves off the map."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    context.setExpressionContext(scope_of(layer))
    renderer.startRender(context, layer.fields())
    missing = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        if not renderer.willRenderFeature(feature, context):
            missing.append(feature.id())
    renderer.stopRender(context)
    return missing


def assert_survey_kept(layer, survey):
    rows = by_name(layer)
    assert list(rows) == list(survey)
    for name, surveyed in survey.items():
        assert rows[name]["geometry"].symDifference(surveyed["geometry"]).area() == 0
        cells = {column: value for column, value in surveyed.items() if column not in ("geometry", "fid")}
        assert {column: rows[name][column] for column in cells} == cells


def assert_same_factors(layer, released):
    rows = by_name(layer)
    for name, columns in STEADY.items():
        expected = {column: released[name][column] for column in columns}
        assert any(expected.values())
        assert {column: rows[name][column] for column in columns} == pytest.approx(expected, rel=SEARCH), name


def assert_same_columns(layer, released):
    """Every released column is there with its type, and none was set aside under another name."""
    now, then = ({f.name(): f.type() for f in QgsVectorLayer(file(own)).fields()} for own in (layer, released))
    del then["fid"]  # the file's own, which a shapefile holds as a real number
    assert then.items() <= now.items()
    assert not [name for name in now.keys() - then.keys() if re.sub(r"_?\d+$", "", name) in then]


def test_no_file_names_a_folder_or_an_owner():
    for path in Path().iterdir():
        assert not re.findall(rb"/(?:home|tmp|usr|root|Users)/|[A-Z]:\\Users", path.read_bytes()), path
    for path in Path().glob("*.gpkg"):
        with closing(sqlite3.connect(path)) as database:
            assert set(database.execute("SELECT owner FROM layer_styles")) == {("",)}


def test_the_survey_opens_with_its_form():
    layer = QgsVectorLayer(file("survey.gpkg"))
    column = layer.fields().lookupField
    assert [tab.name() for tab in layer.editFormConfig().tabs()] == TABS
    assert layer.editorWidgetSetup(column("mechanisms")).type() == "ValueMap"
    assert all(field.alias() for field in layer.fields() if field.name() != "fid")
    assert by_name(layer)["block 1"]["remarks"] == "Überhang, 岩腔; “fresh” & dry"
    feature = QgsFeature(next(layer.getFeatures()))
    for friction, accepted in ((30, True), (95, False)):
        feature["friction"] = friction
        assert QgsVectorLayerUtils.validateAttribute(layer, feature, column("friction"))[0] == accepted


def test_every_choice_of_the_stored_form_is_still_read():
    layer, survey = QgsVectorLayer(file("survey.gpkg")), by_name(file("survey.gpkg"))
    for column, name, factor in (("free_sides", "block 1", "fos_co_dry"), ("water", "beds 1", "fos_fiss")):
        lines = layer.editorWidgetSetup(layer.fields().lookupField(column)).config()["map"][1:]
        cells = {
            key: value for key, value in survey[name].items() if value is not None and key not in ("geometry", "fid")
        }
        features = [{**cells, column: choice} for line in lines for choice in line.values()]
        factors = [row[factor] for row in rows_of(process("screen", INPUT=features)["OUTPUT"])]
        assert len(factors) >= 4 and all(factors)


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_opens_with_its_styles(name):
    count, drawn, styles = RESULTS[name]
    layer = QgsVectorLayer(file(name))
    assert layer.featureCount() == count and layer.crs().isValid()
    assert drawn in layer.renderer().usedAttributes(QgsRenderContext()) and not undrawn(layer)
    assert layer.attributeAlias(layer.fields().lookupField(drawn))
    context = scope_of(layer)
    for feature in layer.getFeatures():
        context.setFeature(feature)
        tip = QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
        assert tip and "[%" not in tip

    assert len(stored_styles(name)) == styles
    for style, text in stored_styles(name).items():
        document = QDomDocument()
        document.setContent(text)
        assert layer.importNamedStyle(document)[0] and not undrawn(layer), style
    if name != "ranked_road.gpkg":
        assert_survey_kept(layer, by_name(file("survey.gpkg")))


@pytest.mark.parametrize("name", ["survey.gpkg", "screened.gpkg", "screened.shp", "forecast.gpkg", "probability.gpkg"])
def test_a_layer_is_screened_again(name):
    output = process("screen", INPUT=file(name), DEM=file("dem.tif"), OUTPUT=file("again.gpkg"))["OUTPUT"]
    assert_survey_kept(output, by_name(file("survey.gpkg")))
    assert_same_columns(output, "screened.gpkg")
    assert_same_factors(output, by_name(file("screened.gpkg")))
    classes = {name: row["susc"] for name, row in by_name(output).items()}
    assert set(classes.values()) <= CLASSES and classes["block 4"] == "unknown"
    assert {classes[name] for name in ("block 3", "beds 1", "fill 1", "clay 1", "rock 1")} == {"high"}


@pytest.mark.parametrize("name", ["survey.gpkg", "screened.gpkg", "screened.shp"])
def test_writing_back_keeps_the_cells_the_form_and_the_styles(name):
    survey, released, styles = by_name(file("survey.gpkg")), by_name(file("screened.gpkg")), stored_styles(name)
    process("screen", INPUT=file(name), DEM=file("dem.tif"), WRITE_BACK=True, OUTPUT=None)
    layer = QgsVectorLayer(file(name))
    assert_survey_kept(layer, survey)
    assert_same_factors(layer, released)
    assert styles.keys() <= stored_styles(name).keys() and not undrawn(layer)
    if name == "survey.gpkg":
        assert [tab.name() for tab in layer.editFormConfig().tabs()][: len(TABS)] == TABS


@pytest.mark.parametrize("name", ["survey.gpkg", "screened.shp", "forecast.gpkg"])
def test_the_forecast_runs_again(name):
    output = process("forecast", INPUT=file(name), DEM=file("dem.tif"), OUTPUT=file("again.gpkg"))["OUTPUT"]
    assert_survey_kept(output, by_name(file("survey.gpkg")))
    assert_same_columns(output, "forecast.gpkg")
    now, then = by_name(output), by_name(file("forecast.gpkg"))
    assert now["block 3"]["fc_yr_high"] == 0 and now["block 4"]["fc_class"] == "unknown"
    assert 0 < now["block 1"]["fc_yr_high"] <= then["block 1"]["fc_yr_high"] * (1 + SEARCH)


@pytest.mark.parametrize("name", ["screened.shp", "probability.gpkg"])
def test_the_probability_runs_again(name):
    spreads = {"SAMPLES": 32, "FRICTION_SD": 3, "CU_SD": 10, "GSI_SD": 5}
    output = process("probability", INPUT=file(name), DEM=file("dem.tif"), OUTPUT=file("again.gpkg"), **spreads)[
        "OUTPUT"
    ]
    assert_survey_kept(output, by_name(file("survey.gpkg")))
    assert_same_columns(output, "probability.gpkg")
    now, then = by_name(output), by_name(file("probability.gpkg"))
    for own, column in (("beds 1", "pf_fiss"), ("clay 1", "pf_undr"), ("clay 2", "pf_undr"), ("rock 1", "pf_hb")):
        assert now[own][column] == pytest.approx(then[own][column], abs=2 / 32)


@pytest.mark.parametrize("name", ["screened.gpkg", "screened.shp", "probability.gpkg"])
def test_the_road_is_ranked_again(name):
    layers = {"INPUT": file(name), "ROAD": file("road.geojson"), "DEM": file("dem.tif"), "REPORT": file("report.html")}
    output = process("corridor", **layers, ROAD_ID="name", OUTPUT=file("again.gpkg"))["OUTPUT"]
    assert_same_columns(output, "ranked_road.gpkg")
    released = rows_of(file("ranked_road.gpkg"))
    assert "high" in {row["susc"] for row in released} and len(rows_of(output)) == len(released)
    for now, then in zip(rows_of(output), released):
        assert (now["road_id"], now["ch_to"]) == (then["road_id"], pytest.approx(then["ch_to"]))
        assert now["susc"] == "high" or then["susc"] != "high"
    assert "Generated road" in Path("report.html").read_text("utf-8")


@pytest.mark.parametrize("blocks", [None, "survey.gpkg"])
def test_the_saved_model_runs(blocks):
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(file("corridor.model3")) and model.validate() == (True, [])
    for step in model.childAlgorithms().values():  # QGIS would silently drop a value whose parameter is gone
        assert all(map(step.algorithm().parameterDefinition, step.parameterSources())), step.childId()
    parameters = {"ROAD": file("road.geojson"), "DEM": file("dem.tif"), "GEOLOGY": file("geology.geojson")}
    parameters |= {"BLOCKS": blocks and file(blocks), "DISTANCE": 40, "SPACING": 40}
    parameters |= {own.name(): "TEMPORARY_OUTPUT" for own in model.destinationParameterDefinitions()}
    outputs = processing.run(model, parameters)
    segments = rows_of(outputs["corridor:OUTPUT"])
    assert sorted(row["rank"] for row in segments) == [1, 2, 3, 4, 5, 6]
    assert [row["susc"] for row in segments[:2]] == ["high", "high"]  # under the weak rock
    heights = [row["height"] for row in rows_of(outputs["corridor:SECTIONS"])]
    assert len(heights) >= 7 and heights == pytest.approx([20] * len(heights), rel=0.05)
    assert Path(outputs["corridor:REPORT"]).stat().st_size
    if blocks:
        assert_same_factors(outputs["corridor:BLOCKS"], by_name(file("screened.gpkg")))


def test_a_script_of_the_first_release_runs():
    command = [sys.executable, str(RELEASED / "user_script.py"), "today.json"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=240)
    assert done.returncode == 0, done.stderr
    now, then = (json.loads(Path(name).read_text("utf-8")) for name in ("today.json", "user_script.json"))
    for job, columns in then.items():
        assert columns.keys() <= now[job].keys(), job
    assert now["error"] == {"caught": [True, True]} and now["warning"] == {"caught": [True]}
    for job, column, rows in (
        ("screen", "fos_to_eq", 3),
        *(("rockfall", column, 3) for column in ("fos_co_dry", "fos_sl_wet", "fos_to_eq")),
        ("fissure", "fos_fiss", 2),
        ("undrained", "fos_undr", 2),
        ("hoekbrown", "fos_hb", 2),
        ("forecast", "fos_co_dry", 3),
        ("probability", "fos_co_dry", 3),
        ("bedding", "dip", 1),
        ("corridor", "ch_to", 7),
        ("kinematics", "north to south", 20),
        ("headless", "fos_co_dry", 3),
    ):
        assert any(then[job][column][:rows]), (job, column)
        assert now[job][column][:rows] == pytest.approx(then[job][column][:rows], rel=SEARCH), (job, column)
    assert now["wedge"]["susc"][0] == now["screen sections"]["susc"][0] == "high"
    assert now["sections"]["height"] == pytest.approx(then["sections"]["height"], rel=0.05)


def test_a_rerun_over_a_stored_shapefile_gets_todays_style_and_the_old_one_is_kept():
    old = Path("screened.qml").read_bytes()
    for _ in range(2):
        process("screen", INPUT=file("survey.gpkg"), DEM=file("dem.tif"), OUTPUT=file("screened.shp"))
    layer = QgsVectorLayer(file("screened.shp"))
    assert "unchecked" in layer.renderer().usedAttributes(QgsRenderContext())
    assert [path.read_bytes() for path in Path().glob("screened.qml.*")] == [old]


def test_a_rerun_into_a_stored_table_replaces_its_styles_without_asking():
    """QGIS's question would halt a script for good. With this setting it is answered with no instead."""
    layer = QgsVectorLayer(file("screened.gpkg"))
    compat.save_style(layer, "mine", False)
    mine = stored_styles("screened.gpkg")["mine"]
    target = f"ogr:dbname='{file('screened.gpkg')}' table=\"screened\" (geom)"
    QgsSettings().setValue("qgis/overwriteStyle", False)
    try:
        for _ in range(2):
            output = process("screen", log := Log(), INPUT=file("survey.gpkg"), DEM=file("dem.tif"), OUTPUT=target)
            assert [text for text in log.warnings if "style" in text] == []
    finally:
        QgsSettings().remove("qgis/overwriteStyle")
    layer = QgsVectorLayer(output["OUTPUT"])
    assert "unchecked" in layer.renderer().usedAttributes(QgsRenderContext())
    names = layer.listStylesInDatabase()[2]
    assert len(names) == len(set(names)) and stored_styles("screened.gpkg")["mine"] == mine
