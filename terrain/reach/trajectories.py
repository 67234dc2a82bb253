"""Runs blocks over a DEM of any size, a window at a time.

Blocks wait in a queue, by tile. A task takes some of one tile's blocks with the ground round them, and holds nothing
but arrays, so that any thread or process can run it. A block that nears the window's edge goes back to the queue for
the next round. Tasks and the order in which their results are added do not depend on who runs them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ...kernels.trajectory import (
    LEG,
    LEG_REACH,
    LOST,
    MOVING,
    STEP_LENGTH,
    STOPPED,
    Ground,
    Leg,
    Obstacle,
    Rules,
    advance,
    uniform,
)
from ..geometry.rows import Rows
from ..grid.cells import Scale, by_tile
from ..grid.dem import Dem
from .line_index import in_window
from .obstacles import BARRIER_REACH, Barriers, BarrierStrikes, Forest, TreeStrikes
from .passes import PassCounter, PassGrid, Sums
from .release import BLOCK, DROP
from .roadway import ArrivalCounter, Arrivals, Roadway
from .scratch import Scratch
from .sources import Spread

TILE, MOST_TILE_CELLS = 2000.0, 1024  # m and cells across a tile
MARGIN, MOST_MARGIN_CELLS = 500.0, 256  # m and cells that blocks may run beyond those of their task
_TASK_BLOCKS = 40_000  # with fewer, threads mostly wait for the interpreter's lock; with more, for memory
_LEAST_DESCENT = 0.5  # m: a block that stops higher than this below its start has gone nowhere
_SPARE = 1.05  # for the change of scale between a block's start and the window it has got to


@dataclass(frozen=True)
class Scene:
    """What blocks meet, and what is recorded of them."""

    rules: Rules = field(default_factory=Rules)
    radius: float = 0.5  # m, of a block
    road: Roadway | None = None
    barriers: Barriers | None = None
    forest: Forest | None = None
    rasters: bool = False
    energy: bool = False  # in the rasters, besides the passes
    traced: float = 0.0  # the share of the blocks whose paths are kept


@dataclass(frozen=True)
class Points(Rows):
    """Places of blocks, in the DEM's columns and rows."""

    source: np.ndarray
    block: np.ndarray
    step: np.ndarray
    column: np.ndarray
    row: np.ndarray
    z: np.ndarray
    speed: np.ndarray  # m/s

    @classmethod
    def of(cls, blocks: np.ndarray) -> Points:
        speed = np.sqrt(blocks["vx"] ** 2 + blocks["vy"] ** 2 + blocks["vz"] ** 2)
        names = ("source", "number", "steps", "column", "row", "z")
        return cls(*[*(blocks[name].copy() for name in names), speed])


@dataclass(frozen=True)
class Exits(Rows):
    """Blocks that ran onto nodata or off the DEM, where they were last seen."""

    source: np.ndarray
    block: np.ndarray
    weight: np.ndarray
    column: np.ndarray
    row: np.ndarray
    z: np.ndarray
    column_rate: np.ndarray  # per second
    row_rate: np.ndarray

    @classmethod
    def of(cls, blocks: np.ndarray) -> Exits:
        across = blocks["vx"] * blocks["column_per_x"] + blocks["vy"] * blocks["column_per_y"]
        own = (blocks[name].copy() for name in ("source", "number", "weight", "column", "row", "z"))
        return cls(*[*own, across, blocks["vy"] * blocks["row_per_y"]])


@dataclass(frozen=True)
class Record:
    arrivals: Arrivals
    lost: Exits
    paths: Points  # every place of the traced blocks, in no order
    steps: int
    stalled: np.ndarray  # the source of each block that came to rest where it started


