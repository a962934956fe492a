"""Which rows a timetable has, and in which order."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from msvrp.language import tr_n
from msvrp.model.network import Network, Supplier
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Truck
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.kept import kept
from msvrp_dashboard.look import shortened
from msvrp_dashboard.selection import Selection


@dataclass(frozen=True)
class Choice:
    """An empty set means all."""

    row_per: str = "customer"
    """Or `truck`, or `depot`."""
    suppliers: frozenset[str] = frozenset()
    customers: frozenset[str] = frozenset()
    most_queueing_first: bool = True

    def stops(self, route: Route) -> list[Stop]:
        if self.suppliers and route.supplier not in self.suppliers:
            return []
        return [s for s in route.stops if not self.customers or s.customer in self.customers]

    def row_of(self, route: Route, stop: Stop) -> Selection:
        if self.row_per == "customer":
            return Selection(customer=stop.customer)
        return Selection(route.supplier, route.truck.id if self.row_per == "truck" else None)


class Row(NamedTuple):
    key: Selection
    """The customer, truck or supplier that it stands for."""
    label: str


@kept
def rows_of(comparison: Comparison, choice: Choice) -> list[Row]:
    return _ROWS[choice.row_per](comparison, choice)


def marked_rows(comparison: Comparison, choice: Choice, selection: Selection) -> list[int]:
    """The positions of the rows in which something of the selection lies, in either plan."""
    if not selection:
        return []
    keys = {
        choice.row_of(route, stop)
        for route, _ in _weighted_routes(comparison)
        for stop in route.stops
        if selection.includes(route, stop)
    }
    rows = rows_of(comparison, choice)
    found = [index for index, row in enumerate(rows) if row.key in keys]
    return [] if len(found) == len(rows) > 1 else found  # to mark all would tell nothing


def _customer_rows(comparison: Comparison, choice: Choice) -> list[Row]:
    by_customer: Counter[str] = Counter()
    for route, weight in _weighted_routes(comparison):
        for stop in choice.stops(route):
            by_customer[stop.customer] += round(weight * stop.queueing)
    rows = [Row(Selection(customer=each.id), each.label) for each in comparison.network.customers]
    queueing = {Selection(customer=each): minutes for each, minutes in by_customer.items()}
    return _ordered(rows, queueing, choice)


def _depot_rows(comparison: Comparison, choice: Choice) -> list[Row]:
    """Those where loading takes time."""
    waiting: Counter[Selection] = Counter()
    for route, weight in _weighted_routes(comparison):
        if route.truck.type.load_minutes and choice.stops(route):
            minutes = sum(loading.waiting for loading in route.loadings)
            waiting[Selection(route.supplier)] += round(weight * minutes)
    rows = [Row(Selection(each.id), _depot_label(each)) for each in comparison.network.suppliers]
    return _ordered(rows, waiting, choice)


def _depot_label(supplier: Supplier) -> str:
    if not supplier.docks:
        return supplier.label
    name = shortened(supplier.label, 16)
    return tr_n("{depot}, {count:,} dock", "{depot}, {count:,} docks", supplier.docks, depot=name)


def _truck_rows(comparison: Comparison, choice: Choice) -> list[Row]:
    network = comparison.network
    queueing: Counter[Selection] = Counter()
    rows = {}
    for route, weight in _weighted_routes(comparison):
        if stops := choice.stops(route):
            row = Row(Selection.of_truck(route.truck), truck_label(network, route.truck))
            queueing[row.key] += round(weight * sum(stop.queueing for stop in stops))
            rows[row] = network.depot_of[route.supplier]
    return _ordered(sorted(rows, key=rows.__getitem__), queueing, choice)


_ROWS: dict[str, Callable[[Comparison, Choice], list[Row]]] = {
    "customer": _customer_rows,
    "depot": _depot_rows,
    "truck": _truck_rows,
}


def truck_label(network: Network, truck: Truck) -> str:
    supplier = network.supplier(truck.supplier)
    speaks_for_itself = truck.id.casefold().startswith(supplier.label.casefold())
    return truck.id if speaks_for_itself else f"{supplier.label}: {truck.id}"


def _weighted_routes(comparison: Comparison) -> Iterator[tuple[Route, int]]:
    """Today's queues decide the order; the coordinated plan's only break ties."""
    yield from ((route, 10**6) for route in comparison.independent.routes)
    yield from ((route, 1) for route in comparison.coordinated.routes)


def _ordered(rows: list[Row], queueing: dict[Selection, int], choice: Choice) -> list[Row]:
    rows = [row for row in rows if row.key in queueing]
    return sorted(rows, key=lambda row: -queueing[row.key]) if choice.most_queueing_first else rows
