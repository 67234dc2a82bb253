"""Write-back to a file that has no transactions: a new one is drafted beside it, read back, and put in its place."""

from __future__ import annotations

import os
from abc import abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsVectorLayer

from ....i18n import tr
from ..drafts import replacing
from ..places import source_parts
from .store import Check, FeatureStore, Refused, changed_meanwhile


class PlainFile(FeatureStore):
    """`path` is the one file that changes."""

    def __init__(self, layer: QgsVectorLayer, whole: bool) -> None:
        super().__init__(layer, whole)
        self.key_names = []  # neither format has a key beside the feature id
        self.path = self.file_of_cells(Path(source_parts("ogr", layer.source())["path"]))
        if not os.access(self.path, os.W_OK) or layer.subsetString().lstrip().upper().startswith("SELECT"):
            raise Refused(tr("the layer is read-only"))
        self._stamp = _stamp(self.path)

    def file_of_cells(self, path: Path) -> Path:
        return path

    @abstractmethod
    def draft(self, path: Path, check: Check) -> None:
        """Write the file with its results to `path`, with every other byte as it is."""

    def commit(self, check: Check) -> None:
        with replacing(self.path) as draft:
            self._check_stamp()
            with self.opened(self.source) as layer:
                self.find_unchanged(layer, check)
            self.draft(draft, check)
            with self.opened(str(draft)) as layer:
                self.verify(layer, check)
            check()
            self._check_stamp()

    @contextmanager
    def opened(self, source: str) -> Iterator[QgsVectorLayer]:
        """Keep off its provider. PyQt hears late that one was deleted in this thread, and then takes the next one at
        that address for deleted."""
        layer = self.open(source)
        try:
            yield layer
        finally:
            layer.setDataSource("None", "", "memory")  # closes the file, which Windows would not move otherwise

    def _check_stamp(self) -> None:
        if _stamp(self.path) != self._stamp:
            raise changed_meanwhile()


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns
