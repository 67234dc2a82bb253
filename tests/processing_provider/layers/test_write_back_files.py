"""Write-back leaves every other byte, cell, table and side file as it was, whatever fails on the way."""

import json
import os
import shutil
import signal
import sqlite3
import struct
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from cases import BLOCK
from helpers import layer_of, outline, process, rows_of, run
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer
from test_files import saved
from test_write_back import FEATURES, PACKAGE, Meanwhile, contents, in_file, sql, write_back

from rockscreen.processing_provider.layers.drafts import replacing

pytestmark = pytest.mark.usefixtures("qgis")


@pytest.fixture(autouse=True)
def empty_project(qgis):
    yield
    QgsProject.instance().clear()


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def dump(path):
    """Every table of a database file, with its rows as dicts, and its indices and triggers."""
    with closing(sqlite3.connect(path)) as database:
        database.row_factory = lambda cursor, row: dict(zip((own[0] for own in cursor.description), row))
        parts = database.execute("SELECT type, name, sql FROM sqlite_master").fetchall()
        return {
            own["name"]: database.execute(f'SELECT * FROM "{own["name"]}"').fetchall()
            if own["type"] == "table" and "VIRTUAL" not in own["sql"]
            else own["sql"]
            for own in parts
        }


def test_geojson_keeps_its_text(tmp_path):
    block = json.dumps(BLOCK)[1:-1]
    cells = [
        '"km": 5, "seen": "2021/03/04", "big": 12345678901234567890, "x": 1.50',
        '"km": "7a", "seen": "2021-03-04T10:00:00.120+01:00", "more": {"a": [1, "}"], "susc": 2}, "x": 1E2',
        '"km": "1,5", "seen": null, "Größe": "\\u8fb9 \\"坡\\""',
    ]
    features = [
        f'{{"id": {own}, "type": "Feature", "mine": [],\r\n\t"properties": {{ {text}, {block}, "dip": {5 * own} }},'
        '"geometry": {"type": "Point", "coordinates": [13.123456789012345678, 47.10]}}'
        for own, text in zip((7, 2, 5), cells)
    ]
    features = [own.replace(f', "dip": {BLOCK["dip"]}', "", 1) for own in features]
    features += ['{"id": 9, "type": "Feature", "properties": {}, "geometry": null}']
    features += ['{"id": 1, "type": "Feature", "properties": null, "geometry": null}']
    text = (
        f'\ufeff{{"note": {{"features": 1}}, "type": "FeatureCollection",\r\n"features": [\r\n{", ".join(features)}]}}'
    )
    path = tmp_path / "blocks.geojson"
    path.write_bytes(text.encode())
    for friction in (30, 10):
        expected = run("screen", str(path), FRICTION=friction)
        write_back(str(path), FRICTION=friction)
        after = path.read_bytes().decode()
        written = [feature["properties"] for feature in json.loads(after[1:])["features"]]
        assert {str(row.get("km")): row["fos_sl_dry"] for row in written if "km" in row} == {
            km: next(row["fos_sl_dry"] for row in expected if row["dip"] == dip)
            for km, dip in (("5", 35), ("7a", 10), ("1,5", 25))
        }
        assert len({row["fos_sl_dry"] for row in written}) == 4
        for row, original in zip(written, json.loads(text[1:])["features"]):
            results = json.dumps({name: row[name] for name in list(row)[list(row).index("susc") :]}, ensure_ascii=False)
            own = original["properties"]
            old, new = (results, "null") if own is None else (", " * bool(own) + results[1:-1], "")
            after = after.replace(old, new, 1)
        assert after == text


