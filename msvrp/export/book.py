"""Draws sheets as worksheets, ready to print."""

import io
import math
import textwrap
from collections.abc import Sequence
from functools import cache
from typing import Any

import xlsxwriter

from msvrp.export.names import worksheet_name
from msvrp.export.phrases import joined
from msvrp.export.table import Rounded, Sheet, Style, Value, decimals_of
from msvrp.language import current, tr
from msvrp.model.clock import MINUTES_PER_DAY

_CELL = {"bottom": 1, "bottom_color": "#D0D7DA", "valign": "vcenter", "indent": 1}
_MOST_PAGE_BREAKS = 1000
"""Excel allows 1,023 on a worksheet."""
_MOST_LINES_IN_A_ROW = 28
"""Excel allows 409 points."""
_A4 = 9
_FONTS = {"th": {"font_name": "Tahoma", "font_size": 10}}
"""By language. Calibri has no Thai, and what stands in for it does not fit the rows."""
_ALIGNMENTS = {"text": "left", "tick": "center"}
_SHADE = {"bg_color": "#EEEEEE"}


class Book:
    """Writes sheets in one style. Text is always written as text, never as a formula or a link."""

    def __init__(self) -> None:
        self._file = io.BytesIO()
        options = {"in_memory": True, "default_format_properties": _FONTS.get(current(), {})}
        self._book = xlsxwriter.Workbook(self._file, options)
        self._book.set_properties({"author": "msvrp", "title": tr("msvrp route sheets")})
        self._names = {"history"}  # reserved by Excel
        self._format = cache(lambda **options: self._book.add_format(options))
        self._cell_format = cache(self._new_cell_format)

    def add_pages(self, name: str, parts: Sequence[Sheet]) -> None:
        """Each on a printed page of its own, and on as few worksheets as that allows."""
        for first in range(0, len(parts), _MOST_PAGE_BREAKS):
            self.add(name, parts[first : first + _MOST_PAGE_BREAKS], page_each=True)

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
            row = self._write_rows(page, sheet, row, widths, flat)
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
            align = _ALIGNMENTS.get(heading.style, "right")
            look = self._format(
                bold=True, bg_color="#E3EEF0", bottom=1, text_wrap=True, align=align, indent=1
            )
            page.write_string(row, column, heading.title, look)
        return row + 1

    def _write_rows(self, page: Any, sheet: Sheet, row: int, widths: list[int], flat: bool) -> int:
        styles = [heading.style for heading in sheet.headings]
        decimals = list(map(decimals_of, zip(*sheet.rows, strict=True), styles))
        rows = ((values, []) for values in sheet.rows) if flat else sheet.folded_rows()
        across = self._cell_format("", "left", False)
        for index, (values, below) in enumerate(rows):
            page.set_row(row, _height(values, widths))
            for column, (value, style) in enumerate(zip(values, styles, strict=True)):
                cell, pattern = _stored(value, style, decimals[column])
                align = _ALIGNMENTS.get(style, "right")
                look = self._cell_format(pattern, align, index in sheet.shaded)
                if isinstance(cell, str):
                    page.write_string(row, column, cell, look)
                elif cell is None:
                    page.write_blank(row, column, None, look)
                else:
                    page.write_number(row, column, cell, look)
            row = self._write_across(page, row + 1, below, widths, across) if below else row + 1
        return row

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

    def _new_cell_format(self, pattern: str, align: str, is_shaded: bool) -> Any:
        look = {"num_format": pattern, "align": align, "text_wrap": align == "left"}
        return self._format(**_CELL, **look, **(_SHADE if is_shaded else {}))


def _stored(value: Value, style: Style, decimals: int) -> tuple[Value, str]:
    """What a cell holds, and its number format."""
    if value is None or value == "":
        return None, ""
    if isinstance(value, str):
        # As text, a phone number keeps its leading 0 even when its cell is edited. But Excel shows
        # such a cell of over 255 characters as ####.
        return value, "" if len(value) > 255 else "@"
    if style == "clock":
        days = round(value) // MINUTES_PER_DAY
        later = tr("+{days}d", days=days) if days else ""
        return round(value) / MINUTES_PER_DAY, f'hh:mm "{later}"' if later else "hh:mm"
    decimals = value.decimals if isinstance(value, Rounded) else decimals
    return value, f"#,##0.{'0' * decimals}" if decimals else "#,##0"


def _height(values: Sequence[Value], widths: list[int]) -> int:
    """In points. Not every spreadsheet fits a row to its wrapped text when it opens a file."""
    lines = (
        sum(math.ceil(len(line) / (width - 2)) for line in value.split("\n"))
        for value, width in zip(values, widths, strict=False)
        if isinstance(value, str)
    )
    return 4 + 14 * min(max([1, *lines]), _MOST_LINES_IN_A_ROW)
