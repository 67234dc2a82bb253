"""A dump or fill sliding on a weak foundation: one section, or strips through a polygon."""
