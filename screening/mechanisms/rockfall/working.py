"""The calculation sheet of a block. x points to the right and y out of the front face, as in the kernel."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from ....i18n import N_, tr
from ....kernels import contact
from ....kernels.rockfall import NOISE, WATER_WEIGHT
from ....terrain.geometry.footprints import Box
from ....terrain.geometry.outcome import Outcome
from ....terrain.geometry.shapes import POLYGON
from ...catalogue.inputs import FACE_AZ
from ...engine.case import Case
from ..working.drawing import BASE, FAR, GROUND, SLIP, WATER, Drawing, Force, bedding_net
from ..working.terms import Working, nearest
from .columns import FREE_SIDES

CAVITY_HEIGHT = 0.12  # of the block's, as drawn: it is not surveyed, and no factor depends on it


@dataclass(frozen=True)
class Side:
    label: str
    axis: str
    outward: int  # along that axis
    size: str  # the symbols of the block's size that way, of this side's cavity, and of the opposite one
    cavity: str
    opposite: str


# In the order of the bits of `free_sides`.
SIDES = (
    Side(N_("towards the front"), "y", 1, "b", "df", "db"),
    Side(N_("towards the right"), "x", 1, "a", "dr", "dl"),
    Side(N_("towards the back"), "y", -1, "b", "db", "df"),
    Side(N_("towards the left"), "x", -1, "a", "dl", "dr"),
)
_OFFSETS = {"x": "(dr − dl)/2", "y": "(df − db)/2"}  # from the centre of the contact to the weight
_LOOSE = {"sliding": "ls", "toppling": "lt"}
_WATER_WIDTHS = {"x": "Ly", "y": "Lx"}, {"x": "b", "y": "a"}  # across each push: the contact's, or the whole block's


def block_working(case: Case, row: int, mode: str, published: bool) -> Working:
    factor = case.results[mode][row]
    if mode == "fos_loose":
        word, scenario = case.results["rf_loose"][row].split()
        kind = _LOOSE[word]
    else:
        _, kind, scenario = mode.split("_")
    free = [side for bit, side in enumerate(SIDES) if int(case[FREE_SIDES][row]) >> bit & 1]
    widths = _WATER_WIDTHS if mode == "fos_loose" and scenario == "wet" else _WATER_WIDTHS[:1]

    def tried() -> Iterator[Working]:
        sides = free if kind in ("to", "lt") else free[:1]
        for width, push, side in product(widths, _pushes(free, scenario), sides):
            working = _weighed(case, row, published)
            _add_loads(working, scenario, push, width)
            if kind in ("to", "lt"):
                _toppling(working, scenario, push, side, bonded=kind == "to")
            elif kind in ("sl", "ls"):
                side = _sliding(working, scenario, push, free, published, bonded=kind == "sl")
            else:
                _base_pressure(working, scenario, push)
                working.conclude("σt/(Δp − p)" if kind == "te" else "σc/(p + Δp)")
                side = _most_loaded(working, free)
            working.title = tr(side.label) if kind not in ("te", "co") else ""
            working.drawing = _drawing(case, row, working, side, push)
            yield working

    working = nearest(factor, tried())
    working.net = bedding_net(case, row)
    working.remarks.append(tr("x points to the right and y out of the front. The cavity's height is not to scale."))
    return working


def _pushes(free: list[Side], scenario: str) -> list[dict[str, int]]:
    """The directions along each axis in which water or the earthquake may push."""
    ways = {axis: [side.outward for side in free if side.axis == axis] for axis in "xy"}
    if scenario == "eq":
        return [{"x": x, "y": y} for x, y in product(ways["x"] or [0], ways["y"] or [0])]
    return [{axis: sum(ways[axis]) * (scenario == "wet") for axis in "xy"}]


def _weighed(case: Case, row: int, published: bool) -> Working:
    working = Working.of(
        case, row, H="height", a="block_len", b="block_wid", df="cav_front", dr="cav_right", db="cav_back",
        dl="cav_left", Az="face_az", δ="dip", ψ="dip_dir", γ="unit_wt", c="cohesion", φ="friction", σc="sigma_c",
        σt="sigma_t", f="water_fill", kh="kh",
    )  # fmt: skip
    working.let("θx", tr("Dip to the right"), "atan(tan(δ)·sin(ψ − Az))", "°")
    working.let("θy", tr("Dip to the front"), "atan(tan(δ)·cos(ψ − Az))", "°")
    working.let("Lx", tr("Length of the contact"), "a − dr − dl", "m")
    working.let("Ly", tr("Width of the contact"), "b − df − db", "m")
    working.let("W", tr("Weight"), "γ·H·Lx·Ly·cos(δ)" if published else "γ·H·a·b", "kN")
    return working


def _add_loads(working: Working, scenario: str, push: dict[str, int], width: dict[str, str]) -> None:
    if scenario == "wet":
        working.let("hw", tr("Water behind the block"), "f·H", "m")
    for axis in "xy":
        if push[axis]:
            label = tr("Thrust of the water") if scenario == "wet" else tr("Push of the earthquake")
            size = f"{WATER_WEIGHT}·hw²·{width[axis]}/2" if scenario == "wet" else "kh·W"
            working.let(f"P{axis}", label, "−" * (push[axis] < 0) + size, "kN")


def _base_pressure(working: Working, scenario: str, push: dict[str, int]) -> contact.Reaction:
    """Also returns what a base of limited strength carries of that pressure."""
    for axis, offset in _OFFSETS.items():
        moment = f"W·cos(θ{axis})·{offset}"
        if push[axis] and scenario == "wet":
            moment += f" + P{axis}·cos(θ{axis})·(hw/3 {_sign(push[axis])} L{axis}·sin(θ{axis})/2)"
        elif push[axis]:
            moment += f" + P{axis}·(H/2 − sin(θ{axis})·{offset})"
        working.let(f"M{axis}", tr("Moment on the contact"), moment, "kN·m")
    relief = "".join(f" − P{axis}·sin(θ{axis})" for axis in "xy" if push[axis])
    working.let("N", tr("Normal force"), f"W·cos(δ){relief}", "kN")
    mean = working.let("p", tr("Mean pressure"), "N/(Lx·Ly)", "kPa")
    working.let("Δp", tr("Its change to a corner"), "6·(abs(Mx)/Lx + abs(My)/Ly)/(Lx·Ly)", "kPa")
    rise = [[12 * working[f"M{axis}"] / (working["Lx"] * working["Ly"] * working[f"L{axis}"])] for axis in "xy"]
    with np.errstate(all="ignore"):
        return contact.reaction(np.array([mean]), np.array(rise), np.array([working["σc"]]), np.array([working["σt"]]))


def _most_loaded(working: Working, free: list[Side]) -> Side:
    return max(free, key=lambda side: side.outward * working[f"M{side.axis}"] / working[f"L{side.axis}"])


def _sliding(
    working: Working, scenario: str, push: dict[str, int], free: list[Side], published: bool, bonded: bool
) -> Side:
    """Returns the side that the block moves towards most."""
    base, area = _base_pressure(working, scenario, push), working["Lx"] * working["Ly"]
    pressed, contact_area = "N", "Lx·Ly"
    if working["Δp"] > working["p"] or working["p"] + working["Δp"] > working["σc"]:
        working.take("Nc", tr("Pressure from 0 to σc, summed over the contact"), base.compression[0] * area, "kN")
        pressed = "Nc" if bonded else "min(max(N, 0), Nc)"
    if base.bonded[0] < 1 and not published:
        working.take("Ab", tr("Contact with less tension than σt"), base.bonded[0] * area, "m²")
        contact_area = "Ab"

    pulls = {axis: f"W·tan(θ{axis})" + f" + P{axis}" * bool(push[axis] and scenario == "wet") for axis in "xy"}
    towards = {side: side.outward * working.value_of(pulls[side.axis]) for side in free}
    moving = [side for side in free if towards[side] > NOISE * working["W"]]
    side = max(free, key=towards.__getitem__)
    if len(moving) == 2:
        for axis in "xy":
            working.let(f"Q{axis}", tr("Pull towards a free side"), pulls[axis], "kN")
        working.let("Q", tr("Their resultant"), "√(Qx² + Qy²)", "kN")
        working.let("θ", tr("Dip along it"), "atan((Qx·tan(θx) + Qy·tan(θy))/Q)", "°")
    else:
        pull = pulls[side.axis] if side.outward > 0 else f"−({pulls[side.axis]})"
        working.let("Q", tr("Pull towards a free side"), pull, "kN")
        working.let("θ", tr("Dip along it"), "−" * (side.outward < 0) + f"θ{side.axis}" if moving else "atan(Q/W)", "°")
    working.let("T", tr("Driving force"), "(Q + kh·W)·cos(θ)" if scenario == "eq" else "Q·cos(θ)", "kN")
    lifted = working["p"] < -working["σt"]
    working.let("R", tr("Resisting force"), "0" if lifted else f"c·{contact_area} + {pressed}·tan(φ)", "kN")
    working.conclude()
    return side


def _toppling(working: Working, scenario: str, push: dict[str, int], side: Side, bonded: bool) -> None:
    axis, size, cavity = side.axis, side.size, side.cavity
    holding = f"W·cos(θ{axis})·({size} − {cavity})²/(2·{size})"
    if bonded:
        base = _base_pressure(working, scenario, push)
        moment = base.tension[0] / 2 - side.outward * base.tension_moment["xy".index(axis), 0]
        if moment > 0:
            moment *= working["Lx"] * working["Ly"] * working[f"L{axis}"]
            working.take("Mt", tr("Moment of the tension up to σt, summed over the contact"), moment, "kN·m")
            holding += " + Mt"
    tipping, sign = f"W·cos(θ{axis})·{cavity}²/(2·{size})", _sign(push[axis])
    if push[axis] and scenario == "wet":
        tipping += f" + abs(P{axis})·cos(θ{axis})·(hw/3 {sign} L{axis}·sin(θ{axis}))"
    elif push[axis] == side.outward:
        tipping += f" + abs(P{axis})·(H/2 {sign} ({size}/2 − {cavity})·sin(θ{axis}))"
    working.let("T", tr("Overturning moment"), tipping, "kN·m")
    working.let("R", tr("Stabilising moment"), holding, "kN·m")
    working.conclude()


def _sign(direction: int) -> str:
    return "+" if direction > 0 else "−"


def _drawing(case: Case, row: int, working: Working, side: Side, push: dict[str, int]) -> Drawing:
    """The section through the middle of the block, with `side` on the left."""
    height, size, near, far = (working[symbol] for symbol in ("H", side.size, side.cavity, side.opposite))
    dip = side.outward * working[f"θ{side.axis}"]
    tan, reach, gap = np.tan(np.radians(dip)), FAR * height, CAVITY_HEIGHT * min(height, 2 * size)
    drawing = Drawing(_place(case, row, side, size, height + size * tan / 2), frame=([0], [-gap]))

    def tilted(x: list[float], above: list[float]) -> tuple[np.ndarray, np.ndarray]:
        return np.array(x), np.array(above) + np.clip(x, 0, size) * tan

    x, above = [-reach, near, near, size - far], [-gap, -gap, 0, 0]
    if int(case[FREE_SIDES][row]) >> (SIDES.index(side) + 2) % 4 & 1:
        x, above = [*x, size - far, reach], [*above, -gap, -gap]
    else:
        x, above = [*x, size, reach], [*above, height, height]
    drawing.add(GROUND, *tilted(x, above))
    drawing.add_body(*tilted([0, size, size, 0], [0, 0, height, height]), shaken=False)
    drawing.add(BASE, *tilted([near, size + height / 2], [0, 0]))
    drawing.add(SLIP, *tilted([near, size - far], [0, 0]))
    middle = (near + size - far) / 2
    drawing.forces.append(Force("N", middle, middle * tan, dip + 90, pushes=True))
    if outward := push[side.axis] * side.outward:
        angle, symbol = 180 if outward > 0 else 0, f"P{side.axis}"
        if "hw" in working.values:
            back = size if outward > 0 else 0
            drawing.add(WATER, *tilted([back, back], [0, working["hw"]]))
            drawing.forces.append(Force(symbol, back, back * tan + working["hw"] / 3, angle, pushes=True))
        else:
            drawing.forces.append(Force(symbol, size / 2, (height + size * tan) / 2, angle))
    return drawing


def _place(case: Case, row: int, side: Side, size: float, top: float) -> tuple[float, float, float, float] | None:
    """The foot of a side, such that the middle of the block's `top` is on the DEM."""
    survey, azimuth = case.survey, (case[FACE_AZ] + 90 * SIDES.index(side)) % 360
    if survey.on_dem(survey.shape_outcome)[row] != Outcome.MEASURED or np.isnan(azimuth[row]):
        return None
    box = Box.enclosing(survey.shapes, np.nan_to_num(azimuth))
    ahead = np.where(survey.kind == POLYGON, box.half_ahead, size / 2)
    east, north = (own[row] for own in box.point(np.zeros(case.size), ahead))
    middle = (own[None, [row]] for own in box.point(np.zeros(case.size), ahead - size / 2))
    ground = survey.dem_sites().heights(np.array([row]), *middle)[0, 0]
    return None if np.isnan(ground) else (east, north, ground - top, azimuth[row])
