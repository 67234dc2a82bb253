"""Which columns of a table hold the dip, the strike, the dip direction and the dip letter."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...i18n import tr
from ...terrain.geometry.frames import turn
from ..catalogue.bedding import FIT_NOTE
from .errors import InputError
from .orientation_cells import compass_point, read_azimuths, read_strikes
from .orientation_names import DIP, DIP_DIR, EITHER, LETTER, STRIKE, pair_in, role_of
from .tables import Table, is_blank, is_number
from .values import quote

CONVENTION_PARAMETER = "CONVENTION"
ACROSS_WITHIN = 15.0  # degrees that a recorded strike and dip direction may be from a right angle

_Places = dict[str, list[int]]  # of the columns that may have each role


def with_pairs_split(table: Table) -> Table:
    """With two columns for each that holds both angles, such as dip/dipdir, unless the dip has one of its own."""
    if DIP in map(role_of, table.names):
        return table
    names: list[str] = []
    columns: list[Sequence[Any]] = []
    for name, column in zip(table.names, table.columns):
        pair = pair_in(name)
        # Only its sign shows the order in a column whose name does not.
        sign = "[/∠]" if re.search("[/∠]", name) else "∠"
        halves = [[*re.split(sign, "" if is_blank(cell) else str(cell), maxsplit=1), ""] for cell in column if pair]
        if any(len(own) > 2 for own in halves):
            names += pair
            columns += [[own[half].strip() for own in halves] for half in (0, 1)]
        else:
            names.append(name)
            columns.append(column)
    return replace(table, names=names, columns=columns)


def places_of(name: str, table: Table, convention: str) -> dict[str, int]:
    """The place of the column that has each role. `name` is the parameter that gave the table."""
    return (_by_name if table.headed else _by_position)(name, table, convention)


def _by_name(name: str, table: Table, convention: str) -> dict[str, int]:
    standard = [own.lower() for own in table.names]
    if {DIP, DIP_DIR, FIT_NOTE.name} <= set(standard):  # a fitted plane, whatever else its feature had
        return {role: standard.index(role) for role in (DIP, DIP_DIR)}
    roles = [role_of(own) for own in table.names]
    found = {role: [at for at, own in enumerate(roles) if own == role] for role in (DIP, DIP_DIR, STRIKE, LETTER)}
    either = [at for at, role in enumerate(roles) if role == EITHER]
    if not found[DIP] or not (found[DIP_DIR] or found[STRIKE] or either):
        text = tr("{name} needs a column called dip, and one called dip_dir or strike. It has: {names}.")
        raise InputError(text.format(name=name, names=", ".join(map(quote, table.names[:30]))))
    _apply_convention(name, table, found, either, convention)
    if found[STRIKE] and not found[DIP_DIR] and not found[LETTER]:
        _find_the_side(table, found, either)
    for role, places in found.items():
        if len(places) > 1:
            text = tr("{name}: the columns {names} could each be {role}. Rename all but one.")
            names = ", ".join(quote(table.names[at]) for at in places)
            raise InputError(text.format(name=name, names=names, role=role))
    return {role: places[0] for role, places in found.items() if places}


def _apply_convention(name: str, table: Table, found: _Places, either: list[int], convention: str) -> None:
    """Give a column such as azimuth the role that the convention says, which must not contradict a clear name."""
    said = STRIKE if "strike" in convention else DIP_DIR
    named = found[STRIKE] or found[DIP_DIR]
    words = {"name": name, "column": quote(table.names[(named or either)[0]]), "parameter": CONVENTION_PARAMETER}
    if not named and convention == "auto":
        text = tr(
            "{name}: the column {column} could be the strike or the dip direction. Set {parameter} (advanced "
            "parameters) to say which, or rename it to strike or dip_dir."
        )
        raise InputError(text.format(**words))
    if not named:
        found[said] = [at for at in either if not _mostly_letters(table.columns[at])] or either
    elif convention != "auto" and not found[said]:
        text = tr("{name} has the column {column}, but {parameter} says otherwise. Change one of them.")
        raise InputError(text.format(**words))


def _find_the_side(table: Table, found: _Places, either: list[int]) -> None:
    """Under any name, what says the side of a strike must not be passed over in favour of the right-hand rule."""
    beside = [
        at for at in range(len(table.names)) if at == found[DIP][0] + 1 or (at in either and not _has_rake(table))
    ]
    found[LETTER] = [at for at in beside if _mostly_letters(table.columns[at])][:1]
    found[DIP_DIR] = [at for at in either if _lies_across(table.columns[found[STRIKE][0]], table.columns[at])][:1]


def _by_position(name: str, table: Table, convention: str) -> dict[str, int]:
    angles = [at for at, column in enumerate(table.columns) if _mostly(is_number, column)]
    title = tr("The text above its numbers is {line}.").format(line=quote(table.title, 200)) if table.title else ""
    if len(angles) != 2:
        text = tr("{name} has no header that names its columns. Call them dip, and dip_dir or strike.")
        raise InputError(f"{text.format(name=name)} {title}".strip())
    if convention == "auto":
        text = tr(
            "{name} has no header that says whether it holds strikes or dip directions. Set {parameter} (advanced "
            "parameters) to how it is recorded, or add a header such as dip_dir and dip."
        )
        raise InputError(f"{text.format(name=name, parameter=CONVENTION_PARAMETER)} {title}".strip())
    azimuth, dip = reversed(angles) if convention == "dip_dipdir" else angles
    if "strike" not in convention:
        return {DIP: dip, DIP_DIR: azimuth}
    letters = [at for at, column in enumerate(table.columns) if _mostly_letters(column)]
    return {DIP: dip, STRIKE: azimuth, **({LETTER: letters[0]} if letters else {})}


def _has_rake(table: Table) -> bool:
    """Whether a column of directions may belong to a lineation."""
    return any(re.search("rake|pitch", name, re.I) for name in table.names)


def _mostly(test: Callable[[Any], bool], cells: Sequence[Any]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    return 2 * sum(map(test, filled)) >= len(filled) > 0


def _mostly_letters(cells: Sequence[Any]) -> bool:
    return _mostly(lambda cell: compass_point(cell) is not None, cells)


def _lies_across(strikes: Sequence[Any], cells: Sequence[Any]) -> bool:
    angle = np.abs(turn(read_strikes(strikes)[0].values, read_azimuths(DIP_DIR, cells).values))
    return _mostly(lambda value: abs(value - 90) <= ACROSS_WITHIN, angle.tolist())
