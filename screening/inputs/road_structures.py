"""Tunnels, galleries and bridges from the fields of a road layer."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...terrain.road.routes import BRIDGE, GALLERY, OPEN, TUNNEL
from .tables import is_blank
from .units import plain_name

# Parts of plain names. OpenStreetMap has a gallery as tunnel=avalanche_protector; an Italian galleria is a tunnel.
_WORDS = {
    GALLERY: "gallery|galerie|avalancheprotector|(rock|snow)(fall)?(shed|shelter)|^shed$|covered|buildingpassage"
    "|棚洞|明洞",
    TUNNEL: "tunn?el|galleria|隧道|隧洞",
    BRIDGE: "bridge|viadu[ck]t|aqueduct|cantilever|trestle|movable|boardwalk|brucke|bruecke|^pont|puente|桥",
}
# Road that is named after a structure near it, over it or yet to come. Taken for a tunnel, it would not be screened.
_NOT_IN_IT = re.compile(
    "approach|portal|entrance|exit|mouth|cut(?!(and)?cover)|bypass|propos|plann|future|former|abandon|disused"
    "|geplant|zufahrt|voreinschnitt|口|桥头|引道|路基|路堑|拟建|规划"
)
_YES = {"yes", "y", "true", "t", "1", "ja", "oui", "si", "是", "有"}
_NO = {"no", "n", "false", "f", "0", "nein", "non", "否", "无", "none", "keine", "null", "na", "", "culvert"}
_OPEN_ROAD = {"open", "road", "surface", "ground", "atgrade", "cut", "cutting", "fill", "embankment", "路基"}
_FLAGS = {
    **dict.fromkeys(("tunnel", "istunnel", "隧道"), TUNNEL),
    **dict.fromkeys(("gallery", "covered", "rockshed", "棚洞", "明洞"), GALLERY),
    **dict.fromkeys(("bridge", "isbridge", "桥梁"), BRIDGE),
}
_KINDS = ("structure", "roadstructure", "structuretype", "brunnel", "kunstbaute", "构造物", "构造物类型")
_TAGS = "othertags"  # where GDAL and QuickOSM keep the tags that have no field of their own
_TAG = re.compile(r'"(tunnel|bridge|covered)"\s*(?:=>|:)\s*"([^"]*)"')


def structure_columns(names: Sequence[str]) -> list[str]:
    """The columns whose names say that they mark structures."""
    return [name for name in names if plain_name(name) in (*_FLAGS, *_KINDS, _TAGS)]


def read_structures(cells: Mapping[str, Sequence[Any]], count: int) -> tuple[np.ndarray, list[str]]:
    """What each of `count` features is, and the values that were not understood. Those are open road."""
    kinds, unknown = np.full(count, OPEN), []
    gallery = np.zeros(count, bool)
    for column, own in cells.items():
        texts = [_text(cell) for cell in own]
        meanings = {text: _structure(plain_name(column), text) for text in dict.fromkeys(texts)}
        unknown += [f"{column} = {text}" for text, kind in meanings.items() if kind is None]
        found = np.array([meanings[text] or OPEN for text in texts], int)
        kinds, gallery = np.maximum(kinds, found), gallery | (found == GALLERY)
    # Of the two, a gallery is the one whose slopes are still screened.
    return np.where(gallery, GALLERY, kinds), unknown


def _text(cell: Any) -> str:
    if isinstance(cell, Mapping):  # tags, as QGIS reads them from a database
        return ",".join(f'"{key}"=>"{value}"' for key, value in cell.items())
    return "" if is_blank(cell) else f"{cell:g}" if isinstance(cell, (float, np.floating)) else str(cell)


def _structure(column: str, text: str) -> int | None:
    if column == _TAGS:
        tagged = [_structure(key, value) or OPEN for key, value in _TAG.findall(text)]
        return GALLERY if GALLERY in tagged else max(tagged, default=OPEN)
    word = plain_name(text)
    if word in _NO or word in _OPEN_ROAD or re.match(r"(no|not|non|keine?)\b", text.strip().lower()):
        return OPEN
    if word in _YES:
        return _FLAGS.get(column, _named_in(column))
    return None if _NOT_IN_IT.search(word) else _named_in(word)


def _named_in(word: str) -> int | None:
    return next((kind for kind, pattern in _WORDS.items() if re.search(pattern, word)), None)
