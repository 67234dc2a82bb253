"""A run that gives no result at all says what to give."""

import pytest
from cases import BLOCK
from helpers import Log, outline, run, slope, wkt, write_dem

pytestmark = pytest.mark.usefixtures("qgis")
SLOPE = {"height": 20, "face_angle": 60}


def closing_warnings(name, rows, **parameters):
    log = Log()
    run(name, rows, log, **parameters)
    return [text for text in log.warnings if "features)." in text]


def test_the_commonest_lack_comes_first():
    [text] = closing_warnings("hoekbrown", [{**SLOPE, "ucs": 30, "mi": 9}, *[{**SLOPE, "ucs": 30, "gsi": 40}] * 2])
    assert 0 < text.index("mi missing or empty (2 of 3 features)") < text.index("gsi missing or empty (1 of 3")


@pytest.mark.parametrize(("name", "parameters"), [("screen", {}), ("forecast", {}), ("probability", {"DIP_SD": 2})])
def test_a_forgotten_dem_is_named(name, parameters):
    [text] = closing_warnings(name, [{"wkt": outline(), "cav_front": 1}], **parameters)
    assert "height" in text and "there is no DEM" in text


def test_a_layer_without_inputs_is_told_those_of_every_mechanism():
    [text] = closing_warnings("screen", [{"wkt": outline(), "name": "a"}])
    assert "cav_front for rockfall" in text and "soil_c, soil_phi for soil" in text


def test_one_classed_feature_is_enough():
    assert closing_warnings("rockfall", [{**BLOCK, "cav_front": None}, BLOCK]) == []


def test_traces_that_fix_no_plane(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", slope(), half=20)
    [text] = closing_warnings("bedding", [{"wkt": wkt("POINT", [(1, 1)])}], DEM=dem)
    assert "join the points" in text
