"""Orientation tables, as geologists record them and as programs save them."""

import numpy as np
import pytest
from helpers import field_data

from rockscreen.screening.inputs import tables
from rockscreen.screening.inputs.errors import InputError
from rockscreen.screening.inputs.orientations import read_orientations, table_of

PLANES = [(52.5, 142.0), (43.0, 315.5), (8.0, 20.0)]


@pytest.fixture
def read(tmp_path):
    def read(content, convention="auto"):
        if not isinstance(content, dict):
            path = tmp_path / "节理 1.csv"
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
            content = path
        return read_orientations("JOINTS", table_of("JOINTS", content), convention)

    return read


def planes(result):
    return list(zip(result.dip[result.valid].tolist(), result.dip_dir[result.valid].tolist()))


@pytest.mark.parametrize(
    "content",
    [
        "dipdir,dip\n142,52.5\n315.5,43\n20,8",
        "Dip Direction (°);Dip (°)\r\n142;52,5\r\n315,5;43\r\n20;8\r\n;\r\n",
        'dip,dip_dir\r"52,5",142\r43,"315,5"\r8°,020\r',
        "\ufeffDIP\tDIP_DIRECT\n\n52.5\t142\n\t\n43\t315.5\nDIP\tDIP_DIRECT\n8\t20\n",
        "Dip and strike of joints\nSite 4, 2024\n\n Dip Dip Direction\n 52,5  142\n 43  315,5\n 8 20\n",
        "dip dipdir remark\n52.5 142 rough and wet\n43 315.5\n8 20 dry\n",
        "# dip dipdir\n52.5 142\n43 315.5\n8 20\n",
        "dip/dipdir\n52.5/142\n43/315.5\n8/020\n",
        "id,dip/dipdir\n1,52.5/142\n2,43/315.5\n3,8/020\n",
        "Set;Strike / Dip\nA;232 / 52,5S\nA;45,5/43NW\nB;110/8N\n",
        "编号,产状\n1,142°∠52.5°\n2,315.5∠43\n3,20°∠8°\n".encode("gbk"),
        "Name,Planar Orientation Strike,Planar Orientation Dip\nA,52,52.5\nB,225.5,43\nC,290,8\n",
        "dip,dipdir\n(°),deg\n52.5,142\n43,315.5\n8,20\n",
        "sep=;\ndip;dd\n52.5;142\n43;315.5\n8;20\n",
        'dip,dipdir,note\n52.5,142,"two\nlines"\n43,315.5,"open\n8,20,x\n',
        *("dip\tdipdir\n52.5\t142\n43\t315.5\n8\t20\n".encode(code) for code in ("utf-16", "utf-16-le", "utf-16-be")),
        "Fallwinkel;Fallrichtung;Ort\n52,5°;142°;Säntis\n43°;315,5°;\n8°;20°;\n".encode("cp1252"),
        "倾向,倾角\n142°,52.5°\n315.5,43\n20,8\n".encode("gbk"),
        "strike,dip\n52,52.5\n225.5,43\n290,8\n",
        "strike,dip,dip quad\n232,52.5,S\n45.5,43,north-west\n110,8,n\n",
        "strike,dip,Dip_direction\n232,52.5,S\n45.5,43,NW\n110,8,N\n",
        "strike,dip,towards\n232,52.5,S\n45.5,43,NW\n110,8,N\n",
        "strike,azimuth,dip\n232,142,52.5\n45.5,315.5,43\n110,20,8\n",
        "strike,dip\nN52E,52.5SE\nS45.5°W,43° NW\nN70W,8 N\n",
        "strike,dip,dipdir\n232,52.5,142\n225.5,43,\n,8,N20E\n",
        {"Joints of 2024": [None, "dip", "52,5", 43, 8.0], "Field2": [None, "dip dir", 142, "315.5", 20]},
        {"Field1": ["Joints", "dip", 52.5, None, 43, 8], "Field2": [None, "dipdir", 142, None, 315.5, 20]},
    ],
)
def test_every_way_of_writing_gives_the_same_planes(read, content):
    result = read(content)
    assert (planes(result), result.warnings) == (PLANES, [])


@pytest.mark.parametrize(
    ("content", "convention"),
    [
        ("142\t52,5\n315,5\t43\n20\t8\n", "dipdir_dip"),
        ("142 52,5\n315,5 43\n20 8\n", 1),
        ("52.5,142\n43,315.5\n8,20\n", "dip_dipdir"),
        ("Site A\n52;52.5\n225.5;43\n290;8\n", "strike_dip"),
        ("232 52.5\n45.5 43\n110 8\n", "left_strike_dip"),
        ("232 52.5 S\n45.5 43 W\n110 8 N\n", "strike_dip"),
        ("dip,azimuth\n52.5,142\n43,315.5\n8,20\n", "dipdir_dip"),
        ("dip,azimuth\n52.5,52\n43,225.5\n8,290\n", "strike_dip"),
        ({"142": [315.5, 20], "52.5": [43, 8]}, "dipdir_dip"),
    ],
)
def test_a_doubtful_table_stops_until_the_convention_is_given(read, content, convention):
    with pytest.raises(InputError, match="Set CONVENTION"):
        read(content)
    assert planes(read(content, convention)) == PLANES


