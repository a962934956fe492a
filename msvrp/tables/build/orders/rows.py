"""Tell the rows that are order lines from depots, totals, headings and footnotes."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, takewhile

from msvrp.language import tr
from msvrp.tables.build.measures import Amount
from msvrp.tables.build.orders.wide import wide_cells
from msvrp.tables.build.records import Reader
from msvrp.tables.build.sites import Register
from msvrp.tables.cells import dates, values, vocabulary
from msvrp.tables.problems import Place
from msvrp.tables.recognise.contents import number_in
from msvrp.tables.recognise.table import LOAD_FIELDS, Table
from msvrp.tables.wording import term


@dataclass(slots=True)
class OrderRow:
    """An order line before its cells are read, which is put off until it is known to be wanted."""

    table: Table
    row: int
    head: int
    """The first row of its order, which says what a continuation row leaves blank."""
    supplier: str
    customer: str
    heading: str = ""
    """The day written above it, on a row of its own or once for a group."""
    cell: tuple[Place, Amount] | None = None
    """Of wide orders, where a row holds many lines."""

    def text(self, field: str) -> str:
        return self.table.text(self.row, field) or self.table.text(self.head, field)

    @property
    def has_load(self) -> bool:
        """In a column per day, a blank or a 0 is no order."""
        texts = (self.table.text(self.row, name) for name in LOAD_FIELDS)
        return not self.table.day or bool(self.cell) or any(map(number_in, texts))

    def place(self, field: str) -> Place:
        if self.cell:
            return self.cell[0]
        columns = self.table.by_field
        column = columns.get("ship_to") if field == "customer" else None
        column = column or columns.get(field) or next(iter(columns.values()))
        return self.table.grid.place(self.row, column.index)


def order_rows(
    reader: Reader, suppliers: Register, customers: Register, depots: list[tuple[Table, int]]
) -> list[OrderRow]:
    rows: list[OrderRow] = []
    for table in reader.of_kind("orders"):
        if table.columns:
            skipped = {row for each, row in depots if each.grid is table.grid}
            rows += _Sorter(table, reader, suppliers, customers).rows(skipped)
        else:
            for supplier, customer, place, amount in wide_cells(
                table, reader, suppliers, customers
            ):
                row = (table.grid.position(place.cell) or (0, 0))[0]
                rows.append(
                    OrderRow(table, row, row, supplier[0], customer[0], cell=(place, amount))
                )
    return rows


class _Sorter:
    """Goes down one list, remembering what later rows may leave unsaid."""

    def __init__(
        self, table: Table, reader: Reader, suppliers: Register, customers: Register
    ) -> None:
        self._table, self._log = table, reader.log
        self._suppliers, self._customers = suppliers, customers
        self._loads = [table.by_field[name].index for name in LOAD_FIELDS if table.has(name)]
        self._taken: list[OrderRow] = []
        self._heads: dict[str, OrderRow] = {}
        self._filled_down: set[str] = set()
        self._heading = ""
        self._group = ""
        """A customer written on a row of its own, above its lines."""
        roles = [role for role in ("supplier", "customer", "date") if table.has(role)]
        self._written_once = [role for role in roles if self._is_written_once(role)]

    def rows(self, depots: set[int]) -> Iterator[OrderRow]:
        table = self._table
        needs_supplier, has_days = table.has("supplier"), "date" in self._written_once
        for row in table.body:
            line = OrderRow(table, row, row, table.text(row, "supplier"), table.site_in(row))
            is_whole = bool(line.customer and (line.supplier or not needs_supplier))
            if row in depots or self._is_not_an_order(line, is_whole):
                continue
            if has_days:
                self._heading = table.text(row, "date") or self._heading
            line.heading = self._heading
            if is_whole or self._continues(line):
                self._heads.setdefault(table.text(row, "order"), line)
                self._taken.append(line)
                yield line

    def _is_written_once(self, field: str) -> bool:
        """Whether a column's values head groups of rows, as in a pivot table."""
        counts = Counter(self._table.cells(self._table.by_field[field].index))
        return counts.pop("", 0) >= len(counts) > 0 and max(counts.values()) == 1

    def _continues(self, line: OrderRow) -> bool:
        """Fill in a blank supplier or customer from the order above. False is an error."""
        table, number = self._table, self._table.text(line.row, "order")
        above = self._taken[-1] if self._taken else None
        is_bare = not (line.customer or number) and line.supplier in ("", above and above.supplier)
        has_lines = table.has("order") or table.text(line.row, "product")
        first = self._heads.get(number) if number else above if is_bare and has_lines else None
        line.customer = line.customer or self._group
        if first:
            line.head, line.supplier = first.head, line.supplier or first.supplier
            line.customer = line.customer or first.customer
        for role in ("supplier", "customer"):
            if getattr(line, role) or (role == "supplier" and not table.has(role)):
                continue
            if not (above and role in self._written_once[:1]):
                message = tr("This order has no {field}.", field=term(role))
                self._log.error(line.place(role), message, tr("Fill it in, or delete the row."))
                return False
            setattr(line, role, getattr(above, role))
            line.head = above.head if role == "customer" else line.head
            self._warn_of_filling_down(role)
        return True

    def _warn_of_filling_down(self, role: str) -> None:
        if role not in self._filled_down:
            self._filled_down.add(role)
            message = tr(
                "Where the {field} is blank, the one above it was taken.", field=term(role)
            )
            self._log.warn(
                self._table.grid.place(), message, tr("Fill the column in if that is wrong.")
            )

    def _is_not_an_order(self, line: OrderRow, is_whole: bool) -> bool:
        grid, row = self._table.grid, line.row
        has_figure = any(number_in(grid.cell(row, column)) is not None for column in self._loads)
        if is_whole and has_figure:
            self._group = ""
            return self._is_total(line)
        filled = [grid.text(row, column) for column in grid.filled_columns(row)]
        is_known = self._suppliers.directory.matches(
            line.supplier
        ) or self._customers.directory.matches(line.customer)
        if len(filled) == 1 and line.customer and self._heads_a_group(row):
            self._group = line.customer
            return True
        if is_whole and (is_known or line.supplier or len(filled) > 1):
            return self._is_total(line)
        product = self._table.text(row, "product")
        labels = [text for text in filled if text != product or vocabulary.is_word("total", text)]
        if any(map(vocabulary.is_total, labels)):
            return True
        if has_figure:
            is_last = row == self._table.body[-1]
            is_unnamed = all(map(values.looks_numeric, filled)) and not line.text("order")
            least = 2 if self._table.has("order", "product") else 1
            return (
                is_unnamed and (is_last or self._table.has("product")) and self._is_sum(row, least)
            )
        if len(filled) <= 2 and dates.day_in_name(" ".join(filled)):
            self._heading = " ".join(filled)
        elif not is_known and not self._table.text(row, "product"):
            self._log.note(
                grid.place(row),
                tr('"{text}" is not an order, and was skipped.', text=" ".join(filled)),
            )
        else:
            return False
        return True

    def _heads_a_group(self, row: int) -> bool:
        table, below = self._table, bisect_right(self._table.body, row)
        return below < len(table.body) and not table.site_in(table.body[below])

    def _is_total(self, line: OrderRow) -> bool:
        """A customer may be called Total, so the row must also add up."""
        name = line.customer
        if not vocabulary.is_total(name) or self._customers.directory.matches(name):
            return False
        is_placed = any(self._table.text(line.row, field) for field in ("lat", "address", "order"))
        return not is_placed and self._is_sum(line.row)

    def _is_sum(self, row: int, least: int = 1) -> bool:
        """Whether the row's load is the sum of the lines just above it, however many."""
        if not self._loads:
            return True
        grid, column = self._table.grid, self._loads[0]
        for mark in ".,":
            total = number_in(grid.cell(row, column), mark) or 0
            above = (number_in(grid.cell(e.row, column), mark) or 0 for e in reversed(self._taken))
            sums = list(takewhile(lambda part: part <= total * 1.001, accumulate(above)))  # noqa: B023
            if any(math.isclose(part, total, rel_tol=1e-3) for part in sums[least - 1 :]):
                return True
        return False
