"""`rockscreen:runout`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterFeatureSink, QgsProcessingParameterRasterDestination

from ...i18n import N_, tr
from ...screening.catalogue.runout import PATH_COUNT
from ...screening.inputs.errors import InputError
from ...screening.jobs.runout import map_runout
from .. import compat
from ..base import Algorithm
from ..feedback import stage, tell
from ..parameters import runout as shared


class RockfallRunout(Algorithm):
    NAME = "runout"
    TITLE = N_("Rockfall runout")
    GROUP = "corridor"
    MANUAL = "guide/rockfall-runout.md#run-the-blocks"
    HELP = (
        N_("Bounces blocks from their sources down a DEM, and maps where they pass and how hard. It needs no road."),
        N_(
            "Passes are the m² of face whose blocks cross each metre of ground, so they compare places and are not a "
            "yearly number. Clear cells have none. Grey cells are unknown: they have no DEM, or lie ahead of "
            "blocks that were lost to a gap in it."
        ),
        N_(
            "Runout errs long on open talus, and short on smooth turf. Energies may be two to three times too high on "
            "long slopes: do not size a barrier from them."
        ),
    )

    def initAlgorithm(self, config: Any = None) -> None:
        shared.add_sources(self)
        self.add_dem(tr("Bare ground, in any CRS. The rasters have the same grid."))
        shared.add_obstacles(self)
        shared.add_runout_settings(self)
        shared.add_setting(self, PATH_COUNT, advanced=True)
        self.add(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Rockfall passes")),
            tr("The m² of source face whose blocks pass, per metre of width."),
        )
        self.add(
            QgsProcessingParameterRasterDestination("ENERGY", tr("Rockfall energy"), None, True, True),
            tr("The mean energy of what passes, in kJ."),
        )
        self.add(
            QgsProcessingParameterFeatureSink("PATHS", tr("Sample of paths"), compat.LINES, None, True, True),
            tr("3D lines in the CRS of the sources, with heights in metres."),
        )

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        layer = self.source(parameters, "SOURCES", context)
        rasters = {name: shared.raster_path(self, parameters, name, context) for name in ("OUTPUT", "ENERGY")}
        if self.dem is None or layer is None or not rasters["OUTPUT"]:
            raise InputError(tr("This algorithm needs SOURCES, DEM and OUTPUT."))
        crs = layer.sourceCrs() if layer.sourceCrs().isValid() else self.dem.qgis_crs
        runout = map_runout(
            shared.read_source_layer(self, parameters, crs, context, feedback),
            self.dem.terrain(crs, context),
            shared.read_runout_settings(self, parameters, context),
            *shared.read_obstacles(self, parameters, crs, context, feedback),
            path_count=self.parameterAsInt(parameters, PATH_COUNT.parameter, context),
            progress=stage(feedback, 0, 85),
        )
        outputs = {"PATHS": shared.write_paths(self, "PATHS", runout.sample(), crs, parameters, context, feedback)}
        for name, values, done in (("OUTPUT", "passes", (85, 93)), ("ENERGY", "energy", (93, 100))):
            if rasters[name]:
                progress = stage(feedback, *done)
                outputs[name] = shared.write_runout_raster(self, name, rasters[name], runout, values, None, progress)
        feedback.setProgress(100)
        tell(feedback, runout.summary(), runout.warnings())
        return {name: value for name, value in outputs.items() if value}


ALGORITHM = RockfallRunout
