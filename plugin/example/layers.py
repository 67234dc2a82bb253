"""Screens the example and puts it on a map."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsProject,
    QgsRasterLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...i18n import tr
from ...processing_provider.styles import result_styles
from ...processing_provider.styles.raster_styles import style_hillshade
from .files import Files, write


def add_example(project: QgsProject, folder: Path, feedback: Any = None) -> tuple[Files, Any]:
    """Write the example into a folder, screen it, and add it to a project. Returns its files and its layer group."""
    import processing  # a plugin itself, which may load after this one

    files = write(folder)
    output = folder / "susceptibility.gpkg"
    parameters = {"INPUT": files.features, "DEM": files.dem, "JOINT_SETS": files.joints, "OUTPUT": str(output)}
    processing.run("rockscreen:screen", parameters, feedback=feedback)

    screened = QgsVectorLayer(str(output), tr("Susceptibility"))
    result_styles.susceptibility(screened)
    _label(screened)
    road = QgsVectorLayer(files.road, tr("Road (generated)"))
    road.renderer().setSymbol(QgsLineSymbol.createSimple({"color": "#404040", "width": "0.5"}))
    features = QgsVectorLayer(files.features, tr("Blocks and slopes (input)"))
    geology = QgsVectorLayer(files.geology, tr("Geology (generated)"))
    for layer in (features, geology):
        layer.renderer().setSymbol(QgsFillSymbol.createSimple({"style": "no", "outline_color": "#6b4c1e"}))
    dem = QgsRasterLayer(files.dem, tr("DEM (generated)"))
    style_hillshade(dem)
    dem.brightnessFilter().setBrightness(25)

    joints = QgsVectorLayer(files.joints, tr("Joint readings (generated)"))

    group = project.layerTreeRoot().insertGroup(0, tr("RockScreen example (generated site)"))
    for layer in (screened, features, road, geology, dem, joints):
        project.addMapLayer(layer, False)
        node = group.addLayer(layer)
        node.setItemVisibilityChecked(layer not in (features, geology))
        node.setExpanded(layer is screened)
    return files, group


def _label(layer: QgsVectorLayer) -> None:
    style = QgsTextFormat()
    style.setSize(7.5)
    style.buffer().setEnabled(True)
    style.buffer().setSize(0.6)
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.dist = "name", 2.2
    settings.setFormat(style)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
