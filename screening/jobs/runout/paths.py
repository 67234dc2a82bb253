"""Traced blocks as lines."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....terrain.geometry.shapes import LINE, Shapes, spans
from ....terrain.grid.cells import Scale, to_layer
from ....terrain.grid.dem import Terrain
from ....terrain.reach.roadway import block_keys
from ....terrain.reach.trajectories import Exits, Points


@dataclass(frozen=True)
class Paths:
    """In the order of their sources and blocks. Vertex k of a line is where its block was after k steps."""

    source: np.ndarray  # a row of the sources
    block: np.ndarray
    lines: Shapes  # with z in metres
    speed: np.ndarray  # per vertex, m/s
    table: dict[str, np.ndarray]  # the PATHS columns

    def __len__(self) -> int:
        return len(self.source)


def paths_of(points: Points, lost: Exits, ids: np.ndarray, mass: float, terrain: Terrain, scale: Scale) -> Paths:
    points = points.take(np.lexsort((points.step, points.block, points.source)))
    keys, first, size = np.unique(block_keys(points.source, points.block), return_index=True, return_counts=True)
    start, end = points.take(first), points.take(first + size - 1)
    run = np.linalg.norm(scale.place(start.column, start.row) - scale.place(end.column, end.row), axis=1)
    fall, top_speed = (start.z - end.z).astype(float), np.maximum.reduceat(points.speed, first).astype(float)
    table = {
        "src_id": ids[start.source],
        "run_len": run,
        "fall": fall,
        "reach_ang": np.degrees(np.arctan2(fall, run)),
        "v_max": top_speed,
        "e_max": mass * top_speed**2 / 2000,
        "ending": np.where(np.isin(keys, block_keys(lost.source, lost.block)), "lost", "stopped").astype(object),
    }
    vertices = np.maximum(size, 2)  # a block that was lost at once still gets a line
    line, within = spans(vertices)
    own, count = points.take(first[line] + np.minimum(within, size[line] - 1)), len(size)
    x, y = to_layer(terrain, own.column, own.row)
    lines = Shapes(np.full(count, LINE), np.arange(count), vertices, np.zeros(count, bool), x, y, own.z.astype(float))
    return Paths(start.source, start.block, lines, own.speed, table)
