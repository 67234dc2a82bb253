"""Text files and sheets as INPUT, as people save them. QGIS and `api` must agree."""

import pandas
import pytest
from cases import BLOCK
from helpers import CRS, X0, Y0, Log, run
from osgeo import ogr, osr
from qgis.core import QgsProcessingException, QgsVectorLayer

from rockscreen import api

pytestmark = [pytest.mark.usefixtures("qgis"), pytest.mark.filterwarnings("ignore::rockscreen.api.RockScreenWarning")]

SLOPE = {"height": 20.5, "face_angle": 70, "face_az": 180, "dip": 35, "dip_dir": 180, "cohesion": 50, "friction": 25}
HEADER, ROW = "name," + ",".join(SLOPE), ",".join(map(str, SLOPE.values()))


@pytest.fixture(scope="module")
def factor(qgis):
    return pytest.approx(run("fissure", [SLOPE])[0]["fos_fiss"])


def both(path, content, algorithm="fissure", **parameters):
    """The rows from QGIS, whose classes and names are those from `api`, and its log."""
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    log = Log()
    rows, frame = run(algorithm, str(path), log, **parameters), getattr(api, algorithm)(path, **parameters)
    assert [(row["name"], row["susc"]) for row in rows] == list(zip(frame["name"], frame["susc"]))
    return rows, log


@pytest.mark.parametrize(
    ("name", "encoding", "guessed"),
    [
        ("007", "utf-8", False),
        ("危岩1", "utf-8-sig", False),
        ("危岩1", "utf-16", False),
        ("危岩1", "utf-16-be", False),
        ("危岩1", "gbk", True),
        ("Säntis Größe 2°", "cp1252", True),
    ],
)
def test_names_arrive_in_any_encoding(tmp_path, factor, name, encoding, guessed):
    (row,), log = both(tmp_path / "slopes.csv", f"{HEADER}\r\n{name},{ROW}\r\n".encode(encoding))
    assert (row["name"], row["fos_fiss"]) == (name, factor)
    assert ["not valid UTF-8" in line for line in log.warnings] == [True] * guessed


@pytest.mark.parametrize(
    "content",
    [
        f"Height and dip of the slopes\nSurvey of 2024,,,\n\n{HEADER}\n007,{ROW}\n,,,,,,,\n",
        f"sep=;\n{HEADER}\n007,{ROW}\n".replace(",", ";").replace(".", ","),
        f"{HEADER}\n,cm,°,°,°,°,MPa,°\n007,2050,70,180,35,180,0.05,25\n",
        "name|Slope height (m)|Face angle|Face azimuth|True dip|Dip direction|黏聚力|Angle of friction\n"
        f"007|{ROW.replace(',', '|')}",
    ],
)
def test_titles_separators_units_and_long_headers(tmp_path, factor, content):
    (row,), log = both(tmp_path / "slopes.txt", content)
    assert (row["name"], row["fos_fiss"], log.warnings) == ("007", factor, [])


def test_a_stray_byte_spoils_only_itself(tmp_path):
    rows, _ = both(tmp_path / "slopes.csv", f"{HEADER}\nÉboulis à l'été,{ROW}\n".encode() + b"\xe9," + ROW.encode())
    assert [row["name"] for row in rows] == ["Éboulis à l'été", "\ufffd"]


def test_a_header_of_the_users_own_names_is_found(tmp_path, factor):
    given = {**SLOPE, "height": "hh", "dip": "bb"}
    content = "Slopes\nname\thh\tbb\nB\t9\t\nA\t20,5\t35\n".encode("utf-16")
    (_, row), _ = both(tmp_path / "slopes.csv", content, **{name.upper(): value for name, value in given.items()})
    assert row["fos_fiss"] == factor


def test_a_row_whose_cells_have_moved_is_unknown(tmp_path, factor):
    rows, log = both(tmp_path / "slopes.csv", f"{HEADER}\nA,{ROW}\nB,{ROW.replace('.', ',')}\nC,{ROW}\n")
    assert [row["fos_fiss"] for row in rows] == [factor, None, factor]
    assert ("9 cells for 8 columns" in rows[1]["fos_note"], "lines 3" in log.warnings[0]) == (True, True)


