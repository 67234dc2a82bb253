"""The road parameters, shared so that every algorithm gives a place the same road id and chainage."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterFeatureSource, QgsProcessingParameterField

from ...i18n import tr
from ...screening.inputs.errors import InputError
from ...screening.inputs.roads import road_id_column, road_routes, road_summary, road_warnings
from ...terrain.road.routes import Routes
from .. import compat
from ..base import Algorithm
from ..layers.reading import read_whole
from ..layers.spatial import crs_of


def add_road(algorithm: Algorithm) -> None:
    """ROAD and ROAD_ID."""
    algorithm.add(
        QgsProcessingParameterFeatureSource("ROAD", tr("Road centreline"), [compat.LINES]),
        tr(
            "Its pieces may be in any order and direction. Chainage is in ground metres, and runs the way that most "
            "of each road was drawn."
        ),
    )
    algorithm.add(
        QgsProcessingParameterField("ROAD_ID", tr("Road name or number"), None, "ROAD", optional=True),
        tr(
            "Features with the same value are one road, with one chainage. Without it, features that join end to end "
            "with no junction are one road, and roads are numbered from 1."
        ),
    )


def read_routes(algorithm: Algorithm, parameters: dict, context: Any, feedback: Any) -> tuple[Routes, Any]:
    """The routes, and the QGIS CRS that they are in: the road's own, or the DEM's if it has none."""
    source = algorithm.source(parameters, "ROAD", context)
    if source is None:
        raise InputError(algorithm.invalidSourceError(parameters, "ROAD"))
    crs = algorithm.crs_for("ROAD", source, feedback)
    field = road_id_column(source.fields().names(), algorithm.parameterAsString(parameters, "ROAD_ID", context))
    road = read_whole("ROAD", source, crs, context, [field] if field else [])
    routes = road_routes(road.shapes, crs_of(crs, context), road.cells[field] if field else None)
    feedback.pushInfo(road_summary(routes))
    for text in road_warnings(routes):
        feedback.pushWarning(text)
    return routes, crs
