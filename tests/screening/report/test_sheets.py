"""Calculation sheets: a checker who does the printed sums gets the printed factor, which is the layer's."""

import re
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pandas
import pytest
from cases import BLOCK, CLAY, DUMP, ROCK_MASS, WUDANG
from helpers import Log, layer_of, outline, process, rows_of, slope, wkt, write_dem
from qgis.core import QgsProcessingException

from rockscreen import api
from rockscreen.screening.jobs.explain import job as explain
from rockscreen.screening.mechanisms import all_mechanisms

pytestmark = pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")

ON_A_CALCULATOR = {
    **{own.__name__: lambda angle, own=own: own(np.radians(angle)) for own in (np.sin, np.cos, np.tan)},
    "atan": lambda ratio: np.degrees(np.arctan(ratio)),
    "max": lambda *values: np.max(np.broadcast_arrays(*values), axis=0),
    "min": lambda *values: np.min(np.broadcast_arrays(*values), axis=0),
    **{"exp": np.exp, "abs": np.abs, "sqrt": np.sqrt, "Σ": np.sum},
}


class Printed(HTMLParser):
    """The text of each sheet, and the cells of its table rows."""

    def __init__(self, page):
        super().__init__()
        self.sheets, self.texts, self.tags, self._in_cell = [], [], set(), False
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "article":
            self.sheets.append([])
            self.texts.append("")
        elif tag == "tr":
            self.sheets[-1].append([])
        elif tag == "td":
            self.sheets[-1][-1].append([dict(attributes).get("class"), ""])
            self._in_cell = True

    def handle_endtag(self, tag):
        self._in_cell &= tag != "td"

    def handle_data(self, text):
        if self.texts:
            self.texts[-1] += text
        if self._in_cell:
            self.sheets[-1][-1][-1][1] += text


def figure(text):
    return float(re.match(r"[-\d.e+]+", text.replace("−", "-"))[0])


def by_hand(rows):
    """From the printed inputs and dimensions alone: the factor that the formulas give, and the one printed."""
    known, printed = {}, None
    for kinds, cells in (zip(*row) for row in rows if len(row) > 2):
        if kinds[1] != "formula":
            known.update({cells[0]: figure(cells[2])} if cells[0] else {})
            continue
        symbol, _, formula = cells[1].partition(" = ")
        printed = np.array([figure(cell) for cell in cells[2:]])
        for sign, plain in {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "√": "sqrt"}.items():
            formula = formula.replace(sign, plain)
        known[symbol] = eval(formula, ON_A_CALCULATOR, known) if formula else printed
    return float(np.squeeze(known["F"])), float(printed[0])


def drawn(seed, count, **ranges):
    random = np.random.default_rng(seed)
    columns = {
        name: random.uniform(*own, count).round(2) if isinstance(own, tuple) else random.choice(own, count)
        for name, own in ranges.items()
    }
    return pandas.DataFrame(columns)


