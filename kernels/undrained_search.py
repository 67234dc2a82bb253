"""The search for the critical undrained mechanism: differential evolution over many slopes at once.

Each slope gets one population per family of surfaces, so that one kind of failure cannot hide another. A member is
four genes between 0 and 1: the exit, the entry, the bulge and the tube. The last two are shares of what the firm
stratum and the width allow, which makes those limits the sides of a box. Every slope uses the same table of moves, so
a result depends on its own slope alone.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from . import undrained_torus as torus
from .undrained_torus import Slope

# H′ over the lesser of H and B: the least, and the border between two families. With no strength at the crest the
# critical slide shrinks to nothing, and at the least size its factor is within 0.1% of the limit.
LEAST_DROP, SMALL_DROP = 1e-4, 0.1
# Exits in front of the toe: the nearest and two borders between families, in heights, and the farthest, in
# multiples of the face's length plus the depth within reach.
LEAST_APRON, NEAR_APRON, DEEP_APRON, FARTHEST_APRON = 1e-3, 0.2, 1.0, 10.0
# The entry lies behind the crest edge by at least this share of the lesser of H′ and B.
LEAST_SETBACK = 0.1
# Setbacks in frontages (see `_frontage`). An earthquake can lengthen a slide without limit, which gives a second
# minimum beyond LONG_SETBACK. At LONGEST_SETBACK the factor is within about 0.1% of that limit. Beyond ENDLESS_SETBACK
# it is too flat to tell a minimum from none, and the slide counts as on the bound.
LONG_SETBACK, ENDLESS_SETBACK, LONGEST_SETBACK = 4.0, 100.0, 1000.0
LEAST_BULGE = 0.002  # share of its range: as good as a plane

SEEDS = 96  # surfaces tried per family before the evolution starts
MEMBERS = 24
LEADERS = 5  # a member moves towards one of this many best
MOST_GENERATIONS = 200
# A population has converged when the factors of its better half agree this closely. The second figure does for one
# that runs out of generations, as on a slide so long that rounding blurs its factor.
AGREEMENT, LAST_AGREEMENT = 2e-5, 5e-4
# A family is dropped once it trails the slope's best by this many times its own spread, after a fair start.
HOPELESS, FAIR_START = 20.0, 10
# The bulge and tube genes range this far beyond 1 and are clipped when read, so that they can sit exactly on a limit.
MARGIN = 0.08
# A surface that has come this share of the way to a bound is on it.
NEAR_BOUND = 0.99
# Factors this close are a tie, which goes to the toe.
TIE = 1e-4
# Enough to place the minimum; the factor that is reported comes from a finer rule.
SEARCH_RULE = torus.quadrature(10)


class Family(NamedTuple):
    """The surfaces that one population covers."""

    least_drop: np.ndarray
    greatest_drop: np.ndarray
    least_apron: np.ndarray
    greatest_apron: np.ndarray
    long: np.ndarray  # setbacks beyond LONG_SETBACK, or else those up to it

    def take(self, rows: np.ndarray) -> Family:
        return Family(*(column[rows] for column in self))


class Mechanism(NamedTuple):
    chord: torus.Chord
    limits: torus.BulgeLimits
    bulge: np.ndarray
    circle: torus.Circle
    tube: np.ndarray


class Critical(NamedTuple):
    mechanism: Mechanism
    converged: np.ndarray
    deepest: np.ndarray  # the bulge is the greatest allowed
    widest: np.ndarray  # so is the tube
    at_bound: np.ndarray  # on a limit of the search that is not a limit of the slope


def _spread_evenly(count: int) -> np.ndarray:
    """Points that fill the unit cube evenly: multiples of the square roots of primes, modulo 1."""
    steps = np.sqrt([2.0, 3.0, 7.0, 11.0])
    return (steps[:, None] * np.arange(1, count + 1)) % 1


def _moves() -> tuple[np.ndarray, ...]:
    """Per generation and member: its leader, two distinct other members, the step, and the genes that it keeps."""
    draws = np.random.default_rng(0).random((8, MOST_GENERATIONS, MEMBERS))
    first = (draws[1] * MEMBERS).astype(int)
    second = (first + 1 + (draws[2] * (MEMBERS - 1)).astype(int)) % MEMBERS
    keeps = np.moveaxis(draws[4:] < 0.1, 0, 1)[:, :, None, :]
    return (draws[0] * LEADERS).astype(int), first, second, 0.5 + 0.5 * draws[3], keeps


_GENE_TOPS = np.array([[1.0], [1.0], [1 + MARGIN], [1 + MARGIN]])
_SEEDS = _spread_evenly(SEEDS) * _GENE_TOPS
_MOVES = _moves()


def critical(slope: Slope) -> Critical:
    """The mechanism with the lowest factor on each slope."""
    family, owner = _families(slope)
    genes, cost, settled = _evolve(slope.take(owner), family, owner)
    at_toe = (family.least_drop == 1) & (family.least_apron == 0)
    ranked = np.lexsort((cost * np.where(at_toe, 1.0, 1 + TIE), owner))
    winner = ranked[np.searchsorted(owner[ranked], np.arange(slope.sin.size))]

    mechanism = _decode(slope, family.take(winner), genes[:, winner])
    chord = mechanism.chord
    at_bound = (
        (chord.drop * NEAR_BOUND < LEAST_DROP * np.minimum(slope.width, 1))
        | (chord.apron > NEAR_BOUND * _farthest_apron(slope))
        | (chord.setback > ENDLESS_SETBACK * _frontage(slope, chord.drop, chord.apron))
        | (mechanism.bulge > NEAR_BOUND * mechanism.limits.overhang)
    )
    converged = (np.bincount(owner, ~settled) == 0) & np.isfinite(cost[winner])
    _, _, bulge_gene, tube_gene = genes[:, winner]
    return Critical(mechanism, converged, bulge_gene >= 1, tube_gene >= 1, at_bound)


def _families(slope: Slope) -> tuple[Family, np.ndarray]:
    """The families that can govern each slope, and the slope that each belongs to."""
    size = np.minimum(slope.width, 1)
    least, small, farthest = LEAST_DROP * size, SMALL_DROP * size, _farthest_apron(slope)
    shaken, soft_base = slope.kh > 0, slope.firm > 1
    # With no strength at the crest, a smaller copy of a face slide is never the safer: only the smallest is tried.
    has_crust = slope.gradient < 1
    table = [
        # when it is searched, then the fields of Family
        (True, 1, 1, 0, 0, False),
        (shaken, 1, 1, 0, 0, True),
        (has_crust, small, 1, 0, 0, False),
        (slope.gradient > 0, least, np.where(has_crust, small, least), 0, 0, False),
        (shaken, least, np.where(has_crust, 1, least), 0, 0, True),
        (soft_base, 1, 1, LEAST_APRON, NEAR_APRON, False),
        (soft_base, 1, 1, NEAR_APRON, DEEP_APRON, False),
        (soft_base, 1, 1, DEEP_APRON, farthest, False),
        (soft_base & shaken, 1, 1, LEAST_APRON, DEEP_APRON, True),
        (soft_base & shaken, 1, 1, DEEP_APRON, farthest, True),
    ]
    searched, *columns = (
        np.concatenate([np.broadcast_to(value, size.shape) for value in column]) for column in zip(*table)
    )
    rows = np.flatnonzero(searched)
    return Family(*columns).take(rows), rows % size.size


def _farthest_apron(slope: Slope) -> np.ndarray:
    return FARTHEST_APRON * (1 / slope.sin + np.minimum(slope.firm, slope.width))


def _frontage(slope: Slope, drop: np.ndarray, apron: np.ndarray) -> np.ndarray:
    """The length of ground in front of the crest edge over which a slide can reach its full thickness."""
    return np.minimum(drop, slope.width) / slope.sin + apron


def _decode(slope: Slope, family: Family, genes: np.ndarray) -> Mechanism:
    exit_gene, entry_gene, bulge_gene, tube_gene = np.minimum(genes, 1.0)
    drop = family.greatest_drop * (family.least_drop / family.greatest_drop) ** (exit_gene * exit_gene)
    apron = family.least_apron * np.fmax(family.greatest_apron / family.least_apron, 1.0) ** np.sqrt(exit_gene)
    frontage = _frontage(slope, drop, apron)
    longest = frontage * np.where(family.long, LONGEST_SETBACK, LONG_SETBACK)
    longest = np.minimum(longest, torus.longest_setback(slope, drop, apron))
    shortest = np.where(family.long, LONG_SETBACK * frontage, LEAST_SETBACK * np.minimum(drop, slope.width))
    chord = torus.chord_of(slope, drop, apron, longest * np.minimum(shortest / longest, 1.0) ** (1 - entry_gene))

    limits = torus.bulge_limits(slope, chord)
    room = limits.greatest - limits.toe
    bulge = np.where(room >= 0, limits.toe + room * (LEAST_BULGE + (1 - LEAST_BULGE) * bulge_gene), np.nan)
    circle = torus.circle_of(slope, chord, bulge)
    return Mechanism(chord, limits, bulge, circle, (2 * torus.widest_tube(slope, circle)) ** tube_gene / 2)


def _cost(slope: Slope, family: Family, genes: np.ndarray) -> np.ndarray:
    """Fos·γH/c of genes shaped (4, populations, members), for slopes and families repeated per member."""
    chord, _, _, circle, tube = _decode(slope, family, genes.reshape(4, -1))
    return np.fmin(torus.stability(slope, chord, circle, tube, SEARCH_RULE), np.inf).reshape(genes.shape[1:])


def _evolve(slope: Slope, family: Family, owner: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each population's best genes, their cost, and whether it either converged or fell hopelessly behind."""
    active = np.arange(owner.size)
    each = np.repeat(active, SEEDS)
    genes = np.repeat(_SEEDS[:, None, :], owner.size, axis=1)
    genes, cost = _fittest(genes, _cost(slope.take(each), family.take(each), genes))
    best_genes, best_cost = genes[:, :, 0].copy(), cost[:, 0].copy()
    record = np.full(owner.max() + 1, np.inf)

    for generation, (leader, first, second, step, keeps) in enumerate(zip(*_MOVES)):
        if each.size != active.size * MEMBERS or not generation:
            each = np.repeat(active, MEMBERS)
            member_slopes, member_families = slope.take(each), family.take(each)
        # Where few surfaces are admissible, the other members close in on the best one.
        genes = np.where(np.isinf(cost), (genes + genes[:, :, :1]) / 2, genes)
        moved = genes + step * (genes[:, :, leader] - genes + genes[:, :, first] - genes[:, :, second])
        inside = np.minimum(np.maximum(moved, 0.0), _GENE_TOPS[:, :, None])
        trial = np.where(keeps, genes, np.where(moved == inside, moved, (genes + inside) / 2))
        trial_cost = _cost(member_slopes, member_families, trial)
        better = trial_cost <= cost
        genes, cost = _fittest(np.where(better, trial, genes), np.where(better, trial_cost, cost))

        best = cost[:, 0]
        best_genes[:, active], best_cost[active] = genes[:, :, 0], best
        if generation < FAIR_START:
            continue
        np.minimum.at(record, owner[active], best)
        spread = cost[:, MEMBERS // 2] - best
        going = (spread > AGREEMENT * best) & (best - HOPELESS * spread < record[owner[active]])
        active, genes, cost = active[going], genes[:, going], cost[going]
        if not active.size:
            break
    settled = np.ones(owner.size, bool)
    settled[active] = cost[:, MEMBERS // 2] <= cost[:, 0] * (1 + LAST_AGREEMENT)
    return best_genes, best_cost, settled


def _fittest(genes: np.ndarray, cost: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The best MEMBERS of each population, in order."""
    order = np.argsort(cost, axis=1, kind="stable")[:, :MEMBERS]
    population = np.arange(len(cost))[:, None]
    return genes[:, population, order], cost[population, order]
