"""`api.sources` and `api.runout`: coordinate systems, files and executors."""

import geopandas
import numpy as np
import pandas
import pyproj
import pytest
import rasterio
from hillsides import crags, tan
from rasterio import Affine
from shapely.geometry import LineString, Point

from rockscreen import api

pytestmark = pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")

LON, LAT = 17.4, 60.0
LOCAL = f"+proj=tmerc +lon_0={LON} +lat_0={LAT} +ellps=WGS84"  # true metres and true north about the origin
DEGREE = 1 / 111_400


def hill(x, y):
    """Crags that fade to level ground well inside any of the grids."""
    return 500 + (crags(x, y + 70) + 25) * np.clip(2.2 - np.hypot(x, y - 40) / 70, 0, 1)


def write(path, crs, cell, shape=(240, 240), ground=hill, z_unit=1.0):
    """`cell` is an Affine from columns and rows about the origin to the CRS's units."""
    origin = pyproj.Transformer.from_crs(LOCAL, crs, always_xy=True).transform(0, 0)
    transform = Affine.translation(*origin) * cell * Affine.translation(-shape[1] / 2, -shape[0] / 2)
    places = transform * tuple(np.meshgrid(np.arange(shape[1]) + 0.5, np.arange(shape[0]) + 0.5))
    z = ground(*pyproj.Transformer.from_crs(crs, LOCAL, always_xy=True).transform(*places)) / z_unit
    with rasterio.open(path, "w", "GTiff", shape[1], shape[0], 1, crs, transform, "float32") as file:
        file.write(z.astype(np.float32), 1)
    return str(path)


def figures(dem, **options):
    """What should not depend on the grid."""
    found = api.sources(dem, source_slope=52, **options)
    paths = api.runout(found.to_crs(LOCAL), dem, path_count=20_000, blocks=1, **options).paths
    east, north = (found["area"] @ own(np.radians(found.face_az)) for own in (np.sin, np.cos))
    last = np.array([line.coords[-1] for line in paths.geometry])
    sizes = [found["area"].sum(), paths.run_len.mean(), paths.v_max.mean(), paths.fall.mean()]
    return sizes, np.degrees(np.arctan2(-east, -north)), last.mean(axis=0)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return write(tmp_path_factory.mktemp("dem") / "dem.tif", LOCAL, Affine.scale(2, -2))


@pytest.fixture(scope="module")
def expected(plain):
    return figures(plain)


@pytest.mark.parametrize(
    ("crs", "cell", "options"),
    [
        ("EPSG:4326", Affine.scale(4 * DEGREE, -2 * DEGREE), {}),
        ("EPSG:4326", Affine.scale(3 * DEGREE, -3 * DEGREE), {"shape": (170, 320)}),
        ("EPSG:3857", Affine.scale(4, -4), {}),
        ("EPSG:32632", Affine.scale(2, -2), {}),  # grid north is 7° off
        (f"{LOCAL} +units=us-ft", Affine.scale(6.5, -6.5), {"z_unit": 1200 / 3937}),
        (LOCAL, Affine.rotation(35) * Affine.scale(2, -2), {}),
        (LOCAL, Affine.scale(2, 2), {}),  # rows from the south
        ("+proj=sinu +ellps=WGS84", Affine.scale(2, -2), {}),  # cells that are skewed by 15° on the ground
    ],
)
def test_results_do_not_depend_on_the_grid(tmp_path, expected, crs, cell, options):
    sizes, azimuth, end = figures(write(tmp_path / "dem.tif", crs, cell, **options))
    assert sizes == pytest.approx(expected[0], rel=0.03)
    assert azimuth == pytest.approx(expected[1], abs=1)
    assert end == pytest.approx(expected[2], abs=4)


def test_both_ends_of_a_long_dem_in_degrees_have_their_own_scale(tmp_path):
    def ground(x, y):
        return 500 + np.clip(x * tan(40), 0, 100)

    dem = write(tmp_path / "dem.tif", "EPSG:4326", Affine.scale(8 * DEGREE, -50 * DEGREE), (4000, 150), ground)
    ends = geopandas.GeoDataFrame(geometry=[Point(110, -95_000), Point(110, 95_000)], crs=LOCAL)
    south, north = api.runout(ends, dem, blocks=1500, path_count=3000).paths.groupby("src_id").v_max.mean()
    assert north == pytest.approx(south, rel=0.01)  # a cell is 5% narrower there


def test_a_road_in_another_crs_gets_its_sources_in_that(plain):
    road = geopandas.GeoDataFrame(geometry=[LineString([(-100, -110), (100, -110)])], crs=LOCAL)
    same, other = api.sources(plain, road), api.sources(plain, road.to_crs(4326))
    assert other.crs.to_epsg() == 4326
    assert other.is_valid.all()
    pandas.testing.assert_frame_equal(other.drop(columns="geometry"), same.drop(columns="geometry"), rtol=1e-4)
    assert other.to_crs(LOCAL).area.tolist() == pytest.approx(same.plan_area.tolist(), rel=1e-4)


def test_files_hold_what_arrays_do(plain, tmp_path):
    found, files = api.sources(plain).iloc[:5], (tmp_path / "passes.tif", tmp_path / "energy.tif")
    assert api.runout(found, plain, files[0], energy=files[1])[:2] == files
    for path, values in zip(files, api.runout(found, plain)):
        with rasterio.open(path) as file:
            assert values.max() > 0
            np.testing.assert_array_equal(file.read(1), values)


def test_wrong_arguments_are_named(plain, tmp_path):
    found = api.sources(plain)
    for message, options in (
        ("no input called frictoin", {"frictoin": 3}),
        ("output would overwrite dem", {"output": plain}),
        ("energy would overwrite output", {"output": tmp_path / "a.tif", "energy": tmp_path / "a.tif"}),
        ("barriers must be a GeoDataFrame", {"barriers": "nets.gpkg"}),
        ("FOREST needs a column stems", {"forest": found}),
        ("PATH_COUNT", {"path_count": 10**9}),
    ):
        with pytest.raises(api.InputError, match=message):
            api.runout(found, plain, **options)


def test_a_dask_cluster_gives_exactly_the_result_of_one_process(tmp_path):
    distributed = pytest.importorskip("distributed")

    def ground(x, y):
        return 500 + crags(x, y + 60) * (np.cos(x / 400) > 0.95)

    dem = write(tmp_path / "dem.tif", LOCAL, Affine.scale(2, -2), (120, 2600), ground)
    lines = geopandas.GeoSeries([LineString([(-2600, -30), (2600, -30)])], crs=LOCAL)
    options = {
        "barriers": geopandas.GeoDataFrame({"height": [3], "capacity": [80]}, geometry=lines),
        "forest": geopandas.GeoDataFrame({"stems": [300], "diameter": [0.3]}, geometry=lines.buffer(20)),
        "effort": 0.2,
    }
    found = api.sources(dem)
    alone = api.runout(found, dem, **options)
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        shared_sources = api.sources(dem, executor=client)
        shared = api.runout(found, dem, executor=client, **options)
        executed = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(executed.values()) >= 6
    assert shared_sources.to_wkb().equals(found.to_wkb())
    np.testing.assert_array_equal(shared.passes, alone.passes)
    np.testing.assert_array_equal(shared.energy, alone.energy)
    assert shared.paths.to_wkb().equals(alone.paths.to_wkb())
