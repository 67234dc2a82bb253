"""The Chinese translation is complete, loads for the right languages, and changes nothing but the wording."""

import os
import re
import runpy
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import Log, process, rows_of
from qgis.core import QgsApplication, QgsSettings

from rockscreen.i18n import tr
from rockscreen.plugin.example import files
from rockscreen.plugin.translation import Translation
from rockscreen.screening.jobs.screen.note_column import SEPARATOR

pytestmark = pytest.mark.usefixtures("qgis")

TOP = Path(__file__).resolve().parents[2]
TS = TOP / "i18n" / "rockscreen_zh_CN.ts"
SCRIPT = runpy.run_path(str(TOP / "scripts" / "translate.py"))
MESSAGES = list(ElementTree.parse(TS).iter("message"))
CHINESE = {message.findtext("source"): message.findtext("translation") for message in MESSAGES}
TITLE = "Screen blocks and slopes"
CAUTION = next(source for source in CHINESE if "default strengths from another site" in source)
MACHINE_TRANSLATED = "机器翻译"


def has_chinese(text):
    return bool(re.search("[\u4e00-\u9fff]", text))


@contextmanager
def language(locale=None):
    translation = Translation()
    provider = QgsApplication.processingRegistry().providerById("rockscreen")
    translation.install(locale)
    try:
        provider.refreshAlgorithms()
        yield provider
    finally:
        translation.remove()
        provider.refreshAlgorithms()


def test_every_text_of_the_source_is_translated():
    assert sorted(message.findtext("source") for message in MESSAGES) == sorted(SCRIPT["source_texts"]())
    assert [message.findtext("source") for message in MESSAGES if message.find("translation").get("type")] == []
    worded = {source for source in CHINESE if re.search("[A-Za-z]", re.sub("{.*?}", "", source))}
    assert {source for source in worded if not has_chinese(CHINESE[source])} == {"DEM", "en", "{value} m³"}


def test_translations_keep_placeholders_and_names():
    names = re.compile(r"\b(?:[A-Za-z]+_\w+|[A-Z]{4,})\b", re.ASCII)  # of columns and parameters
    for source, text in CHINESE.items():
        assert SCRIPT["placeholders"](text) == SCRIPT["placeholders"](source), source
        assert set(names.findall(source)) == set(names.findall(text)), source
        assert text.count("\n") == source.count("\n"), source


def test_no_translation_holds_what_notes_are_split_at():
    assert [text for text in CHINESE.values() if "; " in text or SEPARATOR in text] == []


def test_the_compiled_file_gives_every_translation():
    assert any(not source.isascii() for source in CHINESE) and any("%" in source for source in CHINESE)
    with language("zh_CN"):
        assert {source: tr(source) for source in CHINESE} == CHINESE
        assert tr("R&D at 5° is 100% unknown") == "R&D at 5° is 100% unknown"
    assert [source for source in CHINESE if tr(source) != source] == []


def test_it_says_that_it_is_machine_translated_also_after_an_update(tmp_path):
    copy = Path(shutil.copy(TS, tmp_path))
    kept, new = SCRIPT["update"](copy, "zh_CN", [TITLE, "Cut & fill"])
    assert kept.findtext("translation") == CHINESE[TITLE]
    assert new.find("translation").get("type") == "unfinished"
    assert "Machine-translated" in ElementTree.parse(copy).findtext("extra-provenance")
    with language("zh_CN") as provider:
        assert MACHINE_TRANSLATED in provider.algorithm("screen").shortHelpString()


@pytest.mark.parametrize("locale", ["zh_CN", "zh-CN", "zh-Hans", "zh_Hans_CN", "zh_SG", "zh"])
def test_simplified_chinese_locales_load_it(locale):
    translation = Translation()
    translation.install(locale)
    title = tr(TITLE)
    translation.remove()
    assert (title, tr(TITLE)) == (CHINESE[TITLE], TITLE)


@pytest.mark.parametrize("locale", ["zh_TW", "zh_HK", "zh-Hant", "de", "en_US", "C"])
def test_other_locales_are_english(locale):
    translation = Translation()
    translation.install("zh_CN")
    translation.install(locale)
    title = tr(TITLE)
    translation.remove()
    assert title == TITLE


@pytest.mark.parametrize(("desktop", "setting", "chinese"), [("zh-Hans", "de", True), ("de", "zh-Hans", False)])
def test_the_language_that_the_desktop_chose_wins(desktop, setting, chinese):
    """As with `qgis --lang`."""
    before, settings = QgsApplication.instance().translation(), QgsSettings()
    settings.setValue("locale/overrideFlag", True)
    settings.setValue("locale/userLocale", setting)
    QgsApplication.setTranslation(desktop)
    try:
        with language():
            assert has_chinese(tr(TITLE)) == chinese
    finally:
        settings.remove("locale")
        QgsApplication.setTranslation(before)


