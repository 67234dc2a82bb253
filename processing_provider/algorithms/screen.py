"""`rockscreen:screen`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProcessingOutputVectorLayer, QgsProcessingParameterBoolean, QgsProcessingParameterFeatureSink

from ...i18n import N_, tr
from ...screening.catalogue.columns import Column, Input
from ...screening.engine.job import Job
from ...screening.engine.output_columns import Layout
from ...screening.inputs.errors import InputError
from ...screening.jobs.screen.applicability import needs_of
from ...screening.jobs.screen.job import Screening
from ...screening.mechanisms import MECHANISMS
from ..layers.destinations import destination
from ..layers.write_back import WriteBack
from ..per_feature import INPUT_HELP, UNKNOWN_HELP, PerFeature


class Screen(PerFeature):
    NAME = "screen"
    TITLE = N_("Screen blocks and slopes")
    GROUP = "start"
    MANUAL = "guide/inputs.md"
    HELP = (
        N_("Runs every mechanism whose inputs a feature has, and maps the worst class. One layer may mix them."),
        INPUT_HELP,
        UNKNOWN_HELP,
    )
    LINES_LABEL = N_("Critical fissures and slip surfaces")
    LINES_HELP = N_("3D lines that show where each mechanism other than rockfall would fail.")

    def __init__(self) -> None:
        super().__init__()
        self._write_back: WriteBack | None = None

    def paragraphs(self) -> list[str]:
        first, *rest = super().paragraphs()
        return [first, " ".join(tr(mechanism.applies_when) for mechanism in self.mechanisms()), *rest]

    def needs(self) -> str:
        text = tr(
            "Pick a DEM, unless the columns give the heights and angles. Each feature also needs the inputs of a "
            "mechanism, in its columns or in the boxes: {inputs}."
        )
        return text.format(inputs=needs_of(self.mechanisms()))

    def inputs(self) -> Sequence[Input]:
        return Screening().inputs

    def is_everyday(self, spec: Input) -> bool:
        return spec is MECHANISMS or any(spec in mechanism.main_inputs for mechanism in self.mechanisms())

    def job(self, parameters: dict, context: Any) -> Screening:
        return Screening(**self.options(parameters, context))

    def add_outputs(self) -> None:
        self.add(
            QgsProcessingParameterBoolean("WRITE_BACK", tr("Write the results into the input layer"), False),
            tr(
                "Adds or updates the result columns in the layer itself, all or nothing. Nothing else in it changes. "
                "Turn its editing off first."
            ),
        )
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr(self.OUTPUT_LABEL), optional=True),
            tr("Every input feature with all its columns, and the results. It can be skipped when writing back."),
        )
        self.addOutput(QgsProcessingOutputVectorLayer("UPDATED", tr("The input layer, when written back")))

    def prepare_run(self, parameters: dict, context: Any, feedback: Any) -> None:
        super().prepare_run(parameters, context, feedback)
        if self.parameterAsBoolean(parameters, "WRITE_BACK", context):
            self._write_back = WriteBack(parameters.get("INPUT"), context)
        elif not any(destination(parameters.get(name)) for name in ("OUTPUT", "LINES")):
            raise InputError(tr("The results would go nowhere. Set OUTPUT, or turn WRITE_BACK on."))

    def targets(
        self, parameters: dict, context: Any, source: Any, job: Job, columns: Sequence[Column], layout: Layout
    ) -> list[Any]:
        if self._write_back is None:
            return []
        self._write_back.plan(columns, layout, None if self.plain_table is None else self.plain_table.snapshot)
        return [self._write_back]

    def finish(self, job: Job, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        if self._write_back is None:
            return {}
        self._write_back.commit(feedback)
        return {"UPDATED": self._write_back.layer_id}

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        if self._write_back is not None:
            self._write_back.show()
        return super().postProcessAlgorithm(context, feedback)


ALGORITHM = Screen
