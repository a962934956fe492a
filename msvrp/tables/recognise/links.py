"""Judge columns by their links: values that another table or a matrix also has."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from msvrp.language import tr
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.ids import loose
from msvrp.tables.files.grid import TOP_ROWS
from msvrp.tables.questions import Interview
from msvrp.tables.recognise import contents
from msvrp.tables.recognise.blocks import TRAVEL_KINDS
from msvrp.tables.recognise.kinds import SITE_KINDS
from msvrp.tables.recognise.table import PLACE_FIELDS, Column, Table

_MOST_TRIED = 40


def texts_in(table: Table, column: Column) -> set[str]:
    texts = {table.grid.text(row, column.index) for row in table.body}
    if not column.header:  # a report's groups, each with its total
        texts = {text for text in texts if not vocabulary.is_total(text)}
    return set(map(loose, texts)) - {""}


def labels_of(table: Table) -> set[str]:
    """What a table calls its sites."""
    grid = table.grid
    if table.columns:
        named = ("id", "name", "from", "to") if table.kind != "orders" else ("customer", "ship_to")
        own = [table.by_field[field] for field in named if field in table.by_field]
        return set().union(*(texts_in(table, column) for column in own))
    top = max(grid.filled_rows[:TOP_ROWS], key=lambda row: min(3, len(grid.filled_columns(row))))
    first = min(grid.filled_columns(row)[0] for row in grid.filled_rows[:TOP_ROWS])
    down = [grid.text(row, first) for row in grid.filled_rows]
    return {
        loose(text) for text in (*down, *(grid.text(top, c) for c in range(grid.width))) if text
    }


def overlap(texts: set[str], labels: set[str]) -> float:
    return len(texts & labels) / len(texts) if texts else 0.0


def settle(tables: list[Table], ask: Interview) -> list[Table]:
    """Give each orders table the customer and supplier columns that the other tables bear out."""
    tables = _with_branch_keys(tables)
    for position, table in enumerate(tables):
        if table.kind == "orders" and table.columns:
            tables[position] = _with_customer(table, tables, ask)
    naming = [table for table in tables if table.kind in ("orders", "customers") and table.columns]
    tables = [_with_id(t, naming) if t.kind in SITE_KINDS and t.columns else t for t in tables]
    return [_with_supplier(table, tables) for table in tables]


def _with_branch_keys(tables: list[Table]) -> list[Table]:
    """`Branch 01` means nothing without its customer, in the orders and in the list of sites."""
    keyed: dict[Table, list[Column]] = {}
    for orders in (
        t for t in tables if t.kind == "orders" and t.has("customer") and t.has("ship_to")
    ):
        key = [orders.by_field["customer"], orders.by_field["ship_to"]]
        lists = {
            table: own
            for table in tables
            if table.kind in ("customers", "sites")
            if len(own := [c for each in key for c in table.columns if c.header == each.header])
            == 2
            if _needs_both(table, own)
        }
        is_placed = orders.has(*PLACE_FIELDS) or overlap(
            texts_in(orders, key[1]), _known(tables, ("customers", "sites", *TRAVEL_KINDS))
        )
        if lists or (_needs_both(orders, key) and not is_placed):
            keyed |= lists | {orders: key}
    return [
        replace(t, key_columns=tuple(c.index for c in keyed[t])) if t in keyed else t
        for t in tables
    ]


def _needs_both(table: Table, key: list[Column]) -> bool:
    pairs = {pair for pair in zip(*(table.cells(c.index) for c in key), strict=True) if all(pair)}
    return len({branch for _, branch in pairs}) < len(pairs)


def _known(tables: Iterable[Table], kinds: Iterable[str]) -> set[str]:
    return set().union(*(labels_of(table) for table in tables if table.kind in kinds))


def _with_customer(table: Table, tables: list[Table], ask: Interview) -> Table:
    if table.key_columns or {"customer", "ship_to"} & set(table.correction.fields.values()):
        return table
    has, known = table.by_field, _known(tables, ("customers", "sites", *TRAVEL_KINDS))
    link = cache(lambda column: overlap(texts_in(table, column), known))
    present = has.get("ship_to") or has.get("customer")
    is_linked = present is not None and link(present) > 0.5
    if is_linked and link(present) > 0.7 and "ship_to" not in has:
        return table
    best = max(_rival_customers(table), key=link, default=None)
    if best and link(best) > max(0.5, link(present) + 0.3 if present else 0):
        dropped = {has["ship_to"].index: ""} if "ship_to" in has else {}
        return table.with_fields(dropped | {best.index: "customer"})
    if present is None:
        return table if table.has(*PLACE_FIELDS) else _with_asked_customer(table, ask)
    if "ship_to" in has:
        return _without_payers_name(table, present)
    return table if is_linked else _unless_order_numbers(table, present, tables)


def _rival_customers(table: Table) -> list[Column]:
    """Small numbers match numbered sites by chance, so a count needs its header's word for it."""
    named = [
        table.by_field[f]
        for f in ("ship_to", "customer", "customer_name", "order", "contact")
        if table.has(f)
    ]
    return [column for column in named if not column.meaning.has("order")] + [
        column
        for column in table.spare[:_MOST_TRIED]
        if not contents.are_numbers(table.sample(column))
        or column.meaning.has("place", "id", "customer", "ship_to")
        or not (table.has("customer", "ship_to") or column.meaning.words)
    ]


