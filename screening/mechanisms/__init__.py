"""The mechanisms, one module or folder each, and what follows from their list."""

from __future__ import annotations

from ...i18n import N_
from ..catalogue.columns import Input
from ..catalogue.inputs import SHARED_INPUTS
from ..catalogue.spreads import spread_of
from .base import Mechanism
from .fissure import Fissure
from .hoekbrown import HoekBrown
from .joints.mechanism import Joints
from .rockfall.mechanism import Rockfall
from .soil.mechanism import Soil
from .undrained import Undrained
from .wedge.mechanism import Wedge

# A new one goes at the end: their places are the options of an enum, and the bits of MECHANISMS.
_KINDS: tuple[type[Mechanism], ...] = (Rockfall, Fissure, Wedge, Undrained, HoekBrown, Joints, Soil)

MECHANISM_NAMES = tuple(kind.name for kind in _KINDS)
# fmt: off
MECHANISMS = Input(
    "mechanisms", N_("Mechanisms"), "",
    N_("Narrows what is run on a feature, such as rockfall,fissure. Use it to say that a feature is not a block."),
    str, choices=MECHANISM_NAMES, several=True, otherwise=N_("all that apply"), everyday=True,
    choice_labels=tuple(kind.label for kind in _KINDS),
)
# fmt: on
# All by their names.
INPUTS = {spec.name: spec for spec in (MECHANISMS, *SHARED_INPUTS, *(own for kind in _KINDS for own in kind.inputs))}
OPTIONS = {option.name: option for kind in _KINDS for option in kind.options}
RASTERS = {raster.name: raster for kind in _KINDS for raster in kind.rasters}
TABLES = {table.name: table for kind in _KINDS for table in kind.tables}
SPREADS = tuple(dict.fromkeys(spread_of(spec) for kind in _KINDS for spec in kind.sampled))
PLAUSIBLE_ON = {kind.name: kind.plausible_on for kind in _KINDS if kind.plausible_on is not None}


def all_mechanisms(**options: int) -> tuple[Mechanism, ...]:
    """In the order of `MECHANISM_NAMES`, with any of `OPTIONS`."""
    return tuple(kind(**options) for kind in _KINDS)
