"""Search around pinned slots. They keep their times, on whichever truck does best."""

from collections.abc import Callable, Collection
from dataclasses import replace

from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.planning.pins import Pins, narrowed, with_orders
from msvrp.rules.unserved import plan_of
from msvrp.rules.verify import find_violations
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task

Solve = Callable[[Task, Budget], Plan]


def solved_around_pins(
    solve: Solve, task: Task, present: Plan, pins: Pins, budget: Budget
) -> tuple[Plan, tuple[Route, ...]]:
    """Return the plan, and the routes that were left as they are for the sake of their pins.

    A search keeps every rule, so it may find no place for a pin whose truck now breaks one.
    """
    pinned = [route for route in present.routes if _has_any(route, pins)]
    pinned = [route for route in pinned if route not in task.locked]
    faulty = {each.truck for each in find_violations(task.network, present, task.settings)}
    share = 0.5 if any(route.truck in faulty for route in pinned) else 1
    found = _with_narrow_windows(solve, task, pins, budget.part(0, share))
    held: tuple[Route, ...] = ()
    if lost := pins.keys() - found.served:
        held = tuple(route for route in pinned if _has_any(route, lost))
        task = replace(task, locked=task.locked + held)
    elif share < 1:
        task = replace(task, start=found.routes)
    else:
        return found, ()
    found = _with_narrow_windows(solve, task, pins, budget.part(share, 1))
    return (found, held) if pins.keys() <= found.served else (present, present.routes)


def _has_any(route: Route, orders: Collection[Order]) -> bool:
    return any(stop.order in orders for stop in route.stops)


def _with_narrow_windows(solve: Solve, task: Task, pins: Pins, budget: Budget) -> Plan:
    """Pinned orders also outrank all others, so that none is left out to make room."""
    network = task.network
    strict = {
        order.key: replace(narrowed(order, pins[order]), priority=1)
        if order in pins
        else replace(order, priority=order.priority and order.priority + 1)
        for order in network.orders
        if order in pins or order.priority
    }
    orders = tuple(strict.get(order.key, order) for order in network.orders)
    narrow = replace(
        task,
        network=replace(network, orders=orders, current_routes=()),
        start=tuple(with_orders(route, strict) for route in task.start),
        locked=tuple(with_orders(route, strict) for route in task.locked),
    )
    found = solve(narrow, budget.part(0, 1))
    true_orders = {order.key: order for order in network.orders if order.key in strict}
    return plan_of(network, (with_orders(r, true_orders) for r in found.routes), task.settings)
