"""The columns that sum a feature up, over this run's mechanisms and those of earlier steps."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ....i18n import tr
from ....terrain.geometry.frames import turn
from ...catalogue.inputs import FACE_AZ, FREE_SIDES, HEIGHT, SIDES
from ...catalogue.results import USED
from ...engine.case import Case

SEPARATOR = " | "  # between the notes of two mechanisms
_SIDE_NAMES = np.array([",".join(s for bit, s in enumerate(SIDES) if mask >> bit & 1) or None for mask in range(16)])


def lowest_factor(factors: Mapping[str, np.ndarray], size: int) -> tuple[np.ndarray, np.ndarray]:
    """The lowest of some factors, and its key. Of equal ones the first governs."""
    lowest, which = np.full(size, np.inf), np.full(size, -1)
    for index, values in enumerate(factors.values()):
        which[values < lowest] = index
        lowest = np.fmin(lowest, values)
    return np.where(which < 0, np.nan, lowest), np.array([*factors, None], object)[which]


def used_values(cases: Iterable[Case], size: int) -> dict[str, np.ndarray]:
    """The `used_` columns. Where two mechanisms measured different faces, the later one says so in its note."""
    used = {name: np.full(size, np.nan) for name in USED}
    for case in cases:
        own = {"block_len" if name == "slide_wid" else name: values for name, values in case.values.items()}
        if HEIGHT.name in own and FACE_AZ.name in own:
            height, azimuth = case[HEIGHT], case[FACE_AZ]
            other = (np.abs(used[HEIGHT.name] - height) > 1e-6) | (np.abs(turn(used[FACE_AZ.name], azimuth)) > 1e-6)
            text = tr("used the whole slope: {height:.1f} m high, facing {azimuth:.0f}°")
            case.notes.remark(other, text, height=height, azimuth=azimuth)
        for name, values in used.items():
            if name in own:
                values[:] = np.where(case.active & np.isnan(values), own[name], values)
    used[FREE_SIDES.name] = _SIDE_NAMES[np.nan_to_num(used[FREE_SIDES.name]).astype(int)]
    return {USED[name].name: values for name, values in used.items()}


def join_notes(notes: Mapping[str, np.ndarray], failed: Mapping[str, np.ndarray], start: np.ndarray) -> np.ndarray:
    """Add each mechanism's notes under its name to the texts in `start`: faults at the front, remarks at the end."""
    joined = start.copy()
    for name, texts in notes.items():
        rows = np.flatnonzero(texts != "")
        own, before = f"{name}: " + texts[rows], joined[rows]
        shared = before != ""
        first = shared & failed[name][rows]
        own[first] = own[first] + SEPARATOR + before[first]
        last = shared & ~first
        own[last] = before[last] + SEPARATOR + own[last]
        joined[rows] = own
    joined[joined == ""] = None
    return joined


def notes_of(cells: Sequence[Any] | np.ndarray, names: Iterable[str]) -> np.ndarray:
    """From earlier notes, the parts that belong to the named mechanisms."""
    starts = tuple(f"{name}: " for name in names)
    kept = (SEPARATOR.join(part for part in str(cell).split(SEPARATOR) if part.startswith(starts)) for cell in cells)
    return np.array(list(kept), object)
