"""Every wedge, slab and stack of leaning layers that some joint sets cut out of plane slopes.

Each kind comes as a flat list of bodies, which says the slope and the sets of each. Its `balance` gives the forces,
with or without water, earthquake and support. Vectors are in the frame of a slope that has been turned to face north.
"""

from __future__ import annotations

from typing import NamedTuple, TypeVar

import numpy as np

from . import joint_slab, joint_toppling, joint_wedge
from .arrays import Values
from .joint_slab import Section, Slab
from .joint_toppling import Layers
from .joint_wedge import UP, Ground, Wedge, dot
from .orientation import wrapped

CRACK_BEHIND = 2.0  # slope heights: where none is mapped, a crack here closes the wedges under rising ground
WIDEST = 10.0  # slope heights: no cut is straight and even for longer
SMALLEST_WEDGE = 0.1  # m³: less is a loose stone, not a failure of the slope
GREATEST_LEAN = 45.0  # degrees from the vertical: flatter layers lie on each other, and do not stand as columns
CROSS_JOINT = 30.0  # degrees from square within which another set cuts layers into blocks
ROUNDING = 1e-9  # degrees: keeps a joint that lies exactly on a limit inside it

_Table = TypeVar("_Table", bound=tuple)


class Slopes(NamedTuple):
    """One value a slope. The crest is less steep than the face."""

    height: np.ndarray
    face_angle: np.ndarray
    crest_ang: np.ndarray
    face_az: np.ndarray
    unit_wt: np.ndarray
    fill: np.ndarray  # the height of water in the joints, 0 to 1
    water_wt: np.ndarray
    kh: np.ndarray
    crack_x: np.ndarray  # NaN where none is mapped
    slide_wid: np.ndarray  # NaN where nothing is known
    lateral_limit: np.ndarray
    toppling_limit: np.ndarray


class Sets(NamedTuple):
    """(sets, slopes). Where a slope has fewer sets than another, the rest have a dip of NaN."""

    dip: np.ndarray
    dip_dir: np.ndarray
    friction: np.ndarray
    cohesion: np.ndarray
    tension: np.ndarray  # the tensile strength of the layers between the joints
    spacing: np.ndarray  # 0 for thin layers
    persistence: np.ndarray  # may be infinite
    scatter: np.ndarray  # the angular standard deviation


def take(table: _Table, *index: np.ndarray | slice) -> _Table:
    """The same entries of every array of a named tuple. The index applies to their last axes."""
    return type(table)(*(column[(..., *index)] for column in table))


class Wedges(NamedTuple):
    slope: np.ndarray
    pair: np.ndarray  # (2, wedges): the sets
    slopes: Slopes  # of each wedge
    joints: Sets  # (2, wedges)
    shape: Wedge
    scale: np.ndarray  # of its size to that of the slope

    def load(self, wet: bool = False, shaken: bool = False) -> np.ndarray:
        """Weight, water and earthquake. Joints that are partly full are wet over a similar triangle: hence the cube."""
        slopes, weight = self.slopes, self.slopes.unit_wt * self.shape.volume
        load = -weight * UP
        if wet:
            pressure = slopes.fill**3 * slopes.water_wt * self.shape.head
            load = load + joint_wedge.water_force(self.shape, pressure, pressure)
        if shaken:
            load = load + slopes.kh * weight * joint_wedge.shaking_direction(self.shape)
        return load

    def balance(
        self, wet: bool = False, shaken: bool = False, support: np.ndarray | None = None
    ) -> joint_wedge.Balance:
        """`support` is a force in kN. A joint that is open without it has lost its cohesion, and does not regain it."""
        load, tan_friction = self.load(wet, shaken), np.tan(np.radians(self.joints.friction))
        free = joint_wedge.balance(self.shape, load, self.joints.cohesion, tan_friction)
        if support is None:
            return free
        return joint_wedge.balance(self.shape, load + support, self.joints.cohesion * free.closed, tan_friction)


class Slabs(NamedTuple):
    slope: np.ndarray
    set: np.ndarray
    slopes: Slopes
    joints: Sets
    shape: Slab

    def balance(
        self, wet: bool = False, shaken: bool = False, support: Values = 0.0, plunge: Values = 0.0
    ) -> joint_slab.Balance:
        """`support` is in kN/m, and plunges into the slope."""
        slopes, joints = self.slopes, self.joints
        return joint_slab.balance(
            self.shape,
            unit_wt=slopes.unit_wt,
            cohesion=joints.cohesion,
            tan_friction=np.tan(np.radians(joints.friction)),
            fill=slopes.fill * wet,
            water_wt=slopes.water_wt,
            kh=slopes.kh * shaken,
            support=support,
            plunge=plunge,
        )


