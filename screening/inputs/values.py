"""Reads values as people type them, and says what is wrong with the rest."""

from __future__ import annotations

import hashlib
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ...i18n import tr
from ..catalogue.columns import Input
from .errors import InputError
from .units import GRAVITY, Unit

NODATA_NUMBER = -9999.0
_EMPTY_WORDS = {"", "-", "--", "n/a", "n.a.", "na", "#n/a", "nan", "null", "<null>", "nodata", "no data"}
_MINUS_SIGNS = str.maketrans("−–—", "---")
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?")
_BARE = re.compile(r"(-?[0-9]{1,15}(\.[0-9]+)?)?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[ '’.,])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d+)?")
_DECIMAL_COMMA = re.compile(r"\d,\d{1,2}(?!\d)")
_SEPARATORS = re.compile(r"[\s,;/|+&、]+")
_QUOTED_LENGTH = 30
_ANY_NUMBER = Input("", "", low=-math.inf)


@dataclass
class Reading:
    """One input for each row: NaN where empty or wrong, and for the wrong ones the reason."""

    values: np.ndarray
    problems: dict[int, str] = field(default_factory=dict)

    @property
    def empty(self) -> np.ndarray:
        empty = np.isnan(self.values)
        empty[list(self.problems)] = False
        return empty


def read_cells(
    spec: Input, cells: Sequence[Any] | np.ndarray, unit: Unit | None = None, among_commas: bool = False
) -> Reading:
    """Parse and check a column, and convert it if it is in another `unit` than the input. None is an empty cell.

    `among_commas`: other columns of its table have decimal commas.
    """
    if unit is not None:
        in_unit = replace(spec, unit=unit.symbol, low=spec.low / unit.factor, high=spec.high / unit.factor)
        reading = read_cells(in_unit, cells, None, among_commas)
        return Reading(np.clip(reading.values * unit.factor, spec.low, spec.high), reading.problems)
    values = None if spec.kind is str else _as_floats(cells, among_commas)
    if values is None:
        values, doubtful = np.full(len(cells), np.nan), np.arange(len(cells))
    else:
        doubtful = np.flatnonzero(~_in_range(spec, values) & ~np.isnan(values))
    problems: dict[int, str] = {}
    seen: dict[str, float] = {}
    commas = among_commas or has_decimal_commas([[cells[row] for row in doubtful.tolist()]])
    for row in doubtful.tolist():
        cell = cells[row]
        try:
            if not isinstance(cell, str):
                values[row] = read_value(spec, cell)
            else:
                values[row] = seen[cell] = seen[cell] if cell in seen else read_value(spec, cell, commas)
        except ValueError as error:
            values[row], problems[row] = np.nan, str(error)
    return Reading(values, problems)


def has_decimal_commas(columns: Iterable[Sequence[Any] | np.ndarray]) -> bool:
    texts = (cells for cells in columns if not isinstance(cells, np.ndarray) or cells.dtype.kind == "O")
    return any(
        _DECIMAL_COMMA.search("\n".join(cell for cell in cells if isinstance(cell, str)))
        for cells in texts
        if str in set(map(type, cells))
    )


def read_numbers(cells: Sequence[Any] | np.ndarray) -> np.ndarray:
    """A result column read back; NaN for whatever is not a number."""
    return read_cells(_ANY_NUMBER, cells).values


def read_value(spec: Input, cell: Any, among_commas: bool = False) -> float:
    """One value; NaN if empty. Raises ValueError with a message that names the input.

    `among_commas`: its column has decimal commas, so that a point may part thousands.
    """
    if cell is None:
        return math.nan
    if isinstance(cell, (list, tuple, set)) and spec.several:
        cell = ",".join(map(str, cell))
    if isinstance(cell, (Real, Decimal)) and not isinstance(cell, bool):
        value = float(cell)
        if math.isnan(value) or value == NODATA_NUMBER:
            return math.nan
        if spec.kind is not str:
            return _checked(spec, value)
    # Look-alikes of the degree sign would become letters in NFKC.
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", str(cell))).translate(_MINUS_SIGNS).strip().lower()
    if text in _EMPTY_WORDS or text == "-9999":
        return math.nan
    if spec.is_name:
        return _name_code(name_text(cell))
    if spec.choices:
        return _choice(spec, text, cell)
    readings = _numbers(_without_unit(spec, text), among_commas)
    if not readings:
        raise ValueError(tr("{name} is not a number: {value}").format(name=spec.name, value=quote(cell)))
    if NODATA_NUMBER in readings:
        return math.nan
    possible = [value for value in readings if _in_range(spec, value)]
    if len(possible) > 1:
        raise ValueError(
            tr("{name} {value} could be {one} or {other}: write it without that separator").format(
                name=spec.name, value=quote(cell), one=f"{possible[0]:g}", other=f"{possible[1]:g}"
            )
        )
    return _checked(spec, (possible or readings)[0])


