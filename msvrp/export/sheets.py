"""What the hand-outs say, apart from how each file format draws it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from msvrp.export import columns, phrases
from msvrp.export.columns import Detail
from msvrp.export.days import day_text
from msvrp.export.dock_schedule import dock_sheets, dock_title, lanes
from msvrp.export.loading_list import in_loading_order, list_title, loading_list, loading_lists
from msvrp.export.loading_schedule import loading_sheets, schedule_title
from msvrp.export.stop_list import stop_list
from msvrp.export.table import Heading, Sheet, Value
from msvrp.export.truck_sheet import truck_sheet, truck_title
from msvrp.language import retold, tr, tr_as
from msvrp.model.network import Network
from msvrp.model.plan import Unserved
from msvrp.model.route import Route

__all__ = [
    "Heading",
    "Sheet",
    "contents",
    "dock_sheets",
    "lanes",
    "loading_lists",
    "loading_sheets",
    "stop_list",
    "truck_sheet",
    "unserved_sheet",
]


class Entry(NamedTuple):
    title: str
    make: Callable[[], Sheet]


def contents(network: Network, routes: Sequence[Route], with_lists: bool) -> list[Entry]:
    """Every sheet by its title. A large plan has thousands, so none is made until it is wanted."""
    visited = {stop.customer for route in routes for stop in route.stops}
    loading = {route.supplier for route in routes if route.truck.type.load_minutes}
    trips = in_loading_order(network, routes) if with_lists else []

    def of_customer(customer: str) -> Sheet:
        return dock_sheets(network, routes, only=customer)[0]

    def of_depot(supplier: str) -> Sheet:
        return loading_sheets(network, (r for r in routes if r.supplier == supplier))[0]

    return [
        *(Entry(truck_title(network, r), partial(truck_sheet, network, r)) for r in routes),
        *(
            Entry(dock_title(c), partial(of_customer, c.id))
            for c in network.customers
            if c.id in visited
        ),
        *(
            Entry(schedule_title(s), partial(of_depot, s.id))
            for s in network.suppliers
            if s.id in loading
        ),
        *(Entry(list_title(network, *t), partial(loading_list, network, *t)) for t in trips),
    ]


def unserved_sheet(network: Network, unserved: Sequence[Unserved]) -> Sheet:
    orders = [each.order for each in unserved]
    part = Detail(Heading(tr_as("column", "Part"), width=13), phrases.part_text)
    others = part, columns.needs(network), columns.priority(), columns.person()
    details = [*columns.goods(network, orders), *columns.in_use(orders, *others)]
    headings = (
        Heading(tr("Supplier"), width=20),
        Heading(tr("Customer"), width=24),
        *columns.headings(details),
        Heading(tr_as("column", "Why"), width=48),
        Heading(tr("Remedy"), width=40),
    )
    rows: list[list[Value]] = [
        [
            network.supplier(each.order.supplier).label,
            network.customer(each.order.customer).label,
            *columns.values(details, each.order),
            retold(each.reason),
            retold(each.remedy),
        ]
        for each in unserved
    ]
    return Sheet(tr("Orders not served"), headings, rows, day=day_text(network))
