"""Loads the outputs of one run in an order that can be read as one map."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingLayerPostProcessorInterface

from .storing import keep_alive


class _Stacked(QgsProcessingLayerPostProcessorInterface):
    """Moves a layer under those of its run that belong above it. QGIS puts each new one on top, in any order."""

    def __init__(self, styling: Any, place: int, loaded: dict[int, str]) -> None:
        super().__init__()
        self._styling, self._place, self._loaded = styling, place, loaded

    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        if self._styling is not None:
            self._styling.postProcessLayer(layer, context, feedback)
        self._loaded[self._place] = layer.id()
        root = context.project().layerTreeRoot() if context.project() else None
        nodes = [root.findLayer(self._loaded[place]) for place in sorted(self._loaded)] if root else []
        if not nodes or any(node is None or node.parent() is not nodes[0].parent() for node in nodes):
            return
        group = nodes[0].parent()
        top = min(group.children().index(node) for node in nodes)
        group.insertChildNodes(top, [node.clone() for node in nodes])
        for node in nodes:
            group.removeChildNode(node)


def stack_layers(outputs: Sequence[str], context: Any) -> None:
    """`outputs` are from the top down. Call it once they have their styles."""
    loaded: dict[int, str] = {}
    for place, output in enumerate(outputs):
        if context.willLoadLayerOnCompletion(output):
            details = context.layerToLoadOnCompletionDetails(output)
            if hasattr(details, "layerSortKey"):  # from QGIS 3.32
                details.layerSortKey = len(outputs) - place
            else:
                details.setPostProcessor(keep_alive(_Stacked(details.postProcessor(), place, loaded)))
