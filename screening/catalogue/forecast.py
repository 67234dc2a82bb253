"""The input and the result columns of the cavity forecast."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column, Input

# fmt: off
RETREAT_MM = Input(
    "retreat_mm", N_("Retreat rate"), "mm/year",
    N_("How fast the weak base wears back under every free side. The default is one site's mudstone; 0 is a base "
       "that has been sealed."),
    high=10_000, default=5, site_specific=True, everyday=True,
    synonyms=("erosion rate", "后退速率", "风化速率"), lookalikes=("retreat",),
)

_MODERATE, _HIGH = N_("moderate"), N_("high")
_YEARS_HELP = N_("0 if the block is there already. Empty if it does not retreat. Moderate means moderate or worse.")
_RATIO_HELP = N_("The largest cavity depth over the block's size that way; today's if the block is there already.")
_DEPTH_HELP = N_("To be added to the cavity of every free side.")

FORECAST = (
    Column("fc_class", N_("Forecast class"), "", N_("The worst class that the block reaches within YEARS."), str),
    Column("fc_yr_mod", N_("Years left"), "", _YEARS_HELP, qualifier=_MODERATE),
    Column("fc_yr_high", N_("Years left"), "", _YEARS_HELP, qualifier=_HIGH),
    Column("fc_r_mod", N_("Retreat ratio on turning"), "", _RATIO_HELP, qualifier=_MODERATE),
    Column("fc_r_high", N_("Retreat ratio on turning"), "", _RATIO_HELP, qualifier=_HIGH),
    Column("fc_d_mod", N_("Retreat left"), "m", _DEPTH_HELP, qualifier=_MODERATE),
    Column("fc_d_high", N_("Retreat left"), "m", _DEPTH_HELP, qualifier=_HIGH),
    Column(
        "fc_r_crit", N_("Critical retreat ratio"), "",
        N_("At which the block stops being low when all its cavities grow from zero."),
    ),
    Column("fc_note", N_("Forecast notes"), "", N_("What was wrong or assumed in the forecast."), str),
)
# fmt: on
