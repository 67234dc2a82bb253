"""The mean of nearby attitudes, alone and as the ATTITUDES parameter."""

import geopandas
import numpy as np
import pandas
import pyproj
import pytest
import shapely.wkt
from helpers import CRS, X0, Y0, Log, field_data, layer_of, process, run, slope, wkt, write_dem
from osgeo import ogr
from qgis.core import QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

from rockscreen import api
from rockscreen.screening.inputs import attitudes as module
from rockscreen.screening.inputs.attitudes import Attitudes
from rockscreen.screening.inputs.errors import InputError
from rockscreen.terrain.geometry.frames import Crs, Frames, turn
from rockscreen.terrain.geometry.wkb import read_wkb

SLOPE = {"wkt": wkt("POINT", [(0, 0)]), "height": 20, "face_az": 90}


def near(readings, places=((0, 0),), distance=250, crs=None):
    """`readings` are (WKT or (x, y), dip, dip direction)."""
    crs = crs or Crs()
    texts = [at if isinstance(at, str) else "POINT ({} {})".format(*at) for at, _, _ in readings]
    shapes = read_wkb([shapely.wkt.loads(text).wkb for text in texts])
    dip, dip_dir = np.array([reading[1:] for reading in readings], float).reshape(-1, 2).T
    x, y = np.array(places, float).reshape(-1, 2).T
    return Attitudes(crs, shapes, dip, dip_dir, distance).near(Frames.at(crs, x, y))


def test_directions_either_side_of_north_average_to_north():
    mean = near([((1, 0), 30, 350), ((2, 0), 30, 10)])
    assert mean.dip_dir[0] == pytest.approx(0)
    assert np.tan(np.radians(mean.dip[0])) == pytest.approx(np.tan(np.radians(30)) * np.cos(np.radians(10)))


def test_steep_beds_dipping_either_way_average_to_steep():
    mean = near([((1, 0), 80, 90), ((2, 0), 86, 270)])
    assert (mean.dip[0], mean.dip_dir[0], mean.spread[0], mean.count[0]) == pytest.approx((87, 90, 7, 2))


def test_no_reading_gives_nan():
    mean = near([((0, 0), 30, 90), ((900, 0), np.nan, np.nan)], [(249, 0), (251, 0), (900, 0), (np.nan, np.nan)])
    assert mean.count.tolist() == [1, 0, 0, 0]
    assert np.isnan([mean.dip[1:], mean.dip_dir[1:], mean.spread[1:]]).all()
    assert near([]).count.tolist() == [0]
    assert near([((0, 0), 30, 90)], []).count.tolist() == []


@pytest.mark.parametrize("code", ["EPSG:4326", "EPSG:3857", "EPSG:2263"])
def test_the_distance_is_on_the_ground(code):
    azimuths, metres = [0, 90, 225] * 2, [249] * 3 + [251] * 3
    lon, lat, _ = pyproj.Geod(ellps="WGS84").fwd([-74] * 6, [41] * 6, azimuths, metres)
    there, back = (pyproj.Transformer.from_crs(*pair, always_xy=True) for pair in ((4326, code), (code, 4326)))
    crs = Crs(code, back.transform, code == "EPSG:4326")
    places = np.transpose(there.transform(lon, lat))
    assert near([(there.transform(-74, 41), 30, 90)], places, crs=crs).count.tolist() == [1, 1, 1, 0, 0, 0]


def test_lines_and_polygons_count_once_from_any_part():
    ring = (
        "POLYGON ((0 5000, 4000 5000, 4000 9000, 0 9000, 0 5000), (500 5500, 500 6500, 1500 6500, 1500 5500, 500 5500))"
    )
    readings = [("LINESTRING (0 0, 3000 0)", 20, 90), ((2900, 0), 40, 90), (ring, 50, 180)]
    mean = near(readings, [(777, 245), (2900, 10), (777, 255), (3000, 8000), (1000, 6000), (2222, 4760)])
    assert mean.count.tolist() == [1, 2, 0, 1, 0, 1]
    assert mean.dip[[0, 1, 3]] == pytest.approx([20, 30, 50])
    with pytest.raises(InputError, match="too large"):
        near([("LINESTRING (0 0, 1e6 0)", 20, 90)], distance=1)


