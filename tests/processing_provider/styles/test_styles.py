"""The map: styles, aliases and map tips, in the project and stored with the file."""

import gc
import re

import pytest
from cases import BLOCK, CLAY
from helpers import layer_of, outline, process, wkt
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsRenderContext,
    QgsVectorLayer,
)

from rockscreen.processing_provider.styles import result_styles
from rockscreen.processing_provider.styles.symbols import COLOURS
from rockscreen.screening.catalogue.classes import factor_texts

pytestmark = pytest.mark.usefixtures("qgis")

BLOCKS = [{**BLOCK, "cav_front": depth, "cav_right": 0, "wkt": outline()} for depth in (0.1, 2, 4, "<b>x&")]


def colours(layer):
    """The colour that each feature is drawn in; for a hatched polygon, that of the hatching; else "hollow"."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    context.setExpressionContext(QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer)))
    renderer.startRender(context, layer.fields())
    found = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        (symbol,) = renderer.originalSymbolsForFeature(feature, context)
        names = (part.color().name() for part in symbol.symbolLayers())
        found.append(next((name for name in names if name != "#ffffff"), "hollow"))
    renderer.stopRender(context)
    return found


@pytest.mark.parametrize("name", ["out.gpkg", "out.shp", "out.geojson"])
def test_a_batch_output_opens_with_its_style(tmp_path, name):
    layer = QgsVectorLayer(process("rockfall", INPUT=BLOCKS, OUTPUT=str(tmp_path / name))["OUTPUT"])
    assert colours(layer) == ["hollow", *(COLOURS[name] for name in ("moderate", "high", "unknown"))]
    assert layer.attributeAlias(layer.fields().indexOf("fos_to_eq")) == "Block toppling factor, earthquake"
    assert "fos_fail" in layer.mapTipTemplate()


def test_only_a_low_with_something_unchecked_is_hollow_and_old_layers_draw_as_they_did():
    cells = [("low", "joints"), ("low", None), ("low", ""), ("high", "joints")]
    rows = [{"susc": susc, "unchecked": text, "fos_min": 2, "wkt": outline()} for susc, text in cells]
    new, old = layer_of(rows), layer_of([{k: v for k, v in row.items() if k != "unchecked"} for row in rows])
    for layer, first in ((new, "hollow"), (old, COLOURS["low"])):
        result_styles.susceptibility(layer)
        assert colours(layer) == [first, COLOURS["low"], COLOURS["low"], COLOURS["high"]]
        assert any("checked" in entry.label() for entry in layer.renderer().categories()) == (layer is new)


def test_a_style_rounds_a_factor_as_the_texts_do():
    factors = [0, 0.957, 0.996, 1 - 1e-15, 1, 1.15, 1.3499, 1.35, 27.129]
    layer = layer_of([{"fos": factor} for factor in factors])
    context, expression = QgsExpressionContext(), QgsExpression(result_styles.factor_expression("fos"))
    context.setFields(layer.fields())
    shown = [context.setFeature(feature) or expression.evaluate(context) for feature in layer.getFeatures()]
    assert shown == factor_texts(factors)


@pytest.mark.parametrize("shape", [outline(), wkt("POINT", [(0, 0)]), wkt("LINESTRING", [(0, 0), (0, 9)])])
def test_unknown_looks_unknown_in_every_style(shape):
    layer = process("rockfall", INPUT=[{**block, "wkt": shape} for block in BLOCKS])["OUTPUT"]
    manager = layer.styleManager()
    assert {"Susceptibility", "Lowest factor", "Rockfall class, wet", "Rockfall class, earthquake"} <= set(
        manager.styles()
    )
    for name in manager.styles():
        manager.setCurrentStyle(name)
        assert [colour == COLOURS["unknown"] for colour in colours(layer)] == [False, False, False, True]
        assert layer.attributeAlias(layer.fields().indexOf("susc")) == "Susceptibility"


def test_a_loaded_output_is_styled_even_after_garbage_collection(tmp_path):
    import processing

    context = QgsProcessingContext()
    output = QgsProcessingOutputLayerDefinition(str(tmp_path / "out.gpkg"), QgsProject.instance())
    parameters = {"INPUT": layer_of([{**CLAY, "wkt": outline()}]), "OUTPUT": output}
    path = processing.run("rockscreen:screen", parameters, context=context, onFinish=lambda *_: True)["OUTPUT"]
    gc.collect()
    layer = QgsProcessingUtils.mapLayerFromString(path, context)
    context.layerToLoadOnCompletionDetails(path).postProcessor().postProcessLayer(layer, context, None)
    assert "Undrained factor, earthquake" in layer.styleManager().styles()


def test_the_map_tip_shows_the_factors_and_keeps_text_as_text():
    layer = process("rockfall", INPUT=BLOCKS)["OUTPUT"]
    context, tips = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer)), []
    for feature in layer.getFeatures():
        context.setFeature(feature)
        tips.append(QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context))
        assert "[%" not in tips[-1]
    assert re.search("Its base cracks in an earthquake.*moderate.*Factor against failure.*Not checked", tips[1])
    assert re.search(r"Block toppling factor.*dry <b>\d\.\d\d</b>.*wet <b>.*earthquake <b>", tips[1])
    assert "&lt;b>x&amp;" in tips[3]
    assert "toppling factor" not in tips[3]
