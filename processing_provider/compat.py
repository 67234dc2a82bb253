"""Everything that is spelt differently between QGIS 3.22 and 4, or between Qt 5 and 6."""

from __future__ import annotations

from functools import reduce
from typing import Any

from qgis import core
from qgis.core import Qgis, QgsField
from qgis.PyQt.QtCore import QMetaType, QVariant

from ..screening.catalogue.columns import Column


def enum(*spellings: str) -> Any:
    """The first of some dotted names in `qgis.core` that exists; give the newest first."""
    for spelling in spellings:
        found = reduce(lambda owner, name: getattr(owner, name, None), spelling.split("."), core)
        if found is not None:
            return found
    raise AttributeError(spellings[0])


def _source_type(name: str) -> Any:
    return enum(f"Qgis.ProcessingSourceType.{name}", f"QgsProcessing.SourceType.Type{name}")


ANY_TABLE, ANY_GEOMETRY = _source_type("Vector"), _source_type("VectorAnyGeometry")
POINTS, LINES, POLYGONS = _source_type("VectorPoint"), _source_type("VectorLine"), _source_type("VectorPolygon")
ADVANCED = enum("Qgis.ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.Flag.FlagAdvanced")
OPTIONAL = enum("Qgis.ProcessingParameterFlag.Optional", "QgsProcessingParameterDefinition.Flag.FlagOptional")
DOUBLE, INTEGER = (
    enum(f"Qgis.ProcessingNumberParameterType.{name}", f"QgsProcessingParameterNumber.Type.{name}")
    for name in ("Double", "Integer")
)
SKIP_VALIDITY_CHECKS = enum(
    "Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
    "QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks",
)
NO_GEOMETRY_REQUEST = enum("Qgis.FeatureRequestFlag.NoGeometry", "QgsFeatureRequest.Flag.NoGeometry")
FAST_INSERT = enum("QgsFeatureSink.Flag.FastInsert")
NO_SINK_FLAGS = enum("QgsFeatureSink.SinkFlags", "QgsFeatureSink.SinkFlag")(0)
POINT_GEOMETRY, LINE_GEOMETRY, POLYGON_GEOMETRY = (
    enum(f"Qgis.GeometryType.{name}", f"QgsWkbTypes.GeometryType.{name}Geometry")
    for name in ("Point", "Line", "Polygon")
)
METRES = enum("Qgis.DistanceUnit.Meters", "QgsUnitTypes.DistanceUnit.DistanceMeters")
MAIN_THREAD = enum("Qgis.ProcessingAlgorithmFlag.NoThreading", "QgsProcessingAlgorithm.Flag.FlagNoThreading")
TEXT_AS_TEXT = enum("Qgis.TextRenderFormat.AlwaysText", "QgsRenderContext.TextRenderFormat.TextFormatAlwaysText")
FIT_WIDTH = enum("Qgis.ScaleBarSegmentSizeMode.FitWidth", "QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth")
RASTER_LAYERS = enum("Qgis.LayerFilter.RasterLayer", "QgsMapLayerProxyModel.Filter.RasterLayer")
BYTE = enum("Qgis.DataType.Byte")
LAYER_ENABLED = enum("QgsSymbolLayer.Property.LayerEnabled", "QgsSymbolLayer.Property.PropertyLayerEnabled")
ADD_ATTRIBUTES, CHANGE_ATTRIBUTES = (
    enum(f"Qgis.VectorProviderCapability.{name}", f"QgsVectorDataProvider.Capability.{name}")
    for name in ("AddAttributes", "ChangeAttributeValues")
)
# What a database connection raises: older versions give the general one for a failed query.
CONNECTION_ERRORS = (
    core.QgsProviderConnectionException,
    getattr(core, "QgsException", core.QgsProviderConnectionException),
)

if Qgis.QGIS_VERSION_INT >= 33800:
    _TYPES = {float: QMetaType.Type.Double, int: QMetaType.Type.LongLong, str: QMetaType.Type.QString}
else:
    _TYPES = {float: QVariant.Double, int: QVariant.LongLong, str: QVariant.String}
TEXT = _TYPES[str]


def wkb_type(name: str) -> Any:
    """A geometry type by its name, such as "LineStringZ"."""
    return enum(f"Qgis.WkbType.{name}", f"QgsWkbTypes.Type.{name}")


def field_of(column: Column) -> QgsField:
    """No length or precision is set: QGIS would round and cut the values to them."""
    return QgsField(column.name, _TYPES[column.kind])


def without_nulls(cells: list[Any]) -> list[Any]:
    """With None for NULL, which Qt 5 gives as a QVariant."""
    if QVariant not in set(map(type, cells)):
        return cells
    return [None if type(cell) is QVariant else cell for cell in cells]


def needs_json_as_text(field: QgsField) -> bool:
    """Older versions can keep a JSON column in neither a file nor a temporary layer."""
    return Qgis.QGIS_VERSION_INT < 33400 and field.type() == QVariant.Map


def is_unset(cell: Any) -> bool:
    """Whether it is what newer versions put in a cell that the database will fill."""
    return type(cell).__name__ == "QgsUnsetAttributeValue"


def set_text_format(item: Any, look: Any) -> None:
    """Of a layout's label or a part of its legend, which older versions give only a font."""
    if hasattr(item, "setTextFormat"):
        item.setTextFormat(look)
    else:
        item.setFont(look.toQFont())


def save_style(layer: Any, name: str, default: bool) -> str:
    """Store the layer's current style in its database. Returns the error, if any."""
    if hasattr(layer, "saveStyleToDatabaseV2"):
        return str(layer.saveStyleToDatabaseV2(name, "", default, "")[1])
    return str(layer.saveStyleToDatabase(name, "", default, "") or "")


def model_updated(dialog: Any) -> Any:
    """The modeler's signal that a model was saved."""
    return dialog.modelUpdated if hasattr(dialog, "modelUpdated") else dialog.update_model
