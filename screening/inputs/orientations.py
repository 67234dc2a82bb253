"""Dip and dip direction from a table, in the ways that geologists record them."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...kernels.orientation import wrapped
from ...terrain.geometry.frames import turn
from ..catalogue import inputs
from ..catalogue.bedding import FIT_NOTE
from ..catalogue.columns import Input
from .errors import InputError
from .orientation_names import DIP, DIP_DIR, EITHER, LETTER, STRIKE, is_known, role_of
from .tables import Table, from_cells, is_blank, is_number, read_text
from .values import Reading, quote, read_cells, read_value

# In the order of the enum parameter. The order of the columns matters only in a table without a header.
CONVENTIONS = {
    "auto": N_("As the column names say"),
    "dipdir_dip": N_("Dip direction, dip"),
    "dip_dipdir": N_("Dip, dip direction"),
    "strike_dip": N_("Strike, dip (right-hand rule: dipping to the right)"),
    "left_strike_dip": N_("Strike, dip (dipping to the left)"),
}
CONVENTION_PARAMETER = "CONVENTION"

LETTER_WITHIN = 80.0  # degrees from a dip direction: a letter that is further off points along the strike
ACROSS_WITHIN = 15.0  # degrees that a recorded strike and dip direction may be from a right angle
_MANY_STRIKES = 10  # so many that all lie under 180° were probably not taken by the right-hand rule
_NAMED_ROWS = 10
_COMPASS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
_QUADRANT = re.compile(r"([NS])\s*(\d[\d.,]*)\s*°?\s*([EW]?)")
_CARDINAL_STRIKES = {"N": 0.0, "NS": 0.0, "S": 180.0, "E": 90.0, "EW": 90.0, "W": 270.0}
_WITH_LETTER = re.compile(r"(\d[\d.,]*)\s*°?[\s/]*([A-Z][A-Z .-]*)")
_SPECS = {DIP: inputs.DIP, DIP_DIR: inputs.DIP_DIR, STRIKE: replace(inputs.DIP_DIR, name=STRIKE)}


@dataclass(frozen=True)
class Orientations:
    """One plane per row of the table, in degrees; NaN for a row that is empty or wrong."""

    dip: np.ndarray
    dip_dir: np.ndarray
    info: list[str]
    warnings: list[str]

    @property
    def valid(self) -> np.ndarray:
        return ~np.isnan(self.dip)


def table_of(name: str, source: str | os.PathLike | Mapping[str, Sequence[Any]]) -> Table:
    """From the path of a text file, or from cells by column name. `name` is the parameter that gave it."""
    return from_cells(source, is_known) if isinstance(source, Mapping) else read_text(name, source, is_known)


def read_orientations(name: str, table: Table, convention: str | int = "auto") -> Orientations:
    """`convention` is a key of `CONVENTIONS` or its index. Raises InputError where the table leaves any doubt."""
    convention = dict(enumerate(CONVENTIONS)).get(convention, convention)  # type: ignore[arg-type]
    if convention not in CONVENTIONS:
        text = tr("{name} must be one of {choices}.")
        raise InputError(text.format(name=CONVENTION_PARAMETER, choices=", ".join(CONVENTIONS)))
    if not len(table.rows) and not table.title:
        raise InputError(tr("{name} has no rows.").format(name=name))
    places = (_by_name if table.headed else _by_position)(name, table, str(convention))
    cells = {role: table.columns[at] for role, at in places.items()}
    blank = [None] * len(table.rows)

    dip, letter = _dips(cells[DIP])
    problems = dict(dip.problems)
    direction = _azimuths(DIP_DIR, cells.get(DIP_DIR, blank))
    strike, two_ended = _strikes(cells.get(STRIKE, blank))
    if STRIKE in cells:
        problems = {**_take_letters(letter, direction, cells.get(DIP_DIR, blank), cells.get(LETTER)), **problems}
    problems = {**direction.problems, **problems}
    problems.update({row: text for row, text in strike.problems.items() if np.isnan(direction.values[row])})

    by_rule = convention != "auto" or np.isnan(letter).all()
    ruled = np.isnan(letter) & np.isnan(direction.values) & ~np.isnan(strike.values) & by_rule
    ruled &= ~two_ended | (convention != "auto")
    right = strike.values + (-90 if convention == "left_strike_dip" else 90)
    off = np.abs(turn(right, letter))
    sided = np.select([off < LETTER_WITHIN, off > 180 - LETTER_WITHIN], [right, right + 180], np.nan)
    sided = np.where(ruled | ((dip.values == 90) & np.isnan(sided)), right, sided)
    dip_dir = wrapped(np.where(np.isnan(direction.values), sided, direction.values))
    dip_dir[(dip.values == 0) & np.isnan(dip_dir)] = 0

    no_azimuth = np.isnan(strike.values) & np.isnan(direction.values)
    askew = np.abs(np.abs(turn(strike.values, direction.values)) - 90) > ACROSS_WITHIN
    for rows, text in (
        (np.isnan(dip.values) & ~no_azimuth, tr("the dip is empty")),
        (np.isnan(dip_dir) & ~np.isnan(dip.values) & no_azimuth, tr("the strike or dip direction is empty")),
        (np.isnan(dip_dir) & ~no_azimuth & np.isnan(letter), tr("the strike needs a dip letter")),
        (np.isnan(dip_dir) & ~no_azimuth, tr("the dip letter points along the strike")),
        (askew & (dip.values > 0), tr("the dip direction is not across the strike")),
    ):
        problems = {**dict.fromkeys(np.flatnonzero(rows).tolist(), text), **problems}
    problems.update(table.problems)
    valid = ~np.isnan(dip.values + dip_dir)
    valid[list(problems)] = False

    warnings = [left_out(name, table, problems)] if problems else []
    if not valid.any():
        raise InputError(" ".join([tr("{name} has no usable orientation.").format(name=name), *warnings]))
    _refuse_swapped(name, cells[DIP], np.fmax(direction.values, strike.values), table.headed)
    info = [_account(name, table, places, valid, ruled, str(convention))]
    if convention == "auto" and (ruled & valid).sum() >= _MANY_STRIKES and strike.values[ruled].max() <= 180:
        text = tr("{name}: no strike is over 180°. If they do not follow the right-hand rule, add dip letters.")
        warnings.append(text.format(name=name))
    return Orientations(np.where(valid, dip.values, np.nan), np.where(valid, dip_dir, np.nan), info, warnings)


def left_out(name: str, table: Table, problems: Mapping[int, str]) -> str:
    """A warning that counts some rows, and names the first of them."""
    named = [
        tr("row {row}: {problem}").format(row=table.rows[row] + 1, problem=problems[row])
        for row in sorted(problems)[:_NAMED_ROWS]
    ]
    text = tr("{name}: {count} of {total} rows left out ({rows}).")
    rows = "; ".join(named + ["…"] * (len(problems) > _NAMED_ROWS))
    return text.format(name=name, count=len(problems), total=len(table.rows), rows=rows)


def _by_name(name: str, table: Table, convention: str) -> dict[str, int]:
    """The place of the column that has each role."""
    roles = [role_of(own) for own in table.names]
    standard = [own.lower() for own in table.names]
    if {DIP, DIP_DIR, FIT_NOTE.name} <= set(standard):  # a fitted plane, whatever else its feature had
        return {role: standard.index(role) for role in (DIP, DIP_DIR)}
    found = {role: [at for at, own in enumerate(roles) if own == role] for role in (DIP, DIP_DIR, STRIKE, LETTER)}
    either = [at for at, role in enumerate(roles) if role == EITHER]
    said = STRIKE if "strike" in convention else DIP_DIR
    if not found[DIP] or not (found[DIP_DIR] or found[STRIKE] or either):
        text = tr("{name} needs a column called dip, and one called dip_dir or strike. It has: {names}.")
        raise InputError(text.format(name=name, names=", ".join(map(quote, table.names[:30]))))
    if not found[DIP_DIR] and not found[STRIKE]:
        if convention == "auto":
            text = tr(
                "{name}: the column {column} could be the strike or the dip direction. Set {parameter} (advanced "
                "parameters) to say which, or rename it to strike or dip_dir."
            )
            raise InputError(
                text.format(name=name, column=quote(table.names[either[0]]), parameter=CONVENTION_PARAMETER)
            )
        found[said] = [at for at in either if not _mostly_letters(table.columns[at])] or either
    elif convention != "auto" and not found[said]:
        text = tr("{name} has the column {column}, but {parameter} says otherwise. Change one of them.")
        column = quote(table.names[(found[STRIKE] or found[DIP_DIR])[0]])
        raise InputError(text.format(name=name, column=column, parameter=CONVENTION_PARAMETER))

    if found[STRIKE] and not found[DIP_DIR] and not found[LETTER]:
        # Under any name, what says the side must not be passed over in favour of the right-hand rule.
        beside = [at for at in range(len(roles)) if at == found[DIP][0] + 1 or (at in either and not _has_rake(table))]
        found[LETTER] = [at for at in beside if _mostly_letters(table.columns[at])][:1]
        found[DIP_DIR] = [at for at in either if _lies_across(table.columns[found[STRIKE][0]], table.columns[at])][:1]
    for role, places in found.items():
        if len(places) > 1:
            text = tr("{name}: the columns {names} could each be {role}. Rename all but one.")
            raise InputError(
                text.format(name=name, names=", ".join(quote(table.names[at]) for at in places), role=role)
            )
    return {role: places[0] for role, places in found.items() if places}


def _by_position(name: str, table: Table, convention: str) -> dict[str, int]:
    angles = [at for at, column in enumerate(table.columns) if _mostly(is_number, column)]
    if len(angles) != 2:
        text = tr("{name} has no header that names its columns. Call them dip, and dip_dir or strike.")
        found = tr("Its last line of text is {line}.").format(line=quote(table.title)) if table.title else ""
        raise InputError(f"{text.format(name=name)} {found}".strip())
    if convention == "auto":
        text = tr(
            "{name} has no header that says whether it holds strikes or dip directions. Set {parameter} (advanced "
            "parameters) to how it is recorded, or add a header such as dip_dir and dip."
        )
        raise InputError(text.format(name=name, parameter=CONVENTION_PARAMETER))
    azimuth, dip = reversed(angles) if convention == "dip_dipdir" else angles
    if "strike" not in convention:
        return {DIP: dip, DIP_DIR: azimuth}
    letters = [at for at, column in enumerate(table.columns) if _mostly_letters(column)]
    return {DIP: dip, STRIKE: azimuth, **({LETTER: letters[0]} if letters else {})}


def _has_rake(table: Table) -> bool:
    """Whether a column of directions may belong to a lineation."""
    return any(re.search("rake|pitch", name, re.I) for name in table.names)


def _mostly(test: Any, cells: Sequence[Any]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    return 2 * sum(map(test, filled)) >= len(filled) > 0


def _mostly_letters(cells: Sequence[Any]) -> bool:
    return _mostly(lambda cell: _letter(cell) is not None, cells)


def _lies_across(strikes: Sequence[Any], cells: Sequence[Any]) -> bool:
    angle = np.abs(turn(_strikes(strikes)[0].values, _azimuths(DIP_DIR, cells).values))
    return _mostly(lambda value: abs(value - 90) <= ACROSS_WITHIN, angle.tolist())


def _plain(cell: Any) -> str:
    return unicodedata.normalize("NFKC", re.sub("[º˚]", "°", str(cell))).upper().strip()


def _letter(cell: Any) -> float | None:
    """The azimuth of a compass point such as SE or south-east."""
    text = re.sub(r"(?<=N)ORTH|(?<=E)AST|(?<=S)OUTH|(?<=W)EST|[ .-]", "", _plain(cell))
    return _COMPASS.index(text) * 22.5 if text in _COMPASS else None


def _number(spec: Input, text: str) -> float | None:
    try:
        return read_value(spec, text)
    except ValueError:
        return None


def _dips(cells: Sequence[Any]) -> tuple[Reading, np.ndarray]:
    """The dips, and the azimuths of the letters in those written as 45SE."""
    reading, letters = read_cells(_SPECS[DIP], cells), np.full(len(cells), np.nan)
    for row in list(reading.problems):
        match = _WITH_LETTER.fullmatch(_plain(cells[row]))
        dip, letter = (_number(_SPECS[DIP], match[1]), _letter(match[2])) if match else (None, None)
        if dip is not None and letter is not None:
            reading.values[row], letters[row] = dip, letter
            del reading.problems[row]
    return reading, letters


def _azimuths(role: str, cells: Sequence[Any]) -> Reading:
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


def _strikes(cells: Sequence[Any]) -> tuple[Reading, np.ndarray]:
    """The strikes, and which are written with letters: those name a line, not one of its ends."""
    reading, two_ended = _azimuths(STRIKE, cells), np.zeros(len(cells), bool)
    for row, cell in enumerate(cells):
        if isinstance(cell, str) and cell.lstrip()[:1].isalpha():
            two_ended[row] = True
            cardinal = _CARDINAL_STRIKES.get(re.sub("[ –-]", "", _plain(cell)))
            if cardinal is not None:
                reading.values[row] = cardinal
                del reading.problems[row]
    return reading, two_ended


def _take_letters(
    letters: np.ndarray, direction: Reading, directions: Sequence[Any], own: Sequence[Any] | None
) -> dict[int, str]:
    """Add the letters in the dip direction's column and in their own. Returns the rows where that has other text."""
    for row in list(direction.problems):
        if (letter := _letter(directions[row])) is not None:
            letters[row] = letter
            del direction.problems[row]
    problems = {}
    for row, cell in enumerate(() if own is None else own):
        if (letter := _letter(cell)) is not None:
            letters[row] = letter
        elif not np.isnan(_number(_SPECS[DIP], cell) or 0.0):
            problems[row] = tr("the dip letter {value} is not a compass point").format(value=quote(cell))
    return problems


