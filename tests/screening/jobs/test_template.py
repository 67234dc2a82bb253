"""The survey layer: its columns, its form as QGIS shows it, and that what the form asks for is enough to screen."""

import shutil
from datetime import date

import pytest
from helpers import CRS, Log, outline, process, rows_of, run, slope, wkt, write_dem
from qgis.core import (
    QgsEditFormConfig,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFieldConstraints,
    QgsGeometry,
    QgsProcessingException,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)

from rockscreen.screening.inputs.values import read_value
from rockscreen.screening.jobs import template
from rockscreen.screening.mechanisms import INPUTS, MECHANISM_NAMES, all_mechanisms

pytestmark = pytest.mark.usefixtures("qgis")

HARD = QgsFieldConstraints.ConstraintStrength.ConstraintStrengthHard
SOFT = QgsFieldConstraints.ConstraintStrength.ConstraintStrengthSoft
VALUES = {
    "cav_front": 1, "height": 20, "face_az": 90, "dip": 8, "dip_dir": 90, "cohesion": 60, "friction": 28,
    "sigma_c": 2500, "block_len": 8, "block_wid": 6, "fill_c": 15, "fill_phi": 33, "cu": 90, "ucs": 30, "gsi": 45,
    "mi": 10, "soil_c": 20, "soil_phi": 32,
}  # fmt: skip
JOINTS = [{"dip": 40, "dip_dir": 90, "jt_phi": 30}]
SHAPES = {
    "polygon": outline(length=12, width=10),
    "line": wkt("LINESTRING", [(0, -20), (0, 30)], 90),
    "point": wkt("POINT", [(0, 2)], 90),
    "none": None,
}


def asked_for(mechanism):
    return {spec.name for spec in mechanism.inputs if spec not in mechanism.off_form} - {"sigma_t"}


def make(path="TEMPORARY_OUTPUT", **parameters):
    output = process("template", **{"CRS": CRS, "OUTPUT": str(path), **parameters})["OUTPUT"]
    return QgsVectorLayer(output) if isinstance(output, str) else output


def feature_of(layer, shape=None, **cells):
    feature = QgsVectorLayerUtils.createFeature(layer)
    for name, value in cells.items():
        feature[name] = value
    if shape:
        feature.setGeometry(QgsGeometry.fromWkt(shape))
    return QgsFeature(feature)


def complaints(layer, feature, strength):
    names = layer.fields().names()
    return {
        name
        for index, name in enumerate(names)
        if name != "fid" and not QgsVectorLayerUtils.validateAttribute(layer, feature, index, strength)[0]
    }


def shown(layer, feature):
    """The fields that the form shows for a feature."""
    context = layer.createExpressionContext()
    context.appendScope(QgsExpressionContextUtils.formScope(feature))
    context.setFeature(feature)

    def walk(element):
        if not hasattr(element, "children"):
            return [element.name()]
        rule = element.visibilityExpression()
        if rule.enabled() and not rule.data().evaluate(context):
            return []
        return [name for child in element.children() for name in walk(child)]

    form = layer.editFormConfig()
    return walk(form.invisibleRootContainer())


@pytest.mark.parametrize("mechanism", all_mechanisms(), ids=MECHANISM_NAMES)
def test_a_layer_has_the_inputs_of_its_mechanism_and_shows_each_once(mechanism):
    layer = make(MECHANISMS=mechanism.name)
    inputs = asked_for(mechanism)
    assert set(layer.fields().names()) == inputs | {"name", "mechanisms", "remarks", "date", "surveyor", "photo"}
    assert layer.featureCount() == 0 and layer.crs().authid() == CRS
    feature = feature_of(layer)
    assert feature["mechanisms"] == mechanism.name
    assert sorted(shown(layer, feature)) == sorted(layer.fields().names())
    for name in inputs:
        assert layer.fields().field(name).alias().startswith(INPUTS[name].alias)


@pytest.mark.parametrize("given", ["rockfall,fissure", "Fissure; ROCKFALL", ["fissure", "rockfall"], [0, 1], "0,1"])
def test_mechanisms_by_name_or_from_the_dialog(given):
    names = make(MECHANISMS=given).fields().names()
    assert names == [column.name for column in template.template_columns(given)]
    assert {"cav_front", "crack_x"} <= set(names) and not {"cu", "ucs", "fill_c"} & set(names)


