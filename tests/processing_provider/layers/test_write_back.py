"""Results written into the input layer: all of them, or nothing."""

import time
from pathlib import Path

import pytest
from cases import BLOCK, CLAY
from helpers import Log, layer_of, outline, process, rows_of, run
from osgeo import gdal
from postgis import KEYS, blocks_table
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from test_files import saved

from rockscreen.processing_provider.layers.sql import Database

pytestmark = pytest.mark.usefixtures("qgis")

PACKAGE = "rockscreen.processing_provider.layers"
FEATURES = [
    {**BLOCK, "cav_front": 0.5 + index, "name": f"b{index}", "wkt": outline(right=20 * index)} for index in range(4)
]
NUMBERS = {name: value for name, value in FEATURES[0].items() if name not in ("name", "wkt")}
FILES = ["gpkg", "shp", "geojson", "sqlite", "spatialite", "spatialite-text-key", "spatialite-no-key"]


every_key = pytest.mark.parametrize("layer", [*FILES, "memory", *KEYS], indirect=True)


@pytest.fixture(params=["gpkg", "shp", "geojson", "spatialite", "memory", "uuid"])
def layer(request, tmp_path):
    """In each kind of store, loaded in the project. The ids have a gap, as they have after a deletion."""
    layer = layer_of([{**FEATURES[0], "name": "deleted"}, *FEATURES])
    if request.param in KEYS:
        layer = blocks_table(request.getfixturevalue("postgis"), request.param, rows_of(layer))
    elif request.param != "memory":
        layer = in_file(layer, tmp_path, request.param)
    assert layer.dataProvider().deleteFeatures([id_of(layer, "deleted")])
    QgsProject.instance().addMapLayer(layer)
    yield layer
    for own in QgsProject.instance().mapLayers().values():
        own.rollBack()
    QgsProject.instance().clear()


def in_file(layer, folder, kind):
    if not kind.startswith("spatialite"):
        return QgsVectorLayer(saved(layer, folder / f"blocks.{kind}"), "blocks")
    path, plain = str(folder / "blocks.sqlite"), saved(layer, folder / "plain.gpkg")
    gdal.VectorTranslate(path, plain, options="-f SQLite -dsco SPATIALITE=YES -nln blocks -lco GEOMETRY_NAME=geom")
    Path(plain).unlink()
    if kind != "spatialite":
        key = "name TEXT PRIMARY KEY" if kind == "spatialite-text-key" else "name TEXT"
        numbers = ", ".join(f"{name} {'TEXT' if isinstance(value, str) else 'REAL'}" for name, value in NUMBERS.items())
        names = ", ".join(["name", *NUMBERS, "geom"])
        sql(
            path,
            f"CREATE TABLE keyed ({key}, {numbers})",
            "SELECT AddGeometryColumn('keyed', 'geom', 31255, 'POLYGON', 2)",
            f"INSERT INTO keyed (rowid, {names}) SELECT 7 * rowid, {names} FROM blocks",
        )
    table = "blocks" if kind == "spatialite" else "keyed"
    return QgsVectorLayer(f"dbname='{path}' table=\"{table}\" (geom)", "blocks", "spatialite")


def sql(path, *statements):
    with Database(str(path), update=True) as database:
        return [database.run(statement) for statement in statements][-1]


def id_of(layer, name):
    return next(feature.id() for feature in layer.getFeatures() if feature["name"] == name)


def another(layer):
    """The same source, opened once more."""
    if layer.providerType() == "memory":
        return layer
    copy = QgsVectorLayer(layer.source(), "copy", layer.providerType())
    assert copy.isValid()
    return copy


def write_back(source, feedback=None, **parameters):
    return process("screen", feedback, INPUT=source, WRITE_BACK=True, OUTPUT=None, **parameters)


def contents(layer):
    return sorted(({**row, "geometry": row["geometry"].asWkt()} for row in rows_of(layer)), key=lambda row: row["name"])


def stored(layer):
    """What the project shows, checked against what a new reader of the file gets."""
    assert contents(another(layer)) == contents(layer)
    return contents(layer)


