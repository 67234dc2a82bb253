"""Calculation sheets as pages and drawings."""
