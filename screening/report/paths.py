"""A simulated block's way to the road, drawn on the ground that it crossed."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...terrain.geometry.frames import Frames
from ...terrain.geometry.shapes import LINE, Shapes
from ...terrain.reach.release_points import releases
from ..jobs.corridor.result import Corridor
from ..jobs.corridor.segments import ground_heights
from ..jobs.runout import Runout
from .appearance import PATH_COLOUR
from .canvas import Canvas
from .maps import arriving_paths, path_locator
from .markup import Markup, tag, text

PATHS_AT_A_SITE = 25
HARD_HIT = 0.9  # the path that is drawn has more energy than this share of the governing source's arrivals

_PAST_THE_ROAD = 15.0  # m of a path that are drawn


def site_paths(corridor: Corridor, fallen: Runout, site: int) -> Markup:
    """A hard hit from the governing source on a site's best-ranked segment, and a map of the paths to all the site."""
    segment, within = corridor.sites.worst[site], corridor.table["site"] == site + 1
    others = arriving_paths(corridor, within, PATHS_AT_A_SITE)
    return _figure(corridor, fallen, corridor.rockfall.source[segment], segment, others)


def feature_paths(corridor: Corridor, row: int, segment: int) -> Markup | None:
    """The same for a feature that reaches the road only by its blocks. They are run again."""
    rows = np.array([row])
    frame = corridor.frames.take(rows)
    shape, body = frame.localise(corridor.shapes.take(rows)), corridor.features.bodies.take(rows)
    points = releases(corridor.terrain.sites(frame), shape, body)
    fallen = corridor.feature_falls.run(frame, points.take(~points.guessed), corridor.features.id[rows])
    arrivals = fallen.arrivals
    if not len(arrivals.source):
        return None
    others = fallen.paths(arrivals.source[:PATHS_AT_A_SITE], arrivals.block[:PATHS_AT_A_SITE]).lines
    # A section also stands for road that its own blocks do not get to.
    return _figure(corridor, fallen, 0, arrivals.segment[np.abs(arrivals.segment - segment).argmin()], others)


def _figure(corridor: Corridor, fallen: Runout, source: int, segment: int, others: Shapes) -> Markup:
    own = fallen.arrivals.take((fallen.arrivals.segment == segment) & (fallen.arrivals.source == source))
    own = own.take(np.argsort(own.energy, kind="stable")[[int(HARD_HIT * (len(own.energy) - 1) + 0.5)]])
    path = fallen.paths(own.source, own.block).lines
    frame = Frames.at(corridor.routes.crs, path.x[:1], path.y[:1])
    east, north = frame.to_ground(path.x, path.y)
    run = np.r_[0, np.cumsum(np.hypot(np.diff(east), np.diff(north)))]
    arrival = min(int(own.step[0]), len(run) - 1)
    run -= run[arrival]
    shown = run <= corridor.settings.road_width + _PAST_THE_ROAD
    run, east, north, z = run[shown], east[shown], north[shown], path.z[shown]

    canvas = Canvas.around(run[0], run[-1], z, 1.25)
    distance = np.union1d(canvas.distances(300), run)
    x, y = frame.to_layer(*(_extended(distance, run, values) for values in (east, north)))
    level = corridor.stations.z[corridor.road.station_at(own.segment, own.chainage)[0]]
    label = tr("{energy:.0f} kJ").format(energy=max(own.energy[0], 1))
    drawing = canvas.figure(
        tr("The path of a block to the road"),
        tr("Distance along the path from the road's edge, and height (m)"),
        canvas.ground(distance, ground_heights(corridor.terrain, Frames.at(frame.crs, x, y))),
        canvas.road(corridor.settings.road_width / 2, level, corridor.settings.road_width),
        canvas.line(run, z, "line trajectory", stroke=PATH_COLOUR, stroke_width=1.5),
        tag("circle", cx=float(canvas.across(run[0])), cy=float(canvas.down(z[0])), r=3, fill=PATH_COLOUR),
        text(canvas.across(0) + 6, canvas.down(z[arrival]) - 8, label, kind="bold halo"),
        canvas.ends(run[[0, -1]]),
    )
    one = np.zeros(1, np.int64)
    chosen = Shapes(one + LINE, one, one + len(run), one > 0, path.x[shown], path.y[shown], z)
    return tag("div", drawing, path_locator(corridor, others, chosen), class_="pair")


def _extended(distance: np.ndarray, run: np.ndarray, values: np.ndarray) -> np.ndarray:
    """A coordinate of the path, carried on past both its ends in its overall direction."""
    beyond = distance - np.clip(distance, run[0], run[-1])
    return np.interp(distance, run, values) + beyond * (values[-1] - values[0]) / max(run[-1] - run[0], 1e-6)
