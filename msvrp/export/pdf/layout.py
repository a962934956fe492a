"""Lay a sheet out on pages: the size of its type, its columns' widths, and its page breaks.

Typst's own tables could do this, but take ten times as long. Lengths are ems unless named in mm,
and must agree with `pages.typ`.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from msvrp.export.pdf.lettering import printed_lines, width_of, wrap
from msvrp.export.pdf.navigation import Code, qr_svg
from msvrp.export.table import Heading, Sheet, shown_column
from msvrp.language import current, tr

_ACROSS_MM, _DOWN_MM, _MM_PER_POINT = 273, 183, 25.4 / 72
_POINTS = (10, 9, 8, 7)
"""Smaller type keeps a long sheet on one page. One that still does not fit runs on."""
_THAI_POINTS = (10, 9, 8)
"""Any smaller, and a tone mark cannot be told from a vowel."""
_POINTS_RUNNING_ON, _TITLE_POINTS = 9, 18
_LINE, _ROW_PADDING, _GUTTER = 1.45, 0.6, 0.9
_BOLD = 1.08
"""How much wider bold type is."""
_CODE_ACROSS_MM, _CODE_DOWN_MM, _CODES_BESIDE_TITLE, _CODES_IN_A_STRIP = 33, 35, 4, 8
_SIGNATURE_ROOM, _CLOCK_ROOM, _LEAST_ROOM = 7.0, 3.9, 3.0
_LONGEST_TITLE, _LONGEST_REMARK = 150, 600


_Cell = list[str] | str
"""Its lines, or a text that Typst must break."""


class _Row(NamedTuple):
    """Cells under the headings, or a line across the page, or a strip of codes."""

    height: float
    cells: Sequence[_Cell] = ()
    across: str = ""
    codes: Sequence[Code] = ()
    is_shaded: bool = False

    def drawn(self) -> dict[str, Any]:
        return {**self._asdict(), "codes": _drawn(self.codes)}


def pages_of(sheet: Sheet, codes: Sequence[Code] = ()) -> list[dict[str, Any]]:
    """Return the data from which `pages.typ` draws each page."""
    table = _Table(sheet)
    for points in _THAI_POINTS if current() == "th" else _POINTS:
        # Each row takes a line at least, which rules most sizes out for a long sheet.
        if len(sheet.rows) * (_LINE + _ROW_PADDING) < _ems(_DOWN_MM, points):
            layout = _Layout(sheet, table, codes, points)
            if len(layout.pages) == 1:
                return layout.drawn()
    return _Layout(sheet, table, codes, _POINTS_RUNNING_ON).drawn()


def _ems(millimetres: float, points: float) -> float:
    return millimetres / (points * _MM_PER_POINT)


class _Table:
    """A sheet's cells as text, without the columns of text that are empty throughout."""

    def __init__(self, sheet: Sheet) -> None:
        rows = list(sheet.folded_rows())
        self.below = [below for _, below in rows]
        self.headings: list[Heading] = []
        self.columns: list[list[str]] = []
        for index, heading in enumerate(sheet.headings):
            cells = shown_column([values[index] for values, _ in rows], heading.style)
            if any(cells) or heading.style != "text":
                self.headings.append(heading)
                self.columns.append(cells)

    def is_ruled(self, index: int) -> bool:
        """A line on its left keeps a load of 88 and an order 6 from reading as 88 6."""
        heading = self.headings[index]
        follows_figures = index > 0 and self.headings[index - 1].style != "text" == heading.style
        is_numbered = follows_figures and any(cell[:1].isdigit() for cell in self.columns[index])
        return heading.style == "signature" or is_numbered

    def rooms(self, across: float) -> list[float]:
        """Figures get the room that they need, and the columns of text share what is left."""
        least, wanted = zip(*map(_needs, self.headings, self.columns), strict=True)
        rooms, across = list(least), across - _GUTTER * len(least)
        if sum(rooms) > across:
            return [room * across / sum(rooms) for room in rooms]
        texts = [index for index, heading in enumerate(self.headings) if heading.style == "text"]
        weight = {index: self.headings[index].width for index in texts}
        modest_first = sorted(texts, key=lambda i: (wanted[i] - least[i]) / weight[i])
        for turn, index in enumerate(modest_first):
            share = weight[index] / sum(weight[other] for other in modest_first[turn:])
            rooms[index] = min(wanted[index], rooms[index] + share * (across - sum(rooms)))
        shares = [0 if heading.style == "tick" else heading.width for heading in self.headings]
        spare = (across - sum(rooms)) / sum(shares)
        return [room + spare * share for room, share in zip(rooms, shares, strict=True)]