class Queue:
    """Blocks that wait for their ground."""

    def __init__(self, tile: int) -> None:
        self.tile, self.count = tile, 0
        self._scratch = Scratch()
        self._parts: dict[tuple[int, int], list[tuple[int, int]]] = {}

    def add(self, blocks: np.ndarray) -> None:
        self.count += len(blocks)
        for key, members in by_tile(blocks["column"] + 0.5, blocks["row"] + 0.5, self.tile):
            self._parts.setdefault(key, []).append((self._scratch.write(blocks.take(members)), len(members)))

    def __iter__(self) -> Iterator[np.ndarray]:
        """The blocks of one task at a time. Those of a tile are shared out evenly."""
        for key in sorted(self._parts):
            at, count = np.array(self._parts[key]).T
            before, total = np.cumsum(count) - count, count.sum()
            ends = np.linspace(0, total, -(-total // _TASK_BLOCKS) + 1).astype(np.int64)
            for start, end in zip(ends, ends[1:]):
                first, last = np.clip(start - before, 0, count), np.clip(end - before, 0, count)
                parts = np.column_stack([at + first * BLOCK.itemsize, last - first])[last > first].tolist()
                yield _joined([self._scratch.read(place, size, BLOCK) for place, size in parts])


@dataclass(frozen=True)
class _Task:
    blocks: np.ndarray
    ground: Ground
    bounds: np.ndarray  # (2, 2): the least and the greatest column and row from which a leg may start
    cells_per_metre: np.ndarray
    sides: tuple[float, float]  # of the DEM's middle cell
    scene: Scene


def tile_cells(scale: Scale) -> int:
    return int(np.clip(TILE / scale.cell, 1, MOST_TILE_CELLS))


def run_blocks(
    dem: Dem, scale: Scale, queue: Queue, scene: Scene, spread: Spread = map,
    progress: Callable[[float], None] = lambda share: None,
) -> tuple[Record, PassGrid]:  # fmt: skip
    """Until every block of the queue has stopped or is lost."""
    total, ended, grid = queue.count, 0, PassGrid(scene.energy)
    none = np.zeros(0, BLOCK)
    records = [Record(Arrivals.none(), Exits.of(none), Points.of(none), 0, np.zeros(0, np.int32))]
    while queue.count:
        tasks, queue = (_task(dem, scale, blocks, scene, queue.tile) for blocks in queue), Queue(queue.tile)
        for record, sums, leaving, count in spread(_run_task, tasks):
            records.append(record)
            grid.add(sums)
            queue.add(leaving)
            ended += count - len(leaving)
            progress(ended / total)
    lost = Exits.joined([own.lost for own in records])
    whole = Record(
        Arrivals.joined([own.arrivals for own in records]).firsts(),
        lost.take(np.lexsort((lost.block, lost.source))),
        Points.joined([own.paths for own in records]),
        sum(own.steps for own in records),
        np.concatenate([own.stalled for own in records]),
    )
    return whole, grid


def _task(dem: Dem, scale: Scale, blocks: np.ndarray, scene: Scene, tile: int) -> _Task:
    places = np.array([blocks["column"], blocks["row"]])
    low, high = places.min(axis=1), places.max(axis=1)
    per_metre = _SPARE * scale.cells_in(1.0, *np.array([low, high]).T)
    margin = np.minimum(MARGIN * per_metre, min(MOST_MARGIN_CELLS, tile))
    bounds = np.array([np.maximum(low - margin, -1), np.minimum(high + margin, [dem.width, dem.height])])
    bounds = np.array([np.minimum(bounds[0], low), np.maximum(bounds[1], high)])
    rim = (LEG_REACH + STEP_LENGTH) * per_metre + 2
    (left, top), (right, bottom) = np.floor(bounds[0] - rim).astype(int), np.ceil(bounds[1] + rim).astype(int) + 1
    ground = Ground(dem.read(int(left), int(top), int(right - left), int(bottom - top)), int(left), int(top))
    return _Task(blocks, ground, bounds, per_metre, scale.sides, _in_view(scene, ground, per_metre))


def _in_view(scene: Scene, ground: Ground, per_metre: np.ndarray) -> Scene:
    """The scene with only what lies in a window."""
    road, barriers, forest = scene.road, scene.barriers, scene.forest
    if road is not None:
        rows = in_window(ground, per_metre, road.pieces.middle.T, road.reach)
        road = road.part(rows) if len(rows) else None
    if barriers is not None:
        rows = in_window(ground, per_metre, barriers.middles, BARRIER_REACH)
        barriers = barriers.take(rows) if len(rows) else None
    if forest is not None:
        (left, right), (top, bottom) = forest.bounds
        height, width = ground.heights.shape
        across = (right >= ground.column) & (left <= ground.column + width)
        rows = np.flatnonzero(across & (bottom >= ground.row) & (top <= ground.row + height))
        forest = forest.part(rows) if len(rows) else None
    return replace(scene, road=road, barriers=barriers, forest=forest)


def _run_task(task: _Task) -> tuple[Record, Sums, np.ndarray, int]:
    """Also gives the blocks that left the window, and how many the task had."""
    scene, ground, obstacles = task.scene, task.ground, _obstacles(task)
    road = None if scene.road is None else ArrivalCounter(scene.road, ground, task.cells_per_metre, scene.rules.mass)
    passes = PassCounter(ground, task.sides, scene.energy) if scene.rasters else None
    blocks = task.blocks.copy()
    blocks["traced"] = uniform(blocks["source"], blocks["number"]) < scene.traced * blocks["mapped"]
    paths = [Points.of(blocks[blocks["traced"] & (blocks["steps"] == 0)])]
    leaving, lost, stalled, steps = [], [], [], 0
    while len(blocks):
        leg = advance(blocks, ground, scene.rules, obstacles)
        for counter in (road, passes):
            if counter is not None:
                counter.watch(leg)
        if blocks["traced"].any():
            paths.append(_trace(leg))
        steps += int(leg.taken.sum())
        moving, inside = leg.fate == MOVING, _within(blocks, task.bounds)
        lost.append(blocks.take((leg.fate == LOST).nonzero()[0]))
        stalled.append(
            blocks["source"][(leg.fate == STOPPED) & (blocks["start_z"] - blocks["z"] < DROP + _LEAST_DESCENT)]
        )
        leaving.append(blocks.take((moving & ~inside).nonzero()[0]))
        blocks = blocks.take((moving & inside).nonzero()[0])
    arrivals = Arrivals.none() if road is None else road.arrivals()
    record = Record(arrivals, Exits.of(_joined(lost)), Points.joined(paths), steps, np.concatenate(stalled))
    return record, {} if passes is None else passes.sums(), _joined(leaving), len(task.blocks)


def _obstacles(task: _Task) -> list[Obstacle]:
    scene = task.scene
    obstacles: list[Obstacle] = []
    if scene.barriers is not None:
        obstacles.append(BarrierStrikes(scene.barriers, task.ground, task.cells_per_metre, scene.radius))
    if scene.forest is not None:
        obstacles.append(TreeStrikes(scene.forest, task.ground, scene.radius))
    return obstacles


def _within(blocks: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    (left, top), (right, bottom) = bounds
    column, row = blocks["column"], blocks["row"]
    return (column >= left) & (column <= right) & (row >= top) & (row <= bottom)


def _trace(leg: Leg) -> Points:
    traced = leg.blocks["traced"].nonzero()[0]
    step, which = (np.arange(LEG)[:, None] < leg.taken[traced]).nonzero()
    block = traced[which]
    source, number, steps = (leg.blocks[name][block] for name in ("source", "number", "steps"))
    place = *leg.place(step + 1, block), leg.z[step + 1, block]
    return Points(source, number, steps - LEG + step + 1, *place, np.sqrt(leg.speed2[step, block]))


def _joined(parts: list[np.ndarray]) -> np.ndarray:
    """As plain bytes, since numpy copies records a field at a time."""
    return np.concatenate([part.view(np.uint8) for part in parts]).view(BLOCK)
