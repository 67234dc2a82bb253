"""Writes columns to Processing sinks."""

from __future__ import annotations

import json
import os
import re
import struct
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry, QgsProcessingException

from ...i18n import tr
from ...screening.catalogue.columns import Column
from ...screening.engine.output_columns import Layout, free_name
from ...screening.inputs.errors import InputError
from .. import compat
from ..feedback import check_cancelled
from .destinations import destination, is_temporary, place_of_sink
from .places import Files
from .reading import Chunk, chunks

_NEW_AT_ONCE = 2000  # features

_LINE_Z = 1002  # in well-known binary
# Text that a spreadsheet would run as a formula. A number with its sign, and a dash for "none", are harmless.
_FORMULAS = {
    ".csv": re.compile(r"(?![+-]?[\d.,]*([eE][+-]?\d+)?°?\Z|-+\Z)(\s*[=+@-]|[\t\r])"),
    ".ods": re.compile("of:="),
}
_Sink = TypeVar("_Sink", bound="Sink")


def fields_of(columns: Iterable[Column], before: Iterable[QgsField] = ()) -> QgsFields:
    fields = QgsFields()
    for field in (*before, *map(compat.field_of, columns)):
        fields.append(field)
    return fields


def rows_of(columns: Sequence[Column], values: Mapping[str, np.ndarray], size: int) -> list[list[Any]]:
    """Attribute rows. NaN, infinity and a column that is not in `values` become NULL."""
    table = np.empty((size, len(columns)), object)
    for index, column in enumerate(columns):
        own = values.get(column.name)
        if own is not None and own.dtype.kind == "f":
            known = np.isfinite(own)
            table[known, index] = own[known].astype(np.int64) if column.kind is int else own[known]
        elif own is not None:
            table[:, index] = own
    return table.tolist()


def lines_wkb(x: np.ndarray, y: np.ndarray, z: np.ndarray) -> list[bytes]:
    """3D lines from coordinates (points, lines)."""
    header = struct.pack("<BII", 1, _LINE_Z, len(x))
    return [header + line.tobytes() for line in np.array([x, y, z], "<f8").transpose(2, 1, 0)]


class Sink:
    """An output layer. Use it in a `with` statement, which closes it."""

    def __init__(
        self, algorithm: Any, parameters: dict, name: str, context: Any, fields: QgsFields, wkb_type: Any, crs: Any,
        layer_options: Sequence[str] = (),
    ) -> None:  # fmt: skip
        self.name = name
        self._formula = _FORMULAS.get(suffix_of(parameters, name, context))
        if self._formula is not None:
            fields = fields_of((), (_renamed(field, self._as_text(field.name())) for field in fields))
        encoding = {"fileEncoding": "UTF-8"}  # notes have degree signs, and may be in any language
        self._sink: Any = None
        if algorithm.parameterDefinition(name) is not None:
            options: tuple = compat.NO_SINK_FLAGS, encoding, [], list(layer_options)
            create = partial(algorithm.parameterAsSink, parameters, name, context, fields, wkb_type, crs, *options)
            try:
                self._sink, self.id = create()
            except QgsProcessingException:
                # QGIS 3.22 at first overlooks a new table in a file that it has opened without naming a table.
                place = place_of_sink(destination(parameters.get(name), context))
                if not isinstance(place, Files) or place.tables is None:
                    raise
                self._sink, self.id = create()

    @property
    def wanted(self) -> bool:
        """False for an optional output that the user skipped, or one that the algorithm does not have."""
        return self._sink is not None

    def add(self, features: list[QgsFeature]) -> None:
        for feature in features if self._formula is not None else ():
            feature.setAttributes([self._as_text(cell) for cell in feature.attributes()])
        if not self._sink.addFeatures(features, compat.FAST_INSERT):
            self._refuse()

    def add_new(self, wkb: Sequence[bytes], rows: Sequence[list[Any]]) -> None:
        """New features from geometries and attribute rows."""
        features = []
        for blob, row in zip(wkb, rows):
            feature, geometry = QgsFeature(), QgsGeometry()
            geometry.fromWkb(blob)
            feature.setGeometry(geometry)
            feature.setAttributes(row)
            features.append(feature)
        self.add(features)

    def __enter__(self: _Sink) -> _Sink:
        return self

    def __exit__(self, failure: type | None, *details: object) -> None:
        try:
            if failure is None and self._sink is not None and not self._sink.flushBuffer():
                self._refuse()
        finally:
            self._sink = None  # QGIS closes the file when the last reference goes

    def _as_text(self, cell: Any) -> Any:
        return f"'{cell}" if isinstance(cell, str) and self._formula and self._formula.match(cell) else cell

    def _refuse(self) -> None:
        raise InputError(tr("{name} could not be written: {why}").format(name=self.name, why=self._sink.lastError()))