def test_a_lone_zero_is_rockfall_and_nothing_is_everything():
    assert template.read_mechanisms(0) == ("rockfall",)
    assert set(make().fields().names()) >= set().union(*map(asked_for, all_mechanisms()))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"MECHANISMS": "rockfal"}, "MECHANISMS.*rockfal"),
        ({"MECHANISMS": [7]}, "MECHANISMS"),
        ({"MECHANISMS": [-1]}, "MECHANISMS"),
        ({"CRS": None}, "CRS"),
        ({"CRS": "EPSG:0"}, "CRS"),
        ({"GEOMETRY": 9}, "GEOMETRY"),
    ],
)
def test_a_wrong_parameter_is_named(parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        make(**parameters)


def test_a_format_that_would_lose_the_columns_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match=r"OUTPUT.*GeoPackage"):
        make(tmp_path / "survey.geojson")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["survey.gpkg", "survey.shp"])
def test_an_empty_layer_is_replaced_but_a_survey_is_not(tmp_path, name):
    make(tmp_path / name, MECHANISMS="wedge")
    layer = make(tmp_path / name, MECHANISMS="undrained")
    assert layer.dataProvider().addFeatures([feature_of(layer, outline(), cu=40)])[0]
    del layer
    with pytest.raises(QgsProcessingException, match="already holds data"):
        make(tmp_path / name)
    assert [row["cu"] for row in rows_of(tmp_path / name)] == [40]


def test_it_can_be_a_new_table_in_a_geopackage_that_is_in_use(tmp_path):
    path = tmp_path / "site.gpkg"
    layer = make(path, MECHANISMS="undrained")
    assert layer.dataProvider().addFeatures([feature_of(layer, outline(), cu=40)])[0]
    blocks = make(f"ogr:dbname='{path}' table=\"blocks\" (geom)", MECHANISMS="rockfall")
    assert blocks.fields().field("free_sides").editorWidgetSetup().type() == "ValueMap"
    with pytest.raises(QgsProcessingException, match="already holds data"):
        make(f"ogr:dbname='{path}' table=\"site\" (geom)")
    assert len(rows_of(f"{path}|layername=site")) == 1


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".sqlite"])
def test_the_form_travels_with_the_file_and_checks_as_screening_does(tmp_path, suffix):
    (tmp_path / "office").mkdir()
    make(tmp_path / "office" / f"survey{suffix}")
    shutil.move(tmp_path / "office", tmp_path / "野外 field")
    layer = QgsVectorLayer(str(tmp_path / "野外 field" / f"survey{suffix}"))
    assert complaints(layer, feature_of(layer), HARD) == set()
    assert layer.fields().field("ucs").alias() == "Intact rock strength (MPa) *"
    for entry in template.entries(MECHANISM_NAMES):
        spec = entry.spec
        near_limits = spec.low - 0.01, spec.low, spec.low + 0.01, spec.high, spec.high + 0.01
        for value in () if spec.kind is str else near_limits:
            index = layer.fields().lookupField(spec.name)
            saved = QgsVectorLayerUtils.validateAttribute(layer, feature_of(layer, **{spec.name: value}), index, HARD)
            if saved[0]:
                assert read_value(spec, value) == value
            else:
                with pytest.raises(ValueError, match=spec.name):
                    read_value(spec, value)


def test_every_line_of_a_list_is_read(tmp_path):
    layer = make(tmp_path / "survey.gpkg")
    read = {}
    for name in ("mechanisms", "free_sides", "water"):
        _, *lines = layer.fields().field(name).editorWidgetSetup().config()["map"]
        read[name] = sorted(read_value(INPUTS[name], value) for line in lines for value in line.values())
    assert read["water"] == [0, 1, 2, 3]
    assert read["free_sides"] == list(range(1, 16, 2))  # all that have the front
    rock = sum(2**bit for bit, mechanism in enumerate(all_mechanisms()) if mechanism.for_rock)
    every = range(1, 2 ** len(MECHANISM_NAMES))
    assert read["mechanisms"] == [bits for bits in every if not (bits & rock and bits & ~rock)]  # never with soil


