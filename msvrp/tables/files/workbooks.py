"""Read XLSX, XLS and ODS workbooks."""

import datetime
import io
import re
from collections.abc import Callable
from itertools import islice

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from msvrp.language import tr
from msvrp.tables import limits
from msvrp.tables.files.grid import TOP_ROWS, Cell, File, Grid, tidy, too_long
from msvrp.tables.files.markup import Markup, inspect_archive, inspect_xls
from msvrp.tables.problems import InputError, Place, refusal

ZIP_MARK, XLS_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

_EXCEL_DAY_ZERO = datetime.datetime(1899, 12, 31)
_ISO_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")


def read_workbook(file: File, may_be_long: Callable[[Grid], bool]) -> list[Grid]:
    try:
        markup = inspect_xls(file) if file.content.startswith(XLS_MARK) else inspect_archive(file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
        grids = []
        for sheet in (s for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet):
            cells, own = workbook.get_sheet_by_name(sheet.name), markup.get(sheet.name, Markup())
            if own.filled_rows > limits.LIST_ROWS:
                head = Grid(file.name, sheet.name, _rows(cells, TOP_ROWS))
                if not may_be_long(head):
                    raise too_long(head.place(), own.filled_rows)
            is_hidden = sheet.visible != SheetVisibleEnum.Visible
            grid = Grid(
                file.name, sheet.name, _rows(cells), "", is_hidden, frozenset(own.hidden_rows)
            )
            grids.append(grid.edited(own.faults))
        return grids
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a damaged file can raise anything, even a Rust panic
        raise refusal(
            Place(file.name),
            tr("It cannot be opened: it is damaged, has a password, or is not a workbook."),
            tr("Open it in the spreadsheet, and save it again as XLSX without a password."),
        ) from error


class _Cells(dict[object, Cell]):
    """Converts each distinct value once."""

    def __missing__(self, value: object) -> Cell:
        if isinstance(value, int):  # True would be taken for 1
            return _cell(value)
        self[value] = cell = _cell(value)
        return cell


def _rows(sheet: CalamineSheet, most: int | None = None) -> list[list[Cell]]:
    """One stray cell can add a million empty rows, so those share one list and cost no work."""
    if sheet.start is None:
        return []
    cells, empty = _Cells(), list[Cell]()
    margin: list[Cell] = [""] * sheet.start[1]
    blank = [""] * sheet.width
    rows = [
        empty if row == blank else margin + [v if type(v) is float else cells[v] for v in row]
        for row in islice(sheet.iter_rows(), most)
    ]
    while rows and rows[-1].count("") == len(rows[-1]):
        rows.pop()
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        # A value merged down a column holds for each of its rows.
        if left == right and top < len(rows):
            for row in filter(None, rows[top + 1 : bottom + 1]):
                row[left : left + 1] = rows[top][left : left + 1] or row[left : left + 1]
    return rows


def _cell(value: object) -> Cell:
    match value:
        case str() if iso := _ISO_DURATION.fullmatch(value):
            return _clock(3600 * int(iso[1]) + 60 * int(iso[2]) + float(iso[3]))
        case bool():
            return str(value).upper()
        case int() | float():
            return float(value)
        case datetime.timedelta():
            return _clock(value.total_seconds())
        case datetime.time():
            return _cell(datetime.datetime.combine(_EXCEL_DAY_ZERO, value))
        case datetime.datetime() if value.year <= 1900:
            return _cell(value - _EXCEL_DAY_ZERO)
        case datetime.datetime():
            return f"{value + datetime.timedelta(seconds=0.5):%Y-%m-%d %H:%M:%S}"
        case datetime.date() if value.year <= 1900:
            return _cell(value - _EXCEL_DAY_ZERO.date())
    return tidy(str(value))


def _clock(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02d}" + (f":{second:02d}" if second else "")
