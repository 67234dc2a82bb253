"""The parameters and outputs of sources and runout, shared by every algorithm that finds faces or runs blocks."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterFeatureSource, QgsProcessingParameterNumber

from ...i18n import tr
from ...screening.catalogue.columns import Input
from ...screening.catalogue.runout import NODATA, PATHS, RUNOUT_SETTINGS, SEARCH_SETTINGS, SOURCES
from ...screening.inputs.dem_rules import no_crs_warning
from ...screening.inputs.errors import InputError
from ...screening.jobs.runout import (
    BarrierLines,
    ForestStands,
    Paths,
    Runout,
    Settings,
    layer_columns,
    raster_tiles,
    read_barriers,
    read_forest,
    read_sources,
)
from ...screening.jobs.sources import FoundSources
from ...terrain.geometry.wkb import write_wkb
from .. import compat
from ..base import Algorithm
from ..feedback import check_cancelled, tell
from ..layers.rasters import raster_driver, write_raster
from ..layers.reading import read_whole
from ..layers.writing import Sink, fields_of, write_table
from ..styles import runout_styles


def add_setting(algorithm: Algorithm, spec: Input, advanced: bool = False) -> None:
    """A number from the catalogue. One without a default may be left empty."""
    kind, text = compat.INTEGER if spec.kind is int else compat.DOUBLE, tr(spec.help)
    if spec.default is None:
        text += " " + tr("If empty: {value}.").format(value=spec.fallback)
    # The modeler would refuse a saved model that lacks a parameter which is not optional, whatever its default.
    optional = spec.default is None or advanced
    parameter = QgsProcessingParameterNumber(
        spec.parameter, spec.alias, kind, spec.default, optional, spec.low, spec.high
    )
    algorithm.add(parameter, text, advanced)


def add_search_settings(algorithm: Algorithm, advanced: bool = False) -> None:
    """SOURCE_SLOPE, MIN_HEIGHT and SOURCE_DISTANCE."""
    for spec in SEARCH_SETTINGS:
        add_setting(algorithm, spec, advanced)


def read_search_settings(algorithm: Algorithm, parameters: dict, context: Any) -> dict[str, Any]:
    """Keywords for `find_sources`."""
    return given_settings(algorithm, SEARCH_SETTINGS, parameters, context)


def add_runout_settings(algorithm: Algorithm, advanced: bool = False) -> None:
    """GROUND_FRICTION, BLOCK_VOLUME, DENSITY, EFFORT, SEED and BLOCKS. All but the first two are always advanced."""
    for spec in RUNOUT_SETTINGS:
        add_setting(algorithm, spec, advanced or not spec.everyday)


def read_runout_settings(algorithm: Algorithm, parameters: dict, context: Any) -> Settings:
    return Settings(**given_settings(algorithm, RUNOUT_SETTINGS, parameters, context))


def add_sources(algorithm: Algorithm, optional: bool = False) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSource("SOURCES", tr("Rockfall sources"), [compat.ANY_GEOMETRY], None, optional),
        tr(
            "Points, lines or polygons on the faces, such as the output of 'Find rockfall sources'. Optional columns: "
            "area (m² of face) and drop (m above the ground at the start)."
        ),
    )


def add_obstacles(algorithm: Algorithm, advanced: bool = False) -> None:
    """BARRIERS and FOREST."""
    algorithm.add(
        QgsProcessingParameterFeatureSource("BARRIERS", tr("Barriers and ditches"), [compat.LINES], optional=True),
        tr(
            "Lines with the columns height (m) and capacity (kJ). For a ditch that the DEM misses, give its depth as "
            "the height, and as the capacity a large number or the word unlimited."
        ),
        advanced,
    )
    algorithm.add(
        QgsProcessingParameterFeatureSource("FOREST", tr("Forest"), [compat.POLYGONS], optional=True),
        tr("Polygons with the columns stems (per hectare) and diameter (of a mean stem, in m)."),
        advanced,
    )


def read_source_layer(algorithm: Algorithm, parameters: dict, crs: Any, context: Any, feedback: Any) -> Any:
    """SOURCES as `Sources` in `crs`; None if it was not given."""
    return _read_layer(algorithm, "SOURCES", read_sources, parameters, crs, context, feedback)


def read_obstacles(
    algorithm: Algorithm, parameters: dict, crs: Any, context: Any, feedback: Any
) -> tuple[BarrierLines | None, ForestStands | None]:
    """BARRIERS and FOREST in `crs`. Their warnings come with those of the runout."""
    barriers = _read_layer(algorithm, "BARRIERS", read_barriers, parameters, crs, context, feedback)
    return barriers, _read_layer(algorithm, "FOREST", read_forest, parameters, crs, context, feedback)


def raster_path(algorithm: Algorithm, parameters: dict, name: str, context: Any) -> str:
    """Where a raster is to go; empty if it is skipped. Ask before the run, to refuse a wrong format at once."""
    path = algorithm.parameterAsOutputLayer(parameters, name, context)
    if path:
        raster_driver(name, path)
    return path


def write_runout_raster(
    algorithm: Algorithm, name: str, path: str, runout: Runout, values: str = "passes", within: float | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> str:  # fmt: skip
    """Write and style `passes` or `energy` as the output `name`. See `raster_tiles` for `within`."""
    if algorithm.dem is None:
        raise InputError(tr("This algorithm needs a DEM."))
    greatest = [0.0]

    def tiles() -> Iterator[tuple[int, int, np.ndarray]]:
        for column, row, tile in raster_tiles(runout, values, within, progress, NODATA):
            greatest.append(float(tile.max()))
            yield column, row, tile

    write_raster(name, path, algorithm.dem, tiles(), NODATA)
    algorithm.style(
        path, partial(runout_styles.passes, most=max(greatest)) if values == "passes" else runout_styles.energy
    )
    return path


def write_sources(
    algorithm: Algorithm, name: str, found: FoundSources, crs: Any, parameters: dict, context: Any, feedback: Any
) -> str | None:
    """The id of the styled layer; None if the output is skipped."""
    with Sink(algorithm, parameters, name, context, fields_of(SOURCES), compat.wkb_type("MultiPolygon"), crs) as sink:
        if not sink.wanted:
            return None
        write_table(sink, lambda rows: write_wkb(found.shapes(rows)), SOURCES, found.table, feedback)
    algorithm.style(sink.id, runout_styles.sources)
    return sink.id


def write_paths(
    algorithm: Algorithm, name: str, paths: Paths, crs: Any, parameters: dict, context: Any, feedback: Any
) -> str | None:
    """The id of the styled layer; None if the output is skipped."""
    with Sink(algorithm, parameters, name, context, fields_of(PATHS), compat.wkb_type("LineStringZ"), crs) as sink:
        if not sink.wanted:
            return None
        write_table(sink, lambda rows: write_wkb(paths.lines.take(rows)), PATHS, paths.table, feedback)
    algorithm.style(sink.id, runout_styles.paths)
    return sink.id


def given_settings(algorithm: Algorithm, specs: Sequence[Input], parameters: dict, context: Any) -> dict[str, float]:
    given = [spec for spec in specs if compat.without_nulls([parameters.get(spec.parameter)])[0] not in (None, "")]
    return {spec.name: algorithm.parameterAsDouble(parameters, spec.parameter, context) for spec in given}


def _read_layer(
    algorithm: Algorithm, name: str, read: Callable[..., Any], parameters: dict, crs: Any, context: Any, feedback: Any
) -> Any:
    source = algorithm.source(parameters, name, context)
    if source is None:
        return None
    if not source.sourceCrs().isValid():
        feedback.pushWarning(no_crs_warning(name, crs.authid() or crs.description()))
    found = layer_columns(name, source.fields().names())
    tell(feedback, found.info, found.warnings)
    layer = read_whole(name, source, crs, context, list(found.columns.values()))
    check_cancelled(feedback)
    return read(layer.ids, layer.shapes, layer.cells)
