"""The road as the corridor algorithms take it: its routes, and what the log says of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...terrain.geometry.frames import Crs
from ...terrain.geometry.shapes import Shapes
from ...terrain.grid.dem import Terrain
from ...terrain.road.network import build_routes
from ...terrain.road.overlaps import ALONGSIDE
from ...terrain.road.routes import BRIDGE, GALLERY, TUNNEL, Routes
from ...terrain.road.structures import steep_stretches
from .column_names import named_column
from .errors import InputError
from .road_structures import read_structures, structure_columns
from .values import quote

MAX_ROAD_VERTICES = 5_000_000
# In the order of the enum parameter.
CHAINAGES = {"ground": N_("Measured on the ground, from 0"), "m": N_("From the M values of the lines")}
_STRETCHES_LISTED, _NAMES_LISTED = 30, 10
_SAME_CHAINAGE = 10.0  # m that two routes of a road may share, as rounded M values do


@dataclass(frozen=True)
class RoadColumns:
    """The columns of ROAD that are read."""

    road_id: str | None = None
    structures: tuple[str, ...] = ()

    @classmethod
    def among(cls, names: Sequence[str], road_id: str | None, structure: str | None) -> RoadColumns:
        """From the values of ROAD_ID and ROAD_STRUCTURE, either of which may be empty."""
        structures = [road_column("ROAD_STRUCTURE", names, structure)] if structure else structure_columns(names)
        return cls(road_column("ROAD_ID", names, road_id) if road_id else None, tuple(structures))

    @property
    def names(self) -> list[str]:
        return [*self.structures, *filter(None, [self.road_id])]


def road_column(parameter: str, names: Sequence[str], given: str) -> str:
    """The column that a parameter names, in any letter case."""
    column = named_column(names, given)
    if column is None:
        text = tr("{parameter}: the road has no field {name}. Its fields are: {fields}.")
        raise InputError(text.format(parameter=parameter, name=given, fields=", ".join(names)))
    return column


def read_road(shapes: Shapes, crs: Crs, cells: Mapping[str, Any], columns: RoadColumns, chainage: Any = 0) -> Routes:
    """The routes of ROAD, whose z holds any M values. `chainage` is a key of `CHAINAGES` or its index."""
    choice = list(CHAINAGES)[chainage] if chainage in range(len(CHAINAGES)) else str(chainage).lower()
    if choice not in CHAINAGES:
        text = tr("{name} must be one of {choices}.")
        raise InputError(text.format(name="ROAD_CHAINAGE", choices=", ".join(CHAINAGES)))
    structures, unknown = read_structures({name: cells[name] for name in columns.structures}, len(shapes))
    ids = None if columns.road_id is None else cells[columns.road_id]
    routes = road_routes(shapes, crs, ids, structures, choice == "m")
    if choice == "m" and not routes.findings.measure_unit:
        text = tr(
            "ROAD has no M values that follow its length in metres, kilometres, feet or miles. Set ROAD_CHAINAGE to "
            "measure it on the ground."
        )
        raise InputError(text)
    findings = replace(
        routes.findings,
        has_measures=bool(np.nan_to_num(shapes.z).any()),
        structure_columns=columns.structures,
        unknown_structures=tuple(unknown),
    )
    return replace(routes, findings=findings)


def road_routes(
    shapes: Shapes, crs: Crs, ids: Any = None, structures: np.ndarray | None = None, from_measures: bool = False
) -> Routes:
    """As `build_routes`, but there is at least one."""
    if len(shapes.x) > MAX_ROAD_VERTICES:
        text = tr("ROAD has more than {limit} vertices. Simplify it, or select a part of it.")
        raise InputError(text.format(limit=MAX_ROAD_VERTICES))
    routes = build_routes(shapes, crs, ids, structures, from_measures)
    if not len(routes):
        raise InputError(tr("ROAD has no usable line. Give a layer of centrelines, and check its CRS and selection."))
    return routes


def road_summary(routes: Routes) -> str:
    text = tr("ROAD: {length:.2f} km. Roads: {roads}. Unbroken stretches: {routes}.")
    lines = [text.format(length=routes.length.sum() / 1000, roads=routes.road[-1] + 1, routes=len(routes))]
    found = routes.findings
    if found.measure_unit:
        lines.append(tr("Chainage is from its M values, which are in {unit}.").format(unit=found.measure_unit))
    elif found.has_measures:
        lines.append(tr("Its M values are not used: set ROAD_CHAINAGE (advanced parameters) to go by them."))
    if found.structure_columns:
        tunnels, galleries, bridges = (
            float(np.sum(ch_to - ch_from)) for _, ch_from, ch_to in map(routes.stretches_of, (TUNNEL, GALLERY, BRIDGE))
        )
        text = tr("From {columns}: {tunnels:.0f} m of tunnel, {galleries:.0f} m of gallery, {bridges:.0f} m of bridge.")
        columns = ", ".join(found.structure_columns)
        lines.append(text.format(columns=columns, tunnels=tunnels, galleries=galleries, bridges=bridges))
    return " ".join(lines)


def road_warnings(routes: Routes) -> list[str]:
    found, texts = routes.findings, []
    if found.skipped:
        text = tr("Features of ROAD that were left out, as they have no line or do not fit the layer's CRS: {count}.")
        texts.append(text.format(count=found.skipped))
    if found.repeated:
        text = tr("{length:.0f} m of ROAD are drawn more than once. The duplicates were left out.")
        texts.append(text.format(length=max(found.repeated, 1)))
    if found.alongside:
        text = tr(
            "{length:.0f} m of ROAD lie within {distance:g} m of another of its lines, and count as a road of their "
            "own. If they are duplicates, delete them."
        )
        texts.append(text.format(length=found.alongside, distance=ALONGSIDE))
    if found.unknown_structures:
        text = tr("ROAD: these values name no tunnel, gallery or bridge, and were taken as open road: {values}.")
        texts.append(text.format(values=_listed(found.unknown_structures)))
    if found.unmeasured:
        text = tr("These roads lack M values that follow their length, and are measured on the ground from 0: {roads}.")
        texts.append(text.format(roads=_listed(found.unmeasured)))
    again = (np.diff(routes.road) == 0) & (routes.ch_from[1:] < routes.ch_to[:-1] - _SAME_CHAINAGE)
    if again.any():
        text = tr("The M values of these roads repeat, so that one chainage names several places: {roads}.")
        texts.append(text.format(roads=_listed(list(dict.fromkeys(routes.road_id[1:][again])))))
    return texts


def grade_warnings(routes: Routes, terrain: Terrain) -> list[str]:
    """Where the DEM under the road is too steep for a road, which betrays a structure that no field marks."""
    route, ch_from, ch_to, angle = steep_stretches(routes, terrain)
    if not len(route):
        return []
    text = tr(
        "On the DEM the road climbs at up to {angle:.0f}°: {where}. That is a tunnel, a gallery or a bridge, or a "
        "misplaced line, and the results there do not hold. Mark structures in a field: see ROAD_STRUCTURE."
    )
    return [text.format(angle=angle.max(), where=stretches_in_words(routes, route, ch_from, ch_to))]


def stretches_in_words(routes: Routes, route: np.ndarray, ch_from: np.ndarray, ch_to: np.ndarray) -> str:
    texts = [
        tr("road {road}, {start:.0f} to {end:.0f} m").format(road=routes.road_id[own], start=start, end=end)
        for own, start, end in zip(route[:_STRETCHES_LISTED], ch_from, ch_to)
    ]
    if len(route) > len(texts):
        texts.append(tr("and {count} more stretches").format(count=len(route) - len(texts)))
    return "; ".join(texts)


def _listed(names: Sequence[str]) -> str:
    return ", ".join([*map(quote, names[:_NAMES_LISTED]), *["…"] * (len(names) > _NAMES_LISTED)])
