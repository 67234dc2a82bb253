"""Words for readers who have never seen the layers: no names of columns, parameters or mechanisms."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ...i18n import N_, tr
from ..catalogue.corridor import RUNOUT_UNCHECKED
from ..catalogue.results import USED, WATER_UNCHECKED
from ..mechanisms import INPUTS, RASTERS, TABLES, all_mechanisms

CLASS_WORDS = {"high": N_("high"), "unknown": N_("unknown"), "moderate": N_("moderate"), "low": N_("low")}

_UNCHECKED = {WATER_UNCHECKED: N_("water in soil or fill"), RUNOUT_UNCHECKED: N_("stones from steep rock faces")}
_STEPS = {"screen": N_("screening"), "sections": N_("measuring the slope"), "probability": N_("probability")}
_PARAMETERS = {
    "ROAD": N_("the road layer"),
    "INPUT": N_("the layer of screened features"),
    "INPUT_2": N_("the second layer of screened features"),
    "SOURCES": N_("rockfall sources"),
    "BARRIERS": N_("the layer of barriers"),
    "FOREST": N_("the layer of forest"),
    "EVENTS": N_("the log of falls"),
    "RATE": N_("a rate of falls"),
    "FIND_SOURCES": N_("the search for sources"),
    "SOURCE_SLOPE": N_("the least slope of a source"),
    "SOURCE_DISTANCE": N_("the distance searched for sources"),
    "MIN_HEIGHT": N_("the least height of a source"),
    "ROAD_STRUCTURE": N_("the field of tunnels and bridges"),
    "Z_UNIT": N_("the unit of the DEM's heights"),
}
_PLACES = {
    "left above": N_("slope above {chainage}, left"),
    "right above": N_("slope above {chainage}, right"),
    "left below": N_("slope below {chainage}, left"),
    "right below": N_("slope below {chainage}, right"),
}
_SECTION = re.compile(rf"^(\d+\+\d{{3}}) ({'|'.join(_PLACES)})\b")
_PLAIN_WORDS = ("height", "dip", "cohesion", "friction", "water", "mechanisms")  # names of inputs that read as they are
_NAME = r"(?<![A-Za-z0-9_])(?:{})(?![A-Za-z0-9_])"
_QUOTED = r"(?<!\w)'[^']*'(?!\w)"  # as a note gives a user's cell


def in_words(text: str | None, keep: Iterable[str | None] = ()) -> str:
    """A note, a cause or a warning with labels in place of names. Quoted text and the user's names in `keep` stay."""
    text, glossary = _without_wish_list(text or ""), _glossary()
    own = sorted((name for name in keep if name and name in text), key=len, reverse=True)
    names = _NAME.format("|".join([*map(re.escape, own), "[A-Za-z][A-Za-z0-9_]*"]))

    def words(found: re.Match) -> str:
        new = found[0] if found[0] in own else glossary.get(found[0], found[0])
        return capitalised(new) if new != found[0] and found[0].isupper() and not found.start() else new

    return feature_name(re.sub(f"{_QUOTED}|{names}", words, text))


def feature_name(text: str) -> str:
    """Spells out the name of a section, such as 1+660 right above, at the start of a text."""
    return _SECTION.sub(lambda found: capitalised(tr(_PLACES[found[2]]).format(chainage=found[1])), text)


def check_name(name: str) -> str:
    """What an id of `unchecked`, or one that heads a part of a note, stands for."""
    known = {**{mechanism.name: mechanism.failure.name for mechanism in all_mechanisms()}, **_UNCHECKED, **_STEPS}
    return tr(known[name]) if name in known else name


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def within_a_sentence(label: str) -> str:
    """Without its capital, unless it starts with a person's name."""
    first = label.split(" ")[0]
    return label[:1].lower() + label[1:] if first[1:] == first[1:].lower() else label


def _without_wish_list(text: str) -> str:
    """Where no mechanism fits, a note lists the inputs of every one, which only the analyst can use."""
    start = tr("no mechanism fits. Missing: {missing}").partition("{")[0]
    plain = tr("no strengths were given, so its stability was not assessed")
    for old, new in ((start, plain), (capitalised(start), capitalised(plain))):
        if old in text:
            return text.partition(old)[0] + new
    return text


def _glossary() -> dict[str, str]:
    mechanisms = all_mechanisms()
    columns = [*USED, *(column for mechanism in mechanisms for column in mechanism.results), *INPUTS.values()]
    labels = {column.name: column.label for column in columns if column.name not in _PLAIN_WORDS}
    labels |= {name.upper(): own.label for name, own in RASTERS.items()}
    labels |= {name.upper(): own.label for name, own in TABLES.items()}
    words = {name: within_a_sentence(tr(label)) for name, label in {**labels, **_PARAMETERS}.items()}
    words = {name: re.sub(r", (\w+)$", r" (\1)", label) for name, label in words.items()}  # cavity depth (front)
    # A cause starts with a capital, even where that is the name of a column.
    words |= {capitalised(name): capitalised(words[name]) for name in labels if name.islower()}
    # The ids of most mechanisms are the first word of their titles, and may stand in a note as plain words.
    coined = [mechanism for mechanism in mechanisms if not mechanism.title.lower().startswith(mechanism.name)]
    words |= {own.name: re.split("[:：]", tr(own.title))[0] for own in coined}
    return words | {capitalised(own.name): words[own.name] for own in coined}
