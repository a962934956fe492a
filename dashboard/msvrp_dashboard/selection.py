"""What the planner has picked out. The chart, the maps and the table all mark it."""

from dataclasses import dataclass

from msvrp.model.network import Network
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Truck

RESULT = "result"
"""The key of the fragment that holds every view of a result."""


@dataclass(frozen=True)
class Selection:
    supplier: str | None = None
    truck: str | None = None
    """Its id, which is unique only within `supplier`. Both plans may use it."""
    customer: str | None = None

    @classmethod
    def of_truck(cls, truck: Truck) -> "Selection":
        return cls(truck.supplier, truck.id)

    @property
    def ids(self) -> tuple[str | None, str | None, str | None]:
        """As scripts hold it."""
        return self.supplier, self.truck, self.customer

    def __bool__(self) -> bool:
        return any((self.supplier, self.truck, self.customer))

    def includes(self, route: Route, stop: Stop) -> bool:
        """Whether this stop of the route is among what is picked. With nothing picked, all are."""
        return (
            self.supplier in (None, route.supplier)
            and self.truck in (None, route.truck.id)
            and self.customer in (None, stop.customer)
        )

    def within(self, network: Network) -> "Selection":
        """Nothing, if it names a site of some other network."""
        has_supplier = self.supplier is None or self.supplier in network.depot_of
        has_customer = self.customer is None or self.customer in network.site_of
        return self if has_supplier and has_customer else Selection()

    def covers(self, route: Route) -> bool:
        """Whether the route stays in the foreground. With nothing picked, all do."""
        return (
            self.supplier in (None, route.supplier)
            and self.truck in (None, route.truck.id)
            and self.customer in (None, *(stop.order.customer for stop in route.stops))
        )


@dataclass
class Viewing:
    """How a result is looked at. Widgets would forget it on a reload, or while out of sight."""

    tab: str = ""
    row_per: str = "customer"
    suppliers: frozenset[str] = frozenset()
    """The timetable's filter, like `customers`. Empty means all."""
    customers: frozenset[str] = frozenset()
    most_queueing_first: bool = True
