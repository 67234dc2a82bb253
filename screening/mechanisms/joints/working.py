"""The calculation sheet of the weakest wedge, slab or stack of layers."""

from __future__ import annotations

from typing import TypeVar

import numpy as np

from ....i18n import tr
from ....kernels import joint_bodies as bodies
from ....kernels import joint_toppling, joint_wedge
from ....kernels import joints as kernel
from ....kernels.joint_bodies import Sets, Slopes, take
from ....kernels.joint_wedge import dot
from ...catalogue.inputs import FACE_AZ
from ...engine.case import Case
from ..working.drawing import DIVISION, SLIP, WATER, Force, Net, Plane, face_plane, slope_drawing
from ..working.slab import draw_slab, slab_balance, slab_geometry
from ..working.terms import Working, nearest

SHOWN_COLUMNS = 10  # of a toppling slope, from its toe up

_Bodies = TypeVar("_Bodies", bound=tuple)


def joints_net(case: Case, row: int, governing: tuple[int, ...] = ()) -> Net | None:
    sets, names = take(case.solution.sets, slice(row, row + 1)), case.solution.names[:, row]
    present = np.flatnonzero(~np.isnan(sets.dip[:, 0])).tolist()
    if not present or np.isnan(case[FACE_AZ][row]):
        return None
    planes = [Plane(names[own], sets.dip[own, 0], sets.dip_dir[own, 0], own in governing) for own in present]
    return Net(face_plane(case, row), planes, np.fmin.reduce(sets.friction[list(governing) or present, 0]))


def joints_working(case: Case, row: int, slopes: Slopes, sets: Sets) -> Working:
    """`slopes` and `sets` are those of the row alone."""
    weakest = kernel.analyse(slopes, sets)
    which = tuple(own for own in weakest.sets[:, 0].tolist() if own != kernel.NONE)
    wet, shaken = (bool(weakest.scenario[0] == own) for own in (kernel.WET, kernel.QUAKE))
    if weakest.mode[0] == kernel.PLANE:
        slabs = bodies.slabs(slopes, sets)
        tried = (_slab(case, row, _one_body(slabs, own), wet, shaken) for own in np.flatnonzero(slabs.set == which[0]))
        working = nearest(np.fmin.reduce(weakest.lowest[:, 0]), tried)
    elif weakest.mode[0] in (kernel.BLOCK, kernel.FLEXURAL):
        stacks = bodies.stacks(slopes, sets)
        working = _stack(case, row, _one_body(stacks, np.flatnonzero(stacks.set == which[0])[0]), shaken)
    else:
        wedges = bodies.wedges(slopes, sets)
        body = np.flatnonzero((wedges.pair.T == sorted(which)).all(axis=1))[0]
        working = _wedge(case, row, _one_body(wedges, body), int(which[0] > which[1]), wet, shaken)
    names = ", ".join(case.solution.names[own, row] for own in which)
    text = tr("The sets and their own strengths come from JOINT_SETS, and the bedding from the inputs.")
    working.remarks.append(text)
    working.title, working.net = working.title.format(sets=names), joints_net(case, row, which)
    return working


def _one_body(table: _Bodies, body: int) -> _Bodies:
    index = np.array([body])
    return type(table)(*(take(own, index) if isinstance(own, tuple) else own[..., index] for own in table))


def _slab(case: Case, row: int, slab: bodies.Slabs, wet: bool, shaken: bool) -> Working:
    working = Working.of(
        case, row, H="height", β="face_angle", α="crest_ang", γ="unit_wt", f="jt_fill", γw="water_wt", kh="kh"
    )
    working.title = tr("slab on {sets}, in the section along its dip")
    joint, shape, height = slab.joints, slab.shape, working["H"]
    turned = (joint.dip_dir[0] - slab.slopes.face_az[0] + 180) % 360 - 180
    if shape.scale[0] < 1:
        del working.symbols["height"]
        working.take("H", tr("Height that the joint's persistence allows"), height * shape.scale[0], "m")
    working.take("θ", tr("Dip of the set"), joint.dip[0], "°")
    working.take("ω", tr("Angle from the face's azimuth"), abs(turned), "°")
    working.take("c", tr("Cohesion of the set"), joint.cohesion[0], "kPa")
    working.take("φ", tr("Friction angle of the set"), joint.friction[0], "°")
    run = working.value_of("H·cos(β)/sin(β)/cos(ω)")
    slab_geometry(working, shape.base[0] * np.cos(np.radians(shape.dip[0])) - run, oblique=True)
    if wet and shape.depth[0] > 0:
        working.let("hw", tr("Water in the fissure"), "f·z", "m")
        working.let("V", tr("Thrust of that water"), "γw·hw²/2", "kN/m")
        working.let("U", tr("Uplift on the base"), "γw·L·hw/2", "kN/m")
    elif wet:
        working.let("U", tr("Uplift on the base"), "γw·(f·L)²·sin(θ)/4", "kN/m")
    slab_balance(working, shaken)
    draw_slab(working, slope_drawing(case, row), shaken, turned, height)
    return working


