"""Susceptibility classes. As grades they are integers, so that the worst of several is their maximum."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

NOT_RUN, LOW, MODERATE, UNKNOWN, HIGH = -1, 0, 1, 2, 3
CLASSES = ("low", "moderate", "unknown", "high")

_NAMES = np.array([*CLASSES, None], object)


def class_names(grades: np.ndarray) -> np.ndarray:
    """The class of each grade; None for NOT_RUN."""
    return _NAMES[grades]


def read_grades(cells: Iterable[Any], other: int = UNKNOWN) -> np.ndarray:
    """Grades from a class column. An empty cell is NOT_RUN, and anything that is not a class is `other`."""
    known = {name: grade for grade, name in enumerate(CLASSES)}
    known[""] = NOT_RUN
    return np.array([NOT_RUN if cell is None else known.get(str(cell).strip().lower(), other) for cell in cells], int)


def grade_factor(lowest: np.ndarray, required: np.ndarray) -> np.ndarray:
    """The grade of a computed slope. A NaN factor means that the failure cannot occur."""
    return np.select([lowest < 1, lowest < required], [HIGH, MODERATE], LOW)
