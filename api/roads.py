"""The jobs that work along a road."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import fields
from typing import Any

import geopandas
import numpy as np
import pandas
from shapely.geometry import LineString

from ..screening.catalogue.corridor import REACH, SEGMENTS
from ..screening.catalogue.sections import SECTIONS
from ..screening.inputs.roads import road_warnings
from ..screening.jobs.corridor.features import Screened
from ..screening.jobs.corridor.job import Settings, rank_corridor, reach_layout
from ..screening.jobs.sections import SectionJob
from ..screening.report import Sources, check_report_path, write_report
from .frames import (
    ROAD_OPTIONS,
    column_names,
    columns_of,
    feature_ids,
    line_frame,
    read_routes,
    result_series,
    shapes_of,
    with_results,
)
from .keywords import read_options, refuse_rest, take_options
from .log import tell
from .rasters import needed_dem


def sections(road: Any, dem: Any, **inputs: Any) -> Any:
    """The slopes beside a road, as 3D lines that `screen` takes.

    Takes `road_id`, `road_structure`, `road_chainage`, `spacing`, `distance`, `min_height` and `min_angle`.
    `road_chainage` is "ground", "m", or a pair of columns with the chainage at each feature's start and end.
    """
    options = read_options(inputs)
    with ExitStack() as files:
        raster = needed_dem(files, options, dem)
        routes, crs = read_routes(road, raster, **take_options(options, *ROAD_OPTIONS))
        job = SectionJob(routes, raster.terrain(crs), **options)
        lines = list(job.lines())
    tell(job.summary(), job.warnings())
    return line_frame(SECTIONS, lines, crs)


def corridor(road: Any, frame: Any, dem: Any, **inputs: Any) -> Any:
    """Road segments, ranked by the features of a screened frame that can reach them.

    Takes `road_id`, `input_2` (a second screened frame), `reach_angle`, `segment_length`, `cone_angle`, `road_width`,
    `section_width`, `report` (a path) and `title`. With `features=True` the result is a tuple: the segments, then each
    screened frame with whether and where its features reach the road.
    """
    options = read_options(inputs)
    report, title, with_features = options.pop("report", None), options.pop("title", ""), options.pop("features", False)
    frames = {"INPUT": frame, **({"INPUT_2": options.pop("input_2")} if "input_2" in options else {})}
    if report:
        check_report_path(report)
    with ExitStack() as files:
        raster = needed_dem(files, options, dem)
        routes, crs = read_routes(road, raster, **take_options(options, *ROAD_OPTIONS))
        refuse_rest(options, (field.name for field in fields(Settings)))
        layers = [
            Screened(name, feature_ids(own), shapes_of(own, crs), columns_of(own)) for name, own in frames.items()
        ]
        ranked = rank_corridor(routes, raster.terrain(crs), layers, Settings(**options))
        if report:
            write_report(report, ranked, Sources(title, "", raster.file_name, road_warnings(routes)))
    tell(ranked.summary(), ranked.warnings())

    cut = ranked.lines()
    shapes = [LineString(points) for points in np.split(np.column_stack([cut.x, cut.y]), cut.path_start[1:])]
    series = result_series(SEGMENTS, [ranked.table], pandas.RangeIndex(len(shapes)))
    segments = geopandas.GeoDataFrame(series, geometry=shapes, crs=crs)
    if not with_features:
        return segments
    return segments, *(
        with_results(own, reach_layout(column_names(own)), REACH, [ranked.reach_of(number)])
        for number, own in enumerate(frames.values())
    )