def test_matches_a_plain_loop_in_any_batches_and_turns_with_the_readings(monkeypatch):
    rng = np.random.default_rng(1)
    at, places = rng.uniform(0, 1000, (2, 80, 2))
    dip, dip_dir = rng.uniform(20, 60, 80), rng.uniform(-40, 40, 80) % 360
    whole = near(list(zip(at, dip, dip_dir)), places)
    d, a = np.radians([dip, dip_dir])
    normals = np.transpose([np.sin(d) * np.sin(a), np.sin(d) * np.cos(a), np.cos(d)])
    for row, place in enumerate(places):
        own = normals[np.hypot(*(at - place).T) <= 250]
        assert whole.count[row] == len(own)
        assert np.cos(np.radians(whole.dip[row])) == pytest.approx(abs(np.linalg.svd(own)[2][0, 2]))
    monkeypatch.setattr(module, "_PAIRS_AT_ONCE", 7)
    assert near(list(zip(at, dip, dip_dir)), places[::-1]).dip[::-1].tolist() == whole.dip.tolist()
    turned = near(list(zip(at, dip, (dip_dir + 100) % 360)), places)
    assert turn(whole.dip_dir, turned.dip_dir) == pytest.approx(100)


def used(attitudes, log=None, **parameters):
    (row,) = run("fissure", [SLOPE], log, ATTITUDES=attitudes, **parameters)
    return row["used_dip"], row["used_ddir"]


def test_a_point_layer_in_another_crs(qgis):
    readings = [
        {"wkt": wkt("POINT", [(east, 0)]), "Strike": 190, "Dip": dip} for east, dip in ((90, "25E"), (300, "45E"))
    ]
    moved = process("native:reprojectlayer", INPUT=readings, TARGET_CRS="EPSG:4326")["OUTPUT"]
    assert used(moved) == pytest.approx((25, 100))
    assert used(moved, ATTITUDE_DISTANCE=400) == pytest.approx((35, 100))
    assert used(moved, ATTITUDE_DISTANCE=50) == (None, None)


def test_text_files_with_coordinates(qgis, tmp_path):
    lon, lat = pyproj.Transformer.from_crs(CRS, 4326, always_xy=True).transform(X0, Y0)
    degrees, metres, log = tmp_path / "degrees.txt", tmp_path / "metres.csv", Log()
    text = f"Bedding\nLat;Lon;Azimuth;Dip\n{lat};{lon};100;25.5\n;;100;70\n".replace(".", ",")
    degrees.write_text(text, "utf-16")
    assert used(str(degrees), log, CONVENTION=1) == pytest.approx((25.5, 100))
    assert any("row 4: it has no position" in warning for warning in log.warnings)
    with pytest.raises(QgsProcessingException, match="Set CONVENTION"):
        used(str(degrees))

    metres.write_text(f"Bedding\nEasting,Northing,dip,dip_dir\n{X0 + 5},{Y0},25,100\n")
    delimited = QgsVectorLayer(f"{metres.as_uri()}?geomType=none", "", "delimitedtext")
    for source in (str(metres), QgsVectorLayer(str(metres)), delimited):
        log = Log()
        assert used(source, log) == pytest.approx((25, 100))
        assert any("ATTITUDES has no CRS" in warning for warning in log.warnings)


def test_a_sheet_with_a_title(qgis, tmp_path):
    path = str(tmp_path / "readings.xlsx")
    book = ogr.GetDriverByName("XLSX").CreateDataSource(path)
    sheet = book.CreateLayer("Sheet1")
    for index in range(4):
        sheet.CreateField(ogr.FieldDefn(f"Field{index + 1}"))
    for cells in (["Field season 2024"], ["X", "Y", "Dip", "Dip direction"], [X0 + 5, Y0, "25,5", 100]):
        feature = ogr.Feature(sheet.GetLayerDefn())
        for index, cell in enumerate(cells):
            feature.SetField(index, str(cell))
        sheet.CreateFeature(feature)
    del sheet, book
    assert used(path) == pytest.approx((25.5, 100))


def test_a_filter_or_a_selection_on_a_text_file_holds(qgis, tmp_path):
    path = tmp_path / "readings.csv"
    path.write_text(f"x,y,dip,dip_dir,kind\n5,{Y0},25,100,bed\n5,{Y0},80,100,joint\n")
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(str(path)))
    layer.selectByExpression("kind = 'joint'")
    assert used(QgsProcessingFeatureSourceDefinition(layer.id(), True))[0] == pytest.approx(80)
    layer.setSubsetString("kind = 'bed'")
    assert used(layer)[0] == pytest.approx(25)
    QgsProject.instance().removeMapLayer(layer)