SLOPE = {"height": (5, 40), "crest_ang": (-5, 12), "face_az": (0, 360), "kh": [0, 0.1, 0.2], "unit_wt": (18, 26)}
SETS = pandas.DataFrame(
    [[55, 50, 30, 10, 2], [62, 140, 35, 0, 1], [75, 260, 38, 5, 3], [35, 330, 28, 15, 2]],
    columns=["dip", "dip_dir", "jt_phi", "jt_c", "jt_space"],
)
SIDES = ["front", "front,right", "front,left", "front,right,left", "front,back", "front,right,back,left"]
FEATURES = {
    "rockfall": drawn(
        1, 60, height=(4, 25), block_len=(5, 9), block_wid=(4, 8), cav_front=(0, 2.8), cav_right=[0, 0, 1.2],
        cav_left=[0, 0, 0.7], free_sides=SIDES, face_az=(0, 360), dip=(0, 20), dip_dir=(0, 360), cohesion=(0, 80),
        sigma_c=(700, 4000), kh=[0, 0.05, 0.2], water_fill=(0, 0.9),
    ),
    "fissure": drawn(
        2, 40, **{**SLOPE, "face_az": (150, 250)}, face_angle=[55, 70, 90], dip=(0, 40), dip_dir=[200],
        cohesion=(1, 60), friction=(10, 40), water=["blocked", "drained", "crack", "dry"], crack_x=[np.nan, np.nan, 2],
    ),
    "wedge": drawn(
        3, 10, **SLOPE, face_angle=(22, 50), dip=(0, 8), dip_dir=(0, 360), fill_c=[0, 8, 40], fill_phi=(28, 38),
        cohesion=(0, 40), friction=[0, 10, 18, 40], ru=[0, 0.2],
    ),
    "undrained": drawn(4, 6, **SLOPE, face_angle=[25, 60, 90], cu=(20, 90), cu_grad=[0, 2], slide_wid=[np.nan, 15, 90]),
    "hoekbrown": drawn(5, 12, **SLOPE, face_angle=[40, 60, 82, 90], ucs=(2, 60), gsi=(15, 60), mi=(5, 20), ru=[0, 0.3]),
    "joints": drawn(
        6, 60, **SLOPE, face_angle=(50, 90), jt_fill=[0, 0.5, 1], jt_persist=[np.nan, 12], jt_tens=[0, 900]
    ),
    "soil": drawn(
        7, 10, **SLOPE, face_angle=(20, 75), soil_c=(2, 25), soil_phi=(15, 36), ru=[0, 0.25], wt_depth=[np.nan, 4],
        surcharge=[0, 20], skin_wet=[0, 1],
    ),
}  # fmt: skip
# A dozen slices stand for an integral. Everything else is exact but for the five figures that are printed.
SLICED = ("fos_soil", "fos_so_eq", "fos_wd_arc", "fos_wa_eq")


def check(page, factors, mode):
    sheets = Printed(page).sheets
    assert len(sheets) == len(factors)
    for rows, factor in zip(sheets, factors):
        worked, printed = by_hand(rows)
        assert worked == pytest.approx(printed, rel=3e-3, abs=1e-4), (mode, rows)
        assert printed == pytest.approx(factor, rel=1e-2 if mode in SLICED else 2e-4, abs=1e-5), (mode, rows)


def every_mode(monkeypatch, mechanism, screened, **inputs):
    """Each factor in turn is made the one that is worked out. Returns those that some feature has."""
    monkeypatch.setattr(explain.Explanation, "add_remedies", lambda job: None)
    tried = []
    for mode in mechanism.modes:
        some = screened[screened[mode] > 0]
        if mode == "fos_hb_wet":
            some = some[some[mode] < some["fos_hb"]]
        if len(some):
            monkeypatch.setattr(explain, "_governing_mode", lambda _, case, row, m=mode: (case.results[m][row], m))
            check(api.explain(some, **inputs), some[mode], mode)
            tried.append(mode)
    return tried


@pytest.mark.parametrize(
    "mechanism", [own for own in all_mechanisms() if own.name != "joints"], ids=lambda own: own.name
)
def test_the_printed_terms_give_the_printed_factor(monkeypatch, mechanism):
    tried = every_mode(monkeypatch, mechanism, getattr(api, mechanism.name)(FEATURES[mechanism.name]))
    assert set(mechanism.modes) - set(tried) <= {"fos_wd_run", "fos_wr_eq"}  # which only strips have


def test_so_do_those_of_every_kind_of_body_between_joints(monkeypatch):
    monkeypatch.setattr(explain.Explanation, "add_remedies", lambda job: None)
    screened = pandas.concat([api.joints(FEATURES["joints"], joint_sets=own) for own in (SETS, SETS[:2], SETS[2:3])])
    screened = screened[screened["fos_min"].notna()]
    assert set(screened["jt_mode"]) >= {"wedge", "wedge-one", "plane", "block", "flexural"}
    check(api.explain(screened), screened["fos_min"], "joints")


def test_and_those_of_the_published_weight(monkeypatch):
    assert every_mode(monkeypatch, all_mechanisms()[0], api.rockfall(FEATURES["rockfall"][:12], weight_model=1))


