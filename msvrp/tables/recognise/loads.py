"""Choose the columns that hold an order's load and its volume."""

import math
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise

from msvrp.language import joined, tr
from msvrp.tables.problems import some
from msvrp.tables.questions import Interview
from msvrp.tables.recognise import contents
from msvrp.tables.recognise.measures import (
    FLEET_KINDS,
    OF_THE_DAY,
    Measure,
    limit_for,
    measures_in,
    without_measures,
)
from msvrp.tables.recognise.table import PLACE_FIELDS, Column, Table

_NO_LOAD = "none"
_ROWS_COMPARED = 300


def settle(tables: list[Table], ask: Interview) -> list[Table]:
    limits = [m for table in tables if table.kind in FLEET_KINDS for m in measures_in(table)]
    has_products = any(table.kind == "products" for table in tables)
    return [
        _Chooser(table, limits, has_products, ask).table()
        if table.kind == "orders" and table.columns
        else table
        for table in tables
    ]


class _Chooser:
    def __init__(
        self, table: Table, limits: list[Measure], has_products: bool, ask: Interview
    ) -> None:
        self._table, self._limits, self._ask = without_measures(table), limits, ask
        found = measures_in(self._table)
        self._money = [measure.column for measure in found if measure.family == "money"]
        self._found = [measure for measure in found if measure.family != "money"]
        self._counts = [measure for measure in self._found if measure.is_count]
        self._counts = self._counts or self._unnamed_counts()
        self._found = [measure._replace(is_each=self._is_each(measure)) for measure in self._found]
        has_each = has_products or bool(self._each("weight") or self._each("volume"))
        has_each |= self._table.has("unit_weight", "unit_volume")
        self._multiplies = has_each and bool(self._counts or self._table.has("pieces"))

    def _unnamed_counts(self) -> list[Measure]:
        """Whole numbers just before a weight that is per piece, or in other words may be."""
        table = self._table
        has_lines = len(
            {table.site_in(row) or table.grid.text(row, 0) for row in table.body}
        ) < len(table.body)
        weights = [m for m in self._found if m.is_each or (has_lines and m.column.meaning.unknown)]
        before = {measure.column.index - 1: measure for measure in weights}
        return [
            Measure(column, "", before[column.index].rank)
            for column in _other_figures(table, self._money)
            if column.index in before
            and _is_whole(table, column)
            and not _is_something_else(table, column)
        ]

    def _whole(self, family: str) -> list[Measure]:
        return [m for m in self._found if m.family == family and not m.is_each]

    def _each(self, family: str) -> list[Measure]:
        """That of one piece is of use only where that of the line is not given."""
        return [] if self._whole(family) else [m for m in self._found if m.family == family]

    def table(self) -> Table:
        table, rivals = self._table, self._rivals()
        sources = {"volume": self._whole("volume")}
        if self._multiplies and not (rivals and rivals[0].is_count):
            sources |= {"pieces": self._counts, "unit_weight": self._each("weight")}
            sources["unit_volume"] = self._each("volume")
        table = table.with_fields(
            {
                own[0].column.index: field
                for field, own in sources.items()
                if own and not table.has(field)
            }
        )
        if not (table.has("quantity") or (self._multiplies and not rivals)):
            table = self._with_load(table, rivals)
        return _with_order_totals(table, self._ask)

    def _rivals(self) -> list[Measure]:
        """The columns that measure what trucks are limited in, or else weight, or else a count."""
        limited = {limit.family for limit in self._limits} - {"money"}
        counted = [m for m in self._counts if m.family and m.family in limited]
        if counted and "weight" not in limited:
            return counted
        if found := self._whole("weight") or (
            self._whole("volume") if limited == {"volume"} else []
        ):
            return found
        return (
            []
            if self._multiplies
            else self._counts or self._each("weight") or self._whole("volume")
        )

    def _with_load(self, table: Table, rivals: list[Measure]) -> Table:
        if not rivals:
            return self._asked(table, [])
        best = rivals[0]
        tied = [m for m in rivals if m.rank == best.rank and m.column.header != best.column.header]
        has_own_limits = all(limit_for(m.column, self._limits) for m in (best, *tied))
        if len(tied) == 1 and has_own_limits and not table.has("volume"):
            return table.with_fields(
                {best.column.index: "quantity", tied[0].column.index: "volume"}
            )
        if best.column.header == OF_THE_DAY and len(self._found) > 1:
            return self._asked(table, sorted(self._found, key=lambda measure: not measure.family))
        if tied or _may_be_money(best) or best.is_each:
            return self._asked(table, rivals)
        return table.with_fields({best.column.index: "quantity"})

    def _asked(self, table: Table, rivals: list[Measure]) -> Table:
        others = _other_figures(self._table, self._money)
        columns = {column.header: column for column in (*(m.column for m in rivals), *others)}
        if not (columns or self._money or table.has(*PLACE_FIELDS)):
            return table  # reported as a missing column
        text = tr("Which column holds the load: the weight, or what else fills a truck?")
        is_plain_amount = False
        if self._money:
            names = some([f'"{column.header}"' for column in self._money])
            text = joined(text, tr("It cannot be money, as in {names}.", names=names))
        elif rivals and _may_be_money(rivals[0]):
            text = joined(
                tr('"{header}" may be money, which is no load.', header=rivals[0].column.header),
                text,
            )
            is_plain_amount = _is_whole(table, rivals[0].column) and not table.has("currency")
        is_likely = rivals or (others and not _is_something_else(table, others[0]))
        answer = self._ask.choose(
            "load",
            table.grid.subject(table.header_row),
            text,
            {name: name for name in columns} | {_NO_LOAD: tr("None: count each line as 1")},
            assume=is_plain_amount,
            likeliest="" if is_likely else _NO_LOAD,
        )
        if answer in columns:
            return table.with_fields({columns[answer].index: "quantity"})
        return replace(table, is_unmeasured=True)

    def _figures(self, measure: Measure) -> list[float]:
        grid, rows = self._table.grid, self._table.body[:_ROWS_COMPARED]
        return [contents.number_in(grid.cell(row, measure.column.index)) or 0.0 for row in rows]

    def _is_each(self, measure: Measure) -> bool:
        """A plain `Weight` beside a count may be that of one piece. The figures often tell."""
        is_total = measure.column.meaning.has("total")
        if measure.is_each or measure.is_count or is_total or not self._counts:
            return measure.is_each
        counts, own = self._figures(self._counts[0]), self._figures(measure)
        alike = [m for m in self._found if m.family == measure.family and m is not measure]
        if alike:
            products = [count * amount for count, amount in zip(counts, own, strict=True)]
            return products != own and any(_agree(products, self._figures(m)) for m in alike)
        if not self._may_be_each(measure.column, counts, own):
            return False
        answer = self._ask.choose(
            f"{measure.family}-of",
            self._table.grid.subject(self._table.header_row, measure.column.index),
            tr('Is "{header}" for one piece, or for the whole line?', header=measure.column.header),
            {"piece": tr("One piece: multiply by the quantity"), "line": tr("The whole line")},
        )
        return answer == "piece"

    def _may_be_each(self, column: Column, counts: list[float], amounts: list[float]) -> bool:
        """It stays the same for a product whatever the count, or is headed like `Item weight`."""
        seen: dict[str, set[tuple[float, float]]] = defaultdict(set)
        for row, count, amount in zip(self._table.body, counts, amounts, strict=False):
            if count and amount:
                seen[self._table.text(row, "product")].add((count, amount))
        if varied := [own for name, own in seen.items() if name and len(dict(own)) > 1]:
            return all(len({amount for _, amount in own}) == 1 for own in varied)
        pairs = set().union(*seen.values())
        ratios = Counter(round(amount / count, 3) for count, amount in pairs)
        grows_with_count = max(ratios.values(), default=0) > max(2, len(pairs) / 10)
        is_unknown = not self._counts[0].column.meaning.words
        return (column.meaning.has("product") or is_unknown) and not grows_with_count


