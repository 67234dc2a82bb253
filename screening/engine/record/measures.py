"""What one mechanism takes from the record in place of a DEM or attitudes that this run is not given."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ...catalogue.columns import Input
from .entries import GIVEN, Entry, Source, key_of
from .memory import ON_DEM, Findings, Memory


class Measures:
    """`lacks` gives the rows on which a source is not at hand. A plane slope `may_borrow` that of another mechanism."""

    def __init__(self, memory: Memory, mechanism: str, may_borrow: bool, lacks: Callable[[Source], np.ndarray]) -> None:
        self._memory, self._mechanism, self._may_borrow, self._lacks = memory, mechanism, may_borrow, lacks

    def values(self, spec: Input, source: Source) -> np.ndarray:
        """NaN where nothing is to be taken, and LOST where it no longer holds."""
        memory = self._memory
        if source is Source.ATTITUDES:
            entry = memory.entry(spec, self._mechanism).where(self._lacks(source))
        else:
            entry = Entry.blank(memory.size)
            if source is Source.OUTLINE:  # a table has lost it
                entry = memory.entry(spec, self._mechanism).where(memory.shapeless)
            for name, rows in self._owners.items():
                entry = memory.entry(spec, name).where(rows & ~self.found(Findings.PROFILE), entry)
        return np.where(entry.source == source, entry.value, np.nan)

    def was_default(self, spec: Input) -> np.ndarray:
        """The rows that have a record in which the input was not given, not even as a gap."""
        return (self._memory.versions != "") & ~self._memory.entry(spec, self._mechanism).is_from(*GIVEN)

    def fact(self, name: str) -> np.ndarray:
        """One of the mechanism's own, or None."""
        return self._memory.fact(key_of(self._mechanism, name))

    def found(self, finding: Findings) -> np.ndarray:
        return self.findings & finding > 0

    @cached_property
    def findings(self) -> np.ndarray:
        """On the rows that lack the DEM now."""
        findings = np.zeros(self._memory.size, int)
        for name, rows in self._owners.items():
            own = self._memory.findings(name)
            if name != self._mechanism:
                own |= np.where(own & Findings.FACES, Findings.UNSURE, 0)
            findings[rows] = own[rows]
        return findings

    @cached_property
    def _owners(self) -> dict[str, np.ndarray]:
        """The rows that take the measures of each mechanism."""
        memory, owners = self._memory, {}
        names = sorted(memory.measurers(), key=lambda name: name != self._mechanism)
        left = self._lacks(Source.DEM) if names else np.zeros(memory.size, bool)
        for name in names:
            rows = left & memory.has(key_of(name, ON_DEM))
            if name != self._mechanism:
                rows &= self._may_borrow & (memory.findings(name) & Findings.SLOPE > 0)
            owners[name], left = rows, left & ~rows
        return owners
