"""From a user's values and geometries to factors, classes and notes. Knows neither QGIS nor pandas."""
