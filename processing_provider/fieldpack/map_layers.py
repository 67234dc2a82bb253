"""The layers of a pack's maps, styled."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsRasterLayer,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)

from ...i18n import tr
from ...screening.catalogue.corridor import SEGMENTS, SOURCE_REACH
from ...screening.fieldpack.sites import BRIEFING, Visit
from ...screening.inputs.errors import InputError
from ...screening.report.appearance import SOURCE_COLOUR, STATES
from ..layers.spatial import QgisDem, metres_per_unit
from ..styles import corridor_styles
from ..styles.forms import set_survey_form
from ..styles.raster_styles import style_hillshade
from ..styles.storing import set_aliases, sort_table, store_styles
from ..styles.symbols import symbol
from .tables import SITE_COLUMNS, Writer

_HIGHLIGHT = "#ffe94d"
_METRES_IN_A_DEGREE = 111_000.0
_RANKED = {"status", "susc", "susc_fall", "unchecked", "site"}  # the columns that a ranked road is drawn by
_ON_THIS_PAGE = "\"{column}\" = attribute(@atlas_feature, '{own}') AND @map_id IS NOT 'overview'"


@dataclass(frozen=True)
class MapLayers:
    sites: QgsVectorLayer
    survey: QgsVectorLayer
    keyed: list[Any]  # those in the legend
    from_the_top: list[Any]


def map_layers(writer: Writer, survey_path: Path, basemap: Path, road: Any, sources: Any, dem: Any) -> MapLayers:
    """Writes the two GeoPackages. `road` and `sources` are feature sources, and `dem` a hillshade; each may be None."""
    faces = None if sources is None else _sources(writer.surroundings(basemap, "sources", sources, SOURCE_REACH))
    line = None if road is None else _road(writer.surroundings(basemap, "road", road, SEGMENTS), writer.visit)
    sites, survey = _sites(writer.sites(basemap, faces)), _survey(writer, survey_path)
    marks = _highlights(sites, line, faces)
    road_layers, source_layers = ([] if own is None else [own] for own in (line, faces))
    for layer in (sites, *road_layers, *source_layers, *marks):
        layer.setReadOnly(True)
    # The survey's points hide under the sites' until they are moved.
    stack = [sites, survey, *road_layers, *marks, *source_layers, *([] if dem is None else [dem])]
    return MapLayers(sites, survey, [sites, *road_layers, *source_layers], stack)


def hillshade(given: QgsRasterLayer, dem: QgisDem) -> QgsRasterLayer:
    layer = QgsRasterLayer(given.source(), tr("Hillshade"), given.providerType())
    layer.setCrs(dem.qgis_crs)
    style_hillshade(layer, dem.metres_per_z / (metres_per_unit(dem.qgis_crs) or _METRES_IN_A_DEGREE))
    layer.brightnessFilter().setBrightness(50)  # pale enough to draw on, but never as white as no DEM
    layer.brightnessFilter().setContrast(-30)
    return layer


def _sites(layer: QgsVectorLayer) -> QgsVectorLayer:
    layer.setName(tr("Sites to inspect"))
    corridor_styles.sites(layer, numbered=None)
    set_aliases(layer, SITE_COLUMNS)
    layer.setMapTipTemplate("")
    return layer


def _survey(writer: Writer, path: Path) -> QgsVectorLayer:
    """It is closed once it has its form and opened anew, or the form would stay in a journal beside the file."""
    layer = writer.survey(path)
    set_survey_form(layer, writer.visit.mechanisms, "point", BRIEFING)
    layer.setDisplayExpression("""coalesce("site" || ': ', '') || coalesce("name", '')""")
    marker = QgsMarkerSymbol.createSimple({"name": "diamond", "color": "#1f78b4", "size": "3.5"})
    layer.setRenderer(QgsSingleSymbolRenderer(marker))
    sort_table(layer, 'coalesce("site", 1e9)')
    problem, source = store_styles(layer), layer.source()
    del layer
    if problem:
        raise InputError(tr("{name} could not be written: {why}").format(name=path.name, why=problem))
    return QgsVectorLayer(source, tr("Survey"), "ogr")


def _road(layer: QgsVectorLayer, visit: Visit) -> QgsVectorLayer:
    """A ranked road has its classes, and any other is a plain line."""
    if not _RANKED <= set(layer.fields().names()):
        layer.setName(tr("Road"))
        layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "#404040", "width": "0.8"})))
        return layer
    by_rockfall = any(site.by_rockfall for site in visit.sites)
    column = "susc_fall" if by_rockfall else "susc"
    layer.setName(tr("Road, by rockfall alone") if by_rockfall else tr("Road, by its worst class"))
    state, context = QgsExpression(corridor_styles.state_expression(column)), layer.createExpressionContext()
    present = set()
    for feature in layer.getFeatures():
        context.setFeature(feature)
        present.add(state.evaluate(context))
    corridor_styles.ranked_road(layer, {column: [name for name in STATES if name in present]}, labels=False)
    return layer


def _sources(layer: QgsVectorLayer) -> QgsVectorLayer:
    """The one that a site's cause names is labelled on its page."""
    layer.setName(tr("Rockfall sources"))
    names = layer.fields().names()
    if "p_road" in names:
        corridor_styles.reaching_sources(layer)
    else:
        layer.setRenderer(QgsSingleSymbolRenderer(symbol(layer, SOURCE_COLOUR)))
    if "src_id" in names:
        before, _, after = map(QgsExpression.quotedString, tr("source {id}").partition("{id}"))
        named = _ON_THIS_PAGE.format(column="src_id", own="src_id")
        text = f"""if({named}, {before} || "src_id" || {after}, NULL)"""
        labels = corridor_styles.labels_of(text, "AroundPoint", always=True)
        settings = labels.settings()
        settings.dist = 6  # mm: clear of the site's number, where the source is beside the road
        layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        layer.setLabelsEnabled(True)
    return layer


def _highlight(layer: QgsVectorLayer, name: str, column: str, of_site: str, glow: Any) -> QgsVectorLayer:
    """Draws the features whose `column` has the value that the site of a page has in `of_site`."""
    own, root = QgsVectorLayer(layer.source(), name, "ogr"), QgsRuleBasedRenderer.Rule(None)
    root.appendChild(QgsRuleBasedRenderer.Rule(glow, filterExp=_ON_THIS_PAGE.format(column=column, own=of_site)))
    own.setRenderer(QgsRuleBasedRenderer(root))
    return own


def _highlights(sites: QgsVectorLayer, road: QgsVectorLayer | None, sources: QgsVectorLayer | None) -> list[Any]:
    disc = QgsMarkerSymbol.createSimple({"color": _HIGHLIGHT, "outline_style": "no", "size": "11"})
    marks = [_highlight(sites, tr("The page's site"), "rank", "rank", disc)]
    if road is not None and "site" in road.fields().names():
        band = QgsLineSymbol.createSimple({"color": _HIGHLIGHT, "width": "6", "capstyle": "flat", "joinstyle": "round"})
        marks.append(_highlight(road, tr("The page's stretch"), "site", "rank", band))
    if sources is not None and "src_id" in sources.fields().names():
        marks.append(_highlight(sources, tr("The page's source"), "src_id", "src_id", symbol(sources, _HIGHLIGHT)))
    return marks
