"""Toppling of layers that lean out of a slope at λ from the vertical, per metre of slope. Dry, and without cohesion.

Blocks follow Goodman and Bray (1976). Columns of width Δ stand on a base through the toe, square to the layers. Column
n is y high, is pushed with P at the height M by the one behind, and leans on the one in front at the height L. With
μ the friction on every surface, S = sin λ + kh·cos λ and Q = cos λ − kh·sin λ, what it needs from that one is

    against toppling   moment/L          moment = P·(M − μ·Δ) + W·(y·S − Δ·Q)/2
    against sliding    shear/(1 − μ²)    shear  = P·(1 − μ²) − W·(μ·Q − S)

The slope fails if the toe column needs anything. Units: m, degrees, kN/m, kPa and kN/m³.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .arrays import Values, as_columns

MOST_ON_FACE = 100  # columns. Thinner layers are taken in packs, which bounds the work.
FARTHEST = 2.0  # slope heights past the crest, along the base, at which the columns end
LEAST_FRICTION, MOST_FRICTION = 0.01, 100.0  # the range of μ that is searched
HALVINGS = 20  # of that range's logarithm, which leave the factor within 5 in a million
TINY = 1e-6  # in place of a lever arm (as a share of Δ), or of 1 − μ², that is not positive
BATCH = 2048  # slopes per pass: enough to hide numpy's call overhead


class Layers(NamedTuple):
    """A slope of leaning layers. The crest is less steep than the face, and so is `lean`."""

    height: np.ndarray
    face_angle: np.ndarray
    crest_ang: np.ndarray
    lean: np.ndarray
    spacing: np.ndarray  # 0 for thin layers
    kh: np.ndarray
    step: np.ndarray  # by which the base rises at each column. None is the cautious choice.

    @classmethod
    def of(
        cls, height: Values, face_angle: Values, crest_ang: Values, lean: Values, spacing: Values, kh: Values = 0.0,
        step: Values = 0.0,
    ) -> Layers:  # fmt: skip
        return cls(*as_columns(height, face_angle, crest_ang, lean, spacing, kh, step))

    def take(self, rows: np.ndarray) -> Layers:
        return Layers(*(column[rows] for column in self))

    @property
    def width(self) -> np.ndarray:
        """Δ."""
        return np.maximum(self.spacing, self._face_length / MOST_ON_FACE)

    @property
    def crest(self) -> tuple[np.ndarray, np.ndarray]:
        """Where the crest edge is: along the base from the toe, and above the base."""
        angle = np.radians(self.face_angle - self.lean)
        return self._face_length * np.cos(angle), self._face_length * np.sin(angle)

    @property
    def gravity(self) -> tuple[np.ndarray, np.ndarray]:
        """S and Q: the load on a unit weight, down the base and onto it."""
        sin, cos = np.sin(np.radians(self.lean)), np.cos(np.radians(self.lean))
        return sin + self.kh * cos, cos - self.kh * sin

    @property
    def count(self) -> np.ndarray:
        """Of the columns: they end where the base meets the ground, or at FARTHEST."""
        along, above = self.crest
        sinking = self.step / self.width - self._tan_top
        with np.errstate(divide="ignore", invalid="ignore"):
            outcrop = np.where(sinking > 0, (above - along * self._tan_top) / sinking, np.inf)
        # A column that ends on the limit counts, whichever way the division rounds.
        return np.floor(np.clip(outcrop, 0, along + FARTHEST * self.height) / self.width + TINY).astype(int)

    def ground(self, distance: np.ndarray) -> np.ndarray:
        """Its height above the base, at a distance from the toe along that."""
        along, above = self.crest
        on_face = distance * np.tan(np.radians(self.face_angle - self.lean))
        return np.minimum(on_face, above + (distance - along) * self._tan_top)

    @property
    def _face_length(self) -> np.ndarray:
        return self.height / np.sin(np.radians(self.face_angle))

    @property
    def _tan_top(self) -> np.ndarray:
        return np.tan(np.radians(np.maximum(self.crest_ang - self.lean, -90)))


class Columns(NamedTuple):
    """(columns, slopes) from the toe up, for a unit weight of 1. A column that a slope lacks has no height."""

    height: np.ndarray  # y
    pushed_at: np.ndarray  # M
    leans_at: np.ndarray  # L
    overturning: np.ndarray  # the moment of its own weight
    width: np.ndarray  # (slopes,), like the next two
    along: np.ndarray  # S
    onto: np.ndarray  # Q

    @classmethod
    def of(cls, layers: Layers) -> Columns:
        width, count, (along, onto) = layers.width, layers.count, layers.gravity
        number = np.arange(count.max(initial=1) + 2)[:, None]
        ground = layers.ground(number * width)
        below, own, above = (part - number[1:-1] * layers.step for part in (ground[:-2], ground[1:-1], ground[2:]))
        height = np.where(number[1:-1] <= count, np.maximum(own, 0), 0)
        pushed_at, leans_at = np.maximum(np.minimum(own, above), 0), np.maximum(np.minimum(own, below), TINY * width)
        overturning = height * width * (height * along - width * onto) / 2
        return cls(height, pushed_at, leans_at, overturning, width, along, onto)


class Toe(NamedTuple):
    """What the toe column lacks, for a unit weight of 1. Support has to make good whichever is positive."""

    moment: np.ndarray
    shear: np.ndarray
    height: np.ndarray  # of that column
    largest_push: np.ndarray  # between any two columns

    @property
    def fails(self) -> np.ndarray:
        return (self.moment > 0) | (self.shear > 0)


def toe_forces(columns: Columns, friction: Values, pushes: list[np.ndarray] | None = None) -> Toe:
    """Pass the load down from the top column, with the coefficient `friction` on every surface.

    The push on each column, from the top one down, is added to `pushes`.
    """
    side = friction * columns.width
    grip = columns.width * (friction * columns.onto - columns.along)
    passed = 1 - np.square(friction)
    divisor = np.maximum(passed, TINY)
    push = largest = moment = shear = np.zeros_like(columns.width)
    for n in reversed(range(len(columns.height))):
        largest = np.maximum(largest, push)
        if pushes is not None:
            pushes.append(push)
        moment = push * (columns.pushed_at[n] - side) + columns.overturning[n]
        shear = push * passed - columns.height[n] * grip
        push = np.maximum(np.maximum(moment / columns.leans_at[n], shear / divisor), 0)
    return Toe(moment, shear, columns.height[0], largest)


def limiting_friction(layers: Layers) -> np.ndarray:
    """The μ at which the blocks just stand: NaN if LEAST_FRICTION is enough, and infinite if MOST_FRICTION is not."""
    # Samples of a slope's strength share one shape, and slopes with a like number of columns waste least in one pass.
    table, which = np.unique(np.array([layers.count, *layers]), axis=1, return_inverse=True)
    batches = (Layers(*table[1:, first : first + BATCH]) for first in range(0, table.shape[1], BATCH))
    return np.concatenate([np.empty(0), *(_bisect(Columns.of(batch)) for batch in batches)])[which.ravel()]


def block_factor(layers: Layers, tan_friction: Values) -> np.ndarray:
    """For layers that cross joints cut into blocks. NaN where they cannot topple."""
    return tan_friction / limiting_friction(layers)


def slip_factor(layers: Layers, tan_friction: Values) -> np.ndarray:
    """Against layers slipping on each other under a stress along the face: tan φ/tan(ψ − λ)."""
    return tan_friction / np.tan(np.radians(layers.face_angle - layers.lean))


def root_tension(layers: Layers, unit_wt: Values) -> np.ndarray:
    """The stress at the root of the crest's layer as a free cantilever of length Y: γ·Y·(3·Y·S/spacing − Q)."""
    (_, length), (along, onto) = layers.crest, layers.gravity
    with np.errstate(divide="ignore", invalid="ignore"):
        return unit_wt * length * (3 * length * along / layers.spacing - onto)


def flexural_factor(
    layers: Layers, blocks: np.ndarray, tan_friction: Values, tension: Values, unit_wt: Values
) -> np.ndarray:
    """For unbroken layers, which must slip and break before they topple as `blocks`: the largest of the three factors.

    NaN where one of the three cannot happen. Layers without a tensile strength or a spacing break freely.
    """
    stress = root_tension(layers, unit_wt)
    bending = np.where((tension > 0) & (layers.spacing > 0), tension / np.where(stress > 0, stress, np.nan), 0)
    return np.max([blocks, slip_factor(layers, tan_friction), bending], axis=0)


def _bisect(columns: Columns) -> np.ndarray:
    low, high = (np.full_like(columns.width, friction) for friction in (LEAST_FRICTION, MOST_FRICTION))
    stands, falls = ~toe_forces(columns, low).fails, toe_forces(columns, high).fails
    for _ in range(HALVINGS):
        middle = np.sqrt(low * high)
        fails = toe_forces(columns, middle).fails
        low, high = np.where(fails, middle, low), np.where(fails, high, middle)
    return np.select([stands, falls], [np.nan, np.inf], np.sqrt(low * high))
