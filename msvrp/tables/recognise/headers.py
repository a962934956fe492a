"""Match the cells of a header row to a table's fields: by their words, and then by their ideas."""

import re
from collections import defaultdict
from functools import lru_cache

from msvrp.tables.cells import times, values, vocabulary
from msvrp.tables.cells.concepts import meaning_of
from msvrp.tables.files.grid import Cell, Correction, Grid
from msvrp.tables.recognise import contents, day_fields, measures
from msvrp.tables.recognise.table import Column, Table, as_field

_MOST_COLUMNS = 200
_LOAD_UNITS = ("weight_unit", "volume_unit", "count_unit")


def list_at(grid: Grid, kind: str, row: int, correction: Correction, by_ideas: bool) -> Table:
    """Read the grid as a list of this kind with its header in `row`, however few fields fit."""
    headers = {
        column: grid.text(row, column) for column in grid.filled_columns(row)[:_MOST_COLUMNS]
    }
    fields = vocabulary.fields_of(kind)
    taken = {c: field for c, field in correction.fields.items() if field in ("", *fields)}
    worded = {
        c: text for c, text in headers.items() if not text.isascii() or text.lower() != text.upper()
    }
    claims = defaultdict(list)
    for column, header in worded.items():
        for field, rank in _fields_named(kind, header):
            claims[field].append((rank, column))
    for field in (field for field in fields if field in claims):
        ranked = [
            (rank, column)
            for rank, column in claims[field]
            if column not in taken and _values_fit(grid, kind, row, column, field, headers)
        ]
        if ranked and field not in taken.values():
            taken[min(ranked)[1]] = field
    if by_ideas:
        _match_ideas(grid, kind, row, worded, taken)
    elif not taken and not any(
        vocabulary.header_rank(kind, "capacity", h) for h in worded.values()
    ):
        return Table(grid, kind, correction, row, tuple(Column(*h, "") for h in headers.items()))
    if (
        by_ideas
        and (left := min(headers, default=0) - 1) >= 0
        and contents.are_words(grid.sample(left, row))
    ):
        headers[left] = ""  # reports leave the column of their groups unheaded
    columns = tuple(
        as_field(Column(c, headers.get(c, ""), ""), taken.get(c, ""), correction.units.get(c, ""))
        for c in sorted(headers.keys() | taken.keys())
    )
    table = with_stand_ins(Table(grid, kind, correction, row, columns))
    table = measures.with_likeliest(table, by_ideas)
    if "quantity" in table.missing and (back := table.by_field.get("collect")):
        is_told = back.index in correction.fields  # else it is the load of a list of pickups
        return (
            table
            if is_told
            else measures.with_likeliest(table.with_fields({back.index: ""}), by_ideas)
        )
    return table


@lru_cache(maxsize=10_000)
def _fields_named(kind: str, header: str) -> list[tuple[str, int]]:
    """With how well it names each. Every top row of every table is tried, so this is kept."""
    fields = (field for field in vocabulary.fields_of(kind) if field not in measures.FIELDS)
    ranks = ((field, vocabulary.header_rank(kind, field, header)) for field in fields)
    return [(field, rank) for field, rank in ranks if rank is not None]


def misfit_of(kind: str, field: str, header: str) -> tuple[int, int] | None:
    """The first of the field's rules that the header meets, and how many words it leaves over."""
    rules, never = vocabulary.rules_for(kind, field)
    header = times.COUNTS_FROM_START.sub("", header) if field in ("opens", "closes") else header
    for text in (header, re.sub(r"[(\[（].*?[)\]）]", " ", header)):
        meaning = meaning_of(text)
        for index, rule in enumerate(rules):
            ruled_out = set(never) - set(re.split("[ |!]", rule))
            is_other = any(word <= ruled_out for word in meaning.words)
            if not is_other and (over := meaning.misfit(rule)) is not None:
                return index, over
    return None