def test_the_form_follows_the_mechanisms_and_hides_no_value(tmp_path):
    layer = make(tmp_path / "survey.gpkg")
    for mechanism in all_mechanisms():
        fields = set(shown(layer, feature_of(layer, mechanisms=mechanism.name)))
        assert fields >= asked_for(mechanism)
        assert ("cav_front" in fields) == (mechanism.name == "rockfall")
        assert ("cu" in fields) == (mechanism.name == "undrained")
    assert "cu" in shown(layer, feature_of(layer, mechanisms="rockfall", cu=40))
    assert "mechanisms" in complaints(layer, feature_of(layer), SOFT)


@pytest.mark.parametrize("geometry", template.GEOMETRIES)
@pytest.mark.parametrize("mechanism", MECHANISM_NAMES)
def test_the_cells_that_the_form_asks_for_are_enough_and_each_is_needed(tmp_path, mechanism, geometry):
    ground = slope(angle=90 if mechanism == "rockfall" else 60, dip=8, dip_dir=90)
    dem = write_dem(tmp_path / "dem.tif", ground)
    layer = make(MECHANISMS=mechanism, GEOMETRY=template.GEOMETRIES.index(geometry))
    needed = sorted(complaints(layer, feature_of(layer), SOFT))
    assert needed == sorted(f.name() for f in layer.fields() if "*" in f.alias() and f.name() != "mechanisms")
    features = [
        feature_of(layer, SHAPES[geometry], **{name: VALUES[name] for name in needed if name != left_out})
        for left_out in (None, *needed)
    ]
    assert layer.dataProvider().addFeatures(features)[0]
    full, *lacking = run("screen", layer, DEM=dem, JOINT_SETS=JOINTS)
    assert full["susc"] != "unknown" and full["fos_mode"].startswith(mechanism), full["fos_note"]
    assert {name: row["susc"] for name, row in zip(needed, lacking)} == dict.fromkeys(needed, "unknown")


def test_a_slope_beside_blocks_is_classed_and_an_unfinished_row_is_kept(tmp_path):
    layer = make(tmp_path / "survey.gpkg")
    base = {name: VALUES[name] for name in ("cohesion", "friction")}
    features = [
        feature_of(layer, outline(), mechanisms="rockfall", cav_front=1, sigma_c=2500, **base),
        feature_of(layer, outline(), mechanisms="fissure", **base),
        feature_of(layer, outline()),
    ]
    assert layer.dataProvider().addFeatures(features)[0]
    dem = write_dem(tmp_path / "dem.tif", slope(dip=8, dip_dir=90))
    block, bedded, unfinished = run("screen", layer, DEM=dem, OUTPUT=str(tmp_path / "screened.gpkg"))
    assert block["susc"] == block["susc_rock"] != "unknown"
    assert bedded["susc"] == bedded["susc_fiss"] != "unknown" and bedded["susc_rock"] is None
    assert unfinished["susc"] == "unknown"


def test_a_hint_follows_the_features_mechanisms(tmp_path):
    layer = make(tmp_path / "survey.gpkg")
    properties = layer.editFormConfig().dataDefinedFieldProperties("dip")

    def hint(mechanisms):
        context = layer.createExpressionContext()
        context.setFeature(feature_of(layer, mechanisms=mechanisms))
        return properties.valueAsString(QgsEditFormConfig.DataDefinedProperty.Alias, context)[0]

    optional = "Base dip (°)\nif empty: from attitudes, else\nfitted to the top of a polygon"
    assert hint("rockfall") == hint("rockfall,fissure") == optional
    assert hint("wedge") == "Base dip (°) *"
    assert hint(None) == layer.fields().field("dip").alias() == f"{optional}\nwith wedge it must be filled in"
    assert make(MECHANISMS="rockfall").fields().field("dip").alias() == optional


def test_a_visit_is_recorded_and_survives_screening(tmp_path):
    layer = make(tmp_path / "survey.gpkg", MECHANISMS="undrained", GEOMETRY=3)
    widgets = [layer.fields().field(name).editorWidgetSetup().type() for name in ("date", "surveyor", "photo")]
    assert widgets == ["DateTime", "TextEdit", "ExternalResource"]
    feature = feature_of(layer, cu=40, height=10, surveyor="李", photo="DCIM/1.jpg")
    assert abs(date.fromisoformat(feature["date"]) - date.today()).days <= 1
    assert layer.dataProvider().addFeatures([feature])[0]
    log = Log()
    (row,) = run("screen", layer, log)
    assert (row["date"], row["surveyor"], row["photo"]) == (feature["date"], "李", "DCIM/1.jpg")
    assert row["fos_undr"] and not log.warnings
