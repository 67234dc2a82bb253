"""SQL on a GeoPackage or SpatiaLite file.

A user's file is only ever opened through GDAL. Its triggers call GDAL's spatial functions, and Python may have a second
copy of SQLite, whose locks would cancel those that QGIS holds.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from osgeo import gdal

from ...i18n import tr


class SqlError(Exception):
    """What GDAL or SQLite said."""


class Sql(str):
    """Text that is SQL already."""


def compose(template: str, *parts: Any, **named: Any) -> Sql:
    """SQL with its gaps filled. Plain text is quoted as a name, so that none can run; a list gets commas."""
    return Sql(template.format(*map(_as_sql, parts), **{key: _as_sql(part) for key, part in named.items()}))


def literal(text: str) -> Sql:
    return Sql("'" + text.replace("'", "''") + "'")


def _as_sql(part: Any) -> str:
    if isinstance(part, (Sql, int)):
        return str(part)
    if isinstance(part, str):
        return '"' + part.replace('"', '""') + '"'
    return f"x'{part.hex()}'" if isinstance(part, bytes) else ", ".join(map(_as_sql, part))


def open_dataset(path: str, flags: int, drivers: tuple[str, ...] = ()) -> Any:
    """None if GDAL cannot open it."""
    with suppress(RuntimeError), _quiet():
        return gdal.OpenEx(path, flags, **({"allowed_drivers": list(drivers)} if drivers else {}))
    return None


class Database:
    """A connection of its own. Use it in a `with` statement, which closes it."""

    def __init__(self, path: str, update: bool = False) -> None:
        self._dataset = open_dataset(path, gdal.OF_VECTOR | (gdal.OF_UPDATE if update else 0), ("GPKG", "SQLite"))
        if self._dataset is None:
            raise SqlError(gdal.GetLastErrorMsg() or tr("{path} cannot be opened").format(path=path))

    def __enter__(self) -> Database:
        return self

    def __exit__(self, *failure: object) -> None:
        with suppress(RuntimeError), _quiet():
            self._dataset = None

    def run(self, statement: str) -> list[tuple[Any, ...]]:
        """The rows of a statement, which should be few."""
        rows = []
        with _checked():
            result = self._dataset.ExecuteSQL(statement)
        if result is not None:
            try:
                with _checked():
                    while (row := result.GetNextFeature()) is not None:  # a `for` would run it a second time
                        rows.append(tuple(map(row.GetField, range(row.GetFieldCount()))))
            finally:
                self._dataset.ReleaseResultSet(result)
        return rows

    def column(self, query: str) -> list[Any]:
        return [row[0] for row in self.run(query)]

    def count(self, rows: str, *parts: Any, **named: Any) -> int:
        """`rows` is a template for what follows FROM. The number passes as text, or GDAL may cut it to 32 bits."""
        return int(self.column(compose("SELECT '' || count(*) AS total FROM {}", compose(rows, *parts, **named)))[0])

    def has_table(self, name: str) -> bool:
        return bool(self.count("main.sqlite_master WHERE type = 'table' AND name = {} COLLATE NOCASE", literal(name)))

    def attach(self, path: str, name: str) -> None:
        self.run(compose("ATTACH DATABASE {} AS {}", literal(path), name))

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """GDAL must know of it: newer versions ignore a ROLLBACK that they see no need for, and commit on closing."""
        _require(self._dataset.StartTransaction)
        try:
            yield
            _require(self._dataset.CommitTransaction)
        except BaseException:
            with suppress(SqlError):  # SQLite rolls back by itself on a full disk
                _require(self._dataset.RollbackTransaction)
            with suppress(SqlError):  # after a failed commit only SQLite has it open; GDAL passes this spelling on
                self.run(";ROLLBACK")
            raise


def _require(step: Callable[[], int]) -> None:
    with _checked():
        failed = step()
    if failed:
        raise SqlError(tr("the source refused the change"))


@contextmanager
def _checked() -> Iterator[None]:
    """GDAL fails by raising or not, as other plugins have set it."""
    try:
        with _quiet():
            yield
            failure = gdal.GetLastErrorMsg() if gdal.GetLastErrorType() >= gdal.CE_Failure else ""
    except RuntimeError as error:
        failure = str(error)
    if failure:
        raise SqlError(failure.rpartition("): ")[2].rpartition("\n")[2].strip())  # without the statement


@contextmanager
def _quiet() -> Iterator[None]:
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.ErrorReset()
    try:
        yield
    finally:
        gdal.PopErrorHandler()
