"""The result columns that all mechanisms share. Names fit a shapefile's ten characters."""

from __future__ import annotations

from ...i18n import N_
from .columns import Column

# fmt: off
DRY, WET, QUAKE, STATIC = N_("dry"), N_("wet"), N_("earthquake"), N_("static")
CLASS_HELP = N_("high below 1, moderate below the required factor, else low; unknown if it could not be computed.")

_USED_HELP = N_("As given, measured or assumed.")
USED = (
    Column("used_h", N_("Height used"), "m", _USED_HELP),
    Column("used_len", N_("Length used"), "m", N_("Along the face: of a block, or of a slide in clay.")),
    Column("used_wid", N_("Width used"), "m", _USED_HELP),
    Column("used_az", N_("Face azimuth used"), "°", _USED_HELP),
    Column("used_face", N_("Face angle used"), "°", _USED_HELP),
    Column("used_crest", N_("Crest angle used"), "°", _USED_HELP),
    Column("used_dip", N_("Dip used"), "°", _USED_HELP),
    Column("used_ddir", N_("Dip direction used"), "°", _USED_HELP),
    Column("used_free", N_("Free sides used"), "", _USED_HELP, str),
)
SUMMARY = (
    Column("susc", N_("Susceptibility"), "", N_("The worst class, in the order high, unknown, moderate, low."), str),
    Column("fos_min", N_("Lowest factor"), "", N_("Of all mechanisms and scenarios, damage to a base included.")),
    Column("fos_mode", N_("Governing mode"), "", N_("The mechanism and scenario of the lowest factor."), str),
    Column("fos_note", N_("Notes"), "", N_("What was wrong or assumed, by mechanism."), str),
)

LINES = (
    Column("feature", N_("Feature"), "", N_("The id of the input feature."), int),
    Column("mechanism", N_("Mechanism"), "", N_("The mechanism that the line belongs to."), str),
    Column("fos", N_("Factor of safety"), "", N_("Of this fissure, strip or slip surface."), qualifier=STATIC),
    Column("susc", N_("Class"), "", N_("Of the feature, for this mechanism."), str),
)
# fmt: on
