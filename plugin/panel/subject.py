"""A clicked feature, copied out of its layer, and its sheet for any values that the user tries."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import (
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsProcessingContext,
    QgsProject,
    QgsVectorLayer,
)

from ...processing_provider.layers.reading import Chunk
from ...processing_provider.layers.spatial import QgisDem, crs_of
from ...processing_provider.parameters.expressions import Bindings
from ...screening.engine.output_columns import earlier_columns
from ...screening.engine.study import Study
from ...screening.engine.survey import Survey
from ...screening.jobs.explain.job import Explanation
from ...screening.jobs.explain.roads import road_columns


def has_sheets(layer: Any) -> bool:
    """Whether a layer is of screened features, road segments or sites."""
    if not isinstance(layer, QgsVectorLayer):
        return False
    names = {name.lower() for name in layer.fields().names()}
    return names.issuperset(Explanation.marks) or bool(road_columns(names))


def project_context() -> QgsProcessingContext:
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    return context


class Subject:
    """It holds nothing of the layer, which it can neither change nor outlive in part."""

    def __init__(self, layer: QgsVectorLayer, feature: QgsFeature) -> None:
        self._feature, self._fields, self._crs = QgsFeature(feature), layer.fields(), layer.crs()

    def explained(self, typed: Mapping[str, str], worked: str, rasters: Mapping[str, QgisDem]) -> Explanation:
        """The job that has its sheet, still without remedies. `typed` and `rasters` are by parameter."""
        job, context, names = Explanation(worked, remedies_later=True), project_context(), self._fields.names()
        crs = self._crs if self._crs.isValid() or "DEM" not in rasters else rasters["DEM"].qgis_crs
        terrains = {name.lower(): raster.terrain(crs, context) for name, raster in rasters.items()}
        study = Study(crs_of(crs, context), terrain=terrains.pop("dem", None), rasters=terrains)
        scope = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(None))
        bindings = Bindings(job.inputs, typed, self._fields, scope, study)
        chunk = Chunk([self._feature], names, may_curve=True)

        def surveys() -> list[Survey]:
            earlier = {name: chunk.column(column) for name, column in earlier_columns(names, job).items()}
            return [Survey(study, chunk.ids, chunk.wkb, bindings.cells(chunk), earlier)]

        job.plan(study, surveys)
        job.run(*surveys())
        return job
