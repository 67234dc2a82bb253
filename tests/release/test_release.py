"""The plugin's zip and the wheel, and the main job run from each way of installing, away from the checkout."""

import configparser
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from helpers import field_data, layer_of, outline, process, rows_of, slope, write_dem

TOP = Path(__file__).resolve().parents[2]
FOR_DEVELOPERS = {"tests", "benchmarks", "scripts", "build", "dist"}
JOBS = ("rockfall", "screen")


def call(*command, cwd, check=True, **settings):
    """Run a command as a user would: nothing of the tests' environment leads it to the checkout."""
    own = ("PYTHON", "QGIS_", "ROCKSCREEN_", "GIT_DIR", "GIT_INDEX", "GIT_WORK", "VIRTUAL_ENV")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(own)}
    environment.update(PATH="/usr/bin:/bin", QT_QPA_PLATFORM="offscreen", **{k: str(v) for k, v in settings.items()})
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0 or not check, done.stdout + done.stderr
    return done


def package(source, out, *options, **settings):
    return call(sys.executable, source / "scripts" / "package.py", "--out", out, *options, cwd=out.parent, **settings)


def metadata_of(path):
    metadata = configparser.ConfigParser()
    metadata.read_string(zipfile.ZipFile(path).read("rockscreen/metadata.txt").decode())
    return metadata["general"]


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    return tmp_path_factory.mktemp("release")


@pytest.fixture(scope="module")
def source(work):
    """The working tree as a git repository of its own, so that what is not yet committed is tested too."""
    copy = work / "source"
    shutil.copytree(TOP, copy, ignore=lambda folder, _: {".git", "build", "dist"} if Path(folder) == TOP else ())
    call("git", "init", "-q", cwd=copy)
    call("git", "add", ".", cwd=copy)
    call("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-q", "--no-gpg-sign", "-m", "Copy", cwd=copy)
    return copy


@pytest.fixture
def clone(source, tmp_path):
    """A plain copy of the committed files, to spoil."""
    call("git", "clone", "-q", source, "clone", cwd=tmp_path)
    shutil.rmtree(tmp_path / "clone" / ".git")
    return tmp_path / "clone"


@pytest.fixture(scope="module")
def plugin_zip(source, work):
    package(source, work / "dist")
    [path] = (work / "dist").iterdir()
    return path


@pytest.fixture(scope="module")
def wheel(source, work):
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")
    call(sys.executable, "-m", "pip", "wheel", *options, "-w", "wheels", source, cwd=work)
    [path] = (work / "wheels").iterdir()
    return path


@pytest.fixture(scope="module")
def case(qgis, work):
    """Three blocks on a generated cliff: their files, and each job's rows as the checkout computes them."""
    blocks = layer_of([{"wkt": outline(right=20 * n), "cav_front": depth} for n, depth in enumerate((0, 4.5, None))])
    path = process("native:savefeatures", INPUT=blocks, OUTPUT=str(work / "blocks.gpkg"))["OUTPUT"]
    dem = write_dem(work / "dem.tif", slope(height=12, dip=4, dip_dir=90))
    expected = {job: rows_of(process(job, INPUT=path, DEM=dem)["OUTPUT"]) for job in JOBS}
    assert [row["susc_rock"] for row in expected["rockfall"]] == ["low", "high", "unknown"]
    return path, dem, expected


def assert_same(rows, expected):
    assert [row["susc"] for row in rows] == [row["susc"] for row in expected]
    assert [row["fos_min"] for row in rows] == pytest.approx([row["fos_min"] for row in expected], rel=1e-6)


class Profile:
    """A new QGIS profile, used through `qgis_process`."""

    def __init__(self, home):
        self.home = home
        self.plugins = home / "profiles" / "default" / "python" / "plugins"
        self.plugins.mkdir(parents=True)

    def qgis_process(self, *arguments, **options):
        # Debian 12's wrapper passes an option that the program does not know.
        program = shutil.which("qgis_process.bin") or "qgis_process"
        return call(program, *arguments, cwd=self.home, HOME=self.home, QGIS_CUSTOM_CONFIG_PATH=self.home, **options)

    def run(self, job, blocks, dem):
        output = self.home / f"{job} of {Path(blocks).parent.name}.gpkg"
        self.qgis_process("run", f"rockscreen:{job}", "--", f"INPUT={blocks}", f"DEM={dem}", f"OUTPUT={output}")
        return rows_of(output)

    def python(self, code):
        return call(
            sys.executable, "-c", code, cwd=self.home, PYTHONPATH=self.plugins, QGIS_CUSTOM_CONFIG_PATH=self.home
        )


