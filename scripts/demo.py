"""Builds the example, screens it, ranks its road, and writes a project, two maps and the report: make demo"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProcessingFeedback,
    QgsProject,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QFont

from rockscreen.plugin.headless import start

CREDIT = (
    "Generated terrain, road and slopes. Blocks W01–W22: surveyed by Shi et al. (2023), placed here by the generator."
)


class Console(QgsProcessingFeedback):
    """Prints the warnings and the closing counts."""

    def pushInfo(self, text: str) -> None:
        if text[:1].isdigit():
            print(text)

    def pushWarning(self, text: str) -> None:
        print(text)


def draw(project: QgsProject, title: str, layers: list[Any], keyed: list[Any], extent: Any, path: Path) -> None:
    """A print layout, kept in the project and exported as a picture."""
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(title)
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(262, 182))
    project.layoutManager().addLayout(layout)

    def place(item: Any, left: float, top: float, size: tuple[float, float] | None = None) -> Any:
        layout.addLayoutItem(item)
        if size:
            item.attemptResize(QgsLayoutSize(*size))
        item.attemptMove(QgsLayoutPoint(left, top))
        return item

    def write(text: str, points: int, left: float, top: float, size: tuple[float, float]) -> None:
        label = place(QgsLayoutItemLabel(layout), left, top, size)
        label.setText(text)
        label.setFont(QFont("DejaVu Sans", points))

    view = place(QgsLayoutItemMap(layout), 0, 0, (182, 182))
    view.setLayers(layers)
    view.setKeepLayerSet(True)
    view.zoomToExtent(extent)
    write(title, 15, 186, 5, (74, 10))
    legend = place(QgsLayoutItemLegend(layout), 184, 16)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().clear()
    for layer in keyed:
        legend.model().rootGroup().addLayer(layer)
    for part in (QgsLegendStyle.Subgroup, QgsLegendStyle.SymbolLabel):
        legend.setStyleFont(part, QFont("DejaVu Sans", 9))
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.applyDefaultSize()
    bar.setNumberOfSegments(2)
    bar.setUnitsPerSegment(100)
    place(bar, 186, 146)
    write(f"North is up. {CREDIT}", 7, 186, 163, (74, 18))

    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 120
    gdal.PushErrorHandler("CPLQuietErrorHandler")  # QGIS tries to georeference the PNG, and GDAL objects
    outcome = QgsLayoutExporter(layout).exportToImage(str(path), settings)
    gdal.PopErrorHandler()
    if outcome != QgsLayoutExporter.Success:
        sys.exit(f"{path} could not be written")


def main(folder: Path) -> None:
    start()
    import processing

    from rockscreen.plugin.example.layers import add_example

    project = QgsProject.instance()
    files, group = add_example(project, folder, Console())
    screened, _, road, _, dem, _ = (node.layer() for node in group.findLayers())
    extent = road.extent().buffered(35)
    project.setCrs(dem.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, dem.crs()))
    draw(project, "Blocks and slopes", [screened, road, dem], [screened, road], extent, folder / "map.png")

    names = {"OUTPUT": "ranked_road.gpkg", "SECTIONS": "sections.gpkg", "REPORT": "report.html"}
    parameters = {"ROAD": files.road, "ROAD_ID": "name", "DEM": files.dem, "GEOLOGY": files.geology}
    parameters |= {"BLOCKS": files.features, "DISTANCE": 150, "corridor:BLOCKS": "TEMPORARY_OUTPUT"}
    parameters |= {f"corridor:{name}": str(folder / file) for name, file in names.items()}
    processing.run("rockscreen:screen_corridor", parameters, feedback=Console())
    # Each opens with the style that is stored in its file.
    sections = QgsVectorLayer(str(folder / names["SECTIONS"]), "Screened sections")
    ranked = QgsVectorLayer(str(folder / names["OUTPUT"]), "Ranked road")
    for layer in (sections, ranked):
        project.addMapLayer(layer, False)
        group.insertLayer(1, layer)
    group.findLayer(sections).setItemVisibilityChecked(False)
    draw(
        project, "Where to inspect first", [screened, ranked, dem], [ranked, screened], extent, folder / "corridor.png"
    )

    if not project.write(str(folder / "example.qgz")):
        sys.exit(project.error())
    project.clear()
    print(f"In {folder}: example.qgz, susceptibility.gpkg, map.png, ranked_road.gpkg, corridor.png and report.html")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "build/demo").resolve())
