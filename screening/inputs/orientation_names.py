"""The names that geologists give to the columns of an orientation table."""

from __future__ import annotations

import re
import unicodedata

DIP, DIP_DIR, STRIKE, LETTER, EITHER = "dip", "dip_dir", "strike", "letter", "either"
X, Y, LONGITUDE, LATITUDE = "x", "y", "longitude", "latitude"

# Without case, accents, separators and units. The endings cover names cut short by a shapefile.
_SUBJECT = "(?:bedding|bed|joint|plane|planar|foliation|fault|true|mean|s[012])?"
_ORIENTATIONS = {
    DIP: "dip(?:ang|angle|amount|amt|mag|val|value)?|inclination|inclinatio"
    "|fallwinkel|buzamiento|pendage|inclinazione|倾角",
    DIP_DIR: "dip(?:dir(?:n|e|ec|ect|ecti|ectio|ection)?|az(?:i|im|imu|imut|imuth|m)?)|directionofdip|ddir|dd"
    "|fallrichtung|immersione|倾向",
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
    **{role: re.compile(f"{_SUBJECT}(?:{names})(?:deg|degrees)?") for role, names in _ORIENTATIONS.items()},
    **{role: re.compile(f"(?:{names})(?:m|ft|deg|dd)?") for role, names in _COORDINATES.items()},
}
_UNIT = re.compile(r"[(\[]\s*(?:°|deg\w*|dd|m|ft|rhr|right.hand\W*\w*|0+\W+\d+\W*|wgs\W*84|)\s*[)\]]")


def role_of(name: str) -> str | None:
    """What a column holds, going by its name."""
    plain = _UNIT.sub("", unicodedata.normalize("NFKD", re.sub("[º˚]", "°", name)).casefold())
    plain = re.sub(r"[\W_]", "", plain)
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(plain)), None)


def is_known(name: str) -> bool:
    """Whether a text names an angle of a plane."""
    return role_of(name) in _ORIENTATIONS