def _match_ideas(
    grid: Grid, kind: str, row: int, headers: dict[int, str], taken: dict[int, str]
) -> None:
    """A column goes to the field that explains most of it; a field to its surest column."""
    claims = []
    for column, header in headers.items():
        own = [
            (fit[1], order, fit[0], field)
            for order, field in enumerate(vocabulary.fields_of(kind))
            if column not in taken
            and (fit := misfit_of(kind, field, header))
            and _bears_out(kind, field, header, grid.sample(column, row), headers)
        ]
        if own:
            over, _, rule, field = min(own)
            claims.append((over > 1, rule, over, column, field))
    for *_, column, field in sorted(claims):
        if field not in taken.values():
            taken[column] = field


def _bears_out(
    kind: str, field: str, header: str, cells: list[Cell], headers: dict[int, str]
) -> bool:
    """The less a header says, the more its cells must."""
    meaning = meaning_of(header)
    if _is_judged_by_cells(kind, field):
        return bool(cells) and day_fields.bears_out(field, header, cells)
    if not contents.suits(field, cells):
        return False
    if field == "date":
        is_invoice = any(meaning_of(each).has("invoice") for each in headers.values())
        if meaning.has("end") and is_invoice:  # when it is to be paid
            return False
        is_plain = contents.are_dates(cells) or contents.are_weekdays(cells)
        return meaning.has("date", "day") or (is_plain and not meaning.has("start", "end"))
    if field in ("opens", "closes", "window") and not meaning.has("time", "window"):
        is_bare = meaning.is_only("start", "end", "delivery", "date", "duration_unit")
        return (is_bare and field != "window") or contents.look_timed(cells)
    return True


def _is_judged_by_cells(kind: str, field: str) -> bool:
    return kind == "traffic" or field in vocabulary.day_fields(kind)


def with_stand_ins(table: Table) -> Table:
    """Where no column gives an id, a name serves; beside a customer, an id is the order's."""
    has = table.by_field
    role = "customer" if table.kind == "orders" else "id"
    changes = {}
    if table.kind == "orders":
        if "supplier_name" in has and "supplier" not in has:
            changes["supplier_name"] = "supplier"
        if "name" in has:
            changes["name"] = "" if "customer_name" in has else "customer_name"
        if "id" in has and table.has("customer", "ship_to"):
            changes["id"] = "" if "order" in has else "order"
    if role not in has and "ship_to" not in has and table.kind != "trucks":
        changes.update(
            [(name, role) for name in ("id", "customer_name", "name") if name in has][:1]
        )
    return table.with_fields({has[old].index: new for old, new in changes.items()})


def _values_fit(
    grid: Grid, kind: str, row: int, column: int, field: str, headers: dict[int, str]
) -> bool:
    """Judge by the cells where a header has two meanings: LAT may be the latest arrival time."""
    header = vocabulary.squash(headers[column])
    if _is_judged_by_cells(kind, field):
        return day_fields.bears_out(field, headers[column], grid.sample(column, row))
    if field in ("lat", "lon") and vocabulary.unit_in_header("distance", headers[column]):
        return False
    if field in ("order", "ordered_on", "product") and meaning_of(headers[column]).has(
        *_LOAD_UNITS
    ):
        return False  # as in "Ordered (kg)"
    if field == "sequence" and meaning_of(headers[column]).is_only("ship_to"):
        return contents.are_numbers(grid.sample(column, row))  # จุดส่ง may number a stop, or name it
    if field in ("unit", "opens", "closes", "shift") and header != "lat":
        return not contents.contradicts(field, grid.sample(column, row))
    if header not in ("lat", "x", "y", "location") or field == "id":
        return True
    cells = [cell for cell in grid.sample(column, row) if not values.is_blank(cell)]
    if header != "lat":
        read = values.point if header == "location" else values.degrees
        return contents.share(cells, read) > 0.9 or not cells
    has_longitude = any(
        vocabulary.header_rank("sites", "lon", h) is not None for h in headers.values()
    )
    clocks, degrees = (contents.share(cells, read) for read in (times.clock, values.degrees))
    is_whole = all(values.plain(cell).isdigit() for cell in cells)
    is_time = clocks > degrees or (bool(cells) and (clocks == 1 or is_whole) and not has_longitude)
    return is_time if field == "closes" else not is_time