@pytest.mark.parametrize("ids", [(1, 1, 0), (8, None, 3), ("b", "a", "c")])
@pytest.mark.parametrize("where", ["feature", "properties"])
def test_geojson_gets_the_right_rows_whatever_its_ids(tmp_path, ids, where):
    features = [{"type": "Feature", "properties": {**BLOCK, "dip": dip}} for dip in (5, 9, 13)]
    for feature, own in zip(features, ids):
        (feature if where == "feature" else feature["properties"])["id"] = own
    path = tmp_path / "blocks.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    try:
        write_back(str(path))
    except QgsProcessingException as error:
        assert ids[0] == ids[1] and "no key" in str(error) and json.loads(path.read_text())["features"] == features
    else:
        assert [own["properties"]["used_dip"] for own in json.loads(path.read_text())["features"]] == [5, 9, 13]


def dbf_rows(data):
    count, header, size = struct.unpack("<IHH", data[4:12])
    return [data[header + size * row : header + size * (row + 1)] for row in range(count)]


@pytest.mark.parametrize("encoding", ["UTF-8", "windows-1252", "GBK"])
def test_a_shapefile_keeps_its_cells_bytes_and_its_other_files(tmp_path, encoding):
    name = "边坡" if encoding == "GBK" else "Größe"
    rows = [{**own, "name": f"{name} {own['name']}", "km": 77.0, "friction": "x" * 20 + "°"} for own in FEATURES]
    path = Path(saved(layer_of(rows), tmp_path / "blocks.shp", encoding))
    table = bytearray(path.with_suffix(".dbf").read_bytes().replace(b"77.000000000000000", b"   1,5 or so      "))
    table[table.index(dbf_rows(table)[1])] = ord("*")  # deleted, and not yet packed
    path.with_suffix(".dbf").write_bytes(table)
    path.with_suffix(".dbf").chmod(0o664)
    path.with_suffix(".qml").write_text("<qgis/>")
    before, expected = files_in(tmp_path), run("screen", str(path))
    for _ in range(2):
        write_back(str(path))
        after = files_in(tmp_path)
        assert {**after, "blocks.dbf": None} == {**before, "blocks.dbf": None}
        old, new = dbf_rows(before["blocks.dbf"]), dbf_rows(after["blocks.dbf"])
        assert [row[: len(old[0])] for row in new] == old
        assert [(row["name"], row["fos_note"][:100]) for row in rows_of(path)] == [
            (row["name"], row["fos_note"][:100]) for row in expected
        ]
    assert len(expected) == 3 and "x°" in expected[0]["fos_note"]
    assert path.with_suffix(".dbf").stat().st_mode & 0o777 == 0o664


def test_result_columns_that_another_program_has_shrunk(tmp_path):
    path = process("screen", INPUT=FEATURES, CAV_FRONT=0, OUTPUT=str(tmp_path / "blocks.shp"))["OUTPUT"]
    dataset = gdal.OpenEx(path, gdal.OF_UPDATE)
    dataset.ExecuteSQL("RESIZE blocks")
    del dataset
    layer = QgsVectorLayer(path)
    QgsProject.instance().addMapLayer(layer)
    before = contents(layer)
    layer.selectByIds([0, 1])
    write_back(QgsProcessingFeatureSourceDefinition(layer.id(), True), FRICTION="'nonsense ' || name")
    after = contents(layer)
    assert after[2:] == before[2:]
    assert [(row["susc"], "nonsense b" in row["fos_note"]) for row in after[:2]] == [("unknown", True)] * 2


def with_other_tables(folder):
    path = saved(layer_of([{**own, "km": 1} for own in FEATURES]), folder / "blocks.gpkg")
    process("screen", INPUT=FEATURES, OUTPUT=f"ogr:dbname='{path}' table=\"other\" (geom)")
    sql(
        path,
        "ALTER TABLE blocks ADD COLUMN seen DATETIME",
        "ALTER TABLE blocks ADD COLUMN photo BLOB",
        "UPDATE blocks SET km = '7a', seen = '2021-03-04 10:00', photo = x'00ff' WHERE fid = 2",
    )
    return path


