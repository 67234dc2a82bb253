"""The kinematic tests against mplstereonet, and rockscreen:kinematics on ground of known slope."""

from itertools import combinations

import mplstereonet
import numpy as np
import pyproj
import pytest
from helpers import X0, Y0, Log, field_data, process, write_dem, write_raster
from mplstereonet import kinematic_analysis
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from rockscreen.kernels.kinematics import NOT_COMPUTED, PLANAR, TOPPLING, WEDGE, failures, least_slopes
from rockscreen.screening.jobs import kinematics as job
from rockscreen.terrain.grid import gradients

JOINTS = [{"dip": 40, "dip_dir": 90}, {"dip": 80, "dip_dir": 190}, {"dip": 60, "dip_dir": 20}]


def modes(joints, angle, aspect, friction=30, limit=20, curved=False):
    dip, dip_dir = np.array(joints, float).reshape(-1, 2).T
    least = least_slopes(
        dip=dip, dip_dir=dip_dir, friction=friction, planar_limit=limit, toppling_limit=limit, curved_limits=curved
    )
    gradient, aspect = np.tan(np.radians(np.atleast_1d(angle))), np.radians(aspect)
    return failures(least, rise_east=-gradient * np.sin(aspect), rise_north=-gradient * np.cos(aspect))


def reference(joints, angles, aspects, friction, limit, curved):
    dip, strike = joints[:, 0], joints[:, 1] - 90
    one, other = np.transpose(list(combinations(range(len(dip)), 2)))
    plunge, trend = mplstereonet.plane_intersection(strike[one], dip[one], strike[other], dip[other])
    for angle, aspect in zip(angles, aspects):
        if angle <= friction:  # which mplstereonet refuses, as nothing can fail
            yield 0
            continue
        face = (aspect - 90, angle, friction)
        planar, _ = kinematic_analysis.PlanarSliding(*face, limit).check_failure(strike, dip, curved)
        wedge, _ = kinematic_analysis.WedgeSliding(*face).check_failure(trend, plunge)
        toppling, _ = kinematic_analysis.FlexuralToppling(*face, limit).check_failure(strike, dip, curved)
        yield PLANAR * planar.any() + WEDGE * wedge.any() + TOPPLING * toppling.any()


@pytest.mark.parametrize("curved", [False, True])
def test_agrees_with_mplstereonet(curved):
    rng, seen = np.random.default_rng(0), set()
    for count in (2, 3, 4, 6, 10, 40) * 2:
        joints = rng.uniform(0, (90, 360), (count, 2))
        friction, limit = rng.uniform((15, 10), (45, 35))
        angles, aspects = rng.uniform(10, 90, 250), rng.integers(0, 7200, 250) / 20
        expected = list(reference(joints, angles, aspects, friction, limit, curved))
        assert modes(joints, angles, aspects, friction, limit, curved).tolist() == expected
        seen.update(expected)
    assert seen == set(range(8))


def test_limits_worked_by_hand():
    assert modes([(40, 90)], [39.9, 40.1, 60, 60], [90, 90, 110, 110.1]).tolist() == [0, PLANAR, PLANAR, 0]
    assert [modes([(dip, 90)], 60, 90)[0] for dip in (29.9, 30)] == [0, PLANAR]
    # Goodman's rule: 90 − 70 + 30 = 50.
    assert modes([(70, 270)], [49.9, 50.1], 90).tolist() == [0, TOPPLING]
    assert modes([(90, 270)], [29.9, 30.1, 30.1], [90, 90, 270]).tolist() == [0, TOPPLING, TOPPLING]
    # tan p = tan 60°·cos 45°, so p = 50.77°.
    assert modes([(60, 45), (60, 135)], [50.7, 50.8], 90).tolist() == [0, WEDGE]
    assert modes([(40, 0), (40, 360), (40, 0)], 80, 45).tolist() == [0]


