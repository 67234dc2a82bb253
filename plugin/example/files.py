"""Writes the example site to a GeoTIFF and a GeoPackage."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr, osr

from .site import HALF_EAST, HALF_NORTH, Feature, generate

EPSG = 32648
ORIGIN = (500_000, 3_400_000)  # on the grid's central meridian, where grid north is true north


@dataclass(frozen=True)
class Files:
    """Sources that QGIS can open."""

    dem: str
    features: str
    geology: str
    road: str
    joints: str


def write(folder: Path) -> Files:
    site, crs = generate(), osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    folder.mkdir(parents=True, exist_ok=True)
    dem, package = folder / "generated_dem.tif", folder / "example.gpkg"

    raster = gdal.GetDriverByName("GTiff").Create(str(dem), 2 * HALF_EAST, 2 * HALF_NORTH, 1, gdal.GDT_Float32)
    raster.SetGeoTransform((ORIGIN[0] - HALF_EAST, 1, 0, ORIGIN[1] + HALF_NORTH, 0, -1))
    raster.SetProjection(crs.ExportToWkt())
    raster.SetMetadataItem("TIFFTAG_IMAGEDESCRIPTION", "Generated terrain of the RockScreen example; no real place")
    raster.GetRasterBand(1).SetUnitType("m")
    raster.GetRasterBand(1).WriteRaster(0, 0, 2 * HALF_EAST, 2 * HALF_NORTH, site.ground.tobytes())
    raster.FlushCache()

    package.unlink(missing_ok=True)
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(package))
    _add_layer(source, "features", crs, site.features, ogr.wkbPolygon)
    _add_layer(source, "geology", crs, site.geology, ogr.wkbPolygon)
    _add_layer(source, "road", crs, [(site.road[::4], {"name": "Mesa road (generated)"})], ogr.wkbLineString)
    _add_layer(source, "joints", None, site.joints, ogr.wkbNone)
    return Files(str(dem), *(f"{package}|layername={name}" for name in ("features", "geology", "road", "joints")))


def _add_layer(source: Any, name: str, crs: Any, features: list[Feature], kind: int) -> None:
    description = "DESCRIPTION=Generated for the RockScreen example. Blocks W01-W22: Shi et al. (2023), NHESS 23, 3425"
    layer = source.CreateLayer(name, crs, kind, [description])
    kinds = {column: isinstance(value, str) for _, cells in features for column, value in cells.items()}
    for column, is_text in kinds.items():
        layer.CreateField(ogr.FieldDefn(column, ogr.OFTString if is_text else ogr.OFTReal))
    for vertices, cells in features:
        points = ", ".join(f"{ORIGIN[0] + east:.3f} {ORIGIN[1] + north:.3f}" for east, north in vertices)
        feature = ogr.Feature(layer.GetLayerDefn())
        text = f"POLYGON (({points}))" if kind == ogr.wkbPolygon else f"LINESTRING ({points})"
        if kind != ogr.wkbNone:
            feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
        for column, value in cells.items():
            feature.SetField(column, value)
        layer.CreateFeature(feature)
