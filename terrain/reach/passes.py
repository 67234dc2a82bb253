"""The rasters of a runout: how much passes through each cell, and with what energy."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...kernels.trajectory import Ground, Leg
from .scratch import Scratch

TILE = 256  # cells
_STEPS_AT_ONCE = 1_000_000
_SUMS = np.dtype((np.float32, (2, TILE, TILE)))

Sums = dict[tuple[int, int], np.ndarray]  # by a tile's row and column: passes, and passes times squared speed


class PassCounter:
    """Watches the legs in one window. A step adds weight · plan length / cell area to the cell in which it ends."""

    def __init__(self, ground: Ground) -> None:
        self._ground = ground
        self._sums = np.zeros((2, ground.heights.size))
        self._waiting: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []
        self._steps = 0

    def watch(self, leg: Leg) -> None:
        passes = leg.plan_length(leg.x[1:] - leg.x[:-1], leg.y[1:] - leg.y[:-1])
        passes *= leg.blocks["mapped"] * leg.blocks["weight"] * np.abs(leg.column_per_x * leg.row_per_y)
        passes *= leg.real
        self._waiting.append((leg.nearest_cell(slice(1, None)).ravel(), passes.ravel(), (passes * leg.speed2).ravel()))
        self._steps += passes.size
        if self._steps > _STEPS_AT_ONCE:
            self._add_up()

    def sums(self) -> Sums:
        """Of the tiles that anything passed."""
        self._add_up()
        ground, tiles = self._ground, {}
        height, width = ground.heights.shape
        sums = self._sums.reshape(2, height, width)
        for top in range(-(ground.row % TILE), height, TILE):
            for left in range(-(ground.column % TILE), width, TILE):
                part = sums[:, max(top, 0) : top + TILE, max(left, 0) : left + TILE]
                if part[0].any():
                    tile = np.zeros((2, TILE, TILE), np.float32)
                    tile[:, max(-top, 0) :, max(-left, 0) :][:, : part.shape[1], : part.shape[2]] = part
                    tiles[(ground.row + top) // TILE, (ground.column + left) // TILE] = tile
        return tiles

    def _add_up(self) -> None:
        if self._waiting:
            cells, *values = (np.concatenate(own) for own in zip(*self._waiting))
            for total, own in zip(self._sums, values):
                part = np.bincount(cells, own)
                total[: len(part)] += part
        self._waiting, self._steps = [], 0


class PassGrid:
    """The sums over a whole DEM. Only tiles that something passed take room, and that on disk."""

    def __init__(self) -> None:
        self._scratch = Scratch()
        self._places: dict[tuple[int, int], int] = {}

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return iter(self._places)

    def add(self, sums: Sums) -> None:
        for key, tile in sums.items():
            before = self.tile(key)
            self._places[key] = self._scratch.write(tile if before is None else before + tile, self._places.get(key))

    def tile(self, key: tuple[int, int]) -> np.ndarray | None:
        return self._scratch.read(self._places[key], 1, _SUMS)[0] if key in self._places else None
