"""Finds the table in a text file or a sheet, however it was saved."""

from __future__ import annotations

import codecs
import csv
import io
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from ...i18n import tr
from .errors import InputError

TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".psv")
MAX_BYTES = 100_000_000
HEADER_WITHIN = 100  # rows from the top

Known = Callable[[str], bool]  # whether a text is a column name that the caller looks for
_Rows = Sequence[Sequence[Any]]

_DELIMITERS = "\t;,| /"  # a space stands for any run of blanks
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Digits and compass letters are the same in every code page, so a wrong one can hide a name but change no value.
_CODE_PAGES = ("cp1252", "gb18030")
_NUMBER = re.compile(r"[NS]?\s*[-+−]?\d*[.,]?\d+\s*[°º˚]?\s*[NESW]{0,3}", re.I)
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(\.[0-9]+)?")
_AUTOMATIC_NAME = re.compile(r"(field_?|unnamed: )\d+|", re.I)


@dataclass(frozen=True)
class Table:
    """Columns of equal length. Names may repeat, and are all empty where no header was found."""

    names: list[str]
    columns: list[Sequence[Any]]
    rows: Sequence[int]  # each row's place in the source, from 0
    problems: dict[int, str] = field(default_factory=dict)  # rows whose cells do not line up with the header
    title: str = ""  # the last line of text above a table without a header

    @property
    def headed(self) -> bool:
        return any(self.names)


def is_blank(cell: Any) -> bool:
    return cell is None or cell != cell or (isinstance(cell, str) and not cell.strip())


def is_number(cell: Any) -> bool:
    """Loosely: with a decimal comma, a degree sign or compass letters too."""
    return not is_blank(cell) and _NUMBER.fullmatch(str(cell).strip()) is not None


def read_text(name: str, path: str | os.PathLike, known: Known) -> Table:
    """A delimited text file. `name` is the parameter that gave it."""
    try:
        if Path(path).stat().st_size > MAX_BYTES:
            text = tr("{name} is larger than {limit} MB. Keep only the rows of the study area.")
            raise InputError(text.format(name=name, limit=MAX_BYTES // 1_000_000))
        data = Path(path).read_bytes()
        # The reading with the clearest header wins, and then the one with most numbers; the first of equals.
        trials = [(text, delimiter) for text in _decodings(data) for delimiter in _DELIMITERS]
        text, delimiter = max(trials, key=lambda trial: _merit(trial[0], trial[1], known))
        return _table(list(_split(text, delimiter)), known, delimiter)
    except (OSError, csv.Error) as error:
        raise InputError(tr("{name} could not be read as a table: {why}").format(name=name, why=error)) from None


def from_cells(cells: Mapping[str, Sequence[Any]], known: Known) -> Table:
    """A loaded layer or sheet. If its field names are not the header, that is looked for in the rows."""
    names, columns = list(cells), list(cells.values())
    if sum(map(known, names)) >= 2 or not names:
        return Table(names, columns, range(len(columns[0]) if columns else 0))
    first = ["" if _AUTOMATIC_NAME.fullmatch(name) else name for name in names]
    table = _table([first, *zip(*columns)], known, "")
    return Table(table.names, table.columns, [row - 1 for row in table.rows], table.problems, table.title)


def _decodings(data: bytes) -> list[str]:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:2000].count(0) > len(data[:2000]) / 4:
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    try:
        texts = [data.decode(encoding or "utf-8", "replace" if encoding else "strict")]
    except UnicodeDecodeError:
        texts = [data.decode(page, "replace") for page in _CODE_PAGES]
    return [re.sub("[\0\x1a\ufeff\u200b]", "", text) for text in texts]


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    """One row a line. A quoted cell may span lines, which then count as empty rows."""
    lines = io.StringIO(text, newline=None).readlines()
    if delimiter == " ":
        lines = [" ".join(line.split()) for line in lines]
    start = 0
    while start < len(lines):
        rest = (lines[at] for at in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            row, used = next(reader), reader.line_num
        except csv.Error:  # a stray quote must not swallow the rows below it
            row, used = [cell.strip().strip('"') for cell in lines[start].split(delimiter)], 1
        yield [cell.strip() for cell in row]
        yield from [[]] * (used - 1)
        start += used


def _merit(text: str, delimiter: str, known: Known) -> tuple[int, int]:
    rows = list(islice(_split(text[:200_000], delimiter), 2 * HEADER_WITHIN))
    rank = _find_header(rows, known)[1]
    numbers = (sum(map(is_number, row)) - sum(bool(cell) and not is_number(cell) for cell in row) for row in rows)
    return rank, 0 if rank else sum(numbers)


def _is_data(row: Sequence[Any]) -> bool:
    return sum(map(is_number, row)) >= 2


def _find_header(rows: _Rows, known: Known) -> tuple[int, int]:
    """The header's row and how sure it is, 0 for none. A title may name columns too, so the last such row counts."""
    header, rank = -1, 0
    for at, row in enumerate(rows[:HEADER_WITHIN]):
        names = min(sum(isinstance(cell, str) and known(cell) for cell in row), 2)
        if names and names >= rank:
            header, rank = at, names
        elif rank == 2 and _is_data(row):
            return header, 3
    return header, rank


def _table(rows: _Rows, known: Known, delimiter: str) -> Table:
    header, rank = _find_header(rows, known)
    first = header + 1 if rank else next((at for at, row in enumerate(rows) if _is_data(row)), len(rows))
    kept = [
        at
        for at in range(first, len(rows))
        if not all(map(is_blank, rows[at])) and not (rank and rows[at] == rows[header])
    ]
    body = [rows[at] for at in kept]
    usual = max(Counter(map(len, body)).items(), key=lambda item: (item[1], -item[0]), default=(0, 0))[0]
    names = ["" if is_blank(cell) else str(cell) for cell in rows[header]] if rank else [""] * usual
    if delimiter == " ":
        names = _joined(names, usual, known)
    columns: list[Sequence[Any]] = [
        [_plain(row[at]) if at < len(row) else None for row in body] for at in range(len(names))
    ]

    last_number = max((at for at, column in enumerate(columns) if any(map(is_number, column))), default=0)
    problems = {}
    for index, row in enumerate(body):
        surplus = not all(map(is_blank, row[len(names) :]))
        if delimiter == " ":  # a gap shifts the cells after it, while a remark at the end may have any length
            shifted = len(row) <= last_number or (surplus and rank > 0 and is_number(row[len(names) - 1]))
        else:
            shifted = surplus or (delimiter == "," and len(row) > max(usual, len(names)))
        if shifted:
            text = tr("it has {cells} cells for {columns} columns")
            problems[index] = text.format(cells=len(row), columns=len(names))
    above = [", ".join(str(cell) for cell in row if not is_blank(cell)) for row in ([] if rank else rows[:first])]
    return Table(names, columns, kept, problems, next(filter(None, reversed(above)), ""))


def _plain(cell: Any) -> Any:
    """A number that can be read in only one way as a float, which is quicker to check; anything else as it is."""
    return float(cell) if isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell) else cell


def _joined(words: list[str], width: int, known: Known) -> list[str]:
    """The names in a header that is parted by spaces, such as `Dip Dip Direction`, over rows of `width` cells."""
    names = [word for word in words if word != "#" or len(words) <= width]
    for at in range(len(names) - 1, 0, -1):
        pair = " ".join(names[at - 1 : at + 1])
        if len(names) > width and known(pair):
            names[at - 1 : at + 1] = [pair]
    return names
