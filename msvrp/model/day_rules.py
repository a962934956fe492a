"""Which rules of a working day a network uses. What it does not use costs and shows nothing."""

import math
from enum import Enum
from weakref import WeakKeyDictionary

from msvrp.language import marked, tr
from msvrp.model.network import Network


class DayRule(Enum):
    """Each value names the rule in English; `label` names it for the planner."""

    TRIPS = marked("several trips a truck")
    LOADING = marked("loading time")
    DEPOT_DOCKS = marked("a depot's docks")
    READY = marked("goods that are ready later")
    HOURS = marked("receiving periods")
    NEEDS = marked("truck features")
    SIZE_LIMITS = marked("customers that admit only small trucks")
    LONGEST_DUTY = marked("a longest duty")
    LONGEST_DISTANCE = marked("a longest distance")
    BREAKS = marked("the crew's break")
    TRAFFIC = marked("travel time by hour of day")
    BANS = marked("hours without driving")
    RETURNS = marked("returns")
    PRIORITIES = marked("priorities")

    @property
    def label(self) -> str:
        return tr(self.value)


_found: WeakKeyDictionary[Network, list[DayRule]] = WeakKeyDictionary()


def rules_in(network: Network) -> list[DayRule]:
    if network not in _found:
        _found[network] = _rules_in(network)
    return list(_found[network])


def has_day_rules(network: Network) -> bool:
    """Whether any rule bears on a single route. Priorities only rank whole plans."""
    return any(rule is not DayRule.PRIORITIES for rule in rules_in(network))


def _rules_in(network: Network) -> list[DayRule]:
    orders, kinds = network.orders, [kind for kind in network.truck_types if kind.count != 0]
    customers = [network.customer(name) for name in {order.customer for order in orders}]
    loading = [network.supplier(kind.supplier) for kind in kinds if kind.load_minutes]
    uses = {
        DayRule.TRIPS: any(kind.trips > 1 for kind in kinds),
        DayRule.LOADING: bool(loading),
        DayRule.DEPOT_DOCKS: any(supplier.docks for supplier in loading),
        DayRule.READY: any(order.ready for order in orders),
        DayRule.HOURS: any(order.hours for order in orders),
        DayRule.NEEDS: any(o.needs for o in orders) or any(c.needs for c in customers),
        DayRule.SIZE_LIMITS: any(customer.max_capacity < math.inf for customer in customers),
        DayRule.LONGEST_DUTY: any(kind.max_minutes < math.inf for kind in kinds),
        DayRule.LONGEST_DISTANCE: any(kind.max_km < math.inf for kind in kinds),
        DayRule.BREAKS: any(kind.break_minutes for kind in kinds),
        DayRule.TRAFFIC: any(each.factor != 1 for each in network.traffic),
        DayRule.BANS: any(kind.no_driving for kind in kinds),
        DayRule.RETURNS: any(order.collect for order in orders),
        DayRule.PRIORITIES: len({order.priority for order in orders}) > 1,
    }
    return [rule for rule, is_used in uses.items() if is_used]
