"""The example: 22 surveyed blocks on generated terrain, with generated slopes, geology and a road.

`surveyed_blocks.csv` has the sizes, cavities and attitudes from Table 2 of Shi, Chai, Du, Wang and Liu (2023),
NHESS 23, 3425. Their places here, and everything else, are made up.
"""
