"""No output of any algorithm or model destroys an input, under whatever name either is given."""

import csv
import os
import shutil
from pathlib import Path

import pytest
from helpers import CRS, Log, layer_of, outline, process, rows_of, run, slope, wkt, write_dem
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFolderDestination,
    QgsProject,
    QgsProperty,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
    QgsVectorLayerUtils,
)
from test_files import saved
from test_write_back import FEATURES, in_file, sql
from test_write_back_files import files_in

from rockscreen.processing_provider.layers.destinations import check_destinations
from rockscreen.processing_provider.models import SCREEN_CORRIDOR
from rockscreen.screening.inputs.errors import InputError

pytestmark = pytest.mark.usefixtures("qgis")
# A parameter of any other type must be checked as an input.
NOT_DATA = {"number", "distance", "enum", "boolean", "string", "expression", "field", "crs", "extent", "matrix", "band"}
ROAD = [{"wkt": wkt("LINESTRING", [(-20, 17), (20, 17)], 90), "n": "=1+1"}]


@pytest.fixture(autouse=True)
def folder(qgis, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    QgsProject.instance().clear()


def refused(source, target, says="OUTPUT would overwrite INPUT", **parameters):
    def names():
        return {name for name in os.listdir() if not name.endswith(("-wal", "-shm"))}

    before = names()
    with pytest.raises(QgsProcessingException, match=says):
        process("screen", INPUT=source, OUTPUT=target, **parameters)
    assert names() == before
    assert len(run("screen", source)) == len(FEATURES)


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def test_every_output_of_every_algorithm_against_each_of_its_inputs_and_outputs(folder):
    vector, raster = saved(layer_of(FEATURES), folder / "data.gpkg"), write_dem(folder / "data.tif", slope(), half=5)
    before, tried = files_in(folder), set()

    def refusal(algorithm, parameters):
        context, log, own = QgsProcessingContext(), Log(), algorithm.create()
        if isinstance(algorithm, QgsProcessingModelAlgorithm):
            return own.checkParameterValues(parameters, context)[1]
        assert not own.run(parameters, context, log)[1]
        return log.warnings[0]

    for algorithm in QgsApplication.processingRegistry().providerById("rockscreen").algorithms():
        outputs = algorithm.destinationParameterDefinitions()
        inputs = [
            own for own in algorithm.parameterDefinitions() if not own.isDestination() and own.type() not in NOT_DATA
        ]
        for number, output in enumerate(outputs):
            for own in inputs:
                path = raster if own.type() == "raster" else vector
                if output.type() == "folderDestination":
                    inside = folder / "inside" / output.metadata().get("files", ["*"])[0].replace("*", "data")
                    inside.parent.mkdir(exist_ok=True)
                    parameters = {own.name(): shutil.copy(path, str(inside)), output.name(): "inside"}
                elif output.type() == "sink":
                    parameters = {own.name(): shutil.copy(path, "copy.gpkg"), output.name(): "copy"}
                else:
                    parameters = {own.name(): path, output.name(): Path(path).name}
                says = refusal(algorithm, parameters)
                assert says.startswith(output.name()) and own.name() in says and "overwrit" in says, algorithm.id()
                tried.add(output.type())
            for other in outputs[:number]:
                if "folderDestination" not in (other.type(), output.type()):
                    says = refusal(algorithm, {other.name(): "new.gpkg", output.name(): str(folder / "new.gpkg")})
                    assert f"{output.name()} would overwrite {other.name()}" in says
    assert tried >= {"sink", "rasterDestination", "fileDestination"}
    assert files_in(folder).items() >= before.items()


def test_a_file_under_its_other_names(folder):
    path = saved(layer_of(FEATURES), folder / "Survey é.gpkg")
    (folder / "here").symlink_to(folder)
    os.link(path, "linked.gpkg")
    for target in (
        *("Survey é", "here/Survey é.gpkg", "linked.gpkg", "survey É.GPKG", "Survey e\u0301.gpkg", f"ogr:{path}"),
        table(path, "SURVEY é"),
        table(path, "Survey é").replace("ogr:", "ogr://"),
        QgsProcessingOutputLayerDefinition(path),
        QgsProperty.fromExpression("'Survey ' || 'é'"),
    ):
        refused(path, target)
    layer = QgsVectorLayer(path, "blocks")
    QgsProject.instance().addMapLayer(layer)
    layer.selectAll()
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    for source in (layer, "blocks", selected, f"{path}|layerid=0", f"ogr://{path}", QgsProperty.fromValue(path)):
        refused(source, path)
    refused(path, f"{path}|layername=other", "Save to GeoPackage")


@pytest.mark.parametrize(("name", "target"), [("a.v2.gpkg", "a.v2"), ("a.json.geojson", "a.json"), ("a.shp", "a.dbf")])
def test_an_ending_that_qgis_completes(folder, name, target):
    refused(saved(layer_of(FEATURES), folder / name), target)


def test_a_table_that_the_input_reads_without_naming_it(folder):
    path = str(Path(saved(layer_of(FEATURES), folder / "t.gpkg")).rename("x.gpkg"))
    refused(path, table(path, "t"))
    sql(
        path,
        "CREATE VIEW inner_view AS SELECT * FROM t",
        'CREATE VIEW v AS SELECT * FROM "inner_view"',
        "INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES ('v', 'attributes', 'v')",
    )
    refused(f"{path}|layername=v", table(path, "t"))
    assert len(run("screen", f"{path}|layername=t", OUTPUT=table(path, "x"))) == 4
    refused(f"{path}|layername=x|subset=fid IN (SELECT fid FROM t)", table(path, "t"))


def test_spatialite(folder):
    layer = in_file(layer_of(FEATURES), folder, "spatialite")
    for source in (layer, f"spatialite://{layer.source()}", "blocks.sqlite"):
        for target in (f"spatialite://{layer.source()}", "blocks.sqlite", table("blocks.sqlite", "blocks")):
            refused(source, target)
    other = layer.source().replace('"blocks"', '"screened"')
    process("screen", INPUT=layer, OUTPUT=f"spatialite://{other}")
    assert len(rows_of(QgsVectorLayer(other, "", "spatialite"))) == len(rows_of(layer)) == 4
    with pytest.raises(QgsProcessingException, match="already holds data"):
        process("template", CRS=CRS, OUTPUT=f"spatialite://{other}")


def test_layers_that_an_input_joins_or_queries(folder):
    layer, joined = layer_of(FEATURES), QgsVectorLayer(saved(layer_of(FEATURES), folder / "lab.gpkg"), "lab")
    QgsProject.instance().addMapLayers([layer, joined])
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(joined)
    join.setJoinFieldName("name")
    join.setTargetFieldName("name")
    assert layer.addJoin(join)
    refused(layer, "lab.gpkg")
    for query in ("?query=SELECT * FROM lab", f"?layer=ogr:{folder}/lab.gpkg:own&query=SELECT * FROM own"):
        refused(QgsVectorLayer(query, "", "virtual"), "lab.gpkg")


def test_side_files_and_the_pieces_of_a_mosaic(folder):
    dem = write_dem(folder / "dem.tif", slope())
    gdal.Translate("grid.asc", dem).FlushCache()
    gdal.BuildVRT("inner.vrt", [dem]).FlushCache()
    gdal.BuildVRT("outer.vrt", ["inner.vrt"]).FlushCache()
    refused(FEATURES, "grid.shp", "OUTPUT would overwrite DEM", DEM="grid.asc")  # both have grid.prj
    joints = saved(layer_of([{"dip": 40, "dip_dir": 90, "wkt": outline()}]), folder / "joints.shp")
    for target, name in (("dem.tif", "DEM"), ("dem", "DEM"), ("joints.asc", "JOINTS")):
        with pytest.raises(QgsProcessingException, match=f"OUTPUT would overwrite {name}"):
            process("kinematics", DEM="outer.vrt", JOINTS=joints, OUTPUT=target)
    refused(f"{folder}|layername={Path(saved(layer_of(FEATURES), folder / 'b.shp')).stem}", "b.shp")


def test_a_geopackage_that_holds_the_dem_takes_another_table(folder):
    gdal.Translate(
        "site.gpkg", write_dem(folder / "dem.tif", slope()), creationOptions=["RASTER_TABLE=dem"]
    ).FlushCache()
    heights = gdal.Open("site.gpkg").ReadAsArray()
    refused(FEATURES, "site", "OUTPUT would overwrite DEM", DEM=QgsRasterLayer(f"GPKG:{folder}/site.gpkg:dem"))
    with pytest.raises(QgsProcessingException):
        process("screen", INPUT=FEATURES, DEM="site.gpkg", OUTPUT=table("site.gpkg", "dem"))
    assert len(run("screen", FEATURES, DEM="site.gpkg", OUTPUT=table("site.gpkg", "screened"))) == 4
    assert (gdal.Open("site.gpkg").ReadAsArray() == heights).all()


def test_a_folder(folder):
    model, output = QgsProcessingModelAlgorithm(), QgsProcessingParameterFolderDestination("OUTPUT")
    model.addParameter(QgsProcessingParameterFeatureSource("INPUT"))
    model.addParameter(output)
    (folder / "pack" / "sub").mkdir(parents=True)
    path = saved(layer_of(FEATURES), folder / "pack" / "sub" / "sites.gpkg")

    def check(target):
        check_destinations(model, {"INPUT": path, "OUTPUT": target}, QgsProcessingContext())

    check("pa")
    with pytest.raises(InputError, match="OUTPUT is a folder that holds INPUT"):
        check("pack")
    output.setMetadata({"files": ["sites.*"]})
    check("pack")
    with pytest.raises(InputError, match="OUTPUT is a folder that holds INPUT"):
        check("pack/sub/")


@pytest.mark.parametrize("is_copy", [False, True])
def test_the_model_protects_inputs_that_its_last_step_does_not_see(folder, is_copy):
    import processing

    model = "rockscreen:screen_corridor"
    if is_copy:
        model = QgsProcessingModelAlgorithm()
        assert model.fromFile(SCREEN_CORRIDOR)
    units = [{"wkt": outline(length=400, width=400, out=100), "ucs": 1, "gsi": 12, "mi": 7}]
    blocks = QgsVectorLayer(saved(layer_of(FEATURES), folder / "blocks.gpkg"))
    QgsProject.instance().addMapLayer(blocks)
    blocks.selectAll()
    site = {"ROAD": layer_of(ROAD), "DEM": write_dem(folder / "dem.tif", slope(angle=60)), "DISTANCE": 50}
    site |= {"GEOLOGY": saved(layer_of(units), folder / "units.gpkg")}
    site |= {"BLOCKS": QgsProcessingFeatureSourceDefinition(blocks.id(), True), "corridor:OUTPUT": "ranked.gpkg"}
    for output, target, name in (("OUTPUT", "units", "GEOLOGY"), ("BLOCKS", "blocks.gpkg", "BLOCKS")):
        log = Log()
        with pytest.raises(QgsProcessingException) as error:
            processing.run(model, {**site, f"corridor:{output}": target}, feedback=log)
        assert f"would overwrite {name}" in " ".join([str(error.value), *log.warnings])
    assert [len(rows_of(path)) for path in (site["GEOLOGY"], blocks.source())] == [1, 4]
    assert "susc" not in rows_of(blocks.source())[0]


def test_a_style_file_is_replaced_only_if_it_is_this_outputs_own(folder):
    def warnings(name, target):
        process(name, log := Log(), INPUT=source, OUTPUT=target)
        return " ".join(text for text in log.warnings if "style" in text)

    source = saved(layer_of(FEATURES), folder / "x.shp")
    assert "would also be the style of x.shp" in warnings("screen", "x.geojson") and not Path("x.qml").exists()
    for name in ("x.qml", "y.qml"):
        Path(name).write_text("<qgis/>")
        assert name in warnings("screen", name.replace("qml", "geojson"))
        assert Path(name).read_text() == "<qgis/>"
    for name, column in (("screen", "susc"), ("forecast", "fc_")):
        assert warnings(name, "z.shp") == ""
        layer = QgsVectorLayer("z.shp")
        assert any(column in own for own in layer.renderer().usedAttributes(QgsRenderContext()))
    layer.saveNamedStyle("z.qml")
    assert "z.qml is there already" in warnings("screen", "z.shp")


@pytest.mark.parametrize("target", ["out.gpkg", "out", "out.shp", "TEMPORARY_OUTPUT"])
def test_features_that_are_not_saved_yet_arrive(folder, target):
    layer = QgsVectorLayer(saved(layer_of(FEATURES), folder / "blocks.gpkg"))
    layer.startEditing()
    for name in ("new 1", "new 2"):
        cells = {layer.fields().indexOf("name"): name}
        layer.addFeature(QgsVectorLayerUtils.createFeature(layer, QgsGeometry.fromWkt(outline()), cells))
    names = sorted(row["name"] for row in run("screen", layer, OUTPUT=target.replace("out", f"{folder}/out")))
    assert names == ["b0", "b1", "b2", "b3", "new 1", "new 2"] and layer.isModified()
    layer.rollBack()


def test_text_that_starts_like_a_formula_stays_text_in_a_spreadsheet(folder):
    formulas = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t1", "-1+2"]
    harmless = ["-5", "+1,5", "-2.5e-3", "-12°", "-", "a=1", "'a"]
    process("screen", INPUT=[{**FEATURES[0], "=head": text} for text in formulas + harmless], OUTPUT="out.csv")
    with open("out.csv", encoding="utf-8-sig", newline="") as file:
        assert [row["'=head"] for row in csv.DictReader(file)] == [f"'{text}" for text in formulas] + harmless
    screened = process("screen", INPUT=FEATURES)["OUTPUT"]
    dem = write_dem(folder / "dem.tif", slope())
    for target, name in (("road.csv", "'=1+1"), ("road.gpkg", "=1+1"), ("road.xlsx", "=1+1")):
        assert name in run("corridor", screened, ROAD=ROAD, ROAD_ID="n", DEM=dem, OUTPUT=target)[0].values()


@pytest.mark.parametrize("loaded", [False, True])
def test_a_second_table_in_the_inputs_file_where_that_is_opened_by_its_path_alone(folder, loaded):
    path = saved(layer_of(FEATURES), folder / "blocks.gpkg")
    rows = run("rockfall", QgsVectorLayer(path) if loaded else path, OUTPUT=f"ogr:dbname='{path}' table=\"out\" (geom)")
    assert [row["name"] for row in rows] == [row["name"] for row in rows_of(f"{path}|layername=blocks")]
    assert len(rows) == len(FEATURES) and all(row["susc"] for row in rows)
