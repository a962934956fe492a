"""Share an upload's tables out among the firms that they came from.

A firm's own export has no supplier column, and its ids and its matrices hold for it alone. So each
firm is read by itself, with the tables that belong to none, and `join` puts the networks together.
"""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from msvrp.language import tr
from msvrp.tables import limits
from msvrp.tables.build.orders.depots import names_the_firm
from msvrp.tables.build.records import Positions
from msvrp.tables.cells import dates, vocabulary
from msvrp.tables.cells.concepts import meaning_of
from msvrp.tables.cells.ids import address_words
from msvrp.tables.problems import some
from msvrp.tables.questions import Interview
from msvrp.tables.recognise import links, measures
from msvrp.tables.recognise.blocks import TRAVEL_KINDS
from msvrp.tables.recognise.depot_rows import depot_rows, idle_first_row
from msvrp.tables.recognise.table import PLACE_FIELDS, Table

_COMMON_IDEAS = (
    "order",
    "demand",
    "delivery",
    "place",
    "customer",
    "truck",
    "distance",
    "time",
    "travel",
)


class Firm(NamedTuple):
    name: str
    """From the names of its files; "" if it is the only one."""
    own: list[Table]
    shared: list[Table]

    @property
    def orders(self) -> list[Table]:
        return [table for table in self.own if table.kind == "orders"]


def firms_in(tables: list[Table], ask: Interview) -> list[Firm]:
    tables = _with_days([table for table in tables if table.kind != "unused"])
    orders = [table for table in tables if table.kind == "orders"]
    everyone = [Firm("", tables, [])]
    groups: dict[tuple[str, ...], list[Table]] = defaultdict(list)
    common = (
        set.intersection(*(set(map(str.casefold, _words(t))) for t in orders)) if orders else set()
    )
    for table in orders:
        groups[tuple(word for word in _words(table) if word.casefold() not in common)].append(table)
    if len(groups) < 2:
        return everyone
    firms = _with_companions(groups, [table for table in tables if table.kind != "orders"])
    firms = list(map(_named_by_title, firms))
    if all(table.has("supplier") or not table.columns for table in orders):
        return firms if all(map(_is_self_contained, firms)) else everyone
    if _are_plainly_firms(firms) and not _are_copies(firms):
        return firms
    depots = [row for table in firms[0].shared if table.kind == "suppliers" for row in table.body]
    if len(depots) == 1 and not any(map(_depots_of, firms)):
        return everyone
    return _as_the_planner_says(firms, everyone, ask)


def _with_days(tables: list[Table]) -> list[Table]:
    """Give a day to sheets that are named for one, and make a table of each day's column."""
    named = {
        t: dates.day_in_name(t.grid.name)
        for t in tables
        if t.kind == "orders" and sum(o.kind == "orders" for o in tables) > 1
    }
    has_days = len({each[0] for each in named.values() if each}) > 1
    found = []
    for table in tables:
        by_day = measures.day_columns(table) if table.kind == "orders" and table.columns else {}
        if by_day:
            taken = {column.index for own in by_day.values() for column in own}
            taken |= {measure.column.index for measure in measures.measures_in(table)}
            rest = tuple(column for column in table.columns if column.index not in taken)
            found += [
                replace(table, columns=(*rest, *own), day=day)
                for day, own in by_day.items()
                if any(map(table.sample, own))
            ]
        elif has_days and (day := named.get(table)):
            found.append(replace(table, day=day[0]))
        else:
            found.append(table)
    return found


def _words(table: Table) -> list[str]:
    """The words of its folder, file and sheet that could name a firm."""
    grid = table.grid
    parts = [grid.file.rpartition(".")[0] or grid.file, re.sub(r"(?i)^sheet ?1$", "", grid.sheet)]
    words = []
    for part in parts:
        if table.day and (named := dates.day_in_name(part)):
            part = named[1]
        undated = re.sub(r"\d{4}-?\d\d-?\d\d", " ", part)
        words += re.findall(r"(?:[^\W_]|[ั-๎])+", undated)
    return [
        w
        for w in words
        if not (vocabulary.kinds_named_in(w) or meaning_of(w).is_only(*_COMMON_IDEAS))
    ]


def _with_companions(groups: dict[tuple[str, ...], list[Table]], others: list[Table]) -> list[Firm]:
    """A table belongs to the firm whose words its name has, or with which it shares a workbook."""
    own = {words: list(tables) for words, tables in groups.items()}
    shared = []
    for table in others:
        said = set(map(str.casefold, _words(table)))
        named = [words for words in groups if words and said >= set(map(str.casefold, words))]
        beside = [
            words for words, tables in groups.items() if tables[0].grid.file == table.grid.file
        ]
        if named or len(beside) == 1:
            own[max(named or beside, key=len)].append(table)
        else:
            shared.append(table)
    return [
        Firm(" ".join(words) or tables[0].grid.name, tables, shared)
        for words, tables in own.items()
    ]


