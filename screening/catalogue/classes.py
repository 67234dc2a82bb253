"""Susceptibility classes. As grades they are integers, so that the worst of several is their maximum."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

NOT_RUN, LOW, MODERATE, UNKNOWN, HIGH = -1, 0, 1, 2, 3
CLASSES = ("low", "moderate", "unknown", "high")

# Under this a factor is rounded to the nearest hundredth. From here on, where the limits of the classes lie, it is
# rounded down: 0.996 must not read as 1.00, nor 1.348 as 1.35.
ROUNDED_DOWN_FROM = 0.99
ROUNDING_SLACK = 1e-13  # hundredths: 1.15 × 100 falls short of 115 in binary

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


def factor_texts(factors: Iterable[float] | np.ndarray) -> list[str]:
    """Factors of safety as they are shown, never rounded up to a class's limit. NaN gives an empty text."""
    exact = np.asarray(factors, float)
    shown = np.where(exact < ROUNDED_DOWN_FROM, exact, np.floor(exact * 100 + ROUNDING_SLACK) / 100)
    shown = np.where(exact < 1, np.minimum(shown, ROUNDED_DOWN_FROM), shown)
    return [f"{factor:.2f}" if factor == factor else "" for factor in shown.tolist()]


def factor_text(factor: float) -> str:
    return factor_texts([factor])[0]
