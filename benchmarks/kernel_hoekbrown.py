"""Hoek–Brown searches on one core, beside pyslope's Bishop search: scripts/python benchmarks/kernel_hoekbrown.py

The first run installs pyslope into a venv of its own, build/pyslope-venv.
"""

from __future__ import annotations

import sys
import time
import timeit
from typing import Callable

import numpy as np
import pyslope_venv

from rockscreen.kernels.hoekbrown import Surface, evaluate
from rockscreen.kernels.hoekbrown_search import OK, search

COUNT = 1000
FEW = 20  # slopes searched one at a time, by this kernel and by pyslope
SAMPLES = 100  # per slope, on its fixed circle
TARGET_MS = 20
TARGET_RATIO = 40

# pyslope has Mohr–Coulomb strength only. It gets the same heights and faces, and keeps its default search settings.
PYSLOPE = """
import json, sys, time
from pyslope import Material, Slope

shapes = json.load(sys.stdin)
start = time.process_time()
for height, angle in shapes:
    slope = Slope(height=height, angle=angle, length=None)
    slope.set_materials(Material(unit_weight=25, friction_angle=35, cohesion=2 * height, depth_to_bottom=5 * height))
    slope.analyse_slope()
    slope.get_min_FOS()
print(1000 * (time.process_time() - start) / len(shapes))
"""


def varied_slopes() -> dict[str, np.ndarray]:
    rng = np.random.default_rng(0)
    ranges = {"height": (5, 150), "face_angle": (20, 90), "unit_wt": (22, 28), "gsi": (10, 90), "mi": (4, 32)}
    ranges |= {"disturb": (0, 1), "kh": (0, 0.2)}
    slopes = {name: rng.uniform(*limits, COUNT) for name, limits in ranges.items()}
    slopes["crest_ang"] = rng.uniform(-10, slopes["face_angle"] / 2)
    slopes["ucs"] = np.exp(rng.uniform(0, np.log(250), COUNT))
    return slopes


def milliseconds(job: Callable[[], object]) -> float:
    return 1000 * min(timeit.repeat(job, timer=time.process_time, number=1, repeat=3))


def pyslope_milliseconds(slopes: dict[str, np.ndarray]) -> float:
    return pyslope_venv.run(PYSLOPE, list(zip(slopes["height"][:FEW], slopes["face_angle"][:FEW])))


def main() -> int:
    slopes = varied_slopes()
    result = search(**slopes)
    solved = np.count_nonzero(result.status == OK)
    together = milliseconds(lambda: search(**slopes)) / COUNT
    alone = milliseconds(lambda: [search(**{name: v[i] for name, v in slopes.items()}) for i in range(FEW)]) / FEW
    samples = {name: np.repeat(values, SAMPLES) for name, values in slopes.items()}
    samples["ucs"] *= np.random.default_rng(1).lognormal(0, 0.3, COUNT * SAMPLES)
    circles = Surface(np.repeat(result.surface.reach, SAMPLES), np.repeat(result.surface.bulge, SAMPLES))
    fixed = milliseconds(lambda: evaluate(circles, **samples)) / (COUNT * SAMPLES)
    reference = pyslope_milliseconds(slopes)

    print(f"Hoek–Brown search, {solved} of {COUNT} slopes solved: {together:.2f} ms each (target {TARGET_MS})")
    print(f"Hoek–Brown search, one slope a call: {alone:.1f} ms")
    print(f"Hoek–Brown factor of a fixed circle: {1000 * fixed:.1f} µs")
    print(f"pyslope's Bishop search, first {FEW} slopes: {reference:.0f} ms each")
    print(f"ratio of rates: {reference / together:.0f} (target {TARGET_RATIO})")
    return int(solved < COUNT or together > TARGET_MS or reference / together < TARGET_RATIO)


if __name__ == "__main__":
    sys.exit(main())
