"""Reach and ranking, through `rockscreen:corridor`, on generated ground whose answers are known."""

import math

import numpy as np
import pytest
from helpers import CRS, Log, layer_of, outline, process, rows_of, slope, to_face, wkt, write_dem
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsVectorLayer

pytestmark = pytest.mark.usefixtures("qgis")
GRADIENT = math.tan(math.radians(32))
HALF_ROAD = 3.0


def road(out, azimuth=90.0, half=90.0, **columns):
    """Parallel to the crest of `slope`. Chainage `half` is opposite the origin."""
    return [{"wkt": wkt("LINESTRING", [(-half, out), (half, out)], azimuth), **columns}]


def point(right=0.0, out=-1.0, azimuth=90.0, **columns):
    return {"wkt": wkt("POINT", [(right, out)], azimuth), "susc": "high", "used_az": azimuth, **columns}


def rank(dem, roads, features, log=None, **parameters):
    parameters = {"SEGMENT_LENGTH": 20, "FEATURES": "TEMPORARY_OUTPUT", **parameters}
    outputs = process("corridor", log, ROAD=roads, INPUT=features, DEM=dem, **parameters)
    return rows_of(outputs["OUTPUT"]), rows_of(outputs["FEATURES"])


def column(rows, name):
    return [row[name] for row in rows]


def dem_of(tmp_path, ground, **options):
    return write_dem(tmp_path / "dem.tif", ground, **{"half": 150, **options})


@pytest.fixture
def cliff(tmp_path):
    """20 m high, facing east."""
    return dem_of(tmp_path, slope())


@pytest.mark.parametrize(("azimuth", "angle"), [(90, 32), (17, 32), (233, 45), (301, 20)])
def test_reach_ends_where_the_energy_line_lands(tmp_path, azimuth, angle):
    dem = dem_of(tmp_path, slope(azimuth, height=30))
    gradient = math.tan(math.radians(angle))
    limit = 30 / gradient - 2 + HALF_ROAD
    near, far = (
        rank(dem, road(limit + change, azimuth), [point(out=-2, azimuth=azimuth, used_h=30)], REACH_ANGLE=angle)
        for change in (-1, 1)
    )
    assert (near[1][0]["reach"], near[1][0]["reach_how"]) == ("yes", "runout")
    assert near[1][0]["reach_head"] == pytest.approx(gradient, abs=0.03)
    assert near[1][0]["reach_dist"] == pytest.approx(30 / gradient - 1, abs=0.05)
    assert far[1][0]["reach"] == "no"
    assert {(row["status"], row["susc"], row["gov_id"]) for row in far[0]} == {("clear", None, None)}


@pytest.mark.parametrize("cone", [10, 30, 45])
def test_the_cone_bounds_the_stretch(tmp_path, cone):
    dem = dem_of(tmp_path, slope(height=80))
    _, (feature,) = rank(dem, road(49), [point()], CONE_ANGLE=cone, ROAD_WIDTH=0)
    half = 50 * math.tan(math.radians(cone))
    assert feature["reach_from"] == pytest.approx(90 - half, abs=3.1)
    assert feature["reach_to"] == pytest.approx(90 + half, abs=3.1)


@pytest.mark.parametrize(("spare", "reach"), [(-2, "yes"), (2, "no")])
def test_a_ridge_stops_only_what_passes_under_it(tmp_path, spare, reach):
    top = 500 - 31 * GRADIENT + spare
    dem = dem_of(tmp_path, lambda e, n: np.where((e > 30) & (e < 33), top, slope(height=60)(e, n)))
    assert rank(dem, road(70), [point()])[1][0]["reach"] == reach


