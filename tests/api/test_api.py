"""`api` gives what the algorithms give, on frames and on Dask partitions."""

import logging
from pathlib import Path

import geopandas
import numpy as np
import pandas
import pytest
import rasterio
from cases import BLOCK, CLAY, DUMP, ROCK_MASS, WUDANG
from helpers import CRS, field_data, outline, process, rows_of, slope, wkt, write_dem

from rockscreen import api
from rockscreen.plugin.example.files import write

pytestmark = [pytest.mark.usefixtures("qgis"), pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return write(tmp_path_factory.mktemp("site"))


def frame_of(source):
    path, _, layer = str(source).partition("|layername=")
    return geopandas.read_file(path, **({"layer": layer} if layer else {}))


def assert_same(frame, layer):
    rows = rows_of(layer)
    names = [name for name in rows[0] if name not in ("fid", "geometry")]
    assert len(frame) == len(rows) > 0
    assert [name for name in frame.columns if name != "geometry"] == names
    for name in names:
        ours = [None if pandas.isna(value) else value for value in frame[name]]
        assert ours == pytest.approx([row[name] for row in rows], rel=1e-6, abs=1e-9), name


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("screen", {}),
        ("rockfall", {"weight_model": 1, "sigma_c": 1500}),
        ("fissure", {"water": "blocked", "crack_min": "block_wid"}),
        ("wedge", {}),
        ("undrained", {"kh": 0.1}),
        ("hoekbrown", {}),
        ("bedding", {}),
        ("forecast", {"years": 30, "scenario": 1}),
        ("probability", {"friction_sd": 3, "gsi_sd": 4, "cu_sd": 5, "samples": 64}),
    ],
)
def test_the_same_values_as_the_algorithm(site, name, inputs):
    frame = frame_of(site.features)
    before = frame.copy()
    outputs = process(name, INPUT=site.features, DEM=site.dem, **{key.upper(): value for key, value in inputs.items()})
    assert_same(getattr(api, name)(frame, site.dem, **inputs), outputs["OUTPUT"])
    assert frame.equals(before)


def test_the_same_on_real_lidar_from_another_crs():
    path, dem = field_data("saentis", "blocks.gpkg"), field_data("saentis", "dem.tif")
    assert_same(api.screen(frame_of(path), Path(dem)), process("screen", INPUT=path, DEM=dem)["OUTPUT"])
    own, degrees = (api.rockfall(frame, dem) for frame in (frame_of(path), frame_of(path).to_crs(4326)))
    assert (own["susc"] == degrees["susc"]).mean() > 0.99


def test_the_corridor_from_end_to_end(site, tmp_path):
    road, lines = frame_of(site.road), process("sections", ROAD=site.road, DEM=site.dem, SPACING=100)["OUTPUT"]
    sections = api.sections(road, site.dem, spacing=100)
    assert_same(sections, lines)
    layer = process("screen", INPUT=lines, DEM=site.dem, GEOLOGY=site.geology)["OUTPUT"]
    screened = api.screen(sections, site.dem, geology=frame_of(site.geology))
    assert_same(screened, layer)

    outputs = process("corridor", ROAD=site.road, INPUT=layer, DEM=site.dem, FEATURES="TEMPORARY_OUTPUT")
    screened.index += 1  # as the features of a layer are numbered
    segments, features = api.corridor(
        road, screened, site.dem, features=True, report=tmp_path / "r.html", title="A <road>"
    )
    assert_same(segments, outputs["OUTPUT"])
    assert_same(features, outputs["FEATURES"])
    assert "A &lt;road&gt;" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_kinematics(site, tmp_path):
    joints = [{"dip": 50, "dip_dir": 60}, {"dip": 80, "dip_dir": 150}]
    path = process("kinematics", DEM=site.dem, JOINTS=joints, FRICTION=25)["OUTPUT"]
    cells = api.kinematics(site.dem, pandas.DataFrame(joints), friction=25)
    written = api.kinematics(site.dem, pandas.DataFrame(joints), tmp_path / "k.tif", friction=25)
    with rasterio.open(path) as theirs, rasterio.open(written) as ours:
        assert (theirs.read(1) == cells).all()
        assert (ours.read(1) == cells).all()
    assert {0, 1, 2, 4} & set(np.unique(cells)) > {0}
    with pytest.raises(api.InputError, match="overwrite dem"):
        api.kinematics(site.dem, pandas.DataFrame(joints), site.dem)


def test_the_template_has_the_algorithms_columns():
    layer = process("template", CRS=CRS, MECHANISMS="rockfall")["OUTPUT"]
    frame = api.template(CRS, "rockfall")
    assert (list(frame.columns), len(frame), frame.crs) == ([*layer.fields().names(), "geometry"], 0, CRS)


def test_inputs_in_every_form():
    frame = pandas.DataFrame([BLOCK] * 3, index=[7, 3, 7]).assign(depth=[1, 2, None])
    expected = api.rockfall(frame.assign(cav_front=frame["depth"]))
    assert expected["susc"].tolist()[2] == "unknown"
    for value in (
        "depth",
        "DEPTH",
        [1, 2, None],
        np.array([1, 2, np.nan]),
        frame["depth"].astype("Float64"),
        ["1", "2,0", ""],
    ):
        assert api.rockfall(frame, CAV_FRONT=value)["fos_min"].equals(expected["fos_min"])
    shuffled = pandas.Series([2.0, 1.0], [3, 7])
    assert api.rockfall(frame[:2], cav_front=shuffled)["fos_min"].equals(expected["fos_min"][:2])
    assert set(api.rockfall(frame, free_sides=["front", "left"])["used_free"]) == {"front,right,left"}


