"""Dumps on a DEM, and the lines that show where slopes would fail."""

import math

import numpy as np
import pytest
from cases import CLAY, DUMP, DUMP_MATERIALS, ROCK_MASS, WUDANG
from helpers import X0, Y0, field_data, outline, process, rows_of, run, slope, to_face, wkt, write_dem

pytestmark = pytest.mark.usefixtures("qgis")

RUN = 130.6 / math.tan(math.radians(25))


def with_lines(name, features, **parameters):
    outputs = process(name, INPUT=features, LINES="TEMPORARY_OUTPUT", **parameters)
    return rows_of(outputs["OUTPUT"]), rows_of(outputs["LINES"])


def vertices(line, azimuth):
    """Right, out and z."""
    return np.array([(*to_face(azimuth, v.x() - X0, v.y() - Y0), v.z()) for v in line["geometry"].vertices()])


def foundation(azimuth):
    return lambda east, north: 500 - 130.6 - (to_face(azimuth, east, north)[1] - RUN) * math.tan(math.radians(3))


def dump(tmp_path, azimuth, **options):
    return write_dem(tmp_path / "dem.tif", slope(azimuth, 130.6, 25, below=3), 2.0, 800, **options)


@pytest.mark.parametrize(("azimuth", "out", "width"), [(70, RUN, 500), (200, RUN + 40, 600), (315, RUN - 10, RUN + 20)])
def test_a_prismatic_dump_has_the_factor_of_its_section(tmp_path, azimuth, out, width):
    feature = {"wkt": outline(azimuth, 300, width, out), "dip": 3, "dip_dir": azimuth, **DUMP_MATERIALS}
    (row,), strips = with_lines("wedge", [feature], DEM=dump(tmp_path, azimuth))
    (plane,) = run("wedge", [DUMP])
    for name in ("fos_wedge", "fos_wd_eq", "fos_wd_2d"):
        assert row[name] == pytest.approx(plane[name], rel=0.005)
    assert len(strips) == 15
    assert sum(strip["width"] for strip in strips) == pytest.approx(300, rel=0.01)
    assert row["wd_volume"] == pytest.approx(sum(strip["width"] * strip["area"] for strip in strips))
    toe, _, scarp = vertices(strips[7], azimuth)
    assert (toe[1], toe[2], scarp[2]) == pytest.approx((RUN, 500 - 130.6, 500), abs=3)
    assert (strips[7]["scarp_ang"], strips[7]["inter_ang"]) == pytest.approx((54, 73), abs=3)


def test_a_base_raster_stands_in_for_the_dip(tmp_path):
    features, dem = [{"wkt": outline(70, 300, 600, RUN + 30), **DUMP_MATERIALS}], dump(tmp_path, 70)
    (row,) = run("wedge", features, DEM=dem, BASE=write_dem(tmp_path / "base.tif", foundation(70), 5.0, 800))
    assert row["fos_wedge"] == pytest.approx(1.020, rel=0.005)
    (row,) = run("wedge", features, DEM=dem)
    assert (row["susc"], row["used_dip"]) == ("unknown", None)


def test_a_section_on_the_dems_profile(tmp_path):
    feature = {"wkt": wkt("LINESTRING", [(0, RUN + 20), (0, -100)], 70), "dip": 3, "dip_dir": 70, **DUMP_MATERIALS}
    (row,) = run("wedge", [feature], DEM=dump(tmp_path, 70))
    assert (row["fos_wedge"], row["wd_volume"]) == (pytest.approx(1.020, rel=0.005), None)


def test_the_factor_of_a_tapering_dump_is_the_weighted_mean_of_its_strips(tmp_path):
    def ground(east, north):
        return 500 + np.clip(-north * 0.6, 0, 25 + 0.15 * east.clip(-100, 100))

    feature = {"wkt": outline(0, 160, 150, 5), "dip": 0, "face_az": 0, **DUMP_MATERIALS}
    (row,), strips = with_lines("wedge", [feature], DEM=write_dem(tmp_path / "dem.tif", ground, 1.0, 300))
    factors, forces = (np.array([strip[name] for strip in strips]) for name in ("fos", "force"))
    assert (np.diff(factors) < 0).all()
    assert (row["fos_wedge"], row["fos_wd_2d"]) == pytest.approx((np.average(factors, weights=forces), factors.min()))