def _needs(heading: Heading, cells: list[str]) -> tuple[float, float]:
    """The least room for a column, and the room in which none of its cells wraps."""
    if heading.style == "signature":
        return _SIGNATURE_ROOM, _SIGNATURE_ROOM
    title = _BOLD * max(map(width_of, heading.title.split()), default=0)
    whole = max(map(width_of, cells), default=0)
    if heading.style == "text":
        word = max((width_of(word) for cell in cells for word in cell.split()), default=0)
        least = max(_LEAST_ROOM, min(word, heading.width * 0.55, 11))
    else:
        least = min(whole, _CLOCK_ROOM) if heading.style == "clock" else whole
    # A hair more, so that rounding wraps nothing.
    return max(title, least) + 0.1, max(title, least, whole) + 0.1


class _Layout:
    """A sheet in one size of type."""

    def __init__(self, sheet: Sheet, table: _Table, codes: Sequence[Code], points: int) -> None:
        self._sheet, self._table, self._points = sheet, table, points
        self._across = _ems(_ACROSS_MM, points)
        self._rooms = table.rooms(self._across)
        self._beside = codes if len(codes) <= _CODES_BESIDE_TITLE else ()
        self._head, head_height = self._lay_head()
        titles = [heading.title for heading in table.headings]
        self._header = _row(titles, [room / _BOLD for room in self._rooms])
        self._down = _ems(_DOWN_MM, points) - head_height - self._header.height
        self.pages: list[list[_Row]] = [[]]
        self._used = 0.0
        for index, cells in enumerate(zip(*table.columns, strict=True)):
            row = _row(cells, self._rooms)._replace(is_shaded=index in sheet.shaded)
            self._add([row, *self._lay_below(table.below[index])])
        for first in range(len(self._beside), len(codes), _CODES_IN_A_STRIP):
            strip = codes[first : first + _CODES_IN_A_STRIP]
            self._add([_Row(_ems(_CODE_DOWN_MM, points), codes=strip)])

    def drawn(self) -> list[dict[str, Any]]:
        columns = [
            {"room": room, "style": heading.style, "is_ruled": self._table.is_ruled(i)}
            for i, (heading, room) in enumerate(zip(self._table.headings, self._rooms, strict=True))
        ]
        beside, count = _drawn(self._beside), len(self.pages)
        return [
            {
                **self._head,
                "points": self._points,
                "number": tr("Page {number} of {count}", number=number, count=count)
                if count > 1
                else "",
                "codes": beside,
                "columns": columns,
                "header": self._header.drawn(),
                "rows": [row.drawn() for row in rows],
            }
            for number, rows in enumerate(self.pages, 1)
        ]

    def _lay_head(self) -> tuple[dict[str, Any], float]:
        """Every page has the same head, so that a loose one still says whose it is."""
        sheet, scale = self._sheet, _TITLE_POINTS / self._points
        room = self._across - _ems(_CODE_ACROSS_MM * len(self._beside), self._points)
        title = _row([_clipped(sheet.title, _LONGEST_TITLE)], [room / scale / _BOLD])
        remarks = _clipped("\n".join(sheet.remarks), _LONGEST_REMARK)
        words = _row([remarks], [room])
        height = scale * title.height + words.height + (1.2 * _LINE if sheet.day else 0)
        if self._beside:
            height = max(height, _ems(_CODE_DOWN_MM, self._points))
        head = {
            "title": title.cells[0],
            "day": _clipped(sheet.day, _LONGEST_TITLE),
            "remarks": words.cells[0],
            "head_height": height,
        }
        return head, height

    def _lay_below(self, texts: list[str]) -> list[_Row]:
        """Line by line, so that the longest list can run on to other pages."""
        room = self._across - self._rooms[0] - 2 * _GUTTER
        return [
            _Row(_LINE * printed_lines(line, room), across=line)
            for text in texts
            for line in wrap(text, room)
        ]

    def _add(self, rows: list[_Row]) -> None:
        """Keep the rows on one page, if any page can hold them."""
        together = sum(row.height for row in rows)
        for row in rows:
            needed = together if row is rows[0] and together <= self._down else row.height
            if self._used and self._used + needed > self._down:
                self.pages.append([])
                self._used = 0.0
            self.pages[-1].append(row)
            self._used += row.height


def _row(cells: Sequence[str], rooms: Sequence[float]) -> _Row:
    texts: list[_Cell] = []
    most = 1
    for cell, room in zip(cells, rooms, strict=True):
        if cell.isprintable() and width_of(cell) <= room:
            texts.append([cell] if cell else [])
            continue
        lines = wrap(cell, room)
        count = sum(printed_lines(line, room) for line in lines)
        texts.append(lines if count == len(lines) else "\n".join(lines))
        most = max(most, count)
    return _Row(most * _LINE + _ROW_PADDING, texts)


def _clipped(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def _drawn(codes: Sequence[Code]) -> list[dict[str, str]]:
    return [{**code._asdict(), "svg": qr_svg(code.url)} for code in codes]
