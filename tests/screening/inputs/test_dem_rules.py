"""DEMs whose units, masks, fills or values could pass for ground that is not there. QGIS and `api` must agree."""

import warnings

import geopandas
import numpy as np
import pytest
from helpers import CRS, X0, Y0, Log, field_data, process, rows_of, write_raster
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingContext, QgsProcessingException, QgsRasterLayer
from shapely.geometry import LineString

from rockscreen import api
from rockscreen.api.rasters import Raster, rasterio
from rockscreen.processing_provider.layers.spatial import QgisDem

pytestmark = pytest.mark.usefixtures("qgis")

GRID = (X0, 1, 0, Y0 + 200, 0, -1)
EAST, NORTH = np.meshgrid(np.arange(300) + 0.5, np.arange(200, 0, -1) - 0.5)
CUT = 100 + np.clip((NORTH - 66) * 3**0.5, 0, 30)  # 30 m at 60°
FEET_GRID = (0, 1 / 0.3048, 0, 0, 0, -1 / 0.3048)


def written(path, z=CUT, grid=GRID, unit=None, **options):
    path = write_raster(path, z, grid, **options)
    if unit:
        dataset = gdal.Open(path, gdal.GA_Update)
        dataset.GetRasterBand(1).SetUnitType(unit)
    return path


def read(path, window=(0, 0, 300, 200), z_unit="auto"):
    """Heights and warnings, which are the same from both adapters."""
    layer = QgsRasterLayer(path)
    in_qgis = QgisDem("DEM", layer, QgsCoordinateReferenceSystem(), z_unit, QgsProcessingContext())
    with rasterio.open(path) as dataset:
        in_api = Raster("DEM", dataset, None, z_unit)
        heights = in_api.read(*window)
    np.testing.assert_allclose(in_qgis.read(*window), heights, rtol=1e-6)
    assert in_qgis.warnings == in_api.warnings
    return heights, in_api.warnings


@pytest.mark.parametrize(("unit", "per_metre"), [("dm", 10), ("cm", 100), ("Millimeters", 1000), ("m a.s.l.", 1)])
def test_the_bands_unit_is_converted(tmp_path, unit, per_metre):
    z = (CUT + 899.9) * per_metre
    z[0, 0] = -9999
    heights, said = read(written(tmp_path / "dem.tif", z, unit=unit))
    assert (np.isnan(heights).sum(), said) == (1, [])
    assert heights[1:] == pytest.approx(CUT[1:] + 899.9)


def test_the_vertical_crs_of_a_mosaic_gives_the_unit(tmp_path):
    tile = written(tmp_path / "tile.tif", grid=FEET_GRID, crs="EPSG:2927+5703")
    gdal.BuildVRT(str(tmp_path / "all.vrt"), [tile]).FlushCache()
    assert read(str(tmp_path / "all.vrt"))[0] == pytest.approx(CUT)
    gdal.Translate(
        str(tmp_path / "feet.vrt"), written(tmp_path / "feet.tif", CUT / 0.3048), outputSRS="EPSG:26910+6360"
    )
    assert read(str(tmp_path / "feet.vrt"))[0] == pytest.approx(CUT, rel=1e-5)


def test_a_unit_that_contradicts_the_grid_or_is_unknown_is_questioned(tmp_path):
    path = written(tmp_path / "a.tif", unit="US survey foot")
    assert ["heights are in feet, but its CRS is in metres" in text for text in read(path)[1]] == [True]
    heights, said = read(path, z_unit="metres")
    assert (heights, said) == (pytest.approx(CUT), [])
    for unit in ("fathom", "0.1 m", "1/10 m", "m*100", "m/m", "feet (converted from m)"):
        assert [unit in text for text in read(written(tmp_path / "b.tif", unit=unit))[1]] == [True]
    with pytest.raises(api.InputError, match="values are in degrees"):
        read(written(tmp_path / "c.tif", unit="degrees"))


def test_a_hillshade_is_refused_or_questioned(tmp_path):
    rough = 500 + 20 * np.sin(EAST / 7) * np.cos(NORTH / 5)
    for name, z in (("cut", CUT), ("rough", rough)):
        shade, floats = str(tmp_path / f"{name}.shade.tif"), str(tmp_path / f"{name}.floats.tif")
        gdal.DEMProcessing(shade, written(tmp_path / f"{name}.tif", z), "hillshade").FlushCache()
        with pytest.raises(api.InputError, match="looks like a hillshade"):
            read(shade)
        gdal.Translate(floats, shade, outputType=gdal.GDT_Float32).FlushCache()
        assert ["as a hillshade has" in text for text in read(floats)[1]] == [True]
    heights, said = read(written(tmp_path / "low.tif", kind=gdal.GDT_Byte))
    assert (heights.max(), len(said)) == (130, 1)


