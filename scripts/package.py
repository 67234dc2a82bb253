"""Builds the plugin's zip by the rules of the official QGIS repository. The same files always give the same zip.

Without the contact details the zip is good for "Install from ZIP", but not for an upload.
"""

from __future__ import annotations

import argparse
import configparser
import io
import json
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import tomllib

TOP = Path(__file__).resolve().parents[1]
FOLDER = "rockscreen"
MAX_BYTES = 25_000_000
EPOCH = (1980, 1, 1, 0, 0, 0)  # the earliest that a zip can hold

_ADDRESS = r"https?://[^\s/]+\S*"
CONTACT = {
    "author": (r"[^/\r\n]+", "a name without a slash"),
    "email": (r"[^@\s]+@[^@\s]+\.[^@\s]+", "an email address"),
    **dict.fromkeys(("homepage", "tracker", "repository"), (_ADDRESS, "a web address")),
}
# Any other kind of file stops the build, so that neither a binary gets in nor a data file goes missing unseen.
SHIPPED = {".py", ".txt", ".md", ".svg", ".png", ".qm", ".qml", ".model3", ".csv", ".json", ".html", ".css"}
LEFT_OUT = {".pyc", ".ts"}


def contents() -> dict[str, bytes]:
    """The files that users get, by their paths in the plugin's folder."""
    project = tomllib.loads((TOP / "pyproject.toml").read_text("utf-8"))
    files = {}
    for entry in project["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"]:
        for path in (TOP / entry, *(TOP / entry).rglob("*")):
            name = path.relative_to(TOP)
            hidden = any(part.startswith(".") or part == "__pycache__" for part in name.parts)
            if hidden or path.suffix in LEFT_OUT or not path.is_file():
                continue
            if path.suffix not in SHIPPED and name.as_posix() != "LICENSE":
                sys.exit(f"{name} is not a kind of file that the plugin ships. Remove it, or add its kind to SHIPPED.")
            files[name.as_posix()] = path.read_bytes()
    return files


def read_metadata(contact: dict[str, str | None]) -> configparser.ConfigParser:
    metadata = configparser.ConfigParser()
    metadata.optionxform = str  # the keys keep their case
    metadata.read_string((TOP / "metadata.txt").read_text("utf-8"))
    for key, value in contact.items():
        pattern, kind = CONTACT[key]
        if value and not re.fullmatch(pattern, value):
            sys.exit(f"--{key} must be {kind}, not {value!r}.")
        if value:
            metadata["general"][key] = value.replace("%", "%%")
    return metadata


def build(metadata: configparser.ConfigParser, folder: Path) -> Path:
    files, text = contents(), io.StringIO()
    metadata.write(text, space_around_delimiters=False)
    files["metadata.txt"] = text.getvalue().encode()
    for name in ("__init__.py", "LICENSE", metadata["general"]["icon"]):
        if name not in files:
            sys.exit(f"{name} is missing.")

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in sorted(files):
            info = zipfile.ZipInfo(f"{FOLDER}/{name}", EPOCH)
            info.create_system, info.external_attr = 3, 0o100644 << 16  # a plain file, as Unix says it
            archive.writestr(info, files[name], zipfile.ZIP_DEFLATED, 9)
    if packed.tell() > MAX_BYTES:
        sys.exit(f"The zip would be {packed.tell() / 1e6:.0f} MB; the repository takes {MAX_BYTES / 1e6:.0f} MB.")
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{FOLDER}-{metadata['general']['version']}.zip"
    path.write_bytes(packed.getvalue())
    return path


def bandit_findings(path: Path) -> list[str]:
    """All findings, those marked `nosec` too. A file that Bandit cannot read counts, as Bandit itself would pass it."""
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(path) as archive:
        archive.extractall(folder)
        command = [sys.executable, "-m", "bandit", "--quiet", "--ignore-nosec", "-f", "json", "-r", FOLDER]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if not run.stdout.strip():
        return [f"Bandit did not run: {run.stderr}"]
    report = json.loads(run.stdout)
    return [
        *("{filename}:{line_number}: {test_id} {issue_text}".format(**finding) for finding in report["results"]),
        *("{filename}: {reason}".format(**error) for error in report["errors"]),
        *(line for line in run.stderr.splitlines() if "internal error" in line),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=TOP / "dist", help="the folder for the zip (default: dist)")
    parser.add_argument("--bandit", action="store_true", help="scan the zip's content, and fail on any finding")
    for key, (_, kind) in CONTACT.items():
        variable = f"ROCKSCREEN_{key.upper()}"
        parser.add_argument(f"--{key}", default=os.environ.get(variable), help=f"{kind} (default: ${variable})")
    options = parser.parse_args()

    metadata = read_metadata({key: getattr(options, key) for key in CONTACT})
    path = build(metadata, options.out)
    print(f"{path} ({path.stat().st_size / 1000:.0f} kB)")
    lacking = [key for key in CONTACT if not metadata["general"].get(key)]
    if lacking:
        print('It is good for "Install from ZIP". An upload to the official repository still needs:')
        print(*(f"  --{key} or ROCKSCREEN_{key.upper()}" for key in lacking), sep="\n")
    if options.bandit:
        findings = bandit_findings(path)
        if findings:
            sys.exit("\n".join(["Bandit would block an upload:", *findings]))
        print("Bandit finds nothing.")


if __name__ == "__main__":
    main()
