"""3D rotational failure of a clay slope, after Shi, Luo and Wang (2025), "Three-dimensional seismic stability analysis
of slopes with linearly increasing undrained shear strength".

An upper bound for a plane face between a level crest and level ground, with φ = 0 and, z below the crest,

    cu(z) = cu + cu_grad·z        Fos = the least, over all mechanisms, of dissipation/(work of weight and of kh)

The slide is at most `slide_wid` wide and stays above a firm stratum `firm_depth` below the toe. `undrained_torus` has
the mechanism and `undrained_search` finds the critical one. Units: m, degrees, kPa, kPa/m and kN/m³.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from . import undrained_search
from . import undrained_torus as torus
from .arrays import Values, as_columns
from .undrained_torus import Slope

MODES = ("toe", "face", "below-toe")
TOE, FACE, BELOW_TOE = range(3)
NO_MODE = -1

# Any slope can fail in this way, so every status but OK means "not computed".
OK = 0
BAD_INPUT = 1  # a value is missing or impossible
OUT_OF_RANGE = 2  # flatter than FLATTEST, narrower than NARROWEST, or shaken harder than STRONGEST_KH
NOT_CONVERGED = 3
NOT_COMPUTED = (BAD_INPUT, OUT_OF_RANGE, NOT_CONVERGED)

# The search is checked as far as these: degrees, B/H and g.
FLATTEST, NARROWEST, STRONGEST_KH = 1.0, 0.01, 1.0
# A firm stratum more heights than this below the toe is taken to lie here. A slide that reaches it is `at_bound`.
DEEPEST = 1000.0
# Heights, weights and strengths outside these are not physical; inside them no product can overflow or vanish.
SMALLEST, LARGEST = 1e-9, 1e12
# A surface this near the firm stratum, as a share of its own bulge, is bounded by it.
TOUCHING = 0.01
# The tube of a plane-strain surface, in case it is evaluated with a width: typical of wide slides.
USUAL_TUBE = 2.0
# Rows per pass: enough to hide numpy's call overhead, few enough to keep memory small.
SEARCH_BATCH, EVALUATE_BATCH = 64, 4096
REPORT_RULE = torus.quadrature(20)


@dataclass(frozen=True)
class Surface:
    """A mechanism without dimensions. Lengths are in slope heights."""

    drop: np.ndarray  # from the crest down to the exit: below 1 in a face failure, else 1
    apron: np.ndarray  # from the toe out to the exit: above 0 in a below-toe failure, else 0
    setback: np.ndarray  # from the crest edge back to the entry
    bulge: np.ndarray  # the arc's rise over half its chord
    tube: np.ndarray  # the torus's tube radius over the slide's greatest thickness
    deepest: np.ndarray  # the firm stratum or the width stops the arc from bulging further
    widest: np.ndarray  # the torus fills the width, with no insert

    def take(self, rows: np.ndarray | slice) -> Surface:
        """Selected or repeated rows, such as one per sample."""
        return Surface(*(getattr(self, field.name)[rows] for field in fields(self)))


@dataclass(frozen=True)
class UndrainedResult:
    """Unless `status` is OK, numbers are NaN, flags are false and `mode` is NO_MODE."""

    status: np.ndarray
    fos: np.ndarray
    mode: np.ndarray  # index into MODES
    stability_number: np.ndarray  # Fos·γ/cu_grad, or Fos·γH/cu where the strength is uniform
    surface: Surface
    on_firm: np.ndarray  # the firm stratum bounds the surface
    at_bound: np.ndarray  # the surface is on a limit of the search, and a lower factor may lie beyond
    vanishing: np.ndarray  # cu = 0: the slide shrinks into the crest edge, and the width adds nothing to the factor


def search(
    *,
    height: Values,
    face_angle: Values,
    unit_wt: Values,
    cu: Values,
    cu_grad: Values,
    slide_wid: Values,
    firm_depth: Values,
    kh: Values,
) -> UndrainedResult:
    """The lowest factor over toe, face and below-toe failure. A `slide_wid` of NaN means plane strain."""
    inputs = as_columns(height, face_angle, unit_wt, cu, cu_grad, slide_wid, firm_depth, kh)
    with np.errstate(all="ignore"):
        status, slope, strength_ratio = _without_dimensions(*inputs)
        shape, flags = np.full((6, status.size), np.nan), np.zeros((5, status.size), bool)
        valid = np.flatnonzero(status == OK)
        for first in range(0, valid.size, SEARCH_BATCH):
            rows = valid[first : first + SEARCH_BATCH]
            shape[:, rows], flags[:, rows] = _search(slope.take(rows))
        status[(status == OK) & np.isnan(shape[0])] = NOT_CONVERGED
        shape[:, status != OK], flags[:, status != OK] = np.nan, False
        stability, drop, apron, setback, bulge, tube = shape
        deepest, widest, on_firm, at_bound, vanishing = flags
        return UndrainedResult(
            status=status,
            fos=stability * strength_ratio,
            mode=np.select([status != OK, drop < 1, apron > 0], [NO_MODE, FACE, BELOW_TOE], TOE),
            stability_number=stability / np.where(slope.gradient > 0, slope.gradient, 1.0),
            surface=Surface(drop, apron, setback, bulge, tube, deepest, widest),
            on_firm=on_firm,
            at_bound=at_bound,
            vanishing=vanishing,
        )


def evaluate(
    surface: Surface,
    *,
    height: Values,
    face_angle: Values,
    unit_wt: Values,
    cu: Values,
    cu_grad: Values,
    slide_wid: Values,
    firm_depth: Values,
    kh: Values,
) -> np.ndarray:
    """The factor of a known mechanism: that of `search` for the same inputs, and an upper bound on it for others.

    The surface scales with the height and keeps its place relative to the toe and the crest edge. It is cut back where
    the width or the firm stratum leaves it too little room, and follows a limit that it rested on if that lowers the
    factor. NaN where the inputs are not valid or the loads do no work on the mechanism.
    """
    inputs = (height, face_angle, unit_wt, cu, cu_grad, slide_wid, firm_depth, kh)
    columns = as_columns(*inputs, *(getattr(surface, field.name) for field in fields(surface)))
    fos = np.empty(columns[0].size)
    with np.errstate(all="ignore"):
        for first in range(0, fos.size, EVALUATE_BATCH):
            rows = slice(first, first + EVALUATE_BATCH)
            batch = [column[rows] for column in columns]
            status, slope, strength_ratio = _without_dimensions(*batch[: len(inputs)])
            stability = _lowest_fit(slope, Surface(*batch[len(inputs) :]))
            fos[rows] = np.where(status == OK, stability * strength_ratio, np.nan)
    return fos


def end_moments(
    surface: Surface,
    *,
    height: Values,
    face_angle: Values,
    unit_wt: Values,
    cu: Values,
    cu_grad: Values,
    slide_wid: Values,
    firm_depth: Values,
    kh: Values,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of critical surfaces of limited width: the insert's width in m, and what the torus resists and drives in kN·m."""
    inputs = as_columns(height, face_angle, unit_wt, cu, cu_grad, slide_wid, firm_depth, kh)
    with np.errstate(all="ignore"):
        _, slope, strength_ratio = _without_dimensions(*inputs)
        chord = torus.chord_of(slope, surface.drop, surface.apron, surface.setback)
        circle, rows = torus.circle_of(slope, chord, surface.bulge), np.arange(len(strength_ratio))
        width, dissipation, work = torus.ends(slope, chord, circle, surface.tube, rows, REPORT_RULE)
    moment = inputs[2] * inputs[0] ** 4
    return width * inputs[0], dissipation * strength_ratio * moment, work * moment


