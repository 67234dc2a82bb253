"""The sites as GPX 1.1 and KML 2.2."""

from __future__ import annotations

import html

from ..report.appearance import STATES
from ..report.markup import Markup, tag, xml_file
from ..report.words import CLASS_WORDS
from .sites import Site, Visit


def gpx(visit: Visit) -> bytes:
    points = (
        tag(
            "wpt",
            tag("name", site.heading),
            tag("cmt", site.why),  # many receivers show this, and not the description
            tag("desc", "\n".join(site.lines())),
            lat=f"{site.lat:.7f}",
            lon=f"{site.lon:.7f}",
        )
        for site in visit.sites
    )
    own = {"xmlns": "http://www.topografix.com/GPX/1/1", "version": "1.1", "creator": "RockScreen"}
    return xml_file(tag("gpx", tag("metadata", tag("name", visit.title)), points, **own))


def kml(visit: Visit) -> bytes:
    document = tag("Document", tag("name", visit.title), map(_style, CLASS_WORDS), map(_placemark, visit.sites))
    return xml_file(tag("kml", document, xmlns="http://www.opengis.net/kml/2.2"))


def _style(grade: str) -> Markup:
    """The balloon has the description alone: by default it would show the name too, as HTML."""
    blue, green, red = (STATES[grade][1][start : start + 2] for start in (5, 3, 1))
    icon = tag("IconStyle", tag("color", f"ff{blue}{green}{red}"))
    return tag("Style", icon, tag("BalloonStyle", tag("text", "$[description]")), id=grade)


def _placemark(site: Site) -> Markup:
    """A description is HTML inside XML, so its text is escaped twice."""
    description = "<br>".join(html.escape(line, quote=False) for line in (site.heading, *site.lines()))
    point = tag("Point", tag("coordinates", f"{site.lon:.7f},{site.lat:.7f}"))
    parts = tag("name", site.heading), tag("description", description), tag("styleUrl", f"#{site.grade}"), point
    return tag("Placemark", parts)
