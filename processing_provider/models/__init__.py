"""The Processing models that come with RockScreen. They are edited in QGIS's modeler."""

from pathlib import Path

SCREEN_CORRIDOR = str(Path(__file__).parent / "screen_corridor.model3")
