"""What every kind of store does in a write-back, and how those that are read through QGIS tell their rows."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from math import isclose
from typing import Any

import numpy as np
from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ....i18n import tr
from ....screening.catalogue.columns import Column
from ... import compat
from ..reading import Chunk
from ..snapshot import Snapshot
from ..writing import rows_of

Check = Callable[[], None]  # raises if the run was cancelled, or the layer is being edited
Key = tuple  # the cells of a row's primary key, or else its feature id

BATCH = 2000  # rows between two checks
_SINGLE_PRECISION = 1e-6  # a column that someone has made a `real` keeps no more


class Refused(Exception):
    """Why nothing was written."""


def changed_meanwhile() -> Refused:
    return Refused(tr("its rows were changed from elsewhere since they were read, so reload it and run again"))


def not_stored(name: str) -> Refused:
    return Refused(tr("the column {name} did not keep the values that were written to it").format(name=name))


def no_key() -> Refused:
    return Refused(tr("it has no key that tells its rows apart"))


class Store(ABC):
    """Made in the main thread. `whole` says that every row is screened, so that a new one is a change too."""

    def __init__(self, layer: QgsVectorLayer, whole: bool) -> None:
        self.whole = whole
        self.columns: Sequence[Column] = ()

    def plan(self, columns: Sequence[Column], snapshot: Snapshot | None) -> None:
        """`snapshot` is what the rows are read from, if not from the layer."""
        self.columns = columns

    @abstractmethod
    def hold(self, chunk: Chunk, values: Mapping[str, np.ndarray]) -> None:
        """Keep a chunk's results for later."""

    @abstractmethod
    def commit(self, check: Check) -> None:
        """Write all of them, or raise and leave the source as it was."""

    def finish(self) -> None:  # noqa: B027
        """What must be done in the main thread."""


