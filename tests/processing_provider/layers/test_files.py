"""Layers and DEMs as people save them give the clean result, or a message that names the cause."""

import csv
from pathlib import Path

import numpy as np
import pytest
from cases import BLOCK
from helpers import (
    CRS,
    X0,
    Y0,
    Log,
    field_data,
    layer_of,
    outline,
    process,
    rows_of,
    run,
    slope,
    wkt,
    write_dem,
    write_raster,
)
from osgeo import gdal, ogr, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

pytestmark = pytest.mark.usefixtures("qgis")

GROUND = slope(130, 24, 65, below=30, dip=9, dip_dir=100)
FEATURES = [
    {"wkt": outline(130, 12, 9, right=20 * index), "name": f"Größe {index}", "cav_front": 1 + index / 2}
    for index in range(3)
]
MEASURED = ("used_h", "used_len", "used_wid", "used_az", "used_dip", "used_ddir", "fos_co_dry", "fos_to_eq")


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("dem") / "dem.tif", GROUND)


@pytest.fixture(scope="module")
def clean(qgis, dem):
    return run("rockfall", FEATURES, DEM=dem)


def assert_same(rows, clean, rel=1e-6):
    assert len(rows) == len(clean)
    for row, expected in zip(rows, clean):
        assert {name: row[name] for name in MEASURED} == pytest.approx(
            {name: expected[name] for name in MEASURED}, rel=rel
        )
        assert row["susc"] == expected["susc"]


def saved(layer, path, encoding="UTF-8"):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = QgsVectorFileWriter.driverForExtension(path.suffix), encoding
    assert (
        QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), QgsProject.instance().transformContext(), options)[
            0
        ]
        == 0
    )
    return str(path)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson"])
def test_formats_in_and_out_under_any_path(tmp_path, dem, clean, suffix):
    folder = tmp_path / "边坡 données"
    folder.mkdir()
    source, copy = saved(layer_of(FEATURES), folder / f"блоки 1.{suffix}"), folder / "地形 1.tif"
    copy.write_bytes(Path(dem).read_bytes())
    rows = run("rockfall", source, DEM=str(copy), OUTPUT=str(folder / f"结果 1.{suffix}"))
    assert_same(rows, clean)
    assert set(clean[0]) <= set(rows[0])
    assert rows[0]["name"] == "Größe 0"
    assert_same(run("rockfall", str(folder / f"结果 1.{suffix}"), DEM=dem), clean)


def test_a_shapefile_in_a_legacy_code_page(tmp_path, dem):
    features = [{**FEATURES[0], "friction": "30°"}]
    (row,) = run("rockfall", saved(layer_of(features), tmp_path / "old.shp", "windows-1252"), DEM=dem)
    assert (row["name"], row["fos_sl_dry"]) == ("Größe 0", run("rockfall", features, DEM=dem)[0]["fos_sl_dry"])


def test_tables(tmp_path):
    (expected,) = run("rockfall", [BLOCK])
    with (tmp_path / "excel.csv").open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=";").writerows([BLOCK, [str(value).replace(".", ",") for value in BLOCK.values()]])
    sources = [
        str(tmp_path / "excel.csv"),
        *(saved(layer_of([BLOCK]), tmp_path / f"a.{end}") for end in ("csv", "xlsx")),
    ]
    for source in sources:
        (row,) = run("rockfall", source, OUTPUT=str(tmp_path / "out.xlsx"))
        assert row["fos_min"] == pytest.approx(expected["fos_min"])


def test_a_table_with_no_standard_column_is_questioned(tmp_path):
    (tmp_path / "a.csv").write_text("Survey,\n,\ntall,deep\n12,1\n", encoding="utf-8")
    log = Log()
    assert [row["susc"] for row in run("screen", str(tmp_path / "a.csv"), log)] == ["unknown"]
    assert "no standard column, only tall, deep" in log.warnings[0]
    (tmp_path / "b.csv").write_text("12,1,5\n13,1,5\n", encoding="utf-8")
    with pytest.raises(QgsProcessingException, match="Check its header"):
        run("screen", str(tmp_path / "b.csv"))


