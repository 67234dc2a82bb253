"""Sliding on bedding in front of a vertical rear fissure, after Ren et al. (2026), PLoS One 21(2): e0342903.

Extended to an inclined face and a pseudo-static earthquake. The bedding passes through the toe at θ, the crest rises
at α, and the fissure stands x behind the crest edge. Per metre of slope, with X the run from the toe to the fissure:

    z = H + x·tan α − X·tan θ      hw = crack_fill·z      L = X/cos θ      V = γw·hw²/2
    T = G·(sin θ + kh·cos θ) + V·cos θ
    N = G·(cos θ − kh·sin θ) − V·sin θ − U
    R = c·L + max(N, 0)·tan φ      Fos = R/T      residual force = req_fos·T − R

Units: m, degrees, kN/m, kPa and kN/m³.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .arrays import Values, as_columns

Columns = Mapping[str, np.ndarray]

WATER_MODELS = ("blocked", "drained", "crack", "dry")
BLOCKED, DRAINED, CRACK, DRY = range(4)
WATER_WEIGHT = 10.0  # kN/m³, as in the paper
NEAREST, NEAREST_SHARE = 0.5, 0.25  # of the height, and of the way to the outcrop: see `nearest_fissure`

OK = 0
INTO_SLOPE = 1  # cannot slide: the bedding dips into the slope, and nothing pushes a block up it
NO_DAYLIGHT = 2  # cannot slide: the bedding is at least as steep as the face
BAD_INPUT = 3  # not computed: a value is missing or impossible
EMPTY_RANGE = 4  # not computed: crack_min exceeds crack_max
STEEP_CREST = 5  # not computed: the crest is at least as steep as the face
BEYOND_OUTCROP = 6  # not computed: the mapped fissure lies behind the line where the bedding meets the crest
NOT_COMPUTED = (BAD_INPUT, EMPTY_RANGE, STEEP_CREST, BEYOND_OUTCROP)

# Relative differences below this are rounding error: they are no drive, and do not move the fissure.
NOISE = 1e-12
# The narrowest block, over its height. At zero width the dry factor is 0/0, and this gives its limit.
SLIVER = 1e-9
# Heights, weights and strengths outside these are not physical; inside them no product can overflow or vanish.
SMALLEST, LARGEST = 1e-9, 1e12
# Rows per pass: enough to hide numpy's call overhead, few enough to stay in the processor's cache.
BATCH = 8192


@dataclass(frozen=True)
class FissureResult:
    """Numbers are NaN unless `status` is OK. With OK, a NaN factor means that nothing drives the block."""

    status: np.ndarray
    fos: np.ndarray  # the lowest over the range, static, with the row's water model
    fos_dry: np.ndarray  # the lowest without water
    fos_eq: np.ndarray  # the lowest without water, with kh
    fos_x: np.ndarray  # where `fos` is lowest
    x: np.ndarray  # where the residual force is largest; the next four are taken there
    force: np.ndarray
    fos_at_force: np.ndarray
    pressure: np.ndarray  # active rock pressure
    depth: np.ndarray  # of the fissure
    lift_off: np.ndarray  # no effective normal force is left at `fos_x`, at `x` or in the earthquake
    shortened: np.ndarray  # the bedding meets the crest before crack_min: the whole wedge is taken, with no fissure


@dataclass(frozen=True)
class BlockResult:
    """One block with a known fissure. NaN means what it does in FissureResult."""

    status: np.ndarray
    fos: np.ndarray
    force: np.ndarray
    pressure: np.ndarray
    depth: np.ndarray
    lift_off: np.ndarray


class _Slopes(NamedTuple):
    face_run: np.ndarray  # from the toe to the crest edge, horizontally
    edge_depth: np.ndarray  # of the bedding below the crest edge
    deepening: np.ndarray  # dz/dx = tan α − tan θ
    outcrop: np.ndarray  # the x at which the bedding meets the crest; infinite if it never does
    narrowest: np.ndarray  # the least x that leaves a block
    sin: np.ndarray  # of θ
    cos: np.ndarray
    unit_wt: np.ndarray
    cohesion: np.ndarray
    tan_friction: np.ndarray
    req_fos: np.ndarray
    thrust_rate: np.ndarray  # V/z²
    uplift_by_depth: np.ndarray  # U = X·(uplift_by_depth·z + uplift_by_run·X)
    uplift_by_run: np.ndarray

    def take(self, rows: np.ndarray) -> _Slopes:
        return _Slopes(*(column[rows] for column in self))


class _Forces(NamedTuple):
    depth: np.ndarray
    weight: np.ndarray
    driving: np.ndarray
    normal: np.ndarray  # effective; negative in lift-off
    resisting: np.ndarray

    @property
    def fos(self) -> np.ndarray:
        return np.where(self.driving > NOISE * self.weight, self.resisting / self.driving, np.nan)

    @property
    def lift_off(self) -> np.ndarray:
        return self.normal <= NOISE * self.weight


def analyse(
    *,
    height: Values,
    face_angle: Values,
    crest_ang: Values,
    bedding_dip: Values,
    unit_wt: Values,
    cohesion: Values,
    friction: Values,
    water: Values,
    crack_fill: Values,
    crack_x: Values,
    crack_min: Values,
    crack_max: Values,
    req_fos: Values,
    kh: Values,
    water_weight: Values = WATER_WEIGHT,
) -> FissureResult:
    """The lowest factors and the largest residual force for a fissure between `crack_min` and `crack_max`.

    `bedding_dip` is the apparent dip, positive out of the face, and `water` an index into WATER_MODELS. A `crack_x`
    that is not NaN fixes the fissure, and the range is then ignored. The extremes are exact, with or without lift-off.
    """
    return FissureResult(
        **_in_batches(
            _search,
            height=height,
            face_angle=face_angle,
            crest_ang=crest_ang,
            bedding_dip=bedding_dip,
            unit_wt=unit_wt,
            cohesion=cohesion,
            friction=friction,
            water=water,
            crack_fill=crack_fill,
            crack_x=crack_x,
            crack_min=crack_min,
            crack_max=crack_max,
            req_fos=req_fos,
            kh=kh,
            water_weight=water_weight,
        )
    )


def block(
    *,
    height: Values,
    face_angle: Values,
    crest_ang: Values,
    bedding_dip: Values,
    unit_wt: Values,
    cohesion: Values,
    friction: Values,
    water: Values,
    crack_fill: Values,
    crack_x: Values,
    kh: Values = 0.0,
    req_fos: Values = 1.0,
    water_weight: Values = WATER_WEIGHT,
) -> BlockResult:
    """The block in front of a fissure at `crack_x`, with water and the earthquake acting together."""
    return BlockResult(
        **_in_batches(
            _single,
            height=height,
            face_angle=face_angle,
            crest_ang=crest_ang,
            bedding_dip=bedding_dip,
            unit_wt=unit_wt,
            cohesion=cohesion,
            friction=friction,
            water=water,
            crack_fill=crack_fill,
            crack_x=crack_x,
            crack_min=crack_x,
            crack_max=crack_x,
            req_fos=req_fos,
            kh=kh,
            water_weight=water_weight,
        )
    )


def largest_deficit(**inputs: Values) -> np.ndarray:
    """The largest req_fos·T − c·L − N·tan φ over the fissure's range, with N signed: what anchors make good.

    It takes what `analyse` does, but water and the earthquake act together. NaN where no block can slide.
    """
    return _in_batches(_deficit, **{"water_weight": WATER_WEIGHT, **inputs})["deficit"]


def nearest_fissure(*, height: Values, face_angle: Values, crest_ang: Values, bedding_dip: Values) -> np.ndarray:
    """Where a search should start: min(H/2, max(√(X·(X + x₀)) − X, x₀/4)) behind the crest edge.

    That edge is X from the toe, and the bedding crops out x₀ behind it. The root is the worst position of a dry
    fissure, which H/2 alone passes over on steep beds. Nearer than x₀/4, water would push over any sliver.
    """
    with np.errstate(all="ignore"):
        tan = np.tan(np.radians(bedding_dip))
        run = height * np.tan(np.radians(90 - np.asarray(face_angle)))
        closing = tan - np.tan(np.radians(crest_ang))
        outcrop = np.where(closing > 0, np.maximum(height - run * tan, 0) / closing, np.inf)
        return np.fmin(NEAREST * height, np.fmax(np.sqrt(run * (run + outcrop)) - run, NEAREST_SHARE * outcrop))


def _in_batches(solve: Callable[[Columns], Columns], **inputs: Values) -> dict[str, np.ndarray]:
    """Run `solve` on the broadcast inputs, and blank the rows whose status is not OK."""
    columns = as_columns(*inputs.values())
    (count,) = columns[0].shape
    results: dict[str, np.ndarray] = {}
    with np.errstate(all="ignore"):  # those rows are computed with the rest
        for start in range(0, max(count, 1), BATCH):
            rows = slice(start, start + BATCH)
            for name, found in solve({name: column[rows] for name, column in zip(inputs, columns)}).items():
                if not start:
                    results[name] = np.empty(count, dtype=found.dtype)
                results[name][rows] = found
    blank = np.flatnonzero(results["status"] != OK)
    for name, column in results.items():
        if name != "status":
            column[blank] = False if column.dtype == bool else np.nan
    return results


def _single(given: Columns) -> Columns:
    slopes = _section(given)
    status, x, _ = _fissure_range(given, slopes)
    forces = _forces(slopes, x, given["kh"])
    status = _unless_undriven(status, slopes, forces.fos)
    return {"status": status, "fos": forces.fos, "lift_off": forces.lift_off, **_support(slopes, forces)}


def _search(given: Columns) -> Columns:
    slopes = _section(given)
    status, nearest, farthest = _fissure_range(given, slopes)
    fos_x, force_x = _critical_positions(slopes, nearest, farthest)
    rows = np.flatnonzero(slopes.uplift_by_run < 0)
    if rows.size:  # blocked, with the bedding into the slope: the uplift may be the drained one
        some, ends = slopes.take(rows), (nearest[rows], farthest[rows])
        drained = some._replace(uplift_by_depth=some.uplift_by_depth / 2, uplift_by_run=np.zeros(rows.size))
        other_fos_x, other_force_x = _critical_positions(drained, *ends)
        fos_x[rows] = _lowest_factor(some, *ends, [fos_x[rows], other_fos_x])
        force_x[rows] = _largest_force(some, *ends, [force_x[rows], other_force_x])
    weakest, heaviest = _forces(slopes, fos_x), _forces(slopes, force_x)

    # Without water only c·L/G varies. It is least at the geometric mean of the runs to the crest edge and the outcrop.
    best_run = np.sqrt(slopes.face_run * (slopes.face_run + slopes.outcrop))
    dry_x = np.where(slopes.deepening < 0, _within(best_run - slopes.face_run, nearest, farthest), farthest)
    none = np.zeros_like(dry_x)
    dry = slopes._replace(thrust_rate=none, uplift_by_depth=none, uplift_by_run=none)
    shaken = _forces(dry, dry_x, given["kh"])
    return {
        "status": _unless_undriven(status, slopes, np.fmin(weakest.fos, shaken.fos)),
        "fos": weakest.fos,
        "fos_dry": _forces(dry, dry_x).fos,
        "fos_eq": shaken.fos,
        "fos_x": np.where(np.isnan(weakest.fos), np.nan, fos_x),
        "x": force_x,
        "fos_at_force": heaviest.fos,
        **_support(slopes, heaviest),
        "lift_off": weakest.lift_off | heaviest.lift_off | shaken.lift_off,
        "shortened": np.isnan(given["crack_x"]) & (slopes.outcrop < given["crack_min"]),
    }


def _deficit(given: Columns) -> Columns:
    """With either of the two uplifts that a blocked toe can have, the deficit is a quadratic in x."""
    slopes, kh = _section(given), given["kh"]
    status, nearest, farthest = _fissure_range(given, slopes)
    drained = slopes._replace(uplift_by_depth=slopes.uplift_by_depth / 2, uplift_by_run=np.zeros(len(kh)))
    shaking = kh * _weight_quadratic(slopes) * (slopes.req_fos * slopes.cos + slopes.sin * slopes.tan_friction)
    vertices = [
        _vertex(slopes.req_fos * driving - bond - normal * slopes.tan_friction + shaking)
        for driving, normal, bond in map(_quadratics, (slopes, drained))
    ]

    def deficit(x: np.ndarray) -> np.ndarray:
        forces = _forces(slopes, x, kh)
        return _residual_force(slopes, forces) - np.minimum(forces.normal, 0) * slopes.tan_friction

    return {"status": status, "deficit": deficit(_least(lambda x: -deficit(x), nearest, farthest, vertices))}


def _unless_undriven(status: np.ndarray, slopes: _Slopes, lowest: np.ndarray) -> np.ndarray:
    return np.where((status == OK) & (slopes.sin < 0) & np.isnan(lowest), np.int8(INTO_SLOPE), status)


def _section(given: Columns) -> _Slopes:
    """Geometry and water. U is γw·L·(2·hw + X·tan θ)/2 if the toe is blocked, γw·L·hw/2 if drained, else 0.

    Where the toe is above the water in the fissure, blocking it changes nothing: U is never less than if drained.
    """
    tan = np.tan(np.radians(given["bedding_dip"]))
    cos = 1 / np.sqrt(1 + tan**2)
    face_run = given["height"] * np.tan(np.radians(90 - given["face_angle"]))
    edge_depth = np.maximum(given["height"] - face_run * tan, 0)
    deepening = np.tan(np.radians(given["crest_ang"])) - tan
    water, water_weight, fill = given["water"], given["water_weight"], given["crack_fill"]
    return _Slopes(
        face_run=face_run,
        edge_depth=edge_depth,
        deepening=deepening,
        outcrop=np.where(deepening < 0, edge_depth / -deepening, np.inf),
        narrowest=np.maximum(SLIVER * given["height"] - face_run, 0),
        sin=tan * cos,
        cos=cos,
        unit_wt=given["unit_wt"],
        cohesion=given["cohesion"],
        tan_friction=np.tan(np.radians(given["friction"])),
        req_fos=given["req_fos"],
        thrust_rate=(water != DRY) * water_weight * fill**2 / 2,
        uplift_by_depth=((water == BLOCKED) + (water == DRAINED) / 2) * water_weight * fill / cos,
        uplift_by_run=(water == BLOCKED) * water_weight * tan / (2 * cos),
    )


def _fissure_range(given: Columns, slopes: _Slopes) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The status, and the least and greatest x. The range ends where the bedding meets the crest."""
    searched = np.isnan(given["crack_x"])
    nearest = np.where(searched, given["crack_min"], given["crack_x"])
    farthest = np.where(searched, given["crack_max"], given["crack_x"])

    valid = np.isin(given["water"], range(len(WATER_MODELS)))
    valid &= (given["crack_fill"] >= 0) & (given["crack_fill"] <= 1)
    valid &= (given["face_angle"] >= SMALLEST) & (given["face_angle"] <= 90)
    valid &= (np.abs(given["crest_ang"]) < 90) & (np.abs(given["bedding_dip"]) <= 90)
    valid &= (given["friction"] >= 0) & (given["friction"] < 90)
    for name in ("height", "unit_wt", "req_fos", "water_weight"):
        valid &= (given[name] >= SMALLEST) & (given[name] <= LARGEST)
    for column in (given["cohesion"], given["kh"], nearest, farthest):
        valid &= (column >= 0) & (column <= LARGEST)

    reasons = {  # the first that holds is reported
        BAD_INPUT: ~valid,
        EMPTY_RANGE: nearest > farthest,
        STEEP_CREST: given["crest_ang"] >= given["face_angle"],
        NO_DAYLIGHT: (given["bedding_dip"] >= given["face_angle"]) | (slopes.edge_depth <= NOISE * given["height"]),
        BEYOND_OUTCROP: given["crack_x"] > slopes.outcrop + SLIVER * given["height"],
    }
    return (
        np.select(list(reasons.values()), list(reasons), OK).astype(np.int8),
        _within(nearest, slopes.narrowest, slopes.outcrop),
        _within(farthest, slopes.narrowest, slopes.outcrop),
    )


