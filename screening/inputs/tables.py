"""Finds the table in a text file or a sheet, however it was saved."""

from __future__ import annotations

import codecs
import csv
import io
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any

from ...i18n import tr
from .errors import InputError
from .units import is_unit

TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".psv")
MAX_BYTES = 100_000_000
HEADER_WITHIN = 100  # rows from the top

Known = Callable[[str], int]  # how many of the columns that the caller looks for a text names
_Rows = Sequence[Sequence[Any]]

_DELIMITERS = "\t;,| /"  # a space stands for any run of blanks
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WESTERN, _CHINESE = "cp1252", "gb18030"
_COMMON_CHINESE = re.compile(rb"[\xa1-\xd7][\xa1-\xfe]")  # its signs, and the 3,755 characters in everyday use
_NUMBER = re.compile(r"[NS]?\s*[-+−]?\d*[.,]?\d+\s*[°º˚]?\s*[NESW]{0,3}", re.I)
_AUTOMATIC_NAME = re.compile(r"(field_?|unnamed: )\d+|", re.I)


@dataclass(frozen=True)
class Table:
    """Columns of equal length. Names may repeat, and are all empty where no header was found."""

    names: list[str]
    columns: list[Sequence[Any]]
    rows: Sequence[int]  # each row's place in the source, from 0
    problems: dict[int, str] = field(default_factory=dict)  # rows whose cells do not line up with the header
    title: str = ""  # in a table without a known name, the line of text above it that may be its header
    code_page: str = ""  # that a text file was taken to be in, where it does not say

    @property
    def headed(self) -> bool:
        return any(self.names)


def is_made_up(name: str) -> bool:
    """Whether GDAL or pandas gave a column this name for want of one."""
    return _AUTOMATIC_NAME.fullmatch(name) is not None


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
        trials = [(text, delimiter, page) for page, text in _decodings(data).items() for delimiter in _DELIMITERS]
        text, delimiter, page = max(trials, key=lambda trial: _merit(trial[0], trial[1], known))
        return replace(_table(_rows_of(text, delimiter), known, delimiter), code_page=page)
    except (OSError, csv.Error) as error:
        raise InputError(tr("{name} could not be read as a table: {why}").format(name=name, why=error)) from None


def from_cells(cells: Mapping[str, Sequence[Any]], known: Known) -> Table:
    """A loaded layer or sheet. If its field names are not the header, that is looked for in the rows."""
    names, columns = list(cells), list(cells.values())
    if sum(map(known, names)) >= 2 or not names:
        return Table(names, columns, range(len(columns[0]) if columns else 0))
    first = ["" if is_made_up(name) else name for name in names]
    table = _table([first, *zip(*columns)], known, "")
    return replace(table, rows=[row - 1 for row in table.rows])


def _decodings(data: bytes) -> dict[str, str]:
    """The text as Unicode, or else in each code page that it may be in, the likelier first."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:2000].count(0) > len(data[:2000]) / 4:
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    try:
        texts = {"": data.decode(encoding or "utf-8", "replace" if encoding else "strict")}
    except UnicodeDecodeError:
        pages = (_CHINESE, _WESTERN) if _looks_chinese(data) else (_WESTERN, _CHINESE)
        texts = {page: data.decode(page, "replace") for page in (["utf-8"] if _is_damaged_utf8(data) else pages)}
    return {page: re.sub("[\0\x1a\ufeff\u200b]", "", text) for page, text in texts.items()}


def _is_damaged_utf8(data: bytes) -> bool:
    """Whether there are only stray bytes among its letters. In a code page, at most half would be valid by chance."""
    letters = re.sub("[\0-\x7f]+", "", data[:1_000_000].decode("utf-8", "replace"))
    return 4 * letters.count("\ufffd") < len(letters)


def _looks_chinese(data: bytes) -> bool:
    """Western accents stand alone between plain letters, and so pair up to no common character."""
    letters = re.findall(rb"[\x81-\xfe].?", data[:1_000_000], re.S)
    return 2 * sum(_COMMON_CHINESE.fullmatch(letter) is not None for letter in letters) > len(letters)


def _rows_of(text: str, delimiter: str) -> list[list[str]]:
    if delimiter == " " or '"' in text:
        return list(_split(text, delimiter))
    return [[cell.strip() for cell in line.split(delimiter)] for line in io.StringIO(text, newline=None)]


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


def _merit(text: str, delimiter: str, known: Known) -> tuple[int, ...]:
    rows = list(islice(_split(text[:200_000], delimiter), 2 * HEADER_WITHIN))
    header, rank = _find_header(rows, known)
    if rank and delimiter in " /" and re.search("[,;|]", "".join(rows[header])):
        rank = 0  # these are words out of the names in a header that is parted otherwise
    if rank:
        return rank, len(rows[header]) > 1
    numbers = (sum(map(is_number, row)) - sum(bool(cell) and not is_number(cell) for cell in row) for row in rows)
    return 0, sum(map(_is_data, rows)), sum(numbers)


def _is_data(row: Sequence[Any]) -> bool:
    return sum(map(is_number, row)) >= 2


def _find_header(rows: _Rows, known: Known) -> tuple[int, int]:
    """The header's row and how sure it is, 0 for none. A title may name columns too, so the last such row counts."""
    header, rank = -1, 0
    for at, row in enumerate(rows[:HEADER_WITHIN]):
        names = min(sum(known(cell) for cell in row if isinstance(cell, str)), 2)
        if names and names >= rank and not (rank and _is_data(row)):
            header, rank = at, names
        elif rank == 2 and _is_data(row):
            return header, 3
    return header, rank