def test_filters_and_selections(tmp_path, dem, clean):
    layer = QgsVectorLayer(saved(layer_of(FEATURES), tmp_path / "a.gpkg"))
    QgsProject.instance().addMapLayer(layer)
    layer.selectByIds([3])
    rows = run(
        "rockfall", QgsProcessingFeatureSourceDefinition(layer.id(), True), DEM=dem, OUTPUT=str(tmp_path / "b.gpkg")
    )
    assert_same(rows, clean[2:])
    assert rows[0]["fid"] == 3
    layer.setSubsetString("cav_front < 1.9")
    assert_same(run("rockfall", layer, DEM=dem), clean[:2])
    QgsProject.instance().removeMapLayer(layer)


@pytest.mark.parametrize("fids", [[1, 1, 2], [5, None, 1], ["a", "b", "c"]])
def test_every_row_arrives_whatever_its_fid(tmp_path, dem, clean, fids):
    rows = run(
        "rockfall", [{**f, "fid": fid} for f, fid in zip(FEATURES, fids)], DEM=dem, OUTPUT=str(tmp_path / "a.gpkg")
    )
    assert_same(rows, clean)
    assert [row["fid"] for row in rows] == fids


def test_outputs_that_would_lose_data_are_refused(tmp_path, dem):
    path = saved(layer_of(FEATURES), tmp_path / "a.gpkg")
    other = str(tmp_path / "b.gpkg")
    for parameters, says in (
        ({"OUTPUT": path}, "OUTPUT would overwrite INPUT"),
        ({"OUTPUT": f"ogr:dbname='{path}' table=\"a\" (geom)"}, "OUTPUT would overwrite INPUT"),
        ({"OUTPUT": other, "LINES": other}, "LINES would overwrite OUTPUT"),
        ({"OUTPUT": str(tmp_path / "a.tab")}, "empty cell as 0"),
    ):
        with pytest.raises(QgsProcessingException, match=says):
            run("screen", path, DEM=dem, **parameters)
    tables = {name: f"ogr:dbname='{path}' table=\"{name}\" (geom)" for name in ("OUTPUT", "LINES")}
    outputs = process("screen", INPUT=path, DEM=dem, **tables)
    assert [len(rows_of(source)) for source in (f"{path}|layername=a", *outputs.values())] == [3, 3, 3]


def reshaped(kind=ogr.wkbPolygon, spacing=0):
    def text(feature):
        geometry = ogr.CreateGeometryFromWkt(feature["wkt"])
        if spacing:
            geometry.Segmentize(spacing)
        geometry.Set3D(ogr.GT_HasZ(kind))
        geometry.SetMeasured(ogr.GT_HasM(kind))
        return QgsGeometry.fromWkt(ogr.ForceTo(geometry, kind).ExportToIsoWkt()).asWkt()

    return [{**feature, "wkt": text(feature)} for feature in FEATURES]


@pytest.mark.parametrize(
    "change",
    [
        (ogr.wkbMultiPolygon,),
        (ogr.wkbPolygon25D,),
        (ogr.wkbMultiPolygonZM,),
        (ogr.wkbCurvePolygon,),
        (ogr.wkbMultiSurfaceZ,),
        (ogr.wkbPolygon, 0.1),
    ],
)
def test_other_geometry_types_are_read_and_written_back_unchanged(dem, clean, change):
    features = reshaped(*change)
    rows = run("rockfall", features, DEM=dem)
    assert_same(rows, clean)
    assert [row["geometry"].asWkt() for row in rows] == [feature["wkt"] for feature in features]


def test_a_round_block(dem):
    circle = f"CurvePolygon (CircularString ({X0 - 8} {Y0 + 3}, {X0 + 2} {Y0 + 3}, {X0 - 8} {Y0 + 3}))"
    (row,) = run("rockfall", [{"wkt": circle, "cav_front": 1}], DEM=dem)
    assert (row["used_len"] * row["used_wid"], row["used_h"]) == pytest.approx((25 * np.pi, 24), rel=0.05)


def test_invalid_and_empty_geometries_keep_their_rows(dem, clean):
    shapes = [
        FEATURES[0]["wkt"],
        None,
        "POLYGON EMPTY",
        wkt("POLYGON", [(0, 0), (5, 0), (9, 0)]),
        wkt("POLYGON", [(-6, 0), (6, -9), (6, 0), (-6, -9)], 130),
        wkt("POLYGON", [(1e12, 0), (2e12, 0), (1e12, 1e300)]),
    ]
    first, *rest = run("screen", [{"wkt": shape, "cav_front": 1} for shape in shapes], DEM=dem)
    assert first["fos_co_dry"] == clean[0]["fos_co_dry"]
    assert [row["susc"] for row in rest] == ["unknown"] * 5
    for row, why in zip(rest, ("no geometry", "no geometry", "no area", "no area", "do not fit")):
        assert why in row["fos_note"]


