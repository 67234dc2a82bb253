"""The parameters that turn rockfall into risk: the traffic on ROAD, and a log of past falls."""

from __future__ import annotations

from typing import Any

from ...i18n import tr
from ...screening.catalogue.corridor import AADT, EVENT_COLUMNS, SPEED
from ...screening.engine.study import Study
from ...screening.jobs.corridor.fall_log import Events
from ...screening.jobs.corridor.traffic import RoadTraffic
from ..base import Algorithm
from ..feedback import tell
from ..layers.reading import chunks, read_whole
from .expressions import Bindings, input_parameter
from .tables import TableParameter, read_input

_CHUNK = 20_000  # features


def add_traffic(algorithm: Algorithm) -> None:
    """AADT and SPEED."""
    for spec in (AADT, SPEED):
        algorithm.add(input_parameter(spec, "ROAD"), advanced=True)


def add_events(algorithm: Algorithm) -> None:
    algorithm.add(
        TableParameter("EVENTS", tr("Log of past falls"), optional=True),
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


def read_events(algorithm: Algorithm, parameters: dict, crs: Any, context: Any, feedback: Any) -> Events | None:
    source, table = read_input(algorithm, parameters, context, EVENT_COLUMNS, "EVENTS")
    if source is None:
        return None
    layer = read_whole("EVENTS", source, crs, context)
    if table is None:
        return Events(layer.cells, layer.shapes)
    tell(feedback, [], table.warnings())
    return Events(table.fail_misaligned(layer.cells, 0), layer.shapes)
