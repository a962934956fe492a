"""The independent plan: each supplier routes alone, then all trucks meet at the docks."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from msvrp.language import tr
from msvrp.model.day_rules import has_day_rules
from msvrp.model.fleet import Yard
from msvrp.model.network import Network
from msvrp.model.plan import Plan, Unserved
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.planning.day_ties import least_queueing_days
from msvrp.planning.ties import least_queueing
from msvrp.rules.booking import Booking
from msvrp.rules.docks import slots_of
from msvrp.rules.duty import Duty
from msvrp.rules.reach import impossible_orders
from msvrp.rules.schedule import (
    as_planned,
    first_come_first_served,
    meant_as,
    meet_at_docks,
    on_its_own,
)
from msvrp.rules.unserved import plan_of
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task


def plan_alone(task: Task, budget: Budget, effort: float, least_km: bool = False) -> Plan:
    yard = Yard()
    bookings: dict[str, list[Booking]] = {supplier: [] for supplier in task.network.depot_of}
    for tour in search.solve_alone(task, budget, effort, least_km):
        bookings[tour.kind.supplier].append(tour.booking(yard))
    planned = (on_its_own(task.network, own, task.settings) for own in bookings.values())
    return _queued(task, [route for own in planned for route in own])


def plan_as_today(network: Network, settings: Settings) -> Plan:
    routes = first_come_first_served(network, network.current_routes, settings)
    why = tr("It is on none of today's routes."), tr("Add it to the routes table.")
    impossible = impossible_orders(network)
    unserved = plan_of(network, routes, settings, alone=True).unserved
    return Plan(
        routes, tuple(u if u.order in impossible else Unserved(u.order, *why) for u in unserved)
    )


class Merit(NamedTuple):
    """How one supplier ranks its own days. Lower is better, so what it wants counts negative."""

    is_late: bool
    deliveries: int
    required_trucks: int
    km: float
    cost: float


def merit(task: Task, routes: Sequence[Route], least_km: bool = False) -> Merit:
    return Merit(
        is_late=not all(route.on_time for route in routes),
        deliveries=-sum(task.weights[stop.order] for route in routes for stop in route.stops),
        required_trucks=-sum(task.must_use(route.truck.type) for route in routes),
        km=round(sum(route.distance for route in routes), 6) if least_km else 0,
        cost=round(sum(route.cost for route in routes), 6),
    )


def strengthened(
    task: Task,
    plan: Plan,
    *sources: Plan,
    least_km: bool = False,
    among: Collection[str] | None = None,
) -> Plan:
    """Give each supplier its routes from a source, if those are better for it even when alone.

    What a longer search finds in routing is thereby never counted as a gain of coordination.
    With `among`, only those suppliers are asked.
    """
    network, settings = task.network, task.settings

    def as_it_planned(supplier: str) -> list[Route]:
        return [as_planned(network, route, settings) for route in plan.routes_of(supplier)]

    learned = {}
    for supplier in network.depot_of if among is None else among:
        best = merit(task, as_it_planned(supplier), least_km)
        for offered in (source.routes_of(supplier) for source in sources if source is not plan):
            if _at_best(task, offered, least_km) < best and _fleet_suffices(network, offered):
                other = on_its_own(network, [Booking.of(route) for route in offered], settings)
                if (found := merit(task, other, least_km)) < best:
                    learned[supplier], best = other, found
    if not learned:
        return plan
    chosen = (
        learned[each] if each in learned else as_it_planned(each) for each in network.depot_of
    )
    return _queued(task, [route for own in chosen for route in own])


def _at_best(task: Task, routes: Sequence[Route], least_km: bool) -> Merit:
    """What no timing of these routes can beat. On a plain day, only the waiting can go."""
    least = 0.0
    for route in () if has_day_rules(task.network) else routes:
        waiting = sum(stop.start - stop.arrival for stop in route.stops)
        least += route.cost - route.truck.type.cost_per_minute * waiting
    return merit(task, routes, least_km)._replace(is_late=False, cost=round(least, 6))


def _fleet_suffices(network: Network, routes: Sequence[Route]) -> bool:
    """Routes made by hand may be too much for their trucks, or too many."""

    def is_within_limits(route: Route) -> bool:
        kind, trips = route.truck.type, route.itinerary.trips
        return (
            len(trips) <= kind.trips
            and route.distance <= kind.max_km + 1e-6
            and all(map(kind.carries, trips))
            and all(network.admits(kind, stop.order, stop.customer) for stop in route.stops)
        )

    used = Counter(route.truck.type for route in routes)
    return all(map(is_within_limits, routes)) and all(
        kind.count is None or trucks <= kind.count for kind, trucks in used.items()
    )


def with_free_departure(task: Task, fixed: Plan, free: Plan | None = None) -> Plan:
    """Let trucks leave later than their shifts start, as far as that makes the plan no dearer.

    `free` is what suppliers plan when they may, if that is more than the same routes driven later.
    Trucks that all aim at opening time may queue more than they save, and suppliers that found so
    would go back to leaving early.
    """
    network = task.network

    def driven(planned: list[Route]) -> Plan:
        return Plan(meet_at_docks(network, planned), fixed.unserved)

    free = free or driven([as_planned(network, route, task.settings) for route in fixed.routes])
    early = (as_planned(network, route, Settings()) for route in fixed.routes)
    punctual = driven([_just_in_time(network, route) for route in early])
    return cheapest(task, free, punctual, fixed)


def _just_in_time(network: Network, route: Route) -> Route:
    """Leave so as to reach the first call as it can begin."""
    duty = Duty.on_roads(network, route.itinerary, route.rest_place)
    duty.leave_for(duty.ready)
    for _, start in slots_of(route):
        duty.work_at(start)
    return meant_as(duty.route(), route)


def cheapest(task: Task, *plans: Plan) -> Plan:
    """The first of the plans that serve the most orders, on the most required trucks, for least."""
    return min(plans, key=lambda plan: (*task.rank(plan)[:2], round(plan.cost, 6)))


def _queued(task: Task, planned: Sequence[Route]) -> Plan:
    network, settings = task.network, task.settings
    planned = least_queueing(network, planned, settings)
    if has_day_rules(network):
        planned = least_queueing_days(network, planned, settings)
    alone = plan_of(network, planned, settings, alone=True)
    return Plan(meet_at_docks(network, alone.routes), alone.unserved)
