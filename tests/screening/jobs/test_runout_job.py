"""Sources of every kind, arrivals, repeatability, and what could not be computed."""

import numpy as np
import pytest
from hillsides import box, crags, cut, ends, raster, road_of, roll, shapes_of, tan, terrain_of

from rockscreen.screening.inputs.errors import Cancelled, InputError
from rockscreen.screening.jobs.runout import (
    Roadway,
    Settings,
    Sources,
    map_runout,
    read_barriers,
    read_forest,
    read_sources,
    simulate,
)
from rockscreen.screening.jobs.sources import find_sources
from rockscreen.terrain.geometry.outcome import Outcome
from rockscreen.terrain.reach import scratch
from rockscreen.terrain.road.network import build_routes
from rockscreen.terrain.road.routes import OPEN, TUNNEL

PLANE = terrain_of(lambda x, y: tan(60) * np.maximum(y, 0), 2)


def layer(read, *texts, **cells):
    return read(np.arange(len(texts)) + 11, shapes_of(*texts), cells)


@pytest.fixture(scope="module")
def hillside():
    """Runs the same crags, with nodata, a road, a barrier and a forest."""
    terrain = terrain_of(
        lambda x, y: np.where(np.hypot(x - 60, y - 25) < 8, np.nan, crags(x, y)), 2, (-150, -90, 150, 190)
    )
    road = road_of(terrain, "LINESTRING (-140 0, -20 12, 30 -5, 140 5)")
    scene = {
        "sources": Sources.found(find_sources(terrain, road)),
        "barriers": layer(read_barriers, "LINESTRING (-90 25, -20 31)", height=[3], capacity=[100]),
        "forest": layer(read_forest, box(0, 10, 45, 50), stems=[400], diameter=[0.3]),
    }
    return lambda **options: simulate(
        terrain=terrain, road=road, rasters=True, energy=True, path_count=50, **{**scene, **options}
    )


@pytest.fixture(scope="module")
def usual(hillside):
    return hillside()


def assert_same_paths(one, other):
    np.testing.assert_equal(vars(one.arrivals), vars(other.arrivals))
    np.testing.assert_equal(vars(one.lost()), vars(other.lost()))
    np.testing.assert_equal(ends(one.sample()), ends(other.sample()))


def test_the_size_of_tiles_changes_no_path(hillside, usual, monkeypatch):
    monkeypatch.setattr(scratch, "_IN_MEMORY", 1000)
    tiled = hillside(tile=32)
    assert min(len(usual.arrivals.source), len(usual.lost().x), len(usual.sample())) > 30
    assert_same_paths(tiled, usual)
    np.testing.assert_allclose(raster(tiled), raster(usual), rtol=1e-5)


@pytest.mark.parametrize("threads", ["1", "3"])
def test_threads_change_nothing(hillside, usual, monkeypatch, threads):
    monkeypatch.setenv("ROCKSCREEN_THREADS", threads)
    own = hillside()
    assert_same_paths(own, usual)
    np.testing.assert_array_equal(raster(own, "energy"), raster(usual, "energy"))


@pytest.mark.parametrize("settings", [Settings(seed=2), Settings(effort=3)])
def test_seed_and_effort_change_only_the_sampling(hillside, usual, settings):
    own = hillside(settings=settings)
    assert own.arrivals.weight.sum() != usual.arrivals.weight.sum()
    assert own.arrivals.weight.sum() == pytest.approx(usual.arrivals.weight.sum(), rel=0.05)
    assert np.nansum(raster(own)) == pytest.approx(np.nansum(raster(usual)), rel=0.03)


def test_more_friction_lets_less_arrive(hillside, usual):
    assert hillside(settings=Settings(ground_friction=22)).arrivals.weight.sum() < 0.8 * usual.arrivals.weight.sum()


def test_chosen_blocks_take_the_same_way_again(usual):
    chosen = usual.arrivals.take(np.flatnonzero(usual.arrivals.segment == 1)[::40])
    paths = usual.paths(chosen.source, chosen.block)
    assert (paths.source.tolist(), paths.block.tolist()) == (chosen.source.tolist(), chosen.block.tolist())
    speed = paths.speed[paths.lines.start + chosen.step + 1]
    assert usual.settings.mass * speed**2 / 2000 == pytest.approx(chosen.energy, rel=1e-5)
    assert len(usual.paths(chosen.source[:0], chosen.block[:0])) == 0


