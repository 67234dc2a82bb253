"""What the DEM leaves in doubt does not decide a class: a block's height, an uneven top's dip, a slide's width."""

import numpy as np
import pytest
from helpers import outline, run, slope, to_face, wkt, write_dem

pytestmark = pytest.mark.usefixtures("qgis")

CLAY = {"CU": 32, "UNIT_WT": 19, "KH": 0}


@pytest.mark.parametrize("azimuth", [180, 57])
def test_a_whole_wall_is_not_one_block_unless_the_class_is_the_same_either_way(tmp_path, azimuth):
    dem = write_dem(tmp_path / "dem.tif", slope(azimuth, 100, 80))
    block = {"wkt": outline(azimuth, 6, 5), "cav_front": 0}
    wall, undercut, given = run("rockfall", [block, {**block, "cav_front": 4.5}, {**block, "height": 100}], DEM=dem)
    assert (wall["susc"], wall["used_h"]) == ("unknown", pytest.approx(100, rel=0.02))
    assert "give height" in wall["fos_note"]
    assert (undercut["susc"], given["susc"]) == ("high", "high")
    (screened,) = run("screen", [block], DEM=dem, MECHANISMS="rockfall")
    assert screened["susc"] == "unknown"


@pytest.mark.parametrize(
    ("name", "inputs"),
    [("fissure", {"COHESION": 40, "CRACK_FILL": 0.5}), ("rockfall", {"CAV_FRONT": 0, "COHESION": 0})],
)
def test_a_poorly_fitted_dip_does_not_decide_the_class(tmp_path, name, inputs):
    def block(unevenness, **more):
        plane = slope(90, 15, 80, dip=28, dip_dir=90)
        dem = write_dem(
            tmp_path / "dem.tif", lambda e, n: plane(e, n) + unevenness * np.sin(e) * np.cos(0.9 * n), 0.5, 50
        )
        return run(name, [{"wkt": outline(90, 14, 14)}], DEM=dem, **{"FRICTION": 25, **inputs, **more})[0]

    assert (block(0)["susc"], block(0, DIP=0)["susc"] in ("low", "moderate")) == ("high", True)
    uneven = block(0.8)
    assert (uneven["susc"], "give dip" in uneven["fos_note"]) == ("unknown", True)
    assert block(0.8, DIP=28, DIP_DIR=90)["susc"] == "high"
    assert block(0.8, COHESION=0, FRICTION=1)["susc"] == "high"  # as it is on a level bed too


@pytest.mark.parametrize("azimuth", [90, 208])
def test_an_outline_on_a_long_cutting_does_not_limit_a_clay_slide(tmp_path, azimuth):
    dem = write_dem(tmp_path / "dem.tif", slope(azimuth, 10, 45))
    (point,) = run("undrained", [{"wkt": wkt("POINT", [(0, 5)], azimuth)}], DEM=dem, **CLAY)
    narrow = {"wkt": outline(azimuth, 10, 14, 12)}
    outlined, given = run("undrained", [narrow, {**narrow, "slide_wid": 10}], DEM=dem, **CLAY)
    (no_dem,) = run("undrained", [narrow], HEIGHT=10, FACE_ANGLE=45, FACE_AZ=azimuth, **CLAY)
    for row in (point, outlined, no_dem):
        assert (row["fos_undr"], row["susc"]) == (pytest.approx(0.94, abs=0.02), "high")
    assert given["fos_undr"] == pytest.approx(1.52, abs=0.03)


@pytest.mark.parametrize(
    ("left", "right", "factor"),
    [(0.0, 0.0, 1.52), (-10.0, -10.0, 1.52), (0.0, None, 0.94), (0.0, np.nan, 0.94)],
    ids=["a notch", "a spur", "open on one side", "nodata on one side"],
)
def test_the_outline_limits_the_slide_where_the_slope_is_seen_to_end(tmp_path, left, right, factor):
    def ground(east, north):
        along, z = to_face(90, east, north)[0], slope(90, 10, 45)(east, north)
        z = np.where(along < -5, 500 + left, z)
        return z if right is None else np.where(along > 5, 500 + right, z)

    dem = write_dem(tmp_path / "dem.tif", ground, 0.5, 60)
    (row,) = run("undrained", [{"wkt": outline(90, 10, 14, 12)}], DEM=dem, FACE_AZ=90, **CLAY)
    assert row["fos_undr"] == pytest.approx(factor, abs=0.03)
