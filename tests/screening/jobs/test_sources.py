"""Finding the faces that can shed rock."""

import geopandas
import numpy as np
import pytest
import rasterio
from helpers import field_data
from hillsides import ArrayDem, crags, cut, road_of, tan, terrain_of

from rockscreen.screening.inputs.errors import Cancelled, InputError
from rockscreen.screening.jobs import sources
from rockscreen.screening.jobs.runout import Settings, Sources, simulate
from rockscreen.screening.jobs.sources import find_sources
from rockscreen.terrain.grid.dem import Terrain


def askew_cut(height, angle, cell, turn=25.0):
    """Beside a road with a grade of 6%, on noisy ground."""
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))

    def ground(x, y):
        along, out = x * cos + y * sin, y * cos - x * sin
        return cut(height, angle)(along, out) + 0.06 * along + np.random.default_rng(0).normal(0, 0.1, x.shape)

    terrain = terrain_of(ground, cell, (-75, -75, 75, 75))
    return find_sources(terrain, road_of(terrain, f"LINESTRING ({-90 * cos} {-90 * sin}, {90 * cos} {90 * sin})"))


@pytest.mark.parametrize("cell", [0.5, 1, 2])
@pytest.mark.parametrize(("height", "angle"), [(4, 80), (6, 45), (6, 60), (12, 45), (12, 76)])
def test_road_cuts_are_found_and_measured(height, angle, cell):
    table = askew_cut(height, angle, cell).table
    main = table["area"] > table["area"].max() / 2
    assert np.median(table["height"][main]) == pytest.approx(height, abs=0.8)
    assert table["face_az"][main] == pytest.approx(155, abs=6)


def test_coarse_cells_show_only_high_cuts_and_say_so():
    low, high = askew_cut(4, 80, 5), askew_cut(12, 76, 5)
    assert (len(low), len(high) > 0) == (0, True)
    assert "5.0 m wide" in high.warnings()[0]
    assert "no steep face" in low.warnings()[1]
    assert askew_cut(12, 76, 2).warnings() == []


@pytest.mark.parametrize("cell", [1, 2])
@pytest.mark.parametrize(("height", "angle"), [(2, 89), (10, 34)])
def test_a_wall_and_a_bank_are_no_sources(height, angle, cell):
    assert len(askew_cut(height, angle, cell)) == 0


def test_the_gentler_threshold_holds_only_beside_a_road():
    near, far = terrain_of(cut(12, 45)), terrain_of(cut(12, 45, toe=35))
    assert [len(find_sources(own, road_of(own))) > 0 for own in (near, far)] == [True, False]
    assert len(find_sources(near)) == 0
    assert len(find_sources(near, source_slope="40°")) > 0


def test_a_plane_has_its_true_area_and_is_cut_along_the_lattice():
    found = find_sources(terrain_of(lambda x, y: tan(60) * x, 2))
    assert len(found) == 16
    assert found.table["area"].sum() == pytest.approx(196**2 / np.cos(np.radians(60)), rel=1e-5)
    assert found.table["face_angle"] == pytest.approx(60, abs=0.01)
    assert found.table["face_az"] == pytest.approx(270, abs=0.01)
    assert np.diff(found.shapes().bounds(found.shapes().x), axis=0).max() == 50


def test_faces_that_cannot_reach_the_road_are_left_out():
    def count(ground, **options):
        terrain = terrain_of(ground, 2, (-50, -100, 50, 500))
        return len(find_sources(terrain, road_of(terrain), **options))

    assert count(cut(90, 80, toe=350)) > 0  # 90 m over 366 − 75 m is 17°
    assert count(cut(60, 80, toe=350)) == 0
    assert count(cut(90, 80, toe=350), source_distance=300) == 0
    assert count(lambda x, y: 0.3 * np.clip(y + 10, -30, 0) + np.clip(4 * (y + 50), -30, 0)) == 0


