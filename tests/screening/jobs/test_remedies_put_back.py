"""Seeded slopes of every mechanism: each remedy reaches the target through `screen`, and a little less does not."""

import numpy as np
import pandas
import pytest

from rockscreen import api
from rockscreen.screening.jobs.remedies.finding import find_remedies
from rockscreen.screening.jobs.screen.job import Screening

pytestmark = pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")

SLOPE = {"height": (5, 40), "face_az": (0, 360), "unit_wt": (19, 26), "kh": (0, 0.12), "req_fos": (1.1, 1.6)}
RANGES = {
    "fissure": {"face_angle": (55, 90), "crest_ang": (-5, 12), "dip": (10, 45), "cohesion": (0, 60)}
    | {"friction": (18, 42), "crack_fill": (0.3, 1)},
    "joints": {"face_angle": (50, 90), "crest_ang": (-5, 12), "jt_c": (0, 50), "jt_phi": (25, 42), "jt_fill": (0.5, 1)},
    "soil": {"face_angle": (20, 45), "crest_ang": (-3, 6), "soil_c": (5, 25), "soil_phi": (25, 38), "ru": (0, 0.4)}
    | {"wt_depth": (0, 15), "skin_wet": (0, 1), "surcharge": (0, 20)},
    "hoekbrown": {"face_angle": (40, 80), "crest_ang": (-5, 12), "ucs": (3, 15), "gsi": (15, 35), "mi": (5, 15)}
    | {"ru": (0, 0.5)},
    "undrained": {"face_angle": (30, 80), "cu": (20, 60), "cu_grad": (1, 4), "slide_wid": (20, 100)},
    "wedge": {"face_angle": (22, 38), "dip": (0, 6), "cohesion": (5, 30), "friction": (15, 30), "ru": (0, 0.35)}
    | {"fill_c": (2, 15), "fill_phi": (30, 40)},
}
COUNTS = {"fissure": 300, "joints": 100, "soil": 14, "hoekbrown": 14, "undrained": 6, "wedge": 12}
STRENGTHS = {
    "fissure": {"bk_c": "cohesion", "bk_phi": "friction"},
    "joints": {"bk_c": "jt_c", "bk_phi": "jt_phi"},
    "soil": {"bk_c": "soil_c", "bk_phi": "soil_phi"},
    "hoekbrown": {"bk_gsi": "gsi"},
    "wedge": {"bk_c": "cohesion", "bk_phi": "friction"},
}
WATER = ("crack_fill", "jt_fill", "ru", "skin_wet")
SETS = pandas.DataFrame({"dip": [45, 70, 35, 80], "dip_dir": [105, 235, 300, 20]})


def seeded(name):
    rng, count = np.random.default_rng(len(name)), COUNTS[name]
    frame = pandas.DataFrame({column: rng.uniform(*ends, count) for column, ends in (SLOPE | RANGES[name]).items()})
    if "dip" in frame:
        frame["dip_dir"] = (frame["face_az"] + rng.uniform(-40, 40, count)) % 360
    if name == "fissure":
        frame["water"] = rng.choice(["blocked", "drained", "crack"], count)
        frame["crack_x"] = np.where(rng.random(count) < 0.3, frame["height"] * rng.uniform(0.1, 0.6, count), np.nan)
    return frame.assign(mechanisms=name, observed="failed")


def call(function, frame):
    return function(frame, **({"joint_sets": SETS} if "jt_phi" in frame else {}))


def passes(frame):
    after = call(api.screen, frame)
    assert (
        after["fos_min"].notna() | after["fos_note"].str.contains("cannot slide|free no wedge|about as steep")
    ).all()
    return ~(after["fos_min"] < frame["req_fos"])


@pytest.fixture(scope="module", params=RANGES)
def remedied(request):
    frame = seeded(request.param)
    return request.param, frame, call(api.remedies, frame)


def cut_to(frame, angle):
    rise, before, after = (
        np.tan(np.radians(own)) for own in (frame.get("crest_ang", 0), 90 - frame["face_angle"], 90 - angle)
    )
    # The new face meets the ground that runs on from the old crest edge.
    height = (frame["height"] - rise * frame["height"] * before) / (1 - rise * after)
    back = height * after - frame["height"] * before
    cut = frame.assign(face_angle=angle, height=height)
    if "crack_x" in frame:
        cut["crack_x"] = (frame["crack_x"] - back).where(frame["crack_x"] > back)
    return cut, back


def test_cutting_back(remedied):
    _, frame, found = remedied
    rows = found["fix_angle"].notna()
    assert rows.sum() >= len(frame) / 3
    frame, found = frame[rows], found[rows]
    cut, back = cut_to(frame, found["fix_angle"])
    assert np.allclose([cut["height"], back], [found["fix_height"], found["fix_back"]])
    assert passes(cut.assign(height=found["fix_height"])).all()
    assert not passes(cut_to(frame, np.minimum(found["fix_angle"] + 0.3, frame["face_angle"]))[0]).any()


def drained(frame, share):
    changed = frame.assign(**{name: frame[name] * (1 - share) for name in WATER if name in frame})
    if "wt_depth" in frame:
        changed["wt_depth"] += 2 * frame["height"] * share
    return changed.replace({"water": {"blocked": "drained"}})


