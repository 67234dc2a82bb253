"""Builds the example, ranks its road, screens its blocks, and writes a project, maps and reports: make demo"""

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
    QgsRasterLayer,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QFont

from rockscreen.plugin.headless import start

CREDIT = (
    "Generated terrain, road and slopes. Blocks W01–W22: surveyed by Shi et al. (2023), placed here by the generator."
)
OUTPUTS = {
    "SITES": ("sites.gpkg", "Sites to inspect"),
    "OUTPUT": ("ranked_road.gpkg", "Ranked road"),
    "SOURCES": ("sources.gpkg", "Rockfall sources"),
    "PASSES": ("passes.tif", "Rockfall passes"),
    "SECTIONS": ("sections.gpkg", "Screened sections"),
    "REPORT": ("report.html", ""),
}


class Console(QgsProcessingFeedback):
    """Prints the warnings and the closing counts."""

    def pushInfo(self, text: str) -> None:
        if text.startswith(("By rockfall", "Sites to")) or " segments: " in text:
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
        legend.setStyleFont(part, QFont("DejaVu Sans", 8))
    legend.setSymbolHeight(3)
    legend.setMaximumSymbolSize(3)
    legend.rstyle(QgsLegendStyle.Symbol).setMargin(QgsLegendStyle.Top, 1)
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.applyDefaultSize()
    bar.setNumberOfSegments(2)
    bar.setUnitsPerSegment(100)
    place(bar, 186, 152)
    write(f"North is up. {CREDIT}", 6, 186, 168, (74, 13))

    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 120
    gdal.PushErrorHandler("CPLQuietErrorHandler")  # QGIS tries to georeference the PNG, and GDAL objects
    outcome = QgsLayoutExporter(layout).exportToImage(str(path), settings)
    gdal.PopErrorHandler()
    if outcome != QgsLayoutExporter.Success:
        sys.exit(f"{path} could not be written")


def rank_road(project: QgsProject, group: Any, inputs: dict, folder: Path, prefix: str, wanted: tuple) -> list[Any]:
    """Run the corridor model, and put its layers at the top of a group. Each opens with the style stored with it."""
    import processing

    paths = {name: str(folder / (prefix + OUTPUTS[name][0])) for name in (*wanted, "REPORT")}
    outputs = {f"corridor:{name}": path for name, path in paths.items()}
    processing.run("rockscreen:screen_corridor", {**inputs, **outputs}, feedback=Console())
    layers = [
        (QgsRasterLayer if name == "PASSES" else QgsVectorLayer)(paths[name], OUTPUTS[name][1]) for name in wanted
    ]
    for layer in reversed(layers):
        project.addMapLayer(layer, False)
        group.insertLayer(0, layer)
    return layers


def main(folder: Path) -> None:
    start()
    from rockscreen.plugin.example.layers import add_example

    project = QgsProject.instance()
    files, group = add_example(project, folder, Console())
    screened, _, road, _, dem, _ = (node.layer() for node in group.findLayers())
    extent = road.extent().buffered(35)
    project.setCrs(dem.crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, dem.crs()))
    draw(project, "Blocks and slopes", [screened, road, dem], [screened, road], extent, folder / "map.png")

    inputs = {"ROAD": files.road, "ROAD_ID": "name", "DEM": files.dem}
    print("From the road and the DEM alone:")
    layers = rank_road(project, group, inputs, folder, "", ("SITES", "OUTPUT", "SOURCES", "PASSES"))
    draw(project, "Where to inspect first", [*layers, dem], layers, extent, folder / "corridor.png")
    print("With the geology and the mapped blocks:")
    inputs |= {"GEOLOGY": files.geology, "BLOCKS": files.features, "JOINT_SETS": files.joints, "DISTANCE": 150}
    fuller = group.insertGroup(0, "With the geology and the mapped blocks")
    fuller.setItemVisibilityChecked(False)
    sites, ranked, _ = rank_road(project, fuller, inputs, folder, "geology_", ("SITES", "OUTPUT", "SECTIONS"))
    shown = [sites, screened, ranked, dem]
    draw(project, "With geology and blocks", shown, [sites, ranked, screened], extent, folder / "geology_corridor.png")

    if not project.write(str(folder / "example.qgz")):
        sys.exit(project.error())
    project.clear()
    print(f"In {folder}: start with corridor.png and report.html, or open example.qgz in QGIS")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "build/demo").resolve())
