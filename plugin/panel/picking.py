"""Opens the panel, and feeds it what the user clicks or selects."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import QgsGeometry, QgsProject
from qgis.gui import QgsMapToolIdentify
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from .dock import SheetDock
from .subject import has_sheets

FIRST_WIDTH = 480  # px: a section is drawn about so wide


class ClickTool(QgsMapToolIdentify):
    """Takes the active layer's feature if the click is on one, and else that of the top layer with sheets."""

    picked = pyqtSignal(object, object)

    def canvasReleaseEvent(self, event: Any) -> None:
        canvas = self.canvas()
        layers = sorted(filter(has_sheets, canvas.layers()), key=lambda own: own is not canvas.currentLayer())
        point = event.pixelPoint()
        found = self.identify(point.x(), point.y(), layers, self.IdentifyMode.TopDownStopAtFirst) if layers else []
        if found:
            place = QgsGeometry.fromPointXY(self.toLayerCoordinates(found[0].mLayer, event.mapPoint()))
            nearest = min(found, key=lambda own: own.mFeature.geometry().distance(place))
            self.picked.emit(nearest.mLayer, nearest.mFeature)


class Panel(QObject):
    """Made when it is first asked for. `remove` leaves nothing of it in QGIS."""

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._layer: Any = None
        self.dock, self.tool = SheetDock(iface.mainWindow()), ClickTool(iface.mapCanvas())
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        iface.mainWindow().resizeDocks([self.dock], [FIRST_WIDTH], Qt.Orientation.Horizontal)
        self.tool.picked.connect(self._show)
        self.dock.closed.connect(self._put_away)
        QgsProject.instance().cleared.connect(self.dock.clear)
        iface.currentLayerChanged.connect(self._follow)
        self._follow(iface.activeLayer())

    def open(self) -> None:
        self.dock.setUserVisible(True)
        self._iface.mapCanvas().setMapTool(self.tool)
        self._show_selected()

    def remove(self) -> None:
        self._iface.currentLayerChanged.disconnect(self._follow)
        QgsProject.instance().cleared.disconnect(self.dock.clear)
        self._follow(None)
        self._put_away()
        self._iface.removeDockWidget(self.dock)
        sip.delete(self.tool)
        sip.delete(self.dock)

    def _put_away(self) -> None:
        self._iface.mapCanvas().unsetMapTool(self.tool)
        self.dock.clear()

    def _follow(self, layer: Any) -> None:
        if self._layer is not None:
            with suppress(RuntimeError, TypeError):  # the layer has been deleted
                self._layer.selectionChanged.disconnect(self._show_selected)
        self._layer = layer if hasattr(layer, "selectionChanged") else None
        if self._layer is not None:
            self._layer.selectionChanged.connect(self._show_selected)

    def _show_selected(self, *_: Any) -> None:
        layer = self._iface.activeLayer()
        if not self.dock.isHidden() and has_sheets(layer) and layer.selectedFeatureCount() == 1:
            for feature in layer.selectedFeatures():
                self._show(layer, feature)

    def _show(self, layer: Any, feature: Any) -> None:
        self.dock.setUserVisible(True)
        self.dock.show_feature(layer, feature)
