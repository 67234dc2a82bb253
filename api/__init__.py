"""RockScreen's jobs for notebooks and scripts: GeoDataFrames in and out, DEMs through rasterio, and no QGIS.

Each function gives the values of the Processing algorithm of the same name, and takes its parameters as keywords in
lower case. An input is a number, a choice such as "drained", a column's name, or one value per row. The frame itself
is never changed. What the algorithm writes to its log goes to the logger "rockscreen", and its warnings become
`RockScreenWarning`. A wrong argument raises `InputError`, a ValueError that names it.
"""

from __future__ import annotations

import logging
import math
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import fields
from functools import partial
from typing import Any

import geopandas
import numpy as np
import pandas
import pyproj
import rasterio
from rasterio.windows import Window
from shapely.geometry import LineString

from ..i18n import tr
from ..kernels.kinematics import NOT_COMPUTED
from ..screening.catalogue.columns import Column, Input
from ..screening.catalogue.corridor import REACH, SEGMENTS
from ..screening.catalogue.inputs import DIP
from ..screening.catalogue.sections import SECTIONS
from ..screening.engine.case import Lines
from ..screening.engine.job import Job
from ..screening.engine.output_columns import Layout, earlier_columns
from ..screening.engine.study import Study
from ..screening.engine.survey import Survey
from ..screening.inputs.attitudes import DEFAULT_DISTANCE, Attitudes, table_points
from ..screening.inputs.column_names import find_column
from ..screening.inputs.dem_rules import BLOCK_CACHE, Z_UNITS, check_dem, height_unit, no_crs_warning
from ..screening.inputs.errors import InputError
from ..screening.inputs.geology import Geology
from ..screening.inputs.orientations import CONVENTION_PARAMETER, table_of
from ..screening.inputs.roads import road_routes, road_summary, road_warnings
from ..screening.inputs.values import read_constant, read_value
from ..screening.jobs.bedding import Bedding
from ..screening.jobs.corridor.features import Screened
from ..screening.jobs.corridor.job import Settings, rank_corridor, reach_layout
from ..screening.jobs.forecast.chart import check_chart, write_chart
from ..screening.jobs.forecast.job import Forecast
from ..screening.jobs.kinematics import Kinematics
from ..screening.jobs.probability.job import Probability
from ..screening.jobs.screen.job import Screening
from ..screening.jobs.sections import SectionJob
from ..screening.jobs.template import template_columns
from ..screening.report import Sources, check_report_path, write_report
from ..terrain.geometry.frames import Crs, Transform
from ..terrain.geometry.shapes import Shapes
from ..terrain.geometry.wkb import read_wkb
from ..terrain.grid.dem import Dem, Terrain
from ..terrain.road.routes import Routes

_log = logging.getLogger("rockscreen")


class RockScreenWarning(UserWarning):
    """An assumption that the user should know of."""