def _refuse_swapped(name: str, dips: Sequence[Any], azimuths: np.ndarray, headed: bool) -> None:
    """With the columns swapped, the planes that dip towards 0° to 90° would pass for good rows."""
    too_steep = int((read_cells(_SPECS[DIP_DIR], dips).values > 90).sum())
    if too_steep > (1 if headed else 0) and not (azimuths > 90).any():
        text = tr(
            "{name}: {count} dips are over 90° and no direction is, so the two columns look swapped. Check the header "
            "and {parameter}."
        )
        raise InputError(text.format(name=name, count=too_steep, parameter=CONVENTION_PARAMETER))


def _account(
    name: str, table: Table, places: Mapping[str, int], valid: np.ndarray, ruled: np.ndarray, convention: str
) -> str:
    used = ", ".join(f"{role} = {quote(table.names[at]) if table.names[at] else at + 1}" for role, at in places.items())
    text = tr("{name}: {count} planes from {total} rows, with the columns {used}.")
    lines = [text.format(name=name, count=int(valid.sum()), total=len(valid), used=used)]
    if (ruled & valid).any():
        left = convention == "left_strike_dip"
        text = tr("{count} dip to the left of their strike.") if left else tr("{count} follow the right-hand rule.")
        lines.append(text.format(count=int((ruled & valid).sum())))
    return " ".join(lines)
