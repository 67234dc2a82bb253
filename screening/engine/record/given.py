"""Which value of an input holds: one that is given now, or one that the feature remembers.

A parameter of this run comes first, then the cell, then GEOLOGY; the record fills the gaps. A job that follows up a
screening must speak of that screening, so there a remembered parameter also keeps the place of the cell or unit that it
hid, for as long as that is unchanged.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....i18n import tr
from ...catalogue.columns import Input
from ...inputs.column_names import SHAPEFILE_NAME, Matches
from ...inputs.values import Reading, read_cells
from ..study import Study
from .entries import GIVEN, LOST, Entry, Source, alike
from .memory import Memory, detail_of, names_in


@dataclass(frozen=True)
class Given:
    """One input on a chunk, before any gap is filled."""

    reading: Reading
    source: np.ndarray  # NONE where nothing speaks of the input
    recalled: np.ndarray  # the rows that have it from their record

    @classmethod
    def now(cls, reading: Reading, source: Source) -> Given:
        size = len(reading.values)
        return cls(reading, np.full(size, source, np.int8), np.zeros(size, bool))

    def overlaid(self, rows: np.ndarray, other: Given) -> Given:
        """With the other's values on the rows of a mask."""
        if not rows.any():
            return self
        problems = {row: text for row, text in self.reading.problems.items() if not rows[row]}
        problems.update({row: text for row, text in other.reading.problems.items() if rows[row]})
        return Given(
            Reading(np.where(rows, other.reading.values, self.reading.values), problems),
            np.where(rows, other.source, self.source),
            np.where(rows, other.recalled, self.recalled),
        )

    def completed(self, geology: Given | None) -> Given:
        return self if geology is None else self.overlaid(self.reading.empty & (geology.source > 0), geology)

    @property
    def marked(self) -> np.ndarray:
        """The values, with LOST for the wrong ones."""
        values = self.reading.values.copy()
        values[list(self.reading.problems)] = LOST
        return values


def with_remembered(
    spec: Input, cells: Given, geology: Given | None, entry: Entry, memory: Memory, study: Study
) -> Given:
    """An input that no parameter gives now. `geology` has no source on the rows that it cannot be asked about."""
    beneath = cells.completed(geology).marked
    hides = entry.is_from(*GIVEN) & ~np.isnan(beneath) & alike(beneath, entry.hidden)
    if hides.any():
        kept = tr("{name} is as an earlier step was given it, not as in its column or GEOLOGY. FORGET takes those.")
        dropped = tr("{name} now comes from its column or GEOLOGY. To keep what an earlier step had, give it again.")
        study.cautions.add((kept if study.follows_up else dropped).format(name=spec.name))
    holds = (entry.is_from(*GIVEN) & np.isnan(beneath)) | (hides & study.follows_up)
    holds &= (entry.source != Source.COLUMN) | (entry.details != "")  # else the cell is its own record
    given = cells.overlaid(holds, _as_typed(spec, entry, memory))

    outdated = _outdated_formulas(entry, memory) & (holds | study.follows_up)
    text = tr("{name} came from a formula whose columns have changed since: give it again")
    given = given.overlaid(outdated, _recalled(np.full(memory.size, LOST), entry.source, text.format(name=spec.name)))

    text = tr("{name} came from GEOLOGY, but was wrong, or the geometry has changed since: give GEOLOGY again")
    source = np.where(entry.source == Source.GEOLOGY, entry.source, Source.NONE)
    units = _recalled(entry.value, source, text.format(name=spec.name))
    return given.completed(units if geology is None else units.overlaid(geology.source > 0, geology))


def hidden_cells(spec: Input, study: Study, memory: Memory) -> Given:
    """Those of the column that a parameter of this run takes the place of."""
    cells = _cells_of(spec, study.hidden[spec.name], memory) if spec.name in study.hidden else None
    return cells or Given.now(Reading(np.full(memory.size, np.nan)), Source.NONE)


