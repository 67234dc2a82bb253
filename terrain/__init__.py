"""Geometry and DEM measurements, in ground metres and azimuths from true north."""
