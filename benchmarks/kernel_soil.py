"""Soil searches on one core, with pyslope's time and factors beside them: scripts/python benchmarks/kernel_soil.py

The first run installs pyslope into a venv of its own, build/pyslope-venv.
"""

from __future__ import annotations

import sys
import time
import timeit
from pathlib import Path
from typing import Callable

import numpy as np
import pyslope_venv

from rockscreen.kernels import soil
from rockscreen.kernels.circles import Circles, Slopes

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "kernels"))
from statics_soil import row, seeded_slopes

COUNT = 1000
COMPARED = 40
TARGET_MS = 3
SAME_CIRCLE = 0.01  # by which the two factors of one circle may differ
SEARCH = 0.01  # by which this search may be above pyslope's

# Its search keeps its defaults. Its critical circle is then solved again with thinner slices and a tighter tolerance.
PYSLOPE = """
import json, sys, time
from pyslope import Material, Slope, Udl

answers = []
for s in json.load(sys.stdin):
    start = time.process_time()
    slope = Slope(height=s["height"], angle=s["face_angle"], length=None)
    slope.set_materials(Material(s["unit_wt"], s["soil_phi"], s["soil_c"], 10 * s["height"]))
    if s["surcharge"]:
        slope.set_udls(Udl(magnitude=s["surcharge"], offset=s["load_from"], length=s["load_wid"]))
    slope.analyse_slope()
    searched, spent = slope.get_min_FOS(), 1000 * (time.process_time() - start)
    (x, z, radius), (upper, lower) = slope.get_min_FOS_circle(), slope.get_min_FOS_end_points()
    slope.update_analysis_options(slices=500, tolerance=1e-5, max_iterations=200)
    slope.add_single_circular_plane(x, z, radius)
    slope.analyse_slope()
    toe = slope.get_bottom_coordinates()
    points = [v for point in (lower, upper, (x, z)) for v in (toe[0] - point[0], point[1] - toe[1])]
    answers.append([spent, searched, slope.get_min_FOS(), *points, radius])
print(json.dumps(answers))
"""


def milliseconds(job: Callable[[], object]) -> float:
    return 1000 * min(timeit.repeat(job, timer=time.process_time, number=1, repeat=3))


def comparable_slopes() -> dict[str, np.ndarray]:
    """pyslope has a level crest, no earthquake and no ru, and its water table is another."""
    slopes = seeded_slopes(COMPARED, 1)
    kept = ("height", "unit_wt", "soil_c", "surcharge", "load_from")
    return {name: slopes[name] for name in kept} | {
        "face_angle": np.linspace(15, 60, COMPARED),
        "soil_phi": np.maximum(slopes["soil_phi"], 10),
        "load_wid": np.nan_to_num(slopes["load_wid"], nan=7.0),
        "firm_depth": 2 * slopes["height"],
    }


def main() -> int:
    slopes = seeded_slopes(COUNT, 0)
    solved = np.isfinite(soil.search(**slopes).fos).sum()
    together = milliseconds(lambda: soil.search(**slopes)) / COUNT
    alone = milliseconds(lambda: soil.search(**row(slopes, 0)))

    few = comparable_slopes()
    answers = np.transpose(pyslope_venv.run(PYSLOPE, [row(few, i) for i in range(COMPARED)]))
    spent, searched, refined, *circle = answers
    with np.errstate(all="ignore"):
        own = Slopes(*soil.problem(**few)[:2]).equilibrium(np.arange(COMPARED), Circles(*circle, np.zeros(COMPARED)))
    same, lower = own.fos / refined - 1, soil.search(**few).fos / searched - 1

    print(f"Soil search, {solved} of {COUNT} slopes solved: {together:.2f} ms each (target {TARGET_MS})")
    print(f"Soil search, one slope a call: {alone:.0f} ms")
    print(f"pyslope's Bishop search, {COMPARED} slopes: {spent.mean():.0f} ms each")
    print(f"On pyslope's critical circles, against its factor: {same.min():+.2%} to {same.max():+.2%}")
    print(f"Search against search: {lower.min():+.2%} to {lower.max():+.2%}, median {np.median(lower):+.2%}")
    return int(solved < COUNT or together > TARGET_MS or not abs(same).max() < SAME_CIRCLE or lower.max() > SEARCH)


if __name__ == "__main__":
    sys.exit(main())
