"""Curved surfaces through a dump and its foundation: the dump's section as `circle_search` takes it.

Straight surfaces overstate the factor of a uniform fill, and cannot pass down into a soft foundation.
"""

from __future__ import annotations

import numpy as np

from . import circles, wedge
from .arrays import Values, as_columns
from .circle_search import Face
from .profiles import main_stations
from .soil import REACH, SHORTEST_SLIP, Problem

#: A profile is reduced to this many stations at most, and to within this share of its height. Noise would attract
#: small circles.
STATIONS, ROUGHNESS = 10, 0.02
#: A circle may end this many depths of the foundation from the face, if that is farther than `REACH`: the critical
#: circle in deep clay is about three times as long as it is deep.
REACH_PER_DEPTH = 2.0
#: The crest stands out farthest from a line that is this share as steep as the way up to the thickest fill.
_SHOULDER = 0.5


def problem(
    section: wedge.Section,
    *,
    unit_wt: Values,
    fill_c: Values,
    fill_phi: Values,
    cohesion: Values,
    friction: Values,
    firm_depth: Values,
    kh: Values,
    ru: Values = 0.0,
    min_length: Values = 0.0,
    crest: np.ndarray,
) -> Problem:
    """The face of each section runs from its first station to the one numbered `crest`.

    The foundation has the weak layer's strength for `firm_depth` below the base. In front of the toe it is bare, and
    falls away as the base does under the face, or else is level.
    """
    x, ground, base = wedge.section_arrays(section)
    materials = fill_c, fill_phi, cohesion, friction, unit_wt, ru, 0.0, kh
    _, firm_depth, min_length, *soil = as_columns(x[:, 0], firm_depth, min_length, *materials)
    at_crest = np.arange(len(x)), crest
    with np.errstate(all="ignore"):
        base = np.minimum(base, ground)
        run, height = x[at_crest], ground[at_crest] - base[:, 0]
        reach = np.maximum(REACH * height, REACH_PER_DEPTH * firm_depth)
        front = base[:, 0] - reach * np.fmax((base[at_crest] - base[:, 0]) / run, 0)
        x, ground, base = _cut_off(np.array([x, ground, base]), run + reach)
        x, ground, base = (
            np.column_stack(line)
            for line in ((-reach, x[:, 0], x), (front, base[:, 0], ground), (front, base[:, 0], base))
        )
        shortest = np.maximum(np.minimum(SHORTEST_SLIP, np.hypot(run, height) / 2), min_length)
    lines = circles.Section(x, ground, base, np.full(x.shape, np.nan), np.zeros(x.shape), firm_depth)
    return Problem(lines, circles.Soil(*soil), Face(np.ones(len(x), int), crest + 2, shortest))


def simplified(section: wedge.Section) -> tuple[wedge.Section, np.ndarray]:
    """Profiles with only their main stations, and the number of the station at each one's crest."""
    x, ground, base = wedge.section_arrays(section)
    lines = np.array([ground, np.minimum(base, ground)])
    kept = main_stations(x, lines, ROUGHNESS * (lines[0] - lines[1]).max(axis=1), STATIONS)
    x, ground, base = (np.take_along_axis(line, kept, axis=1) for line in (x, *lines))
    thickness = ground - base
    thickest = np.arange(len(x)), thickness.argmax(axis=1)
    gradient = thickness[thickest] / np.maximum(x[thickest], circles.NEGLIGIBLE)
    crest = (thickness - _SHOULDER * gradient[:, None] * x).argmax(axis=1)
    return wedge.Section(x, ground, base), np.maximum(crest, 1)


def _cut_off(lines: np.ndarray, end: np.ndarray) -> np.ndarray:
    """x, ground and base, (3, n, k), with the stations beyond x = `end` moved back to there."""
    beyond, rows = lines[0] > end[:, None], np.arange(len(end))
    first = np.maximum(beyond.argmax(axis=1), 1)
    near, far = lines[:, rows, first - 1], lines[:, rows, first]
    at_end = near + (far - near) * (end - near[0]) / (far[0] - near[0])
    return np.where(beyond, at_end[:, :, None], lines)
