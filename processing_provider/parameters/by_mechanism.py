"""The parameters that mechanisms declare, and which mechanism each input is listed under."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsProcessingParameterEnum, QgsProcessingParameterRasterLayer

from ...i18n import tr
from ...screening.catalogue.columns import Input
from ...screening.catalogue.inputs import SHARED_INPUTS
from ...screening.inputs.orientations import CONVENTION_PARAMETER
from ...screening.mechanisms import TABLES, Mechanism
from ..base import Algorithm
from ..feedback import tell
from .tables import TableParameter, read_table


def owner_of(spec: Input, mechanisms: Sequence[Mechanism]) -> Mechanism | None:
    """The only one of several mechanisms that has an input, or its spread. Borrowing an input does not count."""
    name = spec.name.removesuffix("_sd")
    if len(mechanisms) == 1 or any(own.name == name for own in SHARED_INPUTS):
        return None
    users = [(mechanism, own) for mechanism in mechanisms for own in mechanism.inputs if own.name == name]
    owners = [mechanism for mechanism, own in users if own not in mechanism.off_form or len(users) == 1]
    return owners[0] if len(owners) == 1 else None


def add_under(algorithm: Algorithm, mechanism: Mechanism, parameter: Any) -> None:
    """QGIS has no headings among the advanced parameters, so each label starts with its mechanism."""
    parameter.setDescription(tr("{mechanism}: {label}").format(mechanism=mechanism.name, label=parameter.description()))
    algorithm.add(parameter, advanced=True)


def layer_parameters(mechanism: Mechanism) -> list[Any]:
    """Its supporting tables and rasters."""
    kinds: list[tuple[Any, Any]] = [(own, TableParameter) for own in mechanism.tables]
    kinds += [(own, QgsProcessingParameterRasterLayer) for own in mechanism.rasters]
    return [_with_help(kind(own.name.upper(), tr(own.label), optional=True), own.help) for own, kind in kinds]


def option_parameters(mechanism: Mechanism) -> list[Any]:
    return [
        _with_help(
            QgsProcessingParameterEnum(own.name.upper(), tr(own.label), [*map(tr, own.choices)], False, 0), own.help
        )
        for own in mechanism.options
    ]


def read_tables(
    algorithm: Algorithm, names: Sequence[str], parameters: dict, context: Any, feedback: Any, crs: Any
) -> dict[str, Any]:
    """The supporting tables that were given, as their mechanisms read them."""
    tables = {}
    for name in names:
        if (given := read_table(algorithm, parameters, name.upper(), context, crs)) is not None:
            convention = algorithm.parameterAsEnum(parameters, CONVENTION_PARAMETER, context)
            tables[name] = TABLES[name].read(name.upper(), given[0], convention)
            tell(feedback, tables[name].info, tables[name].warnings)
    return tables


def _with_help(parameter: Any, text: str) -> Any:
    parameter.setHelp(tr(text))
    return parameter
