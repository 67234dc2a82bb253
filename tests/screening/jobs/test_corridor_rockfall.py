"""Rockfall on the ranked road: classes, order, sites, risk and a log of falls, on generated ground."""

import math

import geopandas
import numpy as np
import pandas
import pytest
from helpers import CRS, X0, Y0, Log, field_data, process, rows_of, write_dem
from qgis.core import QgsProcessingException
from scipy import stats
from shapely.geometry import LineString, Point

from rockscreen import api
from rockscreen.kernels import risk

pytestmark = [pytest.mark.usefixtures("qgis"), pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")]
SOUND = {"UCS": 50, "GSI": 50, "MI": 10}
TEMPORARY = "TEMPORARY_OUTPUT"


def cut(height, angle, toe=5.0):
    """A face that rises to the north of a road along y = 0."""
    return lambda x, y: 300 + np.clip((y - toe) * math.tan(math.radians(angle)), 0, height)


def two_walls(x, y):
    """40 m high in the west, 8 m in the middle, and level ground in the east."""
    return np.select([x < -50, x < 30], [cut(40, 80)(x, y), cut(8, 70)(x, y)], 300.0)


def line(*points):
    return "LINESTRING (" + ", ".join(f"{X0 + x} {Y0 + y}" for x, y in points) + ")"


def spot(x, y, **cells):
    return {"wkt": f"POINT ({X0 + x} {Y0 + y})", **cells}


def frame(*shapes):
    return geopandas.GeoDataFrame(geometry=list(shapes), crs=CRS)


ROAD = [{"wkt": line((-150, 0), (150, 0))}]
ROAD_FRAME = frame(LineString([(X0 - 150, Y0), (X0 + 150, Y0)]))


def dem_of(folder, ground, **options):
    return write_dem(folder / "dem.tif", ground, **{"half": 200, **options})


@pytest.fixture(scope="module")
def walls(tmp_path_factory):
    return dem_of(tmp_path_factory.mktemp("walls"), two_walls)


def rank(dem, log=None, **parameters):
    outputs = process("corridor", log, **{"ROAD": ROAD, "DEM": dem, "FIND_SOURCES": True, **parameters})
    return rows_of(outputs["OUTPUT"]), outputs


def sections(dem, **strengths):
    return process("screen", INPUT=process("sections", ROAD=ROAD, DEM=dem)["OUTPUT"], DEM=dem, **strengths)["OUTPUT"]


def column(rows, name):
    return [row[name] for row in rows]


def test_a_sound_wall_is_high_by_its_rockfall_and_never_low_without_it(tmp_path):
    dem = dem_of(tmp_path, cut(30, 80))
    slopes = sections(dem, **SOUND)
    assert set(column(rows_of(slopes), "susc")) == {"low"}
    rows, _ = rank(dem, INPUT=slopes)
    assert {(row["susc"], row["susc_fall"], row["status"]) for row in rows} == {("high", "high", "reached")}
    assert all(row["why"].startswith("Rock or debris falls from") for row in rows)

    log = Log()
    rows, _ = rank(dem, log, INPUT=slopes, FIND_SOURCES=False)
    assert set(column(rows, "susc")) == {"unknown"} and all("runout" in row["unchecked"] for row in rows)
    assert any("FIND_SOURCES" in text for text in log.warnings)


def test_a_gentle_sound_slope_stays_low_without_sources(tmp_path):
    dem = dem_of(tmp_path, cut(10, 35))
    assert set(column(rank(dem, INPUT=sections(dem, **SOUND), FIND_SOURCES=False)[0], "susc")) == {"low"}


def fall_index(folder, height, angle, verge, phase):
    """`phase` moves the road and its cut against the cells: at 0.5 the centreline runs through their centres."""
    road, dem = (
        ROAD_FRAME.translate(0, phase).to_frame("geometry"),
        dem_of(folder, cut(height, angle, phase + 3 + verge)),
    )
    return api.corridor(road, None, dem, find_sources=True).fall_index.mean()


@pytest.mark.parametrize(
    ("height", "angle", "verge", "index"),
    [(12, 76, 0.5, 2.9), (12, 76, 4, 0.07), (30, 80, 2, 2.5), (30, 80, 4, 0.64), (60, 65, 2, 15), (60, 65, 8, 2.7)],
)
def test_the_fall_index_of_standard_cuts(tmp_path, height, angle, verge, index):
    """Against a separately written prototype."""
    assert fall_index(tmp_path, height, angle, verge, 0.5) == pytest.approx(index, rel=0.25)


def test_the_index_of_a_cut_two_cells_wide_follows_their_phase(tmp_path):
    low, high = sorted(fall_index(tmp_path, 4, 70, 0.5, phase) for phase in (0, 0.5))
    assert 0.02 < low < 0.36 < high < 2  # the prototype's value lies between, and both are moderate


@pytest.mark.parametrize("with_sources", [True, False])
def test_a_wall_ranks_before_a_bank_with_more_sections(tmp_path, with_sources):
    def ground(x, y):
        bank = cut(4, 35)(x, y) - np.clip((-y - 5) * math.tan(math.radians(35)), 0, 4)
        return np.where(x < 0, bank, cut(40, 85)(x, y))

    dem = dem_of(tmp_path, ground)
    rows, _ = rank(dem, INPUT=sections(dem), FIND_SOURCES=with_sources)
    assert max(column(rows[3:], "rank")) <= 4 and min(column(rows[:2], "rank")) > 4
    assert set(column(rows, "rank_by")) == {"rockfall" if with_sources else "class"}
    assert column(rows[:2], "susc") == ["unknown"] * 2


def test_a_failing_point_rolls_past_the_energy_line(tmp_path):
    dem, point = dem_of(tmp_path, cut(60, 30)), [spot(0, 100, susc="high")]
    report = tmp_path / "report.html"
    rows, outputs = rank(dem, INPUT=point, FIND_SOURCES=False, FEATURES=TEMPORARY, REPORT=str(report))
    assert [(row["reach"], row["reach_how"]) for row in rows_of(outputs["FEATURES"])] == [("yes", "trajectories")]
    assert column(rows[2:4], "susc") == ["high"] * 2 and rows[0]["status"] == "clear"
    assert 'class="line trajectory"' in report.read_text("utf-8")
    for without in ({"TRAJECTORIES": False}, {"INPUT": [spot(0, 100, susc="high", susc_undr="high")]}):
        assert set(column(rank(dem, **{"INPUT": point, **without}, FIND_SOURCES=False)[0], "status")) == {"clear"}


def test_a_block_behind_the_edge_falls_from_its_face(tmp_path):
    dem = dem_of(tmp_path, lambda x, y: cut(40, 28)(x, y) + np.clip((y - 80) * 6, 0, 4))
    outline = f"POLYGON (({X0 - 3} {Y0 + 83}, {X0 + 3} {Y0 + 83}, {X0} {Y0 + 88}, {X0 - 3} {Y0 + 83}))"
    block = [{"wkt": outline, "susc": "high", "used_az": 180}]
    _, outputs = rank(dem, INPUT=block, FIND_SOURCES=False, FEATURES=TEMPORARY)
    assert rows_of(outputs["FEATURES"])[0]["reach_how"] == "trajectories"


@pytest.mark.parametrize("given", ["SOURCES", "INPUT"])
def test_blocks_lost_to_nodata_never_leave_the_road_clear(tmp_path, given):
    dem = dem_of(tmp_path, lambda x, y: np.where((y > 50) & (y < 60), np.nan, cut(100, 30)(x, y)))
    rows, _ = rank(dem, **{given: [spot(0, 120, susc="high")]}, FIND_SOURCES=False)
    assert [(row["susc"], row["status"], row["arrive"]) for row in rows[2:4]] == [("unknown", "unknown", None)] * 2


def test_a_source_off_the_dem_leaves_the_road_near_it_unknown(walls):
    log = Log()
    rows, outputs = rank(walls, log, SOURCES=[spot(190, 230)], SOURCE_REACH=TEMPORARY)
    assert rows[-1]["susc"] == "unknown" and rows[0]["status"] == "clear"
    assert rows_of(outputs["SOURCE_REACH"])[0]["p_road"] is None and any("not simulated" in t for t in log.warnings)


def test_the_order_of_a_class_merges_factors_and_rockfall(walls):
    weak = [spot(x, 1, susc="high", fos_min=fos, used_az=180) for x, fos in ((75, 0.9), (125, 0.5))]
    rows, _ = rank(walls, INPUT=weak, TRAJECTORIES=False)
    ranks = column(rows, "rank")
    assert column(rows, "susc") == ["high", "high", "moderate", "moderate", "high", "high"]
    assert (ranks[5], ranks[4]) == (1, 3) and sorted(ranks[:2]) == [2, 4]


def test_sites_merge_what_has_one_cause(walls):
    rows, outputs = rank(walls, SEGMENT_LENGTH=20, ROAD=[{**ROAD[0], "ref": "B 320"}], ROAD_ID="REF", SITES=TEMPORARY)
    sites = rows_of(outputs["SITES"])
    assert [(site["rank"], site["susc"]) for site in sites] == [(1, "high"), (2, "moderate")]
    assert sites[0]["name"].startswith("B 320, 0+000 – 0+1") and sites[0]["ch_to"] == sites[1]["ch_from"]
    for site in sites:
        own = [row for row in rows if row["site"] == site["rank"]]
        assert (own[0]["ch_from"], own[-1]["ch_to"], site["cause"]) == (site["ch_from"], site["ch_to"], "rockfall")
        assert site["seg_rank"] == min(column(own, "rank"))
        place = geopandas.GeoSeries([Point(site["x"], site["y"])], crs=CRS).to_crs(4326)[0]
        assert (site["lon"], site["lat"]) == pytest.approx((place.x, place.y), abs=2e-5)
    assert {row["site"] for row in rows if row["susc"] in ("low", None)} == {None}


def test_a_long_wall_becomes_sites_that_can_be_walked(tmp_path):
    road, dem = frame(LineString([(X0 - 600, Y0), (X0 + 600, Y0)])), dem_of(tmp_path, cut(20, 75), half=640, cell=2)
    segments, sites = api.corridor(road, None, dem, find_sources=True, sites=True)
    assert (
        sites["length"].max() == 500
        and sites["length"].sum() == pytest.approx(segments.ch_to.max())
        and len(sites) <= 4
    )
    assert segments.site.notna().all()


def test_published_exposure_and_the_rate_of_a_log():
    """Bunce's cut: 2.2 falls a year, 4,800 vehicles a day at 80 km/h."""
    exposure = risk.exposure(4800, 80, 5.4)
    assert exposure == pytest.approx(0.0135) and risk.exposure(1e6, 5, 5) == 1
    assert risk.yearly_chance(2.2 * exposure * np.array([1, 0.2])) == pytest.approx([0.0293, 0.0059], abs=5e-5)
    arrive, falls = np.array([6000, 3000, 1000]), np.array([8, 1, 3])
    rate, low, high = risk.fall_rate(12, 10, arrive.sum())
    assert (rate, low, high) == pytest.approx((1.2e-4, 6.92e-5, 1.94e-4), rel=3e-3)
    assert rate * arrive * risk.update_factor(rate * arrive, falls, 10) == pytest.approx(
        [0.790, 0.157, 0.218], abs=5e-4
    )
    assert risk.chance_of_at_least(9, 20, 0.2) == pytest.approx(stats.binom.sf(8, 20, 0.2))


def test_risk_needs_a_rate_and_traffic(walls):
    assert {(row["falls_yr"], row["p_hit"]) for row in rank(walls, AADT=4800)[0]} == {(None, None)}
    assert {row["p_hit"] for row in rank(walls, RATE=1e-3)[0]} == {None}
    rows, outputs = rank(walls, RATE=1e-3, AADT=4800, SPEED=80, VEHICLE_LENGTH=5.4, SITES=TEMPORARY)
    for row in rows[:3]:
        hits, harm = 1e-3 * row["arrive"] * 0.0135, row["fall_index"] * 50 / row["arrive"]
        expected = (1e-3 * row["arrive"], 1 - math.exp(-hits), 1 - math.exp(-hits * harm))
        assert (row["falls_yr"], row["p_hit"], row["p_fatal"]) == pytest.approx(expected, rel=1e-4)
    site, own = rows_of(outputs["SITES"])[0], [row for row in rows if row["site"] == 1]
    assert site["p_hit"] == pytest.approx(1 - math.prod(1 - row["p_hit"] for row in own))


def test_traffic_from_a_field_weighs_the_order_but_not_the_class(walls):
    def roads(quiet):
        return [{"wkt": line((-150, 0), (-50, 0)), "cars": quiet}, {"wkt": line((-50, 0), (150, 0)), "cars": 20_000}]

    rows, _ = rank(walls, ROAD=roads(10), AADT="cars")
    assert column(rows[:2], "susc") == ["high"] * 2 and min(column(rows[:2], "rank")) > max(column(rows[2:4], "rank"))
    rows, _ = rank(walls, ROAD=roads(None), AADT='"cars"', RATE=1e-3)
    assert sorted(column(rows[:2], "rank")) == [1, 2] and rows[0]["p_hit"] is None and "traffic" in rows[0]["note"]


LOGS = {
    "points": [spot(x, 4) for x in (-140, -130, -120, -80, -30, 125)],
    "metres": [{"road_id": 1, "chainage": ch, "count": n} for ch, n in ((10, 3), (70, 1), (120, 1), (275, 1))],
    "stations": [{"Chainage (km)": ch} for ch in ("0+010", "km 0+020", "0,03", "0.07", "0+120", "0+275")],
}


@pytest.mark.parametrize("kind", LOGS)
def test_a_log_gives_the_rate_and_tests_the_ranking(walls, kind):
    plain, log = rank(walls)[0], Log()
    rows, outputs = rank(walls, log, EVENTS=LOGS[kind], YEARS=10)
    falls, arrive = np.array([3, 1, 1, 0, 0, 1]), np.array(column(plain, "arrive"))
    rate = 5 / (10 * arrive.sum())
    assert column(rows, "n_logged") == falls.tolist() and outputs["LOG_RATE"] == pytest.approx(rate)
    updated = rate * arrive * (1 + falls) / (1 + rate * arrive * 10)
    assert column(rows[:4], "falls_yr") == pytest.approx(updated[:4])
    top = falls[np.argmin(column(plain, "rank"))]
    assert outputs["LOG_TOP_SHARE"] == pytest.approx(top / 6)
    assert outputs["LOG_CHANCE"] == pytest.approx(stats.binom.sf(top - 1, 6, 0.2))
    assert rows[0]["rank"] == 1
    # A fall where the model has none is a miss, and that road is not clear.
    assert (plain[5]["status"], rows[5]["susc"], rows[5]["falls_yr"]) == ("clear", "unknown", None)
    assert any("0+250 – 0+300" in text for text in log.warnings)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_log_as_a_spreadsheet_saves_it(walls, tmp_path, encoding):
    text = "Steinschläge 2010-2019\n\nDatum;Chainage (km);Count\n1.3.2012;0,012;2\n4.5.2015;0+070;1\n"
    (tmp_path / "log.csv").write_text(text, encoding)
    assert column(rank(walls, EVENTS=str(tmp_path / "log.csv"), YEARS=10)[0], "n_logged") == [2, 1, 0, 0, 0, 0]


def test_rows_of_a_log_that_cannot_be_placed_are_named(walls):
    events = [{"road": road, "chainage": ch} for road, ch in (("A1", "10"), ("A9", "10"), ("a1", "900"), ("A1", "x"))]
    log = Log()
    rows, _ = rank(walls, log, EVENTS=events, YEARS=5, ROAD=[{**ROAD[0], "ref": "A1"}], ROAD_ID="ref")
    assert sum(column(rows, "n_logged")) == 1
    assert any(all(part in text for part in ("3 of 4", "row 2", "'A9'", "900 m", "row 4")) for text in log.warnings)


@pytest.mark.parametrize(
    ("parameters", "named"),
    [
        ({"FIND_SOURCES": False}, "INPUT or SOURCES"),
        ({"EVENTS": LOGS["points"]}, "YEARS"),
        ({"EVENTS": [{"date": "2020"}], "YEARS": 3}, "chainage"),
        ({"EVENTS": [spot(0, 150)], "YEARS": 3}, "No fall in EVENTS"),
        ({"FIND_SOURCES": False, "INPUT": [spot(0, 9, susc="low")], "RATE": 1e-3}, "RATE"),
        ({"AADT": "cars"}, "AADT"),
        ({"FALL_MODERATE": 5}, "FALL_HIGH"),
    ],
)
def test_refusals_name_the_parameter(walls, parameters, named):
    with pytest.raises(QgsProcessingException, match=named):
        rank(walls, **parameters)


def test_a_barrier_shields_the_road_behind_it(tmp_path):
    dem = dem_of(tmp_path, lambda x, y: cut(25, 33)(x, y) + np.clip((y - 45) * 5, 0, 20))
    rows, _ = rank(dem, BARRIERS=[{"wkt": line((-200, 6), (0, 6)), "height": 5, "capacity": 3000}])
    assert rows[0]["arrive"] < rows[5]["arrive"] / 20 and rows[5]["susc"] == "high"


def test_the_report_leads_with_the_sites_and_says_what_was_assessed(tmp_path):
    dem, report = dem_of(tmp_path, two_walls, cell=4), tmp_path / "report.html"
    rank(dem, INPUT=sections(dem), REPORT=str(report), AADT=900, RATE=1e-4)
    first_page, rest = report.read_text("utf-8").split("<section>", 1)
    for text in ('id="sites"', "Rockfall from", "have no strengths", "cells are 4.0 m wide", "a moving vehicle is hit"):
        assert text in first_page
    assert 'class="line paths"' in rest and 'class="line trajectory"' in rest


def ridge(x, y):
    """40 m high across the road, with a portal face at either end."""
    return 300 + np.clip((50 - np.abs(x)) * 2, 0, 40) + 0 * y


def test_a_tunnel_is_sheltered_and_its_portals_are_not(tmp_path):
    parts = ((-150, -50, None), (-50, 50, "yes"), (50, 150, None))
    road = [{"wkt": line((a, 0), (b, 0)), "tunnel": tunnel} for a, b, tunnel in parts]
    rows, _ = rank(dem_of(tmp_path, ridge), ROAD=road, REPORT=TEMPORARY)
    inside = [at for at, row in enumerate(rows) if row["structure"] == "tunnel"]
    assert {(rows[at]["status"], rows[at]["susc"]) for at in inside} == {("tunnel", None)}
    assert rows[inside[-1]]["ch_to"] - rows[inside[0]]["ch_from"] == pytest.approx(100, abs=6)
    assert rows[0]["ch_from"] == 0 and column(rows[1:], "ch_from") == column(rows[:-1], "ch_to")
    assert {rows[inside[0] - 1]["susc"], rows[inside[-1] + 1]["susc"]} <= {"moderate", "high"}


def test_a_tunnel_that_is_not_marked_is_not_clear(tmp_path):
    log = Log()
    rows, _ = rank(dem_of(tmp_path, ridge), log, FIND_SOURCES=False, INPUT=[spot(0, 190, susc="low")])
    assert column(rows[1:5], "susc") == ["unknown"] * 4 and any("ROAD_STRUCTURE" in text for text in log.warnings)


def test_a_class_stands_in_where_a_probability_says_nothing(tmp_path):
    level = dem_of(tmp_path, lambda x, y: 300 + 0 * x)
    features = [
        spot(25, -1, susc="low", susc_rock="low", name="sound block", used_az=180),
        spot(75, 1, susc="moderate", susc_hb="moderate", fos_min=1.13, pf_hb=0.0, name="slope", used_az=180),
        spot(125, 1, susc="moderate", susc_rock="moderate", fos_te_wet=0.6, pf_rock=0.0, name="cracked", used_az=180),
    ]
    rows, _ = rank(level, INPUT=features, FIND_SOURCES=False, TRAJECTORIES=False)
    assert column(sorted(rows, key=lambda row: row["rank"])[:3], "gov_name") == ["cracked", "slope", "sound block"]


def test_the_api_gives_the_same(walls, tmp_path):
    _, outputs = rank(walls, EVENTS=LOGS["metres"], YEARS=10, AADT=900, SITES=TEMPORARY, SOURCE_REACH=TEMPORARY)
    given = {"events": pandas.DataFrame(LOGS["metres"]), "years": 10, "aadt": 900, "passes": tmp_path / "passes.tif"}
    frames = api.corridor(ROAD_FRAME, None, walls, find_sources=True, sites=True, source_reach=True, **given)
    for own, layer in zip(frames, ("OUTPUT", "SITES", "SOURCE_REACH")):
        rows = rows_of(outputs[layer])
        for name in rows[0].keys() - {"geometry"}:
            values = [None if pandas.isna(value) else value for value in own[name]]
            assert values == pytest.approx(column(rows, name), rel=1e-5), name
    assert frames[0].attrs["log"]["rate"] == pytest.approx(outputs["LOG_RATE"]) and given["passes"].exists()


def test_another_crs_changes_nothing_but_the_sample(walls):
    own, other = (api.corridor(road, None, walls, find_sources=True) for road in (ROAD_FRAME, ROAD_FRAME.to_crs(4326)))
    assert own.susc.tolist() == other.susc.tolist()
    assert other.arrive[:3].tolist() == pytest.approx(own.arrive[:3].tolist(), rel=0.1)


def test_saentis_agrees_with_the_prototype():
    road = geopandas.read_file(field_data("saentis", "road.gpkg"))
    segments = api.corridor(road, None, field_data("saentis", "dem.tif"), find_sources=True)
    first = segments.sort_values("rank").iloc[0]
    assert (first.ch_from, first.susc) == (50, "high")
    assert (first.arrive, first.e95) == pytest.approx((74_000, 430), rel=0.05)
    assert segments.arrive.sum() == pytest.approx(194_500, rel=0.03)


@pytest.mark.parametrize(("searched", "expected"), [(40, "unknown"), (150, "high")])
def test_a_wall_beyond_the_search_for_sources_never_leaves_the_road_clear(tmp_path, searched, expected):
    def wall_over_talus(x, y):
        return cut(35, 35)(x, y) + cut(60, 80, toe=55)(x, y) - 300

    log = Log()
    rows, _ = rank(dem_of(tmp_path, wall_over_talus), log, SOURCE_DISTANCE=searched)
    assert set(column(rows, "susc")) == {expected}
    assert any("Raise SOURCE_DISTANCE" in text for text in log.warnings) == (expected == "unknown")


@pytest.mark.parametrize("place", [{"Km": [0.02, 0.07]}, {"chainage_km": [0.02, 0.07]}, {"chainage": [20, 70]}])
def test_a_log_in_kilometres_and_with_a_name_as_typed(walls, place):
    events = pandas.DataFrame({"road": ["ruta\u00a0N\u03037", "Ruta  Ñ7"], **place})
    options = {"find_sources": True, "road_id": "ref", "events": events, "years": 5}
    assert list(api.corridor(ROAD_FRAME.assign(ref="Ruta Ñ7"), None, walls, **options).n_logged) == [1, 1, 0, 0, 0, 0]


def test_kilometres_without_their_unit_are_not_taken_as_metres(walls):
    with pytest.raises(QgsProcessingException, match="may be kilometres"):
        rank(walls, EVENTS=[{"chainage": 0.02}, {"chainage": 0.27}], YEARS=5)
    assert rank(walls, EVENTS=[{"chainage_m": 0.02}, {"chainage_m": 0.27}], YEARS=5)[0][0]["n_logged"] == 2
