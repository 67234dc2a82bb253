"""rockscreen:kinematics"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsProcessingParameterBoolean, QgsProcessingParameterRasterDestination

from ...i18n import N_, tr
from ...kernels.kinematics import NOT_COMPUTED
from ...screening.catalogue.kinematics import COLOURS, SETTINGS, VALUES
from ...screening.inputs.errors import InputError
from ...screening.inputs.orientations import CONVENTION_PARAMETER
from ...screening.jobs.kinematics import Kinematics
from ..base import Algorithm
from ..layers.rasters import write_raster
from ..parameters.tables import TableParameter, add_convention, read_table
from ..styles.raster_styles import style_classes


class KinematicsAlgorithm(Algorithm):
    NAME = "kinematics"
    TITLE = N_("Kinematically possible failures")
    GROUP = "survey"
    HELP = (
        N_("Maps where the joints allow planar sliding, wedge sliding or toppling, to show where to survey first."),
        N_(
            "A cell's value is the sum of 1 for planar sliding, 2 for wedge sliding and 4 for toppling. Nodata, shown "
            "grey, means that the DEM gives no slope there."
        ),
        N_(
            "Every joint is taken to be everywhere, and all ground to be rock. Possible does not mean unstable, and an "
            "unmarked slope can fail in other ways."
        ),
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add_dem(tr("Bare-earth heights, in any CRS. The output has the same grid."))
        self.add(
            TableParameter("JOINTS", tr("Joint orientations")),
            tr("A layer or text file with a row for each reading or set: dip, and either dip_dir or strike."),
        )
        for spec in SETTINGS:
            self.add_number(spec.parameter, spec.alias, float(spec.default or 0), (spec.low, spec.high), tr(spec.help))
        self.add(
            QgsProcessingParameterBoolean("CURVED_LIMITS", tr("Curved lateral limits"), False),
            tr("Draws the limits as small circles on the stereonet, which lets gentle joints be more oblique."),
            advanced=True,
        )
        add_convention(self)
        self.add(
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Possible failures")),
            tr("One band: 1 planar sliding, 2 wedge sliding and 4 toppling, added up."),
        )

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        dem = self.dem
        joints = None if dem is None else read_table(self, parameters, "JOINTS", context, dem.qgis_crs)
        if dem is None or joints is None:
            raise InputError(tr("This algorithm needs DEM and JOINTS."))
        job = Kinematics(
            dem,
            joints[0],
            **{spec.name: self.parameterAsDouble(parameters, spec.parameter, context) for spec in SETTINGS},
            curved_limits=self.parameterAsBoolean(parameters, "CURVED_LIMITS", context),
            convention=self.parameterAsEnum(parameters, CONVENTION_PARAMETER, context),
        )
        for warning in job.warnings():
            feedback.pushWarning(warning)

        def tiles() -> Iterator[tuple[int, int, np.ndarray]]:
            for tile in job.tiles():
                yield tile
                feedback.setProgress(100 * float(job.counts.sum()) / (dem.width * dem.height))

        path = self.parameterAsOutputLayer(parameters, "OUTPUT", context)
        classes = {value: (COLOURS[value], tr(label)) for value, label in VALUES.items()}
        write_raster("OUTPUT", path, dem, tiles(), NOT_COMPUTED, classes)
        self.style(path, partial(style_classes, classes=classes, nodata=NOT_COMPUTED))
        for line in job.summary():
            feedback.pushInfo(line)
        return {"OUTPUT": path}


ALGORITHM = KinematicsAlgorithm
