"""The mechanisms, each joining its kernel to the catalogue."""

from __future__ import annotations

from .base import Mechanism
from .fissure import Fissure
from .hoekbrown import HoekBrown
from .rockfall import Rockfall
from .undrained import Undrained
from .wedge import Wedge


def all_mechanisms(weight_model: int = 0) -> tuple[Mechanism, ...]:
    """In the order of `MECHANISM_NAMES`."""
    return Rockfall(weight_model), Fissure(), Wedge(), Undrained(), HoekBrown()
