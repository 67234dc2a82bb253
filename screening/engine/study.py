"""What stays the same throughout one run."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, Callable

from ...i18n import tr
from ...terrain.geometry.frames import Crs
from ...terrain.grid.dem import Terrain
from ..catalogue.columns import Input
from ..inputs.attitudes import Attitudes
from ..inputs.geology import Geology
from ..inputs.units import Unit
from .record.memory import READINGS


@dataclass
class Study:
    """Where the inputs come from, and a count of where they did come from."""

    crs: Crs = field(default_factory=Crs)
    constants: dict[str, float] = field(default_factory=dict)  # inputs given as one value, parsed and checked
    per_feature: dict[str, str] = field(
        default_factory=dict
    )  # inputs with a cell per feature, and their source in words
    units: dict[str, Unit] = field(default_factory=dict)  # of the cells that are not in their input's own unit
    layer_columns: set[str] = field(default_factory=set)  # in lower case
    typed: set[str] = field(default_factory=set)  # the inputs that a parameter gives, in any way
    columns: dict[str, str] = field(default_factory=dict)  # that inputs are read from
    hidden: dict[str, str] = field(default_factory=dict)  # that would be read, but for a parameter
    formula_reads: dict[str, list[str]] = field(default_factory=dict)  # the columns of each input's formula
    forgets: bool = False  # the layer's record of earlier inputs is passed over
    follows_up: bool = False  # the run asks more of an earlier screening, and does not start a new one
    remembered: set[str] = field(default_factory=set)  # the given inputs and the facts that some record has
    terrain: Terrain | None = None
    rasters: dict[str, Terrain] = field(default_factory=dict)  # the mechanisms' own, where given
    tables: dict[str, Any] = field(default_factory=dict)  # likewise, as each mechanism has read them
    attitudes: Attitudes | None = None
    geology: Geology | None = None
    check: Callable[[], None] = lambda: None  # raises Cancelled when the user has asked to stop
    tally: Counter[tuple[Input, str]] = field(default_factory=Counter)
    site_defaults: set[Input] = field(default_factory=set)
    cautions: set[str] = field(default_factory=set)  # the mechanisms' own warnings

    def offers(self, spec: Input) -> bool:
        """Whether a parameter, a column, the geology layer or the record of an earlier step gives this input."""
        return self.offers_now(spec) or spec.name in self.remembered

    def offers_now(self, spec: Input) -> bool:
        in_geology = self.geology is not None and spec.name in self.geology.readings
        return spec.name in self.constants or spec.name in self.per_feature or in_geology

    @property
    def has_attitudes(self) -> bool:
        return self.attitudes is not None or READINGS in self.remembered

    def provenance(self) -> list[str]:
        """A line for each input that was used, saying where its values came from."""
        sources: dict[Input, list[str]] = {}
        for (spec, source), count in self.tally.items():
            if count:
                sources.setdefault(spec, []).append(f"{source} ({count})")
        return [f"{spec.name}: {', '.join(texts)}" for spec, texts in sources.items()]

    def warnings(self) -> list[str]:
        unused = [text for layer in (self.geology, self.attitudes) if layer is not None for text in layer.unused()]
        return [*unused, *self._default_warnings()]

    def _default_warnings(self) -> list[str]:
        if not self.site_defaults:
            return sorted(self.cautions)
        used = ", ".join(sorted(f"{spec.name} = {spec.fallback}" for spec in self.site_defaults))
        text = tr(
            "Site-specific defaults are in use: {values}. They were published for one site in the Sichuan Basin. "
            "Give your own site's values before you rely on the classes."
        )
        return [text.format(values=used), *sorted(self.cautions)]
