"""Screening: every mechanism that fits a feature, summed up in one class."""