def test_an_outline_that_crosses_itself_is_unknown(dem):
    (row,) = run(
        "rockfall", [{"wkt": wkt("POLYGON", [(-6, 0), (6, -9), (6, 0), (-9, -14)], 130), "cav_front": 0}], DEM=dem
    )
    assert (row["susc"], "crosses itself" in row["fos_note"]) == ("unknown", True)


def test_of_several_parts_the_largest_is_the_block(dem, clean):
    parts = [outline(130, 2, 2, out=-30), FEATURES[0]["wkt"]]
    shape = f"MULTIPOLYGON ({', '.join(part[8:] for part in parts)})"
    rows = run("rockfall", [{"wkt": shape, "cav_front": 1}], DEM=dem)
    assert_same(rows, clean[:1], 1e-4)
    assert "largest of 2 parts" in rows[0]["fos_note"]


def test_too_many_vertices_are_refused_for_that_feature(dem, monkeypatch):
    monkeypatch.setattr("rockscreen.screening.engine.survey.MAX_VERTICES", 100)
    rows = run("rockfall", [FEATURES[0], reshaped(spacing=0.1)[0]], DEM=dem)
    assert ["too many vertices" in row["fos_note"] for row in rows] == [False, True]


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:32632", "EPSG:3035"])
def test_a_layer_in_any_crs(dem, clean, crs):
    layer = process("native:reprojectlayer", INPUT=FEATURES, TARGET_CRS=crs)["OUTPUT"]
    assert_same(run("rockfall", layer, DEM=dem), clean, 2e-3)


def test_a_layer_without_a_crs_takes_the_dems(dem, clean):
    log = Log()
    assert_same(run("rockfall", layer_of(FEATURES, crs=None), log, DEM=dem), clean)
    assert any("INPUT has no CRS" in text and CRS in text for text in log.warnings)


def test_metres_in_a_layer_that_claims_degrees(dem):
    (row,) = run("rockfall", layer_of(FEATURES[:1], crs="EPSG:4326"), DEM=dem)
    assert "do not fit the layer's CRS" in row["fos_note"]


@pytest.mark.parametrize(("crs", "cell"), [("EPSG:4326", 1e-5), ("EPSG:3857", 1.3), ("EPSG:32632", 1.0)])
def test_a_dem_in_any_crs(tmp_path, clean, crs, cell):
    references = [osr.SpatialReference() for _ in range(2)]
    for reference, name in zip(references, (CRS, crs)):
        reference.SetFromUserInput(name)
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    x, y, _ = osr.CoordinateTransformation(*references).TransformPoint(X0, Y0)
    offsets = (np.arange(240) - 119.5) * cell
    points = np.array(np.meshgrid(x + offsets, y - offsets)).reshape(2, -1).T
    east, north, _ = np.array(osr.CoordinateTransformation(*references[::-1]).TransformPoints(points)).T
    z = GROUND(east - X0, north - Y0).reshape(240, 240)
    path = write_raster(tmp_path / "dem.tif", z, (x - 120 * cell, cell, 0, y + 120 * cell, 0, -cell), crs)
    assert_same(run("rockfall", FEATURES, DEM=path), clean, 0.02)


def test_dems_with_oblong_cells_a_scale_or_in_pieces(tmp_path, dem, clean):
    assert_same(run("rockfall", FEATURES, DEM=write_dem(tmp_path / "a.tif", GROUND, 0.5, cell_y=1.25)), clean, 0.02)

    packed = write_dem(tmp_path / "b.tif", lambda e, n: np.round((GROUND(e, n) - 400) * 1000), kind=gdal.GDT_Int32)
    gdal.Translate(str(tmp_path / "c.tif"), packed, options="-a_scale 0.001 -a_offset 400").FlushCache()
    assert_same(run("rockfall", FEATURES, DEM=str(tmp_path / "c.tif")), clean, 1e-3)

    pieces = [str(tmp_path / f"{left}.tif") for left in (0, 100)]
    for left, piece in zip((0, 100), pieces):
        gdal.Translate(piece, dem, srcWin=[left, 0, 100, 200]).FlushCache()
    gdal.BuildVRT(str(tmp_path / "all.vrt"), pieces).FlushCache()
    assert_same(run("rockfall", FEATURES, DEM=str(tmp_path / "all.vrt")), clean)


