"""rockscreen:bedding on planes of known attitude."""

import numpy as np
import pytest
from helpers import CRS, X0, Y0, Log, field_data, layer_of, outline, process, rows_of, run, slope, wkt, write_dem
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingException,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize

pytestmark = pytest.mark.usefixtures("qgis")


def plane(dip, dip_dir):
    a, gradient = np.radians(dip_dir), np.tan(np.radians(dip))
    return lambda east, north: 500 - gradient * (east * np.sin(a) + north * np.cos(a))


def line_z(east, north, z, origin=(X0, Y0)):
    return {
        "wkt": f"LINESTRING Z ({', '.join(f'{origin[0] + x} {origin[1] + y} {h}' for x, y, h in zip(east, north, z))})"
    }


def arc(dip, dip_dir, z_per_metre=1.0):
    east, north = 60 * np.cos(np.linspace(0, 3, 12)), 60 * np.sin(np.linspace(0, 3, 12))
    return line_z(east, north, plane(dip, dip_dir)(east, north) * z_per_metre)


def attitude(row):
    return row["dip"], row["dip_dir"]


def test_the_published_contact():
    points = np.loadtxt(field_data("orientations", "jske.txt"))
    log = Log()
    (row,) = run("bedding", layer_of([line_z(*points.T, origin=(0, 0))], crs=None), log)
    assert attitude(row) == pytest.approx((29.9, 243.3), abs=0.05)
    assert (row["fit_n"], row["fit_note"]) == (70, "loose fit: the plane could tilt by 13°")
    assert "has no CRS" in log.warnings[0]


def test_own_heights_at_any_attitude():
    planes = np.random.default_rng(0).uniform((1, 1), (80, 359), (30, 2))
    rows = run("bedding", [arc(*own) for own in planes])
    assert np.array([attitude(row) for row in rows]) == pytest.approx(planes, abs=0.01)
    (wall,) = run("bedding", [line_z([0, 20, 40, 60], [0] * 4, [30, 5, 0, 30])])
    assert (wall["dip"], round(wall["dip_dir"]) % 180) == pytest.approx((90, 0))


@pytest.mark.parametrize(
    ("crs", "z_per_metre", "unit"),
    [("EPSG:4326", 1, 0), ("EPSG:3857", 1, 0), ("EPSG:32632", 1, 0), ("EPSG:4326", 1 / 0.3048, 2),
     ("PROJ:+proj=tmerc +lon_0=12 +ellps=GRS80 +units=us-ft", 3937 / 1200, 0)],
)  # fmt: skip
def test_true_north_and_ground_metres_in_any_crs(crs, z_per_metre, unit):
    target = QgsCoordinateReferenceSystem(crs)
    moved = process("native:reprojectlayer", INPUT=[arc(35, 120, z_per_metre)], TARGET_CRS=target)["OUTPUT"]
    assert attitude(run("bedding", moved, Z_UNIT=unit)[0]) == pytest.approx((35, 120), abs=0.02)


def test_a_contact_across_a_valley_is_draped(tmp_path):
    bed, east = plane(20, 150), np.linspace(-70, 70, 15)
    dem = write_dem(tmp_path / "valley.tif", lambda x, y: 490 + 0.008 * x**2 - 0.3 * y)
    north = (490 + 0.008 * east**2 - bed(east, 0)) / (0.3 + bed(0, 1) - bed(0, 0))
    trace = line_z(east, north, 0 * east)  # its own heights are not used
    moved = process("native:reprojectlayer", INPUT=[trace], TARGET_CRS="EPSG:4326")["OUTPUT"]
    for row in (*run("bedding", [trace], DEM=dem), *run("bedding", moved, DEM=dem)):
        assert attitude(row) == pytest.approx((20, 150), abs=0.1)
        assert row["fit_note"] == ""


def test_a_line_on_an_even_hillside_is_questioned(tmp_path):
    (row,) = run("bedding", [arc(5, 5)], DEM=write_dem(tmp_path / "dem.tif", plane(30, 200)))
    assert attitude(row) == pytest.approx((30, 200), abs=0.01)
    assert "hillside" in row["fit_note"]


