"""Slopes beside a road: their geometry on generated ground, then the algorithm in QGIS."""

import math

import numpy as np
import processing
import pytest
from helpers import X0, Y0, Log, field_data, layer_of, process, rows_of, to_face, wkt, write_dem
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException, QgsVectorLayer
from scipy.ndimage import gaussian_filter
from shapely.geometry import LineString

from rockscreen.screening.inputs.errors import Cancelled, InputError
from rockscreen.screening.inputs.roads import road_routes
from rockscreen.screening.jobs.sections import SectionJob
from rockscreen.terrain.geometry.frames import Crs, turn
from rockscreen.terrain.geometry.wkb import read_wkb
from rockscreen.terrain.grid.dem import Dem, Terrain

ROCK = {"UCS": "60", "GSI": "70", "MI": "12"}
NORTHWARDS = [(0, -10), (0, 10)]


class Grid(Dem):
    def __init__(self, ground, cell=1.0, half=400.0, noise=0.0):
        east = np.arange(-half, half, cell) + cell / 2
        z = ground(*np.meshgrid(east, -east))
        self.z = (500 + z + np.random.default_rng(0).normal(0, noise, z.shape)).astype(np.float32)
        self.width = self.height = len(east)
        self.geotransform, self.crs = (-half, cell, 0, half, 0, -cell), Crs()

    def read_raw(self, column, row, width, height):
        return self.z[row : row + height, column : column + width].copy()


def job_on(dem, points=NORTHWARDS, **settings):
    return SectionJob(road_routes(read_wkb([LineString(points).wkb]), Crs()), Terrain(dem), **settings)


def rows_from(job):
    return [
        {**{name: values[k] for name, values in lines.columns.items()}, "x": lines.x[:, k], "y": lines.y[:, k]}
        for lines in job.lines()
        for k in range(len(lines.rows))
    ]


def tan(angle):
    return math.tan(math.radians(angle))


def section(*parts):
    """Heights at distances from a centreline. A number is a level width, and a pair a rise and its angle."""
    steps = [(abs(part[0]) / tan(part[1]), part[0]) if isinstance(part, tuple) else (part, 0) for part in parts]
    distance, z = np.cumsum([(0, 0), *steps], axis=0).T
    return lambda out: np.interp(out, distance, z)


def across(right, left=(), azimuth=17.0, void=(0, 0), cell=1.0, half=400.0, noise=0.0, **settings):
    """The sections at one station of a straight road. `void` is a strip of nodata on the right."""

    def ground(east, north):
        out, _ = to_face(azimuth, east, north)
        return np.where((out > void[0]) & (out < void[1]), np.nan, section(*right)(out) + section(*left)(-out))

    road = [to_face(-azimuth, 0, ahead) for ahead in (0, 15)]
    return rows_from(job_on(Grid(ground, cell, half, noise), road, **settings))


def shapes_of(rows):
    return [(row["side"], row["position"], row["height"], row["face_angle"]) for row in rows]


def like(side, position, height, angle):
    return side, position, pytest.approx(height, rel=0.05), pytest.approx(angle, abs=3)


@pytest.mark.parametrize("noise", [0, 0.15])
@pytest.mark.parametrize("seed", range(30))
def test_a_plane_face_at_any_azimuth_and_obliquity(seed, noise):
    rng = np.random.default_rng(seed)
    height, angle, azimuth, skew = 6 * 10 ** rng.uniform(), *rng.uniform([20, 0, -70], [85, 360, 70])
    cell, sign = rng.choice([0.5, 1, 2]), rng.choice([1, -1])
    face = section(30, (sign * height, angle))
    dem = Grid(lambda *point: face(to_face(azimuth, *point)[1]), cell, 160 + height / tan(angle), noise)
    (row,) = rows_from(job_on(dem, [to_face(-azimuth - skew, right, 0) for right in (0, 15)]))
    assert shapes_of([row]) == [like("left", "above" if sign > 0 else "below", height, angle)]
    assert abs(turn(row["face_az"], azimuth + 90 * (sign + 1))) < 3
    assert row["offset"] == pytest.approx(30 / math.cos(math.radians(skew)), abs=1.5 + 2 * cell)
    assert abs(row["crest_ang"]) < 3


@pytest.mark.parametrize("noise", [0, 0.3])
def test_flat_and_gentle_ground_and_low_banks_give_no_section(noise):
    assert across([], noise=noise, cell=0.5) == []
    assert across([4, (50, 8)], [4, (-1.2, 45), 1, (1.2, 45), 5, (-2, 35)], noise=noise) == []


