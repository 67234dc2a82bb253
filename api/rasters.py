"""Rasters of heights, through rasterio."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from typing import Any

import numpy as np
import pyproj
import rasterio
from rasterio.enums import ColorInterp
from rasterio.windows import Window

from ..i18n import tr
from ..screening.inputs.dem_rules import BLOCK_CACHE, Declared, UserDem, check_dem
from ..screening.inputs.errors import InputError
from ..terrain.grid.dem import Terrain
from .keywords import z_unit_of
from .log import tell
from .projections import crs_of, metres_per_unit, transform_between


class Raster(UserDem):
    """The first band of a rasterio dataset."""

    def __init__(self, name: str, dataset: Any, assigned_crs: Any, z_unit: str) -> None:
        self.name, self._dataset, self.file_name = name, dataset, os.path.basename(dataset.name)
        own = dataset.crs.to_wkt() if dataset.crs else None
        crs = (assigned_crs or own) if name == "DEM" else (own or assigned_crs)
        check_dem(name, crs is not None, dataset.count >= 3 and dataset.dtypes[0] == "uint8")
        self.pyproj_crs = pyproj.CRS.from_user_input(crs)
        self.crs = crs_of(self.pyproj_crs)
        self.width, self.height, self.geotransform = dataset.width, dataset.height, dataset.transform.to_gdal()
        self._alpha = [at + 1 for at, kind in enumerate(dataset.colorinterp) if at and kind == ColorInterp.alpha]
        whole_bytes = dataset.dtypes[0] == "uint8" and dataset.scales[0] == 1
        declared = Declared(dataset.units[0] or "", self.pyproj_crs.to_wkt() + (own or ""), whole_bytes)
        self.examine(z_unit, declared, metres_per_unit(self.pyproj_crs))
        tell([self.unit_note])

    def read_raw(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        dataset, window = self._dataset, Window(column, row, width, height)
        try:
            cells = dataset.read(1, window=window, masked=True)
            masks = [np.ma.getmaskarray(cells), *(dataset.read(band, window=window) == 0 for band in self._alpha)]
        except rasterio.errors.RasterioIOError as error:
            text = tr("{name} could not be read: {source}")
            raise InputError(text.format(name=self.name, source=dataset.name)) from error
        if dataset.nodata is not None:  # a mask of the file's own hides this from GDAL
            masks.append(cells.data == dataset.nodata)
        scale, offset = dataset.scales[0], dataset.offsets[0]
        with np.errstate(over="ignore"):
            heights = (cells.data if (scale, offset) == (1, 0) else cells.data * scale + offset).astype(np.float32)
        heights[np.logical_or.reduce(masks)] = np.nan
        return heights

    def check_outputs(self, paths: Mapping[str, Any]) -> None:
        """By keyword, with None for no file. None may be this raster's own, or another's."""
        taken = dict.fromkeys(map(os.path.realpath, self._dataset.files), "dem")
        for name, path in paths.items():
            other = name if path is None else taken.setdefault(os.path.realpath(path), name)
            if other != name:
                raise InputError(
                    tr("{name} would overwrite {other}. Choose another name.").format(name=name, other=other)
                )

    def gather(self, tiles: Iterable[tuple[int, int, np.ndarray]], kind: Any, nodata: float, path: Any = None) -> Any:
        """Tiles on this raster's grid as one array, or written one by one to a new GeoTIFF, whose path is returned."""
        if path is None:
            whole = np.full((self.height, self.width), nodata, kind)
            for column, row, tile in tiles:
                whole[row : row + tile.shape[0], column : column + tile.shape[1]] = tile
            return whole
        grid = {"width": self.width, "height": self.height, "transform": self._dataset.transform}
        form = {"driver": "GTiff", "count": 1, "tiled": True, "compress": "deflate", "bigtiff": "if_safer"}
        with rasterio.open(path, "w", crs=self.pyproj_crs.to_wkt(), dtype=kind, nodata=nodata, **grid, **form) as file:
            for column, row, tile in tiles:
                file.write(tile, 1, window=Window(column, row, tile.shape[1], tile.shape[0]))
        return path

    def terrain(self, crs: Any) -> Terrain:
        if crs == self.pyproj_crs:
            return Terrain(self)
        to_dem = transform_between(crs, self.pyproj_crs)
        if to_dem is None:
            raise InputError(
                tr("There is no transformation from the layer's CRS to that of {name}.").format(name=self.name)
            )
        return Terrain(self, to_dem, transform_between(self.pyproj_crs, crs))


def open_rasters(files: ExitStack, options: dict[str, Any], **sources: Any) -> list[Any]:
    """Open rasters of heights, taking `z_unit` and `dem_crs` out of the options. None stays None."""
    z_unit, assigned = z_unit_of(options.pop("z_unit", 0)), options.pop("dem_crs", None)
    if any(source is not None for source in sources.values()):
        files.enter_context(rasterio.Env(GDAL_CACHEMAX=BLOCK_CACHE))
    rasters = []
    for name, source in sources.items():
        if isinstance(source, (str, os.PathLike)):
            try:
                source = files.enter_context(rasterio.open(source))
            except rasterio.errors.RasterioIOError as error:
                raise InputError(f"{name}: {error}") from error
        rasters.append(None if source is None else Raster(name, source, assigned, z_unit))

    def warn(failure: type | None, *details: object) -> None:
        tell([], [text for raster in rasters if raster is not None and failure is None for text in raster.warnings])

    files.push(warn)  # at the end, since reading may add to the warnings
    return rasters


def needed_dem(files: ExitStack, options: dict[str, Any], dem: Any) -> Raster:
    if dem is None:
        raise InputError(tr("This algorithm needs a DEM."))
    return open_rasters(files, options, DEM=dem)[0]
