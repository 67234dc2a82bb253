"""The folder of a pack. A file in it is replaced only if it is still as an earlier pack left it."""

from __future__ import annotations

import hashlib
import json
import os
from contextlib import suppress
from itertools import count
from pathlib import Path

from ...i18n import tr
from ..inputs.errors import InputError
from . import waypoints, workbook
from .sites import Visit

# By the name of the algorithm's output.
FILES = {
    "SPREADSHEET": "sites.xlsx",
    "GPX": "sites.gpx",
    "KML": "sites.kml",
    "PDF": "sites.pdf",
    "SURVEY": "survey.gpkg",
    "PROJECT": "fieldpack.qgz",
    "BASEMAP": "basemap.gpkg",
}
PATTERNS = [name.replace(".", ending) for name in FILES.values() for ending in (".", "_[0-9]*.")]

_RECORD = ".rockscreen-pack.json"  # the checksum of each file as it was written
_SQLITE_HEADER = 100  # bytes that change when a GeoPackage is merely opened
_JOURNALS = ("-wal", "-journal")  # beside a GeoPackage that is open, or whose last edits are not yet in it


class PackFolder:
    """Use it in a `with` statement, and close each file before that ends."""

    def __init__(self, path: str | os.PathLike) -> None:
        self.path = Path(path).absolute()
        self.written: dict[str, Path] = {}
        self._kept: dict[str, list[str]] = {}
        self._checksums: dict[str, str] = {}
        with suppress(OSError, ValueError, TypeError):  # without the record, every file counts as somebody's work
            self._checksums = dict(json.loads((self.path / _RECORD).read_bytes()))

    def __enter__(self) -> PackFolder:
        try:
            self.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise _unwritable(error) from error
        return self

    def __exit__(self, kind: type | None, failure: BaseException | None, traceback: object) -> None:
        try:
            self._checksums |= {path.name: _checksum(path) for path in self.written.values() if path.is_file()}
            (self.path / _RECORD).write_text(json.dumps(self._checksums, indent=1), "utf-8")
        except OSError as error:
            failure = failure or error
        if isinstance(failure, OSError):
            raise _unwritable(failure) from failure

    def place_for(self, output: str) -> Path:
        """A path at which there is now no file: the usual name, or if that is somebody's work, one with a number."""
        usual = self.path / FILES[output]
        for number in count(1):
            path = usual if number == 1 else usual.with_stem(f"{usual.stem}_{number}")
            if self._is_untouched(path):
                with suppress(PermissionError):  # Windows keeps a file that is open
                    path.unlink()
            if not any(os.path.lexists(f"{path}{ending}") for ending in ("", *_JOURNALS)):
                break
            self._kept.setdefault(output, []).append(path.name)
        self.written[output] = path
        return path

    def write_lists(self, visit: Visit) -> None:
        """The spreadsheet, the GPX and the KML."""
        contents = {"SPREADSHEET": workbook.xlsx(visit)}
        if visit.on_earth:
            contents |= {"GPX": waypoints.gpx(visit), "KML": waypoints.kml(visit)}
        for output, content in contents.items():
            self.place_for(output).write_bytes(content)

    def last_edited(self, output: str) -> Path | None:
        """Of the files for an output that have changed since a pack wrote them, the newest."""
        usual = Path(FILES[output])
        paths = [self.path / usual, *self.path.glob(f"{usual.stem}_[0-9]*{usual.suffix}")]
        edited = [path for path in paths if path.is_file() and not self._is_untouched(path)]
        return max(edited, key=os.path.getmtime, default=None)

    def warnings(self) -> list[str]:
        text = tr("Kept, since it has been changed, is open, or is not from a pack: {kept}. The new file is {new}.")
        texts = [text.format(kept=", ".join(names), new=self.written[own].name) for own, names in self._kept.items()]
        mentioned = {*(path.name for path in self.written.values()), *(n for own in self._kept.values() for n in own)}
        stale = sorted(name for name in self._checksums if name not in mentioned and (self.path / name).is_file())
        text = tr("From an earlier pack, and not renewed, so perhaps of other sites: {names}.")
        return texts + [text.format(names=", ".join(stale))] * bool(stale)

    def _is_untouched(self, path: Path) -> bool:
        in_use = any(os.path.lexists(f"{path}{ending}") for ending in _JOURNALS)
        with suppress(OSError):
            return path.name in self._checksums and not in_use and _checksum(path) == self._checksums[path.name]
        return False


def _checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()[_SQLITE_HEADER * (path.suffix == ".gpkg") :]).hexdigest()


def _unwritable(error: OSError) -> InputError:
    return InputError(tr("{name} could not be written: {why}").format(name="OUTPUT", why=error))
