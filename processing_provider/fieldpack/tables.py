"""Writes a pack's GeoPackages: the survey, and the sites with what lies around them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...i18n import N_, tr
from ...screening.catalogue.columns import Column
from ...screening.fieldpack.sites import COLUMNS, FIGURES, Site, Visit
from ...screening.inputs.errors import InputError
from .. import compat
from ..layers.spatial import metres_per_unit
from ..layers.writing import fields_of

MAP_SIDE = 0.16  # m of paper: the shorter side of a site's map
SCALES = (1500, 2000, 2500, 3000, 4000, 5000, 7500, 10_000, 15_000)  # the last shows sources 1 km from the road
MARGIN = 1.15  # how much larger a map is than what it must show

# What the layout may show of a site.
SITE_COLUMNS = (
    *(COLUMNS[name] for name in ("rank", "name", "susc", "why", "unchecked", "src_id")),
    Column("class", N_("Class"), kind=str),
    Column("position", N_("Position"), kind=str),
    Column("briefing", N_("What to look for"), kind=str),
    Column("figures", N_("Figures"), kind=str),
    Column("scale", N_("Scale of its map"), kind=int),
)


@dataclass(frozen=True)
class Writer:
    """`crs` is that of INPUT."""

    visit: Visit
    crs: Any
    context: Any

    @property
    def map_crs(self) -> Any:
        """That of the sites, or their UTM zone where it is not true to scale."""
        if not self.crs.isGeographic() and self.crs.projectionAcronym() != "merc":
            return self.crs
        first = self.visit.sites[0]
        zone = int((first.lon + 180) // 6) % 60 + 1
        return QgsCoordinateReferenceSystem(f"EPSG:{(32600 if first.lat >= 0 else 32700) + zone}")

    @property
    def unit(self) -> float:
        """Metres in a unit of the maps."""
        return (metres_per_unit(self.map_crs) or 1.0) if self.crs.isValid() else 1.0

    def survey(self, path: Path) -> QgsVectorLayer:
        points = [QgsGeometry.fromPointXY(QgsPointXY(site.x, site.y)) for site in self.visit.sites]
        fields = fields_of(self.visit.survey_columns())
        return self._write(
            path, "survey", fields, compat.wkb_type("Point"), self.crs, zip(points, self.visit.survey_rows())
        )

    def sites(self, path: Path, sources: QgsVectorLayer | None) -> QgsVectorLayer:
        points = self._points()
        rows = (_site_row(site, self._scale(site, point, sources)) for site, point in zip(self.visit.sites, points))
        return self._write(
            path, "sites", fields_of(SITE_COLUMNS), compat.wkb_type("Point"), self.map_crs, zip(points, rows)
        )

    def surroundings(self, path: Path, table: str, source: Any, columns: Sequence[Column]) -> QgsVectorLayer:
        """The features of a layer that the maps may show, with those of some columns that it has."""
        box = QgsGeometry.collectGeometry(self._points()).boundingBox()
        around = max(box.width(), box.height(), MAP_SIDE * SCALES[-1] / self.unit)
        request = QgsFeatureRequest().setFilterRect(QgsRectangle(box).buffered(around))
        if self.crs.isValid() and source.sourceCrs().isValid():
            request.setDestinationCrs(self.map_crs, self.context.transformContext())
        wanted = {column.name for column in columns}
        fields = fields_of((), (field for field in source.fields() if field.name() in wanted))
        features = source.getFeatures(request, compat.SKIP_VALIDITY_CHECKS)
        rows = ((own.geometry(), {name: own[name] for name in fields.names()}) for own in features)
        return self._write(path, table, fields, QgsWkbTypes.multiType(source.wkbType()), self.map_crs, rows)

    def _points(self) -> list[QgsGeometry]:
        points = [QgsPointXY(site.x, site.y) for site in self.visit.sites]
        if self.map_crs != self.crs:
            transform = QgsCoordinateTransform(self.crs, self.map_crs, self.context.transformContext())
            points = [transform.transform(point) for point in points]
        return [QgsGeometry.fromPointXY(point) for point in points]

    def _scale(self, site: Site, point: QgsGeometry, sources: QgsVectorLayer | None) -> int:
        """The largest that shows the site's stretch, which may lie to one side of its point, and its main source."""
        reach, source_id = [site.numbers["length"]], site.numbers["src_id"]
        if sources is not None and math.isfinite(source_id) and "src_id" in sources.fields().names():
            for source in sources.getFeatures(f'"src_id" = {source_id:.0f}'):
                reach.append(source.geometry().centroid().distance(point) * self.unit)
        needed = 2 * MARGIN * max((metres for metres in reach if math.isfinite(metres)), default=0)
        return next((scale for scale in SCALES if scale * MAP_SIDE >= needed), SCALES[-1])

    def _write(
        self, path: Path, table: str, fields: QgsFields, kind: Any, crs: Any,
        rows: Iterable[tuple[QgsGeometry, Mapping[str, Any]]],
    ) -> QgsVectorLayer:  # fmt: skip
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerName, options.fileEncoding = "GPKG", table, "UTF-8"
        if path.exists():
            options.actionOnExistingFile = compat.enum(
                "QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer"
            )
        writer = QgsVectorFileWriter.create(str(path), fields, kind, crs, self.context.transformContext(), options)
        for geometry, cells in rows:
            feature = QgsFeature(fields)
            feature.setGeometry(geometry)
            feature.setAttributes([cells.get(name) for name in fields.names()])
            if writer.errorMessage() or not writer.addFeature(feature):
                break
        problem = writer.errorMessage()
        del writer  # which closes the file
        layer = QgsVectorLayer(f"{path}|layername={table}", table, "ogr")
        if problem or not layer.isValid():
            raise InputError(tr("{name} could not be written: {why}").format(name=path.name, why=problem))
        return layer


def _site_row(site: Site, scale: int) -> dict[str, Any]:
    text = tr("{subject}: {text}")
    figures = " · ".join(f"{COLUMNS[name].alias} {site.figure(name)}" for name in FIGURES if site.figure(name))
    source_id = site.numbers["src_id"]
    return {
        "rank": site.rank,
        "name": site.name,
        "susc": site.grade,
        "why": site.why,
        "unchecked": site.unchecked,
        "src_id": int(source_id) if math.isfinite(source_id) else None,
        "class": site.class_text,
        "position": site.position,
        "briefing": "\n".join(site.lines()),
        "figures": figures and text.format(subject=tr("Over the whole stretch"), text=figures),
        "scale": scale,
    }