def test_sources_that_are_not_mapped_arrive_but_leave_the_rasters_alone(hillside, usual):
    feature = Sources.of(shapes_of("POINT (100 60)"), fewest=100, mapped=False, azimuth=180)
    both = hillside(sources=Sources.joined([usual.sources, feature]))
    assert both.count[-1] == 100
    assert both.p_road[-1] > 0
    np.testing.assert_array_equal(both.p_road[:-1], usual.p_road)
    np.testing.assert_allclose(raster(both), raster(usual), rtol=1e-5)


def test_the_area_of_each_kind_of_source():
    shapes = shapes_of(
        *("POINT (0 50)", "MULTIPOINT (0 50, 9 50)", "LINESTRING (0 50, 30 50)", "LINESTRING (0 40, 0 50)"),
        *(box(0.3, 40.3, 30.3, 60.3), box(0.2, 50.2, 0.7, 50.6), "LINESTRING (0 50, 0 50)"),
        "POLYGON ((0 20, 40 80, 41 80, 0 20))",
    )
    runout = simulate(Sources.of(shapes), PLANE, path_count=1000)
    assert runout.area == pytest.approx([1, 2, 30, 20, 1200, 0.4, 1, 60], rel=0.02)
    assert runout.count.tolist() == [20, 20, 20, 20, 120, 20, 20, 20]
    lines = runout.sample().lines
    x, y, z = (values[lines.start][runout.sample().source == 5] for values in (lines.x, lines.y, lines.z))
    assert ((x > 0.1) & (x < 0.8) & (y > 50.1) & (y < 50.7)).all()
    assert z == pytest.approx(500.5 + y * tan(60), abs=1e-3)


def test_blocks_near_the_road_stand_for_less_face():
    terrain = terrain_of(cut(1000, 60), 2, (-50, -10, 50, 320))
    sources = Sources.of(shapes_of(*(f"LINESTRING (-20 {y}, 20 {y})" for y in (6, 100, 300))), area=5000)
    assert simulate(sources, terrain, Settings(effort=0.5), road_of(terrain)).count.tolist() == [1250, 100, 50]


def test_the_columns_of_a_source_are_read_as_typed():
    cells = {
        "AREA": ["12,5", "large", None],
        "Drop": [None, 7, "3 m"],
        "src_id": [4, 4, None],
        "name": ["Nose", None, ""],
    }
    sources = layer(read_sources, *["POINT (0 50)"] * 3, **cells)
    runout = simulate(sources, PLANE, path_count=60)
    assert (sources.id.tolist(), sources.name.tolist(), runout.area.tolist()) == (
        [4, 5, 6],
        ["Nose", "", ""],
        [12.5, 1, 1],
    )
    lines = runout.sample().lines
    assert lines.z[lines.start][::20] - 500 - 50 * tan(60) == pytest.approx([0.5, 7, 3], abs=1e-3)
    assert "source 5: area is not a number: 'large'" in runout.warnings()[0]


def test_a_reshaped_polygon_loses_its_old_area_but_an_edited_area_holds():
    shapes = (box(0, 40, 20, 60), box(0, 40, 40, 60), box(0, 40, 20, 60), box(0, 40, 20, 60))
    runout = simulate(layer(read_sources, *shapes, area=[800, 800, 5000, 0.08], plan_area=[400, 400, 400, None]), PLANE)
    assert runout.area == pytest.approx([800, 1600, 5000, 0.08], rel=1e-4)
    assert "source 12: the polygon was reshaped" in runout.warnings()[0]
    assert "less than their polygon covers in plan: 1" in runout.warnings()[1]


