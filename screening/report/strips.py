"""Strip charts: each road laid straight along its chainage."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...i18n import tr
from ..jobs.corridor.result import Corridor
from ..jobs.corridor.segments import chainage_text, stretch_text
from .appearance import STATES, WIDTH, runs, states, stroke
from .maps import pinned
from .markup import Markup, round_step, svg, tag, text, ticks
from .tables import road_name

MOST_ROADS, MOST_ROWS = 12, 12
SEGMENTS_IN_A_ROW = 200  # about 3 px each
SAFE_FACTOR = 2.0  # a bar grows from nothing at this factor

_LEFT, _RIGHT = 44, WIDTH - 22
_TOP, _BASE, _BAND, _AXIS, _HEIGHT = 28, 62, 70, 78, 96


def strip_charts(corridor: Corridor) -> tuple[list[Markup], int]:
    """Rows for the roads with the best-ranked segments, and the number of roads that are left out."""
    segments, state = corridor.segments, states(corridor)
    road = corridor.routes.road[segments.route]
    by_rank = road[np.lexsort((corridor.table["rank"], state == "no_dem"))]
    roads = by_rank[np.sort(np.unique(by_rank, return_index=True)[1])]
    # Long ends without DEM would leave no room for the rest. They are listed with the gaps.
    on_dem = segments.gap < 1
    roads = roads[np.isin(roads, road[on_dem])]
    shown = roads[:MOST_ROADS]
    low, high = np.array([_extent(corridor, road == number, on_dem) for number in shown]).T
    span = round_step(max(SEGMENTS_IN_A_ROW * corridor.settings.segment_length, (high - low).sum() / MOST_ROWS))
    rows = []
    for number, start, end in zip(shown, low, high):
        count = max(np.ceil((end - start) / span - 0.05), 1)  # a stub gets no row of its own
        length = max(end - start, 1.0) if count == 1 else max(span, (end - start) / count)
        for first in start + length * np.arange(count):
            own = (road == number) & (segments.ch_to > first) & (segments.ch_from < first + length)
            if own.any():
                last = min(first + length, segments.ch_to[own].max())
                title = f"{road_name(corridor, int(own.argmax()))}, {stretch_text(first, last)}"
                content = _row(corridor, state, own, first, length)
                rows.append(tag("figure", svg(WIDTH, _HEIGHT, title, text(0, 10, title, kind="bold"), content)))
    return rows, int(road[-1]) + 1 - len(shown)


def _extent(corridor: Corridor, road: np.ndarray, on_dem: np.ndarray) -> tuple[float, float]:
    """The chainages of a road's part on the DEM, with some of what lies beyond."""
    ch_from, ch_to = corridor.segments.ch_from, corridor.segments.ch_to
    low, high = ch_from[road & on_dem].min(), ch_to[road & on_dem].max()
    spare = (high - low) / 5
    return max(low - spare, ch_from[road].min()), min(high + spare, ch_to[road].max())


def _row(corridor: Corridor, state: np.ndarray, own: np.ndarray, first: float, length: float) -> Iterator[object]:
    def across(chainage: np.ndarray) -> np.ndarray:
        return _LEFT + np.clip((chainage - first) / length, 0, 1) * (_RIGHT - _LEFT)

    left, right = across(corridor.segments.ch_from), across(corridor.segments.ch_to)
    end = right[own].max()
    if corridor.by_rockfall:
        # On a logarithmic scale, from where rockfall is moderate up by an even number of powers of ten.
        index, low = np.fmax(corridor.table["fall_index"], 1e-12), corridor.settings.fall_moderate
        half = 10 ** max(np.ceil(np.log10(index.max() / low) / 2), 1)
        title, marks = tr("Index"), tuple(f"{low * half**power:.3g}".replace("e+0", "e") for power in range(3))
        share = np.clip(np.log(index / low) / np.log(half) / 2, 0, 1)
    elif corridor.by_probability:
        title, marks = tr("Probability"), ("0", "0.5", "1")
        share = corridor.table["pf"]
    else:
        title, marks = tr("Factor"), ("2", "1", "0")
        share = np.clip(1 - corridor.table["fos_fail"] / SAFE_FACTOR, 0, 1)
    for level, mark in zip(np.linspace(_BASE, _TOP, 3).tolist(), marks):
        yield tag("path", d=f"M{_LEFT} {level:.1f}H{end:.1f}", class_="grid")
        yield text(_LEFT - 5, level + 3, mark, "end")
    yield tag("text", title, transform=f"translate(9 {(_TOP + _BASE) / 2})rotate(-90)", text_anchor="middle")
    rise, width = share * (_BASE - _TOP), np.maximum(right - left - 0.6, 1)
    for name in reversed(STATES):
        here = own & (state == name)
        bars = np.flatnonzero(here & (share > 0))
        # Of the bars in one pixel the tallest is drawn.
        bars = bars[np.argsort(-share[bars], kind="stable")]
        bars = bars[np.unique(np.floor(left[bars]), return_index=True)[1]]
        data = "".join(f"M{left[at]:.1f} {_BASE}v-{rise[at]:.1f}h{width[at]:.1f}V{_BASE}" for at in bars.tolist())
        yield tag("path", d=data, fill=STATES[name][1], fill_opacity="0.55") if data else None
        pieces = (f"M{left[a]:.0f} {_BAND}H{max(right[b], left[a] + 1.5):.0f}" for a, b in runs(corridor, here))
        yield stroke(name, "".join(dict.fromkeys(pieces)), 11.0) if here.any() else None

    chainages = ticks(first, min(first + length, corridor.segments.ch_to[own].max()), max(length / 11, 1))
    marks_data = "".join(f"M{x:.1f} {_AXIS}v4" for x in across(chainages))
    yield tag("path", d=f"M{_LEFT} {_AXIS}H{end:.1f}{marks_data}", class_="axis")
    yield [text(x, _AXIS + 14, chainage_text(value), "middle") for x, value in zip(across(chainages), chainages)]
    taken: list[float] = []
    for site, at in enumerate(pinned(corridor).tolist(), 1):
        middle = (left[at] + right[at]) / 2
        if own[at] and all(abs(middle - other) > 12 for other in taken):
            taken.append(middle)
            yield text(middle, _TOP - 4, site, "middle", "bold")
