"""The field pack, read back by GDAL, Poppler and QGIS."""

import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import geopandas
import pytest
from helpers import CRS, Log, layer_of, process, rows_of, run, slope, wkt, write_dem
from osgeo import ogr
from qgis.core import (
    QgsFeature,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsProcessingException,
    QgsProject,
    QgsReadWriteContext,
    QgsVectorLayer,
)
from shapely import wkt as shapely_wkt

from rockscreen import api

pytestmark = pytest.mark.usefixtures("qgis")

TEXT = "=1+1 <b>&amp; [% 6*7 %] _x0041_"
# On the grid's central meridian, 13° 20′ east of Greenwich in its own datum.
SITES = [
    {"wkt": wkt("POINT", [(0, 40)]), "rank": 3, "name": "third", "susc": "moderate", "fos_fail": 1.2},
    {"wkt": wkt("POINT", [(0, 0)]), "rank": 1, "name": TEXT, "susc": "high", "why": TEXT, "fos_fail": 0.996},
    {"wkt": wkt("POINT", [(0, 20)]), "rank": 2, "name": "Süd", "susc": None, "unchecked": "hoekbrown,water"},
]
FILES = {"sites.xlsx", "sites.gpx", "sites.kml", "sites.pdf", "survey.gpkg", "fieldpack.qgz", "basemap.gpkg"}


def make(folder, log=None, **parameters):
    return process("fieldpack", log, **{"INPUT": SITES, "COUNT": 2, "OUTPUT": str(folder), **parameters})


def files_in(folder):
    return {path.name for path in folder.iterdir() if not path.name.startswith(".")}


def read(path):
    dataset = ogr.Open(str(path))
    return [{**own.items(), "at": own.geometry() and own.geometry().GetPoint_2D()} for own in dataset.GetLayer(0)]


def pages(path):
    if not shutil.which("pdftotext"):
        pytest.skip("the PDF was written, but reading it needs Poppler")
    text = subprocess.check_output(["pdftotext", "-raw", str(path), "-"], text=True)
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


