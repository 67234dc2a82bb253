"""Finds the inputs among the columns of any layer or table, under the names that people give them.

To read a supporting layer, declare its columns as `Input`s and call `read_columns`. Pass on its `info` and `warnings`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

from ...i18n import tr
from ..catalogue.columns import Input
from ..catalogue.results import USED
from .errors import InputError
from .units import Unit, plain_name, split_unit, words_of
from .values import Reading, has_decimal_commas, quote, read_cells

SHAPEFILE_NAME = 10  # characters
_ALIKE = 0.85  # share of letters in common: one slip in a name of seven letters or more
_SHORTEST_PART = 3  # letters of a name that is still telling inside a longer one; mi and cu are not
_SYMBOL = re.compile("[a-z]|phi|beta|gamma|[α-ω][a-z]?")  # doubtful alone, but not in Cohesion c (kPa)
_GARBLED = re.compile("\ufffd|[\xa1-\xff]{4}")  # as Chinese is when it is read in another code page
_CHINESE = re.compile(r"[\u3400-\u9fff]")


@dataclass
class Matches:
    """What the names of one layer's columns say. All are by the inputs' names."""

    layer: str  # the parameter that gave it
    columns: dict[str, str] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)  # of the columns that have to be converted
    readings: dict[str, Reading] = field(default_factory=dict)  # filled in by `read_columns`
    info: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def add(self, spec: Input, column: str) -> None:
        """Take an input from a column, in the unit that its name states."""
        self.columns[spec.name] = column
        unit = split_unit(column, spec)[1] if plain_name(column) != plain_name(spec.name) else None
        names = {"layer": self.layer, "column": quote(column), "name": spec.name}
        if unit is not None and unit.factor != 1:
            self.units[spec.name] = unit
            text = tr("{layer}: the column {column} is read as {name}, taking 1 {unit} as {value}.")
            self.info.append(text.format(unit=unit.symbol, value=spec.with_unit(unit.factor), **names))
        elif column.lower() != spec.name:
            self.info.append(tr("{layer}: the column {column} is read as {name}.").format(**names))


def read_columns(
    layer: str, cells: Mapping[str, Sequence[Any]], specs: Iterable[Input], known: Iterable[str] = ()
) -> Matches:
    """The inputs that a whole layer has, as `readings` in their own units. `cells` are by column name."""
    specs = list(specs)
    found = match_columns(layer, list(cells), specs, known)
    commas = has_decimal_commas(cells[column] for column in found.columns.values())
    for spec in (spec for spec in specs if spec.name in found.columns):
        found.readings[spec.name] = read_cells(
            spec, cells[found.columns[spec.name]], found.units.get(spec.name), commas
        )
    return found


def match_columns(layer: str, names: Sequence[str], specs: Iterable[Input], known: Iterable[str] = ()) -> Matches:
    """Each input's column, and a warning for each column that looks like an input and is not read.

    `known` are names that mean something else, such as other algorithms' inputs and fields that a parameter names.
    """
    specs, found = list(specs), Matches(layer)
    standard = {spec.name: find_column(names, spec.name) for spec in specs}
    others = [*known, *(column.name for column in USED)]
    taken = {*standard.values(), *others, *(name for other in others for name in _spelt_as(names, other))}
    free = [name for name in names if name not in taken]
    for spec in specs:
        column = standard[spec.name] or _by_other_name(layer, free, spec)
        if column is not None:
            found.add(spec, column)
            free = [name for name in free if name != column]
    found.warnings = [text for name in free if (text := _unread_warning(found, name, specs))]
    return found


def find_column(names: Sequence[str], wanted: str) -> str | None:
    """The column with a standard name: in any letter case, or cut to a shapefile's ten characters."""
    matches = _spelt_as(names, wanted)
    if len(matches) > 1:
        text = tr("The columns {names} could each be {name}. Rename one, or name the right one in the parameter.")
        raise InputError(text.format(names=", ".join(matches), name=wanted))
    return matches[0] if matches else None


def named_column(names: Sequence[str], given: str) -> str | None:
    """The column that a user names in a parameter: as it is spelt, or else in another letter case."""
    return given if given in names else next((name for name in names if name.lower() == str(given).lower()), None)


