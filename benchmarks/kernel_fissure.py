"""Searched slopes a second on one core: scripts/python benchmarks/kernel_fissure.py"""

from __future__ import annotations

import sys
import time
import timeit

import numpy as np

from rockscreen.kernels import fissure

COUNT = 500_000
TARGET = 500_000  # slopes a second


def rate(crack_min: float) -> float:
    """For seeded slopes that all daylight, in all four water models. `crack_min` is a share of the height."""
    rng = np.random.default_rng(0)
    ranges = {"height": (5, 40), "face_angle": (45, 90), "crest_ang": (0, 20), "bedding_dip": (5, 40)}
    ranges |= {"unit_wt": (22, 27), "cohesion": (10, 100), "friction": (10, 35)}
    slopes: dict = {name: rng.uniform(*limits, COUNT) for name, limits in ranges.items()}
    slopes |= {"crack_min": crack_min * slopes["height"], "crack_max": 10 * slopes["height"], "crack_x": np.nan}
    slopes |= {"water": rng.integers(0, 4, COUNT), "crack_fill": 1, "req_fos": 1.35, "kh": 0.05}
    return COUNT / min(timeit.repeat(lambda: fissure.analyse(**slopes), timer=time.process_time, number=1, repeat=3))


def main() -> int:
    rates = {"default range": rate(0.5), "from the crest edge": rate(0)}
    for case, value in rates.items():
        print(f"fissure kernel, {case}: {value:,.0f} slopes/s (target {TARGET:,})")
    return int(min(rates.values()) < TARGET)


if __name__ == "__main__":
    sys.exit(main())
