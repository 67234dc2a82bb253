"""The parts of a field pack that QGIS makes: its layers, its project, and the layout of its PDF. Main thread only."""
