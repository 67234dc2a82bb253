"""Signs, in some windows of a raster, that it does not hold the heights of real ground."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

_WINDOW, _WINDOWS_ACROSS = 128, 3
_LEVEL_SHADE = 180.5  # what level ground gets under the usual sun at 45°: 255 sin 45°
_WALL = np.tan(np.radians(60))  # no landscape is this steep from cell to cell over half of its area
_RISER = 0.5  # rise per cell width from which a step shows as a steep face
_FEWEST_RISERS, _STEPPED_SHARE = 3, 0.8


def sample_windows(width: int, height: int) -> Iterator[tuple[int, int, int, int]]:
    """Column, row, width and height of a few windows that are spread over a raster."""
    columns, rows = (
        np.unique(np.clip((np.arange(_WINDOWS_ACROSS) + 0.5) * size / _WINDOWS_ACROSS - _WINDOW / 2, 0, None) // 1)
        for size in (width, height)
    )
    return ((int(column), int(row), _WINDOW, _WINDOW) for row in rows for column in columns)


def is_shading(windows: Sequence[np.ndarray], cell: float) -> bool:
    """Whether values from 0 to 255 are mostly walls, or have walls and are mostly the shade of level ground."""
    values = np.concatenate([np.zeros(0), *(window[np.isfinite(window)] for window in windows)])
    if not len(values) or values.min() < 0 or values.max() > 255:
        return False
    rises = np.concatenate([np.abs(np.diff(window, axis=axis)).ravel() for window in windows for axis in (0, 1)])
    walls = rises[np.isfinite(rises)] > _WALL * cell
    level = np.abs(values - _LEVEL_SHADE) <= 1
    return bool(walls.any() and (walls.mean() > 0.5 or (level.mean() > 0.5 and values.min() < _LEVEL_SHADE / 2)))


def terrace_step(windows: Sequence[np.ndarray], cell: float) -> float:
    """The usual height of the steps, if slopes rise in single steps between exactly level cells; else 0.

    That comes of resampling to finer cells by nearest neighbour, or of rounding the heights.
    """
    risers, changes, lines = [np.zeros(0)], 0, 0
    for rise in (np.diff(own, axis=1) for window in windows for own in (window, window.T)):
        changed = np.abs(rise[:, 1:-1]) > 0
        alone = changed & (rise[:, :-2] == 0) & (rise[:, 2:] == 0)
        risers.append(np.abs(rise[:, 1:-1][alone]))
        changes, lines = changes + int(changed.sum()), lines + int(changed.any(axis=1).sum())
    steps = np.concatenate(risers)
    if not len(steps) or len(steps) < max(_STEPPED_SHARE * changes, _FEWEST_RISERS * lines):
        return 0.0
    return float(np.median(steps)) if np.quantile(steps, 0.9) >= _RISER * cell else 0.0
