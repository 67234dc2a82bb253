"""The QGIS project of a pack, and the PDF from its layout. The user's own open project is never touched."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsExpressionContextUtils,
    QgsLayoutExporter,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsPrintLayout,
    QgsProject,
    QgsReadWriteContext,
    QgsRectangle,
    QgsReferencedRectangle,
)
from qgis.PyQt.QtXml import QDomDocument

from ...i18n import tr
from ...screening.inputs.errors import InputError
from .. import compat
from ..feedback import check_cancelled
from .layout import standard_layout
from .map_layers import MapLayers
from .tables import Writer

SMALLEST_OVERVIEW = 500.0  # m across
OVERVIEW_MARGIN = 1.4  # how much larger it is than the box around the sites

_OURS = "rockscreen/fieldpack"  # marks the layers and the layout that a new pack renews


class PackProject:
    """Use it in a `with` statement, which closes its layers' files.

    It starts from the `edited` project of an earlier pack if there is one, and so has that one's layout and further
    layers. A `template` takes the place of the layout.
    """

    def __init__(self, edited: Path | None, template: str) -> None:
        self._project = project = QgsProject()
        self.info: list[str] = []
        if edited is not None and project.read(str(edited)):
            self.info.append(tr("The layout and the added layers are taken from {name}.").format(name=edited.name))
        else:
            project.clear()
        earlier = next((own for own in project.layoutManager().printLayouts() if own.customProperty(_OURS)), None)
        if earlier is None or template:
            if earlier is not None:
                project.layoutManager().removeLayout(earlier)
            self._layout = self._add(_from_template(project, template) if template else standard_layout(project))
        else:
            self._layout = earlier
        self._tables = list(_tables_to_renew(self._layout))
        project.removeMapLayers([key for key, layer in project.mapLayers().items() if layer.customProperty(_OURS)])

    def __enter__(self) -> PackProject:
        return self

    def __exit__(self, *failure: object) -> None:
        for layer in self._project.mapLayers().values():
            if layer.customProperty(_OURS):
                layer.dataProvider().reloadData()  # drawing leaves connections open, and this closes them
        self._project.clear()

    def show(self, layers: MapLayers, writer: Writer) -> None:
        """Puts the layers on top of any others, the hillshade under them, and points the layout at them."""
        project, root = self._project, self._project.layerTreeRoot()
        project.setTitle(writer.visit.title)
        project.setCrs(writer.map_crs)
        project.setTransformContext(writer.context.transformContext())
        QgsExpressionContextUtils.setProjectVariable(project, "pack_summary", writer.visit.summary())
        for place, layer in enumerate(layers.from_the_top):
            layer.setCustomProperty(_OURS, True)
            project.addMapLayer(layer, False)
            root.insertLayer(place if layer.providerType() == "ogr" else -1, layer).setExpanded(False)

        box = layers.sites.extent()
        width, height = (
            max(OVERVIEW_MARGIN * own, SMALLEST_OVERVIEW / writer.unit) for own in (box.width(), box.height())
        )
        extent = QgsRectangle.fromCenterAndSize(box.center(), width, height)
        project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, writer.map_crs))
        self._bind(layers, extent)

    def save(self, path: Path) -> None:
        if not self._project.write(str(path)):
            raise InputError(tr("{name} could not be written: {why}").format(name=path.name, why=self._project.error()))

    def export(self, path: Path, feedback: Any) -> None:
        settings = QgsLayoutExporter.PdfExportSettings()
        settings.dpi, settings.appendGeoreference = self._layout.renderContext().dpi(), False
        settings.textRenderFormat = compat.TEXT_AS_TEXT
        outcome, problem = QgsLayoutExporter.exportToPdf(self._layout.atlas(), str(path), settings, feedback)
        if outcome != compat.enum("QgsLayoutExporter.ExportResult.Success"):
            path.unlink(missing_ok=True)
            check_cancelled(feedback)
            raise InputError(tr("{name} could not be written: {why}").format(name=path.name, why=problem))

    def _add(self, layout: QgsPrintLayout) -> QgsPrintLayout:
        manager, name = self._project.layoutManager(), tr("Field pack")
        layout.setName(manager.generateUniqueTitle() if manager.layoutByName(name) else name)
        layout.setCustomProperty(_OURS, True)
        manager.addLayout(layout)
        return layout

    def _bind(self, layers: MapLayers, extent: QgsRectangle) -> None:
        atlas = self._layout.atlas()
        atlas.setCoverageLayer(layers.sites)
        atlas.setEnabled(True)
        atlas.setPageNameExpression('"rank"')
        for item in self._layout.items():
            if isinstance(item, QgsLayoutItemMap):
                item.setKeepLayerSet(False)  # its locked layers would be those of another pack
                item.setLayers([])
                item.setCrs(self._project.crs())
                item.zoomToExtent(extent)
            elif isinstance(item, QgsLayoutItemLegend) and not item.autoUpdateModel():
                _renew_legend(item.model().rootGroup(), layers.keyed)
        by_name = {layer.name(): layer for layer in layers.from_the_top}
        for table, name, columns in self._tables:
            table.setVectorLayer(by_name.get(name, layers.sites))
            table.setColumns(columns)
            table.refreshAttributes()


def _tables_to_renew(layout: QgsPrintLayout) -> Iterator[tuple[Any, str, list[Any]]]:
    """Each with the name of its layer and its columns, which it loses with that layer."""
    for table in layout.multiFrames():
        if isinstance(table, QgsLayoutItemAttributeTable):
            layer = table.vectorLayer()
            if layer is None or layer.customProperty(_OURS):
                yield table, "" if layer is None else layer.name(), table.columns()


def _renew_legend(root: Any, layers: list[Any]) -> None:
    for node in root.findLayers():
        if node.layer() is None:
            node.parent().removeChildNode(node)
    for place, layer in enumerate(layers):
        root.insertLayer(place, layer)


def _from_template(project: QgsProject, path: str) -> QgsPrintLayout:
    document, layout = QDomDocument(), QgsPrintLayout(project)
    try:
        document.setContent(Path(path).read_bytes())
    except OSError as error:
        raise InputError(tr("{name} could not be read: {why}").format(name="LAYOUT", why=error)) from error
    if (
        document.documentElement().tagName() != "Layout"
        or not layout.loadFromTemplate(document, QgsReadWriteContext())[1]
    ):
        raise InputError(tr("LAYOUT is not a layout template. In a pack's layout, choose Layout > Save as Template."))
    if not any(isinstance(item, QgsLayoutItemMap) and item.atlasDriven() for item in layout.items()):
        raise InputError(tr("LAYOUT has no map for the sites. Tick 'Controlled by Atlas' on one of its maps."))
    return layout
