"""What stays the same throughout one run."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Callable

from ..i18n import tr
from ..terrain.dem import Terrain
from ..terrain.frames import Crs
from .catalogue.columns import Input
from .catalogue.inputs import INPUTS
from .errors import InputError

if TYPE_CHECKING:
    from .attitudes import Attitudes
    from .geology import Geology

SHAPEFILE_NAME = 10  # characters


@dataclass
class Study:
    """Where the inputs come from, and a count of where they did come from."""

    crs: Crs = field(default_factory=Crs)
    constants: dict[str, float] = field(default_factory=dict)  # inputs given as one value, parsed and checked
    per_feature: dict[str, str] = field(
        default_factory=dict
    )  # inputs with a cell per feature, and their source in words
    terrain: Terrain | None = None
    base: Terrain | None = None  # the ground before filling
    attitudes: Attitudes | None = None
    geology: Geology | None = None
    check: Callable[[], None] = lambda: None  # raises Cancelled when the user has asked to stop
    tally: Counter[tuple[Input, str]] = field(default_factory=Counter)
    site_defaults: set[Input] = field(default_factory=set)

    def offers(self, spec: Input) -> bool:
        """Whether a parameter, a column or the geology layer gives this input at all."""
        in_geology = self.geology is not None and spec.name in self.geology.readings
        return spec.name in self.constants or spec.name in self.per_feature or in_geology

    def provenance(self) -> list[str]:
        """A line for each input that was used, saying where its values came from."""
        sources: dict[Input, list[str]] = {}
        for (spec, source), count in self.tally.items():
            if count:
                sources.setdefault(spec, []).append(f"{source} ({count})")
        return [f"{spec.name}: {', '.join(texts)}" for spec, texts in sources.items()]

    def warnings(self) -> list[str]:
        if not self.site_defaults:
            return []
        used = ", ".join(sorted(f"{spec.name} = {spec.fallback}" for spec in self.site_defaults))
        text = tr(
            "Site-specific defaults are in use: {values}. They were published for one site in the Sichuan Basin. "
            "Give your own site's values before you rely on the classes."
        )
        return [text.format(values=used)]


def find_column(names: Sequence[str], wanted: str) -> str | None:
    """The column with a standard name: in any letter case, or cut to a shapefile's ten characters."""
    if wanted in names:
        return wanted
    spellings = [wanted]
    if len(wanted) > SHAPEFILE_NAME and wanted[:SHAPEFILE_NAME] not in INPUTS:
        spellings.append(wanted[:SHAPEFILE_NAME])
    for spelling in spellings:
        matches = [name for name in names if re.sub(r"[ -]", "_", name.strip("\ufeff \t").lower()) == spelling]
        if len(matches) > 1:
            text = tr("The columns {names} could each be {name}. Rename one, or name the right one in the parameter.")
            raise InputError(text.format(names=", ".join(matches), name=wanted))
        if matches:
            return matches[0]
    return None


def standard_columns(names: Sequence[str], specs: Iterable[Input]) -> dict[str, str]:
    """The columns that hold some inputs, by the inputs' names."""
    found = {spec.name: find_column(names, spec.name) for spec in specs}
    return {name: column for name, column in found.items() if column is not None}
