"""Writes results into the input layer itself, all or nothing.

Results are held back until every feature is computed. A database then takes them in one transaction. A plain file is
backed up first, and put back if anything fails.
"""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsTransaction,
    QgsVectorLayer,
)

from ...i18n import tr
from ...screening.catalogue.columns import Column
from ...screening.engine.output_columns import Layout
from ...screening.inputs.errors import InputError
from .. import compat
from ..feedback import check_cancelled
from ..styles import result_styles
from .destinations import layer_of
from .reading import Chunk
from .writing import rows_of

MAX_FEATURES = 2_000_000  # their results are held in memory
# Other file formats are rewritten whole by GDAL, which changes how their other columns are spelt or laid out.
_FILE_FORMATS = ("ESRI Shapefile", "GeoJSON")
_BATCH = 2000


class WriteBack:
    """Make it, and call `show`, in the main thread. The rest may run in another."""

    def __init__(self, value: Any, context: Any) -> None:
        whole = not isinstance(value, QgsProcessingFeatureSourceDefinition)
        layer = layer_of(value, context)
        if not isinstance(layer, QgsVectorLayer):
            raise InputError(tr("WRITE_BACK needs INPUT to be a layer."))
        self._layer, self.layer_id = layer, layer.id()
        self._source, self._provider = layer.source(), layer.providerType()
        self._path = Path(QgsProviderRegistry.instance().decodeUri(self._provider, self._source).get("path") or "")
        self._in_database = self._provider != "memory" and QgsTransaction.supportsTransaction(layer)
        self._stored = layer.dataProvider().fields().names()
        self._columns: list[Column] = []
        self._chunks: list[tuple[np.ndarray, Mapping[str, np.ndarray]]] = []
        self._committed = False

        self._check_not_editing()
        needed = compat.ADD_ATTRIBUTES | compat.CHANGE_ATTRIBUTES
        if layer.readOnly() or layer.dataProvider().capabilities() & needed != needed:
            raise _refusal(tr("the layer is read-only"))
        if not (self._in_database or self._provider == "memory" or layer.storageType() in _FILE_FORMATS):
            raise _refusal(tr("its format cannot be updated safely, unlike a GeoPackage or a shapefile"))
        if whole and layer.featureCount() > MAX_FEATURES:
            raise _refusal(tr("it has more than {limit} features").format(limit=MAX_FEATURES))

    def plan(self, columns: Sequence[Column], layout: Layout) -> None:
        borrowed = [name for name in layout.replaced if name not in self._stored]  # virtual or joined
        if layout.renamed or borrowed:
            text = tr("its own column {names} has the name of a result, and must be renamed first")
            raise _refusal(text.format(names=", ".join([*layout.renamed, *borrowed])))
        written = {column.name for column in columns}
        # An outdated column that this run does not write is emptied on the rows that it ran on.
        self._columns = [
            *columns,
            *(Column(name.lower(), "", kind=str) for name in layout.replaced if name.lower() not in written),
        ]

    def copy(self, chunk: Chunk, values: Mapping[str, np.ndarray]) -> None:
        self._chunks.append((chunk.ids, values))

    def commit(self, feedback: Any) -> None:
        self._check_not_editing()
        if self._provider != "memory":  # that one belongs to the main thread, and cannot fail
            feedback.setProgressText(tr("Writing the results into the layer"))
            # A layer of this thread's own, on the same source.
            twin = QgsVectorLayer(self._source, "", self._provider, QgsVectorLayer.LayerOptions(False))
            with _transaction(twin) if self._in_database else _backed_up(self._path, twin):
                self._write(twin, feedback)
        self._committed = True

    def show(self) -> None:
        """Bring the layer in the project up to date, and add the styles to it beside its own."""
        if not self._committed:
            return
        if self._provider == "memory":
            self._write(self._layer, None)
        else:
            self._layer.dataProvider().reloadData()
        self._chunks = []
        self._layer.updateFields()
        result_styles.add_beside_own(self._layer)
        self._layer.triggerRepaint()

    def _check_not_editing(self) -> None:
        if self._layer.isEditable():
            raise _refusal(tr("the layer is being edited, so save or discard your edits and turn editing off"))

    def _write(self, layer: QgsVectorLayer, feedback: Any) -> None:
        provider = layer.dataProvider()

        def verify(done: bool) -> None:
            if not done or provider.hasErrors():
                raise _refusal("; ".join(provider.errors()[:1]) or tr("the source refused the change"))

        verify(layer.isValid())
        # GeoJSON keeps no types, so a column of numbers that an earlier run left empty comes back as text.
        present = [provider.fields().lookupField(column.name) for column in self._columns if column.kind is float]
        untyped = [
            index
            for index in present
            if index >= 0
            and not provider.fields()[index].isNumeric()
            and not any(compat.without_nulls(list(provider.uniqueValues(index, 2))))
        ]
        verify(not untyped or provider.deleteAttributes(untyped))
        new = [compat.field_of(column) for column in self._columns if provider.fields().lookupField(column.name) < 0]
        verify(not new or provider.addAttributes(new))
        indices = [provider.fields().lookupField(column.name) for column in self._columns]
        verify(min(indices) >= 0)
        for ids, values in self._chunks:
            rows = rows_of(self._columns, values, len(ids))
            for first in range(0, len(ids), _BATCH):
                if feedback is not None:
                    check_cancelled(feedback)
                batch = zip(ids[first : first + _BATCH].tolist(), rows[first : first + _BATCH])
                verify(provider.changeAttributeValues({key: dict(zip(indices, row)) for key, row in batch}))

        # Some drivers report success on a full disk, so the classes are read back.
        if not self._in_database:
            provider.reloadData()
        verify(provider.fields().lookupField(self._columns[0].name) == indices[0])
        request = QgsFeatureRequest().setFlags(compat.NO_GEOMETRY_REQUEST).setSubsetOfAttributes(indices[:1])
        stored = {feature.id(): feature[indices[0]] for feature in provider.getFeatures(request)}
        name = self._columns[0].name
        # A row that the layer's own filter now hides cannot be read back.
        hidden = bool(layer.subsetString())
        verify(
            all(
                stored.get(key, value if hidden else None) == value
                for ids, values in self._chunks
                for key, value in zip(ids.tolist(), values[name])
            )
        )


