"""The units that a column's name may state, and what each is in an input's own unit."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from ..catalogue.columns import Input

METRES_PER_FOOT = 0.3048
GRAVITY = 9.80665  # m/s², which turns a density into a unit weight

# The units of one quantity, each with its size and its other spellings. Letter case and separators do not count.
# fmt: off
LENGTHS = {
    "m": (1, "metre metres meter meters 米"), "dm": (0.1, "decimetre decimetres decimeter decimeters 分米"),
    "cm": (0.01, "centimetre centimetres centimeter centimeters 厘米"),
    "mm": (0.001, "millimetre millimetres millimeter millimeters 毫米"),
    "km": (1000, "kilometre kilometres kilometer kilometers 千米 公里"),
    "ft": (METRES_PER_FOOT, "foot feet 英尺"), "inch": (0.0254, "inches"),
}
_QUANTITIES: tuple[dict[str, tuple[float, str]], ...] = (
    LENGTHS,
    {"°": (1, "degree degrees degs °N 度"), "rad": (180 / math.pi, "radian radians 弧度"), "gon": (0.9, "")},
    {
        "Pa": (0.001, "N/m2"), "kPa": (1, "kN/m2 千帕"), "MPa": (1000, "MN/m2 N/mm2 兆帕"), "GPa": (1e6, ""),
        "bar": (100, ""), "t/m²": (GRAVITY, "tf/m2"), "kg/cm²": (10 * GRAVITY, "kgf/cm2"),
        "psf": (0.04788026, "lb/ft2"), "ksf": (47.88026, ""), "psi": (6.894757, ""), "ksi": (6894.757, ""),
    },
    {
        "kN/m³": (1, "kNm-3"), "N/m³": (0.001, ""), "MN/m³": (1000, ""), "pcf": (0.1570875, "lb/ft3"),
        "t/m³": (GRAVITY, "tf/m3 Mg/m3 g/cm3 g/cc kg/dm3"), "kg/m³": (GRAVITY / 1000, ""),
    },
    {"kPa/m": (1, "kN/m3"), "MPa/m": (1000, ""), "psf/ft": (0.1570875, "")},
    {
        "mm/year": (1, "mm/yr mm/y mm/a mm/年"), "cm/year": (10, "cm/yr cm/y cm/a cm/年"),
        "m/year": (1000, "m/yr m/y m/a m/年"),
    },
    {"J": (0.001, ""), "kJ": (1, "千焦"), "MJ": (1000, "")},
    {"kg": (1, ""), "t": (1000, "tonne tonnes 吨")},
    {"m³": (1, "立方米"), "ft³": (METRES_PER_FOOT**3, ""), "yd³": (27 * METRES_PER_FOOT**3, "")},
    {"km/h": (1, "kph"), "m/s": (3.6, ""), "mph": (1.609344, "")},
)
# fmt: on
_SHARES = {"": (1, "g"), "%": (0.01, "percent")}  # an acceleration in g is a share too
_RANGE = re.compile(r"[(\[]\s*0+\W+\d+\W*[)\]]")  # as in Dip (0-90)
_WORD = re.compile(r"[\u3400-\u9fff]+|[^\W_\u3400-\u9fff]+")


@dataclass(frozen=True)
class Unit:
    symbol: str
    factor: float  # how many of the input's own unit it is


@lru_cache(maxsize=4096)
def words_of(name: str) -> tuple[str, ...]:
    """The words of a name, without letter case, accents and punctuation: `dipDir (°)` is dip, dir and deg."""
    text = unicodedata.normalize("NFKD", re.sub("[º˚]", "°", name))
    text = _RANGE.sub(" ", "".join(letter for letter in text if not unicodedata.combining(letter)))
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold()
    # Without its brackets, in is no unit: it ends the name of a user's column that made way for a result.
    text = re.sub(r"[(\[]in[)\]]", " inch", text).replace("°", " deg ").replace("%", " pct ")
    return tuple(_WORD.findall(text))


@lru_cache(maxsize=4096)
def plain_name(name: str) -> str:
    return "".join(words_of(name))


def is_unit(text: str) -> bool:
    """Whether a text is nothing but a unit, or the dash or the brackets that stand for none."""
    known = (plain_name(text) in _units_of(next(iter(units)), False) for units in _QUANTITIES)
    return plain_name(text) in ("", "pct", "g") or any(known)


def split_unit(name: str, spec: Input) -> tuple[str, Unit | None]:
    """The plain name without a unit at its end that fits the input, and that unit."""
    words, units = words_of(name), _units_of(spec.unit, spec.high <= 1)
    for at in range(len(words)):
        if unit := units.get("".join(words[at:])):
            return "".join(words[: at - 1] if at and words[at - 1] == "in" else words[:at]), unit
    return "".join(words), None


@cache
def _units_of(own: str, is_share: bool) -> dict[str, Unit]:
    """The units that can be converted to `own`, by each of their plain spellings."""
    quantity = next((units for units in _QUANTITIES if own in units), {own: (1, "")})
    quantity = _SHARES if is_share and not own else quantity
    return {
        plain_name(spelling): Unit(symbol, size / quantity[own][0])
        for symbol, (size, others) in quantity.items()
        for spelling in (symbol, *others.split())
        if spelling
    }
