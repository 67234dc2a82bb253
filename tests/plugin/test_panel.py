"""The dock panel, on a real map canvas."""

import pytest
from cases import BLOCK
from helpers import X0, Y0, layer_of, outline, process, rows_of, run, slope, wkt, write_dem
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer, QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QMainWindow

from rockscreen.plugin.panel.picking import Panel
from rockscreen.screening.catalogue.classes import factor_text

pytestmark = pytest.mark.usefixtures("qgis")

FEATURE = {**BLOCK, "wkt": outline(), "name": "B7"}
SEGMENT = {"wkt": wkt("LINESTRING", [(20, -30), (20, 30)]), "rank": 1, "ch_from": 0, "ch_to": 60, "road_id": "A2"}


class Desktop(QObject):
    """What the panel asks of QGIS's window."""

    currentLayerChanged = pyqtSignal(object)

    def __init__(self):
        super().__init__()
        self.window, self.canvas, self.active = QMainWindow(), QgsMapCanvas(), None
        self.window.setCentralWidget(self.canvas)
        self.window.resize(1100, 700)
        self.window.show()
        self.addDockWidget, self.removeDockWidget = self.window.addDockWidget, self.window.removeDockWidget
        self.mainWindow, self.mapCanvas, self.activeLayer = (
            lambda: self.window,
            lambda: self.canvas,
            lambda: self.active,
        )

    def click(self, east, north):
        self.canvas.setExtent(QgsRectangle(X0 - 40, Y0 - 40, X0 + 40, Y0 + 40))
        point = self.canvas.getCoordinateTransform().transform(QgsPointXY(X0 + east, Y0 + north))
        QTest.mouseClick(self.canvas.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(int(point.x()), int(point.y())))


@pytest.fixture
def shown():
    desktop, layer = Desktop(), process("rockfall", INPUT=[FEATURE], COHESION=40)["OUTPUT"]
    road = layer_of([{**SEGMENT, "status": "reached", "susc": "high", "why": "B7: Topples"}])
    QgsProject.instance().addMapLayers([layer, road])
    desktop.canvas.freeze(True)
    desktop.canvas.setDestinationCrs(layer.crs())
    desktop.canvas.setLayers([layer, road])
    panel = Panel(desktop)
    panel.open()
    yield desktop, panel, layer
    if not sip.isdeleted(panel.dock):
        panel.remove()
    QgsProject.instance().clear()
    sip.delete(desktop.window)


def try_value(dock, name, text):
    QTest.keyClicks(dock.values.boxes[name], text)
    before = dock.result.text()
    for _ in range(100):
        QTest.qWait(50)
        if dock.result.text() != before:
            return


def test_a_click_shows_the_sheet_and_a_typed_value_its_factor_without_changing_the_layer(shown):
    desktop, panel, layer = shown
    (before,), dock = rows_of(layer), panel.dock
    desktop.click(-3, 0)
    assert all(words in dock.view.toPlainText() for words in ("B7", before["why"], "Factor of safety"))
    assert dock.values.boxes["COHESION"].placeholderText() == "40  (parameter)"

    try_value(dock, "CAV_FRONT", "3,9")
    (deeper,) = run("rockfall", [FEATURE], COHESION=40, CAV_FRONT=3.9)
    assert factor_text(deeper["fos_fail"]) in dock.result.text()
    assert deeper["why"] in dock.view.toPlainText()
    dock.add_remedies()
    assert "Underpin" in dock.view.toPlainText()
    assert {**rows_of(layer)[0], "geometry": None} == {**before, "geometry": None}

    try_value(dock, "FRICTION", "99")
    assert ("No result" in dock.result.text(), "FRICTION" in dock.view.toPlainText()) == (True, True)
    desktop.click(20, 0)
    assert "road A2, 0 to 60 m" in dock.view.toPlainText()
    desktop.click(-3, 0)
    assert factor_text(before["fos_fail"]) in dock.result.text()


def test_it_follows_the_selection_takes_the_only_dem_and_outlives_both_layers(shown, tmp_path):
    desktop, panel, layer = shown
    dem = QgsProject.instance().addMapLayer(QgsRasterLayer(write_dem(tmp_path / "dem.tif", slope(), half=40)))
    desktop.active = layer
    desktop.currentLayerChanged.emit(layer)
    layer.selectAll()
    assert "the DEM's profile" in panel.dock.view.toPlainText()
    desktop.active = None
    QgsProject.instance().removeMapLayers([dem.id(), layer.id()])
    try_value(panel.dock, "KH", "0.3")
    assert "not placed on a DEM" in panel.dock.view.toPlainText()


def test_nothing_is_left_of_it(shown):
    desktop, panel, layer = shown
    desktop.currentLayerChanged.emit(layer)
    desktop.click(-3, 0)
    panel.remove()
    assert (desktop.window.findChildren(QDockWidget), desktop.canvas.mapTool()) == ([], None)
    assert desktop.receivers(desktop.currentLayerChanged) == 0
