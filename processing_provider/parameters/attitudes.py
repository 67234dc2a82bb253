"""The ATTITUDES parameter of the algorithms that need a dip."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

from ...i18n import tr
from ...screening.inputs.attitudes import DEFAULT_DISTANCE, DISTANCE_LIMITS, NAME, Attitudes, in_dem_crs, table_points
from ...screening.inputs.dem_rules import no_crs_warning
from ...screening.inputs.errors import InputError
from ...screening.inputs.orientations import CONVENTION_PARAMETER
from ...terrain.geometry.shapes import Shapes
from ..base import Algorithm
from ..feedback import check_cancelled, tell
from ..layers.spatial import crs_of, transform_between
from .tables import TableParameter, add_convention, read_table


def add_attitudes(algorithm: Algorithm) -> None:
    algorithm.add(
        TableParameter(NAME, tr("Bedding attitudes"), optional=True),
        tr(
            "Compass readings or fitted planes, with dip and either dip_dir or strike. A feature without a dip of its "
            "own takes the mean of those nearby. A plain table needs longitude and latitude, or x and y."
        ),
        advanced=True,
    )
    algorithm.add_number(
        "ATTITUDE_DISTANCE",
        tr("Search distance for attitudes (m)"),
        DEFAULT_DISTANCE,
        DISTANCE_LIMITS,
        tr("On the ground, from the middle of a feature. Keep it within one limb of a fold."),
        advanced=True,
    )
    add_convention(algorithm)


def read_attitudes(
    algorithm: Algorithm, parameters: dict, context: Any, feedback: Any, crs: Any, needed: bool = True
) -> Attitudes | None:
    """`crs` is that of the features, and `needed` whether there are any. None if no ATTITUDES were given."""
    has_parameter = algorithm.parameterDefinition(NAME) is not None
    given = read_table(algorithm, parameters, NAME, context, crs) if has_parameter else None
    if given is None:
        return None
    if not needed:
        return Attitudes.none(crs_of(crs, context))
    table, shapes, own = given
    has_crs = own is not None and own.isValid()
    taken = own if has_crs else crs
    if shapes is None:
        shapes, in_degrees = table_points(table)
        dem = algorithm.dem
        if in_degrees:
            has_crs, taken = True, QgsCoordinateReferenceSystem("EPSG:4326")
        elif not has_crs and dem is not None and in_dem_crs(shapes, crs_of(crs, context), dem.terrain(crs, context)):
            taken = dem.qgis_crs
        shapes = _moved(shapes, taken, crs, context)
    if taken.isValid() and not has_crs:
        feedback.pushWarning(no_crs_warning(NAME, taken.authid() or taken.description()))

    distance = algorithm.parameterAsDouble(parameters, "ATTITUDE_DISTANCE", context)
    convention = algorithm.parameterAsEnum(parameters, CONVENTION_PARAMETER, context)
    attitudes = Attitudes.read(crs_of(crs, context), table, shapes, distance, convention)
    attitudes.check = lambda: check_cancelled(feedback)
    tell(feedback, attitudes.info, attitudes.warnings)
    return attitudes


def _moved(points: Shapes, own: Any, crs: Any, context: Any) -> Shapes:
    if not own.isValid() or own == crs:
        return points
    transform = transform_between(own, crs, context) if crs.isValid() else None
    if transform is None:
        raise InputError(tr("ATTITUDES cannot be placed among the features. Give both layers a CRS."))
    return points.transformed(transform)
