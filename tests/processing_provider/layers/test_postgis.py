"""PostGIS as input and output, and what write-back meets only there. `test_write_back.py` has its keys."""

import json
import subprocess

import pytest
from helpers import CRS, layer_of, process, rows_of, run
from postgis import KEYS, blocks_table, environment
from qgis.core import QgsProcessingException, QgsVectorLayer
from test_write_back import FEATURES, PACKAGE, contents, write_back


@pytest.fixture
def layer(postgis):
    return blocks_table(postgis, "uuid", rows_of(layer_of(FEATURES)))


def table_of(layer):
    return layer.dataProvider().uri().table()


def rows(postgis, layer):
    return postgis.sql(f'SELECT * FROM "{table_of(layer)}" ORDER BY name')


@pytest.mark.parametrize("key", KEYS)
def test_as_input_and_output(postgis, tmp_path, key):
    layer = blocks_table(postgis, key, rows_of(layer_of(FEATURES)))
    expected = [(own["id"], row["fos_min"], row["susc"]) for own, row in zip(contents(layer), run("screen", FEATURES))]
    target = postgis.uri(f"screened {key}", key="")
    for output in (str(tmp_path / "out.gpkg"), f"postgres://{target}", f"postgis:{target}"):
        process("screen", INPUT=f"postgres://{layer.source()}", OUTPUT=output)
        written = contents(QgsVectorLayer(target, "", "postgres") if output.startswith("postg") else output)
        assert [(row["id"], row["fos_min"], row["susc"]) for row in written] == expected


def test_a_json_column_arrives(postgis, layer, tmp_path):
    table = table_of(layer)
    postgis.sql(f"""ALTER TABLE "{table}" ADD j jsonb; UPDATE "{table}" SET j = '{{"a": [1]}}' WHERE name = 'b0'""")
    for output in ("TEMPORARY_OUTPUT", str(tmp_path / "out.gpkg")):
        written = contents(process("screen", INPUT=f"postgres://{layer.source()}", OUTPUT=output)["OUTPUT"])
        cells = [json.loads(row["j"]) if isinstance(row["j"], str) else row["j"] for row in written]
        assert cells == [{"a": [1]}, None, None, None]


def test_an_input_is_known_under_any_spelling_and_behind_a_view(postgis, layer):
    table, before = table_of(layer), rows(postgis, layer)
    postgis.sql(f'CREATE VIEW "view of {table}" AS SELECT * FROM "{table}"')
    query = postgis.uri(f'(SELECT * FROM \\"{table}\\")', schema="")
    sources = [layer, f"postgres://{layer.source()}"]
    sources += [QgsVectorLayer(uri, "", "postgres") for uri in (postgis.uri(f"view of {table}"), query)]
    sources += [QgsVectorLayer(f"PG:{postgis.uri(table).split(' key=')[0]}|layername={table}")]
    targets = [
        f"postgres://{postgis.uri(table)}",
        f"postgis:{postgis.uri(table, key='', schema='')}",
        f"postgres://{postgis.uri(table).replace(postgis.folder, postgis.folder + '/.')}",
    ]
    for source in sources:
        assert isinstance(source, str) or source.isValid()
        for target in targets:
            with pytest.raises(QgsProcessingException, match="OUTPUT would overwrite INPUT"):
                process("screen", INPUT=source, OUTPUT=target)
    with pytest.raises(QgsProcessingException, match="OUTPUT would overwrite GEOLOGY"):
        process("screen", INPUT=FEATURES, GEOLOGY=layer, OUTPUT=targets[0])
    assert rows(postgis, layer) == before


def test_the_same_name_in_another_schema_is_another_table(postgis, layer):
    postgis.sql("CREATE SCHEMA results")
    target = f"postgres://{postgis.uri(table_of(layer), schema='results')}"
    with pytest.raises(QgsProcessingException, match="LINES would overwrite OUTPUT"):
        process("screen", INPUT=layer, OUTPUT=target, LINES=target)
    process("screen", INPUT=layer, OUTPUT=target)
    assert postgis.sql(f'SELECT count(susc) FROM results."{table_of(layer)}"') == ["4"]