@pytest.fixture(scope="module")
def from_zip(plugin_zip, work):
    profile = Profile(work / "clean")
    zipfile.ZipFile(plugin_zip).extractall(profile.plugins)
    profile.qgis_process("plugins", "enable", "rockscreen")
    return profile


def test_the_zip_keeps_the_repositorys_rules(plugin_zip):
    paths = [Path(name) for name in zipfile.ZipFile(plugin_zip).namelist()]
    metadata = metadata_of(plugin_zip)
    assert plugin_zip.name == f"rockscreen-{metadata['version']}.zip"
    assert {path.parts[0] for path in paths} == {"rockscreen"}
    for name in ("__init__.py", "LICENSE", metadata["icon"]):
        assert Path("rockscreen", name) in paths
    assert not [path for path in paths if path.parts[1] in FOR_DEVELOPERS or path.suffix in (".pyc", ".so", ".dll")]
    assert not [path for path in paths for part in path.parts if part.startswith(".") or part == "__pycache__"]
    assert all(metadata[key] for key in ("name", "description", "about", "author", "qgisMinimumVersion"))
    assert (metadata["hasProcessingProvider"], metadata["qgisMaximumVersion"]) == ("yes", "4.99")


def test_the_zip_and_the_wheel_have_every_source_and_data_file(source, plugin_zip, wheel):
    tracked = map(Path, call("git", "ls-files", "-z", cwd=source).stdout.split("\0")[:-1])
    wanted = {
        f"rockscreen/{path.as_posix()}"
        for path in tracked
        if path.parts[0] not in FOR_DEVELOPERS and not path.parts[0].startswith(".") and path.suffix != ".ts"
        if len(path.parts) > 1 or path.suffix == ".py" or path.name in ("metadata.txt", "LICENSE", "README.md")
    }
    assert set(zipfile.ZipFile(plugin_zip).namelist()) == wanted
    assert {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name} == wanted
    assert wheel.name == f"{plugin_zip.stem}-py3-none-any.whl"


def test_every_help_button_leads_to_a_page_in_the_zip(from_zip, plugin_zip):
    code = """
from qgis.PyQt.QtCore import QUrl
from rockscreen.plugin.headless import start
for algorithm in start()[0].processingRegistry().providerById("rockscreen").algorithms():
    print(QUrl(algorithm.helpUrl()).toLocalFile(), flush=True)
"""
    pages = [Path(line).relative_to(from_zip.plugins.resolve()) for line in from_zip.python(code).stdout.splitlines()]
    assert len(pages) >= 18
    assert {page.as_posix() for page in pages} <= set(zipfile.ZipFile(plugin_zip).namelist())


def test_a_plain_copy_with_litter_gives_the_same_zip(clone, plugin_zip, tmp_path):
    for name in ("kernels/.hidden", "kernels/old.pyc", "notes.txt"):
        (clone / name).write_text("litter")
    said = package(clone, tmp_path / "out").stdout
    assert (tmp_path / "out" / plugin_zip.name).read_bytes() == plugin_zip.read_bytes()
    for key in ("email", "homepage", "tracker", "repository"):
        assert (f"--{key}" in said) == (key not in metadata_of(plugin_zip))


def test_contact_details_come_from_options_or_the_environment(source, plugin_zip, tmp_path):
    address = "https://example.org/rock%20screen"
    options = [f"--{key}={address}" for key in ("homepage", "tracker", "repository")]
    said = package(source, tmp_path / "out", *options, "--author=测试", ROCKSCREEN_EMAIL="test@example.org").stdout
    metadata = metadata_of(tmp_path / "out" / plugin_zip.name)
    assert (metadata["tracker"], metadata["author"], metadata["email"]) == (address, "测试", "test@example.org")
    assert "still needs" not in said
    refused = package(source, tmp_path / "bad", "--homepage=soon", check=False)
    assert refused.returncode and "--homepage" in refused.stderr and not (tmp_path / "bad").exists()


def test_a_binary_stops_the_build(clone, tmp_path):
    (clone / "kernels" / "fast.so").write_bytes(b"\x7fELF")
    refused = package(clone, tmp_path / "out", check=False)
    assert refused.returncode and "fast.so" in refused.stderr


def test_bandit_stops_the_least_finding_and_a_file_that_it_cannot_read(clone, tmp_path):
    for path in clone.glob("*/**/*.py"):
        if path.name != "package.py":
            path.unlink()  # `make test` scans them
    (clone / "kernels" / "lax.py").write_text("assert 1  # nosec\n")
    (clone / "kernels" / "broken.py").write_text("def (\n")
    refused = package(clone, tmp_path / "out", "--bandit", check=False)
    assert refused.returncode and "lax.py:1: B101" in refused.stderr and "broken.py" in refused.stderr


