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

FAMILIES = TOE, FACE, SHALLOW, DEEP = range(4)  # the last two exit in front of the toe

# The least H′, over the lesser of H and B. With no strength at the crest the critical slide shrinks to nothing, and at
# this size its factor is within 0.1% of the limit.
LEAST_DROP = 1e-4
# Exits in front of the toe, in heights: the nearest, the border of the two families, and the farthest, which is in
# multiples of the face's length plus the depth within reach.
LEAST_APRON, DEEP_APRON, FARTHEST_APRON = 1e-3, 1.0, 10.0
# The entry lies behind the crest edge by at least this share of the lesser of H′ and B, and by at most this many
# times the ground that the slide takes in front of the edge. An earthquake can lengthen the slide without limit, and
# at this length the factor is within about 0.1% of that limit.
LEAST_SETBACK, LONGEST_SETBACK = 0.02, 1000.0
# Beyond this many times, the factor is too flat to tell a minimum from no minimum: the slide counts as on the bound.
ENDLESS_SETBACK = 100.0
LEAST_BULGE = 0.002  # share of its range: as good as a plane

SEEDS = 64  # surfaces tried per family before the evolution starts
MEMBERS = 20
LEADERS = 3  # a member moves towards one of this many best
MOST_GENERATIONS = 300
# A population has converged when the factors of its better half agree this closely.
AGREEMENT = 2e-5
# A family is dropped once it trails the slope's best by this many times its own spread, after a fair start.
HOPELESS, FAIR_START = 20.0, 10
# Genes range this far beyond 0 and 1 and are clipped when read, so that a member can sit exactly on a limit.
MARGIN = 0.08
# Factors this close are a tie, which goes to the toe.
TIE = 1e-4
# Enough to place the minimum; the factor that is reported comes from a finer rule.
SEARCH_RULE = torus.quadrature(7)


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


def _spread_evenly(count: int, dimensions: int) -> np.ndarray:
    """Points that fill the unit cube evenly: multiples of the square roots of primes, modulo 1."""
    steps = np.sqrt([2.0, 3.0, 7.0, 11.0, 13.0, 17.0, 19.0, 23.0][:dimensions])
    return (steps[:, None] * np.arange(1, count + 1)) % 1


def _moves() -> tuple[np.ndarray, ...]:
    """Per generation and member: its leader, two distinct other members, the step, and the genes that it keeps."""
    draws = np.random.default_rng(0).random((8, MOST_GENERATIONS, MEMBERS))
    first = (draws[1] * MEMBERS).astype(int)
    second = (first + 1 + (draws[2] * (MEMBERS - 1)).astype(int)) % MEMBERS
    keeps = np.moveaxis(draws[4:] < 0.1, 0, 1)[:, :, None, :]
    return (draws[0] * LEADERS).astype(int), first, second, 0.5 + 0.5 * draws[3], keeps


_SEEDS = _spread_evenly(SEEDS, 4) * (1 + MARGIN)
_MOVES = _moves()


def critical(slope: Slope) -> Critical:
    """The mechanism with the lowest factor on each slope."""
    count = slope.sin.size
    family = np.repeat(FAMILIES, count)
    owner = np.tile(np.arange(count), len(FAMILIES))
    slopes = slope.take(owner)
    exits = _exit_ranges(slopes, family)
    possible = np.flatnonzero((family <= FACE) | (slopes.firm > 1))

    genes, cost, settled = np.zeros((4, owner.size)), np.full(owner.size, np.inf), np.ones(owner.size, bool)
    genes[:, possible], cost[possible], settled[possible] = _evolve(
        slopes.take(possible), exits[:, possible], owner[possible]
    )
    handicap = np.where(family == TOE, 1.0, 1 + TIE)
    winner = (cost * handicap).reshape(-1, count).argmin(axis=0) * count + np.arange(count)
    exit_gene, _, bulge_gene, tube_gene = genes[:, winner]
    mechanism = _decode(slope, exits[:, winner], genes[:, winner])
    family = family[winner]
    near = 0.01  # of a gene's range: the factor is too flat for a population to settle exactly on these limits
    at_bound = (
        ((family == FACE) & (exit_gene < near))
        | ((family == DEEP) & (exit_gene > 1 - near))
        | (mechanism.chord.setback > ENDLESS_SETBACK * _frontage(slope, mechanism.chord.drop, mechanism.chord.apron))
        | (mechanism.bulge > mechanism.limits.overhang * (1 - near))
    )
    converged = settled.reshape(-1, count).all(axis=0) & np.isfinite(cost[winner])
    return Critical(mechanism, converged, bulge_gene >= 1, tube_gene >= 1, at_bound)


