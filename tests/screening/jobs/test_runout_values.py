"""Many blocks with the default rules, against an independent prototype of them and against observed stops."""

import numpy as np
import pandas
import pytest
import rasterio
from helpers import field_data
from hillsides import ArrayDem, box, cut, ends, raster, road_of, roll, shapes_of, tan, terrain_of

from rockscreen.screening.jobs.runout import BarrierLines, ForestStands, Settings, Sources, simulate
from rockscreen.screening.jobs.sources import find_sources
from rockscreen.terrain.grid.dem import Terrain


def plane(angle=35, cell=2.0, top=110, cross_fall=0.0):
    return terrain_of(lambda x, y: tan(angle) * y + cross_fall * np.abs(x), cell, (-150, -20, 150, top))


def barrier(height, capacity, line="LINESTRING (-150 40, 150 40)"):
    return BarrierLines(shapes_of(line), np.array([height]), np.array([capacity], float))


def share_passing(terrain, start="LINESTRING (-50 100, 50 100)", **options):
    road = road_of(terrain, "LINESTRING (-150 0, 150 0)", width=0)
    return roll(terrain, start, 2000, road=road, **options).p_road[0]


@pytest.mark.parametrize("cell", [0.5, 2, 5])
def test_passes_are_face_area_per_metre_of_width(cell):
    runout = roll(plane(cell=cell), "LINESTRING (-50 100, 50 100)", 2000, rasters=True)
    rows, columns = slice(int(40 / cell), int(80 / cell)), slice(int(120 / cell), int(180 / cell))
    assert raster(runout)[rows, columns].mean() == pytest.approx(20, rel=0.02)


def test_the_energy_raster_agrees_with_the_arrivals_and_grows_with_the_mass():
    terrain = plane()
    light, heavy = (
        roll(terrain, "LINESTRING (-50 100, 50 100)", 500, own, road=road_of(terrain, width=0), rasters=True)
        for own in ({}, {"block_volume": 2, "density": 1350})
    )
    assert raster(light, "energy")[54, 55:95].mean() == pytest.approx(light.arrivals.energy.mean(), rel=0.04)
    np.testing.assert_allclose(raster(heavy, "energy"), 2 * raster(light, "energy"), rtol=1e-6)
    np.testing.assert_array_equal(raster(heavy), raster(light))


@pytest.mark.parametrize(("cross_fall", "expected"), [(0.4, 0.99), (0, 0.47), (-0.4, 0)])
def test_a_gully_gathers_blocks_and_a_ridge_sheds_them(cross_fall, expected):
    terrain, start = plane(top=150, cross_fall=cross_fall), 170 * np.cos(np.radians(35))
    road = road_of(terrain, "LINESTRING (-10 0, 10 0)", width=0)
    assert roll(terrain, f"LINESTRING (-20 {start}, 20 {start})", 2000, road=road).p_road[0] == pytest.approx(
        expected, abs=0.03
    )


@pytest.mark.parametrize(
    ("height", "capacity", "expected"), [(3, 100, 0.78), (3, 200, 0.36), (3, 500, 0.02), (1, 1e30, 0.51), (40, 1e30, 0)]
)
def test_the_share_that_passes_a_barrier(height, capacity, expected):
    assert share_passing(plane(), barriers=barrier(height, capacity)) == pytest.approx(
        expected, abs=0.04 * (expected > 0)
    )


def test_a_barrier_takes_its_capacity_once_even_if_drawn_twice():
    terrain, line = plane(), "(-150 3, 0 3, 150 3)"
    free, once, twice = (
        roll(terrain, "LINESTRING (-50 100, 50 100)", 300, road=road_of(terrain, width=3), barriers=own).arrivals
        for own in (
            None,
            *(barrier(30, 20, text) for text in (f"LINESTRING {line}", f"MULTILINESTRING ({line}, {line})")),
        )
    )
    assert free.energy.mean() - once.energy.mean() == pytest.approx(20, abs=3)
    np.testing.assert_array_equal(once.energy, twice.energy)


def from_a_cut(ground, cell, shift=0.0):
    terrain = terrain_of(ground, cell, (-50, -30 - shift, 50, 60 + shift))
    road = road_of(terrain)
    return simulate(Sources.found(find_sources(terrain, road)), terrain, Settings(effort=6), road)


@pytest.mark.parametrize(("verge", "ditch", "expected"), [(3, 0, 0.22), (6, 0, 0.04), (3, 0.75, 0.02)])
def test_a_verge_and_a_ditch_hold_blocks_and_coarse_cells_overstate_the_rest(verge, ditch, expected):
    def share(cell, shift=0.0):
        runout = from_a_cut(
            lambda x, y: np.where(y > 3, np.clip((y - 3 - verge) * tan(76), -ditch, 12), 0), cell, shift
        )
        return np.average(runout.p_road, weights=runout.area)

    assert share(0.5) == pytest.approx(expected, abs=0.02 + 0.15 * expected)
    # On 2 m cells it matters where the toe lies between two of them.
    assert np.mean([share(2, shift) for shift in (0, 0.5, 1, 1.5)]) > share(0.5)


