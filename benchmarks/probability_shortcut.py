"""The error of sharing slip surfaces between samples: scripts/python benchmarks/probability_shortcut.py [KIND ...]

Generated slopes near failure are sampled in the worst scenario. The reference searches every sample anew, with and
without the earthquake. The kinds are wedge, strips (a dump on a DEM), undrained and hoekbrown.
"""

from __future__ import annotations

import sys
import time

import numpy as np
from shapely.geometry import box

from rockscreen.kernels.rockfall import SCENARIOS
from rockscreen.screening.engine.study import Study
from rockscreen.screening.engine.survey import Survey
from rockscreen.screening.jobs.probability.samples import Sampler, Scores
from rockscreen.screening.mechanisms import all_mechanisms
from rockscreen.screening.mechanisms.sampled_search import Lowest, Trial
from rockscreen.terrain.geometry.frames import Crs
from rockscreen.terrain.grid.dem import Dem, Terrain

SAMPLES = 512
SLOPES = {"wedge": 40, "strips": 4, "undrained": 16, "hoekbrown": 24}
CANDIDATES = 15  # generated for each slope that is kept
NEAR_FAILURE = (0.9, 1.5)  # the factors of the mean inputs of those kept
MOST_ERROR = 0.01  # in a probability: about the sampling error of a small one

_FILL = {"fill_c": (0, 30), "fill_phi": (25, 40), "cohesion": (0, 40), "friction": (8, 30), "dip": (1, 12)}
RANGES = {
    "wedge": {**_FILL, "height": (10, 80), "face_angle": (20, 45), "dip_dir": (0, 60), "face_az": (0, 60)},
    "strips": {**_FILL, "dip_dir": (60, 120), "face_az": (90, 90)},
    "undrained": {"cu": (15, 80), "cu_grad": (0, 3), "height": (5, 20), "face_angle": (20, 80), "slide_wid": (10, 100)},
    "hoekbrown": {"ucs": (2, 40), "gsi": (10, 45), "mi": (4, 25), "height": (20, 150), "face_angle": (35, 85)},
}
SHARES = {"fill_c": 0.4, "cohesion": 0.4, "cu": 0.25, "cu_grad": 0.25, "ucs": 0.3, "mi": 0.15, "slide_wid": 0.1}
SHARES |= {"height": 0.05}
SPREADS = {"fill_phi": 3, "friction": 3, "dip": 2, "gsi": 5, "face_angle": 2}


class Dump(Dem):
    """A generated dump on a 1 m grid: about 25 m high, with an uneven face that looks east."""

    crs, width, height, geotransform, metres_per_z = Crs(), 600, 600, (-300, 1, 0, 300, 0, -1), 1.0

    def read_raw(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        x, y = np.meshgrid(column - 299.5 + np.arange(width), 299.5 - row - np.arange(height))
        face = -0.6 * x + 0.8 * np.sin(x / 5 + y / 2) * (x < -3)
        return np.clip(face, 0, 25 + 2 * np.sin(y / 3)).astype(np.float32)


def survey_of(kind: str, cells: dict[str, np.ndarray]) -> Survey:
    count = len(next(iter(cells.values())))
    study = Study(per_feature=dict.fromkeys(cells, "generated"), terrain=Terrain(Dump()) if kind == "strips" else None)
    return Survey(
        study, np.arange(count), lambda: [box(-110, -3, 2, 3).wkb if kind == "strips" else b""] * count, cells
    )


def compare(kind: str) -> bool:
    mechanism = next(each for each in all_mechanisms() if each.name == kind.replace("strips", "wedge"))
    rng, count = np.random.default_rng(0), CANDIDATES * SLOPES[kind]
    cells = {name: rng.uniform(*limits, count) for name, limits in {**RANGES[kind], "unit_wt": (18, 26)}.items()}
    factor = mechanism.run(survey_of(kind, cells), np.ones(count, bool)).results[list(mechanism.modes)[1]]
    kept = np.flatnonzero((factor > NEAR_FAILURE[0]) & (factor < NEAR_FAILURE[1]))[: SLOPES[kind]]
    cells = {name: values[kept] for name, values in cells.items()}
    cells |= {f"{name}_sd": cells[name] * share for name, share in SHARES.items() if name in cells}
    cells |= {f"{name}_sd": np.full(kept.size, float(sd)) for name, sd in SPREADS.items() if name in cells}
    cells.setdefault("height_sd", np.full(kept.size, 1.0))
    case, rows = mechanism.run(survey_of(kind, cells), np.ones(kept.size, bool)), np.arange(kept.size)
    sampler = Sampler(mechanism, case, Scores.of(mechanism, SAMPLES, 0, 0.0), case.ready)

    started = time.process_time()
    short = mechanism.sample_factors(case, sampler.draw(rows), SCENARIOS).failure
    short_time, started = time.process_time() - started, time.process_time()
    full, fixed = [], []
    for shaken in (False, True):
        sections, surfaces = mechanism.in_scenario(case, sampler.draw(rows), shaken)
        trial, _ = sections.search(*np.indices((len(sections.feature), SAMPLES)).reshape(2, -1))
        full.append(sections.combine(Trial(trial.fos.reshape(-1, SAMPLES), trial.force.reshape(-1, SAMPLES))))
        fixed.append(Lowest(sections, surfaces).factors)
    full_time, reference = time.process_time() - started, np.min(full, axis=0)

    def error(factors: np.ndarray) -> np.ndarray:
        return (~(factors >= 1)).mean(axis=1) - (~(reference >= 1)).mean(axis=1)

    near = (reference >= 1) & (reference < 1.2)
    excess = np.percentile(short[near] / reference[near] - 1, [50, 99])
    print(
        f"{kind}: {kept.size} slopes, mean probability {(~(reference >= 1)).mean():.3f}, "
        f"{np.isnan(short).sum()} samples without a factor ({np.isnan(reference).sum()} in the reference)\n"
        f"  error of the probability: mean {error(short).mean():+.4f}, from {error(short).min():+.4f} to "
        f"{error(short).max():+.4f}; with one fixed surface, down to {error(np.fmin(*fixed)).min():+.4f}\n"
        f"  excess of factors between 1 and 1.2: median {excess[0]:.2%}, 99th percentile {excess[1]:.2%}\n"
        f"  {1000 * short_time / kept.size:.0f} ms a slope, {full_time / short_time:.0f} times quicker",
        flush=True,
    )
    return bool(np.abs(error(short)).max() <= MOST_ERROR)


if __name__ == "__main__":
    passed = [compare(kind) for kind in sys.argv[1:] or SLOPES]
    sys.exit(int(not all(passed)))
