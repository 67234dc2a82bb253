"""`rockscreen:explain`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterFileDestination

from ...i18n import N_, tr
from ...screening.catalogue.columns import Input
from ...screening.jobs.explain.job import MOST_SHEETS, Explanation
from ...screening.report.page import check_report_path, write_page
from ...screening.report.sheets.page import sheets_html
from ..per_feature import PerFeature


class Explain(PerFeature):
    NAME = "explain"
    TITLE = N_("Write calculation sheets")
    GROUP = "start"
    MANUAL = "guide/sheets.md"
    NEEDS = N_("Select the screened features to explain, and pick the DEM that they were screened on.")
    HELP = (
        N_("Says why each feature has its class, on one A4 page that a checker can follow by hand."),
        N_(
            "A sheet has the inputs with their sources, a section to true scale, the driving and resisting terms, the "
            "factors, and what would fix it. The inputs are those that the layer remembers. One that you type under "
            "the advanced parameters gives a what-if, and the sheet says that it differs from the layer."
        ),
        N_("Road segments and sites get a page with their own columns."),
    )

    def __init__(self) -> None:
        super().__init__()
        self._report = ""

    def inputs(self) -> Sequence[Input]:
        return Explanation().inputs

    def is_everyday(self, spec: Input) -> bool:
        return False

    def add_options(self) -> None:
        text = tr("Screened features, road segments or sites: at most {most}. Tick Selected features only.")
        self.parameterDefinition("INPUT").setHelp(text.format(most=MOST_SHEETS))
        choices = [tr("The one that governs"), *(tr(mechanism.label) for mechanism in self.mechanisms())]
        self.add(
            QgsProcessingParameterEnum("WORKED", tr("Mechanism to work out"), choices, False, 0),
            tr("Its lowest factor is drawn and worked out, on the features that have it. All factors are listed."),
        )

    def add_outputs(self) -> None:
        self.add(
            QgsProcessingParameterFileDestination("REPORT", tr("Calculation sheets"), "HTML (*.html)"),
            tr("One file, which any browser prints or saves as a PDF with one sheet to a page."),
        )

    def job(self, parameters: dict, context: Any) -> Explanation:
        self._report = self.parameterAsFileOutput(parameters, "REPORT", context)
        check_report_path(self._report)
        worked = int(self.parameterAsEnum(parameters, "WORKED", context))
        return Explanation(worked, False, **self.options(parameters, context))

    def finish(self, job: Any, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        write_page(self._report, sheets_html(job.sheets))
        return {"REPORT": self._report}


ALGORITHM = Explain