def trace(
    surface: Surface | UndrainedResult, height: Values, face_angle: Values, points: int = 25
) -> tuple[np.ndarray, np.ndarray]:
    """x and z of the slip surface in the plane of symmetry, shaped (n, points), from its exit up to its entry.

    x runs from the toe into the slope and z up from the toe, in m. Rows without a surface are NaN.
    """
    if isinstance(surface, UndrainedResult):
        surface = surface.surface
    columns = as_columns(height, face_angle, surface.drop, surface.apron, surface.setback, surface.bulge)
    height, face_angle, drop, apron, setback, bulge = (column[:, None] for column in columns)
    with np.errstate(all="ignore"):
        cot = np.tan(np.radians(90 - face_angle))
        run = apron + drop * cot + setback
        half_angle = 2 * np.arctan(bulge)
        turned = half_angle * np.linspace(0, 1, points)
        # The chord from the exit to each point is the whole chord, shortened and turned down.
        share, down = np.sin(turned) / np.sin(half_angle), half_angle - turned
        x = height * ((1 - drop) * cot - apron + share * (run * np.cos(down) + drop * np.sin(down)))
        z = height * (1 - drop + share * (drop * np.cos(down) - run * np.sin(down)))
    drawn = np.isfinite(x) & np.isfinite(z)
    return np.where(drawn, x, np.nan), np.where(drawn, z, np.nan)