@pytest.mark.parametrize(
    ("content", "convention", "message"),
    [
        ("", "auto", "no rows"),
        ("dip,dipdir\n", "auto", "no rows"),
        ("dip,quality\n30,1\n", "auto", "needs a column.*'quality'"),
        ("No,Apparent Dip Value,Line Orientation Trend\nA,30,1\n", "auto", "Apparent Dip Value, Line Orientation"),
        ("id,attitude\n1,35/120\n", "auto", "needs a column.*'attitude'"),
        ("dip,Dip angle,strike\n30,30,100\n", "auto", "could each be dip"),
        ("strike,dip\n100,30\n", "dipdir_dip", "says otherwise"),
        ("1 100 30\n2 110 40\n", "dipdir_dip", "no header"),
        ("100 30\n50 40\n", "dip_dipdir", "swapped"),
        ("strike,dip\nN40E,30\n", "auto", "needs a dip letter"),
        ("dip,dipdir\n30,100\n", "strike", "must be one of"),
        (bytes(range(256)) * 9, "auto", "JOINTS"),
    ],
)
def test_refusals_name_the_cause(read, content, convention, message):
    with pytest.raises(InputError, match=message):
        read(content, convention)


def test_bad_rows_are_counted_and_named_by_their_line(read):
    rows = ["40,30,E", "", "40,95,E", "40,steep,E", "40,30,NE", "40,30,", "40,30,O", ",30,E", "40,,E", "40,30,5,E"]
    result = read("\n".join(["Title", "strike,dip,quad", *rows, "40,90,", ",0,"]))
    assert planes(result) == [(30, 130), (90, 130), (0, 0)]
    (warning,) = result.warnings
    for part in (
        "8 of 11 rows",
        "row 5: dip 95 is out of range",
        "row 6: dip is not a number",
        "row 7: the dip letter points along",
        "row 8: the strike needs a dip letter",
        "row 9: the dip letter 'O'",
        "row 10: the strike or dip direction is empty",
        "row 11: the dip is empty",
        "row 12: it has 4 cells",
    ):
        assert part in warning


@pytest.mark.parametrize(
    "content",
    [
        "dipdir dip quality\n142 52 3\n135 3\n",
        "dipdir,dip,note\n142,52,\n135,5,43,\n",
        "strike,dip,dd\n52,52,142\n9,9,9",
    ],
)
def test_shifted_or_contradictory_cells_are_not_read_as_a_plane(read, content):
    result = read(content)
    assert planes(result) == [(52, 142)]
    assert "row 3" in result.warnings[0]


def test_strikes_of_half_the_compass_are_questioned(read):
    content = "strike,dip\n" + "".join(f"{strike},40\n" for strike in range(0, 180, 10))
    assert "right-hand rule" in read(content).warnings[0]
    assert read(content, "strike_dip").warnings == []


def test_either_end_of_a_strike_with_a_letter_gives_the_same_plane(read):
    rng = np.random.default_rng(0)
    dip_dir = rng.integers(0, 360, 300)
    strike = (dip_dir + rng.choice([-90, 90], 300)) % 360
    letters = ["NESW"[round(azimuth / 90) % 4] for azimuth in dip_dir]
    assert read({"Strike": strike, "Dip": [f"40{letter}" for letter in letters]}).dip_dir.tolist() == dip_dir.tolist()


def test_a_file_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(tables, "MAX_BYTES", 10)
    with pytest.raises(InputError, match="larger than"):
        read("dip,dipdir\n30,100\n")


@pytest.mark.parametrize(
    ("name", "convention", "count", "known"),
    [
        ("deep_hollow_bedding.txt", "auto", 33, {0: (60, 307), 6: (80, 140), 13: (3, 50)}),
        ("example_planes.csv", "auto", 200, {0: (52, 142), 199: (66, 331)}),
        ("simongomez.csv", "auto", 80, {0: (63, 310), 1: (86, 253), 79: (77, 86)}),
        ("dirbuz_buz.txt", "dipdir_dip", 126, {0: (86, 282), 2: (20, 185)}),
    ],
)
def test_real_tables(name, convention, count, known):
    result = read_orientations("JOINTS", table_of("JOINTS", field_data("orientations", name)), convention)
    assert (result.valid.sum(), result.warnings) == (count, [])
    assert {row: planes(result)[row] for row in known} == known
