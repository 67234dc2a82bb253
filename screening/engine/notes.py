"""What went wrong and what was assumed, row by row."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...terrain.geometry.outcome import Outcome
from ..catalogue.classes import CLASSES

REMARK_SEPARATOR = "; "

_REASONS = {
    Outcome.NO_GEOMETRY: N_("the feature has no geometry"),
    Outcome.NOT_A_POLYGON: N_("the feature is not a polygon"),
    Outcome.NO_AREA: N_("the outline has no area"),
    Outcome.CROSSED: N_("the outline crosses itself"),
    Outcome.NO_DEM: N_("there is no DEM"),
    Outcome.OFF_DEM: N_("the feature is outside the DEM"),
    Outcome.NODATA: N_("the DEM has nodata here, or ends"),
    Outcome.TOO_COARSE: N_("the DEM is too coarse for this outline"),
    Outcome.TOO_LARGE: N_("the feature spans too many DEM cells (split it, or use a coarser DEM)"),
    Outcome.NO_FACE: N_("the DEM shows no steep face at the outline"),
    Outcome.NO_SLOPE: N_("the DEM shows no slope here"),
    Outcome.ENDLESS: N_("the face has no foot or crest within reach"),
    Outcome.NO_TOP: N_("the outline has no top to fit a plane to"),
    Outcome.OFF_CRS: N_("the coordinates do not fit the layer's CRS"),
    Outcome.TOO_MANY_VERTICES: N_("the geometry has too many vertices (simplify it)"),
}


def reason(outcome: int) -> str:
    """Why something could not be measured."""
    return tr(_REASONS[Outcome(outcome)])


class Notes:
    """Notes on the rows in `active`.

    A row's text has its faults, or else starts with the cause of its class, since a shapefile cuts it short. That cause
    is marked with the class, as in "unknown: ...", for a later step to find it.
    """

    def __init__(self, active: np.ndarray) -> None:
        self.active = active
        self.failed = np.zeros(len(active), bool)
        self._faults: list[tuple[np.ndarray, Any]] = []
        self._remarks: list[tuple[np.ndarray, Any]] = []
        self._causes: dict[int, list[tuple[np.ndarray, Any]]] = {}  # by grade

    def remark(self, rows: np.ndarray, text: str, **fields: np.ndarray) -> None:
        """Note something on the rows of a mask. Each field is an array over all rows, for a placeholder in the text."""
        self._remarks += self._entry(rows, text, fields)

    def fail(self, rows: np.ndarray, text: str, **fields: np.ndarray) -> None:
        """The same, for something that keeps those rows from being computed."""
        self._faults += self._entry(rows, text, fields)
        self.failed |= rows & self.active

    def cause(self, rows: np.ndarray, grade: int, text: str, **fields: np.ndarray) -> None:
        """A remark that is also the row's `why`, if it ends up with that grade.

        For a class that the factors do not explain: unknown, low without a factor, or raised by a rule.
        """
        self._causes.setdefault(grade, []).extend(self._entry(rows, text, fields))

    def drop(self, rows: np.ndarray) -> None:
        """Take back the faults and remarks of the rows of a mask."""
        for entries in (self._faults, self._remarks):
            entries[:] = [
                (own[~rows[own]], text if isinstance(text, str) else text[~rows[own]]) for own, text in entries
            ]
        self.failed &= ~rows

    def causes(self, grades: np.ndarray) -> np.ndarray:
        """The first fault of each row, or else the first cause of its grade; empty where there is neither."""
        first = np.full(len(self.active), "", object)
        ranked = [(entry, self.failed) for entry in self._faults]
        ranked += [(entry, grades == grade) for grade, entries in self._causes.items() for entry in entries]
        for (rows, text), holds in reversed(ranked):
            kept = holds[rows]
            first[rows[kept]] = text if isinstance(text, str) else text[kept]
        return first

    def fail_each(self, problems: Mapping[int, str]) -> None:
        rows = np.array([row for row in problems if self.active[row]], int)
        self._faults.append((rows, np.array([problems[row] for row in rows], object)))
        self.failed[rows] = True

    def texts(self, grades: np.ndarray | None = None) -> np.ndarray:
        """One text a row; empty where there is nothing to say. Remarks on a failed row would only hide its fault."""
        texts = np.full(len(self.active), "", object)
        started = np.zeros(len(self.active), bool)
        sound = ~self.failed
        holds = {grade: sound & (grades is not None and grades == grade) for grade in self._causes}
        marked = [
            ([(rows, f"{CLASSES[grade]}: " + text) for rows, text in own], holds[grade])
            for grade, own in self._causes.items()
        ]
        moot = [(own, sound & ~holds[grade]) for grade, own in self._causes.items()]
        for entries, shown in ((self._faults, self.failed), *marked, *moot, (self._remarks, sound)):
            for rows, text in entries:
                kept = shown[rows]
                rows, text = rows[kept], text if isinstance(text, str) else text[kept]
                texts[rows[started[rows]]] += REMARK_SEPARATOR
                texts[rows] += text
                started[rows] = True
        return texts

    def _entry(self, mask: np.ndarray, text: str, fields: Mapping[str, np.ndarray]) -> list[tuple[np.ndarray, Any]]:
        rows = np.flatnonzero(mask & self.active)
        if not len(rows):
            return []
        if not fields:
            return [(rows, text)]
        values = list(zip(*(column[rows].tolist() for column in fields.values())))
        texts = {each: text.format(**dict(zip(fields, each))) for each in set(values)}
        return [(rows, np.array([texts[each] for each in values], object))]


def or_null(texts: np.ndarray) -> np.ndarray:
    """None in place of an empty text."""
    return np.where(texts == "", np.array(None), texts)
