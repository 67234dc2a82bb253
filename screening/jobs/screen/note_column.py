"""The column `fos_note`, as in "rockfall: default sigma_c | rockfall, fissure: top taken as bedding; ...".

Each part names the mechanisms that its remarks hold for, so that a caveat stands once, and yet outlives a later step
that replaces one of them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from ....i18n import tr
from ...catalogue.classes import CLASSES
from ...engine.notes import REMARK_SEPARATOR
from ...mechanisms import MECHANISM_NAMES

SEPARATOR = " | "  # between the parts

Remark = tuple[str, str]  # a mechanism's name, and a text

_NAMES = re.compile(r"([a-z]+(?:, [a-z]+)*): ")
_PLACES = {name: place for place, name in enumerate(MECHANISM_NAMES)}
_CAUSE_MARKS = tuple(f"{name}: " for name in CLASSES)


def parts_of(note: Any) -> list[tuple[str, str]]:
    """A cell as pairs of names, such as "rockfall, fissure", and remarks. A part that names nothing has ""."""
    parts = filter(None, note.split(SEPARATOR)) if isinstance(note, str) else ()
    return [(named[1], part[named.end() :]) if (named := _NAMES.match(part)) else ("", part) for part in parts]


def join_notes(notes: Mapping[str, np.ndarray], leading: Mapping[str, np.ndarray], start: np.ndarray) -> np.ndarray:
    """Add each mechanism's notes to the texts in `start`: at the front on its `leading` rows, else at the end."""
    names = list(notes)

    @cache
    def joined(before: str, *own: Any) -> str | None:
        remarks = _read(before)
        for name, text, leads in zip(names, own[: len(names)], own[len(names) :]):
            new = _remarks(name, text)
            remarks = new + remarks if leads else remarks + new
        return _written(remarks) or None

    columns = [start, *notes.values(), *(leading[name] for name in names)]
    return np.array([joined(*row) for row in zip(*(column.tolist() for column in columns))], object)


def notes_of(cells: Sequence[Any] | np.ndarray, names: Iterable[str]) -> np.ndarray:
    """From earlier notes, what belongs to the named mechanisms."""
    wanted = set(names)
    kept = cache(lambda note: _written([remark for remark in _read(note) if remark[0] in wanted]))
    return np.array([kept(cell) if isinstance(cell, str) else "" for cell in cells], object)


def causes_in(notes: np.ndarray, name: str, classes: np.ndarray) -> np.ndarray:
    """From notes, the cause of one mechanism's class where its factors are not; else empty."""

    @cache
    def cause(note: str, class_name: str | None) -> str:
        remarks, mark = [text for own, text in _read(note) if own == name], f"{class_name}: "
        marked = [text.removeprefix(mark) for text in remarks if text.startswith(mark)]
        faults = remarks if class_name == "unknown" else []  # a feature that was not computed has only those
        return next(iter(marked + faults), "")

    return np.array([cause(*row) for row in zip(notes.tolist(), classes.tolist())], object)


def _read(note: str) -> list[Remark]:
    return [each for names, text in parts_of(note) for name in names.split(", ") for each in _remarks(name, text)]


def _around_defaults() -> tuple[str, str]:
    before, _, after = tr("default {names}").partition("{names}")
    return before, after


def _remarks(name: str, text: str) -> list[Remark]:
    """One for each caveat, and so one for each default in a list of them."""
    before, after = _around_defaults()
    remarks = []
    for remark in filter(None, text.split(REMARK_SEPARATOR)):
        if _lists_defaults(remark):
            listed = remark.removeprefix(before).removesuffix(after).split(", ")
            remarks += [(name, before + column + after) for column in listed]
        else:
            remarks.append((name, remark))
    return remarks


def _lists_defaults(remark: str) -> bool:
    before, after = map(re.escape, _around_defaults())
    return re.fullmatch(f"{before}[a-z_]+(, [a-z_]+)*{after}", remark) is not None


def _written(remarks: list[Remark]) -> str:
    causes = {text.partition(": ")[2] for _, text in remarks if text.startswith(_CAUSE_MARKS)}
    holders: dict[str, dict[str, None]] = {}
    for name, text in remarks:
        if text not in causes:
            holders.setdefault(text, {})[name] = None
    parts: dict[str, list[str]] = {}
    for text, names in holders.items():
        parts.setdefault(", ".join(sorted(names, key=lambda name: _PLACES.get(name, len(_PLACES)))), []).append(text)
    texts = {names: REMARK_SEPARATOR.join(_with_one_list(own)) for names, own in parts.items()}
    return SEPARATOR.join(f"{names}: {text}" if names else text for names, text in texts.items())


def _with_one_list(remarks: list[str]) -> list[str]:
    """The defaults as one remark, in the place of the first."""
    before, after = _around_defaults()
    defaults = [remark for remark in remarks if _lists_defaults(remark)]
    listed = ", ".join(remark.removeprefix(before).removesuffix(after) for remark in defaults)
    return [
        before + listed + after if remark in defaults else remark for remark in remarks if remark not in defaults[1:]
    ]
