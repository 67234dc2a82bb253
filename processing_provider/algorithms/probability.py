"""`rockscreen:probability`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProcessingParameterEnum

from ...i18n import N_, tr
from ...screening.catalogue.columns import Input
from ...screening.catalogue.spreads import Spread
from ...screening.jobs.probability import job as probability
from ...screening.jobs.screen.follow_up import SCENARIO_LABELS
from ...screening.mechanisms import MECHANISMS
from ..per_feature import INPUT_HELP, UNKNOWN_HELP, PerFeature
from ..styles import follow_up_styles
from ..styles.storing import Styler


class Probability(PerFeature):
    NAME = "probability"
    TITLE = N_("Probability of failure")
    GROUP = "outlook"
    NEEDS = N_("Give at least one standard deviation (SD), in a box or a column. The means are those of the screening.")
    OUTPUT_LABEL = N_("Probability of failure")
    HELP = (
        N_("Samples the uncertain inputs of every mechanism that applies, and maps the share of samples that fail."),
        N_(
            "Give at least one standard deviation (SD), in a box or a column such as friction_sd. The means are the "
            "inputs of the screening, which are among the advanced parameters with the other spreads."
        ),
        N_(
            "A probability holds if its scenario occurs: it is not per year. Impossible samples count as failures. "
            "The column pf_input names what to measure next."
        ),
        INPUT_HELP,
        UNKNOWN_HELP,
    )

    def inputs(self) -> Sequence[Input]:
        return probability.Probability().inputs

    def is_everyday(self, spec: Input) -> bool:
        return spec is MECHANISMS or (isinstance(spec, Spread) and spec.everyday)

    def add_options(self) -> None:
        self.add(
            QgsProcessingParameterEnum("SCENARIO", tr("Scenario"), [tr(text) for text in SCENARIO_LABELS], False, 0),
            tr("In the worst, a sample fails if it fails in any of the three. Not every mechanism has water."),
        )
        self.add_number(
            "SAMPLES", tr("Samples for each feature"), probability.SAMPLES, probability.SAMPLES_LIMITS,
            tr("From 8 to 65,536; a power of two is best. 512 resolve a probability of about 1%."),
        )  # fmt: skip
        self.add_number(
            "CORRELATION", tr("Correlation of cohesion and friction"), 0.0, probability.CORRELATION_LIMITS,
            tr("From -1 to 1, for the base and for fill. A negative value usually lowers a small probability."),
            advanced=True,
        )  # fmt: skip
        self.add_number(
            "SEED", tr("Seed"), probability.SEED, probability.SEED_LIMITS,
            tr("The same seed gives the same samples. Another one shows the sampling error at work."),
            advanced=True,
        )  # fmt: skip

    def job(self, parameters: dict, context: Any) -> probability.Probability:
        return probability.Probability(
            self.parameterAsInt(parameters, "SAMPLES", context),
            self.parameterAsInt(parameters, "SEED", context),
            self.parameterAsDouble(parameters, "CORRELATION", context),
            self.parameterAsEnum(parameters, "SCENARIO", context),
            **self.options(parameters, context),
        )

    def styler(self) -> Styler:
        return follow_up_styles.probability


ALGORITHM = Probability
