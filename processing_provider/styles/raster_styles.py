"""Styles for rasters. Nodata gets a colour, where QGIS would leave it as clear as ground with nothing to report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.core import (
    QgsColorRampShader,
    QgsHillshadeRenderer,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtGui import QColor

from .. import compat

Classes = Mapping[int, "tuple[str, str]"]  # by value: a colour as #AARRGGBB or #RRGGBB, and a label

_DISCRETE = compat.enum("Qgis.ShaderInterpolationMethod.Discrete", "QgsColorRampShader.Type.Discrete")


def style_classes(layer: QgsRasterLayer, classes: Classes, nodata: int) -> None:
    entries = [QgsPalettedRasterRenderer.Class(value, QColor(own[0]), own[1]) for value, own in classes.items()]
    renderer = QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries)
    renderer.setNodataColor(QColor(classes[nodata][0]))
    layer.setRenderer(renderer)


def style_ranges(layer: QgsRasterLayer, steps: Sequence[tuple[float, str, str]]) -> None:
    """`steps` are (upper limit, colour, label) in rising order. The first is for nodata, and the last has no limit."""
    ramp = QgsColorRampShader(steps[1][0], steps[-2][0], None, _DISCRETE)
    ramp.setColorRampItemList([QgsColorRampShader.ColorRampItem(own[0], QColor(own[1]), own[2]) for own in steps])
    shader = QgsRasterShader()
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(steps[1][0])
    renderer.setClassificationMax(steps[-2][0])
    renderer.setNodataColor(QColor(steps[0][1]))
    layer.setRenderer(renderer)


def style_hillshade(layer: QgsRasterLayer, z_factor: float = 1.0) -> None:
    """`z_factor` turns its heights into the unit of its grid."""
    renderer = QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 55)
    renderer.setZFactor(z_factor)
    layer.setRenderer(renderer)
    # Heights are interpolated before they are shaded; shading first would draw a grid over the map.
    bilinear = compat.enum("Qgis.RasterResamplingMethod.Bilinear", "QgsRasterDataProvider.ResamplingMethod.Bilinear")
    layer.dataProvider().setZoomedInResamplingMethod(bilinear)
    layer.dataProvider().setZoomedOutResamplingMethod(bilinear)
    layer.setResamplingStage(
        compat.enum("Qgis.RasterResamplingStage.Provider", "QgsRasterPipe.ResamplingStage.Provider")
    )
