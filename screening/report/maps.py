"""The map of the whole road, and the small maps beside the sections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...i18n import tr
from ...terrain.geometry.frames import Frames
from ...terrain.geometry.shapes import POLYGON, Shapes, spans
from ...terrain.geometry.wkb import read_wkb
from ..catalogue.classes import CLASSES
from ..jobs.corridor.result import Corridor
from ..jobs.corridor.segments import chainage_text
from .appearance import PATH_COLOUR, SOURCE_COLOUR, STATES, WIDTH, runs, states, stroke
from .canvas import HEIGHT
from .hillshade import View, hillshade
from .markup import Markup, path_data, round_step, svg, tag, text

MAP_HEIGHTS = (260, 480)  # px: a map of a road that runs east and west is lower
LOCATOR = (200, HEIGHT)  # as high as the section beside it
PINS = 10  # sites that are numbered
MOST_FEATURES = 1500  # drawn on one map, the worst first
MOST_POINTS = 40_000  # of road on one map
MOST_SOURCES, MOST_PATHS = 3000, 150  # on one map

_MARGIN = 80  # px, both sides together


def overview(corridor: Corridor) -> Markup:
    """Of the part of the road that is on the DEM."""
    stations, linked = corridor.stations, drawn_features(corridor)
    paths, seen = arriving_paths(corridor, np.ones(len(corridor.segments), bool), MOST_PATHS), ~np.isnan(stations.z)
    x = np.r_[stations.x[seen], corridor.frames.x[linked], paths.x[paths.path_start]]
    y = np.r_[stations.y[seen], corridor.frames.y[linked], paths.y[paths.path_start]]
    view = _fitted(corridor, x, y, WIDTH, MAP_HEIGHTS[1], 300)
    needed = 20 * int((np.ptp(view.pixels(x, y)[1]) + 2 * _MARGIN) / 20)
    view = replace(view, height=min(max(needed, MAP_HEIGHTS[0]), view.height))
    taken: list[tuple[float, float]] = []
    pins = list(_pins(corridor, view, taken))
    rockfall = _sources(corridor, view), _paths(view, paths, 0.4)
    layers = _ground(corridor, view), rockfall, _features(corridor, view, linked), _road(corridor, view, 6.0)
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


def path_locator(corridor: Corridor, paths: Shapes, chosen: Shapes) -> Markup:
    """Some paths with their sources, and in bold the one whose profile is drawn."""
    view = _fitted(
        corridor, np.r_[paths.x[paths.path_start], chosen.x], np.r_[paths.y[paths.path_start], chosen.y], *LOCATOR, 80
    )
    across, down = view.pixels(chosen.x, chosen.y)
    line = tag("path", d=path_data(across, down), class_="line", stroke="#000", stroke_width=1.4)
    ends = (text(across[end], down[end] - 4, name, "middle", "bold halo") for end, name in ((0, "A"), (-1, "B")))
    layers = _ground(corridor, view), _sources(corridor, view), _road(corridor, view, 5.0), _paths(view, paths, 0.6)
    return svg(*LOCATOR, tr("Map of the paths"), layers, line, ends, _frame(view))


def drawn_features(corridor: Corridor) -> np.ndarray:
    """Those that may reach the road. Slopes that were not assessed would only hide the sources that stand on them."""
    rows = np.unique(corridor.hits.row)
    return rows if corridor.fallen is None else rows[(corridor.features.assessed | ~corridor.features.is_section)[rows]]


def arriving_paths(corridor: Corridor, segments: np.ndarray, most: int) -> Shapes:
    """Paths to some segments, drawn in proportion to the face that each block stands for."""
    fallen = corridor.fallen
    rows = np.zeros(0, int) if fallen is None else np.flatnonzero(segments[fallen.arrivals.segment])
    if fallen is None or not len(rows):
        return read_wkb([])
    reached = np.cumsum(fallen.arrivals.weight[rows], dtype=float)
    rows = rows[np.unique(np.searchsorted(reached, (np.arange(most) + 0.5) / most * reached[-1]))]
    return fallen.paths(fallen.arrivals.source[rows], fallen.arrivals.block[rows]).lines


def _paths(view: View, paths: Shapes, width: float) -> Markup | None:
    across, down = view.pixels(paths.x, paths.y)
    every, parts = max(int(3 * view.metres), 1), []  # a step is at most a metre
    for start, size in zip(paths.path_start.tolist(), paths.path_size.tolist()):
        at = np.r_[start : start + size : every, start + size - 1]
        parts.append(path_data(across[at], down[at]))
    look = {"stroke": PATH_COLOUR, "stroke_width": width, "stroke_opacity": "0.7"}
    return tag("path", d="".join(parts), class_="line paths", **look) if parts else None


def _sources(corridor: Corridor, view: View) -> Iterator[Markup]:
    """Those in the view whose blocks reach the road, the largest first."""
    fallen = corridor.fallen
    if fallen is not None:
        rows = np.flatnonzero((fallen.p_road > 0) & view.shows(*view.pixels(*fallen.sources.shapes.centres()), 40))
        rows = rows[np.argsort(-(fallen.area * fallen.p_road)[rows], kind="stable")][:MOST_SOURCES]
        yield from _shapes(view, fallen.sources.shapes.take(rows), SOURCE_COLOUR, 0.3)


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
    middles = view.pixels(*corridor.routes.point(segments.route, segments.middle))
    shown = view.shows(*middles, 20 + segments.length / view.metres)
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
        yield from _shapes(
            view, corridor.shapes.take(rows[corridor.features.grade[rows] == grade]), STATES[name][1], width
        )


def _shapes(view: View, shapes: Shapes, colour: str, width: float) -> Iterator[Markup]:
    """One that is smaller than three pixels is a dot."""
    across, down = view.pixels(shapes.x, shapes.y)
    extent = np.maximum(*(np.ptp(shapes.bounds(values), axis=0) for values in (across, down)))
    small = shapes.start[(extent < 3) & (shapes.size > 0)]
    lines: list[str] = []
    areas: list[str] = []
    dots = list(dict.fromkeys(f"M{across[at]:.0f} {down[at]:.0f}h.1" for at in small.tolist()))
    part = spans(np.bincount(shapes.path_row))[1]
    for path in np.flatnonzero((extent[shapes.path_row] >= 3) & (part < 20)).tolist():
        row, start, size = shapes.path_row[path], shapes.path_start[path], shapes.path_size[path]
        every = int(shapes.size[row] // min(3 * extent[row], 100)) + 1
        at = np.r_[start : start + size : every, start + size - 1]
        own = dots if size == 1 else areas if shapes.kind[row] == POLYGON else lines
        own.append(path_data(across[at], down[at]) + ("h.1" if size == 1 else ""))
    for parts, stroke_width, fill in (
        (areas, width, colour),
        (lines, width, "none"),
        (dots, max(3 * width, 2), "none"),
    ):
        if parts:
            look = {"stroke": colour, "stroke_width": float(stroke_width), "stroke_linecap": "round"}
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
    """The best-ranked segments of the first sites, which the figures number."""
    return corridor.sites.worst[:PINS]


def _pins(corridor: Corridor, view: View, taken: list[tuple[float, float]]) -> Iterator[Markup]:
    segments, road, pins = corridor.segments.take(pinned(corridor)), _road_pixels(corridor, view), []
    across, down = view.pixels(*corridor.routes.point(segments.route, (segments.ch_from + segments.ch_to) / 2))
    for rank, x, y in zip(range(1, PINS + 1), across.tolist(), down.tolist()):
        place = _free_place(view, x, y, taken, road, (22, 42, 62))
        if place:
            yield tag("path", d=path_data([x, place[0]], [y, place[1]]), stroke="#000", stroke_width="0.8")
            pins.append(tag("circle", cx=place[0], cy=place[1], r=8.5, fill="#fff", stroke="#000"))
            pins.append(text(place[0], place[1] + 3.5, rank, "middle", "bold"))
    yield from pins


def _posts(corridor: Corridor, view: View, taken: list[tuple[float, float]]) -> Iterator[Markup]:
    """Chainages along the roads, unless there are too many roads to tell them apart."""
    routes, road = corridor.routes, _road_pixels(corridor, view)
    on_dem = corridor.segments.length[corridor.segments.gap < 1].sum()
    route, chainage = routes.stations(round_step(max(90 * view.metres, on_dem / 14)))
    across, down = view.pixels(*routes.point(route, chainage))
    across, down, chainage = (values[view.shows(across, down)] for values in (across, down, chainage))
    if len(chainage) > 24:
        return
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