def test_reach_agrees_with_a_plain_loop_on_rough_ground(tmp_path):
    def ground(east, north):
        return 500 - 0.62 * east + 7 * np.sin(east / 13 + np.cos(north / 17)) + 5 * np.sin(north / 11)

    places = np.random.default_rng(5).uniform([-60, -90], [60, 60], (120, 2))
    features = [point(right, out, used_h=0.1) for right, out in places.tolist()]
    _, found = rank(dem_of(tmp_path, ground), road(80), features, CONE_ANGLE=180, TRAJECTORIES=False)

    def reaches(east, north, slack):
        for station in np.arange(-88.75, 90, 2.5):
            whole = math.hypot(80 - east, station - north)
            along = np.arange(0, whole - HALF_ROAD, 0.25)
            below = ground(east + along * (80 - east) / whole, north + along * (station - north) / whole)
            top = ground(east, north) + slack
            line = top + 0.5 - np.where(along > 5 + slack * 2, along * GRADIENT, 0)
            if top - (whole - HALF_ROAD) * GRADIENT >= ground(80, station) and (below <= line).all():
                return True
        return False

    surely, hardly = (np.array([reaches(out, -right, slack) for right, out in places]) for slack in (-0.3, 0.3))
    reached = np.array(column(found, "reach")) == "yes"
    assert surely.sum() > 20 and (~hardly).sum() > 20
    assert reached[surely].all() and not reached[~hardly].any()


def test_a_flat_top_does_not_hold_back_a_block_drawn_behind_the_edge(cliff):
    block = {"wkt": outline(width=12, out=-3), "susc": "high", "used_az": 90, "used_h": 20, "rf_volume": 100}
    assert rank(cliff, road(28), [block])[1][0]["reach"] == "yes"
    assert rank(cliff, road(36), [block])[1][0]["reach"] == "no"


@pytest.mark.parametrize("out", [-10, -1, 10, 21])
def test_a_point_beside_a_face_of_its_height_falls_from_the_crest(tmp_path, out):
    dem, feature = dem_of(tmp_path, slope(angle=45)), point(out=out, used_h=20, used_face=45)
    limit = 20 / GRADIENT + HALF_ROAD
    assert rank(dem, road(limit - 2), [feature])[1][0]["reach"] == "yes"
    assert rank(dem, road(limit + 2), [feature], TRAJECTORIES=False)[1][0]["reach"] == "no"


@pytest.mark.parametrize("azimuth", [90, 217])
@pytest.mark.parametrize("facing", [False, True])
def test_a_feature_without_a_height_falls_from_the_face_that_it_marks(tmp_path, azimuth, facing):
    dem, toe = dem_of(tmp_path, slope(azimuth, 30, 70)), 30 / math.tan(math.radians(70))
    limit = 30 / GRADIENT + HALF_ROAD
    columns = {"susc": "high", "used_az": azimuth if facing else None}
    line = [{"wkt": wkt("LINESTRING", [(-70, toe), (70, toe)], azimuth), **columns}]
    outlines = [{"wkt": outline(azimuth, out=out), **columns} for out in (-6, toe + 9, -20, toe + 22)]
    _, (found,) = rank(dem, road(limit - 2, azimuth), line)
    assert found["reach"] == "yes" and found["reach_from"] <= 20 and found["reach_to"] >= 160
    assert rank(dem, road(limit + 2, azimuth), line)[1][0]["reach"] == "no"
    assert column(rank(dem, road(limit - 2, azimuth), outlines)[1], "reach") == ["yes", "yes", "no", "no"]


def test_a_feature_without_a_height_does_not_cross_its_ridge(tmp_path):
    dem = dem_of(tmp_path, lambda e, n: 500 + np.interp(e, [-100, 0, 12], [-100, 0, -12]))
    _, found = rank(dem, road(-80), [point(out=out, used_az=None) for out in (6, 12, 16)])
    assert column(found, "reach") == ["no"] * 3


def test_the_toe_of_a_face_whose_top_is_unseen_is_undecided(tmp_path):
    dem = dem_of(tmp_path, lambda e, n: np.where(e < 8, np.nan, slope(angle=45)(e, n)))
    assert rank(dem, road(45), [point(out=20, used_az=None)])[1][0]["reach"] == "unknown"