@pytest.fixture(scope="module")
def pack(qgis, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pack") / "野外 pack"
    make(folder, TITLE=TEXT)
    return folder


def test_the_spreadsheet_has_the_first_sites_as_text_and_numbers(pack):
    assert files_in(pack) == FILES
    first, second = read(pack / "sites.xlsx")
    assert (first["Rank"], first["Class"], first["Failure factor"]) == (1, "high", 0.99)
    assert first["Site"].replace("_x005F_", "_") == TEXT  # GDAL, unlike a spreadsheet, may leave that code in
    assert (second["Site"], second["Class"]) == ("Süd", "unknown")
    assert second["Not checked"] == "A slide through the rock mass; water in soil or fill"
    with zipfile.ZipFile(pack / "sites.xlsx") as book:
        parts = {name: ElementTree.fromstring(book.read(name)) for name in book.namelist()}
    assert parts["xl/worksheets/sheet1.xml"].findall(".//{*}c") and not parts["xl/worksheets/sheet1.xml"].findall(
        ".//{*}f"
    )


def test_the_waypoints_have_names_and_lie_at_the_sites(pack):
    expected = geopandas.GeoSeries([shapely_wkt.loads(own["wkt"]) for own in SITES[1:]], crs=CRS).to_crs(4326)
    for name, column in (("sites.gpx", "name"), ("sites.kml", "Name")):
        rows = read(pack / name)
        assert [row[column] for row in rows] == [f"1: {TEXT}", "2: Süd"]
        assert [row["at"] for row in rows] == [pytest.approx((own.x, own.y), abs=2e-5) for own in expected]
    balloon = ElementTree.parse(pack / "sites.kml").find(".//{*}description").text
    assert "&lt;b&gt;&amp;amp;" in balloon and "<b>" not in balloon


def test_the_pdf_has_an_overview_and_a_page_for_each_site(pack):
    overview, first, second = pages(pack / "sites.pdf")
    assert overview.count(TEXT) == 2 and "2 of 3" in overview and "Süd" in overview
    assert f"Site 1: {TEXT}" in first and f"Why: {TEXT}" in first and "0.99" in first
    assert "Site 2: Süd" in second and "Class: unknown" in second and "third" not in overview + second


def test_the_survey_has_its_form_and_is_unknown_until_it_is_filled_in(pack, tmp_path):
    layer = QgsVectorLayer(str(shutil.copy(pack / "survey.gpkg", tmp_path)))
    assert layer.fields().field("photo").editorWidgetSetup().type() == "ExternalResource"
    rows = rows_of(layer)
    assert [(row["site"], row["name"], row["date"]) for row in rows] == [(1, TEXT, None), (2, "Süd", None)]
    cells = {"mechanisms": "undrained", "cu": 20, "height": 10, "face_angle": 60}
    values = {layer.fields().lookupField(name): value for name, value in cells.items()}
    assert layer.dataProvider().changeAttributeValues({rows[0]["fid"]: values})
    assert [row["susc"] for row in run("screen", layer)] == ["high", "unknown"]


def test_a_second_run_renews_only_what_nobody_has_changed(pack, tmp_path):
    folder = Path(shutil.copytree(pack, tmp_path / "pack"))
    assert len(rows_of(folder / "survey.gpkg")) == 2  # looking changes nothing
    make(folder, COUNT=1)
    assert files_in(folder) == FILES and len(read(folder / "survey.gpkg")) == 1

    survey = QgsVectorLayer(str(folder / "survey.gpkg"))
    assert survey.startEditing() and survey.changeAttributeValue(1, survey.fields().lookupField("remarks"), "loose")
    assert survey.commitChanges()
    (folder / "sites.xlsx").write_bytes(b"annotated")
    for _ in ("while it is open", "and closed"):
        log = Log()
        outputs = make(folder, log, COUNT=1)
        assert Path(outputs["SURVEY"]).name == "survey_2.gpkg" and "survey_2.gpkg" in " ".join(log.warnings)
        survey = None
    assert (
        read(folder / "survey.gpkg")[0]["remarks"] == "loose" and (folder / "sites.xlsx").read_bytes() == b"annotated"
    )


def test_an_edited_layout_is_kept_and_used_and_can_be_given_to_another_pack(pack, tmp_path):
    folder, project = Path(shutil.copytree(pack, tmp_path / "pack")), QgsProject()
    assert project.read(str(folder / "fieldpack.qgz"))
    assert all(own.isValid() and str(folder) in own.source() for own in project.mapLayers().values())
    (layout,) = project.layoutManager().printLayouts()
    notes = next(own for own in layout.items() if isinstance(own, QgsLayoutItemLabel) and "surveyor" in own.text())
    notes.setText('Helmets at [% "name" %]')
    project.addMapLayer(QgsVectorLayer("Point", "mine", "memory"))
    assert layout.saveAsTemplate(str(tmp_path / "ours.qpt"), QgsReadWriteContext()) and project.write()
    project.clear()
    edited = (folder / "fieldpack.qgz").read_bytes()

    again = make(folder, INPUT=SITES[:1])
    other = make(tmp_path / "other", INPUT=SITES[:1], LAYOUT=str(tmp_path / "ours.qpt"))
    for outputs in (again, other):
        overview, page = pages(outputs["PDF"])
        assert "Helmets at third" in page and "third moderate" in overview and "Süd" not in overview
        assert page.count("Sites to inspect") == 1
    assert (folder / "fieldpack.qgz").read_bytes() == edited
    assert project.read(again["PROJECT"]) and project.mapLayersByName("mine")
    assert len(project.mapLayersByName("Survey")) == 1


def test_from_a_ranked_road_with_its_background(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(angle=80), cell=2)
    road = [{"wkt": wkt("LINESTRING", [(-50, 9), (50, 9)], 90)}]
    paths = {name: str(tmp_path / f"{name}.gpkg") for name in ("OUTPUT", "SITES", "SOURCE_REACH")}
    (tmp_path / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    heading = {"AUTHOR": "A & B", "LOGO": str(tmp_path / "logo.svg"), "REPORT": str(tmp_path / "report.html")}
    process("corridor", ROAD=road, DEM=dem, FIND_SOURCES=True, **heading, **paths)
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "Prepared by A &amp; B" in report and "data:image/svg+xml" in report
    assert all("rank" in QgsVectorLayer(path).attributeTableConfig().sortExpression() for path in paths.values())

    before = QgsProject.instance().count()
    outputs = make(
        tmp_path, INPUT=paths["SITES"], ROAD=paths["OUTPUT"], SOURCES=paths["SOURCE_REACH"], DEM=dem, COUNT=1
    )
    _, page = pages(outputs["PDF"])
    assert "(rockfall alone)" in page and "Whether the slopes themselves are stable" in page
    assert "Sheds rock onto the road" in page and page.count(f"source {rows_of(paths['SITES'])[0]['src_id']}") == 2
    assert QgsProject.instance().count() == before


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
def test_maps_are_true_to_scale_in_any_crs(tmp_path, crs):
    point = geopandas.GeoSeries.from_wkt(["POINT (10 60)"], crs=4326).to_crs(crs)[0]
    project = QgsProject()
    assert project.read(
        make(tmp_path, INPUT=layer_of([{"wkt": point.wkt, "rank": 1, "length": 300}], crs=crs))["PROJECT"]
    )
    (layout,) = project.layoutManager().printLayouts()
    assert layout.atlas().beginRender() and layout.atlas().first()
    view = next(own for own in layout.items() if isinstance(own, QgsLayoutItemMap) and own.atlasDriven())
    assert view.crs().authid() == "EPSG:32632" and 600 < view.extent().height() < 900
    assert view.extent().center().distance(555776, 6651833) < 2


def test_a_local_grid_and_a_site_added_by_hand_are_warned_of(tmp_path):
    log = Log()
    make(tmp_path, log, INPUT=layer_of([{**SITES[0], "rank": None}, SITES[1]], crs=None))
    assert files_in(tmp_path) == FILES - {"sites.gpx", "sites.kml"}
    assert [(row["Rank"], row["Northing"]) for row in read(tmp_path / "sites.xlsx")] == [(1, 250000), (2, 250040)]
    assert "no rank" in log.warnings[0] and "no CRS" in log.warnings[1]


def test_bad_input_is_named_and_writes_nothing(pack, tmp_path):
    (tmp_path / "bad.qpt").write_text("<qgis/>")
    without_point = layer_of(SITES[:1])
    without_point.dataProvider().addFeatures([QgsFeature(without_point.fields())])
    for parameters, message in (
        ({"INPUT": [{"wkt": SITES[0]["wkt"], "name": "a"}]}, "no column rank"),
        ({"INPUT": layer_of([], "Point")}, "no sites"),
        ({"INPUT": without_point}, "Site 4 of INPUT has no point"),
        ({"INPUT": layer_of(SITES, crs="EPSG:4326")}, "do not fit its CRS"),
        ({"COUNT": 0}, "COUNT"),
        ({"MECHANISMS": "rockfal"}, "MECHANISMS"),
        ({"LAYOUT": str(tmp_path / "bad.qpt")}, "LAYOUT is not"),
        ({"LAYOUT": str(tmp_path / "none.qpt")}, "LAYOUT"),
        ({"OUTPUT": str(tmp_path / "bad.qpt")}, "OUTPUT could not be written"),
        ({"INPUT": f"{pack / 'basemap.gpkg'}|layername=sites", "OUTPUT": str(pack)}, "folder that holds INPUT"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            make(tmp_path / "pack", **parameters)
    assert files_in(tmp_path) == {"bad.qpt"}


def test_the_api_writes_the_same_lists_and_keeps_a_survey_too(pack, tmp_path):
    frame = geopandas.GeoDataFrame(SITES, geometry=[shapely_wkt.loads(own["wkt"]) for own in SITES], crs=CRS)
    paths = api.fieldpack(frame, tmp_path, count=2, title=TEXT)
    assert set(paths) == {"spreadsheet", "gpx", "kml", "survey"}
    for ours, theirs in zip(read(paths["spreadsheet"]), read(pack / "sites.xlsx")):
        assert list(ours.values()) == pytest.approx(list(theirs.values()), abs=2e-5)
    assert read(paths["survey"]) == read(pack / "survey.gpkg")
    geopandas.read_file(paths["survey"]).assign(surveyor="me").to_file(paths["survey"], layer="survey")
    with pytest.warns(api.RockScreenWarning, match="survey_2.gpkg"):
        api.fieldpack(frame, tmp_path)
    assert read(paths["survey"])[0]["surveyor"] == "me"
    with pytest.raises(api.InputError, match="dem"):
        api.fieldpack(frame, tmp_path, dem="dem.tif")
