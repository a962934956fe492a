"""Read CSV and its kin, with whatever separator it was saved."""

import csv
import io
import re
from collections.abc import Callable
from itertools import islice

from msvrp.language import tr
from msvrp.tables import limits
from msvrp.tables.files.code_pages import SAVE_AS
from msvrp.tables.files.grid import TOP_ROWS, Cell, Grid, tidy, too_long
from msvrp.tables.problems import Place, refusal

_SEPARATORS = "\t;|,"


def read_text(name: str, text: str, may_be_long: Callable[[Grid], bool]) -> Grid:
    """A long file is judged by its head, before the time and memory go into splitting it."""
    place, text = Place(name), text.replace("\ufeff", "").rstrip("\x1a\0")
    is_binary = text.count("\0") > 1 + len(text) // 100
    if is_binary or re.match(r"\s*(%PDF|<\?xml|<!doctype|<html|<table)", text, re.IGNORECASE):
        raise refusal(place, tr("This is not a spreadsheet or a text table."), tr(SAVE_AS))
    declared = re.match(r'"?sep=([^"\r\n])"?(?=[\r\n])', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared else _find_separator(text[:200_000])
    text = _without_blank_tail(text, separator)
    lines = 1 + text.count("\n") + text.count("\r") - text.count("\r\n")
    if text.count(separator) + lines > limits.SHEET_CELLS:
        raise refusal(
            place,
            tr("It has over {limit:,} cells.", limit=limits.SHEET_CELLS),
            tr("Plan a smaller area."),
        )
    if lines > limits.LIST_ROWS:
        head = "".join(islice(io.StringIO(text[:200_000], newline=""), TOP_ROWS))
        if not may_be_long(Grid(name, "", _split(head, separator, place), separator)):
            raise too_long(place, lines)
    grid = Grid(name, "", _split(text, separator, place), separator)
    if grid.width > limits.COLUMNS:
        message = tr(
            "A row has {count:,} cells; the limit is {limit:,}.",
            count=grid.width,
            limit=limits.COLUMNS,
        )
        raise refusal(place, message, tr("Check that each row ends with a line break."))
    return grid


def _without_blank_tail(text: str, separator: str) -> str:
    """Spreadsheets write a line of separators for every row that was ever formatted."""
    end = len(text.rstrip(f"{separator} \r\n"))
    line_end = re.compile(r"[\r\n]").search(text, end)
    return text[: line_end.start()] if line_end else text


def _find_separator(sample: str) -> str:
    """Choose the separator that leaves the most cells free of the other separators."""
    unclean = re.compile(r'[\t;|"]|,(?!\d+$)')

    def clean_cells(separator: str) -> int:
        try:
            rows = list(islice(_reader(sample, separator), 100))
        except csv.Error:
            return 0
        return sum(not unclean.search(cell) for row in rows if len(row) > 1 for cell in row)

    best = max(_SEPARATORS, key=clean_cells)
    return best if clean_cells(best) else " "


def _reader(text: str, separator: str, strict: bool = False) -> "csv._reader":  # type: ignore[name-defined]
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


class _Cells(dict[str, Cell]):
    """Trims each distinct text once and shares it, since a matrix repeats most of its cells."""

    def __missing__(self, raw: str) -> Cell:
        text = tidy(raw)
        if text.startswith('="') and text.endswith('"'):  # how exports protect leading zeros
            text = text[2:-1]
        self[raw] = text
        return text


def _split(text: str, separator: str, place: Place) -> list[list[Cell]]:
    cells = _Cells()
    for strict in (True, False):
        rows: list[list[Cell]] = []
        try:
            rows.extend([cells[raw] for raw in row] for row in _reader(text, separator, strict))
        except csv.Error as error:
            if "expected after" not in str(error):  # text after a closing quote loses nothing
                break
        else:
            if strict or not any("\n" in raw for raw in cells):
                return rows
    raise refusal(
        place._replace(cell=f"A{len(rows) + 1}"),
        tr("A quotation mark is never closed, so the rows after it would be lost."),
        tr("Close or remove the quotation mark."),
    )
