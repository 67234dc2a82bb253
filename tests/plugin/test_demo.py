"""`make demo`, and the example that the menu loads."""

import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from cases import table
from helpers import rows_of, run
from qgis.core import QgsProject
from qgis.PyQt.QtGui import QImage

from rockscreen.processing_provider.styles.symbols import COLOURS

pytestmark = pytest.mark.usefixtures("qgis")


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    script = Path(__file__).resolve().parents[2] / "scripts" / "demo.py"
    subprocess.run([sys.executable, str(script), str(folder)], check=True, timeout=600)
    return folder


def test_the_example_has_the_surveyed_blocks_and_every_mechanism(demo):
    rows = {row["name"]: row for row in rows_of(demo / "susceptibility.gpkg")}
    for block in run("rockfall", table("rockfall_published.csv")):
        assert rows[block["block"]]["fos_min"] == pytest.approx(block["fos_min"])
    assert all("generated" in row["origin"] for row in rows.values())
    modes = {row["fos_mode"].split()[0] for row in rows.values() if row["fos_mode"]}
    assert modes == {"rockfall", "fissure", "wedge", "undrained", "hoekbrown", "joints", "soil"}


def test_the_map_shows_the_classes(demo):
    picture = QImage(str(demo / "map.png"))
    side = range(0, picture.height(), 2)  # the map is the square on the left, without the legend
    seen = Counter(picture.pixelColor(x, y).name() for x in side for y in side)
    assert all(seen[COLOURS[name]] > 50 for name in ("high", "moderate", "low"))


def test_the_project_the_ranked_road_and_the_report(demo):
    project = QgsProject()
    assert project.read(str(demo / "example.qgz"))
    assert [layer.isValid() for layer in project.mapLayers().values()] == [True] * 13
    first = min(rows_of(demo / "ranked_road.gpkg"), key=lambda row: row["rank"])
    assert (first["rank_by"], first["site"]) == ("rockfall", 1) and first["susc_fall"] in ("high", "moderate")
    sites = sorted(rows_of(demo / "geology_sites.gpkg"), key=lambda row: row["rank"])
    assert sites[0]["susc"] == "high" and len({site["why"] for site in sites[:10]}) == 10
    assert "Mesa road (generated)" in (demo / "report.html").read_text(encoding="utf-8")