def _without_dimensions(*inputs: np.ndarray) -> tuple[np.ndarray, Slope, np.ndarray]:
    """The status, the slope, and the strength at the level of the toe over γH."""
    height, face_angle, unit_wt, cu, cu_grad, slide_wid, firm_depth, kh = inputs

    def physical(value: np.ndarray) -> np.ndarray:
        return (value >= SMALLEST) & (value <= LARGEST)

    valid = physical(height) & physical(unit_wt) & (face_angle >= 0) & (face_angle <= 90) & (kh >= 0)
    valid &= (cu >= 0) & (cu <= LARGEST) & (cu_grad >= 0) & (cu_grad <= LARGEST) & (firm_depth >= 0) & ~(slide_wid <= 0)
    width = np.fmin(slide_wid / height, torus.PLANE_STRAIN)
    in_range = (face_angle >= FLATTEST) & (width >= NARROWEST * (1 - torus.ROUNDING)) & (kh <= STRONGEST_KH)
    strength = cu + cu_grad * height
    gradient = cu_grad * height / strength
    slope = Slope(
        sin=np.sin(np.radians(face_angle)),
        cos=np.cos(np.radians(face_angle)),
        gradient=np.where(gradient > SMALLEST**2, gradient, 0.0),
        width=width,
        firm=1 + np.minimum(firm_depth / height, DEEPEST),
        kh=kh,
    )
    return np.select([~valid, ~in_range], [BAD_INPUT, OUT_OF_RANGE], OK), slope, strength / (unit_wt * height)


def _search(slope: Slope) -> tuple[np.ndarray, np.ndarray]:
    """The stability and the five numbers of the surface, then its two flags and the three of the result."""
    (chord, limits, bulge, circle, tube), converged, deepest, widest, at_bound = undrained_search.critical(slope)
    plane = slope.width >= torus.PLANE_STRAIN
    on_firm = bulge >= limits.firm * (1 - TOUCHING)
    # With cu = 0 all copies of a face slide are alike in plane strain. Report the largest that fits.
    self_similar = (slope.gradient == 1) & (chord.drop < 1)
    depth = np.where(circle.x > -chord.face_run, circle.radius - circle.z, chord.drop)
    drop = np.where(self_similar & plane, np.minimum(chord.drop * slope.firm / depth, 1.0), chord.drop)
    surface = Surface(
        drop=drop,
        apron=chord.apron,
        setback=chord.setback * (drop / chord.drop),
        bulge=bulge,
        tube=np.where(plane, USUAL_TUBE, tube),
        deepest=deepest,
        widest=widest & ~plane,
    )
    stability = np.where(converged, _lowest_fit(slope, surface), np.nan)
    bottomless = on_firm & (slope.firm >= 1 + DEEPEST)
    at_bound = np.where(self_similar, ~plane, at_bound) | bottomless
    return (
        np.array([stability, drop, surface.apron, surface.setback, bulge, surface.tube]),
        np.array([deepest, surface.widest, on_firm & ~bottomless, at_bound, self_similar & ~plane]),
    )


def _lowest_fit(slope: Slope, surface: Surface) -> np.ndarray:
    """The lower of the surface as it is and the surface that follows its limits; failing both, it exits at the toe."""
    drop, apron, setback, bulge, tube = surface.drop, surface.apron, surface.setback, surface.bulge, surface.tube
    stability = _fit(slope, drop, apron, setback, bulge, tube)
    deepest, widest = surface.deepest > 0, surface.widest > 0
    rows = np.flatnonzero(deepest | widest)
    if rows.size:
        following = (drop, apron, setback, np.where(deepest, np.inf, bulge), np.where(widest, np.inf, tube))
        stability[rows] = np.fmin(stability[rows], _fit(slope.take(rows), *(column[rows] for column in following)))
    rows = np.flatnonzero(np.isnan(stability) & (apron > 0))
    if rows.size:
        at_toe = (drop, np.zeros_like(apron), setback, bulge, tube)
        stability[rows] = _fit(slope.take(rows), *(column[rows] for column in at_toe))
    return stability


def _fit(
    slope: Slope, drop: np.ndarray, apron: np.ndarray, setback: np.ndarray, bulge: np.ndarray, tube: np.ndarray
) -> np.ndarray:
    """Fos·γH/c of the nearest admissible mechanism with the same exit."""
    chord = torus.chord_of(slope, drop, apron, np.minimum(setback, torus.longest_setback(slope, drop, apron)))
    limits = torus.bulge_limits(slope, chord)
    sound = (drop > 0) & (setback >= 0) & (bulge > 0) & np.where(apron == 0, drop <= 1, (apron > 0) & (drop == 1))
    bulge = np.minimum(np.maximum(bulge, limits.toe), limits.greatest)
    circle = torus.circle_of(slope, chord, np.where(sound & (bulge >= limits.toe), bulge, np.nan))
    tube = np.minimum(np.maximum(tube, 0.5), torus.widest_tube(slope, circle))
    return torus.stability(slope, chord, circle, tube, REPORT_RULE)
