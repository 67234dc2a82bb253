"""Writes rasters on a DEM's grid, a tile at a time."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterFileWriter
from qgis.PyQt.QtGui import QColor

from ...i18n import tr
from ...screening.inputs.errors import InputError
from .. import compat
from ..styles.raster_styles import Classes
from .drafts import replacing
from .spatial import QgisDem

Tiles = Iterable["tuple[int, int, np.ndarray]"]  # the first column, first row and values of each, row by row

_OPTIONS = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER"]
_WKT = compat.enum("Qgis.CrsWktVariant.PreferredGdal", "QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL")


def raster_driver(name: str, path: str) -> Any:
    """Refuses a format that cannot be written. `name` is the output parameter."""
    driver = gdal.GetDriverByName(QgsRasterFileWriter.driverForExtension(Path(path).suffix) or "")
    if driver is None or driver.ShortName in ("VRT", "GPKG"):  # one would hold no cells, the other lose its layers
        raise InputError(tr("{name} cannot be saved in this format. Use a .tif file.").format(name=name))
    return driver


def write_raster(
    name: str, path: str, dem: QgisDem, tiles: Tiles, nodata: float, classes: Classes | None = None
) -> None:
    """Bytes with the colours of `classes`, or else float32, for which tiles that are left out are nodata.

    A file that is at `path` is replaced only once every tile is computed.
    """
    target, driver = Path(path), raster_driver(name, path)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        if driver.ShortName == "GTiff":
            with replacing(target) as draft:
                _write_tiff(str(draft), dem, tiles, classes, nodata)
            for stale in (".aux.xml", ".ovr"):
                Path(path + stale).unlink(missing_ok=True)
            return
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            tiff = os.path.join(folder, "draft.tif")
            _write_tiff(tiff, dem, tiles, classes, nodata)
            if driver.CreateCopy(path, gdal.Open(tiff)) is None:
                raise OSError(gdal.GetLastErrorMsg())
    except (OSError, RuntimeError) as error:
        raise InputError(tr("{name} could not be written: {why}").format(name=name, why=error)) from None


def _write_tiff(path: str, dem: QgisDem, tiles: Tiles, classes: Classes | None, nodata: float) -> None:
    """GDAL reports failure by raising or by returning it, as other plugins have set it."""
    kind, options = (gdal.GDT_Byte, _OPTIONS) if classes else (gdal.GDT_Float32, [*_OPTIONS, "SPARSE_OK=TRUE"])
    dataset = gdal.GetDriverByName("GTiff").Create(path, dem.width, dem.height, 1, kind, options)
    if dataset is None:
        raise OSError(gdal.GetLastErrorMsg())
    try:
        dataset.SetGeoTransform(dem.geotransform)
        dataset.SetProjection(dem.qgis_crs.toWkt(_WKT))
        if classes:
            colours = gdal.ColorTable()
            for value, (colour, _) in classes.items():
                colours.SetColorEntry(value, (*QColor(colour).getRgb()[:3], 255))
            dataset.GetRasterBand(1).SetColorTable(colours)
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
        for column, row, values in tiles:
            gdal.ErrorReset()
            dataset.WriteRaster(column, row, values.shape[1], values.shape[0], values.tobytes())
            dataset.FlushCache()
            if gdal.GetLastErrorType() >= gdal.CE_Failure:
                raise OSError(gdal.GetLastErrorMsg())
    finally:
        dataset = None  # closes the file, which a traceback would otherwise hold open