@every_key
def test_results_are_added_then_replaced_and_nothing_else_changes(layer, tmp_path):
    before, own_style = stored(layer), layer.styleManager().currentStyle()
    for parameters in ({}, {"CAV_FRONT": 9}, {"FRICTION": 10}):
        expected = run("screen", FEATURES, **parameters)
        write_back(layer, **parameters)
        after = stored(layer)
        assert [{name: row[name] for name in before[0]} for row in after] == before
        assert set(after[0]) - {"fid", "ogc_fid", "id", "part"} == set(expected[0])
        for name in ("susc", "fos_min", "fos_to_dry", "fos_note"):
            assert [row[name] for row in after] == pytest.approx([row[name] for row in expected])
    assert not layer.isEditable()
    assert '"susc"' in layer.renderer().classAttribute()
    assert own_style in layer.styleManager().styles()
    assert layer.fields().field("fos_min").isNumeric()
    assert not [*tmp_path.glob("*backup*"), *tmp_path.glob("*draft*")]


@every_key
def test_selected_features_only_and_they_stay_selected(layer):
    layer.selectByIds([id_of(layer, "b1"), id_of(layer, "b3")])
    for friction in (30, 10):
        write_back(QgsProcessingFeatureSourceDefinition(layer.id(), True), FRICTION=friction)
        expected = [row["fos_sl_dry"] for row in run("screen", FEATURES, FRICTION=friction)]
        assert [row["fos_sl_dry"] for row in stored(layer)] == pytest.approx([None, expected[1], None, expected[3]])
        assert sorted(feature["name"] for feature in layer.selectedFeatures()) == ["b1", "b3"]


def test_a_filter_even_one_that_the_results_fall_out_of(layer):
    assert layer.setSubsetString("cav_front > 2")
    write_back(layer)
    assert [row["susc"] is not None for row in stored(layer)] == [True, True]
    assert layer.setSubsetString("susc IS NULL AND cav_front > 1")
    write_back(layer)
    assert contents(layer) == []
    layer.setSubsetString("")
    assert [row["susc"] is not None for row in stored(layer)] == [False, True, True, True]


class Meanwhile(Log):
    """Does something once the features are computed, before they are written."""

    def __init__(self, action):
        super().__init__()
        self.action = action

    def setProgressText(self, text):
        if text.startswith("Writing"):
            self.action()


@pytest.mark.parametrize("change", ["delete", "cell", "geometry", "add"])
def test_a_change_that_is_saved_during_the_run(layer, change):
    after = []

    def save():
        other = another(layer)
        own = id_of(other, "b1")
        other.startEditing()
        if change == "delete":
            other.deleteFeature(own)
        elif change == "cell":
            other.changeAttributeValue(own, other.fields().indexOf("cav_front"), 5.0)
        elif change == "geometry":
            other.changeGeometry(own, QgsGeometry.fromWkt(outline(width=3)))
        else:
            cells = {other.fields().indexOf("name"): "new"}
            other.addFeature(QgsVectorLayerUtils.createFeature(other, QgsGeometry.fromWkt(outline()), cells))
        assert other.commitChanges(), other.commitErrors()
        after.extend(contents(other))

    with pytest.raises(QgsProcessingException, match="changed from elsewhere"):
        write_back(layer, Meanwhile(save))
    assert contents(another(layer)) == after


def test_a_deletion_that_moves_the_selected_rows(layer):
    def delete():
        other = another(layer)
        other.startEditing()
        other.deleteFeature(id_of(other, "b0"))
        assert other.commitChanges()

    layer.selectByIds([id_of(layer, "b2")])
    expected = {"b1": None, "b2": None, "b3": None}
    try:
        write_back(QgsProcessingFeatureSourceDefinition(layer.id(), True), Meanwhile(delete))
        expected["b2"] = run("screen", FEATURES)[2]["fos_min"]
    except QgsProcessingException as error:
        assert layer.storageType() in ("ESRI Shapefile", "GeoJSON") and "changed from elsewhere" in str(error)
    assert {row["name"]: row.get("fos_min") for row in rows_of(another(layer))} == expected


