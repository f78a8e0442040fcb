"""What the user describes."""

from loadbook.building.request.report import ReportInput

__all__ = ["ReportInput"]
