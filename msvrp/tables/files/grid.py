"""A sheet of cells, whatever file it came from, and a planner's corrections to how it is read."""

import hashlib
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name

from msvrp.language import tr
from msvrp.tables import limits
from msvrp.tables.problems import InputError, Place, refusal
from msvrp.tables.questions import Subject

TOP_ROWS = 30
"""A header is looked for among so many filled rows."""

Cell = str | float
"""Trimmed text, "" if blank, or a workbook's number. Times are text, such as `8:30:00`."""


class File(NamedTuple):
    name: str
    content: bytes


@dataclass(frozen=True)
class Correction:
    """A planner's word on one sheet. Whatever is left empty is worked out from the sheet."""

    kind: str = ""
    """A table kind, or "unused"."""
    unit: str = ""
    """Of a matrix."""
    decimal_mark: str = ""
    first: str = ""
    """"suppliers" or "customers": who is down the side of wide orders, or first in a matrix that
    has no labels."""
    fields: Mapping[int, str] = field(default_factory=dict)
    """By column; "" leaves the column unused."""
    units: Mapping[int, str] = field(default_factory=dict)
    cells: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """By row and column, counted from 0."""


@dataclass(frozen=True, eq=False)
class Grid:
    file: str
    sheet: str
    rows: list[list[Cell]] = field(repr=False)
    """From A1 on, so that positions are true. Rows may differ in length."""
    separator: str = ""
    """Of a text file."""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    """Filtered out or hidden by hand."""

    @property
    def key(self) -> tuple[str, str]:
        return self.file, self.sheet

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    @cached_property
    def filled_rows(self) -> list[int]:
        return [index for index, row in enumerate(self.rows) if row and row.count("") < len(row)]

    @property
    def name(self) -> str:
        return self.sheet or PurePath(self.file).stem

    @cached_property
    def header_rows(self) -> list[int]:
        """The first rows that could head a list in any language: nearly all words, and wide."""
        words = {
            row: sum(map(is_worded, self.rows[row][:200])) for row in self.filled_rows[:TOP_ROWS]
        }
        least = max(2, 0.6 * max(words.values(), default=0))
        return [
            row
            for row, count in words.items()
            if count >= max(least, 0.65 * min(200, len(self.filled_columns(row))))
        ][:3]

    @cached_property
    def shape(self) -> str:
        """What tomorrow's export will have in common with this one: its headers, or its name."""
        if not self.header_rows:
            return self.named_shape
        heads = [as_text(cell) for cell in self.rows[self.header_rows[0]] if cell != ""]
        down = {self.text(row, column) for row in self.filled_rows[:500] for column in range(3)}
        if len(down & set(heads[3:])) > len(heads[3:]) / 2:  # a matrix, whose labels change daily
            return self.named_shape
        return _digest(heads)

    @cached_property
    def named_shape(self) -> str:
        """The same, for what differs between files with like headers, such as whose they are."""
        return _digest([self.file.rpartition(".")[0] or self.file, self.sheet])

    def subject(self, row: int | None = None, column: int = 0, by_name: bool = False) -> Subject:
        return Subject(self.place(row, column), self.named_shape if by_name else self.shape)

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        return as_text(self.cell(row, column))

    def sample(self, column: int, header_row: int) -> list[Cell]:
        """Up to 200 of the column's filled cells, from all the way down."""
        if (column, header_row) not in self._samples:
            rows = self.filled_rows[bisect_right(self.filled_rows, header_row) :]
            cells = (self.cell(row, column) for row in rows[:: 1 + len(rows) // 200])
            self._samples[column, header_row] = [cell for cell in cells if cell != ""]
        return self._samples[column, header_row]

    @cached_property
    def _samples(self) -> dict[tuple[int, int], list[Cell]]:
        return {}

    def filled_columns(self, row: int) -> list[int]:
        return [column for column, cell in enumerate(self.rows[row]) if cell != ""]

    def place(self, row: int | None = None, column: int = 0) -> Place:
        cell = "" if row is None else f"{column_letter(column)}{row + 1}"
        return Place(self.file, self.sheet, cell)

    def position(self, reference: str) -> tuple[int, int] | None:
        """The row and column of a cell such as `C12`; None if the sheet has no such cell."""
        if not re.fullmatch(r"[A-Z]{1,3}[1-9][0-9]*", reference := reference.strip().upper()):
            return None
        row, column = xl_cell_to_rowcol(reference)
        return (row, column) if row < len(self.rows) and column < self.width else None

    def edited(self, cells: Mapping[tuple[int, int], str]) -> "Grid":
        if not cells:
            return self
        rows = list(self.rows)
        for (row, column), text in cells.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] = rows[row] + [""] * (column + 1 - len(rows[row]))
            rows[row][column] = tidy(text)
        edited = replace(self, rows=rows)
        vars(edited)["shape"] = self.shape  # answers must outlast the mending of a header
        return edited


def is_worded(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell[:1].isdigit() and any(map(str.isalpha, cell))


def _digest(texts: list[str]) -> str:
    """Dates and serial numbers do not count."""
    undated = re.sub(r"[-_. /]*\d{2,}(?:[-_./]\d+)*", "", "\n".join(texts)).casefold()
    return hashlib.sha256(undated.encode(errors="replace")).hexdigest()[:6]


def too_long(place: Place, rows: int) -> InputError:
    message = tr("It has {rows:,} rows; the limit is {limit:,}.", rows=rows, limit=limits.LIST_ROWS)
    return refusal(place, message, tr("Export one day or one area at a time."))


def tidy(text: str) -> str:
    """Compose accents, and drop what cannot be seen: controls, and odd or outer spaces."""
    if text.isascii() and text.isprintable():
        return text.strip()
    visible = re.sub("[\x00-\x08\x0e-\x1f\u200b\ufeff]", "", text).replace("\xa0", " ")
    return unicodedata.normalize("NFC", visible).strip()


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def column_letter(column: int) -> str:
    return str(xl_col_to_name(column))