def _refusal(why: str) -> InputError:
    text = tr("WRITE_BACK: {why}. The layer was not changed. You can write to OUTPUT instead.")
    return InputError(text.format(why=why.rstrip(".")))


@contextmanager
def _transaction(layer: QgsVectorLayer) -> Iterator[None]:
    # A GeoPackage offers a transaction only while it is open for writing.
    writable = layer.isValid() and layer.dataProvider().enterUpdateMode()
    transaction = QgsTransaction.create({layer}) if writable else None
    begun, error = (False, "") if transaction is None else transaction.begin()
    if transaction is None or not begun:
        raise _refusal(error or tr("the source refused the change"))
    committed = False
    try:
        yield
        committed, error = transaction.commit()
        if not committed:
            raise _refusal(error)
    finally:
        if not committed:
            transaction.rollback()
            layer.dataProvider().reloadData()


@contextmanager
def _backed_up(path: Path, layer: QgsVectorLayer) -> Iterator[None]:
    """The backup lies beside the file, so that putting it back needs no free space."""
    parts = [path]
    if path.suffix.lower() == ".shp":
        parts = [
            part
            for part in path.parent.iterdir()
            if part.stem == path.stem and part.suffix.lower() in (".shp", ".shx", ".dbf")
        ]
    folder = None
    try:
        folder = Path(tempfile.mkdtemp(prefix=f"{path.stem}-backup-", dir=path.parent))
        for part in parts:
            shutil.copy2(part, folder / part.name)
    except OSError as error:
        if folder is not None:
            shutil.rmtree(folder, ignore_errors=True)
        raise _refusal(tr("no backup could be made ({why})").format(why=error.strerror)) from None
    try:
        yield
    except BaseException:
        layer.setDataSource("None", "", "memory")  # closes the file, so that nothing is flushed into it later
        for part in parts:
            try:
                os.replace(folder / part.name, part)
            except PermissionError:  # Windows does not replace a file that QGIS has open
                shutil.copyfile(folder / part.name, part)
        shutil.rmtree(folder, ignore_errors=True)
        raise
    shutil.rmtree(folder, ignore_errors=True)
