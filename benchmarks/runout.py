"""Rockfall trajectories against their targets: scripts/python benchmarks/runout.py [saentis] [10] [100]

`saentis` needs the field data, and SAGA (`saga_cmd`, Debian's `saga`) for its random walk. It times the arrivals on the
road, and the whole map from `sources` and `runout`, file to file. A number is the length in km of a road under a
generated wall, which the corridor model ranks. Starting either program is not counted.
"""

from __future__ import annotations

import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsProcessingContext, QgsRasterLayer, QgsVectorLayer

from rockscreen.plugin.headless import start
from rockscreen.processing_provider.layers.rasters import write_raster
from rockscreen.processing_provider.layers.spatial import QgisDem, small_block_cache
from rockscreen.screening.catalogue.runout import NODATA
from rockscreen.screening.jobs.runout import Roadway, Runout, Sources, raster_tiles, simulate
from rockscreen.screening.jobs.sources import find_sources
from rockscreen.terrain.geometry.shapes import Shapes
from rockscreen.terrain.geometry.wkb import read_wkb
from rockscreen.terrain.grid.dem import Terrain
from rockscreen.terrain.road.network import build_routes

SAENTIS = Path(__file__).resolve().parents[2] / "shared" / "field-data" / "saentis"
SAGA = (
    "--cores=1 -f=q sim_geomorphology 0 -PROCESS_PATH_MODEL 1 -RW_SLOPE_THRES 60 -RW_EXPONENT 2 -RW_PERSISTENCE 1.5 "
    "-GPP_ITERATIONS 1 -GPP_SEED 2 -FRICTION_MODEL 1 -FRICTION_ANGLE 32"
)
CELL, WEST, SOUTH, DEPTH = 2.0, 450_000.0, 5_200_000.0, 1100  # the wall's DEM, in EPSG:32632
MOST_SECONDS, MOST_MB, MOST_RATIO, LEAST_GAIN = 300, 1000, 12, 3


def timed(work: Callable[[], Any], runs: int = 1) -> tuple[Any, float, float]:
    """The result, and the least wall time and processor time, that of child processes included."""
    spent = []
    for _ in range(runs):
        before = np.array([time.perf_counter(), time.process_time() + sum(os.times()[2:4])])
        result = work()
        spent.append(np.array([time.perf_counter(), time.process_time() + sum(os.times()[2:4])]) - before)
    wall, processor = np.min(spent, axis=0)
    return result, wall, processor


def open_dem(path: str) -> QgisDem:
    layer = QgsRasterLayer(path)
    return QgisDem("DEM", layer, layer.crs(), "auto", QgsProcessingContext())


def saentis(folder: str) -> bool:
    import processing

    saga, dem = shutil.which("saga_cmd"), str(SAENTIS / "dem.tif")
    if saga is None or not SAENTIS.exists():
        print("saentis: skipped, as saga_cmd or the field data are missing")
        return True

    def whole_map() -> None:
        processing.run("rockscreen:sources", {"DEM": dem, "OUTPUT": f"{folder}/sources.gpkg"})
        outputs = {"OUTPUT": f"{folder}/passes.tif", "ENERGY": f"{folder}/energy.tif", "PATHS": f"{folder}/paths.gpkg"}
        processing.run("rockscreen:runout", {"DEM": dem, "SOURCES": f"{folder}/sources.gpkg", **outputs})

    terrain = Terrain(open_dem(dem))
    line = read_wkb([own.geometry().asWkb().data() for own in QgsVectorLayer(str(SAENTIS / "road.gpkg")).getFeatures()])
    runs = {
        "with its road": timed(lambda: onto_road(dem, line, folder), 3),
        "whole map": (simulate(Sources.found(find_sources(terrain)), terrain), *timed(whole_map, 3)[1:]),
    }
    saga_seconds, saga_rate = describe("SAGA", *random_walks(saga, dem, folder))
    met = True
    for name, (runout, wall, processor) in runs.items():
        seconds, rate = describe(name, wall, processor, runout.count.sum(), runout.record.steps)
        gains = saga_seconds / seconds, rate / saga_rate
        print(f"  {gains[0]:.1f} times as quick, and {gains[1]:.1f} times the paths a second (targets {LEAST_GAIN})")
        met = met and min(gains) >= LEAST_GAIN
    return met


def describe(name: str, wall: float, processor: float, paths: int, steps: int) -> tuple[float, float]:
    print(
        f"saentis, {name}: {wall:.2f} s ({processor:.2f} s of processor time), {paths:,} paths; "
        f"{paths / wall:,.0f} paths and {steps / wall:,.0f} steps a second"
    )
    return wall, paths / wall


def random_walks(saga: str, dem: str, folder: str) -> tuple[float, float, int, int]:
    """SAGA's times, paths and steps. One walk leaves each cell of the sources, and each step adds 1 to a cell."""
    release = gdal.Translate(f"{folder}/release.tif", dem, noData=0, outputType=gdal.GDT_Int32)
    release.GetRasterBand(1).Fill(0)
    gdal.Rasterize(release, f"{folder}/sources.gpkg", layers=["sources"], attribute="src_id")
    walks, release = np.count_nonzero(release.ReadAsArray()), None
    grids = {"DEM": dem, "RELEASE_AREAS": f"{folder}/release.tif"}
    grids.update({name: f"{folder}/{name}.sdat" for name in ("PROCESS_AREA", "MAX_VELOCITY", "STOP_POSITIONS")})
    command = [saga, *SAGA.split(), *(f"-{name}={path}" for name, path in grids.items())]
    idle = timed(lambda: subprocess.run(command[:5], capture_output=True, check=False), 2)[1:]
    wall, processor = np.subtract(timed(lambda: subprocess.run(command, capture_output=True, check=True), 2)[1:], idle)
    return wall, processor, walks, np.maximum(gdal.Open(grids["PROCESS_AREA"]).ReadAsArray(), 0).sum()


