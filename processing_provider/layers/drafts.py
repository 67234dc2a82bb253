"""Replaces a file in one step, so that whatever happens it is the old one or the new one, whole."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def replacing(path: str | os.PathLike) -> Iterator[Path]:
    """Gives the name of a draft, which takes the file's place if no exception is raised.

    It lies beside the file and not in a temporary folder, from which it would bring owner-only permissions on Windows.
    """
    target = Path(os.path.realpath(path))
    draft = target.with_name(f"{target.stem[:40]}-draft-{uuid.uuid4().hex[:8]}{target.suffix}")
    try:
        yield draft
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        if target.exists():
            _copy_permissions(target, draft)
        try:
            os.replace(draft, target)
        except PermissionError:  # Windows does not replace a file that QGIS has open
            _overwrite(target, draft)
    finally:
        for left in (draft, Path(f"{draft}.aux.xml")):
            left.unlink(missing_ok=True)


def _copy_permissions(target: Path, draft: Path) -> None:
    """As far as the file system and the user's rights allow."""
    status = target.stat()
    for owner in (-1, status.st_uid) if hasattr(os, "chown") else ():
        with suppress(OSError):
            os.chown(draft, owner, status.st_gid)
    with suppress(OSError):
        shutil.copymode(target, draft)


def _overwrite(target: Path, draft: Path) -> None:
    """Not in one step, so a copy of the old file stays beside it until the new one is whole."""
    with target.open("rb+"):  # fails at once where the file cannot be written at all
        backup = draft.with_name(draft.name.replace("-draft-", "-backup-"))
    with replacing(backup) as copy:
        shutil.copyfile(target, copy)
    try:
        shutil.copyfile(draft, target)
    except OSError:
        draft.unlink()  # makes room
        shutil.copyfile(backup, target)
        backup.unlink()
        raise
    backup.unlink()
