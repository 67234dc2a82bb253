"""A drawn section from a feature to the road, with its energy line."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...terrain.geometry.frames import from_compass, to_compass
from ...terrain.reach.energy_lines import Rule
from ..catalogue.classes import CLASSES, HIGH, LOW
from ..jobs.corridor.result import Corridor
from .appearance import STATES
from .canvas import Canvas
from .maps import drawn_features, locator
from .markup import Markup, tag, text

MOST_SECTIONS = 6

_SAMPLES = 300


def worst_hits(corridor: Corridor) -> np.ndarray:
    """One hit for each of the worst features: those that govern segments, and where they are few, other high ones."""
    hits, rank = corridor.hits, corridor.table["rank"][corridor.hits.segment]
    governs = np.isin(np.arange(len(rank)), corridor.governing)
    order = np.lexsort((corridor.features.failure[hits.row], rank, ~governs, hits.grade == LOW))
    wanted = (governs | (hits.grade == HIGH)) & np.isfinite(hits.z) & np.isin(hits.row, drawn_features(corridor))
    order = order[wanted[order]]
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
    east, north = frame.localise(corridor.shapes.take(hit.row)).along(np.linspace(0, 1, 400))
    aside, ahead = from_compass(azimuth, east[:, 0] - road_east, north[:, 0] - road_north)
    body = np.r_[ahead[np.abs(aside) <= max(corridor.settings.road_width, 5)], start]
    near, far = min(body.min(), 0), max(body.max(), 0)
    canvas = Canvas.around(near, far, np.r_[ground(np.linspace(near, far, 50)), top])
    distance = canvas.distances(_SAMPLES)
    surface, on_body = ground(distance), np.linspace(body.min() - canvas.metres, body.max() + canvas.metres, 60)
    colour = STATES[CLASSES[corridor.features.grade[row]]][1]
    ends = np.array([near, far]) + np.array([-1, 1]) * max(0.15 * (far - near), 12 * canvas.metres)
    lands = (distance > far) & ~(surface < top - (distance - start) * corridor.settings.gradient)
    drawing = canvas.figure(
        tr("Section from the feature to the road"),
        tr("Distance from the centreline, and height (m)"),
        canvas.ground(distance, surface),
        canvas.line(on_body, ground(on_body), stroke=colour, stroke_width=4, stroke_linecap="round"),
        _energy_line(canvas, corridor.settings, start, top, distance[lands.argmax() if lands.any() else -1], colour),
        canvas.road(0.0, stations.z[hit.station[0]], corridor.settings.road_width),
        canvas.ends(ends),
    )
    return tag("div", drawing, locator(corridor, row, *frame.to_layer(*place(ends))), class_="pair")


def _energy_line(canvas: Canvas, rule: Rule, start: float, top: float, landing: float, colour: str) -> list[Markup]:
    end = min(landing, start + (top - canvas.floor) / rule.gradient)
    distance, height = np.array([start, end]), np.array([top, top - (end - start) * rule.gradient])
    x, y = canvas.across(distance), canvas.down(height)
    label = tr("energy line, {angle:g}°").format(angle=rule.reach_angle)
    return [
        canvas.line(distance, height, "line energy", stroke="#000", stroke_dasharray="6 3"),
        tag("circle", cx=float(x[0]), cy=float(y[0]), r=3, fill=colour, stroke="#000"),
        text(x[0] + 0.2 * np.ptp(x) + 10, y[0] + 0.2 * np.ptp(y), label, kind="halo"),
    ]
