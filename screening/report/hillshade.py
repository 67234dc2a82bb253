"""A hillshade of the ground in a map view, as a PNG inside the page."""

from __future__ import annotations

import base64
import struct
import zlib
from dataclasses import dataclass

import numpy as np

from ...packages import cKDTree
from ...terrain.geometry.frames import Frames
from ...terrain.grid.dem import Terrain
from .markup import Markup, tag

MOST_CELLS = 150_000_000  # of the DEM read for one map: past this, only the ground nearest the road is shaded

_BLOCK = 10  # pixels that are sampled from one origin
_LIGHT = np.array([-0.5, 0.5, 0.5**0.5])  # east, north and up: from the north-west, 45° high
_DARKEST, _LIGHTEST, _GREY_STEP = 130, 246, 4  # pale enough to draw on, and few enough greys to compress well


@dataclass(frozen=True)
class View:
    """A map with true north up at its centre. Sizes are in pixels."""

    centre: Frames  # of one row
    width: int
    height: int
    metres: float  # in a pixel

    def pixels(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        east, north = self.centre.to_ground(x, y)
        return self.width / 2 + east / self.metres, self.height / 2 - north / self.metres

    def shows(self, across: np.ndarray, down: np.ndarray, margin: np.ndarray | float = 0) -> np.ndarray:
        return (
            (across >= -margin) & (across <= self.width + margin) & (down >= -margin) & (down <= self.height + margin)
        )


def hillshade(view: View, terrain: Terrain, road: tuple[np.ndarray, np.ndarray]) -> Markup:
    """White where there is no DEM. `road` is points of the road in pixels. The view is whole blocks wide and high."""
    columns, rows = view.width // _BLOCK, view.height // _BLOCK
    across, down = ((values.ravel() + 0.5) * _BLOCK for values in np.meshgrid(np.arange(columns), np.arange(rows)))
    x, y = view.centre.to_layer((across - view.width / 2) * view.metres, (view.height / 2 - down) * view.metres)
    sites = terrain.sites(Frames(view.centre.crs, x, y, np.repeat(view.centre.ground, len(x), axis=2)))
    side = _BLOCK * view.metres
    blocks = np.flatnonzero(sites.touches(side))
    away = cKDTree(np.column_stack(road)).query(np.column_stack([across, down])[blocks])[0]
    blocks = blocks[np.argsort(away, kind="stable")]
    blocks = blocks[np.cumsum((side / sites.cell[blocks]) ** 2) <= MOST_CELLS]

    offsets = (np.arange(_BLOCK) + 0.5 - _BLOCK / 2) * view.metres
    east, north = (np.repeat(values.reshape(-1, 1), len(blocks), axis=1) for values in np.meshgrid(offsets, -offsets))
    z = np.full((_BLOCK**2, len(x)), np.nan)
    z[:, blocks] = sites.heights(blocks, east, north)
    z = z.reshape(_BLOCK, _BLOCK, rows, columns).transpose(2, 0, 3, 1).reshape(view.height, view.width)
    # Over a whole cell at least, or a coarse DEM would show as facets.
    span = int(np.clip(np.round(np.fmax.reduce(sites.cell[blocks], initial=0) / view.metres / 2), 1, _BLOCK))
    padded = np.pad(z, span, "reflect", reflect_type="odd")
    rise_east = (padded[span:-span, 2 * span :] - padded[span:-span, : -2 * span]) / (2 * span * view.metres)
    rise_north = (padded[: -2 * span, span:-span] - padded[2 * span :, span:-span]) / (2 * span * view.metres)
    lit = (_LIGHT[2] - _LIGHT[0] * rise_east - _LIGHT[1] * rise_north) / np.sqrt(1 + rise_east**2 + rise_north**2)
    grey = np.round((_DARKEST + (_LIGHTEST - _DARKEST) * (lit + 0.4) / 1.4) / _GREY_STEP) * _GREY_STEP
    picture = base64.b64encode(_png(np.nan_to_num(grey, nan=255).astype(np.uint8))).decode()
    return tag("image", href=f"data:image/png;base64,{picture}", width=view.width, height=view.height)


def _png(grey: np.ndarray) -> bytes:
    def chunk(kind: bytes, body: bytes) -> bytes:
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))

    header = struct.pack(">IIBBBBB", grey.shape[1], grey.shape[0], 8, 0, 0, 0, 0)
    rows = zlib.compress(np.pad(grey, ((0, 0), (1, 0))).tobytes(), 9)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")