def _forces(slopes: _Slopes, x: np.ndarray, kh: Values = 0.0) -> _Forces:
    run = slopes.face_run + x
    depth = np.maximum(slopes.edge_depth + slopes.deepening * x, 0)
    weight = slopes.unit_wt / 2 * (run * slopes.edge_depth + x * depth)
    push = slopes.thrust_rate * depth**2 + kh * weight
    pore = slopes.uplift_by_depth * depth
    uplift = run * np.maximum(pore + slopes.uplift_by_run * run, pore / 2)
    normal = weight * slopes.cos - push * slopes.sin - uplift
    resisting = slopes.cohesion * run / slopes.cos + np.maximum(normal, 0) * slopes.tan_friction
    return _Forces(depth, weight, weight * slopes.sin + push * slopes.cos, normal, resisting)


def _residual_force(slopes: _Slopes, forces: _Forces) -> np.ndarray:
    return slopes.req_fos * forces.driving - forces.resisting


def _support(slopes: _Slopes, forces: _Forces) -> Columns:
    """What a retaining structure must carry. The active rock pressure is (T − R)/(cos θ + sin θ·tan φ)."""
    pressure = (forces.driving - forces.resisting) / (slopes.cos + slopes.sin * slopes.tan_friction)
    return {"force": _residual_force(slopes, forces), "pressure": pressure, "depth": forces.depth}


