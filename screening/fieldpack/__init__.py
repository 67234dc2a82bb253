"""The files for a crew that need no QGIS: the first sites as a spreadsheet and as waypoints, and their folder."""
