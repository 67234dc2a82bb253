"""The QGIS entry: registers the provider, the menu and the translations."""
