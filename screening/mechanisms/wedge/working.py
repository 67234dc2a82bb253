"""The calculation sheet of a dump: its weakest section, and the mean over the strips that slide with it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels import wedge as kernel
from ....kernels import wedge_circles
from ...catalogue import inputs as i
from ...engine.case import Case
from ...engine.parallel import rows_of
from ..working.bishop import work_circle
from ..working.drawing import BASE, DIVISION, GROUND, SLIP, Drawing, Force, bedding_net, toe_of, under_ground
from ..working.terms import Working
from .columns import MATERIALS
from .parts import runs_of
from .sections import SolvedSections

MOST_GROUPS = 10  # of neighbouring strips, across a page

_SHAKEN, _ARCS = ("fos_wd_eq", "fos_wr_eq", "fos_wa_eq"), ("fos_wd_arc", "fos_wa_eq")


def dump_working(case: Case, row: int, mode: str) -> Working:
    shaken, arcs = mode in _SHAKEN, mode in _ARCS
    group, circles = (own[int(case.on_dem[row])] for own in case.solution)
    found = getattr(circles if arcs else group, "shaken" if shaken else "static")
    strips, weights, stretch = _governing_strips(group, found, row, arcs, case.results[mode][row])
    weakest = strips[[np.argmin(np.where(weights > 0, found.fos[strips], np.inf))]]

    working = Working.of(case, row, γ="unit_wt", cf="fill_c", φf="fill_phi", cb="cohesion", φb="friction", kh="kh")
    working.drawing, working.net = Drawing(_place(case, row, group, weakest[0])), bedding_net(case, row)
    materials = {**case.arguments(np.array([row]), *MATERIALS), i.KH.name: case[i.KH][[row]] * shaken}
    if arcs:
        limits = {"firm_depth": case[i.FIRM_DEPTH][[row]], "min_length": group.shortest[weakest]}
        lines = rows_of(circles.group.section, weakest)
        section, soil, _ = wedge_circles.problem(lines, **materials, **limits, crest=circles.crest[weakest])
        if not work_circle(working, working.drawing, section, soil, rows_of(found, weakest)):
            return working
    else:
        _wedges(working, working.drawing, rows_of(group.section, weakest), rows_of(found, weakest), materials)
    if group.strips is None or (len(strips) == 1 and stretch[0] == 1):
        return working.conclude()
    working.title = tr("drawn and worked: strip {number}").format(number=group.strips.number[weakest[0]])
    working.let("F1", tr("Factor of this strip"), "R/T")
    _mean_of_strips(working, group.strips.number[strips], found.fos[strips] * stretch, weights, arcs)
    return working.conclude("Σ(w·Fs)/Σ(w)")


def _governing_strips(
    group: SolvedSections, found: Any, row: int, arcs: bool, factor: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of the whole feature and its runs, the strips whose mean is the factor, with their weights and stretches."""
    own = np.flatnonzero(group.rows == row)
    fos, runs = found.fos[own], runs_of(group.take(own), np.zeros(len(own), int)).strips.toarray() > 0
    stretch = np.ones(len(own)) if arcs else group.stretch[own]
    if group.strips is None:
        return own, np.ones(1), stretch
    force = group.strips.faces()[0][own] ** 2 if arcs else found.sliding_force[own]

    def tried() -> Iterator[tuple[np.ndarray, np.ndarray]]:
        for members in (np.ones(len(own), bool), *runs):
            some = np.flatnonzero(members & np.isfinite(fos))
            driving = force[some] > 0
            # A strip that nothing drives counts either not at all, or as an average one.
            for idle in (0.0, force[some][driving].mean() if driving.any() else 1.0):
                if (weights := np.where(driving, force[some], idle)).any():
                    yield some, weights

    some, weights = min(tried(), key=lambda run: abs(np.average((fos * stretch)[run[0]], weights=run[1]) - factor))
    return own[some], weights, stretch[some]


