"""Results written into the input layer: all of them, or nothing."""

import subprocess
import sys
from pathlib import Path

import pytest
from cases import BLOCK, CLAY
from helpers import Log, layer_of, outline, process, rows_of, run
from qgis.core import QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer
from test_files import saved

pytestmark = pytest.mark.usefixtures("qgis")

FEATURES = [
    {**BLOCK, "cav_front": 0.5 + index, "name": f"b{index}", "wkt": outline(right=20 * index)} for index in range(4)
]


@pytest.fixture(params=["gpkg", "shp", "geojson", "memory"])
def layer(request, tmp_path):
    layer = layer_of(FEATURES)
    if request.param != "memory":
        layer = QgsVectorLayer(saved(layer, tmp_path / f"blocks.{request.param}"), "blocks")
    QgsProject.instance().addMapLayer(layer)
    yield layer
    layer.rollBack()
    QgsProject.instance().removeMapLayer(layer)


def write_back(source, feedback=None, **parameters):
    return process("screen", feedback, INPUT=source, WRITE_BACK=True, OUTPUT=None, **parameters)


def contents(layer):
    return [{**row, "geometry": row["geometry"].asWkt(6)} for row in rows_of(layer)]


def stored(layer):
    """What the project shows, checked against what a new reader of the file gets."""
    if layer.providerType() == "ogr":
        assert contents(QgsVectorLayer(layer.source())) == contents(layer)
    return contents(layer)


def test_results_are_added_then_replaced_and_nothing_else_changes(layer):
    before, own_style = stored(layer), layer.styleManager().currentStyle()
    for parameters in ({}, {"CAV_FRONT": 9}, {"FRICTION": 10}):
        expected = run("screen", FEATURES, **parameters)
        write_back(layer, **parameters)
        after = stored(layer)
        assert [{name: row[name] for name in before[0]} for row in after] == before
        assert set(after[0]) - {"fid"} == set(expected[0])
        for name in ("susc", "fos_min", "fos_to_dry", "fos_note"):
            assert [row[name] for row in after] == pytest.approx([row[name] for row in expected])
    assert not layer.isEditable()
    assert '"susc"' in layer.renderer().classAttribute()
    assert own_style in layer.styleManager().styles()
    assert not list(Path(layer.source()).parent.glob("*backup*"))


def test_selected_features_only(layer):
    layer.selectByIds([feature.id() for feature in layer.getFeatures()][1:3])
    write_back(QgsProcessingFeatureSourceDefinition(layer.id(), True))
    assert [row["susc"] is not None for row in stored(layer)] == [False, True, True, False]


def test_unsaved_edits_are_neither_lost_nor_committed(layer):
    layer.startEditing()
    layer.changeAttributeValue(next(layer.getFeatures()).id(), layer.fields().indexOf("name"), "edited")
    with pytest.raises(QgsProcessingException, match="being edited"):
        write_back(layer)
    assert (layer.isModified(), rows_of(layer)[0]["name"]) == (True, "edited")
    layer.rollBack()
    assert stored(layer)[0]["name"] == "b0"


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
def test_cancelling_at_any_moment_changes_nothing(layer, monkeypatch, again):
    monkeypatch.setattr("rockscreen.processing_provider.layers.write_back._BATCH", 1)
    if again:
        write_back(layer, CAV_FRONT=0)
    before = stored(layer)
    for asked in range(50):
        try:
            write_back(layer, CancelAfter(asked))
        except QgsProcessingException as error:
            assert "Cancelled" in str(error)
            assert stored(layer) == before
        else:
            break
    assert asked > (3 if layer.providerType() == "memory" else 7)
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


FULL_DISK = """
import resource, signal, sys
from rockscreen.plugin.headless import start
start()
import processing
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[2]),) * 2)
try:
    processing.run("rockscreen:screen", {"INPUT": sys.argv[1], "WRITE_BACK": True})
except Exception as error:
    print(error, flush=True)
"""


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_a_full_disk_leaves_the_layer_as_it_was(tmp_path, suffix):
    path = saved(layer_of(FEATURES * 500), tmp_path / f"blocks.{suffix}")
    before = contents(path)
    room = max(part.stat().st_size for part in tmp_path.iterdir()) + 100_000
    done = subprocess.run(
        [sys.executable, "-c", FULL_DISK, path, str(room)], capture_output=True, text=True, timeout=120
    )
    assert "The layer was not changed" in done.stdout
    assert contents(path) == before
