"""The weakest wedge, slab or toppling of jointed slopes, and how often scattered joints fail."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..packages import qmc
from . import joint_bodies as bodies
from . import joint_toppling, joint_wedge
from .joint_bodies import Sets, Slopes, take
from .joint_sets import MOST_SETS, scattered

MODES = ("wedge", "wedge-one", "lift-off", "plane", "block", "flexural")
WEDGE, WEDGE_ONE, LIFT_OFF, PLANE, BLOCK, FLEXURAL = range(len(MODES))
WET, DRY, QUAKE = range(3)  # the scenarios; the earthquake is dry
NONE = -1  # as a mode, a scenario or a set

SAMPLES = 256  # of scattered planes, which give a share to about 0.01
SEED = 1  # of their scrambling: fixed, so that every run gives the same
SAME = 1e-9  # factors that differ by less are equal, so that rounding does not choose the body that governs
BODIES = 32_768  # possible ones per pass, which bounds the memory

_OF_CONTACT = {joint_wedge.BOTH: WEDGE, joint_wedge.FIRST: WEDGE_ONE, joint_wedge.SECOND: WEDGE_ONE}
_WEDGE_MODES = np.array([_OF_CONTACT.get(contact, LIFT_OFF) for contact in range(joint_wedge.LIFT_OFF + 1)])


class Weakest(NamedTuple):
    """One value a slope. A factor is NaN where that failure cannot occur."""

    wedge: np.ndarray  # static, with water
    plane: np.ndarray  # likewise
    toppling: np.ndarray  # static
    lowest: np.ndarray  # (scenarios, slopes): of all modes
    mode: np.ndarray  # this and the rest are of the body with the lowest factor in any scenario
    scenario: np.ndarray
    sets: np.ndarray  # (2, slopes); a wedge on one joint has that first, and only wedges have a second
    volume: np.ndarray  # of a wedge


class Shares(NamedTuple):
    """Of the samples of each slope."""

    formed: np.ndarray  # those with a wedge or slab that has a static factor
    fails: np.ndarray  # those with one below 1
    leaning: np.ndarray  # those with layers that lean out of the face, and can slip on each other


class _Listed(NamedTuple):
    """Bodies of any kind."""

    slope: np.ndarray
    fos: np.ndarray  # (scenarios, bodies), like the next
    mode: np.ndarray
    sets: np.ndarray  # (scenarios, 2, bodies)
    volume: np.ndarray


def analyse(slopes: Slopes, sets: Sets, check: Callable[[], None] = lambda: None) -> Weakest:
    """The mean planes. `check` is called now and then, and may raise to cancel."""
    found = []
    for rows in _batches(len(slopes.height), BODIES // _bodies_of(sets) * 4):
        check()
        found.append(_weakest(take(slopes, rows), take(sets, rows)))
    return Weakest(*(np.concatenate(parts, axis=-1) for parts in zip(*found)))


def shares(slopes: Slopes, sets: Sets, check: Callable[[], None] = lambda: None, samples: int = SAMPLES) -> Shares:
    """Draw planes of each set about its mean, the same ones for every slope."""
    uniform, found = plane_samples(samples), []
    for rows in _batches(len(slopes.height), BODIES // (samples * _bodies_of(sets))):
        check()
        each = np.repeat(np.arange(len(slopes.height))[rows], samples)
        own, planes = take(slopes, each), draw(take(sets, each), uniform)
        sliding = [kind(own, planes) for kind in (bodies.wedges, bodies.slabs)]
        slope = np.concatenate([kind.slope for kind in sliding])
        fos = np.concatenate([kind.balance(wet=True).fos for kind in sliding])
        stacks = bodies.stacks(own, planes)
        slips = joint_toppling.slip_factor(stacks.layers(), np.tan(np.radians(stacks.joints.friction))) < 1
        counted = np.zeros((3, len(each)), bool)
        counted[0, slope[~np.isnan(fos)]] = counted[1, slope[fos < 1]] = counted[2, stacks.slope[slips]] = True
        found.append(counted.reshape(3, -1, samples).mean(axis=2))
    return Shares(*np.concatenate(found, axis=1))


def plane_samples(count: int, after: int = 0) -> np.ndarray:
    """Uniform numbers (2, sets, count), from the dimensions of a Sobol sequence that follow the first `after`."""
    slots = MOST_SETS + 1  # a feature's own bedding is one more
    points = qmc.Sobol(after + 2 * slots, seed=SEED).random_base2(math.ceil(math.log2(count)))[:count, after:]
    return points.T.reshape(slots, 2, count).swapaxes(0, 1)


def draw(sets: Sets, uniform: np.ndarray) -> Sets:
    """One plane of each set, where each slope stands in a run of as many columns as `uniform` has samples.

    The sets take their numbers in the order of their dips, so that the order of a table's rows changes nothing.
    """
    rank = np.lexsort([sets.dip_dir, sets.dip, sets.scatter == 0], axis=0).argsort(axis=0)
    sample = np.arange(sets.dip.shape[1]) % uniform.shape[2]
    dip, dip_dir = scattered(sets.dip, sets.dip_dir, sets.scatter, *uniform[:, rank, sample])
    return sets._replace(dip=dip, dip_dir=dip_dir)


def _bodies_of(sets: Sets) -> int:
    return max(len(sets.dip) * (len(sets.dip) + 1) // 2, 1)


def _batches(count: int, size: int) -> Iterator[slice]:
    """At least one, so that no slopes give empty results."""
    size = max(size, 1)
    return (slice(first, first + size) for first in range(0, max(count, 1), size))


def _weakest(slopes: Slopes, sets: Sets) -> Weakest:
    count = len(slopes.height)
    kinds = [_wedges(slopes, sets), _slabs(slopes, sets), _stacks(slopes, sets)]
    by_kind = np.array([[_lowest(kind.slope, fos, count) for fos in kind.fos] for kind in kinds])
    lowest = np.fmin.reduce(by_kind)
    listed = _Listed(*(np.concatenate(parts, axis=-1) for parts in zip(*kinds)))

    scenario, body = np.nonzero(listed.fos <= np.fmin.reduce(lowest)[listed.slope] + SAME)
    # Of equals: static before the earthquake, a slab before the wedges on the same joint, large before small.
    order = np.lexsort([-np.nan_to_num(listed.volume[body], nan=np.inf), scenario])
    slope, first = np.unique(listed.slope[body[order]], return_index=True)
    scenario, body = scenario[order[first]], body[order[first]]

    governing, volume = np.full((4, count), NONE), np.full(count, np.nan)
    governing[:, slope] = listed.mode[scenario, body], scenario, *listed.sets[scenario, :, body].T
    volume[slope] = listed.volume[body]
    wedge, plane, toppling = by_kind[:, WET]
    return Weakest(wedge, plane, toppling, lowest, governing[0], governing[1], governing[2:], volume)


def _lowest(slope: np.ndarray, fos: np.ndarray, count: int) -> np.ndarray:
    lowest = np.full(count, np.nan)
    np.fmin.at(lowest, slope, fos)
    return lowest


def _wedges(slopes: Slopes, sets: Sets) -> _Listed:
    wedges = bodies.wedges(slopes, sets)
    balances = [wedges.balance(wet=True), wedges.balance(), wedges.balance(shaken=True)]
    contact = np.array([balance.contact for balance in balances])
    pair = np.where(contact[:, None] == joint_wedge.SECOND, wedges.pair[::-1], wedges.pair)
    fos = np.array([balance.fos for balance in balances])
    return _Listed(wedges.slope, fos, _WEDGE_MODES[contact], pair, wedges.shape.volume)


def _slabs(slopes: Slopes, sets: Sets) -> _Listed:
    slabs = bodies.slabs(slopes, sets)
    fos = np.array([slabs.balance(wet=True).fos, slabs.balance().fos, slabs.balance(shaken=True).fos])
    return _on_one_set(slabs.slope, slabs.set, fos, np.array(PLANE))


def _stacks(slopes: Slopes, sets: Sets) -> _Listed:
    stacks = bodies.stacks(slopes, sets)
    static = stacks.fos()
    fos = np.array([static, static, stacks.fos(shaken=True)])
    return _on_one_set(stacks.slope, stacks.set, fos, np.where(stacks.cross_jointed, BLOCK, FLEXURAL))


def _on_one_set(slope: np.ndarray, which: np.ndarray, fos: np.ndarray, mode: np.ndarray) -> _Listed:
    sets = np.broadcast_to([which, np.full_like(which, NONE)], (len(fos), 2, len(slope)))
    return _Listed(slope, fos, np.broadcast_to(mode, fos.shape), sets, np.full(len(slope), np.nan))
