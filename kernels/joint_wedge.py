"""A rigid wedge between two joints that meet at the toe, after Hoek and Bray (1981) and Wyllie and Mah (2004).

The wedge is bounded by the joints, the face, the upper slope and perhaps a crack behind it. With m₁ and m₂ the joints'
normals into the wedge, i the unit vector up their line of intersection, and r the sum of the forces on the wedge:

    pj = −r·mj      q = m₁·m₂      N₁ = (p₁ − q·p₂)/(1 − q²)      N₂ = (p₂ − q·p₁)/(1 − q²)
    on both joints, N₁ > 0 and N₂ > 0:   Fos = Σ(cj·Aj + Nj·tan φj)/(−r·i)
    on joint 1 alone, N₂ ≤ 0 < p₁:       Fos = (c₁·A₁ + p₁·tan φ₁)/‖r + p₁·m₁‖
    on neither:                          Fos = 0

Vectors are (3, n): east, north and up from the toe. What each joint has is stacked in front, as (2, n) or (2, 3, n).
Units: m, kN, kPa and kN/m³.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .arrays import Values

BOTH, FIRST, SECOND, LIFT_OFF = range(4)  # the joints that a wedge bears on

PARALLEL = np.sin(np.radians(1.0))  # joints that are closer in attitude are one plane to a compass
GRAZING = 1e-6  # the sine of the angle under which a line lies in a plane, and never comes out of it
NOISE = 1e-9  # a smaller share of the load is rounding error, which must neither close a joint nor drive the wedge

UP = np.array([[0.0], [0.0], [1.0]])


class Ground(NamedTuple):
    """The planes that cut a wedge off, by their unit normals out of it. The face passes through the toe."""

    face: np.ndarray
    top: np.ndarray
    top_offset: np.ndarray  # top·x for a point x on the upper slope
    crack: np.ndarray  # this normal points into the wedge, towards the toe
    crack_offset: np.ndarray  # crack·x for a point x on the crack; negative

    @classmethod
    def facing_north(cls, height: np.ndarray, face_angle: np.ndarray, crest_ang: np.ndarray, crack_x: Values) -> Ground:
        """A plane slope, in degrees, with a vertical crack `crack_x` behind its crest."""
        angles = np.radians([face_angle, crest_ang, np.full_like(height, 90)])
        face, top, crack = np.stack([np.zeros_like(angles), np.sin(angles), np.cos(angles)], axis=1)
        run = height * face[2] / face[1]
        return cls(face, top, height * top[2] - run * top[1], crack, -run - crack_x)


class Wedge(NamedTuple):
    """Without a crack, `back` and `heel` are one point: the top of the line of intersection."""

    line: np.ndarray  # i
    inward: np.ndarray  # m₁ and m₂
    crack: np.ndarray  # the crack's normal into the wedge
    front: np.ndarray  # where each joint meets the crest
    back: np.ndarray  # where each joint's trace on the upper slope ends
    heel: np.ndarray  # where the line of intersection ends
    area: np.ndarray  # of each joint
    crack_area: np.ndarray
    volume: np.ndarray
    head: np.ndarray  # the mean pressure head on joints and crack when they are full of water

    @property
    def width(self) -> np.ndarray:
        """Along the crest."""
        return length(self.front[0] - self.front[1])

    @property
    def extent(self) -> np.ndarray:
        """For each joint, the longest distance between two of its corners."""
        front, back, heel = self.front, self.back, self.heel
        spans = [dot(span, span) for span in (front, back, front - back, front - heel, back - heel)]
        return np.sqrt(np.maximum(np.max(spans, axis=0), dot(heel, heel)))

    def scaled(self, scale: np.ndarray) -> Wedge:
        """A similar wedge."""
        sizes = {name: getattr(self, name) * scale for name in ("front", "back", "heel", "head")}
        areas = {name: getattr(self, name) * scale**2 for name in ("area", "crack_area")}
        return self._replace(volume=self.volume * scale**3, **sizes, **areas)


class Balance(NamedTuple):
    """The forces along the direction of sliding."""

    contact: np.ndarray
    normal: np.ndarray  # effective, on each joint; 0 on one that is open
    driving: np.ndarray  # 0 where nothing drives the wedge out of the slope
    resisting: np.ndarray
    direction: np.ndarray  # of sliding; not of unit length

    @property
    def fos(self) -> np.ndarray:
        """NaN where nothing drives the wedge."""
        return self.resisting / np.where(self.driving > 0, self.driving, np.nan)

    @property
    def closed(self) -> np.ndarray:
        """Whether the wedge bears on each joint."""
        return self.normal > 0


def forms(normals: np.ndarray, ground: Ground) -> np.ndarray:
    """Whether two joints, given by their unit normals, cut out a wedge that can leave the slope."""
    line, sine = _intersection(normals, ground.face)
    rises = (line[2] > GRAZING) | (dot(ground.top, line) > GRAZING)
    reaches_crest = np.abs(dot(normals, cross(ground.face, ground.top))) >= GRAZING
    return (sine > PARALLEL) & rises & (dot(ground.face, line) <= -GRAZING) & reaches_crest.all(axis=0)


def shape(normals: np.ndarray, ground: Ground) -> Wedge:
    """The wedge of full height between joints that `forms` accepts."""
    face, top, top_offset, crack, crack_offset = ground
    line, _ = _intersection(normals, face)
    on_face, on_top = cross(normals, face), cross(normals, top)
    front = on_face * (top_offset / dot(top, on_face))[:, None]

    with np.errstate(divide="ignore", invalid="ignore"):  # of a line or trace that never meets the plane
        to_top = np.where(dot(top, line) > 0, top_offset / dot(top, line), np.inf)
        to_crack = np.where(dot(crack, line) < 0, crack_offset / dot(crack, line), np.inf)
        heel = line * np.minimum(to_top, to_crack)
        at_crack = front + on_top * ((crack_offset - dot(crack, front)) / dot(crack, on_top))[:, None]
    back = np.where(to_crack < to_top, at_crack, heel)

    crack_area = length(cross(back[0] - heel, back[1] - heel)) / 2
    top_area = length(cross(back[1] - front[0], back[0] - front[1])) / 2
    crack_depth = (top_offset - dot(top, heel)) / top[2]
    return Wedge(
        line=line,
        inward=normals * np.sign(dot(normals, front[::-1]))[:, None],
        crack=crack,
        front=front,
        back=back,
        heel=heel,
        area=length(cross(back, heel - front)) / 2,
        crack_area=crack_area,
        volume=(top_area * top_offset - crack_area * crack_offset) / 3,
        # Pressure peaks at the foot of the crack, or half-way up the line. Its mean is a third of that peak.
        head=np.maximum(crack_depth, heel[2] / 2) / 3,
    )


def water_force(wedge: Wedge, pressure: Values, crack_pressure: Values) -> np.ndarray:
    """From the mean pressure on the joints (one for both, or one for each) and that in the crack."""
    on_joints = (pressure * wedge.area)[:, None] * wedge.inward
    return on_joints[0] + on_joints[1] + crack_pressure * wedge.crack_area * wedge.crack


def shaking_direction(wedge: Wedge) -> np.ndarray:
    """The horizontal unit vector along which the wedge would slide under its weight alone."""
    _, _, direction = _contact(wedge, np.broadcast_to(-UP, wedge.line.shape))
    # A wedge that would drop straight down has no such direction. It is shaken out along its line.
    east, north, _ = np.where(np.hypot(direction[0], direction[1]) > NOISE, direction, -wedge.line)
    return np.array([east, north, np.zeros_like(east)]) / np.hypot(east, north)


def balance(wedge: Wedge, load: np.ndarray, cohesion: Values, tan_friction: Values) -> Balance:
    """Under `load`, the sum of all forces other than the joints' reactions. The strengths are those of each joint."""
    contact, normal, direction = _contact(wedge, load)
    driving = np.where(contact == BOTH, dot(load, direction), length(direction))
    resisting = np.where(normal > 0, cohesion * wedge.area + normal * tan_friction, 0).sum(axis=0)
    return Balance(contact, normal, np.where(driving > NOISE * length(load), driving, 0), resisting, direction)


