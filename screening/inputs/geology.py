"""Standard columns taken from the geological unit that a feature lies in."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ...i18n import tr
from ...packages import Polygon, shapely, vectorized
from ...terrain.geometry.shapes import POLYGON, Shapes
from ..catalogue.columns import Input
from .column_names import find_column, read_columns
from .errors import InputError
from .values import Reading

NAME_COLUMNS = ("unit", "name", "formation", "lithology")  # the first that the layer has names its units


class Geology:
    """Polygons in the CRS of the features, and their cells by column name."""

    def __init__(
        self, shapes: Shapes, cells: Mapping[str, Sequence[Any]], specs: Iterable[Input], known: Iterable[str] = ()
    ) -> None:
        """`known` are the names of the inputs that this run does not read."""
        specs = list(specs)
        found = read_columns("GEOLOGY", cells, specs, known)
        if not found.readings:
            text = tr("GEOLOGY has no column that this algorithm reads. Name its columns as the inputs: {names}.")
            raise InputError(" ".join([text.format(names=", ".join(spec.name for spec in specs)), *found.warnings]))
        self.readings, self.info, self.warnings = found.readings, found.info, found.warnings
        self._asked = self._reached = False  # whether any feature was looked up, and any lay in a unit
        named = (find_column(list(cells), name) for name in NAME_COLUMNS)
        self._names = next((cells[column] for column in named if column is not None), None)
        self._parts = _polygons(shapes)
        self._bounds = np.array([polygon.bounds for _, polygon in self._parts]).reshape(-1, 4)

    def units_at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The polygon that holds each point, or -1. Where polygons overlap, the smallest counts."""
        units = np.full(len(x), -1)
        order = np.argsort(x)
        west, south, east, north = self._bounds.T
        first, last = np.searchsorted(x[order], west), np.searchsorted(x[order], east, side="right")
        for part in np.flatnonzero(last > first):
            near = order[first[part] : last[part]]
            near = near[(y[near] >= south[part]) & (y[near] <= north[part])]
            if len(near):
                row, polygon = self._parts[part]
                units[near[_covers(polygon, x[near], y[near])]] = row
        self._asked |= bool(np.isfinite(x).any())
        self._reached |= bool((units >= 0).any())
        return units

    def name_of(self, unit: int) -> str:
        """Polygons of one name are one unit."""
        name = None if self._names is None else self._names[unit]
        if name is None or name != name or not str(name).strip():
            return tr("Polygon {number} of GEOLOGY").format(number=unit + 1)
        return str(name).strip()

    def unused(self) -> list[str]:
        """A warning, once the run is over, if no feature lay in any unit."""
        text = tr("No feature lies in a polygon of GEOLOGY, so none of its values was used. Check the CRS of both.")
        return [text] if self._asked and not self._reached else []

    def read(self, spec: Input, units: np.ndarray) -> Reading:
        """One input for features in the given units."""
        own = self.readings[spec.name]
        wrong = np.flatnonzero(np.isin(units, list(own.problems))).tolist()
        problems = {row: tr("{problem} in GEOLOGY").format(problem=own.problems[units[row]]) for row in wrong}
        return Reading(np.append(own.values, np.nan)[units], problems)


def _polygons(shapes: Shapes) -> list[tuple[int, Polygon]]:
    """Each part with its feature, largest first."""
    rings: list[tuple[int, list[np.ndarray]]] = []
    points = np.column_stack([shapes.x, shapes.y])
    for row, start, size, hole in zip(shapes.path_row, shapes.path_start, shapes.path_size, shapes.path_hole):
        if shapes.kind[row] != POLYGON:
            continue
        if not hole:
            rings.append((int(row), []))
        if rings:
            rings[-1][1].append(points[start : start + size])
    parts = [
        (row, Polygon(shell, [h for h in holes if len(h) > 3])) for row, (shell, *holes) in rings if len(shell) > 3
    ]
    return sorted(parts, key=lambda part: -part[1].area)


def _covers(polygon: Polygon, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Inside or on the boundary."""
    if hasattr(shapely, "intersects_xy"):
        shapely.prepare(polygon)
        return shapely.intersects_xy(polygon, x, y)
    # Its `touches` fails on invalid polygons, so a point on the boundary is nudged to either side instead.
    nudge = 1e-12 * np.maximum(np.abs(x), np.abs(y)) + 1e-12
    return vectorized.contains(polygon, x + nudge, y + nudge / 2) | vectorized.contains(
        polygon, x - nudge, y - nudge / 2
    )
