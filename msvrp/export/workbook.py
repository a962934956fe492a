"""The route-sheet workbook, ready to print."""

import io
import math
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import xlsxwriter

from msvrp.export import accounts, sheets
from msvrp.export.names import worksheet_name
from msvrp.export.phrases import joined
from msvrp.export.table import Sheet, Style, Value
from msvrp.findings.summary import broken_rules, findings, headline
from msvrp.model.clock import MINUTES_PER_DAY
from msvrp.planning.comparison import Comparison

_NUMBER_FORMATS = {"whole": "#,##0", "decimal": "#,##0.0", "money": "#,##0.00", "clock": "hh:mm"}
_CELL = {"bottom": 1, "bottom_color": "#D0D7DA", "valign": "vcenter", "indent": 1}
_MOST_PAGE_BREAKS = 1000
"""Excel allows 1,023 on a worksheet."""
_MOST_LINES_IN_A_ROW = 28
"""Excel allows 409 points."""
_A4 = 9
_PROPERTIES = {"author": "msvrp", "title": "msvrp route sheets"}


def route_workbook(comparison: Comparison, supplier: str | None = None) -> bytes:
    """With a supplier, the workbook holds nothing of the others' orders or costs."""
    network, plan = comparison.network, comparison.coordinated
    routes = plan.routes_of(supplier) if supplier else plan.routes
    unserved = [each for each in plan.unserved if supplier in (None, each.order.supplier)]
    book, summary = Book(), accounts.totals_sheet(comparison, supplier)
    if supplier:
        book.add("Summary", [summary])
    else:
        remarks = [
            headline(comparison),
            *summary.remarks,
            *findings(comparison),
            *broken_rules(comparison),
        ]
        book.add(
            "Summary", [replace(summary, remarks=remarks), accounts.supplier_sheet(comparison)]
        )
        if (steps := accounts.steps_sheet(comparison)).rows:
            book.add(steps.title, [steps])
        if (transfers := accounts.transfer_sheet(comparison)).rows:
            book.add(transfers.title, [transfers])
    if unserved:
        book.add("Not served", [sheets.unserved_sheet(network, unserved)])
    book.add("All stops", [sheets.stop_list(network, routes)], flat=True)
    docks = [] if supplier else sheets.dock_sheets(network, routes)
    for first in range(0, len(docks), _MOST_PAGE_BREAKS):
        book.add("Dock schedules", docks[first : first + _MOST_PAGE_BREAKS], page_each=True)
    for schedule in sheets.loading_sheets(network, routes) if supplier else ():
        book.add("Loading schedule", [schedule])
    for route in routes:
        book.add(route.truck.id, [sheets.truck_sheet(network, route)])
    return book.close()


class Book:
    """Writes sheets in one style. Text is always written as text, never as a formula or a link."""

    def __init__(self) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._book.set_properties(_PROPERTIES)
        self._names = {"history"}  # reserved by Excel
        self._format = cache(lambda **options: self._book.add_format(options))
        self._number_format = cache(
            lambda pattern: self._format(**_CELL, num_format=pattern, align="right")
        )
        self._blank_format = self._format(**_CELL)
        # As text, a phone number keeps its leading 0 even when its cell is edited.
        self._text_format = self._format(**_CELL, text_wrap=True, align="left", num_format="@")
        # Excel shows a text cell of over 255 characters as ####.
        self._long_text_format = self._format(**_CELL, text_wrap=True, align="left")

    def add(
        self, name: str, parts: Sequence[Sheet], page_each: bool = False, flat: bool = False
    ) -> None:
        """A `flat` table keeps one row to a record, however long, so that it can be filtered."""
        page = self._book.add_worksheet(worksheet_name(name, self._names))
        page.set_landscape()
        page.set_paper(_A4)
        page.fit_to_pages(1, 0)
        page.hide_gridlines(2)
        page.set_footer("&C&P / &N")
        widest = max(parts, key=lambda sheet: len(sheet.headings)).headings
        widths = [heading.width + 1 for heading in widest]
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        row, breaks = 0, []
        for sheet in parts:
            row = self._write_head(page, sheet, row, widths)
            for values, below in [(r, []) for r in sheet.rows] if flat else sheet.folded_rows():
                page.set_row(row, _height(values, widths))
                for column, (value, heading) in enumerate(zip(values, sheet.headings, strict=True)):
                    self._write_cell(page, row, column, value, heading.style)
                row = self._write_across(page, row + 1, below, widths, self._long_text_format)
            row += 1
            breaks.append(row)
        if page_each:
            page.set_h_pagebreaks(breaks[:-1])
        elif len(parts) == 1:
            page.repeat_rows(len(parts[0].remarks) + 1)

    def close(self) -> bytes:
        self._book.close()
        return self._file.getvalue()

    def _write_head(self, page: Any, sheet: Sheet, row: int, widths: list[int]) -> int:
        title = joined(sheet.title, sheet.day)
        page.write_string(row, 0, title, self._format(bold=True, font_size=14))
        page.set_row(row, 24)
        wrapped = self._format(text_wrap=True, valign="top")
        row = self._write_across(page, row + 1, sheet.remarks, widths, wrapped)
        page.set_row(row, _height([heading.title for heading in sheet.headings], widths))
        for column, heading in enumerate(sheet.headings):
            align = "left" if heading.style == "text" else "right"
            look = self._format(
                bold=True, bg_color="#E3EEF0", bottom=1, text_wrap=True, align=align, indent=1
            )
            page.write_string(row, column, heading.title, look)
        return row + 1

    def _write_across(
        self, page: Any, row: int, texts: Sequence[str], widths: list[int], look: Any
    ) -> int:
        """Write each text across all columns, in as many rows as it needs. Return the next row."""
        room = (sum(widths) - 2) * _MOST_LINES_IN_A_ROW // 2
        for text in texts:
            pieces = textwrap.wrap(text, room, break_on_hyphens=False) if text[room:] else [text]
            for piece in pieces:
                page.merge_range(row, 0, row, len(widths) - 1, "", look)
                page.write_string(row, 0, piece, look)
                page.set_row(row, _height([piece], [sum(widths)]))
                row += 1
        return row

    def _write_cell(self, page: Any, row: int, column: int, value: Value, style: Style) -> None:
        if value is None or value == "":
            page.write_blank(row, column, None, self._blank_format)
        elif isinstance(value, str):
            look = self._long_text_format if len(value) > 255 else self._text_format
            page.write_string(row, column, value, look)
        else:
            pattern = _NUMBER_FORMATS.get(style) or ("#,##0" if value % 1 == 0 else "#,##0.0##")
            if style == "clock":
                days = round(value) // MINUTES_PER_DAY
                value, pattern = (
                    round(value) / MINUTES_PER_DAY,
                    pattern + (f' "+{days}d"' if days else ""),
                )
            page.write_number(row, column, value, self._number_format(pattern))


def _height(values: Sequence[Value], widths: list[int]) -> int:
    """In points. Not every spreadsheet fits a row to its wrapped text when it opens a file."""
    lines = (
        sum(math.ceil(len(line) / (width - 2)) for line in value.split("\n"))
        for value, width in zip(values, widths, strict=False)
        if isinstance(value, str)
    )
    return 4 + 14 * min(max([1, *lines]), _MOST_LINES_IN_A_ROW)
