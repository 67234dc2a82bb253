"""The layers in the project that show the source being written back to."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsDataProvider, QgsFeatureRequest, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

from ....i18n import tr
from ... import compat
from ..places import overlap, places_of
from ..reading import Chunk
from .store import BATCH, Key, Refused, key_names, keys_of, requesting


class LoadedLayers(QObject):
    """It lives in the main thread, and hears there of layers that are added or edited during the run."""

    def __init__(self, layer: QgsVectorLayer, project: Any) -> None:
        super().__init__()
        self._places = places_of(layer.providerType(), layer.source())
        self._layers: list[QgsVectorLayer] = []
        self._edited: str | None = None
        self._watch(layer)
        for own in {project, QgsProject.instance()} - {None}:
            self._consider(list(own.mapLayers().values()))
            own.layersAdded.connect(self._consider)

    def check_not_edited(self) -> None:
        """Any thread may ask."""
        if self._edited is not None:
            text = tr("the layer {name} is being edited, so save or discard your edits and turn editing off")
            raise Refused(text.format(name=self._edited))

    def reload(self, names: Sequence[str]) -> None:
        """Have each show the columns `names`, with the same features selected as before."""
        for layer in (own for own in self._layers if not sip.isdeleted(own) and not own.isEditable()):
            selected = layer.selectedFeatureIds()
            if layer.providerType() != "memory":
                layer.dataProvider().reloadData()
            layer.updateFields()
            if layer.providerType() != "ogr" and min(map(layer.fields().lookupField, names)) < 0:
                selected = _reopen(layer, selected)
            layer.selectByIds(selected)
            layer.triggerRepaint()

    def _consider(self, layers: Sequence[Any]) -> None:
        for layer in layers:
            if isinstance(layer, QgsVectorLayer) and layer.isValid() and layer not in self._layers:
                places = places_of(layer.providerType(), layer.source())
                if any(overlap(own, other) for own in self._places for other in places):
                    self._watch(layer)

    def _watch(self, layer: QgsVectorLayer) -> None:
        self._layers.append(layer)
        layer.editingStarted.connect(self._note_editing)
        layer.editingStopped.connect(self._note_editing)
        self._note_editing()

    def _note_editing(self) -> None:
        self._edited = next((own.name() for own in self._layers if not sip.isdeleted(own) and own.isEditable()), None)


def _reopen(layer: QgsVectorLayer, selected: list[int]) -> list[int]:
    """A database's provider reads its columns only once. Opened anew, it may give the same features other ids."""
    before = _keys(layer, QgsFeatureRequest().setFilterFids(selected)) if selected and key_names(layer) else {}
    crs, options = layer.crs(), QgsDataProvider.ProviderOptions()
    options.transformContext = layer.transformContext()
    layer.setDataSource(layer.source(), layer.name(), layer.providerType(), options)
    layer.setCrs(crs)  # the user may have assigned it
    request = requesting(key_names(layer), list(before)) if 0 < len(before) <= BATCH else QgsFeatureRequest()
    return [own for key, own in _keys(layer, request).items() if key in before] if before else selected


def _keys(layer: QgsVectorLayer, request: QgsFeatureRequest) -> dict[Key, int]:
    provider = layer.dataProvider()
    request.setFlags(compat.NO_GEOMETRY_REQUEST).setSubsetOfAttributes(provider.pkAttributeIndexes())
    chunk = Chunk(list(provider.getFeatures(request)), provider.fields().names(), False)
    return dict(zip(keys_of(chunk, key_names(layer)), chunk.ids.tolist()))
