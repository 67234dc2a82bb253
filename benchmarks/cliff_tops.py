"""Points and small outlines on real cliff tops, against the whole face below each.

    scripts/python benchmarks/cliff_tops.py FIELD_DATA [drawing.png]

FIELD_DATA is the folder that holds saentis, oso and tirol. The drawing has the worst cases of each.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from whole_faces import SITES, TOO_GOOD, CliffTop, Site

TOPS = 200  # of each site
DRAWN = 4  # of each site


def draw(plan: Any, profile: Any, site: Site, top: CliffTop, row: Any, title: str) -> None:
    """The ground in plan and along the way down. The whole face is black, and the measured one red."""
    half = max(60, 1.2 * abs(top.foot - top.place))
    east, north = np.meshgrid(*[np.linspace(-half, half, 160)] * 2)
    z = site.heights(top.place + east + 1j * north)
    slope = np.degrees(np.arctan(np.hypot(*np.gradient(z, 2 * half / 159))))
    plan.pcolormesh(east, north, slope, vmin=0, vmax=80, cmap="YlOrBr")
    plan.contour(east, north, z, 14, colors="grey", linewidths=0.4)
    ends = np.array([top.crest, top.foot]) - top.place
    out = 1j * np.exp(-1j * np.radians(row.used_az))
    plan.plot(ends.real, ends.imag, "k-", [0, half / 2 * out.real], [0, half / 2 * out.imag], "r-", 0, 0, "bo")
    plan.set(aspect=1, title=title)

    distance = np.linspace(-half, 1.5 * half, 400)
    for direction, colour in ((np.diff(ends)[0] / abs(np.diff(ends)[0]), "k"), (out, "r")):
        profile.plot(distance, site.heights(top.place + distance * direction), colour)
    profile.axvline(0, color="b", linewidth=0.5)
    title = f"whole {top.height:.0f} m, {top.angle:.0f}°; measured {row.used_h:.0f} m, {row.used_face:.0f}°"
    profile.set(aspect=1, title=title)


def main(folder: str, drawing: str = "") -> None:
    figure = Figure(figsize=(5 * DRAWN, 7 * len(SITES)), tight_layout=True)
    axes = figure.subplots(2 * len(SITES), DRAWN)
    print(f"site, features: over {TOO_GOOD} times the face's factor; no factor; 5th, 50th, 95th percentile; CPU time")
    for number, (name, (path, crs)) in enumerate(SITES.items()):
        site = Site(Path(folder, name, path), crs)
        tops, cases = site.cliff_tops(TOPS, seed=0), []
        for kind in ("points", "outlines"):
            start = time.process_time()
            rows = site.screened(tops, kind)
            each = 1000 * (time.process_time() - start) / len(tops)
            ratio = rows.fos_hb.to_numpy(float) / [top.factor for top in tops]
            spread = ", ".join(f"{value:.2f}" for value in np.nanpercentile(ratio, [5, 50, 95]))
            shares = f"{np.mean(ratio > TOO_GOOD):.1%}; {np.mean(np.isnan(ratio)):.1%}"
            print(f"{name}, {len(tops)} {kind}: {shares}; {spread}; {each:.0f} ms each")
            cases += [(own, kind, top, row) for own, top, row in zip(ratio, tops, rows.itertuples()) if own > 0]
        for column, (ratio, kind, top, row) in enumerate(sorted(cases, key=lambda case: -case[0])[:DRAWN]):
            draw(*axes[2 * number : 2 * number + 2, column], site, top, row, f"{name}, {kind}: {ratio:.2f} times")
    if drawing:
        figure.savefig(drawing, dpi=80)


if __name__ == "__main__":
    main(*sys.argv[1:])