@pytest.mark.parametrize("way", ["float alpha", "16-bit alpha", "mask", "mask and nodata", "south-up mask"])
def test_masked_cells_are_no_ground(tmp_path, way):
    path, hidden = str(tmp_path / "dem.tif"), (EAST > 150) & (NORTH > 40)
    kind = gdal.GDT_UInt16 if way == "16-bit alpha" else gdal.GDT_Float32
    bands, options = (2, ["ALPHA=YES"]) if "alpha" in way else (1, [])
    dataset = gdal.GetDriverByName("GTiff").Create(path, 300, 200, bands, kind, options)
    dataset.SetGeoTransform((X0, 1, 0, Y0, 0, 1) if way == "south-up mask" else GRID)
    dataset.SetProjection(QgsCoordinateReferenceSystem(CRS).toWkt())
    dataset.GetRasterBand(1).WriteArray(np.where(hidden, 7, CUT))
    if "alpha" in way:
        mask = dataset.GetRasterBand(2)
    else:
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        mask = dataset.GetRasterBand(1).GetMaskBand()
    mask.WriteArray(np.where(hidden, 0, 255))
    if way == "mask and nodata":
        dataset.GetRasterBand(1).SetNoDataValue(100)
        hidden = hidden | (CUT == 100)
    del mask, dataset
    assert (np.isnan(read(path)[0]) == hidden).all()


@pytest.mark.parametrize("fill", [0, -99, -500])
def test_a_wide_fill_is_no_ground_in_any_window(tmp_path, fill):
    z = np.tile(np.linspace(-20, 1500, 2500), (200, 1))  # from below the sea to the mountains
    z[:, 700:2200] = fill
    path = written(tmp_path / "dem.tif", z)
    for column, width in ((0, 2500), (1400, 50), (650, 100), (2190, 5)):
        heights, said = read(path, (column, 50, width, 20))
        assert ((np.isnan(heights) == (z[50:70, column : column + width] == fill)).all(), said) == (True, [])


def test_the_sea_is_ground_and_a_wall_beside_it_is_questioned(tmp_path):
    coast = written(tmp_path / "coast.tif", np.tile(np.maximum(np.arange(2500) - 1500, 0) * 0.9, (200, 1)))
    walled = written(tmp_path / "walled.tif", np.where(EAST > 100, CUT, 0))
    for window in ((0, 0, 2500, 200), (300, 50, 20, 20)):
        heights, said = read(coast, window)
        assert (heights.min(), said) == (0, [])
    heights, said = read(walled, (20, 0, 20, 20))
    assert (heights.max(), ["wall of 130 m" in text for text in said]) == (0, [True])
    said = read(written(tmp_path / "marked.tif", np.where(EAST > 100, CUT, -1)))[1]
    assert ["exactly -1 beside a wall of 131 m" in text for text in said] == [True]


@pytest.mark.parametrize("coarse", [2, 10, 30])
def test_terraces_from_resampling_are_questioned(tmp_path, coarse):
    stepped = 300 + (NORTH // coarse * coarse) * 0.4 + (EAST // coarse * coarse) * 0.2
    assert ["level terraces" in text for text in read(written(tmp_path / "dem.tif", stepped))[1]] == [True]


@pytest.mark.parametrize("name", ["saentis", "red-butte", "stockpiles"])
def test_real_dems_pass_in_silence(name):
    assert read(field_data(name, "dem.tif"))[1] == []


def test_the_warnings_and_refusals_reach_the_user(tmp_path):
    line = LineString([(X0 + 20, Y0 + 60), (X0 + 280, Y0 + 60)])
    frame, log = geopandas.GeoDataFrame(geometry=[line], crs=CRS), Log()
    path = written(tmp_path / "dem.tif", CUT / 0.3048, unit="ft")
    rows = rows_of(process("sections", log, ROAD=[{"wkt": line.wkt}], DEM=path, SPACING=200, DISTANCE=40)["OUTPUT"])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", api.RockScreenWarning)
        api.sections(frame, path, spacing=200, distance=40)
    assert [row["height"] for row in rows] == pytest.approx([30, 30], abs=0.1)
    assert [str(own.message) for own in caught if own.category is api.RockScreenWarning] == log.warnings
    assert ["Set Z_UNIT" in text for text in log.warnings] == [True]
    with pytest.raises(QgsProcessingException, match="values are in %"):
        process("sections", ROAD=[{"wkt": line.wkt}], DEM=written(tmp_path / "slope.tif", unit="%"))
