"""Reads what users give: values, column names, tables, orientations, geology, roads and DEMs."""