def test_the_limits_decide_what_is_left_out():
    assert shapes_of(across([4, (2, 40)], [4, (-30, 9)], min_height=1.5, min_angle=8)) == [
        like("left", "below", 30, 9),
        like("right", "above", 2, 40),
    ]


@pytest.mark.parametrize("angle", [34, 60])
def test_the_platform_parts_a_cut_from_the_fill(angle):
    rows = across([3, (12, angle)], [3, (-9, 34)])
    assert shapes_of(rows) == [like("left", "below", 9, 34), like("right", "above", 12, angle)]
    assert [row["offset"] for row in rows] == pytest.approx([3, 3], abs=0.5)


def test_a_through_cut_has_a_face_on_each_side():
    rows = across([3, (10, 65)], [3, (7, 45)], cell=2)
    assert shapes_of(rows) == [like("left", "above", 7, 45), like("right", "above", 10, 65)]
    assert [row["face_az"] for row in rows] == pytest.approx([107, 287], abs=3)


@pytest.mark.parametrize(("cell", "noise"), [(0.5, 0), (1, 0.15), (2, 0)])
@pytest.mark.parametrize(("batter", "angle", "bench"), [(10, 70, 5), (8, 60, 6), (6, 34, 3), (15, 80, 10), (7, 55, 4)])
def test_a_benched_cut_is_one_slope(batter, angle, bench, cell, noise):
    rows = across([6, *[(batter, angle), bench] * 3], cell=cell, half=150, noise=noise)
    overall = math.degrees(math.atan2(3 * batter, 3 * batter / tan(angle) + 2 * bench))
    assert shapes_of(rows) == [like("right", "above", 3 * batter, overall)]


@pytest.mark.parametrize("berm", [0, 4])
@pytest.mark.parametrize(("height", "angle", "hill"), [(8, 60, 25), (10, 45, 33), (6, 70, 42), (20, 40, 20)])
def test_a_cut_is_not_lost_in_the_hillside_above(height, angle, hill, berm):
    rows = across([5, (height, angle), berm, (110, hill)], noise=0.05)
    assert shapes_of(rows) == [like("right", "above", height, angle), like("right", "above", 110, hill)]
    assert berm or rows[0]["crest_ang"] == pytest.approx(hill, abs=3)


def test_a_cliff_is_measured_alone_and_with_its_talus():
    whole, cliff = across([5, (40, 33), (60, 75)])
    overall = math.degrees(math.atan2(100, 40 / tan(33) + 60 / tan(75)))
    assert shapes_of([whole, cliff]) == [like("right", "above", 100, overall), like("right", "above", 60, 75)]
    assert "overall" in whole["sec_note"]


def test_each_terrace_is_a_slope():
    rows = across([5, (8, 50), 40, (12, 35)])
    assert shapes_of(rows) == [like("right", "above", 8, 50), like("right", "above", 12, 35)]


def test_a_rough_hillside_is_one_slope_on_each_side():
    def ground(east, north):
        bumps = gaussian_filter(np.random.default_rng(1).normal(size=east.shape), 2)
        return section(4, (70, 32))(east) + section(4, (-50, 28))(-east) + 0.3 * bumps / bumps.std()

    rows = rows_from(job_on(Grid(ground, noise=0.1), [(0, -200), (0, 200)]))
    large = [row for row in rows if row["height"] > 30]
    assert [row["position"] for row in large] == ["below", "above"] * 21
    assert len(rows) - len(large) <= 4


def test_the_far_side_of_a_ridge_or_valley_is_left_out():
    rows = across([4, (15, 45), 5, (-60, 40), 10, (90, 50)], [4, (-25, 35), 10, (80, 50)])
    assert shapes_of(rows) == [like("left", "below", 25, 35), like("right", "above", 15, 45)]


def test_a_cliff_stands_over_a_low_embankment():
    rows = across([4, (-5, 34), 20, (60, 70)])
    assert shapes_of(rows) == [like("right", "below", 5, 34), like("right", "above", 60, 70)]


@pytest.mark.parametrize(
    ("before", "cliff"),
    [
        ([20, (15, 14), (-15, 45), 15], (200, 80)),
        ([10, (-20, 25), 7], (170, 80)),
        ([8, (15, 30), 3, (-15, 45), 8], (150, 80)),
        ([4, (-120, 70), 10], (200, 80)),  # most of it lies below the road
        ([8, (-30, 30), 220], (330, 60)),  # its crest lies past the end of the search
    ],
)
def test_a_cliff_that_can_reach_the_road_is_seen_past_any_obstacle(before, cliff):
    rows = across([*before, cliff], half=700)
    assert like("right", "above", *cliff) in shapes_of(rows)


