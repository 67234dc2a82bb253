"""Point masses that fly, bounce and roll on bilinear ground, many at once. See docs/methods/runout.md.

A block's place is a column and a row of the DEM, whole numbers being cell centres. Its velocity is in m/s on the
ground, with x along the DEM's rows and y at right angles to that. Blocks advance a leg of `LEG` steps at a time.
Within a leg their places are float32 offsets from the cell in which they began it, and each block carries its own
random numbers. So a path depends neither on the window of ground nor on the other blocks.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

GRAVITY = 9.81
STEP_LENGTH, STEP_TIME = 1.0, 0.2  # m and s: a step lasts until the first of the two is reached
LEG = 16  # steps
MOST_STEPS = 6000
REST_SPEED = 0.5  # m/s: a contact that leaves less, on ground gentler than the block's friction, stops it
LEAST_PROGRESS = 1.0  # m in a leg: a block that makes less is caught in a hollow
# One step cannot take a block deeper than this under a plane. Deeper, it has passed through a wall, and is put back.
DEEPEST_CONTACT = 1.5  # m
LONGEST_STEP = STEP_LENGTH + DEEPEST_CONTACT  # m in plan
LEG_REACH = LEG * LONGEST_STEP

MOVING, STOPPED, LOST = range(3)

MOTION = [
    *((name, "f8") for name in ("column", "row")),
    ("dice", "u8"),  # the key to its random numbers
    *((name, "f4") for name in ("z", "vx", "vy", "vz")),
    ("friction", "f4"),  # μ
    *((name, "f4") for name in ("column_per_x", "column_per_y", "row_per_y")),  # cells per metre
    ("steps", "i4"),
]

_Scale = tuple[Any, ...]  # columns per x, columns per y (None if all are 0) and rows per y
_F, _ALL = np.float32, slice(None)
_ONE, _ZERO, _TINY = _F(1), _F(0), _F(1e-12)


@dataclass(frozen=True)
class Rules:
    restitution: float = 0.25  # e: the share of the speed into the ground that comes back
    roughness: float = 0.3  # the most by which each component of the ground's unit normal is disturbed
    drag_speed: float = 25.0  # m/s at which friction has doubled
    mass: float = 1350.0  # kg


@dataclass(frozen=True)
class Ground:
    """A window of float32 heights with NaN for nodata. It must reach `LEG_REACH` and two cells past every block."""

    heights: np.ndarray
    column: int = 0  # of its first cell
    row: int = 0

    def index(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        """The places of whole columns and rows in the flattened window."""
        return ((row - self.row) * self.heights.shape[1] + (column - self.column)).astype(np.intp)

    def height(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        left, top = np.floor(column), np.floor(row)
        return self.surface(self.index(left, top), (column - left).astype(_F), (row - top).astype(_F))[0]

    def surface(self, origin: np.ndarray, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, ...]:
        """At offsets in cells from the places `origin`: the height, and its rise per column and per row."""
        cells, pitch = self.heights.ravel(), self.heights.shape[1]
        left, top = np.floor(x), np.floor(y)
        across, down = x - left, y - top
        top *= _F(pitch)
        top += left
        index = top.astype(np.intp)
        index += origin
        upper, lower = cells.take(index, mode="clip"), cells[pitch:].take(index, mode="clip")
        upper_rise, lower_rise = cells[1:].take(index, mode="clip"), cells[pitch + 1 :].take(index, mode="clip")
        upper_rise -= upper
        lower_rise -= lower
        lower_rise -= upper_rise  # the twist of the cell
        lower -= upper
        lower += lower_rise * across
        upper += upper_rise * across
        upper += lower * down
        upper_rise += lower_rise * down
        return upper, upper_rise, lower


class Leg:
    """What some blocks did. Arrays are (steps, blocks); those of places begin with the place before the first step.

    A block is computed to the end of the leg even if it stops, so only its first `taken` steps are real.
    """

    def __init__(self, blocks: np.ndarray, ground: Ground) -> None:
        self.blocks, self.ground = blocks, ground
        self.column, self.row = np.floor(blocks["column"]), np.floor(blocks["row"])
        self.origin = ground.index(self.column, self.row)
        self.x, self.y, self.z = np.empty((3, LEG + 1, len(blocks)), _F)  # x and y in cells from `column` and `row`
        self.x[0], self.y[0], self.z[0] = blocks["column"] - self.column, blocks["row"] - self.row, blocks["z"]
        # The squared speed and the height above the ground, both before the step's contact.
        self.speed2, self.clearance = np.empty((2, LEG, len(blocks)), _F)
        self.taken = np.full(len(blocks), LEG + 1, np.int8)
        self.fate = np.full(len(blocks), MOVING, np.int8)
        self.dice = mixed(blocks["dice"] + blocks["steps"].astype(np.uint64))  # each step multiplies it by its own key
        self.column_per_x, self.row_per_y = blocks["column_per_x"].copy(), blocks["row_per_y"].copy()
        self.column_per_y = blocks["column_per_y"].copy() if blocks["column_per_y"].any() else None

    @property
    def real(self) -> np.ndarray:
        return np.arange(LEG, dtype=np.int8)[:, None] < self.taken

    def place(self, point: Any, block: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Column and row in the whole DEM after `point` steps."""
        return self.column[block] + self.x[point, block], self.row[block] + self.y[point, block]

    def scale(self, block: np.ndarray | None = None) -> _Scale:
        """Of some blocks, or of all."""
        whole = self.column_per_x, self.column_per_y, self.row_per_y
        return whole if block is None else tuple(own if own is None else own.take(block) for own in whole)

    def plan_length(self, columns: np.ndarray, rows: np.ndarray, block: Any = _ALL) -> np.ndarray:
        """The metres in some offsets, whose last axis runs over the blocks."""
        y = rows / self.row_per_y[block]
        x = (columns if self.column_per_y is None else columns - y * self.column_per_y[block]) / self.column_per_x[
            block
        ]
        x *= x
        y *= y
        x += y
        return np.sqrt(x, out=x)

    def nearest_cell(self, point: Any, block: Any = _ALL) -> np.ndarray:
        """The places in the flattened window of the cells under the blocks."""
        offset = np.floor(self.y[point, block] + _F(0.5))
        offset *= _F(self.ground.heights.shape[1])
        offset += np.floor(self.x[point, block] + _F(0.5))
        index = offset.astype(np.intp)
        index += self.origin[block]
        return index

    def stop(self, block: np.ndarray, step: int) -> None:
        self.taken[block] = np.minimum(self.taken[block], step + 1)

    def put_back(self, block: np.ndarray, step: int) -> None:
        for values in (self.x, self.y, self.z):
            values[step + 1, block] = values[step, block]


