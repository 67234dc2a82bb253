"""From pandas and GeoPandas frames to cells and shapes, and from results back to frames."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

import geopandas
import numpy as np
import pandas
from shapely.geometry import LineString

from ..i18n import tr
from ..screening.catalogue.columns import Column, Input
from ..screening.engine.case import Lines
from ..screening.engine.output_columns import Layout
from ..screening.inputs.column_names import is_name_of
from ..screening.inputs.dem_rules import no_crs_warning
from ..screening.inputs.errors import InputError
from ..screening.inputs.input_table import InputTable
from ..screening.inputs.orientations import table_of
from ..screening.inputs.roads import RoadColumns, read_road, road_column, road_summary, road_warnings
from ..screening.inputs.tables import is_made_up
from ..screening.inputs.values import read_numbers
from ..terrain.geometry.shapes import Shapes
from ..terrain.geometry.wkb import read_wkb
from ..terrain.road.measures import measured_between
from ..terrain.road.routes import Routes
from .log import tell
from .projections import crs_of, transform_between
from .rasters import Raster

ROAD_OPTIONS = ("road_id", "road_structure", "road_chainage")  # the keywords of `read_routes`


def column_names(frame: Any) -> list[str]:
    if frame.columns.has_duplicates:
        repeated = ", ".join(map(str, frame.columns[frame.columns.duplicated()].unique()))
        raise InputError(tr("More than one column is called {names}. Rename or drop one.").format(names=repeated))
    return [name for name in frame.columns if isinstance(name, str)]


def input_frame(source: Any, specs: Sequence[Input]) -> tuple[Any, InputTable | None]:
    """The frame to work on. The path of a text file is read, as is a sheet whose header pandas has missed."""
    if isinstance(source, (str, os.PathLike)):
        table = InputTable.read(source, specs)
        if table is None:
            raise InputError(tr("INPUT has no header that names its columns, and no rows of numbers."))
    else:
        names = [str(name) for name in source.columns]
        headless = not has_geometry(source) and any(map(is_made_up, names))
        headless = headless and not any(is_name_of(spec, name) for spec in specs for name in names)
        table = InputTable.read(columns_of(source), specs) if headless else None
        if table is None or not any(is_name_of(spec, name) for spec in specs for name in table.cells):
            return source, None
    tell([], table.warnings())
    return pandas.DataFrame(table.cells, dtype=object), table


def feature_ids(frame: Any) -> np.ndarray:
    """The index, where it is of whole numbers; else each row's place."""
    whole = pandas.api.types.is_integer_dtype(frame.index)
    return frame.index.to_numpy(np.int64) if whole else np.arange(len(frame))


def cells_of(series: Any) -> np.ndarray:
    """Numbers as they are; anything else as objects, with None for every kind of missing value."""
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "fiu":
        return series.to_numpy()
    cells = series.to_numpy(dtype=object, copy=True)
    cells[series.isna().to_numpy()] = None
    return cells


def columns_of(frame: Any) -> dict[str, Any]:
    return {str(name): cells_of(frame[name]) for name in frame.columns if str(frame[name].dtype) != "geometry"}


def has_geometry(frame: Any) -> bool:
    return isinstance(frame, geopandas.GeoDataFrame) and hasattr(frame, "geometry")


def wkb_of(frame: Any) -> list[bytes]:
    if not has_geometry(frame):
        return [b""] * len(frame)
    return [blob if isinstance(blob, bytes) else b"" for blob in frame.geometry.to_wkb()]


def shapes_of(frame: Any, crs: Any) -> Shapes:
    """A supporting layer's geometries in `crs`. One without a CRS is taken to be in that."""
    shapes, own = read_wkb(wkb_of(frame)), frame.crs if has_geometry(frame) else None
    transform = None if own is None or crs is None or own == crs else transform_between(own, crs)
    return shapes if transform is None or not len(shapes.x) else shapes.transformed(transform)


def main_crs(name: str, frame: Any, dem: Raster | None) -> Any:
    """The CRS of the main layer: its own, or with a warning the DEM's."""
    if has_geometry(frame) and frame.crs is not None:
        return frame.crs
    if has_geometry(frame):
        tell([], [no_crs_warning(name, None if dem is None else dem.crs.name)])
    return None if dem is None else dem.pyproj_crs


def read_routes(
    road: Any, dem: Raster, road_id: str | None = None, road_structure: str | None = None, road_chainage: Any = 0
) -> tuple[Routes, Any]:
    """The road's routes, and the CRS that they are in.

    GeoPandas drops M values as it reads a file, so `road_chainage` may also be the two columns that give the chainage
    at the start and the end of each feature.
    """
    crs, cells = main_crs("road", road, dem), columns_of(road)
    shapes = read_wkb(wkb_of(road), m_as_z=True)
    if isinstance(road_chainage, (list, tuple)) and len(road_chainage) == 2:
        first, last = (read_numbers(cells[road_column("ROAD_CHAINAGE", list(cells), name)]) for name in road_chainage)
        shapes, road_chainage = measured_between(shapes, first, last), "m"
    routes = read_road(
        shapes, crs_of(crs), cells, RoadColumns.among(list(cells), road_id, road_structure), road_chainage
    )
    tell([road_summary(routes)], road_warnings(routes))
    return routes, crs


def orientation_table(name: str, source: Any) -> Any:
    """A table of orientations, from a frame or the path of a text file."""
    return table_of(name, source if isinstance(source, (str, os.PathLike)) else columns_of(source))


def with_results(frame: Any, layout: Layout, columns: Sequence[Column], tables: Sequence[Mapping]) -> Any:
    tell([], layout.warnings())
    kept = frame.drop(columns=layout.replaced).rename(columns=layout.renamed)
    return kept.assign(**result_series(columns, tables, frame.index))


def result_series(columns: Sequence[Column], tables: Sequence[Mapping[str, np.ndarray]], index: Any) -> dict[str, Any]:
    """Result columns from the chunks' arrays, with the same types whether or not there are rows."""
    series = {}
    for column in columns:
        kind = object if column.kind is str else float
        values = np.concatenate([np.empty(0, kind), *(table[column.name].astype(kind) for table in tables)])
        series[column.name] = pandas.Series(values, index, "Int64" if column.kind is int else kind)
    return series


def line_frame(columns: Sequence[Column], lines: Sequence[Lines], crs: Any) -> Any:
    tables = [
        {column.name: some.columns.get(column.name, np.full(len(some.rows), np.nan)) for column in columns}
        for some in lines
    ]
    shapes = [LineString(points) for some in lines for points in np.array([some.x, some.y, some.z]).transpose(2, 1, 0)]
    series = result_series(columns, tables, pandas.RangeIndex(len(shapes)))
    return geopandas.GeoDataFrame(series, geometry=shapes, crs=crs)