def dot(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return one[..., 0, :] * other[..., 0, :] + one[..., 1, :] * other[..., 1, :] + one[..., 2, :] * other[..., 2, :]


def cross(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Several times quicker than numpy's, which moves the axes about."""
    (a, b, c), (x, y, z) = ([vector[..., axis, :] for axis in range(3)] for vector in (one, other))
    return np.stack([b * z - c * y, c * x - a * z, a * y - b * x], axis=-2)


def length(vector: np.ndarray) -> np.ndarray:
    return np.sqrt(dot(vector, vector))


def _intersection(normals: np.ndarray, face: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The unit vector along both joints into the rock, and the sine of the angle between them."""
    line = cross(normals[0], normals[1])
    sine = length(line)
    return line * (np.where(dot(face, line) < 0, 1, -1) / np.maximum(sine, GRAZING)), sine


def _contact(wedge: Wedge, load: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The joints that the wedge bears on, their normal forces, and the direction in which it would move."""
    pressing, cosine = -dot(load, wedge.inward), dot(wedge.inward[0], wedge.inward[1])
    shared = (pressing - cosine * pressing[::-1]) / (1 - cosine**2)
    least = NOISE * length(load)
    both = (shared > least).all(axis=0)
    alone = (shared[::-1] <= least) & (pressing > least)
    contact = np.select([both, alone[0], alone[1]], [BOTH, FIRST, SECOND], LIFT_OFF)
    normal = np.where(both, shared, pressing * (contact == np.array([[FIRST], [SECOND]])))
    unresisted = load + normal[0] * wedge.inward[0] + normal[1] * wedge.inward[1]
    return contact, normal, np.where(both, -wedge.line, unresisted)
