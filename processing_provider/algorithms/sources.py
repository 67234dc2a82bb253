"""`rockscreen:sources`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterFeatureSink, QgsProcessingParameterFeatureSource

from ...i18n import N_, tr
from ...screening.inputs.errors import InputError
from ...screening.jobs.runout import Roadway
from ...screening.jobs.sources import find_sources
from .. import compat
from ..base import Algorithm
from ..feedback import stage, tell
from ..parameters.roads import read_routes
from ..parameters.runout import add_search_settings, read_search_settings, write_sources


class FindSources(Algorithm):
    NAME = "sources"
    TITLE = N_("Find rockfall sources")
    GROUP = "corridor"
    MANUAL = "guide/rockfall-runout.md#find-the-sources"
    HELP = (
        N_("Finds the steep faces of a DEM that can shed rock, as polygons of at most about 50 m across."),
        N_(
            "With a road it finds only faces that could reach it, and its cuts from 40°. Without one it searches the "
            "whole DEM, whatever its size."
        ),
        N_(
            "Steep soil, walls and buildings count too, and loose boulders on gentler ground do not. Delete, reshape "
            "or add polygons, and give the layer to 'Rockfall runout' or 'Rank road segments'."
        ),
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add_dem(tr("Bare ground. Cuts and small cliffs need cells of about 2 m or less."))
        self.add(
            QgsProcessingParameterFeatureSource("ROAD", tr("Road centreline"), [compat.LINES], optional=True),
            tr("Keeps the search to the faces above a road."),
        )
        add_search_settings(self)
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Rockfall sources"), compat.POLYGONS),
            tr("Polygons with their face area, height and direction, in the CRS of the road, or else of the DEM."),
        )

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        if self.dem is None:
            raise InputError(tr("This algorithm needs a DEM."))
        routes, crs = None, self.dem.qgis_crs
        if self.source(parameters, "ROAD", context) is not None:
            routes, crs = read_routes(self, parameters, context, feedback)
        terrain = self.dem.terrain(crs, context)
        road = None if routes is None else Roadway.along(routes, terrain)
        settings = read_search_settings(self, parameters, context)
        found = find_sources(terrain, road, progress=stage(feedback, 0, 80), **settings)
        output = write_sources(self, "OUTPUT", found, crs, parameters, context, feedback)
        if output is None:
            raise InputError(self.invalidSinkError(parameters, "OUTPUT"))
        feedback.setProgress(100)
        tell(feedback, found.summary(), found.warnings())
        return {"OUTPUT": output}


ALGORITHM = FindSources
