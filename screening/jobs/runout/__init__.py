"""The runout of falling blocks: its layers, the simulation, its rasters and its paths.

All shapes are in one CRS, that from which `terrain` is seen. `terrain.dem.check` may raise to cancel. With a road:

    road = Roadway.along(routes, terrain, road_width, (segments.route, segments.ch_from, segments.ch_to))
    found = find_sources(terrain, road, progress=...)          # screening.jobs.sources: .table, .shapes(), .warnings()
    sources = Sources.found(found)                             # or read_sources(ids, shapes, cells)
    own = Sources.of(shapes, area=..., fewest=100, mapped=False)  # screened features, kept out of the rasters
    runout = simulate(Sources.joined([sources, own]), terrain, Settings(...), road, barriers, forest, rasters=True)

    runout.arrivals     source (a row of the sources), block, segment, chainage, weight, energy, height
    runout.area, .count, .p_road, .outcome, .unseen, .notes()   per source; `outcome` says why one was not simulated
    runout.lost()       source, weight, x, y, z of the blocks that ran onto nodata or off the DEM
    runout.sample()     about `path_count` paths
    runout.paths(arrivals.source[rows], arrivals.block[rows])   the paths of chosen blocks, run again
    raster_tiles(runout, "passes")                              for the raster writer; "energy" needs energy=True

Blocks start anywhere in their shape, and those on level ground stay there (`runout.stalled`). So give a feature on a
cliff's top as its face or front edge, with the `azimuth` of that face.
"""

from ....terrain.reach.roadway import Arrivals, Roadway
from .job import MAX_BLOCKS, Lost, Runout, Settings, map_runout, simulate
from .layers import BarrierLines, ForestStands, Sources, layer_columns, read_barriers, read_forest, read_sources
from .paths import Paths
from .rasters import raster_tiles

__all__ = [
    "MAX_BLOCKS",
    "Arrivals",
    "BarrierLines",
    "ForestStands",
    "Lost",
    "Paths",
    "Roadway",
    "Runout",
    "Settings",
    "Sources",
    "layer_columns",
    "map_runout",
    "raster_tiles",
    "read_barriers",
    "read_forest",
    "read_sources",
    "simulate",
]
