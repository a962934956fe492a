"""The changes that can be tried. Each only allows more, so the present plan stays valid."""

import math
from dataclasses import dataclass, replace

from msvrp.language import tr
from msvrp.model.clock import Period, clock_time, common_periods
from msvrp.model.network import Customer, Network
from msvrp.model.settings import Settings
from msvrp.model.trucks import Truck, TruckType
from msvrp.model.units import weight
from msvrp.rules.visits import regrouped, with_customer_hours, with_split_orders

USUAL_MINUTES_EARLIER = 60.0


@dataclass(frozen=True)
class MoreDocks:
    """One more dock at a customer."""

    customer: str

    def made_in(self, network: Network) -> Network:
        customers = (
            replace(each, docks=each.docks + 1) if each.id == self.customer else each
            for each in network.customers
        )
        return replace(network, customers=tuple(customers))

    def title(self, network: Network) -> str:
        customer = network.customer(self.customer)
        if customer.docks == 1:
            return tr("A second dock at {customer}", customer=customer.label)
        return tr(
            "One more dock at {customer}, making {count}",
            customer=customer.label,
            count=customer.docks + 1,
        )


@dataclass(frozen=True)
class EarlierOpening:
    """A customer's first receiving period begins earlier. An order's own window stays."""

    customer: str
    minutes: float = USUAL_MINUTES_EARLIER

    def __post_init__(self) -> None:
        if not 0 < self.minutes < math.inf:
            raise ValueError(f"minutes is {self.minutes}; it must be a number above 0.")

    def periods(self, network: Network) -> tuple[Period, ...]:
        first, *others = receiving_periods(network.customer(self.customer))
        return first._replace(start=max(0.0, first.start - self.minutes)), *others

    def made_in(self, network: Network) -> Network:
        return with_customer_hours(network, {self.customer: self.periods(network)})

    def title(self, network: Network) -> str:
        customer = network.customer(self.customer)
        return tr(
            "{customer} opens at {new}, not {old}",
            customer=customer.label,
            new=clock_time(self.periods(network)[0].start),
            old=clock_time(opening(customer)),
        )


@dataclass(frozen=True)
class MoreTrucks:
    """One more truck of a type that is counted."""

    kind: TruckType

    def __post_init__(self) -> None:
        if self.kind.count is None:
            raise ValueError(f"{self.kind.supplier} already has as many such trucks as it needs.")

    def made_in(self, network: Network) -> Network:
        more = replace(self.kind, count=(self.kind.count or 0) + 1)
        todays = (
            replace(each, truck=Truck(each.truck.id, more))
            if each.truck.type == self.kind
            else each
            for each in network.current_routes
        )
        kinds = (more if kind == self.kind else kind for kind in network.truck_types)
        return replace(network, truck_types=tuple(kinds), current_routes=tuple(todays))

    def title(self, network: Network) -> str:
        supplier = network.supplier(self.kind.supplier).label
        if len(network.fleet_of[self.kind.supplier]) == 1:
            return tr("One more truck for {supplier}", supplier=supplier)
        kind = self.kind.name or weight(network, self.kind.capacity)
        return tr("One more truck ({kind}) for {supplier}", kind=kind, supplier=supplier)


Change = MoreDocks | EarlierOpening | MoreTrucks


def changed(network: Network, change: Change, settings: Settings) -> Network:
    """`network` is a comparison's own. Other trucks or hours may split its orders otherwise."""
    network = change.made_in(network)
    if settings.split_orders and not isinstance(change, MoreDocks):
        return with_split_orders(regrouped(network))
    return network


def receiving_periods(customer: Customer) -> tuple[Period, ...]:
    window = Period(customer.opens, customer.closes)
    return common_periods(customer.hours, [window]) or customer.hours or (window,)


def opening(customer: Customer) -> float:
    """0 for a customer that receives at any hour."""
    return receiving_periods(customer)[0].start
