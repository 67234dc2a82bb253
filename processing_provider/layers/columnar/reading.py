"""Reads a plain GeoPackage table from a snapshot of it.

Plain means that QGIS would show every row exactly as it is stored. Anything else takes the general path.
"""

from __future__ import annotations

import os
import struct
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsVectorLayer, QgsWkbTypes

from ....i18n import tr
from ....screening.inputs.errors import InputError
from ... import compat
from ..destinations import is_narrowed, layer_of
from ..places import source_parts, table_name
from ..reading import Chunk
from ..snapshot import Snapshot
from ..sql import Database, Sql, SqlError, compose, literal
from .spatial_index import INDEX_PARTS

# SQLite's storage class for each of GDAL's field types. Cells of the first kinds are read here, the others only copied.
_READ = {"Integer": "integer", "Integer64": "integer", "Real": "real", "String": "text"}
_COPIED = {"Boolean": "integer", "Date": "text", "DateTime": "text", "Binary": "blob"}
_LINEAR_TYPES = range(1, 7)  # points, lines, polygons and their multi types
# The bytes before a geometry's well-known binary, by the start of its header, whose flags tell the size of its
# envelope and whether it is empty. Big-endian and extended headers are not listed.
_HEADER_SIZES = {
    b"GP\0" + bytes([empty << 4 | envelope << 1 | 1]): 8 + size
    for envelope, size in enumerate((0, 32, 48, 48, 64))
    for empty in (0, 1)
}


class PlainTable:
    """`source` is the same table as QGIS reads it. `geometry` is the snapshot's column of geometries, if any."""

    def __init__(self, path: str, table: str, source: Any) -> None:
        self.source = source
        with Database(path) as database:
            columns = database.column(
                compose(
                    "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = {} COLLATE NOCASE", literal(table)
                )
            )
            index = {part: f"rtree_{table}_{name}_{part}" for name in columns for part in INDEX_PARTS}
            tables = database.column("SELECT name FROM sqlite_master WHERE type = 'table'")
        if table not in tables:
            raise SqlError(table)
        self.has_index = bool(index) and set(index.values()) <= set(tables)
        self.snapshot = Snapshot(path, table, {f"index_{own}": index[own] for own in index if self.has_index})
        self.geometry = self.snapshot.cell(columns[0]) if columns and columns[0] in self.snapshot.names else ""
        self._header_sizes: dict[bytes, int] = {}
        self.crs_ids: set[bytes] = set()  # as the geometries' headers have them

    @classmethod
    def of(cls, value: Any, context: Any, source: Any) -> PlainTable | None:
        """For a parameter's value and its feature source; None unless that is a whole, plain table."""
        layer = layer_of(value, context)
        if not isinstance(layer, QgsVectorLayer) or layer.providerType() != "ogr" or layer.storageType() != "GPKG":
            return None
        parts = source_parts("ogr", layer.source())
        is_altered = (
            layer.isEditable() or layer.subsetString() or len(source.fields()) != len(layer.dataProvider().fields())
        )
        if is_narrowed(value) or is_altered or not parts.keys() <= {"path", "layerName", "layerId"}:
            return None
        if not os.path.isfile(parts["path"]) or layer.dataProvider().pkAttributeIndexes() != [0]:
            return None
        try:
            table = cls(parts["path"], table_name(parts), source)
            return table if table._has_plain_cells() and table._has_plain_geometries() else None
        except SqlError:  # a view, or no room for the snapshot
            return None

    def chunks(self, size: int) -> Iterator[Chunk]:
        after = Sql("1")
        while ids := self.select("id", compose("{} ORDER BY id LIMIT {}", after, size)):
            yield _Columns(self, np.array(ids, np.int64))
            after = compose("id > {}", ids[-1])

    def select(self, cell: str, rows: Sql) -> list[Any]:
        """One value from each of the snapshot's rows that meet a condition."""
        try:
            with self.snapshot.connection() as own:
                own.text_factory = lambda text: text.decode(errors="replace")
                return [value for (value,) in own.execute(compose("SELECT {} FROM cells WHERE {}", cell, rows))]
        except SqlError as error:
            raise InputError(tr("{name} could not be read: {why}").format(name="INPUT", why=error)) from None

    @property
    def wkb(self) -> Sql:
        """A geometry without its header, in SQL."""
        if not self._header_sizes:
            return Sql("x''")
        starts = Sql(" ".join(compose("WHEN {} THEN {}", own, size + 1) for own, size in self._header_sizes.items()))
        return compose("coalesce(substr({0}, CASE substr({0}, 1, 4) {1} END), x'')", self.geometry, starts)

    def _has_plain_cells(self) -> bool:
        """SQLite lets any column hold any value, and GDAL would convert it."""
        fields, kinds = self.source.fields(), {**_READ, **_COPIED}
        if len(self.snapshot.names) != len(fields) + bool(self.geometry):
            return False
        if not all(field.name() in self.snapshot.names and field.typeName() in kinds for field in fields):
            return False
        cells = [self.snapshot.cell(name) for name in fields.names()]
        classes = [literal(kinds[field.typeName()]) for field in fields]
        fits = [compose("typeof({}) IN ({}, 'null')", cell, own) for cell, own in zip(cells, classes)]
        return not self.select("id", compose("id IS NOT {} OR 0 IN ({}) LIMIT 1", cells[0], fits))

    def _has_plain_geometries(self) -> bool:
        """All of the layer's own type, so that QGIS would convert none."""
        kind = self.source.wkbType()
        if not self.geometry:
            return kind == compat.wkb_type("NoGeometry")
        present = compose("{} IS NOT NULL", self.geometry)
        for header in self.select(compose("DISTINCT substr({}, 1, 8)", self.geometry), present):
            if not isinstance(header, bytes) or header[:4] not in _HEADER_SIZES:
                return False
            self._header_sizes[header[:4]] = _HEADER_SIZES[header[:4]]
            self.crs_ids.add(header[4:])
        not_empty = compose("substr({}, 4, 1) < x'10'", self.geometry)
        types = set(self.select(compose("DISTINCT substr({}, 1, 5)", self.wkb), not_empty))
        return int(QgsWkbTypes.flatType(kind)) in _LINEAR_TYPES and types <= {struct.pack("<BI", 1, int(kind))}


class _Columns(Chunk):
    """Its features are fetched only if they are needed: for a formula, or for a column such as a date."""

    def __init__(self, table: PlainTable, ids: np.ndarray) -> None:
        self.ids, self.names = ids, table.source.fields().names()
        self._table, self._rows = table, compose("id BETWEEN {} AND {} ORDER BY id", int(ids[0]), int(ids[-1]))

    @cached_property
    def features(self) -> list[QgsFeature]:  # type: ignore[override]
        key = QgsExpression.quotedColumnRef(self.names[0])
        request = QgsFeatureRequest().setFilterExpression(f"{key} >= {self.ids[0]} AND {key} <= {self.ids[-1]}")
        features = sorted(self._table.source.getFeatures(request, compat.SKIP_VALIDITY_CHECKS), key=QgsFeature.id)
        if [feature.id() for feature in features] != self.ids.tolist():
            raise InputError(tr("INPUT was changed during the run. Run it again."))
        return features

    def column(self, name: str) -> list[Any]:
        if self._table.source.fields()[self.names.index(name)].typeName() not in _READ:
            return super().column(name)
        return self._table.select(self._table.snapshot.cell(name), self._rows)

    def wkb(self) -> list[bytes]:
        return self._table.select(self._table.wkb, self._rows)