def test_a_source_without_ground_is_reported():
    terrain = terrain_of(lambda x, y: np.where(x > 0, np.nan, tan(60) * np.maximum(y, 0)), 2)
    shapes = (
        "POINT (-50 50)",
        "POINT (50 50)",
        box(500, 0, 600, 50),
        None,
        box(-20, 40, 20, 60),
        box(-1e7, -1e7, 1e7, 1e7),
    )
    runout = simulate(layer(read_sources, *shapes[:5]), terrain, road=road_of(terrain))
    assert runout.outcome.tolist() == [0, Outcome.NODATA, Outcome.OFF_DEM, Outcome.NO_GEOMETRY, 0]
    assert np.isnan(runout.p_road).tolist() == [False, True, True, True, False]
    assert runout.unseen[4] == 0.5
    assert runout.area[4] == pytest.approx(800, rel=0.06)
    assert "not simulated" in runout.warnings()[0]
    assert "50% of it has no DEM" in runout.warnings()[1]
    with pytest.raises(InputError, match="Source 11: the feature is outside the DEM"):
        map_runout(layer(read_sources, shapes[2]), terrain, Settings())
    with pytest.raises(InputError, match="SOURCES has no features"):
        map_runout(layer(read_sources), terrain, Settings())
    # One that is far larger than the DEM still releases from all that is on it.
    assert simulate(layer(read_sources, shapes[5]), terrain).area[0] == pytest.approx(30_000, rel=0.03)


def test_no_sources_give_no_arrivals():
    terrain = terrain_of(lambda x, y: 0)
    road = road_of(terrain)
    runout = simulate(Sources.found(find_sources(terrain, road)), terrain, road=road, rasters=True, path_count=9)
    assert (len(runout.arrivals.source), len(runout.p_road), len(runout.sample()), len(runout.lost().x)) == (0, 0, 0, 0)
    assert (raster(runout) == 0).all()
    assert runout.warnings() == []


def test_a_source_on_level_ground_is_questioned():
    runout = simulate(Sources.of(shapes_of("POINT (0 -50)", "POINT (0 50)")), PLANE)
    assert runout.stalled.tolist() == [True, False]
    assert "stop at once" in runout.warnings()[0]


def test_nodata_loses_blocks_and_is_not_drawn_as_safe():
    terrain = terrain_of(lambda x, y: np.where(np.abs(y - 20) < 4, np.nan, tan(60) * np.maximum(y, 0)), 2)
    runout = roll(terrain, "POINT (0 60)", 100, road=road_of(terrain), rasters=True)
    lost, passes = runout.lost(), raster(runout)
    assert (len(runout.arrivals.source), lost.weight.sum()) == (0, 100)
    assert lost.y == pytest.approx(25.5, abs=1)
    assert (lost.z > 540).all()
    assert np.isnan(passes[38:42]).all()
    assert np.isnan(raster(runout, "energy")[38:42]).all()
    assert "100 of 100" in runout.warnings()[0]
    # Ahead of the lost blocks and under their 22° line nothing is known. Beside and behind them nothing passes.
    assert np.isnan(passes[43:80, 40:60]).all()
    assert (passes[[50, 10], [2, 50]] == 0).all()


def test_fine_cells_under_a_cut_are_not_skipped():
    terrain = terrain_of(cut(12, 76), 0.25, (-30, -10, 30, 15))
    passes = raster(simulate(Sources.found(find_sources(terrain)), terrain, rasters=True))
    assert (passes[36:46, 20:-20] > 0).mean() > 0.9  # 1.2 blocks a metre leave e^−2.7 of strips 2.25 m wide empty


def test_ground_far_from_the_road_is_not_drawn_as_safe():
    runout = roll(PLANE, "POINT (0 90)", 50, road=road_of(PLANE), rasters=True)
    passes = raster(runout, within=40)
    assert np.isnan(passes[5, 5])
    assert passes[52, 20] == 0
    assert np.nansum(passes) == pytest.approx(np.nansum(raster(runout)))


def test_a_block_counts_once_for_each_segment_and_road_that_it_enters():
    terrain = terrain_of(lambda x, y: tan(40) * y, 2)
    lines = ("LINESTRING (-100 0, 100 0)", "LINESTRING (-100 0, 100 0)", "LINESTRING (-100 -50, 0 -30, 100 -50)")
    runout = roll(terrain, "LINESTRING (-30 40, 30 40)", 500, road=road_of(terrain, *lines, length=1000))
    assert np.bincount(runout.arrivals.segment).tolist() == [500, 500, 500]
    assert runout.p_road[0] == 1

    arrivals = roll(terrain, "LINESTRING (-30 40, 30 40)", 500, road=road_of(terrain, lines[0], length=10)).arrivals
    assert 500 <= len(arrivals.segment) < 550
    assert (np.floor(arrivals.chainage / 10) == arrivals.segment).all()
    assert arrivals.chainage.mean() == pytest.approx(100, abs=2)


