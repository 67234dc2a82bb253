"""Refuses outputs that would destroy an input or one another, or that cannot tell an empty cell from 0.

A destination is judged by what QGIS will open for it, which is often not the text that was typed.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri,
    QgsFileUtils,
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...i18n import tr
from ...screening.inputs.errors import InputError
from .. import compat
from .places import (
    SQLITE_SUFFIXES,
    Files,
    Folder,
    Place,
    ServerTable,
    overlap,
    places_of,
    places_of_layer,
    with_side_files,
)
from .sql import open_dataset

_WITHOUT_NULL = (".tab", ".mif")
_INPUT_TYPES = ("source", "vector", "raster", "mesh", "pointcloud", "layer", "multilayer", "file")
_WITH_PROVIDER = re.compile(r"(?P<provider>\w{3,}):(//)?(?P<uri>.*)", re.DOTALL)  # one letter is a drive


def destination(value: Any, context: Any = None) -> str:
    """The text of an output parameter; empty if it is skipped. With a context, a formula is worked out."""
    return str(_plain_value(value, context) or "")


def layer_of(value: Any, context: Any, load: bool = True) -> Any:
    """The layer behind a parameter's value, also where that is a selection; None if there is none."""
    value = _plain_value(value, context)
    if isinstance(value, QgsMapLayer):
        return value
    return QgsProcessingUtils.mapLayerFromString(value, context, load) if isinstance(value, str) and value else None


def is_narrowed(value: Any) -> bool:
    """Whether a parameter's value takes only some features of its layer."""
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", "")
    )


def is_temporary(target: str) -> bool:
    return target == "TEMPORARY_OUTPUT" or target.startswith("memory:")


def place_of_sink(target: str) -> Files | ServerTable | None:
    """What QGIS replaces when it writes a layer to `target`; None for a temporary one."""
    if not target or is_temporary(target):
        return None
    match = _WITH_PROVIDER.match(target)
    if match is None:
        return Files(_files_written(target))
    provider, uri = match["provider"], QgsDataSourceUri(match["uri"])
    if provider not in ("ogr", "spatialite"):
        return ServerTable("postgres" if provider == "postgis" else provider, match["uri"])
    path = uri.database() or match["uri"].split("|")[0]
    if provider == "spatialite" or (uri.table() and _takes_another_table(path)):
        return Files((path,), frozenset({uri.table().casefold()}))
    return Files(_files_written(path))


def holds_data(place: Files | ServerTable) -> bool:
    """Whether anything but empty tables is there."""
    options = QgsVectorLayer.LayerOptions(False)
    if isinstance(place, ServerTable):
        uri = QgsDataSourceUri(place.uri)
        uri.setDataSource(uri.schema(), uri.table(), "", "", "")  # it may have another geometry column or key
        table = QgsVectorLayer(uri.uri(False), "", place.provider, options)
        return _has_rows(table) if table.isValid() else _is_listed(place)
    for path in filter(os.path.isfile, place.paths):
        for part in QgsProviderRegistry.instance().querySublayers(path):
            meant = place.tables is None or part.name().casefold() in place.tables
            if meant and (part.providerKey() != "ogr" or _has_rows(QgsVectorLayer(part.uri(), "", "ogr", options))):
                return True
    return False


def check_destinations(algorithm: Any, parameters: dict, context: Any) -> None:
    """Hold every output of an algorithm or a model against every input, and against the other outputs.

    A folder is taken to be replaced whole, unless its parameter's metadata lists the "files" written, as patterns.
    """
    outputs = []
    for definition in algorithm.destinationParameterDefinitions():
        value = parameters.get(definition.name())
        target = destination(definition.defaultValue() if value is None else value, context)
        if target and not is_temporary(target):
            outputs.append((definition.name(), _place_of_output(definition, target)))
    taken = [
        (name, place)
        for name, value in (_inputs(algorithm, parameters, context) if outputs else ())
        for place in _places_of_input(value, context)
    ]
    for name, place in outputs:
        for other, own in taken:
            if overlap(place, own):
                text = tr("{name} would overwrite {other}. Choose another name.")
                if isinstance(place, Folder):
                    text = tr("{name} is a folder that holds {other}, which could be overwritten. Choose another.")
                raise InputError(text.format(name=name, other=other))
        taken.append((name, place))