class Stacks(NamedTuple):
    """Layers that lean out of their slope."""

    slope: np.ndarray
    set: np.ndarray
    slopes: Slopes
    joints: Sets
    lean: np.ndarray
    cross_jointed: np.ndarray

    def layers(self, shaken: bool = False) -> Layers:
        slopes = self.slopes
        shape = slopes.height, slopes.face_angle, slopes.crest_ang
        return Layers.of(*shape, self.lean, self.joints.spacing, slopes.kh * shaken)

    def fos(self, shaken: bool = False) -> np.ndarray:
        layers, tan_friction = self.layers(shaken), np.tan(np.radians(self.joints.friction))
        blocks = joint_toppling.block_factor(layers, tan_friction)
        unbroken = joint_toppling.flexural_factor(
            layers, blocks, tan_friction, self.joints.tension, self.slopes.unit_wt
        )
        return np.where(self.cross_jointed, blocks, unbroken)


def wedges(slopes: Slopes, sets: Sets) -> Wedges:
    """Of every pair of sets, each as large as the joints' persistence and the slope's width allow."""
    crack_x = np.where(np.isnan(slopes.crack_x), CRACK_BEHIND * slopes.height, slopes.crack_x)
    ground = Ground.facing_north(slopes.height, slopes.face_angle, slopes.crest_ang, crack_x)
    normals = _normals(slopes, sets)
    pairs = np.array(np.triu_indices(len(normals), 1))
    formed = [joint_wedge.forms(normals[pair], ground) for pair in pairs.T]
    which, slope = np.nonzero(np.reshape(formed, (pairs.shape[1], len(slopes.height))))
    pair, own = pairs[:, which], take(slopes, slope)
    joints = take(sets, pair, slope)

    whole = joint_wedge.shape(np.stack([normals[:, axis][pair, slope] for axis in range(3)], 1), take(ground, slope))
    widest = np.where(np.isnan(own.slide_wid), WIDEST * own.height, own.slide_wid)
    scale = np.min([np.ones(len(slope)), widest / whole.width, *(joints.persistence / whole.extent)], axis=0)
    kept = np.flatnonzero(whole.volume * scale**3 >= SMALLEST_WEDGE)
    shape = take(whole, kept).scaled(scale[kept])
    return Wedges(slope[kept], pair[:, kept], take(own, kept), take(joints, kept), shape, scale[kept])


def slabs(slopes: Slopes, sets: Sets) -> Slabs:
    """Of every set that dips out of the face: one in front of a fissure, and the whole slab unless that is too long."""
    obliquity = _obliquity(slopes, sets)
    facing = (obliquity <= np.minimum(slopes.lateral_limit + ROUNDING, 90 - ROUNDING)) & (sets.dip > 0)
    which, slope = np.nonzero(facing & (sets.dip < 90))
    shape = slopes.height[slope], slopes.face_angle[slope], slopes.crest_ang[slope]
    section = Section.along_dip(*shape, sets.dip[which, slope], obliquity[which, slope])

    cut = np.flatnonzero(section.daylights)
    free = take(section, cut)
    short = free.outcrop <= joint_slab.FARTHEST * free.height * (1 + ROUNDING)
    bodies = np.concatenate([cut, cut[short]])
    whole = joint_slab.shape(take(section, bodies), np.concatenate([free.worst_fissure, free.outcrop[short]]))
    which, slope = which[bodies], slope[bodies]
    joints = take(sets, which, slope)
    return Slabs(
        slope, which, take(slopes, slope), joints, whole.scaled(np.minimum(joints.persistence / whole.base, 1))
    )


def stacks(slopes: Slopes, sets: Sets) -> Stacks:
    """Of every set that dips steeply into the slope. A vertical one dips both ways."""
    askew = 180 - _obliquity(slopes, sets)
    askew = np.where(sets.dip == 90, np.minimum(askew, 180 - askew), askew)
    dip = np.radians(sets.dip)
    lean = np.where(sets.dip == 90, 0, np.degrees(np.arctan2(np.cos(dip), np.sin(dip) * np.cos(np.radians(askew)))))
    facing = askew <= np.minimum(slopes.toppling_limit + ROUNDING, 90 - ROUNDING)
    which, slope = np.nonzero(facing & (lean < slopes.face_angle - ROUNDING) & (lean <= GREATEST_LEAN + ROUNDING))

    own, joints = take(slopes, slope), take(sets, which, slope)
    # A plane's dip line is the pole of a plane that is 90° steeper.
    dip_line = _normals(own, joints._replace(dip=joints.dip + 90))
    square = np.abs(dot(_normals(own, take(sets, slope)), dip_line)) >= np.cos(np.radians(CROSS_JOINT + ROUNDING))
    # Columns that need a friction angle of over 45° magnify the last digit, which turning the site would change.
    return Stacks(slope, which, own, joints, lean[which, slope].round(8), square.any(axis=0))


def _obliquity(slopes: Slopes, sets: Sets) -> np.ndarray:
    """The angle between each dip direction and the azimuth of the face, 0° to 180°."""
    return np.abs(wrapped(sets.dip_dir - slopes.face_az + 180) - 180)


def _normals(slopes: Slopes, sets: Sets) -> np.ndarray:
    dip, direction = np.radians(sets.dip), np.radians(sets.dip_dir - slopes.face_az)
    sin = np.sin(dip)
    return np.stack([sin * np.sin(direction), sin * np.cos(direction), np.cos(dip)], axis=-2)
