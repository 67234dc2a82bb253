"""Blocks a second on one core, for all twelve factors: scripts/python benchmarks/kernel_rockfall.py"""

from __future__ import annotations

import sys
import time
import timeit

import numpy as np

from rockscreen.kernels import rockfall

COUNT = 500_000
TARGET = 300_000  # blocks a second


def generated_blocks(free: np.ndarray) -> dict:
    """Seeded blocks of the paper's rock, with cavities of up to 40% of their size under every free side."""
    rng = np.random.default_rng(0)
    ranges = {"height": (5, 25), "block_len": (2, 20), "block_wid": (2, 12), "dip": (0, 20)}
    ranges |= {"face_az": (0, 360), "dip_dir": (0, 360)}
    blocks: dict = {name: rng.uniform(*limits, free.size) for name, limits in ranges.items()}
    for name, side, size in (
        ("cav_front", rockfall.FRONT, "block_wid"),
        ("cav_right", rockfall.RIGHT, "block_len"),
        ("cav_back", rockfall.BACK, "block_wid"),
        ("cav_left", rockfall.LEFT, "block_len"),
    ):
        blocks[name] = blocks[size] * rng.uniform(0, 0.4, free.size) * (free & side > 0)
    rock = {"unit_wt": 25, "cohesion": 70, "friction": 25, "sigma_c": 2300, "sigma_t": 2300 / 9}
    return blocks | rock | {"free": free, "water_fill": 1 / 3, "kh": 0.05}


def rate(free: np.ndarray) -> float:
    blocks = generated_blocks(free)
    return free.size / min(
        timeit.repeat(lambda: rockfall.factors(**blocks), timer=time.process_time, number=1, repeat=3)
    )


def main() -> int:
    rates = {
        "front free": rate(np.full(COUNT, rockfall.FRONT)),
        "mixed free sides": rate(np.random.default_rng(1).integers(1, 16, COUNT)),
        "four free sides": rate(np.full(COUNT, rockfall.ALL_SIDES)),
    }
    for case, value in rates.items():
        print(f"rockfall kernel, {case}: {value:,.0f} blocks/s (target {TARGET:,})")
    return int(min(rates.values()) < TARGET)


if __name__ == "__main__":
    sys.exit(main())