def _without_payers_name(table: Table, ship_to: Column) -> Table:
    """One name for several places of delivery is that of who pays."""
    name = table.by_field.get("customer_name")
    if name is None or name.meaning.has("ship_to", "delivery"):
        return table
    is_payers = len(texts_in(table, name)) < 0.8 * len(texts_in(table, ship_to))
    return table.with_fields({name.index: ""}) if is_payers else table


def _unless_order_numbers(table: Table, ids: Column, tables: list[Table]) -> Table:
    """A plain id that differs on every row numbers the orders, if the places come round again."""
    is_serial = ids.meaning.is_only("id") and len(texts_in(table, ids)) == len(table.body)
    where = [
        field for field in ("customer_name", *PLACE_FIELDS, "lon", "north") if table.has(field)
    ]
    places = {tuple(table.text(row, field) for field in where) for row in table.body}
    has_matrix = any(other.kind in TRAVEL_KINDS for other in tables)
    is_placed = table.has("address", "postcode") if has_matrix else bool(where)
    if not (is_serial and is_placed and len(places) < len(table.body)):
        return table
    name = table.by_field.get("customer_name")
    changes = {ids.index: "" if table.has("order") else "order"}
    return table.with_fields(changes | ({name.index: "customer"} if name else {}))


def _with_asked_customer(table: Table, ask: Interview) -> Table:
    columns = {column.header: column for column in _naming_columns(table)}
    if not columns:
        return table
    text = tr("Which column names the customer?")
    subject = table.grid.subject(table.header_row)
    answer = ask.choose("customer", subject, text, {name: name for name in columns})
    return table.with_fields({columns[answer].index: "customer"})


def _naming_columns(table: Table) -> list[Column]:
    """Spare columns of text, those with the most different values first."""
    worded = [
        c
        for c in table.spare
        if not any(test(table.sample(c)) for test in (contents.are_numbers, contents.are_dates))
    ]
    return sorted(worded, key=lambda column: -len(set(table.sample(column))))


def with_a_name(table: Table) -> Table:
    """In a list that says where its sites are, the column of text that varies most names them."""
    role = "customer" if table.kind == "orders" else "id"
    columns = [
        c
        for c in _naming_columns(table)
        if not c.meaning.words and contents.are_words(table.sample(c))
    ]
    if table.has(role, "ship_to") or not columns:
        return table
    where = {tuple(table.text(row, field) for field in PLACE_FIELDS) for row in table.body}
    is_specific = len(texts_in(table, columns[0])) >= 0.8 * len(where)
    return table.with_fields({columns[0].index: role}) if is_specific else table


def _with_id(table: Table, naming: list[Table]) -> Table:
    """A list of sites is keyed by the column that has what the orders call them."""
    roles = ("supplier",) if table.kind == "suppliers" else ("ship_to", "customer")
    columns = [(each, each.by_field[role]) for each in naming for role in roles if each.has(role)]
    wanted = set().union(*(texts_in(each, column) for each, column in columns))
    is_told = "id" in table.correction.fields.values() or table.key_columns
    if not wanted or is_told or overlap(wanted, labels_of(table)) > 0.5:
        return table
    keys = [c for c in table.spare if len(set(table.sample(c))) > len(table.sample(c)) / 2]
    links = {
        column.index: overlap(wanted, texts_in(table, column)) for column in keys[:_MOST_TRIED]
    }
    best = max(links, key=links.__getitem__, default=-1)
    return table.with_fields({best: "id"}) if links.get(best, 0) > 0.5 else table


def _with_supplier(table: Table, tables: list[Table]) -> Table:
    """A spare column that holds nothing but listed suppliers says whose each row is."""
    if table.kind not in ("orders", "trucks", "customers", "sites") or not table.columns:
        return table
    present = table.by_field.get("supplier")
    if present and present.index not in table.correction.fields and _is_a_mark(table, present):
        return table.with_fields({present.index: ""})
    if present and table.kind == "orders" and _names_makers(table, present, tables):
        return table.with_fields({present.index: ""})
    if present or table.kind == "sites" or not table.spare:
        return table
    suppliers = _known(tables, ("suppliers", "sites") if table.kind == "orders" else ("suppliers",))
    matches: dict[float, list[Column]] = defaultdict(list)
    for column in table.spare[:_MOST_TRIED] if suppliers else ():
        if not contents.are_numbers(table.sample(column)):
            matches[overlap(texts_in(table, column), suppliers)].append(column)
    best = max(matches, default=0.0)
    return table.with_fields({matches[best][0].index: "supplier"}) if best >= 0.8 else table


def _names_makers(table: Table, column: Column, tables: list[Table]) -> bool:
    """Where one depot is listed, a `Vendor` that no table knows made the goods, and drives none."""
    depots = [row for each in tables if each.kind == "suppliers" for row in each.body]
    known = _known(tables, (*SITE_KINDS, *TRAVEL_KINDS)) if len(depots) == 1 else set()
    is_ours = column.index in table.correction.fields or not table.has("product")
    return bool(known) and not is_ours and known.isdisjoint(texts_in(table, column))


def _is_a_mark(table: Table, column: Column) -> bool:
    """Whether a column headed `Depot` only says yes or no."""
    if not (column.meaning.has("depot") and contents.are_ticks(table.sample(column))):
        return False
    ticks = sum(vocabulary.is_word("yes", table.grid.text(row, column.index)) for row in table.body)
    return 0 < ticks < len(table.body) / 2


def labels_in_header(column: Column) -> set[str]:
    """The ids that the head of a column of wide orders may stand for."""
    return {loose(column.header), loose(column.header.partition("(")[0])}