# Given a leg that is about to start, an obstacle returns None if no block can meet it. Else it returns a function of
# the step just taken, which gives the blocks that struck it, each once, and the joules that it can take from them.
Strikes = Callable[[int], "tuple[np.ndarray, np.ndarray]"]
Obstacle = Callable[[Leg], "Strikes | None"]


def advance(blocks: np.ndarray, ground: Ground, rules: Rules, obstacles: Sequence[Obstacle] = ()) -> Leg:
    """Move blocks, a record array with the fields of `MOTION`, by one leg. Their records are updated."""
    leg = Leg(blocks, ground)
    velocity = np.array([blocks["vx"], blocks["vy"], blocks["vz"]])
    friction = blocks["friction"].copy()
    in_the_way = [strikes for strikes in (obstacle(leg) for obstacle in obstacles) if strikes is not None]
    with np.errstate(invalid="ignore"):
        for step in range(LEG):
            _fly(leg, step, velocity)
            height, per_column, per_row = ground.surface(leg.origin, leg.x[step + 1], leg.y[step + 1])
            clearance = np.subtract(leg.z[step + 1], height, out=leg.clearance[step])
            touching = (clearance < _ZERO).nonzero()[0]
            if len(touching):
                _contact(leg, step, touching, velocity, friction, per_column, per_row, rules)
            for strikes in in_the_way:
                _absorb(leg, step, *strikes(step), velocity, rules)
        _finish(leg, velocity)
    return leg


