"""Time per undrained search on one core: scripts/python benchmarks/kernel_undrained.py"""

from __future__ import annotations

import sys
import time

import numpy as np

from rockscreen.kernels import undrained

COUNT = 1000
ALONE = 100  # slopes that are also searched one at a time
SAMPLES = 200  # evaluations per slope
TARGET = 50.0  # ms per search


def slopes() -> dict[str, np.ndarray]:
    """Seeded slopes across the valid range. A tenth are in plane strain, and a quarter have uniform strength."""
    rng = np.random.default_rng(0)
    height = rng.uniform(3, 40, COUNT)
    return {
        "height": height,
        "face_angle": rng.uniform(5, 90, COUNT),
        "unit_wt": rng.uniform(15, 22, COUNT),
        "cu": rng.uniform(0, 100, COUNT),
        "cu_grad": np.where(rng.random(COUNT) < 0.25, 0, rng.uniform(0, 5, COUNT)),
        "slide_wid": np.where(rng.random(COUNT) < 0.1, np.nan, height * 10 ** rng.uniform(-1, 2, COUNT)),
        "firm_depth": height * rng.uniform(0, 5, COUNT),
        "kh": np.where(rng.random(COUNT) < 0.5, 0, rng.uniform(0, 0.5, COUNT)),
    }


def main() -> int:
    inputs = slopes()
    start = time.process_time()
    result = undrained.search(**inputs)
    together = (time.process_time() - start) / COUNT * 1e3

    start = time.process_time()
    for row in range(ALONE):
        undrained.search(**{name: values[row] for name, values in inputs.items()})
    alone = (time.process_time() - start) / ALONE * 1e3

    rows = np.repeat(np.arange(COUNT), SAMPLES)
    surface, samples = result.surface.take(rows), {name: values[rows] for name, values in inputs.items()}
    start = time.process_time()
    undrained.evaluate(surface, **samples)
    known = (time.process_time() - start) / rows.size * 1e6

    failed = int(np.count_nonzero(result.status != undrained.OK))
    print(
        f"undrained kernel, {COUNT:,} slopes: {together:.1f} ms a search (target {TARGET:.0f}), {failed} not computed"
    )
    print(f"undrained kernel, one slope at a time: {alone:.1f} ms a search")
    print(f"undrained kernel, known surface: {known:.1f} µs a factor")
    return int(max(together, alone) > TARGET or failed > 0)


if __name__ == "__main__":
    sys.exit(main())
