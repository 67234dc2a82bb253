"""The map of the whole road, and the small maps beside the sections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...i18n import tr
from ...terrain.geometry.frames import Frames
from ...terrain.geometry.shapes import POLYGON, Shapes, spans
from ..catalogue.classes import CLASSES
from ..jobs.corridor.features import chainage_text
from ..jobs.corridor.job import Corridor
from .appearance import STATES, WIDTH, runs, states, stroke
from .hillshade import View, hillshade
from .markup import Markup, path_data, round_step, svg, tag, text

MAP_HEIGHTS = (260, 480)  # px: a map of a road that runs east and west is lower
LOCATOR = (200, 210)
PINS = 10  # segments that are numbered
MOST_FEATURES = 1500  # drawn on one map, the worst first
MOST_POINTS = 40_000  # of road on one map

_MARGIN = 80  # px, both sides together


def overview(corridor: Corridor) -> Markup:
    stations, linked = corridor.stations, np.unique(corridor.hits.row)
    x, y = np.r_[stations.x, corridor.frames.x[linked]], np.r_[stations.y, corridor.frames.y[linked]]
    view = _fitted(corridor, x, y, WIDTH, MAP_HEIGHTS[1], 300)
    needed = 20 * int((np.ptp(view.pixels(x, y)[1]) + 2 * _MARGIN) / 20)
    view = replace(view, height=min(max(needed, MAP_HEIGHTS[0]), view.height))
    taken: list[tuple[float, float]] = []
    pins = list(_pins(corridor, view, taken))
    layers = _ground(corridor, view), _features(corridor, view, linked), _road(corridor, view, 6.0)
    return svg(
        WIDTH, view.height, tr("Map of the ranked road"), layers, _posts(corridor, view, taken), pins, _frame(view)
    )


def locator(corridor: Corridor, row: int, x: np.ndarray, y: np.ndarray) -> Markup:
    """A feature, and the line of its section between two points."""
    view = _fitted(corridor, x, y, *LOCATOR, 120)
    across, down = view.pixels(x, y)
    line = tag("path", d=path_data(across, down), class_="line", stroke="#000", stroke_dasharray="4 2")
    ends = (text(across[end], down[end] - 4, name, "middle", "bold halo") for end, name in enumerate("AB"))
    layers = _ground(corridor, view), _road(corridor, view, 5.0), _features(corridor, view, np.array([row]), 2.5)
    return svg(*LOCATOR, tr("Map of the section"), layers, line, ends, _frame(view))


def shape_of(corridor: Corridor, row: int) -> Shapes:
    number = corridor.features.layer[row]
    return corridor.layers[number].shapes.take(np.array([row - np.searchsorted(corridor.features.layer, number)]))


def _fitted(corridor: Corridor, x: np.ndarray, y: np.ndarray, width: int, height: int, least: float) -> View:
    """A view of some points that is at least `least` metres high."""
    centre = Frames.at(corridor.routes.crs, x[:1], y[:1])
    for _ in range(2):
        east, north = centre.to_ground(x, y)
        middle = (np.array([values.min() + values.max()]) / 2 for values in (east, north))
        centre = Frames.at(centre.crs, *centre.to_layer(*middle))
    return View(
        centre, width, height, max(np.ptp(east) / (width - _MARGIN), np.ptp(north) / (height - _MARGIN), least / height)
    )


def _ground(corridor: Corridor, view: View) -> Markup:
    every = max(len(corridor.stations.x) // MOST_POINTS, 1)
    return hillshade(view, corridor.terrain, view.pixels(corridor.stations.x[::every], corridor.stations.y[::every]))


def _road(corridor: Corridor, view: View, width: float) -> Iterator[list[Markup]]:
    """Worse states are drawn last, and no run is shorter than two pixels."""
    segments, state = corridor.segments, states(corridor)
    seen = view.shows(*view.pixels(corridor.stations.x, corridor.stations.y), 20)
    shown = np.bincount(corridor.stations.segment, seen) > 0
    step = max(2 * view.metres, (segments.ch_to - segments.ch_from)[shown].sum() / MOST_POINTS)
    for name in reversed(STATES):
        first, last = np.array(list(runs(corridor, shown & (state == name))), np.int64).reshape(-1, 2).T
        low, high = segments.ch_from[first], segments.ch_to[last]
        spare = np.maximum(2 * view.metres - (high - low), 0) / 2
        points = np.ceil((high - low) / step).astype(np.int64) + 2  # the last one is a break
        run, within = spans(points)
        chainage = (low - spare)[run] + within / (points[run] - 2) * (high - low + 2 * spare)[run]
        across, down = view.pixels(*corridor.routes.point(segments.route[first][run], chainage))
        across[within == points[run] - 1] = np.nan
        if len(run):
            # Runs that fall on the same pixels are drawn once.
            ends = np.cumsum(points)
            cells = np.round([across[ends - points], down[ends - points], across[ends - 2], down[ends - 2], points])
            kept = np.isin(run, np.unique(cells, axis=1, return_index=True)[1])
            yield stroke(name, path_data(across[kept], down[kept]), width)


def _features(corridor: Corridor, view: View, rows: np.ndarray, width: float = 1.0) -> Iterator[Markup]:
    rows = rows[np.lexsort((corridor.reach["reach_rank"][rows], -corridor.features.grade[rows]))][:MOST_FEATURES]
    for grade, name in enumerate(CLASSES):
        lines: list[str] = []
        areas: list[str] = []
        dots: list[str] = []
        for row in rows[corridor.features.grade[rows] == grade].tolist():
            shape = shape_of(corridor, row)
            across, down = view.pixels(shape.x, shape.y)
            if max(np.ptp(across), np.ptp(down)) < 3:
                dots.append(f"M{across[0]:.1f} {down[0]:.1f}h.1")
                continue
            every = len(across) // 100 + 1
            for start, size in zip(shape.path_start[:20].tolist(), shape.path_size.tolist()):
                at = np.r_[start : start + size : every, start + size - 1]
                own = dots if size == 1 else areas if shape.kind[0] == POLYGON else lines
                own.append(path_data(across[at], down[at]) + ("h.1" if size == 1 else ""))
        colour = STATES[name][1]
        for parts, share, fill in ((areas, 1, colour), (lines, 1, "none"), (dots, 3, "none")):
            if parts:
                look = {"stroke": colour, "stroke_width": width * share, "stroke_linecap": "round"}
                yield tag("path", d="".join(parts), fill=fill, fill_opacity="0.5", **look)


def _free_place(
    view: View, across: float, down: float, taken: list[tuple[float, float]], road: np.ndarray, distances: tuple
) -> tuple[float, float] | None:
    """A place near a point that is clear of other labels, and as far as can be from the road."""
    angle = np.radians(np.arange(0, 360, 20))
    for distance in distances:
        x, y = across + distance * np.cos(angle), down + distance * np.sin(angle)
        free = view.shows(x, y, -22)
        for other_x, other_y in taken:
            free &= np.hypot(x - other_x, y - other_y) > 20
        if free.any():
            best = np.where(free, np.hypot(x - road[0][:, None], y - road[1][:, None]).min(axis=0), -1).argmax()
            taken.append((float(x[best]), float(y[best])))
            return taken[-1]
    return None


def _road_pixels(corridor: Corridor, view: View) -> np.ndarray:
    every = max(len(corridor.stations.x) // 5000, 1)
    return np.array(view.pixels(corridor.stations.x[::every], corridor.stations.y[::every]))


def pinned(corridor: Corridor) -> np.ndarray:
    """The segments that the figures number."""
    order = np.argsort(corridor.table["rank"])
    return order[np.isin(states(corridor)[order], ("high", "unknown", "moderate"))][:PINS]


def _pins(corridor: Corridor, view: View, taken: list[tuple[float, float]]) -> Iterator[Markup]:
    segments, road, pins = corridor.segments.take(pinned(corridor)), _road_pixels(corridor, view), []
    across, down = view.pixels(*corridor.routes.point(segments.route, (segments.ch_from + segments.ch_to) / 2))
    for rank, x, y in zip(corridor.table["rank"][pinned(corridor)].tolist(), across.tolist(), down.tolist()):
        place = _free_place(view, x, y, taken, road, (22, 42, 62))
        if place:
            yield tag("path", d=path_data([x, place[0]], [y, place[1]]), stroke="#000", stroke_width="0.8")
            pins.append(tag("circle", cx=place[0], cy=place[1], r=8.5, fill="#fff", stroke="#000"))
            pins.append(text(place[0], place[1] + 3.5, rank, "middle", "bold"))
    yield from pins


def _posts(corridor: Corridor, view: View, taken: list[tuple[float, float]]) -> Iterator[Markup]:
    """Chainages along the roads, unless there are too many roads to tell them apart."""
    routes, road = corridor.routes, _road_pixels(corridor, view)
    step = round_step(max(90 * view.metres, routes.length.sum() / 14))
    route, chainage = routes.stations(step)
    if len(route) > 24:
        return
    across, down = view.pixels(*routes.point(route, chainage))
    for x, y, metres in zip(across.tolist(), down.tolist(), chainage.tolist()):
        wide = [(other_x + side, other_y) for other_x, other_y in taken for side in (-12, 12)]
        place = _free_place(view, x, y, wide, road, (24,))
        if place:
            taken.append(place)
            yield tag("path", d=path_data([x, (x + place[0]) / 2], [y, (y + place[1]) / 2]), class_="axis")
            yield text(place[0], place[1] + 3.5, chainage_text(metres), "middle", "halo")


def _frame(view: View) -> list[Markup]:
    """The border, the scale bar and the north arrow."""
    metres = round_step(view.metres * min(view.width / 6, 70))
    length, bottom, right = metres / view.metres, view.height - 9, view.width - 14
    label = f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"
    return [
        tag("rect", x=4, y=bottom - 17, width=length + 12, height=22, fill="#fff", fill_opacity="0.8"),
        tag("path", d=f"M10 {bottom - 4}v4h{length:.1f}v-4", class_="line scale", stroke="#000", stroke_width="1.3"),
        text(10 + length / 2, bottom - 5, label, "middle"),
        tag("path", d=f"M{right} 18l5 18l-5 -5l-5 5z", fill="#000", stroke="#fff", stroke_width="0.8"),
        text(right, 15, tr("N"), "middle", "bold halo"),
        tag("rect", x=0.5, y=0.5, width=view.width - 1, height=view.height - 1, class_="axis"),
    ]
