"""`rockscreen:forecast`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterEnum, QgsProcessingParameterFileDestination

from ...i18n import N_, tr
from ...screening.catalogue.columns import Input
from ...screening.jobs.forecast import job as forecast
from ...screening.jobs.forecast.chart import FORMATS, check_chart, write_chart
from ...screening.jobs.screen.follow_up import SCENARIO_LABELS
from ...screening.mechanisms import Mechanism
from ..per_feature import INPUT_HELP, UNKNOWN_HELP, PerFeature
from ..styles import follow_up_styles
from ..styles.storing import Styler

_STATISTICS = {
    "min": N_("Least critical retreat ratio"),
    "median": N_("Median critical retreat ratio"),
    "mean": N_("Mean critical retreat ratio"),
    "max": N_("Greatest critical retreat ratio"),
}


class Forecast(PerFeature):
    NAME = "forecast"
    TITLE = N_("Forecast cavity growth")
    GROUP = "outlook"
    OUTPUT_LABEL = N_("Forecast")
    HELP = (
        N_("Grows the cavities under each block, and gives the years until it turns moderate and high."),
        N_(
            "It takes the inputs of the rockfall algorithm and a retreat rate, which acts on every free side. The "
            "default of 5 mm a year is one site's, and the years are in inverse proportion to it."
        ),
        N_("The log gives the site's critical retreat ratio, with the cavities grown from zero."),
        INPUT_HELP,
        UNKNOWN_HELP,
    )

    def __init__(self) -> None:
        super().__init__()
        self._chart = ""

    def mechanisms(self) -> Sequence[Mechanism]:
        return forecast.Forecast().mechanisms

    def inputs(self) -> Sequence[Input]:
        return forecast.Forecast().inputs

    def add_options(self) -> None:
        self.add_number(
            "YEARS", tr("Years ahead"), forecast.YEARS, forecast.YEARS_LIMITS,
            tr("The column fc_class has the worst class that a block reaches within this time."),
        )  # fmt: skip
        self.add(
            QgsProcessingParameterEnum("SCENARIO", tr("Scenario"), [tr(text) for text in SCENARIO_LABELS], False, 0),
            tr("The loads under which a block counts as moderate or high in the forecast."),
        )

    def add_outputs(self) -> None:
        super().add_outputs()
        kinds = ";;".join(f"{suffix.upper()} (*.{suffix})" for suffix in FORMATS)
        self.add(
            QgsProcessingParameterFileDestination("CHART", tr("Chart"), kinds, None, True, False),
            tr("Factor of safety against retreat ratio for the blocks, with the site's critical ratio."),
        )
        for name, label in _STATISTICS.items():
            self.addOutput(QgsProcessingOutputNumber(f"CRITICAL_{name.upper()}", tr(label)))

    def job(self, parameters: dict, context: Any) -> forecast.Forecast:
        self._chart = self.parameterAsFileOutput(parameters, "CHART", context)
        if self._chart:
            check_chart(self._chart)
        return forecast.Forecast(
            self.parameterAsDouble(parameters, "YEARS", context),
            self.parameterAsEnum(parameters, "SCENARIO", context),
            **self.options(parameters, context),
        )

    def styler(self) -> Styler:
        return follow_up_styles.forecast

    def finish(self, job: Any, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        outputs = {f"CRITICAL_{name.upper()}": value for name, value in job.statistics().items()}
        if self._chart:
            write_chart(job, self._chart)
            outputs["CHART"] = self._chart
        return outputs


ALGORITHM = Forecast