@pytest.mark.parametrize("with_road", [False, True])
def test_tiles_leave_no_seams(with_road):
    def ground(x, y):
        # The ledge is high enough only at its east end, many tiles from the rest of it.
        ledge = np.where(y > -32, 2.9 + np.clip(x - 130, 0, 2), 0)
        return np.where(np.hypot(x, y - 62) < 9, np.nan, np.where(y > 0, crags(x, y), ledge))

    terrain = terrain_of(ground, 1, (-150, -60, 150, 190))
    road = road_of(terrain, "LINESTRING (-150 -40, 150 -40)") if with_road else None
    whole, *tiled = (find_sources(terrain, road, tile=tile) for tile in (1024, 100, 50))
    assert whole.shapes().x[whole.shapes().y < -20].min() < -140
    for own in tiled:
        np.testing.assert_equal(own.table, whole.table)
        np.testing.assert_equal(write(own), write(whole))


def write(found):
    shapes = found.shapes()
    return shapes.x, shapes.y, shapes.path_row, shapes.path_size, shapes.path_hole


def test_what_cannot_be_searched_is_refused_by_name(monkeypatch):
    terrain = terrain_of(cut(20, 70))
    with pytest.raises(InputError, match="No part of ROAD"):
        find_sources(terrain, road_of(terrain, "LINESTRING (50000 0, 50100 0)"))
    with pytest.raises(InputError, match="no slope can be computed"):
        find_sources(terrain_of(lambda x, y: np.nan))
    with pytest.raises(InputError, match="SOURCE_SLOPE"):
        find_sources(terrain, source_slope=100)
    with pytest.raises(InputError, match="resample"):
        find_sources(terrain_of(cut(20, 70), 0.001, (0, 0, 0.1, 0.1)))
    monkeypatch.setattr(sources, "MAX_SOURCES", 2)
    with pytest.raises(InputError, match="more than 2 sources"):
        find_sources(terrain)


def test_progress_rises_and_a_cancel_ends_the_search():
    terrain, shares = terrain_of(crags), []
    find_sources(terrain, progress=shares.append, tile=50)
    assert shares == [step / 16 for step in range(1, 17)]

    def check():
        if len(shares) > 17:
            raise Cancelled

    terrain.dem.check = check
    with pytest.raises(Cancelled):
        find_sources(terrain, progress=shares.append, tile=50)
    assert len(shares) == 18


@pytest.fixture(scope="module")
def saentis():
    with rasterio.open(field_data("saentis", "dem.tif")) as file:
        terrain = Terrain(ArrayDem(file.read(1), file.transform.to_gdal()))
    return terrain, road_of(terrain, geopandas.read_file(field_data("saentis", "road.gpkg")).geometry[0].wkt)


def test_the_face_area_of_saentis_hardly_depends_on_the_cell_size(saentis):
    dem, area = saentis[0].dem, find_sources(*saentis).table["area"].sum()
    assert area == pytest.approx(630_000, rel=0.02)
    for factor in (2, 5, 10):
        z = dem.z.reshape(500 // factor, factor, -1, factor).mean(axis=(1, 3))
        coarse = Terrain(ArrayDem(z, np.multiply(dem.geotransform, [1, factor, 1, 1, 1, factor])))
        assert find_sources(coarse).table["area"].sum() == pytest.approx(area, rel=0.08)


def test_the_arrivals_on_the_saentis_road(saentis):
    terrain, road = saentis
    arrivals = simulate(Sources.found(find_sources(terrain, road)), terrain, Settings(), road).arrivals
    arrive = np.bincount(arrivals.segment, arrivals.weight)
    assert 191_000 < arrive.sum() < 198_000
    assert arrive.argmax() == 1
    assert 72_000 < arrive[1] < 76_000
    first = arrivals.take(np.flatnonzero(arrivals.segment == 1))
    order = np.argsort(first.energy)
    assert np.interp(0.95 * arrive[1], np.cumsum(first.weight[order]), first.energy[order]) == pytest.approx(
        430, rel=0.05
    )
