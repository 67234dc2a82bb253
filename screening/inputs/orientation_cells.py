"""Dips, strikes and directions as they are written in a cell: 45, 45SE, N40W, south-east."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...i18n import tr
from ..catalogue import inputs
from ..catalogue.columns import Input
from .orientation_names import DIP, DIP_DIR, STRIKE
from .values import Reading, quote, read_cells, read_value

_COMPASS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
_QUADRANT = re.compile(r"([NS])\s*(\d[\d.,]*)\s*°?\s*([EW]?)")
_CARDINAL_STRIKES = {"N": 0.0, "NS": 0.0, "S": 180.0, "E": 90.0, "EW": 90.0, "W": 270.0}
_WITH_LETTER = re.compile(r"(\d[\d.,]*)\s*°?[\s/]*([A-Z][A-Z .-]*)")
_SPECS = {DIP: inputs.DIP, DIP_DIR: inputs.DIP_DIR, STRIKE: replace(inputs.DIP_DIR, name=STRIKE)}


def _plain(cell: Any) -> str:
    return unicodedata.normalize("NFKC", re.sub("[º˚]", "°", str(cell))).upper().strip()


def compass_point(cell: Any) -> float | None:
    """The azimuth of a compass point such as SE or south-east."""
    text = re.sub(r"(?<=N)ORTH|(?<=E)AST|(?<=S)OUTH|(?<=W)EST|[ .-]", "", _plain(cell))
    return _COMPASS.index(text) * 22.5 if text in _COMPASS else None


def _number(spec: Input, text: str) -> float | None:
    try:
        return read_value(spec, text)
    except ValueError:
        return None


def read_dips(cells: Sequence[Any]) -> tuple[Reading, np.ndarray]:
    """The dips, and the azimuths of the letters in those written as 45SE."""
    reading, letters = read_cells(_SPECS[DIP], cells), np.full(len(cells), np.nan)
    for row in list(reading.problems):
        match = _WITH_LETTER.fullmatch(_plain(cells[row]))
        dip, letter = (_number(_SPECS[DIP], match[1]), compass_point(match[2])) if match else (None, None)
        if dip is not None and letter is not None:
            reading.values[row], letters[row] = dip, letter
            del reading.problems[row]
    return reading, letters


def read_azimuths(role: str, cells: Sequence[Any]) -> Reading:
    """Numbers, and bearings such as N40W or N140."""
    reading = read_cells(_SPECS[role], cells)
    for row in list(reading.problems):
        match = _QUADRANT.fullmatch(_plain(cells[row]))
        angle = _number(_SPECS[role], match[2]) if match else None
        if match and angle is not None and (match[1] == "N" or (match[3] and angle <= 90)):
            turned = -angle if match[1] + match[3] in ("NW", "SE") else angle
            reading.values[row] = (turned + 180 * (match[1] == "S")) % 360
            del reading.problems[row]
    return reading


def read_strikes(cells: Sequence[Any]) -> tuple[Reading, np.ndarray]:
    """The strikes, and which are written with letters: those name a line, not one of its ends."""
    reading, two_ended = read_azimuths(STRIKE, cells), np.zeros(len(cells), bool)
    for row, cell in enumerate(cells):
        if isinstance(cell, str) and cell.lstrip()[:1].isalpha():
            two_ended[row] = True
            cardinal = _CARDINAL_STRIKES.get(re.sub("[ –-]", "", _plain(cell)))
            if cardinal is not None:
                reading.values[row] = cardinal
                del reading.problems[row]
    return reading, two_ended


def take_letters(
    letters: np.ndarray, direction: Reading, directions: Sequence[Any], own: Sequence[Any] | None
) -> dict[int, str]:
    """Add the letters in the dip direction's column and in their own. Returns the rows where that has other text."""
    for row in list(direction.problems):
        if (letter := compass_point(directions[row])) is not None:
            letters[row] = letter
            del direction.problems[row]
    problems = {}
    for row, cell in enumerate(() if own is None else own):
        if (letter := compass_point(cell)) is not None:
            letters[row] = letter
        elif not np.isnan(_number(_SPECS[DIP], cell) or 0.0):
            problems[row] = tr("the dip letter {value} is not a compass point").format(value=quote(cell))
    return problems
