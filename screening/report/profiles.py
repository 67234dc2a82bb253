"""A drawn section from a feature to the road, with its energy line."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ...terrain.geometry.frames import from_compass, to_compass
from ..catalogue.classes import CLASSES, HIGH, LOW
from ..jobs.corridor.job import Corridor
from .appearance import STATES
from .maps import LOCATOR, locator, shape_of
from .markup import Markup, path_data, svg, tag, text, ticks

MOST_SECTIONS = 6

_WIDTH, _HEIGHT = 470, LOCATOR[1]
_LEFT, _RIGHT, _TOP, _BOTTOM = 38, _WIDTH - 2, 2, _HEIGHT - 28
_SAMPLES = 300


def worst_hits(corridor: Corridor) -> np.ndarray:
    """One hit for each of the worst features: those that govern segments, and where they are few, other high ones."""
    hits, rank = corridor.hits, corridor.table["rank"][corridor.hits.segment]
    governs = np.isin(np.arange(len(rank)), corridor.governing)
    order = np.lexsort((corridor.features.failure[hits.row], rank, ~governs, hits.grade == LOW))
    order = order[((governs | (hits.grade == HIGH)) & np.isfinite(hits.z))[order]]
    order = order[np.sort(np.unique(hits.row[order], return_index=True)[1])][:MOST_SECTIONS]
    return order[np.argsort(rank[order], kind="stable")]


def section(corridor: Corridor, at: int) -> Markup:
    """The section at true scale, and its map. Distances run in the fall direction, from the centreline."""
    hit, stations = corridor.hits.take(np.array([at])), corridor.stations
    row, frame, azimuth = int(hit.row[0]), corridor.frames.take(hit.row), hit.azimuth
    sites = corridor.terrain.sites(frame)
    road_east, road_north = frame.to_ground(stations.x[hit.station], stations.y[hit.station])

    def place(distance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        east, north = to_compass(azimuth, 0 * distance, distance)
        return road_east + east, road_north + north

    def ground(distance: np.ndarray) -> np.ndarray:
        east, north = place(distance)
        return sites.heights(np.zeros(1, np.int64), east[:, None], north[:, None])[:, 0]

    start, top = from_compass(azimuth, hit.east - road_east, hit.north - road_north)[1][0], hit.z[0]
    east, north = frame.localise(shape_of(corridor, row)).along(np.linspace(0, 1, 400))
    aside, ahead = from_compass(azimuth, east[:, 0] - road_east, north[:, 0] - road_north)
    body = np.r_[ahead[np.abs(aside) <= max(corridor.settings.road_width, 5)], start]
    near, far = min(body.min(), 0), max(body.max(), 0)
    z = np.r_[ground(np.linspace(near, far, 50)), top]
    low, high = np.nanmin(z), np.nanmax(z)
    metres = max(1.4 * (far - near) / (_RIGHT - _LEFT), 1.45 * (high - low) / (_BOTTOM - _TOP), 0.15)  # in a pixel
    distance = (near + far) / 2 + np.linspace(-0.5, 0.5, _SAMPLES) * (_RIGHT - _LEFT) * metres
    floor = (low + high) / 2 - (_BOTTOM - _TOP) / 2 * metres

    def across(values: np.ndarray) -> np.ndarray:
        return _LEFT + (values - distance[0]) / metres

    def down(values: np.ndarray) -> np.ndarray:
        return _BOTTOM - (values - floor) / metres

    surface, on_body = ground(distance), np.linspace(body.min() - metres, body.max() + metres, 60)
    x, y = across(distance), np.clip(down(surface), _TOP, _BOTTOM)
    colour = STATES[CLASSES[corridor.features.grade[row]]][1]
    drawing = [
        *_ground(x, y),
        tag(
            "path",
            d=path_data(across(on_body), np.clip(down(ground(on_body)), _TOP, _BOTTOM)),
            **{"class_": "line", "stroke": colour, "stroke_width": 4, "stroke_linecap": "round"},
        ),
    ]
    gradient = corridor.settings.gradient
    lands = (distance > far) & ~(surface < top - (distance - start) * gradient)
    end = min(distance[lands.argmax()] if lands.any() else distance[-1], start + (top - floor) / gradient)
    line_x, line_y = across(np.array([start, end])), down(np.array([top, top - (end - start) * gradient]))
    label = tr("energy line, {angle:g}°").format(angle=corridor.settings.reach_angle)
    drawing += [
        tag("path", d=path_data(line_x, line_y), class_="line energy", stroke="#000", stroke_dasharray="6 3"),
        tag("circle", cx=float(line_x[0]), cy=float(line_y[0]), r=3, fill=colour, stroke="#000"),
        text(line_x[0] + 0.2 * np.ptp(line_x) + 10, line_y[0] + 0.2 * np.ptp(line_y), label, kind="halo"),
    ]
    road_x, road_y = float(across(np.zeros(1))[0]), float(np.nan_to_num(down(stations.z[hit.station])[0], nan=_BOTTOM))
    half = max(corridor.settings.road_width / 2 / metres, 3)
    drawing += [
        tag("path", d=f"M{road_x - half:.1f} {road_y:.1f}h{2 * half:.1f}", stroke="#000", stroke_width=4),
        text(road_x, min(road_y + 14, _BOTTOM - 3), tr("road"), "middle", "bold halo"),
        *_axes(distance[0], floor, metres),
    ]
    ends = np.array([near, far]) + np.array([-1, 1]) * max(0.15 * (far - near), 12 * metres)
    drawing += [text(at, _TOP + 11, name, "middle", "bold halo") for at, name in zip(across(ends), "AB")]
    drawing += [tag("path", d=f"M{at:.1f} {_TOP + 14}v7", class_="axis") for at in across(ends)]
    label = tr("Section from the feature to the road")
    where = locator(corridor, row, *frame.to_layer(*place(ends)))
    return tag("div", svg(_WIDTH, _HEIGHT, label, drawing), where, class_="pair")


def _ground(x: np.ndarray, y: np.ndarray) -> Iterator[Markup]:
    """Left blank across nodata."""
    for part in np.split(np.arange(len(x)), np.flatnonzero(np.diff(np.isnan(y))) + 1):
        if np.isnan(y[part[0]]):
            yield text(x[part].mean(), _BOTTOM - 6, tr("no DEM"), "middle", "halo") if len(part) > 20 else Markup()
        else:
            yield tag("path", d=f"{path_data(x[part], y[part])}V{_BOTTOM}H{x[part[0]]:.1f}z", fill="#e7e2d8")
    yield tag("path", d=path_data(x, y), class_="axis ground")


def _axes(left: float, floor: float, metres: float) -> Iterator[Markup]:
    yield tag("rect", x=_LEFT, y=_TOP, width=_RIGHT - _LEFT, height=_BOTTOM - _TOP, class_="axis")
    for value in ticks(left, left + (_RIGHT - _LEFT - 12) * metres, 45 * metres).tolist():
        x = _LEFT + (value - left) / metres
        yield tag("path", d=f"M{x:.1f} {_BOTTOM}v3", class_="axis")
        yield text(x, _BOTTOM + 13, f"{abs(value):g}", "middle")
    for value in ticks(floor, floor + (_BOTTOM - _TOP - 6) * metres, 25 * metres).tolist():
        y = _BOTTOM - (value - floor) / metres
        yield tag("path", d=f"M{_LEFT} {y:.1f}h-3", class_="axis")
        yield text(_LEFT - 5, y + 3, f"{value:g}", "end")
    yield text((_LEFT + _RIGHT) / 2, _HEIGHT - 3, tr("Distance from the centreline, and height (m)"), "middle")
