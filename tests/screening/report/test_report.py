"""The corridor report, built without QGIS."""

import base64
import math
import os
import re
import shutil
import subprocess
import sys
import zlib
from html.parser import HTMLParser

import numpy as np
import pytest
from shapely.geometry import LineString, MultiPoint, Point, Polygon

from rockscreen.screening.inputs.errors import InputError
from rockscreen.screening.inputs.roads import road_routes
from rockscreen.screening.jobs.corridor.features import Screened
from rockscreen.screening.jobs.corridor.job import rank_corridor
from rockscreen.screening.jobs.corridor.settings import Settings
from rockscreen.screening.report import Titles, read_logo, report_html, write_report
from rockscreen.screening.report.appearance import STATES
from rockscreen.screening.report.words import in_words
from rockscreen.terrain.geometry.frames import Crs
from rockscreen.terrain.geometry.wkb import read_wkb
from rockscreen.terrain.grid.dem import Dem, Terrain

HOSTILE = '</text><script>alert("$x^2$ {name}")</script> & 公路'


class Cliff(Dem):
    """40 m high, facing south along y = 0, in 4 m cells from x = 0."""

    def __init__(self, length):
        self.width, self.height, self.geotransform, self.crs = length // 4, 100, (0, 4, 0, 200, 0, -4), Crs("grid")

    def read_raw(self, column, row, width, height):
        return np.repeat(np.where(np.arange(row, row + height) < 50, 540, 500)[:, None], width, 1).astype(np.float32)


def corridor(places, roads=((0, 1000),), length=900, names=None, **columns):
    lines = read_wkb([LineString([(start, -30), (end, -30)]).wkb for start, end in roads])
    points = read_wkb([b"" if x is None else Point(x, 3).wkb for x in places])
    cells = {"susc": "high", "fos_min": 0.8, "used_az": 180, **columns}
    cells = {name: value if isinstance(value, list) else [value] * len(places) for name, value in cells.items()}
    layer = Screened("INPUT", np.arange(len(places)), points, cells, "blocks")
    return rank_corridor(road_routes(lines, Crs("grid"), names), Terrain(Cliff(length)), [layer], Settings())


class Page(HTMLParser):
    """The elements of a page, its text, and its tables by id. Tags must nest."""

    def __init__(self, source):
        super().__init__()
        self.elements, self.text, self.tables, self._open = [], "", {}, []
        self.feed(source)
        assert not self._open

    def handle_starttag(self, name, attributes):
        self.elements.append((name, dict(attributes)))
        self._open += [name] * (name not in ("meta", "br", "img"))
        if name == "table":
            self._rows = self.tables[dict(attributes)["id"]] = []
        elif name == "tr":
            self._rows.append([])
        elif name in ("td", "th"):
            self._rows[-1].append("")

    def handle_endtag(self, name):
        assert self._open.pop() == name

    def handle_data(self, data):
        self.text += data * ("style" not in self._open)
        if {"td", "th"} & set(self._open):
            self._rows[-1][-1] += data

    def points(self, kind):
        data = next(own["d"] for _, own in self.elements if kind in own.get("class", "").split())
        return np.array(re.findall(r"-?[\d.]+", data), float)


def test_the_report_says_what_the_ranking_found():
    notes = [
        "rockfall: top taken as bedding; default cohesion, friction",
        "hoekbrown: too long; a longer is weaker",
        "",
    ]
    ranked = corridor([125, 425, None], susc=["moderate", "high", "high"], fos_min=[1.2, 0.996, 0.1], fos_note=notes)
    page = Page(report_html(ranked))
    assert page.tables["ranked"][1][:5] == ["1", "0+400 – 0+450", "high", "1", "0.99"]
    assert [row[:3] for row in page.tables["sites"][1:]] == [
        ["1", "0+400 – 0+450", "high"],
        ["2", "0+100 – 0+150", "moderate"],
    ]
    assert [row[2] for row in page.tables["ranked"][1:]] == ["high", "moderate"]
    assert page.tables["gaps"][1] == ["1", "0+900 – 1+000"]
    assert page.tables["undecided"][1] == ["#2", "high", "the feature has no geometry"]
    assert ["A slide through the rock mass", "too long; a longer is weaker", "1", "1"] in page.tables["notes"]
    for phrase in (
        "(base cohesion 70 kPa, base friction angle 25°): 1.",
        "no usable geometry",
        "800 mNothing reaches",
        "Limits",
    ):
        assert phrase in page.text


def test_the_section_is_true_to_scale():
    page = Page(report_html(corridor([425])))
    x0, y0, x1, y1 = page.points("energy")
    assert math.degrees(math.atan2(y1 - y0, x1 - x0)) == pytest.approx(32, abs=0.1)
    ground = page.points("ground")[1::2]
    assert (y0, y1) == pytest.approx((ground.min(), ground.max()), abs=1)


