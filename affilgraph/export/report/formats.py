"""The formats in which a report is written."""

from collections.abc import Callable
from typing import BinaryIO

from affilgraph.export.report.content import Format, Report
from affilgraph.export.report.page import write_page
from affilgraph.export.report.workbook import write_report_workbook

WRITERS: dict[Format, Callable[[Report, BinaryIO], None]] = {
    "html": write_page,
    "xlsx": write_report_workbook,
}
