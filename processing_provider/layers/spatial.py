"""QGIS's coordinate systems and rasters, as the terrain code wants them."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsLineString,
    QgsRasterLayer,
    QgsRectangle,
    QgsUnitTypes,
)

from ...i18n import tr
from ...screening.inputs.dem_rules import BLOCK_CACHE, check_dem, height_unit
from ...screening.inputs.errors import InputError
from ...terrain.geometry.frames import Crs, Transform
from ...terrain.grid.dem import Dem, Terrain
from .. import compat


def transform_between(source: Any, target: Any, context: Any) -> Transform | None:
    """Transforms arrays of coordinates. None if QGIS knows no way."""
    transform = QgsCoordinateTransform(source, target, context.transformContext())
    if not transform.isValid():
        return None

    def apply(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        line = QgsLineString(x.tolist(), y.tolist())
        try:
            line.transform(transform)
        except QgsCsException:  # one bad point fails them all
            if len(x) == 1:
                return np.full(1, np.nan), np.full(1, np.nan)
            halves = [apply(*half) for half in zip(np.array_split(x, 2), np.array_split(y, 2))]
            return np.concatenate([half[0] for half in halves]), np.concatenate([half[1] for half in halves])
        points = np.frombuffer(bytes(line.asWkb()), "<f8", offset=9).reshape(-1, 2)
        return points[:, 0].copy(), points[:, 1].copy()

    return apply


def metres_per_unit(crs: Any) -> float | None:
    """None for degrees."""
    return None if crs.isGeographic() else QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), compat.METRES)


def crs_of(crs: Any, context: Any) -> Crs:
    if not crs.isValid():
        return Crs()
    to_lonlat = transform_between(crs, QgsCoordinateReferenceSystem("EPSG:4326"), context)
    return Crs(crs.authid() or crs.description(), to_lonlat, crs.isGeographic(), metres_per_unit(crs) or 1.0)


class QgisDem(Dem):
    """Make it in the main thread: it keeps its own copy of the provider, which a worker thread may then read."""

    def __init__(self, name: str, layer: QgsRasterLayer, assigned_crs: Any, z_unit: str, context: Any) -> None:
        self._provider = layer.dataProvider().clone()
        self.name, self.source = name, layer.source()
        self.qgis_crs = assigned_crs if assigned_crs.isValid() else layer.crs()
        self.width, self.height = self._provider.xSize(), self._provider.ySize()
        is_picture = self.width == 0 or (layer.bandCount() >= 3 and self._provider.dataType(1) == compat.BYTE)
        check_dem(name, self.qgis_crs.isValid(), is_picture)
        self.crs = crs_of(self.qgis_crs, context)
        box = self._provider.extent()
        self.geotransform = (
            box.xMinimum(),
            box.width() / self.width,
            0,
            box.yMaximum(),
            0,
            -box.height() / self.height,
        )
        file = _opened(layer)
        declared = file.GetRasterBand(1).GetUnitType() if file else ""
        self.metres_per_z, self.unit_note = height_unit(z_unit, declared, metres_per_unit(self.qgis_crs))
        # QGIS resamples a rotated grid to north-up, which roughens it, so that one is read as it is stored.
        self._rotated: Any = file if file and any(file.GetGeoTransform()[2::2]) else None
        if self._rotated is not None:
            self.width, self.height, self.geotransform = file.RasterXSize, file.RasterYSize, file.GetGeoTransform()

    def read_raw(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        read = self._read_block if self._rotated is None else self._read_stored
        with np.errstate(over="ignore"):
            heights = read(column, row, width, height)
        if heights is None:
            raise InputError(tr("{name} could not be read: {source}").format(name=self.name, source=self.source))
        # QGIS marks the nodata values that the user added to the layer in a bitmap that Python cannot read.
        for span in self._provider.userNoDataValues(1):
            heights[~(heights < np.float32(span.min())) & ~(heights > np.float32(span.max()))] = np.nan
        return heights

    def _read_block(self, column: int, row: int, width: int, height: int) -> np.ndarray | None:
        west, across, _, north, _, down = self.geotransform
        left, top = west + column * across, north + row * down
        box = QgsRectangle(left, top + height * down, left + width * across, top)
        block = self._provider.block(1, box, width, height)
        if not block.isValid() or block.isEmpty():
            return None
        heights = np.frombuffer(block.data(), _cell_type(block)).reshape(height, width).astype(np.float32)
        if block.hasNoDataValue():
            heights[heights == np.float32(block.noDataValue())] = np.nan
        return heights

    def _read_stored(self, *window: int) -> np.ndarray | None:
        band = self._rotated.GetRasterBand(1)
        cells, mask = band.ReadRaster(*window, buf_type=gdal.GDT_Float64), band.GetMaskBand().ReadRaster(*window)
        if cells is None or mask is None:
            return None
        heights = np.frombuffer(cells) * (band.GetScale() or 1) + (band.GetOffset() or 0)
        return np.where(np.frombuffer(mask, "u1"), heights, np.nan).astype(np.float32).reshape(window[3], window[2])

    def terrain(self, crs: Any, context: Any) -> Terrain:
        """This DEM as seen from a layer's CRS."""
        if crs == self.qgis_crs:
            return Terrain(self)
        to_dem = transform_between(crs, self.qgis_crs, context)
        if to_dem is None:
            raise InputError(
                tr("There is no transformation from the layer's CRS to that of {name}.").format(name=self.name)
            )
        return Terrain(self, to_dem, transform_between(self.qgis_crs, crs, context))


_cache_users: list[int] = []  # the size to go back to, once for each run in progress
_cache_lock = threading.Lock()


@contextmanager
def small_block_cache() -> Iterator[None]:
    """Limit GDAL's cache, which all of QGIS shares, for as long as any run lasts."""
    with _cache_lock:
        _cache_users.append(_cache_users[0] if _cache_users else gdal.GetCacheMax())
        gdal.SetCacheMax(min(_cache_users[0], BLOCK_CACHE))
    try:
        yield
    finally:
        with _cache_lock:
            usual = _cache_users.pop()
            if not _cache_users:
                gdal.SetCacheMax(usual)


def _cell_type(block: Any) -> str:
    kinds = {"Byte": "u1", "Int8": "i1", "UInt16": "u2", "Int16": "i2", "UInt32": "u4", "Int32": "i4", "Float32": "f4"}
    types = compat.enum("Qgis.DataType")
    return next((code for name, code in kinds.items() if block.dataType() == getattr(types, name, None)), "f8")


def _opened(layer: QgsRasterLayer) -> Any:
    """The layer's file in GDAL, for what QGIS does not pass on; None for other sources."""
    try:
        return gdal.OpenEx(layer.source(), gdal.OF_RASTER) if layer.providerType() == "gdal" else None
    except RuntimeError:
        return None