@pytest.mark.usefixtures("qgis")
def test_and_those_of_a_dump_in_strips(monkeypatch, tmp_path):
    import geopandas

    def ground(east, north):
        return 500 + np.clip((20 - east) / 30, 0, 1) * (8 + 7 * np.exp(-((north / 14) ** 2)))

    dem = write_dem(tmp_path / "dump.tif", ground, cell=2, half=80)
    cells = {"fill_c": 5, "fill_phi": 33, "cohesion": 10, "friction": 14, "dip": 0, "face_az": 90, "unit_wt": 19}
    shapes = geopandas.GeoSeries.from_wkt([outline(length=80, width=60, out=21)], crs="EPSG:31255")
    screened = api.wedge(geopandas.GeoDataFrame([cells], geometry=shapes), dem)
    assert len(every_mode(monkeypatch, all_mechanisms()[2], screened, dem=dem)) == 6
    (text,) = Printed(api.explain(screened)).texts
    assert "there is no DEM" in text
    assert "not the calculation that the layer shows" in text


def sheets(features, feedback=None, **parameters):
    report = process("explain", feedback, INPUT=features, REPORT="TEMPORARY_OUTPUT", **parameters)["REPORT"]
    return Printed(Path(report).read_text("utf-8"))


@pytest.mark.usefixtures("qgis")
def test_a_sheet_has_the_reason_the_sources_the_drawings_and_the_remedy(tmp_path):
    dem = write_dem(tmp_path / "cliff.tif", slope(dip=8, dip_dir=100), half=60)
    feature = {"wkt": outline(), "cav_front": 3.2, "name": "<script>B 1</script>"}
    screened = process("screen", INPUT=[feature], DEM=dem, COHESION=42.5)["OUTPUT"]
    (row,), page = rows_of(screened), sheets(screened, DEM=dem)
    (text,), sources = (
        page.texts,
        {cells[1][1]: (cells[2][1], cells[3][1]) for cells in page.sheets[0] if len(cells) == 4},
    )
    for words in (
        feature["name"],
        row["why"],
        "(joints)",
        "the DEM's profile",
        "Lower hemisphere",
        "Shi et al. (2023)",
    ):
        assert words in text
    assert rows_of(process("remedies", INPUT=screened, DEM=dem)["OUTPUT"])[0]["fix_text"] in text
    assert "script" not in page.tags
    assert "not the calculation" not in text
    assert (sources["Base cohesion"], sources["Block width"]) == (("42.5 kPa", "parameter"), ("6 m", "outline"))
    assert (sources["Height"][1], sources["Base friction angle"]) == ("DEM", ("25°", "default†"))
    assert by_hand(page.sheets[0])[0] == pytest.approx(row["fos_fail"], rel=1e-3)
    assert by_hand(sheets(screened, WORKED=2).sheets[0])[0] == pytest.approx(
        min(row["fos_fiss"], row["fos_fi_eq"]), rel=1e-3
    )


@pytest.mark.usefixtures("qgis")
def test_the_drawn_ground_lies_on_the_dem(tmp_path, monkeypatch):
    dem, kept = write_dem(tmp_path / "cut.tif", slope(azimuth=140, angle=55, crest=6), half=70), []
    monkeypatch.setattr(
        "rockscreen.processing_provider.algorithms.explain.sheets_html", lambda own: kept.extend(own) or ""
    )
    sheets([{"wkt": wkt("POINT", [(0, 5)], 140), "ucs": 20, "gsi": 40, "mi": 9}], DEM=dem)
    (x, z), (_, *ground) = kept[0].profile, kept[0].working.drawing.lines[0]
    near = (x > -10) & (x < 35)
    assert np.abs(z - np.interp(x, *ground))[near].max() < 0.7


