"""Read orders laid out as a block: customers down and suppliers across, or the other way."""

from collections.abc import Iterator
from functools import partial

from msvrp.language import tr
from msvrp.tables.build.measures import Amount
from msvrp.tables.build.records import Reader, check_for_overflow
from msvrp.tables.build.sites import Register
from msvrp.tables.cells import values, vocabulary
from msvrp.tables.cells.ids import loose
from msvrp.tables.files.grid import TOP_ROWS
from msvrp.tables.problems import Place
from msvrp.tables.recognise.table import Column, Table
from msvrp.tables.wording import term

Label = tuple[str, Place]


def wide_cells(
    table: Table, reader: Reader, suppliers: Register, customers: Register
) -> Iterator[tuple[Label, Label, Place, Amount]]:
    """Yield supplier, customer, cell and quantity for each cell that holds an order."""
    grid = table.grid

    def is_known(text: str) -> bool:
        return bool(suppliers.directory.matches(text) or customers.directory.matches(text))

    def is_total(text: str) -> bool:
        return vocabulary.is_total(text) and not is_known(text)

    top = _header_row(table)
    rows = [row for row in grid.filled_rows if row > top and len(grid.filled_columns(row)) > 1]
    rows = [row for row in rows if grid.rows[row] != grid.rows[top]]
    if not rows:
        return
    side = _label_column(table, top, rows)
    rows = [row for row in rows if not any(is_total(grid.text(row, c)) for c in range(side + 1))]
    check_for_overflow(table, top, rows, reader.log)
    columns = [
        column
        for column in range(side + 1, grid.width)
        if is_known(header := grid.text(top, column))
        or not (is_total(header) or _is_remark(table, top, column, rows, reader))
    ]
    down, across = [grid.text(row, side) for row in rows], [grid.text(top, c) for c in columns]
    flipped = _suppliers_are_down(
        table, grid.text(top, side), down, across, reader, suppliers, customers
    )
    for column, head in zip(columns, across, strict=True):
        unit = vocabulary.unit_in_header("load", head.partition("(")[2])
        name = head.partition("(")[0].strip() if unit else head
        for row, label in zip(rows, down, strict=True):
            subject = partial(_order_of, label, name)
            quantity = reader.value(
                table, row, Column(column, head, "quantity", unit or table.unit), subject
            )
            if quantity and quantity.number and label and name:
                pair = (name, grid.place(top, column)), (label, grid.place(row, side))
                yield pair[flipped], pair[not flipped], grid.place(row, column), quantity
            elif quantity and quantity.number:
                message = tr("This quantity has no supplier or no customer.")
                reader.log.error(
                    grid.place(row, column), message, tr("Label its row and column, or delete it.")
                )


def _order_of(down: str, across: str) -> str:
    return tr('The order of "{down}" and "{across}"', down=down, across=across)


def _header_row(table: Table) -> int:
    """The first row that reaches about as far as the numbers do, and is not a short title."""
    filled = {row: table.grid.filled_columns(row) for row in table.grid.filled_rows[:TOP_ROWS]}
    most = max(map(len, filled.values()))
    return next(
        row
        for row, columns in filled.items()
        if len(columns) >= min(most, max(2, most - 1)) or (most == 2 and columns[0] > 0)
    )


def _label_column(table: Table, top: int, rows: list[int]) -> int:
    """The first column, unless that only numbers the rows of the labels beside it."""
    grid = table.grid
    first = min(grid.filled_columns(row)[0] for row in rows)
    numbers = [loose(text) for row in rows if (text := grid.text(row, first)).isdigit()]
    counts_rows = any(numbers == [str(n + start) for n in range(len(numbers))] for start in (0, 1))
    beside = vocabulary.kinds_named_in(grid.text(top, first + 1))
    has_labels = beside or not values.looks_numeric(grid.cell(rows[0], first + 1) or 0.0)
    is_index = numbers and counts_rows and vocabulary.is_index_header(grid.text(top, first))
    return first + 1 if is_index and has_labels else first


def _is_remark(table: Table, top: int, column: int, rows: list[int], reader: Reader) -> bool:
    """Whether a column describes the rows, as names or opening times do. Warns if so."""
    header = table.grid.text(top, column)
    cells = [cell for row in rows if not values.is_blank(cell := table.grid.cell(row, column))]
    fields = [
        (kind, field) for kind in ("customers", "sites") for field in vocabulary.fields_of(kind)
    ]
    is_field = any(vocabulary.header_rank(*field, header) is not None for field in fields)
    remark = (is_field and len(header) > 1) or not any(map(values.looks_numeric, cells))
    if remark and cells:
        remedy = tr(
            "If it holds orders, enter numbers. Details of customers go in a customers table."
        )
        reader.log.warn(
            table.grid.place(top, column),
            tr('The column "{header}" was not used.', header=header),
            remedy,
        )
    return remark


def _suppliers_are_down(
    table: Table,
    corner: str,
    down: list[str],
    across: list[str],
    reader: Reader,
    suppliers: Register,
    customers: Register,
) -> bool:
    if table.correction.first:
        return table.correction.first == "suppliers"
    usual = sum(map(customers.is_listed, down)) + sum(map(suppliers.is_listed, across))
    flipped = sum(map(suppliers.is_listed, down)) + sum(map(customers.is_listed, across))
    if usual != flipped:
        return flipped > usual
    for word in vocabulary.words_of(corner):
        if roles := {"suppliers", "customers"} & set(vocabulary.kinds_named_in(word)):
            return roles == {"suppliers"}
    initials = [{label[:1].casefold() for label in labels} for labels in (down, across)]
    guess = initials == [{"s"}, {"c"}]
    down_are, across_are = ("supplier", "customer") if guess else ("customer", "supplier")
    reader.log.warn(
        table.grid.place(),
        tr(
            "Nothing says which side is which, "
            "so it was read with {down} down and {across} across.",
            down=term(f"{down_are}s"),
            across=term(f"{across_are}s"),
        ),
        tr('If that is wrong, write "{role}" in the top left cell.', role=term(across_are)),
    )
    return guess