def _table(rows: _Rows, known: Known, delimiter: str) -> Table:
    header, rank = _find_header(rows, known)
    first = header + 1 if rank else next((at for at, row in enumerate(rows) if _is_data(row)), len(rows))
    has_units = rank > 0 and first < len(rows) and _is_units(rows[first])
    kept = [
        at
        for at in range(first + has_units, len(rows))
        if not all(map(is_blank, rows[at])) and not (rank and rows[at] == rows[header])
    ]
    body = [rows[at] for at in kept]
    usual = max(Counter(map(len, body)).items(), key=lambda item: (item[1], -item[0]), default=(0, 0))[0]
    names = ["" if is_blank(cell) else str(cell) for cell in rows[header]] if rank else [""] * usual
    if delimiter == " ":
        names = _joined(names, usual, known)
    if has_units:
        units = [str(cell or "").strip(" ()[]-–/") for cell in (*rows[first], *[""] * len(names))]
        names = [f"{name} ({unit})" if unit else name for name, unit in zip(names, units)]
    columns: list[Sequence[Any]] = [[row[at] if at < len(row) else None for row in body] for at in range(len(names))]
    problems = _misaligned(body, columns, usual, delimiter, rank > 0)
    return Table(names, columns, kept, problems, "" if rank else _likeliest_header(rows[:first]))


def _likeliest_header(rows: _Rows) -> str:
    """The first of the fullest rows that have no number."""
    texts = [[str(cell) for cell in row if not is_blank(cell)] for row in rows if not any(map(is_number, row))]
    widest = max(map(len, texts), default=0)
    return next((", ".join(cells) for cells in texts if len(cells) == widest), "")


def _is_units(row: Sequence[Any]) -> bool:
    """Whether a row under the header gives the columns' units, or just rules it off."""
    filled = [str(cell) for cell in row if not is_blank(cell)]
    return bool(filled) and all(map(is_unit, filled))


def _misaligned(body: _Rows, columns: _Rows, usual: int, delimiter: str, headed: bool) -> dict[int, str]:
    """The rows whose cells may have moved to other columns. `usual` is how many cells most rows have."""
    width, problems = len(columns), {}
    numbered = (at for at in reversed(range(width)) if delimiter == " " and any(map(is_number, columns[at])))
    last_number = next(numbered, 0)
    for index, row in enumerate(body):
        surplus = not all(map(is_blank, row[width:]))
        if delimiter == " ":  # a gap shifts the cells after it, while a remark at the end may have any length
            shifted = len(row) <= last_number or (surplus and headed and is_number(row[width - 1]))
        else:
            shifted = surplus or (delimiter == "," and len(row) > max(usual, width))
        if shifted:
            problems[index] = tr("it has {cells} cells for {columns} columns").format(cells=len(row), columns=width)
    return problems


def _joined(words: list[str], width: int, known: Known) -> list[str]:
    """The names in a header that is parted by spaces, such as `Dip Dip Direction`, over rows of `width` cells."""
    names = [word for word in words if word != "#" or len(words) <= width]
    for at in range(len(names) - 1, 0, -1):
        pair = " ".join(names[at - 1 : at + 1])
        if len(names) > width and known(pair):
            names[at - 1 : at + 1] = [pair]
    return names