@pytest.mark.usefixtures("qgis")
def test_a_sheet_says_when_it_is_not_the_layers_calculation():
    screened = process("undrained", INPUT=[CLAY], CU=400)["OUTPUT"]
    assert "not the calculation" not in sheets(screened).texts[0]
    (text,) = sheets(screened, CU=10).texts
    assert ("High" in text, "the layer shows (low, factor" in text) == (True, True)
    old, log = {name: cell for name, cell in rows_of(screened)[0].items() if name[:3] not in ("rs_", "geo")}, Log()
    (text,) = sheets([old], log).texts
    assert ("version 0.1" in text, "not the calculation" in text) == (True, True)
    assert any("version 0.1" in warning for warning in log.warnings)


def test_a_sheets_class_agrees_with_its_factor_and_its_remedy():
    overwritten = api.screen(pandas.DataFrame([{**CLAY, "cu": 15}])).assign(susc="low", why="Fine")
    (text,) = Printed(api.explain(overwritten)).texts
    assert ("High" in text, "Fine" in text, "the layer shows (low, factor" in text) == (True, False, True)
    unknown = api.probability(pandas.DataFrame([{**CLAY, "cu": 400, "cu_sd": -3}]), samples=8)
    (text,) = Printed(api.explain(unknown)).texts
    assert ("Unknown" in text, "Nothing is needed" in text) == (True, False)


def test_only_the_mechanisms_of_the_layer_are_explained_and_what_has_no_factor_gets_a_sheet():
    (text,) = Printed(api.explain(api.rockfall(pandas.DataFrame([BLOCK])))).texts
    assert "Bedding slide factor" not in text
    lacking = [{**BLOCK, "cav_front": 9}, {**ROCK_MASS, "mi": "ten"}, {"height": 3}, {**DUMP, "fill_phi": None}]
    frame = pandas.DataFrame([*lacking, {**WUDANG, "dip_dir": 20, "dip": 40, "friction": 45, "mechanisms": "fissure"}])
    for page in (api.explain(api.screen(frame)), api.explain(frame)):
        texts = Printed(page).texts
        assert [("Unknown" in text, "No factor was computed" in text) for text in texts] == [(True, True)] * 5


@pytest.mark.usefixtures("qgis")
def test_sites_and_segments_are_set_out_from_their_columns():
    segment = {"road_id": "B<1>", "rank": 2, "ch_from": 100, "ch_to": 120, "susc": "high", "why": "Topples"}
    (text,) = sheets([{**segment, "status": "reached", "fos_fail": 0.996, "unchecked": "joints"}]).texts
    assert all(words in text for words in ("Segment of rank 2: road B<1>, 100 to 120 m", "Topples", "0.99", "(joints)"))
    assert "Site 2" in sheets([{**segment, "seg_rank": 5}]).texts[0]
    assert "Unknown" in sheets([{**segment, "susc": None, "status": "no_dem"}]).texts[0]


@pytest.mark.usefixtures("qgis")
def test_too_many_features_or_none_are_refused(tmp_path):
    empty = layer_of([CLAY])
    empty.dataProvider().truncate()
    for layer in ([CLAY] * (explain.MOST_SHEETS + 1), empty):
        with pytest.raises(QgsProcessingException, match="from 1 to 200 features"):
            process("explain", INPUT=layer, REPORT=str(tmp_path / "sheets.html"))
    assert not list(tmp_path.iterdir())


def test_a_block_that_falls_only_with_water_over_its_whole_width_is_worked_so(tmp_path):
    blocks = drawn(
        8, 400, height=(4, 20), block_len=(4, 9), block_wid=(3, 8), cav_front=(0, 1.9), cav_right=[0.9], face_az=[0],
        dip=(0, 15), dip_dir=(0, 360), cohesion=(0, 80), water_fill=(0.5, 1),
    )  # fmt: skip
    screened = api.rockfall(blocks)
    screened = screened[screened.fos_note.str.contains("whole width")].head(8)
    assert set(screened.rf_loose) == {"sliding wet", "toppling wet"}
    api.explain(screened, report=tmp_path / "sheets.html", mechanisms="rockfall")
    check((tmp_path / "sheets.html").read_text("utf-8"), screened.fos_loose, "fos_loose")
