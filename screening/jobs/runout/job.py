"""Releases blocks from sources, runs them down the terrain, and keeps what they did."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels.trajectory import Rules, sphere_radius
from ....terrain.geometry.outcome import Outcome
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import POLYGON, Shapes
from ....terrain.grid.cells import Scale, to_cells, to_layer
from ....terrain.grid.dem import Terrain
from ....terrain.reach.obstacles import Barriers, Forest
from ....terrain.reach.passes import PassGrid
from ....terrain.reach.release import Origins, Release
from ....terrain.reach.roadway import Arrivals, Roadway, block_keys
from ....terrain.reach.sources import Spread
from ....terrain.reach.trajectories import Queue, Record, Scene, run_blocks, tile_cells
from ...catalogue.runout import (
    BLOCK_VOLUME,
    BLOCKS,
    DENSITY,
    EFFORT,
    GROUND_FRICTION,
    PATH_COUNT,
    RUNOUT_SETTINGS,
    SEED,
)
from ...engine.notes import Notes, reason
from ...engine.parallel import in_order
from ...inputs.errors import InputError
from ...inputs.values import read_constant
from ..sources import check_road, checked_scale, coarse_warnings
from .layers import BarrierLines, ForestStands, Sources
from .paths import Paths, paths_of

MAX_BLOCKS = 20_000_000
RESHAPED = 0.01  # the share by which a polygon's plan area may differ from its column before `area` is out of date
MOSTLY_STALLED = 0.9  # the share of a source's blocks that stop at once, from which it is noted

_RELEASE_SHARE = 0.1  # of the time


@dataclass(frozen=True)
class Settings:
    """Values are read as people type them, and checked."""

    ground_friction: Any = GROUND_FRICTION.default
    block_volume: Any = BLOCK_VOLUME.default
    density: Any = DENSITY.default
    effort: Any = EFFORT.default
    seed: Any = SEED.default
    blocks: Any = BLOCKS.default

    def __post_init__(self) -> None:
        for spec in RUNOUT_SETTINGS:
            value = read_constant(spec, getattr(self, spec.name))
            if spec.kind(value) != value:
                text = tr("{name} must be a whole number, not {value:g}.")
                raise InputError(text.format(name=spec.parameter, value=value))
            object.__setattr__(self, spec.name, spec.kind(value))

    @property
    def mass(self) -> float:
        """kg"""
        return self.block_volume * self.density


@dataclass(frozen=True)
class Lost(Rows):
    """Blocks that ran onto nodata or off the DEM, where they were last seen."""

    source: np.ndarray
    weight: np.ndarray
    x: np.ndarray
    y: np.ndarray
    z: np.ndarray


@dataclass(frozen=True)
class Runout:
    sources: Sources
    terrain: Terrain
    settings: Settings
    outcome: np.ndarray  # per source: MEASURED if it was simulated, else the `Outcome` that says why not
    area: np.ndarray  # per source: the m² of face that its blocks weigh together; NaN if it was not simulated
    count: np.ndarray  # per source: its blocks
    unseen: np.ndarray  # per source: the share of it that lies on nodata or off the DEM
    reshaped: np.ndarray  # per source: whether its `area` was out of date, and measured anew
    record: Record
    grid: PassGrid
    release: Release
    scene: Scene
    spread: Spread
    cautions: Sequence[str]  # of the barriers and the forest

    @property
    def arrivals(self) -> Arrivals:
        return self.record.arrivals

    @property
    def simulated(self) -> np.ndarray:
        return self.outcome == Outcome.MEASURED

    @property
    def cell(self) -> float:
        return self.release.scale.cell

    @cached_property
    def p_road(self) -> np.ndarray:
        """Per source: the share of its weight that arrives anywhere; NaN if it was not simulated."""
        arrivals = self.arrivals
        once = np.diff(block_keys(arrivals.source, arrivals.block), prepend=-1) != 0
        return np.minimum(np.bincount(arrivals.source[once], arrivals.weight[once], len(self.area)) / self.area, 1)

    @cached_property
    def stalled(self) -> np.ndarray:
        """Per source: whether nearly all of its blocks came to rest at once, as on level ground."""
        return np.bincount(self.record.stalled, minlength=len(self.count)) > MOSTLY_STALLED * self.count

    def lost(self) -> Lost:
        own = self.record.lost
        return Lost(own.source, own.weight, *to_layer(self.terrain, own.column, own.row), own.z)

    def sample(self) -> Paths:
        """The paths that `simulate` was asked to keep."""
        return self._paths(self.record)

    def paths(self, source: np.ndarray, block: np.ndarray) -> Paths:
        """The paths of chosen blocks, such as some of `arrivals`. They are run again, and take the same way."""
        wanted, queue = block_keys(source, block), Queue(tile_cells(self.release.scale))
        for batch in self.release.batches(np.unique(source)):
            for blocks in self.release.blocks(batch):
                blocks["mapped"] = True
                queue.add(blocks[np.isin(block_keys(blocks["source"], blocks["number"]), wanted)])
        scene = replace(self.scene, road=None, rasters=False, traced=1.0)
        return self._paths(run_blocks(self.terrain.dem, self.release.scale, queue, scene, self.spread)[0])

    def notes(self) -> np.ndarray:
        """Per source: why it was not simulated, or what was assumed. Most are empty."""
        notes = Notes(np.ones(len(self.sources), bool))
        for code in set(self.outcome.tolist()) - {Outcome.MEASURED}:
            notes.fail(self.outcome == code, tr("not simulated: {why}").format(why=reason(code)))
        notes.remark(self.sources.problem != "", tr("{problem}, so it was not used"), problem=self.sources.problem)
        notes.remark(self.reshaped, tr("the polygon was reshaped, so its area was measured anew"))
        notes.remark(self.unseen > 0, tr("{share:.0%} of it has no DEM, and releases nothing"), share=self.unseen)
        notes.remark(self.stalled, tr("its blocks stop at once: check that it lies on the face, not behind its top"))
        return notes.texts()

    def summary(self) -> list[str]:
        text = tr(
            "Blocks of {mass:.0f} kg: {blocks}, from {sources} sources with {area:.0f} m² of face. Ground friction "
            "{friction:g}°, seed {seed}."
        )
        numbers = {"blocks": self.count.sum(), "sources": self.simulated.sum(), "area": np.nansum(self.area)}
        own = self.settings
        return [text.format(mass=own.mass, friction=own.ground_friction, seed=own.seed, **numbers)]

    def warnings(self) -> list[str]:
        texts = self.source_warnings()
        lost = self.sources.mapped[self.record.lost.source].sum()
        if lost:
            text = tr("Blocks that ran onto nodata or off the DEM, and were followed no farther: {count} of {total}.")
            texts.append(text.format(count=lost, total=self.count[self.sources.mapped].sum()))
        return texts

    def source_warnings(self) -> list[str]:
        """Those on single sources leave out the ones that are not mapped."""
        texts, notes = [*coarse_warnings(self.cell), *self.cautions], self.notes()
        for text, mask in (
            (tr("Sources that were not simulated, so that the ground below may look safe: {count}."), ~self.simulated),
            (tr("Sources that lie partly on nodata or off the DEM: {count}."), self.simulated & (self.unseen > 0)),
            (tr("Sources with a cell that cannot be read: {count}."), self.sources.problem != ""),
            (tr("Sources whose area no longer fits their polygon: {count}."), self.reshaped),
            (tr("Sources whose blocks go nowhere: {count}."), self.stalled),
            (tr("Sources whose area is less than their polygon covers in plan: {count}."), self._undersized()),
        ):
            rows = np.flatnonzero(mask & self.sources.mapped)
            if len(rows):
                first = tr("The first is source {id}: {note}.") if notes[rows[0]] else tr("The first is source {id}.")
                texts.append(
                    f"{text.format(count=len(rows))} {first.format(id=self.sources.id[rows[0]], note=notes[rows[0]])}"
                )
        return texts

    def _undersized(self) -> np.ndarray:
        """No face is smaller than its plan, so such a column is likely in other units."""
        return self.release.origins.area < (1 - RESHAPED) * self.release.plan_areas()

    def _paths(self, record: Record) -> Paths:
        return paths_of(
            record.paths, record.lost, self.sources.id, self.settings.mass, self.terrain, self.release.scale
        )


def simulate(
    sources: Sources,
    terrain: Terrain,
    settings: Settings | None = None,
    road: Roadway | None = None,
    barriers: BarrierLines | None = None,
    forest: ForestStands | None = None,
    rasters: bool = False,
    path_count: int = 0,
    progress: Callable[[float], None] = lambda share: None,
    executor: Any = None,
    tile: int | None = None,
    energy: bool = False,
) -> Runout:
    """The whole job. `rasters` keeps the passes, and with `energy` their energy.

    Neither `executor` nor `tile`, in cells, changes any path.
    """
    settings, dem, scale = settings or Settings(), terrain.dem, checked_scale(terrain.dem)
    check_road(road)
    release, reshaped = _release(sources, terrain, scale, settings, road)
    outcome = _outcomes(sources.shapes, release.origins.shapes, dem.width, dem.height)
    rows, queue = np.flatnonzero(outcome == Outcome.MEASURED), Queue(tile or tile_cells(scale))
    _check_limit(release.origins.fewest[rows].sum(), release.fewest_blocks()[rows].sum())

    area, unseen, count = np.full(len(sources), np.nan), np.ones(len(sources)), np.zeros(len(sources), np.int64)
    for batch in release.batches(rows):
        area[batch.rows], count[batch.rows], unseen[batch.rows] = batch.area, batch.count, batch.unseen
        _check_limit(release.origins.fewest[count > 0].sum(), count.sum())
        for blocks in release.blocks(batch):
            queue.add(blocks)
        progress(_RELEASE_SHARE * np.isfinite(area).sum() / len(rows))
    outcome[(outcome == Outcome.MEASURED) & (count == 0)] = Outcome.NODATA
    area[count == 0] = np.nan

    traced = path_count / max(count[sources.mapped].sum(), 1)
    scene = Scene(
        Rules(mass=settings.mass), sphere_radius(settings.block_volume), road, None, None, rasters, energy, traced
    )
    scene = _with_obstacles(scene, terrain, scale, barriers, forest)
    spread = partial(in_order, check=dem.check, executor=executor)
    record, grid = run_blocks(
        dem, scale, queue, scene, spread, lambda share: progress(_RELEASE_SHARE + (1 - _RELEASE_SHARE) * share)
    )
    cautions = _cautions(terrain, (("BARRIERS", barriers), ("FOREST", forest)))
    return Runout(
        *(sources, terrain, settings, outcome, area, count, unseen, reshaped),
        *(record, grid, release, scene, spread, cautions),
    )


def map_runout(
    sources: Sources,
    terrain: Terrain,
    settings: Settings,
    barriers: BarrierLines | None = None,
    forest: ForestStands | None = None,
    path_count: Any = PATH_COUNT.default,
    **options: Any,
) -> Runout:
    """`simulate` for rasters and paths, without a road. It refuses to make a map that would be empty by mistake."""
    if not len(sources):
        raise InputError(tr("SOURCES has no features, so there is nothing to release blocks from."))
    count = int(read_constant(PATH_COUNT, path_count))
    runout = simulate(sources, terrain, settings, None, barriers, forest, True, count, energy=True, **options)
    if not runout.simulated.any():
        text = tr("No feature of SOURCES can release blocks. Source {id}: {why}. Check their CRS and that of the DEM.")
        raise InputError(text.format(id=sources.id[0], why=reason(runout.outcome[0])))
    return runout


def _release(
    sources: Sources, terrain: Terrain, scale: Scale, settings: Settings, road: Roadway | None
) -> tuple[Release, np.ndarray]:
    """Also says which polygons were reshaped since their area was measured."""
    fewest = np.nan_to_num(sources.fewest, nan=settings.blocks)
    shapes = _in_cells(sources.shapes, terrain)
    origins = Origins(shapes, sources.id, sources.area, sources.drop, sources.azimuth, fewest, sources.mapped)
    release = Release(terrain.dem, scale, origins, road, settings.ground_friction, settings.effort, settings.seed)
    changed = np.abs(release.plan_areas() - sources.plan_area) > RESHAPED * sources.plan_area
    reshaped = changed & (shapes.kind == POLYGON) & ~np.isnan(sources.area)
    return replace(release, origins=replace(origins, area=np.where(reshaped, np.nan, sources.area))), reshaped


def _in_cells(shapes: Shapes, terrain: Terrain) -> Shapes:
    return shapes.transformed(partial(to_cells, terrain))


def _outcomes(given: Shapes, in_cells: Shapes, width: int, height: int) -> np.ndarray:
    (left, right), (top, bottom) = in_cells.bounds(in_cells.x), in_cells.bounds(in_cells.y)
    outside = (right < -0.5) | (left >= width - 0.5) | (bottom < -0.5) | (top >= height - 0.5)
    reasons = [Outcome.NO_GEOMETRY, Outcome.OFF_CRS, Outcome.OFF_DEM]
    return np.select([given.size == 0, in_cells.size == 0, outside], reasons, Outcome.MEASURED)


def _check_limit(fewest: float, count: float) -> None:
    """`fewest` is how many blocks the sources would have at no effort."""
    if count <= MAX_BLOCKS:
        return
    if fewest > count / 2:
        text = tr(
            "The run needs {count:.0f} blocks or more, and the limit is {limit}. Lower BLOCKS, or use fewer sources."
        )
    else:
        text = tr(
            "The run needs {count:.0f} blocks or more, and the limit is {limit}. Lower EFFORT, or use fewer sources."
        )
    raise InputError(text.format(count=count, limit=MAX_BLOCKS))


def _with_obstacles(
    scene: Scene, terrain: Terrain, scale: Scale, barriers: BarrierLines | None, forest: ForestStands | None
) -> Scene:
    if barriers is not None:
        lines = _in_cells(barriers.shapes, terrain)
        lines = lines.only(_on_dem(lines, terrain)[lines.path_row])
        scene = replace(scene, barriers=Barriers.along(lines, barriers.height, barriers.capacity, scale))
    if forest is not None:
        scene = replace(scene, forest=Forest(_in_cells(forest.shapes, terrain), forest.stems, forest.diameter))
    return scene


def _on_dem(in_cells: Shapes, terrain: Terrain) -> np.ndarray:
    return _outcomes(in_cells, in_cells, terrain.dem.width, terrain.dem.height) == Outcome.MEASURED


def _cautions(terrain: Terrain, layers: Iterable[tuple[str, BarrierLines | ForestStands | None]]) -> list[str]:
    texts: list[str] = []
    for name, layer in layers:
        if layer is not None:
            texts += layer.warnings
            if len(layer.shapes) and not _on_dem(_in_cells(layer.shapes, terrain), terrain).any():
                texts.append(
                    tr("No part of {name} lies on the DEM, so it has no effect. Check its CRS.").format(name=name)
                )
    return texts