class CopySink(Sink):
    """An output that has every feature of a source, with result columns added."""

    def __init__(
        self, algorithm: Any, parameters: dict, name: str, context: Any, source: Any, layout: Layout,
        columns: Sequence[Column],
    ) -> None:  # fmt: skip
        self._columns = columns
        own = [QgsField(field) for field in source.fields()]
        self._kept = [index for index, field in enumerate(own) if field.name() not in layout.replaced]
        temporary = is_temporary(destination(parameters.get(name), context))
        self._not_text = [place for place, index in enumerate(self._kept) if own[index].type() != compat.TEXT]
        self._json = [place for place, index in enumerate(self._kept) if compat.needs_json_as_text(own[index])]
        for index in (self._kept[place] for place in self._json):
            own[index] = compat.field_of(Column(own[index].name(), "", kind=str))
        for field in own:
            field.setName(layout.renamed.get(field.name(), field.name()))
            if temporary:  # it cannot keep these, and QGIS would warn of each one
                field.setAlias("")
                field.setComment("")
        fields = fields_of(columns, (own[index] for index in self._kept))
        is_geopackage = suffix_of(parameters, name, context) == ".gpkg"
        options = [*self.key_options(source, fields), *_geometry_options(fields)] if is_geopackage else []
        super().__init__(algorithm, parameters, name, context, fields, source.wkbType(), source.sourceCrs(), options)

    def copy(self, chunk: Chunk, values: Mapping[str, np.ndarray]) -> None:
        own = chunk.attributes
        if len(self._kept) < len(chunk.names):
            own = [[row[index] for index in self._kept] for row in own]
        if (chunk.ids < 0).any():
            own = [self._without_placeholders(row) if new else row for row, new in zip(own, chunk.ids < 0)]
        if self._json:
            own = [[_as_json(cell) if place in self._json else cell for place, cell in enumerate(row)] for row in own]
        for feature, before, after in zip(chunk.features, own, rows_of(self._columns, values, len(own))):
            feature.setAttributes(before + after)
        self.add(chunk.features)

    def key_options(self, source: Any, fields: QgsFields) -> list[str]:
        """A GeoPackage takes a column `fid` as its key, and loses rows where that repeats. Then it gets another."""
        names = source.fields().names()
        name = next((name for name in names if name.lower() == "fid"), None)
        if name is None:
            return []
        values = source.uniqueValues(names.index(name))
        count = source.featureCount()
        if count < 0:
            count = sum(len(chunk.features) for chunk in chunks(source, 20_000))
        if len(values) == count and all(type(value) is int and value >= 0 for value in values):
            return []
        return ["FID=" + free_name("row", {field.lower() for field in fields.names()})]

    def _without_placeholders(self, row: list[Any]) -> list[Any]:
        """A feature that is not saved yet has text such as "Autogenerate" where its database will put a value."""
        return [
            None if compat.is_unset(cell) or (isinstance(cell, str) and place in self._not_text) else cell
            for place, cell in enumerate(row)
        ]


def suffix_of(parameters: dict, name: str, context: Any) -> str:
    """The ending of the file that an output layer goes to, in lower case; empty if it goes to none."""
    place = place_of_sink(destination(parameters.get(name), context))
    return os.path.splitext(place.paths[0])[1].lower() if isinstance(place, Files) else ""


def _geometry_options(fields: QgsFields) -> list[str]:
    """A GeoPackage calls its geometries `geom`, as a user's column may be called too."""
    names = {name.lower() for name in fields.names()}
    return ["GEOMETRY_NAME=" + free_name("shape", names)] if "geom" in names else []


def _as_json(cell: Any) -> str | None:
    (cell,) = compat.without_nulls([cell])
    return None if cell is None else json.dumps(cell, ensure_ascii=False, default=lambda null: None)


def _renamed(field: QgsField, name: str) -> QgsField:
    field = QgsField(field)
    field.setName(name)
    return field


def write_table(
    sink: Sink, wkb_of: Callable[[np.ndarray], Sequence[bytes]], columns: Sequence[Column],
    table: Mapping[str, np.ndarray], feedback: Any,
) -> None:  # fmt: skip
    """New features, in batches. `wkb_of` gives the geometries of some rows of the table."""
    count = len(table[columns[0].name])
    for first in range(0, count, _NEW_AT_ONCE):
        check_cancelled(feedback)
        rows = np.arange(first, min(first + _NEW_AT_ONCE, count))
        sink.add_new(wkb_of(rows), rows_of(columns, {key: own[rows] for key, own in table.items()}, len(rows)))
