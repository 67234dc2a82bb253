"""What a sheet draws. In a section x runs from the toe into the slope and z up from it, in metres."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....i18n import tr
from ....terrain.geometry.outcome import Outcome
from ...catalogue.inputs import CREST_ANG, DIP, DIP_DIR, FACE_ANGLE, FACE_AZ, FRICTION, HEIGHT
from ...engine import section_lines
from ...engine.case import Case

GROUND, BODY, SLIP, WATER, BASE, DIVISION, LOAD = "ground", "body", "slip", "water", "base", "division", "load"
FAR = 60.0  # slope heights to which plane ground is carried on, past any frame


@dataclass(frozen=True)
class Force:
    """Its direction is true, and its length is not to scale."""

    symbol: str
    x: float
    z: float
    angle: float  # anticlockwise from +x: 180 is out of the face, and 270 down
    pushes: bool = False  # its head is at the point, and not its tail


@dataclass
class Drawing:
    place: tuple[float, float, float, float] | None = None  # east, north and height of the toe, and the azimuth
    lines: list[tuple[str, np.ndarray, np.ndarray]] = field(default_factory=list)  # each with its kind
    forces: list[Force] = field(default_factory=list)
    frame: tuple[Any, Any] = ((0.0,), (0.0,))  # x and z of points that must be seen, besides bodies and slip surfaces

    def add(self, kind: str, x: Any, z: Any) -> None:
        self.lines.append((kind, np.asarray(x, float), np.asarray(z, float)))

    def bounds(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The least and the greatest x, and the same of z, of what must be seen."""
        seen = [self.frame, *((x, z) for kind, x, z in self.lines if kind in (BODY, SLIP))]
        x, z = (np.concatenate(own) for own in zip(*seen))
        return (np.nanmin(x), np.nanmax(x)), (np.nanmin(z), np.nanmax(z))

    def add_body(self, x: Any, z: Any, shaken: bool, weight: str = "W") -> None:
        """With its weight, and the earthquake's push, at its centroid."""
        self.add(BODY, x, z)
        _, middle_x, middle_z = centroid(x, z)
        self.forces.append(Force(weight, middle_x, middle_z, 270))
        if shaken:
            self.forces.append(Force(f"kh·{weight}", middle_x, middle_z, 180))

    def add_reactions(self, x: float, z: float, dip: float, normal: str = "N", shear: str = "R") -> None:
        """At a point of a slip surface that rises into the slope at `dip`."""
        self.forces += [Force(normal, x, z, dip + 90, pushes=True), Force(shear, x, z, dip)]


@dataclass(frozen=True)
class Plane:
    name: str
    dip: float
    dip_dir: float
    governs: bool = False


@dataclass(frozen=True)
class Net:
    """A stereonet."""

    face: Plane
    planes: list[Plane]
    friction: float  # NaN for no circle


def centroid(x: Any, z: Any) -> tuple[float, float, float]:
    """The area of a polygon, and its centroid."""
    x, z = np.asarray(x, float), np.asarray(z, float)
    next_x, next_z = np.roll(x, -1), np.roll(z, -1)
    cross = x * next_z - next_x * z
    if not (twice := cross.sum()):
        return 0.0, x.mean(), z.mean()
    return abs(twice) / 2, ((x + next_x) @ cross) / (3 * twice), ((z + next_z) @ cross) / (3 * twice)


def plane_ground(height: float, run: float, tan_crest: float) -> tuple[np.ndarray, np.ndarray]:
    far = FAR * height + run
    return np.array([-far, 0, run, run + far]), np.array([0, 0, height, height + far * tan_crest])


def slope_drawing(case: Case, row: int, level_crest: bool = False) -> Drawing:
    """The plane slope of a row, placed on the DEM if there is one."""
    height, crest = case[HEIGHT][row], 0.0 if level_crest else np.nan_to_num(case[CREST_ANG][row])
    run = height * np.tan(np.radians(90 - case[FACE_ANGLE][row]))
    drawing = Drawing(toe_of(case, row), frame=([0, run], [0, height]))
    drawing.add(GROUND, *plane_ground(height, run, np.tan(np.radians(crest))))
    return drawing


def toe_of(case: Case, row: int) -> tuple[float, float, float, float] | None:
    survey = case.survey
    if survey.on_dem(survey.shape_outcome)[row] != Outcome.MEASURED:
        return None
    east, north, z, azimuth = (float(own[0]) for own in section_lines.toes(case, np.array([row])))
    return (east, north, z, azimuth) if np.isfinite(east + north + z + azimuth) else None


def under_ground(x: np.ndarray, z: np.ndarray, ground: tuple[np.ndarray, np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """The outline of the body above a slip surface that runs from its lower end to its upper."""
    ground_x, ground_z = ground
    margin = 1e-9 * (1 + abs(x[-1]))
    # Above the lower end too, where that is on a vertical face.
    above = (ground_x > x[0] + margin) | ((ground_x > x[0] - margin) & (ground_z > z[0]))
    between = np.flatnonzero(above & (ground_x < x[-1] + margin))[::-1]
    return np.r_[x, ground_x[between]], np.r_[z, ground_z[between]]


def bedding_net(case: Case, row: int) -> Net | None:
    """None where the bedding or the face has no direction."""
    if DIP.name not in case.values or np.isnan(case[DIP][row] + case[FACE_AZ][row]):
        return None
    bedding = Plane(tr("base"), case[DIP][row], np.nan_to_num(case[DIP_DIR][row]), True)
    return Net(face_plane(case, row), [bedding], case[FRICTION][row])


def face_plane(case: Case, row: int) -> Plane:
    angle = case[FACE_ANGLE][row] if FACE_ANGLE.name in case.values else 90.0
    return Plane(tr("face"), float(np.nan_to_num(angle, nan=90.0)), case[FACE_AZ][row])
