"""The job of finding the faces that can shed rock."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...i18n import tr
from ...terrain.geometry.shapes import Shapes
from ...terrain.grid.cells import Scale, to_layer
from ...terrain.grid.dem import Dem, Terrain
from ...terrain.reach.roadway import Roadway
from ...terrain.reach.sources import TILE, Search, default_slope, find_faces
from ..catalogue.runout import MIN_HEIGHT, SOURCE_DISTANCE, SOURCE_SLOPE
from ..engine.parallel import in_order
from ..inputs.errors import InputError
from ..inputs.values import read_constant

MAX_SOURCES = 2_000_000
COARSE_CELL = 2.0  # m: larger cells miss low cuts, and smooth benches and ditches away
FINEST_CELL = 0.05  # m: the ground that one block needs would fill the memory


@dataclass(frozen=True)
class FoundSources:
    terrain: Terrain
    search: Search
    cell: float  # m
    table: dict[str, np.ndarray]  # the SOURCES columns
    corners: Shapes  # the outlines, in the corners of the DEM's cells
    by_road: bool

    def __len__(self) -> int:
        return len(self.corners)

    def shapes(self, rows: np.ndarray | None = None) -> Shapes:
        """Multipolygons in the CRS from which the terrain is seen. Each outer ring is followed by its holes."""
        own = self.corners if rows is None else self.corners.take(rows)
        return own.moved(*to_layer(self.terrain, own.x - 0.5, own.y - 0.5))

    def summary(self) -> list[str]:
        text = tr("Rockfall sources: {count}, with {area:.0f} m² of face. Cells from {slope:.1f}° count as steep.")
        return [text.format(count=len(self), area=self.table["area"].sum(), slope=self.search.slope)]

    def warnings(self) -> list[str]:
        if len(self):
            return coarse_warnings(self.cell)
        if self.by_road:
            text = tr("The DEM shows no steep face above the road. Cuts too small for its cells may still shed rock.")
        else:
            text = tr("The DEM shows no steep face. Check Z_UNIT, or lower SOURCE_SLOPE or MIN_HEIGHT.")
        return [*coarse_warnings(self.cell), text]


def find_sources(
    terrain: Terrain,
    road: Roadway | None = None,
    source_slope: Any = None,
    min_height: Any = MIN_HEIGHT.default,
    source_distance: Any = SOURCE_DISTANCE.default,
    progress: Callable[[float], None] = lambda share: None,
    executor: Any = None,
    tile: int = TILE,
) -> FoundSources:
    """The sources that could reach a road, or without one all on the DEM. `terrain.dem.check` may raise to cancel."""
    dem, scale = terrain.dem, checked_scale(terrain.dem)
    check_road(road)
    slope = default_slope(scale.cell) if source_slope is None else read_constant(SOURCE_SLOPE, source_slope)
    search = Search(slope, read_constant(MIN_HEIGHT, min_height), read_constant(SOURCE_DISTANCE, source_distance))

    def watch(share: float, count: int) -> None:
        if count > MAX_SOURCES:
            text = tr(
                "The DEM has more than {limit} sources. Clip it, give a road, or raise SOURCE_SLOPE or MIN_HEIGHT."
            )
            raise InputError(text.format(limit=MAX_SOURCES))
        progress(share)

    spread = partial(in_order, check=dem.check, executor=executor)
    faces, corners, seen = find_faces(dem, scale, search, road, spread, watch, tile)
    if not seen:
        raise InputError(tr("DEM has no three by three cells with heights, so no slope can be computed."))
    count = len(faces.area)
    table = {
        "src_id": np.arange(1, count + 1),
        "area": faces.area,
        "plan_area": faces.plan_area,
        "height": faces.height,
        "face_angle": np.degrees(np.arccos(np.minimum(faces.plan_area / faces.area, 1))),
        "face_az": faces.azimuth,
        "top_z": faces.top,
        "road_dist": np.full(count, np.nan) if road is None else road.distance(scale.place(*faces.middle.T)),
    }
    return FoundSources(terrain, search, scale.cell, table, corners, road is not None)


def checked_scale(dem: Dem) -> Scale:
    scale = Scale.of(dem)
    if math.isnan(sum(scale.sides)):
        raise InputError(tr("The coordinates of DEM do not fit its CRS. Assign the right one with DEM_CRS."))
    if round(min(scale.sides), 3) < FINEST_CELL:
        text = tr("The DEM's cells are {size:.2g} m wide. Check its CRS, or resample it to {limit:g} m or more.")
        raise InputError(text.format(size=min(scale.sides), limit=FINEST_CELL))
    return scale


def check_road(road: Roadway | None) -> None:
    if road is not None and np.isnan(road.pieces.z).all():
        text = tr(
            "No part of ROAD lies on the DEM outside tunnels. Check that they cover the same ground, and their CRSs."
        )
        raise InputError(text)


def coarse_warnings(cell: float) -> list[str]:
    text = tr(
        "The DEM's cells are {size:.1f} m wide. Cells over {limit:g} m miss low cuts and small cliffs, and smooth "
        "benches and ditches away. Where no rockfall shows, there may still be some."
    )
    return [text.format(size=cell, limit=COARSE_CELL)] if round(cell, 1) > COARSE_CELL else []
