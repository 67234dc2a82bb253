"""Time of the remedies for 1,000 failing slopes of each mechanism, file to file.

scripts/python benchmarks/remedies.py [--count N] [--observed] [MECHANISM ...]
"""

from __future__ import annotations

import argparse
import csv
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsVectorLayer

from rockscreen.plugin.headless import start

COUNT, MOST_SECONDS = 1000, 120

SLOPE = {"height": (8, 40), "face_az": (150, 210), "unit_wt": (19, 26)}
RANGES = {
    "rockfall": {"block_len": (5, 10), "block_wid": (4, 6), "cav_front": (1.5, 3), "dip": (0, 10), "dip_dir": (0, 360)},
    "fissure": {"face_angle": (55, 90), "crest_ang": (0, 12), "dip": (20, 45), "dip_dir": (170, 190)}
    | {"cohesion": (0, 40), "friction": (18, 40)},
    "wedge": {"face_angle": (28, 38), "dip": (0, 6), "dip_dir": (170, 190), "cohesion": (5, 30), "friction": (12, 28)}
    | {"fill_c": (2, 15), "fill_phi": (30, 40), "ru": (0.1, 0.4)},
    "undrained": {"face_angle": (30, 80), "cu": (20, 60), "cu_grad": (1, 4), "slide_wid": (20, 100)},
    "hoekbrown": {"face_angle": (45, 80), "ucs": (3, 15), "gsi": (15, 35), "mi": (5, 15), "ru": (0.1, 0.5)},
    "joints": {"face_angle": (55, 90), "jt_c": (0, 50), "jt_phi": (25, 42), "jt_fill": (0.5, 1), "jt_scatter": (5, 12)},
    "soil": {"face_angle": (25, 45), "soil_c": (5, 25), "soil_phi": (25, 38), "wt_depth": (0, 8), "surcharge": (0, 20)},
}
JOINT_SETS = {"dip": [45, 70, 40, 80], "dip_dir": [105, 235, 190, 20]}


def write_table(path: Path, columns: dict[str, Any]) -> str:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([list(columns), *zip(*columns.values())])
    return str(path)


def column_of(path: str, name: str) -> list[Any]:
    return [feature[name] for feature in QgsVectorLayer(path).getFeatures()]


def measure(name: str, count: int, observed: bool, folder: Path) -> bool:
    """Whether it was quick enough. Twice as many slopes are generated, and the first that fail are kept."""
    import processing

    rng = np.random.default_rng(1)
    slopes = {column: rng.uniform(*ends, 2 * count) for column, ends in (SLOPE | RANGES[name]).items()}
    given = {"MECHANISMS": f"'{name}'"}
    if name == "joints":
        given["JOINT_SETS"] = write_table(folder / "sets.csv", JOINT_SETS)
    screened, output = (str(folder / f"{name} {step}.gpkg") for step in ("screened", "remedies"))
    every = write_table(folder / f"{name} all.csv", slopes)
    processing.run("rockscreen:screen", {"INPUT": every, "OUTPUT": screened, **given})
    rows = np.flatnonzero(np.isin(column_of(screened, "susc"), ("high", "moderate")))[:count]
    failing = write_table(folder / f"{name}.csv", {column: values[rows] for column, values in slopes.items()})

    given |= {"OBSERVED": "'failed'"} if observed else {}
    wall, cpu = time.perf_counter(), time.process_time()
    processing.run("rockscreen:remedies", {"INPUT": failing, "OUTPUT": output, **given})
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    states = dict(Counter(column_of(output, "fix_state")))
    print(
        f"{name}, {len(rows):,} failing: {wall:.1f} s, {cpu:.1f} s of CPU (target {MOST_SECONDS} s); {states}",
        flush=True,
    )
    return min(wall, cpu) <= MOST_SECONDS and len(rows) == count


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mechanisms", nargs="*", default=list(RANGES))
    parser.add_argument("--count", type=int, default=COUNT)
    parser.add_argument("--observed", action="store_true", help="with a back-analysis of every slope")
    options = parser.parse_args()
    start()
    with tempfile.TemporaryDirectory() as scratch:
        quick = [measure(own, options.count, options.observed, Path(scratch)) for own in options.mechanisms]
    sys.exit(not all(quick))
