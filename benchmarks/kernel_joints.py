"""Jointed slopes with four sets, on one core: scripts/python benchmarks/kernel_joints.py"""

from __future__ import annotations

import sys
import time

import numpy as np

from rockscreen.kernels import joints
from rockscreen.kernels.joint_bodies import Sets, Slopes, take

COUNT, SCATTERED = 100_000, 1000
TARGET = 30.0  # seconds for COUNT slopes without scatter
PLANES = ((70, 0), (20, 180), (55, 125), (65, 240))  # under a face that looks south: toppling, a slab and wedges


def sites(azimuths: tuple[float, float]) -> tuple[Slopes, Sets]:
    """Seeded slopes. The layers are thin, which takes the most columns."""
    rng = np.random.default_rng(0)
    ranges = {"height": (5, 60), "face_angle": (45, 90), "crest_ang": (0, 30), "face_az": azimuths}
    same = {"unit_wt": 26, "fill": 0.5, "water_wt": 10, "kh": 0.05, "crack_x": np.nan, "slide_wid": np.nan}
    same |= {"lateral_limit": 20, "toppling_limit": 20}
    slopes = Slopes(
        **{name: rng.uniform(*limits, COUNT) for name, limits in ranges.items()},
        **{name: np.full(COUNT, value, float) for name, value in same.items()},
    )
    sets = np.array([(*plane, 35, 20, 0, 0, np.inf, 10) for plane in PLANES]).T
    return slopes, Sets(*np.repeat(sets[:, :, None], COUNT, axis=2))


def main() -> int:
    times = []
    for case, azimuths in {"facing every way": (0, 360), "all able to topple": (165, 195)}.items():
        slopes, sets = sites(azimuths)
        start = time.process_time()
        joints.analyse(slopes, sets)
        times.append(time.process_time() - start)
        start = time.process_time()
        joints.shares(take(slopes, slice(SCATTERED)), take(sets, slice(SCATTERED)))
        each = 1000 * (time.process_time() - start) / SCATTERED
        print(f"{COUNT:,} slopes {case}: {times[-1]:.1f} s (target {TARGET:g}); scatter adds {each:.1f} ms a slope")
    return int(max(times) > TARGET)


if __name__ == "__main__":
    sys.exit(main())
