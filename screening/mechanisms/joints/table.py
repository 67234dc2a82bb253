"""Reads JOINT_SETS: a table of sets, or of compass readings to be grouped into sets, by domain."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import combinations, count

import numpy as np

from ....i18n import tr
from ....kernels.joint_sets import MOST_SETS, STRAY, group, mean_plane
from ...catalogue.columns import Input
from ...inputs.column_names import match_columns
from ...inputs.errors import InputError
from ...inputs.orientation_names import role_of
from ...inputs.orientations import read_orientations
from ...inputs.tables import Table, is_blank
from ...inputs.units import plain_name, words_of
from ...inputs.values import Reading, has_decimal_commas, name_text, quote, read_cells
from .columns import JT_C, JT_DOMAIN, JT_PERSIST, JT_PHI, JT_SCATTER, JT_SPACE, JT_TENS, OF_A_SET

MOST_UNUSED = 0.25  # of a domain's readings. With more in no set, the sets do not describe the rock.
LOOSE = 30.0  # degrees of scatter beyond which readings are hardly one set
_ALIKE = 0.85  # share of letters that two spellings of a domain have in common
_MOST_COMPARED = 200  # domains, as their pairs take time
_ANGLE = re.compile(r"[\d.,]+\W*[NESW]{0,3}")

_SET = Input(
    "jt_set", "Joint set", kind=str,
    synonyms=("set", "set id", "set no", "set number", "set name", "family", "joint family", "节理组", "组号", "组别"),
    lookalikes=("group", "cluster"),
)  # fmt: skip
_LABEL = Input("name", "Name", kind=str)  # of a row. It groups nothing, since every reading may have its own.
# In a table of joints, the short names can mean nothing else.
_SHORT_NAMES = {
    JT_PHI: ("friction", "friction angle", "phi", "φ", "摩擦角", "内摩擦角", "结构面摩擦角", "结构面内摩擦角"),
    JT_C: ("cohesion", "黏聚力", "粘聚力", "结构面黏聚力", "结构面粘聚力"),
    JT_TENS: ("tensile strength", "抗拉强度"),
    JT_SPACE: ("spacing", "间距", "结构面间距"),
    JT_PERSIST: ("persistence", "延伸长度"),
    JT_SCATTER: ("scatter", "angular standard deviation"),
    JT_DOMAIN: ("domain", "分区"),
}
_DOUBTFUL_NAMES = {JT_C: ("c",), JT_PERSIST: ("length", "迹长"), JT_SCATTER: ("sd", "fisher k"), JT_DOMAIN: ("zone",)}
_COLUMNS = (
    *(
        replace(spec, synonyms=(*spec.synonyms, *names), lookalikes=_DOUBTFUL_NAMES.get(spec, ()))
        for spec, names in _SHORT_NAMES.items()
    ),
    _SET,
    _LABEL,
)


@dataclass(frozen=True)
class JointSet:
    name: str
    dip: float
    dip_dir: float
    scatter: float  # of its readings
    readings: int
    own: dict[str, float]  # by the name of each of OF_A_SET; NaN where the table gives none


@dataclass(frozen=True)
class Domain:
    sets: tuple[JointSet, ...] = ()  # with those that hold everywhere
    fault: str = ""  # why its features cannot be computed
    doubt: str = ""  # why its sets may not be all that there are


@dataclass(frozen=True)
class JointSets:
    everywhere: Domain
    domains: dict[float, Domain]  # by the value that a feature's `jt_domain` has for them
    info: list[str]
    warnings: list[str]


NO_SETS = JointSets(Domain(), {}, [], [])


def read_joint_sets(name: str, table: Table, convention: str | int) -> JointSets:
    """`name` is the parameter that gave the table."""
    rows = _Rows(name, table, convention)
    codes = rows.readings[JT_DOMAIN.name].values
    everywhere = rows.domain(np.flatnonzero(np.isnan(codes)), Domain())
    named = dict.fromkeys(codes[~np.isnan(codes)].tolist())
    domains = {code: rows.domain(np.flatnonzero(codes == code), everywhere) for code in named}
    rows.question_spellings()
    return JointSets(everywhere, domains, rows.info, rows.warnings)


class _Rows:
    """The table's cells, and what there is to tell of them."""

    def __init__(self, name: str, table: Table, convention: str | int) -> None:
        self.name, self.table = name, table
        self.planes = read_orientations(name, table, convention)
        others = {own: at for at, own in enumerate(table.names) if own and role_of(own) is None}
        found = match_columns(name, list(others), _COLUMNS)
        self.info, self.warnings = [*self.planes.info, *found.info], [*self.planes.warnings, *found.warnings]
        blank = [None] * len(table.rows)
        self.cells = {spec.name: blank for spec in _COLUMNS}
        for role, column in found.columns.items():
            if table.names.count(column) > 1:
                text = tr("{name}: the columns {names} could each be {role}. Rename all but one.")
                raise InputError(text.format(name=name, names=f"{quote(column)}, {quote(column)}", role=role))
            self.cells[role] = list(table.columns[others[column]])
        commas = has_decimal_commas(table.columns)
        self.readings: dict[str, Reading] = {
            spec.name: read_cells(spec, self.cells[spec.name], found.units.get(spec.name), commas) for spec in _COLUMNS
        }

    def domain(self, rows: np.ndarray, everywhere: Domain) -> Domain:
        """The sets of one domain's rows, after those that hold everywhere."""
        # A line of text under the table is no joint, but a row that cannot be read may have been one.
        rows = np.array([row for row in rows if self.planes.valid[row] or self._is_record(row)], int)
        if not len(rows):
            return everywhere
        place = self._place(rows[0])
        named = self._named_sets(rows)
        room = MOST_SETS - len(everywhere.sets) - len(named)
        unnamed = rows[self.planes.valid[rows] & np.isnan(self.readings[_SET.name].values[rows])]
        are_sets = len(rows) <= MOST_SETS and len(unnamed) <= room
        if room < 0 or (not are_sets and not np.isnan(self.readings[JT_SCATTER.name].values[unnamed]).all()):
            text = tr("{place} has more than {most} sets. Merge the like ones, or share them out with jt_domain.")
            raise InputError(text.format(place=place, most=MOST_SETS))
        groups, too_many = (list(unnamed[:, None]), False) if are_sets else self._grouped(unnamed, len(rows), room)

        free_names = _free_names([*(own.name for own in everywhere.sets), *named])
        for members in groups:
            label = self._text(_LABEL, members[0]) if are_sets else ""
            named[label if label and label not in named else next(name for name in free_names if name not in named)] = (
                members
            )
        sets = [self._set(own, members) for own, members in named.items() if len(members)]
        used = np.concatenate([np.empty(0, int), *named.values()])
        self._tell(place, sets, strays=int(self.planes.valid[rows].sum()) - len(used))

        doubt = ""
        if too_many:
            doubt = tr("JOINT_SETS has more than {most} sets, and not all were used").format(most=MOST_SETS)
        elif len(sets) < len(named) or (are_sets and len(used) < len(rows)):
            row = self.table.rows[next(row for row in rows if not self.planes.valid[row])] + 1
            doubt = tr("row {row} of JOINT_SETS could not be read, so a set may be missing").format(row=row)
        elif len(rows) - len(used) > MOST_UNUSED * len(rows):
            text = tr("{count} of {total} readings in JOINT_SETS belong to no set")
            doubt = text.format(count=len(rows) - len(used), total=len(rows))
        fault = self._fault(used)
        text = tr("{place}: features may be unknown, as {reason}.")
        self.warnings += [text.format(place=place, reason=reason) for reason in (fault, doubt) if reason]
        return Domain((*everywhere.sets, *sets), everywhere.fault or fault, everywhere.doubt or doubt)

    def question_spellings(self) -> None:
        """A slip in the name of its domain takes a set away from the features that it belongs to."""
        firsts = np.sort(np.unique(np.nan_to_num(self.readings[JT_DOMAIN.name].values), return_index=True)[1])
        names = filter(None, (self._text(JT_DOMAIN, row) for row in firsts[:_MOST_COMPARED]))
        text = tr("{name}: {one} and {other} are taken as two domains. If they are one, spell them alike.")
        self.warnings += [
            text.format(name=self.name, one=quote(one), other=quote(other))
            for one, other in combinations(names, 2)
            if _spelt_alike(one, other)
        ]

    def _is_record(self, row: int) -> bool:
        """Whether a row has several cells, or one that is an angle."""
        cells = [column[row] for column in self.table.columns if not is_blank(column[row])]
        return len(cells) > 1 or any(_ANGLE.fullmatch(str(cell).strip()) for cell in cells)

    def _text(self, spec: Input, row: int) -> str:
        """A name as it was typed, less what would part it from the next in a list or a note."""
        empty = np.isnan(self.readings[spec.name].values[row])
        return "" if empty else name_text(self.cells[spec.name][row]).replace(",", " ").replace("|", "/")

    def _place(self, row: int) -> str:
        domain = self._text(JT_DOMAIN, row)
        return tr("{name}, domain {domain}").format(name=self.name, domain=quote(domain)) if domain else self.name

    def _named_sets(self, rows: np.ndarray) -> dict[str, np.ndarray]:
        """The valid rows of each set that the table names."""
        codes = self.readings[_SET.name].values[rows]
        firsts = np.sort(np.unique(codes[~np.isnan(codes)], return_index=True)[1])[: MOST_SETS + 1]
        each = (rows[codes == code] for code in codes[~np.isnan(codes)][firsts])
        return {self._text(_SET, own[0]): own[self.planes.valid[own]] for own in each}

    def _grouped(self, rows: np.ndarray, among: int, room: int) -> tuple[list[np.ndarray], bool]:
        if not len(rows):
            return [], False
        found = group(self.planes.dip[rows], self.planes.dip_dir[rows], among, room)
        return [rows[found.sets == own] for own in np.unique(found.sets[found.sets != STRAY])], found.too_many

    def _set(self, name: str, rows: np.ndarray) -> JointSet:
        """Of several readings it has the mean values, and the greatest persistence."""
        own = {}
        for spec in OF_A_SET:
            given = self.readings[spec.name].values[rows]
            given = np.sort(given[~np.isnan(given)])
            own[spec.name] = float(given[-1] if spec is JT_PERSIST else given.mean()) if len(given) else np.nan
        return JointSet(name, *mean_plane(self.planes.dip[rows], self.planes.dip_dir[rows]), len(rows), own)

    def _fault(self, rows: np.ndarray) -> str:
        """The first wrong value in the rows that make up some sets."""
        used = set(rows.tolist())
        wrong = [item for spec in OF_A_SET for item in self.readings[spec.name].problems.items() if item[0] in used]
        if not wrong:
            return ""
        row, problem = min(wrong)
        return tr("{problem} in row {row} of JOINT_SETS").format(problem=problem, row=self.table.rows[row] + 1)

    def _tell(self, place: str, sets: Sequence[JointSet], strays: int) -> None:
        lines = [tr("{place}: sets found ({count}), as dip/dip direction:").format(place=place, count=len(sets))]
        for own in sets:
            line = f"{own.name}: {own.dip:02.0f}/{round(own.dip_dir) % 360:03d}"
            text = tr("{plane}, from {count} readings with a scatter of {scatter:.0f}°")
            lines.append(text.format(plane=line, count=own.readings, scatter=own.scatter) if own.readings > 1 else line)
            if own.scatter > LOOSE:
                text = tr("{place}: the readings of {set} scatter by {scatter:.0f}°. They may be more than one set.")
                self.warnings.append(text.format(place=place, set=quote(own.name), scatter=own.scatter))
        if strays:
            text = tr("Readings in no set, and not used: {count}. To keep one, give it a name in jt_set.")
            lines.append(text.format(count=strays))
        self.info.append("\n  ".join(lines))


def _spelt_alike(one: str, other: str) -> bool:
    """Not where only a number or a letter tells them apart, as in Domain A and Domain B."""
    marks = [[word for word in words_of(name) if len(word) < 3 or not word.isalpha()] for name in (one, other)]
    return marks[0] == marks[1] and SequenceMatcher(None, plain_name(one), plain_name(other)).ratio() >= _ALIKE


def _free_names(taken: Sequence[str]) -> Iterator[str]:
    return (f"J{number}" for number in count(1) if f"J{number}" not in taken)
