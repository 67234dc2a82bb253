"""Parameters that take a table, as a layer or as a text file."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QUrl, QUrlQuery

from ...i18n import tr
from ...screening.catalogue.columns import Column, Input
from ...screening.inputs.errors import InputError
from ...screening.inputs.input_table import InputTable
from ...screening.inputs.orientations import CONVENTION_PARAMETER, CONVENTIONS, table_of
from ...screening.inputs.tables import MAX_BYTES, TEXT_SUFFIXES, Table, is_made_up
from ...terrain.geometry.shapes import Shapes
from .. import compat
from ..base import Algorithm
from ..layers.destinations import is_narrowed
from ..layers.reading import read_whole

_SHEET_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


class TableParameter(QgsProcessingParameterFeatureSource):
    """Also takes the path of a text file that QGIS cannot open as a layer."""

    def __init__(self, name: str, label: str, optional: bool = False) -> None:
        super().__init__(name, label, [compat.ANY_TABLE], optional=optional)

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return _file_of(value, TEXT_SUFFIXES) is not None or bool(super().checkValueIsAcceptable(value, context))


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
    layer = algorithm.parameterAsVectorLayer(parameters, name, context)
    path = _whole_file(parameters.get(name), layer, TEXT_SUFFIXES)
    if path is not None:
        return table_of(name, path), None, None if layer is None else layer.crs()
    source = algorithm.source(parameters, name, context)
    if source is None:
        return None
    whole = read_whole(name, source, crs, context)
    table = table_of(name, whole.cells)
    spatial = len(whole.shapes.x) > 0 and min(table.rows, default=0) >= 0
    return table, whole.shapes.take(np.array(table.rows, int)) if spatial else None, source.sourceCrs()


def read_input(
    algorithm: Algorithm, parameters: dict, context: Any, specs: Sequence[Input], name: str = "INPUT"
) -> tuple[Any, InputTable | None]:
    """A feature source. A text file or a sheet that QGIS misreads is read here, and then given too."""
    value, layer = parameters.get(name), algorithm.parameterAsVectorLayer(parameters, name, context)
    path = _whole_file(value, layer, (*TEXT_SUFFIXES, *_SHEET_SUFFIXES))
    table = None
    if path is not None and specs and not _has_more_than_its_file(layer):
        if path.suffix.lower() in TEXT_SUFFIXES:
            table = InputTable.read(path, specs, name) if layer is None or path.stat().st_size <= MAX_BYTES else None
        elif layer is not None:
            sheet = algorithm.source(parameters, name, context)
            table = InputTable.read(read_whole(name, sheet, layer.crs(), context).cells, specs, name)
    if table is None and layer is None and path is not None:
        raise InputError(tr("{name} has no header that names its columns, and no rows of numbers.").format(name=name))
    if table is None or (layer is not None and _reads_alike(layer, table)):
        return algorithm.source(parameters, name, context), None
    return algorithm.source({name: _memory_layer(table, context)}, name, context), table


def _whole_file(value: Any, layer: Any, suffixes: tuple[str, ...]) -> Path | None:
    """The file that a parameter or its layer stands for, unless that has a geometry, a filter or a selection."""
    if is_narrowed(value) or (layer is not None and (layer.isSpatial() or layer.subsetString())):
        return None
    if layer is not None:
        value = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return _file_of(value, suffixes)


def _has_more_than_its_file(layer: Any) -> bool:
    """Unsaved edits, or joined or virtual fields."""
    return layer is not None and (layer.isModified() or len(layer.fields()) != len(layer.dataProvider().fields()))


def _reads_alike(layer: Any, table: InputTable) -> bool:
    """Then the layer serves, with the types of its fields. So it does if the user has told QGIS its code page."""
    names = [name for name in layer.fields().names() if name in table.cells or not is_made_up(name)]
    encoding = QUrlQuery(QUrl(layer.source())).queryItemValue("encoding") or layer.dataProvider().encoding()
    told = not re.fullmatch("|system|utf-?8", encoding, re.I)
    same_rows = layer.featureCount() == len(table.rows) and not table.faults
    return same_rows and (
        len(names) == len(table.cells) if told else names == list(table.cells) and not table.code_page
    )


def _memory_layer(table: InputTable, context: Any) -> Any:
    """Text stays text, as QGIS has it from a CSV file. The features' ids count from 1."""
    layer = QgsVectorLayer("None", "INPUT", "memory")
    kinds = [set(map(type, cells)) - {type(None)} for cells in table.cells.values()]
    types = [int if own == {int} else float if own and own <= {int, float} else str for own in kinds]
    layer.dataProvider().addAttributes(
        [compat.field_of(Column(name, "", kind=own)) for name, own in zip(table.cells, types)]
    )
    layer.updateFields()
    columns = (cells if own is not str else map(_as_text, cells) for cells, own in zip(table.cells.values(), types))
    features = [QgsFeature() for _ in table.rows]
    for feature, row in zip(features, zip(*columns)):
        feature.setAttributes(list(row))
    layer.dataProvider().addFeatures(features)
    return context.temporaryLayerStore().addMapLayer(layer)


def _as_text(cell: Any) -> str | None:
    if isinstance(cell, (QDate, QTime, QDateTime)):
        return str(cell.toString(Qt.DateFormat.ISODate))
    return None if cell is None else str(cell)


def _file_of(value: Any, suffixes: tuple[str, ...]) -> Path | None:
    value = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
    value = value.staticValue() if isinstance(value, QgsProperty) else value
    is_file = isinstance(value, str) and value.lower().endswith(suffixes) and os.path.isfile(value)
    return Path(value) if is_file else None
