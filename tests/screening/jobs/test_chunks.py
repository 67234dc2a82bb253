"""Every job on chunks, batches and tiles that are empty, off the DEM or all nodata: first, in the middle and last."""

import importlib
import pkgutil
import re
from pathlib import Path

import geopandas
import numpy as np
import pandas
import pytest
from helpers import CRS, Log, field_data, layer_of, process, rows_of, wkt, write_dem
from osgeo import gdal
from shapely.wkt import loads

import rockscreen
from rockscreen import api

pytestmark = [pytest.mark.usefixtures("qgis"), pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")]

CHUNK, TILE = 2, 128
TOE, CREST, HEIGHT = 8.0, 19.2, 24.0
# Eastings. The DEM spans 512 m to either side, and has heights only from 128 to 384 m out.
SEEN, NODATA, OFF = (-300, -200, 200, 300), 0, 5000
ROCK = {"ucs": 5, "gsi": 20, "mi": 8}
CELLS = {"cav_front": 2, "dip": 20, "dip_dir": 180, "cohesion": 30, "friction": 25, "fill_c": 20, "fill_phi": 35}
CELLS |= {"mechanisms": "rockfall,fissure,wedge,undrained,hoekbrown", "cu": 90, **ROCK}
PER_FEATURE = {
    **{name: {} for name in ("screen", "rockfall", "fissure", "wedge", "undrained", "hoekbrown", "forecast")},
    "probability": {"samples": 8, "friction_sd": 3},
    "bedding": {},
}
MODEL_OUTPUTS = {f"corridor:{name}": "TEMPORARY_OUTPUT" for name in ("OUTPUT", "SECTIONS", "BLOCKS", "REPORT")}


@pytest.fixture
def both(monkeypatch):
    """Runs a job as it is, and then with every size of a chunk, batch or tile made small."""

    def run(job):
        whole = job()
        names = [own.name for own in pkgutil.walk_packages(rockscreen.__path__, "rockscreen.")]
        shrunk = set()
        for module in (importlib.import_module(name) for name in names if ".kernels" not in name):
            for name, value in list(vars(module).items()):
                if isinstance(value, type) and isinstance(vars(value).get("chunk_size"), int):
                    monkeypatch.setattr(value, "chunk_size", CHUNK)
                elif isinstance(value, int) and (kind := re.search("(CHUNK|AT_ONCE|TILE)$", name)):
                    small = {"CHUNK": CHUNK, "AT_ONCE": max(value // 1000, CHUNK), "TILE": TILE}
                    monkeypatch.setattr(module, name, small[kind[0]])
                    shrunk.add(kind[0])
        assert shrunk == {"CHUNK", "AT_ONCE", "TILE"}
        return whole, job()

    return run


def cut(east, north):
    return 300 + np.clip((north - TOE) * HEIGHT / (CREST - TOE), 0, HEIGHT)


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    def ground(east, north):
        seen = (np.abs(east) > 128) & (np.abs(east) < 384) & (np.abs(north) < 256)
        return np.where(seen, cut(east, north), -9999)

    return write_dem(tmp_path_factory.mktemp("dem") / "dem.tif", ground, half=512, nodata=-9999)


def shape(kind, east):
    if east is None:
        return None
    return wkt(
        kind,
        {
            "POLYGON": [(east - 5, TOE), (east + 5, TOE), (east + 5, CREST + 6), (east - 5, CREST + 6)],
            "LINESTRING": [(east, TOE), (east, CREST)],
            "POINT": [(east, CREST)],
        }[kind],
    )


def features(kind="POLYGON", cells=CELLS, seen=SEEN[1:3]):
    """Each kind of blind chunk comes before, between and after two chunks that hold a feature on the DEM."""
    blind = [east for east in (OFF, NODATA, None) for _ in range(CHUNK)]
    places = [*blind, *[seen[0]] * CHUNK, *blind, *[seen[1]] * CHUNK, *blind[::-1]]
    return [{"wkt": shape(kind, east), "seen": int(east in seen), **cells} for east in places]


def road(*points):
    return [{"wkt": wkt("LINESTRING", points)}]


# It starts and ends off the DEM, crosses nodata, and leaves the DEM for a loop in the middle.
LONG_ROAD = road((-1500, 0), (-40, 0), (-40, -1200), (40, -1200), (40, 0), (1500, 0))
GEOLOGY = [{"wkt": wkt("POLYGON", [(-600, -600), (600, -600), (600, 600), (-600, 600)]), **ROCK}]


def frame_of(rows):
    cells = pandas.DataFrame(rows).drop(columns="wkt")
    return geopandas.GeoDataFrame(cells, geometry=[row["wkt"] and loads(row["wkt"]) for row in rows], crs=CRS)


def table(result):
    """The rows of a layer or a frame, with None for what is missing and the length for the geometry."""
    if not isinstance(result, pandas.DataFrame):
        return [{**row, "geometry": row["geometry"].length()} for row in rows_of(result)]
    cells = pandas.DataFrame(result).assign(geometry=result.length).astype(object)
    return cells.where(cells.notna(), None).to_dict("records")


def assert_same(whole, chunked):
    assert len(whole) == len(chunked)
    for one, other in zip(whole, chunked):
        assert other == pytest.approx(one, rel=1e-6, abs=1e-6)


def per_feature(way, name, rows, dem):
    options = PER_FEATURE[name]
    if way == "api":
        return table(getattr(api, name)(frame_of(rows), dem, **options))
    return table(process(name, INPUT=rows, DEM=dem, **{key.upper(): own for key, own in options.items()})["OUTPUT"])


def assert_blind_is_unknown(name, rows):
    for row in rows:
        if name == "bedding":
            assert row["seen"] or (row["dip"] is None and row["fit_note"])
        else:
            assert row["seen"] or (row["susc"] == "unknown" and row["fos_min"] is None and row["fos_note"])


@pytest.mark.parametrize(
    ("way", "name", "kind"),
    [
        *((way, name, "POLYGON") for way in ("qgis", "api") for name in PER_FEATURE),
        *(("api", name, kind) for name in ("screen", "probability", "bedding") for kind in ("LINESTRING", "POINT")),
    ],
)
def test_a_job_on_features(both, dem, way, name, kind):
    rows = features(kind, {} if name == "bedding" else CELLS)
    whole, chunked = both(lambda: per_feature(way, name, rows, dem))
    assert_same(whole, chunked)
    assert [row["seen"] for row in chunked] == [row["seen"] for row in rows]
    assert_blind_is_unknown(name, chunked)
    if name != "bedding" or kind == "POLYGON":
        assert all(row["fit_n" if name == "bedding" else "fos_min"] for row in chunked if row["seen"])


@pytest.mark.parametrize("way", ["qgis", "api"])
@pytest.mark.parametrize("name", PER_FEATURE)
def test_no_features_at_all(dem, way, name):
    if way == "api":
        assert not len(getattr(api, name)(frame_of(features()).iloc[:0], dem, **PER_FEATURE[name]))
    else:
        layer = layer_of(features())
        layer.dataProvider().truncate()
        assert per_feature(way, name, layer, dem) == []


def test_lines_a_base_geology_and_attitudes(both, dem, tmp_path):
    base = write_dem(
        tmp_path / "base.tif", lambda east, north: np.where(east < -128, 299 + north / 20, np.nan), half=256
    )
    attitudes = [{"wkt": shape("POINT", east), "dip": 20, "dip_dir": 180} for east in SEEN]
    rows = features(cells={key: value for key, value in CELLS.items() if key not in ("dip", "dip_dir", *ROCK)})
    layers = {"INPUT": rows, "DEM": dem, "BASE": base, "GEOLOGY": GEOLOGY, "ATTITUDES": attitudes}
    whole, chunked = both(lambda: process("screen", **layers, LINES="TEMPORARY_OUTPUT"))
    assert_same(table(whole["OUTPUT"]), table(chunked["OUTPUT"]))
    lines = [
        sorted(table(own["LINES"]), key=lambda row: (row["feature"], row["mechanism"])) for own in (whole, chunked)
    ]
    assert_same(*lines)
    assert {row["mechanism"] for row in lines[1]} >= {"fissure", "wedge", "hoekbrown"}


def test_a_highway_that_runs_kilometres_off_the_dem(tmp_path):
    log, dem = Log(), write_dem(tmp_path / "dem.tif", cut, half=200)
    sections = rows_of(process("sections", log, ROAD=road((-150, 0), (8000, 0)), DEM=dem)["OUTPUT"])
    assert [row["chainage"] for row in sections] == pytest.approx(range(0, 350, 20), abs=0.01)
    assert [row["height"] for row in sections] == pytest.approx([HEIGHT] * len(sections), rel=0.02)
    assert any("no DEM" in text and "360 to 8140 m" in text for text in log.warnings)


@pytest.mark.parametrize("way", ["qgis", "api"])
def test_sections(both, dem, way):
    def job():
        if way == "api":
            return table(api.sections(frame_of(LONG_ROAD), dem, spacing=10, distance=60))
        return table(process("sections", ROAD=LONG_ROAD, DEM=dem, SPACING=10, DISTANCE=60)["OUTPUT"])

    whole, chunked = both(job)
    assert_same(whole, chunked)
    assert [row["height"] for row in chunked] == pytest.approx([HEIGHT] * len(chunked), rel=0.02)
    assert len(chunked) >= 48  # of the 51 stations under the cut


def assert_blind_road_is_no_dem(segments):
    """Only 1116 to 1372 m and 4028 to 4284 m of the long road have heights."""
    assert sorted(row["rank"] for row in segments) == list(range(1, 109))
    blind = [row for row in segments if not (1000 < row["ch_to"] <= 1500 or 3950 < row["ch_to"] <= 4400)]
    assert {row["susc"] for row in blind} == {"unknown"} and {row["status"] for row in blind} <= {"no_dem", "unknown"}
    assert segments[0]["status"] == segments[54]["status"] == segments[-1]["status"] == "no_dem"
    assert {row["ch_to"] > 2700 for row in segments if row["susc"] == "high"} == {False, True}


def page(path):
    text = Path(path).read_text("utf-8")
    words = re.sub(r"<[^>]*>", " ", re.sub(r"(?s)<style.*?</style>", "", text))
    assert "Ranked segments" in words and not re.search(r"\b(nan|inf|None)\b", words)
    return re.sub(r"\d\d:\d\d", "", words).split()


@pytest.mark.parametrize(("way", "kind"), [("qgis", "POLYGON"), ("api", "LINESTRING"), ("api", "POINT")])
def test_the_corridor_and_its_report(both, dem, tmp_path, way, kind):
    rows, report = features(kind, {"susc": "high", "fos_min": 0.8}), str(tmp_path / "report.html")

    def job():
        if way == "api":
            layers = api.corridor(frame_of(LONG_ROAD), frame_of(rows), dem, features=True, report=report)
        else:
            outputs = process("corridor", ROAD=LONG_ROAD, INPUT=rows, DEM=dem, FEATURES="memory:", REPORT=report)
            layers = outputs["OUTPUT"], outputs["FEATURES"]
        return *map(table, layers), page(report)

    whole, (segments, reaching, words) = both(job)
    assert_same(whole[0], segments)
    assert_same(whole[1], reaching)
    assert whole[2] == words
    assert_blind_road_is_no_dem(segments)
    assert [row["reach"] for row in reaching] == ["yes" if row["seen"] else "unknown" for row in rows]


def test_the_model(both, dem):
    layers = {"ROAD": LONG_ROAD, "DEM": dem, "GEOLOGY": GEOLOGY, "BLOCKS": features(cells=ROCK)}
    whole, chunked = both(lambda: process("screen_corridor", **layers, SPACING=25, DISTANCE=60, **MODEL_OUTPUTS))
    for name in ("corridor:OUTPUT", "corridor:SECTIONS", "corridor:BLOCKS"):
        assert_same(table(whole[name]), table(chunked[name]))
    assert_blind_road_is_no_dem(table(chunked["corridor:OUTPUT"]))
    assert page(chunked["corridor:REPORT"])


@pytest.mark.parametrize("places", [(), (OFF,), (NODATA,), (None,)])
def test_a_report_with_no_feature_on_the_dem(dem, tmp_path, places):
    rows = [{"wkt": shape("POLYGON", east), "susc": "high"} for east in (*places, SEEN[0])]
    segments = api.corridor(frame_of(LONG_ROAD), frame_of(rows).iloc[:-1], dem, report=tmp_path / "report.html")
    assert segments["status"][0] == "no_dem" and "high" not in set(segments["susc"])
    assert page(tmp_path / "report.html")


@pytest.mark.parametrize("name", PER_FEATURE)
def test_no_feature_on_the_dem(both, dem, name):
    rows = [row for row in features(cells={} if name == "bedding" else CELLS) if not row["seen"]]
    whole, chunked = both(lambda: per_feature("api", name, rows, dem))
    assert_same(whole, chunked)
    assert_blind_is_unknown(name, chunked)


def test_writing_back_and_the_forecasts_chart(both, dem, tmp_path):
    def job():
        layer, chart = layer_of(features()), tmp_path / "chart.png"
        chart.unlink(missing_ok=True)
        process("screen", INPUT=layer, DEM=dem, WRITE_BACK=True, OUTPUT=None)
        process("forecast", INPUT=features(), DEM=dem, CHART=str(chart))
        return table(layer), chart.read_bytes()

    whole, chunked = both(job)
    assert_same(whole[0], chunked[0])
    assert_blind_is_unknown("screen", chunked[0])
    assert whole[1] == chunked[1]


def test_a_road_in_degrees(both, dem):
    in_degrees = frame_of(LONG_ROAD).to_crs("EPSG:4326")

    def job():
        sections = api.screen(api.sections(in_degrees, dem, spacing=25, distance=60), dem, **ROCK)
        return table(api.corridor(in_degrees, sections, dem).to_crs(CRS))

    whole, chunked = both(job)
    assert_same(whole, chunked)
    assert_blind_road_is_no_dem(chunked)


def test_a_road_that_lies_wholly_in_nodata(dem):
    log, lost = Log(), road((-100, 0), (100, 0))
    assert rows_of(process("sections", log, ROAD=lost, DEM=dem)["OUTPUT"]) == []
    assert any("no DEM" in text for text in log.warnings)
    with pytest.raises(api.InputError, match="No part of ROAD lies on the DEM"):
        api.corridor(frame_of(lost), frame_of(features(cells={"susc": "high"})), dem)


@pytest.mark.parametrize("way", ["qgis", "api"])
def test_kinematics(both, dem, way):
    joints = [{"dip": 45, "dip_dir": 180}]

    def job():
        if way == "api":
            return api.kinematics(dem, pandas.DataFrame(joints))
        return gdal.Open(process("kinematics", DEM=dem, JOINTS=joints)["OUTPUT"]).ReadAsArray()

    whole, tiled = both(job)
    assert np.array_equal(whole, tiled)
    assert (tiled[gdal.Open(dem).ReadAsArray() == -9999] == 255).all()
    assert tiled[512 - 14, 512 + 200] == 1 and tiled[600, 512 + 200] == 0


def test_kinematics_on_nothing_but_nodata_is_refused(tmp_path):
    void = write_dem(tmp_path / "void.tif", lambda east, north: east * np.nan)
    with pytest.raises(api.InputError, match="no three by three cells with heights"):
        api.kinematics(void, pandas.DataFrame({"dip": [45], "dip_dir": [180]}))


def test_the_model_on_a_real_road_that_goes_on_for_50_km():
    real = geopandas.read_file(field_data("saentis", "road.gpkg"))
    points = np.array(max(real.explode(index_parts=False).geometry, key=lambda line: line.length).coords)[:, :2]
    onward = (points[-1] - points[0]) / np.hypot(*(points[-1] - points[0]))
    line = ", ".join(f"{x} {y}" for x, y in [*points, points[-1] + 52_000 * onward])
    everywhere = [{"wkt": "POLYGON ((9 47, 10 47, 10 48, 9 48, 9 47))", **ROCK}]
    layers = {"ROAD": layer_of([{"wkt": f"LINESTRING ({line})"}], crs=real.crs.to_string())}
    layers |= {"GEOLOGY": layer_of(everywhere, crs="EPSG:4326"), "DEM": field_data("saentis", "dem.tif")}
    outputs = process("screen_corridor", **layers, SPACING=100, **MODEL_OUTPUTS)
    segments = rows_of(outputs["corridor:OUTPUT"])
    assert {(row["status"], row["susc"]) for row in segments[-1000:]} == {("no_dem", "unknown")}
    assert min(segments, key=lambda row: row["rank"])["status"] == "reached"
    assert page(outputs["corridor:REPORT"])
