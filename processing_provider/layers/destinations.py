"""Refuses outputs that would destroy an input or one another, or that cannot tell an empty cell from 0."""

from __future__ import annotations

import os
import re
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
)

from ...i18n import tr
from ...screening.inputs.errors import InputError
from .. import compat

_WITHOUT_NULL = (".tab", ".mif")
_ONE_TABLE = re.compile(r"ogr:dbname='(?P<path>.+?)' table=\"(?P<table>.+?)\"")


def destination(value: Any) -> str:
    """Where a sink parameter points; empty if it is skipped."""
    value = value.sink.staticValue() if isinstance(value, QgsProcessingOutputLayerDefinition) else value
    return str(compat.without_nulls([value])[0] or "")


def file_and_table(target: str) -> tuple[str, str]:
    """The file of a destination, empty if it is none, and the one table that is written if the rest is kept."""
    table = _ONE_TABLE.match(target)
    if table:
        return table["path"], table["table"].lower()
    return ("", "") if target == "TEMPORARY_OUTPUT" or re.match(r"\w{2,}:", target) else (target, "")


def layer_of(value: Any, context: Any, load: bool = True) -> Any:
    """The layer behind a parameter's value, also where that is a selection; None if there is none."""
    value = value.source.staticValue() if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
    if isinstance(value, QgsMapLayer):
        return value
    return QgsProcessingUtils.mapLayerFromString(value, context, load) if isinstance(value, str) and value else None


def check_destinations(algorithm: Any, parameters: dict, context: Any) -> None:
    taken = []  # parameter, file, table
    for definition in algorithm.parameterDefinitions():
        if definition.type() in ("source", "vector", "raster"):
            value = parameters.get(definition.name())
            layer = layer_of(value, context, False)
            source = layer.source() if layer is not None else value if isinstance(value, str) else ""
            parts = QgsProviderRegistry.instance().decodeUri("ogr" if layer is None else layer.providerType(), source)
            taken.append((definition.name(), parts.get("path") or "", str(parts.get("layerName") or "").lower()))

    for definition in algorithm.destinationParameterDefinitions():
        name = definition.name()
        path, table = file_and_table(destination(parameters.get(name)))
        if path.lower().endswith(_WITHOUT_NULL):
            text = tr("{name}: this format stores an empty cell as 0, which would mislead. Choose a GeoPackage.")
            raise InputError(text.format(name=name))
        for other, own_path, own_table in taken:
            same_file = path and own_path and os.path.realpath(path) == os.path.realpath(own_path)
            stem = os.path.splitext(os.path.basename(own_path))[0].lower()
            if same_file and table in ("", own_table or stem):
                text = tr("{name} would overwrite {other}. Choose another name.")
                raise InputError(text.format(name=name, other=other))
        taken.append((name, path, table))