def mixed(*keys: Any) -> np.ndarray:
    """A 64-bit hash of whole numbers or arrays of them, by the finaliser of SplitMix64."""
    state = np.zeros(1, np.uint64)
    for key in keys:
        state = (state ^ np.asarray(key).astype(np.uint64)) + np.uint64(0x9E3779B97F4A7C15)
        state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        state ^= state >> np.uint64(31)
    return state


def uniform(*keys: Any) -> np.ndarray:
    """Numbers from 0 up to 1 that depend on nothing but the keys."""
    return (mixed(*keys) >> np.uint64(11)).astype(np.int64) * 2.0**-53


_STEP_KEYS = mixed(np.arange(LEG)) | np.uint64(1)


def sphere_radius(volume: float) -> float:
    return (3 * volume / (4 * math.pi)) ** (1 / 3)


def _fly(leg: Leg, step: int, velocity: np.ndarray) -> None:
    """Along the exact parabola."""
    vx, vy, vz = velocity
    level2 = vx * vx
    level2 += vy * vy
    dt = vz * vz
    dt += level2
    np.maximum(dt, _F((STEP_LENGTH / STEP_TIME) ** 2), out=dt)
    np.divide(_F(STEP_LENGTH), np.sqrt(dt, out=dt), out=dt)
    _shift(leg.x[step], leg.y[step], vx * dt, vy * dt, leg.scale(), (leg.x[step + 1], leg.y[step + 1]))
    half_gain = dt * _F(GRAVITY / 2)
    vz -= half_gain
    dt *= vz
    np.add(leg.z[step], dt, out=leg.z[step + 1])
    vz -= half_gain
    np.add(level2, vz * vz, out=leg.speed2[step])


def _shift(x: np.ndarray, y: np.ndarray, dx: np.ndarray, dy: np.ndarray, scale: _Scale, out: Any) -> None:
    """Add metres to places in cells. `dx` and `dy` are used up."""
    column_per_x, column_per_y, row_per_y = scale
    dx *= column_per_x
    if column_per_y is not None:
        dx += dy * column_per_y
    dy *= row_per_y
    np.add(x, dx, out=out[0])
    np.add(y, dy, out=out[1])


def _contact(
    leg: Leg, step: int, block: np.ndarray, velocity: np.ndarray, friction: np.ndarray, per_column: np.ndarray,
    per_row: np.ndarray, rules: Rules,
) -> None:  # fmt: skip
    """Lift the blocks that are under the ground onto it along its normal, and let them rebound."""
    scale = leg.scale(block)
    normal = _normal(scale, per_column.take(block), per_row.take(block))
    depth = leg.clearance[step].take(block)
    depth *= -normal[2]
    lift = normal * depth
    x, y, z = leg.x[step + 1], leg.y[step + 1], leg.z[step + 1]
    _shift(x.take(block), y.take(block), lift[0], lift[1], scale, lift)
    x[block], y[block] = lift[0], lift[1]
    z[block] = z.take(block) + lift[2]

    mu, before = friction.take(block), velocity.take(block, axis=1)
    after = _rebound(
        before, _roughened(normal, before, leg.dice.take(block) * _STEP_KEYS[step], rules.roughness), mu, rules
    )
    # The lift is paid for out of the speed, so that height plus v²/2g never grows.
    allowed = leg.speed2[step].take(block) - _F(2 * GRAVITY) * lift[2]
    allowed[depth > _F(DEEPEST_CONTACT)] = -1
    speed2 = _dot(after, after)
    over = (speed2 > allowed).nonzero()[0]
    if len(over):
        left = np.maximum(allowed[over], _ZERO)
        after[:, over] *= np.sqrt(left / (speed2[over] + _TINY))
        speed2[over] = left
        leg.put_back(block[over[allowed[over] < _ZERO]], step)
    for axis in range(3):
        velocity[axis][block] = after[axis]

    slow = (speed2 < _F(REST_SPEED**2)).nonzero()[0]
    if len(slow):
        gentle = normal[2][slow] ** 2 * (_ONE + mu[slow] ** 2) > _ONE
        leg.stop(block[slow[gentle]], step)