def test_a_feature_that_the_dem_does_not_show_keeps_its_height(tmp_path):
    dem = dem_of(tmp_path, lambda e, n: 500 + 0 * e)
    _, found = rank(dem, road(30), [point(used_h=20), point(used_h=15), point()])
    assert column(found, "reach") == ["yes", "no", "no"]


def test_a_heap_falls_from_its_summit_in_every_direction(tmp_path):
    dem = dem_of(tmp_path, lambda e, n: 500 + np.maximum(30 - np.hypot(e, n), 0))
    heap = {"wkt": outline(length=62, width=62, out=31), "susc": "high"}
    for azimuth in (0, 200):
        assert rank(dem, road(46, azimuth), [heap])[1][0]["reach_how"] == "runout"


def test_the_hillside_turns_what_leaves_a_side_face(tmp_path):
    dem = dem_of(tmp_path, lambda e, n: 500 - e)
    _, found = rank(dem, road(80), [point(used_az=azimuth) for azimuth in (0, 180, 270, None)])
    assert column(found, "reach") == ["yes"] * 4
    assert "hillside" in found[0]["reach_note"]
    assert found[0]["reach_from"] < found[3]["reach_from"] and found[1]["reach_to"] > found[3]["reach_to"]


def test_a_face_on_a_ridge_does_not_reach_the_road_behind_it(tmp_path):
    dem = dem_of(tmp_path, lambda e, n: 500 - np.abs(e))
    _, found = rank(
        dem, road(-60), [point(out=3), point(out=-3, used_az=None, face_az=270), point(out=0, used_az=None)]
    )
    assert column(found, "reach") == ["no", "yes", "yes"]


def section(right, chainage, toe=20.0, **columns):
    line = wkt("LINESTRING", [(right, toe), (right, 0)], 90)
    return {"wkt": line, "susc": "high", "face_az": 90, "height": 20, "chainage": chainage, **columns}


def test_a_slope_carries_the_road_behind_its_crest(tmp_path):
    dem = dem_of(tmp_path, slope(angle=45))
    _, (near,) = rank(dem, road(-12), [section(0, 90)])
    assert (near["reach"], near["reach_how"], near["reach_head"]) == ("yes", "carries", None)
    assert rank(dem, road(-40), [section(0, 90)])[1][0]["reach"] == "no"
    assert rank(dem, road(-40), [section(0, 90, susc_fiss="high", fis_x=45)])[1][0]["reach"] == "yes"


def test_a_gentle_slope_counts_where_it_ends_at_the_road_or_holds_it(tmp_path):
    dem = dem_of(tmp_path, slope(angle=15))
    toe = 20 / math.tan(math.radians(15))
    assert rank(dem, road(toe + 4), [section(0, 90, toe)])[1][0]["reach_how"] == "adjoins"
    _, found = rank(dem, road(toe + 15), [section(0, 90, toe), section(0, 90, toe, fos_undr=0.9)])
    assert column(found, "reach") == ["no", "yes"]
    slide = {"wkt": outline(length=120, width=70, out=70), "susc": "moderate"}
    _, (found,) = rank(dem, road(35), [slide])
    assert found["reach_how"] == "carries"
    assert found["reach_from"] <= 30 and found["reach_to"] >= 150


def test_sections_cover_the_road_between_them(tmp_path):
    dem = dem_of(tmp_path, slope(angle=45))
    sections = [section(right, 90 + right) for right in (-60, 0, 60)]
    assert set(column(rank(dem, road(-6), sections, SEGMENT_LENGTH=10)[0], "susc")) == {"high"}
    narrow = rank(dem, road(-6), sections, SEGMENT_LENGTH=10, SECTION_WIDTH=5)[0]
    assert column(narrow, "status").count("reached") == 6


def test_a_wide_block_reaches_its_whole_stretch(cliff):
    block = {"wkt": outline(length=100, out=-1), "susc": "high", "used_az": 90}
    segments, _ = rank(cliff, road(15), [block])
    assert column(segments, "status") == ["clear", *["reached"] * 7, "clear"]


