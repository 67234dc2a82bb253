"""`rockscreen:sources` and `rockscreen:runout` in QGIS."""

import numpy as np
import pytest
from helpers import CRS, X0, Y0, Log, layer_of, process, rows_of, write_dem
from hillsides import cut
from osgeo import gdal
from qgis.core import (
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingException,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

from rockscreen import api

pytestmark = [pytest.mark.usefixtures("qgis"), pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")]


def line(y):
    return f"LINESTRING ({X0 - 100} {Y0 + y}, {X0 + 100} {Y0 + y})"


def values(path):
    return gdal.Open(str(path)).ReadAsArray()


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    """A cliff of 30 m over a bank, with a hole in the south-west corner."""

    def ground(x, y):
        return np.where((x < -60) & (y < -60), np.nan, 500 + cut(30, 75, 40)(x, y) + cut(23, 30, 0)(x, y))

    return write_dem(tmp_path_factory.mktemp("dem") / "dem.tif", ground, 2)


@pytest.fixture(scope="module")
def sources(dem, tmp_path_factory):
    return process("sources", DEM=dem, OUTPUT=str(tmp_path_factory.mktemp("found") / "sources.gpkg"))["OUTPUT"]


def test_sources_are_valid_styled_polygons_in_the_roads_crs(dem, sources):
    rows = rows_of(sources)
    assert [row["src_id"] for row in rows] == list(range(1, len(rows) + 1))
    assert all(row["geometry"].isGeosValid() and row["road_dist"] is None for row in rows)
    assert [row["geometry"].area() for row in rows] == pytest.approx([row["plan_area"] for row in rows], rel=1e-3)
    layer = QgsVectorLayer(sources)
    assert layer.attributeAlias(layer.fields().indexOf("area")) == "Face area (m²)"

    road = process("native:reprojectlayer", INPUT=layer_of([{"wkt": line(-5)}]), TARGET_CRS="EPSG:4326")["OUTPUT"]
    beside = process("sources", DEM=dem, ROAD=road)["OUTPUT"]
    assert beside.crs().authid() == "EPSG:4326"
    assert road.extent().buffered(0.001).contains(beside.extent())
    assert sum(row["area"] for row in rows_of(beside)) == pytest.approx(sum(row["area"] for row in rows))
    assert rows_of(process("sources", DEM=dem, MIN_HEIGHT=50)["OUTPUT"]) == []


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_saved_sources_give_what_the_api_does(dem, tmp_path, suffix):
    log, saved = Log(), process("sources", DEM=dem, OUTPUT=str(tmp_path / f"sources.{suffix}"))["OUTPUT"]
    outputs = process("runout", log, DEM=dem, SOURCES=saved, ENERGY="TEMPORARY_OUTPUT", PATHS="TEMPORARY_OUTPUT")
    expected = api.runout(api.sources(dem), dem)
    for name, own in (("OUTPUT", expected.passes), ("ENERGY", expected.energy)):
        np.testing.assert_allclose(values(outputs[name]), np.nan_to_num(own, nan=-9999), rtol=1e-3, atol=1e-3)
    paths = rows_of(outputs["PATHS"])
    assert [row["v_max"] for row in paths] == pytest.approx(expected.paths.v_max.tolist(), rel=1e-4)
    assert paths[0]["geometry"].constGet().is3D()
    assert outputs["PATHS"].crs().authid() == CRS
    assert [text for text in log.warnings if "followed no farther" not in text] == []


def test_barriers_and_forest_in_any_crs_hold_blocks_back(dem, sources):
    def below(**layers):
        moved = {
            name: process("native:reprojectlayer", INPUT=layer_of(rows), TARGET_CRS="EPSG:3857")["OUTPUT"]
            for name, rows in layers.items()
        }
        return values(process("runout", DEM=dem, SOURCES=sources, **moved)["OUTPUT"])[48:70].clip(0).sum()

    wood = f"POLYGON (({X0 - 100} {Y0}, {X0 + 100} {Y0}, {X0 + 100} {Y0 + 38}, {X0 - 100} {Y0 + 38}, {X0 - 100} {Y0}))"
    assert below(BARRIERS=[{"wkt": line(10), "height": 8, "capacity": "unlimited"}]) == 0
    assert 0 < below(FOREST=[{"wkt": wood, "stems": 600, "diameter": "0,35"}]) < 0.5 * below()


def test_the_map_is_clear_where_nothing_passes_and_grey_where_nothing_is_known(dem, sources, tmp_path):
    layer = QgsRasterLayer(process("runout", DEM=dem, SOURCES=sources, OUTPUT=str(tmp_path / "passes.tif"))["OUTPUT"])
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setExtent(layer.extent())
    settings.setOutputSize(QSize(100, 100))
    settings.setBackgroundColor(QColor("white"))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    untouched, passed, hole = (job.renderedImage().pixelColor(*at) for at in ((50, 5), (50, 40), (5, 95)))
    assert untouched == QColor("white")
    assert passed.red() > passed.blue() + 30
    assert hole.lightness() < 220
    assert hole.hsvSaturation() < 40


@pytest.mark.parametrize(
    ("message", "parameters"),
    [
        ("BARRIERS needs a column height", {"BARRIERS": [{"wkt": line(10), "capacity": 5}]}),
        ("outside the DEM", {"SOURCES": [{"wkt": "POINT (9000 9000)"}]}),
        ("Lower EFFORT", {"SOURCES": [{"wkt": line(45), "area": 1e6}], "EFFORT": 1000}),
        ("ENERGY cannot be saved in this format", {"ENERGY": "energy.gpkg"}),
    ],
)
def test_a_refused_run_leaves_an_earlier_output_alone(dem, sources, tmp_path, monkeypatch, message, parameters):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "passes.tif").write_text("earlier")
    with pytest.raises(QgsProcessingException, match=message):
        process("runout", DEM=dem, OUTPUT=str(tmp_path / "passes.tif"), **{"SOURCES": sources, **parameters})
    assert (tmp_path / "passes.tif").read_text() == "earlier"


@pytest.mark.parametrize("name", ["sources", "runout"])
def test_a_cancelled_run_is_an_error(dem, sources, name):
    log = Log()
    log.progressChanged.connect(log.cancel)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        process(name, log, DEM=dem, **({"SOURCES": sources} if name == "runout" else {}))