def write_wall(path: str, length: float) -> None:
    """Generated: 600 m of ribbed and ledged wall at 60°, over 150 m of talus at 34° and a gentle valley floor."""
    width, height, rng = int(length / CELL), int(DEPTH / CELL), np.random.default_rng(0)
    dataset = gdal.GetDriverByName("GTiff").Create(path, width, height, 1, gdal.GDT_Float32, ["TILED=YES"])
    dataset.SetGeoTransform((WEST, CELL, 0, SOUTH + DEPTH, 0, -CELL))
    dataset.SetProjection("EPSG:32632")
    for first in range(0, width, 1024):
        x, y = np.meshgrid(CELL * np.arange(first, min(first + 1024, width)), DEPTH - CELL * np.arange(height))
        inward = y + np.clip(y / 500, 0, 1) * (25 * np.sin(x / 70) + 6 * np.sin(x / 17 + y / 90))
        z = np.interp(inward, [0, 350, 572, 918, 1200], [1000, 1030, 1180, 1780, 1800])
        z += np.clip((z - 1180) / 20, 0, 1) * 4 * np.sin(z / 9) + rng.normal(0, 0.1, z.shape)
        dataset.GetRasterBand(1).WriteArray(z, first, 0)
        dataset.FlushCache()


def under_wall(folder: str, length: float) -> None:
    """The corridor model with all its usual outputs, for a road on the talus."""
    import processing

    x = np.arange(0, length + 1, 20)
    line = {"type": "LineString", "coordinates": np.c_[WEST + x, SOUTH + 400 + 20 * np.sin(x / 300)].tolist()}
    crs = {"type": "name", "properties": {"name": "EPSG:32632"}}
    Path(folder, "road.geojson").write_text(json.dumps({"type": "Feature", "crs": crs, "geometry": line}))
    files = {"OUTPUT": "gpkg", "SITES": "gpkg", "SOURCES": "gpkg", "PASSES": "tif", "REPORT": "html"}
    outputs = {f"corridor:{name}": f"{folder}/{name}.{ending}" for name, ending in files.items()}
    inputs = {"ROAD": f"{folder}/road.geojson", "DEM": f"{folder}/wall.tif"}
    processing.run("rockscreen:screen_corridor", {**inputs, **outputs})


def onto_road(path: str, line: Shapes, folder: str) -> Runout:
    """From the DEM's file and one road to the arrivals by segment, and the file of passes."""
    dem = open_dem(path)
    routes, terrain = build_routes(line, dem.crs), Terrain(dem)
    starts = np.arange(0, routes.ch_to[0], 50)
    segments = np.zeros(len(starts), int), starts, np.minimum(starts + 50, routes.ch_to[0])
    with small_block_cache():
        road = Roadway.along(routes, terrain, 6.0, segments)
        sources = Sources.found(find_sources(terrain, road))
        runout = simulate(sources, terrain, road=road, rasters=True, path_count=500)
        write_raster("OUTPUT", f"{folder}/passes.tif", dem, raster_tiles(runout, "passes", 1000, empty=NODATA), NODATA)
    return runout


def wall(folder: str, km: float) -> dict[str, float]:
    write_wall(f"{folder}/wall.tif", 1000 * km)
    _, seconds, processor = timed(lambda: under_wall(folder, 1000 * km))
    classes = [own["susc_fall"] for own in QgsVectorLayer(f"{folder}/OUTPUT.gpkg").getFeatures()]
    counts = {"sources": QgsVectorLayer(f"{folder}/SOURCES.gpkg").featureCount(), "high": classes.count("high")}
    return {"s": seconds, "cpu": processor, "mb": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, **counts}


def main(jobs: list[str]) -> int:
    start()
    with tempfile.TemporaryDirectory() as folder:
        if jobs[0] == "--child":  # a process of its own, for its peak memory
            print(json.dumps(wall(folder, float(jobs[1]))))
            return 0
        met = "saentis" not in jobs or saentis(folder)
    seconds = {}
    for km in (job for job in jobs if job != "saentis"):
        child = subprocess.run([sys.executable, __file__, "--child", km], stdout=subprocess.PIPE, check=True)
        own = json.loads(child.stdout.splitlines()[-1])
        print(
            f"{km} km: {own['s']:.1f} s ({own['cpu']:.1f} s of processor time), {own['mb']:.0f} MB; {own['sources']:,} "
            f"sources, {own['high']:,} segments high"
        )
        seconds[km], met = own["s"], met and own["s"] < MOST_SECONDS and own["mb"] < MOST_MB
    if {"10", "100"} <= set(seconds):
        print(f"100 km takes {seconds['100'] / seconds['10']:.1f} times as long as 10 km (at most {MOST_RATIO})")
        met = met and seconds["100"] <= MOST_RATIO * seconds["10"]
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["saentis", "10", "100"]))
