"""The result columns that all mechanisms share. Names fit a shapefile's ten characters."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from ...i18n import N_
from .columns import Column

WATER_UNCHECKED = "water"  # in `unchecked`: soil or fill was taken as dry


class Ground(Enum):
    """The kinds of feature on which a mechanism is plausible."""

    CLIFF_EDGE = auto()  # an outline on one
    ROCK_FACE = auto()  # a steep one
    SOIL = auto()  # or fill


@dataclass(frozen=True)
class Failure:
    """A way of failing, in the words of the column `why`. Both texts are English, marked with `N_`."""

    happens: str  # "Topples"
    name: str  # "toppling", as in "Too little margin against toppling"
    scenario: str = ""  # DRY, WET or QUAKE, where the qualifier of its factor's column does not say


def read_unchecked(cell: Any) -> list[str]:
    """The ids in a cell of `unchecked`."""
    return [word for part in cell.split(",") if (word := part.strip())] if isinstance(cell, str) else []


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
SUSC = Column("susc", N_("Susceptibility"), "", N_("The worst class, in the order high, unknown, moderate, low."), str)
WHY = Column("why", N_("Why"), "", N_("The cause of the class, in one sentence."), str)
FOS_FAIL = Column(
    "fos_fail", N_("Factor against failure"), "",
    N_("The lowest of all mechanisms and scenarios, without damage to a block's base."),
)
UNCHECKED = Column(
    "unchecked", N_("Not checked"), "",
    N_("The mechanisms that are plausible here but did not run, and water where soil or fill was taken as dry. "
       "English ids with commas between them, such as fissure,joints."),
    str,
)
FOS_MIN = Column("fos_min", N_("Lowest factor"), "", N_("Of all mechanisms and scenarios, damage to a base included."))
FOS_MODE = Column("fos_mode", N_("Governing mode"), "", N_("The mechanism and scenario of the lowest factor."), str)
FOS_NOTE = Column("fos_note", N_("Notes"), "", N_("What was wrong or assumed, by mechanism."), str)
SUMMARY = (SUSC, WHY, FOS_FAIL, UNCHECKED, FOS_MIN, FOS_MODE, FOS_NOTE)

LINES = (
    Column("feature", N_("Feature"), "", N_("The id of the input feature."), int),
    Column("mechanism", N_("Mechanism"), "", N_("The mechanism that the line belongs to."), str),
    Column("fos", N_("Factor of safety"), "", N_("Of this fissure, strip or slip surface."), qualifier=STATIC),
    Column("susc", N_("Class"), "", N_("Of the feature, for this mechanism."), str),
)
# fmt: on
