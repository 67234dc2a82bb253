"""A sheet's section and stereonet. They use little of SVG, so that Qt can draw them too."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....i18n import tr
from ...mechanisms.working import drawing as kinds
from ...mechanisms.working.drawing import Drawing, Force, Net, Plane
from ..canvas import Canvas
from ..markup import Markup, path_data, shortened, svg, tag, text

NET_WIDTH, NET_HEIGHT = 200, 210  # px
DEM_COLOUR, WATER_COLOUR, SLIP_COLOUR = "#7a4512", "#1668c1", "#b2182b"

_ARROW, _HEAD = 26.0, 6.0  # px
_ROOM = 1.45  # the frame's size over that of what it must show, which leaves room for the arrows
_FINEST = 0.005  # m in a pixel
_PIECES = 120  # of each straight line, so that the frame cuts it where it leaves
_LOOKS: dict[str, dict[str, object]] = {
    kinds.BODY: {"fill": "#f3cf8c", "fill_opacity": "0.85", "stroke": "#333", "stroke_width": 0.8},
    kinds.DIVISION: {"fill": "none", "stroke": "#777", "stroke_width": 0.6},
    kinds.BASE: {"fill": "none", "stroke": "#555", "stroke_width": 1.0, "stroke_dasharray": "5 3"},
    kinds.WATER: {"fill": "none", "stroke": WATER_COLOUR, "stroke_width": 4.0, "stroke_opacity": "0.7"},
    kinds.SLIP: {"fill": "none", "stroke": SLIP_COLOUR, "stroke_width": 1.8},
    kinds.LOAD: {"fill": "none", "stroke": "#000", "stroke_width": 5.0},
}
_CENTRE, _RADIUS = (100.0, 92.0), 76.0


def section(drawing: Drawing, profile: tuple[np.ndarray, np.ndarray] | None) -> Markup:
    (near, far), heights = drawing.bounds()
    canvas = Canvas.around(near, far, np.array(heights), _ROOM, _FINEST)
    content: list[object] = []
    for kind, x, z in drawing.lines:
        if kind == kinds.GROUND:
            content.append(canvas.ground(*_framed(canvas, x, z)))
    for wanted, look in _LOOKS.items():
        for x, z in ((x, z) for kind, x, z in drawing.lines if kind == wanted):
            data = path_data(canvas.across(x), canvas.down(z)) + "z" if wanted == kinds.BODY else _path(canvas, x, z)
            content.append(tag("path", d=data, **look))
    if profile is not None:
        look = {"fill": "none", "stroke": DEM_COLOUR, "stroke_width": 1.5, "stroke_dasharray": "2 2"}
        content.append(tag("path", d=_path(canvas, *profile, pieces=1), **look))
    content += [_arrow(canvas, force) for force in drawing.forces]
    return canvas.figure(tr("Section"), tr("Metres from the toe, to true scale"), content)


def _framed(canvas: Canvas, x: np.ndarray, z: np.ndarray, pieces: int = _PIECES) -> tuple[np.ndarray, np.ndarray]:
    """The part of a line that lies between the sides of the frame."""
    left, right = canvas.distances(2)
    across, up = [], []
    for (x0, x1), (z0, z1) in zip(zip(x, x[1:]), zip(z, z[1:])):
        if max(x0, x1) >= left and min(x0, x1) <= right:
            own = np.linspace(*np.clip([x0, x1], left, right), pieces + 1)
            across.append(own)
            up.append(np.linspace(z0, z1, pieces + 1) if x0 == x1 else z0 + (own - x0) * (z1 - z0) / (x1 - x0))
    if not across:
        return np.array([left, right]), np.full(2, np.nan)
    return np.concatenate(across), np.concatenate(up)


def _path(canvas: Canvas, x: np.ndarray, z: np.ndarray, pieces: int = 0) -> str:
    """Broken where it is above or below the frame."""
    x, z = _framed(canvas, x, z, pieces or (_PIECES if len(x) < _PIECES and np.ptp(x) else 1))
    down = canvas.down(z)
    return path_data(canvas.across(x), np.where(np.isin(down, canvas.down(np.array([-np.inf, np.inf]))), np.nan, down))


def _arrow(canvas: Canvas, force: Force) -> list[Markup]:
    point = np.array([canvas.across(force.x), canvas.down(force.z)])
    way = np.array([np.cos(np.radians(force.angle)), -np.sin(np.radians(force.angle))])
    side = np.array([-way[1], way[0]])
    # A force along a surface is drawn beside it.
    point = point + 5 * side * (force.symbol == "R")
    tail, tip = (point - _ARROW * way, point) if force.pushes else (point, point + _ARROW * way)
    head = np.array([tip, tip - _HEAD * way + 2.5 * side, tip - _HEAD * way - 2.5 * side])
    colour = WATER_COLOUR if force.symbol in ("U", "V") else "#111"
    gap = np.array([4 + 3 * len(force.symbol), 7]) * way
    label = tail - gap if force.pushes else tip + gap + 5 * side * (force.symbol == "R")
    return [
        tag("path", d=path_data(*np.array([tail, tip - _HEAD * way]).T), stroke=colour, stroke_width=1.4),
        tag("path", d=path_data(*head.T) + "z", fill=colour),
        text(label[0], label[1] + 3.5, force.symbol, "middle", "bold halo"),
    ]


def stereonet(net: Net) -> Markup:
    """Equal area, lower hemisphere."""
    x, y = _CENTRE
    content: list[object] = [tag("circle", cx=x, cy=y, r=_RADIUS, fill="none", stroke="#555", stroke_width=0.8)]
    content += [tag("path", d=f"M{x - 3} {y}h6M{x} {y - 3}v6M{x} {y - _RADIUS}v-4", stroke="#555", stroke_width=0.7)]
    content.append(text(x, y - _RADIUS - 6, tr("north")[:1].upper(), "middle"))
    if np.isfinite(net.friction):
        radius = float(np.hypot(*(np.array(_projected(net.friction, 0.0)) - _CENTRE)))
        content.append(tag("circle", cx=x, cy=y, r=radius, fill="none", stroke="#888", stroke_dasharray="2 2"))
    content.append(_great_circle(net.face, "#111", 2.2, 150))
    for place, plane in enumerate(net.planes):
        content.append(
            _great_circle(plane, *((SLIP_COLOUR, 1.6) if plane.governs else ("#666", 0.9)), 24 + 21 * (place % 3))
        )
    content.append(text(x, NET_HEIGHT - 17, tr("Lower hemisphere, equal area"), "middle"))
    if np.isfinite(net.friction):
        content.append(
            text(x, NET_HEIGHT - 4, tr("Dotted: friction, {angle:.0f}°").format(angle=net.friction), "middle")
        )
    return svg(NET_WIDTH, NET_HEIGHT, tr("Stereonet"), content)


def _projected(plunge: np.ndarray | float, trend: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
    reach = _RADIUS * np.sqrt(2) * np.sin(np.radians(90 - np.asarray(plunge)) / 2)
    return _CENTRE[0] + reach * np.sin(np.radians(trend)), _CENTRE[1] - reach * np.cos(np.radians(trend))


def _great_circle(plane: Plane, colour: str, width: float, label_at: int) -> Iterator[Markup]:
    """`label_at` is a rake in degrees."""
    rake, dip = np.radians(np.arange(0, 181, 3)), np.radians(plane.dip)
    plunge = np.degrees(np.arcsin(np.sin(rake) * np.sin(dip)))
    trend = plane.dip_dir - 90 + np.degrees(np.arctan2(np.sin(rake) * np.cos(dip), np.cos(rake)))
    x, y = _projected(plunge, trend)
    yield tag("path", d=path_data(x, y), fill="none", stroke=colour, stroke_width=width)
    yield text(
        np.clip(x[label_at // 3], 22, NET_WIDTH - 22),
        y[label_at // 3] + 3,
        shortened(plane.name, 8),
        "middle",
        "bold halo",
    )
