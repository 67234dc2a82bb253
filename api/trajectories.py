"""Rockfall sources, and the runout of blocks from them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from typing import Any, NamedTuple

import geopandas
import numpy as np
import pandas

from ..i18n import tr
from ..screening.catalogue.columns import Column
from ..screening.catalogue.runout import NODATA, PATH_COUNT, PATHS, RUNOUT_SETTINGS, SEARCH_SETTINGS, SOURCES
from ..screening.inputs.errors import InputError
from ..screening.jobs.runout import (
    BarrierLines,
    ForestStands,
    Roadway,
    Settings,
    layer_columns,
    map_runout,
    raster_tiles,
    read_barriers,
    read_forest,
    read_sources,
)
from ..screening.jobs.sources import find_sources
from ..terrain.geometry.shapes import Shapes
from ..terrain.geometry.wkb import write_wkb
from .frames import columns_of, feature_ids, has_geometry, main_crs, read_routes, result_series, shapes_of
from .keywords import read_options, refuse_rest, take_options
from .log import tell
from .rasters import needed_dem


class RunoutMaps(NamedTuple):
    passes: Any  # an array on the DEM's grid with NaN for nodata, or the path of its file
    energy: Any  # likewise; None if `passes` went to a file and it was given none
    paths: Any  # a GeoDataFrame of 3D lines


def sources(dem: Any, road: Any = None, executor: Any = None, **inputs: Any) -> Any:
    """The faces that can shed rock, as polygons: those above a road, or without one all on the DEM.

    Takes `source_slope`, `min_height` and `source_distance`. `executor`, such as a Dask client, shares out the tiles.
    """
    options = read_options(inputs)
    with ExitStack() as files:
        raster = needed_dem(files, options, dem)
        refuse_rest(options, (spec.name for spec in SEARCH_SETTINGS))
        routes, crs = (None, raster.pyproj_crs) if road is None else read_routes(road, raster, None)
        terrain = raster.terrain(crs)
        roadway = None if routes is None else Roadway.along(routes, terrain)
        found = find_sources(terrain, roadway, executor=executor, **options)
    tell(found.summary(), found.warnings())
    return shape_frame(SOURCES, found.table, found.shapes(), crs)


def runout(sources: Any, dem: Any, output: Any = None, executor: Any = None, **inputs: Any) -> RunoutMaps:
    """Where blocks from a frame of points, lines or polygons go: `passes`, `energy` and a sample of `paths`.

    Takes the frames `barriers` and `forest`, and `ground_friction`, `block_volume`, `density`, `effort`, `seed`,
    `blocks` and `path_count`. The rasters are arrays, or for a large DEM GeoTIFFs at the paths `output` and `energy`.
    `executor`, such as a Dask client, shares out the blocks; its workers need RockScreen, but not the DEM's file.
    """
    options = read_options(inputs)
    targets = {"output": output, "energy": options.pop("energy", None)}
    with ExitStack() as files:
        raster = needed_dem(files, options, dem)
        raster.check_outputs(targets)
        crs = main_crs("sources", sources, raster)
        given, obstacles = read_layer("sources", sources, read_sources, crs), read_obstacles(options, crs)
        settings, count = read_runout_settings(options), options.pop(PATH_COUNT.name, PATH_COUNT.default)
        refuse_rest(options)
        result = map_runout(given, raster.terrain(crs), settings, *obstacles, path_count=count, executor=executor)

        def raster_of(name: str, path: Any) -> Any:
            empty = np.nan if path is None else NODATA
            return raster.gather(raster_tiles(result, name, empty=empty), np.float32, empty, path)

        passes = raster_of("passes", output)
        energy = raster_of("energy", targets["energy"]) if output is None or targets["energy"] else None
    tell(result.summary(), result.warnings())
    paths = result.sample()
    return RunoutMaps(passes, energy, shape_frame(PATHS, paths.table, paths.lines, crs))


def read_runout_settings(options: dict[str, Any]) -> Settings:
    """Takes them out of the options."""
    return Settings(**take_options(options, *(spec.name for spec in RUNOUT_SETTINGS)))


def read_obstacles(options: dict[str, Any], crs: Any) -> tuple[BarrierLines | None, ForestStands | None]:
    """Takes `barriers` and `forest` out of the options."""
    barriers = read_layer("barriers", options.pop("barriers"), read_barriers, crs) if "barriers" in options else None
    return barriers, read_layer("forest", options.pop("forest"), read_forest, crs) if "forest" in options else None


def read_layer(name: str, frame: Any, read: Callable[..., Any], crs: Any) -> Any:
    if not has_geometry(frame):
        raise InputError(tr("{name} must be a GeoDataFrame with a geometry column.").format(name=name))
    cells = columns_of(frame)
    found = layer_columns(name.upper(), list(cells))
    tell(found.info, found.warnings)
    return read(feature_ids(frame), shapes_of(frame, crs), cells)


def shape_frame(columns: Sequence[Column], table: Mapping[str, np.ndarray], shapes: Shapes, crs: Any) -> Any:
    series = result_series(columns, [table], pandas.RangeIndex(len(shapes)))
    return geopandas.GeoDataFrame(series, geometry=geopandas.GeoSeries.from_wkb(write_wkb(shapes)), crs=crs)
