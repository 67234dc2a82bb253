"""Whole columns give the same rows as features do, and whatever is not plain keeps the general path."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from cases import BLOCK, CLAY
from helpers import X0, Y0, layer_of, outline, process, rows_of, slope, write_dem
from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from test_files import reshaped, saved
from test_write_back import PACKAGE, CancelAfter, Meanwhile, sql, write_back
from test_write_back_files import dump

from rockscreen.processing_provider import compat
from rockscreen.processing_provider.layers.columnar import spatial_index
from rockscreen.processing_provider.layers.columnar.reading import PlainTable
from rockscreen.screening.catalogue.columns import Column
from rockscreen.screening.jobs.screen import job

pytestmark = pytest.mark.usefixtures("qgis")


def blocks(count=70):
    """Enough for an index of several nodes, with gaps, wrong cells and a feature without geometry."""
    rng = np.random.default_rng(0)
    rows = [
        {**BLOCK, "cav_front": rng.uniform(0, 4), "name": f"边坡 '{row}'", "wkt": outline(right=rng.uniform(-80, 80))}
        for row in range(count)
    ]
    for row, change in enumerate(({"cav_front": None}, {"dip": 200}, {"wkt": None}, {"friction": "1,5"}, {"name": ""})):
        rows[row + 3].update(change)
    return rows


@pytest.fixture
def path(tmp_path):
    path = saved(layer_of(blocks()), tmp_path / "blocks.gpkg")
    sql(path, "DELETE FROM blocks WHERE fid IN (1, 20)", "UPDATE blocks SET geom = NULL WHERE fid = 12")
    yield path
    QgsProject.instance().clear()


@pytest.fixture
def both(tmp_path, monkeypatch):
    """Compares a run with one held to the general path, and says whether the first went by columns."""
    monkeypatch.setattr(job, "QUICK_CHUNK", 32)
    monkeypatch.setattr(f"{PACKAGE}.snapshot._BATCH", 25)
    original, runs = PlainTable.of, []

    def compare(source, name="rockfall", table="", **parameters):
        tables, outputs = [], []
        for of in (lambda *given: tables.append(original(*given)) or tables[-1], lambda *given: None):
            monkeypatch.setattr(PlainTable, "of", of)
            folder = tmp_path / f"run {len(runs)}"
            runs.append(folder.mkdir())
            target = str(folder / "out.gpkg")
            if table:
                shutil.copy(table, target)
                target = f"ogr:dbname='{target}' table=\"my results\" (geom)"
            outputs.append(process(name, INPUT=source, OUTPUT=target, **parameters)["OUTPUT"])
        monkeypatch.setattr(PlainTable, "of", original)
        assert described(outputs[0]) == described(outputs[1])
        return tables[0] is not None

    return compare


def described(output):
    layer, path = QgsVectorLayer(output), output.split("|")[0]
    rows = [{**row, "geometry": not row["geometry"].isEmpty() and row["geometry"].asWkb()} for row in rows_of(layer)]
    assert rows and layer.featureCount() == len(rows)
    near = []
    if layer.isSpatial():
        boxes = [
            feature.geometry().boundingBox() for feature in layer.getFeatures() if not feature.geometry().isEmpty()
        ]
        for box in boxes[1:]:
            boxes[0].combineExtentWith(box)
        assert layer.extent().buffered(1e-6).contains(boxes[0]) and boxes[0].buffered(0.1).contains(layer.extent())
        request = QgsFeatureRequest(QgsRectangle(X0 - 50, Y0, X0 + 50, Y0 + 30))
        near = sorted(feature.id() for feature in layer.getFeatures(request))
        assert near
        for name, column, crs in sql(path, "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns"):
            index = f"rtree_{name}_{column}"
            assert sql(path, f"SELECT rtreecheck('{index}')") == [("ok",)]
            assert not sql(path, f'SELECT 1 FROM "{name}" WHERE ST_SRID("{column}") != {crs}')
    schema = sorted(sql(path, "SELECT name, '' || sql FROM sqlite_master WHERE sql IS NOT NULL"))
    return rows, near, schema, layer.crs().toWkt(), layer.renderer() and layer.renderer().dump()


@pytest.mark.parametrize("name", ["rockfall", "screen", "forecast"])
def test_the_same_rows(both, path, name):
    assert both(path, name)


def test_with_a_dem_formulas_and_lines(both, tmp_path):
    rows = [{"wkt": outline(right=9 * row), "cav_front": row / 2, "cohesion": 20, "friction": 30} for row in range(5)]
    path, dem = saved(layer_of(rows), tmp_path / "a.gpkg"), write_dem(tmp_path / "dem.tif", slope(dip=8, dip_dir=90))
    assert both(path, "screen", DEM=dem, FRICTION="20 + $id + $area / 10", LINES="TEMPORARY_OUTPUT")


def test_an_earlier_output_and_a_column_with_a_results_name(both, path, tmp_path):
    sql(path, "ALTER TABLE blocks ADD COLUMN fos_min TEXT", "UPDATE blocks SET fos_min = 'mine'")
    assert both(path)
    assert both(process("screen", INPUT=path, OUTPUT=str(tmp_path / "first.gpkg"))["OUTPUT"], FRICTION=12)


def test_a_table_without_geometry(both, tmp_path):
    assert both(saved(layer_of([BLOCK, CLAY]), tmp_path / "a.gpkg"), "screen")


def test_multipolygons_with_z_and_m(both, tmp_path):
    assert both(saved(layer_of([{**BLOCK, **own} for own in reshaped(ogr.wkbMultiPolygonZM)]), tmp_path / "a.gpkg"))


def test_other_types_of_column(both, path):
    cells = {"BOOLEAN": "1", "DATE": "'2021-03-04'", "DATETIME": "'2021-03-04T10:00:00.000'", "BLOB": "x'00ff'"}
    cells |= {"INTEGER": "9007199254740993", "MEDIUMINT": "-7", "TEXT(9)": "'a\"b'", "REAL": "1e-300"}
    for number, (kind, value) in enumerate(cells.items()):
        sql(
            path,
            f'ALTER TABLE blocks ADD "c {{}} ""{number}" {kind}',
            f'UPDATE blocks SET "c {{}} ""{number}" = {value} WHERE fid % 2',
        )
    assert both(path) and both(path, KH='c {} "1')


@pytest.mark.parametrize(
    "options",
    [
        "-lco SPATIAL_INDEX=NO",
        "-lco FID=objectid -lco GEOMETRY_NAME=shape -preserve_fid",
        '-lco FID=objectid -sql "SELECT geom, cav_front, 5 AS fid FROM blocks" -unsetFid',
    ],
)
def test_other_keys_and_indices(both, path, tmp_path, options):
    gdal.VectorTranslate(str(tmp_path / "a.gpkg"), path, options=f"-nln blocks {options}")
    assert both(str(tmp_path / "a.gpkg"))


def test_into_a_geopackage_that_has_other_tables_and_with_a_crs_assigned(both, path):
    layer = QgsVectorLayer(path)
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:31256"))
    assert both(layer, table=shutil.copy(path, path.replace("blocks.", "others.")))


@pytest.mark.parametrize(
    "damage",
    [
        "",
        "DELETE FROM rtree_blocks_geom WHERE id = 9",
        "UPDATE rtree_blocks_geom SET minx = 900, maxx = 901 WHERE id > 30",
        "INSERT INTO rtree_blocks_geom VALUES (1, 0, 1, 0, 1)",
    ],
)
def test_the_inputs_index_is_taken_over_only_if_it_is_right(both, path, monkeypatch, damage):
    copy, copied = spatial_index._copy_index, []
    monkeypatch.setattr(spatial_index, "_copy_index", lambda *given: copied.append(copy(*given)) or copied[-1])
    if damage:
        sql(path, damage)
    assert both(path) and copied == [not damage]


@pytest.mark.parametrize(
    "change",
    [
        "UPDATE blocks SET cav_front = 'none' WHERE fid = 9",
        "UPDATE blocks SET geom = CAST(substr(geom, 1, 40) || x'010600000001000000' || substr(geom, 41) AS BLOB) "
        "WHERE fid = 9",  # a multipolygon among the polygons
        "UPDATE gpkg_geometry_columns SET geometry_type_name = 'MULTIPOLYGON'",
    ],
)
def test_cells_that_qgis_would_convert_keep_the_general_path(both, path, change):
    sql(path, change)
    assert not both(path)


@pytest.mark.parametrize("change", ["filter", "selection", "limit", "edits", "virtual field"])
def test_a_layer_that_differs_from_its_table_keeps_the_general_path(both, path, change):
    source = layer = QgsVectorLayer(path)
    QgsProject.instance().addMapLayer(layer)
    if change == "filter":
        layer.setSubsetString("cav_front > 1")
    elif change == "edits":
        layer.startEditing()
        layer.changeAttributeValue(9, layer.fields().indexOf("cav_front"), 0.1)
    elif change == "virtual field":
        layer.addExpressionField("0.2", compat.field_of(Column("kh", "")))
    else:
        layer.selectByIds(list(range(2, 40)))
        source = QgsProcessingFeatureSourceDefinition(
            layer.id(), change == "selection", 30 if change == "limit" else -1
        )
    assert not both(source)
    layer.rollBack()


def test_writing_back_gives_the_rows_of_an_output_in_the_same_file(path, monkeypatch):
    other = shutil.copy(path, path.replace("blocks.", "other."))
    target = f"ogr:dbname='{path}' table=\"out\" (geom)"
    process("screen", INPUT=f"{path}|layername=blocks", WRITE_BACK=True, OUTPUT=target)
    monkeypatch.setattr(PlainTable, "of", lambda *given: None)
    write_back(other)
    assert dump(path)["blocks"] == dump(path)["out"] == dump(other)["blocks"]


def test_a_change_after_the_snapshot_stops_the_write_back(path):
    with pytest.raises(QgsProcessingException, match="changed from elsewhere"):
        write_back(path, Meanwhile(lambda: sql(path, "UPDATE blocks SET name = 'x' WHERE fid = 9")))
    assert "susc" not in dump(path)["blocks"][0]


def test_a_cancelled_run_leaves_all_rows_or_none_and_no_snapshot(path, tmp_path, monkeypatch):
    monkeypatch.setattr(f"{PACKAGE}.snapshot._BATCH", 25)
    snapshots = set(Path(QgsProcessingUtils.tempFolder()).glob("*/snapshot.sqlite"))
    for asked in range(50):
        output = str(tmp_path / f"{asked}.gpkg")
        try:
            process("rockfall", CancelAfter(asked), INPUT=path, OUTPUT=output)
        except QgsProcessingException as error:
            assert "Cancelled" in str(error)
            assert not Path(output).exists() or len(rows_of(output)) in (0, 68)
        else:
            break
        finally:
            assert set(Path(QgsProcessingUtils.tempFolder()).glob("*/snapshot.sqlite")) <= snapshots
    assert asked > 5 and len(rows_of(output)) == 68


def test_a_column_called_geom(both, tmp_path):
    path = str(tmp_path / "shapes.gpkg")
    source = saved(layer_of([{**row, "geom": "wedge"} for row in blocks()]), tmp_path / "blocks.shp")
    gdal.VectorTranslate(path, source, layerCreationOptions=["GEOMETRY_NAME=outline"])
    assert both(path)
    rows = rows_of(process("rockfall", INPUT=source, OUTPUT=str(tmp_path / "out.gpkg"))["OUTPUT"])
    assert {row["geom"] for row in rows} == {"wedge"} and rows[0]["geometry"].area() == pytest.approx(48)
