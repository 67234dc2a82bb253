"""Write-back through QGIS's own provider: to a database server, and to a temporary layer."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsField, QgsTransaction, QgsVectorLayer

from ....i18n import tr
from ....screening.catalogue.columns import Column
from ... import compat
from .store import Check, FeatureStore, Key, Refused, no_key

_POSTGRES_TYPES = {float: "float8", int: "int8", str: "text"}
_LOCK_WAIT = "10s"  # for another user's transaction to end


class _ThroughProvider(FeatureStore):
    def write(self, provider: Any, ids: Mapping[Key, int], check: Check) -> None:
        def require(done: bool) -> None:
            if not done or provider.hasErrors():
                raise Refused("".join(provider.errors()[:1]) or tr("the source refused the change"))

        provider.clearErrors()
        new = [_field(provider, own) for own in self.columns if provider.fields().lookupField(own.name) < 0]
        require(not new or provider.addAttributes(new))
        indices = [provider.fields().lookupField(column.name) for column in self.columns]
        require(min(indices) >= 0)
        for keys, rows in self.results(check):
            require(provider.changeAttributeValues({ids[key]: dict(zip(indices, row)) for key, row in zip(keys, rows)}))


class ServerDatabase(_ThroughProvider):
    """Feature ids are private to each open layer unless the key is a small integer, so rows are found by the key."""

    def __init__(self, layer: QgsVectorLayer, whole: bool) -> None:
        super().__init__(layer, whole)
        if not self.key_names:
            raise no_key()

    def commit(self, check: Check) -> None:
        layer = self.open(self.source)
        with _transaction(layer):
            self.write(layer.dataProvider(), self.find_unchanged(layer.dataProvider(), check), check)
            self.verify(layer.dataProvider(), check)
            check()


class MemoryLayer(_ThroughProvider):
    """It belongs to the main thread, and is written there."""

    def __init__(self, layer: QgsVectorLayer, whole: bool) -> None:
        super().__init__(layer, whole)
        self._layer = layer
        self._ids: dict[Key, int] = {}

    def commit(self, check: Check) -> None:
        self._ids = self.find_unchanged(self._layer.dataProvider(), check)

    def finish(self) -> None:
        self.write(self._layer.dataProvider(), self._ids, lambda: None)


def _field(provider: Any, column: Column) -> QgsField:
    """A database wants its own name for the type."""
    field = compat.field_of(column)
    if provider.name() == "postgres":
        field.setTypeName(_POSTGRES_TYPES[column.kind])
    elif provider.name() != "memory":
        fitting = [own for own in provider.nativeTypes() if own.mType == field.type()]
        unlimited = [own for own in fitting if own.mMaxLen <= 0]
        field.setTypeName(next((own.mTypeName for own in (*unlimited, *fitting)), ""))
    return field


@contextmanager
def _transaction(layer: QgsVectorLayer) -> Iterator[None]:
    def require(done: bool, error: str) -> None:
        if not done:
            raise Refused(error or tr("the source refused the change"))

    transaction = QgsTransaction.create({layer})
    require(*((False, "") if transaction is None else transaction.begin()))
    try:
        if layer.providerType() == "postgres":  # others may read meanwhile, but not write
            table = layer.dataProvider().uri().quotedTablename()
            lock = f"SET LOCAL lock_timeout = '{_LOCK_WAIT}'; LOCK TABLE {table} IN SHARE ROW EXCLUSIVE MODE"
            require(*transaction.executeSql(lock))
        yield
        require(*transaction.commit())
    except BaseException:
        transaction.rollback()
        raise