def test_rotation_mirroring_and_monotonicity():
    rng = np.random.default_rng(1)
    joints, angles, aspects = rng.uniform(0, (90, 360), (6, 2)), rng.uniform(0, 90, 3000), rng.integers(0, 360, 3000)
    base = modes(joints, angles, aspects)
    assert (modes(joints + np.array([0, 73]), angles, aspects + 73) == base).all()
    assert (modes(joints[::-1] * [1, -1], angles, -aspects) == base).all()
    for wider in (
        modes(joints, angles / 2 + 45, aspects),
        modes(joints, angles, aspects, friction=20),
        modes(joints, angles, aspects, curved=True),
        modes([*joints, (50, 50)], angles, aspects),
    ):
        assert (wider & base == base).all()
        assert (wider != base).any()


def test_any_input_gives_a_value_without_a_warning():
    rng = np.random.default_rng(2)
    rise = rng.choice([0, 1e-300, -1, 3, 1e30, 1e300, np.nan, np.inf], (2, 200))
    for count in (0, 1, 2, 3, 9) * 6:
        dip, dip_dir = rng.choice([0, 1e-12, 30, 45, 90], count), rng.choice([0, 1e-9, 90, 180, 360], count)
        friction, limit = rng.choice([0, 30, 75]), rng.choice([1, 90])
        least = least_slopes(dip=dip, dip_dir=dip_dir, friction=friction, planar_limit=limit, toppling_limit=limit)
        values = failures(least, rise_east=rise[0], rise_north=rise[1])
        assert ((values == NOT_COMPUTED) == ~(np.abs(rise) < 1e300).all(axis=0)).all()
        assert set(values) <= {*range(8), NOT_COMPUTED}
        assert not values[(rise == 0).all(axis=0)].any()


def raster(dem, joints=JOINTS, log=None, **parameters):
    return gdal.Open(process("kinematics", log, DEM=dem, JOINTS=joints, **parameters)["OUTPUT"]).ReadAsArray()


def bowl(east, north):
    return 500 + (east**2 + north**2) / 60


def test_a_bowl_has_every_slope_and_aspect(qgis, tmp_path):
    values = raster(write_dem(tmp_path / "dem.tif", bowl, cell=4, cell_y=5))[1:-1, 1:-1].ravel()
    east, north = (axis.ravel() for axis in np.meshgrid(np.arange(-94, 95, 4), np.arange(92.5, -93, -5)))
    angles, aspects = np.degrees([np.arctan(np.hypot(east, north) / 30), np.arctan2(-east, -north)])
    joints = np.array([list(joint.values()) for joint in JOINTS], float)
    expected = np.array(list(reference(joints, angles, aspects, 30, 20, False)))
    assert np.bitwise_or.reduce(expected) == 7
    assert (values != expected).mean() < 0.002  # cells within the rounding of the aspect


@pytest.mark.parametrize(
    ("crs", "cell", "z_per_metre"),
    [("EPSG:4326", 1e-5, 1), ("EPSG:3857", 2, 1), ("EPSG:32617", 1, 1), ("EPSG:2263", 3, 3937 / 1200)],
)
def test_true_north_and_ground_metres_in_any_crs(qgis, tmp_path, crs, cell, z_per_metre):
    local = "+proj=tmerc +lon_0=-74 +lat_0=41 +ellps=WGS84"
    to_local = pyproj.Transformer.from_crs(crs, local, always_xy=True)
    west, top = to_local.transform(0, 0, direction="INVERSE")
    column, row = np.meshgrid(np.arange(12) + 0.5, np.arange(12) + 0.5)
    east, _ = to_local.transform(west + column * cell, top - row * cell)
    dem = write_raster(tmp_path / "dem.tif", (500 - east) * z_per_metre, (west, cell, 0, top, 0, -cell), crs)
    for dip, dip_dir, value in ((44.8, 90, 1), (45.2, 90, 0), (35, 109.8, 1), (35, 110.2, 0), (35, 69.8, 0)):
        assert (raster(dem, [{"dip": dip, "dip_dir": dip_dir}])[1:-1, 1:-1] == value).all()


