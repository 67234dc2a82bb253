"""Parameters that take a table of orientations, as a layer or as a text file."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProperty,
    QgsProviderRegistry,
)

from ...i18n import tr
from ...screening.inputs.orientations import CONVENTION_PARAMETER, CONVENTIONS, table_of
from ...screening.inputs.tables import TEXT_SUFFIXES, Table
from ...terrain.geometry.shapes import Shapes
from .. import compat
from ..base import Algorithm
from ..layers.reading import read_whole


class TableParameter(QgsProcessingParameterFeatureSource):
    """Also takes the path of a text file that QGIS cannot open as a layer."""

    def __init__(self, name: str, label: str, optional: bool = False) -> None:
        super().__init__(name, label, [compat.ANY_TABLE], optional=optional)

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return _text_file(value) is not None or bool(super().checkValueIsAcceptable(value, context))


def add_convention(algorithm: Algorithm) -> None:
    labels = [tr(label) for label in CONVENTIONS.values()]
    algorithm.add(
        QgsProcessingParameterEnum(CONVENTION_PARAMETER, tr("How the orientations are recorded"), labels, False, 0),
        tr(
            "Needed only for a table without a header, or with a name such as azimuth that could mean strike or dip "
            "direction. The order matters only without a header. A dip letter overrides either rule for strikes."
        ),
        advanced=True,
    )


def read_table(
    algorithm: Algorithm, parameters: dict, name: str, context: Any, crs: Any
) -> tuple[Table, Shapes | None, Any] | None:
    """The table, each row's geometry in `crs` if it has any, and its own CRS if any. None if it was not given.

    QGIS misreads many text files, so they are read here, unless the layer has a geometry, a filter or a selection.
    """
    value = parameters.get(name)
    layer = algorithm.parameterAsVectorLayer(parameters, name, context)
    path = _text_file(value)
    if layer is not None:
        path = _text_file(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path"))
        if layer.isSpatial() or layer.subsetString():
            path = None
    if path is not None and not _is_narrowed(value):
        return table_of(name, path), None, None if layer is None else layer.crs()
    source = algorithm.source(parameters, name, context)
    if source is None:
        return None
    whole = read_whole(name, source, crs, context)
    table = table_of(name, whole.cells)
    spatial = len(whole.shapes.x) > 0 and min(table.rows, default=0) >= 0
    return table, whole.shapes.take(np.array(table.rows, int)) if spatial else None, source.sourceCrs()


def _is_narrowed(value: Any) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", "")
    )


def _text_file(value: Any) -> Path | None:
    value = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
    value = value.staticValue() if isinstance(value, QgsProperty) else value
    is_text = isinstance(value, str) and value.lower().endswith(TEXT_SUFFIXES) and os.path.isfile(value)
    return Path(value) if is_text else None