def test_a_geopackage_keeps_its_cells_and_its_other_tables(tmp_path):
    path = with_other_tables(tmp_path)
    layer, other = (QgsVectorLayer(f"{path}|layername={name}") for name in ("blocks", "other"))
    QgsProject.instance().addMapLayers([layer, other])
    other.startEditing()  # another table of the file is no obstacle
    before = dump(path)
    write_back(layer)
    after = dump(path)
    assert other.rollBack()
    assert [{name: row[name] for name in before["blocks"][0]} for row in after["blocks"]] == before["blocks"]
    assert [row["susc"] for row in rows_of(layer)] == [row["susc"] for row in rows_of(other)]
    for tables in (before, after):
        del tables["blocks"], tables["gpkg_contents"][0]["last_change"]
    assert after == before


@pytest.mark.parametrize(
    ("trigger", "says"),
    [
        ("BEFORE UPDATE ON blocks WHEN old.fid = 3 BEGIN SELECT RAISE(IGNORE); END", "susc did not keep"),
        ("BEFORE UPDATE ON blocks WHEN old.fid = 3 BEGIN SELECT RAISE(FAIL, 'signed off'); END", "signed off"),
    ],
)
def test_a_trigger_that_drops_or_forbids_a_change(tmp_path, trigger, says):
    path = with_other_tables(tmp_path)
    sql(path, f"CREATE TRIGGER own {trigger}")
    before = dump(path)
    with pytest.raises(QgsProcessingException, match=says):
        write_back(f"{path}|layername=blocks")
    assert dump(path) == before


@pytest.mark.parametrize("lock", ["BEGIN IMMEDIATE", "BEGIN; SELECT * FROM blocks"])
@pytest.mark.parametrize("raising", [True, False])
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")  # GDAL, on closing a locked file
def test_a_file_that_another_program_holds(tmp_path, monkeypatch, lock, raising):
    """A writer stops the first write, and a reader the commit. Other plugins may turn GDAL's exceptions on or off."""
    monkeypatch.setenv("SQLITE_BUSY_TIMEOUT", "50")
    layer = in_file(layer_of(FEATURES), tmp_path, "spatialite")
    before = dump(tmp_path / "blocks.sqlite")
    with closing(sqlite3.connect(tmp_path / "blocks.sqlite")) as other:
        try:
            gdal.UseExceptions() if raising else gdal.DontUseExceptions()
            with pytest.raises(QgsProcessingException, match=r"locked.*not changed"):
                write_back(layer, Meanwhile(lambda: other.executescript(lock)))
        finally:
            gdal.UseExceptions()
    assert dump(tmp_path / "blocks.sqlite") == before


@pytest.mark.parametrize("suffix", ["shp", "geojson"])
def test_a_draft_that_does_not_read_back_is_not_used(tmp_path, monkeypatch, suffix):
    path = saved(layer_of(FEATURES), tmp_path / f"blocks.{suffix}")
    before = files_in(tmp_path)
    monkeypatch.setattr(f"{PACKAGE}.write_back.dbf._cell", lambda field, *_: b"1".rjust(field.width))
    monkeypatch.setattr(f"{PACKAGE}.write_back.geojson._json", lambda value: json.dumps(value).replace("1.", "2."))
    with pytest.raises(QgsProcessingException, match="did not keep"):
        write_back(path)
    assert files_in(tmp_path) == before


@pytest.mark.parametrize("name", ["blocks.csv", "blocks.xlsx", "blocks.zip"])
def test_formats_that_cannot_be_updated_safely(tmp_path, name):
    if name.endswith("zip"):
        (tmp_path / "plain").mkdir()
        saved(layer_of(FEATURES), tmp_path / "plain" / "blocks.shp")
        shutil.make_archive(str(tmp_path / "blocks"), "zip", tmp_path / "plain")
    else:
        saved(layer_of([BLOCK]), tmp_path / name)
    before = files_in(tmp_path)
    with pytest.raises(QgsProcessingException, match=r"WRITE_BACK.*(safely|read-only)"):
        write_back(str(tmp_path / name))
    assert files_in(tmp_path) == before


