"""Speed and memory at regional scale, through Processing: scripts/python benchmarks/regional.py [small|large|threads]

With no argument all three parts run. Generated data are kept in build/benchmarks, and each timing has a process of
its own, so that its peak memory is its own. ROCKSCREEN_CLOCK=cpu takes CPU time for wall time, for a busy machine.
"""

from __future__ import annotations

import json
import os
import shutil
import struct
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

FOLDER = Path(__file__).parent.parent / "build" / "benchmarks"
WEST, NORTH, EPSG = 480_000, 5_200_000, 32632
TILE = 2000  # cells of 1 m; the mosaics repeat one such file
TERRACE = 100  # m between cliff lines
REPEATS = 3

gdal.UseExceptions()


def reference() -> Any:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    return crs


def crest(north: np.ndarray) -> np.ndarray:
    """How far east of its terrace's start the winding cliff line lies."""
    return 40 + 12 * np.sin(2 * np.pi * north / 250)


def mosaic(size: int) -> Path:
    """Cliffs 20 m high above talus, facing east, with lidar noise."""
    tile, path = FOLDER / "tile.tif", FOLDER / f"dem_{size}.vrt"
    if not tile.exists():
        east, south = np.meshgrid(np.arange(TILE) + 0.5, np.arange(TILE) + 0.5)
        out = (east - crest(-south) + 40) % TERRACE - 40
        z = np.interp(out, [-40, 0, 3, 18, 60], [503, 500, 480, 470, 503]) + np.random.default_rng(0).normal(
            0, 0.05, out.shape
        )
        raster = gdal.GetDriverByName("GTiff").Create(str(tile), TILE, TILE, 1, gdal.GDT_Float32, ["TILED=YES"])
        raster.SetGeoTransform((WEST, 1, 0, NORTH, 0, -1))
        raster.GetRasterBand(1).WriteArray(z)
        raster.FlushCache()
    box = f'xSize="{TILE}" ySize="{TILE}"'
    sources = "".join(
        f'<SimpleSource><SourceFilename relativeToVRT="1">tile.tif</SourceFilename><SourceBand>1</SourceBand>'
        f'<SrcRect xOff="0" yOff="0" {box}/><DstRect xOff="{x}" yOff="{y}" {box}/></SimpleSource>'
        for y in range(0, size, TILE)
        for x in range(0, size, TILE)
    )
    path.write_text(
        f'<VRTDataset rasterXSize="{size}" rasterYSize="{size}"><SRS>EPSG:{EPSG}</SRS>'
        f"<GeoTransform>{WEST}, 1, 0, {NORTH}, 0, -1</GeoTransform>"
        f'<VRTRasterBand dataType="Float32" band="1">{sources}</VRTRasterBand></VRTDataset>'
    )
    return path


def blocks(count: int, size: int, surveyed: bool, shuffled: bool) -> Path:
    """Rectangles on the cliff edges, with every input as a column or only the cavity."""
    path = FOLDER / f"blocks_{count}_{size}_{surveyed:d}{shuffled:d}.gpkg"
    if path.exists():
        return path
    rng = np.random.default_rng(count)
    terrace, south = rng.integers(0, size // TERRACE, count), rng.uniform(30, size - 30, count)
    order = np.arange(count) if shuffled else np.lexsort((south, terrace))
    terrace, south = terrace[order], south[order]
    out = np.exp(-1j * np.arctan(crest(0.5 - south) - crest(-0.5 - south)))
    middle = WEST + terrace * TERRACE + crest(-south) + 1j * (NORTH - south) + out * rng.uniform(-1, 1, count)
    length, width = rng.uniform(5, 12, count), rng.uniform(4, 8, count)
    rings = (middle + out * (np.outer([0, 0, -1, -1, 0], width) + 0.5j * np.outer([-1, 1, 1, -1, -1], length))).T.copy()
    columns = {"cav_front": width * rng.uniform(0, 0.45, count)}
    if surveyed:
        columns |= {"height": rng.uniform(5, 25, count), "face_az": 90 - np.angle(out, deg=True)}
        columns |= {"dip": rng.uniform(0, 20, count), "dip_dir": rng.uniform(0, 360, count)}

    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(path.with_suffix(".part.gpkg")))
    layer = source.CreateLayer("blocks", reference(), ogr.wkbPolygon)
    for name in columns:
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTReal))
    layer.StartTransaction()
    for ring, values in zip(rings, np.column_stack(list(columns.values()))):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(struct.pack("<BIII", 1, 3, 1, 5) + ring.tobytes()))
        for index, value in enumerate(values.tolist()):
            feature.SetField(index, value)
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    del layer, source
    return path.with_suffix(".part.gpkg").rename(path)