@pytest.fixture
def mixed():
    return [
        point(-80, susc="low", fos_min=2.0, name="a"),
        point(-40, susc="moderate", fos_min=1.2, name="b"),
        point(0, susc="unknown", name="c"),
        point(40, fos_min=0.9, rf_volume=10, name="d", fos_mode="rockfall sliding wet"),
        point(40, susc="moderate", fos_min=0.3, wd_volume=5, name="e"),
        point(80, fos_min=0.5, name="f"),
    ]


def test_segments_sum_up_and_rank_what_reaches_them(cliff, mixed):
    segments, features = rank(cliff, road(8), mixed, CONE_ANGLE=10)
    assert column(segments, "ch_from") == list(range(0, 180, 20))
    assert [row["geometry"].length() for row in segments] == pytest.approx([20] * 9, abs=0.01)
    assert column(segments, "susc")[::2] == ["low", "moderate", "unknown", "high", "high"]
    assert column(segments, "status")[::2] == ["reached", "reached", "unknown", "reached", "reached"]
    assert column(segments, "rank") == [5, 6, 4, 7, 3, 8, 2, 9, 1]
    expected = {"n_high": 1, "n_moderate": 1, "n_low": 0, "n_unknown": 0, "fos_min": 0.3, "volume": 15, "gov_id": 4}
    expected |= {"gov_name": "d", "gov_mode": "rockfall sliding wet", "rank_by": "class", "pf": None}
    assert {name: segments[6][name] for name in expected} == expected
    assert column(features, "reach_rank") == [5, 4, 3, 2, 2, 1]
    backwards, _ = rank(cliff, road(8), mixed[::-1], CONE_ANGLE=10)
    assert column(backwards, "rank") == column(segments, "rank")


def test_a_damaged_base_does_not_outrank_a_weaker_slope(cliff):
    block = point(-40, susc="high", fos_min=0.05, fos_te_eq=0.05, fos_to_eq=0.98)
    segments = rank(cliff, road(8), [block, point(40, susc="high", fos_min=0.6, fos_hb=0.6)], CONE_ANGLE=10)[0]
    reached = [(row["rank"], row["fos_min"], row["fos_fail"]) for row in segments if row["susc"]]
    assert reached == [(2, 0.05, 0.98), (1, 0.6, 0.6)]


def test_probability_ranks_and_a_missing_one_does_not_sink(cliff):
    features = [
        point(-80, susc="moderate", pf_hb=0.3),
        point(-40, susc="high", pf_hb=0.2, pf_fiss=0.05),
        point(0, susc="unknown"),
        point(40, susc="high", susc_fiss="high", susc_hb="low", pf_hb=0.0),
        point(80, susc="high", pf_rock=0.9),
    ]
    log = Log()
    segments = rank(cliff, road(8), features, log, CONE_ANGLE=10)[0][::2]
    assert column(segments, "rank") == [4, 5, 3, 1, 2]
    assert column(segments, "pf") == [0.3, 0.2, None, 0.0, 0.9]
    assert column(segments, "rank_by") == ["probability", "probability", "stand-in", "stand-in", "probability"]
    assert any("greatest probability" in line for line in log.info)


@pytest.mark.parametrize("columns", [{}, {"susc_hb": "moderate"}])
def test_the_highest_probability_alone_ranks(cliff, columns):
    features = [point(right, susc="moderate", pf_max=pf, **columns) for right, pf in ((-40, 0.01), (40, 0.4))]
    features.append(point(80, susc="unknown", pf_max=0.02))
    segments = [row for row in rank(cliff, road(8), features, CONE_ANGLE=10)[0] if row["susc"]]
    expected = [(3, 0.01, "probability"), (2, 0.4, "probability"), (1, 0.02, "stand-in")]
    assert [(row["rank"], row["pf"], row["rank_by"]) for row in segments] == expected


def level_without(tmp_path, void):
    return dem_of(tmp_path, lambda e, n: np.where(void(e, n), np.nan, 500.0))


