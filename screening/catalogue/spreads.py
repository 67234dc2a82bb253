"""The distributions of uncertain inputs, and the columns that give their spreads."""

from __future__ import annotations

import math
from functools import cache

from ...i18n import N_, tr
from ...kernels.sampling import Distribution
from .columns import Input

MORE_IS_WORSE, LESS_IS_WORSE = 1, -1
STRENGTH, SIZE = Distribution(0, adverse=LESS_IS_WORSE), Distribution(0, adverse=MORE_IS_WORSE)
CLEARANCE = Distribution(0, adverse=LESS_IS_WORSE)  # the distance to something harmful
FRICTION_ANGLE, STEEPNESS = Distribution(0, 90, LESS_IS_WORSE), Distribution(0, 90, MORE_IS_WORSE)
SHARE, POSITIVE, AZIMUTH = Distribution(0, 1, MORE_IS_WORSE), Distribution(0), Distribution()
_SD_WORDS = ("sd", "std", "stdev", "std dev", "标准差")


class Spread(Input):
    """The standard deviation of the input that has its label."""

    @property
    def title(self) -> str:
        return tr("{label}, SD").format(label=tr(self.label))

    @property
    def other_names(self) -> tuple[str, ...]:
        return self.synonyms


def distribution_of(spec: Input) -> Distribution:
    if spec.distribution is None:
        raise KeyError(spec.name)
    return spec.distribution


@cache
def spread_of(spec: Input) -> Spread:
    distribution = distribution_of(spec)
    if math.isinf(distribution.low):
        text, greatest = N_("One standard deviation of a normal distribution round the compass."), 180.0
    elif math.isinf(distribution.high):
        text, greatest = N_("One standard deviation, in the input's own unit, of a lognormal distribution."), spec.high
    else:
        text = N_("One standard deviation, in the input's own unit, of a beta distribution over its physical range.")
        greatest = (distribution.high - distribution.low) / 2
    return Spread(
        f"{spec.name}_sd", spec.label, spec.unit, text,
        high=greatest, otherwise=N_("no spread"), everyday=spec.everyday_spread,
        synonyms=tuple(f"{name} {word}" for name in (spec.name, *spec.other_names) for word in _SD_WORDS),
    )  # fmt: skip