def _mean_of_strips(
    working: Working, numbers: np.ndarray, factors: np.ndarray, weights: np.ndarray, arcs: bool
) -> None:
    counted = np.flatnonzero(weights > 0)
    groups = np.array_split(counted, min(len(counted), MOST_GROUPS))
    heads = ["–".join(dict.fromkeys(map(str, numbers[own[[0, -1]]]))) for own in groups]
    means = [np.average(factors[own], weights=weights[own]) for own in groups]
    label = tr("Factor of the strips") if arcs else tr("Factor of the strips, times the base's stretch across them")
    working.take("Fs", label, means, "", heads)
    totals = [weights[own].sum() for own in groups]
    working.take(
        "w", tr("Their height, squared") if arcs else tr("Their sliding force"), totals, "m²" if arcs else "kN/m"
    )


def _place(case: Case, row: int, group: SolvedSections, section: int) -> tuple[float, float, float, float] | None:
    strips = group.strips
    if strips is None:
        return toe_of(case, row)
    return strips.toe_east[section], strips.toe_north[section], strips.toe_z[section], case[i.FACE_AZ][row]


def _wedges(
    working: Working, drawing: Drawing, section: kernel.Section, found: kernel.WedgeResult, materials: dict
) -> None:
    """The terms of one section as far as T and R, and its drawing."""
    mode, shaken, ru = found.mode[0], bool(materials[i.KH.name][0]), materials[i.RU.name]
    with np.errstate(all="ignore"):
        profile = kernel.Profile(*kernel.section_arrays(section))
        heels = kernel.Heels(profile, found.heel_x[:, None], "before" if mode == kernel.Mode.OPEN_CRACK else "behind")
        sights, base = kernel.Sights(heels), heels.footing
        scarp = sights.scarp(np.radians(found.scarp_angle[:, None]))
        interface = sights.interface(np.radians(found.interface_angle[:, None]))

    def surface(mark: str, name: str, cut: Any) -> str:
        """Returns its strength without the friction of the total normal force."""
        c, phi = ("cb", "φb") if cut is base else ("cf", "φf")
        working.take(
            f"θ{mark}",
            tr("{surface}: angle").format(surface=name),
            np.degrees(np.arctan2(cut.sin, cut.cos)).item(),
            "°",
        )
        working.take(f"L{mark}", tr("{surface}: length").format(surface=name), cut.length.item(), "m")
        if not ru.any():
            return f"{c}·L{mark}"
        with np.errstate(all="ignore"):
            uplift = working["γ"] * np.asarray(kernel.pore_force(cut, ru)).item()
        working.take(f"U{mark}", tr("{surface}: water force, from ru").format(surface=name), uplift, "kN/m")
        return f"{c}·L{mark} − U{mark}·tan({phi})"

    if mode == kernel.Mode.DOUBLE_WEDGE:
        named = (("1", tr("Scarp"), scarp), ("2", tr("Base"), base), ("i", tr("Interface"), interface))
        bonds = [surface(*own) for own in named]
        working.take("W1", tr("Weight of the rear wedge"), working["γ"] * (scarp.area + interface.area).item(), "kN/m")
        working.take("W2", tr("Weight of the front wedge"), working["γ"] * (base.area - interface.area).item(), "kN/m")
        _double_wedge(working, bonds, shaken, found.fos[0])
    else:
        on_base = mode == kernel.Mode.OPEN_CRACK
        surface("", tr("Base") if on_base else tr("Scarp"), base if on_base else scarp)
        working.take("W", tr("Weight"), working["γ"] * (base if on_base else scarp).area.item(), "kN/m")
        if on_base and ru.any():
            working.take("V", tr("Water in the crack, from ru"), (working["γ"] * ru * base.depth**2 / 2).item(), "kN/m")
        _one_block(working, ("cb", "φb") if on_base else ("cf", "φf"), shaken)
    _draw_wedges(drawing, section, found, shaken)