@pytest.mark.parametrize("strip", [(5, 999), (-999, -20), (8, 16)])
def test_a_gap_beside_the_road_is_never_clear_or_low(tmp_path, strip):
    dem, log = level_without(tmp_path, lambda e, n: (e > strip[0]) & (e < strip[1]) & (n < -10)), Log()
    features = [point(right, 0, susc=susc) for right, susc in ((-80, "low"), (40, "low"), (80, "high"))]
    segments, _ = rank(dem, road(0), features, log)
    assert column(segments, "susc") == ["low", *[None] * 4, *["unknown"] * 3, "high"]
    assert column(segments, "status")[4:] == ["clear", "no_dem", "reached", "no_dem", "reached"]
    assert [row["note"] for row in segments] == [None] * 5 + ["the DEM lacks ground within 30 m of it"] * 4
    assert log.warnings == ["Segments that lack DEM under or close beside them: 4."]


@pytest.mark.parametrize(
    ("void", "status"),
    [
        (lambda e, n: np.abs(e) > 50, "clear"),
        (lambda e, n: np.abs(n) > 90, "clear"),
        (lambda e, n: np.abs(n + e) > 91, "clear"),
        (lambda e, n: np.random.default_rng(0).random(e.shape) < 0.03 * (np.abs(e) > 2), "clear"),
        (lambda e, n: (np.abs(e) > 15) | (np.abs(n) > 90), "no_dem"),
    ],
)
def test_only_a_real_gap_beside_the_road_counts(tmp_path, void, status):
    segments, _ = rank(level_without(tmp_path, void), road(0), [point(0, 10)])
    assert column(segments, "status") == [status] * 9


def test_a_road_off_the_dem_is_never_clear(cliff):
    segments, _ = rank(cliff, road(8, half=200), [point(-145, susc="low"), point(145)], SEGMENT_LENGTH=40)
    assert column(segments, "status")[:3] == ["no_dem", "reached", "clear"]
    assert column(segments, "susc") == ["unknown", "unknown", *[None] * 6, "high", "unknown"]
    assert "no DEM under 25%" in segments[1]["note"]


def test_nodata_on_the_way_leaves_reach_undecided(tmp_path):
    dem = dem_of(tmp_path, lambda e, n: np.where((e > 10) & (e < 14), np.nan, slope()(e, n)))
    segments, features = rank(dem, road(25), [point(), point(-80, susc="low")])
    assert column(features, "reach") == ["unknown"] * 2
    assert (segments[4]["susc"], segments[4]["status"], segments[4]["n_unknown"]) == ("unknown", "unknown", 1)
    assert segments[0]["susc"] == "low" and "undecided" in segments[0]["note"]
    assert rank(dem, road(60), [point()])[1][0]["reach"] == "no"  # out of range whatever the gap holds


def test_a_slope_that_runs_off_the_dem_may_reach_farther(tmp_path):
    dem = dem_of(tmp_path, slope(angle=45))
    _, found = rank(dem, road(60), [section(0, 90), section(0, 90, height=None, height_min=20, susc="unknown")])
    assert column(found, "reach") == ["no", "unknown"]


@pytest.mark.parametrize(
    ("feature", "reach", "status"),
    [
        (point(out=-200), "unknown", "unknown"),
        (point(out=-900), "unknown", "unknown"),
        (point(susc=None), "yes", "unknown"),
        (point(susc="very bad"), "yes", "unknown"),
        (point(out=-9000), "unknown", "clear"),
        ({"susc": "high"}, "unknown", "clear"),
    ],
)
def test_no_undecided_feature_vanishes(cliff, feature, reach, status):
    log = Log()
    segments, features = rank(cliff, road(15), [feature, point(out=-100, susc="low")], log)
    assert (features[0]["reach"], segments[4]["status"]) == (reach, status)
    assert features[0]["reach_note"] and len(log.warnings) == 1
    assert "wkt" in feature or all("no place" in row["note"] for row in segments)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:32633"])
