"""Writes results into the input layer itself, all or nothing.

Results are held back until every feature is computed. Each kind of store then checks that the rows are still those that
were read, writes by their own key, and reads the results back before the change becomes final.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from qgis.core import QgsTransaction, QgsVectorLayer

from ....i18n import tr
from ....screening.catalogue.columns import Column
from ....screening.engine.output_columns import Layout
from ....screening.inputs.errors import InputError
from ... import compat
from ...feedback import check_cancelled
from ...styles import result_styles
from ..destinations import is_narrowed, layer_of
from ..places import source_parts
from ..reading import Chunk
from ..snapshot import Snapshot
from ..sql import SqlError
from .dbf import Shapefile
from .geojson import GeoJson
from .loaded_layers import LoadedLayers
from .providers import MemoryLayer, ServerDatabase
from .sqlite import DatabaseFile
from .store import Refused, Store

MAX_FEATURES = 2_000_000  # their results are held in memory


class WriteBack:
    """Make it, and call `show`, in the main thread. The rest may run in another."""

    def __init__(self, value: Any, context: Any) -> None:
        layer = layer_of(value, context)
        if not isinstance(layer, QgsVectorLayer):
            raise InputError(tr("WRITE_BACK needs INPUT to be a layer."))
        self._layer, self.layer_id = layer, layer.id()
        self._stored = layer.dataProvider().fields().names()
        self._may_add = bool(layer.dataProvider().capabilities() & compat.ADD_ATTRIBUTES)
        self._committed = False
        narrowed = is_narrowed(value)
        with _refusals():
            self._loaded = LoadedLayers(layer, context.project())
            self._loaded.check_not_edited()
            if layer.readOnly() or not layer.dataProvider().capabilities() & compat.CHANGE_ATTRIBUTES:
                raise Refused(tr("the layer is read-only"))
            if not narrowed and layer.featureCount() > MAX_FEATURES:
                raise Refused(tr("it has more than {limit} features").format(limit=MAX_FEATURES))
            self._store = _kind_of_store(layer)(layer, whole=not (narrowed or layer.subsetString()))

    def plan(self, columns: Sequence[Column], layout: Layout, snapshot: Snapshot | None) -> None:
        borrowed = [name for name in layout.replaced if name not in self._stored]  # virtual or joined
        written = {column.name for column in columns}
        with _refusals():
            if layout.renamed or borrowed:
                text = tr("its own column {names} has the name of a result, and must be renamed first")
                raise Refused(text.format(names=", ".join([*layout.renamed, *borrowed])))
            if not self._may_add and not written <= {name.lower() for name in self._stored}:
                raise Refused(tr("you may not add columns to it"))
            # An outdated column that this run does not write is emptied on the rows that it ran on.
            outdated = [Column(name.lower(), "", kind=str) for name in layout.replaced if name.lower() not in written]
            self._store.plan([*columns, *outdated], snapshot)

    def copy(self, chunk: Chunk, values: Mapping[str, np.ndarray]) -> None:
        with _refusals():
            self._store.hold(chunk, values)

    def commit(self, feedback: Any) -> None:
        def check() -> None:
            check_cancelled(feedback)
            self._loaded.check_not_edited()

        feedback.setProgressText(tr("Writing the results into the layer"))
        with _refusals():
            check()
            self._store.commit(check)
        self._committed = True

    def show(self) -> None:
        """Bring the layer in the project up to date, and add the styles to it beside its own."""
        if self._committed:
            self._committed = False
            with _refusals():
                self._store.finish()
            self._loaded.reload([column.name for column in self._store.columns])
            result_styles.add_beside_own(self._layer)
            self._layer.triggerRepaint()


def _kind_of_store(layer: QgsVectorLayer) -> type[Store]:
    provider = layer.providerType()
    if provider == "memory":
        return MemoryLayer
    parts = source_parts(provider, layer.source())
    is_file = os.path.isfile(parts.get("path", "")) and "vsiPrefix" not in parts
    if is_file and (provider == "spatialite" or layer.storageType() in ("GPKG", "SQLite")):
        return DatabaseFile
    if is_file and layer.storageType() == "ESRI Shapefile" and parts["path"].lower().endswith((".shp", ".dbf")):
        return Shapefile
    if is_file and layer.storageType() == "GeoJSON":
        return GeoJson
    if provider != "ogr" and QgsTransaction.supportsTransaction(layer):
        return ServerDatabase
    # GDAL rewrites other files whole, which changes how their other columns are spelt or laid out.
    raise Refused(tr("its format cannot be updated safely, unlike a GeoPackage or a shapefile"))


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except (Refused, SqlError, OSError) as error:
        why = str(getattr(error, "strerror", None) or error)
        text = tr("WRITE_BACK: {why}. The layer was not changed. You can write to OUTPUT instead.")
        raise InputError(text.format(why=why.strip().rstrip("."))) from None