def _wedge(case: Case, row: int, wedge: bodies.Wedges, first: int, wet: bool, shaken: bool) -> Working:
    """Joint 1 is the one numbered `first`: on which the wedge bears, if it bears on only one."""
    working = Working.of(case, row, γ="unit_wt", f="jt_fill", γw="water_wt", kh="kh")
    working.title = tr("wedge between {sets}")
    shape, order, heads = wedge.shape, [first, 1 - first], ("1", "2")
    inward, contact = shape.inward[order], wedge.balance(wet, shaken).contact[0]
    working.take("Vw", tr("Volume of the wedge"), shape.volume[0], "m³")
    working.take("ψ", tr("Plunge of the joints' intersection"), np.degrees(np.arcsin(shape.line[2, 0])), "°")
    working.take("q", tr("Cosine between their normals into the wedge"), dot(inward[0], inward[1])[0])
    for own, number, place in zip(inward, heads, order):
        working.take(f"A{number}", tr("Joint {number}: area").format(number=number), shape.area[place, 0], "m²")
        working.take(f"n{number}", tr("Joint {number}: upward part of its normal").format(number=number), own[2, 0])
        label = tr("Joint {number}: cohesion").format(number=number)
        working.take(f"c{number}", label, wedge.joints.cohesion[place, 0], "kPa")
        label = tr("Joint {number}: friction angle").format(number=number)
        working.take(f"φ{number}", label, wedge.joints.friction[place, 0], "°")
    working.let("W", tr("Weight"), "γ·Vw", "kN")
    pushed = _push_on_wedge(working, shape, inward, wet, shaken)
    for number, other in (heads, heads[::-1]):
        pressing = f"W·n{number}" + f" − u·(A{number} + q·A{other})" * wet + f" − P·e{number}" * pushed
        working.let(f"p{number}", tr("Load square to joint {number}").format(number=number), pressing, "kN")
    along = "W·sin(ψ)" + " + P·e" * pushed
    if contact == joint_wedge.BOTH:
        for number, other in (heads, heads[::-1]):
            working.let(f"N{number}", tr("Effective normal force"), f"(p{number} − q·p{other})/(1 − q²)", "kN")
        working.let("T", tr("Driving force"), along, "kN")
        working.let("R", tr("Resisting force"), "c1·A1 + N1·tan(φ1) + c2·A2 + N2·tan(φ2)", "kN")
        working.conclude()
    elif contact == joint_wedge.LIFT_OFF:
        working.remarks.append(tr("The wedge bears on neither joint, so nothing holds it."))
        working.conclude("0")
    else:
        working.remarks.append(tr("Joint 2 opens, as p2 − q·p1 is not positive: the wedge slides on joint 1 alone."))
        working.let("T", tr("Driving force"), f"√(({along})² + (p2 − q·p1)²/(1 − q²))", "kN")
        working.let("R", tr("Resisting force"), "c1·A1 + p1·tan(φ1)", "kN")
        working.conclude()
    _draw_wedge(case, row, working, wedge, shaken)
    return working


def _push_on_wedge(working: Working, shape: joint_wedge.Wedge, inward: np.ndarray, wet: bool, shaken: bool) -> bool:
    """Adds the water, and the level push of the earthquake or of water in a crack. Returns whether there is one."""
    if wet:
        working.take("h", tr("Mean head when full of water"), shape.head[0], "m")
        working.let("u", tr("Mean water pressure"), "f³·γw·h", "kPa")
    if shaken:
        direction = joint_wedge.shaking_direction(shape)
        working.let("P", tr("Push of the earthquake"), "kh·W", "kN")
    elif wet and shape.crack_area[0] > 0:
        direction = shape.crack
        working.take("Ac", tr("Area of the crack behind it"), shape.crack_area[0], "m²")
        working.let("P", tr("Thrust of the water in that"), "u·Ac", "kN")
    else:
        return False
    working.take("e", tr("Cosine of P to the intersection"), -dot(direction, shape.line)[0])
    for number, normal in enumerate(inward, 1):
        working.take(
            f"e{number}", tr("Cosine of P to normal {number}").format(number=number), dot(direction, normal)[0]
        )
    return True


def _draw_wedge(case: Case, row: int, working: Working, wedge: bodies.Wedges, shaken: bool) -> None:
    """As seen along the face."""
    working.drawing = drawing = slope_drawing(case, row)
    shape, (_, run), (_, height) = wedge.shape, *drawing.frame
    start = (1 - wedge.scale[0]) * np.array([[run], [height]])
    corners = np.array([0 * shape.heel, shape.heel, shape.back[0], shape.front[0]])[:, :, 0]
    x, z = start + np.array([-corners[:, 1], corners[:, 2]])
    drawing.add_body(x, z, shaken)
    drawing.add(SLIP, x[:3], z[:3])
    if working.values.get("u", 0) > 0:
        drawing.add(WATER, *(own[0] + np.array([0, working["f"]]) * (own[1] - own[0]) for own in (x, z)))
    if "Ac" in working.values:
        drawing.forces.append(Force("P", x[1], (2 * z[1] + z[2]) / 3, 180, pushes=True))
    drawing.add_reactions(x[:2] @ [0.4, 0.6], z[:2] @ [0.4, 0.6], np.degrees(np.arctan2(z[1] - z[0], x[1] - x[0])))
    working.remarks.append(tr("The wedge is drawn as seen along the face. Its size comes from its planes in 3D."))