def test_the_map_is_shaded_from_the_north_west():
    page = Page(report_html(corridor([425])))
    picture = next(own for name, own in page.elements if name == "image")
    png = base64.b64decode(picture["href"].split(",")[1])
    grey = np.frombuffer(zlib.decompress(png[41:-16]), np.uint8).reshape(int(picture["height"]), -1)[:, 300]
    assert grey[-1] == 255  # off the DEM
    middle = len(grey) // 2
    assert grey.min() < grey[middle - 40] < 255  # a wall that faces south is darker than level ground
    assert middle - 20 < grey.argmin() < middle  # and lies just north of the road


def test_names_stay_text_and_nothing_is_fetched():
    roads = ((0, 400), (500, 800))
    ranked = corridor([125], roads, names=[HOSTILE, "\x00\ud800"], name=HOSTILE, fos_note=HOSTILE, fos_mode=HOSTILE)
    source = report_html(ranked, Titles(HOSTILE, HOSTILE, HOSTILE, [HOSTILE]))
    page = Page(source.encode().decode())
    assert page.text.count(HOSTILE) >= 8
    assert not {"script", "link", "a", "iframe"} & {name for name, _ in page.elements}
    assert all(own["href"].startswith("data:image/png") for _, own in page.elements if "href" in own)


@pytest.mark.parametrize("roads", [[(0, 100_000)], [(x, x + 90) for x in range(0, 100_000, 100)]])
def test_a_long_network_gives_a_small_file(roads):
    places = np.arange(10, 100_000, 40).tolist()
    classes = np.random.default_rng(0).choice(["high", "unknown", "moderate", "low"], len(places)).tolist()
    source = report_html(corridor(places, roads, 100_000, susc=classes))
    assert len(source) < 600_000
    assert len(Page(source).tables["ranked"]) == 101 and "The first 100 of" in source


def test_reports_without_findings_and_with_probabilities():
    assert "Nothing is known to reach" in report_html(corridor([]))
    page = Page(report_html(corridor([125, 425], pf_hb=[0.62, None])))
    assert [row[5] for row in page.tables["ranked"]] == ["Probability", "–*", "0.62"]
    assert not re.search(r"\bnan\b|\bNone\b", page.text)


@pytest.mark.parametrize("seed", range(6))
def test_odd_features_on_a_holed_dem_are_all_accounted_for(seed):
    rng = np.random.default_rng(seed)

    class Holed(Cliff):
        cells = np.where(rng.random((100, 100)) < 0.004 * seed, np.nan, 500 + rng.normal(0, 3, (100, 100)).cumsum(0))

        def read_raw(self, column, row, width, height):
            return self.cells[row : row + height, column : column + width].astype(np.float32)

    def shape():
        points = rng.uniform([-100, -250], [500, 250]) + rng.normal(0, 1, (4, 2)) * rng.choice([0, 0.01, 10, 300])
        return rng.choice([lambda own: Point(own[0]), MultiPoint, LineString, Polygon])(points).wkb

    blobs = [shape() for _ in range(40)]
    choices = {
        "susc": ["high", " Low", "moderate", "unknown", None, 3],
        "used_h": [None, 0, 5, 60, 3000, "n/a"],
        "used_az": [None, 0, 135, 360, -9999],
        "used_face": [None, 0.01, 45, 90],
        "fos_min": [None, 0, "1,5", math.inf],
        "chainage": [None, 20, 1e9],
        "pf_hb": [None, 0, 1, 7][: seed % 4 + 1],
    }
    cells = {name: [own[at] for at in rng.integers(0, len(own), 40)] for name, own in choices.items()}
    routes = road_routes(read_wkb([LineString(rng.uniform([0, -200], [450, 200], (4, 2))).wkb]), Crs("grid"))

    def ranked(rows):
        own = {name: [values[row] for row in rows] for name, values in cells.items()}
        layer = Screened("INPUT", np.array(rows), read_wkb([blobs[row] for row in rows]), own)
        return rank_corridor(routes, Terrain(Holed(400)), [layer], Settings(section_width=20))

    whole, part = ranked(range(40)), ranked(range(39, 0, -3))
    for name in ("reach", "reach_from", "reach_to", "reach_head"):
        np.testing.assert_array_equal(part.reach[name], whole.reach[name][39:0:-3])
    table = whole.table
    assert sorted(table["rank"]) == list(range(1, len(table["rank"]) + 1))
    assert (np.equal(table["susc"], None) == (table["status"] == "clear")).all()
    assert not re.search(r"\b(nan|inf|None)\b", re.sub(r'base64,[^"]*', "", report_html(whole)))


def test_a_report_that_cannot_be_written_leaves_nothing(tmp_path):
    (tmp_path / "report.html").mkdir()
    with pytest.raises(InputError, match="REPORT"):
        write_report(tmp_path / "report.html", corridor([125]))
    assert os.listdir(tmp_path) == ["report.html"]


def test_the_report_needs_neither_qgis_nor_matplotlib():
    code = "import sys, rockscreen.screening.report; sys.exit(bool({'qgis', 'matplotlib'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0


def test_colours_are_those_of_the_map(qgis):
    from rockscreen.processing_provider.styles.symbols import COLOURS

    assert {name: STATES[name][1] for name in COLOURS} == COLOURS


