"""The rasters of a runout: how much passes through each cell, and with what energy."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...kernels.trajectory import LEG, STEP_LENGTH, Ground, Leg
from ...packages import ndimage
from .scratch import Scratch

TILE = 256  # cells
_STEPS_AT_ONCE, _STEPS_IN_CACHE = 1_000_000, 50_000

Sums = dict[tuple[int, int], np.ndarray]  # by a tile's row and column: passes, and perhaps those times squared speed


class PassCounter:
    """Watches the legs in one window. A step adds weight · plan length / cell area to the cell in which it ends.

    Cells finer than a step would be skipped, and look safe. So there it is shared with those within a step's length.
    """

    def __init__(self, ground: Ground, sides: tuple[float, float], with_energy: bool) -> None:
        self._ground = ground
        self._spread = [int(1.01 * STEP_LENGTH / side) for side in sides]  # columns and rows; 1 m may be 1.0004 m
        self._sums = np.zeros((1 + with_energy, ground.heights.size))
        # Adding up costs as much as the window is large, so steps wait here until there are many.
        self._cells, self._values = np.empty(_STEPS_AT_ONCE, np.intp), np.empty((1 + with_energy, _STEPS_AT_ONCE))
        self._waiting = 0

    def watch(self, leg: Leg) -> None:
        weight = leg.blocks["mapped"] * leg.blocks["weight"] * np.abs(leg.column_per_x * leg.row_per_y)
        real, together = leg.real, max(_STEPS_IN_CACHE // len(weight), 1)
        for first in range(0, LEG, together):
            before, after = (slice(first + shift, min(first + together, LEG) + shift) for shift in (0, 1))
            passes = leg.plan_length(leg.x[after] - leg.x[before], leg.y[after] - leg.y[before])
            passes *= weight
            passes *= real[before]
            if self._waiting + passes.size > _STEPS_AT_ONCE:
                self._add_up()
            room = slice(self._waiting, self._waiting + passes.size)
            self._cells[room], self._values[0, room] = leg.nearest_cell(after).ravel(), passes.ravel()
            if len(self._values) > 1:
                self._values[1, room] = (passes * leg.speed2[before]).ravel()
            self._waiting = room.stop

    def sums(self) -> Sums:
        """Of the tiles that anything passed."""
        self._add_up()
        ground, tiles = self._ground, {}
        height, width = ground.heights.shape
        sums = self._sums.reshape(-1, height, width)
        for axis, cells in zip((2, 1), self._spread):
            if cells:
                sums = ndimage.convolve1d(sums, np.full(2 * cells + 1, 1 / (2 * cells + 1)), axis, mode="constant")
        for top in range(-(ground.row % TILE), height, TILE):
            for left in range(-(ground.column % TILE), width, TILE):
                part = sums[:, max(top, 0) : top + TILE, max(left, 0) : left + TILE]
                if part[0].any():
                    tile = np.zeros((len(sums), TILE, TILE), np.float32)
                    tile[:, max(-top, 0) :, max(-left, 0) :][:, : part.shape[1], : part.shape[2]] = part
                    tiles[(ground.row + top) // TILE, (ground.column + left) // TILE] = tile
        return tiles

    def _add_up(self) -> None:
        cells, self._waiting = self._cells[: self._waiting], 0
        if len(cells):
            first = cells.min()
            cells -= first
            for total, own in zip(self._sums, self._values):
                part = np.bincount(cells, own[: len(cells)])
                total[first : first + len(part)] += part


class PassGrid:
    """The sums over a whole DEM. Only tiles that something passed take room, and that on disk."""

    def __init__(self, with_energy: bool) -> None:
        self._kind = np.dtype((np.float32, (1 + with_energy, TILE, TILE)))
        self._scratch = Scratch()
        self._places: dict[tuple[int, int], int] = {}

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return iter(self._places)

    def add(self, sums: Sums) -> None:
        for key, tile in sums.items():
            before = self.tile(key)
            self._places[key] = self._scratch.write(tile if before is None else before + tile, self._places.get(key))

    def tile(self, key: tuple[int, int]) -> np.ndarray | None:
        return self._scratch.read(self._places[key], 1, self._kind)[0] if key in self._places else None
