"""The names that geologists give to the columns of an orientation table."""

from __future__ import annotations

import re

from ..catalogue import inputs
from ..catalogue.columns import Input
from .units import plain_name

DIP, DIP_DIR, STRIKE, LETTER, EITHER = "dip", "dip_dir", "strike", "letter", "either"
X, Y, LONGITUDE, LATITUDE = "x", "y", "longitude", "latitude"


def _names_of(spec: Input) -> str:
    return "|".join(plain_name(name) for name in (spec.name, *spec.other_names))


# Patterns of plain names: those of the inputs, and more that can mean nothing else in a table of planes. The endings
# cover names cut short by a shapefile.
_SUBJECT = (
    "(?:bedding|bed|joint|plane|planar|foliation|fault|discontinuity|fracture|set|orientation|measured|true|mean"
    "|s[012]|节理|裂隙|结构面){0,2}"
)
_ORIENTATIONS = {
    DIP: f"{_names_of(inputs.DIP)}|dip(?:amt|mag|val|value)|inclination|inclinatio|inclinazione",
    DIP_DIR: f"{_names_of(inputs.DIP_DIR)}|dip(?:dir(?:e|ec|ect|ecti|ectio)|az(?:i|im|imu|imut|m))|dd|immersione",
    STRIKE: "(?:rhr)?(?:strike|strk)(?:rhr|az|azimuth|dir|direction)?|streichen|rumbo|走向",
    LETTER: "(?:dip)?(?:quad|quadr|quadra|quadrant|octant)|dip(?:letter|side|sense)",
    # Each of these is the strike in some tables and the dip direction in others.
    EITHER: "az|azi|azim|azimut|azimuth|bearing|dir|direction|orientation|trend|方位角?",
}
_COORDINATES = {
    X: "x|e|east|easting|xcoord|coordx|pointx|utm[ex]",
    Y: "y|n|north|northing|ycoord|coordy|pointy|utm[ny]",
    LONGITUDE: "lon|long|lng|longitude|经度",
    LATITUDE: "lat|latitude|纬度",
}
_PATTERNS = {
    **{role: re.compile(f"{_SUBJECT}(?:{names})(?:deg|degrees?|度)?") for role, names in _ORIENTATIONS.items()},
    **{role: re.compile(f"(?:{names})(?:m|ft|deg|degrees|dd)?") for role, names in _COORDINATES.items()},
}
_REMARK = re.compile(r"[(\[]\s*(?:deg\w*|dd|rhr|right.hand\W*\w*|wgs\W*84)\s*[)\]]", re.I)
_ATTITUDE = re.compile(f"{_SUBJECT}(?:岩层)?(?:attitude|产状)")


def role_of(name: str) -> str | None:
    """What a column holds, going by its name."""
    plain = plain_name(_REMARK.sub("", name))
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(plain)), None)


def pair_in(name: str) -> tuple[str, ...]:
    """The names of the two angles in a column such as dip/dipdir; nothing for any other column."""
    if _ATTITUDE.fullmatch(plain_name(name)):
        return DIP_DIR, DIP  # as in 120°∠35°
    parts = tuple(part.strip() for part in re.split("[/∠]", name))
    roles = [role_of(part) for part in parts]
    return parts if len(roles) == 2 and roles.count(DIP) == 1 and set(roles) <= set(_ORIENTATIONS) else ()


def angles_in(name: str) -> int:
    """How many angles of a plane a text names."""
    return len(pair_in(name)) or role_of(name) in _ORIENTATIONS