@pytest.mark.skipif(not (shutil.which("chromium") and shutil.which("pdftotext")), reason="needs Chromium and Poppler")
def test_it_prints_on_a4(tmp_path):
    write_report(tmp_path / "report.html", corridor([125, 425], name=["East buttress", "b"]))
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={tmp_path / 'profile'}"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    pdf, address = tmp_path / "report.pdf", (tmp_path / "report.html").as_uri()
    subprocess.run(["chromium", *flags, f"--print-to-pdf={pdf}", address], check=True, capture_output=True, timeout=180)
    assert "(A4)" in subprocess.check_output(["pdfinfo", pdf], text=True)
    pages = subprocess.check_output(["pdftotext", pdf, "-"], text=True).split("\f")[:-1]
    assert len(pages) <= 4 and "Inspect first" in pages[0] and "Not assessed" in pages[0]
    assert "East buttress" in pages[0] and "energy line," in "".join(pages)


def test_a_gap_beside_the_road_is_cautioned_and_listed():
    lines = read_wkb([LineString([(0, -185), (400, -185)]).wkb])
    layer = Screened("INPUT", np.arange(1), read_wkb([Point(50, 3).wkb]), {"susc": ["low"]})
    page = Page(report_html(rank_corridor(road_routes(lines, Crs("grid")), Terrain(Cliff(900)), [layer])))
    assert "Segments that lack DEM under or close beside them: 8." in page.text
    ((_, stretch),) = page.tables["gaps"][1:]
    assert "0+000" in stretch and "0+400" in stretch


def test_no_name_of_a_column_a_parameter_or_a_mechanism_is_left():
    note = "hoekbrown, fissure: give disturb; default sigma_c, cohesion | joints: unknown: no JOINT_SETS, or jt_phi"
    cells = {"fos_note": note, "why": "Ucs and cav_front missing", "unchecked": "hoekbrown,water", "name": "cu"}
    ranked = corridor([125, 425, 625], fos_mode="hoekbrown eq", **cells)
    text = Page(report_html(ranked, Titles(notes=["INPUT has no CRS; ROAD has 'cav_x ROAD'."]))).text
    assert "The layer of screened features has no CRS; the road layer has 'cav_x ROAD'." in text
    assert not re.findall(r"hoekbrown|\b[A-Za-z]+_\w+|\bUcs\b|\bdisturb\b", text.replace("cav_x", ""))
    assert "cu: Intact rock strength and cavity depth (front) missing" in text  # the user's own name stays
    assert in_words("1+660 right above: Fails") == "Slope above 1+660, right: Fails"
    assert in_words("b: No mechanism fits. Missing: cu for undrained").endswith("stability was not assessed")


def test_notes_give_the_range_of_their_numbers_and_common_ones_lead():
    notes = [f"sections: the ground slopes at {angle}°, taken as 45°" for angle in (46, 100, 52.5)] + ["wedge: rare"]
    source = report_html(corridor([125, 225, 425, 625], fos_note=notes))
    ranged = "the ground slopes at 46–100°, taken as 45°"
    assert Page(source).tables["notes"][1] == ["Measuring the slope", ranged, "3", "3"]
    opening = source[: source.index("<h2>")]
    assert f"{ranged} (3 of 4 features)" in opening and "rare" not in opening
    assert opening.index("Inspect first") < opening.index("Not assessed") < opening.index(ranged)


def test_no_two_drawings_share_a_heading():
    source = report_html(corridor([120, 125, 130], [(0, 30_000)], 30_000, name="block"))
    headings = re.findall(r"<figure><h3>(.*?)</h3>", source) + re.findall(r'<figure><svg[^>]*label="(Road.*?)"', source)
    assert len(headings) == len(set(headings)) == 6


@pytest.mark.parametrize(
    ("content", "kind"),
    [(b"\x89PNG\r\n\x1a\n1", "png"), (b"\xff\xd8\xff1", "jpeg"), (b'<?xml version="1.0"?>\n<svg a="">', "svg+xml")],
)
def test_the_author_and_the_logo_head_the_page(tmp_path, content, kind):
    (tmp_path / "logo.png").write_bytes(content)
    page = Page(report_html(corridor([]), Titles("T", author=HOSTILE, logo=read_logo(tmp_path / "logo.png"))))
    (picture,) = (own["src"] for name, own in page.elements if name == "img")
    assert picture == f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
    assert f"Prepared by {HOSTILE}" in page.text and "script" not in dict(page.elements)


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "no file"), (b"", "PNG, JPEG"), (b"<html><svg >", "PNG, JPEG"), (b"\xff\xd8\xff" * 700_000, "2 MB")],
    ids=["missing", "empty", "page", "large"],
)
def test_a_logo_that_is_no_small_picture_is_refused(tmp_path, content, message):
    if content is not None:
        (tmp_path / "logo.png").write_bytes(content)
    with pytest.raises(InputError, match=f"LOGO.*{message}"):
        read_logo(tmp_path / "logo.png")
