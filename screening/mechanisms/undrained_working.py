"""The calculation sheet of a slide in clay: moments about the axis that it turns on."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...kernels import undrained as kernel
from ..engine.case import Case
from .samples import Values
from .working.bishop import draw_arc
from .working.drawing import centroid, slope_drawing, under_ground
from .working.terms import Working

_TRACED = 2001  # points along the arc, which give its area to one part in a million


def clay_working(case: Case, row: int, arguments: Values, surface: kernel.Surface) -> Working:
    """`arguments` are the kernel's for the row in one scenario, and `surface` is its critical one."""
    working = Working.of(case, row, γ="unit_wt", cu="cu", g="cu_grad", kh="kh")
    height, shaken = arguments["height"][0], bool(arguments["kh"][0])
    x, z = (own[0] for own in kernel.trace(surface, height, arguments["face_angle"], _TRACED))
    working.drawing = slope_drawing(case, row, level_crest=True)
    ground = working.drawing.lines[0][1:]
    draw_arc(working.drawing, (x, z), ground, np.empty(0), shaken)

    half_angle, run, rise = 2 * np.arctan(surface.bulge[0]), x[-1] - x[0], z[-1] - z[0]
    radius, offset = np.hypot(run, rise) / (2 * np.sin(half_angle)), 1 / (2 * np.tan(half_angle))
    axis_x, axis_z = x[0] + run / 2 - offset * rise, z[0] + rise / 2 + offset * run
    area, middle_x, middle_z = centroid(*under_ground(x, z, ground))
    working.take("r", tr("Radius"), radius, "m")
    working.take("l", tr("Length of the arc"), 2 * half_angle * radius, "m")
    working.take("d", tr("Its mean depth below the crest"), height - (z[1:] + z[:-1]).mean() / 2, "m")
    working.take("A", tr("Area of the body"), area, "m²")
    working.take("ex", tr("Centroid, behind the centre"), middle_x - axis_x, "m")
    if shaken:
        working.take("ez", tr("Centroid, below the centre"), axis_z - middle_z, "m")
    working.let("W", tr("Weight"), "γ·A", "kN/m")
    resisting, driving = "(cu + g·d)·l·r", "W·(ex + kh·ez)" if shaken else "W·ex"
    if np.isnan(arguments["slide_wid"][0]):
        working.let("T", tr("Driving moment"), driving, "kN·m/m")
        working.let("R", tr("Resisting moment"), resisting, "kN·m/m")
        return working.conclude()

    width, ends_resist, ends_drive = (own[0] for own in kernel.end_moments(surface, **arguments))
    working.take("b", tr("Width of the cylinder between the ends"), width, "m")
    working.take("Te", tr("Driving moment of the two ends"), ends_drive, "kN·m")
    working.take("Re", tr("Resisting moment of the two ends"), ends_resist, "kN·m")
    working.let("T", tr("Driving moment"), f"b·{driving} + Te", "kN·m")
    working.let("R", tr("Resisting moment"), f"b·{resisting} + Re", "kN·m")
    working.let("F2", tr("This circle in plane strain"), f"{resisting}/({driving})")
    working.remarks.append(tr("The ends are halves of a torus, and their moments are integrated numerically."))
    return working.conclude()
