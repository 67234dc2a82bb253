"""The states of a segment, and how the report and the map layer show them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...i18n import N_, tr
from ..jobs.corridor.result import Corridor
from .markup import Markup, tag

# From the worst down: label and colour. They differ in lightness, width or pattern too, for grey print.
STATES = {
    "high": (N_("High"), "#b2182b"),
    "unknown": (N_("Unknown: may be high"), "#3b1f5e"),
    "no_dem": (N_("No DEM: not assessed"), "#6b6b6b"),
    "moderate": (N_("Moderate"), "#f5b841"),
    "partly": (N_("Low, but not all was checked"), "#67a9cf"),
    "low": (N_("Low"), "#67a9cf"),
    "unassessed": (N_("No rockfall; slopes not assessed"), "#8f7bb0"),
    "clear": (N_("Nothing reaches it"), "#ffffff"),
    "tunnel": (N_("In a tunnel"), "#252525"),
}
# Each state's two strokes, the lower first: colour, share of the width, and whether it is dotted.
_EDGE, _WHITE = "#252525", "#ffffff"
STROKES = {
    **{state: ((_EDGE, 1.15, False), (colour, 1.0, False)) for state, (_, colour) in STATES.items()},
    "unknown": ((STATES["unknown"][1], 1.15, False), (_WHITE, 0.35, True)),
    "no_dem": ((_WHITE, 0.6, False), (STATES["no_dem"][1], 0.6, True)),
    "partly": ((STATES["partly"][1], 1.15, False), (_WHITE, 0.5, False)),
    "unassessed": ((STATES["unassessed"][1], 0.7, False), (_WHITE, 0.25, True)),
    "tunnel": ((_WHITE, 0.4, False), (_EDGE, 0.25, True)),
    "clear": ((_EDGE, 0.5, False), (_WHITE, 0.28, False)),
}
SOURCE_COLOUR, PATH_COLOUR = "#1b6f73", "#7a4512"
WIDTH = 680  # px of a figure: the 180 mm between the margins of A4

STYLE = Markup("""
@page { size: A4; margin: 15mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 13px/1.4 system-ui, "Segoe UI", Roboto, "Noto Sans", sans-serif; color: #1c1c1c; background: #fff;
  max-width: 860px; margin: 0 auto; padding: 24px 16px; overflow-wrap: break-word }
header { display: flex; justify-content: space-between; align-items: flex-start; gap: 16px }
header div { min-width: 0 } header p { margin: 3px 0 0 }
header img { flex: none; height: 16mm; max-width: 50mm; object-fit: contain; object-position: right top }
h1 { font-size: 24px; line-height: 1.2; margin: 0 }
h2 { font-size: 16px; margin: 20px 0 6px; padding-bottom: 2px; border-bottom: 1.5px solid #1c1c1c; break-after: avoid }
h3 { font-size: 13px; margin: 12px 0 3px; break-after: avoid }
p, ul { margin: 6px 0 } ul { padding-left: 18px } li { margin: 2px 0; break-inside: avoid }
h2 + p, h3 + p { break-after: avoid }
.quiet, figcaption { color: #555; font-size: 11.5px }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(78px, 1fr)); gap: 6px; margin: 10px 0 }
.tiles div { border: 1px solid #ccc; padding: 5px 7px; font-size: 11px; line-height: 1.25 }
.tiles b { display: block; font-size: 14px; margin-bottom: 2px; white-space: nowrap }
.caution { border-left: 4px solid #3b1f5e; background: #f3f0f7; padding: 4px 10px; margin: 8px 0; font-size: 11px }
.caution ul, .halves ul { margin: 2px 0 } .caution li, .halves li { margin: 1px 0; line-height: 1.3 }
figcaption { margin-top: 4px } figure { margin: 6px 0; break-inside: avoid }
svg { display: block; overflow: hidden; width: 100%; height: auto; font-size: 10px }
svg.key { display: inline-block; width: 20px; height: 10px; margin-right: 4px }
.legend span { display: inline-block; margin-right: 12px; white-space: nowrap }
.halves { display: grid; grid-template-columns: 1fr 1fr; gap: 16px; font-size: 11px; break-inside: avoid }
.halves h3 { margin-top: 10px }
.pair { display: grid; grid-template-columns: 470fr 200fr; gap: 10px }
table { border-collapse: collapse; width: 100%; font-size: 11px }
th, td { padding: 2px 5px; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd }
th { border-bottom: 1px solid #1c1c1c; vertical-align: bottom } tr { break-inside: avoid }
.number { text-align: right; font-variant-numeric: tabular-nums } td.number, td.whole { white-space: nowrap }
td.name { overflow-wrap: anywhere; min-width: 60px } .scroll { overflow-x: auto }
path { stroke-linejoin: round } .line { fill: none }
.axis { fill: none; stroke: #555; stroke-width: .7 } .grid { fill: none; stroke: #e2e2e2; stroke-width: .6 }
.bold { font-weight: 600 } .halo { paint-order: stroke; stroke: #fff; stroke-width: 3px; stroke-linejoin: round }
@media print { body { padding: 0 1px; max-width: none; font-size: 12px } .scroll { overflow: visible } }
""")


def states(corridor: Corridor, column: str = "") -> np.ndarray:
    """A key of STATES for each segment, by a class column: by default `susc_fall` if only rockfall was classed."""
    own = corridor.table
    shown = own[column or ("susc_fall" if corridor.by_rockfall else "susc")]
    in_part = (own["susc"] != "low") | ~np.equal(own["unchecked"], np.array(None))
    state = np.where(
        (shown == "low") & in_part, "partly", np.where(np.equal(shown, np.array(None)), "unassessed", shown)
    )
    return np.where(np.isin(own["status"], ("clear", "no_dem", "tunnel")), own["status"], state)


def runs(corridor: Corridor, wanted: np.ndarray) -> Iterator[tuple[int, int]]:
    """The first and last of each unbroken run of wanted segments."""
    goes_on = np.r_[False, wanted[1:] & wanted[:-1] & (np.diff(corridor.segments.route) == 0), False]
    return zip(np.flatnonzero(wanted & ~goes_on[:-1]).tolist(), np.flatnonzero(wanted & ~goes_on[1:]).tolist())


def stroke(state: str, data: str, width: float) -> list[Markup]:
    """A piece of road in a state."""
    return [
        tag(
            "path",
            d=data,
            class_="line",
            stroke=colour,
            stroke_width=width * share,
            stroke_dasharray="2 2" if dots else None,
        )
        for colour, share, dots in STROKES[state]
    ]


def key(state: str) -> Markup:
    return tag("svg", stroke(state, "M0 5H20", 8.0), viewBox="0 0 20 10", class_="key", aria_hidden="true")


def shown_states(corridor: Corridor, column: str = "") -> list[str]:
    """The rarer ones are listed only where they occur."""
    present = set(states(corridor, column))
    return [state for state in STATES if state in present or state not in ("partly", "unassessed", "tunnel")]


def legend(corridor: Corridor) -> Markup:
    return tag(
        "div", (tag("span", key(state), tr(STATES[state][0])) for state in shown_states(corridor)), class_="legend"
    )
