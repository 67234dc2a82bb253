"""Which layer a required box starts with."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingUtils, QgsProject

from ..styles.storing import OUTPUT_PROPERTY


def first_choice(parameter: Any, offered: Any) -> Any:
    """`offered` is the id of QGIS's own choice, which stands if it fits. None if no layer fits.

    QGIS offers the active layer to every box, and leaves the box empty if that is of another kind. After a run the
    active layer is a result, which would pass for a DEM or a road.
    """
    project = QgsProject.instance()
    if parameter.type() == "raster":
        layers = [own for own in QgsProcessingUtils.compatibleRasterLayers(project) if _may_be_dem(own)]
    else:
        layers = QgsProcessingUtils.compatibleVectorLayers(project, parameter.dataTypes())
    if parameter.name() in ("DEM", "ROAD"):
        layers = [own for own in layers if not own.customProperty(OUTPUT_PROPERTY)]
    return next((own for own in layers if own.id() == offered), layers[0] if layers else None)


def likely_dems(project: QgsProject) -> list[Any]:
    """The rasters that are neither pictures nor results."""
    rasters = QgsProcessingUtils.compatibleRasterLayers(project)
    return [own for own in rasters if _may_be_dem(own) and not own.customProperty(OUTPUT_PROPERTY)]


def _may_be_dem(layer: Any) -> bool:
    """Not a base map or a photograph."""
    return bool(layer.providerType() == "gdal" and layer.bandCount() == 1)