@pytest.mark.parametrize(("angle", "count"), [(26.5, 0), (29.5, 1)])
@pytest.mark.parametrize("floor", [60, 250])
def test_a_far_valley_side_counts_from_the_cautious_angle(floor, angle, count):
    toe = 4 + 30 + floor
    height = (30 + toe * tan(angle)) / (1 - tan(angle) / tan(60))
    rows = across([4, (-30, 45), floor, (height, 60)], half=700)
    assert shapes_of(rows) == [like("right", "below", 30, 45), *[like("right", "above", height, 60)] * count]


def test_a_ridge_shields_the_road_and_a_bank_keeps_its_own_section():
    assert shapes_of(across([4, (60, 70), 5, (-60, 70), 20, (80, 80)])) == [like("right", "above", 60, 70)]
    rows = across([8, (15, 30), 3, (-15, 45), 8, (150, 80)])
    assert shapes_of(rows) == [like("right", "above", 15, 30), like("right", "above", 150, 80)]


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(("spread", "leg"), [(20, 190), (20, 199), (60, 170), (150, 150)])
def test_a_cliff_outside_a_sharp_bend_is_seen(spread, leg, way):
    face = section(15, (60, 80))
    dem = Grid(lambda east, north: face(north) * (np.abs(east) < 20))
    rows = rows_from(job_on(dem, [(-spread * way, -leg), (0, 0), (spread * way, -leg)]))
    side = "left" if way > 0 else "right"
    assert like(side, "above", 60, 80) in shapes_of(rows)
    assert all(row["chainage"] % 20 == 0 and abs(row["chainage"] - math.hypot(spread, leg)) < 30 for row in rows)


@pytest.mark.parametrize("way", [1, -1])
def test_a_cliff_past_a_dead_end_is_seen_if_it_can_reach_it(way):
    def past(gap):
        return rows_from(job_on(Grid(lambda east, north: section(gap, (60, 80))(north)), [(0, -190), (0, 0)][::way]))

    (row,) = past(10)
    assert shapes_of([row]) == [like("left", "above", 60, 80)]
    assert row["chainage"] == (180 if way > 0 else 0) and "beyond the end" in row["sec_note"]
    assert past(130) == []


@pytest.mark.parametrize("skew", [0, 30, 60, 80, 90])
def test_a_road_that_ends_on_a_hillside_or_along_a_cut_has_nothing_past_its_end(skew):
    hill = Grid(lambda east, north: np.clip(east, -150, 150) * tan(38), noise=0.15)
    cut = Grid(lambda east, north: section(6, (30, 70))(to_face(skew, east, north)[0]), noise=0.15)
    for dem in (hill, cut):
        rows = rows_from(job_on(dem, [to_face(-skew, 0, ahead) for ahead in (-40, 40)]))
        assert not any("beyond the end" in row["sec_note"] for row in rows)
    assert shapes_of(rows) == [like("right", "above", 30, 70)] * 5


def test_a_slope_is_followed_past_the_distance_but_must_start_within_it():
    rows = across([45, (200, 35)], [55, (30, 60)], distance=50)
    assert shapes_of(rows) == [like("right", "above", 200, 35)]


@pytest.mark.parametrize("skew", [20, 50])
def test_a_road_that_climbs_across_a_hillside_gets_the_true_dip(skew):
    road = [to_face(-skew, 0, ahead) for ahead in (-40, 40)]
    rows = rows_from(job_on(Grid(lambda east, north: np.clip(east, -100, 100) * tan(30)), road))
    middle = [row for row in rows if row["chainage"] == 40]
    assert shapes_of(middle) == [like("left", "below", 100 * tan(30), 30), like("right", "above", 100 * tan(30), 30)]
    assert [row["face_az"] for row in rows] == pytest.approx([270] * 10, abs=1)


def test_the_slope_between_hairpin_limbs_is_above_one_and_below_the_other():
    hill = section((40, 36), 8.95, (24, 36.87), 8, (30, 36))  # platforms about 0 and 40 m east
    bend = [(20 - 20 * math.cos(a), 200 + 20 * math.sin(a)) for a in np.linspace(0, math.pi, 20)]
    rows = rows_from(job_on(Grid(lambda east, north: hill(east + 60)), [(0, 0), *bend, (40, 0)], spacing=10))
    assert shapes_of(row for row in rows if row["chainage"] == 100) == [
        like("left", "below", 40, 36),
        like("right", "above", 24, 37),
    ]
    assert shapes_of(row for row in rows if row["chainage"] == 360) == [
        like("left", "above", 30, 36),
        like("right", "below", 24, 37),
    ]
    straight = [row["x"] for row in rows if max(row["y"]) < 201]
    assert not any(min(x) < limb - 1 and max(x) > limb + 1 for x in straight for limb in (0, 40))
    assert all(180 <= row["chainage"] <= 280 or row["offset"] < 6 for row in rows)


