"""The calculation sheet of a slide on bedding."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...i18n import tr
from ...kernels import fissure as kernel
from ...terrain.geometry.frames import turn
from ..engine.case import Case
from .samples import Values
from .working.drawing import bedding_net, slope_drawing
from .working.slab import draw_slab, slab_balance, slab_geometry
from .working.terms import Working, nearest

_UPLIFT = {kernel.BLOCKED: "γw·L·max(2·hw + (Xc + x)·tan(θ), hw)/2", kernel.DRAINED: "γw·L·hw/2"}


def fissure_working(case: Case, row: int, mode: str, sections: Sequence[Values]) -> Working:
    """`sections` are the kernel's arguments for the row: square to the face, then along the dip if that is tried."""
    tried = (_in_section(case, row, mode, section, bool(place)) for place, section in enumerate(sections))
    return nearest(case.results[mode][row], tried)


def _in_section(case: Case, row: int, mode: str, section: Values, along_dip: bool) -> Working:
    working = Working.of(
        case, row, H="height", β="face_angle", α="crest_ang", Az="face_az", δ="dip", ψ="dip_dir", γ="unit_wt",
        c="cohesion", φ="friction", f="crack_fill", γw="water_wt", kh="kh",
    )  # fmt: skip
    water = int(section["water"][0]) if mode == "fos_fiss" else kernel.DRY
    turned = float(turn(np.array(working["Az"]), np.array(working["ψ"]))) if along_dip else 0.0
    if along_dip:
        working.title = tr("section along the dip")
        working.take("ω", tr("Angle from the face's azimuth"), abs(turned), "°")
    working.let("θ", tr("Dip in the section"), "δ" if along_dip else "atan(tan(δ)·cos(ψ − Az))", "°")
    behind = kernel.analyse(**section).fos_x[0] if mode == "fos_fiss" else _worst_dry_fissure(section)
    slab_geometry(working, behind, along_dip)
    if water != kernel.DRY:
        working.let("hw", tr("Water in the fissure"), "f·z", "m")
        working.let("V", tr("Thrust of that water"), "γw·hw²/2", "kN/m")
    if water in _UPLIFT:
        working.let("U", tr("Uplift on the base"), _UPLIFT[water], "kN/m")
    shaken = mode == "fos_fi_eq"
    slab_balance(working, shaken)
    if np.isnan(case.values["crack_x"][row]):
        working.remarks.append(tr("The fissure is where it gives the lowest factor, of all the places searched."))
    sign = np.sign(np.sin(np.radians(working["ψ"] - working["Az"])))
    draw_slab(working, slope_drawing(case, row), shaken, sign * abs(turned))
    working.net = bedding_net(case, row)
    return working


def _worst_dry_fissure(section: Values) -> float:
    """At the geometric mean of the runs to the crest edge and to the outcrop, as far as the range allows."""
    height, mapped = section["height"][0], section["crack_x"][0]
    run = height * np.tan(np.radians(90 - section["face_angle"][0]))
    tan_dip, tan_crest = (np.tan(np.radians(section[name][0])) for name in ("bedding_dip", "crest_ang"))
    outcrop = max(height - run * tan_dip, 0) / (tan_dip - tan_crest) if tan_dip > tan_crest else np.inf
    best = np.sqrt(run * (run + outcrop)) - run if tan_dip > tan_crest else np.inf
    behind = np.clip(best, section["crack_min"][0], section["crack_max"][0]) if np.isnan(mapped) else mapped
    return float(np.clip(behind, max(kernel.SLIVER * height - run, 0), outcrop))
