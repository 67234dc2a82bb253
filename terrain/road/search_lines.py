"""The lines along which slopes are sought: square to a road at its stations, round its sharp bends, past its ends."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..geometry.frames import turn
from ..geometry.rows import Rows
from .routes import Routes

TANGENT = 10.0  # m of road whose chord is its direction, so that a kink in the centreline does not swing the line
# A turn of more than the first angle between two stations leaves a wedge of ground unseen on its outside. It is filled
# with lines at most the second angle apart, which is as far as material strays from its fall line by default.
SHARP_TURN, FAN_STEP = 45.0, 30.0
_BEND_STEP, _MOST_BEND_STEPS = 0.5, 200  # m between the places at which a bend's direction is taken, and their number


@dataclass(frozen=True)
class SearchLines(Rows):
    station: np.ndarray  # the nearest, under which its sections are listed
    route: np.ndarray
    chainage: np.ndarray  # of its own start
    azimuth: np.ndarray
    right: np.ndarray
    square: np.ndarray  # it is one of its station's own two
    past_end: np.ndarray  # it continues the road past an end


def search_lines(routes: Routes, route: np.ndarray, chainage: np.ndarray) -> SearchLines:
    """In the order of the stations, left before right. Every route has a station."""
    forward = routes.heading(route, chainage, TANGENT)
    station, right = np.repeat(np.arange(len(route)), 2), np.tile([False, True], len(route))
    azimuth, yes = forward[station] + np.where(right, 90, -90), np.ones(len(station), bool)
    square = SearchLines(station, route[station], chainage[station], azimuth, right, yes, ~yes)

    every = np.arange(len(routes))
    station = np.r_[np.searchsorted(route, every), np.searchsorted(route, every, "right") - 1]
    end, yes = np.r_[routes.ch_from, routes.ch_to], np.ones(len(station), bool)
    at_end = routes.heading(route[station], end, TANGENT)
    past_end = SearchLines(station, route[station], end, at_end + np.repeat([180, 0], len(every)), ~yes, ~yes, yes)

    station, place, forward = np.r_[np.arange(len(route)), station], np.r_[chainage, end], np.r_[forward, at_end]
    lines = SearchLines.joined([square, past_end, *_bends(routes, route, station, place, forward)])
    return lines.take(np.lexsort((lines.right, lines.station)))


def _bends(
    routes: Routes, route: np.ndarray, station: np.ndarray, chainage: np.ndarray, forward: np.ndarray
) -> list[SearchLines]:
    """A fan for each sharp turn between some places on the road, which are given with their stations and headings."""
    order = np.lexsort((chainage, station))
    station, chainage, forward = station[order], chainage[order], forward[order]
    sharp = (np.abs(turn(forward[:-1], forward[1:])) > SHARP_TURN) & (np.diff(route[station]) == 0)
    return [_fan(routes, route[station[k]], station[k : k + 2], chainage[k : k + 2]) for k in np.flatnonzero(sharp)]


def _fan(routes: Routes, route: int, stations: np.ndarray, between: np.ndarray) -> SearchLines:
    """Lines from the outside of a bend, each from the place where the road has turned square to it."""
    steps = int(np.clip((between[1] - between[0]) / _BEND_STEP, 2, _MOST_BEND_STEPS))
    place = np.linspace(between[0], between[1], steps + 1)
    forward = routes.heading(np.full(len(place), route), place, TANGENT)
    turned = np.r_[0, np.cumsum(turn(forward[:-1], forward[1:]))]
    way, whole = np.sign(turned[-1]), abs(turned[-1])
    angle = np.linspace(0, whole, int(np.ceil(whole / FAN_STEP - 0.01)) + 1)[1:-1]
    chainage = np.interp(angle, np.maximum.accumulate(way * turned), place)
    station, no = np.where(chainage <= between.mean(), *stations), np.zeros(len(angle), bool)
    return SearchLines(
        station, np.full(len(no), route), chainage, forward[0] + way * (angle - 90), no | (way < 0), no, no
    )
