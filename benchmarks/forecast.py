"""Time and memory of a forecast of 100,000 blocks, file to file: scripts/python benchmarks/forecast.py"""

from __future__ import annotations

import resource
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from kernel_rockfall import generated_blocks
from osgeo import ogr, osr

from rockscreen.plugin.headless import start
from rockscreen.screening.mechanisms.rockfall.columns import SIDES

COUNT = 100_000
MOST_SECONDS, MOST_MEGABYTES = 60, 1000


def write_blocks(path: Path, count: int) -> None:
    """Generated blocks as points, with one to four free sides and cavities of up to a fifth of their size."""
    free = np.random.default_rng(1).choice([1, 3, 9, 11, 15], count)
    blocks = generated_blocks(free)
    names = [name for name, values in blocks.items() if np.ndim(values) and name != "free"]
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(32632)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer("blocks", reference, ogr.wkbPoint)
    for name in (*names, "free_sides"):
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTReal if name in names else ogr.OFTString))
    layer.StartTransaction()
    for row in range(count):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({500_000 + row % 300 * 30} {5e6 + row // 300 * 30})"))
        for name in names:
            feature[name] = float(blocks[name][row]) / (2 if name.startswith("cav_") else 1)
        feature["free_sides"] = ",".join(side for bit, side in enumerate(SIDES) if free[row] >> bit & 1)
        layer.CreateFeature(feature)
    layer.CommitTransaction()


def measure(algorithm: str, count: int, column: str, **parameters: Any) -> int:
    """Run an algorithm on generated blocks. Returns 1 if it is too slow or too large, or leaves `column` empty."""
    start()
    import processing

    with tempfile.TemporaryDirectory() as folder:
        blocks, output = Path(folder, "blocks.gpkg"), str(Path(folder, "output.gpkg"))
        write_blocks(blocks, count)
        wall, cpu = time.perf_counter(), time.process_time()
        processing.run(f"rockscreen:{algorithm}", {"INPUT": str(blocks), "OUTPUT": output, **parameters})
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        file = ogr.Open(output)
        file.GetLayer(0).SetAttributeFilter(f"{column} IS NOT NULL")
        computed = file.GetLayer(0).GetFeatureCount()
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{algorithm}, {computed:,} of {count:,} blocks computed: {wall:.1f} s, {cpu:.1f} s of CPU "
        f"(target {MOST_SECONDS} s), {megabytes:.0f} MB at the peak (target {MOST_MEGABYTES} MB)"
    )
    return int(wall > MOST_SECONDS or megabytes > MOST_MEGABYTES or computed < count)


if __name__ == "__main__":
    sys.exit(measure("forecast", COUNT, "fc_yr_high", CHART="TEMPORARY_OUTPUT"))
