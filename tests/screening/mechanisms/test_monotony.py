"""For every mechanism, on generated features: worse inputs never give a better class, and no factor jumps."""

import numpy as np
import pytest
from helpers import run

from rockscreen.screening.catalogue import spreads
from rockscreen.screening.catalogue.classes import read_grades
from rockscreen.screening.mechanisms import all_mechanisms

pytestmark = pytest.mark.usefixtures("qgis")
every_mechanism = pytest.mark.parametrize("mechanism", all_mechanisms(), ids=lambda mechanism: mechanism.name)

# Ordinary values. An input that is not here keeps its default.
RANGES = {"height": (4, 30), "face_angle": (30, 90), "crest_ang": (-5, 4), "face_az": (0, 360), "unit_wt": (18, 27)}
RANGES |= {"dip": (0, 75), "dip_dir": (0, 360), "cohesion": (0, 80), "friction": (12, 40), "kh": (0, 0.15)}
RANGES |= {"block_len": (4, 12), "block_wid": (3, 8), "cav_front": (0, 1.9), "cav_right": (0, 1), "cav_left": (0, 0.8)}
RANGES |= {"cav_back": (0, 0.3), "sigma_c": (800, 5000), "sigma_t": (0, 400), "water_fill": (0, 0.6)}
RANGES |= {"crack_fill": (0, 1), "fill_c": (2, 40), "fill_phi": (25, 42), "cu": (30, 120), "cu_grad": (0, 3)}
RANGES |= {"ucs": (1, 25), "gsi": (12, 50), "mi": (5, 20), "disturb": (0, 0.7), "ru": (0, 0.3), "jt_fill": (0, 0.7)}
RANGES |= {"soil_c": (5, 40), "soil_phi": (22, 40), "skin_wet": (0, 0.7), "wt_depth": (2, 20), "surcharge": (0, 20)}
RANGES |= {"jt_phi": (25, 45), "jt_c": (0, 50), "jt_tens": (0, 3000), "jt_space": (0.2, 3), "load_from": (0, 3)}
OWN_RANGES = {
    "rockfall": {"dip": (0, 30), "height": (2, 20)},
    "wedge": {"dip": (0, 10), "face_angle": (18, 40), "friction": (6, 30)},
    "soil": {"face_angle": (18, 45), "height": (4, 15)},
}
SETS = [{"dip": dip, "dip_dir": towards} for dip, towards in ((45, 105), (70, 235), (40, 10))]
PARAMETERS = {"joints": {"JOINT_SETS": SETS}}
# The inputs besides strengths and shares, such as kh and the depths of water, with their worse direction.
WORSE = {"cav_front": 1, "wt_depth": -1, "surcharge": 1, "ru": 1}
NUDGE = 1e-5
# Of the nudge, a factor may show this much; and a searched one the noise of its search.
STEEPEST, SEARCH_NOISE = 500, 0.01


def generated(mechanism, seed=0):
    rng, count = np.random.default_rng(seed), 6 if mechanism.searched else 120
    ranges = RANGES | OWN_RANGES.get(mechanism.name, {})
    columns = {spec.name: rng.uniform(*ranges[spec.name], count) for spec in mechanism.inputs if spec.name in ranges}
    for name in columns.keys() & {"cav_right", "cav_left", "cav_back", "cohesion"}:
        columns[name] *= rng.random(count) < (0.8 if name == "cohesion" else 0.3)
    return columns, ranges


def results(mechanism, variants):
    """The rows of each table of columns, all from one run."""
    features = [dict(zip(columns, values)) for columns in variants for values in zip(*columns.values())]
    rows = run(mechanism.name, features, **PARAMETERS.get(mechanism.name, {}))
    count = len(rows) // len(variants)
    return [rows[first : first + count] for first in range(0, len(rows), count)]


def worse_direction(spec):
    if spec.strength or spec.distribution in (spreads.STRENGTH, spreads.SHARE):
        return spec.distribution.adverse
    return WORSE.get(spec.name, 0)


@every_mechanism
def test_weaker_wetter_more_shaken_or_more_undercut_is_never_a_better_class(mechanism):
    columns, ranges = generated(mechanism)
    specs = [spec for spec in mechanism.inputs if worse_direction(spec)]
    assert [spec.name for spec in specs if spec.name not in columns] == [], "give these a range"

    def worsened(spec):
        _, high = ranges[spec.name]
        own = columns[spec.name]
        return {
            **columns,
            spec.name: np.minimum(own + 0.3 * high, spec.high) if worse_direction(spec) > 0 else 0.6 * own,
        }

    before, *after = results(mechanism, [columns, *map(worsened, specs)])
    grades, changed = read_grades(row["susc"] for row in before), 0
    assert sum(row["fos_fail"] is not None for row in before) >= len(before) / 3
    for spec, rows in zip(specs, after):
        own = read_grades(row["susc"] for row in rows)
        assert (own >= grades).all(), (spec.name, np.flatnonzero(own < grades))
        changed += (own > grades).sum()
    assert changed


