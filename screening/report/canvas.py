"""The frame of a true-scale section: its axes, its ground and its road."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...i18n import tr
from .markup import Markup, path_data, svg, tag, text, ticks

WIDTH, HEIGHT = 470, 210  # px
_LEFT, _RIGHT, _TOP, _BOTTOM = 38, WIDTH - 2, 2, HEIGHT - 28


@dataclass(frozen=True)
class Canvas:
    left: float  # the distance and the height at its lower left corner
    floor: float
    metres: float  # in a pixel

    @classmethod
    def around(cls, near: float, far: float, heights: np.ndarray, room: float = 1.4, finest: float = 0.15) -> Canvas:
        """`room` is how much larger it is than what it must show, and `finest` the fewest metres in a pixel."""
        low, high = np.nanmin(heights), np.nanmax(heights)
        metres = max(room * (far - near) / (_RIGHT - _LEFT), (room + 0.05) * (high - low) / (_BOTTOM - _TOP), finest)
        return cls((near + far - (_RIGHT - _LEFT) * metres) / 2, (low + high - (_BOTTOM - _TOP) * metres) / 2, metres)

    def distances(self, count: int) -> np.ndarray:
        return self.left + np.linspace(0, _RIGHT - _LEFT, count) * self.metres

    def across(self, distance: Any) -> Any:
        return _LEFT + (distance - self.left) / self.metres

    def down(self, height: Any) -> Any:
        return np.clip(_BOTTOM - (height - self.floor) / self.metres, _TOP, _BOTTOM)

    def line(self, distance: np.ndarray, height: np.ndarray, kind: str = "line", **look: Any) -> Markup:
        return tag("path", d=path_data(self.across(distance), self.down(height)), class_=kind, **look)

    def ground(self, distance: np.ndarray, height: np.ndarray) -> Iterator[Markup]:
        """Left blank across nodata."""
        x, y = self.across(distance), self.down(height)
        for part in np.split(np.arange(len(x)), np.flatnonzero(np.diff(np.isnan(y))) + 1):
            if not np.isnan(y[part[0]]):
                yield tag("path", d=f"{path_data(x[part], y[part])}V{_BOTTOM}H{x[part[0]]:.1f}z", fill="#e7e2d8")
            elif np.ptp(x[part]) > 30:
                yield text(x[part].mean(), _BOTTOM - 6, tr("no DEM"), "middle", "halo")
        yield self.line(distance, height, "axis ground")

    def road(self, middle: float, level: float, width: float) -> list[Markup]:
        x, y, half = (
            self.across(middle),
            float(np.nan_to_num(self.down(level), nan=_BOTTOM)),
            max(width / 2 / self.metres, 3),
        )
        return [
            tag("path", d=f"M{x - half:.1f} {y:.1f}h{2 * half:.1f}", stroke="#000", stroke_width=4),
            text(x, min(y + 14, _BOTTOM - 3), tr("road"), "middle", "bold halo"),
        ]

    def ends(self, distances: np.ndarray) -> Iterator[Markup]:
        """The marks A and B, which the map beside it has too."""
        for x, name in zip(self.across(distances), "AB"):
            yield text(x, _TOP + 11, name, "middle", "bold halo")
            yield tag("path", d=f"M{x:.1f} {_TOP + 14}v7", class_="axis")

    def figure(self, label: str, caption: str, *content: Any) -> Markup:
        return svg(
            WIDTH, HEIGHT, label, content, self._axes(), text((_LEFT + _RIGHT) / 2, HEIGHT - 3, caption, "middle")
        )

    def _axes(self) -> Iterator[Markup]:
        yield tag("rect", x=_LEFT, y=_TOP, width=_RIGHT - _LEFT, height=_BOTTOM - _TOP, class_="axis")
        for value in ticks(self.left, self.left + (_RIGHT - _LEFT - 12) * self.metres, 45 * self.metres).tolist():
            yield tag("path", d=f"M{self.across(value):.1f} {_BOTTOM}v3", class_="axis")
            yield text(self.across(value), _BOTTOM + 13, f"{abs(value):g}", "middle")
        for value in ticks(self.floor, self.floor + (_BOTTOM - _TOP - 6) * self.metres, 25 * self.metres).tolist():
            yield tag("path", d=f"M{_LEFT} {self.down(value):.1f}h-3", class_="axis")
            yield text(_LEFT - 5, self.down(value) + 3, f"{value:g}", "end")