def test_a_survey_layer_replaces_only_an_empty_table(postgis, layer):
    postgis.sql("CREATE TABLE keyless AS SELECT 1 AS a UNION ALL SELECT 1")
    for table in (table_of(layer), "keyless"):
        for schema in ("public", ""):
            with pytest.raises(QgsProcessingException, match="already holds data"):
                process("template", CRS=CRS, OUTPUT=f"postgres://{postgis.uri(table, schema=schema)}")
    assert (len(rows(postgis, layer)), postgis.sql("SELECT a FROM keyless")) == (4, ["1", "1"])
    for _ in range(2):
        process("template", CRS=CRS, OUTPUT=f"postgres://{postgis.uri('survey')}")
    assert postgis.sql("SELECT count(cav_front) FROM survey") == ["0"]


def test_write_back_leaves_every_other_cell_as_it_was(postgis, layer):
    table = table_of(layer)
    extra = {"j": "jsonb DEFAULT '{\"a\": [1]}'", "n": "numeric DEFAULT 1.50", "t": "timestamptz DEFAULT now()"}
    extra |= {"a": "int[] DEFAULT '{1,2}'", "b": "bytea DEFAULT 'x'", "g": "geometry DEFAULT 'POINT(1 2)'"}
    postgis.sql(f'ALTER TABLE "{table}" ' + ", ".join(f"ADD {name} {kind}" for name, kind in extra.items()))
    before = rows(postgis, layer)
    write_back(f"postgres://{layer.source()}")
    assert [row[: len(old)] for row, old in zip(rows(postgis, layer), before)] == before
    types = postgis.sql(f'SELECT DISTINCT pg_typeof(susc), pg_typeof(fos_min) FROM "{table}" WHERE fos_min > 0')
    assert types == ["text|double precision"]


@pytest.mark.parametrize(
    ("body", "says"),
    [
        ("RETURN NULL", "susc did not keep"),
        ("new.fos_min = round(new.fos_min); RETURN new", "fos_min did not keep"),
        ("RAISE 'signed off'", "signed off"),
    ],
)
def test_a_trigger_that_drops_alters_or_forbids_a_change(postgis, layer, body, says):
    table, before = table_of(layer), rows(postgis, layer)
    postgis.sql(
        f'CREATE FUNCTION "{table}"() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {body}; END $$;'
        f"CREATE TRIGGER own BEFORE UPDATE ON \"{table}\" FOR EACH ROW WHEN (old.name = 'b2') "
        f'EXECUTE FUNCTION "{table}"()'
    )
    with pytest.raises(QgsProcessingException, match=says):
        write_back(layer)
    assert rows(postgis, layer) == before


def test_a_user_who_may_update_the_table_but_not_alter_it(postgis, layer):
    table = table_of(layer)
    postgis.sql(f'CREATE ROLE analyst LOGIN; GRANT SELECT, UPDATE ON "{table}" TO analyst')
    source = f"postgres://{postgis.uri(table, user='analyst')}"
    with pytest.raises(QgsProcessingException, match="may not add columns"):
        write_back(source)
    write_back(layer)
    write_back(source, DIP=3)
    assert postgis.sql(f'SELECT DISTINCT used_dip FROM "{table}"') == ["3"]


def test_a_table_that_another_user_holds_is_not_waited_for_without_end(postgis, layer, monkeypatch):
    monkeypatch.setattr(f"{PACKAGE}.write_back.providers._LOCK_WAIT", "100ms")
    before, pipe = rows(postgis, layer), subprocess.PIPE
    with subprocess.Popen(postgis.command(), stdin=pipe, stdout=pipe, text=True, env=environment()) as other:
        print(f'BEGIN; UPDATE "{table_of(layer)}" SET dip = 1 RETURNING dip;', file=other.stdin, flush=True)
        assert other.stdout.readline() == "1\n"
        with pytest.raises(QgsProcessingException, match="lock timeout"):
            write_back(layer)
    assert rows(postgis, layer) == before


def test_the_record_of_the_inputs_survives(postgis, layer):
    target = postgis.uri("remembering", key="")
    process("screen", INPUT=layer, OUTPUT=f"postgres://{target}", KH=0.3)
    write_back(layer, KH=0.3)
    expected = sorted(row["fos_min"] for row in run("screen", FEATURES, KH=0.3))
    for saved in (QgsVectorLayer(target, "", "postgres"), layer):
        assert sorted(row["fos_min"] for row in run("screen", saved)) == pytest.approx(expected)
