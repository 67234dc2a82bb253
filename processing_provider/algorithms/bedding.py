"""rockscreen:bedding"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProcessingParameterFeatureSource

from ...i18n import N_, tr
from ...screening.catalogue.columns import Input
from ...screening.engine.job import Job
from ...screening.inputs.dem_rules import Z_UNITS
from ...screening.jobs.bedding import Bedding
from ...screening.mechanisms import Mechanism
from .. import compat
from ..per_feature import PerFeature
from ..styles.bedding_styles import strike_and_dip
from ..styles.storing import Styler


class BeddingAlgorithm(PerFeature):
    NAME = "bedding"
    TITLE = N_("Dip and dip direction from traces or polygons")
    GROUP = "survey"
    MANUAL = "guide/orientations.md#dip-from-traces-and-polygons"
    NEEDS = N_("A DEM is needed too, unless the features have Z values.")
    OUTPUT_LABEL = N_("Bedding")
    HELP = (
        N_("Fits a plane to each contact trace, or to the ground inside each polygon drawn on a bedding surface."),
        N_(
            "A trace is fitted at its vertices, and must bend round a spur or a valley. A feature that does not fix a "
            "plane keeps its row, with an empty dip and the reason in fit_note."
        ),
        N_("The output can be given to the mechanisms as their bedding attitudes."),
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Traces or bedding surfaces"), [compat.ANY_GEOMETRY]),
            tr("Lines along a contact, polygons on a bedding surface, or multipoints. Each feature gives one plane."),
        )
        self.add_dem(tr("Bare-earth heights, in any CRS. Without a DEM the features' own Z values are used."), True)
        unit = self.parameterDefinition("Z_UNIT")
        unit.setDescription(tr("Unit of the heights (the DEM's, else the features' Z)"))
        self.add_outputs()

    def mechanisms(self) -> Sequence[Mechanism]:
        return ()

    def inputs(self) -> Sequence[Input]:
        return ()

    def job(self, parameters: dict, context: Any) -> Job:
        return Bedding(Z_UNITS[self.parameterAsEnum(parameters, "Z_UNIT", context)])

    def styler(self) -> Styler:
        return strike_and_dip


ALGORITHM = BeddingAlgorithm