@pytest.mark.parametrize("azimuth", [0, 37, 200])
def test_a_polygon_is_fitted_to_its_cells_without_the_cliff_it_overlaps(tmp_path, azimuth):
    ground, noise = slope(azimuth, dip=12, dip_dir=250), np.random.default_rng(0)
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: ground(x, y) + noise.normal(0, 0.05, x.shape), cell_y=0.5)
    inside, over = run("bedding", [{"wkt": outline(azimuth, 30, 20, out)} for out in (-1, 5)], DEM=dem)
    for row in (inside, over):
        assert attitude(row) == pytest.approx((12, 250), abs=0.5)
        assert row["fit_rms"] == pytest.approx(0.05, abs=0.01)
    assert inside["fit_note"] == ""
    assert "off the plane" in over["fit_note"]


def test_features_that_fix_no_plane_keep_their_rows():
    rng, along = np.random.default_rng(0), np.linspace(0, 200, 30)
    cases = [
        (line_z(along, along / 2, along / 5), "straight"),
        (line_z(along, *rng.normal(0, 1, (2, 30))), "straight"),
        (line_z(along, 3 * np.sin(along / 64), along / 5), "straight"),
        (line_z([0, 50, 0], [0, 9, 0], [1, 2, 1]), "straight"),
        (line_z(*rng.normal(0, 30, (3, 30))), "scatter"),
        (arc(30, 30, 0), "every Z is 0"),
        (line_z(along, along**2 / 99, [-9999] * 30), "no Z values"),
        ({"wkt": None}, "no geometry"),
    ]
    layer = layer_of([{**feature, "dip": 7} for feature, _ in cases])
    for row, before, (_, why) in zip(run("bedding", layer), rows_of(layer), cases):
        assert (*attitude(row), row["fit_err"], row["dip_in"]) == (None, None, None, 7)
        assert why in row["fit_note"]
        assert row["geometry"].asWkb() == before["geometry"].asWkb()


def test_gaps_in_the_dem(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: np.where(x > 50, np.nan, plane(25, 80)(x, y)), cell=2)
    squares = [outline(0, 20, 20, right=right) for right in (45, 80, 900)] + [outline(0, 1.5, 1.5)]
    part, *others = run("bedding", [{"wkt": square} for square in squares], DEM=dem)
    assert attitude(part) == pytest.approx((25, 80), abs=0.01)
    assert "without a height" in part["fit_note"]
    for row, why in zip(others, ("nodata", "outside the DEM", "too coarse")):
        assert row["dip"] is None
        assert why in row["fit_note"]


def test_three_points_and_a_second_run():
    points = {"wkt": f"MULTIPOINT Z ((0 {Y0} 10), (10 {Y0} 0), (0 {Y0 + 10} 10))"}
    first = process("bedding", INPUT=[points])["OUTPUT"]
    (row,) = run("bedding", first)
    assert list(row) == ["geometry", *first.fields().names()]
    assert attitude(row) == pytest.approx((45, 90), abs=0.01)
    assert row["fit_err"] is None
    assert "not checked" in row["fit_note"]


def test_no_heights_at_all_stops_the_run():
    with pytest.raises(QgsProcessingException, match="Give a DEM"):
        run("bedding", [{"wkt": wkt("LINESTRING", [(0, 0), (5, 9), (20, 0)])}])


@pytest.mark.parametrize("kind", ["LINESTRING Z ({})", "POLYGON Z (({}))"])
@pytest.mark.parametrize(("dip_dir", "map_crs"), [(90, CRS), (13.33, "EPSG:3576")])
def test_the_stored_symbol_has_its_tick_down_the_dip(tmp_path, kind, dip_dir, map_crs):
    """On the polar map true north is 76.67° clockwise from the top."""
    corners = [(-400, -400), (-400, 400), (400, 400), (400, -400), (-400, -400)]
    ring = ", ".join(f"{X0 + x} {Y0 + y} {plane(30, dip_dir)(x, y)}" for x, y in corners)
    layer = QgsVectorLayer(
        process("bedding", INPUT=[{"wkt": kind.format(ring)}], OUTPUT=str(tmp_path / "a.gpkg"))["OUTPUT"]
    )
    assert layer.labelsEnabled()
    layer.setLabelsEnabled(False)
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(QgsCoordinateReferenceSystem(map_crs))
    settings.setOutputSize(QSize(200, 200))
    settings.setOutputDpi(127)  # five pixels a millimetre
    settings.setExtent(settings.fullExtent().scaled(2))
    scopes = QgsExpressionContext()
    scopes.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(scopes)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    x, y = np.transpose([(x, y) for x in range(200) for y in range(200) if image.pixelColor(x, y).value() < 60])
    assert np.ptp(y) == pytest.approx(40, abs=4)
    assert (x.max() - np.median(x), np.median(x) - x.min()) == pytest.approx((10, 0), abs=2.5)