def test_any_crs_gives_the_same(cliff, mixed, crs):
    def moved(rows, target):
        return process("native:reprojectlayer", INPUT=rows, TARGET_CRS=QgsCoordinateReferenceSystem(target))["OUTPUT"]

    segments, features = rank(cliff, road(20), mixed)
    others, copies = rank(cliff, moved(road(20), crs), moved(mixed, "EPSG:4326"))
    assert column(others, "rank") == column(segments, "rank")
    for name in ("reach_from", "reach_to", "reach_head"):
        assert column(copies, name) == pytest.approx(column(features, name), abs=0.05)


def test_two_layers_two_roads_and_files(cliff, tmp_path):
    roads = road(10, ref="A") + road(25, ref="B")
    blocks = [{"wkt": outline(out=-1), "susc": "high", "used_az": 90, "fid": 77, "reach": "mine"}]
    paths = {name: str(tmp_path / f"{name}.gpkg") for name in ("OUTPUT", "FEATURES_2")}
    process("corridor", ROAD=roads, ROAD_ID="ref", INPUT=[point(susc="low")], INPUT_2=blocks, DEM=cliff, **paths)
    worst = [row for row in rows_of(paths["OUTPUT"]) if row["susc"] == "high"]
    assert {(row["road_id"], row["gov_layer"], row["gov_id"]) for row in worst} == {(r, "INPUT_2", 77) for r in "AB"}
    (block,) = rows_of(paths["FEATURES_2"])
    assert (block["reach"], block["reach_in"]) == ("yes", "mine") and "other roads" in block["reach_note"]
    _, (again,) = rank(cliff, road(60), paths["FEATURES_2"])
    assert again.keys() == block.keys() and again["reach"] == "no"

    layer = QgsVectorLayer(paths["OUTPUT"])
    looks = {entry.value(): entry.symbol().symbolLayer(1).properties() for entry in layer.renderer().categories()}
    assert len({str(look) for look in looks.values()}) == 6 and {"clear", "no_dem"} < set(looks)
    assert layer.attributeAlias(layer.fields().indexOf("ch_from")) == "Chainage from (m)"


def test_turning_the_world_changes_nothing(tmp_path):
    results = []
    for azimuth in (90, 211):

        def ground(east, north, azimuth=azimuth):
            right, out = to_face(azimuth, east, north)
            return 500 - 0.8 * out + 6 * np.sin(right / 20)

        features = [point(right, -20, azimuth) for right in (-30, 0, 25)]
        dem = write_dem(tmp_path / f"{azimuth}.tif", ground, half=150)
        results.append(rank(dem, road(50, azimuth), features)[1])
    for name in ("reach_from", "reach_to", "reach_head"):
        assert column(results[1], name) == pytest.approx(column(results[0], name), abs=0.05)


def test_refusals_name_the_parameter(cliff, tmp_path):
    good = {"ROAD": road(10), "INPUT": [point()], "DEM": cliff}
    unscreened = [{"wkt": outline(), "height": 3}]
    for change, message in (
        ({"INPUT": unscreened}, "INPUT has no column susc"),
        ({"INPUT_2": unscreened}, "INPUT_2 has no column susc"),
        ({"ROAD": road(5000)}, "No part of ROAD lies on the DEM"),
        ({"ROAD": road(10, half=2e6), "SEGMENT_LENGTH": 5}, "SEGMENT_LENGTH"),
        ({"REPORT": f"{cliff}/report.html"}, "REPORT"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            process("corridor", **{**good, **change})


def test_an_empty_layer_is_said_to_be_empty(cliff):
    log = Log()
    segments, _ = rank(cliff, road(10), QgsVectorLayer(f"Point?crs={CRS}&field=susc:string", "", "memory"), log)
    assert set(column(segments, "status")) == {"clear"}
    assert "INPUT has no features" in log.warnings[0]


def test_cancelling_stops_the_run(cliff):
    log = Log()
    log.progressChanged.connect(log.cancel)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        process("corridor", log, ROAD=road(10), INPUT=layer_of([point()] * 600), DEM=cliff)
