"""The corridor report: one HTML file, with its figures as inline SVG."""

from .page import Sources, check_report_path, report_html, write_report

__all__ = ["Sources", "check_report_path", "report_html", "write_report"]
