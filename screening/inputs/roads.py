"""The road as the corridor algorithms take it: its routes, and what the log says of them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...i18n import tr
from ...terrain.geometry.frames import Crs
from ...terrain.geometry.shapes import Shapes
from ...terrain.road.routes import Routes, build_routes
from .column_names import named_column
from .errors import InputError

MAX_ROAD_VERTICES = 5_000_000


def road_id_column(names: Sequence[str], given: str | None) -> str | None:
    """The column that ROAD_ID names, in any letter case; None if it was not given."""
    if not given:
        return None
    column = named_column(names, given)
    if column is None:
        text = tr("ROAD_ID: the road has no field {name}. Its fields are: {fields}.")
        raise InputError(text.format(name=given, fields=", ".join(names)))
    return column


def road_routes(shapes: Shapes, crs: Crs, ids: Sequence[Any] | np.ndarray | None = None) -> Routes:
    """The routes of ROAD, of which there is at least one."""
    if len(shapes.x) > MAX_ROAD_VERTICES:
        text = tr("ROAD has more than {limit} vertices. Simplify it, or select a part of it.")
        raise InputError(text.format(limit=MAX_ROAD_VERTICES))
    routes = build_routes(shapes, crs, ids)
    if not len(routes):
        raise InputError(tr("ROAD has no usable line. Give a layer of centrelines, and check its CRS and selection."))
    return routes


def road_summary(routes: Routes) -> str:
    text = tr("ROAD: {length:.2f} km. Roads: {roads}. Unbroken stretches: {routes}.")
    return text.format(length=routes.length.sum() / 1000, roads=routes.road[-1] + 1, routes=len(routes))


def road_warnings(routes: Routes) -> list[str]:
    text = tr("Features of ROAD that were left out, as they have no line or do not fit the layer's CRS: {count}.")
    return [text.format(count=routes.skipped)] if routes.skipped else []