@pytest.mark.parametrize("void", [(30, 999), (30, 70), (12, 40), (9, 999)])
def test_a_slope_that_runs_into_nodata_has_no_height(void):
    (row,) = across([5, (40, 45)], void=void)
    assert math.isnan(row["height"])
    assert 1 <= row["height_min"] <= 40.5
    assert "nodata" in row["sec_note"]


def test_a_bench_at_the_edge_of_the_dem_is_not_taken_for_the_crest():
    (row,) = across([5, (10, 45), 9, (10, 45)], void=(23, 999))
    assert math.isnan(row["height"])
    assert row["height_min"] == pytest.approx(10, rel=0.05)


def test_a_small_hole_in_a_face_is_bridged():
    (row,) = across([5, (40, 45)], void=(22, 24))
    assert shapes_of([row]) == [like("right", "above", 40, 45)]
    assert "gap" in row["sec_note"]


def test_a_slope_without_end_has_no_height():
    (row,) = across([10, (4000, 30)], cell=20, half=7000)
    assert math.isnan(row["height"])
    assert "longer than" in row["sec_note"]


def test_results_do_not_depend_on_the_spacing():
    dem = Grid(lambda east, north: 30 * np.sin(east / 40 + north / 90) + 12 * np.sin(north / 23), noise=0.1)
    road = [(-50, -150), (20, 0), (-10, 150)]
    dense, sparse = (rows_from(job_on(dem, road, spacing=spacing)) for spacing in (1, 40))
    assert len(sparse) > 8
    dense = [row for row in dense if row["chainage"] % 40 == 0]
    for name in ("chainage", "height", "face_angle", "face_az", "x", "y"):
        np.testing.assert_allclose([row[name] for row in dense], [row[name] for row in sparse], atol=1e-9)


@pytest.mark.parametrize("seed", range(8))
def test_any_ground_gives_values_in_range(seed):
    rng = np.random.default_rng(seed)

    def ground(east, north):
        z = np.cumsum(np.cumsum(rng.standard_t(3, east.shape), 0), 1) * (1 + cell) * 10 ** rng.uniform(-1.5, -0.5)
        return np.where(rng.random(east.shape) < 0.01 * (seed % 3), np.nan, z)

    cell = [0.2, 1, 5, 30][seed % 4]
    rows = rows_from(job_on(Grid(ground, cell, 100 * cell), rng.uniform(-110, 110, (5, 2)) * cell, spacing=10 * cell))
    assert rows
    for row in rows:
        assert 15 <= row["face_angle"] <= 90
        assert 0 <= row["face_az"] < 360
        assert 0 <= row["offset"] <= 300
        if math.isnan(row["height"]):
            assert row["sec_note"]
        else:
            assert 3 <= row["height"] <= 3000
            assert -30 <= row["crest_ang"] <= min(45, row["face_angle"] - 4.99)


def test_limits_are_refused_and_a_run_can_be_cancelled():
    dem = Grid(lambda east, north: 0 * east, half=50)
    for points, settings, message in [
        ([(0, 0), (0, 300_000)], {"spacing": 1}, "SPACING gives 300001 stations"),
        ([(0, 0), (0, 6e6)], {}, "longer than"),
        ([(500, 0), (500, 90)], {}, "outside the DEM"),
        (NORTHWARDS, {"spacing": 0}, "SPACING"),
        (NORTHWARDS, {"spacin": 5}, "spacin"),
    ]:
        with pytest.raises(InputError, match=message):
            job_on(dem, points, **settings)

    def cancel():
        raise Cancelled

    job, dem.check = job_on(dem), cancel
    with pytest.raises(Cancelled):
        rows_from(job)


@pytest.fixture
def cutting(qgis, tmp_path):
    """A 15 m cut at 60° to the east of a road that runs north, and an 8 m fill to the west."""
    return write_dem(
        tmp_path / "dem.tif", lambda east, north: 500 + section(5, (15, 60))(east) + section(5, (-8, 33))(-east)
    )


def road_of(*stretches, **cells):
    return [{"wkt": wkt("LINESTRING", [(0, start), (0, end)]), **cells} for start, end in stretches]


def reprojected(layer, crs):
    parameters = {"INPUT": layer, "TARGET_CRS": QgsCoordinateReferenceSystem(crs), "OUTPUT": "TEMPORARY_OUTPUT"}
    return processing.run("native:reprojectlayer", parameters)["OUTPUT"]