def _critical_positions(slopes: _Slopes, nearest: np.ndarray, farthest: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The x of the lowest static factor, and that of the largest residual force.

    T, N and c·L are quadratics in x, and R is c·L + N·tan φ in contact and c·L in lift-off. So an extreme lies at an
    end of the range, at a stationary point of one of the two branches, or where N = 0: all are roots of quadratics.
    """
    driving, normal, bond = _quadratics(slopes)
    resisting = bond + normal * slopes.tan_friction
    fos_x = _lowest_factor(slopes, nearest, farthest, _stationary(resisting, driving))
    force_x = _largest_force(slopes, nearest, farthest, [_vertex(slopes.req_fos * driving - resisting)])

    trials = np.array([nearest, farthest, _within(_vertex(normal), nearest, farthest)])
    rows = np.flatnonzero((normal[0] + trials * (normal[1] + trials * normal[2]) < 0).any(axis=0))
    if rows.size:
        slopes, nearest, farthest = slopes.take(rows), nearest[rows], farthest[rows]
        driving, normal, bond = (quadratic.take(rows, axis=1) for quadratic in (driving, normal, bond))
        parting, lifted = _roots(*normal), (*_stationary(bond, driving), _vertex(driving))
        fos_x[rows] = _lowest_factor(slopes, nearest, farthest, [fos_x[rows], *parting, *lifted])
        vertex = _vertex(slopes.req_fos * driving - bond)
        force_x[rows] = _largest_force(slopes, nearest, farthest, [force_x[rows], *parting, vertex])
    return fos_x, force_x


def _quadratics(slopes: _Slopes) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """T, N and c·L without the earthquake, each as its coefficients of 1, x and x²."""
    run, depth, deepening = slopes.face_run, slopes.edge_depth, slopes.deepening
    weight = _weight_quadratic(slopes)
    thrust = slopes.thrust_rate * np.array([depth**2, 2 * depth * deepening, deepening**2])
    pore = slopes.uplift_by_depth * depth + slopes.uplift_by_run * run
    pore_rise = slopes.uplift_by_depth * deepening + slopes.uplift_by_run
    uplift = np.array([run * pore, pore + run * pore_rise, pore_rise])
    bond = slopes.cohesion / slopes.cos * np.array([run, np.ones_like(run), np.zeros_like(run)])
    return weight * slopes.sin + thrust * slopes.cos, weight * slopes.cos - thrust * slopes.sin - uplift, bond


def _weight_quadratic(slopes: _Slopes) -> np.ndarray:
    return slopes.unit_wt * np.array([slopes.face_run * slopes.edge_depth / 2, slopes.edge_depth, slopes.deepening / 2])


def _lowest_factor(
    slopes: _Slopes, nearest: np.ndarray, farthest: np.ndarray, inner: Sequence[np.ndarray]
) -> np.ndarray:
    return _least(lambda x: _forces(slopes, x).fos, nearest, farthest, inner)


def _largest_force(
    slopes: _Slopes, nearest: np.ndarray, farthest: np.ndarray, inner: Sequence[np.ndarray]
) -> np.ndarray:
    return _least(lambda x: -_residual_force(slopes, _forces(slopes, x)), nearest, farthest, inner)


def _least(
    score: Callable[[np.ndarray], np.ndarray], nearest: np.ndarray, farthest: np.ndarray, inner: Sequence[np.ndarray]
) -> np.ndarray:
    """The x with the least score among the ends and the `inner` trials. A tie keeps the earlier; NaN never wins."""
    best_x, best = nearest, score(nearest)
    for trial in (*inner, farthest):
        x = _within(trial, nearest, farthest)
        value = score(x)
        better = (value < best - NOISE * np.abs(best)) | np.isnan(best)
        best_x, best = np.where(better, x, best_x), np.where(better, value, best)
    return best_x


def _within(x: np.ndarray, nearest: np.ndarray, farthest: np.ndarray) -> np.ndarray:
    """Clip to the range. A root that does not exist (NaN) becomes `nearest`."""
    return np.fmin(np.fmax(x, nearest), farthest)


def _vertex(quadratic: np.ndarray) -> np.ndarray:
    return -quadratic[1] / (2 * quadratic[2])


def _stationary(top: np.ndarray, bottom: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the ratio of two quadratics is stationary. The cubic terms of top′·bottom − top·bottom′ cancel."""
    return _roots(
        top[1] * bottom[0] - top[0] * bottom[1],
        2 * (top[2] * bottom[0] - top[0] * bottom[2]),
        top[2] * bottom[1] - top[1] * bottom[2],
    )


def _roots(constant: np.ndarray, linear: np.ndarray, square: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The real roots, in the form that stays accurate as `square` goes to zero."""
    pivot = -(linear + np.copysign(np.sqrt(linear**2 - 4 * square * constant), linear)) / 2
    return constant / pivot, pivot / square
