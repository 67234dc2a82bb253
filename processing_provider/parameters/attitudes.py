"""The ATTITUDES parameter of the algorithms that need a dip."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

from ...i18n import tr
from ...screening.inputs.attitudes import DEFAULT_DISTANCE, DISTANCE_LIMITS, NAME, Attitudes, table_points
from ...screening.inputs.dem_rules import no_crs_warning
from ...screening.inputs.errors import InputError
from ...screening.inputs.orientations import CONVENTION_PARAMETER
from ..base import Algorithm
from ..feedback import check_cancelled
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


def read_attitudes(algorithm: Algorithm, parameters: dict, context: Any, feedback: Any, crs: Any) -> Attitudes | None:
    """`crs` is that of the features. None if the algorithm has no ATTITUDES, or none were given."""
    has_parameter = algorithm.parameterDefinition(NAME) is not None
    given = read_table(algorithm, parameters, NAME, context, crs) if has_parameter else None
    if given is None:
        return None
    table, shapes, own = given
    if shapes is None:
        shapes, in_degrees = table_points(table)
        own = QgsCoordinateReferenceSystem("EPSG:4326") if in_degrees else own
        if own is not None and own.isValid() and own != crs:
            transform = transform_between(own, crs, context) if crs.isValid() else None
            if transform is None:
                raise InputError(tr("ATTITUDES cannot be placed among the features. Give both layers a CRS."))
            shapes = shapes.transformed(transform)
    if crs.isValid() and (own is None or not own.isValid()):
        feedback.pushWarning(no_crs_warning(NAME, crs.authid() or crs.description()))

    distance = algorithm.parameterAsDouble(parameters, "ATTITUDE_DISTANCE", context)
    convention = algorithm.parameterAsEnum(parameters, CONVENTION_PARAMETER, context)
    attitudes = Attitudes.read(crs_of(crs, context), table, shapes, distance, convention)
    attitudes.check = lambda: check_cancelled(feedback)
    for line in attitudes.info:
        feedback.pushInfo(line)
    for line in attitudes.warnings:
        feedback.pushWarning(line)
    return attitudes
