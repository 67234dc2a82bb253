"""Dip and dip direction from a table, in the ways that geologists record them."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...kernels.orientation import wrapped
from ...terrain.geometry.frames import turn
from .errors import InputError
from .orientation_cells import read_azimuths, read_dips, read_strikes, take_letters
from .orientation_columns import ACROSS_WITHIN, CONVENTION_PARAMETER, places_of, with_pairs_split
from .orientation_names import DIP, DIP_DIR, LETTER, STRIKE, angles_in
from .tables import Table, from_cells, read_text
from .values import quote

# In the order of the enum parameter. The order of the columns matters only in a table without a header.
CONVENTIONS = {
    "auto": N_("As the column names say"),
    "dipdir_dip": N_("Dip direction, dip"),
    "dip_dipdir": N_("Dip, dip direction"),
    "strike_dip": N_("Strike, dip (right-hand rule: dipping to the right)"),
    "left_strike_dip": N_("Strike, dip (dipping to the left)"),
}

LETTER_WITHIN = 80.0  # degrees from a dip direction: a letter that is further off points along the strike
_MANY_STRIKES = 10  # so many that all lie under 180° were probably not taken by the right-hand rule
_NAMED_ROWS = 10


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
    table = from_cells(source, angles_in) if isinstance(source, Mapping) else read_text(name, source, angles_in)
    return with_pairs_split(table)


def read_orientations(name: str, table: Table, convention: str | int = "auto") -> Orientations:
    """`convention` is a key of `CONVENTIONS` or its index. Raises InputError where the table leaves any doubt."""
    convention = _key_of(convention)
    if not len(table.rows) and not table.title:
        raise InputError(tr("{name} has no rows.").format(name=name))
    places = places_of(name, table, convention)
    cells = {role: table.columns[at] for role, at in places.items()}
    recorded = _Recorded.read(cells)
    by_rule = recorded.follow_a_rule(convention)
    dip_dir = recorded.dip_directions(by_rule, convention)

    problems = {**recorded.contradictions(dip_dir), **recorded.problems, **table.problems}
    valid = ~np.isnan(recorded.dip + dip_dir)
    valid[list(problems)] = False
    warnings = [left_out(name, table, problems)] if problems else []
    if not valid.any():
        raise InputError(" ".join([tr("{name} has no usable orientation.").format(name=name), *warnings]))
    _refuse_swapped(name, cells[DIP], np.fmax(recorded.direction, recorded.strike), table.headed)
    if convention == "auto" and (by_rule & valid).sum() >= _MANY_STRIKES and recorded.strike[by_rule].max() <= 180:
        text = tr("{name}: no strike is over 180°. If they do not follow the right-hand rule, add dip letters.")
        warnings.append(text.format(name=name))
    info = [_account(name, table, places, valid, by_rule, convention)]
    return Orientations(np.where(valid, recorded.dip, np.nan), np.where(valid, dip_dir, np.nan), info, warnings)


def left_out(name: str, table: Table, problems: Mapping[int, str]) -> str:
    """A warning that counts some rows, and names the first of them."""
    named = [
        tr("row {row}: {problem}").format(row=table.rows[row] + 1, problem=problems[row])
        for row in sorted(problems)[:_NAMED_ROWS]
    ]
    text = tr("{name}: {count} of {total} rows left out ({rows}).")
    rows = "; ".join(named + ["…"] * (len(problems) > _NAMED_ROWS))
    return text.format(name=name, count=len(problems), total=len(table.rows), rows=rows)


@dataclass(frozen=True)
class _Recorded:
    """What each row says, in degrees; NaN for what it does not."""

    dip: np.ndarray
    direction: np.ndarray
    strike: np.ndarray
    letter: np.ndarray  # the azimuth of its dip letter
    two_ended: np.ndarray  # its strike names a line, as N40E does, and not one of its ends
    problems: dict[int, str]  # cells that could not be read

    @classmethod
    def read(cls, cells: Mapping[str, Sequence[Any]]) -> _Recorded:
        """From the columns by their roles."""
        blank = [None] * len(cells[DIP])
        dip, letter = read_dips(cells[DIP])
        direction = read_azimuths(DIP_DIR, cells.get(DIP_DIR, blank))
        strike, two_ended = read_strikes(cells.get(STRIKE, blank))
        of_letters = {}
        if STRIKE in cells:
            of_letters = take_letters(letter, direction, cells.get(DIP_DIR, blank), cells.get(LETTER))
        of_strikes = {row: text for row, text in strike.problems.items() if np.isnan(direction.values[row])}
        problems = {**direction.problems, **of_letters, **dip.problems, **of_strikes}
        return cls(dip.values, direction.values, strike.values, letter, two_ended, problems)

    def follow_a_rule(self, convention: str) -> np.ndarray:
        """The rows whose side comes from a hand rule. Unless one is chosen, no table with dip letters follows one."""
        strike_alone = np.isnan(self.letter) & np.isnan(self.direction) & ~np.isnan(self.strike)
        return strike_alone if convention != "auto" else strike_alone & ~self.two_ended & np.isnan(self.letter).all()

    def dip_directions(self, by_rule: np.ndarray, convention: str) -> np.ndarray:
        """As recorded, or else across the strike: towards the letter, or by the rule. A level plane gets 0."""
        ruled = self.strike + (-90 if convention == "left_strike_dip" else 90)
        off = np.abs(turn(ruled, self.letter))
        lettered = np.select([off < LETTER_WITHIN, off > 180 - LETTER_WITHIN], [ruled, ruled + 180], np.nan)
        across = np.where(by_rule | ((self.dip == 90) & np.isnan(lettered)), ruled, lettered)
        dip_dir = wrapped(np.where(np.isnan(self.direction), across, self.direction))
        return np.where((self.dip == 0) & np.isnan(dip_dir), 0.0, dip_dir)

    def contradictions(self, dip_dir: np.ndarray) -> dict[int, str]:
        """The rows whose cells make no plane together, each with the first reason."""
        has_dip, has_azimuth = ~np.isnan(self.dip), ~np.isnan(self.strike) | ~np.isnan(self.direction)
        askew = np.abs(np.abs(turn(self.strike, self.direction)) - 90) > ACROSS_WITHIN
        problems: dict[int, str] = {}
        for rows, text in (
            (~has_dip & has_azimuth, tr("the dip is empty")),
            (np.isnan(dip_dir) & has_dip & ~has_azimuth, tr("the strike or dip direction is empty")),
            (np.isnan(dip_dir) & has_azimuth & np.isnan(self.letter), tr("the strike needs a dip letter")),
            (np.isnan(dip_dir) & has_azimuth, tr("the dip letter points along the strike")),
            (askew & (self.dip > 0), tr("the dip direction is not across the strike")),
        ):
            problems = {**dict.fromkeys(np.flatnonzero(rows).tolist(), text), **problems}
        return problems


def _key_of(convention: str | int) -> str:
    key = dict(enumerate(CONVENTIONS)).get(convention, convention)  # type: ignore[arg-type]
    if key not in CONVENTIONS:
        text = tr("{name} must be one of {choices}.")
        raise InputError(text.format(name=CONVENTION_PARAMETER, choices=", ".join(CONVENTIONS)))
    return str(key)


def _refuse_swapped(name: str, dips: Sequence[Any], azimuths: np.ndarray, headed: bool) -> None:
    """With the columns swapped, the planes that dip towards 0° to 90° would pass for good rows."""
    too_steep = int((read_azimuths(DIP_DIR, dips).values > 90).sum())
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
