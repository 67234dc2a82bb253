"""Files that are easily misread, all the way through the model: each gives the road that a clean one gives."""

import numpy as np
import pytest
from helpers import CRS, X0, Y0, Log, layer_of, process, rows_of, write_raster
from osgeo import gdal, ogr, osr
from qgis.core import QgsCoordinateReferenceSystem

pytestmark = pytest.mark.usefixtures("qgis")

GRID = (X0, 1, 0, Y0 + 200, 0, -1)
EAST, NORTH = np.meshgrid(np.arange(300) + 0.5, np.arange(200, 0, -1) - 0.5)
CUT = 1500 + np.clip((NORTH - 66) * 3**0.5, 0, 30)  # 30 m at 60°, facing south
EVERYWHERE = f"POLYGON (({X0} {Y0}, {X0 + 300} {Y0}, {X0 + 300} {Y0 + 200}, {X0} {Y0 + 200}, {X0} {Y0}))"
WEAK = {"wkt": EVERYWHERE, "ucs": 1, "gsi": 12, "mi": 7}
BEDDED = {"wkt": EVERYWHERE, "ucs": 100, "gsi": 70, "mi": 15, "cohesion": 5, "friction": 25}


def line(*eastings):
    return "(" + ", ".join(f"{X0 + east} {Y0 + 60}" for east in eastings) + ")"


@pytest.fixture
def screen(tmp_path):
    """Gives the segments, the sections and the warnings."""

    def run(**changed):
        site = {"ROAD": [{"wkt": f"LINESTRING {line(20, 280)}"}], "DEM": write_raster(tmp_path / "cut.tif", CUT, GRID)}
        outputs = dict.fromkeys(("corridor:OUTPUT", "corridor:SECTIONS"), "TEMPORARY_OUTPUT")
        parameters = {**site, "GEOLOGY": [WEAK], "SPACING": 50, "DISTANCE": 55, **outputs, **changed}
        results = process("screen_corridor", log := Log(), **parameters)
        return *(rows_of(results[name]) for name in outputs), " ".join(log.warnings)

    return run


def states(segments):
    return [(row["ch_from"], row["status"], row["susc"]) for row in segments]


def slides_on_bedding(sections):
    """The road is high for its rockfall in any case, so it is the sections that tell."""
    return {(row["used_dip"], row["susc_fiss"]) for row in sections} == {(35, "high")}


def test_geology_whose_attitude_has_other_names(screen):
    assert slides_on_bedding(screen(GEOLOGY=[{**BEDDED, "Dip (deg)": 35, "Dip Direction": 180}])[1])


def test_a_plain_table_of_attitudes(screen, tmp_path):
    (tmp_path / "beds.csv").write_text(f"x,y,dip,dip_dir\n{X0 + 150},{Y0 + 80},35,180\n")
    assert slides_on_bedding(screen(GEOLOGY=[BEDDED], ATTITUDES=str(tmp_path / "beds.csv"))[1])


def test_attitudes_whose_axes_are_swapped(screen):
    swapped = layer_of([{"wkt": f"POINT ({Y0 + 80} {X0 + 150})", "dip": 35, "dip_dir": 180}])
    segments, _, warnings = screen(GEOLOGY=[BEDDED], ATTITUDES=swapped)
    assert "No reading in ATTITUDES is within" in warnings and "low" not in {row["susc"] for row in segments}


def test_missing_ground_however_it_is_marked(screen, tmp_path):
    def with_fill(value, **options):
        return write_raster(tmp_path / f"{value}.tif", np.where(EAST > 150, value, CUT), GRID, **options)

    alpha = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), 300, 200, 2, gdal.GDT_Float32, ["ALPHA=YES"])
    alpha.SetGeoTransform(GRID)
    alpha.SetProjection(QgsCoordinateReferenceSystem(CRS).toWkt())
    alpha.GetRasterBand(1).WriteArray(np.where(EAST > 150, 1500, CUT))
    alpha.GetRasterBand(2).WriteArray(np.where(EAST > 150, 0, 255))
    del alpha
    expected = states(screen(DEM=with_fill(7, nodata=7))[0])
    assert [own[1:] for own in expected] == [("reached", "high")] * 3 + [("no_dem", "unknown")] * 3
    for dem in (str(tmp_path / "a.tif"), with_fill(0), with_fill(-99)):
        assert states(screen(DEM=dem)[0]) == expected


@pytest.mark.parametrize("twice", [False, True])
def test_a_road_with_an_arc_or_drawn_twice(screen, tmp_path, twice):
    arc = f"CIRCULARSTRING ({X0 + 150} {Y0 + 60}, {X0 + 215} {Y0 + 58}, {X0 + 280} {Y0 + 60})"
    texts = [f"LINESTRING {line(20, 280)}"] * 2 if twice else [f"LINESTRING {line(20, 150)}", arc]
    file, crs = ogr.GetDriverByName("GPKG").CreateDataSource(str(tmp_path / "road.gpkg")), osr.SpatialReference()
    crs.SetFromUserInput(CRS)
    table = file.CreateLayer("road", crs, ogr.wkbLineString)
    for text in texts:
        feature = ogr.Feature(table.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
        table.CreateFeature(feature)
    del feature, table, file
    segments, _, warnings = screen(ROAD=str(tmp_path / "road.gpkg"))
    assert states(segments) == [(start, "reached", "high") for start in range(0, 260, 50)]
    assert segments[-1]["ch_to"] == pytest.approx(260, abs=0.2) and ("more than once" in warnings) == twice
