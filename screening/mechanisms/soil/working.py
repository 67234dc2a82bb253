"""The calculation sheet of a soil slope: its critical circle, or its shallow slip."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels import soil as kernel
from ...catalogue.inputs import HEIGHT, KH
from ...engine.case import Case
from ...engine.parallel import rows_of
from ..working.bishop import work_circle
from ..working.drawing import FAR, GROUND, SLIP, WATER, Drawing, slope_drawing, toe_of
from ..working.terms import Working
from . import columns as c

DRAWN_LAYER = 8.0  # depths of the layer: the length of the piece of it that is drawn


def circle_working(case: Case, row: int, mode: str) -> Working:
    shaken = mode == "fos_so_eq"
    solved = [
        (faces, faces.shaken if shaken else faces.static, place)
        for faces in (case.solution.planes, case.solution.profiles)
        for place in np.flatnonzero(faces.rows == row)[:, None]
    ]
    faces, found, place = min(solved, key=lambda own: np.nan_to_num(own[1].fos[own[2][0]], nan=np.inf))
    arguments: dict[str, Any] = case.arguments(np.array([row]), *c.OF_CIRCLES)
    section, soil, _ = kernel.problem(
        **{**arguments, KH.name: arguments[KH.name] * shaken}, corners=faces.corners[place]
    )
    working = Working.of(case, row, c="soil_c", φ="soil_phi", kh="kh")
    working.title = tr("on the DEM's profile") if faces is case.solution.profiles else ""
    working.drawing = slope_drawing(case, row)
    if work_circle(working, working.drawing, section, soil, rows_of(found, place)):
        working.conclude()
    return working


def shallow_working(case: Case, row: int, mode: str) -> Working:
    shaken = mode == "fos_sk_eq"
    working = Working.of(
        case, row, c="soil_c", φ="soil_phi", γ="unit_wt", d="skin_depth", f="skin_wet", ru="ru", γw="water_wt", kh="kh"
    )
    label = tr("Slope, at most {angle:g}°").format(angle=kernel.STEEPEST_SKIN)
    working.take("θ", label, min(case.solution.ground.slope[row], kernel.STEEPEST_SKIN), "°")
    working.let("W", tr("Weight on a square metre of the plane"), "γ·d·cos(θ)", "kPa")
    working.let("u", tr("Pore pressure"), "max(ru·γ·d, f·γw·d·cos(θ)²)", "kPa")
    normal = "W·(cos(θ) − kh·sin(θ))" if shaken else "W·cos(θ)"
    working.let("N", tr("Effective normal stress"), f"max({normal} − u, 0)", "kPa")
    working.let("T", tr("Driving stress"), "W·(sin(θ) + kh·cos(θ))" if shaken else "W·sin(θ)", "kPa")
    working.let("R", tr("Resisting stress"), "c + N·tan(φ)", "kPa")
    working.drawing = _draw_layer(case, row, working, shaken)
    working.remarks.append(tr("The layer is taken as endless: a piece of it is drawn."))
    return working.conclude()


def _draw_layer(case: Case, row: int, working: Working, shaken: bool) -> Drawing:
    """On the face if that is the slope that was taken, and else on its own."""
    depth, tan = working["d"], np.tan(np.radians(working["θ"]))
    if abs(working["θ"] - case.values["face_angle"][row]) < 1 and toe_of(case, row) is not None:
        drawing, x = slope_drawing(case, row), np.array([0.15, 0.85]) * case[HEIGHT][row] / tan
    else:
        drawing, x = Drawing(), np.array([0, DRAWN_LAYER * depth])
        far = np.array([-FAR, FAR]) * depth
        drawing.add(GROUND, far, far * tan)
    z = x * tan
    drawing.add_body(np.r_[x, x[::-1]], np.r_[z - depth, z[::-1]], shaken)
    drawing.add(SLIP, x, z - depth)
    if working["f"] > 0:
        drawing.add(WATER, x, z - depth * (1 - working["f"]))
    drawing.add_reactions(x @ [0.3, 0.7], z @ [0.3, 0.7] - depth, working["θ"])
    return drawing