class FeatureStore(Store):
    """Holds each row's key, a digest of its cells and geometry as they were read, and its results."""

    def __init__(self, layer: QgsVectorLayer, whole: bool) -> None:
        super().__init__(layer, whole)
        self.provider, self.source = layer.providerType(), unfiltered_source(layer)
        self.encoding = layer.dataProvider().encoding()
        self.names = layer.dataProvider().fields().names()  # without virtual and joined fields
        self.key_names = key_names(layer)
        self._digests: dict[Key, int] = {}
        self._held: list[tuple[list[Key], Mapping[str, np.ndarray]]] = []

    def hold(self, chunk: Chunk, values: Mapping[str, np.ndarray]) -> None:
        keys, before = keys_of(chunk, self.key_names), len(self._digests)
        self._digests.update(zip(keys, self._digests_of(chunk)))
        if len(self._digests) < before + len(keys):
            raise no_key()
        self._held.append((keys, {own.name: values[own.name] for own in self.columns if own.name in values}))

    def results(self, check: Check) -> Iterator[tuple[list[Key], list[list[Any]]]]:
        """Keys and their rows of results, a batch at a time."""
        for keys, values in self._held:
            for first in range(0, len(keys), BATCH):
                check()
                part = slice(first, first + BATCH)
                yield keys[part], rows_of(self.columns, {k: v[part] for k, v in values.items()}, len(keys[part]))

    def open(self, source: str) -> QgsVectorLayer:
        """A layer of this thread's own, which has nothing cached and no filter."""
        layer = QgsVectorLayer(source, "", self.provider, QgsVectorLayer.LayerOptions(False))
        if not layer.isValid():
            raise Refused(tr("it cannot be opened again"))
        layer.setProviderEncoding(self.encoding)
        layer.reload()
        return layer

    def find_unchanged(self, provider: Any, check: Check) -> dict[Key, int]:
        """Each row's feature id in another provider of the same source, if all are as they were read."""
        if provider.fields().names() != self.names:
            raise changed_meanwhile()
        ids: dict[Key, int] = {}
        for chunk in self.chunks(provider, self._request(), check):
            for key, digest, own in zip(keys_of(chunk, self.key_names), self._digests_of(chunk), chunk.ids.tolist()):
                if key in ids:
                    raise no_key()
                if key in self._digests or self.whole:
                    if self._digests.get(key) != digest:
                        raise changed_meanwhile()
                    ids[key] = own
        if len(ids) < len(self._digests):
            raise changed_meanwhile()
        return ids

    def verify(self, provider: Any, check: Check) -> None:
        """Read every result back. Drivers, triggers and access rules can all drop a change and report success."""
        indices = [provider.fields().lookupField(column.name) for column in self.columns]
        stored: dict[Key, tuple[int, int]] = {}
        tables: list[list[np.ndarray]] = []
        if min(indices) < 0 and self._held:  # GeoJSON has a column only where a row has it
            raise not_stored(self.columns[indices.index(-1)].name)
        for chunk in self.chunks(provider, self._request().setFlags(compat.NO_GEOMETRY_REQUEST), check):
            stored.update((key, (len(tables), row)) for row, key in enumerate(keys_of(chunk, self.key_names)))
            tables.append([_compact(chunk.column(chunk.names[index])) for index in indices])
        for keys, rows in self.results(check):
            for key, row in zip(keys, rows):
                if key not in stored:
                    raise changed_meanwhile()
                table, place = stored[key]
                for column, cells, value in zip(self.columns, tables[table], row):
                    if cells[place] != value and not self.is_kept(value, cells[place]):
                        raise not_stored(column.name)

    def is_kept(self, value: Any, stored: Any) -> bool:
        """Whether a cell that is not equal to what was written stands for it all the same."""
        if value is None or value == "":
            return stored is None or stored == "" or stored != stored
        try:
            return not isinstance(value, str) and isclose(
                float(stored), value, rel_tol=_SINGLE_PRECISION, abs_tol=1e-14
            )
        except (TypeError, ValueError):
            return False

    def chunks(self, provider: Any, request: QgsFeatureRequest, check: Check) -> Iterator[Chunk]:
        features, names = provider.getFeatures(request), provider.fields().names()
        try:
            while some := list(islice(features, BATCH)):
                check()
                yield Chunk(some, names, False)
        finally:
            features.close()

    def _request(self) -> QgsFeatureRequest:
        """A few rows of a large table are asked for by their keys."""
        request = QgsFeatureRequest()
        if self.whole or not 0 < len(self._digests) <= BATCH:
            return request
        return requesting(self.key_names, list(self._digests))

    def _digests_of(self, chunk: Chunk) -> list[int]:
        rows = zip(*map(chunk.column, self.names)) if self.names else [()] * len(chunk.features)
        return [hash((repr(row), _wkb(feature))) for row, feature in zip(rows, chunk.features)]


def key_names(layer: QgsVectorLayer) -> list[str]:
    provider = layer.dataProvider()
    return [provider.fields().names()[index] for index in provider.pkAttributeIndexes()]


def keys_of(chunk: Chunk, names: Sequence[str]) -> list[Key]:
    return list(zip(*map(chunk.column, names))) if names else [(own,) for own in chunk.ids.tolist()]


def requesting(names: Sequence[str], keys: Sequence[Key]) -> QgsFeatureRequest:
    """The rows with these keys, and perhaps others where a key has several columns."""
    if not names:
        return QgsFeatureRequest().setFilterFids([own for (own,) in keys])
    tests = [
        f"{QgsExpression.quotedColumnRef(name)} IN ({', '.join(map(QgsExpression.quotedValue, set(cells)))})"
        for name, cells in zip(names, zip(*keys))
    ]
    return QgsFeatureRequest().setFilterExpression(" AND ".join(tests))


def unfiltered_source(layer: QgsVectorLayer) -> str:
    """A filter may hide a row once it has its results."""
    if not layer.subsetString() or layer.providerType() == "memory":
        return layer.source()
    if layer.providerType() == "ogr":
        return layer.source().partition("|subset=")[0]
    uri = layer.dataProvider().uri()
    uri.setSql("")
    return uri.uri(False)


def _wkb(feature: QgsFeature) -> bytes:
    return feature.geometry().asWkb().data()


def _compact(cells: list[Any]) -> np.ndarray:
    """Numbers take a quarter of the memory as an array, with NaN for NULL."""
    return np.array(cells, float if set(map(type, cells)) <= {float, type(None)} else object)
