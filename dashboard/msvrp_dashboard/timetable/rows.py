"""Which rows a Gantt pair has, and in which order."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from msvrp.findings.summary import counted
from msvrp.model.network import Network, Supplier
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Truck
from msvrp.planning.comparison import Comparison
from msvrp_dashboard.look import shortened


@dataclass(frozen=True)
class Choice:
    """An empty set means all."""

    suppliers: frozenset[str] = frozenset()
    customers: frozenset[str] = frozenset()
    most_queueing_first: bool = True

    def stops(self, route: Route) -> list[Stop]:
        if self.suppliers and route.supplier not in self.suppliers:
            return []
        return [s for s in route.stops if not self.customers or s.customer in self.customers]


class Row(NamedTuple):
    key: tuple[str, ...]
    """A customer's or a supplier's id, or a truck's supplier and id."""
    label: str


def customer_rows(comparison: Comparison, choice: Choice) -> list[Row]:
    queueing: Counter[tuple[str, ...]] = Counter()
    for route, weight in _weighted_routes(comparison):
        for stop in choice.stops(route):
            queueing[stop.customer,] += round(weight * stop.queueing)
    rows = [Row((customer.id,), customer.label) for customer in comparison.network.customers]
    return _ordered(rows, queueing, choice)


def depot_rows(comparison: Comparison, choice: Choice) -> list[Row]:
    """Those where loading takes time."""
    waiting: Counter[tuple[str, ...]] = Counter()
    for route, weight in _weighted_routes(comparison):
        if route.truck.type.load_minutes and choice.stops(route):
            waiting[route.supplier,] += round(weight * sum(e.waiting for e in route.loadings))
    rows = [Row((each.id,), _depot_label(each)) for each in comparison.network.suppliers]
    return _ordered(rows, waiting, choice)


def _depot_label(supplier: Supplier) -> str:
    docks = supplier.docks
    return f"{shortened(supplier.label, 16)}, {counted(docks, 'dock')}" if docks else supplier.label


def truck_rows(comparison: Comparison, choice: Choice) -> list[Row]:
    network = comparison.network
    queueing: Counter[tuple[str, ...]] = Counter()
    rows = {}
    for route, weight in _weighted_routes(comparison):
        if stops := choice.stops(route):
            row = Row((route.supplier, route.truck.id), truck_label(network, route.truck))
            queueing[row.key] += round(weight * sum(stop.queueing for stop in stops))
            rows[row] = network.depot_of[route.supplier]
    return _ordered(sorted(rows, key=rows.__getitem__), queueing, choice)


def truck_label(network: Network, truck: Truck) -> str:
    supplier = network.supplier(truck.supplier)
    speaks_for_itself = truck.id.casefold().startswith(supplier.label.casefold())
    return truck.id if speaks_for_itself else f"{supplier.label}: {truck.id}"


def _weighted_routes(comparison: Comparison) -> list[tuple[Route, int]]:
    """Today's queues decide the order; the coordinated plan's only break ties."""
    return [
        *((route, 10**6) for route in comparison.independent.routes),
        *((route, 1) for route in comparison.coordinated.routes),
    ]


def _ordered(rows: list[Row], queueing: Counter[tuple[str, ...]], choice: Choice) -> list[Row]:
    rows = [row for row in rows if row.key in queueing]
    return sorted(rows, key=lambda row: -queueing[row.key]) if choice.most_queueing_first else rows