def _place_of_output(definition: Any, target: str) -> Place:
    if definition.type() == "folderDestination":
        return Folder(target, tuple(definition.metadata().get("files", ["*"])))
    place = place_of_sink(target) if definition.type() in ("sink", "vectorDestination") else None
    if place is None:
        completed = () if os.path.splitext(target)[1] else (f"{target}.{definition.defaultFileExtension()}",)
        return Files(tuple(own for path in (*completed, target) for own in with_side_files(path)))
    if isinstance(place, Files) and place.paths[0].lower().endswith(_WITHOUT_NULL):
        text = tr("{name}: this format stores an empty cell as 0, which would mislead. Choose a GeoPackage.")
        raise InputError(text.format(name=definition.name()))
    if re.search(r"\|layer(name|id)=", target, re.I):  # QGIS would make it part of the file's name
        text = tr("{name}: to write one table of a GeoPackage, choose Save to GeoPackage, or type {example}.")
        raise InputError(text.format(name=definition.name(), example="ogr:dbname='a.gpkg' table=\"b\" (geom)"))
    return place


def _files_written(path: str) -> tuple[str, ...]:
    """QGIS makes a GeoPackage of a name with no known ending, and completes one such as .json with its format's own."""
    driver = QgsVectorFileWriter.driverForExtension(os.path.splitext(path)[1])
    endings = QgsFileUtils.extensionsFromFilter(QgsVectorFileWriter.filterForDriver(driver)) if driver else ["gpkg"]
    if not endings or path.lower().endswith(tuple(f".{ending.lower()}" for ending in endings)):
        return with_side_files(path)
    # A table without geometry does go to a .dbf file as it is named.
    return (*with_side_files(f"{path}.{endings[0]}"), *(with_side_files(path) if driver else ()))


def _takes_another_table(path: str) -> bool:
    """QGIS replaces the whole of a file that it cannot update."""
    if not path.lower().endswith(SQLITE_SUFFIXES):
        return False
    if not os.path.exists(path):
        return True
    return os.access(path, os.W_OK) and open_dataset(path, gdal.OF_VECTOR | gdal.OF_RASTER) is not None


def _inputs(algorithm: Any, parameters: dict, context: Any) -> Iterator[tuple[str, Any]]:
    for definition in algorithm.parameterDefinitions():
        if definition.type() in _INPUT_TYPES:
            value = parameters.get(definition.name())
            value = definition.defaultValue() if value is None else value
            yield from ((definition.name(), own) for own in (value if isinstance(value, list) else [value]))
    yield from _inputs_of_model(algorithm, context.expressionContext())


def _inputs_of_model(algorithm: Any, expressions: Any) -> Iterator[tuple[str, Any]]:
    """A step has its model's inputs and the earlier steps' outputs as variables. Those of layers have an extent."""
    scope = expressions.lastScope() if expressions.scopeCount() else None
    if (
        scope is not None
        and scope.name() == "algorithm_inputs"
        and expressions.variable("algorithm_id") == algorithm.id()
    ):
        for name in sorted(scope.variableNames()):
            if scope.hasVariable(f"{name}_minx"):
                with suppress(TypeError):  # a value that Python cannot take
                    yield name, scope.variable(name)


def _places_of_input(value: Any, context: Any) -> list[Place]:
    value = _plain_value(value, context)
    layer = layer_of(value, context, False)
    if layer is not None:
        return places_of_layer(layer, context.project())
    if not isinstance(value, str) or not value:
        return []
    has_provider, provider, uri = QgsProcessingUtils.decodeProviderKeyAndUri(value)
    if has_provider:
        return places_of(provider, uri)
    return [*places_of("ogr", value), *places_of("gdal", value)]  # it could be opened as either


def _plain_value(value: Any, context: Any) -> Any:
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    elif isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        if value.expressionString():
            return value.asExpression() if context is None else value.valueAsString(context.expressionContext())[0]
        value = value.staticValue()
    return compat.without_nulls([value])[0]


def _has_rows(layer: QgsVectorLayer) -> bool:
    return next(iter(layer.getFeatures()), None) is not None


def _is_listed(place: ServerTable) -> bool:
    """For a table that QGIS cannot open, such as one without a key: it may hold anything."""
    uri = QgsDataSourceUri(place.uri)
    with suppress(*compat.CONNECTION_ERRORS):  # no connection, and then nothing can be overwritten either
        connection = QgsProviderRegistry.instance().providerMetadata(place.provider).createConnection(place.uri, {})
        return bool(connection.tableExists(uri.schema(), uri.table()))
    return False
