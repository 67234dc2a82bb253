"""The Processing provider: thin algorithms, and the adapters between QGIS and the screening code."""
