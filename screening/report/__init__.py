"""The corridor report: one HTML file, with its figures as inline SVG."""

from .logo import read_logo
from .page import Titles, check_report_path, report_html, write_report

__all__ = ["Titles", "check_report_path", "read_logo", "report_html", "write_report"]
