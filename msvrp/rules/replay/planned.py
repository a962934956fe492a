"""A plan as the records from which its day is replayed."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from msvrp.model.clock import NEVER, Period, to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route, Stop
from msvrp.model.settings import Settings
from msvrp.rules import driving, schedule
from msvrp.rules.compiled import NOBODY, Records
from msvrp.rules.compiled_driving import SPAN, spell_table
from msvrp.rules.docks import dock_of, seconds_of, slots_of
from msvrp.rules.duty import Duty
from msvrp.rules.queues import TURN
from msvrp.rules.replay import state, walk
from msvrp.rules.replay.state import Day

INWARD, UNLOADING, HOMEWARD = range(3)
"""What is drawn for each order: the leg to it, its unloading, and the leg home if it is last."""


def even_factors(network: Network) -> NDArray[np.float64]:
    """A row for each thing that is drawn, end to end; then one more, for what never varies."""
    return np.ones(3 * len(network.orders) + 1)


def independent_day(network: Network, routes: Sequence[Route], settings: Settings) -> Day:
    """Trucks set out with what their suppliers meant: where to rest, and who goes first."""
    meant = [
        schedule.as_planned(network, route, settings)
        if route.intended or route.truck.type.break_minutes
        else route
        for route in routes
    ]
    day = _day(network, meant)
    firsts = day.trucks["first_call"].tolist()
    for first, route in zip(firsts, meant, strict=True):
        calls = day.calls[first : first + len(route.calls)]
        calls["precedence"] = network.depot_of[route.supplier] * (NEVER + 1)
        if route.intended:
            calls["precedence"] += seconds(route.intended)
    if any(route.intended for route in meant):
        duties = [Duty.on_roads(network, route.itinerary) for route in meant]
        for (index, position), place in schedule.giving_way(network, duties, meant).items():
            call = day.calls[firsts[index] + position]
            call["behind_ready"], call["behind_arrival"] = place
    return day


def coordinated_day(network: Network, routes: Sequence[Route]) -> Day:
    """Where the plan waits at a free dock, as for a buffer, so does a dock that keeps the order."""
    day = _day(network, routes)
    calls = day.calls
    calls["held"] = calls["booked"]
    walk.drive(day, state.BOOKED_ORDER, even_factors(network))
    calls["held"][calls["soonest"] >= calls["booked"]] = 0
    return day


def seconds(minutes: Iterable[float]) -> NDArray[np.int64]:
    return np.fromiter(map(to_seconds, minutes), np.int64)


def _day(network: Network, routes: Sequence[Route]) -> Day:
    ends = [0, *accumulate(len(route.calls) + 1 for route in routes)]
    calls, numbers = np.zeros(ends[-1], state.CALL), {o: i for i, o in enumerate(network.orders)}
    calls["drive_factor"] = calls["work_factor"] = 3 * len(numbers)
    calls["dock"] = NOBODY
    docks = np.zeros(len(network.sites), state.DOCK)
    periods: list[Period] = []
    for route, (first, end) in zip(routes, pairwise(ends), strict=True):
        own = calls[first:end]
        _add_legs(own, network, route, numbers)
        _add_work(own, network, route, docks, periods)
    callers = np.bincount(calls["dock"][calls["dock"] != NOBODY], minlength=len(docks))
    docks["first_slot"] = np.cumsum(callers) - callers
    return Day(
        calls=calls,
        trucks=_trucks(network, routes, ends[:-1]),
        docks=docks,
        slots=np.zeros(len(calls), state.SLOT),
        periods=_spans(periods),
        bans=_spans([ban for route in routes for ban in route.truck.type.no_driving]),
        spells=spell_table(network.traffic),
        line=np.zeros(len(routes), TURN),
    )


def _add_legs(calls: Records, network: Network, route: Route, numbers: dict[Order, int]) -> None:
    """`numbers` are the orders' positions in the network, to which their factors belong."""
    row, draws = len(numbers), []
    for trip in route.trips:
        draws += [INWARD * row + numbers[order] for order in trip.orders]
        draws.append(HOMEWARD * row + numbers[trip.orders[-1]])
    way, driven_to = network.way(route.itinerary), calls[-len(draws) :]
    driven_to["drive"] = seconds(network.times[way[:-1], way[1:]].tolist())
    driven_to["drive_factor"] = draws
    calls["is_stop"][:-1] = [isinstance(call, Stop) for call in route.calls]
    calls["work_factor"][calls["is_stop"]] = [
        UNLOADING * row + numbers[stop.order] for stop in route.stops
    ]
    calls["is_home"][-1] = True


def _add_work(
    calls: Records, network: Network, route: Route, docks: Records, periods: list[Period]
) -> None:
    """Also note the doors of each dock that is used, and append to `periods`."""
    trips = iter(route.trips)
    for call, (work, start) in zip(calls, slots_of(route), strict=False):
        call["work"], call["booked"], call["first_period"] = seconds_of(work), start, len(periods)
        if isinstance(work, Order):
            call["opens"] = to_seconds(work.opens)
            periods += work.periods if work.hours else ()
        else:
            call["opens"] = to_seconds(max(order.ready for order in next(trips).orders))
        call["end_period"] = len(periods)
        site, doors = dock_of(network, work)
        if doors and call["work"]:
            call["dock"], docks["doors"][site] = site, min(doors, NEVER)


def _trucks(network: Network, routes: Sequence[Route], first_calls: Sequence[int]) -> Records:
    trucks, kinds = np.zeros(len(routes), state.TRUCK), [route.truck.type for route in routes]
    trucks["departure"] = seconds(route.departure for route in routes)
    trucks["precedence"] = [network.depot_of[route.supplier] for route in routes]
    trucks["first_call"] = first_calls
    ends = [0, *accumulate(len(kind.no_driving) for kind in kinds)]
    trucks["first_ban"], trucks["end_ban"] = ends[:-1], ends[1:]
    trucks["rest"] = seconds(kind.break_minutes for kind in kinds)
    trucks["rest_from"] = seconds(kind.break_from for kind in kinds)
    trucks["rest_to"] = seconds(kind.break_to for kind in kinds)
    trucks["planned_rest"] = [
        state.NO_REST if route.rest_place is None else 2 * first + route.rest_place
        for route, first in zip(routes, first_calls, strict=True)
    ]
    return trucks


def _spans(periods: Sequence[Period]) -> Records:
    return np.array(list(driving.spans_of(tuple(periods))), SPAN)
