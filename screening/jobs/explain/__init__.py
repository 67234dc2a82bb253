"""Calculation sheets as data: why a feature, a road segment or a site has its class."""