def test_draining(remedied):
    name, frame, found = remedied
    share = found["fix_drain"]
    if name == "undrained":
        assert share.isna().all()
        return
    assert (share > 0).sum() >= 2
    assert passes(drained(frame, share)[share.notna()]).all()
    assert not passes(drained(frame, np.maximum(share - 0.01, 0))[share > 0]).any()
    lacking = share.isna() & found["susc"].isin(["high", "moderate"])
    assert not passes(drained(frame, 1)[lacking]).any()
    assert found["fix_note"][lacking].str.contains("drainage is not enough").all()


def test_back_analysis(remedied):
    name, frame, found = remedied
    if name == "undrained":
        scale = found["bk_c"] / frame["cu"]
        after = api.screen(frame.assign(cu=found["bk_c"], cu_grad=frame["cu_grad"] * scale, kh=0))
        assert np.allclose(after["fos_min"], 1, atol=1e-6)
    for result, column in STRENGTHS.get(name, {}).items():
        rows = found[result].notna()
        assert rows.sum() >= 2
        factor = call(api.screen, frame.assign(**{column: found[result]}, kh=0)[rows])["fos_min"]
        jumps = found["fix_note"][rows].fillna("").str.contains(f"jumps past 1 at that {column}")
        assert list(factor.between(1, 1.001)) == list(~jumps)
        assert not (factor < 1).any()


def test_every_feature_says_where_it_stands(remedied):
    _, _, found = remedied
    has_any = found[["fix_force", "fix_drain", "fix_angle", "fix_under"]].notna().any(axis=1)
    expected = found["susc"].map({"low": "not needed", "unknown": "unknown"}).fillna("none enough")
    assert list(found["fix_state"]) == list(expected.where(~has_any, "found"))
    below = found["susc"].isin(["high", "moderate"])
    assert not (has_any & ~below).any()
    for column, words in (("fix_force", "support|anchors"), ("fix_drain", "drainage"), ("fix_angle", "cutting back")):
        assert found["fix_note"][below & found[column].isna()].str.contains(words).all()
    assert not found["fix_note"].fillna("").str.contains(r"nan|as (?:;|$)").any()
    assert not (found["fix_least"] > found["fix_force"]).any()


@pytest.mark.parametrize("name", ["fissure", "joints"])
def test_neither_turning_the_site_nor_the_other_features_change_a_remedy(name):
    frame, numbers = seeded(name).head(30), ["fix_force", "fix_least", "fix_plunge", "fix_drain", "fix_angle", "bk_c"]
    frame = frame.assign(toppling_limit=0)  # columns take long, and know nothing of the compass
    found = call(api.remedies, frame)
    assert call(api.remedies, frame[7:9])[numbers].equals(found[7:9][numbers])
    turned = frame.assign(**{own: (frame[own] + 77) % 360 for own in ("face_az", "dip_dir") if own in frame})
    sets = {"joint_sets": SETS.assign(dip_dir=(SETS["dip_dir"] + 77) % 360)} if name == "joints" else {}
    again = api.remedies(turned, **sets)
    assert np.allclose(again[numbers], found[numbers], rtol=1e-4, atol=1e-3, equal_nan=True)
    assert np.allclose((again["fix_trend"] - found["fix_trend"]).dropna() % 360, 77)


def test_underpinning():
    rng, count = np.random.default_rng(3), 300
    ranges = {"height": (5, 20), "block_len": (5, 10), "block_wid": (4, 8), "cav_front": (0.5, 3), "cav_left": (0, 2)}
    ranges |= {"dip": (0, 10), "dip_dir": (0, 360), "face_az": (0, 360)}
    frame = pandas.DataFrame({name: rng.uniform(*ends, count) for name, ends in ranges.items()})
    frame = frame.assign(free_sides="front,left", mechanisms="rockfall")
    found, cavities = api.remedies(frame), ["cav_front", "cav_left"]

    def classes(depth):
        return api.screen(frame.assign(**{name: np.minimum(frame[name], depth) for name in cavities}))["susc"]

    rows, left = found["fix_under"].notna(), (frame[cavities].max(axis=1) - found["fix_under"]).fillna(0)
    assert rows.sum() > 100
    assert all((classes(left * share)[rows] == "low").all() for share in (0, 0.5, 1 - 1e-12))
    assert (classes(left + 0.001)[rows] != "low").all()
    assert (classes(0)[found["fix_state"] == "none enough"] != "low").all()


def test_sentences_from_solved_cases_leave_those_as_they_are():
    class Sheets(Screening):
        def run(self, survey):
            sheet = super().run(survey)
            before = {name: own.copy() for name, own in sheet.cases["fissure"].values.items()}
            self.found = find_remedies(self.mechanisms, sheet.cases, np.arange(survey.size) < 5)
            assert all(np.array_equal(sheet.cases["fissure"].values[name], own, True) for name, own in before.items())
            return sheet

    frame, job = seeded("fissure").head(6), Sheets()
    api.per_feature.run_job(job, frame, None, {})
    assert [job.found.sentences(row)[0] for row in range(5)] == list(api.remedies(frame)["fix_text"][:5])
    assert any(len(job.found.sentences(row)) > 1 for row in range(5))
    assert job.found.columns["fix_state"][5] == "unknown"
