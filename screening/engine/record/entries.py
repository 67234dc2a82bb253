"""What is recorded of one input, for each feature of a chunk."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from ....i18n import N_, tr

LOST = np.inf  # in place of a value that was wrong, or that no longer holds


class Source(IntEnum):
    NONE = 0
    PARAMETER = 1
    FORMULA = 2
    COLUMN = 3
    GEOLOGY = 4
    DEM = 5
    OUTLINE = 6
    ATTITUDES = 7
    DERIVED = 8  # from the columns of another job, as the traffic on a road section is
    DEFAULT = 9
    UNUSED = 10  # one mechanism had no value, where another was given one

    @property
    def word(self) -> str:
        """As it stands in a record. A layer goes by its parameter's name."""
        return self.name if self in (Source.GEOLOGY, Source.DEM, Source.ATTITUDES) else self.name.lower()

    @property
    def label(self) -> str:
        return tr(_LABELS[self]) if self in _LABELS else self.word

    @property
    def remembered(self) -> str:
        return tr("{source}, remembered").format(source=self.label)

    @classmethod
    def labelled(cls, label: str) -> Source:
        """The source that the log calls so, among those that fill a gap."""
        if label.startswith(tr("default: {value}").partition("{")[0]):
            return cls.DEFAULT
        return next((source for source in MEASURED if source.label == label), cls.DERIVED)


_LABELS = {
    Source.PARAMETER: N_("parameter"),
    Source.FORMULA: N_("formula"),
    Source.COLUMN: N_("column"),
    Source.DEM: N_("DEM"),
    Source.OUTLINE: N_("outline"),
    Source.DERIVED: N_("derived"),
    Source.DEFAULT: N_("default"),
}
GIVEN = (Source.PARAMETER, Source.FORMULA, Source.COLUMN, Source.GEOLOGY)
MEASURED = (Source.DEM, Source.OUTLINE, Source.ATTITUDES)
# They hold only while the feature stays where it was. An outline is measured again wherever there is one.
OF_THE_PLACE = (Source.GEOLOGY, Source.DEM, Source.ATTITUDES)


@dataclass(frozen=True)
class Entry:
    source: np.ndarray
    value: np.ndarray  # NaN where there is none, or where it stands in the input's own column
    hidden: np.ndarray  # what a parameter took the place of. If that changes, the user has edited it.
    detail: np.ndarray | None = field(default=None)  # the column that was named, or what a formula read

    @classmethod
    def of(
        cls,
        source: np.ndarray,
        value: np.ndarray | None = None,
        hidden: np.ndarray | None = None,
        detail: np.ndarray | None = None,
    ) -> Entry:
        nothing = np.broadcast_to(np.nan, source.shape)
        return cls(source, nothing if value is None else value, nothing if hidden is None else hidden, detail)

    @classmethod
    def blank(cls, size: int) -> Entry:
        return cls.of(np.zeros(size, np.int8))

    @property
    def present(self) -> np.ndarray:
        return self.source != Source.NONE

    @property
    def details(self) -> np.ndarray:
        return np.full(len(self.source), "", object) if self.detail is None else self.detail

    def is_from(self, *sources: Source) -> np.ndarray:
        wanted = np.zeros(len(Source), bool)
        wanted[list(sources)] = True
        return wanted[self.source]

    def where(self, rows: np.ndarray, other: Entry | None = None) -> Entry:
        """This entry on the rows of a mask, and the other one, or nothing, on the rest."""
        if rows.all():
            return self
        other = other or Entry.blank(len(rows))
        if not rows.any():
            return other
        plain = self.detail is None and other.detail is None
        return Entry(
            np.where(rows, self.source, other.source),
            np.where(rows, self.value, other.value),
            np.where(rows, self.hidden, other.hidden),
            None if plain else np.where(rows, self.details, other.details),
        )

    def otherwise(self, other: Entry) -> Entry:
        return self.where(self.present, other)

    def take(self, rows: np.ndarray) -> Entry:
        detail = None if self.detail is None else self.detail[rows]
        return Entry(self.source[rows], self.value[rows], self.hidden[rows], detail)

    def same_as(self, other: Entry) -> np.ndarray:
        if other is self:
            return np.ones(len(self.source), bool)
        same = (self.source == other.source) & alike(self.value, other.value) & alike(self.hidden, other.hidden)
        return same if self.detail is None and other.detail is None else same & (self.details == other.details)


def alike(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Equal but for the digits that a file may drop. NaN is like NaN."""
    with np.errstate(invalid="ignore"):
        close = np.abs(one - other) < 1e-9 * np.minimum(np.abs(one), np.abs(other))
    return close | (one == other) | (np.isnan(one) & np.isnan(other))


def key_of(mechanism: str, name: str) -> str:
    """What an entry or a fact that holds for only one mechanism is called."""
    return f"{mechanism}.{name}"
