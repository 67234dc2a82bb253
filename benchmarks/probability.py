"""Time and memory of 10,000 blocks × 512 samples, file to file: scripts/python benchmarks/probability.py

Ten inputs have a spread, and both rockfall and the bedding slide are sampled in all three scenarios.
"""

import sys

from forecast import measure

COUNT = 10_000
SPREADS = {"COHESION_SD": 20, "FRICTION_SD": 3, "SIGMA_C_SD": 500, "UNIT_WT_SD": 1, "WATER_FILL_SD": 0.1}
SPREADS |= {"CAV_FRONT_SD": 0.1, "HEIGHT_SD": 1, "DIP_SD": 2, "DIP_DIR_SD": 15, "FACE_AZ_SD": 5}

if __name__ == "__main__":
    sys.exit(measure("probability", COUNT, "pf_max", SAMPLES=512, **SPREADS))