def _normal(scale: _Scale, per_column: np.ndarray, per_row: np.ndarray) -> np.ndarray:
    column_per_x, column_per_y, row_per_y = scale
    normal = np.empty((3, len(per_row)), _F)
    np.multiply(per_column, column_per_x, out=normal[0])
    np.multiply(per_row, row_per_y, out=normal[1])
    if column_per_y is not None:
        normal[1] += per_column * column_per_y
    normal[2] = -1
    normal *= -_ONE / np.sqrt(_dot(normal, normal))
    return normal


def _roughened(normal: np.ndarray, velocity: np.ndarray, dice: np.ndarray, roughness: float) -> np.ndarray:
    """The unit normal of the bump that each block meets. It meets those that face it."""
    tilt = dice.astype("<u8", copy=False).view("<i2").reshape(-1, 4)[:, 1:].T.astype(_F, order="C")  # the upper 48 bits
    tilt *= _F(roughness / 2**15) - (_dot(tilt, velocity) > _ZERO) * _F(roughness / 2**14)
    tilt += normal
    tilt /= np.sqrt(_dot(tilt, tilt))
    return tilt


def _rebound(velocity: np.ndarray, normal: np.ndarray, friction: np.ndarray, rules: Rules) -> np.ndarray:
    """e·vn comes back along the normal, and the rest loses μ·(1 + (vt/drag speed)²)·(1 + e)·vn of its length vt."""
    into = np.minimum(_dot(velocity, normal), _ZERO)  # −vn
    inward = normal * into
    along = velocity - inward
    along2 = _dot(along, along)
    kept = along2 * _F((1 + rules.restitution) / rules.drag_speed**2)
    kept += _F(1 + rules.restitution)
    kept *= friction
    kept *= into
    along2 += _TINY
    kept /= np.sqrt(along2, out=along2)
    kept += _ONE
    along *= np.maximum(kept, _ZERO, out=kept)
    inward *= _F(rules.restitution)
    along -= inward
    return along


def _dot(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    products = one * other
    total = products[0] + products[1]
    total += products[2]
    return total


def _absorb(leg: Leg, step: int, block: np.ndarray, joules: np.ndarray, velocity: np.ndarray, rules: Rules) -> None:
    """Take energy from blocks. One that has no more stops short of what it struck."""
    if len(block):
        before = velocity.take(block, axis=1)
        left = np.maximum(1 - joules / (rules.mass / 2 * _dot(before, before) + _TINY), 0).astype(_F)
        velocity[:, block] = before * np.sqrt(left)
        leg.speed2[step, block] *= left
        leg.put_back(block[left == 0], step)
        leg.stop(block[left == 0], step)


def _finish(leg: Leg, velocity: np.ndarray) -> None:
    """Settle each block's fate, and write its last real state to its record."""
    blocks, every = leg.blocks, np.arange(len(leg.blocks))
    progress = leg.plan_length(leg.x[-1] - leg.x[0], leg.y[-1] - leg.y[0]) ** 2 + (leg.z[-1] - leg.z[0]) ** 2
    blocks["steps"] += LEG
    leg.fate[(leg.taken <= LEG) | (progress < LEAST_PROGRESS**2) | (blocks["steps"] >= MOST_STEPS)] = STOPPED
    np.minimum(leg.taken, LEG, out=leg.taken)

    blind = np.isnan(leg.clearance.min(axis=0)).nonzero()[0]
    first = np.isnan(leg.clearance[:, blind]).argmax(axis=0)
    lost = first < leg.taken[blind]
    leg.fate[blind[lost]], leg.taken[blind[lost]] = LOST, first[lost]

    last = leg.taken.astype(np.intp) * len(blocks) + every
    blocks["column"], blocks["row"] = leg.column + leg.x.take(last), leg.row + leg.y.take(last)
    blocks["z"] = leg.z.take(last)
    blocks["vx"], blocks["vy"], blocks["vz"] = velocity