@pytest.mark.parametrize(
    ("system", "overridden", "setting", "chinese"),
    [
        ("zh_CN", False, "de", True),
        ("zh_TW", False, "zh-Hans", False),
        ("en_US", True, "zh-Hans", True),
        ("zh_CN", True, "zh-Hant", False),
    ],
)
def test_qgis_process_follows_the_setting_or_else_the_system(tmp_path, system, overridden, setting, chinese):
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    if program is None:
        pytest.skip("qgis_process is not installed")
    profile = tmp_path / "profiles" / "default"
    (profile / "python" / "plugins").mkdir(parents=True)
    (profile / "python" / "plugins" / "rockscreen").symlink_to(TOP)
    (profile / "QGIS").mkdir()
    for version in (3, 4):
        (profile / "QGIS" / f"QGIS{version}.ini").write_text(
            f"[PythonPlugins]\nrockscreen=true\n[locale]\noverrideFlag={str(overridden).lower()}\nuserLocale={setting}\n"
        )
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("LC_", "LANG"))}
    environment |= {"LANG": f"{system}.UTF-8", "LC_CTYPE": "C.UTF-8", "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path)}
    done = subprocess.run(
        [program, "help", "rockscreen:screen"], env=environment, capture_output=True, timeout=120, check=True
    )
    assert (CHINESE[TITLE] if chinese else TITLE) in done.stdout.decode()


def interface(provider):
    """The names that scripts use, and the texts that people read."""
    names, texts = {}, []
    for algorithm in provider.algorithms():
        parameters = algorithm.parameterDefinitions()
        names[algorithm.id()] = (
            algorithm.groupId(),
            [(each.name(), each.type(), each.defaultValue()) for each in parameters],
            [each.name() for each in algorithm.outputDefinitions()],
        )
        texts += [algorithm.displayName(), algorithm.group(), *algorithm.shortHelpString().splitlines()]
        texts += [text for each in parameters for text in (each.description(), each.help())]
        texts += [option for each in parameters if each.type() == "enum" for option in each.options()]
    return names, texts


def test_dialogs_are_chinese_with_the_same_names():
    with language("zh_CN") as provider:
        names, texts = interface(provider)
    english_names, english_texts = interface(provider)
    assert names == english_names
    assert [text for text in texts if not has_chinese(text)] == []
    assert [text for text in english_texts if has_chinese(text)] == []


@pytest.fixture(scope="module")
def site(qgis, tmp_path_factory):
    return files.write(tmp_path_factory.mktemp("site"))


def chain(site, report):
    """Each step runs on the output of the one before."""
    log, layers = Log(), {"input": site.features}
    for name, options in (
        ("screen", {}),
        ("rockfall", {"KH": 0.1}),
        ("forecast", {}),
        ("probability", {"FRICTION_SD": 3, "SAMPLES": 8}),
    ):
        layers[name] = process(name, log, INPUT=[*layers.values()][-1], DEM=site.dem, **options)["OUTPUT"]
    options = {"ROAD": site.road, "DEM": site.dem, "REPORT": str(report)}
    layers["corridor"] = process("corridor", log, INPUT=layers["probability"], **options)["OUTPUT"]
    del layers["input"]
    return layers, log, report.read_text("utf-8")


@pytest.fixture(scope="module")
def runs(site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    with language("zh_CN"):
        chinese = chain(site, folder / "chinese.html")
    return chinese, chain(site, folder / "english.html")


@pytest.mark.parametrize("step", ["screen", "rockfall", "forecast", "probability", "corridor"])
def test_results_differ_only_in_their_wording(runs, step):
    chinese, english = (layers[step] for layers, _, _ in runs)
    assert chinese.fields().names() == english.fields().names()
    assert chinese.featureCount() == english.featureCount() > 20
    for own, other in zip(rows_of(chinese), rows_of(english)):
        assert own.pop("geometry").asWkb() == other.pop("geometry").asWkb()
        for name in [name for name in own if name.endswith("note") and own[name]]:
            parts, english_parts = (row.pop(name).split(SEPARATOR) for row in (own, other))
            assert all(map(has_chinese, parts)) and not any(map(has_chinese, english_parts))
            assert len(parts) == len(english_parts)
            if name == "fos_note":
                assert [part.split(": ")[0] for part in parts] == [part.split(": ")[0] for part in english_parts]
        if own.get("why"):
            assert has_chinese(own.pop("why")) and not has_chinese(other.pop("why"))
        assert own == other

    aliases = [field.alias() for field in chinese.fields() if field.alias()]
    legend = [item.label() for item in chinese.renderer().legendSymbolItems() if item.label()]
    assert aliases and legend
    texts = (*aliases, *legend, *chinese.styleManager().styles())
    assert [text for text in texts if re.search("[a-z]", text) and not has_chinese(text)] == []
    assert len(chinese.styleManager().styles()) == len(english.styleManager().styles())


def test_the_log_and_the_report_say_as_much_in_chinese(runs):
    (_, log, page), (_, english_log, english_page) = runs
    assert len(log.warnings) == len(english_log.warnings) > 0
    assert all(map(has_chinese, log.warnings))
    assert MACHINE_TRANSLATED in page and not has_chinese(english_page)
    for element in ("<h2", "<li", "<svg"):
        assert page.count(element) == english_page.count(element) > 0
    assert CAUTION.split("{")[0] in english_page and CHINESE[CAUTION].split("{")[0] in page


@pytest.mark.parametrize(("screened_in", "reported_in"), [(0, "en"), (1, "zh_CN")])
def test_a_report_warns_of_defaults_that_were_noted_in_another_language(site, runs, tmp_path, screened_in, reported_in):
    report = tmp_path / "report.html"
    with language(reported_in):
        process("corridor", INPUT=runs[screened_in][0]["screen"], ROAD=site.road, DEM=site.dem, REPORT=str(report))
        assert tr(CAUTION).split("{")[0] in report.read_text("utf-8")


def test_the_chart_has_a_font_for_chinese(site, tmp_path, recwarn):
    fonts = pytest.importorskip("matplotlib.font_manager").fontManager.ttflist
    if not any("CJK" in font.name for font in fonts):
        pytest.skip("no Chinese font is installed")
    with language("zh_CN"):
        process("forecast", INPUT=site.features, DEM=site.dem, CHART=str(tmp_path / "chart.png"))
    assert (tmp_path / "chart.png").stat().st_size > 10_000
    assert [str(each.message) for each in recwarn if "Glyph" in str(each.message)] == []
