"""The ranking of a road."""
