"""Gets styles onto outputs: when they load, and into their files for when they do not."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsMapLayer,
    QgsMapLayerStyle,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

from ...i18n import tr
from ...screening.catalogue.columns import Column
from .. import compat
from .geopackage import has_own_styles, remove_styles

Styler = Callable[[QgsMapLayer], None]

OUTPUT_PROPERTY = "rockscreen/output"  # of a layer and its styles: a dialog does not offer it as a DEM or a road

# QGIS does not keep a Python post-processor alive: once collected, it silently does nothing.
_waiting: list[Any] = []
_MOST_WAITING = 1000
_STYLE_NAME = 30  # characters that a GeoPackage keeps
_OUR_MARK = b"<!-- Written by RockScreen, which replaces it with its layer. -->\n"  # QGIS drops it on saving the style
# The first release left no mark. Its map tip tells its styles, as do traits of its sections, surveys and rasters.
_FIRST_RELEASE = re.compile(
    rb"font: 11px sans-serif; min-width: 300px|IS NULL, 'unknown', &quot;position&quot;"
    rb'|<alias [^>]*field="mechanisms"|nodataColor="115,115,115,255'
)
# Side files, pictures and the like, which GDAL can open too.
_NOT_LAYERS = {"dbf", "shx", "hdr", "html", "pdf", "png", "svg", "txt", "xml", "zip"}


class _OnLoad(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, styler: Styler) -> None:
        super().__init__()
        self._styler = styler

    def postProcessLayer(self, layer: QgsMapLayer, context: Any, feedback: Any) -> None:
        self._styler(layer)
        layer.triggerRepaint()


def keep_alive(post_processor: Any) -> Any:
    _waiting[:] = [*_waiting[-_MOST_WAITING:], post_processor]
    return post_processor


def style_output(output: str, styler: Styler, context: Any, feedback: Any) -> None:
    """`output` is what the algorithm returns for the layer: a path, or the id of a temporary layer."""
    styler = partial(_mark_and_style, styler)
    if context.willLoadLayerOnCompletion(output):
        context.layerToLoadOnCompletionDetails(output).setPostProcessor(keep_alive(_OnLoad(styler)))
    layer = QgsProcessingUtils.mapLayerFromString(output, context, False)
    if layer is not None:
        styler(layer)
    path = Path(output.split("|")[0])
    if (layer is None or layer.providerType() != "memory") and os.path.isfile(path):
        own = QgsVectorLayer(output, "", "ogr", QgsVectorLayer.LayerOptions(False))
        own = own if own.isValid() else QgsRasterLayer(output, "", "gdal")
        if own.isValid():
            styler(own)
            error = store_styles(own)
            if error:
                feedback.pushWarning(
                    tr("The style could not be stored with {path}: {why}").format(path=path, why=error)
                )


def _mark_and_style(styler: Styler, layer: QgsMapLayer) -> None:
    layer.setCustomProperty(OUTPUT_PROPERTY, "yes")
    styler(layer)


def store_styles(layer: QgsMapLayer) -> str:
    """Inside a GeoPackage, all of the layer's styles; beside another file, its current one. Returns any error."""
    if isinstance(layer, QgsVectorLayer) and layer.storageType() == "GPKG":
        return _store_inside(layer)
    path = Path(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())["path"])
    style = path.with_suffix(".qml")
    try:
        other = _namesake(path, layer)
        if other:
            return tr("{style} would also be the style of {other}").format(style=style.name, other=other)
        if style.exists() and not (text := style.read_bytes()).endswith(_OUR_MARK):
            if OUTPUT_PROPERTY.encode() in text or not _FIRST_RELEASE.search(text):
                return tr("{style} is there already, and was kept").format(style=style.name)
            _set_aside(style)
        message, saved = layer.saveNamedStyle(str(style))
        if saved:
            with style.open("ab") as file:
                file.write(_OUR_MARK)
    except OSError as error:
        return str(error)
    return "" if saved else str(message)


def _store_inside(layer: QgsVectorLayer) -> str:
    """A table that is replaced leaves its styles behind, and QGIS 3.22 waits for a click before it overwrites one."""
    manager = layer.styleManager()
    current, errors = manager.currentStyle(), []
    names = {name[:_STYLE_NAME]: name for name in sorted(manager.styles(), key=lambda name: name == current)}
    source = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    remove_styles(source["path"], source.get("layerName") or "", names)
    for short, name in names.items():
        manager.setCurrentStyle(name)
        errors.append(compat.save_style(layer, short, name == current))
    return next((error for error in errors if error), "")


def _set_aside(style: Path) -> None:
    """Nothing tells whether the user has changed it, so it is kept under a name that no layer opens with."""
    names = (Path(f"{style}.old{number or ''}.qml") for number in count())
    style.rename(next(name for name in names if not name.exists()))


def _namesake(path: Path, layer: QgsMapLayer) -> str:
    """Another layer that would open with the same .qml file: QGIS finds that by the name without its ending."""
    registry = QgsProviderRegistry.instance()
    is_database = isinstance(layer, QgsVectorLayer) and layer.storageType() == "SQLite"
    if is_database and len({part.name() for part in registry.querySublayers(str(path))}) > 1:
        return tr("the other tables in that file")
    endings = set(re.findall(r"\*\.(\w+)", (registry.fileVectorFilters() + registry.fileRasterFilters()).lower()))
    for other in path.parent.iterdir():
        is_layer = other.suffix[1:].lower() in endings - _NOT_LAYERS
        is_namesake = other.stem.casefold() == path.stem.casefold() and is_layer and not other.samefile(path)
        if is_namesake and not has_own_styles(other):
            return other.name
    return ""


def set_aliases(layer: QgsVectorLayer, columns: Iterable[Column]) -> None:
    names = {name.lower(): index for index, name in enumerate(layer.fields().names())}
    for column in columns:
        if column.name in names:
            layer.setFieldAlias(names[column.name], column.alias)


def sort_table(layer: QgsVectorLayer, expression: str) -> None:
    """The order in which the attribute table opens."""
    table = layer.attributeTableConfig()
    table.setSortExpression(expression)
    table.setSortOrder(Qt.SortOrder.AscendingOrder)
    layer.setAttributeTableConfig(table)


def set_styles(
    layer: QgsVectorLayer, renderers: Mapping[str, Any], describe: Callable[[], None], keep_own: bool = False
) -> None:
    """Offer named renderers in the layer's Styles menu, and show the first.

    `describe` sets what they all share, such as aliases and the map tip. `keep_own` leaves the layer's present style
    in that menu as it is.
    """
    manager, first = layer.styleManager(), next(iter(renderers), None)
    if first is not None and manager.currentStyle() != first:
        manager.removeStyle(first)
        if keep_own:
            manager.addStyleFromLayer(first)
            manager.setCurrentStyle(first)
        else:
            manager.renameStyle(manager.currentStyle(), first)
    describe()
    for name, renderer in reversed(list(renderers.items())):
        layer.setRenderer(renderer)
        if name != first:
            style = QgsMapLayerStyle()
            style.readFromLayer(layer)
            manager.removeStyle(name)
            manager.addStyle(name, style)