def read_constant(spec: Input, value: Any) -> float:
    """A value for the whole run. One that is wrong or empty stops the run."""
    try:
        constant = read_value(spec, value)
    except ValueError as error:
        raise InputError(f"{spec.parameter}: {error}") from None
    if math.isnan(constant):
        text = tr("{name}: {value} is no value. Give {allowed}, or leave the parameter out.")
        raise InputError(text.format(name=spec.parameter, value=quote(value), allowed=spec.allowed))
    return constant


def read_setting(name: str, value: object, limits: tuple[float, float], whole: bool = False) -> float:
    """The value of the numeric parameter `name`, which must lie within its limits."""
    if isinstance(value, (int, float, np.integer, np.floating)):
        number = float(value)
        if limits[0] <= number <= limits[1] and (number.is_integer() or not whole):
            return number
    text = tr("{name} must be a whole number from {low} to {high}, not {value}.")
    text = text if whole else tr("{name} must be a number from {low} to {high}, not {value}.")
    raise InputError(text.format(name=name, low=f"{limits[0]:.10g}", high=f"{limits[1]:.10g}", value=value))


def quote(cell: Any, longest: int = _QUOTED_LENGTH) -> str:
    """A user's text for a note: short, on one line, and without the bar that parts the mechanisms' notes."""
    text = " ".join(str(cell).replace("|", "/").split())
    return f"'{text[:longest]}…'" if len(text) > longest else f"'{text}'"


def name_text(cell: Any) -> str:
    """A name on one line. A whole number is the same name whether its column holds text, integers or decimals."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", " ".join(str(cell).split()))


def _name_code(name: str) -> float:
    """The same for the same name in any letter case. Six bytes fit a float exactly."""
    plain = unicodedata.normalize("NFKC", name).casefold().encode(errors="replace")
    return float(int.from_bytes(hashlib.blake2b(plain, digest_size=6).digest(), "big"))


def _as_floats(cells: Sequence[Any] | np.ndarray, among_commas: bool) -> np.ndarray | None:
    """The quick way, for a column of nothing but numbers and gaps."""
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu":
        return cells.astype(float)
    kinds = set(map(type, cells)) - {type(None)}
    if kinds == {str} and not among_commas and all(_BARE.fullmatch(cell or "") for cell in set(cells)):
        values = np.array([cell or "nan" for cell in cells], float)
        return np.where(values == NODATA_NUMBER, np.nan, values)
    return np.array(cells, float) if kinds <= {float, int} else None


def _in_range(spec: Input, value: Any) -> Any:
    return (value > spec.low if spec.above_low else value >= spec.low) & (value <= spec.high) & (value < math.inf)


def _checked(spec: Input, value: float) -> float:
    if _in_range(spec, value):
        return value
    if spec.unit == "MPa" and value > spec.high:
        text = tr("{name} {value} looks like kPa: give it in MPa ({allowed})")
    elif spec.unit == "kN/m³" and spec.low <= value * GRAVITY <= spec.high:
        text = tr("{name} {value} looks like t/m³: give it in kN/m³ ({allowed})")
    else:
        text = tr("{name} {value} is out of range ({allowed})")
    raise ValueError(text.format(name=spec.name, value=f"{value:g}", allowed=spec.allowed))


def _without_unit(spec: Input, text: str) -> str:
    units = ("°", "degrees", "deg") if spec.unit == "°" else (unicodedata.normalize("NFKC", spec.unit).lower(),)
    for unit in units:
        if unit and text.endswith(unit):
            return text[: -len(unit)].strip()
    return text


def _numbers(text: str, among_commas: bool) -> list[float]:
    """What a text could mean. "2,300" has two readings, and so has "2.300" among decimal commas."""
    readings = [float(text.replace(",", "."))] if _PLAIN.fullmatch(text) else []
    grouped = _GROUPED.fullmatch(text)
    if grouped and (among_commas or not (readings and "." in text)):
        readings.append(float(text.replace(grouped["group"], "").replace(",", ".")))
    return readings


def _choice(spec: Input, text: str, cell: Any) -> float:
    # Braces and quotes come from the multiple-choice widgets of QGIS and QField.
    words = [word.strip("{}[]()'\"").replace("-", "").replace("_", "") for word in _SEPARATORS.split(text)]
    words = [word for word in words if word and word != "and"]
    if not words and text[0] in "{[":
        return math.nan
    if not words or not set(words) <= set(spec.choices) or (len(words) > 1 and not spec.several):
        text = tr("{name} {value} is not {allowed}")
        raise ValueError(text.format(name=spec.name, value=quote(cell), allowed=spec.allowed))
    indices = {spec.choices.index(word) for word in words}
    return float(sum(2**index for index in indices) if spec.several else indices.pop())