# One QGIS for all cases: each runs in a fork of it, which a limit on the size of files fails or kills in mid-write.
FAILING = """
import json, os, resource, signal, sys
from rockscreen.plugin.headless import start
start()
import processing
from qgis.core import QgsProcessingFeedback

class Limit(QgsProcessingFeedback):
    def setProgressText(self, text):
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

for path, room, is_killed in json.loads(sys.argv[1]):
    if os.fork() == 0:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL if is_killed else signal.SIG_IGN)
        try:
            processing.run("rockscreen:screen", {"INPUT": path, "WRITE_BACK": True}, feedback=Limit())
        except Exception as error:
            print(path, error, flush=True)
        os._exit(0)
    print(path, "ended with", os.wait()[1] & 127, flush=True)
"""


def test_a_full_disk_or_a_killed_process_leaves_the_layer_as_it_was(tmp_path):
    source, cases = layer_of([{**BLOCK, "name": f"b{row}", "wkt": outline()} for row in range(400)]), []
    for suffix in ("gpkg", "shp", "geojson"):
        for room in (40_000, 140_000):
            for is_killed in (False, True):
                folder = tmp_path / f"{suffix}-{room}-{is_killed}"
                folder.mkdir()
                cases.append((saved(source, folder / f"blocks.{suffix}"), room, is_killed))
    before = {Path(path).suffix: contents(path) for path, *_ in cases[::4]}
    command = [sys.executable, "-c", FAILING, json.dumps(cases)]
    lines = subprocess.run(command, capture_output=True, text=True, timeout=240).stdout.splitlines()
    for path, _, is_killed in cases:
        said = " ".join(line for line in lines if line.startswith(path))
        assert f"ended with {signal.SIGXFSZ:d}" in said if is_killed else "The layer was not changed" in said
        if path.endswith("gpkg"):
            assert sql(path, "PRAGMA integrity_check") == [("ok",)]
        assert contents(path) == before[Path(path).suffix]
        assert is_killed or not list(Path(path).parent.glob("*draft*"))


def test_a_draft_lies_beside_its_file_and_a_link_stays_a_link(tmp_path):
    (tmp_path / "real").mkdir()
    real, link = tmp_path / "real" / "a.txt", tmp_path / "a.txt"
    real.write_text("old")
    link.symlink_to(real)
    with replacing(link) as draft:
        draft.write_text("new")
        assert (draft.parent, real.read_text()) == (real.parent, "old")
    assert link.is_symlink() and files_in(real.parent) == {"a.txt": b"new"}


def test_where_an_open_file_cannot_be_replaced_a_backup_covers_the_copying(tmp_path, monkeypatch):
    target, replace, copy, seen = tmp_path / "a.txt", os.replace, shutil.copyfile, []
    target.write_text("old")

    def as_on_windows(source, destination):
        if destination == target:
            raise PermissionError
        replace(source, destination)

    def watched(source, destination):
        if destination == target:
            seen.extend(own.read_text() for own in tmp_path.glob("*backup*"))
        copy(source, destination)

    monkeypatch.setattr(os, "replace", as_on_windows)
    monkeypatch.setattr(shutil, "copyfile", watched)
    with replacing(target) as draft:
        draft.write_text("new")
    assert (seen, files_in(tmp_path)) == (["old"], {"a.txt": b"new"})


def test_an_empty_selection_leaves_geojson_as_it_is(tmp_path):
    layer = QgsVectorLayer(saved(layer_of(FEATURES), path := tmp_path / "blocks.geojson"))
    QgsProject.instance().addMapLayer(layer)
    before = path.read_bytes()
    process("screen", INPUT=QgsProcessingFeatureSourceDefinition(layer.id(), True), WRITE_BACK=True, OUTPUT=None)
    QgsProject.instance().clear()
    assert path.read_bytes() == before
