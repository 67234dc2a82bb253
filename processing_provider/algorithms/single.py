"""The base of the algorithms that run one mechanism."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...screening.catalogue.columns import Input
from ...screening.jobs.screen.job import Screening
from ..per_feature import PerFeature


class OneMechanism(PerFeature):
    """Runs the mechanism that has the algorithm's name."""

    GROUP = "mechanisms"

    def inputs(self) -> Sequence[Input]:
        return Screening(self.NAME).inputs

    def job(self, parameters: dict, context: Any) -> Screening:
        return Screening(self.NAME, self.weight_model(parameters, context))