@pytest.mark.parametrize(
    ("height", "angle", "expected"),
    [(12, 76, [2.9, 0.19, 0.07, 0]), (30, 80, [9.4, 2.5, 0.64, 0.08]), (60, 65, [35, 15, 7.8, 2.7])],
)
def test_the_harm_per_metre_of_road_falls_with_the_verge(height, angle, expected):
    arrivals = [from_a_cut(cut(height, angle, 3 + verge), 1, 0.5).arrivals for verge in (0.5, 2, 4, 8)]
    harm = [own.weight @ np.select([own.energy < 30, own.energy < 300], [0.1, 0.3], 1) / 100 for own in arrivals]
    assert harm == pytest.approx(expected, rel=0.12, abs=0.08)


def test_speed_and_forest_on_a_slope_like_that_of_vaujany():
    length = 223 * np.cos(np.radians(38))
    terrain, start = plane(38, top=190), f"LINESTRING (-20 {length}, 20 {length})"
    paths = roll(terrain, start, 300, source={"drop": 5}, path_count=300).sample()
    assert paths.table["v_max"].mean() == pytest.approx(27, abs=1.5)
    forest = ForestStands(shapes_of(box(-500, 0, 500, 500)), np.array([290.0]), np.array([0.31]))
    # 34% passed in the field, and 42% in the prototype. The forest must help, but not more than it did there.
    assert 0.42 <= share_passing(terrain, start, source={"drop": 5}, forest=forest) < 0.5


@pytest.mark.parametrize("cell", [0.5, 5])
def test_trees_too_thick_to_break_thin_blocks_out_exponentially(cell):
    forest = ForestStands(shapes_of(box(-500, 10, 500, 90)), np.array([25.0]), np.array([3.0]))
    expected = np.exp(-25 * (3 + 0.985) * 80 / 10_000)  # a block of 0.5 m³ is 0.985 m across
    assert share_passing(plane(cell=cell), forest=forest) == pytest.approx(expected, abs=0.03)


def test_the_shadow_angle_below_cliffs():
    angles, foot = [], 60 / tan(34)
    for height in (20, 50, 100):
        terrain = terrain_of(
            lambda x, y, height=height: np.clip(y * tan(34), -60, 0) + cut(height, 80, 0)(x, y),
            1,
            (-150, -220, 150, 30),
        )
        _, y, z = ends(roll(terrain, box(-20, 0, 20, height / tan(80)), 500, path_count=500).sample())
        angles += np.degrees(np.arctan2(500 - z, -y))[y < -foot].tolist()
    assert np.median(angles) == pytest.approx(30, abs=1)
    assert 20.5 < np.percentile(angles, 1) < 23


@pytest.mark.parametrize(("angle", "expected"), [(25, 0.57), (28, 0.75), (30, 0.83)])
def test_blocks_reach_the_foot_of_slopes_that_are_gentler_than_the_energy_line(angle, expected):
    terrain = terrain_of(lambda x, y: np.maximum(y - 5, 0) * tan(angle), 2, (-100, -40, 100, 120))
    assert roll(terrain, "POINT (0 100)", road=road_of(terrain)).p_road[0] == pytest.approx(expected, abs=0.05)


def test_the_observed_stops_at_tschamut_lie_in_a_small_area():
    with rasterio.open(field_data("tschamut", "dem.tif")) as file:
        terrain, to_cell = Terrain(ArrayDem(file.read(1), file.transform.to_gdal())), ~file.transform
    stops = pandas.read_csv(field_data("tschamut", "stops.csv"))
    starts = Sources.of(shapes_of(*(f"POINT ({x} {y})" for x, y in zip(stops.start_x, stops.start_y))))
    paths = simulate(starts, terrain, Settings(blocks=63), path_count=5040).sample()

    def cells(x, y):
        column, row = np.floor(to_cell * (np.asarray(x), np.asarray(y))).astype(int)
        return row * terrain.dem.width + column

    crossings = np.unique(paths.lines.vertex_row * 10**6 + cells(paths.lines.x, paths.lines.y)) % 10**6
    reached = np.flatnonzero(np.bincount(crossings) >= len(paths) / 1000)
    assert np.isin(cells(stops.stop_x, stops.stop_y), reached).sum() >= 72
    assert 25 * len(reached) <= 12_000
    assert np.median(paths.table["run_len"]) == pytest.approx(82, abs=5)
