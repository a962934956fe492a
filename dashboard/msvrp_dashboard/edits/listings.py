"""Depots, customers and order lines: tables whose rows are given, and whose rules may be typed."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from msvrp.language import marked
from msvrp.model.network import Network, Site
from msvrp.model.orders import Line, Order
from msvrp.model.units import exact
from msvrp.rules.sharing import lines_of
from msvrp_dashboard.edits.columns import (
    CLOCK,
    COUNT,
    NAMES,
    NUMBER,
    SPANS,
    CellReader,
    Cells,
    Column,
    filled,
    frame_of,
    shown,
)

Key = tuple[object, ...]
Typed = Mapping[Key, Cells]
"""By an entry's key, the cells that differ from those read. One that was emptied is ""."""
Changes = dict[Key, dict[str, Any]]

SUPPLIER, CUSTOMER, PRODUCT = marked("Supplier"), marked("Customer"), marked("Product")
ORDER_NUMBER, LOAD = marked("Order number"), marked("Load")


class Entry(NamedTuple):
    key: Key
    label: str
    about: Cells
    """The cells that say which row this is."""
    values: Mapping[str, Any]


class Listing(NamedTuple):
    title: str
    columns: tuple[Column, ...]
    entries: Callable[[Network], Iterator[Entry]]

    def frame(self, as_read: Network, typed: Typed) -> pd.DataFrame:
        entries = list(self.entries(as_read))
        about = [t for t in entries[0].about if any(e.about[t] for e in entries)] if entries else []
        rows = [e.about | shown(self.columns, e.values) | typed.get(e.key, {}) for e in entries]
        return frame_of(rows, about, self.columns)

    def taken(self, edited: Sequence[Mapping[str, Any]], as_read: Network, typed: Typed) -> Typed:
        """What was typed for another day's rows is kept."""
        found = dict(typed)
        for entry, row in zip(self.entries(as_read), edited, strict=True):
            old, new = shown(self.columns, entry.values), filled(row, self.columns)
            titles = (column.title for column in self.columns)
            found[entry.key] = {t: new.get(t, "") for t in titles if new.get(t) != old.get(t)}
        return {key: cells for key, cells in found.items() if cells}

    def changes(self, as_read: Network, typed: Typed, reader: CellReader) -> Changes:
        """By key, the new values of the rows that are in this network."""
        found = {}
        for entry in self.entries(as_read) if typed else ():
            if cells := typed.get(entry.key):
                columns = [column for column in self.columns if column.title in cells]
                if (given := reader.read(self.title, entry.label, columns, cells)) is not None:
                    found[entry.key] = {c.field: given.get(c.field) for c in columns}
        return found


def _named(site: Site) -> str:
    return f"{site.name} ({site.id})" if site.name and site.name != site.id else site.id


def _depots(network: Network) -> Iterator[Entry]:
    for supplier in network.suppliers:
        yield Entry((supplier.id,), supplier.label, {SUPPLIER: _named(supplier)}, vars(supplier))


def _customers(network: Network) -> Iterator[Entry]:
    for customer in network.customers:
        window = customer.opens, customer.closes
        periods = [(max(a, window[0]), min(b, window[1])) for a, b in customer.hours]
        hours = tuple(p for p in periods if p[0] <= p[1]) or customer.hours
        values = vars(customer) | {"hours": hours or (window,) * (window != (0, math.inf))}
        yield Entry((customer.id,), customer.label, {CUSTOMER: _named(customer)}, values)


def _day_of(network: Network) -> str:
    return str(network.date or network.weekday)


def strays(typed: Typed, as_read: Network) -> int:
    """How many changed order lines of this day the files no longer hold."""
    todays = {key for key in typed if key[0] == _day_of(as_read)}
    return len(todays and todays - {key for key, _, _ in keyed_lines(as_read)})


def redated(typed: Typed, before: Network, after: Network) -> Typed:
    """Changes to order lines stay with them when the planner gives their day a date."""
    old, new = _day_of(before), _day_of(after)
    moved = {(new, *key[1:]): cells for key, cells in typed.items() if key[0] == old}
    return {key: cells for key, cells in typed.items() if key[0] != old} | moved


def keyed_lines(network: Network) -> Iterator[tuple[Key, Order, Line]]:
    """A line is known by its day, its firms and its number; with no number, by its load too."""
    seen, day = Counter[Key](), _day_of(network)
    for order in network.orders:
        for line in lines_of(order) if order.part == 1 else ():
            key = day, order.supplier, order.customer, line.product, line.id or line.quantity
            seen[key] += 1
            yield (*key, seen[key]), order, line


def _lines(network: Network) -> Iterator[Entry]:
    for key, order, line in keyed_lines(network):
        supplier, customer = network.supplier(order.supplier), network.customer(order.customer)
        about: Cells = {
            ORDER_NUMBER: line.id,
            SUPPLIER: supplier.label,
            CUSTOMER: customer.label,
            PRODUCT: line.product,
            LOAD: exact(line.quantity),
        }
        label = ", ".join(filter(None, (line.id, f"{supplier.label} → {customer.label}")))
        yield Entry(key, label, about, vars(line))


_NEEDS = Column(
    marked("Needs"),
    "needs",
    NAMES,
    marked("chilled; tail lift"),
    (),
    marked("Features that its truck needs."),
)

DEPOTS = Listing(
    marked("Depots"),
    (
        Column(
            marked("Docks"),
            "docks",
            COUNT,
            "2",
            None,
            marked("Trucks that load at once. Blank is any number."),
        ),
    ),
    _depots,
)
CUSTOMERS = Listing(
    marked("Customers"),
    (
        Column(marked("Receiving periods"), "hours", SPANS, "08:00-11:30; 13:00-16:00", ()),
        _NEEDS,
        Column(
            marked("Largest truck"),
            "max_capacity",
            NUMBER,
            "1000",
            math.inf,
            marked("By its capacity."),
            "load_unit",
        ),
        Column(
            marked("Docks"),
            "docks",
            COUNT,
            "2",
            1,
            marked("Trucks that unload at once. Blank is one."),
        ),
    ),
    _customers,
)
ORDERS = Listing(
    marked("Orders"),
    (
        Column(
            marked("Ready at"), "ready", CLOCK, "10:30", 0, marked("When its goods can be loaded.")
        ),
        _NEEDS,
        Column(
            marked("Collect"),
            "collect",
            NUMBER,
            "80",
            0,
            marked("The load that is taken back."),
            "load_unit",
        ),
        Column(
            marked("Priority"),
            "priority",
            COUNT,
            "1",
            None,
            marked("1 is the highest, blank the lowest."),
        ),
    ),
    _lines,
)
