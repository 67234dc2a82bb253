"""Write-back to a GeoPackage or SpatiaLite file: whole columns by SQL, in one transaction."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
from qgis.core import QgsVectorLayer

from ....i18n import tr
from ....screening.catalogue.columns import Column
from ..places import source_parts, table_name
from ..reading import Chunk
from ..snapshot import SQL_TYPES, Results, Snapshot, column_names
from ..sql import Database, literal, quoted
from .store import Check, Key, Refused, Store, changed_meanwhile, key_names, keys_of, no_key, not_stored


class DatabaseFile(Store):
    snapshot: Snapshot
    _results: Results

    def __init__(self, layer: QgsVectorLayer, whole: bool) -> None:
        super().__init__(layer, whole)
        parts = source_parts(layer.providerType(), layer.source())
        self._path, self._table = parts["path"], table_name(parts)
        self._is_geopackage = layer.storageType() == "GPKG"
        self._key_names = key_names(layer)
        self._row_ids: dict[Key, int] | None = None  # None where they are the feature ids
        self.whole = whole and "geometryType" not in parts
        with Database(self._path) as database:
            is_table = database.has_table(self._table)
        if not is_table or layer.subsetString().lstrip().upper().startswith("SELECT"):
            raise Refused(tr("it is a view or a query, not a table"))

    def plan(self, columns: Sequence[Column], snapshot: Snapshot | None) -> None:
        super().plan(columns, snapshot)
        self.snapshot = snapshot or Snapshot(self._path, self._table)
        self._results = self.snapshot.new_results(columns)
        if not set(self._key_names) <= set(self.snapshot.names):
            raise changed_meanwhile()
        if self._key_names and not (self._is_geopackage and self._is_row_id(self._key_names[0])):
            key = ", ".join(map(self.snapshot.cell, self._key_names))
            with self.snapshot.connection() as own:
                rows = own.execute(f"SELECT id, {key} FROM cells").fetchall()  # nosec B608
            self._row_ids = {row[1:]: row[0] for row in rows}
            if len(self._row_ids) < len(rows):
                raise no_key()

    def hold(self, chunk: Chunk, values: Mapping[str, np.ndarray]) -> None:
        ids = chunk.ids
        if self._row_ids is not None:
            keys = keys_of(chunk, self._key_names)
            if not self._row_ids.keys() >= set(keys):
                raise changed_meanwhile()
            ids = np.array([self._row_ids[key] for key in keys], np.int64)
        self._results.add(ids, values)

    def commit(self, check: Check) -> None:
        try:
            with Database(self._path, update=True) as database:
                database.attach(self.snapshot.path, "run")
                with database.transaction():
                    self._lock(database)
                    self._check_unchanged(database)
                    self._write(database, check)
                    self._verify(database)
                    self._record_change(database)
                    check()
        finally:
            self.snapshot.discard()

    def _is_row_id(self, name: str) -> bool:
        with self.snapshot.connection() as own:
            return not own.execute(f"SELECT 1 FROM cells WHERE id IS NOT {self.snapshot.cell(name)}").fetchone()  # nosec B608

    @property
    def _joined(self) -> str:
        return f"run.{self._results.name} AS r CROSS JOIN main.{quoted(self._table)} AS t ON t._rowid_ = r.id"

    def _lock(self, database: Database) -> None:
        """A write that changes nothing. It waits for other writers, and then keeps them out."""
        database.run(f"UPDATE main.{quoted(self._table)} SET _rowid_ = _rowid_ WHERE 0")  # nosec B608

    def _check_unchanged(self, database: Database) -> None:
        names, size = self.snapshot.names, self._results.size
        if column_names(database, "main", self._table) != names:
            raise changed_meanwhile()
        then, now = ", ".join(f"c.{self.snapshot.cell(name)}" for name in names), _of("t", names)
        same = database.count(f"{self._joined} CROSS JOIN run.cells AS c ON c.id = r.id WHERE ({then}) IS ({now})")
        if same != size or (self.whole and database.count(f"main.{quoted(self._table)}") != size):
            raise changed_meanwhile()

    def _write(self, database: Database, check: Check) -> None:
        table, present = f"main.{quoted(self._table)}", {name.lower() for name in self.snapshot.names}
        for column in self.columns:
            if column.name not in present:
                database.run(f"ALTER TABLE {table} ADD COLUMN {quoted(column.name)} {SQL_TYPES[column.kind]}")
        names, results = ", ".join(quoted(own.name) for own in self.columns), _of("r", self._results.cells)
        staged = f"run.{self._results.name}"
        for batch in self._results.batches():
            check()
            database.run(
                f"UPDATE {table} AS t SET ({names}) = (SELECT {results} FROM {staged} AS r WHERE r.id = t._rowid_) "  # nosec B608
                f"WHERE t._rowid_ IN (SELECT id FROM {staged} WHERE id {batch})"
            )

    def _record_change(self, database: Database) -> None:
        if database.has_table("geometry_columns_field_infos"):
            # QGIS takes a SpatiaLite table's columns from these statistics.
            database.run(f"SELECT InvalidateLayerStatistics({literal(self._table)})")
            database.run(f"SELECT UpdateLayerStatistics({literal(self._table)})")
        if self._is_geopackage:
            database.run(
                "UPDATE main.gpkg_contents SET last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now') "  # nosec B608
                f"WHERE table_name = {literal(self._table)} COLLATE NOCASE"
            )

    def _verify(self, database: Database) -> None:
        """A trigger of the user's own may have dropped or altered a change."""

        def kept(pairs: Sequence[tuple[Column, str]]) -> bool:
            stored, written = _of("t", [own.name for own, _ in pairs]), ", ".join(f"+r.{own}" for _, own in pairs)
            return database.count(f"{self._joined} WHERE ({stored}) IS ({written})") == self._results.size

        pairs = list(zip(self.columns, self._results.cells))
        if not kept(pairs):
            raise not_stored(next(pair[0].name for pair in pairs if not kept([pair])))


def _of(table: str, names: Sequence[str]) -> str:
    return ", ".join(f"{table}.{quoted(name)}" for name in names)