def test_a_block_that_flies_over_the_road_arrives_and_one_from_beside_it_does_not():
    terrain = terrain_of(lambda x, y: np.where(y > 10, 40 + y, 0))
    runout = roll(terrain, "POINT (0 80)", 100, road=road_of(terrain))
    assert runout.p_road[0] == 1
    assert np.median(runout.arrivals.height) > 30
    assert roll(terrain, "POINT (0 1)", 100, road=road_of(terrain)).p_road[0] == 0


@pytest.mark.parametrize(
    ("settings", "name"), [(Settings(effort=1000), "Lower EFFORT"), (Settings(blocks=1_000_000), "Lower BLOCKS")]
)
def test_too_many_blocks_are_refused_before_the_dem_is_read(settings, name):
    terrain = terrain_of(crags)
    terrain.dem.read_raw = None
    with pytest.raises(InputError, match=name):
        simulate(Sources.of(shapes_of(*[box(-90, -90, 90, 90)] * 30)), terrain, settings)


def test_wrong_settings_are_named():
    for name, value in (("ground_friction", 60), ("effort", 0), ("block_volume", "big"), ("seed", -1), ("blocks", 2.5)):
        with pytest.raises(InputError, match=name.upper()):
            Settings(**{name: value})
    with pytest.raises(InputError, match="executor"):
        roll(PLANE, "POINT (0 50)", executor="dask")


def test_barriers_and_forest_that_are_not_known_protect_nothing():
    line = "LINESTRING (0 0, 9 0)"
    barriers = layer(
        read_barriers, line, line, line, "POINT (0 0)", Height=["2,5 m", 1, 1, 1], capacity=[500, "Unlimited", None, 5]
    )
    assert barriers.height.tolist() == [2.5, 1]
    assert barriers.capacity[1] > 1e20
    assert "left out: 2. The first is feature 13: capacity is empty" in barriers.warnings[0]
    with pytest.raises(InputError, match=r"BARRIERS needs a column capacity.*kJ"):
        layer(read_barriers, line, height=[2])
    with pytest.raises(InputError, match="Feature 11: diameter 31 is out of range"):
        layer(read_forest, box(0, 0, 9, 9), stems=[300], diameter=[31])
    far = layer(read_barriers, "LINESTRING (7000 0, 7100 0)", height=[2], capacity=[100])
    runout = roll(PLANE, "POINT (0 50)", 20, barriers=far, forest=layer(read_forest, stems=[], diameter=[]))
    assert [text[:22] for text in runout.warnings()[:2]] == ["No part of BARRIERS li", "FOREST has no features"]


def test_progress_rises_to_the_end_and_a_cancel_is_heard(hillside, usual, monkeypatch):
    shares = []
    hillside(progress=shares.append, settings=Settings(effort=0.1), tile=64)
    assert len(shares) > 4
    assert shares == sorted(shares)
    assert shares[-1] == 1

    def check():
        if shares and shares[-1] > 0.1:
            raise Cancelled

    shares.clear()
    monkeypatch.setattr(usual.terrain.dem, "check", check)
    with pytest.raises(Cancelled):
        hillside(progress=shares.append, settings=Settings(effort=0.1), tile=64)
    assert shares[-1] < 1


def test_columns_are_read_under_other_names_and_units():
    barriers = layer(read_barriers, "LINESTRING (0 0, 9 0)", **{"Height (ft)": [10], "Energy_MJ": [1.5]})
    forest = layer(read_forest, box(0, 0, 9, 9), **{"stems_ha": [300], "DBH (cm)": [31]})
    assert [*barriers.height, *barriers.capacity, *forest.stems, *forest.diameter] == pytest.approx(
        [3.048, 1500, 300, 0.31]
    )


def test_nothing_arrives_in_a_tunnel():
    lines = shapes_of("LINESTRING (-90 0, 0 0)", "LINESTRING (0 0, 90 0)")
    routes = build_routes(lines, PLANE.dem.crs, None, np.array([OPEN, TUNNEL]))
    runout = roll(PLANE, "LINESTRING (-50 30, 50 30)", 400, road=Roadway.along(routes, PLANE, 6))
    assert runout.p_road[0] == pytest.approx(0.5, abs=0.03)
    assert runout.arrivals.chainage.max() <= 90