def entry_of(
    spec: Input, given: Given, hidden: np.ndarray | None, study: Study, memory: Memory, mechanism: str
) -> Entry:
    """What to record of an input. `hidden` is what its parameter takes the place of, if it has one in this run."""
    column, detail = study.columns.get(spec.name, ""), None
    if column and (hidden is not None or (column.lower() != spec.name and _may_be_renamed(column))):
        detail = np.full(memory.size, detail_of([column]), object)
    elif spec.name in study.formula_reads:
        stamps = memory.formula_stamps(study.formula_reads[spec.name])
        detail = None if stamps is None else np.where(given.source == Source.FORMULA, stamps, "")
    entry = Entry.of(given.source, given.marked, hidden, detail)
    if given.recalled.any():
        before = memory.entry(spec, mechanism)
        entry = Entry(entry.source, entry.value, before.hidden, before.detail).where(given.recalled, entry)

    in_cell = entry.source == Source.COLUMN
    if entry.detail is not None:
        in_cell &= ~needs_value(entry.detail)
    # A gap is recorded where it is not to be filled as it would be without that source.
    matters = (
        ~given.reading.empty | ~np.isnan(entry.hidden) | (entry.details != "" if entry.detail is not None else False)
    )
    matters |= (entry.source != Source.COLUMN) & (spec.strength or not spec.fallback)
    return replace(entry, value=np.where(in_cell, np.nan, entry.value)).where(matters)


def needs_value(details: np.ndarray) -> np.ndarray:
    """The rows whose column may not be found again, so that the record keeps the value too."""
    needed = {detail: any(map(_may_be_renamed, names_in(detail))) for detail in set(details.tolist())}
    return np.array([needed[detail] for detail in details], bool)


def _may_be_renamed(column: str) -> bool:
    return len(column) > SHAPEFILE_NAME or not (column.isascii() and column.isidentifier())


def _as_typed(spec: Input, entry: Entry, memory: Memory) -> Given:
    """What the earlier parameter gives now: its value, or the present cells of the column that it named."""
    of_geology = entry.source == Source.GEOLOGY
    values = np.where(of_geology, np.nan, np.where(entry.source == Source.COLUMN, _or_lost(entry), entry.value))
    text = tr("{name} was given in an earlier step, but was wrong or its column is gone: give it again")
    typed = _recalled(values, entry.source, text.format(name=spec.name))
    named = entry.is_from(Source.COLUMN, Source.GEOLOGY) & (entry.details != "")
    for detail in set(entry.details[named].tolist()):
        if (live := _cells_of(spec, "".join(names_in(detail)), memory)) is not None:
            typed = typed.overlaid(named & (entry.details == detail), replace(live, recalled=typed.recalled))
    return typed


def _cells_of(spec: Input, column: str, memory: Memory) -> Given | None:
    cells, found = memory.column(column), Matches("INPUT")
    found.add(spec, column)
    return None if cells is None else Given.now(read_cells(spec, cells, found.units.get(spec.name)), Source.COLUMN)


def _or_lost(entry: Entry) -> np.ndarray:
    return np.where(np.isnan(entry.value) & ~needs_value(entry.details), LOST, entry.value)


def _outdated_formulas(entry: Entry, memory: Memory) -> np.ndarray:
    formulas, outdated = (entry.source == Source.FORMULA) & (entry.details != ""), np.zeros(memory.size, bool)
    if formulas.any():
        read = np.array([detail.partition("#")[0] for detail in entry.details], object)
        for own in set(read[formulas].tolist()):
            if (stamps := memory.formula_stamps(names_in(own))) is not None:
                outdated |= formulas & (read == own) & (stamps != entry.details)
    return outdated


def _recalled(values: np.ndarray, source: np.ndarray, problem: str) -> Given:
    lost = values == LOST
    reading = Reading(np.where(lost, np.nan, values), dict.fromkeys(np.flatnonzero(lost).tolist(), problem))
    return Given(reading, source, np.ones(len(values), bool))