@pytest.mark.parametrize("when", ["before", "during"])
def test_editing_through_another_layer_of_the_same_source(layer, when):
    before, other = stored(layer), another(layer)

    def edit():
        QgsProject.instance().addMapLayer(other)
        other.startEditing()
        other.changeAttributeValue(id_of(other, "b3"), other.fields().indexOf("name"), "edited")

    if when == "before":
        edit()
    with pytest.raises(QgsProcessingException, match=f"{other.name()} is being edited"):
        write_back(layer, Meanwhile(edit))
    assert other.commitChanges()
    assert contents(another(layer)) == [*before[:3], {**before[3], "name": "edited"}]
    write_back(layer)
    assert contents(other) == stored(layer) and None not in [row["susc"] for row in contents(other)]


def test_in_the_background_as_the_dialog_runs_it(layer):
    context, log, done = QgsProcessingContext(), Log(), []
    context.setProject(QgsProject.instance())
    algorithm = QgsApplication.processingRegistry().algorithmById("rockscreen:screen")
    task = QgsProcessingAlgRunnerTask(algorithm, {"INPUT": layer.id(), "WRITE_BACK": True}, context, log)
    task.executed.connect(lambda succeeded, _: done.append(succeeded))
    QgsApplication.taskManager().addTask(task)
    deadline = time.monotonic() + 60
    while not done and time.monotonic() < deadline:
        QgsApplication.processEvents()
        time.sleep(0.01)
    assert done == [True], log.warnings
    assert [row["susc"] for row in stored(layer)] == [row["susc"] for row in run("screen", FEATURES)]


def test_unsaved_edits_are_neither_lost_nor_committed(layer):
    layer.startEditing()
    layer.changeAttributeValue(id_of(layer, "b3"), layer.fields().indexOf("name"), "edited")
    with pytest.raises(QgsProcessingException, match="being edited"):
        write_back(layer)
    assert (layer.isModified(), contents(layer)[3]["name"]) == (True, "edited")
    layer.rollBack()
    assert stored(layer)[3]["name"] == "b3"


def test_a_read_only_layer(layer):
    before = stored(layer)
    layer.setReadOnly(True)
    with pytest.raises(QgsProcessingException, match="read-only"):
        write_back(layer)
    assert stored(layer) == before


class CancelAfter(Log):
    """Cancels once it has been asked some number of times whether it is cancelled."""

    def __init__(self, asked):
        super().__init__()
        self.left = asked

    def isCanceled(self):
        self.left -= 1
        return self.left < 0


@pytest.mark.parametrize("again", [False, True])
def test_cancelling_at_any_moment_changes_nothing(layer, monkeypatch, again, tmp_path):
    monkeypatch.setattr(f"{PACKAGE}.write_back.store.BATCH", 2)
    monkeypatch.setattr(f"{PACKAGE}.snapshot._BATCH", 2)
    if again:
        write_back(layer, CAV_FRONT=0)
    before = stored(layer)
    for asked in range(50):
        try:
            write_back(layer, CancelAfter(asked))
        except QgsProcessingException as error:
            assert "Cancelled" in str(error)
            assert stored(layer) == before
            assert not list(tmp_path.glob("*draft*"))
        else:
            break
    assert asked > (3 if layer.providerType() == "memory" else 5)
    assert stored(layer) != before


def test_a_users_own_column_is_never_overwritten():
    layer = layer_of([{**CLAY, "susc": "mine"}])
    with pytest.raises(QgsProcessingException, match="column susc"):
        write_back(layer)
    assert rows_of(layer)[0]["susc"] == "mine"


def test_a_mechanism_that_no_longer_fits_is_cleared():
    layer = layer_of([CLAY])
    write_back(layer)
    layer.dataProvider().changeAttributeValues({1: {layer.fields().indexOf("cu"): None}})
    write_back(layer)
    assert [rows_of(layer)[0][name] for name in ("susc", "susc_undr", "fos_undr", "fos_min")] == [
        "unknown",
        None,
        None,
        None,
    ]


def test_results_must_go_somewhere():
    with pytest.raises(QgsProcessingException, match="WRITE_BACK"):
        process("screen", INPUT=[CLAY], OUTPUT=None)
