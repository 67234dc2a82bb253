"""A text file or a sheet as INPUT: one feature a row, with no geometry."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate
from typing import Any

from ...i18n import tr
from ..catalogue.columns import Input
from .column_names import is_name_of
from .errors import InputError
from .tables import Known, Table, from_cells, is_blank, read_text
from .units import plain_name, words_of

_NAMED_ROWS = 10


@dataclass(frozen=True)
class InputTable:
    cells: dict[str, list[Any]]  # by column name, with None for an empty one
    rows: Sequence[int]  # each row's place in the source, from 0
    faults: dict[int, str] = field(default_factory=dict)  # rows whose cells do not line up with the header
    code_page: str = ""
    name: str = "INPUT"  # the parameter that gave it

    @classmethod
    def read(
        cls, source: str | os.PathLike | Mapping[str, Sequence[Any]], specs: Iterable[Input], name: str = "INPUT"
    ) -> InputTable | None:
        """From a path, or from cells by the names that another reader gave. None if no header is found."""

        def table_by(known: Known) -> Table:
            return from_cells(source, known) if isinstance(source, Mapping) else read_text(name, source, known)

        is_input = _names_an_input(list(specs))
        table = table_by(is_input)
        if (
            not table.headed and table.title and table.rows
        ):  # with no standard name, the header is the line above the numbers
            words = {*table.title.split(", "), table.title}
            table = table_by(lambda text: text in words)
        return (
            cls(_by_name(table, is_input), table.rows, table.problems, table.code_page, name) if table.headed else None
        )

    def warnings(self) -> list[str]:
        texts = []
        if self.code_page:
            text = tr("{name} is not valid UTF-8, and was read as {page}. If its letters look wrong, save it as UTF-8.")
            texts.append(text.format(name=self.name, page=self.code_page))
        if self.faults:
            text = tr("{name}: {count} rows have more or fewer cells than the header, and are unknown: lines {lines}.")
            lines = [str(self.rows[row] + 1) for row in sorted(self.faults)[:_NAMED_ROWS]]
            texts.append(text.format(name=self.name, count=len(self.faults), lines=", ".join(lines)))
        return texts

    def fail_misaligned(self, cells: Mapping[str, Sequence[Any]], first: int) -> dict[str, Any]:
        """The inputs' cells from the row `first` on. Those of a misaligned row become its fault, which is no number."""
        return {
            name: [self.faults.get(first + row, cell) for row, cell in enumerate(own)] for name, own in cells.items()
        }


def _names_an_input(specs: Sequence[Input]) -> Known:
    starts = {plain_name(name) for spec in specs for name in (spec.name, *spec.other_names, *spec.synonyms_with_unit)}

    @cache
    def known(text: str) -> bool:
        # Most cells start with no such name, which is quicker to see.
        return not starts.isdisjoint(accumulate(words_of(text))) and any(is_name_of(spec, text) for spec in specs)

    return known


def _by_name(table: Table, is_input: Known) -> dict[str, list[Any]]:
    """Every column under a name of its own, but for those with neither a name nor a cell."""
    cells: dict[str, list[Any]] = {}
    taken: set[str] = set()
    for place, (name, column) in enumerate(zip(table.names, table.columns), 1):
        own = [None if is_blank(cell) else cell for cell in column]
        if not name and own.count(None) == len(own):
            continue
        if name.lower() in taken and is_input(name):
            raise InputError(tr("More than one column is called {names}. Rename or drop one.").format(names=name))
        while not name or name.lower() in taken:
            name = f"{name or 'field'}_{place}"
        taken.add(name.lower())
        cells[name] = own
    return cells