def test_sections_are_styled_3d_lines_that_screen_takes(cutting, tmp_path):
    road = road_of((0, 45), (0, -20), (-40, -20), name="B 12")
    path = process("sections", ROAD=road, ROAD_ID="name", DEM=cutting, OUTPUT=str(tmp_path / "out.gpkg"))["OUTPUT"]
    rows = rows_of(path)
    assert [(row["road_id"], round(row["chainage"])) for row in rows[::2]] == [("B 12", 20 * k) for k in range(5)]
    assert shapes_of(rows) == [like("left", "below", 8, 33), like("right", "above", 15, 60)] * 5
    ends = [(point.x() - X0, point.y() - Y0, point.z()) for point in rows[1]["geometry"].vertices()]
    assert np.array(ends) == pytest.approx(np.array([(5, -40, 500), (5 + 15 / tan(60), -40, 515)]), abs=0.2)
    layer = QgsVectorLayer(path)
    assert [category.value() for category in layer.renderer().categories()] == ["above", "below", "unknown"]
    screened = rows_of(process("screen", INPUT=path, **ROCK)["OUTPUT"])
    assert [(row["susc"], row["used_h"]) for row in screened] == [("low", row["height"]) for row in rows]


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:32632"])
def test_the_roads_crs_does_not_matter(cutting, crs):
    output = process("sections", ROAD=reprojected(layer_of(road_of((-40, 45))), crs), DEM=cutting)["OUTPUT"]
    rows = rows_of(output)
    assert output.crs().authid() == crs
    assert shapes_of(rows) == [like("left", "below", 8, 33), like("right", "above", 15, 60)] * 5
    assert [row["face_az"] for row in rows] == pytest.approx([270] * 10, abs=0.2)
    assert [row["offset"] for row in rows] == pytest.approx([5] * 10, abs=0.3)


def test_chainages_without_dem_are_logged(cutting):
    log = Log()
    rows = rows_of(process("sections", log, ROAD=[*road_of((-150, 175)), {"wkt": None}], DEM=cutting)["OUTPUT"])
    assert {row["chainage"] for row in rows} == set(range(60, 241, 20))
    assert any("road 1, 0 to 40 m; road 1, 260 to 320 m" in text for text in log.warnings)
    assert any("left out" in text for text in log.warnings)


@pytest.mark.parametrize("with_dem", [False, True])
def test_a_slope_that_leaves_the_dem_screens_as_unknown(qgis, tmp_path, with_dem):
    dem = write_dem(tmp_path / "dem.tif", lambda east, north: 500 + section(5, (8, 65), (300, 25))(east))
    output = process("sections", ROAD=road_of((0, 10)), DEM=dem)["OUTPUT"]
    cut, hill = rows_of(process("screen", INPUT=output, DEM=dem if with_dem else None, **ROCK)["OUTPUT"])
    assert (cut["susc"], hill["height"], hill["susc"]) == ("low", None, "unknown")


def test_a_wrong_road_is_named(cutting):
    with pytest.raises(QgsProcessingException, match=r"ROAD_ID.*nmae"):
        process("sections", ROAD=road_of((0, 9), name="A"), ROAD_ID="nmae", DEM=cutting)
    with pytest.raises(QgsProcessingException, match="ROAD has no usable line"):
        process("sections", ROAD=road_of((3, 3)), DEM=cutting)


def test_the_oso_grids_in_feet_and_metres_agree(qgis):
    def along_the_same_cells(unit):
        path = field_data("oso", f"dem_{unit}.tif")
        raster = gdal.Open(path)
        cells = [(100, 540), (500, 430), (760, 210), (1030, 320)]
        line = LineString([gdal.ApplyGeoTransform(raster.GetGeoTransform(), *cell) for cell in cells])
        road = layer_of([{"wkt": line.wkt}], crs="WKT:" + raster.GetProjection())
        return rows_of(process("sections", ROAD=road, DEM=path)["OUTPUT"])

    feet, metres = map(along_the_same_cells, ("feet", "metres"))

    def same(one, other):
        return (
            all(one[name] == other[name] for name in ("chainage", "side", "position"))
            and (one["height"] or 0) == pytest.approx(other["height"] or 0, rel=0.05)
            and abs(one["face_angle"] - other["face_angle"]) < 3
            and abs(turn(one["face_az"], other["face_az"])) < 3
        )

    assert len(feet) > 100
    assert len(metres) == pytest.approx(len(feet), rel=0.03)
    assert np.mean([any(same(one, other) for other in metres) for one in feet]) > 0.98
