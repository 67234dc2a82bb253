"""One algorithm for each mechanism, under its name."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...screening.catalogue.columns import Input
from ...screening.jobs.screen.job import Screening
from ...screening.mechanisms import Mechanism, all_mechanisms
from ..per_feature import INPUT_HELP, UNKNOWN_HELP, PerFeature


def _algorithm_of(mechanism: Mechanism) -> type[PerFeature]:
    class OneMechanism(PerFeature):
        NAME, TITLE, GROUP = mechanism.name, mechanism.title, "mechanisms"
        HELP = (*mechanism.help, INPUT_HELP, UNKNOWN_HELP)
        LINES_LABEL, LINES_HELP = mechanism.lines_label, mechanism.lines_help

        def mechanisms(self) -> Sequence[Mechanism]:
            return [mechanism]

        def inputs(self) -> Sequence[Input]:
            own = mechanism.own_fallbacks
            return [
                replace(spec, default=None, otherwise=own[spec]) if spec in own else spec for spec in mechanism.inputs
            ]

        def is_everyday(self, spec: Input) -> bool:
            return spec.everyday and all(spec.name != own.name for own in mechanism.off_form)

        def job(self, parameters: dict, context: Any) -> Screening:
            return Screening(mechanism.name, **self.options(parameters, context))

    return OneMechanism


ALGORITHMS = [_algorithm_of(mechanism) for mechanism in all_mechanisms()]
