"""Features with known answers, shared by the tests of the algorithms."""

import csv

from helpers import DATA

BLOCK = {"height": 18, "block_len": 8.4, "block_wid": 6, "cav_front": 2.5, "face_az": 335, "dip": 8, "dip_dir": 60}
BLOCK |= {"cav_right": 0.9, "free_sides": "front,right"}  # W09 of Shi et al. (2023)
WUDANG = {"height": 6.7, "crest_ang": 13.1, "dip": 16, "dip_dir": 200, "face_az": 200, "unit_wt": 24.1}
WUDANG |= {"cohesion": 21.95, "friction": 6.35}
DUMP_MATERIALS = {"unit_wt": 19.62, "fill_c": 1, "fill_phi": 35, "cohesion": 40, "friction": 8}
DUMP = {"height": 130.6, "face_angle": 25, "dip": 3, "dip_dir": 70, "face_az": 70, **DUMP_MATERIALS}
CLAY = {"height": 10, "face_angle": 60, "unit_wt": 20, "cu": 40, "slide_wid": 10}
ROCK_MASS = {"height": 40, "face_angle": 70, "unit_wt": 26, "ucs": 25, "gsi": 35, "mi": 10, "disturb": 0.7}


def table(name):
    """A reference table, with numbers as floats and gaps as None."""

    def value(text):
        try:
            return float(text)
        except ValueError:
            return text or None

    with (DATA / name).open(encoding="utf-8") as file:
        return [{key: value(text) for key, text in row.items()} for row in csv.DictReader(file)]