def is_name_of(spec: Input, name: str) -> bool:
    """Whether a column of this name would be read as the input."""
    return bool(_spelt_as([name], spec.name)) or _closeness(spec, name) > 0


def _spelt_as(names: Sequence[str], wanted: str) -> list[str]:
    if wanted in names:
        return [wanted]
    spellings = [wanted]
    # Cut between two words, as face_angle_sd would be, it is the name of another column.
    if len(wanted) > SHAPEFILE_NAME and wanted[SHAPEFILE_NAME] != "_":
        spellings.append(wanted[:SHAPEFILE_NAME])
    for spelling in spellings:
        matches = [name for name in names if re.sub(r"[ -]", "_", name.strip("\ufeff \t").lower()) == spelling]
        if matches:
            return matches
    return []


def _by_other_name(layer: str, names: Sequence[str], spec: Input) -> str | None:
    closeness = {name: _closeness(spec, name) for name in names}
    closest = max(closeness.values(), default=0)
    matches = [name for name in names if closeness[name] == closest > 0]
    if len(matches) > 1:
        text = tr("{name}: the columns {names} could each be {role}. Rename all but one.")
        raise InputError(text.format(name=layer, names=", ".join(map(quote, matches)), role=spec.name))
    return matches[0] if matches else None


def _closeness(spec: Input, name: str) -> int:
    """2 for the input's own name, 1 for a synonym or a name with its symbol, else 0. Each may have a unit."""
    if len(name) == SHAPEFILE_NAME and name[-1] in "_ ([":  # a shapefile has cut off the rest, which may be a unit
        return 0
    stem, unit = split_unit(name, spec)
    stems = {stem, plain_name(name)}
    if plain_name(spec.name) in stems:
        return 2
    synonyms = [plain_name(own) for own in (*spec.other_names, *(spec.synonyms_with_unit if unit else ()))]
    symbols = [plain_name(own) for own in (*spec.lookalikes, *spec.synonyms_with_unit) if _SYMBOL.fullmatch(own)]
    with_symbols = [own + symbol for own in (plain_name(spec.name), *synonyms) for symbol in symbols]
    return int(not stems.isdisjoint([*synonyms, *with_symbols]))


def _unread_warning(found: Matches, name: str, specs: Sequence[Input]) -> str:
    names = {"layer": found.layer, "column": quote(name)}
    for spec in specs:
        if spec.name in found.columns and _closeness(spec, name):
            text = tr("{layer}: the column {column} is not read, as {name} comes from the column {other}.")
            return text.format(name=spec.name, other=quote(found.columns[spec.name]), **names)
    if _GARBLED.search(name):
        text = tr("{layer}: the name of the column {column} is garbled, so it is not read. Set the layer's encoding.")
        return text.format(**names)
    alike = [spec.name for spec in specs if spec.name not in found.columns and _looks_like(spec, name)]
    text = tr("{layer}: the column {column} is not read, but looks like {names}. If it is, give it that name.")
    return text.format(names=" / ".join(alike), **names) if alike else ""


def _looks_like(spec: Input, name: str) -> bool:
    """A symbol for the input, one of its names with more words or with a slip, or the start of one."""
    stems = {plain_name(name), split_unit(name, spec)[0], plain_name(re.sub(r"[(\[（].*", "", name))}
    own = [plain_name(each) for each in (spec.name, *spec.other_names)]
    if not stems.isdisjoint([*own, *map(plain_name, (*spec.lookalikes, *spec.synonyms_with_unit))]):
        return True
    words, whole = words_of(name), plain_name(name)
    parts = {"".join(words[first:last]) for last in range(len(words) + 1) for first in range(last)}
    return any(
        (each in whole if _CHINESE.match(each) else len(each) >= _SHORTEST_PART and each in parts)
        or (len(name) == SHAPEFILE_NAME and len(whole) > SHAPEFILE_NAME - 3 and each.startswith(whole))
        or any(_has_a_slip(stem, each) for stem in stems)
        for each in own
        if each
    )


def _has_a_slip(typed: str, name: str) -> bool:
    may_be = typed[:1] == name[:1] and abs(len(typed) - len(name)) <= 2
    return may_be and SequenceMatcher(None, typed, name).ratio() >= _ALIKE
