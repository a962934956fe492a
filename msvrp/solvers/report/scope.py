"""The report's assumptions, and a plain refusal where a task lies outside them."""

import math

from msvrp.language import joined, marked, tr, tr_n
from msvrp.model.day_rules import DayRule, rules_in
from msvrp.model.plan import Plan
from msvrp.rules.booking import Booking
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task, Tour, UnsuitableSolverError


def require_report_setting(
    task: Task, method: str, most_orders: int, *, one_truck: bool = False, many_docks: bool = False
) -> None:
    network, settings = task.network, task.settings
    docks = {network.customer(order.customer).docks for order in network.orders}
    beyond = {
        marked("receiving windows"): any(
            o.opens > 0 or o.closes < math.inf for o in network.orders
        ),
        marked("an end of shift"): any(kind.end < math.inf for kind in network.truck_types),
        marked("several docks at a customer"): max(docks, default=1) > 1 and not many_docks,
        marked("flexible departure"): settings.flexible,
        marked("a buffer between slots"): settings.buffer_minutes > 0,
        marked("delays (a spread)"): settings.spread > 0,
        marked("the rule that no supplier is worse off"): settings.no_worse_off,
        marked("locked trucks"): bool(task.locked),
        marked("unloading that must end within receiving hours"): settings.finish_in_hours
        and any(order.hours or order.closes < math.inf for order in network.orders),
    }
    # Priorities never come into play, since these methods serve every order or give no plan.
    beyond |= {rule.value: True for rule in rules_in(network) if rule is not DayRule.PRIORITIES}
    if one_truck:
        several = marked(
            "suppliers that have more than one truck, or whose truck cannot carry all its orders"
        )
        beyond[several] = any(
            len(fleet := network.fleet_of[supplier]) != 1
            or (fleet[0].count or 1) > 1
            or not fleet[0].holds(sum(o.quantity for o in orders), sum(o.volume for o in orders))
            for supplier, orders in network.orders_of.items()
            if orders
        )
    if found := [tr(feature) for feature, present in beyond.items() if present]:
        raise refusal(
            tr(
                "This network lies outside the assumptions of the report's {method}, which does "
                "not model {features}.",
                method=method,
                features=joined(*found, between="; "),
            )
        )
    if len(network.orders) > most_orders:
        size = tr_n("{count:,} order", "{count:,} orders", len(network.orders))
        raise too_large(method, size, most_orders)


def refusal(reason: str, afterword: str = "") -> UnsuitableSolverError:
    """The way out names the solvers as the dashboard does, and as the command line does."""
    way_out = tr("Use Fast search (--solver heuristic) or OR-Tools (--solver cp-sat).")
    return UnsuitableSolverError(joined(reason, way_out, afterword))


def too_large(method: str, size: str, most: int) -> UnsuitableSolverError:
    return refusal(
        tr(
            "This network is too large for the report's {method}: it has {size}, and the limit is "
            "{most:,}.",
            method=method,
            size=size,
            most=most,
        )
    )


def without_a_plan(task: Task, budget: Budget, method: str, *, proved: bool = False) -> Plan:
    """Say why a method has no plan. If it was stopped, the best so far is the task's start."""
    if budget.stop.is_set():
        return task.plan(
            Tour(route.truck.type, route.itinerary.orders, Booking.of(route).turns)
            for route in task.start
        )
    aim = tr("serves every order")
    if any(map(task.must_use, task.free_trucks)):
        aim = tr("serves every order and uses every truck")
    if proved:
        finding = tr(
            "The report's {method} proved that no plan {aim} with these trucks and roads.",
            method=method,
            aim=aim,
        )
    else:
        finding = tr(
            "The report's {method} found no plan that {aim} within its limit, and cannot tell "
            "whether there is one.",
            method=method,
            aim=aim,
        )
    raise refusal(finding, tr("They serve what they can, and give the reason for the rest."))
