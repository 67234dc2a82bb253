"""Cliff tops on real DEMs, and the whole face below each, measured without any of RockScreen's terrain code.

The face is found as water would find it: down the winding path of steepest descent on lightly smoothed ground. Places
are complex numbers, east + i north, in the DEM's own metres.
"""

import warnings
from dataclasses import dataclass

import geopandas
import numpy as np
import rasterio
from scipy.ndimage import gaussian_filter, map_coordinates
from shapely.geometry import Point, Polygon

from rockscreen import api
from rockscreen.kernels.hoekbrown_search import search

SITES = {
    "saentis": ("dem.tif", "EPSG:2056"),
    "oso": ("dem_metres.tif", "EPSG:32149"),
    "tirol": ("dem.asc", "EPSG:31287"),
}
ROCK = {"ucs": 30, "gsi": 40, "mi": 10, "disturb": 0, "unit_wt": 25, "kh": 0}
TOO_GOOD = 1.3  # times the whole face's factor

STEEP = 35.0  # degrees: a cliff top is where the ground steepens past this
# The face ends where the next 15 m are gentler than one of these angles: the wall, and the wall with all the steep
# ground under it. The weaker of the two is the whole face.
FOOT_ANGLES, FOOT_LENGTH = (45.0, 30.0), 15.0
LOWEST_CLIFF = 15.0  # m
SETBACKS = (0.0, 3.0, 6.0, 10.0)  # m behind the crest
OUTLINE = np.array([-3 - 2.5j, 3 - 2.5j, 3 + 2.5j, -3 + 2.5j])


@dataclass
class CliffTop:
    place: complex  # of the feature
    turn: complex  # of its outline
    crest: complex
    foot: complex
    height: float
    angle: float
    factor: float = np.nan


class Site:
    def __init__(self, path, crs):
        self.path, self.crs = str(path), crs
        with rasterio.open(path) as raster:
            self.z, self.grid = raster.read(1, masked=True).astype(float).filled(np.nan), raster.transform
        self.cell = self.grid.a
        south, east = np.gradient(gaussian_filter(self.z, max(3 / self.cell, 1)), self.cell)
        self.fall = -east + 1j * south

    def _sample(self, values, places):
        column, row = ~self.grid * (np.real(places), np.imag(places))
        return map_coordinates(values, [row - 0.5, column - 0.5], order=1, cval=np.nan)

    def heights(self, places):
        return self._sample(self.z, places)

    def _paths_down(self, starts, length=900.0):
        path = [starts]
        for _ in range(int(length / self.cell)):
            fall = self._sample(self.fall.real, path[-1]) + 1j * self._sample(self.fall.imag, path[-1])
            path.append(path[-1] + self.cell * np.nan_to_num(np.exp(1j * np.angle(fall))))
        return np.array(path)

    def _crests(self, rng):
        """Cells with gentle ground behind them and steep ground in front, shuffled, and the way that they face."""
        row, column = np.nonzero(np.abs(self.fall) > np.tan(np.radians(STEEP / 2)))
        x, y = self.grid * (column + 0.5, row + 0.5)
        place, out = x + 1j * y, np.exp(1j * np.angle(self.fall[row, column]))
        behind, here, next_cell, ahead = (self.heights(place + metres * out) for metres in (-10, 0, self.cell, 10))
        steep = np.tan(np.radians(STEEP))
        edge = (behind - here < 10 * np.tan(np.radians(25))) & (here - next_cell > steep * self.cell)
        chosen = rng.permutation(np.flatnonzero(edge & (here - ahead > 10 * steep)))
        return place[chosen], out[chosen]

    def _faces(self, path, z):
        """Foot, height and angle of the face by each of `FOOT_ANGLES`. None if the DEM does not show its end."""
        steps, faces = round(FOOT_LENGTH / self.cell), []
        for limit in np.tan(np.radians(FOOT_ANGLES)):
            end = int(np.argmin(z[:-steps] - z[steps:] >= limit * steps * self.cell))
            if np.isnan(z[end + steps]):
                return None
            end += int(np.argmin(z[end : end + steps] + limit * self.cell * np.arange(steps)))
            height = z[0] - z[end]
            faces.append((path[end], height, np.degrees(np.arctan2(height, abs(path[end] - path[0])))))
        return [face for face in faces if face[1] >= LOWEST_CLIFF and face[2] >= STEEP]

    def cliff_tops(self, count, seed):
        rng = np.random.default_rng(seed)
        crests, outs = (values[: 12 * count] for values in self._crests(rng))
        paths, tops = self._paths_down(crests), []
        for path, z, out in zip(paths.T, self.heights(paths).T, outs):
            faces = self._faces(path, z)
            if faces and len(tops) < count:
                place, turn = path[0] - rng.choice(SETBACKS) * out, np.exp(2j * np.pi * rng.random())
                tops.append([CliffTop(place, turn, path[0], *face) for face in faces])
        every = [top for faces in tops for top in faces]
        height, angle = np.array([(top.height, top.angle) for top in every]).T
        for top, factor in zip(every, search(height=height, face_angle=angle, crest_ang=0, **ROCK).fos):
            top.factor = factor
        return [min(faces, key=lambda top: top.factor) for faces in tops]

    def screened(self, tops, kind):
        """What `hoekbrown` makes of "points" or "outlines" at some cliff tops."""
        rings = [top.place + top.turn * OUTLINE for top in tops]
        shapes = {
            "points": [Point(top.place.real, top.place.imag) for top in tops],
            "outlines": [Polygon(np.column_stack([ring.real, ring.imag])) for ring in rings],
        }
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", api.RockScreenWarning)
            return api.hoekbrown(
                geopandas.GeoDataFrame(geometry=shapes[kind], crs=self.crs), self.path, dem_crs=self.crs, **ROCK
            )