def test_tiles_have_no_seams_and_gaps_are_nodata(qgis, tmp_path, monkeypatch):
    z = np.random.default_rng(0).normal(500, 2, (270, 300))
    z[128, 127] = -9999
    dem = write_raster(tmp_path / "dem.tif", z, (X0, 1, 0, Y0, 0, -1))
    whole = raster(dem)
    monkeypatch.setattr(gradients, "TILE", 128)
    assert (raster(dem) == whole).all()
    missing = np.pad(np.zeros((268, 298), bool), 1, constant_values=True)
    missing[127:130, 126:129] = True
    assert ((whole == NOT_COMPUTED) == missing).all()


@pytest.mark.parametrize("name", ["破坏 1.tif", "modes.img"])
def test_the_stored_style_tells_not_computed_from_none(qgis, tmp_path, name):
    dem = write_dem(tmp_path / "dem.tif", bowl, cell=5, crs="EPSG:32632")
    layer = QgsRasterLayer(process("kinematics", DEM=dem, JOINTS=JOINTS, OUTPUT=str(tmp_path / name))["OUTPUT"])
    classes = {entry.value: entry for entry in layer.renderer().classes()}
    assert layer.extent() == QgsRasterLayer(dem).extent()
    assert layer.crs().authid() == "EPSG:32632"
    assert layer.dataProvider().sourceNoDataValue(1) == NOT_COMPUTED
    assert (classes[0].color.alpha(), layer.renderer().nodataColor().alpha()) == (0, 255)
    assert (classes[TOPPLING].label, classes[NOT_COMPUTED].color) == ("Toppling", layer.renderer().nodataColor())


def test_a_failed_run_loses_nothing(qgis, tmp_path, monkeypatch):
    dem, earlier = write_dem(tmp_path / "dem.tif", bowl, cell=5), tmp_path / "earlier.tif"
    empty = write_dem(tmp_path / "empty.tif", lambda east, north: east * np.nan, cell=5)
    earlier.write_text("kept")
    cancelled = Log()
    cancelled.progressChanged.connect(cancelled.cancel)
    monkeypatch.setattr(gradients, "TILE", 128)
    for message, parameters in (
        ("overwrite DEM", {"dem": dem, "OUTPUT": dem}),
        ("no slope can be computed", {"dem": empty}),
        ("do not fit its CRS", {"dem": dem, "DEM_CRS": "EPSG:4326"}),
        (r"Use a \.tif", {"dem": dem, "OUTPUT": str(tmp_path / "a.vrt")}),
        ("Cancelled", {"dem": write_dem(tmp_path / "fine.tif", bowl), "log": cancelled}),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            raster(**{"OUTPUT": str(earlier), **parameters})
    assert earlier.read_text() == "kept"
    assert not [path for path in tmp_path.iterdir() if path.is_dir()]
    monkeypatch.setattr(job, "MAX_JOINTS", 2)
    with pytest.raises(QgsProcessingException, match="more than 2 readings"):
        raster(dem)


def test_bad_rows_and_coarse_cells_are_warned_of(qgis, tmp_path):
    log = Log()
    raster(write_dem(tmp_path / "dem.tif", bowl, cell=25), [*JOINTS, {"dip": 120, "dip_dir": 10}], log)
    assert "row 4: dip 120" in log.warnings[0]
    assert "25 m wide" in log.warnings[1]


def test_tirol_with_a_table_without_a_header(qgis):
    dem, joints = field_data("tirol", "dem.asc"), field_data("orientations", "dirbuz_buz.txt")
    with pytest.raises(QgsProcessingException, match="set DEM_CRS"):
        raster(dem, joints)
    with pytest.raises(QgsProcessingException, match="Set CONVENTION"):
        raster(dem, joints, DEM_CRS="EPSG:31287")
    values = raster(dem, joints, DEM_CRS="EPSG:31287", CONVENTION=1)
    assert (values == NOT_COMPUTED).mean() == pytest.approx(0.42, abs=0.01)
    assert np.bitwise_or.reduce(values[values != NOT_COMPUTED]) == 7


def test_the_same_ground_in_feet_and_in_metres(qgis):
    feet, metres = (raster(field_data("oso", name)) for name in ("dem_feet.tif", "dem_metres.tif"))
    assert (feet != metres).sum() < 0.01 * np.isin(metres, range(1, 8)).sum()
