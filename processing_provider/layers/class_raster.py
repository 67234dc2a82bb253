"""Writes and styles a raster of classes on a DEM's grid."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsPalettedRasterRenderer, QgsRasterFileWriter, QgsRasterLayer
from qgis.PyQt.QtGui import QColor

from ...i18n import tr
from ...screening.inputs.errors import InputError
from .. import compat
from .spatial import QgisDem

Classes = Mapping[int, "tuple[str, str]"]  # by value: a colour as #AARRGGBB or #RRGGBB, and a label
Tiles = Iterable["tuple[int, int, np.ndarray]"]

_OPTIONS = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "BIGTIFF=IF_SAFER"]
_WKT = compat.enum("Qgis.CrsWktVariant.PreferredGdal", "QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL")


def write_classes(name: str, path: str, dem: QgisDem, tiles: Tiles, classes: Classes, nodata: int) -> None:
    """`name` is the output parameter. A file that is at `path` is replaced only once every tile is computed."""
    target = Path(path)
    driver = gdal.GetDriverByName(QgsRasterFileWriter.driverForExtension(target.suffix) or "")
    if driver is None or driver.ShortName in ("VRT", "GPKG"):  # one would hold no cells, the other lose its layers
        raise InputError(tr("{name} cannot be saved in this format. Use a .tif file.").format(name=name))
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            draft = os.path.join(folder, "draft.tif")
            _write_tiff(draft, dem, tiles, classes, nodata)
            if driver.ShortName == "GTiff":
                os.replace(draft, target)
                for stale in (".aux.xml", ".ovr"):
                    Path(path + stale).unlink(missing_ok=True)
            elif driver.CreateCopy(path, gdal.Open(draft)) is None:
                raise OSError(gdal.GetLastErrorMsg())
    except (OSError, RuntimeError) as error:
        raise InputError(tr("{name} could not be written: {why}").format(name=name, why=error)) from None


def style_classes(layer: QgsRasterLayer, classes: Classes, nodata: int) -> None:
    """Nodata has its class's colour, where QGIS would leave it clear."""
    entries = [QgsPalettedRasterRenderer.Class(value, QColor(own[0]), own[1]) for value, own in classes.items()]
    renderer = QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries)
    renderer.setNodataColor(QColor(classes[nodata][0]))
    layer.setRenderer(renderer)


def _write_tiff(path: str, dem: QgisDem, tiles: Tiles, classes: Classes, nodata: int) -> None:
    """GDAL reports failure by raising or by returning it, as other plugins have set it."""
    dataset = gdal.GetDriverByName("GTiff").Create(path, dem.width, dem.height, 1, gdal.GDT_Byte, _OPTIONS)
    if dataset is None:
        raise OSError(gdal.GetLastErrorMsg())
    try:
        dataset.SetGeoTransform(dem.geotransform)
        dataset.SetProjection(dem.qgis_crs.toWkt(_WKT))
        colours = gdal.ColorTable()
        for value, (colour, _) in classes.items():
            colours.SetColorEntry(value, (*QColor(colour).getRgb()[:3], 255))
        dataset.GetRasterBand(1).SetColorTable(colours)
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
        for column, row, values in tiles:
            gdal.ErrorReset()
            dataset.WriteRaster(column, row, values.shape[1], values.shape[0], values.tobytes())
            if column + values.shape[1] == dem.width:
                dataset.FlushCache()
            if gdal.GetLastErrorType() >= gdal.CE_Failure:
                raise OSError(gdal.GetLastErrorMsg())
    finally:
        dataset = None  # closes the file, which a traceback would otherwise hold open