def _with_order_totals(table: Table, ask: Interview) -> Table:
    """A weight that is the same on all lines of every order may be the order's, and not theirs."""
    orders: dict[str, list[int]] = defaultdict(list)
    for row in table.body if table.has("order") else ():
        orders[table.text(row, "order")].append(row)
    grid = table.grid
    several = [rows for number, rows in orders.items() if number and len(rows) > 1]
    fields = [
        field
        for field in ("quantity", "volume")
        if (column := table.by_field.get(field)) and several
        if column.meaning.has("weight", "volume", "weight_unit", "volume_unit")
        if all(len({grid.cell(row, column.index) for row in rows}) == 1 for rows in several)
        if column.meaning.has("order", "total") or (len(several) > 2 and table.has("product"))
    ]
    if not fields:
        return table
    column = table.by_field[fields[0]]
    answer = ask.choose(
        "repeated-load",
        grid.subject(table.header_row, column.index),
        tr(
            '"{header}" is the same on all lines of an order. What is it for?', header=column.header
        ),
        {"order": tr("The whole order: count it once"), "line": tr("Each line: add them up")},
        assume=column.meaning.has("order"),
    )
    return replace(table, per_order=frozenset(fields if answer == "order" else ()))


def _agree(first: list[float], second: list[float]) -> bool:
    close = (math.isclose(a, b, rel_tol=0.01) for a, b in zip(first, second, strict=True))
    return sum(close) > 0.9 * len(first)


def _may_be_money(measure: Measure) -> bool:
    return measure.rank.may_be_money and not measure.family


def _is_whole(table: Table, column: Column) -> bool:
    return all((contents.number_in(cell) or 0.0).is_integer() for cell in table.sample(column))


def _other_figures(table: Table, money: list[Column]) -> list[Column]:
    """The spare columns of numbers, those that could be anything first."""
    columns = [c for c in table.spare if c not in money and contents.are_numbers(table.sample(c))]
    columns = [column for column in columns if any(map(contents.number_in, table.sample(column)))]
    return sorted(columns, key=lambda column: _is_something_else(table, column))


def _is_something_else(table: Table, column: Column) -> bool:
    """Its header says what it is, or it counts the rows."""
    numbers = [contents.number_in(cell) or 0 for cell in table.sample(column)[:20]]
    counts_rows = len(numbers) > 2 and len({b - a for a, b in pairwise(numbers)}) == 1
    return bool(column.meaning.words) or counts_rows
