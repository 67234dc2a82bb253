"""A private copy of one table of a GeoPackage or SpatiaLite file, and the results for its rows."""

from __future__ import annotations

import math
import os
import shutil
import sqlite3
import tempfile
import weakref
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from itertools import count
from typing import Any

import numpy as np
from qgis.core import QgsProcessingUtils

from ...screening.catalogue.columns import Column
from .sql import Database, Sql, SqlError, compose, literal

_BATCH = 20_000  # rows to a statement, between which a cancel is heeded


class Snapshot:
    """Its table `cells` has the rows as they were: their `id`, and the columns c0, c1, …, which have no type.

    `others` are further tables to copy, by their names in the snapshot. It is deleted with its last reference.
    """

    def __init__(self, path: str, table: str, others: Mapping[str, str] | None = None) -> None:
        folder = tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder())
        self.discard = weakref.finalize(self, shutil.rmtree, folder, True)
        self.path = os.path.join(folder, "snapshot.sqlite")
        self._numbers = count()
        with self.connection() as own:
            own.execute("CREATE TABLE opening (id)")  # GDAL does not open an empty database
        with Database(self.path, update=True) as database:
            database.run("PRAGMA main.journal_mode = OFF")
            database.run("PRAGMA main.synchronous = OFF")
            database.attach(path, "source")
            with database.transaction():
                self.names = column_names(database, "source", table)
                database.run(
                    compose("CREATE TABLE main.cells (id INTEGER PRIMARY KEY, {})", map(self.cell, self.names))
                )
                database.run(compose("INSERT INTO main.cells SELECT _rowid_, {} FROM source.{}", self.names, table))
                for name, other in (others or {}).items():
                    database.run(compose("CREATE TABLE main.{} AS SELECT * FROM source.{}", name, other))

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        """Python's own, which is quick with many rows. Nothing else has the file open meanwhile."""
        try:
            with closing(sqlite3.connect(self.path)) as connection:
                connection.execute("PRAGMA journal_mode = OFF")
                connection.execute("PRAGMA synchronous = OFF")
                with connection:
                    yield connection
        except sqlite3.Error as error:
            raise SqlError(str(error)) from None

    def cell(self, name: str) -> str:
        """The column of `cells` for one of the table's."""
        return f"c{self.names.index(name)}"

    def new_results(self, columns: Sequence[Column]) -> Results:
        return Results(self, f"results_{next(self._numbers)}", columns)


class Results:
    """A table of a snapshot, with what was computed for some rows. It has their `id`, and the columns r0, r1, …."""

    def __init__(self, snapshot: Snapshot, name: str, columns: Sequence[Column]) -> None:
        self.name, self.columns = name, columns
        self.cells = [f"r{number}" for number in range(len(columns))]
        self._snapshot = snapshot
        self._ids: list[np.ndarray] = []
        with snapshot.connection() as own:
            own.execute(compose("CREATE TABLE {} (id INTEGER PRIMARY KEY, {})", name, self.cells))

    def add(self, ids: np.ndarray, values: Mapping[str, np.ndarray]) -> None:
        """NaN, infinity and a column that is not in `values` become NULL."""
        cells = {
            name: _cells(column, values[column.name])
            for name, column in zip(self.cells, self.columns)
            if column.name in values
        }
        statement = compose("INSERT INTO {} ({}) VALUES ({})", self.name, ["id", *cells], [Sql("?")] * (1 + len(cells)))
        with self._snapshot.connection() as own:
            own.executemany(statement, zip(ids.tolist(), *cells.values()))
        self._ids.append(ids)

    @property
    def size(self) -> int:
        """The rows that have results."""
        return sum(map(len, self._ids))

    def batches(self) -> Iterator[Sql]:
        """Conditions on an id that take those rows in turn."""
        ids = np.sort(np.concatenate([np.zeros(0, np.int64), *self._ids]))
        for first in range(0, len(ids), _BATCH):
            yield compose("BETWEEN {} AND {}", int(ids[first]), int(ids[first : first + _BATCH][-1]))


def column_names(database: Database, schema: str, table: str) -> list[str]:
    return database.column(
        compose("SELECT '' || name AS own FROM pragma_table_info({}, {})", literal(table), literal(schema))
    )


def _cells(column: Column, values: np.ndarray) -> list[Any]:
    """With NaN for NULL: SQLite stores it so, and Python passes it several times as fast as None."""
    if values.dtype.kind != "f":
        return [math.nan if cell is None else cell for cell in values.tolist()]
    known = np.isfinite(values)
    if column.kind is not int:
        return np.where(known, values, np.nan).tolist()
    cells = np.full(len(values), math.nan, object)
    cells[known] = values[known].astype(np.int64)
    return cells.tolist()
