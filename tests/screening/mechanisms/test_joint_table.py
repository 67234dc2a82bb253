"""How the rows of JOINT_SETS become sets."""

import numpy as np
import pytest
from helpers import field_data

from rockscreen.kernels.joint_sets import scattered
from rockscreen.screening.inputs.errors import InputError
from rockscreen.screening.inputs.orientations import table_of
from rockscreen.screening.mechanisms.joints.table import read_joint_sets

NINE = [(0, 0), *((45, 90 * turn) for turn in range(4)), *((90, 45 * turn) for turn in range(4))]


def read(rows, convention="auto"):
    if isinstance(rows, list):
        rows = {name: [row.get(name) for row in rows] for name in {name: 0 for row in rows for name in row}}
    return read_joint_sets("JOINT_SETS", table_of("JOINT_SETS", rows), convention)


def readings(dip, dip_dir, count, **cells):
    planes = scattered(*np.array([dip, dip_dir, 6.0]), *np.random.default_rng(count).random((2, count)))
    return [{"dip": own, "dip_dir": direction, **cells} for own, direction in np.transpose(planes).tolist()]


def rows_of(planes, **cells):
    return [{"dip": dip, "dip_dir": direction, **cells} for dip, direction in planes]


def summary(domain):
    return [(own.name, own.readings) for own in domain.sets]


def test_up_to_eight_rows_are_sets_however_alike():
    found = read([{"name": "foliation", "dip": 40, "dip_dir": 100}, *rows_of([(41, 101)] * 7)]).everywhere
    assert summary(found) == [("foliation", 1), *((f"J{number}", 1) for number in range(1, 8))]
    assert (found.sets[0].dip, found.sets[0].scatter, found.doubt) == (40, 0, "")


def test_readings_are_grouped_by_domain_and_the_log_says_what_was_found():
    north = [*readings(50, 100, 20, domain="North"), *readings(80, 200, 30, domain="north ")]
    found = read(
        [*north, *readings(30, 300, 12, domain="South"), *rows_of([(10, 5)]), *rows_of([(60, 0)], domain="north")]
    )
    assert [summary(own) for own in found.domains.values()] == [
        [("J1", 1), ("J2", 30), ("J3", 20)],
        [("J1", 1), ("J2", 12)],
    ]
    steep = next(iter(found.domains.values())).sets[1]
    assert (steep.dip, steep.dip_dir, steep.scatter) == pytest.approx((80, 200, 6), abs=2)
    log = "\n".join(found.info)
    assert "JOINT_SETS, domain 'North': sets found (2)" in log
    assert f"J2: {steep.dip:.0f}/{steep.dip_dir:.0f}, from 30 readings with a scatter of {steep.scatter:.0f}°" in log
    assert "in no set, and not used: 1." in log
    assert found.warnings == []


def test_a_column_of_names_overrides_the_grouping():
    rows = [
        *readings(50, 100, 20, Set=1.0),
        *readings(52, 100, 21, Set="2"),
        *readings(80, 200, 15),
        *rows_of([(5, 0)]),
    ]
    assert summary(read(rows).everywhere) == [("1", 20), ("2", 21), ("J1", 15)]
    merged = read([*readings(80, 100, 20, jt_set="a"), *readings(20, 280, 20, jt_set="A")])
    assert summary(merged.everywhere) == [("a", 40)]
    assert "may be more than one set" in merged.warnings[0]


def test_a_set_has_the_mean_strength_and_greatest_length_of_its_readings_in_any_unit():
    cells = [(30, 0.01, 10, 3), ("34", 0.03, 50, 8), (None, None, None, None)]
    names = "Friction angle", "Cohesion (MPa)", "spacing_cm", "persistence"
    found = read([{"dip": 40, "dip_dir": 100, "set": "A", "c": 1, **dict(zip(names, own))} for own in cells])
    expected = {"jt_phi": 32, "jt_c": 20, "jt_space": 0.3, "jt_persist": 8, "jt_tens": np.nan, "jt_scatter": np.nan}
    assert found.everywhere.sets[0].own == pytest.approx(expected, nan_ok=True)
    assert "looks like jt_c" in read(rows_of([(40, 100)], c=5)).warnings[0]


def test_domains_that_are_spelt_nearly_alike_are_questioned():
    names = "Süd", "Sud", "Limestone", "Limstone", "Domain A", "Domain B", "Domain1", "Domain2", "North", "South", None
    warnings = read([row for name in names for row in rows_of([(40, 100)], domain=name)]).warnings
    assert [text.split(" are ")[0] for text in warnings] == [
        "JOINT_SETS: 'Süd' and 'Sud'",
        "JOINT_SETS: 'Limestone' and 'Limstone'",
    ]


def test_more_than_eight_sets():
    named = [{**row, "jt_set": number} for number, row in enumerate(rows_of(NINE))]
    shared = [{**row, "jt_domain": "a" if row["jt_set"] > 3 else None} for row in named]
    for rows in (named, shared, rows_of(NINE, jt_scatter=5)):
        with pytest.raises(InputError, match="more than 8 sets"):
            read(rows)
    found = read(rows_of(NINE)).everywhere
    assert (len(found.sets), "more than 8 sets" in found.doubt) == (8, True)


def test_what_cannot_be_read_leaves_a_doubt_only_where_a_set_may_be_lost():
    good, bad = readings(50, 100, 20, jt_set="A"), rows_of([(120, 100)])
    assert read([*good, bad[0] | {"jt_set": "A"}]).everywhere.doubt == ""
    assert "row 21" in read([*good, bad[0] | {"jt_set": "B"}]).everywhere.doubt
    assert "8 of 28 readings" in read([*good, *bad * 8]).everywhere.doubt
    assert read([*rows_of([(50, 100)]), {"dip": "Measured in May"}]).everywhere.doubt == ""


@pytest.mark.parametrize(
    ("name", "convention", "sets"),
    [
        ("deep_hollow_bedding.txt", "auto", 4),
        ("dirbuz_buz.txt", "dipdir_dip", 5),
        ("example_planes.csv", "auto", 4),
        ("simongomez.csv", "auto", 2),
    ],
)
def test_field_tables(name, convention, sets):
    found = read(field_data("orientations", name), convention).everywhere
    assert (len(found.sets), found.fault, found.doubt) == (sets, "", "")
    assert max(own.scatter for own in found.sets) < 25


def test_a_table_of_coordinates_is_refused():
    with pytest.raises(InputError, match="no header"):
        read(field_data("orientations", "jske.txt"))


@pytest.mark.parametrize("half", [{"dip": 45}, {"dip": "45°"}, {"dip_dir": 180.5}])
def test_a_set_with_only_one_of_its_angles_is_missed(half):
    assert "a set may be missing" in read([{"dip": 10, "dip_dir": 180}, half]).everywhere.doubt
