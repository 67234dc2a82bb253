"""Write-back to a shapefile. Only its table changes, the .dbf file.

GDAL would spell every cell of a row anew, so the table is written here, with the other cells' bytes as they are.
"""

from __future__ import annotations

import codecs
import locale
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from ....i18n import tr
from .plain_file import PlainFile
from .store import BATCH, Check, Refused

_BLOCK = 32  # bytes of the header's first part, and of each field's description
_END_OF_FIELDS, _END_OF_FILE = 0x0D, b"\x1a"
_NEW_FIELDS = {float: (b"N", 24, 15), int: (b"N", 18, 0), str: (b"C", 254, 0)}  # type, width and decimals, as GDAL's
_MOST_BYTES, _MOST_ROW_BYTES = 2**31 - 1, 2**16 - 1  # what the format's readers take


@dataclass
class _Field:
    description: bytes
    old: slice  # its bytes in a row of the old table
    start: int = 0  # in a row of the new one

    @property
    def is_text(self) -> bool:
        return self.description[11:12] == b"C"

    @property
    def width(self) -> int:
        return self.description[16]

    def widen(self, width: int, decimals: int) -> None:
        """Other programs shrink a column to what it holds."""
        width, decimals = max(width, self.width), 0 if self.is_text else max(decimals, self.description[17])
        self.description = self.description[:16] + bytes([width, decimals]) + self.description[18:]


class Shapefile(PlainFile):
    def file_of_cells(self, path: Path) -> Path:
        tables = [own for own in (path.with_suffix(".dbf"), path.with_suffix(".DBF")) if own.exists()]
        if not tables:
            raise Refused(tr("its .dbf file is missing"))
        return tables[0]

    def draft(self, path: Path, check: Check) -> None:
        with self.path.open("rb") as old, path.open("xb") as new:
            start = old.read(_BLOCK)
            count, header_size, row_size = struct.unpack("<IHH", start[4:12])
            fields, rest = _read_fields(old.read(header_size - _BLOCK))
            if len(fields) != len(self.names) or self.path.stat().st_size < header_size + count * row_size:
                raise Refused(tr("its .dbf file is damaged"))
            results = self._result_fields(fields)
            new_row_size = 1  # the mark of a deleted row
            for field in fields:
                field.start, new_row_size = new_row_size, new_row_size + field.width
            header = b"".join(field.description for field in fields) + rest
            if max(new_row_size, _BLOCK + len(header)) > _MOST_ROW_BYTES or count * new_row_size > _MOST_BYTES:
                raise Refused(tr("with the results it would be too large for a shapefile"))
            new.write(start[:8] + struct.pack("<HH", _BLOCK + len(header), new_row_size) + start[12:] + header)
            for rows in _widened_rows(old, count, row_size, fields, new_row_size):
                check()
                new.write(rows)
            new.write(_END_OF_FILE)
        self._fill(path, _BLOCK + len(header), new_row_size, results, check)

    def is_kept(self, value: Any, stored: Any) -> bool:
        """Text is cut to the field's width, and loses the letters that the code page lacks."""
        if isinstance(value, str) and isinstance(stored, str) and stored:
            return value.encode(self._codec, "replace").strip().startswith(stored.encode(self._codec, "replace"))
        return super().is_kept(value, stored)

    @property
    def _codec(self) -> str:
        try:
            return codecs.lookup(self.encoding).name
        except LookupError:
            return locale.getpreferredencoding() if self.encoding.lower() == "system" else "ascii"

    def _result_fields(self, fields: list[_Field]) -> list[_Field]:
        """The field of each result. New ones are added to `fields`."""
        present = {name.lower(): field for name, field in zip(self.names, fields)}
        for column in self.columns:
            kind, width, decimals = _NEW_FIELDS[column.kind]
            if column.name not in present:
                present[column.name] = _Field(
                    struct.pack("<11sc4xBB14x", column.name.encode(), kind, 0, 0), slice(0, 0)
                )
                fields.append(present[column.name])
            if present[column.name].is_text or column.kind is not str:
                present[column.name].widen(width, decimals)
        return [present[column.name] for column in self.columns]

    def _fill(self, path: Path, header_size: int, row_size: int, fields: list[_Field], check: Check) -> None:
        """A feature's id is the number of its row."""
        codec = self._codec
        with path.open("rb+") as file:
            for keys, rows in self.results(check):
                for (number,), values in zip(keys, rows):
                    file.seek(header_size + number * row_size)
                    row = bytearray(file.read(row_size))
                    for field, value in zip(fields, values):
                        row[field.start : field.start + field.width] = _cell(field, value, codec)
                    file.seek(header_size + number * row_size)
                    file.write(row)


def _read_fields(header: bytes) -> tuple[list[_Field], bytes]:
    """The fields, and what follows their descriptions."""
    fields: list[_Field] = []
    start = 1
    while len(header) >= _BLOCK and header[0] != _END_OF_FIELDS:
        fields.append(_Field(header[:_BLOCK], slice(start, start + header[16])))
        start, header = start + header[16], header[_BLOCK:]
    return fields, header


def _widened_rows(old: BinaryIO, count: int, row_size: int, fields: list[_Field], new_row_size: int) -> Iterator[bytes]:
    """Text stands at the left of its field, and numbers at the right. Blanks are an empty cell."""
    for first in range(0, count, BATCH):
        before = np.frombuffer(old.read(min(BATCH, count - first) * row_size), np.uint8).reshape(-1, row_size)
        after = np.full((len(before), new_row_size), ord(" "), np.uint8)
        after[:, 0] = before[:, 0]
        for field in fields:
            cells = before[:, field.old]
            start = field.start + (0 if field.is_text else field.width - cells.shape[1])
            after[:, start : start + cells.shape[1]] = cells
        yield after.tobytes()


def _cell(field: _Field, value: Any, codec: str) -> bytes:
    if value is None:
        return b" " * field.width
    if field.is_text:
        whole_letters = str(value).encode(codec, "replace")[: field.width].decode(codec, "ignore")
        return whole_letters.encode(codec).ljust(field.width)
    text = str(value) if isinstance(value, (int, str)) else f"{value:.{field.description[17]}f}"
    if len(text) > field.width and isinstance(value, float):
        text = repr(value)
    return text.encode("ascii", "replace")[: field.width].rjust(field.width)