def _listed_names(firm: Firm) -> list[str]:
    """What the shared lists call suppliers. A long register of sites is not searched."""
    lists = [
        t
        for t in firm.shared
        if t.kind == "suppliers" or (t.kind == "sites" and len(t.body) <= limits.SITES)
    ]
    return [
        text
        for t in lists
        for row in t.body
        for field in ("id", "name")
        if (text := t.text(row, field))
    ]


def _named_by_title(firm: Firm) -> Firm:
    """A file called `export` may have its supplier's name above its table."""
    table, listed = firm.orders[0], _listed_names(firm)
    above = [row for row in table.grid.filled_rows if row < table.header_row]
    titles = [
        table.grid.text(row, column) for row in above for column in table.grid.filled_columns(row)
    ]
    named = {
        name for name in listed for title in titles if len(name) > 3 and names_the_firm(name, title)
    }
    is_named = any(names_the_firm(name, firm.name) for name in listed)
    return firm._replace(name=named.pop()) if len(named) == 1 and not is_named else firm


def known_positions(firms: list[Firm]) -> Positions:
    """By address, the rows that give a position: one firm may place what another only addresses."""
    return {
        address_words(address): (table, row)
        for firm in firms
        for table in firm.own
        if len(firms) > 1 and table.has("lat", "coordinates")
        for row in table.body
        if (address := table.text(row, "address"))
        and (table.text(row, "lat") or table.text(row, "coordinates"))
    }


def _is_self_contained(firm: Firm) -> bool:
    """Whether a firm that names itself also has its own travel, or its own list of customers."""
    if any(table.kind in TRAVEL_KINDS for table in firm.shared):
        return False
    lists = [table for table in firm.own if table.kind in ("customers", "sites", *TRAVEL_KINDS)]
    known = set().union(*map(links.labels_of, lists))
    is_one_supplier = all(
        table.columns and len(set(table.cells(table.by_field["supplier"].index)) - {""}) == 1
        for table in firm.orders
    )
    return is_one_supplier and all(
        table.has(*PLACE_FIELDS) or links.labels_of(table) <= known for table in firm.orders
    )


def _depots_of(firm: Firm) -> set[tuple[str, ...]]:
    """What its own tables say of where its depot is."""
    found = set()
    for table in (table for table in firm.own if table.columns):
        first = idle_first_row(table) if table.kind == "orders" else None
        rows = table.body if table.kind == "suppliers" else depot_rows(table)
        for row in rows or filter(None, [first]):
            where = tuple(table.text(row, field) for field in PLACE_FIELDS)
            found.add(where if any(where) else (firm.name,))
    return found


def _are_plainly_firms(firms: list[Firm]) -> bool:
    """Each is named for a listed supplier, names one itself, or has its own depot or matrix."""
    listed = _listed_names(firms[0])
    depots = [depot for firm in firms for depot in _depots_of(firm)]
    return len(set(depots)) == len(depots) and all(
        any(names_the_firm(name, firm.name) for name in listed)
        or all(table.has("supplier") for table in firm.orders)
        or _depots_of(firm)
        or any(table.kind in TRAVEL_KINDS for table in firm.own)
        for firm in firms
    )


def _are_copies(firms: list[Firm]) -> bool:
    """Whether most lines of one are in another too, as in two versions of an export."""
    seen: set[tuple[str, str]] = set()
    for firm in firms:
        lists = [table for table in firm.orders if table.columns]
        own = {(t.site_in(row), t.text(row, "quantity")) for t in lists for row in t.body}
        if len(own) > 4 and len({load for _, load in own}) > 3 and len(own & seen) > 0.7 * len(own):
            return True
        seen |= own
    return False


def _as_the_planner_says(firms: list[Firm], everyone: list[Firm], ask: Interview) -> list[Firm]:
    named = {firm.name: firm for firm in firms}
    choices = {
        "suppliers": tr("Each is another supplier's"),
        "together": tr("All are one supplier's, to be added up"),
    } | {firm.name: tr("Only {place}", place=firm.orders[0].grid.place()) for firm in firms}
    largest = max(firms, key=lambda firm: sum(len(table.by_field) for table in firm.orders))
    is_one_file = len({firm.orders[0].grid.file for firm in firms}) == 1
    answer = ask.choose(
        "tables",
        firms[0].orders[0].grid.subject(by_name=True),
        tr(
            "Several tables hold orders, and name no supplier: {names}. "
            "How do they belong together?",
            names=some(list(named)),
        ),
        choices,
        likeliest=largest.name if is_one_file else "suppliers",
    )
    if answer in named:
        return [Firm("", named[answer].own + named[answer].shared, [])]
    return firms if answer == "suppliers" else everyone
