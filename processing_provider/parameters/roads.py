"""The road parameters, shared so that every algorithm gives a place the same road id and chainage."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterFeatureSource, QgsProcessingParameterField

from ...i18n import tr
from ...screening.inputs.errors import InputError
from ...screening.inputs.roads import CHAINAGES, RoadColumns, read_road, road_summary, road_warnings
from ...terrain.road.routes import Routes
from .. import compat
from ..base import Algorithm
from ..feedback import tell
from ..layers.reading import read_whole
from ..layers.spatial import crs_of


def add_road(algorithm: Algorithm) -> None:
    """ROAD, ROAD_ID, ROAD_STRUCTURE and ROAD_CHAINAGE."""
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
    algorithm.add(
        QgsProcessingParameterField(
            "ROAD_STRUCTURE", tr("Tunnels, galleries and bridges"), None, "ROAD", optional=True
        ),
        tr(
            "A field that says tunnel, gallery or bridge on those features of the road. Left empty, fields called "
            "tunnel, bridge, gallery or structure are read, as are OpenStreetMap's tags."
        ),
        advanced=True,
    )
    algorithm.add(
        QgsProcessingParameterEnum(
            "ROAD_CHAINAGE", tr("Chainage"), [tr(own) for own in CHAINAGES.values()], False, 0, True
        ),
        tr("M values give the road authority's own chainage. They may be in metres, kilometres, feet or miles."),
        advanced=True,
    )


def read_routes(algorithm: Algorithm, parameters: dict, context: Any, feedback: Any) -> tuple[Routes, Any]:
    """The routes, and the QGIS CRS that they are in: the road's own, or the DEM's if it has none."""
    source = algorithm.source(parameters, "ROAD", context)
    if source is None:
        raise InputError(algorithm.invalidSourceError(parameters, "ROAD"))
    crs = algorithm.crs_for("ROAD", source, feedback)
    road_id, structure = (
        algorithm.parameterAsString(parameters, name, context) for name in ("ROAD_ID", "ROAD_STRUCTURE")
    )
    columns = RoadColumns.among(source.fields().names(), road_id, structure)
    road = read_whole("ROAD", source, crs, context, columns.names, m_as_z=True)
    chainage = algorithm.parameterAsEnum(parameters, "ROAD_CHAINAGE", context)
    routes = read_road(road.shapes, crs_of(crs, context), road.cells, columns, chainage)
    tell(feedback, [road_summary(routes)], road_warnings(routes))
    return routes, crs
