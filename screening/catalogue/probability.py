"""The spreads of the uncertain inputs, their distributions, and the result columns of the probability."""

from __future__ import annotations

import math

from ...i18n import N_, tr
from ...kernels.sampling import Distribution
from . import inputs as i
from .columns import Column, Input

_MORE_IS_WORSE, _LESS_IS_WORSE = 1, -1
_STRENGTH, _SIZE = Distribution(0, adverse=_LESS_IS_WORSE), Distribution(0, adverse=_MORE_IS_WORSE)
_FRICTION, _STEEPNESS = Distribution(0, 90, _LESS_IS_WORSE), Distribution(0, 90, _MORE_IS_WORSE)
_SHARE = Distribution(0, 1, _MORE_IS_WORSE)

# Every numeric input but the settings: the required factor, and the range searched for a fissure.
DISTRIBUTIONS = {
    **dict.fromkeys((i.COHESION, i.SIGMA_C, i.SIGMA_T, i.FILL_C, i.CU, i.CU_GRAD, i.UCS, i.MI), _STRENGTH),
    **dict.fromkeys((i.FRICTION, i.FILL_PHI), _FRICTION),
    i.GSI: Distribution(0, 100, _LESS_IS_WORSE),
    **dict.fromkeys((*i.CAVITIES, i.HEIGHT, i.SLIDE_WID, i.FIRM_DEPTH, i.WATER_WT), _SIZE),
    **dict.fromkeys((i.BLOCK_LEN, i.BLOCK_WID, i.CRACK_X, i.UNIT_WT), Distribution(0)),
    **dict.fromkeys((i.DIP, i.FACE_ANGLE), _STEEPNESS),
    i.CREST_ANG: Distribution(-90, 90, _MORE_IS_WORSE),
    **dict.fromkeys((i.DIP_DIR, i.FACE_AZ), Distribution()),
    **dict.fromkeys((i.WATER_FILL, i.CRACK_FILL, i.DISTURB, i.KH), _SHARE),
}
_EVERYDAY = (i.COHESION, i.FRICTION, i.SIGMA_C, i.CAV_FRONT, i.HEIGHT, i.DIP)


class Spread(Input):
    """The standard deviation of the input that has its label."""

    @property
    def title(self) -> str:
        return tr("{label}, SD").format(label=tr(self.label))


def _spread(spec: Input, distribution: Distribution) -> Spread:
    if math.isinf(distribution.low):
        text, greatest = N_("One standard deviation of a normal distribution round the compass."), 180.0
    elif math.isinf(distribution.high):
        text, greatest = N_("One standard deviation, in the input's own unit, of a lognormal distribution."), spec.high
    else:
        text = N_("One standard deviation, in the input's own unit, of a beta distribution over its physical range.")
        greatest = (distribution.high - distribution.low) / 2
    return Spread(
        f"{spec.name}_sd", spec.label, spec.unit, text,
        high=greatest, otherwise=N_("no spread"), everyday=spec in _EVERYDAY,
    )  # fmt: skip


SPREAD_OF = {spec: _spread(spec, distribution) for spec, distribution in DISTRIBUTIONS.items()}
SPREADS = tuple(SPREAD_OF.values())

# fmt: off
_PF_HELP = N_("The share of the samples with a factor below 1, impossible samples included.")
_ERROR_HELP = N_("To the farther end of the 95% interval. It says nothing of errors in the inputs or the method.")
# By the name of the mechanism.
PF_OF = {
    "rockfall": Column("pf_rock", N_("Probability, block fall"), "", _PF_HELP),
    "fissure": Column("pf_fiss", N_("Probability, bedding slide"), "", _PF_HELP),
    "wedge": Column("pf_wedge", N_("Probability, wedge slide"), "", _PF_HELP),
    "undrained": Column("pf_undr", N_("Probability, undrained slide"), "", _PF_HELP),
    "hoekbrown": Column("pf_hb", N_("Probability, rock mass slide"), "", _PF_HELP),
}
BY_MECHANISM = tuple(PF_OF.values())
BASE_DAMAGE = (
    Column("pf_damage", N_("Probability, base damage"), "", N_("That a block's base is crushed or pulled apart.")),
    Column("pf_dmg_err", N_("Sampling error of base damage"), "", _ERROR_HELP),
)
PROBABILITY = (
    Column(
        "pf_max", N_("Highest probability of failure"), "",
        N_("Of the feature's mechanisms. Empty if one of them is unknown, unless another is more likely than not."),
    ),
    Column("pf_mode", N_("Likeliest mechanism"), "", N_("Of equal probabilities, the one nearest to failing."), str),
    Column("pf_err", N_("Sampling error"), "", N_("The largest of the mechanisms', at 95% confidence.")),
    Column(
        "pf_invalid", N_("Share of impossible samples"), "",
        N_("Samples that describe no slope or could not be computed: the largest share of any mechanism."),
    ),
    Column("pf_input", N_("Input that matters most"), "", N_("For the likeliest mechanism: measure it next."), str),
    Column("pf_note", N_("Probability notes"), "", N_("What was wrong or assumed in the sampling."), str),
)
# fmt: on
