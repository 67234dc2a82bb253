"""Write-back to a GeoPackage or SpatiaLite file: whole columns by SQL, in one transaction."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from qgis.core import QgsVectorLayer

from ....i18n import tr
from ....screening.catalogue.columns import Column
from ..places import source_parts, table_name
from ..reading import Chunk
from ..snapshot import Results, Snapshot, column_names
from ..sql import Database, Sql, compose, literal
from .store import Check, Key, Refused, Store, changed_meanwhile, key_names, keys_of, no_key, not_stored

_TYPES = {float: Sql("REAL"), int: Sql("INTEGER"), str: Sql("TEXT")}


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
            key = map(self.snapshot.cell, self._key_names)
            with self.snapshot.connection() as own:
                rows = own.execute(compose("SELECT id, {} FROM cells", key)).fetchall()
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
            return not own.execute(
                compose("SELECT 1 FROM cells WHERE id IS NOT {}", self.snapshot.cell(name))
            ).fetchone()

    @property
    def _joined(self) -> Sql:
        return compose("run.{} AS r CROSS JOIN main.{} AS t ON t._rowid_ = r.id", self._results.name, self._table)

    def _lock(self, database: Database) -> None:
        """A write that changes nothing. It waits for other writers, and then keeps them out."""
        database.run(compose("UPDATE main.{} SET _rowid_ = _rowid_ WHERE 0", self._table))

    def _check_unchanged(self, database: Database) -> None:
        names, size = self.snapshot.names, self._results.size
        if column_names(database, "main", self._table) != names:
            raise changed_meanwhile()
        then, now = _each("c.{}", map(self.snapshot.cell, names)), _each("t.{}", names)
        same = database.count("{} CROSS JOIN run.cells AS c ON c.id = r.id WHERE ({}) IS ({})", self._joined, then, now)
        if same != size or (self.whole and database.count("main.{}", self._table) != size):
            raise changed_meanwhile()

    def _write(self, database: Database, check: Check) -> None:
        present = {name.lower() for name in self.snapshot.names}
        for column in self.columns:
            if column.name not in present:
                database.run(
                    compose("ALTER TABLE main.{} ADD COLUMN {} {}", self._table, column.name, _TYPES[column.kind])
                )
        for batch in self._results.batches():
            check()
            statement = compose(
                "UPDATE main.{table} AS t SET ({names}) = "
                "(SELECT {cells} FROM run.{results} AS r WHERE r.id = t._rowid_) "
                "WHERE t._rowid_ IN (SELECT id FROM run.{results} WHERE id {batch})",
                table=self._table,
                names=[column.name for column in self.columns],
                cells=_each("r.{}", self._results.cells),
                results=self._results.name,
                batch=batch,
            )
            database.run(statement)

    def _record_change(self, database: Database) -> None:
        table = literal(self._table)
        if database.has_table("geometry_columns_field_infos"):
            # QGIS takes a SpatiaLite table's columns from these statistics.
            database.run(compose("SELECT InvalidateLayerStatistics({})", table))
            database.run(compose("SELECT UpdateLayerStatistics({})", table))
        if self._is_geopackage:
            stamping = "UPDATE main.gpkg_contents SET last_change = {} WHERE table_name = {} COLLATE NOCASE"
            database.run(compose(stamping, Sql("strftime('%Y-%m-%dT%H:%M:%fZ', 'now')"), table))

    def _verify(self, database: Database) -> None:
        """A trigger of the user's own may have dropped or altered a change."""

        def kept(cells: Mapping[str, str]) -> bool:
            stored, written = _each("t.{}", cells), _each("+r.{}", cells.values())
            return database.count("{} WHERE ({}) IS ({})", self._joined, stored, written) == self._results.size

        cells = {column.name: cell for column, cell in zip(self.columns, self._results.cells)}
        if not kept(cells):
            raise not_stored(next(name for name in cells if not kept({name: cells[name]})))


def _each(template: str, names: Iterable[str]) -> list[Sql]:
    return [compose(template, name) for name in names]
