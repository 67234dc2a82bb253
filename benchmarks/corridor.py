"""The corridor model on a generated road: scripts/python benchmarks/corridor.py [kilometres [report.html]]

The road winds along a hillside, with a rock cut above it and a fill below it all the way, on a 1 m DEM that repeats
one tile. Every section gets the Hoek–Brown search, without and with the earthquake.
"""

from __future__ import annotations

import json
import math
import resource
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsVectorLayer

from rockscreen.plugin.headless import start

KILOMETRES, SPACING = 100.0, 20.0
TARGET_SECONDS, TARGET_MB = 300, 1000  # for 100 km
TILE, WIDTH = 2000, 1400  # m along and across the road
EPSG, WEST, AXIS = 32632, 450_000, 5_200_000


def centreline(east: np.ndarray) -> np.ndarray:
    return 60 * np.sin(2 * np.pi * east / 1000)


def tile() -> np.ndarray:
    east, north = np.meshgrid(np.arange(TILE) + 0.5, WIDTH / 2 - 0.5 - np.arange(WIDTH))
    up = north - centreline(east)  # uphill from the centreline
    wave = np.sin(2 * np.pi * east / 400) * np.cos(2 * np.pi * east / TILE)
    cut_height, fill_height, steepness = 28 + 20 * wave, 12 - 5 * wave, np.tan(np.radians(58 + 12 * wave))
    cut = np.clip((up - 5) * steepness, 0, cut_height) + 0.2 * np.maximum(up - 5 - cut_height / steepness, 0)
    fill = np.clip((-up - 5) * 0.75, 0, fill_height) + 0.12 * np.maximum(-up - 5 - fill_height / 0.75, 0)
    return 800 + cut - fill + np.random.default_rng(0).normal(0, 0.05, east.shape)


def generate(folder: Path, metres: float) -> dict[str, str]:
    gdal.UseExceptions()
    east = np.arange(0, metres + 10, 5.0)
    length = np.r_[0, np.cumsum(np.hypot(5, np.diff(centreline(east + TILE / 2))))]
    east = TILE / 2 + np.interp(np.linspace(0, metres, len(east)), length, east)
    tiles = math.ceil(east[-1] / TILE + 0.5)

    reference = osr.SpatialReference()
    reference.ImportFromEPSG(EPSG)
    one = gdal.GetDriverByName("GTiff").Create(
        str(folder / "tile.tif"), TILE, WIDTH, 1, gdal.GDT_Float32, ["TILED=YES", "COMPRESS=DEFLATE"]
    )
    one.GetRasterBand(1).WriteArray(tile())
    one = None
    mosaic = gdal.GetDriverByName("VRT").Create(str(folder / "dem.vrt"), tiles * TILE, WIDTH, 1, gdal.GDT_Float32)
    mosaic.SetGeoTransform((WEST, 1, 0, AXIS + WIDTH / 2, 0, -1))
    mosaic.SetProjection(reference.ExportToWkt())
    size = f'yOff="0" xSize="{TILE}" ySize="{WIDTH}"'
    for number in range(tiles):
        # A name for each copy, or GDAL would decode and cache the tile only once.
        (folder / f"{number}.tif").symlink_to("tile.tif")
        source = (
            f'<SimpleSource><SourceFilename relativeToVRT="0">{folder}/{number}.tif</SourceFilename>'
            f'<SrcRect xOff="0" {size}/><DstRect xOff="{number * TILE}" {size}/></SimpleSource>'
        )
        mosaic.GetRasterBand(1).SetMetadataItem(f"source_{number}", source, "new_vrt_sources")
    mosaic = None

    def layer(name: str, features: list[tuple[str, list, dict]]) -> str:
        items = [
            {"type": "Feature", "properties": columns, "geometry": {"type": kind, "coordinates": points}}
            for kind, points, columns in features
        ]
        crs = {"type": "name", "properties": {"name": f"EPSG:{EPSG}"}}
        (folder / name).write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": items}))
        return str(folder / name)

    units, south, north = [], AXIS - WIDTH, AXIS + WIDTH
    for number, gsi in enumerate(np.random.default_rng(1).uniform(15, 60, tiles).tolist()):
        a, b = WEST + number * TILE, WEST + (number + 1) * TILE
        ring = [[a, south], [b, south], [b, north], [a, north], [a, south]]
        units.append(("Polygon", [ring], {"ucs": 15, "gsi": gsi, "mi": 10}))
    line = np.column_stack([WEST + east, AXIS + centreline(east)]).tolist()
    return {
        "DEM": str(folder / "dem.vrt"),
        "ROAD": layer("generated road.geojson", [("LineString", line, {})]),
        "GEOLOGY": layer("generated geology.geojson", units),
    }


def main() -> int:
    kilometres = float(sys.argv[1]) if len(sys.argv) > 1 else KILOMETRES
    start()
    import processing

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        report = Path(sys.argv[2]).resolve() if len(sys.argv) > 2 else folder / "report.html"
        parameters = {
            **generate(folder, 1000 * kilometres),
            "SPACING": SPACING,
            "corridor:OUTPUT": str(folder / "road.gpkg"),
            "corridor:SECTIONS": str(folder / "sections.gpkg"),
            "corridor:REPORT": str(report),
        }
        wall, cpu = time.perf_counter(), time.process_time()
        outputs = processing.run("rockscreen:screen_corridor", parameters)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        factors = [feature["fos_hb"] for feature in QgsVectorLayer(outputs["corridor:SECTIONS"]).getFeatures()]
        searched = sum(isinstance(value, float) for value in factors)
        segments = QgsVectorLayer(outputs["corridor:OUTPUT"]).featureCount()
        report_size = report.stat().st_size
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    print(f"{kilometres:g} km: {len(factors)} sections, {searched} with a Hoek–Brown factor, {segments} segments")
    print(f"time {wall:.1f} s, CPU {cpu:.1f} s (target {TARGET_SECONDS} s for {KILOMETRES:g} km)")
    print(f"peak memory {peak:.0f} MB (target {TARGET_MB}); report {report_size / 1e6:.2f} MB")
    too_few = searched < 1000 * kilometres / SPACING  # the run must have done the work that it is timed for
    return int(too_few or wall > TARGET_SECONDS or peak > TARGET_MB)


if __name__ == "__main__":
    sys.exit(main())
