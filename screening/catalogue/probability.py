"""The result columns of the probability."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column


def probability_column(name: str, label: str) -> Column:
    """One mechanism's probability of failure."""
    text = N_(
        "The share of the samples with a factor below 1, impossible samples included. Empty where it stands and none "
        "of its inputs has a spread."
    )
    return Column(name, label, "", text)


# fmt: off
_ERROR_HELP = N_("To the farther end of the 95% interval. It says nothing of errors in the inputs or the method.")
BASE_DAMAGE = (
    Column("pf_damage", N_("Probability, base damage"), "", N_("That a block's base is crushed or pulled apart.")),
    Column("pf_dmg_err", N_("Sampling error of base damage"), "", _ERROR_HELP),
)
PROBABILITY = (
    Column(
        "pf_max", N_("Highest probability of failure"), "",
        N_("Of the feature's mechanisms. Empty if one of them is unknown, or has no spread and is not low, unless "
           "another is more likely than not."),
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