@pytest.mark.parametrize("job", JOBS)
def test_the_job_runs_from_the_zip(from_zip, case, job):
    blocks, dem, expected = case
    assert_same(from_zip.run(job, blocks, dem), expected[job])


@pytest.mark.parametrize("job", JOBS)
def test_the_zip_classes_the_saentis_blocks(qgis, from_zip, job):
    """A whole wall is no block, so many are unknown. Each of those says what it lacks."""
    blocks, dem = field_data("saentis", "blocks.gpkg"), field_data("saentis", "dem.tif")
    rows = from_zip.run(job, blocks, dem)
    assert len(rows) == 386
    assert [row["susc"] for row in rows] == [
        row["susc"] for row in rows_of(process(job, INPUT=blocks, DEM=dem)["OUTPUT"])
    ]
    assert {row["susc"] for row in rows} == {"low", "moderate", "high", "unknown"}
    assert all(row["why"].startswith("Not known for") for row in rows if row["susc"] == "unknown")


def test_the_job_runs_from_a_clone_under_another_name(source, case, tmp_path):
    blocks, dem, expected = case
    profile = Profile(tmp_path)
    call("git", "clone", "-q", source, "slope-tools-main", cwd=profile.plugins)
    profile.qgis_process("plugins", "enable", "slope-tools-main")
    for job in JOBS:
        assert_same(profile.run(job, blocks, dem), expected[job])


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_the_job_runs_after_pip_install(source, wheel, case, tmp_path, way):
    blocks, dem, expected = case
    venv.create(tmp_path / "venv", system_site_packages=True, symlinks=True)
    python = tmp_path / "venv" / "bin" / "python"
    # The dependencies are the system's, and the build tool is borrowed from the tests' own environment: no network.
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir")
    target = wheel if way == "wheel" else f"git+{source.as_uri()}"
    call(python, "-m", "pip", "install", *options, target, cwd=tmp_path, PYTHONPATH=sysconfig.get_path("purelib"))
    code = """
import sys, geopandas, rockscreen.api
print(rockscreen.api.__file__)
print(rockscreen.api.rockfall(geopandas.read_file(sys.argv[1]), dem=sys.argv[2]).to_json())
print([name for name in sys.modules if name.split(".")[0] in ("qgis", "PyQt5", "PyQt6")])
"""
    place, frame, qt = call(python, "-I", "-c", code, blocks, dem, cwd=tmp_path).stdout.splitlines()
    assert tmp_path / "venv" in Path(place).parents
    assert_same([feature["properties"] for feature in json.loads(frame)["features"]], expected["rockfall"])
    assert qt == "[]"


def test_the_plugin_loads_unloads_and_reloads_without_rasterio_or_geopandas(from_zip):
    code = """
import json, sys
from qgis import utils
from qgis.core import QgsApplication
from qgis.PyQt.QtWidgets import QMainWindow

application = QgsApplication([], True)
application.initQgis()
sys.path.append(QgsApplication.pkgDataPath() + "/python/plugins")
window = QMainWindow()
menu = window.menuBar().addMenu("Plugins")

class Interface:
    pluginMenu = staticmethod(lambda: menu)
    mainWindow = staticmethod(lambda: window)

def state():
    names = [each.id() for each in application.processingRegistry().algorithms() if each.id().startswith("rockscreen:")]
    modules = [name for name in sys.modules if name.split(".")[0] in ("rockscreen", "rasterio", "geopandas")]
    print(json.dumps([sorted(names), len(menu.actions()), sorted(modules)]), flush=True)

def fail(kind, error, *details, **options):
    raise error

utils.iface, utils.showException = Interface(), fail
utils.plugin_paths = [sys.path[1]]
utils.updateAvailablePlugins()
for _ in range(2):
    assert utils.loadPlugin("rockscreen") and utils.startPlugin("rockscreen")
    state()
    assert utils.unloadPlugin("rockscreen")
    state()
application.exitQgis()
"""
    loaded, unloaded, *again = map(json.loads, from_zip.python(code).stdout.splitlines())
    assert {"rockscreen:screen", "rockscreen:template"} <= set(loaded[0]) and loaded[1] == 1
    assert not {"rasterio", "geopandas"} & set(loaded[2])
    assert unloaded == [[], 0, []]  # a module left behind would keep running its old code after an upgrade
    assert again == [loaded, unloaded]


@pytest.mark.parametrize("name", ["scipy", "shapely"])
def test_a_missing_package_is_named(from_zip, name):
    code = f"""
import sys
sys.modules["{name}"] = None  # Python now finds no such package
from qgis.core import QgsApplication
application = QgsApplication([], False)
import rockscreen
plugin = rockscreen.classFactory(None)
plugin.initGui()
plugin.unload()
"""
    said = from_zip.python(code).stderr
    assert f"{name} is not installed." in said and "Traceback" not in said