@pytest.mark.parametrize(
    ("inputs", "says"),
    [
        ({"frictoin": 30}, "frictoin"),
        ({"friction": 120}, "FRICTION"),
        ({"friction": "phi"}, "FRICTION.*phi"),
        ({"friction": [1, 2]}, "2 values for 1 rows"),
        ({"weight_model": 2}, "WEIGHT_MODEL"),
        ({"dem": "/no/such.tif"}, "DEM"),
    ],
)
def test_a_wrong_argument_is_named(inputs, says):
    with pytest.raises(ValueError, match=says):
        api.rockfall(pandas.DataFrame([BLOCK]), **inputs)


def test_repeated_column_names_are_named():
    with pytest.raises(api.InputError, match="More than one column is called height"):
        api.rockfall(pandas.concat([pandas.DataFrame([BLOCK]), pandas.DataFrame({"height": [3]})], axis=1))


def test_warnings_and_the_log(caplog):
    with caplog.at_level(logging.INFO, "rockscreen"), pytest.warns(api.RockScreenWarning, match="cohesion = 70"):
        api.rockfall(pandas.DataFrame([BLOCK]))
    assert "height: column height (1)" in caplog.messages


def test_lines_attitudes_and_missing_geometry(tmp_path):
    shapes = geopandas.GeoSeries.from_wkt([outline(), wkt("POINT", [(0, 0)]), None], crs=CRS)
    frame = geopandas.GeoDataFrame(geometry=shapes).set_index(pandas.Index(["a", "b", "c"]))
    readings = geopandas.GeoDataFrame({"Strike": [0], "Dip": [20]}, geometry=shapes[1:2].values).to_crs(4326)
    result, lines = api.fissure(frame, write_dem(tmp_path / "dem.tif", slope()), attitudes=readings, lines=True)
    assert result["used_ddir"].tolist()[:2] == pytest.approx([90, 90])
    assert (result["susc"]["c"], lines["feature"].tolist(), lines.has_z.all()) == ("unknown", ["a", "b"], True)


def test_dask_partitions_on_a_local_cluster(site):
    import shapely

    if shapely.__version__ == "0+unknown":
        pytest.skip("dask-geopandas refuses Debian sid's shapely, which does not state its version")
    import dask_geopandas
    from distributed import Client, LocalCluster

    frame = frame_of(site.features)
    parts = dask_geopandas.from_geopandas(frame, npartitions=4)
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster),
    ):
        for function, options in (
            (api.rockfall, {}),
            (api.screen, {"all_columns": True}),
            (api.forecast, {}),
            (api.probability, {"friction_sd": 3, "samples": 32, "all_columns": True}),
        ):
            meta = function(frame.iloc[:0], site.dem, **options)
            found = parts.map_partitions(function, site.dem, meta=meta, **options).compute()
            expected = function(frame, site.dem, **options)
            assert found["susc"].tolist() == expected["susc"].tolist()
            pandas.testing.assert_frame_equal(found.select_dtypes("number"), expected.select_dtypes("number"))


@pytest.mark.parametrize("seed", range(3))
def test_any_values_in_range_give_a_class_and_never_a_silent_low(seed):
    """Ordinary features, each with some inputs moved to the very ends of their ranges."""
    from rockscreen.screening.mechanisms import INPUTS

    rng = np.random.default_rng(seed)
    numeric = [spec for spec in INPUTS.values() if spec.kind is float]
    for name, base in (
        ("rockfall", BLOCK),
        ("fissure", WUDANG),
        ("wedge", DUMP),
        ("undrained", CLAY),
        ("hoekbrown", ROCK_MASS),
        ("joints", WUDANG | {"face_angle": 70}),
    ):
        tables = {"joint_sets": pandas.DataFrame({"dip": [45, 70, 90, 0], "dip_dir": [125, 255, 20, 0]})}
        rows = []
        for _ in range(60):
            ends = {s.name: rng.choice([s.low, s.low + 1e-9, s.high, rng.uniform(s.low, s.high)]) for s in numeric}
            rows.append({**ends, **base, **{key: value for key, value in ends.items() if rng.random() < 0.25}})
        result = getattr(api, name)(pandas.DataFrame(rows), **(tables if name == "joints" else {}))
        numbers = result.filter(regex="^(fos_(?!note|mode)|fis_|wd_|rf_|ud_ns)").select_dtypes("number")
        assert not np.isinf(numbers.to_numpy(float)).any()
        assert not (result["fos_min"] < 0).any()
        assert set(result["susc"]) <= {"low", "moderate", "high", "unknown"}
        assert result.loc[result["susc"] == "unknown", "fos_note"].notna().all()
        no_factor = result[(result["susc"] == "low") & result["fos_min"].isna()]
        assert no_factor["fos_note"].fillna("").str.contains("cannot slide|nothing drives|free no wedge").all()
