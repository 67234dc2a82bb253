"""Generated ground, sources and roads for the rockfall jobs, in memory and without QGIS."""

import numpy as np
import shapely.wkt

from rockscreen.screening.jobs.runout import Roadway, Settings, Sources, raster_tiles, simulate
from rockscreen.terrain.geometry.frames import Crs
from rockscreen.terrain.geometry.wkb import read_wkb
from rockscreen.terrain.grid.dem import Dem, Terrain
from rockscreen.terrain.road.network import build_routes


class ArrayDem(Dem):
    def __init__(self, z, geotransform):
        self.z, self.geotransform, self.crs = z.astype(np.float32), geotransform, Crs()
        self.height, self.width = z.shape

    def read_raw(self, column, row, width, height):
        return self.z[row : row + height, column : column + width].copy()


def tan(degrees):
    return np.tan(np.radians(degrees))


def terrain_of(ground, cell=1.0, box=(-100, -100, 100, 100)):
    """`ground(x, y)` plus 500 m, between west, south, east and north."""
    west, south, east, north = box
    x, y = np.meshgrid(np.arange(west, east, cell) + cell / 2, np.arange(north, south, -cell) - cell / 2)
    return Terrain(ArrayDem(500 + ground(x, y) + 0 * x, (west, cell, 0, north, 0, -cell)))


def cut(height, angle, toe=5.0):
    """A face that rises to the north from y = `toe`."""
    return lambda x, y: np.clip((y - toe) * tan(angle), 0, height)


def crags(x, y):
    """A hillside that falls to the south, with ribs, gullies and broken bands of cliff."""
    bands = 14 * np.tanh((y - 60 + 15 * np.sin(x / 23)) / 5) + 9 * np.tanh((y - 130 + 20 * np.cos(x / 31)) / 4)
    return 0.6 * np.logaddexp(0, y / 8) * 8 + bands * (1 + 0.6 * np.sin(x / 40)) + 3 * np.sin(x / 9) * np.sin(y / 14)


def shapes_of(*texts):
    return read_wkb([shapely.wkt.loads(text).wkb if text else b"" for text in texts])


def box(west, south, east, north):
    return f"POLYGON (({west} {south}, {east} {south}, {east} {north}, {west} {north}, {west} {south}))"


def road_of(terrain, *lines, width=6.0, length=50.0):
    """In segments of `length`; by default along y = 0."""
    routes = build_routes(shapes_of(*lines or ["LINESTRING (-50 0, 50 0)"]), Crs(), range(max(len(lines), 1)))
    starts = [np.arange(0, end - 1e-6, length) for end in routes.ch_to]
    route, ch_from = np.repeat(np.arange(len(routes)), list(map(len, starts))), np.concatenate(starts)
    return Roadway.along(routes, terrain, width, (route, ch_from, np.minimum(ch_from + length, routes.ch_to[route])))


def roll(terrain, shape, blocks=1000, settings=None, source=None, **options):
    """So many blocks of 1 m² each from one shape."""
    sources = Sources.of(shapes_of(shape), area=blocks, **source or {})
    return simulate(sources, terrain, Settings(blocks=blocks, effort=0.001, **settings or {}), energy=True, **options)


def ends(paths):
    """x, y and z of each path's last point."""
    last = paths.lines.start + paths.lines.size - 1
    return paths.lines.x[last], paths.lines.y[last], paths.lines.z[last]


def raster(runout, name="passes", within=None):
    values = np.full((runout.terrain.dem.height, runout.terrain.dem.width), np.nan, np.float32)
    for column, row, tile in raster_tiles(runout, name, within):
        values[row : row + tile.shape[0], column : column + tile.shape[1]] = tile
    return values