def test_a_file_that_qgis_cannot_open_is_not_overwritten_either(tmp_path):
    path, content = tmp_path / "slopes.csv", f"{HEADER}\nA,{ROW}\n".encode("utf-16")
    path.write_bytes(content)
    with pytest.raises(QgsProcessingException, match="OUTPUT would overwrite INPUT"):
        run("fissure", str(path), OUTPUT=str(path))
    assert path.read_bytes() == content


def test_an_input_that_is_there_twice_stops_the_run(tmp_path):
    with pytest.raises(QgsProcessingException, match="More than one column is called dip"):
        both(tmp_path / "slopes.csv", f"{HEADER},dip\nA,{ROW},5\n")


def test_a_point_may_part_thousands_among_the_decimal_commas_of_other_columns(tmp_path):
    cells = {"name": "A", **{name: str(value).replace(".", ",") for name, value in BLOCK.items()}, "sigma_c": "2.300"}
    content = ";".join(cells) + "\n" + ";".join({**cells, "cav_front": "0,4"}.values())
    (row,), _ = both(tmp_path / "blocks.csv", content, "rockfall")
    assert (row["susc"], "could be 2.3 or 2300" in row["fos_note"]) == ("unknown", True)


@pytest.mark.parametrize("above", [[], [["Slopes of 2024"]]])
def test_a_sheet_of_text_cells(tmp_path, factor, above):
    path, lines = str(tmp_path / "slopes.xlsx"), [*above, list(SLOPE), list(map(str, SLOPE.values()))]
    book = ogr.GetDriverByName("XLSX").CreateDataSource(path)
    sheet = book.CreateLayer("Sheet1")
    for index in range(len(SLOPE)):
        sheet.CreateField(ogr.FieldDefn(f"Field{index + 1}"))
    for cells in lines:
        feature = ogr.Feature(sheet.GetLayerDefn())
        for index, cell in enumerate(cells):
            feature.SetField(index, cell)
        sheet.CreateFeature(feature)
    del sheet, book
    assert [row["fos_fiss"] for row in run("fissure", path)] == [factor]
    frame = pandas.DataFrame(lines, columns=[f"Unnamed: {index}" for index in range(len(SLOPE))])
    assert api.fissure(frame)["fos_fiss"].tolist() == [factor]


def test_a_layer_that_qgis_reads_well_keeps_its_types_and_its_code_page(tmp_path):
    path = tmp_path / "slopes.csv"
    path.write_bytes(f"{HEADER}\nСклон,{ROW}\n".encode("cp1251"))
    layer = QgsVectorLayer(f"{path.as_uri()}?geomType=none&encoding=windows-1251", "", "delimitedtext")
    (row,) = run("fissure", layer)
    assert (row["name"], row["height"]) == ("Склон", 20.5)


def test_an_arc_in_a_layer_that_is_declared_straight(tmp_path):
    path, reference = str(tmp_path / "units.gpkg"), osr.SpatialReference()
    reference.SetFromUserInput(CRS)
    package = ogr.GetDriverByName("GPKG").CreateDataSource(path)
    layer = package.CreateLayer("units", reference, ogr.wkbMultiPolygon)
    layer.CreateField(ogr.FieldDefn("dip", ogr.OFTReal))
    square = f"MULTIPOLYGON (((-90 {Y0 - 90}, 90 {Y0 - 90}, 90 {Y0 + 90}, -90 {Y0 + 90}, -90 {Y0 - 90})))"
    for shape, dip in ((square, 5), (f"MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (-9 {Y0}, 9 {Y0}, -9 {Y0})))", 35)):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(shape))
        feature.SetField("dip", dip)
        layer.CreateFeature(feature)
    del feature, layer, package
    points = [{**SLOPE, "dip": None, "wkt": f"POINT ({X0 + at} {Y0 + at})"} for at in (6, 7)]
    assert [row["used_dip"] for row in run("fissure", points, GEOLOGY=path)] == [35, 5]
