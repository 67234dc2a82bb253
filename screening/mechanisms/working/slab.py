"""A block on one plane, in front of a vertical fissure: the terms that bedding and joints share."""

from __future__ import annotations

import numpy as np

from ....i18n import tr
from ....terrain.geometry.frames import from_compass, to_compass
from .drawing import GROUND, SLIP, WATER, Drawing, Force, plane_ground
from .terms import Working


def slab_geometry(working: Working, behind: float, oblique: bool) -> None:
    """From H, β, α, γ and the plane's dip θ. An `oblique` section is turned by ω from the face's azimuth."""
    working.let("Xc", tr("Run of the face"), "H·cos(β)/sin(β)" + "/cos(ω)" * oblique, "m")
    working.take("x", tr("Fissure, behind the crest"), behind, "m")
    depth = "max(H + x·tan(α)" + "·cos(ω)" * oblique + " − (Xc + x)·tan(θ), 0)"
    working.let("z", tr("Depth of the fissure"), depth, "m")
    working.let("L", tr("Length of the base"), "(Xc + x)/cos(θ)", "m")
    working.let("W", tr("Weight"), "γ·((Xc + x)·(H − Xc·tan(θ)) + x·z)/2", "kN/m")


def slab_balance(working: Working, shaken: bool) -> Working:
    """From W, L, c and φ, with the water's V and U if there are any."""
    push = "V" if "V" in working.values else "kh·W" if shaken else ""
    normal = "W·cos(θ)" + f" − {push}·sin(θ)" * bool(push) + " − U" * ("U" in working.values)
    working.let("N", tr("Effective normal force"), f"max({normal}, 0)", "kN/m")
    working.let("T", tr("Driving force"), "W·sin(θ)" + f" + {push}·cos(θ)" * bool(push), "kN/m")
    working.let("R", tr("Resisting force"), "c·L + N·tan(φ)", "kN/m")
    return working.conclude()


def draw_slab(working: Working, drawing: Drawing, shaken: bool, turn: float = 0.0, height: float = 0.0) -> None:
    """`turn` is the section's angle from the face's azimuth, and `height` that of a slope larger than the slab."""
    own, run, depth = working["H"], working["Xc"], working["z"]
    height, heel = height or own, run + working["x"]
    whole_run, heel_z = run * height / own, heel * np.tan(np.radians(working["θ"]))
    tan_crest = np.tan(np.radians(working["α"])) * np.cos(np.radians(turn))
    drawing.lines, drawing.frame = [], ([0, whole_run], [0, height])
    drawing.add(GROUND, *plane_ground(height, whole_run, tan_crest))
    if turn and drawing.place is not None:
        drawing.place = _turned(drawing.place, turn, whole_run)

    x0, z0 = whole_run - run, height - own
    drawing.add_body(x0 + np.array([0, heel, heel, run]), z0 + np.array([0, heel_z, heel_z + depth, own]), shaken)
    drawing.add(SLIP, x0 + np.array([0, heel, heel]), z0 + np.array([0, heel_z, heel_z + depth]))
    drawing.add_reactions(x0 + 0.6 * heel, z0 + 0.6 * heel_z, working["θ"])
    if (water := working.values.get("hw", 0)) > 0:
        drawing.add(WATER, [x0 + heel] * 2, [z0 + heel_z, z0 + heel_z + water])
        drawing.forces.append(Force("V", x0 + heel, z0 + heel_z + water / 3, 180, pushes=True))
    if working.values.get("U", 0) > 0:
        drawing.add(WATER, [x0, x0 + heel], [z0, z0 + heel_z])
        drawing.forces.append(Force("U", x0 + 0.25 * heel, z0 + 0.25 * heel_z, working["θ"] + 90, pushes=True))
    working.drawing = drawing


def _turned(place: tuple[float, float, float, float], turn: float, run: float) -> tuple[float, float, float, float]:
    """The toe of a section through the same point of the crest, `run` long on the face."""
    east, north, z, azimuth = place
    right, ahead = from_compass(np.array(azimuth), np.array(east), np.array(north))
    east_now, north_now = to_compass(np.array(azimuth), right + run * np.sin(np.radians(turn)), ahead)
    return float(east_now), float(north_now), z, (azimuth + turn) % 360