def test_a_dump_with_strips_in_nodata_is_not_low(tmp_path):
    def ground(east, north):
        return np.where(east > 25, np.nan, slope(0, 10, 20)(east, north))

    feature = {"wkt": outline(0, 80, 60, 30), "dip": 0, **DUMP_MATERIALS, "cohesion": 200, "fill_c": 50}
    (row,) = run("wedge", [feature], DEM=write_dem(tmp_path / "dem.tif", ground))
    assert (row["susc"], row["fos_wedge"] > 2) == ("unknown", True)
    assert "5 of 25 sections" in row["fos_note"]


def test_the_wedge_has_no_default_strengths():
    (row,) = run("wedge", [{name: value for name, value in DUMP.items() if name != "cohesion"}])
    assert (row["susc"], "cohesion missing" in row["fos_note"]) == ("unknown", True)


def test_stockpiles():
    materials = {"FILL_C": 2, "FILL_PHI": 36, "COHESION": 10, "FRICTION": 10, "UNIT_WT": 18, "DIP": 0}
    rows = run("wedge", field_data("stockpiles", "outlines.shp"), DEM=field_data("stockpiles", "dem.tif"), **materials)
    assert len(rows) == 10
    assert max(row["used_h"] for row in rows) < 9  # the heaps, not the trees behind them
    assert all(row["fos_wd_2d"] <= row["fos_wedge"] and row["wd_volume"] > 0 for row in rows)


@pytest.mark.parametrize("measured", [True, False])
def test_the_critical_fissure_lies_behind_the_crest(tmp_path, measured):
    dem = write_dem(tmp_path / "dem.tif", slope(200, 6.7, crest=13.1), 0.25, 70)
    feature = {**WUDANG, "wkt": outline(200, 30, 10), "height": None if measured else 6.7, "face_angle": 90}
    (row,), (line,) = with_lines("fissure", [feature], DEM=dem if measured else None)
    right, out, z = vertices(line, 200).T
    assert (*right, *out) == pytest.approx((-15, 15, -row["fis_x"], -row["fis_x"]), abs=0.3)
    assert z[0] == pytest.approx((500 if measured else 6.7) + row["fis_x"] * math.tan(math.radians(13.1)), abs=0.2)
    assert (line["feature"], line["mechanism"], line["susc"]) == (1, "fissure", "high")


@pytest.mark.parametrize(
    ("name", "inputs", "factor"), [("hoekbrown", ROCK_MASS, "fos_hb"), ("undrained", CLAY, "fos_undr")]
)
def test_a_slip_surface_runs_under_the_ground_from_the_toe_to_behind_the_crest(tmp_path, name, inputs, factor):
    ground = slope(125, inputs["height"], inputs["face_angle"])
    feature = {**inputs, "height": None, "face_angle": None, "wkt": wkt("POINT", [(0, 2)], 125)}
    (row,), (line,) = with_lines(name, [feature], DEM=write_dem(tmp_path / "dem.tif", ground, 0.5))
    assert line["fos"] == row[factor] == pytest.approx(run(name, [inputs])[0][factor], rel=0.01)
    right, out, z = vertices(line, 125).T
    depth = ground(*to_face(-125, right, out)) - z
    assert (depth[0], depth[-1], z[0], z[-1]) == pytest.approx((0, 0, 500 - inputs["height"], 500), abs=0.3)
    assert depth[1:-1].min() > 0
    assert out[-1] < 0
    assert np.abs(right).max() < 0.5


def test_a_slide_in_a_notch_of_clay_is_as_wide_as_its_outline(tmp_path):
    def notch(east, north):
        return np.where(np.abs(to_face(40, east, north)[0]) < 5, slope(40, 10, 45)(east, north), 500)

    feature = {**CLAY, "slide_wid": None, "face_az": 40, "wkt": outline(40, 10, 25, 12)}
    (row,) = run("undrained", [feature], DEM=write_dem(tmp_path / "dem.tif", notch, 0.5, 50))
    assert (row["used_len"], row["ud_ns"]) == pytest.approx((10, 7.821), rel=0.005)


def test_a_table_has_results_but_no_lines():
    rows, lines = with_lines("screen", [WUDANG, DUMP, CLAY, ROCK_MASS])
    assert lines == []
    assert all(row["fos_min"] > 0 for row in rows)
