"""What the sites of a ranked road say of remedies and barriers."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from helpers import X0, Y0, process, rows_of, write_dem

from rockscreen.screening.catalogue.corridor import BARRIER_SIZES

pytestmark = pytest.mark.usefixtures("qgis")
SHARES = [size.column.name for size in BARRIER_SIZES]


def along(y, half=40):
    return {"wkt": f"LINESTRING ({X0 - half} {Y0 + y}, {X0 + half} {Y0 + y})"}


def hillside(x, y):
    """A cliff over a talus that ends at the road."""
    return 300 + np.clip((y - 2) * math.tan(math.radians(38)), 0, 25) + np.clip((y - 34) * 5, 0, 30)


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("hillside") / "dem.tif", hillside, half=80)


def rank(dem, **parameters):
    return process("corridor", ROAD=[along(0)], DEM=dem, SITES="TEMPORARY_OUTPUT", **parameters)


def test_the_share_is_what_a_barrier_there_takes_out_of_the_simulation(dem, tmp_path):
    def arriving(outputs):
        return sum(row["arrive"] for row in rows_of(outputs["OUTPUT"]))

    given = {"FIND_SOURCES": True, "SEGMENT_LENGTH": 100, "ROAD_WIDTH": 4, "BLOCK_VOLUME": 1.5}
    bare = rank(dem, REPORT=str(tmp_path / "report.html"), **given)
    (site,) = rows_of(bare["SITES"])
    shares = [site[name] for name in SHARES]
    assert shares == sorted(shares)
    assert shares[0] < 0.2 < shares[1] < 0.95 < shares[-1]
    assert site["fix_text"] is None
    for size, share in zip(BARRIER_SIZES[1:3], shares[1:3]):
        fence = along(2, 79) | {"height": size.height, "capacity": size.capacity}
        # An arrival has its energy from before it lands, and a simulated barrier meets it after. That is cautious.
        # Its height is from up to a step past the edge, so that a few more jump the barrier.
        assert share - 0.01 < 1 - arriving(rank(dem, BARRIERS=[fence], **given)) / arriving(bare) < share + 0.1

    page = Path(bare["REPORT"]).read_text(encoding="utf-8")
    cells = re.findall(r">(\d+)%<", re.search(r'id="barriers-1".*?</table>', page).group())
    assert [int(cell) for cell in cells[::5]] == [math.floor(100 * share + 1e-9) for share in shares]
    assert "not a design" in page


@pytest.mark.parametrize("algorithm", ["remedies", "screen"])
def test_a_site_has_the_remedy_of_its_feature_and_no_shares_without_rockfall(dem, algorithm):
    slope = {"wkt": f"POINT ({X0} {Y0 + 10})", "height": 25, "face_angle": 38, "crest_ang": 0, "fix_text": "mine"}
    layer = process(algorithm, INPUT=[slope], DEM=dem, SOIL_C=8, SOIL_PHI=28, UNIT_WT=19)["OUTPUT"]
    (site,) = rows_of(rank(dem, INPUT=layer)["SITES"])
    assert [site[name] for name in SHARES] == [None] * 4
    if algorithm == "screen":
        assert site["fix_text"] is None
    else:
        assert site["fix_text"] == rows_of(layer)[0]["fix_text"]
        assert "cut the face back" in site["fix_text"]