def _exit_ranges(slope: Slope, family: np.ndarray) -> np.ndarray:
    """Rows: the least drop and the logarithm of its range, then the same for the apron."""
    least_drop = np.where(family == FACE, LEAST_DROP * np.minimum(slope.width, 1), 1.0)
    farthest = FARTHEST_APRON * (1 / slope.sin + np.minimum(slope.firm, slope.width))
    least_apron = np.choose(family, [0.0, 0.0, LEAST_APRON, DEEP_APRON])
    apron_range = np.choose(family, [1.0, 1.0, DEEP_APRON / LEAST_APRON, farthest / DEEP_APRON])
    # With no strength at the crest, a smaller copy of a face slide is never the safer: only the smallest is tried.
    drop_range = np.where(slope.gradient < 1, 1 / least_drop, 1.0)
    return np.array([least_drop, np.log(drop_range), least_apron, np.log(apron_range)])


def _frontage(slope: Slope, drop: np.ndarray, apron: np.ndarray) -> np.ndarray:
    """The length of ground in front of the crest edge over which a slide can reach its full thickness."""
    return np.minimum(drop, slope.width) / slope.sin + apron


def _decode(slope: Slope, exits: np.ndarray, genes: np.ndarray) -> Mechanism:
    exit_gene, entry_gene, bulge_gene, tube_gene = np.minimum(np.maximum(genes, 0.0), 1.0)
    # Most exits that matter are at the far end of their range of logarithms, so that end gets more of the gene.
    share = np.where(exits[2] == DEEP_APRON, exit_gene, np.sqrt(exit_gene))
    drop = np.minimum(exits[0] * np.exp(exits[1] * share), 1.0)
    apron = exits[2] * np.exp(exits[3] * share)
    longest = np.minimum(LONGEST_SETBACK * _frontage(slope, drop, apron), torus.longest_setback(slope, drop, apron))
    unit = LEAST_SETBACK * np.minimum(drop, slope.width)
    chord = torus.chord_of(slope, drop, apron, unit * (longest / unit) ** entry_gene)

    limits = torus.bulge_limits(slope, chord)
    room = limits.greatest - limits.toe
    bulge = np.where(room >= 0, limits.toe + room * (LEAST_BULGE + (1 - LEAST_BULGE) * bulge_gene), np.nan)
    circle = torus.circle_of(slope, chord, bulge)
    return Mechanism(chord, limits, bulge, circle, (2 * torus.widest_tube(slope, circle)) ** tube_gene / 2)


def _cost(slope: Slope, exits: np.ndarray, genes: np.ndarray) -> np.ndarray:
    """Fos·γH/c of genes shaped (4, populations, members), for slopes and exits repeated per member."""
    chord, _, _, circle, tube = _decode(slope, exits, genes.reshape(4, -1))
    return np.fmin(torus.stability(slope, chord, circle, tube, SEARCH_RULE), np.inf).reshape(genes.shape[1:])


def _evolve(slope: Slope, exits: np.ndarray, owner: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each population's best genes, their cost, and whether it either converged or fell hopelessly behind."""
    active = np.arange(owner.size)
    each = np.repeat(active, SEEDS)
    genes = np.repeat(_SEEDS[:, None, :], owner.size, axis=1)
    genes, cost = _fittest(genes, _cost(slope.take(each), exits[:, each], genes))
    best_genes, best_cost = genes[:, :, 0].copy(), cost[:, 0].copy()
    record = np.full(owner.max() + 1, np.inf)

    for generation, (leader, first, second, step, keeps) in enumerate(zip(*_MOVES)):
        if each.size != active.size * MEMBERS or not generation:
            each = np.repeat(active, MEMBERS)
            member_slopes, member_exits = slope.take(each), exits[:, each]
        moved = genes + step * (genes[:, :, leader] - genes + genes[:, :, first] - genes[:, :, second])
        inside = np.minimum(np.maximum(moved, -MARGIN), 1 + MARGIN)
        trial = np.where(keeps, genes, np.where(moved == inside, moved, (genes + inside) / 2))
        trial_cost = _cost(member_slopes, member_exits, trial)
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
    settled[active] = False
    return best_genes, best_cost, settled


def _fittest(genes: np.ndarray, cost: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The best MEMBERS of each population, in order."""
    order = np.argsort(cost, axis=1, kind="stable")[:, :MEMBERS]
    population = np.arange(len(cost))[:, None]
    return genes[:, population, order], cost[population, order]
