"""`rockscreen:template`."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsVectorLayer,
)

from ...i18n import N_, tr
from ...screening.inputs.errors import InputError
from ...screening.jobs.template import GEOMETRIES, read_mechanisms, template_columns
from ...screening.mechanisms import MECHANISMS
from .. import compat
from ..base import Algorithm
from ..layers.destinations import destination, holds_data, place_of_sink
from ..layers.places import Files
from ..layers.writing import Sink, fields_of
from ..styles.forms import set_survey_form

_GEOMETRY_LABELS = (N_("Outlines (polygons)"), N_("Section lines"), N_("Points"), N_("None (a table)"))
_WKB_TYPES = ("Polygon", "LineString", "Point", "NoGeometry")
# Others, such as GeoJSON and CSV, lose the columns of an empty layer or their types.
_FORMATS = (".gpkg", ".shp", ".sqlite")
_TRANSPARENT = 0.5  # so that the ground shows while digitising


class Template(Algorithm):
    NAME = "template"
    TITLE = N_("Create a survey layer")
    GROUP = "survey"
    MANUAL = "guide/inputs.md#a-survey-layer"
    HELP = (
        N_("Creates an empty layer with the standard columns and a form, for digitising in QGIS or QField."),
        N_(
            "For each feature, choose its mechanisms and fill in the cells marked *. An empty one makes the feature "
            "unknown, unless a parameter, the geology or the attitudes give it when you screen. The other labels say "
            "what an empty cell means. A value out of range cannot be saved."
        ),
        N_(
            "There is no column sigma_t, so it is taken as a ninth of sigma_c. If you add that column, fill it in for "
            "every block."
        ),
        N_("Save it as a GeoPackage: the form is stored inside, and goes wherever the file goes."),
    )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(
            QgsProcessingParameterCrs("CRS", tr("CRS"), "ProjectCrs", optional=True),
            tr("Of the new layer. Any CRS will do; a table needs none."),
        )
        labels = [tr(label) for label in MECHANISMS.choice_labels]
        self.add(
            QgsProcessingParameterEnum("MECHANISMS", tr("Mechanisms"), labels, True, list(range(len(labels))), True),
            tr("The layer gets the inputs of these. A script may give their names, such as rockfall,fissure."),
        )
        self.add(
            QgsProcessingParameterEnum("GEOMETRY", tr("Geometry"), [tr(text) for text in _GEOMETRY_LABELS], False, 0),
            tr("Outlines let a DEM supply the most. With the others, more cells must be filled in."),
        )
        self.add(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Survey"), compat.ANY_TABLE),
            tr("A GeoPackage, shapefile or SpatiaLite file. One that already holds features is never overwritten."),
        )

    def checkParameterValues(self, parameters: dict, context: Any) -> tuple[bool, str]:
        # QGIS would refuse the mechanisms' names; `execute` checks them.
        return super().checkParameterValues({**parameters, "MECHANISMS": [0]}, context)

    def execute(self, parameters: dict, context: Any, feedback: Any) -> dict[str, Any]:
        mechanisms = read_mechanisms(compat.without_nulls([parameters.get("MECHANISMS")])[0])
        kind = self.parameterAsEnum(parameters, "GEOMETRY", context)
        crs = self.parameterAsCrs(parameters, "CRS", context)
        if not crs.isValid() and GEOMETRIES[kind] != "none":
            raise InputError(tr("CRS is missing or not known. Give the new layer's CRS, such as EPSG:32633."))
        _check_destination(destination(parameters.get("OUTPUT"), context))
        fields = fields_of(template_columns(mechanisms))
        with Sink(self, parameters, "OUTPUT", context, fields, compat.wkb_type(_WKB_TYPES[kind]), crs) as sink:
            self.style(sink.id, partial(_style, mechanisms=mechanisms, geometry=GEOMETRIES[kind]))
        return {"OUTPUT": sink.id}


def _style(layer: QgsVectorLayer, mechanisms: tuple[str, ...], geometry: str) -> None:
    set_survey_form(layer, mechanisms, geometry)
    if geometry == "polygon":
        layer.setOpacity(_TRANSPARENT)


def _check_destination(target: str) -> None:
    """Running this again from the history must not wipe out a survey."""
    place = place_of_sink(target)
    if place is None:
        return
    if isinstance(place, Files) and Path(place.paths[0]).suffix.lower() not in _FORMATS:
        text = tr("OUTPUT: a {suffix} file cannot hold an empty layer with its form. Choose a GeoPackage (.gpkg).")
        raise InputError(text.format(suffix=Path(place.paths[0]).suffix))
    if holds_data(place):
        text = tr("OUTPUT: {path} already holds data, which would be lost. Choose another name.")
        where = place.paths[0] if isinstance(place, Files) else QgsDataSourceUri(place.uri).table()
        raise InputError(text.format(path=where))


ALGORITHM = Template