@every_mechanism
def test_no_factor_jumps_with_a_tiny_change(mechanism):
    columns, _ = generated(mechanism, seed=1)
    before, *after = results(
        mechanism, [columns, *({**columns, name: own * (1 + NUDGE)} for name, own in columns.items())]
    )
    allowed = SEARCH_NOISE if mechanism.searched else STEEPEST * NUDGE
    for name, rows in zip(columns, after):
        for mode in mechanism.modes:
            assert loads(rows, mode) == pytest.approx(loads(before, mode), rel=allowed, abs=allowed), (name, mode)


def loads(rows, mode):
    """1/F, which goes smoothly to 0 where a failure ceases to be possible. Very low factors count alike."""
    return [0 if row[mode] is None else 1 / max(row[mode], 0.1) for row in rows]


@pytest.mark.parametrize(
    ("name", "feature", "column", "limit"),
    [
        ("fissure", {"dip": 0, "dip_dir": 180}, "dip", 0),
        ("fissure", {"dip": 8, "dip_dir": 0}, "dip_dir", 90),
        ("fissure", {"dip": 30, "dip_dir": 0}, "dip_dir", 0),
        ("fissure", {"dip": 12, "dip_dir": 0}, "crest_ang", 12),
        ("fissure", {"dip": 3, "dip_dir": 180, "water": "blocked"}, "crack_fill", 0.5),
        ("rockfall", {"dip": 0, "dip_dir": 180}, "dip", 0),
        ("rockfall", {"dip": 10, "dip_dir": 0}, "cav_front", 0),
        ("rockfall", {"dip": 10, "dip_dir": 0}, "dip_dir", 90),
        ("wedge", {"dip": 0, "dip_dir": 180, "face_angle": 30}, "dip", 0),
        ("hoekbrown", {}, "face_angle", 80),
        *((mechanism.name, {"dip": 5, "dip_dir": 0}, "kh", 0) for mechanism in all_mechanisms()),
    ],
)
def test_no_jump_where_one_rule_gives_way_to_another(name, feature, column, limit):
    (mechanism,) = (each for each in all_mechanisms() if each.name == name)
    middle = {key: np.mean(limits) for key, limits in generated(mechanism)[1].items()}
    middle = {key: value for key, value in middle.items() if key in generated(mechanism)[0]} | {"face_az": 0}
    middle |= {"cav_left": 0, "cav_right": 0, "cav_back": 0} if mechanism.is_block else {}
    features = [{**middle, **feature, column: value} for value in (max(limit - 1e-4, 0), limit, limit + 1e-4)]
    rows = run(name, features, **PARAMETERS.get(name, {}))
    assert all(row["fos_min"] is not None for row in rows)
    assert loads(rows, "fos_fail") == pytest.approx(loads(rows, "fos_fail")[:1] * 3, rel=SEARCH_NOISE)


@every_mechanism
def test_every_class_has_its_why_in_the_mechanisms_own_words(mechanism):
    assert "failure" in vars(type(mechanism))
    (rows,) = results(mechanism, [generated(mechanism, seed=2)[0]])
    for row in rows:
        assert row["why"][0].isupper() and "earlier step" not in row["why"]
        assert (row["susc"] == "high") == (row["fos_fail"] is not None and row["fos_fail"] < 1)


def test_a_deeper_cavity_under_a_free_side_never_stops_a_block_from_falling():
    (rockfall,) = (each for each in all_mechanisms() if each.is_block)
    rng = np.random.default_rng(3)
    names = "height", "block_len", "block_wid", "cav_front", "dip_dir", "cohesion", "friction", "sigma_t"
    columns = {name: rng.uniform(*RANGES[name], 600) for name in names}
    columns |= {"water_fill": rng.uniform(0.5, 1, 600), "dip": rng.uniform(0, 15, 600), "face_az": np.zeros(600)}
    before, after = results(rockfall, [{**columns, "cav_right": np.full(600, depth)} for depth in (0.1, 0.9)])
    fell = [row for earlier, row in zip(before, after) if earlier["susc"] == "high"]
    assert all(row["susc"] == "high" and row["fos_fail"] < 1 for row in fell)
    only_so = [row for row in fell if "high" not in (row["susc_dry"], row["susc_wet"], row["susc_eq"])]
    assert only_so
    assert all("when wet" in row["why"] and "whole width" in row["fos_note"] for row in only_so)
