"""Time the double-wedge kernel on one core, on generated sections: scripts/python benchmarks/kernel_wedge.py"""

from __future__ import annotations

import sys
import time
from functools import partial
from typing import Callable

import numpy as np

from rockscreen.kernels.wedge import Section, Status, WedgeResult, evaluate, simple_section
from rockscreen.kernels.wedge_search import search

SECTIONS = 500
STATIONS = 100
SAMPLES = 512
TARGET_MS = 5.0


def timed(job: Callable[[], WedgeResult]) -> tuple[float, WedgeResult]:
    """The least processor time of three runs, in seconds, and the result."""
    times = []
    for _ in range(3):
        start = time.process_time()
        result = job()
        times.append(time.process_time() - start)
    return min(times), result


def main() -> int:
    draw = partial(np.random.default_rng(1).uniform, size=SECTIONS)
    height, face_angle, base_dip = draw(3, 200), draw(22, 60), draw(-10, 15)
    materials = {
        "unit_wt": draw(15, 22),
        "fill_c": draw(0, 30),
        "fill_phi": draw(25, 42),
        "cohesion": draw(0, 60),
        "friction": draw(5, 25),
        "kh": draw(0, 0.2),
    }
    simple = simple_section(height=height, face_angle=face_angle, crest_ang=0, base_dip=base_dip)
    run = (height / np.tan(np.radians(face_angle)))[:, None]
    x = 3 * run * np.linspace(0, 1, STATIONS)
    roughness = np.random.default_rng(2).normal(0, 0.005, x.shape)
    ground = height[:, None] * (np.minimum(x / run, 1) + roughness)
    rough = Section(x, ground, x * np.tan(np.radians(base_dip))[:, None])

    slowest = 0.0
    for name, section in (("simple slope", simple), (f"rough profile of {STATIONS} stations", rough)):
        seconds, result = timed(partial(search, section, **materials))
        each = 1000 * seconds / SECTIONS
        slowest = max(slowest, each)
        print(f"search, {name}: {each:.2f} ms a section, {np.mean(result.status == Status.OK):.0%} solved")
    samples = {**materials, "friction": materials["friction"][:, None] * np.linspace(0.7, 1.3, SAMPLES)}
    seconds, _ = timed(partial(evaluate, rough, result.mechanism, **samples))
    print(f"fixed surfaces, {SAMPLES} samples a section: {SECTIONS * SAMPLES / seconds:,.0f} factors a second")
    return int(slowest > TARGET_MS)


if __name__ == "__main__":
    sys.exit(main())
