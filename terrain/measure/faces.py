"""A measured face, as all the ways of measuring one report it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TypeVar

import numpy as np

from ..geometry.frames import heading
from ..geometry.outcome import Outcome
from ..grid.dem import Sites

UNSEEN_RISE = 50.0  # m by which a slope that runs off the DEM is taken to go on rising: a high cut or a small wall
# Most slip surfaces come out within one height behind the crest of a cut, and within a third behind that of a wall.
BACK_BREAK, BACK_BREAK_UP_TO, WALL_BACK_BREAK = 1.0, 30.0, 1 / 3

# The crest angle is that of the ground for one face height behind the crest, where most slip surfaces come out.
_CREST_REACH_STEPS = (4, 150)
_CREST_SAMPLES = 9

_Table = TypeVar("_Table", bound="Table")


@dataclass
class Table:
    """Arrays with one value per row. All but `outcome` are NaN until measured."""

    outcome: np.ndarray

    @classmethod
    def blank(cls: type[_Table], outcome: np.ndarray) -> _Table:
        return cls(np.array(outcome, np.int8), *np.full((len(fields(cls)) - 1, len(outcome)), np.nan))

    @classmethod
    def joined(cls: type[_Table], parts: Sequence[Table]) -> _Table:
        parts = [cls.blank(np.zeros(0)), *parts]
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))

    @property
    def found(self) -> np.ndarray:
        return self.outcome == Outcome.MEASURED

    def take(self: _Table, rows: np.ndarray) -> _Table:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))

    def put(self, rows: np.ndarray, other: Table) -> None:
        """Overwrite some rows with the arrays that both tables have."""
        for name in vars(self).keys() & vars(other).keys():
            getattr(self, name)[rows] = getattr(other, name)


@dataclass
class Faces(Table):
    azimuth: np.ndarray  # out of the face
    height: np.ndarray
    run: np.ndarray  # horizontal distance from the crest to the toe
    crest_east: np.ndarray  # in the row's frame
    crest_north: np.ndarray
    crest_z: np.ndarray

    @property
    def seen(self) -> np.ndarray:
        """Those that are found, and those that have the values of the part that the DEM shows."""
        return ~np.isnan(self.height)

    @property
    def angle(self) -> np.ndarray:
        return np.degrees(np.arctan2(self.height, self.run))

    def ahead(self, distance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """East and north of points some distance out from the crest."""
        east, north = heading(self.azimuth)
        return self.crest_east + distance * east, self.crest_north + distance * north


def back_break(height: np.ndarray) -> np.ndarray:
    """Metres of ground behind its crest that a failing slope takes with it."""
    return np.maximum(np.minimum(BACK_BREAK * height, BACK_BREAK_UP_TO), WALL_BACK_BREAK * height)


def crest_angles(sites: Sites, rows: np.ndarray, faces: Faces) -> np.ndarray:
    """How steeply the ground rises behind each crest, in degrees; NaN without data. One face per entry of `rows`."""
    angles = np.full(len(rows), np.nan)
    found = np.flatnonzero(faces.seen)
    faces, step = faces.take(found), sites.step[rows[found]]
    reach = np.clip(faces.height, _CREST_REACH_STEPS[0] * step, _CREST_REACH_STEPS[1] * step)
    distance = step + np.linspace(0, 1, _CREST_SAMPLES)[:, None] * reach
    rise = sites.heights(rows[found], *faces.ahead(-distance)) - faces.crest_z
    # A least-squares line through the crest.
    spread = np.where(np.isnan(rise), 0, distance**2).sum(axis=0)
    gradient = np.nansum(rise * distance, axis=0) / np.where(spread > 0, spread, np.nan)
    angles[found] = np.degrees(np.arctan(gradient))
    return angles
