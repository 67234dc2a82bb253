"""The parameters that turn rockfall into risk: the traffic on ROAD, and a log of past falls."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterFeatureSource

from ...i18n import tr
from ...screening.catalogue.corridor import AADT, SPEED
from ...screening.engine.study import Study
from ...screening.jobs.corridor.fall_log import Events
from ...screening.jobs.corridor.traffic import RoadTraffic
from .. import compat
from ..base import Algorithm
from ..feedback import tell
from ..layers.reading import chunks, read_whole
from .expressions import Bindings, input_parameter

_CHUNK = 20_000  # features


def add_traffic(algorithm: Algorithm) -> None:
    """AADT and SPEED."""
    for spec in (AADT, SPEED):
        algorithm.add(input_parameter(spec, "ROAD"), advanced=True)


def add_events(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterFeatureSource("EVENTS", tr("Log of past falls"), [compat.ANY_TABLE], optional=True),
        tr(
            "Points, or a table with the columns road_id and chainage (in metres, or as 12+340), and optionally count. "
            "With YEARS it gives the rate of falls, and tests the ranking."
        ),
        advanced=True,
    )


def read_traffic(algorithm: Algorithm, parameters: dict, crs: Any, context: Any, feedback: Any) -> RoadTraffic | None:
    """None unless AADT is given, as a parameter or a column."""
    source, study = algorithm.source(parameters, "ROAD", context), Study()
    scope = algorithm.createExpressionContext(parameters, context, source)
    bindings = Bindings((AADT, SPEED), parameters, source.fields(), scope, study)
    if not study.offers(AADT):
        return None
    cells: dict[str, list[Any]] = {}
    for chunk in chunks(source, _CHUNK):
        for name, own in bindings.cells(chunk).items():
            cells.setdefault(name, []).extend(own)
    traffic = RoadTraffic.read(study, read_whole("ROAD", source, crs, context, []).shapes, cells)
    tell(feedback, bindings.matches.info, [*bindings.matches.warnings, *traffic.warnings()])
    return traffic


def read_events(algorithm: Algorithm, parameters: dict, crs: Any, context: Any) -> Events | None:
    source = algorithm.source(parameters, "EVENTS", context)
    if source is None:
        return None
    layer = read_whole("EVENTS", source, crs, context)
    return Events(layer.cells, layer.shapes)
