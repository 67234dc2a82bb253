"""A user's logo, as a picture inside the page."""

from __future__ import annotations

import base64
import os
import re
from pathlib import Path

from ...i18n import tr
from ..inputs.errors import InputError

LARGEST_LOGO = 2_000_000  # bytes: the report should still go by e-mail

# By the file's first bytes. A browser runs no script and fetches nothing for an SVG that it shows as a picture.
_FORMATS = {
    "image/png": re.compile(rb"\x89PNG\r\n\x1a\n"),
    "image/jpeg": re.compile(rb"\xff\xd8\xff"),
    "image/svg+xml": re.compile(rb"(\xef\xbb\xbf)?\s*(?=<(\?xml|!--|!DOCTYPE svg|svg)).{0,4000}?<svg\s", re.DOTALL),
}


def read_logo(path: str | os.PathLike | None) -> str:
    """The picture as a data address; empty without a path."""
    if not path:
        return ""
    if not os.path.isfile(path):
        raise InputError(tr("LOGO: there is no file {path}.").format(path=path))
    try:
        with Path(path).open("rb") as file:
            content = file.read(LARGEST_LOGO + 1)
    except OSError as error:
        raise InputError(tr("{name} could not be read: {why}").format(name="LOGO", why=error)) from error
    if len(content) > LARGEST_LOGO:
        text = tr("LOGO is larger than {limit:g} MB. Save it smaller: 800 pixels across are enough.")
        raise InputError(text.format(limit=LARGEST_LOGO / 1e6))
    kind = next((kind for kind, start in _FORMATS.items() if start.match(content)), None)
    if kind is None:
        raise InputError(tr("LOGO must be a PNG, JPEG or SVG picture, and {path} is none.").format(path=path))
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"
