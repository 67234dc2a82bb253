"""A block over a basal cavity."""