def test_a_table_without_positions_says_what_to_do(qgis):
    with pytest.raises(QgsProcessingException, match="longitude and latitude"):
        used(layer_of([{"dip": 20, "dip_dir": 90}]))
    with pytest.raises(QgsProcessingException, match="no positions"):
        used(field_data("orientations", "deep_hollow_bedding.txt"))


def test_the_output_of_bedding_serves(qgis):
    lines = ["LINESTRING Z (0 {0} 100, 100 {0} 50, 100 {1} 50, 0 {1} 100)", "LINESTRING Z (0 {0} 1, 9 {1} 2)"]
    traces = [{"wkt": line.format(Y0, Y0 + 100), "strike": 77, "Dip": 5} for line in lines]
    log = Log()
    assert used(process("bedding", INPUT=traces)["OUTPUT"], log) == pytest.approx((26.565, 90), abs=0.01)
    assert not any("ATTITUDES" in warning for warning in log.warnings)


@pytest.mark.parametrize("types", [("Bedding", "Joint", "Fault"), ("S0", "J1", "J2"), ("层面", "节理", "节理")])
def test_joints_among_the_beds_are_left_out(qgis, types):
    planes, log = ((35, 90), (80, 280), (80, 280)), Log()
    readings = [
        {"x": 5, "y": Y0, "planeType": own, "dip": dip, "dipAzimuth": to} for own, (dip, to) in zip(types, planes)
    ]
    assert used(readings, log) == pytest.approx((35, 90))
    assert any("2 readings are left out" in line for line in log.info)
    assert used(readings[1:], log) == pytest.approx((80, 280))
    assert any("no reading is bedding" in line for line in log.warnings)


def test_a_mean_of_scattered_readings_is_never_low(qgis):
    def row(*planes):
        readings = [{"x": 5, "y": Y0, "dip": dip, "dip_dir": to} for dip, to in planes]
        return run("fissure", [SLOPE], ATTITUDES=readings, COHESION=5, FRICTION=25, FACE_ANGLE=70)[0]

    assert row((40, 270), (44, 275))["susc"] == "low"
    mixed = row((35, 90), (40, 270), (44, 275), (44, 275))
    assert (mixed["susc"], "scatter" in mixed["fos_note"]) == ("unknown", True)


def test_layers_that_reach_no_feature_are_named_unless_there_is_none(qgis):
    swapped = [{"wkt": f"POINT ({Y0} {X0})", "dip": 35, "dip_dir": 90}]
    elsewhere = [{"wkt": wkt("POLYGON", [(900, 0), (990, 0), (990, 90)]), "cohesion": 5}]
    log, quiet = Log(), Log()
    run("fissure", [SLOPE], log, ATTITUDES=swapped, GEOLOGY=elsewhere)
    assert [line[:20] for line in log.warnings[:2]] == ["No feature lies in a", "No reading in ATTITU"]
    for crs in ("EPSG:4326", None):
        table = [{"x": 500_100, "y": 3_400_090, "dip": 35, "dip_dir": 180}]
        assert run("screen", layer_of([], "Polygon", crs), quiet, ATTITUDES=table, GEOLOGY=elsewhere) == []
    assert not any("ATTITUDES" in line or "GEOLOGY" in line for line in quiet.warnings)


def test_x_and_y_may_be_in_the_crs_of_the_dem(qgis, tmp_path):
    dem, table = write_dem(tmp_path / "dem.tif", slope()), [{"x": 5, "y": Y0, "dip": 25, "dip_dir": 100}]
    moved = process("native:reprojectlayer", INPUT=[SLOPE], TARGET_CRS="EPSG:4326")["OUTPUT"]
    assert run("fissure", moved, DEM=dem, ATTITUDES=table)[0]["used_dip"] == pytest.approx(25)
    frame = geopandas.GeoDataFrame(geometry=geopandas.points_from_xy([X0], [Y0]), crs=CRS).to_crs(4326)
    result = api.fissure(frame, dem, attitudes=pandas.DataFrame(table), cohesion=5, friction=25)
    assert result["used_dip"][0] == pytest.approx(25)