def screen(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Every mechanism that applies, per feature.

    `dem` and `base` are paths or open rasterio datasets; `geology` and `attitudes` are GeoDataFrames. With
    `lines=True` the result is a pair: the features, and their critical fissures and slip surfaces.
    `all_columns=True` keeps the columns of mechanisms that fit no feature, so that every partition gets the same.
    """
    return _screen(None, frame, dem, inputs)


def rockfall(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Blocks over a basal cavity. `weight_model=1` reproduces the published table. Otherwise as `screen`."""
    return _screen("rockfall", frame, dem, inputs)


def fissure(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Sliding on bedding in front of a vertical fissure. Arguments as for `screen`."""
    return _screen("fissure", frame, dem, inputs)


def wedge(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """A dump or fill on a weak foundation. Arguments as for `screen`."""
    return _screen("wedge", frame, dem, inputs)


def undrained(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Undrained rotational failure of a clay slope. Arguments as for `screen`."""
    return _screen("undrained", frame, dem, inputs)


def hoekbrown(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Rotational failure through a Hoek–Brown rock mass. Arguments as for `screen`."""
    return _screen("hoekbrown", frame, dem, inputs)


def forecast(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Cavity growth: the retreat at which each block turns moderate and high, and the years until then.

    Takes what `rockfall` does, and `years`, `retreat_mm`, `scenario` and `chart` (a path). The site's critical retreat
    ratio is in `result.attrs["critical_ratio"]`.
    """
    options = _options(inputs)
    job, chart = Forecast(**_taken(options, "years", "scenario", "weight_model")), options.pop("chart", None)
    if chart:
        check_chart(os.fspath(chart))
    result = _run(job, frame, dem, options)
    if chart:
        write_chart(job, os.fspath(chart))
    result.attrs["critical_ratio"] = job.statistics()
    return result


def probability(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Probability of failure. Takes what `screen` does, standard deviations such as `friction_sd`, and `samples`,
    `seed`, `correlation` and `scenario`."""
    options = _options(inputs)
    job = Probability(**_taken(options, "samples", "seed", "correlation", "scenario", "weight_model", "all_columns"))
    return _run(job, frame, dem, options)


def bedding(frame: Any, dem: Any = None, **inputs: Any) -> Any:
    """Dip and dip direction of contact traces, or of polygons on bedding. Without a DEM, their own Z is used."""
    options = _options(inputs)
    return _run(Bedding(_z_unit(options.get("z_unit", 0))), frame, dem, options)


def sections(road: Any, dem: Any, **inputs: Any) -> Any:
    """The slopes beside a road, as 3D lines that `screen` takes. Takes `road_id`, `spacing`, `distance`, `min_height`
    and `min_angle`."""
    options = _options(inputs)
    with ExitStack() as files:
        raster = _needed_dem(files, options, dem)
        routes, crs = _routes(road, raster, options.pop("road_id", None))
        job = SectionJob(routes, raster.terrain(crs), **options)
        lines = list(job.lines())
    _report(job.summary(), job.warnings())
    return _line_frame(SECTIONS, lines, crs)


def kinematics(dem: Any, joints: Any, output: Any = None, **inputs: Any) -> Any:
    """Where failure is kinematically possible: 1 planar, 2 wedge, 4 toppling, added up; 255 where not computed.

    `joints` is a DataFrame or the path of a text table. Takes `friction`, `lateral_limit`, `toppling_limit`,
    `curved_limits` and `convention`. Returns an array on the DEM's grid, or writes a GeoTIFF tile by tile to `output`
    and returns that.
    """
    options = _options(inputs)
    with ExitStack() as files:
        raster = _needed_dem(files, options, dem)
        _refuse_rest(options, ("friction", "lateral_limit", "toppling_limit", "curved_limits", "convention"))
        job = Kinematics(raster, _table("JOINTS", joints), **options)
        if output is None:
            result = np.empty((raster.height, raster.width), np.uint8)
            for column, row, tile in job.tiles():
                result[row : row + tile.shape[0], column : column + tile.shape[1]] = tile
        else:
            result = output
            with raster.create_classes(output, NOT_COMPUTED) as file:
                for column, row, tile in job.tiles():
                    file.write(tile, 1, window=Window(column, row, tile.shape[1], tile.shape[0]))
    _report(job.summary(), job.warnings())
    return result


def corridor(road: Any, frame: Any, dem: Any, **inputs: Any) -> Any:
    """Road segments, ranked by the features of a screened frame that can reach them.

    Takes `road_id`, `input_2` (a second screened frame), `reach_angle`, `segment_length`, `cone_angle`, `road_width`,
    `section_width`, `report` (a path) and `title`. With `features=True` the result is a tuple: the segments, then each
    screened frame with whether and where its features reach the road.
    """
    options = _options(inputs)
    report, title, with_features = options.pop("report", None), options.pop("title", ""), options.pop("features", False)
    frames = {"INPUT": frame, **({"INPUT_2": options.pop("input_2")} if "input_2" in options else {})}
    if report:
        check_report_path(report)
    with ExitStack() as files:
        raster = _needed_dem(files, options, dem)
        routes, crs = _routes(road, raster, options.pop("road_id", None))
        _refuse_rest(options, (field.name for field in fields(Settings)))
        layers = [Screened(name, _ids(own), _shapes(own, crs), _columns(own)) for name, own in frames.items()]
        ranked = rank_corridor(routes, raster.terrain(crs), layers, Settings(**options))
        if report:
            write_report(report, ranked, Sources(title, "", raster.file_name, road_warnings(routes)))
    _report(ranked.summary(), ranked.warnings())

    cut = ranked.lines()
    shapes = [LineString(points) for points in np.split(np.column_stack([cut.x, cut.y]), cut.path_start[1:])]
    series = _series(SEGMENTS, [ranked.table], pandas.RangeIndex(len(shapes)))
    segments = geopandas.GeoDataFrame(series, geometry=shapes, crs=crs)
    if not with_features:
        return segments
    return segments, *(
        _with_results(own, reach_layout(_names(own)), REACH, [ranked.reach_of(number)])
        for number, own in enumerate(frames.values())
    )


def template(crs: Any, mechanisms: Any = None) -> Any:
    """An empty frame with the survey columns of some mechanisms, such as "rockfall,fissure"; by default, of all."""
    return geopandas.GeoDataFrame(_series(template_columns(mechanisms), [], pandas.RangeIndex(0)), geometry=[], crs=crs)


def _screen(only: str | None, frame: Any, dem: Any, inputs: Mapping[str, Any]) -> Any:
    options = _options(inputs)
    job = Screening(only, with_lines=options.pop("lines", False), **_taken(options, "weight_model", "all_columns"))
    return _run(job, frame, dem, options)


def _taken(options: dict[str, Any], *names: str) -> dict[str, Any]:
    """Take some options out, if they are there."""
    return {name: options.pop(name) for name in names if name in options}


def _options(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Keywords in any letter case, as they are upper case in QGIS. None is the same as leaving one out."""
    return {name.lower(): value for name, value in inputs.items() if value is not None}


def _refuse_rest(options: Mapping[str, Any], known: Iterable[str] = ()) -> None:
    unknown = sorted(set(options) - set(known))
    if unknown:
        raise InputError(tr("There is no input called {names}.").format(names=", ".join(unknown)))


def _report(info: Iterable[str], cautions: Iterable[str] = ()) -> None:
    for text in cautions:
        warnings.warn(text, RockScreenWarning, stacklevel=4)
    for text in info:
        _log.info("%s", text)


def _run(job: Job, frame: Any, dem: Any, options: dict[str, Any]) -> Any:
    """Run a job on every row of a frame."""
    with ExitStack() as files:
        rasters = _rasters(files, options, DEM=dem, BASE=options.pop("base", None))
        crs = _main_crs("frame", frame, rasters[0])
        study = Study(_crs(crs))
        study.terrain, study.base = (raster and raster.terrain(crs) for raster in rasters)
        if "geology" in options:
            units = options.pop("geology")
            study.geology = Geology(_shapes(units, crs), _columns(units), job.inputs)
        study.attitudes = _attitudes(options, crs) if DIP in job.inputs else None
        _refuse_rest(options, (spec.name for spec in job.inputs))
        given = _bind(job.inputs, frame, options, study)
        names = _names(frame)

        def surveys() -> Iterator[Survey]:
            earlier = {name: frame[column] for name, column in earlier_columns(names, job).items()}
            for first in range(0, len(frame), job.chunk_size):
                part = slice(first, first + job.chunk_size)
                cells, before = ({k: _cells(v.iloc[part]) for k, v in series.items()} for series in (given, earlier))
                rows = frame.iloc[part]
                yield Survey(study, first + np.arange(len(rows)), partial(_wkb, rows), cells, before)

        columns = job.plan(study, surveys)
        tables, lines = [], []
        for sheet in map(job.run, surveys()):
            tables.append(sheet.columns)
            lines += sheet.lines

    layout = Layout.of(names, job, columns)
    result = _with_results(frame, layout, columns, tables)
    _report([*study.provenance(), *job.summary()], study.warnings())
    if not job.with_lines:
        return result
    drawn = _line_frame(job.line_columns, lines, crs)
    return result, drawn.assign(feature=frame.index[drawn["feature"].to_numpy(int)])


def _with_results(frame: Any, layout: Layout, columns: Sequence[Column], tables: Sequence[Mapping]) -> Any:
    _report([], layout.warnings())
    kept = frame.drop(columns=layout.replaced).rename(columns=layout.renamed)
    return kept.assign(**_series(columns, tables, frame.index))


def _names(frame: Any) -> list[str]:
    if frame.columns.has_duplicates:
        repeated = ", ".join(map(str, frame.columns[frame.columns.duplicated()].unique()))
        raise InputError(tr("More than one column is called {names}. Rename or drop one.").format(names=repeated))
    return [name for name in frame.columns if isinstance(name, str)]


def _ids(frame: Any) -> np.ndarray:
    """The index, where it is of whole numbers; else each row's place."""
    whole = pandas.api.types.is_integer_dtype(frame.index)
    return frame.index.to_numpy(np.int64) if whole else np.arange(len(frame))


def _routes(road: Any, dem: _Raster, road_id: str | None) -> tuple[Routes, Any]:
    """The road's routes, and the CRS that they are in."""
    crs, cells = _main_crs("road", road, dem), _columns(road)
    if road_id is not None and road_id not in cells:
        text = tr("ROAD_ID: the road has no field {name}. Its fields are: {fields}.")
        raise InputError(text.format(name=road_id, fields=", ".join(cells)))
    routes = road_routes(_shapes(road, crs), _crs(crs), None if road_id is None else cells[road_id])
    _report([road_summary(routes)], road_warnings(routes))
    return routes, crs


def _attitudes(options: dict[str, Any], crs: Any) -> Attitudes | None:
    """Take the attitudes and their settings out of the options."""
    source, distance = options.pop("attitudes", None), options.pop("attitude_distance", DEFAULT_DISTANCE)
    convention = options.pop(CONVENTION_PARAMETER.lower(), "auto")
    if source is None:
        return None
    table = _table("ATTITUDES", source)
    if _has_geometry(source):
        shapes = _shapes(source, crs).take(np.array(table.rows, int))
    else:
        shapes, in_degrees = table_points(table)
        transform = _transform("EPSG:4326", crs) if in_degrees and crs is not None else None
        shapes = shapes if transform is None else shapes.transformed(transform)
    attitudes = Attitudes.read(_crs(crs), table, shapes, distance, convention)
    _report(attitudes.info, attitudes.warnings)
    return attitudes


def _table(name: str, source: Any) -> Any:
    """A table of orientations, from a frame or the path of a text file."""
    return table_of(name, source if isinstance(source, (str, os.PathLike)) else _columns(source))


def _bind(specs: Iterable[Input], frame: Any, options: Mapping[str, Any], study: Study) -> dict[str, Any]:
    """Tell the study where each input comes from. Returns those that have a value per row, as Series."""
    names = _names(frame)
    given = {}
    for spec in specs:
        value: Any = options[spec.name] if spec.name in options else find_column(names, spec.name)
        if isinstance(value, str) and spec.name in options:
            column = value if value in names else next((own for own in names if own.lower() == value.lower()), None)
            with suppress(ValueError):  # as in QGIS, a valid constant is not taken for a column
                column = column if math.isnan(read_value(spec, value)) else None
        else:
            column = value if isinstance(value, str) else None

        if column is not None:
            given[spec.name] = frame[column]
            study.per_feature[spec.name] = tr("column {name}").format(name=column)
        elif np.ndim(value) == 0 or (
            spec.several and isinstance(value, (list, tuple)) and set(value) <= set(spec.choices)
        ):
            if value is not None:
                study.constants[spec.name] = read_constant(spec, value)
        elif len(value) != len(frame):
            text = tr("{name} has {values} values for {rows} rows.")
            raise InputError(text.format(name=spec.name, values=len(value), rows=len(frame)))
        else:
            aligned = isinstance(value, pandas.Series) and not value.index.equals(frame.index)
            given[spec.name] = value.reindex(frame.index) if aligned else pandas.Series(value)
            study.per_feature[spec.name] = tr("parameter")
    return given


def _cells(series: Any) -> np.ndarray:
    """Numbers as they are; anything else as objects, with None for every kind of missing value."""
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "fiu":
        return series.to_numpy()
    cells = series.to_numpy(dtype=object, copy=True)
    cells[series.isna().to_numpy()] = None
    return cells


def _columns(frame: Any) -> dict[str, Any]:
    return {str(name): _cells(frame[name]) for name in frame.columns if str(frame[name].dtype) != "geometry"}


def _has_geometry(frame: Any) -> bool:
    return isinstance(frame, geopandas.GeoDataFrame) and hasattr(frame, "geometry")


def _wkb(frame: Any) -> list[bytes]:
    if not _has_geometry(frame):
        return [b""] * len(frame)
    return [blob if isinstance(blob, bytes) else b"" for blob in frame.geometry.to_wkb()]


def _shapes(frame: Any, crs: Any) -> Shapes:
    """A supporting layer's geometries in `crs`. One without a CRS is taken to be in that."""
    shapes, own = read_wkb(_wkb(frame)), frame.crs if _has_geometry(frame) else None
    transform = None if own is None or crs is None or own == crs else _transform(own, crs)
    return shapes if transform is None or not len(shapes.x) else shapes.transformed(transform)


def _series(columns: Sequence[Column], tables: Sequence[Mapping[str, np.ndarray]], index: Any) -> dict[str, Any]:
    """Result columns from the chunks' arrays, with the same types whether or not there are rows."""
    series = {}
    for column in columns:
        kind = object if column.kind is str else float
        values = np.concatenate([np.empty(0, kind), *(table[column.name].astype(kind) for table in tables)])
        series[column.name] = pandas.Series(values, index, "Int64" if column.kind is int else kind)
    return series


def _line_frame(columns: Sequence[Column], lines: Sequence[Lines], crs: Any) -> Any:
    tables = [
        {column.name: some.columns.get(column.name, np.full(len(some.rows), np.nan)) for column in columns}
        for some in lines
    ]
    shapes = [LineString(points) for some in lines for points in np.array([some.x, some.y, some.z]).transpose(2, 1, 0)]
    series = _series(columns, tables, pandas.RangeIndex(len(shapes)))
    return geopandas.GeoDataFrame(series, geometry=shapes, crs=crs)


def _transform(source: Any, target: Any) -> Transform | None:
    try:
        transformer = pyproj.Transformer.from_crs(source, target, always_xy=True)
    except pyproj.exceptions.ProjError:
        return None

    def apply(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        # As lists, since pyproj takes an array of one element for a scalar.
        moved = transformer.transform(x.tolist(), y.tolist())
        return np.array(moved[0], float), np.array(moved[1], float)

    return apply


def _metres_per_unit(crs: Any) -> float | None:
    return None if crs.is_geographic else float(crs.axis_info[0].unit_conversion_factor)


def _crs(crs: Any) -> Crs:
    if crs is None:
        return Crs()
    return Crs(crs.name, _transform(crs, "EPSG:4326"), crs.is_geographic, _metres_per_unit(crs) or 1.0)


def _main_crs(name: str, frame: Any, dem: _Raster | None) -> Any:
    """The CRS of the main layer: its own, or with a warning the DEM's."""
    if _has_geometry(frame) and frame.crs is not None:
        return frame.crs
    if _has_geometry(frame):
        _report([], [no_crs_warning(name, None if dem is None else dem.crs.name)])
    return None if dem is None else dem.pyproj_crs


def _rasters(files: ExitStack, options: dict[str, Any], **sources: Any) -> list[Any]:
    """Open rasters of heights, taking `z_unit` and `dem_crs` out of the options. None stays None."""
    z_unit, assigned = _z_unit(options.pop("z_unit", 0)), options.pop("dem_crs", None)
    if any(source is not None for source in sources.values()):
        files.enter_context(rasterio.Env(GDAL_CACHEMAX=BLOCK_CACHE))
    rasters = []
    for name, source in sources.items():
        if isinstance(source, (str, os.PathLike)):
            try:
                source = files.enter_context(rasterio.open(source))
            except rasterio.errors.RasterioIOError as error:
                raise InputError(f"{name}: {error}") from error
        rasters.append(None if source is None else _Raster(name, source, assigned, z_unit))
    return rasters


def _needed_dem(files: ExitStack, options: dict[str, Any], dem: Any) -> _Raster:
    if dem is None:
        raise InputError(tr("This algorithm needs a DEM."))
    return _rasters(files, options, DEM=dem)[0]


def _z_unit(value: Any) -> str:
    """By its name, or by its number as in QGIS."""
    return Z_UNITS[value] if value in range(len(Z_UNITS)) else str(value).replace("meters", "metres")


class _Raster(Dem):
    """The first band of a rasterio dataset."""

    def __init__(self, name: str, dataset: Any, assigned_crs: Any, z_unit: str) -> None:
        self._name, self._dataset, self.file_name = name, dataset, os.path.basename(dataset.name)
        own = dataset.crs.to_wkt() if dataset.crs else None
        crs = (assigned_crs or own) if name == "DEM" else (own or assigned_crs)
        check_dem(name, crs is not None, dataset.count >= 3 and dataset.dtypes[0] == "uint8")
        self.pyproj_crs = pyproj.CRS.from_user_input(crs)
        self.crs = _crs(self.pyproj_crs)
        self.width, self.height, self.geotransform = dataset.width, dataset.height, dataset.transform.to_gdal()
        self.metres_per_z, note = height_unit(z_unit, dataset.units[0] or "", _metres_per_unit(self.pyproj_crs))
        _report([note])

    def read_raw(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        dataset = self._dataset
        cells = dataset.read(1, window=Window(column, row, width, height), masked=True)
        scale, offset = dataset.scales[0], dataset.offsets[0]
        with np.errstate(over="ignore"):
            heights = (cells.data if (scale, offset) == (1, 0) else cells.data * scale + offset).astype(np.float32)
        heights[np.ma.getmaskarray(cells)] = np.nan
        return heights

    def create_classes(self, path: Any, nodata: int) -> Any:
        """A new GeoTIFF of bytes on this raster's grid."""
        if os.path.realpath(path) in map(os.path.realpath, self._dataset.files):
            raise InputError(
                tr("{name} would overwrite {other}. Choose another name.").format(name="output", other="dem")
            )
        grid = {"width": self.width, "height": self.height, "transform": self._dataset.transform}
        kind = {"driver": "GTiff", "count": 1, "dtype": "uint8", "tiled": True, "compress": "deflate"}
        return rasterio.open(path, "w", crs=self.pyproj_crs.to_wkt(), nodata=nodata, **grid, **kind)

    def terrain(self, crs: Any) -> Terrain:
        if crs == self.pyproj_crs:
            return Terrain(self)
        to_dem = _transform(crs, self.pyproj_crs)
        if to_dem is None:
            raise InputError(
                tr("There is no transformation from the layer's CRS to that of {name}.").format(name=self._name)
            )
        return Terrain(self, to_dem)