def timed(algorithm: str, repeats: int = REPEATS, threads: str = "", **parameters: Any) -> tuple[float, float]:
    """The best time in seconds, and the peak memory in MB."""
    job = json.dumps([algorithm, {"OUTPUT": FOLDER / "output.gpkg", **parameters}], default=str)
    runs = []
    for _ in range(repeats):
        (FOLDER / "output.gpkg").unlink(missing_ok=True)
        environment = {**os.environ, "ROCKSCREEN_THREADS": threads}
        done = subprocess.run([sys.executable, __file__, "--run", job], capture_output=True, text=True, env=environment)
        if "[" not in done.stdout:
            sys.exit(done.stderr)
        runs.append(json.loads(done.stdout.splitlines()[-1]))
    return min(seconds for seconds, _ in runs), max(memory for _, memory in runs)


def run_here(algorithm: str, parameters: dict) -> None:
    from rockscreen.plugin.headless import start

    start()
    import processing
    from qgis.core import QgsProcessingFeedback

    clock = time.process_time if os.environ.get("ROCKSCREEN_CLOCK") == "cpu" else time.perf_counter
    began = clock()
    processing.run(algorithm, parameters, feedback=QgsProcessingFeedback())
    seconds = clock() - began
    # Not getrusage, whose peak starts from that of the parent process.
    kilobytes = int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    print(json.dumps([seconds, kilobytes / 1024]), flush=True)


def verdict(label: str, value: float, target: float) -> bool:
    print(f"  {label}: {value:.2f} (target: at most {target:g}){'' if value <= target else '  MISSED'}")
    return value <= target


def small() -> bool:
    met = True
    for surveyed, target in ((True, 1.5), (False, 2.5)):
        layer = blocks(200_000, 6000, surveyed, False)
        formula = {"FIELD_NAME": "double", "FIELD_TYPE": 0, "FORMULA": '"cav_front" * 2'}
        bare, _ = timed("native:fieldcalculator", INPUT=layer, **formula)
        ours, memory = timed("rockscreen:rockfall", INPUT=layer, DEM=None if surveyed else mosaic(6000))
        print(f"200,000 blocks {'from columns' if surveyed else 'from a DEM'}: {ours:.1f} s, {memory:.0f} MB")
        met &= verdict(f"times the field calculator's {bare:.1f} s", ours / bare, target)
    written_back()
    return met


def written_back() -> None:
    copy, runs = FOLDER / "written_back.gpkg", []
    for _ in range(REPEATS):
        shutil.copyfile(blocks(200_000, 6000, True, False), copy)
        runs.append(timed("rockscreen:screen", 1, INPUT=copy, MECHANISMS="rockfall", WRITE_BACK=True, OUTPUT=None))
    print("200,000 blocks from columns, written back: {:.1f} s, {:.0f} MB".format(*min(runs)))


def large() -> bool:
    """On a real file of 6.4 GB, since a mosaic that repeats one tile would stay in GDAL's cache."""
    dem, seconds = FOLDER / "large.tif", []
    gdal.Translate(str(dem), str(mosaic(40_000)), creationOptions=["TILED=YES", "BIGTIFF=YES"]).FlushCache()
    os.sync()
    try:
        for count in (100_000, 1_000_000):
            taken, memory = timed("rockscreen:rockfall", 1, INPUT=blocks(count, 40_000, False, True), DEM=dem)
            print(f"{count:,} shuffled blocks on a 40,000 × 40,000 DEM: {taken:.0f} s, {memory:.0f} MB")
            seconds.append(taken)
    finally:
        dem.unlink()
    return verdict("ratio of the times", seconds[1] / seconds[0], 12) & verdict("peak memory in GB", memory / 1024, 1)


def threads() -> bool:
    """1,000 varied slopes, each searched without and with the earthquake."""
    shape = {"INPUT": blocks(1000, 6000, True, False), "FACE_ANGLE": '25 + "dip_dir" / 6'}
    for name, inputs in (
        ("wedge", {"FILL_C": 3, "FILL_PHI": 35, "COHESION": 20, "FRICTION": '"dip"', "DIP": 4}),
        ("undrained", {"CU": '20 + 3 * "dip"', "CU_GRAD": '"cav_front"', "SLIDE_WID": 30}),
        ("hoekbrown", {"UCS": '5 + 3 * "dip"', "GSI": '20 + 15 * "cav_front"', "MI": 10}),
    ):
        one, two = (timed(f"rockscreen:{name}", 2, count, **shape, **inputs)[0] for count in "12")
        print(f"{name}, a layer of 1,000 slopes: {one / 2:.2f} ms a search on one thread, {two / 2:.2f} ms on two")
    return True


if __name__ == "__main__":
    if sys.argv[1:2] == ["--run"]:
        run_here(*json.loads(sys.argv[2]))
    else:
        FOLDER.mkdir(parents=True, exist_ok=True)
        parts = {"small": small, "large": large, "threads": threads}
        outcomes = [parts[name]() for name in sys.argv[1:] or parts]
        sys.exit(0 if all(outcomes) else 1)