def _one_block(working: Working, strengths: tuple[str, str], shaken: bool) -> None:
    push = " + ".join(["kh·W"] * shaken + ["V"] * ("V" in working.values))
    normal = "W·cos(θ)" + f" − ({push})·sin(θ)" * bool(push) + " − U" * ("U" in working.values)
    working.let("N", tr("Effective normal force"), f"max({normal}, 0)", "kN/m")
    working.let("T", tr("Driving force"), "W·sin(θ)" + f" + ({push})·cos(θ)" * bool(push), "kN/m")
    working.let("R", tr("Resisting force"), "{}·L + N·tan({})".format(*strengths), "kN/m")


def _double_wedge(working: Working, bonds: list[str], shaken: bool, factor: float) -> None:
    """The rear wedge gives the force between the two at a trial factor, and the front wedge must give that back."""

    def down(mark: str) -> str:
        return f"W{mark}·(sin(θ{mark}) + kh·cos(θ{mark}))" if shaken else f"W{mark}·sin(θ{mark})"

    def onto(mark: str) -> str:
        return f"W{mark}·(cos(θ{mark}) − kh·sin(θ{mark}))" if shaken else f"W{mark}·cos(θ{mark})"

    working.take("F0", tr("Trial factor"), factor)
    working.let("μ", tr("Friction mobilised in the fill"), "tan(φf)/F0")
    working.let("C", tr("Cohesion mobilised on the interface"), f"({bonds[2]})/F0", "kN/m")
    working.let("β1", "", "θi + θ1", "°")
    working.let("β2", "", "θi + θ2", "°")
    working.let("D", tr("What the scarp leaves unheld"), f"{down('1')} − μ·{onto('1')} − ({bonds[0]})/F0", "kN/m")
    push = "(D + C·(cos(β1) + μ·sin(β1)))/((1 − μ²)·sin(β1) − 2·μ·cos(β1))"
    working.let("P", tr("Normal force on the interface"), push, "kN/m")
    working.let("S", tr("Shear on the interface"), "C + μ·P", "kN/m")
    working.let("N", tr("Normal force on the base"), f"{onto('2')} + P·cos(β2) + S·sin(β2)", "kN/m")
    working.let("T", tr("Driving force"), f"{down('2')} + P·sin(β2) − S·cos(β2)", "kN/m")
    working.let("R", tr("Resisting force"), f"{bonds[1]} + N·tan(φb)", "kN/m")
    working.remarks.append(tr("The trial factor is right if it comes back."))


def _draw_wedges(drawing: Drawing, section: kernel.Section, found: kernel.WedgeResult, shaken: bool) -> None:
    x, ground, base = (own[0] for own in kernel.section_arrays(section))
    line = np.r_[-x[-1], 0, x, kernel.RUN_OUT * x[-1]], np.r_[base[0], base[0], ground, ground[-1]]
    drawing.add(GROUND, *line)
    drawing.add(BASE, x, base)
    toe, heel, top, meet = (
        np.array([getattr(found, f"{name}_x")[0], getattr(found, f"{name}_z")[0]])
        for name in ("toe", "heel", "scarp", "interface")
    )
    slip = np.array([toe, heel, top]).T
    if found.mode[0] == kernel.Mode.DOUBLE_WEDGE:
        front = _under(line, toe, meet)
        drawing.add_body(np.insert(front[0], 1, heel[0]), np.insert(front[1], 1, heel[1]), shaken, "W2")
        drawing.add_body(*_under(line, meet, heel, top), shaken, "W1")
        drawing.add(DIVISION, *np.array([heel, meet]).T)
        low = 0.8 * heel + 0.2 * meet
        drawing.forces.append(Force("P", low[0], low[1], 270 - found.interface_angle[0]))
    else:
        drawing.add_body(*_under(line, toe, heel, top), shaken)
    drawing.add(SLIP, *slip)
    end = top if found.mode[0] == kernel.Mode.TOE_PLANE else heel
    at = 0.65 * toe + 0.35 * end
    drawing.add_reactions(at[0], at[1], np.degrees(np.arctan2(*(end - toe)[::-1])))


def _under(ground: tuple[np.ndarray, np.ndarray], *corners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    x, z = np.array(corners).T
    return under_ground(x, z, ground)
