"""Brings i18n/rockscreen_LANGUAGE.ts up to date with the source, and compiles it to the .qm file that QGIS loads.

Translations are kept, and those of texts that are gone are dropped. Fill in the rest with Qt Linguist and run it again.
"""

from __future__ import annotations

import argparse
import ast
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from string import Formatter
from xml.etree import ElementTree

TOP = Path(__file__).resolve().parents[1]
CONTEXT = runpy.run_path(str(TOP / "i18n" / "__init__.py"))["CONTEXT"]


def source_texts() -> list[str]:
    """Every literal given to `tr` or `N_`, once, in the order of the files and of their lines."""
    packages = [marker.parent for marker in TOP.glob("*/__init__.py")]
    texts = []
    for path in sorted([*TOP.glob("*.py"), *(path for package in packages for path in package.rglob("*.py"))]):
        calls = [node for node in ast.walk(ast.parse(path.read_bytes(), path)) if _marks_text(node)]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            texts += _literals(call.args[0], f"{path.relative_to(TOP)}:{call.lineno}")
    return [text for text in dict.fromkeys(texts) if text]


def _marks_text(node: ast.AST) -> bool:
    if not isinstance(node, ast.Call) or not node.args:
        return False
    return getattr(node.func, "id", getattr(node.func, "attr", None)) in ("tr", "N_")


def _literals(argument: ast.expr, place: str) -> list[str]:
    """Nothing for a variable: its text is marked with `N_` where it is written."""
    if isinstance(argument, ast.Constant) and isinstance(argument.value, str):
        return [argument.value]
    if isinstance(argument, ast.IfExp):
        return _literals(argument.body, place) + _literals(argument.orelse, place)
    formatted = isinstance(argument, ast.Call) and getattr(argument.func, "attr", None) == "format"
    if formatted or isinstance(argument, (ast.JoinedStr, ast.BinOp)):
        sys.exit(f"{place}: a text that is put together first cannot be translated. Fill in placeholders afterwards.")
    return []


def update(path: Path, language: str, texts: list[str]) -> list[ElementTree.Element]:
    """Rewrite a .ts file. It keeps its `extra-provenance`, and its messages keep everything but their locations."""
    root = ElementTree.parse(path).getroot() if path.exists() else ElementTree.Element("TS", version="2.1")
    root.attrib.update(language=language, sourcelanguage="en")
    known = {message.findtext("source"): message for message in root.iter("message")}
    for context in root.findall("context"):
        root.remove(context)
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text in texts:
        message = known.get(text)
        if message is None:
            message = ElementTree.Element("message")
            ElementTree.SubElement(message, "source").text = text
            ElementTree.SubElement(message, "translation", type="unfinished")
        for location in message.findall("location"):
            message.remove(location)
        context.append(message)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, "unicode")
    path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', "utf-8")
    return context.findall("message")


def placeholders(text: str) -> set[tuple[str, str | None]] | None:
    """The names and formats in braces; None if the braces do not pair."""
    try:
        return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None}
    except ValueError:
        return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", nargs="?", default="zh_CN", help="default: zh_CN")
    language = parser.parse_args().language
    lrelease = shutil.which("lrelease") or sys.exit("lrelease is missing: scripts/setup installs it.")

    path = TOP / "i18n" / f"rockscreen_{language}.ts"
    pairs = [(each.findtext("source"), each.findtext("translation")) for each in update(path, language, source_texts())]
    broken = [source for source, text in pairs if text and placeholders(text) != placeholders(source)]
    if broken:
        sys.exit("\n".join(["The translations of these texts change their placeholders:", *broken]))
    subprocess.run([lrelease, "-silent", path, "-qm", path.with_suffix(".qm")], check=True)
    print(f"{path.relative_to(TOP)}: {len(pairs)} texts, {sum(not text for _, text in pairs)} not translated")


if __name__ == "__main__":
    main()
