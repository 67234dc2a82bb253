"""The jobs that work along a road."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import fields
from typing import Any

import geopandas
import numpy as np
import pandas
from shapely.geometry import LineString

from ..screening.catalogue.corridor import AADT, REACH, SEGMENTS, SITES, SOURCE_REACH, SOURCE_RESULTS, SPEED
from ..screening.catalogue.runout import NODATA, SEARCH_SETTINGS, SRC_ID
from ..screening.catalogue.sections import SECTIONS
from ..screening.engine.study import Study
from ..screening.inputs.roads import road_warnings
from ..screening.jobs.corridor.fall_log import Events
from ..screening.jobs.corridor.feature_falls import Hillside
from ..screening.jobs.corridor.feature_table import reach_layout, source_layout
from ..screening.jobs.corridor.features import Screened
from ..screening.jobs.corridor.job import RockfallInputs, rank_corridor
from ..screening.jobs.corridor.result import Corridor
from ..screening.jobs.corridor.settings import Settings
from ..screening.jobs.corridor.traffic import RoadTraffic
from ..screening.jobs.runout import raster_tiles, read_sources
from ..screening.jobs.sections import SectionJob
from ..screening.report import Titles, check_report_path, read_logo, write_report
from .frames import (
    ROAD_OPTIONS,
    cells_of,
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
from .per_feature import bind_inputs
from .rasters import needed_dem
from .trajectories import read_layer, read_obstacles, read_runout_settings, shape_frame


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
    """Road segments, ranked by the rockfall and the screened features that reach them.

    `frame` is a screened frame, or None; `input_2` is a second. `sources` is a frame of rockfall sources, and with
    `find_sources=True` they are found on the DEM. `barriers`, `forest` and `events` are frames, `aadt` and `speed`
    numbers or columns of the road, `report` a path and `passes` the path of a GeoTIFF. `title`, `author` and `logo`
    (a path) head the report. `executor` shares out the blocks. The algorithm's other parameters are keywords too. What
    a log gives is in `result.attrs["log"]`.

    With any of `features=True`, `sites=True` and `source_reach=True` the result is a tuple: the segments, then each
    screened frame with whether and where its features reach the road, then the sites, then the sources.
    """
    options = read_options(inputs)
    report, title, passes = options.pop("report", None), options.pop("title", ""), options.pop("passes", None)
    author, logo = options.pop("author", ""), options.pop("logo", None)
    wanted = take_options(options, "features", "sites", "source_reach")
    given = {"INPUT": frame, "INPUT_2": options.pop("input_2", None)}
    frames, sources = {name: own for name, own in given.items() if own is not None}, options.get("sources")
    if report:
        check_report_path(report)
    picture = read_logo(logo) if report else ""
    with ExitStack() as files:
        raster = needed_dem(files, options, dem)
        raster.check_outputs({"passes": passes, "report": report})
        routes, crs = read_routes(road, raster, **take_options(options, *ROAD_OPTIONS))
        rockfall = _rockfall_inputs(options, road, crs, passes is not None)
        refuse_rest(options, (field.name for field in fields(Settings)))
        layers = [
            Screened(name, feature_ids(own), shapes_of(own, crs), columns_of(own)) for name, own in frames.items()
        ]
        ranked = rank_corridor(routes, raster.terrain(crs), layers, Settings(**options), rockfall)
        if passes is not None and ranked.fallen is not None:
            tiles = raster_tiles(ranked.fallen, "passes", ranked.searched_distance, empty=NODATA)
            raster.gather(tiles, np.float32, NODATA, passes)
        if report:
            write_report(report, ranked, Titles(title, "", raster.file_name, road_warnings(routes), author, picture))
    tell(ranked.summary(), ranked.warnings())

    results = [_segments(ranked, crs)]
    if wanted.get("features"):
        for number, own in enumerate(frames.values()):
            results.append(with_results(own, reach_layout(column_names(own)), REACH, [ranked.reach_of(number)]))
    if wanted.get("sites"):
        series = result_series(SITES, [ranked.site_table], pandas.RangeIndex(len(ranked.sites)))
        results.append(
            geopandas.GeoDataFrame(series, geometry=geopandas.points_from_xy(series["x"], series["y"]), crs=crs)
        )
    if wanted.get("source_reach"):
        results.append(_sources(ranked, sources, crs))
    return tuple(results) if any(wanted.values()) else results[0]


def _rockfall_inputs(options: dict[str, Any], road: Any, crs: Any, rasters: bool) -> RockfallInputs:
    """Takes them out of the options."""
    search = take_options(options, *(spec.name for spec in SEARCH_SETTINGS))
    study, events = Study(), options.pop("events", None)
    given = bind_inputs((AADT, SPEED), road, take_options(options, AADT.name, SPEED.name), study)
    traffic = None
    if study.offers(AADT):
        traffic = RoadTraffic.read(study, shapes_of(road, crs), {name: cells_of(own) for name, own in given.items()})
        tell([], traffic.warnings())
    return RockfallInputs(
        sources=read_layer("sources", options.pop("sources"), read_sources, crs) if "sources" in options else None,
        search=search if options.pop("find_sources", False) else None,
        hillside=Hillside(read_runout_settings(options), *read_obstacles(options, crs)),
        traffic=traffic,
        events=None if events is None else Events(columns_of(events), shapes_of(events, crs)),
        rasters=rasters,
        executor=options.pop("executor", None),
    )


def _segments(ranked: Corridor, crs: Any) -> Any:
    cut = ranked.lines()
    shapes = [LineString(points) for points in np.split(np.column_stack([cut.x, cut.y]), cut.path_start[1:])]
    series = result_series(SEGMENTS, [ranked.table], pandas.RangeIndex(len(shapes)))
    segments = geopandas.GeoDataFrame(series, geometry=shapes, crs=crs)
    segments.attrs["log"] = ranked.numbers()
    return segments


def _sources(ranked: Corridor, given: Any, crs: Any) -> Any:
    """None if no rockfall was simulated."""
    if ranked.found is not None:
        return shape_frame(SOURCE_REACH, ranked.source_table(), ranked.found.shapes(), crs)
    if given is None:
        return None
    return with_results(given, source_layout(column_names(given)), (SRC_ID, *SOURCE_RESULTS), [ranked.source_table()])