def _stack(case: Case, row: int, stack: bodies.Stacks, shaken: bool) -> Working:
    working, layers = Working.of(case, row, β="face_angle", γ="unit_wt", kh="kh"), stack.layers(shaken)
    working.title = tr("layers between the joints of {sets}")
    working.take("λ", tr("Lean of the layers from the vertical"), stack.lean[0], "°")
    working.take("φ", tr("Friction angle of the set"), stack.joints.friction[0], "°")
    working.take("Δ", tr("Width of a column"), layers.width[0], "m")
    working.let("S", tr("Load down the base, per unit weight"), "sin(λ)" + " + kh·cos(λ)" * shaken)
    working.let("Q", tr("Load onto the base, per unit weight"), "cos(λ)" + " − kh·sin(λ)" * shaken)
    columns, needed = joint_toppling.Columns.of(layers), joint_toppling.limiting_friction(layers)[0]
    blocks = "0"
    if np.isfinite(needed):
        _columns(working, columns, needed)
        blocks = "tan(φ)/μ"
    _draw_stack(case, row, working, layers)
    if stack.cross_jointed[0]:
        return working.conclude(blocks)
    working.let("Fb", tr("Against toppling as blocks"), blocks)
    working.let("Fs", tr("Against slip between the layers"), "tan(φ)/tan(β − λ)")
    if not (stack.joints.tension[0] > 0 and stack.joints.spacing[0] > 0):
        return working.conclude("max(Fb, Fs)")
    working.take("Y", tr("Length of the layer at the crest"), layers.crest[1][0], "m")
    working.take("s", tr("Joint spacing"), stack.joints.spacing[0], "m")
    working.take("σt", tr("Tensile strength of the layers"), stack.joints.tension[0], "kPa")
    working.let("Ft", tr("Against breaking at its root"), "σt/(γ·Y·(3·Y·S/s − Q))")
    return working.conclude("max(Fb, Fs, Ft)")


def _columns(working: Working, columns: joint_toppling.Columns, friction: float) -> None:
    """Goodman and Bray's passing of the load, for the columns nearest the toe."""
    count = int(np.clip((columns.height[:, 0] > 0).sum(), 1, SHOWN_COLUMNS))
    pushes: list[np.ndarray] = []
    joint_toppling.toe_forces(columns, friction, pushes)
    working.take("μ", tr("Friction at which the toe column just stands"), friction)
    working.take("y", tr("Height of the column"), columns.height[:count, 0], "m", range(1, count + 1))
    working.take("M", tr("Pushed at"), columns.pushed_at[:count, 0], "m")
    working.take("P", tr("Push from the one behind"), working["γ"] * np.array(pushes)[::-1, 0][:count], "kN/m")
    working.let("Mt", tr("Moment that it lacks"), "P·(M − μ·Δ) + γ·y·Δ·(y·S − Δ·Q)/2", "kN·m/m")
    working.let("Ts", tr("Shear that it lacks"), "P·(1 − μ²) − γ·y·Δ·(μ·Q − S)", "kN/m")
    text = tr(
        "Of {count} columns, those at the toe are listed. Each leans on the one in front with the larger of Mt over "
        "that one's M, and Ts/(1 − μ²). At μ, column 1 lacks nothing."
    )
    working.remarks.append(text.format(count=(columns.height[:, 0] > 0).sum()))


def _draw_stack(case: Case, row: int, working: Working, layers: joint_toppling.Layers) -> None:
    working.drawing = drawing = slope_drawing(case, row)
    lean, width, count = np.radians(layers.lean[0]), layers.width[0], max(int(layers.count[0]), 1)
    along, up = np.array([[np.cos(lean)], [np.sin(lean)]]), np.array([[-np.sin(lean)], [np.cos(lean)]])
    distance = np.sort(np.r_[np.arange(count + 1) * width, min(layers.crest[0][0], count * width)])
    feet = along * distance
    tops = feet + up * np.maximum(layers.ground(distance), 0)
    x, z = np.hstack([feet[:, [0, -1]], tops[:, ::-1]])
    drawing.add_body(x, z, bool(layers.kh[0]))
    for place in np.flatnonzero(distance != layers.crest[0][0])[:: 1 + count // 40]:
        drawing.add(DIVISION, *np.column_stack([feet[:, place], tops[:, place]]))
    drawing.add(SLIP, *feet[:, [0, -1]])
