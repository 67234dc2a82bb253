"""QGIS's layers and rasters: reading, writing, writing back, and where outputs may go."""
