"""The calculation sheet of a slide through a rock mass."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...i18n import tr
from ...kernels import hoekbrown as kernel
from ...kernels.hoekbrown_envelope import envelope
from ..engine.case import Case
from .samples import Values
from .working.bishop import draw_arc
from .working.drawing import slope_drawing
from .working.terms import Working

_TRACED = 200  # points along the arc
_HALVINGS = 80  # of the logarithm of a stress
_STRESSES = (1e-14, 1e14)  # between which any root lies, in any of the units used here


def rock_mass_working(case: Case, row: int, arguments: Values, surface: kernel.Surface) -> Working:
    """`arguments` are the kernel's for the row in one scenario, and `surface` is its critical circle."""
    working = Working.of(case, row, ucs="ucs", GSI="gsi", mi="mi", D="disturb", kh="kh")
    shape = [arguments[name] for name in ("height", "face_angle", "crest_ang")]
    strengths = [arguments[name] for name in ("unit_wt", "ucs", "gsi", "mi", "disturb", "kh")]
    with np.errstate(all="ignore"):
        slope, _ = kernel.make_slopes(*shape, *strengths, ru=arguments.get("ru", 0.0))
        body = kernel.sliding_body(slope, surface.reach, surface.bulge)
        strength = _strengths(slope, body)
    height, unit_wt, shaken = shape[0][0], strengths[0][0], bool(slope.kh[0])
    # Two Gauss points make a slice. Under a vertical face half of them have no length.
    length = _by_slice(body.length)
    kept = length > 1e-9 * length.sum()

    working.drawing = slope_drawing(case, row)
    x, z = (own[0] for own in kernel.trace(surface, shape[0], shape[1], shape[2], _TRACED))
    cuts = np.interp(np.cumsum(length[kept])[:-1], np.linspace(0, length.sum(), _TRACED), x)
    draw_arc(working.drawing, (x, z), working.drawing.lines[0][1:], cuts, shaken)
    if not np.isfinite(strength).all():
        return working

    working.let("mb", tr("Hoek–Brown mb"), "mi·exp((GSI − 100)/(28 − 14·D))")
    working.let("a", tr("Hoek–Brown a"), "1/2 + (exp(−GSI/15) − exp(−20/3))/6")
    working.let("σci", tr("Intact rock strength"), "1000·ucs", "kPa")
    working.let("σt", tr("Tensile strength"), "σci·exp((GSI − 100)/(9 − 3·D))/mb", "kPa")
    radius = length.sum() / (body.alpha_b - body.alpha_a)[0]
    working.take("r", tr("Radius"), radius * height, "m")
    load = body.depth * body.cos * body.length

    def mean(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
        return _by_slice(values * weights)[kept] / np.maximum(_by_slice(weights)[kept], 1e-300)

    working.take("θ", tr("Base angle"), np.degrees(np.arcsin(mean(body.sin, load))), "°", range(1, kept.sum() + 1))
    working.take("l", tr("Base length"), length[kept] * height, "m")
    working.take("W", tr("Weight"), _by_slice(load)[kept] * unit_wt * height**2, "kN/m")
    if shaken:
        working.take(
            "e", tr("Centroid, below the centre"), mean(radius * body.cos - body.depth / 2, load) * height, "m"
        )
    _slice_strengths(working, mean(strength, body.length) * unit_wt * height)
    working.let("t", tr("Driving"), "W·sin(θ)" + " + kh·W·e/r" * shaken, "kN/m")
    working.let("T", tr("Driving force"), "Σ(t)", "kN/m")
    working.let("R", tr("Resisting force"), "Σ(τ·l)", "kN/m")
    text = tr(
        "Slices are numbered from the toe. Their effective stresses are iterated until the body is in equilibrium: "
        "{share:.0%} by Bishop's method, and the rest by the stress function."
    )
    working.remarks.append(text.format(share=slope.bishop_share[0]))
    return working.conclude()


def _by_slice(values: np.ndarray) -> np.ndarray:
    return values.reshape(-1, 2).sum(axis=1)


def _slice_strengths(working: Working, strength: np.ndarray) -> None:
    """Balmer's relations, from the minor principal stress at which the rock has each slice's mean strength."""
    terms = {"Δσ": "σci·(mb·σe/σci)^a", "k": "a·Δσ/σe", "τ": "Δσ·√(1 + k)/(2 + k)"}

    def excess(confinement: np.ndarray) -> np.ndarray:
        trial = Working(values={**working.values, "σe": confinement})
        return [trial.let(symbol, "", formula) for symbol, formula in terms.items()][-1] - strength

    working.take("σe", "σ3 + σt", _root(excess, strength.shape), "kPa")
    working.let("Δσ", "σ1 − σ3", terms["Δσ"], "kPa")
    working.let("k", "", terms["k"])
    working.let("σn", tr("Normal stress"), "σe − σt + Δσ/(2 + k)", "kPa")
    working.let("τ", tr("Shear strength"), terms["τ"], "kPa")


def _strengths(slope: kernel.Slope, body: kernel.Body) -> np.ndarray:
    """At the Gauss points, over γ·H, blended as the factors are. NaN where the body is pulled off the face."""
    share, strength = slope.bishop_share[0], np.zeros(body.t.shape)
    if share < 1:
        strength += (1 - share) * _by_stress_function(slope, body)
    if share > 0:
        fos, tan = kernel.bishop(slope, body), body.sin / body.cos
        target = body.depth - body.pore_pressure + slope.tensile
        found = _root(lambda own: own + envelope(own, slope.scale, slope.a)[0] * tan / fos - target, tan.shape)
        strength += share * np.where(fos > 0, envelope(found, slope.scale, slope.a)[0], np.nan)
    return strength


def _by_stress_function(slope: kernel.Slope, body: kernel.Body) -> np.ndarray:
    """Under the normal stresses of `kernel.stress_function`, from its four unknowns."""
    delta = kernel.stress_function(slope, body).delta
    unaided = body.depth * body.cos * (body.cos - slope.kh * body.sin)
    strength, tan_phi = envelope(np.maximum(unaided, 0) + slope.tensile, slope.scale, slope.a)
    mobilised = body.driving / (strength * body.length).sum()
    wave = np.sin(2 * np.pi * body.t) / np.maximum(1 + mobilised * tan_phi * body.sin / body.cos, kernel.LEAST_M_ALPHA)
    confinement = unaided + delta[0] + delta[1] * body.t + delta[2] * np.sin(np.pi * body.t) + delta[3] * wave
    confinement += slope.tensile
    return np.where(confinement <= 0, 0, envelope(np.abs(confinement), slope.scale, slope.a)[0])


def _root(excess: Callable[[np.ndarray], np.ndarray], shape: tuple[int, ...]) -> np.ndarray:
    low, high = (np.full(shape, stress) for stress in _STRESSES)
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        over = excess(middle) > 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return high
