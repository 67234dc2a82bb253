"""Runs a job on every row of a frame."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from typing import Any

import numpy as np
import pandas

from ..i18n import tr
from ..screening.catalogue.columns import Input
from ..screening.catalogue.inputs import DIP
from ..screening.engine.job import Job
from ..screening.engine.output_columns import Layout, earlier_columns
from ..screening.engine.study import Study
from ..screening.engine.survey import Survey
from ..screening.inputs.attitudes import DEFAULT_DISTANCE, Attitudes, in_dem_crs, table_points
from ..screening.inputs.column_names import named_column
from ..screening.inputs.errors import InputError
from ..screening.inputs.geology import Geology
from ..screening.inputs.orientations import CONVENTION_PARAMETER
from ..screening.inputs.values import read_constant, read_value
from ..screening.jobs.input_columns import STANDARD_NAMES, bind_columns
from ..screening.mechanisms import RASTERS, TABLES
from .frames import (
    cells_of,
    column_names,
    columns_of,
    has_geometry,
    input_frame,
    line_frame,
    main_crs,
    orientation_table,
    shapes_of,
    with_results,
    wkb_of,
)
from .keywords import refuse_rest, take_options
from .log import tell
from .projections import crs_of, transform_between
from .rasters import Raster, open_rasters


def run_job(job: Job, frame: Any, dem: Any, options: dict[str, Any]) -> Any:
    """Run a job on every row of a frame."""
    frame, table = input_frame(frame, job.inputs)
    with ExitStack() as files:
        given = take_options(options, *RASTERS)
        ground, *others = open_rasters(files, options, DEM=dem, **{name.upper(): own for name, own in given.items()})
        crs = main_crs("frame", frame, ground)
        study = Study(crs_of(crs), terrain=ground and ground.terrain(crs), forgets=bool(options.pop("forget", False)))
        study.rasters = {name: raster.terrain(crs) for name, raster in zip(given, others)}
        if "geology" in options:
            units = options.pop("geology")
            study.geology = Geology(shapes_of(units, crs), columns_of(units), job.inputs, STANDARD_NAMES)
            tell(study.geology.info, study.geology.warnings)
        study.tables = _tables(job, options)
        study.attitudes = _attitudes(options, crs, ground, len(frame) > 0) if DIP in job.inputs else None
        refuse_rest(options, (spec.name for spec in job.inputs))
        given = bind_inputs(job.inputs, frame, options, study)
        names = column_names(frame)

        def surveys() -> Iterator[Survey]:
            earlier = {name: frame[column] for name, column in earlier_columns(names, job).items()}
            for first in range(0, len(frame), job.chunk_size):
                part = slice(first, first + job.chunk_size)
                cells, before = ({k: cells_of(v.iloc[part]) for k, v in series.items()} for series in (given, earlier))
                cells = table.fail_misaligned(cells, first) if table and table.faults else cells
                rows = frame.iloc[part]
                yield Survey(study, first + np.arange(len(rows)), partial(wkb_of, rows), cells, before)

        columns = job.plan(study, surveys)
        tables, lines = [], []
        for sheet in map(job.run, surveys()):
            tables.append(sheet.columns)
            lines += sheet.lines

    layout = Layout.of(names, job, columns)
    result = with_results(frame, layout, columns, tables)
    tell([*study.provenance(), *job.summary()], [*study.warnings(), *job.warnings()])
    if not job.with_lines:
        return result
    drawn = line_frame(job.line_columns, lines, crs)
    return result, drawn.assign(feature=frame.index[drawn["feature"].to_numpy(int)])


def _tables(job: Job, options: dict[str, Any]) -> dict[str, Any]:
    """Take the mechanisms' supporting tables out of the options, and read them."""
    convention, tables = options.get(CONVENTION_PARAMETER.lower(), "auto"), {}
    for name, source in take_options(options, *job.tables).items():
        tables[name] = TABLES[name].read(name.upper(), orientation_table(name.upper(), source), convention)
        tell(tables[name].info, tables[name].warnings)
    return tables


def _attitudes(options: dict[str, Any], crs: Any, dem: Raster | None, needed: bool) -> Attitudes | None:
    """Take the attitudes and their settings out of the options. They are not `needed` for an empty frame."""
    source, distance = options.pop("attitudes", None), options.pop("attitude_distance", DEFAULT_DISTANCE)
    convention = options.pop(CONVENTION_PARAMETER.lower(), "auto")
    if source is None:
        return None
    if not needed:
        return Attitudes.none(crs_of(crs))
    table = orientation_table("ATTITUDES", source)
    if has_geometry(source):
        shapes = shapes_of(source, crs).take(np.array(table.rows, int))
    else:
        shapes, in_degrees = table_points(table)
        own = "EPSG:4326" if in_degrees else None
        if own is None and dem is not None and in_dem_crs(shapes, crs_of(crs), dem.terrain(crs)):
            own = dem.pyproj_crs
        transform = None if own is None or crs is None else transform_between(own, crs)
        shapes = shapes if transform is None else shapes.transformed(transform)
    attitudes = Attitudes.read(crs_of(crs), table, shapes, distance, convention)
    tell(attitudes.info, attitudes.warnings)
    return attitudes


def bind_inputs(specs: Sequence[Input], frame: Any, options: Mapping[str, Any], study: Study) -> dict[str, Any]:
    """Tell the study where each input comes from. Returns those that have a value per row, as Series."""
    names = column_names(frame)
    given, named = {}, {}
    for spec in (spec for spec in specs if spec.name in options):
        value = options[spec.name]
        column = named_column(names, value) if isinstance(value, str) else None
        if column is not None and not _is_constant(spec, value):
            named[spec.name] = column
        elif np.ndim(value) == 0 or (
            spec.several and isinstance(value, (list, tuple)) and set(value) <= set(spec.choices)
        ):
            study.constants[spec.name] = read_constant(spec, value)
        elif len(value) != len(frame):
            text = tr("{name} has {values} values for {rows} rows.")
            raise InputError(text.format(name=spec.name, values=len(value), rows=len(frame)))
        else:
            aligned = isinstance(value, pandas.Series) and not value.index.equals(frame.index)
            given[spec.name] = value.reindex(frame.index) if aligned else pandas.Series(value)
            study.per_feature[spec.name] = tr("parameter")
    found = bind_columns(study, names, specs, named)
    tell(found.info, found.warnings)
    return {**given, **{name: frame[column] for name, column in found.columns.items()}}


def _is_constant(spec: Input, text: str) -> bool:
    """As in QGIS, a valid constant is not taken for a column, unless any text would be valid."""
    with suppress(ValueError):
        return not spec.is_name and not math.isnan(read_value(spec, text))
    return False
