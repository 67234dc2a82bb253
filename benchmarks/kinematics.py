"""rockscreen:kinematics beside SAGA, file to file on one core: scripts/python benchmarks/kinematics.py

Needs `saga_cmd` (Debian's `saga`). SAGA tests one plane for one kind of failure; RockScreen tests all the joints and
their pairs for three. Starting either program is not counted.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from osgeo import gdal

from rockscreen.plugin.headless import start

SIDE, JOINT_COUNTS = 2000, (3, 500)
TARGET = 2.0  # times SAGA's speed


def write_dem(path: str) -> None:
    """Generated ridges with lidar's roughness."""
    x, y = np.meshgrid(np.arange(SIDE), np.arange(SIDE))
    z = 1500 + 120 * np.sin(x / 110) * np.cos(y / 140) + 12 * np.sin(x / 23 + y / 31)
    dataset = gdal.GetDriverByName("GTiff").Create(path, SIDE, SIDE, 1, gdal.GDT_Float32)
    dataset.SetGeoTransform((600_000, 1, 0, 5_200_000, 0, -1))
    dataset.SetProjection("EPSG:32632")
    dataset.GetRasterBand(1).WriteArray(z + np.random.default_rng(0).normal(0, 0.1, z.shape))


def seconds(work: Callable[[], object]) -> float:
    """The least processor time of three runs, that of child processes included."""

    def clock() -> float:
        return time.process_time() + sum(os.times()[2:4])

    spent = []
    for _ in range(3):
        before = clock()
        work()
        spent.append(clock() - before)
    return min(spent)


def main() -> int:
    saga = shutil.which("saga_cmd")
    if saga is None:
        print("saga_cmd is missing: apt-get install saga")
        return 2
    start()
    import processing

    def run_saga(*arguments: str, check: bool = True) -> None:
        subprocess.run([saga, "--cores=1", "ta_slope_stability", "4", *arguments], capture_output=True, check=check)

    with tempfile.TemporaryDirectory() as folder:
        dem, joints = f"{folder}/dem.tif", f"{folder}/joints.csv"
        write_dem(dem)
        theirs = seconds(lambda: run_saga("-DEM", dem, "-fC", "90", "-fD", "40", "-F", f"{folder}/saga.sgrd"))
        starting = seconds(lambda: run_saga(check=False))
        theirs -= starting
        if not Path(folder, "saga.sdat").exists():
            print("SAGA wrote no grid")
            return 2
        print(f"SAGA ta_slope_stability 4, {SIDE**2:,} cells, 1 plane: {theirs:.2f} s, after {starting:.2f} s to start")
        ratios = []
        for count in JOINT_COUNTS:
            planes = np.random.default_rng(1).uniform((20, 0), (90, 360), (count, 2))
            np.savetxt(joints, planes, "%.1f", ",", header="dip,dip_dir", comments="")
            parameters = {"DEM": dem, "JOINTS": joints, "OUTPUT": f"{folder}/modes.tif"}
            ours = seconds(lambda given=parameters: processing.run("rockscreen:kinematics", given))
            ratios.append(theirs / ours)
            print(f"RockScreen, {count} joints: {ours:.2f} s, {ratios[-1]:.1f} times as fast (target {TARGET:g})")
    return int(min(ratios) < TARGET)


if __name__ == "__main__":
    sys.exit(main())
