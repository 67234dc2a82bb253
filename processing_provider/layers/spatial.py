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
from ...screening.inputs.dem_rules import BLOCK_CACHE, Declared, UserDem, check_dem
from ...screening.inputs.errors import InputError
from ...terrain.geometry.frames import Crs, Transform
from ...terrain.grid.dem import Terrain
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


class QgisDem(UserDem):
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
        self._file = file = _opened(layer)
        self._masks = _masks_of(file) if file else []
        # QGIS resamples a rotated grid to north-up, which roughens it, so that one is read as it is stored. So is one
        # that it turns over, if its masks have to fit.
        grid = file.GetGeoTransform() if file else self.geotransform
        self._as_stored = any(grid[2::2]) or bool(self._masks and (grid[5] > 0 or grid[1] < 0))
        if self._as_stored:
            self.width, self.height, self.geotransform = file.RasterXSize, file.RasterYSize, grid
        self.examine(z_unit, self._declared(assigned_crs), metres_per_unit(self.qgis_crs))

    def _declared(self, assigned_crs: Any) -> Declared:
        if not self._file:
            return Declared("", self.qgis_crs.toWkt())
        band = self._file.GetRasterBand(1)
        whole_bytes = band.DataType == gdal.GDT_Byte and (band.GetScale() or 1) == 1
        return Declared(band.GetUnitType(), assigned_crs.toWkt() + self._file.GetProjection(), whole_bytes)

    def read_raw(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        window = column, row, width, height
        with np.errstate(over="ignore"):
            heights = self._read_stored(window) if self._as_stored else self._read_block(*window)
        for mask in self._masks:
            heights[self._read_band(mask, window) == 0] = np.nan
        # QGIS marks the nodata values that the user added to the layer in a bitmap that Python cannot read.
        for span in self._provider.userNoDataValues(1):
            heights[~(heights < np.float32(span.min())) & ~(heights > np.float32(span.max()))] = np.nan
        return heights

    def _read_block(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        west, across, _, north, _, down = self.geotransform
        left, top = west + column * across, north + row * down
        box = QgsRectangle(left, top + height * down, left + width * across, top)
        block = self._provider.block(1, box, width, height)
        if not block.isValid() or block.isEmpty():
            raise self._unreadable()
        heights = np.frombuffer(block.data(), _cell_type(block)).reshape(height, width).astype(np.float32)
        if block.hasNoDataValue():
            heights[heights == np.float32(block.noDataValue())] = np.nan
        return heights

    def _read_stored(self, window: tuple[int, int, int, int]) -> np.ndarray:
        band = self._file.GetRasterBand(1)
        cells = self._read_band(band, window)
        heights = (cells * (band.GetScale() or 1) + (band.GetOffset() or 0)).astype(np.float32)
        if band.GetNoDataValue() is not None:
            heights[cells.astype(np.float32) == np.float32(band.GetNoDataValue())] = np.nan
        return heights

    def _read_band(self, band: Any, window: tuple[int, int, int, int]) -> np.ndarray:
        try:
            cells = band.ReadRaster(*window, buf_type=gdal.GDT_Float64)
        except RuntimeError:
            cells = None
        if cells is None:
            raise self._unreadable()
        return np.frombuffer(cells).reshape(window[3], window[2])

    def _unreadable(self) -> InputError:
        return InputError(tr("{name} could not be read: {source}").format(name=self.name, source=self.source))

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


def _masks_of(file: Any) -> list[Any]:
    """The bands that are 0 where the first has no data. GDAL takes only alpha of 8 or 16 bits for a mask."""
    first, *others = (file.GetRasterBand(number + 1) for number in range(file.RasterCount))
    alpha = [band for band in others if band.GetColorInterpretation() == gdal.GCI_AlphaBand]
    has_own = not first.GetMaskFlags() & (gdal.GMF_ALL_VALID | gdal.GMF_NODATA | gdal.GMF_ALPHA)
    return [*alpha, *([first.GetMaskBand()] if has_own else [])]


def _opened(layer: QgsRasterLayer) -> Any:
    """The layer's file in GDAL, for what QGIS does not pass on; None for other sources."""
    try:
        file = gdal.OpenEx(layer.source(), gdal.OF_RASTER) if layer.providerType() == "gdal" else None
    except RuntimeError:
        return None
    return file if file and file.RasterCount else None