def test_dems_stored_south_up_or_turned(tmp_path, clean):
    steps = np.arange(200) + 0.5
    for name, (a, b, c, d) in {"flipped": (1, 0, 0, 1), "turned": (0.8, 0.6, 0.6, -0.8)}.items():
        column, row = np.meshgrid(steps - 100, steps - 100)
        grid = (X0 - 100 * (a + b), a, b, Y0 - 100 * (c + d), c, d)
        path = write_raster(tmp_path / f"{name}.tif", GROUND(a * column + b * row, c * column + d * row), grid)
        assert_same(run("rockfall", FEATURES, DEM=path), clean, 0.02)


def test_heights_in_feet(tmp_path, clean):
    path, log = write_dem(tmp_path / "feet.tif", lambda e, n: GROUND(e, n) / 0.3048), Log()
    assert_same(run("rockfall", FEATURES, DEM=path, Z_UNIT=2), clean, 1e-4)
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType("ft")
    del dataset
    assert_same(run("rockfall", FEATURES, log, DEM=path), clean, 1e-4)
    assert "DEM heights are in feet (as the file says)." in log.info


@pytest.mark.parametrize(
    ("marker", "declared"),
    [(np.nan, None), (-9999, None), (-3.4e38, None), (32767, None), (0, None), (1, 1), (1, "in QGIS")],
)
def test_nodata_is_never_a_height(tmp_path, marker, declared):
    def ground(east, north):
        return np.where(east > 2, marker, slope()(east, north))

    layer = QgsRasterLayer(write_dem(tmp_path / "dem.tif", ground, nodata=declared if declared == 1 else None))
    if declared == "in QGIS":
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(1, 1)])
    (row,) = run("rockfall", [{"wkt": outline(), "cav_front": 1}], DEM=layer)
    assert (row["susc"], "nodata" in row["fos_note"]) == ("unknown", True)


def test_a_damaged_dem_is_not_read_as_level_ground(tmp_path, dem):
    (tmp_path / "cut.tif").write_bytes(Path(dem).read_bytes()[:60_000])
    with pytest.raises(QgsProcessingException, match="DEM could not be read"):
        run("rockfall", FEATURES, DEM=str(tmp_path / "cut.tif"))


def test_a_hillshade_picture_is_no_dem(tmp_path, dem):
    gdal.Translate(str(tmp_path / "rgb.tif"), dem, options="-ot Byte -b 1 -b 1 -b 1").FlushCache()
    with pytest.raises(QgsProcessingException, match="DEM is a picture"):
        run("rockfall", FEATURES, DEM=str(tmp_path / "rgb.tif"))


def scattered(path, crs, count):
    box, rng = QgsRasterLayer(path).extent(), np.random.default_rng(0)
    points = zip(rng.uniform(box.xMinimum(), box.xMaximum(), count), rng.uniform(box.yMinimum(), box.yMaximum(), count))
    return layer_of([{"wkt": f"POINT ({x} {y})", "ucs": 20, "gsi": 40, "mi": 10} for x, y in points], crs=crs)


def test_the_oso_grids_in_feet_and_metres_agree():
    paths = [field_data("oso", f"dem_{unit}.tif") for unit in ("metres", "feet")]
    points = scattered(paths[0], QgsRasterLayer(paths[0]).crs().authid(), 150)
    metres, feet = (run("hoekbrown", points, DEM=path) for path in paths)
    pairs = [(a["used_h"], b["used_h"]) for a, b in zip(metres, feet) if a["used_h"] and b["used_h"]]
    assert len(pairs) > 75
    # The two files are on different datums, so they are sampled some decimetres apart.
    assert np.median([abs(a / b - 1) for a, b in pairs]) < 0.01
    assert sum(a["susc"] == b["susc"] for a, b in zip(metres, feet)) >= 140


def test_tirol_says_how_to_assign_its_crs_and_then_works():
    path = field_data("tirol", "dem.asc")
    points = scattered(path, "EPSG:31287", 40)
    with pytest.raises(QgsProcessingException, match=r"DEM has no CRS.*DEM_CRS"):
        run("hoekbrown", points, DEM=path)
    layer = QgsRasterLayer(path)
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:31287"))
    heights = [row["used_h"] for row in run("hoekbrown", points, DEM=layer)]
    assert heights == [row["used_h"] for row in run("hoekbrown", points, DEM=path, DEM_CRS="EPSG:31287")]
    assert sum(height is not None for height in heights) >= 10
