"""How well faces and tops are measured on generated cliffs: scripts/python benchmarks/measuring.py"""

from __future__ import annotations

import warnings

import geopandas
import numpy as np
from rasterio import Affine
from rasterio.io import MemoryFile
from shapely.geometry import Polygon

from rockscreen import api

CLIFFS = 150  # of each cell size, each with five outlines
CRS, NORTH, HALF = "EPSG:31255", 250_000, 90  # on the central meridian of a grid with scale 1


def errors(rng: np.random.Generator, cell: float, noise: float) -> np.ndarray:
    """Of height (%), azimuth and dip, for outlines up to two cells either side of one cliff's edge."""
    azimuth, dip_dir, dip = np.radians(rng.uniform(0, [360, 360, 20]))
    height, length, width = rng.uniform([8 * max(cell, 1), 5 * max(cell, 1), 5 * max(cell, 1)], [50, 24, 16])
    face, talus = np.tan(np.radians([rng.choice([60, 70, 80, 89.999]), rng.uniform(0, 36)]))
    steps = np.arange(-HALF, HALF, cell) + cell / 2
    place = steps + 1j * steps[::-1, None] + complex(*rng.uniform(0, cell, 2))
    shift, ahead = place[0, 0] - complex(steps[0], steps[-1]), 1j * np.exp(-1j * azimuth)
    out = (place / ahead).real
    top = -np.tan(dip) * (place / (1j * np.exp(-1j * dip_dir))).real
    z = np.maximum(np.minimum(top, -out * face), np.where(out > 0, -height - (out - height / face) * talus, -np.inf))
    z = 500 + z + rng.normal(0, noise, z.shape)

    corners = np.array([0, 0, -width, -width]) + 0.5j * length * np.array([1, -1, -1, 1])
    rings = [(corners + cells * cell) * ahead - shift + 1j * NORTH for cells in range(-2, 3)]
    frame = geopandas.GeoDataFrame(geometry=[Polygon(np.column_stack([r.real, r.imag])) for r in rings], crs=CRS)
    grid = {"width": len(steps), "height": len(steps), "transform": Affine(cell, 0, -HALF, 0, -cell, NORTH + HALF)}
    with MemoryFile() as file, file.open(driver="GTiff", count=1, dtype="float32", crs=CRS, **grid) as dem:
        dem.write(z.astype(np.float32), 1)
        found = api.rockfall(frame, dem, cav_front=0)
    turn = (found.used_az - np.degrees(azimuth) + 180) % 360 - 180
    return np.abs(np.column_stack([100 * (found.used_h / height - 1), turn, found.used_dip - np.degrees(dip)]))


if __name__ == "__main__":
    warnings.simplefilter("ignore", api.RockScreenWarning)
    print("cell, noise: unmeasured; median / 99th percentile / worst error of height (%), azimuth (°), dip (°)")
    for cell, noise in ((0.5, 0), (1, 0), (2, 0), (1, 0.1)):
        rng = np.random.default_rng(0)
        table = np.concatenate([errors(rng, cell, noise) for _ in range(CLIFFS)])
        figures = (" / ".join(f"{v:.1f}" for v in np.nanpercentile(column, [50, 99, 100])) for column in table.T)
        print(f"{cell} m, {noise} m: {np.isnan(table).any(axis=1).sum()} of {len(table)};", ",  ".join(figures))
