"""What a workbook holds beside its values, and whether it will fit in memory."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import itemgetter
from xml.etree import ElementTree

import xlrd
from xlsxwriter.utility import xl_cell_to_rowcol

from msvrp.language import tr
from msvrp.tables import limits
from msvrp.tables.files.grid import File
from msvrp.tables.problems import Place, refusal

UNCOMPUTED = "#FORMULA NOT CALCULATED"

_CHUNK = 2**22
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')
_ERROR = re.compile(rb'<c (?=[^>]*\bt="e")[^>]*?\br="(\w+)"[^>]*(?<!/)>.*?<v>([^<]*)</v>')
_NO_RESULT = re.compile(
    rb'<c (?![^>]*\bt="str")[^>]*?\br="(\w+)"[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)


@dataclass
class Markup:
    """Of one sheet."""

    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    """The cells that hold an error or no result. Calamine would show them as blank."""
    hidden_rows: set[int] = field(default_factory=set)
    rows: int = 0
    columns: int = 0
    filled_rows: int = 0


def inspect_xls(file: File) -> dict[str, Markup]:
    workbook = xlrd.open_workbook(
        file_contents=file.content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
    )
    found = {}
    for sheet in workbook.sheets():
        faults = {
            (row, column): xlrd.error_text_from_code[sheet.cell_value(row, column)]
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        hidden = {row for row, look in sheet.rowinfo_map.items() if look.hidden}
        found[sheet.name] = Markup(faults, hidden, sheet.nrows, sheet.ncols)
    return _if_there_is_room(file, found)


def inspect_archive(file: File) -> dict[str, Markup]:
    """Refuse what would not fit in memory, before calamine allocates it."""
    archive = zipfile.ZipFile(io.BytesIO(file.content))
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        raise refusal(
            Place(file.name),
            tr("It unpacks to more than {limit} MB.", limit=limits.UNPACKED_BYTES >> 20),
            tr("Remove the sheets that are not needed, or save large tables as CSV."),
        )
    if "content.xml" in archive.namelist():
        return _if_there_is_room(file, _inspect_ods(archive))
    sheets = {name: _inspect_xlsx(archive.read(path)) for name, path in _xlsx_sheets(archive)}
    return _if_there_is_room(file, sheets)


def _inspect_xlsx(xml: bytes) -> Markup:
    letters, rows = set[bytes](), set[bytes]()
    for start in range(0, len(xml), _CHUNK):  # a list of every cell would take gigabytes
        if found := _FILLED_CELL.findall(xml, start, start + _CHUNK + 1000):
            letters.update(map(itemgetter(0), found))
            rows.update(map(itemgetter(1), found))
    columns = max((xl_cell_to_rowcol(f"{each.decode()}1")[1] + 1 for each in letters), default=0)
    found = _ERROR.findall(xml) if b't="e"' in xml else []
    if b"<f" in xml:
        found += [(cell, UNCOMPUTED.encode()) for cell in _NO_RESULT.findall(xml)]
    faults = {xl_cell_to_rowcol(cell.decode()): text.decode() for cell, text in found}
    hidden = {int(row) - 1 for row in _HIDDEN_ROW.findall(xml)} if b"hidden=" in xml else set()
    return Markup(faults, hidden, max(map(int, rows), default=0), columns, len(rows))


def _xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        yield sheet.attrib["name"], target[1:] if target.startswith("/") else f"xl/{target}"


def _inspect_ods(archive: zipfile.ZipFile) -> dict[str, Markup]:
    sheets, sheet = {}, Markup()
    row = column = 0
    filled = False
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        tag = element.tag.rpartition("}")[2]
        attributes = {key.rpartition("}")[2]: value for key, value in element.items()}
        if tag in ("table-cell", "covered-table-cell"):
            if attributes.get("value-type") == "error":
                sheet.faults[row, column] = "".join(element.itertext()) or "#ERROR"
            elif "formula" in attributes and "value-type" not in attributes and not len(element):
                sheet.faults[row, column] = UNCOMPUTED
            column += int(attributes.get("number-columns-repeated", 1))
            if "value-type" in attributes or len(element):
                sheet.columns, filled = max(sheet.columns, column), True
        elif tag == "table-row":
            first, row = row, row + int(attributes.get("number-rows-repeated", 1))
            if filled and attributes.get("visibility") in ("filter", "collapse"):
                sheet.hidden_rows.update(range(first, min(row, first + limits.LIST_ROWS)))
            sheet.filled_rows += filled * (row - first)
            sheet.rows, column, filled = row if filled else sheet.rows, 0, False
            element.clear()
        elif tag == "table":
            sheets[attributes["name"]], sheet, row = sheet, Markup(), 0
    return sheets


def _if_there_is_room(file: File, sheets: dict[str, Markup]) -> dict[str, Markup]:
    remedy = tr("Delete any stray cell far from the table (Ctrl+End finds it).")
    for name, sheet in sheets.items():
        if sheet.rows * sheet.columns > limits.SHEET_CELLS:
            message = tr(
                "Its cells span {rows:,} rows and {columns:,} columns; "
                "the limit is {limit:,} cells.",
                rows=sheet.rows,
                columns=sheet.columns,
                limit=limits.SHEET_CELLS,
            )
            raise refusal(Place(file.name, name), message, remedy)
    # An empty row takes about as long to pass over as six cells take to read.
    sizes = {name: sheet.rows * max(sheet.columns, 6) for name, sheet in sheets.items()}
    if sum(sizes.values()) > limits.WORKBOOK_CELLS:
        name = max(sizes, key=sizes.__getitem__)
        message = tr(
            "The workbook's sheets are too large together; "
            "this one spans {rows:,} rows and {columns:,} columns.",
            rows=sheets[name].rows,
            columns=sheets[name].columns,
        )
        raise refusal(Place(file.name, name), message, remedy)
    return sheets
