"""`rockscreen:remedies`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...i18n import N_
from ...screening.catalogue.columns import Input
from ...screening.catalogue.remedies import ANCH_DIP, OBSERVED
from ...screening.jobs.remedies.job import Remedying
from ...screening.mechanisms import MECHANISMS
from ..per_feature import INPUT_HELP, UNKNOWN_HELP, PerFeature
from ..styles import remedy_styles
from ..styles.storing import Styler


class Remedies(PerFeature):
    NAME = "remedies"
    TITLE = N_("What would fix it?")
    GROUP = "outlook"
    OUTPUT_LABEL = N_("Remedies")
    HELP = (
        N_("Finds how much support, drainage, cutting back or underpinning would bring each feature to its target."),
        N_(
            "It takes the inputs of the screening. Each measure is sized to be enough alone, in every scenario. The "
            "column fix_text says what to do, and fix_note why a measure is missing. These are quantities for ranking "
            "and budgets, not a design."
        ),
        N_("Where observed is standing or failed, it also gives the strength at which the static factor is 1."),
        INPUT_HELP,
        UNKNOWN_HELP,
    )

    def inputs(self) -> Sequence[Input]:
        return Remedying().inputs

    def is_everyday(self, spec: Input) -> bool:
        return spec in (MECHANISMS, ANCH_DIP, OBSERVED)

    def job(self, parameters: dict, context: Any) -> Remedying:
        return Remedying(**self.options(parameters, context))

    def styler(self) -> Styler:
        return remedy_styles.remedies


ALGORITHM = Remedies
